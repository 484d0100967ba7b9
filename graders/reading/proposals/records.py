"""A log, or steps that are all worked alike: each row names the same things in the same order."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from ..text.mentions import COUNTER, Mention
from .table import Table

Row = Sequence[Mention]

_FARTHEST = 80
"""In lines, from the start of one row to that of the next."""
_MOST_NAMES = 40


def records(mentions: Sequence[Mention]) -> Iterator[Table]:
    """A table for each run of rows that open with a counter, or with one recurring name."""
    opening = [n for n, m in enumerate(mentions) if not n or mentions[n - 1].line != m.line]
    counters = [n for n in opening if _counter(mentions, n) is not None]
    runs = list(_counted(mentions, counters))
    logs = [run for run in runs if len(run) > 2]
    by_name: dict[str, list[int]] = defaultdict(list)
    for n in opening:
        if mentions[n].name not in ("", COUNTER):
            by_name[mentions[n].name + "(" * (mentions[n].argument is not None)].append(n)
            if mentions[n].subscript is not None:
                by_name[mentions[n].symbol].append(n)
    for starts in by_name.values():
        for run in _regular(mentions, starts):
            # Each line of a block recurs, but only its first one opens a row.
            is_known = any(len(r) == len(run) and r[0] <= run[0] < r[1] for r in runs)
            # What recurs above whole logs heads a section.
            heads = sum(any(a < r[0] and r[-1] < b for r in logs) for a, b in pairwise(run))
            if not is_known and 2 * heads < len(run):
                runs.append(run)
    for run in runs:
        if table := _table(_rows(mentions, run)):
            yield table


def _counter(mentions: Sequence[Mention], start: int) -> int | None:
    line = (m for m in mentions[start : start + _MOST_NAMES] if m.line == mentions[start].line)
    return next((int(m.text) for m in line if m.name == COUNTER), None)


def _counted(mentions: Sequence[Mention], starts: Sequence[int]) -> Iterator[list[int]]:
    """Runs of rising counters. A numbered list within each step does not end the run of steps."""
    runs: list[tuple[int, list[int]]] = []
    for start in starts:
        count, line = _counter(mentions, start) or 0, mentions[start].line
        near = [
            n for n in range(len(runs))[-3:] if line - mentions[runs[n][1][-1]].line < _FARTHEST
        ]
        fits = [n for n in near if count == runs[n][0] + 1]
        fits = fits or [n for n in near[-1:] if count > runs[n][0] and len(runs[n][1]) > 1]
        if fits:
            runs[fits[-1]] = count, [*runs[fits[-1]][1], start]
        else:
            runs.append((count, [start]))
    return (run for _, run in runs if len(run) > 1)


def _regular(mentions: Sequence[Mention], starts: Sequence[int]) -> Iterator[list[int]]:
    """Runs of starts at even distances. Two logs have a longer one between, or count anew."""
    gaps = [mentions[b].line - mentions[a].line for a, b in pairwise(starts)]
    subscripts = [mentions[n].subscript or 0 for n in starts]
    falls = [n for n, (a, b) in enumerate(pairwise(subscripts), 1) if b < a - 1]
    usual = median(gaps or [0])
    for widest in (usual, min(2 * usual + 3, _FARTHEST)):
        far = {n for n, gap in enumerate(gaps, 1) if gap > widest}
        cuts = sorted({0, *far, *falls, len(starts)})
        yield from (list(starts[a:b]) for a, b in pairwise(cuts) if b - a > 1)


def _rows(mentions: Sequence[Mention], starts: Sequence[int]) -> list[Row]:
    """The last row has nothing after it to end it, so it is as long as the others."""
    rows = [mentions[a:b][:_MOST_NAMES] for a, b in pairwise(starts)]
    reach = max(row[-1].line - row[0].line for row in rows[-3:])
    last = mentions[starts[-1] : starts[-1] + _MOST_NAMES]
    return [*rows, [m for m in last if m.line <= last[0].line + reach + reach // 3]]


def _table(rows: Sequence[Row]) -> Table | None:
    running = _running(rows)
    lines = [row[0].line for row in rows]
    if not running and (moved := _with_values_by_their_points(rows)):
        rows, lines = moved, [lines[0], *lines]
    named = [_named(row, number, running) for number, row in enumerate(rows)]
    counts = Counter(key for row in named for key in row)
    keys = [key for key, count in counts.items() if count > 1][:_MOST_NAMES]
    if not any(name and name != COUNTER for name, _ in keys):
        return None
    cells = [[row.get(key, "") for key in keys] for row in named]
    return Table([name for name, _ in keys], cells, lines, is_prose=True)


def _with_values_by_their_points(rows: Sequence[Row]) -> list[Row]:
    """A log may print values, and then the next points. Nothing for any other."""
    late = Counter[bool]()
    for above, row in pairwise(rows):
        points = {m.symbol for m in row if m.argument is None}
        late.update(
            m.argument in above
            for m in row
            if isinstance(m.argument, Mention) and m.argument.symbol in points
        )
    if late[True] <= late[False]:
        return []
    values = [[m for m in row if m.argument is not None] for row in rows]
    points = [[m for m in row if m.argument is None] for row in rows]
    return [[*own, *later] for own, later in zip([[], *points], [*values, []], strict=True)]


def _running(rows: Sequence[Row]) -> dict[str, int]:
    """The names whose subscript counts the rows, each with the subscript that is k in row 0."""
    seen: dict[str, list[set[int]]] = defaultdict(lambda: [set() for _ in rows])
    for number, row in enumerate(rows):
        for mention in row:
            point = mention.argument if isinstance(mention.argument, Mention) else mention
            if point.subscript is not None:
                seen[point.name][number].add(point.subscript)
    offsets = {}
    for name, found in seen.items():
        tops = [(number, max(each)) for number, each in enumerate(found) if each]
        if len(tops) > 1 and all(a[1] < b[1] for a, b in pairwise(tops)):
            offsets[name] = Counter(top - number for number, top in tops).most_common(1)[0][0]
            # Where a row names several, the newest is x_{k+1}.
            offsets[name] -= 2 * sum(len(each) > 1 for each in found) > len(tops)
    return offsets


def _plain(argument: str) -> str:
    return re.sub("[_{}]", "", argument)


def _named(row: Row, number: int, running: dict[str, int]) -> dict[tuple[str, int], str]:
    """The row's values by their title, and by how often that title came before in the row."""

    def title(mention: Mention) -> str:
        if isinstance(mention.argument, Mention):
            return f"{mention.name}({title(mention.argument)})"
        if mention.argument is not None:
            is_number = not any(letter.isalpha() for letter in mention.argument)
            return mention.name if is_number else f"{mention.name}({_plain(mention.argument)})"
        if mention.subscript is None or mention.name not in running:
            return mention.symbol
        ahead = mention.subscript - running[mention.name] - number
        return f"{mention.name}_{{k{ahead:+}}}" if ahead else f"{mention.name}_k"

    values: dict[tuple[str, int], str] = {}
    for mention in row:
        name = title(mention)
        said = [text for (other, _), text in values.items() if other == name]
        if mention.text not in said or not name:
            values[name, len(said)] = mention.text
    return values
