"""The picture of a method in several variables: a path across the contours of f."""

from collections.abc import Sequence

from ...reference import Problem, Trace
from ...reference.engine.functions import equations_in
from .drawing import Figure, Panel, Point, pens
from .drawing.axes import Axis, around, between, counting, within_reach
from .drawing.contours import level_curves
from .drawing.labels import applied, typeset
from .floats import in_floats, line_of
from .run import Run
from .series import components

_WIDTH, _HEIGHT = 420, 300
_MOST_SHAPES = 30


def descent(figure: Figure, run: Run, trace: Trace) -> str:
    if len(run.problem.variables) != 2:
        return _values_by_row(figure, run, run.problem.variables)
    u, v = run.problem.variables
    path = [(row[u], row[v]) for row in run.rows.values()]
    _draw_path(contoured(figure, run.problem, path, every=not trace.failed), run, path)
    return "as contours, with the path from point to point"


def crossings(figure: Figure, run: Run, trace: Trace) -> str:
    """A system's solution lies where the curves of its equations cross."""
    problem = run.problem
    if len(problem.variables) != 2:
        return components(figure, run, trace)
    u, v = problem.variables
    path = [(row[u], row[v]) for row in run.rows.values()]
    panel = open_plane(figure, problem, *_in_view(path, not trace.failed))
    for n, _ in enumerate(equations_in(problem.f)):
        function = in_floats(problem, f"equation{n + 1}")
        zeros = level_curves(function, panel.x, panel.y, [0])
        panel.segments(zeros, pens.series_line(n), f"equation {n + 1}")
    _draw_path(panel, run, path)
    return "where each equation holds, with the path from point to point"


def simplices(figure: Figure, run: Run, trace: Trace) -> str:
    """The first vectors that the method declares are the vertices, from the best on."""
    vertices = list(run.problem.method.vectors(run.problem).values())
    if len(run.problem.variables) != 2:
        return _values_by_row(figure, run, vertices[0])
    shapes = [[(row[u], row[v]) for u, v in vertices[:3]] for row in run.rows.values()]
    corners = [corner for shape in shapes for corner in shape]
    panel = contoured(figure, run.problem, corners, every=not trace.failed)
    for shape in shapes[:_MOST_SHAPES]:
        panel.line([*shape, shape[0]], pens.PATH, "simplex")
    best = {shape[0]: str(k) for k, shape in reversed(list(zip(run.rows, shapes, strict=True)))}
    panel.mark(best, pens.POINT, f"best vertex from row {run.counter} on")
    _mark_result(panel, run)
    panel.label(best.items())
    return "as contours, with the simplex of each row"


def _draw_path(panel: Panel, run: Run, path: Sequence[Point]) -> None:
    panel.line(path, pens.PATH)
    panel.mark(path, pens.POINT, f"point of row {run.counter}")
    _mark_result(panel, run)
    panel.label(zip(path, map(str, run.rows), strict=True))
    if not all(panel.shows(*point) for point in path):
        panel.figure.note("The path leaves the picture.")


def line_in_plane(figure: Figure, run: Run, problem: Problem) -> None:
    """Where the points of a line search lie among the contours of `problem`'s function."""
    start, direction = line_of(problem)

    def along(t: float) -> Point:
        return start[0] + t * direction[0], start[1] + t * direction[1]

    tried = [t for _, t in run.points()]
    reach = [*run.column("a"), *run.column("b"), *tried]
    ts = [0, *(reach if run.result else within_reach(reach[:2], reach[2:], 6))]
    ends = [along(min(ts)), along(max(ts))]
    panel = contoured(figure, problem, ends)
    panel.line(ends, pens.PATH, "line of search")
    panel.mark(map(along, tried), pens.POINT)
    panel.mark([along(0)], pens.ITERATE)
    _mark_result(panel, run)
    panel.label([(along(0), f"{run.problem.variables[0]} = 0")])


def contoured(figure: Figure, problem: Problem, path: Sequence[Point], every: bool = True) -> Panel:
    """A panel of contours round `path`: round `every` point, or those near the first two."""
    panel = open_plane(figure, problem, *_in_view(path, every))
    draw_contours(panel, problem)
    return panel


def draw_contours(panel: Panel, problem: Problem) -> None:
    panel.segments(level_curves(in_floats(problem, "f"), panel.x, panel.y), pens.CONTOUR, "contour")


def _in_view(path: Sequence[Point], every: bool) -> tuple[Sequence[float], Sequence[float]]:
    xs, ys = ([point[n] for point in path] for n in (0, 1))
    if not every:
        xs, ys = (within_reach(values[:2], values[2:], 6) for values in (xs, ys))
    return xs, ys


def open_plane(figure: Figure, problem: Problem, xs: Sequence[float], ys: Sequence[float]) -> Panel:
    """Both axes get one scale, so that a right angle looks like one."""
    x, y = around(xs, 0.3), around(ys, 0.3)
    scale = max(x.span / _WIDTH, y.span / _HEIGHT)
    x, y = _widened(x, scale * _WIDTH), _widened(y, scale * _HEIGHT)
    across, up = (typeset(problem.labels.get(name, name)) for name in problem.variables)
    panel = Panel(figure, x, y, None, up)
    panel.number_x_axis(across)
    return panel


def _widened(axis: Axis, span: float) -> Axis:
    middle = (axis.start + axis.end) / 2
    return between(middle - span / 2, middle + span / 2)


def _mark_result(panel: Panel, run: Run) -> None:
    if "point" in run.result:
        panel.mark([run.result["point"]], pens.RESULT, "result")


def _values_by_row(figure: Figure, run: Run, variables: Sequence[str]) -> str:
    """With no plane to draw on, f shows the progress."""
    function = in_floats(run.problem, "f")
    points = [(k, function(*(row[name] for name in variables))) for k, row in run.rows.items()]
    x = counting(min(run.rows), max(run.rows))
    panel = Panel(figure, x, around(y for _, y in points), 240, applied(run.problem, "f"))
    panel.line(points, pens.PATH)
    panel.mark(points, pens.POINT)
    panel.number_x_axis(run.counter)
    return "at the point of each row"
