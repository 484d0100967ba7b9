"""Tables whose columns are marked out by upright rules."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import pairwise

from ..document import Line, table_row
from ..flow import NUMBER, is_listing, is_stack, unwrapped
from ..linear import tidy
from .aligned import rejoined
from .ink import Block, Rule, Word, baselines, phrases

_REACH = 3.2


def ruled_tables(
    words: list[Word], across: list[Rule], down: list[Rule], place: str
) -> tuple[list[Block], list[Word]]:
    """The tables, and the words that are in none."""
    tables = []
    for rows, columns in sorted(_lattices(across, down), key=_area):
        xs, ys = _edges(columns, rows), _edges(rows, columns)
        if len(xs) < 3:
            continue
        inside = [w for w in words if xs[0] < w.middle < xs[-1] and ys[0] < _height(w) < ys[-1]]
        if cells := _cells(inside, xs, ys, columns):
            lines = [table_row([tidy(cell) for cell in row], place) for row in cells]
            tables.append(Block([Line("", place), *lines, Line("", place)], xs[0], xs[-1], ys[0]))
            taken = set(map(id, inside))
            words = [word for word in words if id(word) not in taken]
    return tables, words


def _height(word: Word) -> float:
    return word.y - 0.3 * word.size


def _area(lattice: tuple[list[Rule], list[Rule]]) -> float:
    rows, columns = (max(rule.end - rule.start for rule in rules) for rules in lattice)
    return rows * columns


def _lattices(across: list[Rule], down: list[Rule]) -> list[tuple[list[Rule], list[Rule]]]:
    """The sets of rules that touch each other."""
    lattices: list[tuple[set[Rule], list[Rule]]] = []
    for column in down:
        rows = {
            row
            for row in across
            if column.start - _REACH < row.at < column.end + _REACH
            and row.start - _REACH < column.at < row.end + _REACH
        }
        if rows:
            met = [lattice for lattice in lattices if not rows.isdisjoint(lattice[0])]
            lattices = [lattice for lattice in lattices if rows.isdisjoint(lattice[0])]
            columns = [column, *(other for _, others in met for other in others)]
            lattices.append((rows.union(*(others for others, _ in met)), columns))
    return [(sorted(rows), columns) for rows, columns in lattices]


def _edges(rules: list[Rule], crossing: list[Rule]) -> list[float]:
    """Where the rules stand, and where those that cross them end, for a table with open sides."""
    ends = min(rule.start for rule in crossing), max(rule.end for rule in crossing)
    edges: list[float] = []
    for at in sorted([*(rule.at for rule in rules), *ends]):
        if not edges or at - edges[-1] > 4.5:
            edges.append(at)
    return edges


def _cells(
    words: list[Word], xs: list[float], ys: list[float], down: list[Rule]
) -> list[list[str]]:
    """No rows, if the rules frame something other than a table's cells."""
    bands: list[list[Word]] = [[] for _ in ys[1:]]
    for word in words:
        bands[bisect_right(ys, _height(word)) - 1].append(word)
    rows: list[list[str]] = []
    crowded: list[bool] = []
    has_split_title = False
    for band, (top, bottom) in zip(bands, pairwise(ys), strict=True):
        middle = (top + bottom) / 2
        walls = sorted({0} | {bisect_right(xs, r.at) - 1 for r in down if r.start < middle < r.end})
        lines = []
        for line in baselines(band):
            cells: list[list[Word]] = [[] for _ in xs[1:]]
            for word in line:
                column = bisect_right(xs, word.middle) - 1
                cells[walls[bisect_right(walls, column) - 1]].append(word)
            parts = [[phrase.text for phrase in phrases(cell)] for cell in cells]
            has_split_title |= not crowded and any(len(cell) > 1 for cell in parts)
            crowded.append(any(_numbers(cell) > 1 for cell in parts))
            lines.append([" ".join(cell) for cell in parts])
        columns = list(zip(*lines, strict=True))
        if is_stack(columns):
            rows += rejoined(lines)
        elif is_listing(columns):
            return []
        elif lines:
            rows.append([unwrapped(column) for column in columns])
    # Only some of the columns may have a rule between them.
    if sum(crowded) > (0 if has_split_title else len(rows) / 3):
        return []
    return rows if any(sum(map(bool, row)) > 1 for row in rows) else []


def _numbers(texts: Iterable[str]) -> int:
    return sum(bool(NUMBER.fullmatch(text)) for text in texts)
