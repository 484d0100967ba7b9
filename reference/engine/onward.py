"""Where a method that moves a point is heading, which the few rows of a table do not show."""

from decimal import Decimal
from functools import lru_cache
from itertools import pairwise

from ..expressions import precision
from .formula import Formula
from .number_sheet import NumberSheet, Value
from .outcome import FAILURES, Ended
from .problem import Problem
from .sheet import Inputs

_ROWS = 1000
_SETTLED = Decimal("1e-6")
_SUMMABLE = Decimal("0.45")
"""Steps of 1/k halve between row k and row 2k, and add up without end. Faster ones do not."""


def moves_a_point(problem: Problem) -> bool:
    method = problem.method
    return seeks_a_limit(problem) and not method.several_variables


def seeks_a_limit(problem: Problem) -> bool:
    """Whether each row is a new iterate, as opposed to a step in time or a trial that may fail."""
    method = problem.method
    return bool(method.start_rows and method.stops and method.point(problem))


@lru_cache(maxsize=64)
def fate(problem: Problem, stopped: str) -> str:
    """The failure that a run would come to with no stop rule, or else any other word."""
    expected = problem.expect
    has_ended = stopped == expected or (stopped in FAILURES and stopped != "limit")
    if has_ended or not seeks_a_limit(problem.worked):
        return stopped
    with precision(90):
        outcome = Onward(problem).outcome()
    # A run that wanders or drifts may fairly be called either.
    return expected if expected and {outcome, expected} == {"limit", "diverged"} else outcome


class Onward(NumberSheet):
    """Runs on past the problem's stop rule, until the iterates settle."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.row_limit = _ROWS
        self.points: list[Decimal] = []
        """Of a point in several variables, the coordinate that has moved most."""
        self._point: list[Decimal] = []

    def outcome(self) -> str:
        """A failure, or any other word if the iterates converge."""
        if (stopped := self.work()) != "limit":
            return stopped
        steps = [after - before for before, after in pairwise(self.points[_ROWS // 2 :])]
        shrinks = all(abs(after) < abs(before) for before, after in pairwise(steps))
        if shrinks and abs(steps[-1]) < _SUMMABLE * abs(steps[0]):
            return "step"
        # Iterates that drift off by even steps never get far enough to count as diverged.
        drifts = all(before * after > 0 for before, after in pairwise(steps))
        return "diverged" if drifts else stopped

    def ends(self, reason: str, test: Formula | None, inputs: Inputs) -> bool:
        return reason == "exact" and super().ends(reason, test, inputs)

    def iterate(self, *state: Value, size: int = 1) -> None:
        point = [value.number for value in state[:size]]
        pairs = zip(point, self._point or point, strict=True)
        x, before = max(pairs, key=lambda pair: abs(pair[0] - pair[1]))
        self._point = point
        self.points.append(x)
        moved = len(self.points) > self.problem.method.start_rows
        if moved and abs(x - before) <= _SETTLED * (abs(x) + _SETTLED.sqrt()):
            raise Ended("step")
        super().iterate(*state, size=size)
