"""The solution that a run is heading for, and how fast."""

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import pairwise

from ..engine import Ended, Problem, Trace
from ..engine.onward import Onward, moves_a_point
from ..engine.outcome import FAILURES
from ..expressions import precision

_LEAST_STEP = 10
"""In units. A shorter step has too few digits to show an order."""
_ORDER_DIGITS = Decimal("0.01")


def limit_of(trace: Trace) -> Decimal | None:
    """The root or stationary point that the run was heading for, by secants from its end."""
    if trace.failed or not isinstance(x := trace.result.get("x"), Decimal):
        return None
    return _refined(trace.problem.worked, x)


def destination(trace: Trace) -> Decimal | None:
    """Where the method itself ends if it is carried on. None if that is no solution."""
    problem = trace.problem.worked
    if moves_a_point(problem) and not trace.failed:
        with precision(50):
            onward = Onward(problem)
            if onward.outcome() in FAILURES:
                return None
        limit = _refined(problem, onward.points[-1])
        return onward.points[-1] if limit is None else limit
    limit = limit_of(trace)
    if limit is None or not {"a", "b"} <= problem.givens.keys():
        return limit
    low, high = trace.result.get("interval") or (problem.number("a"), problem.number("b"))
    if low <= limit <= high:
        return limit
    return _by_halving(problem, low, high)


def _refined(problem: Problem, x: Decimal) -> Decimal | None:
    text = "g(x) - x" if problem.method.function_key == "g" else "g(x)"
    with suppress(Ended, ArithmeticError), precision(50):
        previous = x + max(abs(x), 1) * Decimal("1e-6")
        before = problem.value(text, x=previous)
        for _ in range(200):
            if not (value := problem.value(text, x=x)) or abs(x - previous) < Decimal("1e-40"):
                return x
            x, previous, before = x - value * (x - previous) / (value - before), x, value
    return None


def _by_halving(problem: Problem, low: Decimal, high: Decimal) -> Decimal | None:
    """The zero of g between two points. None where the sign changes at a pole, or not at all."""
    with suppress(Ended), precision(50):
        first, last = (problem.value("g(x)", x=end) for end in (low, high))
        value, middle = first, low
        for _ in range(100 * (first * last < 0)):
            value = problem.value("g(x)", x=(middle := (low + high) / 2))
            low, high = (middle, high) if value * first > 0 else (low, middle)
        return middle if abs(value) < min(abs(first), abs(last)) else None
    return None


def least_step(problem: Problem) -> Decimal | None:
    """The shortest step from which an order is observed, where decimals are asked for."""
    return None if problem.significant else _LEAST_STEP * problem.digits.unit(Decimal(1))


def observed_order(problem: Problem, points: Sequence[Decimal]) -> tuple[Decimal, Decimal] | None:
    """The least and the greatest order that the last three steps give, once they are rounded."""
    steps = [(abs(b - a), problem.digits.unit(b)) for a, b in pairwise(points)]
    while steps and steps[-1][0] < _LEAST_STEP * steps[-1][1]:
        steps.pop()
    if len(steps) < 3 or any(size <= unit for size, unit in steps[-3:]):
        return None

    def order(*signs: int) -> Decimal | None:
        a, b, c = (size + sign * unit for (size, unit), sign in zip(steps[-3:], signs, strict=True))
        return (c / b).ln() / (b / a).ln() if a != b else None

    if (centre := order(0, 0, 0)) is None:
        return None
    others = (order(*signs) for signs in ((1, -1, 1), (-1, 1, -1)))
    reach = max(abs(other - centre) if other else Decimal(1) for other in others) + _ORDER_DIGITS
    return centre - reach, centre + reach
