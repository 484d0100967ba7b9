"""Rows of spaced text that are short of cells, where only the values can show which are blank."""

from dataclasses import replace
from itertools import combinations, islice

from ...entries import read_entry
from ..proposals.grids import is_numeric
from ..proposals.table import Table
from .columns import Columns
from .scoring import Layout

_MOST_WAYS = 300


def placed_short_rows(table: Table, read: Columns, layout: Layout) -> Table:
    """The table with each short row's cells, in their order, under the columns that they fit."""
    rows = list(table.rows)
    for number, n in zip(layout.numbering.rows, read.rows, strict=True):
        if table.lines[n] in table.loose and number <= 2 * layout.options.target.length:
            rows[n] = _placed(rows[n], layout, number)
    return table if rows == table.rows else replace(table, rows=rows)


def _placed(row: list[str], layout: Layout, number: int) -> list[str]:
    target, columns = layout.options.target, layout.options.columns
    sources = [column.source for column in columns if not column.counts]
    first, width = min(sources, default=0), max(sources, default=-1) + 1
    texts = [text for text in row[first:] if text]
    roles = {c.source: role for c, role in layout.pairs if role}
    if len(texts) >= width - first or not all(map(is_numeric, texts)):
        return row
    entries = list(map(read_entry, texts))

    def fit(way: tuple[int, ...]) -> int:
        return sum(
            bool(target.closeness((number + roles[n].shift, roles[n].key), entry))
            for n, entry in zip(way, entries, strict=True)
            if n in roles
        )

    best = max(islice(combinations(range(first, width), len(texts)), _MOST_WAYS), key=fit)
    cells = dict(zip(best, texts, strict=True))
    return [*row[:first], *(cells.get(n, "") for n in range(first, len(row)))]
