"""The sound stop rules, and after how many iterations each would stop."""

import contextlib
import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from ....reference import Problem
from ..case import Case
from ..replay import ProgramSheet


class Test(NamedTuple):
    measure: str
    factor: float
    """The tolerance is taken so many times."""
    words: str
    lag: int = 0
    """How many more steps are taken once it holds."""


class Rule(NamedTuple):
    tests: tuple[Test, ...]
    joined: Callable[..., bool] = any

    @property
    def words(self) -> str:
        either = " or " if self.joined is any else " and "
        tested = either.join(test.words for test in self.tests)
        text = f"It stops when {tested} is within the tolerance"
        return text + ", and then finishes one more step" * all(t.lag > 0 for t in self.tests) + "."


_SIZES = (
    Test("width", 1, "the width"),
    Test("width", 2, "half the width"),
    Test("step", 1, "the step"),
    Test("relative", 1, "the step as a share of the new point"),
    Test("relative", 0.01, "the step in per cent of the new point"),
)
_RESIDUAL = Test("residual", 1, "the residual")
_OTHERS = (
    Test("relative_old", 1, "the step as a share of the old point"),
    Test("relative_old", 0.01, "the step in per cent of the old point"),
    Test("inner", 1, "the distance between the inner points"),
    Test("gain", 1, "the change in f"),
    *(
        Test("relative_width", factor * unit, f"{part} {share} of the middle")
        for factor, part in ((1, "the width"), (2, "half the width"), (2.618, "0.382 of the width"))
        for unit, share in ((1, "as a share"), (0.01, "in per cent"))
    ),
)
NEXT_STEP = Rule((Test("step", 1, "the step that would come next", -1),))


def has_one_tolerance(problem: Problem) -> bool:
    """Whether another book's rule could take the handout's number as its own."""
    rules = problem.stop.keys() - {"iterations"}
    return len(rules) == 1 and "significant" not in rules


def stop_rules() -> Iterator[Rule]:
    """The simplest first."""
    yield NEXT_STEP
    for lag, test in product((0, 1), (*_SIZES, _RESIDUAL, *_OTHERS)):
        yield Rule((test._replace(lag=lag),))
    yield Rule((Test("step", 0.5, "twice the step"),))
    for lag, late, size, joined in product((0, 1), (0, 1), _SIZES, (any, all)):
        yield Rule((size._replace(lag=lag), _RESIDUAL._replace(lag=late)), joined)


class LongRun:
    """The method's run on one case, for `most` iterations whatever its stop rule says."""

    def __init__(self, case: Case, most: int) -> None:
        self.case = case
        self._tolerance = next(case.givens[r] for r in case.problem.stop if r != "iterations")
        self._sheet = ProgramSheet(self.stopping_at(most + 1)).run()
        self._start = case.problem.method.start_rows
        self._last = min(self._sheet.row - self._start, case.problem.iterations or most)
        self._measures = [self._measured(n) for n in range(self._last + 2)]

    def stopping_at(self, count: int) -> Case:
        return replace(self.case, problem=replace(self.case.problem, stop={"iterations": count}))

    def counts(self, rule: Rule, margin: float) -> set[int]:
        """More than one where a test is met to within `margin`, so that < and <= both fit."""
        return {self._count(rule, self._tolerance * (1 + side * margin)) for side in (-1, 1)}

    def knows(self, rule: Rule) -> bool:
        """Whether the rule makes sense for this method."""
        # Where each point comes from one other, a step after a small step is one too many.
        if self._start == 1 and any(t.lag > 0 and t.measure != "residual" for t in rule.tests):
            return False
        return all(any(test.measure in each for each in self._measures) for test in rule.tests)

    def _count(self, rule: Rule, tolerance: float) -> int:
        def holds(test: Test, n: int) -> bool:
            measures = self._measures[n - test.lag] if n >= test.lag else {}
            return measures.get(test.measure, math.inf) < test.factor * tolerance

        counts = range(not self._start, self._last + 1)
        return next((n for n in counts if rule.joined(holds(t, n) for t in rule.tests)), self._last)

    def _measured(self, count: int) -> dict[str, float]:
        row, problem = count + self._start, self.case.problem
        found = {}
        if ends := self._cells(row + 1, "a", "b"):
            found["width"] = abs(ends[1] - ends[0])
            found["relative_width"] = found["width"] / (abs(sum(ends)) / 2 or 1e-300)
        if problem.method.rounded_ratio and (inner := self._cells(row + 1, "x1", "x2")):
            found["inner"] = abs(inner[1] - inner[0])
        columns = problem.variables if len(problem.variables) > 1 else ("x",)
        new, old = self._cells(row, *columns), self._cells(row - 1, *columns)
        with contextlib.suppress(ArithmeticError, ValueError):
            if new and "residual" in problem.method.stops:
                found["residual"] = self._residual(new)
            if new and old and count:
                found["step"] = step = math.dist(new, old)
                found["relative"] = step / (math.hypot(*new) or 1e-300)
                found["relative_old"] = step / (math.hypot(*old) or 1e-300)
            # In one variable, close values of f say little of how close the points are.
            if len(new) > 1 and old:
                found["gain"] = abs(self.case.function("f")(*new) - self.case.function("f")(*old))
        return found

    def _residual(self, at: list[float]) -> float:
        if len(at) > 1:
            return math.hypot(*(self.case.function(f"partial{n + 1}")(*at) for n in range(len(at))))
        is_fixed_point = self.case.problem.method.function_key == "g"
        return abs(self.case.function("g")(*at) - at[0] * is_fixed_point)

    def _cells(self, row: int, *columns: str) -> list[float]:
        cells = [self._sheet.cells.get((row, column)) for column in columns]
        return [cell.value for cell in cells if cell] if all(cells) else []
