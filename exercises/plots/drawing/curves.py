"""Sampling a function for drawing, with gaps at its poles and outside its domain."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from .axes import Axis, around, drawable, within_reach
from .lettering import Point

Function = Callable[[float], float]

_PIECES, _HALVINGS = 96, 12


def sample(function: Function, axis: Axis) -> list[Point]:
    """Points along the curve. One whose y is nan marks a gap."""
    step = axis.span / _PIECES
    xs = [axis.start + step * n for n in range(_PIECES)] + [axis.end]
    points = [(x, function(x)) for x in xs]
    rises = [end[1] - start[1] for start, end in pairwise(points)]
    sizes = sorted(filter(drawable, map(abs, rises)))
    usual = sizes[len(sizes) // 2] if sizes else 0.0
    curve = [points[0]]
    has_value = [drawable(y) for _, y in points]
    for n, (start, end) in enumerate(pairwise(points)):
        if has_value[n] != has_value[n + 1]:
            curve += _towards_edge(function, start, end)
        elif abs(rises[n]) > 4 * usual and _stands_out(rises, n):
            curve += _across_jump(function, start, end)
        curve.append(end)
    return curve


def height_for(curve: Sequence[Point], needed: Iterable[float]) -> Axis:
    """A y axis that shows the `needed` values and the curve, short of any spike at a pole."""
    heights = sorted(y for _, y in curve if drawable(y))
    cut = len(heights) // 5
    usual = heights[cut : len(heights) - cut]
    # A method that closes in on a pole needs values beside which the curve would be flat.
    core = within_reach(usual, needed, 4) if poles(curve) else [*usual, *needed]
    return around(within_reach(core, heights, 1.0), 0.1)


def poles(curve: Sequence[Point]) -> list[float]:
    """Where a sampled curve breaks off and at once resumes: at a pole or a jump."""
    return [
        x
        for (_, before), (x, y), (_, after) in zip(curve, curve[1:], curve[2:], strict=False)
        if not drawable(y) and drawable(before) and drawable(after)
    ]


def _stands_out(rises: Sequence[float], n: int) -> bool:
    """Whether a step goes against its neighbours or dwarfs them, as no smooth one does."""
    neighbours = [*rises[max(0, n - 1) : n], *rises[n + 1 : n + 2]]
    return all(rise * rises[n] <= 0 or abs(rises[n]) > 3 * abs(rise) for rise in neighbours)


def _towards_edge(function: Function, start: Point, end: Point) -> list[Point]:
    """Points that close in on the end of the domain, which lies between `start` and `end`."""
    inside, outside = (start[0], end[0]) if drawable(start[1]) else (end[0], start[0])
    found = []
    for _ in range(_HALVINGS):
        x = (inside + outside) / 2
        if drawable(y := function(x)):
            inside = x
            found.append((x, y))
        else:
            outside = x
    return sorted(found)


def _across_jump(function: Function, start: Point, end: Point) -> list[Point]:
    """Points inside a steep step, with a gap if the step does not shrink as it is halved."""
    first, found = abs(end[1] - start[1]), []
    for _ in range(_HALVINGS):
        x = (start[0] + end[0]) / 2
        middle = (x, function(x))
        if not drawable(middle[1]):
            return sorted([*found, (x, math.nan)])
        found.append(middle)
        if abs(middle[1] - start[1]) > abs(end[1] - middle[1]):
            end = middle
        else:
            start = middle
    if abs(end[1] - start[1]) > first / 2:
        found.append(((start[0] + end[0]) / 2, math.nan))
    return sorted(found)
