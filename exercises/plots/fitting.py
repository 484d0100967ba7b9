"""The pictures of methods that fit a polynomial and go to its extreme."""

import math
from collections.abc import Sequence

from ...reference import Trace
from .bracketing import over_interval
from .drawing import Axis, Figure, Function, Point, drawable, pens
from .graph import MOST_LINES, draw_fits, graph, mark_evaluations, note_what_is_off, window
from .lanes import draw_brackets
from .run import Row, Run
from .stepping import sloped

_PIECES = 24


def parabolas(figure: Figure, run: Run, trace: Trace) -> str:
    by_differences = "f_plus" in run.problem.all_columns
    rows = list(run.rows.items())[: -1 if by_differences and not trace.failed else None]
    nodes = {k: _nodes(run, row) for k, row in rows[:MOST_LINES]}
    if by_differences and run.problem.goal == "root":
        slopes = ((k, _slope(three[0], three[2])) for k, three in nodes.items())
        return sloped(figure, run, slopes, "estimated tangent")
    points = list(run.points())
    fits = {k: _parabola(*three) for k, three in nodes.items()}
    vertices = {k: run.rows.get(k + by_differences, Row())["x"] for k in nodes}
    xs = [x for _, x in points]
    x = window(run, [min(xs[:3]), max(xs[:3]), *xs] if run.end_columns else xs)
    lowest = [fits[k](vertex) for k, vertex in vertices.items() if vertex in x]
    panel = graph(figure, run, x, xs, lowest)
    spans = {k: [three[0][0], three[2][0], vertices[k]] for k, three in nodes.items()}
    draw_fits(panel, run, "parabola", ((k, _arc(fits[k], spans[k], x, 0.2)) for k in fits))
    for k, vertex in vertices.items():
        panel.line([(vertex, fits[k](vertex)), (vertex, run.function(vertex))], pens.GUIDE)
    mark_evaluations(panel, run, points)
    if run.end_columns:
        draw_brackets(figure, run, x)
    else:
        note_what_is_off(panel, run)
        panel.number_x_axis(run.problem.variables[0])
    return "with the parabola fitted in each row, whose vertex is the next point"


def cubics(figure: Figure, run: Run, trace: Trace) -> str:
    rows = list(run.rows.items())[:MOST_LINES]
    fits = {k: _cubic(row) for k, row in rows}
    panel = over_interval(figure, run, ends=True, also=[fits[k](row["x"]) for k, row in rows])
    arcs = ((k, _arc(fits[k], [row["a"], row["b"]], panel.x, 0.02)) for k, row in rows)
    draw_fits(panel, run, "cubic", arcs)
    for k, row in rows:
        x = row["x"]
        panel.line([(x, fits[k](x)), (x, run.function(x))], pens.GUIDE)
    panel.mark([(rows[0][1][end], rows[0][1][f"f{end}"]) for end in "ab"], pens.SAMPLE)
    mark_evaluations(panel, run, list(run.points()))
    draw_brackets(figure, run, panel.x)
    return "with the cubic fitted to the ends of each bracket, and below it those brackets"


def _nodes(run: Run, row: Row) -> tuple[Point, Point, Point]:
    """The three points of the curve that a row's parabola goes through."""
    if "f_plus" not in run.problem.all_columns:
        return (row["x1"], row["f1"]), (row["x2"], row["f2"]), (row["x3"], row["f3"])
    x, h = row["x"], float(run.problem.number("h"))
    return (x - h, row["f_minus"]), (x, row["fx"]), (x + h, row["f_plus"])


def _slope(start: Point, end: Point) -> float:
    return (end[1] - start[1]) / (end[0] - start[0]) if end[0] != start[0] else math.nan


def _parabola(first: Point, second: Point, third: Point) -> Function:
    slope = _slope(first, second)
    bend = _slope((first[0], slope), (third[0], _slope(second, third)))
    return lambda x: first[1] + (x - first[0]) * (slope + bend * (x - second[0]))


def _cubic(row: Row) -> Function:
    """Hermite's: it has the function's value and slope at both ends."""
    a, b = row["a"], row["b"]
    chord = _slope((a, row["fa"]), (b, row["fb"]))
    bend = _slope((a, row["dfa"]), (b, chord))
    twist = _slope((a, bend), (b, _slope((a, chord), (b, row["dfb"]))))
    return lambda x: row["fa"] + (x - a) * (row["dfa"] + (x - a) * (bend + twist * (x - b)))


def _arc(fit: Function, over: Sequence[float], axis: Axis, beyond: float) -> list[Point]:
    """The fit across `over`, and further by the share `beyond` of the axis."""
    if not (xs := [x for x in over if drawable(x)]):
        return []
    start = max(min(xs) - beyond * axis.span, axis.start)
    end = min(max(xs) + beyond * axis.span, axis.end)
    return [(x := start + (end - start) * n / _PIECES, fit(x)) for n in range(_PIECES + 1)]
