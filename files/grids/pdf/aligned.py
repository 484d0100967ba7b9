"""Tables that only the steady alignment of their columns marks out."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, pairwise
from statistics import median

from ..flow import NUMBER, SIGNS, continues, unwrapped
from .ink import Rule, Word, text_of

Row = list[Word]
"""The phrases of one line."""
Span = tuple[float, float]

_VALUE = re.compile(r"[-–+(\[ ]{0,4}[.,]?\d|[-–—…]+$|(?i:nan|inf|none)$")


@dataclass
class LastTable:
    """It may go on at the top of the next page, where a row or two do not show its columns."""

    columns: list[Span] = field(default_factory=list)
    titles: list[list[str]] = field(default_factory=list)
    """One row, or none."""


def aligned_tables(
    lines: Sequence[Row], across: list[Rule], last: LastTable
) -> list[tuple[int, int, list[list[str]]]]:
    """For each table: its first line, the line after its last, and its rows."""
    tables = []
    done = 0
    for start, end in _bodies(lines):
        columns = _columns(lines[start:end])
        first = _first_title(lines, range(start, end), done, columns, across)
        titles = [_parted(line, columns) for line in lines[first:start]]
        letters = _letters(phrase.text for line in titles for phrase in line)
        is_alike = not titles or letters == _letters(chain(*last.titles))
        if goes_on := first < 3 and is_alike and _fit(columns, last.columns):
            columns, heads = last.columns, last.titles * bool(titles)
        else:
            columns = _with_blank_columns(columns, max(titles, key=len, default=[]))
            stacked = list(zip(*(_placed(line, columns) for line in titles), strict=True))
            heads = [list(map(unwrapped, stacked))] * bool(titles)
        body = [_placed(line, columns) for line in lines[start:end]]
        is_parted = all(
            sum(map(bool, row)) == len(line)
            for row, line in zip(body, lines[start:end], strict=True)
        )
        heights = [line[0].y / lines[start][0].size for line in lines[start:end]]
        rows = heads + rejoined(body, heights)
        if is_parted and (goes_on or (len(rows) > 1 and any(all(row[1:]) for row in rows))):
            last.columns, last.titles = columns, last.titles if goes_on else heads
            tables.append((first, end, _kept_apart(rows)))
            done = end
    return tables


def rejoined(lines: list[list[str]], heights: Sequence[float] = ()) -> list[list[str]]:
    """Rows from lines of cells, of which some hold only what did not fit on the line before."""
    rows: list[list[str]] = []
    widest = max((below - above for above, below in pairwise(heights)), default=0)
    for number, line in enumerate(lines):
        last = rows[-1] if rows else []
        both = [(start, rest) for start, rest in zip(last, line, strict=False) if start and rest]
        step = heights[number] - heights[number - 1] if heights else 1.2
        numbers = [pair for pair in both if not "".join(pair).isalpha()]
        is_wrapped = step < 1.6 and numbers and all(continues(*pair) for pair in numbers)
        # A cell of one line stands halfway between the two lines of its neighbour.
        is_between = step < 0.85 and not any(_VALUE.match(rest) for _, rest in both)
        ahead = heights[number + 1] - heights[number] if number + 1 < len(heights) else 9
        is_remark = step < min(1.6, ahead + 0.1) and not (line[0] or any(map(_VALUE.match, line)))
        # A line that fills the first column again is a new row, unless it is short and close.
        is_short = step < 0.9 * widest and len(both) < sum(map(bool, last))
        is_new = last and last[0] and line[0] and not is_short
        if rows and (is_between or is_remark or (is_wrapped and not is_new)):
            rows[-1] = [unwrapped(pair) for pair in zip(last, line, strict=True)]
        else:
            rows.append(line)
    return rows


def _bodies(lines: Sequence[Row]) -> list[tuple[int, int]]:
    """The runs of lines of values. Type of fixed width shows its columns as it stands."""
    # A line has values (v), or what wrapped: a number's start (s) or end (n), or words (w).
    kinds = ""
    margin = 0.0
    for number, line in enumerate(lines):
        step = line[0].y - lines[number - 1][0].y if number else 0
        # The lines of a row overlap where its cells are centred and only some of them wrap.
        row = [
            phrase
            for other in lines[max(0, number - 1) : number + 2]
            if abs(other[0].y - line[0].y) < 0.85 * line[0].size
            for phrase in other
        ]
        values = sum(bool(_VALUE.match(phrase.text)) for phrase in row)
        is_fixed = all(phrase.pitch for phrase in line)
        is_equation = any(phrase.text.endswith("=") or phrase.text[0] == "=" for phrase in row)
        if values >= max(2, len(row) / 2) and not (is_fixed or is_equation):
            kind = "v"
        elif len(line) == 1 and _goes_on(line[0], lines[number + 1 : number + 2]):
            kind = "s"
        elif len(line) == 1 and NUMBER.fullmatch(line[0].text) and step < 1.6 * line[0].size:
            kind = "n"
        elif not values and len(line) < 3 and step < 2.2 * line[0].size and line[0].left > margin:
            kind = "w"
        else:
            kind = " "
        margin = min(phrase.right for phrase in row) if kind == "v" else margin
        kinds += kind.upper() if step > 3.6 * line[0].size else kind
    return [found.span() for found in re.finditer("(?:[sS]v|[vV])(?:w{0,2}[vsn])*", kinds)]


def _goes_on(start: Word, below: Sequence[Row]) -> bool:
    return start.text in SIGNS or any(
        rest.y - start.y < 1.6 * start.size
        and rest.left < start.right
        and start.left < rest.right
        and continues(start.text, rest.text)
        for line in below
        for rest in line
    )


def _columns(lines: Sequence[Row]) -> list[Span]:
    columns: list[Span] = []
    for left, right in sorted((phrase.left, phrase.right) for line in lines for phrase in line):
        if columns and left < columns[-1][1] + 1:
            columns[-1] = (columns[-1][0], max(right, columns[-1][1]))
        else:
            columns.append((left, right))
    return columns


def _under(phrase: Word, columns: list[Span]) -> list[int]:
    return [
        n for n, (left, right) in enumerate(columns) if phrase.left < right and left < phrase.right
    ]


def _fit(columns: list[Span], others: list[Span]) -> bool:
    met = [
        [n for n, (a, b) in enumerate(others) if left < b and a < right] for left, right in columns
    ]
    return all(len(found) == 1 for found in met) and len({n for (n,) in met}) == len(met)


def _letters(texts: Iterable[str]) -> list[str]:
    """What titles come to, however they are parted and wrapped."""
    return sorted("".join(texts).replace(" ", ""))


def _first_title(
    lines: Sequence[Row], body: range, done: int, columns: list[Span], across: list[Rule]
) -> int:
    """The first of the lines above a body that hold its titles."""
    first = start = body.start
    heights = [lines[n][0].y / lines[start][0].size for n in body if len(lines[n]) > 1]
    # The lines of a title that wraps are closer together than rows are.
    wrapping = max(0.85, 0.9 * median([b - a for a, b in pairwise(heights)] or [0]))
    for number in range(start - 1, max(done, start - 5) - 1, -1):
        line, below = _parted(lines[number], columns), lines[number + 1]
        step = (below[0].y - line[0].y) / line[0].size
        if number < start - 1 and any(line[0].y < rule.at < below[0].y for rule in across):
            break
        is_full = len(line) == len(columns)
        if step > (3.6 if number == start - 1 else 1.5) or (
            not is_full and any(len(_under(phrase, columns)) > 1 for phrase in line)
        ):
            break
        if len(line) > 1 or (first < start and step < wrapping):
            first = number
        elif first < start:
            break
    return first


def _parted(titles: Row, columns: list[Span]) -> Row:
    """Titles that stand as close as words do, parted at the gap nearest to each gutter."""
    if len(titles) >= len(columns) > 1:
        # Some stand over blank columns, so each is parted among the columns under it.
        under = ([columns[n] for n in _under(title, columns)] for title in titles)
        return [
            part for title, own in zip(titles, under, strict=True) for part in _parted([title], own)
        ]
    words = [word for phrase in titles for word in phrase.parts]
    gaps = [
        n for n in range(1, len(words)) if words[n].left - words[n - 1].right > 0.22 * words[n].size
    ]
    if len(titles) >= len(columns) or not len(columns) - 1 <= len(gaps) < 3 * len(columns):
        return titles
    cuts = []
    for (_, left), (right, _) in pairwise(columns):
        within = [n for n in gaps if words[n].left > left and words[n - 1].right < right]
        if not within:
            return titles
        cuts.append(max(within, key=lambda n: words[n].left - words[n - 1].right))
    if len(set(cuts)) < len(cuts):
        return titles
    groups = (words[start:end] for start, end in pairwise([0, *sorted(cuts), len(words)]))
    return [replace(group[0], text=text_of(group), right=group[-1].right) for group in groups]


def _with_blank_columns(columns: list[Span], titles: Row) -> list[Span]:
    if len(titles) <= len(columns):
        return columns
    return sorted(columns + [(t.left, t.right) for t in titles if not _under(t, columns)])


def _placed(line: Row, columns: list[Span]) -> list[str]:
    if len(line) == len(columns) and not any(_VALUE.match(phrase.text) for phrase in line):
        return [phrase.text for phrase in line]
    cells = [""] * len(columns)
    for phrase in line:
        apart = [max(left - phrase.right, phrase.left - right) for left, right in columns]
        nearest = apart.index(min(apart))
        cells[nearest] = f"{cells[nearest]} {phrase.text}".strip()
    return cells


def _kept_apart(rows: list[list[str]]) -> list[list[str]]:
    """Tables side by side repeat their titles. A blank column goes between them."""
    titles = rows[0]
    if _VALUE.match(titles[0]) or not titles[0]:
        return rows
    starts = [n for n, title in enumerate(titles) if title == titles[0]]
    parts = list(pairwise([*starts, len(titles)]))
    if min(end - start for start, end in parts) < 2:
        return rows
    return [[cell for start, end in parts for cell in ("", *row[start:end])][1:] for row in rows]
