"""Choosing among the readings of a table.

Agreement with the trace proposes a few. Following the student's own work then chooses, which
is what recognises a column that is right only by the student's own earlier mistake.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import combinations, islice
from operator import itemgetter

from .numbering import Numbering
from .roles import OPEN, Options, Role, Roles
from .scoring import SAMPLE_ROWS, Layout, cell_weight
from .shape import row_weight

_BEAM = 40
_PROPOSALS = 2
_TRIALS, _ROUNDS = 8, 3
_NO_EVIDENCE = 0.25
_HOPELESS = 5
_MOSTLY = 0.75
MARGIN = 0.3
"""In right cells. A reading stands out if it beats the next by more."""


def ranked_layouts(readings: Sequence[Options], numberings: Sequence[Numbering]) -> list[Layout]:
    """The reading to take, and then the others that were followed, the best first."""
    layouts: list[Layout] = []
    for options in readings:
        for numbering in numberings:
            proposals = _proposals(options, numbering)
            if numbering is numberings[0] and _is_flawless(proposals[0]):
                return [replace(proposals[0], roles=_uncrossed(proposals[0]))]
            layouts += [p for p in proposals if numbering is numberings[0] or _is_anchored(p)]
    plain = by_titles(readings[0], numberings[0])
    tried = [plain]
    best = _best(tried, layouts)
    # Move one column at a time while that explains more of the table.
    for _ in range(_ROUNDS):
        if best is (best := _best(tried, _neighbours(best))) or best.support() < _NO_EVIDENCE:
            break
    # In a table of junk, whatever agrees with the trace does so by chance.
    if best.support() < _NO_EVIDENCE and best.shape <= plain.shape + 2:
        best = plain
    if (roles := _uncrossed(best)) != best.roles:
        return [replace(best, roles=roles)]
    if lean := _lean(best):
        return [lean]
    return [best, *(layout for layout in tried if layout is not best)]


@lru_cache(maxsize=1)
def by_titles(options: Options, numbering: Numbering) -> Layout:
    """The reading that takes no notice of the numbers."""
    plain = _proposals(options, numbering, by_value=False)[0]
    return replace(plain, roles=options.in_order or plain.roles)


def _best(tried: list[Layout], others: Iterable[Layout]) -> Layout:
    """Following a reading is slow, so only the most promising few join those that were tried."""
    trials = 1 if tried[0].options.target.is_spent else _TRIALS
    for other in sorted(others, key=lambda layout: -layout.promise)[:trials]:
        if other.ceiling > tried[0].score - MARGIN:
            tried.append(other)
            tried.sort(key=lambda layout: -round(layout.score, 9))
    return tried[0]


def _is_flawless(layout: Layout) -> bool:
    target = layout.options.target
    filled = {role.key for role in layout.roles if role}
    is_whole = len(filled) == len(target.keys) or all(layout.roles)
    has_idle_point = any(column.title.kind == "point" and not role for column, role in layout.pairs)
    return (
        is_whole
        and not (has_idle_point and target.is_sequence)
        and layout.belief + layout.shape > -1
        and min(layout.credits.values(), default=0) > 0.8
    )


def _is_anchored(layout: Layout) -> bool:
    """Rows are renumbered only if the first then fits, or the last is then the trace's last."""
    target = layout.options.target
    if layout.numbering.as_stated or layout.last_row == target.length:
        return True
    placed = [(place, entry) for _, place, entry in layout.placed(SAMPLE_ROWS)]
    first = min((row for (row, _), _ in placed), default=0)
    near = [target.closeness(place, entry) for place, entry in placed if place[0] == first]
    return 2 * sum(map(bool, near)) >= len(near)


def _proposals(options: Options, numbering: Numbering, by_value: bool = True) -> list[Layout]:
    """The readings that agree best with the trace and the titles, by a beam search."""
    target, columns = options.target, options.columns

    @cache
    def gain(column: int, role: Role) -> float:
        """Among equals, the sheet's order holds."""
        cells = zip(numbering.rows[:SAMPLE_ROWS], columns[column].entries, strict=False)
        evidence = (by_value * cell_weight(options, column)) * sum(
            row_weight(above) * target.closeness((row + role.shift, role.key), entry)
            for above, (row, entry) in enumerate(cells)
            if entry
        )
        return evidence + 1e-4 * (column + 1) * (target.keys.index(role.key) + role.shift)

    beam: list[tuple[float, Roles]] = [(0, (None,) * len(columns))]
    for n in _turns(options):
        moves: list[tuple[float, Roles, Role | None]]
        moves = [(score - 10 * bool(columns[n].key), roles, None) for score, roles in beam]
        # A column of points had better fill a vacancy.
        fillable = set(target.iterates if columns[n].title.kind == "point" else ())
        for score, roles in beam:
            vacant = fillable and fillable - {role.key for role in roles if role}
            moves += [
                (score + weight + gain(n, role) + 2 * (role.key in vacant), roles, role)
                for role, weight in options.of(n, roles).items()
            ]
        moves.sort(key=itemgetter(0), reverse=True)
        allowed = (
            (score, _with(roles, n, role))
            for score, roles, role in moves
            if not role or options.admits(role, roles)
        )
        beam = list(islice(allowed, _BEAM))
    layouts = [Layout(options, numbering, roles) for _, roles in beam]
    layouts.sort(key=lambda each: -each.promise if by_value else -each.belief)
    return layouts[:_PROPOSALS]


def _turns(options: Options) -> list[int]:
    """The columns with the most telling titles first, and each value right after its point."""
    free = [n for n in range(len(options.columns)) if n not in options.bound]
    free.sort(key=lambda n: -max(options.free[n].values(), default=0))
    return [m for n in free for m in (n, *(v for v, at in options.bound.items() if at[0] == n))]


def _with(roles: Roles, column: int, role: Role | None) -> Roles:
    return (*roles[:column], role, *roles[column + 1 :])


def _neighbours(layout: Layout) -> Iterator[Layout]:
    """Other roles for the columns that are extra or partly wrong, exchanging with their holders."""
    options, roles = layout.options, layout.roles
    seen = {roles}
    for n, open_to in enumerate(options.free):
        if roles[n] and layout.support(n) > 0.85:
            continue
        others = _with(roles, n, None)
        for role in (role for role in open_to if role in roles or options.admits(role, others)):
            moved = _with(roles, n, role)
            if role in roles and (holder := roles.index(role)) != n:
                moved = _with(moved, holder, roles[n] if roles[n] in options.free[holder] else None)
            neighbour = replace(layout, roles=_rebound(options, moved))
            if neighbour.roles not in seen and neighbour.belief > layout.belief - _HOPELESS:
                seen.add(neighbour.roles)
                yield neighbour


def _lean(layout: Layout) -> Layout | None:
    """The reading without columns that were only guessed and are wrong, if the rest is right."""
    options, roles = layout.options, layout.roles
    if all(column.title.kind == "unknown" for column in options.columns) and options.in_order:
        return None
    closeness = options.target.closeness
    opened = {n for n, place, entry in layout.placed(1) if closeness(place, entry)}
    for n, role in enumerate(layout.roles):
        is_guessed = role and n not in opened and layout.weight(n) <= OPEN
        faults = sum(not credit for (m, _), credit in layout.credits.items() if m == n)
        if is_guessed and not options.columns[n].key and faults > 1 and layout.support(n) < _MOSTLY:
            roles = _with(roles, n, None)
    lean = replace(layout, roles=_rebound(options, roles))
    return lean if roles != layout.roles and lean.support() > 0.95 else None


def _uncrossed(layout: Layout) -> Roles:
    """Values that no title ties to a point stand in the order of the points: swapped is wrong."""
    values, found = layout.options.target.values, list(layout.roles)
    loose = [n for n, r in enumerate(found) if r and r.key in values and layout.weight(n) <= OPEN]
    for m, n in combinations(loose, 2):
        one, other = (values[role.key] for role in (found[m], found[n]) if role)
        points = [Role(one.point), Role(other.point)]
        if one.order == other.order and all(point in found for point in points):
            first, second = map(found.index, points)
            if first - second == n - m:
                found[m], found[n] = found[n], found[m]
    return tuple(found)


def _rebound(options: Options, roles: Roles) -> Roles:
    """The same roles, with each value where its point has gone."""
    held = sorted(options.bound, key=lambda n: not roles[n])
    for n in held:
        roles = _with(roles, n, None)
    for n in held:
        roles = _with(roles, n, next((r for r in options.of(n, roles) if r not in roles), None))
    return roles
