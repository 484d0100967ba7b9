"""Plain text: finding what parts the cells, be it a comma, a bar or only spaces."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby

from ..errors import InputError
from .grid import Grid, Limits, rectangle, too_large
from .literals import NUMPY, Rows
from .spaced import read_spaced, words

# Ties go to the earlier one: a comma beside any of the others is likely a decimal comma.
_DELIMITERS = "\t;|,&"
_SAMPLE_LINES = 300
_LONGEST_LINE = 100_000
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?=\n)', re.IGNORECASE)
_NOT_PLAIN = re.compile(r"""[\t;|=:\[\]'"]|[^\x00-\x7f]| [-+.\d]|^\(|&""", re.MULTILINE)
_BARS = str.maketrans(dict.fromkeys("│┃║┆┊╎¦", "|") | {"；": ";", "，": ","})
_RULE = re.compile(
    r"(?=.*[-=_~\u2500-\u257f]{2})[-=_~+:| \t\u2500-\u257f]+|```\w*|\|(?: ?:?-:? ?\|)+"
)
_NUMBER = re.compile(r"[-+−–$*(\[ ]{0,4}[.,]?\d+(?:[.,]\d*)?(?:[eE][-+−]?\d+)?[%$*)\]]{0,2}")
_LIST = re.compile(r"\s*(?:array\()?[\[( ]{1,9}([^\[\]()]+)[\])]{1,3},?\s*")
_ABSOLUTE = re.compile(r"[ $]{0,40}\|[^|$]{0,80}[^|$ ] ?\|(?: ?[$%(/][^|]*| *)")
_PROTECTED = re.compile(r'="([^"]*)"')


def read_delimited(text: str, limits: Limits) -> Grid:
    """A grid with a row for each line of a text, under the likeliest delimiter."""
    if max(map(len, text.split("\n"))) > _LONGEST_LINE:
        raise too_large(f"has a line longer than the limit of {_LONGEST_LINE:,} characters")
    if declared := _DECLARED.match(text):
        rows = _split(text[declared.end() :], declared[1], limits)
        return Grid("", rectangle(rows, limits), delimiter=declared[1])
    if not _NOT_PLAIN.search(text):
        return Grid("", rectangle(_split(text, ",", limits), limits), delimiter=",")
    lines = _unwrapped(list(map(_with_plain_bars, text.split("\n"))))
    return _parted(lines, _delimiter(lines[:_SAMPLE_LINES], limits), limits)


def partings(lines: Sequence[str], limits: Limits) -> Iterator[Grid]:
    """A grid for each delimiter that parts some lines into numbers. A report may use several."""
    lines = _unwrapped(list(map(_with_plain_bars, lines)))
    # In prose a quotation mark need not be closed on its line, and must not swallow the next.
    lines = [line.replace('"', "″") if line.count('"') % 2 else line for line in lines]
    for delimiter in (*_DELIMITERS, " "):
        holding = [line for line in lines if delimiter in line or delimiter == " "]
        with suppress(InputError):
            if delimiter == " " or _score(_split("\n".join(holding), delimiter, limits))[0]:
                yield _parted(lines, delimiter, limits)


def _parted(lines: list[str], delimiter: str, limits: Limits) -> Grid:
    if delimiter == "|":
        rows = _unfolded(with_absolute_values([between_bars(line) for line in lines]))
        return Grid("", rectangle(rows, limits))
    if delimiter in ", " and _is_parted_by_comma_and_space(lines[:_SAMPLE_LINES]):
        return Grid("", rectangle([re.split(r",(?: |$)", line) for line in lines], limits))
    if delimiter != " ":
        rows = _split("\n".join(lines), delimiter, limits)
        if delimiter != "\t" or not _padded_with_tabs(rows):
            return Grid("", rectangle(rows, limits), delimiter=delimiter)
    rows, loose = read_spaced([line.expandtabs().replace("|", " ") for line in lines], limits)
    return Grid("", rectangle(rows, limits), loose=loose)


def _with_plain_bars(line: str) -> str:
    """Between drawn bars, a typed one belongs to an absolute value."""
    is_drawn = "|" in line and line.count("│") > 2
    return (line.replace("|", "∣") if is_drawn else line).translate(_BARS)


def _unwrapped(lines: list[str]) -> list[str]:
    """Lines without drawn rules, and without the brackets or quotes that hold a whole row."""
    lines = ["" if _RULE.fullmatch(line.strip()[:400]) else line for line in lines]
    filled = [line for line in lines if line.strip()]
    # A spreadsheet that expected another delimiter saves each line as one quoted cell.
    quoted = [
        line for line in filled if re.fullmatch(r'"(?:[^"]|"")*[,;\t](?:[^"]|"")*"', line[:999])
    ]
    if len(quoted) == len(filled) > 1 and quoted[0].count(",") + quoted[0].count(";"):
        return [line[1:-1].replace('""', '"') for line in lines]
    lists = [_LIST.fullmatch(NUMPY.sub(r"\1", line)) for line in lines]
    sizes = [len(re.findall(r"[^\s,;]+", found[1])) for found in lists if found]
    if max(sizes, default=0) < (2 if len(sizes) == len(filled) else 3):
        return lines
    return [
        found[1].replace("'", "").strip() if found else line
        for line, found in zip(lines, lists, strict=True)
    ]


def _delimiter(lines: list[str], limits: Limits) -> str:
    """The delimiter that gives most lines of numbers, then most lines of equal length."""
    text = "\n".join(lines)
    scores: dict[str, tuple[int, int]] = {}
    for delimiter in _DELIMITERS:
        if delimiter in text:
            with suppress(InputError):
                scores[delimiter] = _score(_split(text, delimiter, limits))
    best = max(scores, key=scores.__getitem__, default=",")
    numeric, even = scores.get(best, (0, 0))
    if _score([[word.text for word in words(line)] for line in lines])[0] > numeric:
        return " "
    in_columns = sum("  " in line.strip() for line in lines)
    return " " if not numeric and in_columns > max(even, 1) else best


def _score(rows: Rows) -> tuple[int, int]:
    numeric = 0
    for row in rows:
        cells = [cell.strip() for cell in row if cell.strip(" -–—|")]
        numbers = sum(bool(_NUMBER.fullmatch(cell[:80])) for cell in cells)
        numeric += numbers >= 2 and numbers > 0.6 * len(cells)
    lengths = Counter(len(row) for row in rows if len(row) > 1)
    return numeric, max(lengths.values(), default=0)


def _split(text: str, delimiter: str, limits: Limits) -> Rows:
    rows: Rows = []
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != " ")
    try:
        for row in reader:
            if len(row) > limits.columns:
                limits.check_shape(1, max((n for n, cell in enumerate(row, 1) if cell), default=0))
            rows.append(row[: limits.columns])
    except csv.Error:
        raise _open_quote(len(rows) + 1) from None
    if '"' in text:
        _check_quotes(text, rows, delimiter)
        rows = [[_unprotected(cell) for cell in row] for row in rows]
    return [_rejoined(row, delimiter) for row in rows] if "[" in text or "(" in text else rows


def _check_quotes(text: str, rows: Rows, delimiter: str) -> None:
    """A quote that is never closed would swallow the rest of the file without a word."""
    last = rows[-1][-1] if rows and rows[-1] else ""
    if "\n" in last and delimiter in last and not text.rstrip().endswith('"'):
        raise _open_quote(len(rows))


def _open_quote(row: int) -> InputError:
    return InputError(
        "A quotation mark is never closed", "Close it or remove it.", place=f"row {row}"
    )


def _unprotected(cell: str) -> str:
    """Exports write ="0042" to keep a spreadsheet from dropping the zeros."""
    found = _PROTECTED.fullmatch(cell)
    return found[1] if found else cell


def _rejoined(row: list[str], delimiter: str) -> list[str]:
    """Mend an unquoted [1.38, 2.00], which its own comma has split."""
    cells: list[str] = []
    for cell in row:
        if cells and _unclosed(cells[-1]) == 1 and _unclosed(cell) == -1:
            cells[-1] += f"{delimiter} {cell}"
        else:
            cells.append(cell)
    return cells


def _unclosed(cell: str) -> int:
    return cell.count("[") + cell.count("(") - cell.count("]") - cell.count(")")


def between_bars(line: str) -> list[str]:
    line = line.strip()
    if line.startswith("|"):
        line = line[1:].removesuffix("|")
    return [cell.replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line)]


def with_absolute_values(rows: Rows) -> Rows:
    """Mend titles such as |b - a|, whose own bars were taken for the ends of cells."""
    lengths = Counter(len(row) for row in rows if len(row) > 1)
    width = min(lengths, key=lambda length: (-lengths[length], length), default=0)
    for row in rows:
        for n in reversed(range(1, len(row) - 1)):
            if len(row) > max(width, n) + 1 and _ABSOLUTE.fullmatch("|".join(row[n - 1 : n + 2])):
                row[n - 1 : n + 2] = ["|".join(row[n - 1 : n + 2])]
    return rows


def _unfolded(rows: Rows) -> Rows:
    """In a drawn box with a rule between all rows, the lines between two rules are one row."""
    runs = [
        list(run) for is_row, run in groupby(range(len(rows)), lambda n: len(rows[n]) > 2) if is_row
    ]
    folded = [
        run
        for run in runs
        if len(run) > 1
        and all(len(rows[n]) == len(rows[run[0]]) and not rows[n][0].strip() for n in run[1:])
    ]
    for run in folded if len(folded) > 1 else ():
        cells = [
            "".join(piece.strip() for piece in column)
            for column in zip(*(rows[n] for n in run), strict=True)
        ]
        rows[run[0] : run[-1] + 1] = [cells, *([] for _ in run[1:])]
    return rows


def _is_parted_by_comma_and_space(lines: list[str]) -> bool:
    """In "1, 0,75, 1,25" a comma without a space is a decimal comma."""
    mixed = [line for line in lines if re.search(r"\d,\d", line)]
    return bool(mixed) and all(
        ", " in line and not re.search(r'["\t\[(]|\d\.\d|,[^ ,]*,[^ ]|\d +[-\d]', line)
        for line in mixed
    )


def _padded_with_tabs(rows: Rows) -> bool:
    """Whether tabs were repeated to line text up, so that they do not count cells."""
    layouts = [tuple(n for n, cell in enumerate(row) if cell.strip()) for row in rows]
    widest = max(map(len, layouts), default=0)
    full = [n for n, layout in enumerate(layouts) if len(layout) == widest]
    return widest > 1 and len({layouts[n] for n in full}) > 1 < len({len(rows[n]) for n in full})
