"""The score of a reading: how well the method explains its numbers, with titles as a prior."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, pairwise

from ...work import Entry, Place
from ..target import ENDS
from .columns import Column
from .numbering import Numbering
from .roles import HINTED, MISTITLED, OPEN, Options, Role, Roles
from .shape import agree, row_weight, shapeliness

CREDIT = {"correct": 1.0, "imprecise": 0.9, "carried": 0.8}
_NEVER = 1000
# A wrong cell mostly costs nothing, so that no reading gains by leaving a wrong column out.
_GUESSED = 0.6
_MIRRORED, _APART, _IN_ORDER = 1.2, 1.5, 2
# More than any faults of shape that a reading could hide by leaving out a column of points.
_VACANCY = 10
# The points settle the reading. Were their values to count as much, a table with its values
# swapped would be read with its points swapped too.
_BOUND_SHARE = 0.25
SAMPLE_ROWS = 8


def cell_weight(options: Options, column: int) -> float:
    return _BOUND_SHARE if column in options.bound else 1


@dataclass(frozen=True, eq=False)
class Layout:
    options: Options
    numbering: Numbering
    roles: Roles

    @property
    def pairs(self) -> Iterator[tuple[Column, Role | None]]:
        return zip(self.options.columns, self.roles, strict=True)

    def weight(self, column: int) -> float:
        """How much a column's title speaks for the role that it has here."""
        role = self.roles[column]
        return self.options.of(column, self.roles).get(role, 0) if role else 0

    def placed(self, limit: int | None = None) -> Iterator[tuple[int, Place, Entry]]:
        """Each cell with its column and its place in the trace, a row's own cells last."""
        used = [(role, n) for n, role in enumerate(self.roles) if role]
        for role, n in sorted(used, key=lambda pair: not pair[0].shift):
            entries = self.options.columns[n].entries[:limit]
            for row, entry in zip(self.numbering.rows, entries, strict=False):
                if entry and row + role.shift > 0:
                    yield n, (row + role.shift, role.key), entry

    @cached_property
    def cells(self) -> dict[Place, Entry]:
        return {place: entry for _, place, entry in self.placed()}

    @property
    def is_worded(self) -> bool:
        """Whether each column that is taken has a title that says what it is."""
        return all(c.key or c.title.kind in ("point", "value") for c, role in self.pairs if role)

    @property
    def last_row(self) -> int:
        """The last row of the trace that a cell falls in."""
        rows = self.numbering.rows
        return max(
            (max(compress(rows, c.entries), default=0) + r.shift for c, r in self.pairs if r),
            default=0,
        )

    @cached_property
    def credits(self) -> Mapping[tuple[int, Place], float]:
        """What each cell of the first rows earns when the student's own work is followed."""
        target, placed = self.options.target, list(self.placed(SAMPLE_ROWS))
        cells = {place: entry for _, place, entry in placed}
        # Following the work across rows that were left out is slow, and tells no column apart.
        last = self.numbering.rows[0] + SAMPLE_ROWS
        verdicts = target.follow({place: e for place, e in cells.items() if place[0] <= last})
        return {
            (n, place): CREDIT.get(verdicts[place], 0)
            if place in verdicts and agree(entry, cells[place])
            else target.closeness(place, entry)
            for n, place, entry in placed
        }

    @cached_property
    def score(self) -> float:
        return self.evidence + self.belief + self.shape

    @cached_property
    def evidence(self) -> float:
        """The right cells, each by how much it tells."""
        credits, weights = self.credits, self._weights.items()
        return sum((credits[cell] or -self._risks[cell[0]]) * weight for cell, weight in weights)

    @cached_property
    def _risks(self) -> list[float]:
        """What a wrong cell costs in each column. Under a telling title it costs nothing."""
        is_titled = any(column.title.kind != "unknown" for column in self.options.columns)
        return [_GUESSED * (is_titled and self.weight(n) <= 0) for n in range(len(self.roles))]

    @cached_property
    def promise(self) -> float:
        """The score with no credit for following through, which is quick to find."""
        closeness, weights = self.options.target.closeness, self._weights
        placed = self.placed(SAMPLE_ROWS)
        agreed = sum(weights[n, place] * closeness(place, entry) for n, place, entry in placed)
        return agreed + self.belief + self.shape

    @property
    def ceiling(self) -> float:
        """The score if every cell were right, which is known without following the work."""
        return sum(self._weights.values()) + self.belief + self.shape

    @cached_property
    def _weights(self) -> Mapping[tuple[int, Place], float]:
        above = {row: n for n, row in enumerate(self.numbering.rows[:SAMPLE_ROWS])}
        return {
            (n, place): row_weight(above[place[0] - role.shift]) * cell_weight(self.options, n)
            for n, place, _ in self.placed(SAMPLE_ROWS)
            if (role := self.roles[n])
        }

    @cached_property
    def shape(self) -> float:
        cells = ((place, entry) for _, place, entry in self.placed(SAMPLE_ROWS))
        return shapeliness(cells, self.options.target)

    @cached_property
    def belief(self) -> float:
        """How well the reading agrees with the titles, whatever the numbers."""
        options, roles = self.options, self.roles
        total = sum(self.weight(n) for n in range(len(roles)))
        total -= self.numbering.doubt + options.doubt + _MIRRORED * self._is_mirrored()
        total -= _NEVER * sum((
            self._overruled_titles(), self._has_odd_ends(), self._drops_work(),
            self._has_no_cut_to_show(), self._runs_ahead_wrongly(), self._splits_a_point(),
            self._doubles_a_value(), self._halves_a_slope(),
        ))  # fmt: skip
        total += _IN_ORDER * (roles == options.in_order)
        total -= _APART * self._parts_f_from_its_point()
        total -= _VACANCY * self._vacancies()
        keys = [(role.shift, options.target.keys.index(role.key)) for role in roles if role]
        # Among equals, columns stand in the order of the answer sheet.
        return total - 0.001 * sum(a > b for n, a in enumerate(keys) for b in keys[n + 1 :])

    def support(self, *columns: int) -> float:
        """The share of these columns' cells that earn credit; of all, if none is given."""
        credits = [c for (n, _), c in self.credits.items() if n in columns or not columns]
        return sum(map(bool, credits)) / len(credits) if credits else 0

    def _vacancies(self) -> int:
        """Points that no column holds, though a column of points is idle or doubles another."""
        options, roles = self.options, self.roles
        held = [role.key for role in roles if role]
        vacant = set(options.target.iterates) - set(held)
        starts = [value for (_, key), value in options.target.given.items() if key in vacant]

        def opens_with_given(column: Column) -> bool:
            first = None if column.counts else column.entries[0]
            return bool(first and first.value and float(first.value) in starts)

        idle = [
            n
            for n, column in enumerate(options.columns)
            if (column.title.kind == "point" or opens_with_given(column))
            and not column.is_derived
            and not ((role := roles[n]) and held.count(role.key) == 1)
            and any(r.key in vacant and weight > MISTITLED for r, weight in options.free[n].items())
        ]
        return min(len(vacant), len(idle))

    def _is_mirrored(self) -> bool:
        """Whether the right-hand point stands before the left-hand one, under other titles."""
        inner = [r.key for c, r in self.pairs if r and r.key in ("x1", "x2") and not c.key]
        return self.options.target.has_bracket and inner == ["x2", "x1"]

    def _overruled_titles(self) -> int:
        """Idle columns that have the answer sheet's title, or one that names what is lacking."""
        roles, faults = self.roles, 0
        filled = {
            role.key
            for n, role in enumerate(roles)
            if role and (role.key in self.options.target.points or self.weight(n) > OPEN)
        }
        for n, column in enumerate(self.options.columns):
            if not roles[n] and (open_to := self.options.of(n, roles)):
                meant = {role.key for role, weight in open_to.items() if weight > HINTED - 0.1}
                faults += bool(column.key or meant - filled)
        return faults

    def _has_odd_ends(self) -> bool:
        """Whether a bracket's two ends come from different rows, or only one of them is taken."""
        if not self.options.target.has_bracket:
            return False
        ends = [role if role and role.key in ENDS else None for role in self.roles]
        columns = list(zip(self.options.columns, ends, strict=True))
        pairs = pairwise((c.source, end) for c, end in columns if c.title.kind != "value")
        if any(m == n and bool(one) != bool(other) for (m, one), (n, other) in pairs):
            return True
        lower, upper = ({role.shift for role in ends if role and role.key == end} for end in ENDS)
        if bool(lower) != bool(upper):
            other = "b" if lower else "a"
            if any(role and other in (c.key, *c.title.hints[:1]) for c, role in self.pairs):
                return True
            given = self.options.target.given.get((1, other))
            firsts = (c.entries[0] for c, end in columns if not (end or c.counts))
            if any(
                first and first.value is not None and float(first.value) == given
                for first in firsts
            ):
                return True
        return lower != upper and len(lower) + len(upper) > 1

    def _has_no_cut_to_show(self) -> bool:
        """An interval shown after the cut ends at an inner point of its own row."""
        target = self.options.target
        used = [role for role in self.roles if role]
        if not target.has_bracket or not any(role.shift for role in used):
            return False
        if all(role.shift for role in used):
            return any(role.key not in ENDS for role in used)
        if not any(role.shift and role.key in ENDS for role in used):
            return False
        ends: dict[int, list[Entry]] = defaultdict(list)
        inner: dict[int, list[Entry]] = defaultdict(list)
        opening: list[float] = []
        for n, (row, key), entry in self.placed(SAMPLE_ROWS):
            if (role := self.roles[n]) and role.shift and key in ENDS:
                ends[row - 1].append(entry)
                opening += [target.closeness((row, key), entry)] * (len(opening) < 2)
            elif role and not role.shift and key in target.points and key not in ENDS:
                inner[row].append(entry)
        rows = ends.keys() & inner.keys()
        if not rows:
            return not any(opening)
        cuts = sum(any(agree(end, x) for end in ends[row] for x in inner[row]) for row in rows)
        # With one of two inner points left out, the cut may be at the other every time.
        has_all = set(target.points) <= {role.key for role in self.roles if role}
        return 2 * cuts < len(rows) and (has_all or not all(opening))

    def _runs_ahead_wrongly(self) -> bool:
        """Inner points are the next row's only if they plainly are. Else it would hide a fault."""
        target = self.options.target
        return target.has_bracket and any(
            not target.closeness(place, entry)
            for n, place, entry in self.placed(1)
            if (role := self.roles[n]) and role.shift and role.key not in ENDS
        )

    def _doubles_a_value(self) -> bool:
        """Whether a column of unknown meaning would hold values that a titled one has already."""
        used = [(role.key, self.weight(n)) for n, role in enumerate(self.roles) if role]
        told = {key for key, weight in used if weight > OPEN and key in self.options.target.values}
        return any(key in told and weight <= 0 for key, weight in used)

    def _splits_a_point(self) -> bool:
        """Whether the coordinates of one point come from different rows."""
        variables = self.options.target.coordinates
        shifts = {frozenset(r.shift for r in self.roles if r and r.key == key) for key in variables}
        return len(shifts - {frozenset()}) > 1

    def _parts_f_from_its_point(self) -> bool:
        """In several variables, whether f would be of another row than the point beside it."""
        target = self.options.target
        point, value = (
            {role.shift for role in self.roles if role and role.key in keys}
            for keys in (target.coordinates, ["fx"])
        )
        return len(target.coordinates) > 1 and bool(point) and not value <= point

    def _halves_a_slope(self) -> bool:
        """Whether one entry of the gradient would stand alone, unnamed. That is its norm."""
        gradient = self.options.target.gradient
        held = [column for column, role in self.pairs if role and role.key in gradient]
        return 1 == len(held) < len(gradient) and not held[0].key

    def _drops_work(self) -> bool:
        """Lines above the first row may show given data, zeros or its own points, but no more."""
        target = self.options.target
        return any(
            entry.value
            and all(target.nearness(x, entry) < 1 for x in target.given.values())
            and not (below and agree(entry, below) and self._opens_with_start())
            for column, role in self.pairs
            if role and role.key in target.points
            for row, entry, below in zip(
                self.numbering.rows[:SAMPLE_ROWS],
                column.entries,
                [*column.entries[1:], None],
                strict=False,
            )
            if entry and row + role.shift < 1
        )

    def _opens_with_start(self) -> bool:
        """Whether intervals stand after their cuts, so that the given one needs a line above."""
        ends = [role for role in self.roles if role and role.key in ENDS]
        return self.options.target.has_bracket and bool(ends) and all(role.shift for role in ends)
