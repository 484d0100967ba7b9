"""Comparing a student's own formulas, by their values, with the exercise's and with each other."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

from ..arithmetic import compiled
from ..binding import HELPER, PARTIAL, Expected, assignments, by_order, order_of, plain_name

Values = list[float]
"""A function's at each of the probes. NaN where it has none."""

_STEP = 1e-5
_ENOUGH = 2


class Ours:
    """The functions of the student's own problem, at the probes. None in several variables."""

    def __init__(self, call: dict[str, Any]) -> None:
        (x, *more), formulas = call["variables"], map(compiled, call["formulas"])
        self.probes = [] if more else _probes(call["values"])
        formulas = () if more else formulas
        self.values = [sampled(lambda at, f=f: f({x: at}), self.probes) for f in formulas]

    def source(self, values: Values) -> int | str | None:
        """Which of them has these values. `-0` is minus f, by which a maximum is often sought."""
        for order, ours in enumerate(self.values):
            if is_same(values, ours):
                return order
            if is_same([-value for value in values], ours):
                return f"-{order}"
        return None


def sources_of(
    names: Sequence[str],
    known: Mapping[str, int | str],
    called: Collection[str],
    expected: Expected,
) -> dict[str, int | str]:
    """What stands for each of a program's formulas: by its values if `known`, else by its name."""
    partials = {n for n in names if expected.dimension > 1 and PARTIAL.fullmatch(plain_name(n))}
    likely = [name for name in names if order_of(name) is not None or name in partials]
    if known:
        name, source = min(known.items(), key=lambda pair: pair[0] not in likely)
        shift = abs(int(source)) - (order_of(name) or 0) if name in likely else 0
        orders = {n: k + shift for n in likely if (k := order_of(n)) and k + shift >= 0}
        return {n: k if isinstance(source, int) else f"-{k}" for n, k in orders.items()} | {**known}
    used = (name for name in names if name in called and name not in likely)
    others = [name for name in used if not HELPER.search(plain_name(name))]
    plain = [name for name in likely if order_of(name) == 0]
    lacking = max(len(expected.orders) - len(likely), not plain and not likely)
    chosen = [name for name in names if name in (*likely, *others[:lacking])][:3]
    if len(plain) > len(expected.orders) == 1 and not expected.is_fixed_point:
        chosen = plain[:1]
    return next(iter(assignments(by_order(chosen), expected)), {})


def _probes(values: dict[str, Any]) -> list[float]:
    """Points in and around the student's problem, each with a neighbour on either side."""
    ends = [values[key] for key in ("a", "b", "x0", "x1") if isinstance(values.get(key), float)]
    low = min(ends, default=1.0)
    size = max(ends, default=1.0) - low or 0.3 * max(1, abs(low))
    centres = [low + size * share for share in (0.137, 0.483, 0.871)] + [0.613, 2.377]
    return [x + side * _STEP for x in centres for side in (-1, 0, 1)]


def sampled(function: Callable[[float], Any], points: Sequence[float]) -> Values:
    """A name that the function lacks is an error wherever it is called, and is raised."""
    values = []
    for x in points:
        try:
            values.append(float(function(x)))
        except NameError:
            raise
        except Exception:
            values.append(math.nan)
    return values


def is_same(one: Values, other: Values) -> bool:
    pairs = [pair for pair in zip(one, other, strict=True) if all(map(math.isfinite, pair))]
    is_close = all(math.isclose(x, y, rel_tol=1e-7, abs_tol=1e-10) for x, y in pairs)
    return len(pairs) >= 3 * _ENOUGH and is_close


def is_no_derivative(slopes: Values, values: Values) -> bool:
    """Whether it is certain that the one is not the derivative of the other."""
    misses = 0
    for n in range(0, len(values), 3):
        below, value, above = values[n : n + 3]
        slope = (above - below) / (2 * _STEP)
        # Wide enough for a coefficient that was rounded to three digits.
        misses += abs(slope - slopes[n + 1]) > 0.01 * abs(slope) + 1e-6 * (1 + abs(value))
    return misses > _ENOUGH


def wrong_gradient(own: Sequence[tuple[str, int | str, Any]], start: list[float]) -> str:
    """As `wrong_derivative`, in several variables. Each of `own` has the function itself."""
    import numpy

    def along(function: Any, axis: int, part: int | None) -> Values:
        def value(t: float) -> float:
            at = numpy.array(start) + 0.37 + t * numpy.eye(len(start))[axis]
            count = function.__code__.co_argcount - len(function.__defaults__ or ())
            found = function(*at) if count > 1 else function(at)
            return found if part is None else numpy.ravel(found)[part]

        return sampled(value, _probes({}))

    functions = [function for _, source, function in own if source == 0]
    for name, source, _ in own if functions else ():
        for axis in (n for n in range(len(start)) if source in (1, f"partial[{n}]")):
            part = axis if source == 1 else None
            slopes = [along(each, axis, part) for other, _, each in own if other == name]
            if all(is_no_derivative(s, along(f, axis, None)) for s in slopes for f in functions):
                return name
    return ""


def wrong_derivative(own: Sequence[tuple[str, int, Values]], ours: Ours) -> str:
    """The name of a student's function that stands for a derivative, and is not that of theirs.

    Each of `own` is a name, the order for which it stands, and its values. A name may have been
    defined several times.
    """
    for name, order, _ in own:
        versions = [values for other, _, values in own if other == name]
        lower = [values for _, other, values in own if other == order - 1]
        is_ours = any(ours.source(values) == order for values in versions)
        if lower and not is_ours and all(is_no_derivative(s, v) for s in versions for v in lower):
            return name
    return ""
