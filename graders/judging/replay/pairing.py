"""A student's table beside the exact one: what can be told without following the method."""

from decimal import Decimal
from functools import cached_property
from string import digits

from ....reference.engine.notation import EVALUATIONS
from ...work import Entry, Place, Work
from .exact import Exact

_TWO_DECIMALS = Decimal("0.01")
_LONG, _MARGIN = 40, 4
"""In rows."""


class Pairing:
    def __init__(self, exact: Exact, work: Work, goes_on_as_meant: bool = False) -> None:
        self.goes_on_as_meant = goes_on_as_meant
        """Whether a wrong cell is passed over as a blank is, so that nothing follows from it."""
        self.exact, self.work, self.cells = exact, work, work.cells
        self.length = max((row for row, _ in work.cells), default=0)

    @cached_property
    def columns(self) -> frozenset[str]:
        """Those that hold a number."""
        return frozenset(place[1] for place, e in self.cells.items() if e.value is not None)

    def repeats(self, row: int) -> bool:
        """Whether the row holds the numbers of the one above, and more than one."""
        own, above = (
            {
                column: entry.text if entry.value is None else entry.value
                for column in self.exact.problem.columns
                if (entry := self.cells.get((at, column)))
            }
            for at in (row, row - 1)
        )
        return len(own) > 1 and own == above

    def leaves_no_step(self, place: Place) -> bool:
        """Whether a zero here does. One entry of a gradient leaves the others to go by."""
        (row, column), problem = place, self.exact.problem
        stem = column.rstrip(digits) if len(problem.worked.variables) > 1 else None
        vector = (self.cells.get((row, c)) for c in problem.columns if c.rstrip(digits) == stem)
        return self.exact.stops_at_zero(column) and not any(e and e.value for e in vector)

    def closes(self, row: int) -> bool:
        """Whether all that follows this row is an interval, perhaps with its middle."""
        last = {column for at, column in self.cells if at > row}
        return self.length == row + 1 and self._is_bracket and last <= {"a", "b", "x", "xm"}

    def goes_past(self, row: int) -> bool:
        """Whether there is work after this row. Showing the last interval is not work."""
        return self.length > row + self._ends_with_an_interval

    def coarse_unit(self, entry: Entry, tolerance: Decimal) -> Decimal | None:
        """The last digit of a cell that has too few, but enough to be called imprecise."""
        if entry.value is None or entry.unit <= tolerance:
            return None
        if self.exact.problem.significant:
            return entry.unit if abs(entry.value) >= 10 * entry.unit else None
        if entry.unit <= _TWO_DECIMALS or abs(entry.value) >= 10 * entry.unit:
            return entry.unit
        # In a table that has two decimals throughout, 0.8 is 0.80.
        return self._finest if tolerance < self._finest <= _TWO_DECIMALS else None

    @cached_property
    def grain(self) -> Decimal:
        """The unit to which the whole table was worked, if that is coarser than was asked."""
        is_coarse = 0 < self.exact.rounding(Decimal(0)) < self._finest <= _TWO_DECIMALS
        return self._finest if is_coarse else Decimal(0)

    @cached_property
    def exact_from(self) -> int | None:
        """The row from which a long table is the exact one, so that it need not be followed.

        An answer may follow from the last rows as they are written.
        """
        exact = self.exact
        if not _LONG < self.length == exact.length or self.work.answers or exact.trace.failed:
            return None
        for place in reversed(exact.trace.asked):
            entry, right = self.cells.get(place), exact.values.get(place)
            if not entry or entry.value is None or right is None:
                break
            if abs(entry.value - right) > exact.tolerance(place[1], right):
                break
        else:
            return _LONG
        return max(place[0] + _MARGIN, _LONG)

    @cached_property
    def rests_at(self) -> int | None:
        """A row of a long table that never moves from its second. Following it on tells nothing."""
        if self.length <= _LONG:
            return None
        first: dict[str, Decimal | None] = {}
        later = ((place[1], entry.value) for place, entry in self.cells.items() if place[0] > 1)
        return _LONG if all(first.setdefault(at, value) == value for at, value in later) else None

    @cached_property
    def _finest(self) -> Decimal:
        return min((entry.unit for entry in self.cells.values() if entry.unit), default=Decimal(0))

    @cached_property
    def _ends_with_an_interval(self) -> bool:
        if self.closes(self.exact.length):
            return True
        last, before = (
            {column for row, column in self.cells if row == self.length - back} for back in (0, 1)
        )
        is_bare = last <= {"a", "b"} or any(column in EVALUATIONS for column in before - last)
        return self._is_bracket and is_bare

    @cached_property
    def _is_bracket(self) -> bool:
        problem = self.exact.problem
        return {"a", "b"} <= set(problem.columns) and len(problem.worked.variables) == 1
