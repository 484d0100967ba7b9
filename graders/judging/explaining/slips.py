"""Naming the slip behind one wrong cell."""

from collections.abc import Iterator
from decimal import Decimal

from ....reference import fixed
from ..replay.cells import Judged, in_row
from ..replay.following import is_near
from ..replay.student_sheet import StudentSheet
from .pen import swaps


def slip_in(sheet: StudentSheet, cell: Judged) -> str:
    """sign, digit-swap, shifted-row or arithmetic."""
    written = cell.written
    if written is None or not cell.computation or not isinstance(cell.expected, Decimal):
        return "arithmetic"
    table, column = sheet.table, cell.place[1]
    tolerance = table.exact.tolerance(column, written)
    if column in table.exact.counts:
        return "arithmetic"
    if written and (cell.comes_to(table, -written) or cell.computation.fit(-written, tolerance)):
        return "sign"
    beside = _beside(sheet, cell, written, tolerance)
    is_beside = any(is_near(written, value, tolerance) for value in beside)
    if is_beside and (written or _has_work_beside(sheet, cell)):
        return "shifted-row"
    places = max(table.exact.problem.digits.places(written), -int(written.as_tuple().exponent), 0)
    for swapped in map(Decimal, swaps(fixed(written, min(places, 30)))):
        is_plain = abs(swapped - written) > 10 * tolerance
        if is_plain and cell.comes_to(table, swapped):
            return "digit-swap"
    return "arithmetic"


def _has_work_beside(sheet: StudentSheet, cell: Judged) -> bool:
    """A zero could come from anywhere, unless the table's other cells were worked out."""
    others = [c for c in sheet.cells if c.entry and c.place[1] != cell.place[1]]
    right = [c for c in others if c.verdict == "correct"]
    return 2 * len(right) > len(others) and any(c.written for c in right)


def _beside(
    sheet: StudentSheet, cell: Judged, written: Decimal, tolerance: Decimal
) -> Iterator[Decimal | None]:
    """The values that belong above and below the cell, leaving out those that it led to."""
    row, column = cell.place
    yield from (sheet.table.exact.values.get((other, column)) for other in (row - 1, row + 1))
    for other in (*in_row(sheet.cells, row - 1), *in_row(sheet.cells, row + 1)):
        if other.place[1] != column or not other.computation:
            continue
        is_fed = any(number.place == cell.place for number in other.computation.inputs.values())
        is_carried = other.place[0] > row and (other.verdict == "carried" or not other.entry)
        # A wrong value that has been copied down belongs in no row.
        is_carried |= other.verdict == "carried" and other.is_copy and other.holds_a_value
        if isinstance(other.expected, Decimal) and not is_fed and not is_carried:
            yield other.expected
            # Where a whole column is a row out, the neighbour shows no digits of its own value.
            fit = other.verdict == "wrong" and other.computation.fit(written, tolerance)
            yield written if fit and not fit.route.tainted else None
