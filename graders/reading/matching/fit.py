"""One proposed table as it was read, and how much speaks for it as the answer."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ...marks import Verdict
from ...work import Entry, Place
from ..papers import Paper
from ..proposals.table import Table
from ..target import ENDS, Target
from .columns import Column
from .scoring import CREDIT

_OTHER_START = 0.4
"""What is left of the merit of a table that starts from other numbers."""
# In right cells.
_TITLE, _WRONG, _SURPLUS_ROW, _PROSE = 0.3, 0.15, 0.4, 0.05


@dataclass(frozen=True, eq=False)
class Fit:
    """The best reading of one proposed table."""

    table: Table
    paper: Paper
    target: Target
    cells: Mapping[Place, Entry] = field(default_factory=dict)
    notes: Sequence[str] = ()
    titles: int = 0
    """How many of the columns that were taken have a title that says what they are."""
    rival: Mapping[Place, Entry] | None = None
    """The cells under another reading that explains the table about as well."""
    idle: Sequence[Column] = ()
    """The columns that were not marked, though nothing shows that they are extra."""
    twins: str = ""
    """A title that stands above two different columns, of which only one was marked."""
    is_regular: bool = True
    """Whether it has columns, or is a log that names its values alike in every row."""
    is_worded: bool = False
    """Whether each column that was taken has a title of a known kind, be it only "a point"."""
    steps_on: bool = False
    """Whether its last row, counted from 1, holds one more point than the run needs."""
    drops_a_row: bool = False
    """Whether its first row was taken for the start, and so for no step."""
    refusal: str = ""
    """Why it cannot be marked, should it be the table that was meant."""

    @cached_property
    def verdicts(self) -> Mapping[Place, Verdict]:
        return self.target.follow(self.cells) if self.cells else {}

    @cached_property
    def right(self) -> int:
        return sum(verdict in CREDIT for verdict in self.verdicts.values())

    @cached_property
    def wrong(self) -> int:
        return sum(verdict in ("wrong", "unreadable") for verdict in self.verdicts.values())

    @cached_property
    def surplus(self) -> int:
        """The rows past the end of the run, but for one that shows the final interval."""
        last = max((row for row, _ in self.verdicts), default=0)
        return len({row for row, key in self.cells if row > last + (key in ENDS)})

    @property
    def is_perfect(self) -> bool:
        return 0 < self.right == len(self.verdicts) and not self.surplus

    @cached_property
    def lacking(self) -> set[str]:
        return set(self.target.keys) - {key for _, key in self.cells}

    @cached_property
    def _shown(self) -> int:
        """How many cells are asked for in the columns that it has."""
        return sum(key not in self.lacking for _, key in self.verdicts)

    @property
    def is_clean(self) -> bool:
        """Whether it is perfect but for the columns that it lacks, and a few blanks."""
        blanks = self._shown - self.right
        return self.right > 3 * max(blanks, 1) and not (self.wrong or self.surplus)

    @property
    def is_sound(self) -> bool:
        return self.right > 2 * self.wrong and 2 * self.right >= self._shown

    @property
    def is_whole(self) -> bool:
        """Whether it is sound, and has neither blanks nor rows past the end."""
        return self.is_sound and self.right + self.wrong == len(self.verdicts) and not self.surplus

    @cached_property
    def starts_rightly(self) -> bool:
        """Whether it shows given data, and no other numbers in their place."""
        given = [(x, self.cells[at]) for at, x in self.target.given.items() if at in self.cells]
        return bool(given) and all(self.target.nearness(x, entry) == 1 for x, entry in given)

    @cached_property
    def is_a_miscopy(self) -> bool:
        """Whether it has titles, and is work on this problem as it was copied wrongly."""
        return (
            self.is_titled and bool(self.wrong) and self.target.as_miscopied(self.cells) is not None
        )

    @property
    def starts_wrongly(self) -> bool:
        return not self.starts_rightly and not self.target.given.keys().isdisjoint(self.cells)

    @property
    def is_attempt(self) -> bool:
        """Whether its titles, its start or its numbers tie it to the exercise at all."""
        is_titled = self.titles >= min(2, len(self.target.keys)) and not self.table.is_prose
        is_explained = self.right >= max(2, self.wrong if self.titles < 2 else 0)
        return bool(self.cells) and (
            is_titled
            or is_explained
            or self.names_iterates
            or (self.starts_rightly and len(self.cells) > 3)
        )

    @property
    def is_titled(self) -> bool:
        """Whether it is set out in rows and columns, and a title tells each asked column."""
        is_plain = not (self.table.is_prose or self.table.is_regrouped or self.table.turned)
        return is_plain and self.is_worded and not self.lacking

    @property
    def names_iterates(self) -> bool:
        """Whether titles or names tell a run of iterates from the right start, right or wrong."""
        is_told = (
            self.is_regular and self.is_worded and self.lacking.isdisjoint(self.target.iterates)
        )
        return is_told and self.starts_rightly and 2 * len(self.table.rows) > self.target.length

    @property
    def ends_in_step(self) -> bool:
        """Whether its last row has the next number, as a step has, or no row has any."""
        table = self.table
        above = table.number_of(-2) if len(table.rows) > 1 else None
        if above is None:
            return self.is_titled or self.is_issued
        is_plain = self.is_issued or not (table.is_prose or self.lacking)
        return is_plain and table.number_of(-1) == above + 1

    @property
    def is_issued(self) -> bool:
        """Whether it has the answer sheet's titles and no others, and was read by them."""
        keys = [self.target.named(title) for title in self.table.titles if title not in ("", "k")]
        has_keys = len(keys) == self.titles == len(self.target.keys) and all(keys)
        return has_keys and not (self.table.is_prose or self.table.is_regrouped)

    @cached_property
    def caption(self) -> bool | None:
        """Whether the heading above it names this method. None if it names none."""
        return self.paper.caption(self.table.lines[0], self.target.method)

    def is_apart(self, other: "Fit") -> bool:
        return self.paper is not other.paper or not self.table.overlaps(other.table)

    @cached_property
    def merit(self) -> float:
        """How much speaks for this table as the answer. A wrong cell is better than none."""
        target = self.target
        exact = sum(
            bool(target.closeness(at, self.cells[at])) for at in self.verdicts if at in self.cells
        )
        starts = sum(
            target.nearness(x, self.cells[at]) - 0.5
            for at, x in target.given.items()
            if at in self.cells
        )
        merit = (
            (self.right + exact) / 2
            + starts
            + _WRONG * min(self.wrong, self.right)
            + _TITLE * min(self.titles, len(target.keys))
        )
        merit *= _OTHER_START if starts < 0 < merit else 1
        return merit - _SURPLUS_ROW * min(self.surplus, 3) - _PROSE * self.table.is_prose

    @property
    def place(self) -> str:
        return self.paper.place(self.table.lines[0])
