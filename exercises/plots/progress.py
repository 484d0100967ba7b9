"""The plot of error against iteration, for one run or for several side by side."""

import math
from decimal import Decimal

from ...files.translation import ENGLISH, Locale
from ...reference import Trace
from .convergence import convergence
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


def error_plot(*traces: Trace, locale: Locale = ENGLISH) -> str:
    """A standalone SVG on a logarithmic scale, or "" if no run has two sizes to join."""
    runs = [(trace.problem.worked.method.name, convergence(trace)) for trace in traces]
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


def _exponent(size: Decimal) -> float:
    """log10, also beyond the range of floats."""
    mantissa, _, exponent = f"{size:.6e}".partition("e")
    return math.log10(float(mantissa)) + int(exponent)
