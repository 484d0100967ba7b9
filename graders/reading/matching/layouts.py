"""When a table's titles are believed, though other readings agree better with the trace."""

from collections.abc import Sequence

from ..issued import starts_as_titled
from ..papers import Paper
from ..target import Target
from .columns import Columns
from .numbering import Numbering, numberings
from .roles import Options, Role, read_options
from .scoring import Layout
from .search import by_titles, ranked_layouts


def layouts_of(read: Columns, paper: Paper, target: Target) -> list[Layout]:
    """The reading to take, and then its rivals."""
    readings = read_options(read.columns, target)
    ways = numberings(read.numbers, len(read.rows), target)
    ranked = _ranked(read, readings, ways, paper)
    if ranked[0].support() == 1 or target.is_spent:
        return ranked
    plain = by_titles(readings[0], ways[0])
    return [plain] if _is_a_miscopy(plain, ranked[0]) else ranked


def _ranked(
    read: Columns, readings: Sequence[Options], ways: Sequence[Numbering], paper: Paper
) -> list[Layout]:
    target = readings[0].target
    keys = [column.key for column in read.columns]
    is_issued = sorted(filter(None, keys)) == sorted(target.keys)
    if not is_issued or not (read.numbers is None or ways[0].as_stated):
        return ranked_layouts(readings, ways)
    titled = Layout(readings[0], ways[0], tuple(Role(key) if key else None for key in keys))
    has_next = any(column.title.kind == "point" and not column.key for column in read.columns)
    if not has_next and (paper.stamp.is_stamped or starts_as_titled(titled.cells, target)):
        return [titled]
    ranked = ranked_layouts(readings, ways)
    return ranked if _overrules(ranked[0], titled) else [titled, *ranked[:1]]


def _overrules(other: Layout, titled: Layout) -> bool:
    """The answer sheet's titles mean something else only where values or shape clearly say so."""
    target = other.options.target
    is_whole = titled.numbering.rows[-1] == target.length
    if other.numbering != titled.numbering and is_whole and not target.has_bracket:
        return False
    points = [(n, place) for n, place, _ in other.placed(1) if place[1] in target.points]
    opens_rightly = all(other.credits[point] > 0.8 for point in points)
    has_same_rows = other.numbering == titled.numbering
    is_shapelier = has_same_rows and other.shape > titled.shape + 4 and other.support() > 0.5
    return (opens_rightly or is_shapelier) and other.score > titled.score + 1


def _is_a_miscopy(plain: Layout, best: Layout) -> bool:
    """Whether the table is right for a problem that was copied wrongly, if it is read plainly.

    The trace is then no guide: some other reading always finds a few more of its numbers.
    """
    target = plain.options.target
    is_told = plain.is_worded or plain.roles == plain.options.in_order
    if not is_told or plain.cells == best.cells or len(plain.cells) < len(best.cells):
        return False
    if not (marks := target.as_miscopied(plain.cells)):
        return False
    wrong = sum(cell.verdict == "wrong" for cell in marks.cells)
    return wrong < [*target.follow(best.cells).values()].count("wrong")
