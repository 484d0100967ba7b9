"""The picture of a survey of a function: its curve with the critical points."""

from ...reference import Trace
from .bracketing import interval
from .drawing import Figure, pens
from .drawing.axes import around, short
from .graph import graph, on
from .run import Run

_KINDS = {
    "minimum": pens.Pen(pens.BLUE, 1, fill=pens.BLUE, shape=pens.DOWN),
    "maximum": pens.Pen(pens.VERMILION, 1, fill=pens.VERMILION, shape=pens.UP),
}


def curve(figure: Figure, run: Run, trace: Trace) -> str:
    xs = run.column("x")
    if interval(run):
        x = around(interval(run), 0)
    else:
        x = around(xs, 0.5) if len(xs) > 1 else around([sum(xs) - 3, sum(xs) + 3], 0)
    panel = graph(figure, run, x, xs)
    for row, cells in zip(run.rows.values(), trace.rows, strict=True):
        kind = str(cells.get("kind") or "point")
        pen = _KINDS.get(kind, pens.POINT)
        panel.mark([(row["x"], row["fx"])], pen, kind)
    variable = run.problem.variables[0]
    panel.label((on(run, at), f"{variable} = {short(at)}") for at in xs)
    panel.number_x_axis(variable)
    return "with its critical points"
