"""From the words and rules of a page to its lines, in reading order."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from ..document import Line, table_row
from ..linear import tidy
from .aligned import LastTable, Row, aligned_tables
from .formulas import gathered
from .ink import Block, Rule, Word, baselines, phrases
from .ruled import ruled_tables

_FARTHEST_COLUMN = 400


def laid_out(
    words: list[Word], across: list[Rule], down: list[Rule], place: str, last: LastTable
) -> list[Line]:
    words, across = gathered(words, across, down)
    tables, words = ruled_tables(words, across, down, place)
    items: list[Word | Block] = [*tables]
    for line in baselines(words):
        items += phrases(line, [rule.at for rule in down if rule.start < line[0].y - 2 < rule.end])
    lines: list[Line] = []
    for region in _regions(items):
        running: list[Word] = []
        for item in sorted(region, key=lambda item: item.y):
            if isinstance(item, Block):
                lines += _running(running, across, place, last) + item.lines
                running = []
            else:
                running.append(item)
        lines += [*_running(running, across, place, last), Line("", place)]
    return lines


def _regions(items: list[Word | Block]) -> list[list[Word | Block]]:
    """The page whole, or its two columns between whatever runs across both."""
    gutter = _gutter([item for item in items if isinstance(item, Word)])
    if gutter is None:
        return [items]
    wide = [item for item in items if item.left < gutter < item.right]
    regions: list[list[Word | Block]] = []
    was_wide = None
    for item in sorted(items, key=lambda item: item.y):
        is_wide = any(abs(item.y - other.y) < 3 for other in wide)
        if is_wide != was_wide:
            regions += [[], []]
        regions[-2 if is_wide or item.left < gutter else -1].append(item)
        was_wide = is_wide
    return regions


def _gutter(words: list[Word]) -> float | None:
    """Only prose shows a page to have two columns. A table has gaps down its middle too."""
    if not words:
        return None
    left, right = min(word.left for word in words), max(word.right for word in words)
    width = right - left
    prose = [
        word
        for word in words
        if 0.36 * width < word.right - word.left < 0.6 * width
        and sum(map(str.isalpha, word.text)) > 0.6 * len(word.text) > 12
    ]
    ends = [word.right for word in prose if word.left < left + 0.05 * width]
    starts = [word.left for word in prose if word.left > left + 0.4 * width]
    for side, shift in ((ends, 4), (starts, -4)):
        if len(side) < 5:
            continue
        gutter = sorted(side, reverse=shift < 0)[len(side) * 4 // 5] + shift
        top, bottom = min(word.y for word in prose), max(word.y for word in prose)
        level = [word for word in words if top <= word.y <= bottom]
        crossing = sum(word.left < gutter < word.right for word in level)
        if (
            crossing <= len(side) / 4
            and 4 < sum(word.left > gutter for word in level) < len(level) - 4
        ):
            return gutter
    return None


def _running(words: list[Word], across: list[Rule], place: str, last: LastTable) -> list[Line]:
    if not words:
        return []
    rows = baselines(words)
    margin = min(word.left for word in words)
    steps = [0, *(row[0].y - before[0].y for before, row in pairwise(rows))]
    usual = median(steps[1:] or [0])
    unit = 0.42 * median(word.size for word in words)
    lines: list[Line] = []
    done = 0
    for start, end, cells in (*aligned_tables(rows, across, last), (len(rows), 0, [])):
        for row, step in zip(rows[done:start], steps[done:start], strict=True):
            if step > max(1.9 * row[0].size, min(1.5 * usual, 3.6 * row[0].size)):
                lines.append(Line("", place))
            lines.append(Line(_spaced(row, margin, unit), place))
        if cells:
            table = [table_row([tidy(cell) for cell in row], place) for row in cells]
            lines += [Line("", place), *table, Line("", place)]
        done = end
    return lines


def _spaced(row: Row, margin: float, unit: float) -> str:
    pitches: Sequence[float] = [phrase.pitch for phrase in row if phrase.pitch]
    if len(pitches) > len(row) / 2:
        unit = pitches[-1]
    text = ""
    for phrase in row:
        column = min(int((phrase.left - margin) / unit + 0.5), _FARTHEST_COLUMN)
        text = (text and f"{text}  ").ljust(column) + tidy(phrase.text)
    return text
