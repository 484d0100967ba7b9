"""The Hooke-Jeeves pattern search: explore along the axes, and repeat a move that paid."""

from collections.abc import Iterable

from ...engine import Input, Problem, Sheet, Token, Vector, WrongRule
from ..bases.along_line import vector_tex
from ..bases.iterating import POINT, each
from ..bases.settling import Fallible, stop_on_count
from ..bases.shrinking import beats

_PATTERN = "2*x - base"


class HookeJeeves(Fallible):
    name = "hooke-jeeves"
    title = "the Hooke-Jeeves method"
    keywords = "hooke jeeves pattern хук дживс"
    aliases = ("pattern-search",)
    inputs = (
        POINT,
        Input("delta", "positive", "the first step along each axis"),
        Input("shrink", "share", "the factor by which the step is shortened", False, default="0.5"),
    )
    stated = {"shrink": 0.5}
    stops = ("step",)
    goals = ("minimize", "maximize")
    compares = several_variables = True
    picture = "contours"
    sought = "the last base point"
    meanings = {"step": "the bound on `delta` in the stop rule"}
    example = {
        "f": "x^2 + 2y^2 + x*y - 5x + 3y",
        "variables": ["x", "y"],
        "x0": [0, 0.3],
        "delta": 0.8,
        "stop": {"iterations": 4},
    }

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return ("delta", *each("P", problem), "fP", *problem.variables, "fx")

    def point(self, problem: Problem) -> tuple[str, ...]:
        return ()

    def run(self, sheet: Sheet) -> None:
        problem, columns = sheet.problem, each("P", sheet.problem)
        sheet.next_row()
        delta = sheet.given("delta", "delta")
        start = base = last = sheet.given_array("x0", columns)
        f_start = f_base = sheet.cell("fP", "f(x)", x=start)
        is_pattern = False
        while True:
            sheet.result(x=base, point=base)
            x, has_moved = _explored(sheet, start, f_start, delta)
            fx = sheet.cell("fx", "f(x)", x=x)
            gains = _gains(sheet, x, fx, base, f_base, delta) if is_pattern else has_moved
            if gains:
                last, base, f_base = base, x, fx
                sheet.result(x=base, point=base)
            elif not is_pattern and "step" in problem.stop:
                sheet.stop("step", "shrink*abs(delta) < step", delta=delta)
            stop_on_count(sheet)
            sheet.next_row()
            if gains or is_pattern:
                delta = sheet.copy("delta", delta)
            else:
                delta = sheet.cell("delta", "shrink*delta", delta=delta)
            if is_pattern := gains:
                start = sheet.vector(columns, _PATTERN, x=base, base=last)
                f_start = sheet.cell("fP", "f(x)", x=start)
            else:
                start = base = tuple(map(sheet.copy, columns, base))
                f_start = f_base = sheet.copy("fP", f_base, "f(x)", x=start)

    def rule(self, problem: Problem) -> list[str]:
        start = vector_tex(problem.inputs["x0"])
        word = "higher" if problem.goal == "maximize" else "lower"
        return [
            f"Each row explores from a point `P`. The first is the base point ${start}$, with "
            "`delta = @delta`. For each variable in turn, add `delta` if that makes `f` "
            f"{word}; otherwise subtract it if that does; otherwise stay. The row ends with the "
            "point $x$ that this reaches, and its value.",
            f"If that value is {word} than the base point's, $x$ is the new base point, and the "
            "next `P` is $2x$ minus the old one. Otherwise the next `P` is the base point. If this "
            "row's was the base point already, multiply `delta` by `@shrink`.",
        ]

    def stop_words(self, problem: Problem) -> dict[str, str]:
        return {"step": "as soon as the next `delta` would be below `@step`"}

    def symbols(self, problem: Problem) -> dict[str, str]:
        return {"fP": "f(P)", "shrink": "ρ"}

    def vectors(self, problem: Problem) -> dict[str, tuple[str, ...]]:
        return {"[py]|start.*|pattern.*": each("P", problem), "x|new.*": problem.variables}

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        advice = "After a gain, the next `P` is twice the new base point minus the old one."
        faults = {
            "You made no pattern move.": ("wrong-ratio", "x + 0*base"),
            "Your pattern move goes twice as far.": ("wrong-ratio", "3*x - 2*base"),
            "Your pattern move lacks its starting point.": ("missing-offset", "x - base"),
        }
        for words, (name, wrong) in faults.items():
            yield WrongRule(name, f"{words} {advice}", {_PATTERN: wrong})


def _explored(sheet: Sheet, start: Vector, best: Token, delta: Token) -> tuple[Vector, bool]:
    """The point that steps along the axes lead to, and whether any was taken."""
    x, has_moved = list(start), False
    for n, variable in enumerate(sheet.problem.variables):
        for sign in "+-":
            point = {f"x{m}": part for m, part in enumerate(x)}
            at = ", ".join(name + f" {sign} delta" * (m == n) for m, name in enumerate(point))
            value = sheet.cell(f"f_{{{variable}{sign}}}", f"f({at})", delta=delta, **point)
            if beats(sheet, value, best, "take this step", "stay"):
                x[n] = sheet.cell(variable, f"p {sign} delta", p=x[n], delta=delta)
                best, has_moved = value, True
                break
        else:
            x[n] = sheet.copy(variable, x[n])
    return tuple(x), has_moved


def _gains(sheet: Sheet, x: Vector, fx: Token, base: Vector, f_base: Token, delta: Token) -> bool:
    """A pattern move often leads back to the base, and rounding must not make that a gain."""
    test, back = "max(abs(x - base)) < delta/2", "this is the base point again"
    if sheet.decide(test, x=x, base=base, delta=delta, yes=back, side=False):
        return False
    return beats(sheet, fx, f_base, "the base moves", "stay")


METHOD = HookeJeeves()
