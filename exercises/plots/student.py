"""The plot of a student's own numbers.

Unless the curve is asked for, nothing here evaluates the function or sees the trace. So no
expected value can be read off the picture, its axes or its source.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from ...files.translation import ENGLISH, Locale
from ...reference import Problem
from .bracketing import interval
from .drawing import (
    Axis,
    Figure,
    Panel,
    Point,
    applied,
    around,
    counting,
    drawable,
    pens,
    sample,
    symbol,
    within_reach,
)
from .graph import draw_curve
from .lanes import MOST_LANES, open_lanes
from .plane import draw_contours, open_plane
from .run import Row, Run

Written = Mapping[tuple[int, str], tuple[Decimal, str]]
"""For a row's k and a column: the number, and its verdict or `given`."""

# From best to shown. A point gets the worse verdict of its two coordinates.
VERDICT_PENS = {
    "given": pens.Pen(pens.GREY, 1, fill=pens.GREY, shape=pens.SQUARE),
    "correct": pens.Pen(pens.GREEN, 1, fill=pens.GREEN, shape=pens.CIRCLE),
    "carried": pens.Pen(pens.BLUE, 1.6, fill=pens.PAPER, shape=pens.DIAMOND),
    "imprecise": pens.Pen(pens.OCHRE, 1.6, fill=pens.PAPER, shape=pens.UP),
    "wrong": pens.Pen(pens.VERMILION, 2.6, shape=pens.CROSS),
}
_RANKS = {verdict: rank for rank, verdict in enumerate(VERDICT_PENS)}
_WORSE = {(a, b): max(a, b, key=_RANKS.__getitem__) for a in _RANKS for b in _RANKS}
_REACH = 8


@dataclass(slots=True)
class _Spot:
    point: Point
    k: int
    verdict: str


def student_plot(
    problem: Problem, written: Written, curve: bool = False, locale: Locale = ENGLISH
) -> str:
    """A standalone SVG, or "" if there is no point to show. `curve` adds the true function."""
    table = _Points(problem.worked, written)
    figure = Figure(locale)
    draw = _in_plane if table.run.problem.method.several_variables else _on_line
    if not (shown := draw(figure, table, curve)):
        return ""
    for verdict, pen in VERDICT_PENS.items():
        figure.key(verdict, pen)
    return figure.svg("Your points", f"The plot shows {shown}. The table holds the same numbers.")


class _Points:
    def __init__(self, problem: Problem, written: Written) -> None:
        rows: dict[int, Row] = defaultdict(Row)
        self.verdicts: dict[tuple[int, str], str] = {}
        for (k, column), (value, verdict) in sorted(written.items()):
            if verdict in VERDICT_PENS and drawable(number := float(value)):
                rows[k][column] = number
                self.verdicts[k, column] = verdict
        self.run = Run(problem, dict(rows))

    def spots(self, across: str, up: str | None) -> list[_Spot]:
        """The points that two columns make, or that one makes with k."""
        spots, other = [], up or across
        for k, row in self.run.rows.items():
            if across in row and other in row:
                verdict = _WORSE[self.verdicts[k, across], self.verdicts[k, other]]
                spots.append(_Spot((row[across], row[up] if up else k), k, verdict))
        return spots


def _on_line(figure: Figure, table: _Points, curve: bool) -> str:
    run, problem = table.run, table.run.problem
    valued = [spot for at, value in run.value_columns.items() for spot in table.spots(at, value)]
    placed = {c: table.spots(c, None) for c in (*run.end_columns, *run.point_columns)}
    every = [spot for spots in placed.values() for spot in spots]
    if all(spot.verdict == "given" for spot in (*valued, *every)):
        return ""
    if not valued and not run.end_columns:
        return _by_row(figure, table, run.point_columns[0])
    x = around([*_in_view(every, 0), *interval(run)], 0.06)
    shown = []
    panel = None
    if valued:
        panel = _values(figure, run, x, valued, curve)
        shown.append(f"your values of {applied(problem, run.shown)} at your points")
    if run.end_columns or problem.method.start_rows:
        panel = _lanes(figure, run, x, placed)
        shown.append("where your points lie in each row")
    assert panel
    panel.number_x_axis(problem.variables[0])
    return ", and ".join(shown)


def _values(figure: Figure, run: Run, x: Axis, spots: list[_Spot], curve: bool) -> Panel:
    problem = run.problem
    heights = _in_view([spot for spot in spots if spot.point[0] in x], 1)
    if curve:
        true = (run.function(spot.point[0]) for spot in spots if spot.point[0] in x)
        heights = within_reach(heights, true, _REACH)
    y = around([*heights, 0] if run.seeks_zero else heights, 0.15)
    panel = Panel(figure, x, y, 180, f"Your {applied(problem, run.shown)}, numbered by row")
    if run.seeks_zero:
        panel.line([(x.start, 0), (x.end, 0)], pens.ZERO)
    if curve:
        draw_curve(panel, sample(run.function, x))
        figure.key(f"true {symbol(problem, run.shown)}", pens.CURVE)
    if problem.method.picture in ("tangents", "secants"):
        # Of two starting points, the first does not lead to the second.
        first = problem.first_index + problem.method.start_rows - 1
        for spot in (spot for spot in spots[:MOST_LANES] if spot.k >= first):
            panel.line([spot.point, (run.rows.get(spot.k + 1, Row())["x"], 0)], pens.DROPPED)
        figure.key("your step to the next point", pens.DROPPED)
    _mark(panel, spots, labelled=True)
    return panel


def _lanes(figure: Figure, run: Run, x: Axis, placed: Mapping[str, list[_Spot]]) -> Panel:
    ks = list(run.rows)[:MOST_LANES]
    what = "bracket and points" if run.end_columns else "point"
    which = "" if len(ks) == len(run.rows) else f" ({len(ks)} of {len(run.rows)} rows)"
    panel = open_lanes(figure, x, ks, f"Your {what} in row {run.counter}{which}")
    for lane, k in enumerate(ks):
        panel.line([(run.rows[k][end], lane) for end in run.end_columns], pens.LAST)
    if not run.end_columns:
        panel.line([(run.rows[k]["x"], lane) for lane, k in enumerate(ks)], pens.GUIDE)
    for column, spots in placed.items():
        moved = [_Spot((s.point[0], ks.index(s.k)), s.k, s.verdict) for s in spots if s.k in ks]
        if column in run.end_columns:
            panel.mark((s.point for s in moved if s.verdict != "wrong"), pens.END)
            moved = [spot for spot in moved if spot.verdict == "wrong"]
        _mark(panel, moved)
    return panel


def _by_row(figure: Figure, table: _Points, column: str) -> str:
    spots = [_Spot((s.k, s.point[0]), s.k, s.verdict) for s in table.spots(column, None)]
    if all(spot.verdict == "given" for spot in spots):
        return ""
    name = symbol(table.run.problem, column)
    y = around(_in_view(spots, 1), 0.1)
    panel = Panel(figure, counting(spots[0].k, spots[-1].k), y, 200, f"Your {name}")
    panel.line([spot.point for spot in spots], pens.GUIDE)
    _mark(panel, spots)
    panel.number_x_axis(table.run.counter)
    return f"your {name} in each row"


def _in_plane(figure: Figure, table: _Points, curve: bool) -> str:
    problem = table.run.problem
    vectors = [*problem.method.vectors(problem).values(), problem.variables]
    columns = problem.variables if problem.variables[0] in problem.columns else vectors[0]
    if len(columns) != 2 or problem.method.picture not in ("contours", "simplices"):
        return _by_row(figure, table, "fx" if "fx" in problem.columns else columns[-1])
    spots = table.spots(*columns)
    if all(spot.verdict == "given" for spot in spots):
        return ""
    panel = open_plane(figure, problem, _in_view(spots, 0), _in_view(spots, 1))
    if curve:
        draw_contours(panel, problem)
    panel.line([spot.point for spot in spots], pens.LAST)
    _mark(panel, spots, labelled=True)
    return "your path from point to point, numbered by row"


def _in_view(spots: list[_Spot], which: int) -> list[float]:
    """A misplaced decimal point must not squeeze all the other points into a corner."""
    sound = [spot.point[which] for spot in spots if _RANKS[spot.verdict] <= _RANKS["correct"]]
    values = [spot.point[which] for spot in spots]
    if len(set(sound)) < 2:
        return values
    near = within_reach(sound, values, _REACH)
    # Once the work has gone on from a far value, there are more of them, and they are the picture.
    return near if len(set(values) - set(near)) < 3 else values


def _mark(panel: Panel, spots: Iterable[_Spot], labelled: bool = False) -> None:
    """A point out of view is pinned to the frame. One that recurs shows its fault, if any."""
    shown: dict[Point, _Spot] = {}
    for spot in sorted(spots, key=lambda spot: (spot.verdict != "wrong", spot.k)):
        if not panel.shows(*(pinned := spot.point)):
            pinned = (panel.x.nearest(pinned[0]), panel.y.nearest(pinned[1]))
            panel.figure.note("A marker on the frame stands for a value beyond it.")
        shown.setdefault(pinned, spot)
    for point, spot in reversed(shown.items()):
        panel.put(point, VERDICT_PENS[spot.verdict])
    if labelled:
        panel.label([(point, str(spot.k)) for point, spot in shown.items()])
