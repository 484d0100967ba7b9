"""Finding the tables in a grid, among titles, remarks, blank rows and side calculations."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from ....files.grids import Grid
from ...entries import UNIT, is_blank, is_failure
from ..text.counters import row_number
from ..text.titles import read_title
from ..text.vocabulary import SYNONYMS
from .pieces import column_numbers, joined, runs, stacked
from .table import Table, index_column

IsTitle = Callable[[str], bool]

_NUMERIC = re.compile(
    r"[-+−–—=≈~'$*_`\[(⟨ ]{0,6}(?:[.,]?\d|[¼-¾π√]|pi\b|sqrt|\\[dt]?frac|\\sqrt|\\left|np\.|numpy\."
    r"|Decimal|Fraction|mpf|array|[A-Za-z]\w{0,4} ?[=≈] ?[-+−]?[\d.]+$)"
    r"(?!(?:\w{0,3}|\d?(?:\.\d\d?)*[.)]) +[^\W\d]{4})"
)
_UNIT = re.compile(rf"[(\[]?(?:{UNIT}|-|%)[)\]]?")
_ELLIPSIS = re.compile(r"\.{2,}|(?:\. ){2}\.|[…⋮⋯]|\\[lcv]?dots")
_MOST_QUANTITIES, _MOST_REMARKS = 20, 4
_LAST = re.compile("final|last|end", re.I)
_WORDY = re.compile(r"[^\W\d]{3}|[^\W\d].{0,4}[*:=≈]$")


def upright(grid: Grid, is_title: IsTitle) -> Iterator[Table]:
    """The tables that run down the grid, and those that stand side by side."""
    for rows in (grid.rows, *_bands(grid.rows)):
        for table in _find(rows, is_title):
            _align_titles(table)
            table.loose = grid.loose
            table.split_at = _split_line(table, is_title) if grid.delimiter == "," else None
            yield from runs(stacked(table))


def turned(grid: Grid, is_title: IsTitle) -> Iterator[Table]:
    """The tables that run across it, an iteration to a column."""

    def is_row(line: int) -> bool:
        row = grid.rows[line]
        return any(map(is_numeric, row[1:])) or _counts(row) or _names_kinds(row)

    filled = [line for line, row in enumerate(grid.rows) if any(row)]
    blocks = [list(lines) for is_table, lines in groupby(filled, is_row) if is_table]
    for lines in (lines for lines in blocks if len(lines) <= _MOST_QUANTITIES):
        rows = [grid.rows[line] for line in lines]
        for table in _find([list(column) for column in zip(*rows, strict=True)], is_title):
            table.turned, table.lines = True, [lines[0]] * len(table.rows)
            yield table


def _bands(rows: Sequence[list[str]]) -> Iterator[list[list[str]]]:
    """The parts of a grid that columns without numbers keep apart."""
    used = [any(map(is_numeric, column)) for column in zip(*rows, strict=True)]
    bands = [list(band) for is_used, band in groupby(range(len(used)), used.__getitem__) if is_used]
    if 1 < len(bands) <= _MOST_QUANTITIES:
        yield from ([row[b[0] : b[-1] + 1] for row in rows] for b in bands if len(b) > 1)


def is_numeric(text: str) -> bool:
    """Whether a cell is meant as a number, readable or not."""
    return bool(_NUMERIC.match(text)) or is_failure(text)


def _counts(row: list[str]) -> bool:
    return len(row) > 2 and all(row_number(cell) is not None for cell in row[1:3])


def _names_kinds(row: list[str]) -> bool:
    return bool(re.fullmatch(SYNONYMS["kind"] + "|kind", row[0], re.I)) and any(row[1:])


def _find(rows: list[list[str]], is_title: IsTitle) -> list[Table]:
    tables: list[Table] = []
    text: list[list[str]] = []
    index: int | None = None
    dots = False
    for line, row in enumerate(rows):
        if all(map(is_blank, row)):
            dots = dots or any(map(_ELLIPSIS.fullmatch, row))
            continue
        table = tables[-1] if tables else None
        if table and (_gives_units(table, row) or _repeats(table, row, index)):
            continue
        numbered = index is not None and row_number(row[index]) is not None
        if not numbered and _is_header(row, is_title):
            index = _open(tables, row, text)
        elif table and _is_open(table, text) and _continues(table, row, line, index, bool(text)):
            table.elided = table.elided or (dots and bool(table.rows))
            table.rows.append(row)
            table.lines.append(line)
        elif _is_data(row):
            titles = text[-1] if text and _may_be_titles(text[-1], row) else [""] * len(row)
            tables.append(Table(list(titles), [row], [line]))
            index = index_column(titles)
        else:
            text.append(row)
            continue
        text, dots = [], False
    for table in tables:
        _drop_closing_lines(table)
    return joined([table for table in tables if table.rows])


def _gives_units(table: Table, row: list[str]) -> bool:
    return not table.rows and all(is_blank(cell) or _UNIT.fullmatch(cell) for cell in row)


def _repeats(table: Table, row: list[str], index: int | None) -> bool:
    """A row may be printed again, number and all, after a page break."""
    return index is not None and table.rows[-1:] == [row] and bool(row[index])


def _is_header(row: list[str], is_title: IsTitle) -> bool:
    filled = [cell for cell in row if cell]
    titles = sum(is_title(cell) for cell in filled if not is_numeric(cell))
    if len(filled) == 1:
        return bool(titles) and " " not in filled[0] and read_title(filled[0]).kind != "extra"
    return (
        titles > sum(map(is_numeric, filled))
        and (titles > 1 or len(filled) == 2)
        and (3 * titles >= len(filled))
    )


def _open(tables: list[Table], titles: list[str], text: list[list[str]]) -> int | None:
    """Begin a table, and give its index column. Titles on two lines are read as one."""
    if tables and not tables[-1].rows:
        upper = tables.pop().titles
        fills_gaps = not all(lower for above, lower in zip(upper, titles, strict=True) if above)
        if fills_gaps and not text and sum(map(bool, upper)) > 1:
            titles = [lower or above for above, lower in zip(upper, titles, strict=True)]
    tables.append(Table(list(titles)))
    return index_column(titles)


def _is_data(row: list[str]) -> bool:
    filled = [cell for cell in row if not is_blank(cell)]
    numbers = sum(map(is_numeric, filled))
    if row_number(filled[0]) is not None and len(filled) > 1:
        return 2 * numbers >= len(filled) and any(map(is_numeric, filled[1:]))
    if is_numeric(filled[0]) or row_number(filled[0]) is not None:
        return 2 * numbers >= len(filled)
    return 2 * numbers > len(filled)


def _is_open(table: Table, text: list[list[str]]) -> bool:
    """What looked like titles were none, if much text follows them and no row."""
    return bool(table.rows) or len(text) <= _MOST_REMARKS


def _continues(table: Table, row: list[str], line: int, index: int | None, parted: bool) -> bool:
    """Whether a row belongs to the table above, from which a remark may have `parted` it."""
    number = None if index is None else row_number(row[index])
    label, *others = (cell for cell in row if not is_blank(cell))
    if (number is not None or label.endswith(".")) and others and not any(map(is_numeric, others)):
        # A numbered heading, or an item of a list.
        return False
    if index is not None and number is not None:
        last = row_number(table.rows[-1][index]) if table.rows else None
        return last is None or number > last or (line == table.lines[-1] + 1 and not parted)
    under = [cell for cell, title in zip(row, table.titles, strict=True) if title] or row
    if not any(map(is_numeric, under)):
        return False
    if not table.rows:
        return True
    adjacent = line == table.lines[-1] + 1
    if index is not None and row_number(table.rows[-1][index]) is not None:
        label = row[index]
        return adjacent and (is_blank(label) or is_numeric(label) or bool(_LAST.fullmatch(label)))
    if adjacent:
        # A lone "h = 0.25" heads the next table.
        return _filled(row) > 1 or _filled(table.rows[-1]) < 2 or "=" not in "".join(row)
    same_start = _first_filled(row) in map(_first_filled, table.rows[-3:])
    return same_start and _is_data(row) and (not parted or _filled(row) == _filled(table.rows[-1]))


def _first_filled(row: list[str]) -> int:
    return next((n for n, cell in enumerate(row) if cell), 0)


def _filled(row: list[str]) -> int:
    return sum(not is_blank(cell) for cell in row)


def _may_be_titles(text: list[str], row: list[str]) -> bool:
    is_sentence = any(len(cell.split()) > 3 and cell.endswith(".") for cell in text)
    return 2 * _filled(text) > _filled(row) and _filled(text) > 1 and not is_sentence


def _drop_closing_lines(table: Table) -> None:
    """ "Root, 0.7391" right below a table is not its last row."""
    while len(table.rows) > 1:
        above, last = table.rows[-2:]
        label = last[_first_filled(last)]
        if is_numeric(label) or row_number(label) is not None or not _WORDY.match(label):
            return
        if _LAST.fullmatch(label) and table.ends_unnumbered:
            return
        if _filled(last) >= max(3, _filled(above)):
            return
        table.rows.pop()
        table.lines.pop()


def _end(row: Iterable[str]) -> int:
    return max((n for n, cell in enumerate(row, 1) if cell), default=0)


def _align_titles(table: Table) -> None:
    """R and pandas print no title, not even a blank one, above their own row numbers."""
    if not table.titles[0] or table.titles[-1] or len(table.rows) < 2:
        return
    numbers = column_numbers(table, int(index_column(table.titles) == 0))
    counts = numbers and numbers[0] < 2 and all(b == a + 1 for a, b in pairwise(numbers))
    is_longer = max(map(_end, table.rows)) == _end(table.titles) + 1
    if counts and is_longer and column_numbers(table, 0):
        table.titles = ["", *table.titles[:-1]]


def _split_line(table: Table, is_title: IsTitle) -> int | None:
    """An unquoted decimal comma splits its number and pushes the rest of the row along."""
    end = _end(table.titles)
    if not 0 < end < len(table.titles) or not any(map(is_title, table.titles)):
        return None
    long = [n for n, row in enumerate(table.rows) if all(map(is_numeric, row[end - 1 : end + 1]))]
    has_points = any("." in cell for row in table.rows for cell in row)
    if has_points and 2 * len(long) >= len(table.rows):
        return None
    start = int(index_column(table.titles) == 0)
    for n in long:
        cells = table.rows[n][start:]
        if any(
            re.fullmatch(r"[-+−]?\d+,\d+(?:[eE].*)?", ",".join(cells[c : c + 2]))
            for c in range(end)
        ):
            return table.lines[n]
    return None
