"""Row numbers, as people write them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from .titles import read_title

_NUMBER = re.compile(
    r"[$*(#]{0,3}([^\W\d]{0,12})[ .:=_#{^(-]{0,4}(\d{1,4})(?:[.,]0*)?(?:st|nd|rd|th|[º°ª])?"
    r"(?:(?:-?[а-я]{1,2})? ([^\W\d]{3,12}))?[$*):}]{0,3}"
)
_ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")


@lru_cache(maxsize=1024)
def row_number(text: str) -> int | None:
    """The number in a cell such as 3, 3.0, "3rd", "Iteration 3" or x_3."""
    if text in _ROMAN:
        return _ROMAN.index(text) + 1
    if text in ("-1", "−1"):
        return -1
    found = _NUMBER.fullmatch(text)
    words = [word for word in found.group(1, 3) if word] if found else []
    is_counter = all(word in ("x", "p") or read_title(word).kind == "index" for word in words)
    return int(found[2]) if found and is_counter else None


def row_numbers(texts: Sequence[str]) -> list[int] | None:
    """A column as row numbers, if most of it is. A row without one follows its neighbour."""
    found = [row_number(text) for text in texts]
    known = [(place, number) for place, number in enumerate(found) if number is not None]
    if 2 * len(known) < max(1, sum(map(bool, texts))):
        return None
    numbers = [known[0][1] - known[0][0] - 1]
    for number in found:
        numbers.append(numbers[-1] + 1 if number is None else number)
    return numbers[1:]


def is_count(numbers: Sequence[int]) -> bool:
    """Whether the numbers of an untitled column look like row numbers."""
    steps = [later - earlier for earlier, later in pairwise(numbers)]
    return -1 <= numbers[0] <= 2 and all(step > 0 for step in steps) and steps[:1] in ([], [1])
