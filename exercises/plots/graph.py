"""The graph of the function, on which most pictures are drawn."""

from collections.abc import Iterable, Sequence

from .drawing import Figure, Panel, Point, applied, iterate, pens
from .drawing.axes import Axis, around, drawable, short, within_reach
from .drawing.curves import height_for, poles, sample
from .run import Run

HEIGHT = 240
MOST_LINES = 4
"""More tangents or parabolas than this would only cover one another."""


def graph(
    figure: Figure, run: Run, x: Axis, xs: Iterable[float], also: Sequence[float] = ()
) -> Panel:
    """A panel with the curve. Its height takes in the values at `xs`, and `also`."""
    curve = sample(run.function, x)
    needed = [*(run.function(at) for at in xs if at in x), *also]
    if run.seeks_zero:
        needed.append(0)
    panel = Panel(figure, x, height_for(curve, needed), HEIGHT, applied(run.problem, run.shown))
    if run.seeks_zero:
        panel.line([(x.start, 0), (x.end, 0)], pens.ZERO)
    draw_curve(panel, curve)
    return panel


def draw_curve(panel: Panel, curve: Sequence[Point]) -> None:
    for x in poles(curve):
        panel.line([(x, panel.y.start), (x, panel.y.end)], pens.BREAK)
    panel.figure.key("break in the curve", pens.BREAK)
    panel.line(curve, pens.CURVE)


def window(run: Run, xs: Sequence[float], margin: float = 0.15) -> Axis:
    """An x axis for points in the order visited. A run that flies off leaves the picture."""
    if "interval" in run.result:
        return around(xs, margin)
    # A run that settles after a long detour is shown whole, and one that runs on is not.
    settles = "x" in run.result and (len(xs) < 4 or abs(xs[-1] - xs[-2]) < abs(xs[-2] - xs[-3]))
    return around(xs if settles else within_reach(xs[:2], xs[2:], 6), margin)


def note_what_is_off(panel: Panel, run: Run) -> None:
    off = [(k, x) for k, x in run.points() if x not in panel.x]
    if off:
        k, x = off[0]
        more = f" and {len(off) - 1} more lie" if len(off) > 1 else " lies"
        panel.figure.note(f"{iterate(run.problem, k)} = {short(x)}{more} off the picture.")


def mark_evaluations(panel: Panel, run: Run, points: Sequence[tuple[int, float]]) -> None:
    """Mark the points on the curve, each with the number of its row."""
    on_curve = [(on(run, x), str(k)) for k, x in points]
    pen = pens.POINT if len(points) <= 40 else pens.SAMPLE
    panel.mark((point for point, _ in on_curve), pen)
    panel.figure.key(f"point of row {run.counter}" if pen is pens.POINT else "point", pen)
    mark_result(panel, run)
    if pen is pens.POINT:
        panel.label(on_curve)
    if any(x in panel.x and drawable(y) and y not in panel.y for (x, y), _ in on_curve):
        panel.figure.note("Some points lie above or below the picture.")


def mark_result(panel: Panel, run: Run, height: float | None = None) -> None:
    if drawable(x := run.result.get("x", float("nan"))):
        panel.mark([on(run, x) if height is None else (x, height)], pens.RESULT, "result")


def shade_result(panel: Panel, run: Run) -> None:
    if "interval" in run.result:
        panel.band(*run.result["interval"])
        panel.figure.key("last bracket", pens.BAND)


def draw_fits(
    panel: Panel, run: Run, name: str, fits: Iterable[tuple[int, Sequence[Point]]]
) -> None:
    """Draw what each of the first rows put in the function's place, each with its own dash."""
    for number, (k, points) in zip(range(MOST_LINES), fits, strict=False):
        pen = pens.series_line(number)
        panel.line(points, pen, f"{name}, " * (number == 0) + f"{run.counter} = {k}")


def on(run: Run, x: float) -> Point:
    return x, run.function(x)
