"""The pictures of methods that bracket: by cutting, by chords, or by sampling."""

from collections.abc import Sequence

from ...reference import Trace
from .drawing import Figure, Panel, around, pens
from .graph import (
    draw_fits,
    graph,
    mark_evaluations,
    note_what_is_off,
    on,
    shade_result,
    window,
)
from .lanes import MOST_LANES, draw_brackets, open_lanes
from .run import Run


def brackets(figure: Figure, run: Run, trace: Trace) -> str:
    panel = over_interval(figure, run)
    shade_result(panel, run)
    mark_evaluations(panel, run, list(run.points()))
    draw_brackets(figure, run, panel.x)
    return "with the points tried, and below it the bracket of each row"


def chords(figure: Figure, run: Run, trace: Trace) -> str:
    ends = [(k, [on(run, row["a"]), on(run, row["b"])]) for k, row in run.rows.items()]
    panel = over_interval(figure, run, ends=True)
    draw_fits(panel, run, "chord", ends)
    for x in run.column("x"):
        panel.line([(x, 0), on(run, x)], pens.GUIDE)
    panel.mark(ends[0][1], pens.SAMPLE)
    mark_evaluations(panel, run, list(run.points()))
    draw_brackets(figure, run, panel.x)
    return "with the chord across each bracket, and below it the bracket of each row"


def samples(figure: Figure, run: Run, trace: Trace) -> str:
    beside = _sampled(trace, trace.problem.all_columns if run.point_columns else ())
    points = beside or list(run.points())
    xs = [x for _, x in points]
    x = around([*interval(run), *xs], 0.04) if interval(run) else window(run, xs, 0.1)
    bound = [run.result["bound"]] if "bound" in run.result else []
    panel = graph(figure, run, x, xs, bound)
    shade_result(panel, run)
    for level in bound:
        panel.line([(x.start, level), (x.end, level)], pens.series_line(0), "bound")
    mark_evaluations(panel, run, points)
    if beside:
        ks = list(run.rows)[:MOST_LANES]
        panel = open_lanes(figure, x, ks, f"Points added in row {run.counter}")
        for lane, k in enumerate(ks):
            added = [(at, lane) for row, at in beside if row == k]
            panel.mark(added, pens.POINT if len(added) < 30 else pens.SAMPLE)
    else:
        note_what_is_off(panel, run)
    panel.number_x_axis(run.problem.variables[0])
    return "with the points at which it was sampled"


def over_interval(
    figure: Figure, run: Run, ends: bool = False, also: Sequence[float] = ()
) -> Panel:
    """The graph over the problem's interval, high enough for the values at its `ends` if asked."""
    xs = [x for _, x in run.points()]
    given = interval(run) or [*run.column("a"), *run.column("b")]
    return graph(figure, run, around([*given, *xs], 0.04), [*xs, *given] if ends else xs, also)


def interval(run: Run) -> list[float]:
    """The ends of the problem's own interval, if it has one."""
    return [float(run.problem.number(end)) for end in "ab" if end in run.problem.givens]


def _sampled(trace: Trace, but: Sequence[str]) -> list[tuple[int, float]]:
    """The points of all evaluations `but` those in some columns, each with its row."""
    return [
        (step.row - 1 + trace.problem.first_index, float(point.number))
        for step in trace.steps
        if step.kind == "cell" and step.name not in but
        if step.formula and step.formula.is_evaluation
        for point in step.inputs.values()
    ]
