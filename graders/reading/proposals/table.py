"""What every proposer gives: one way to see some lines of a file as a table."""

from dataclasses import dataclass, field, replace
from itertools import pairwise

from ...entries import read_entry
from ..text.counters import row_number
from ..text.titles import read_title


@dataclass
class Table:
    """Rows of text under their titles, which are blank if there are none."""

    titles: list[str]
    rows: list[list[str]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    """The line of the paper at which each row begins, counted from 0."""
    last: int = 0
    """Its last line, if further columns follow below its rows."""
    elided: bool = False
    """Whether dots stand for rows that were left out."""
    turned: bool = False
    is_prose: bool = False
    """Whether it was gathered from sentences, whose author drew no rows or columns."""
    is_regrouped: bool = False
    """Whether its lines were one for each new point."""
    loose: frozenset[int] = frozenset()
    """The lines that are short of cells, with nothing to show which ones."""
    split_at: int | None = None
    """A line whose numbers seem to have been split at their decimal commas."""

    @property
    def ends_unnumbered(self) -> bool:
        """Whether the last row, unlike the one above, has no number."""
        index = index_column(self.titles)
        numbered = [index is not None and row_number(r[index]) is not None for r in self.rows[-2:]]
        return numbered == [True, False]

    def number_of(self, row: int) -> int | None:
        """The row number that a row opens with, under whatever title."""
        return row_number(next(filter(None, self.rows[row]), ""))

    @property
    def is_plotted(self) -> bool:
        """Whether it is two lines of numbers, of which the first is a grid of even steps."""
        lines = self.rows if self.turned else zip(*self.rows, strict=True)
        filled = [[read_entry(cell).value for cell in line] for line in lines if any(line)]
        points = [float(x) for x in filled[0] if x is not None] if len(filled) == 2 else []
        steps = [b - a for a, b in pairwise(points)]
        return len(steps) > 4 and steps[0] != 1 and max(steps) - min(steps) < 0.2 * abs(steps[0])

    @property
    def size(self) -> int:
        return sum(bool(cell) for row in self.rows for cell in row)

    @property
    def content(self) -> tuple[tuple[str, ...], ...]:
        """The same for two proposals that saw the same table."""
        columns = zip(self.titles, *self.rows, strict=True)
        return tuple(column for column in columns if any(column))

    def overlaps(self, other: "Table") -> bool:
        return self.lines[0] <= other.end and other.lines[0] <= self.end

    @property
    def end(self) -> int:
        """A row of prose runs over several lines, and a turned table has a line for each title."""
        if self.turned:
            return self.lines[0] + len(self.titles) - 1
        last = max(self.last, *self.lines)
        return last + self.is_prose * max(0, last - self.lines[-2:][0] - 1)

    def part(self, start: int, end: int) -> "Table":
        return replace(self, rows=self.rows[start:end], lines=self.lines[start:end])

    def within(self, lines: range) -> "Table":
        """The same table, where the rows of its grid are these lines of the paper."""
        # A printed list may hold all of its rows on one line.
        own = [lines[min(n, len(lines) - 1)] for n in self.lines]
        split_at = None if self.split_at is None else lines[self.split_at]
        return replace(
            self,
            lines=own,
            last=lines[min(self.last, len(lines) - 1)],
            loose=frozenset(lines[n] for n in self.loose),
            split_at=split_at,
        )


def index_column(titles: list[str]) -> int | None:
    return next((n for n, text in enumerate(titles) if read_title(text).kind == "index"), None)
