"""Brent's minimiser: a parabola where it is safe, and a golden step where not. One value a row."""

from collections.abc import Iterable
from typing import NamedTuple

from ...analysis import preconditions
from ...engine import INTERVAL, Method, Problem, Sheet, Token, Trace, WrongRule
from ..bases.settling import stop_on_count
from ..bases.shrinking import better, rows_show
from .golden import GOLDEN

_BELOW = "(x - w)*(fx - fv) - (x - v)*(fx - fw)"
_VERTEX = f"x - ((x - w)^2*(fx - fv) - (x - v)^2*(fx - fw))/(2*({_BELOW}))"
_RIGHT, _LEFT = "x + r*(b - x)", "x - r*(x - a)"
_SAFE = "take a golden step"


class Probe(NamedTuple):
    at: Token
    f: Token


class Brent(Method):
    name = "brent"
    title = "Brent's method"
    keywords = "brent брент"
    inputs = (INTERVAL,)
    stops = ("step",)
    goals = ("minimize", "maximize")
    compares = True
    picture = "probes"
    sought = "the best point so far"
    example = {"f": "x^4 - 14x^3 + 60x^2 - 70x", "interval": [0, 3], "stop": {"iterations": 4}}

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return ("a", "b", "x", "fx", "u", "fu")

    def point(self, problem: Problem) -> tuple[str, ...]:
        return ("u",)

    def run(self, sheet: Sheet) -> None:
        r = sheet.constant("r", GOLDEN, "1 - 1/1.618")
        sheet.next_row()
        a, b = sheet.given("a", "a"), sheet.given("b", "b")
        x = sheet.cell("x", "a + r*(b - a)", a=a, b=b, r=r)
        best, others = Probe(x, sheet.cell("fx", "f(x)", x=x)), []
        # Each is given by its two ends: what a parabola's step is held against, and the last step.
        limit = step = (x, x)
        while True:
            x = best.at
            sheet.result(x=x)
            if parabola := _safe_parabola(sheet, a, b, best, others, limit):
                u, limit = sheet.cell("u", _VERTEX, **parabola), step
            elif sheet.decide("x < (a + b)/2", x=x, a=a, b=b, yes="go right", no="go left"):
                u, limit = sheet.cell("u", _RIGHT, x=x, b=b, r=r), (x, b)
            else:
                u, limit = sheet.cell("u", _LEFT, x=x, a=a, r=r), (x, a)
            step = x, u
            sheet.bracket(a, b, x, u)
            new = Probe(u, sheet.cell("fu", "f(u)", u=u))
            sheet.stop("exact", "u - x == 0", u=u, x=x)
            if _is_as_good(sheet, new, best, "`u` is the best point", "`x` stays the best point"):
                best, new, others = new, best, [best, *others[:1]]
            else:
                others = _ranked(sheet, new, others)
            sheet.result(x=best.at)
            if "step" in sheet.problem.stop:
                sheet.stop("step", "abs(u - x) < step", u=u, x=x)
            stop_on_count(sheet)
            is_left = sheet.decide("worse < x", worse=new.at, x=best.at, side=False)
            sheet.next_row()
            a, b = (
                sheet.copy("a", new.at if is_left else a),
                sheet.copy("b", b if is_left else new.at),
            )
            x = sheet.copy("x", best.at)
            best = Probe(x, sheet.copy("fx", best.f, "f(x)", x=x))

    def rule(self, problem: Problem) -> list[str]:
        return [
            f"`x` is the best point so far, at first `a + r*(b - a)` with `r = {GOLDEN}`, about "
            "0.381966. Each row tries one point `u`. Of `x` and `u`, the better is the next `x`, "
            f"and the other replaces the end on its side.{rows_show(problem)}",
            f"A golden step is `u = {_RIGHT}` if `x < (a + b)/2`, and `u = {_LEFT}` if not. The "
            "first two steps are golden.",
            "After that, `u` is the vertex of the parabola through the three best points, if it "
            "lies between `a` and `b` and `abs(u - x) < E/2`. Otherwise take a golden step. After "
            "a golden step `E` is the length of the part that it divided. After a parabola it is "
            "the length of the step before that one.",
        ]

    def stop_words(self, problem: Problem) -> dict[str, str]:
        return {"step": "after the row in which `abs(u - x) < @step`"}

    def warnings(self, trace: Trace) -> Iterable[str]:
        yield from preconditions.unimodal(trace.problem.worked)
        yield from preconditions.failure(trace)

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        advice = f"A golden step is `{_RIGHT}` or `{_LEFT}`."
        for words, share in {"0.618": "(1 - r)", "a half": "0.5"}.items():
            wrong = {text: text.replace("r*", f"{share}*") for text in (_RIGHT, _LEFT)}
            yield WrongRule("wrong-ratio", f"You went {words} of the way. {advice}", wrong)
        advice = "Work out the vertex of the parabola again."
        message = f"You added the parabola's step. {advice}"
        yield WrongRule("step-sign", message, {_VERTEX: _VERTEX.replace("x - ((", "x + ((")})
        message = f"Your parabola's step is twice as long. {advice}"
        yield WrongRule("wrong-ratio", message, {_VERTEX: _VERTEX.replace("/(2*(", "/((")})


def _safe_parabola(
    sheet: Sheet, a: Token, b: Token, best: Probe, others: list[Probe], limit: tuple[Token, Token]
) -> dict[str, Token]:
    """The three points with their values, if their parabola's vertex is to be taken."""
    if len(others) < 2:
        return {}
    names = ("x", "fx", "w", "fw", "v", "fv")
    points: dict[str, Token] = dict(zip(names, (*best, *others[0], *others[1]), strict=True))
    if sheet.decide(f"{_BELOW} == 0", yes=_SAFE, side=False, **points):
        return {}
    known = {"vertex": sheet.cell("vertex", _VERTEX, **points), "a": a, "b": b, "x": best.at}
    known |= dict(zip("pq", limit, strict=True))
    tests = ("abs(vertex - x) < abs(q - p)/2", "a < vertex", "vertex < b")
    is_safe = all(sheet.decide(test, no=_SAFE, side=False, **known) for test in tests)
    return points if is_safe else {}


def _ranked(sheet: Sheet, new: Probe, others: list[Probe]) -> list[Probe]:
    """The second and third best points."""
    words = ("it is the second best point", "it is the third best point")
    places = (n for n, other in enumerate(others) if _is_as_good(sheet, new, other, words[n]))
    place = next(places, len(others))
    return [*others[:place], new, *others[place:]][:2]


def _is_as_good(sheet: Sheet, new: Probe, other: Probe, yes: str, no: str = "") -> bool:
    test = f"fu {better(sheet.problem)}= other"
    return sheet.decide(test, fu=new.f, other=other.f, yes=yes, no=no, side=bool(no))


METHOD = Brent()
