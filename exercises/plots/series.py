"""The pictures of methods in several variables that need no plane."""

import math
from collections.abc import Iterator

from ...reference import Trace
from .drawing import Figure, Panel, Point, around, counting, pens, sample, symbol, within_reach
from .drawing.labels import typeset
from .floats import in_floats, line_of
from .graph import draw_curve
from .run import Run

_HEIGHT = 240
_MOST_MARKERS = 30
_ACROSS, _UP = 16, 9
"""The number of dashes in a field of slopes."""


def components(figure: Figure, run: Run, trace: Trace) -> str:
    variables = run.problem.variables
    series = [[(k, row[name]) for k, row in run.rows.items()] for name in variables]
    values = [row[name] for row in run.rows.values() for name in variables]
    if trace.failed:
        values = within_reach(values[: 2 * len(variables)], values, 6)
    x = counting(min(run.rows), max(run.rows))
    panel = Panel(figure, x, around(values, 0.1), _HEIGHT, "Entries of the iterate")
    for n, (name, points) in enumerate(zip(variables, series, strict=True)):
        line, marker = pens.series_line(n), pens.series_marker(n)
        panel.line(points, line)
        panel.mark(points[:: math.ceil(len(points) / _MOST_MARKERS)], marker)
        figure.key(symbol(run.problem, name), line, marker)
    panel.number_x_axis(run.counter)
    return "each entry of the iterate, row by row"


def slopes(figure: Figure, run: Run, trace: Trace) -> str:
    """The steps of an initial value problem, in the field of its slopes."""
    time, value = run.problem.variables
    path = [(row[time], row[value]) for row in run.rows.values()]
    x, y = around(run.column(time), 0.06), around(run.column(value), 0.15)
    panel = Panel(figure, x, y, _HEIGHT, symbol(run.problem, value))
    panel.segments(_dashes(run, panel), pens.CONTOUR, "slope")
    panel.line(path, pens.PATH)
    panel.mark(path[:: math.ceil(len(path) / _MOST_MARKERS)], pens.POINT, "computed value")
    panel.number_x_axis(symbol(run.problem, time))
    return "the computed values in the field of slopes"


def _dashes(run: Run, panel: Panel) -> Iterator[tuple[Point, Point]]:
    function = in_floats(run.problem, "f")
    width, height = panel.x.span / _ACROSS, panel.y.span / _UP
    for t in (panel.x.start + (n + 0.5) * width for n in range(_ACROSS)):
        for y in (panel.y.start + (n + 0.5) * height for n in range(_UP)):
            if math.isfinite(slope := function(t, y)):
                half = 0.3 / math.hypot(1 / width, slope / height)
                yield (t - half, y - half * slope), (t + half, y + half * slope)


def trials(figure: Figure, run: Run, trace: Trace) -> str:
    """f along a line, with the step lengths that were tried and the bound on each."""
    problem, function = run.problem, in_floats(run.problem, "f")
    start, direction = line_of(problem)

    def along(t: float) -> float:
        return function(*(p + t * d for p, d in zip(start, direction, strict=True)))

    tried = [(row["t"], row["fx"]) for row in run.rows.values()]
    bounds = sorted([(0.0, along(0)), *((row["t"], row["bound"]) for row in run.rows.values())])
    x = around([0, *run.column("t")], 0.06)
    near = [along(0), *(along(t) for t, _ in bounds[1:2]), *run.column("bound")]
    heights = within_reach(near, [along(x.end * n / 20) for n in range(20)], 2)
    panel = Panel(figure, x, around(heights, 0.12), _HEIGHT, typeset("φ(t)"))
    draw_curve(panel, sample(along, x))
    panel.line(bounds, pens.PATH, "bound")
    panel.mark(tried, pens.POINT, f"trial of row {run.counter}")
    if trace.stopped == "accepted":
        panel.mark(tried[-1:], pens.RESULT, "accepted")
    panel.label(zip(tried, map(str, run.rows), strict=True))
    if not all(panel.shows(*point) for point in tried):
        figure.note("Some trials lie beyond the picture.")
    panel.number_x_axis("t")
    return "along the line, with each trial and its bound"
