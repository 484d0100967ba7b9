"""What the methods that move one point have in common."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any

from ...analysis import preconditions
from ...engine import START, Convention, Ended, Method, Problem, Sheet, Token, Trace, WrongRule
from ...engine.formula import formula
from .settling import POINT_STOPS, note_errors, stop_on_change, stop_on_count, stop_on_residual

Row = dict[str, Token]


class Moving(Method):
    """Row k holds the iterate and the values there. A subclass says which, and how it moves."""

    inputs = (START,)
    stops = POINT_STOPS
    first_index = 0
    start_rows = 1
    books = {
        "bazaraa": Convention({"x": "λ_k"}, 1),
        "burden-faires": Convention({"x": "p_n"}),
        "chapra": Convention({"x": "x_i"}),
        "chong-zak": Convention({"x": "x_k"}),
        "deb": Convention({"x": "x_k"}, 1),
        "mathews-fink": Convention({"x": "p_k"}),
        "rao": Convention({"x": "λ_i"}, 1),
    }

    @abstractmethod
    def values(self, problem: Problem) -> dict[str, str]:
        """The formula of each column after x, in the columns before it."""

    @abstractmethod
    def advance(self, sheet: Sheet, rows: list[Row]) -> Token:
        """Fill in the new row's x from the rows so far."""

    def residual(self, problem: Problem) -> tuple[str, tuple[str, ...]]:
        """The formula of what is driven to zero, and the columns that it needs."""
        first = next(iter(self.values(problem)))
        return first, (first,)

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return ("x", *self.values(problem))

    def run(self, sheet: Sheet) -> None:
        values = self.values(sheet.problem)
        rows: list[Row] = []
        while True:
            sheet.next_row()
            is_start = sheet.row <= self.start_rows
            x = sheet.given(f"x{sheet.row - 1}", "x") if is_start else self.advance(sheet, rows)
            rows.append({"x": x})
            sheet.result(x=x)
            try:
                sheet.iterate(*(row["x"] for row in rows[: -self.start_rows - 1 : -1]))
                note_errors(sheet, x, previous := None if is_start else rows[-2]["x"])
                stop_on_change(sheet, x, previous)
                self._fill(sheet, values, rows[-1])
            except Ended:
                for column, text in values.items():
                    if not values.keys() & formula(text).names:
                        sheet.aside(column, text, x=x)
                raise

    def _fill(self, sheet: Sheet, values: dict[str, str], row: Row) -> None:
        """Work out the row's values, but no more of them than it takes to stop."""
        residual, needed = self.residual(sheet.problem)
        if "residual" not in sheet.problem.stop:
            stop_on_count(sheet)
        for column in needed:
            row[column] = sheet.cell(column, values[column], **row)
        if needed:
            sheet.stop("exact", f"{residual} == 0", **row)
        stop_on_residual(sheet, residual, **row)
        if "residual" in sheet.problem.stop:
            stop_on_count(sheet)
        for column in values:
            if column not in row:
                row[column] = sheet.cell(column, values[column], **row)

    def conclude(self, trace: Trace, found: Mapping[str, Any]) -> dict[str, Any]:
        problem = trace.problem.worked
        if problem.functions.is_root or trace.failed:
            return {}
        curvature = problem.functions.at("d2f", trace.found["x"].number)
        kind = "inconclusive" if not curvature else "minimum" if curvature > 0 else "maximum"
        return {"d2fx": curvature, "kind": kind}

    def warnings(self, trace: Trace) -> Iterable[str]:
        yield from preconditions.ends_in_domain(trace)
        yield from preconditions.smooth_at_iterates(trace)
        yield from preconditions.right_kind(trace)
        yield from preconditions.failure(trace)


def wrong_steps(step: str, inverted: Iterable[str], stated: str) -> Iterable[WrongRule]:
    """The slips of sign and of orientation in the formula `x - step`."""
    right, advice = f"x - {step}", f"The next point is `{stated}`."
    yield WrongRule("step-sign", f"You added the step. {advice}", {right: f"x + {step}"})
    for wrong in inverted:
        message = f"Your fraction is upside down. {advice}"
        yield WrongRule("step-inverted", message, {right: f"x - {wrong}"})
