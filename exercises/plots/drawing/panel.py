"""A framed part of a figure.

Lines are cut at the frame here, and not by a clip path. So the SVG has no IDs to clash when a
page holds several, and its source holds nothing that the picture does not show.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise, starmap

from . import pens
from .axes import Axis, drawable
from .figure import WIDTH, Figure, Text
from .lettering import Lettering, Point, text_width
from .pens import Pen

_MOST_LABELS = 14


class Panel:
    """It goes below what the figure already holds, and is drawn on in the units of its axes."""

    def __init__(self, figure: Figure, x: Axis, y: Axis, height: int | None, y_title: str) -> None:
        """With no `height`, both axes have the same scale."""
        self.figure, self.x, self.y = figure, x, y
        widest = max((text_width(words) for _, words in y.ticks), default=0)
        self.left = figure.left = max(figure.left, round(8 + widest))
        height = height or round((figure.right - self.left) * y.span / x.span)
        self.top = figure.bottom + 24
        self.bottom = figure.bottom = self.top + height
        self._x_scale = (figure.right - figure.left) / x.span
        self._y_scale = height / y.span
        self._view = (*sorted((x.start, x.end)), *sorted((y.start, y.end)))
        self._lettering = Lettering((self.left, self.top, WIDTH, self.bottom))
        self._draw_frame(y_title)

    def pixel(self, x: float, y: float) -> Point:
        return (
            self.left + (x - self.x.start) * self._x_scale,
            self.bottom - (y - self.y.start) * self._y_scale,
        )

    def shows(self, x: float, y: float) -> bool:
        left, right, low, high = self._view
        return left <= x <= right and low <= y <= high

    def number_x_axis(self, title: str) -> None:
        """Number the x axis. Panels that share it call this on the lowest only."""
        figure = self.figure
        for value, words in self.x.ticks:
            x = self.pixel(value, self.y.start)[0]
            if text_width(words) / 2 < min(x, WIDTH - x):
                figure.texts.append(Text(round(x), self.bottom + 16, words))
        middle = (figure.left + figure.right) // 2
        figure.texts.append(Text(middle, self.bottom + 33, title, colour=pens.INK))
        figure.bottom = self.bottom + 42

    def line(self, points: Sequence[Point], pen: Pen, key: str = "") -> None:
        """Join `points`, leaving a gap at each that is not a number."""
        if all(starmap(self.shows, points)):
            strokes = [points] if len(points) > 1 else []
        else:
            strokes = self._visible_strokes(points)
        for stroke in strokes:
            pixels = list(starmap(self.pixel, stroke))
            self.figure.draw(pen, "M" + "L".join([f"{x:.1f} {y:.1f}" for x, y in pixels]))
            if pen is not pens.GUIDE:
                self._lettering.lines += pairwise(pixels)
        self.figure.key(key, pen)

    def segments(self, pairs: Iterable[tuple[Point, Point]], pen: Pen, key: str) -> None:
        """Draw many short lines that are known to be in view."""
        pixel = self.pixel
        ends = ((*pixel(*start), *pixel(*end)) for start, end in pairs)
        if path := "".join(f"M{x:.1f} {y:.1f} {u:.1f} {v:.1f}" for x, y, u, v in ends):
            self.figure.draw(pen, path)
        self.figure.key(key, pen)

    def band(self, start: float, end: float) -> None:
        """Shade the panel between two values of x."""
        start, end = max(start, self.x.start), min(end, self.x.end)
        if (end - start) * self._x_scale >= 1:
            left, right = self.pixel(start, 0)[0], self.pixel(end, 0)[0]
            path = f"M{left:.1f} {self.top + 1}H{right:.1f}V{self.bottom - 1}H{left:.1f}z"
            self.figure.draw(pens.BAND, path)

    def mark(self, points: Iterable[Point], pen: Pen, key: str = "") -> None:
        """Put a marker on each of `points` that is in view."""
        for point in {self.pixel(*point): point for point in points if self.shows(*point)}.values():
            self.put(point, pen)
        self.figure.key(key, pen)

    def put(self, point: Point, pen: Pen) -> None:
        """Put a marker on a point that is known to be in view."""
        x, y = self.pixel(*point)
        self.figure.draw(pen, f"M{x:.1f} {y:.1f}{pen.shape}")
        self._lettering.add_marker(x, y)

    def label(self, labelled: Iterable[tuple[Point, str]]) -> None:
        """Write beside points, once all are marked. Where there is no room, the earlier wins."""
        done: list[Point] = []
        for point, words in labelled:
            if not self.shows(*point):
                continue
            x, y = self.pixel(*point)
            # A second label on what looks like one marker would seem to belong to another.
            if all(abs(x - u) > 6 or abs(y - v) > 6 for u, v in done):
                done.append((x, y))
                if place := self._lettering.place(x, y, words):
                    self.figure.labels.append(Text(round(place[0]), round(place[1] + 4), words))
            if len(done) == _MOST_LABELS:
                break

    def _visible_strokes(self, points: Sequence[Point]) -> list[list[Point]]:
        strokes: list[list[Point]] = []
        low, high = self._view[2:]
        inside = list(starmap(self.shows, points))
        for (start, end), both in zip(pairwise(points), pairwise(inside), strict=True):
            if start[1] > high < end[1] or start[1] < low > end[1]:
                continue
            if part := (start, end) if all(both) else self._visible_part(start, end):
                if not strokes or strokes[-1][-1] is not part[0]:
                    strokes.append([part[0]])
                strokes[-1].append(part[1])
        return strokes

    def _visible_part(self, start: Point, end: Point) -> tuple[Point, Point] | None:
        if not all(map(drawable, (*start, *end))):
            return None
        for which, (low, high) in enumerate((self._view[:2], self._view[2:])):
            if max(start[which], end[which]) < low or min(start[which], end[which]) > high:
                return None
            start, end = _pull(start, end, which, low, high), _pull(end, start, which, low, high)
        return start, end

    def _draw_frame(self, y_title: str) -> None:
        figure = self.figure
        left, right = figure.left, figure.right
        for value, _ in self.x.ticks:
            x = self.pixel(value, self.y.start)[0]
            figure.draw(pens.GRID, f"M{x:.1f} {self.top}V{self.bottom}")
        for value, words in self.y.ticks:
            y = self.pixel(self.x.start, value)[1]
            figure.draw(pens.GRID, f"M{left} {y:.1f}H{right}")
            figure.texts.append(Text(left - 6, round(y + 4), words, "end"))
        figure.draw(pens.FRAME, f"M{left} {self.top}H{right}V{self.bottom}H{left}z")
        figure.texts.append(Text(left, self.top - 6, y_title, "start", pens.INK))


def _pull(point: Point, other: Point, which: int, low: float, high: float) -> Point:
    """`point`, moved towards `other` until its coordinate `which` is in range."""
    if low <= point[which] <= high:
        return point
    edge = low if point[which] < low else high
    # Measured from the other end, since this one may be too far off to subtract from.
    share = (edge - other[which]) / (point[which] - other[which])
    along = other[1 - which] + share * (point[1 - which] - other[1 - which])
    return (edge, along) if which == 0 else (along, edge)
