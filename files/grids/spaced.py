"""Tables whose cells are parted only by spaces, as programs print them and PDFs paste them."""

import re
from collections import Counter
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from .grid import Limits

_POWER = r"(?: ?[x×*·] ?10 ?(?:\^|\*\*)? ?[({]?[-+−–⁻]?[\d⁰¹²³⁴-⁹]{1,3}[)}]?(?!\S))"
_WORD = re.compile(
    rf'"[^"]{{0,80}}"|[^\s\[(]{{1,40}}?(?<=\d)(?= ?[×*·]| x ){_POWER}'
    r"|(?:\[[^\[\]]{0,80}\]|\([^()]{0,80}\)|\S)+"
)
_DIGITS = re.compile(r"[-+−–—\[( ]{0,4}[.,]?\d|(?:np|numpy)\.")
_FACTOR = re.compile(r"1\.0+e([-+]\d{2,3})")
_SIGNS = frozenset("-+−–—")
_LINKS = _SIGNS | frozenset("=/*·")


class Word(NamedTuple):
    text: str
    start: int
    end: int


def words(line: str) -> list[Word]:
    """The pieces of a line. Spaces inside brackets, quotes or a power of ten part nothing."""
    # Between wide gaps, "(1 + 2)/2 = 1.5" is one cell.
    has_working = "  " in line and re.search(" [=≈] ", line)
    pieces: list[Word] = []
    for phrase in _phrases(line) if has_working else [Word(line, 0, len(line))]:
        if has_working and len(re.findall(" [=≈] ", phrase.text)) == 1:
            pieces.append(phrase)
        else:
            found = _WORD.finditer(line, phrase.start, phrase.end)
            pieces += [Word(word[0].strip('"'), *word.span()) for word in found]
    return pieces


def _phrases(line: str) -> list[Word]:
    return [Word(found[0], *found.span()) for found in re.finditer(r"\S+(?: \S+)*", line)]


def read_spaced(lines: list[str], limits: Limits) -> tuple[list[list[str]], frozenset[int]]:
    """A row for each line, and the rows whose missing cells could not be placed."""
    limits.check_shape(len(lines), max(len(line.split()) for line in lines))
    split = _scaled([words(line) for line in lines])
    numeric = [_is_numeric(row) for row in split]
    if not any(numeric):
        return [re.split(r" {2,}", line.strip()) for line in lines], frozenset()
    rows: list[list[str]] = []
    loose: set[int] = set()
    for start, end in pairwise([0, *_ends_of_blocks(split, numeric), len(lines)]):
        block, short = _read_block(lines[start:end], split[start:end], numeric[start:end])
        rows += block
        loose |= {start + number for number in short}
    return rows, frozenset(loose)


def _ends_of_blocks(split: list[list[Word]], numeric: list[bool]) -> list[int]:
    """Each run of numbers, with the text above it, has a width and an alignment of its own."""
    filled = [n for n, row in enumerate(split) if row]
    ends = [a + 1 for a, b in pairwise(filled) if numeric[a] and not numeric[b]]
    return [end for end in ends if any(numeric[end:])]


def _read_block(
    lines: list[str], split: list[list[Word]], numeric: list[bool]
) -> tuple[list[list[str]], set[int]]:
    split = _with_signs(split, numeric)
    split = [_phrased(row) if keep else row for row, keep in zip(split, numeric, strict=True)]
    body = [row for row, is_numeric in zip(split, numeric, strict=True) if is_numeric]
    width = _width(body)
    spans = _spans([row for row in body if len(row) == width])
    aligned = spans is not None and any("  " in line.strip() for line in lines)
    rows: list[list[str]] = []
    loose: set[int] = set()
    for number, (line, row) in enumerate(zip(lines, split, strict=True)):
        if not numeric[number]:
            rows.append(_text_row(line, row, width, spans if aligned else None))
            continue
        placed = _placed(row, spans) if spans and aligned and len(row) < width else None
        rows.append(placed or [word.text for word in row])
        if len(row) < width and not placed:
            loose.add(number)
    return rows, loose


def _width(body: list[list[Word]]) -> int:
    """The longest row's length, unless that one alone is so long among many that are alike."""
    lengths = Counter(map(len, body))
    usual = max(lengths.values())
    return max(length for length, count in lengths.items() if 2 * count >= min(usual, 4) - 1)


def _scaled(split: list[list[Word]]) -> list[list[Word]]:
    """MATLAB and Octave print a matrix below a common factor, such as 1.0e+02 *."""
    power, rows = 0, []
    for row in split:
        if len(row) == 2 and row[1].text == "*" and (factor := _FACTOR.fullmatch(row[0].text)):
            power, row = int(factor[1]), []
        elif power and all(re.fullmatch(r"-?\d{1,9}(?:\.\d{1,20})?", word.text) for word in row):
            row = [word._replace(text=f"{Decimal(word.text).scaleb(power):f}") for word in row]
        else:
            power = 0
        rows.append(row)
    return rows


def _is_numeric(row: list[Word]) -> bool:
    numbers = sum(bool(_DIGITS.match(word.text)) for word in row)
    others = sum(word.text not in _SIGNS for word in row) - numbers
    if any(word.text == "=" for word in row):
        return False
    leading = next((n for n, word in enumerate(row) if not _DIGITS.match(word.text)), len(row))
    if leading == 1 < others and row[0].text[-1] in ".)":
        return False
    return numbers > others or leading > 2 or (numbers == others and leading > 0)


def _with_signs(split: list[list[Word]], numeric: list[bool]) -> list[list[Word]]:
    """Join "- 0,854" into one word, except where the dash is needed as a blank cell.

    A dash that is surely a sign in one row is a sign in all.
    """
    joined = [_signs_joined(row) for row in split]
    width = _width([row for row, keep in zip(joined, numeric, strict=True) if keep])
    signs = {
        word.text
        for row, shorter, keep in zip(split, joined, numeric, strict=True)
        if keep and len(row) > width == len(shorter)
        for word in row
        if word.text in _SIGNS
    }
    return [
        shorter if keep and (len(row) != width or any(w.text in signs for w in row)) else row
        for row, shorter, keep in zip(split, joined, numeric, strict=True)
    ]


def _signs_joined(row: list[Word]) -> list[Word]:
    joined: list[Word] = []
    for word in row:
        sign = joined[-1] if joined else None
        if sign and sign.text in _SIGNS and word.start - sign.end == 1 and word.text[:1].isdigit():
            joined[-1] = Word(sign.text + word.text, sign.start, word.end)
        else:
            joined.append(word)
    return joined


def _phrased(row: list[Word]) -> list[Word]:
    """A remark among the numbers, such as "keep left", is one cell."""
    cells: list[Word] = []
    for word in row:
        last = cells[-1] if cells else None
        is_close = last and word.start - last.end <= 1 + (word.text + last.text).isalpha()
        if last and is_close and _is_wordy(last) and _is_wordy(word):
            cells[-1] = Word(f"{last.text} {word.text}", last.start, word.end)
        else:
            cells.append(word)
    return cells


def _is_wordy(word: Word) -> bool:
    is_number = _DIGITS.match(word.text) or word.text.lower() in ("nan", "inf", "-inf", "none")
    return not is_number and word.text[:1] not in _SIGNS and word.text[:1] != "#"


def _spans(full: list[list[Word]]) -> list[tuple[int, int]] | None:
    """Where each column lies on the line, if the full rows leave gaps between all of them."""
    spans = [
        (min(word.start for word in column), max(word.end for word in column))
        for column in zip(*full, strict=True)
    ]
    apart = all(spans[n][1] <= spans[n + 1][0] for n in range(len(spans) - 1))
    return spans if apart else None


def _placed(row: list[Word], spans: list[tuple[int, int]]) -> list[str] | None:
    """The words in their columns, if each lies under exactly one."""
    cells = [""] * len(spans)
    for word in row:
        under = [n for n, (start, end) in enumerate(spans) if word.start < end and start < word.end]
        if len(under) != 1 or cells[under[0]]:
            return None
        cells[under[0]] = word.text
    return cells


def _text_row(
    line: str, row: list[Word], width: int, spans: list[tuple[int, int]] | None
) -> list[str]:
    """Titles over their columns. A title may hold spaces, and a column may have no title."""
    # With a backslash, pandas says that more columns follow below.
    row = row[:-1] if row and row[-1].text == "\\" else row
    phrases = _phrases(line.rstrip("\\ ")) if row else []
    if spans and len(phrases) == width - 1 > 1 and (cells := _placed(phrases, spans)):
        return cells
    for pieces in (phrases, row, _attached(row)):
        if len(pieces) == width:
            return [piece.text for piece in pieces]
    # The last titles may stand above columns that are blank throughout.
    filled = [phrase for phrase in phrases if spans and phrase.start < spans[-1][1]]
    for pieces in (
        (phrases, row, *[filled] * (len(filled) == width)) if spans and phrases[1:] else ()
    ):
        if cells := _placed(pieces, spans or []):
            return cells
    # R and pandas leave their row numbers untitled.
    for pieces in (phrases, _attached(row)):
        if len(pieces) == width - 1 > 1 and not re.search(r"[:.] ", line):
            return [piece.text for piece in pieces]
    # Titles that cannot be counted off against the columns would mislead.
    return [" ".join(phrase.text for phrase in phrases)]


def _attached(row: list[Word]) -> list[Word]:
    """Titles as a PDF pastes them: "f (x)", "a n" and "b - a" are one title each."""
    titles: list[Word] = []
    for word in row:
        trails = word.text.startswith("(") or (
            word.text in ("n", "k", "i") and len(titles) > 1 and len(titles[-1].text) == 1
        )
        is_linked = word.text in _LINKS or (titles and titles[-1].text[-1:] in _LINKS)
        if titles and (trails or is_linked):
            titles[-1] = Word(f"{titles[-1].text} {word.text}", titles[-1].start, word.end)
        else:
            titles.append(word)
    return titles
