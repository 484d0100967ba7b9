"""Tables that were cut in pieces, and tables that ran together."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..text.captions import methods_named
from ..text.counters import row_number
from .table import Table, index_column

_BETWEEN = 4
"""Running heads and footnotes may make this many false tables between two pages."""


def joined(tables: list[Table]) -> list[Table]:
    """Put together a table that a page break cut across, or a narrow screen cut down its length.

    Without row numbers nothing shows that two pieces belong together, so both views are given.
    """
    found: list[Table] = []
    for table in tables:
        above = found[-_BETWEEN:][::-1]
        if upper := next((each for each in above if _runs_on(each, table)), None):
            upper.rows += _under(upper, table)
            upper.lines += table.lines
        elif above and _goes_beside(above[0], table):
            left = above[0]
            rows = [one + other for one, other in zip(left.rows, table.rows, strict=True)]
            found += [
                table,
                Table(left.titles + table.titles, rows, list(left.lines), last=table.lines[-1]),
            ]
        else:
            alike = (t for t in above if any(t.titles) and _titles(t) == _titles(table))
            upper = None if column_numbers(table, _counter(table)) else next(alike, None)
            found.append(table)
            if upper and (rows := _under(upper, table)):
                found.append(Table(upper.titles, upper.rows + rows, upper.lines + table.lines))
    return found


def _titles(table: Table) -> list[str]:
    return list(filter(None, table.titles))


def _used(table: Table) -> list[int]:
    return [n for n, column in enumerate(zip(*table.rows, strict=True)) if any(column)]


def _counter(table: Table) -> int:
    index = index_column(table.titles)
    return _used(table)[0] if index is None else index


def _runs_on(upper: Table, lower: Table) -> bool:
    """Whether the numbers of the rows go on, under the same titles or in the same columns."""
    first, then = (column_numbers(table, _counter(table)) for table in (upper, lower))
    if not first or not then or not _under(upper, lower):
        return False
    if _titles(lower) and _titles(lower) == _titles(upper):
        return first[-1] < then[0]
    width = len(_used(lower))
    is_alike = width == len(_used(upper)) or index_column(lower.titles) is None
    is_alike = is_alike and len({_used(t).index(_counter(t)) for t in (upper, lower)}) == 1
    return first[-1] + 1 == then[0] and is_alike and width > 1


def _under(upper: Table, lower: Table) -> list[list[str]]:
    """The lower rows in the upper table's columns, which may lie elsewhere on another page."""
    ours, theirs = _used(upper), _used(lower)
    if len(ours) == len(theirs):
        source = dict(zip(ours, theirs, strict=True))
        return [
            [row[source[n]] if n in source else "" for n in range(len(upper.titles))]
            for row in lower.rows
        ]
    fits = set(theirs) <= {*ours, *(n for n, title in enumerate(upper.titles) if title)}
    return list(lower.rows) if fits and len(upper.titles) == len(lower.titles) else []


def _goes_beside(left: Table, right: Table) -> bool:
    index = index_column(right.titles) or 0
    new = {title for n, title in enumerate(right.titles) if title and n != index}
    numbers = column_numbers(left, index)
    is_new = bool(new) and any(left.titles) and not new & set(left.titles)
    is_close = right.lines[0] - max(left.last, left.lines[-1]) <= _BETWEEN
    return is_close and bool(numbers) and numbers == column_numbers(right, index) and is_new


def column_numbers(table: Table, column: int) -> list[int]:
    """The row numbers in a column, if it holds nothing else."""
    numbers = [row_number(row[column]) for row in table.rows]
    return [] if None in numbers else [number or 0 for number in numbers]


def runs(table: Table) -> Iterator[Table]:
    """A table for each time that the rows are counted anew."""
    column = _counter(table)
    numbers = [row_number(row[column]) for row in table.rows]
    restarts = [
        n
        for n, (before, number) in enumerate(pairwise(numbers), 1)
        if before is not None and number is not None and number < 2 <= before - number + 1
        and numbers[n + 1 : n + 2] == [number + 1]
    ]  # fmt: skip
    if not column_numbers(table, column):
        # With no row numbers, another run begins where the first row comes again.
        first, rows = table.rows[0], enumerate(pairwise(table.rows), 1)
        again = [n for n, (above, row) in rows if row == first != above and sum(map(bool, row)) > 1]
        restarts = sorted({*restarts, *again})
    yield from (table.part(a, b) for a, b in pairwise([0, *restarts, len(table.rows)]))
    # Blank lines between unnumbered rows may part two tables, or be a page break in one.
    gaps = [b - a for a, b in pairwise(table.lines)]
    cuts = [n for n, gap in enumerate(gaps, 1) if gap > min(gaps) and numbers[n] is None]
    if cuts and not restarts:
        yield from (table.part(a, b) for a, b in pairwise([0, *cuts, len(table.rows)]) if b > a + 1)


def by_method(table: Table, lines: Sequence[str]) -> Iterator[Table]:
    """A log for each method, where the same sentence tells of one and then of another."""
    named = [methods_named(lines[n]) for n in table.lines]
    cuts = [n for n, (a, b) in enumerate(pairwise(named), 1) if a and b and a.isdisjoint(b)]
    if not cuts or not all(named) or 2 * len(cuts) >= len(named):
        yield table
    else:
        yield from (table.part(a, b) for a, b in pairwise([0, *cuts, len(named)]))


def stacked(table: Table) -> Table:
    """Unfold a long table printed in two halves side by side, as n, p, n, p."""
    columns = [n for n, title in enumerate(table.titles) if title]
    titles = [table.titles[n] for n in columns]
    width = titles.index(titles[0], 1) if titles and titles.count(titles[0]) > 1 else 0
    if not width or index_column(titles) != 0 or titles != titles[:width] * (len(titles) // width):
        return table
    rows = [
        ([row[n] for n in columns[start : start + width]], line)
        for start in range(0, len(columns), width)
        for row, line in zip(table.rows, table.lines, strict=True)
    ]
    numbers = [row_number(row[0]) for row, _ in rows if row[0]]
    if len(set(numbers)) < len(numbers):
        return table
    return Table(titles[:width], [row for row, _ in rows], [line for _, line in rows])
