"""Bisection: one value of g a row halves an interval on which g changes sign."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from ....files.errors import InputError
from ...engine import INTERVAL, Input, Problem, Sheet, Token, Trace, WrongRule
from ...expressions import Node
from ..bases.settling import note_errors, stop_on_change, stop_on_residual
from ..bases.shrinking import (
    MIDDLE,
    MIDDLE_MISTAKES,
    Shrinking,
    cut,
    cuts_to_reach,
    open_row,
    reports_last,
    rows_show,
)
from ..bases.sign_change import SignChange, end_values, g_column, keeps_left

DIFFERENCE = "(f(x + h) - f(x - h))/(2*h)"

_ON_POINTS = ("step", "relative_step", "percent", "significant")
_REPORT_LAST = ("burden-faires", "chapra")


class Bisection(SignChange, Shrinking):
    name = "bisection"
    title = "bisection"
    keywords = "bisec bissec bisez dich dicot halv bolzano бисек биссек половин дихот 二分"
    inputs = (
        INTERVAL,
        Input("h", "positive", "take f' as a central difference with this step", required=False),
        Input("report", "choice", "the result: last or middle", False, ("last", "middle")),
    )
    stops = ("width", "residual", *_ON_POINTS, "error")
    books = {
        name: replace(book, inputs={"report": "last"}) if name in _REPORT_LAST else book
        for name, book in SignChange.books.items()
    }
    compares = False
    example = {"f": "(x - 1)^4 + e^x", "interval": [-1, 2], "stop": {"iterations": 5}}

    def run(self, sheet: Sheet) -> None:
        problem = sheet.problem
        ga, _ = (sheet.cell(f"g{end}", _g(problem).replace("x", end)) for end in "ab")
        rising = sheet.decide("ga < 0", ga=ga, side=False)
        a = b = previous = None
        while True:
            a, b = open_row(sheet, a, b)
            x = sheet.cell("x", MIDDLE, a=a, b=b)
            sheet.bracket(a, b, x)
            gx = _g_cell(sheet, x)
            sheet.result(x=x, interval=(a, b))
            note_errors(sheet, x, previous)
            sheet.stop("exact", "gx == 0", gx=gx)
            stop_on_residual(sheet, "gx", gx=gx)
            a, b = (a, x) if keeps_left(sheet, rising, gx, a, b) else (x, b)
            if problem.stop.keys() & _ON_POINTS:
                sheet.result(interval=(a, b))
                stop_on_change(sheet, x, previous, _ON_POINTS)
            cut(sheet, a, b)
            previous = x

    def rule(self, problem: Problem) -> list[str]:
        value = f"`gx = {DIFFERENCE}`, with `h = @h`" if "h" in problem.inputs else "`gx`"
        return [
            f"Take the middle `x = {MIDDLE}` and work out {value}.",
            f"Keep the half on which `g` changes sign, and stop if `gx = 0`.{rows_show(problem)}",
            *["The result is the last `x` that you work out."] * reports_last(problem),
        ]

    def conclude(self, trace: Trace, found: Mapping[str, Any]) -> dict[str, Any]:
        middle = super().conclude(trace, found)
        if middle and trace.rows and reports_last(trace.problem.worked):
            return {"x": trace.rows[-1]["x"], "middle": middle["x"]}
        return middle

    def check(self, problem: Problem) -> None:
        if "h" in problem.inputs and problem.goal == "root":
            raise InputError("a root needs no derivative", "Remove `h`.", place="h")
        end_values(problem, _g(problem))

    def rows_to_reach(self, problem: Problem, width: Node) -> int:
        return cuts_to_reach(problem, width, "1/2")

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        for middle in MIDDLE_MISTAKES:
            message = f"You took `{middle}` as the middle. It is `{MIDDLE}`."
            yield WrongRule("missing-offset", message, {MIDDLE: middle})
        message = f"You took the chord's zero, as in false position. Take `x = {MIDDLE}`."
        yield WrongRule("wrong-ratio", message, {MIDDLE: "a - g(a)*(b - a)/(g(b) - g(a))"})
        if "h" in problem.inputs:
            message = f"Your difference is not the central one, `{DIFFERENCE}`."
            for wrong in ("(f_plus - f_minus)/h", "(f_plus - f(x))/h"):
                yield WrongRule("wrong-derivative", message, {_FROM_VALUES: wrong})
            message = "You drove `f` to zero. An extreme lies where `df` is zero, so work on `df`."
            plain = {DIFFERENCE.replace("x", at): f"f({at})" for at in "abx"}
            yield WrongRule("root-of-f", message, {_FROM_VALUES: "f(x)", **plain})


_FROM_VALUES = "(f_plus - f_minus)/(2*h)"


def _g(problem: Problem) -> str:
    return DIFFERENCE if "h" in problem.inputs else "g(x)"


def _g_cell(sheet: Sheet, x: Token) -> Token:
    if "h" not in sheet.problem.inputs:
        return sheet.cell(g_column(sheet.problem), "g(x)", x=x)
    plus, minus = sheet.cell("f_plus", "f(x + h)", x=x), sheet.cell("f_minus", "f(x - h)", x=x)
    return sheet.cell("dfx", _FROM_VALUES, f_plus=plus, f_minus=minus, x=x)


METHOD = Bisection()
