"""Writing beside the markers of a panel, clear of other writing and, if it can be, of lines."""

from collections.abc import Iterable
from functools import lru_cache

Point = tuple[float, float]
Box = tuple[float, float, float, float]
"""Left, top, right and bottom, in pixels."""

_NARROW, _WIDE = frozenset(" .,:;()[]′fijlrt"), frozenset("mwMW=−+%")
_CJK = "\u2e80"
_BESIDE = ((0, -14), (0, 15), (1, -10), (-1, -10), (1, 11), (-1, 11), (1, 0), (-1, 0))
_CELL = 5


@lru_cache(maxsize=4096)
def text_width(words: str) -> float:
    """In pixels, for the widest of the fonts that a reader's system may pick."""
    return sum(4.6 if c in _NARROW else 12 if c in _WIDE or c >= _CJK else 8.2 for c in words)


class Lettering:
    """What a panel already holds, in pixels."""

    def __init__(self, frame: Box) -> None:
        self._frame = frame
        self._taken: list[Box] = []
        self._inked: set[tuple[int, int]] = set()
        self.lines: list[tuple[Point, Point]] = []

    def add_marker(self, x: float, y: float) -> None:
        self._taken.append((x - 4, y - 4, x + 4, y + 4))

    def place(self, x: float, y: float, words: str) -> Point | None:
        """Take a place for `words` beside a marker, and give its centre. None if all are taken."""
        self._ink()
        half = text_width(words) / 2
        best = None
        for side, rise in _BESIDE:
            u, v = x + side * (half + 7), y + rise
            # The gap at each side keeps a 4 and a 6 from reading as 46.
            box = (u - half - 2.5, v - 6, u + half + 2.5, v + 6)
            if self._is_free(box):
                crossed = len(self._inked.intersection(_cells(box))) if self._inked else 0
                if best is None or crossed < best[0]:
                    best = (crossed, (u, v), box)
                if not crossed:
                    break
        if best is None:
            return None
        self._taken.append(best[2])
        return best[1]

    def _is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        a, b, c, d = self._frame
        if left < a or top < b or right > c or bottom > d:
            return False
        for a, b, c, d in self._taken:
            if left < c and a < right and top < d and b < bottom:
                return False
        return True

    def _ink(self) -> None:
        for (x, y), (u, v) in self.lines:
            across, down = (u - x) / _CELL, (v - y) / _CELL
            x, y, count = x / _CELL, y / _CELL, int(max(abs(across), abs(down))) + 1
            for n in range(count):
                self._inked.add((int(x + across * n / count), int(y + down * n / count)))
        self.lines.clear()


def _cells(box: Box) -> Iterable[tuple[int, int]]:
    left, top, right, bottom = box
    rows = range(int((top + 2) / _CELL), int((bottom - 2) / _CELL) + 1)
    columns = range(int((left + 3) / _CELL), int((right - 3) / _CELL) + 1)
    return [(column, row) for column in columns for row in rows]
