"""The plot of how far a run is from the solution after each iteration, or several runs."""

import math
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ...files.translation import ENGLISH, Locale
from ...reference import Trace
from ...reference.engine.onward import seeks_a_limit
from ...reference.expressions import precision
from ...reference.problems.comparing import limit_of
from .drawing import Figure, Panel, pens
from .drawing.axes import counting, powers_of_ten

_TITLES = {
    "error": "Distance from the solution",
    "width": "Width of the bracket",
    "spacing": "Spacing of the samples",
    "gradient": "Norm of the gradient",
    "step": "Length of the step",
}
_MOST_MARKERS = 30
_DIGITS = 45
# A trace's numbers stop at 30 digits, so a smaller distance is only their rounding.
_RESOLVED = Decimal("1e-28")


class _Convergence(NamedTuple):
    measure: str
    """`error`, the distance from the solution. Where that is not to be had, or is not what the
    method shrinks: `width` of the bracket, `spacing` of the samples, norm of the `gradient`, or
    length of the `step`."""
    sizes: list[tuple[int, Decimal]]
    """Each with the number of iterations made. Sizes that vanish are left out."""


def error_plot(*traces: Trace, locale: Locale = ENGLISH) -> str:
    """A standalone SVG on a logarithmic scale, or "" if no run has two sizes to join."""
    runs = [(trace.problem.worked.method.name, _convergence(trace)) for trace in traces]
    if not any(len(run.sizes) > 1 for _, run in runs):
        return ""
    runs = [(name, run) for name, run in runs if run.sizes]
    series = [[(n, _exponent(size)) for n, size in run.sizes] for _, run in runs]
    ns, exponents = zip(*(point for points in series for point in points), strict=True)
    measures = {run.measure for _, run in runs}
    title = _TITLES[runs[0][1].measure] if len(measures) == 1 else "Error, measured as in the key"
    figure = Figure(locale)
    panel = Panel(figure, counting(min(ns), max(ns)), powers_of_ten(exponents), 240, title)
    sentences = []
    for number, ((name, run), points) in enumerate(zip(runs, series, strict=True)):
        line, marker = pens.series_line(number), pens.series_marker(number)
        panel.line(points, line)
        panel.mark(points[:: math.ceil(len(points) / _MOST_MARKERS)], marker)
        if len(runs) > 1:
            figure.key(name if len(measures) == 1 else f"{name} ({run.measure})", line, marker)
        (_, first), (count, last) = run.sizes[0], run.sizes[-1]
        change = f"goes from {first:.2e} to {last:.2e} by iteration {count}"
        sentences.append(f"For {name}, the {run.measure} {change}.")
    panel.number_x_axis("iterations made")
    return figure.svg(f"{title}, by iteration", " ".join(sentences))


def _convergence(trace: Trace) -> _Convergence:
    with precision(_DIGITS):
        measure, first, sizes = _measured(trace)
    return _Convergence(measure, [(n, size) for n, size in enumerate(sizes, first) if size])


def _exponent(size: Decimal) -> float:
    """log10, also beyond the range of floats."""
    mantissa, _, exponent = f"{size:.6e}".partition("e")
    return math.log10(float(mantissa)) + int(exponent)


def _is_approached(trace: Trace, x: Decimal) -> bool:
    """False where the search for the limit has jumped to some other solution."""
    if "interval" in trace.result:
        return min(trace.result["interval"]) <= x <= max(trace.result["interval"])
    xs = _column(trace, "x") or [trace.result["x"]]
    return abs(xs[-1] - x) <= max(abs(point - x) for point in xs[:2])


def _measured(trace: Trace) -> tuple[str, int, Sequence[Decimal]]:
    problem = trace.problem.worked
    method = problem.method
    if method.several_variables and "g1" not in problem.columns:
        columns = method.point(problem) if seeks_a_limit(problem) else ()
        points = list(zip(*(_column(trace, name) for name in columns), strict=False))
        return "step", 1, [max(map(_distance, *pair)) for pair in pairwise(points)]
    if method.several_variables:
        columns = [_column(trace, f"g{n + 1}") for n in range(len(problem.variables))]
        squares = (sum(g * g for g in gradient) for gradient in zip(*columns, strict=False))
        return "gradient", 0, [Decimal(square).sqrt() for square in squares]
    if "width" in method.stops and "a" in problem.all_columns:
        ends = [*zip(_column(trace, "a"), _column(trace, "b"), strict=True)]
        if ends and (last := trace.result.get("interval", ends[-1])) != ends[-1]:
            ends.append(last)
        return "width", 0, [b - a for a, b in ends]
    if "h" in problem.all_columns:
        return "spacing", 1, _column(trace, "h")
    xs = _column(trace, method.point(problem)[0]) if method.picture != "curve" else []
    xs = xs or _column(trace, "x2")
    first = 0 if method.start_rows else 1
    xs = xs[max(0, method.start_rows - 1) :]
    if xs and (exact := limit_of(trace)) is not None and _is_approached(trace, exact):
        return "error", first, [_distance(x, exact) for x in xs]
    return "step", first + 1, [_distance(*pair) for pair in pairwise(xs)]


def _distance(x: Decimal, other: Decimal) -> Decimal:
    distance = abs(x - other)
    return distance if distance > _RESOLVED * max(abs(other), 1) else Decimal(0)


def _column(trace: Trace, name: str) -> list[Decimal]:
    return [row[name] for row in trace.rows if isinstance(row.get(name), Decimal)]
