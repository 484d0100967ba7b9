"""What the inexact line searches have in common: each row tries one step length."""

from collections.abc import Iterable, Mapping
from typing import Any

from ....files.errors import InputError
from ...engine import Ended, Input, Problem, Sheet, Token, Trace, Vector, WrongRule
from .along_line import vector_tex
from .iterating import POINT, entry_symbols
from .settling import Fallible

BOUND = "f0 + c1*t*slope0"


class Trying(Fallible):
    inputs = (
        POINT,
        Input("direction", "vector", "the direction to search along"),
        Input("t0", "positive", "the first step length", False, default="1"),
        Input("c1", "share", "the constant of sufficient decrease", False, default="0.0001"),
    )
    needs_stop = False
    goals = ("minimize", "maximize")
    several_variables = True
    picture = "trials"
    answer = "t"
    sought = "the last step length"
    meanings = {"direction": "the direction to search along", "iterations": "the most trials"}

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return ("t", *problem.variables, "fx", "bound")

    def point(self, problem: Problem) -> tuple[str, ...]:
        return ("t",)

    def at_the_start(self, sheet: Sheet) -> dict[str, Token]:
        return {
            "f0": sheet.cell("φ(0)", "f(x0)"),
            "slope0": sheet.cell("φ'(0)", "dot(grad(x0), direction)"),
        }

    def trial(
        self, sheet: Sheet, t: Token, start: dict[str, Token]
    ) -> tuple[Vector, dict[str, Token]]:
        """The point of this step length, and both sides of the test of sufficient decrease."""
        x = sheet.vector(sheet.problem.variables, "x0 + t*direction", t=t)
        sheet.result(t=t, x=x, point=x)
        fx = sheet.cell("fx", "f(x)", x=x)
        return x, {"fx": fx, "bound": sheet.cell("bound", BOUND, t=t, **start)}

    def rule(self, problem: Problem) -> list[str]:
        start, direction = (vector_tex(problem.inputs[key]) for key in ("x0", "direction"))
        return [
            rf"Let $\varphi(t) = f(p + t d)$, with $p = {start}$ and $d = {direction}$. Each row "
            "tries one `t`, the first being `@t0`. It shows the point $p + t d$, the value `fx` "
            r"there, and the `bound` $\varphi(0) + c_1 t \varphi'(0)$, with `c1 = @c1`."
        ]

    def stop_words(self, problem: Problem) -> dict[str, str]:
        return {"iterations": f"after {problem.iterations} rows at the latest"}

    def symbols(self, problem: Problem) -> dict[str, str]:
        return entry_symbols(problem, "x0", "p") | entry_symbols(problem, "direction", "d")

    def vectors(self, problem: Problem) -> dict[str, tuple[str, ...]]:
        return {".*": problem.variables}

    def check(self, problem: Problem) -> None:
        terms = (f"partial{n}({{0}})*direction_{n}" for n in range(1, len(problem.variables) + 1))
        start = ", ".join(f"x0_{n + 1}" for n in range(len(problem.variables)))
        try:
            problem.value(f"f({start})")
            slope = problem.value(" + ".join(terms).format(start))
        except Ended:
            raise InputError("f has no slope at the start", "Move it.", place="x0") from None
        if (-slope if problem.goal == "maximize" else slope) >= 0:
            way, sign = ("rise", "") if problem.goal == "maximize" else ("fall", "minus ")
            remedy = f"Turn it round, or take {sign}the gradient at `x0`."
            raise InputError(f"f does not {way} in this direction", remedy, place="direction")

    def conclude(self, trace: Trace, found: Mapping[str, Any]) -> dict[str, Any]:
        return {"fx": trace.rows[-1]["fx"]}

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        advice = "It is φ(0) + c1·t·φ'(0), where φ'(0) is the gradient times the direction."
        faults = {
            "Your bound has the wrong sign before its slope.": "f0 - c1*t*slope0",
            "Your bound leaves out the step length.": "f0 + c1*slope0",
            "Your bound leaves out c1.": "f0 + t*slope0",
        }
        for words, wrong in faults.items():
            yield WrongRule("wrong-bound", f"{words} {advice}", {BOUND: wrong})
        message = "You went against the direction. The point is p + t·d."
        yield WrongRule("step-sign", message, {"x0 + t*direction": "x0 - t*direction"})


def is_enough(problem: Problem) -> str:
    """The test of sufficient decrease."""
    return f"fx {'>=' if problem.goal == 'maximize' else '<='} bound"
