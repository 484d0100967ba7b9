"""A student's cells, laid out as the table of their task."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ...reference import Problem, calculate, fixed, full
from ..judging import exact_for
from ..marks import FAULTS, Cell, Marks

_MOST_GIVEN_DIGITS = 10


class Given(NamedTuple):
    """A cell that the task filled in."""

    given: str
    value: Decimal
    verdict: str = "given"


class MarkedRow(NamedTuple):
    k: int
    cells: list[Cell | Given | None]

    @property
    def faulty(self) -> bool:
        return any(cell and cell.verdict in FAULTS for cell in self.cells)

    @property
    def blank(self) -> bool:
        return all(cell is None or cell.verdict == "missing" for cell in self.cells)


class MarkedTable(NamedTuple):
    columns: list[str]
    """Those that hold anything."""
    rows: list[MarkedRow]
    from_program: bool

    def near_first_fault(self, most: int) -> Sequence[MarkedRow]:
        """At most so many rows, the first faulty one among them."""
        first = next((n for n, row in enumerate(self.rows) if row.faulty), 0)
        start = max(0, min(first - most // 2, len(self.rows) - most))
        return self.rows[start : start + most]


def marked_table(problem: Problem, marks: Marks) -> MarkedTable:
    cells: dict[tuple[int, str], Cell | Given] = {}
    if marks.cells and not problem.chosen:
        cells |= _given(problem, marks)
    cells |= {(cell.row, cell.column): cell for cell in marks.cells}
    used = {column for _, column in cells}
    columns = [column for column in problem.columns if column in used]
    rows = [
        MarkedRow(k_of(problem, row), [cells.get((row, column)) for column in columns])
        for row in sorted({row for row, _ in cells})
    ]
    # The number of rows that a short table lacks may be the answer to a question.
    while problem.reveal != "solution" and len(rows) > 1 and rows[-1].blank and rows[-2].blank:
        rows.pop()
    return MarkedTable(columns, rows, marks.is_program)


def k_of(problem: Problem, row: int) -> int:
    """The number that the course gives to a trace's row."""
    return row - 1 + problem.first_index


def _given(problem: Problem, marks: Marks) -> dict[tuple[int, str], Given]:
    def text(value: Decimal) -> str:
        digits = full(value)
        return digits if len(digits) <= _MOST_GIVEN_DIGITS else fixed(value, problem.digits)

    # Marking a table has left the exact trace. For a program, one plain run is enough.
    given = (calculate(problem) if marks.is_program else exact_for(problem).trace).given
    return {place: Given(text(value), value) for place, value in given.items()}
