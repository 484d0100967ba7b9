"""How a run of steps ends: the stop rules that look at the newest point, and failure."""

from collections.abc import Iterable

from ...analysis import preconditions
from ...engine import Method, Sheet, Token, Trace
from ...engine.errors import APPROXIMATE
from ...engine.notation import ERRORS

STOPS = ("step", "relative_step", "residual")
POINT_STOPS = (*STOPS, "percent", "significant", "error")
"""For a method that calls `stop_on_change` with each new point, and so can show its errors too."""

_TESTS = {
    "step": "abs(x_k - x_prev) < step",
    "relative_step": "abs(x_k - x_prev) < relative_step*abs(x_prev)",
    "percent": "100*abs(x_k - x_prev) < percent*abs(x_k)",
    "significant": "100*abs(x_k - x_prev) < 0.5*10^(2 - significant)*abs(x_k)",
    "error": "abs(x_k - x_prev) < error",
}


class Fallible(Method):
    """Warns of a run that fails."""

    def warnings(self, trace: Trace) -> Iterable[str]:
        return preconditions.failure(trace)


def note_errors(sheet: Sheet, x: Token, previous: Token | None, **truth: Token) -> None:
    errors, inputs = sheet.problem.errors, {"x_k": x, **truth}
    inputs |= {} if previous is None else {"x_prev": previous}
    for column in (column for column in ERRORS if column in errors.formulas):
        if previous is not None or column not in APPROXIMATE:
            sheet.measure(column, errors.formula(column), **inputs)


def stop_on_change(
    sheet: Sheet, x: Token, previous: Token | None, rules: Iterable[str] = _TESTS
) -> None:
    for rule in rules:
        if previous is not None and rule in sheet.problem.stop:
            sheet.stop(rule, _TESTS[rule], x_k=x, x_prev=previous)


def stop_on_residual(sheet: Sheet, residual: str, **inputs: Token) -> None:
    if "residual" in sheet.problem.stop:
        sheet.stop("residual", f"abs({residual}) <= residual", **inputs)


def stop_on_count(sheet: Sheet) -> None:
    if sheet.row - sheet.problem.method.start_rows == sheet.problem.iterations:
        sheet.stop("iterations")


def stop_if_settled(sheet: Sheet, x: Token, last: Token, residual: str, /, **inputs: Token) -> None:
    """Every stop rule. A residual that has a cell of its own may also be exactly zero."""
    note_errors(sheet, x, last)
    if residual in inputs:
        sheet.stop("exact", f"{residual} == 0", **inputs)
    stop_on_change(sheet, x, last)
    stop_on_residual(sheet, residual, **inputs)
    stop_on_count(sheet)
