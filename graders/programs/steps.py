"""A program's steps on the student's own problem, as the cells of its table."""

from decimal import Decimal

from ...reference import fixed
from ..marks import Cell, Verdict
from .replay import Finding


def cells(finding: Finding) -> tuple[Cell, ...]:
    """The rows that the program followed, and the point at which it left the method."""
    sheet, problem = finding.sheet, finding.case.origin
    if finding.step and not finding.stray:
        return ()

    def cell(row: int, column: str, value: float, verdict: Verdict, right: str = "") -> Cell:
        text = fixed(number := Decimal(repr(value)), problem.places(column))
        return Cell(row, column, text, verdict, number, right or None)

    need = sheet.unmet
    # A last point that the program never evaluated is ours until its result confirms it.
    confirmed = max(finding.matching.claimed.values(), default=0)
    last = finding.row - 1 if need else sheet.stop_row if finding.passed else confirmed
    found = [
        cell(row, column, number.value, "correct")
        for row in range(1, min(last, sheet.stop_row or last) + 1)
        for column in problem.columns
        if (number := sheet.cells.get((row, column))) and not number.unmet
        if (row, column) not in sheet.given_places
    ]
    if need and finding.stray and not finding.skipped and need.number.place:
        row, column = need.number.place
        columns = problem.variables if len(need.at) > 1 else [column]
        for column, value, right in zip(columns, finding.stray.at, need.at, strict=True):
            shown = fixed(Decimal(right), problem.decimals) * (problem.reveal == "solution")
            if column in problem.columns and row == finding.row:
                found.append(cell(row, column, value, "wrong", shown))
    return tuple(found)
