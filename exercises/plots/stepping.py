"""The pictures of methods that move one point: tangents, secants and cobwebs."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from ...reference import Trace
from .drawing import Figure, Panel, Point, applied, around, drawable, iterate, pens, sample, symbol
from .floats import in_floats
from .graph import (
    MOST_LINES,
    draw_curve,
    draw_fits,
    graph,
    mark_result,
    note_what_is_off,
    on,
    window,
)
from .run import Row, Run

_MOST_POINTS = 12


def tangents(figure: Figure, run: Run, trace: Trace) -> str:
    slope = in_floats(run.problem, "dg")
    slopes = ((k, slope(row["x"])) for k, row in _leading_on(run, trace))
    return sloped(figure, run, slopes, "tangent")


def secants(figure: Figure, run: Run, trace: Trace) -> str:
    slopes = []
    for (_, before), (k, row) in pairwise(_leading_on(run, trace)[: MOST_LINES + 1]):
        old, new = on(run, before["x"]), on(run, row["x"])
        if old[0] != new[0]:
            slopes.append((k, (new[1] - old[1]) / (new[0] - old[0]), old[0]))
    sloped(figure, run, slopes, "secant")
    return "with the secant through each two points, which leads to the next"


def sloped(figure: Figure, run: Run, slopes: Iterable[tuple[Any, ...]], name: str) -> str:
    """Each of `slopes` has a row, the slope of its line, and any other x that the line reaches."""
    xs = run.column("x")
    xs = xs[:_MOST_POINTS] + (xs[-3:] if run.result and len(xs) > _MOST_POINTS else [])
    panel = graph(figure, run, window(run, xs), xs, [0])
    for x in dict.fromkeys(xs[:_MOST_POINTS]):
        panel.line([(x, 0), on(run, x)], pens.GUIDE)
    lines = ((k, _reaching_zero(panel, on(run, run.rows[k]["x"]), *line)) for k, *line in slopes)
    draw_fits(panel, run, name, lines)
    _mark_iterates(panel, run)
    return f"with the {name} that leads from each point to the next"


def cobweb(figure: Figure, run: Run, trace: Trace) -> str:
    xs = run.column("x")
    axis = window(run, xs)
    variable = run.problem.variables[0]
    panel = Panel(figure, axis, around([axis.start, axis.end], 0), 330, applied(run.problem, "f"))
    panel.line([(axis.start, axis.start), (axis.end, axis.end)], pens.DROPPED)
    draw_curve(panel, sample(run.function, axis))
    web = [(xs[0], xs[0])] if xs else []
    for x, following in pairwise(xs):
        web += [(x, following), (following, following)]
    panel.line(web, pens.PATH)
    figure.key(symbol(run.problem, "f"), pens.CURVE)
    figure.key(f"y = {variable}", pens.DROPPED)
    figure.key("iteration", pens.PATH)
    on_diagonal = [((x, x), iterate(run.problem, k)) for k, x in run.points()]
    panel.mark((point for point, _ in on_diagonal), pens.POINT)
    mark_result(panel, run, run.result.get("x"))
    panel.label(on_diagonal)
    note_what_is_off(panel, run)
    panel.number_x_axis(variable)
    return f"with the line y = {variable} and the cobweb that the iteration draws between them"


def _leading_on(run: Run, trace: Trace) -> list[tuple[int, Row]]:
    # A run that fails does so on its last line, such as a level one.
    return list(run.rows.items())[: None if trace.failed else -1]


def _mark_iterates(panel: Panel, run: Run) -> None:
    points = list(run.points())
    if sum(x in panel.x for _, x in points) > _MOST_POINTS:
        panel.figure.note(f"The first {_MOST_POINTS} of {len(points)} points are marked.")
        points = points[:_MOST_POINTS]
    panel.mark((on(run, x) for _, x in points), pens.POINT)
    panel.mark(((x, 0) for _, x in points), pens.END)
    mark_result(panel, run, 0)
    panel.label(((x, 0), iterate(run.problem, k)) for k, x in points)
    note_what_is_off(panel, run)
    panel.number_x_axis(run.problem.variables[0])


def _reaching_zero(panel: Panel, point: Point, slope: float, *also: float) -> Sequence[Point]:
    """The line through `point` as far as its zero and `also`, and a little further."""
    x, y = point
    zero = x - y / slope if slope else float("nan")
    xs = [x, zero, *also] if drawable(zero) else [panel.x.start, panel.x.end]
    room = panel.x.span / 25
    ends = (max(min(xs) - room, panel.x.start), min(max(xs) + room, panel.x.end))
    return [(end, y + slope * (end - x)) for end in ends]
