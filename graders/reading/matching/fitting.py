"""Fitting one table to the exercise."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations

from ....files.errors import UnreadableError
from ...work import Entry, Place
from ..papers import Paper
from ..proposals.table import Table
from ..target import ENDS, Target
from .cells import work_cells
from .columns import Column, Columns, read_columns
from .fit import Fit
from .layouts import layouts_of
from .notes import describe
from .ordering import ends_in_order
from .roles import OPEN
from .scoring import Layout
from .search import MARGIN
from .shape import agree
from .short_rows import placed_short_rows
from .working import from_working, with_last_point

_ON_POINTS = frozenset(["step", "relative_step", "residual", "percent", "significant"])


def fit_table(table: Table, paper: Paper, target: Target) -> Fit:
    try:
        if table.split_at is not None:
            raise UnreadableError(
                f"{paper.place(table.split_at).capitalize()} has more cells than there are titles, "
                "as happens when commas part both cells and decimals. Write decimals with a "
                "point, or save the file with semicolons between the cells."
            )
        read = read_columns(table, target)
        if not read.rows or not read.columns:
            return Fit(table, paper, target)
        layouts = layouts_of(read, paper, target)
        if (placed := placed_short_rows(table, read, layouts[0])) is not table:
            read = read_columns(placed, target)
            layouts = layouts_of(read, paper, target)
    except UnreadableError as error:
        titles = sum(map(target.is_title, filter(None, table.titles)))
        return Fit(table, paper, target, titles=titles, refusal=str(error))
    best = layouts[0]
    cells = _cells(best, read, table, paper)
    close = [other for other in layouts[1:4] if _rivals(other, best)]
    rivals = (_cells(other, read, table, paper) for other in close)
    return Fit(
        table,
        paper,
        target,
        cells,
        notes=[*read.notes, *describe(best, table, read.numbers)],
        titles=sum(best.weight(n) > OPEN for n in range(len(best.roles))),
        rival=next((other for other in rivals if other != cells), None),
        idle=list(_idle(best)),
        twins=_twins(best),
        is_regular=_is_regular(best, table) and not _has_gleaned_points(best, cells),
        is_worded=best.is_worded,
        steps_on=_steps_on(best, read, cells),
        drops_a_row=_drops_a_row(best),
    )


def _rivals(other: Layout, best: Layout) -> bool:
    """One that explains less is a rival only if it agrees better with the titles."""
    is_titled = other.roles != best.roles and other.belief > best.belief + MARGIN
    return other.score > best.score - MARGIN and (other.evidence >= best.evidence or is_titled)


def _cells(layout: Layout, read: Columns, table: Table, paper: Paper) -> dict[Place, Entry]:
    target, rows = layout.options.target, layout.numbering.rows
    # A log that is printed after each cut begins with the second row, or calls the first one 0.
    # Under a rule on the new point, its last row is a step all the same.
    is_from_zero = (read.numbers or [1])[0] == rows[0] - 1 and _ON_POINTS.isdisjoint(
        target.problem.stop
    )
    counts_states = target.has_bracket and (rows[0] == 2 or is_from_zero)
    layout = _without_guesses(layout) if table.is_prose else layout
    cells = work_cells(layout, table.ends_unnumbered, counts_states)
    if not paper.stamp.is_stamped:
        cells = ends_in_order(cells, target)
        ends_short = max((row for row, _ in cells), default=0) == target.length - 1
        if ends_short and not (table.is_prose or target.has_bracket):
            cells = with_last_point(cells, table.end + 1, paper.prose, target)
    if not (table.is_prose and cells) or layout.support() < 0.5:
        return cells
    lines = {row: table.lines[n] for row, n in zip(rows, read.rows, strict=True)}
    cells = from_working(_without_wrong_guesses(cells, layout), lines, paper.prose, target)
    if _is_regular(layout, table):
        return cells
    # Where loose prose seems to go on past the end, it has turned to something else.
    last = max((row for row, _ in target.follow(cells)), default=0)
    return {
        at: e
        for at, e in cells.items()
        if at[0] <= last + (at[1] in ENDS and (at[0], "x") not in cells and target.has_bracket)
    }


def _without_guesses(layout: Layout) -> Layout:
    """In prose, numbers that are often wrong are no cells, unless a name is theirs alone."""
    names = [column.label if role else "" for column, role in layout.pairs]
    kept = (
        role
        if (layout.weight(n) > OPEN and names[n] not in names[:n]) or layout.support(n) > 0.7
        else None
        for n, role in enumerate(layout.roles)
    )
    return replace(layout, roles=tuple(kept))


def _without_wrong_guesses(cells: dict[Place, Entry], layout: Layout) -> dict[Place, Entry]:
    verdicts = layout.options.target.follow(cells)
    guessed = (
        at for n, at, e in layout.placed() if cells.get(at) is e and layout.weight(n) <= OPEN
    )
    wrong = {place for place in guessed if verdicts.get(place) == "wrong"}
    return {place: entry for place, entry in cells.items() if place not in wrong}


def _is_regular(layout: Layout, table: Table) -> bool:
    """Whether it has columns, or is a log that names all that is marked in nearly every row."""
    used = [n for n, role in enumerate(layout.roles) if role]
    blanks = [layout.options.columns[n].entries.count(None) for n in used]
    is_named = all(layout.weight(n) > OPEN for n in used)
    return not table.is_prose or (is_named and max(blanks, default=0) <= 1)


def _has_gleaned_points(layout: Layout, cells: Mapping[Place, Entry]) -> bool:
    """Whether points that no column holds were picked by value. They may not be the student's."""
    held = {role.key for role in layout.roles if role}
    target = layout.options.target
    return target.has_bracket and any(key in target.points for key in {k for _, k in cells} - held)


def _steps_on(layout: Layout, read: Columns, cells: Mapping[Place, Entry]) -> bool:
    """Under a rule on f(x), the next x stands in the last row before the rule is tested."""
    target = layout.options.target
    if not target.is_sequence or "residual" in target.problem.stop or (read.numbers or [0])[0] != 1:
        return False
    return any(key == "x" and (row, key) not in cells for _, (row, key), _ in layout.placed())


def _drops_a_row(layout: Layout) -> bool:
    shifts = [role.shift for role in layout.roles if role and role.key == "x"]
    first = layout.numbering.rows[0]
    return layout.options.target.is_sequence and min(first, first + max(shifts, default=0)) < 1


def _idle(layout: Layout) -> Iterator[Column]:
    for column, role in layout.pairs:
        is_open = column.title.kind in ("unknown", "point") and not (
            column.counts or column.is_derived
        )
        has_decimals = any(entry and entry.value and entry.unit < 1 for entry in column.entries)
        if is_open and not role and has_decimals and not column.is_words:
            yield column


def _twins(layout: Layout) -> str:
    """Of two different columns with one title, the marker must not pick the better unseen."""
    options = layout.options
    for (m, one), (n, other) in combinations(enumerate(options.columns), 2):
        same = (one.key and one.key == other.key) or (one.label == other.label and one.title.name)
        is_apart = not other.is_twin and options.bound.get(m) != options.bound.get(n)
        if same and not is_apart and bool(layout.roles[m]) != bool(layout.roles[n]):
            pairs = zip(one.entries, other.entries, strict=True)
            if not all(agree(a, b) for a, b in pairs if a and b) and not other.is_words:
                return one.label
    return ""
