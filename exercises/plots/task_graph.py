"""The graph that a handout shows: the function alone, with nothing of the run."""

from ...files.translation import ENGLISH, Locale
from ...reference import Problem
from .drawing import Figure, applied
from .drawing.axes import around
from .graph import graph
from .run import Run

_POINTS = ("a", "b", "x0", "x1", "points_1", "points_3")
_SHOWN = 16


class _Function(Run):
    shown = "f"  # pyright: ignore[reportAssignmentType]


def task_graph(problem: Problem, locale: Locale = ENGLISH) -> str:
    """A standalone SVG, or nothing if the problem asks for no graph."""
    if problem.graph is None:
        return ""
    worked = problem.worked
    if problem.graph or problem.within:
        x = around([float(end) for end in problem.graph or problem.within or ()], 0)
    else:
        xs = [float(worked.number(name)) for name in _POINTS if name in worked.givens] or [-2, 2]
        if problem.chosen or "a" not in worked.givens:
            # Whole numbers, so that the middle of the picture is no hint of the start to choose.
            reach = max(1, *map(abs, xs))
            xs = [round(min(xs) - reach / 2) - 1, round(max(xs) + reach)]
        x = around(xs, 0)
    figure, run = Figure(locale), _Function(worked, {})
    inner = [x.start + (x.end - x.start) * n / _SHOWN for n in range(1, _SHOWN)]
    panel = graph(figure, run, x, inner)
    panel.number_x_axis(worked.variables[0])
    name = applied(worked, "f")
    return figure.svg(name, name)
