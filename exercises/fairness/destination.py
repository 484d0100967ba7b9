"""Where a method that moves a point is heading, which a few rows alone do not show."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from ...reference import Problem, Trace
from ...reference.analysis.starts import sought_by
from ...reference.engine.onward import Onward, moves_a_point
from ...reference.engine.outcome import OUTCOMES
from .flaws import Flaw

_SAMPLES = 12
# What it may have cost to find that a run never settles.
_UNSETTLED = 1000
_MOVE = "Start nearer to the point that is meant."


def destination(trace: Trace, aimed: bool) -> Iterator[Flaw]:
    problem = trace.problem.worked
    if not moves_a_point(problem):
        return
    onward = Onward(trace.problem)
    if (outcome := onward.outcome()) in OUTCOMES:
        remedy = f"{_MOVE} If the run is meant to fail, add `expect: {outcome}`."
        cause = f"carried on, the method {OUTCOMES[outcome]}"
        yield Flaw("destination", cause, remedy, effort=len(onward.steps))
    limit, starts = onward.points[-1], onward.points[: problem.method.start_rows]
    curvature = None if problem.functions.is_root else problem.functions.at("d2f", limit)
    if curvature and (curvature > 0) != (problem.goal == "minimize"):
        found = "minimum" if curvature > 0 else "maximum"
        yield Flaw("destination", f"carried on, the method ends at a {found}", _MOVE)
    start = min(starts, key=lambda point: abs(point - limit))
    if not aimed and not min(starts) <= limit <= max(starts):
        yield from _other_solutions(problem, start, onward.points)
    if abs(trace.result["x"] - limit) > abs(start - limit):
        yield Flaw("destination", "the table ends further off than it began", _MOVE, minor=True)


def expected_failure(trace: Trace) -> Iterator[Flaw]:
    """A problem that is meant to fail must fail, and in the way that it says."""
    expected = trace.problem.expect
    if (outcome := trace.fate) != expected:
        cause = f"the method {OUTCOMES.get(outcome, 'converges')}, but `expect` is {expected}"
        effort = _UNSETTLED if outcome in ("limit", "diverged") else 0
        yield Flaw("expect", cause, "Move the start, or change `expect`.", effort=effort)
    if not trace.asked:
        yield Flaw("start", "the run fails before its first value", "Move the start.")


def _other_solutions(problem: Problem, start: Decimal, points: list[Decimal]) -> Iterator[Flaw]:
    """The point that a student takes to be meant is the one nearest to the start."""
    name, is_fixed_point = sought_by(problem), problem.method.function_key == "g"
    remedy = f'{_MOVE} Or name that point, as in `require: ["x > 2"]`.'
    reach = (points[-1] - start) * Decimal("0.95")
    if _holds_solution(problem, start, start + reach):
        yield Flaw("destination", f"the method jumps over a nearer {name}", remedy)
    # An iteration is often started beside a fixed point that repels it.
    if not is_fixed_point and _holds_solution(problem, start, start - reach):
        furthest = min(max(start - reach, min(points)), max(points))
        if _holds_solution(problem, start, furthest):
            yield Flaw("destination", f"the method jumps over a nearer {name}", remedy)
        near = _holds_solution(problem, start, start - reach / 2)
        cause = f"the method moves away from the nearest {name}"
        yield Flaw("destination", cause, remedy, minor=not near)


def _holds_solution(problem: Problem, one: Decimal, other: Decimal) -> bool:
    low, width = min(one, other), abs(one - other)
    points = [low + width * n / _SAMPLES for n in range(_SAMPLES + 1)]
    for (left, before), (right, after) in pairwise((x, _residual(problem, x)) for x in points):
        if before is None or after is None or (before > 0) == (after > 0):
            continue
        sought = problem.functions.is_root or (after > 0) == (problem.goal == "minimize")
        if sought and not _is_pole(problem, left, right, before, after):
            return True
    return False


def _is_pole(
    problem: Problem, left: Decimal, right: Decimal, before: Decimal, after: Decimal
) -> bool:
    """Whether a change of sign steepens as it is narrowed down."""
    jump = abs(after - before)
    for _ in range(8):
        if (value := _residual(problem, middle := (left + right) / 2)) is None:
            return True
        if (value > 0) == (before > 0):
            left, before = middle, value
        else:
            right, after = middle, value
    return abs(after - before) >= jump


def _residual(problem: Problem, x: Decimal) -> Decimal | None:
    value = problem.functions.at("g", x)
    return value - x if value is not None and problem.method.function_key == "g" else value
