"""What stands on a page, in points. The text runs along x, and y grows down the page."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..document import Line

# TeX sets a decimal comma as a list's, with a thin space, and 1e-3 as a subtraction.
_DECIMAL_COMMA = re.compile(r"(?:(?<![\d.,(\[_^])(?<!, )(?<![e(\[]-)\d+, \d+[^\s.,]*|\d, \d+;)$")
_NUMBERS = re.compile(r"[\d\]][(\[]?-?\d")
_WORDS = re.compile(r"[\w)}|\]](?:[(\[]?-?\d|[\w|])")
_EXPONENT = re.compile(r"(?<=\d)([eE]) ([-+]) (?=\d{1,3}(?![.\d]))")


@dataclass(slots=True)
class Word:
    """A run of text on one baseline: a word, or several that have been joined."""

    text: str
    left: float
    right: float
    y: float
    size: float
    pitch: float = 0
    """The width of a character, if the font has only one."""
    is_spaced: bool | None = None
    """Whether a space stands before it. None where the writer may have left only a gap."""
    parts: tuple["Word", ...] = ()
    """The words that were joined in it."""

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


class Rule(NamedTuple):
    """A straight stroke, across the page or down it."""

    at: float
    start: float
    end: float


class Block(NamedTuple):
    lines: list[Line]
    left: float
    right: float
    y: float


def baselines(words: Iterable[Word]) -> list[list[Word]]:
    """The words in lines, from the top down and each from the left."""
    lines: list[list[Word]] = []
    y = size = 0.0
    for word in sorted(words, key=lambda word: word.y):
        if not lines or word.y - y > 0.38 * min(size, word.size):
            lines.append([])
            y, size = word.y, word.size
        lines[-1].append(word)
    return [sorted(line, key=lambda word: word.left) for line in lines]


def spaces(before: Word, word: Word) -> int:
    """How many spaces a gap looks like. Two or more part columns."""
    gap = word.left - before.right
    seam = before.text[-1] + word.text[:3]
    count = int(gap / word.pitch + 0.45) if before.pitch and word.pitch else None
    if count and abs(gap / word.pitch - count) < 0.02:
        return count
    # PDFium loses a space that is set on its own, so only numbers are parted by so small a gap.
    least = 0.2 if _NUMBERS.match(seam) else 0.35
    if word.is_spaced is False and gap > least * word.size and _WORDS.match(seam):
        return max(2, count or 0)
    if count is not None:
        return max(0, count)
    gap /= max(before.size, word.size)
    if gap > (0.75 if not _NUMBERS.match(seam) else 0.45 if word.is_spaced else 0.25):
        return 2
    return int(gap > 0.15)


def phrases(line: Sequence[Word], walls: Sequence[float] = ()) -> list[Word]:
    """A line's words, joined up to each wide gap or upright rule."""
    joined: list[Word] = []
    for before, word in zip((None, *line), line, strict=False):
        count = 2 if before is None else spaces(before, word)
        if count > 1 or (walls and any(joined[-1].right - 1 < x < word.left + 1 for x in walls)):
            joined.append(Word(word.text, word.left, word.right, word.y, word.size, word.pitch))
        else:
            last = joined[-1]
            is_thin = count and word.left - last.right < 0.19 * word.size
            if is_thin and _DECIMAL_COMMA.search(f"{last.text[-20:]} {word.text}"):
                count = 0
            last.text += " " * count + word.text
            last.right = max(last.right, word.right)
            last.pitch = last.pitch and word.pitch
            if word.size > last.size:
                last.size, last.y = word.size, word.y
        joined[-1].parts += (word,)
    for phrase in joined:
        if " " in phrase.text:
            phrase.text = _EXPONENT.sub(r"\1\2", phrase.text)
    return joined


def text_of(line: Sequence[Word]) -> str:
    return " ".join(phrase.text for phrase in phrases(line))
