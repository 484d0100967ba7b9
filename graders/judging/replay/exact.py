"""What judging needs to know of a problem, worked out once however many tables are tried."""

from decimal import Decimal
from functools import cached_property, lru_cache

from ....files.collector import uncollected
from ....reference import Problem, Trace
from ....reference.analysis.resolution import blind_spot, one_slope_passes
from ....reference.engine.rubric import Tolerance
from ...work import Place
from .settling import trace_for_marking

_CALCULATOR_DIGITS = 9
_LARGE = 5
_NOISE = Decimal("1e-13")
"""Of a column's largest value. A spreadsheet shows this much where the value is zero."""


class Exact:
    def __init__(self, problem: Problem, trace: Trace | None = None) -> None:
        self.problem = problem
        self.trace = trace or trace_for_marking(problem)
        self.length = len(self.trace.rows)
        self.values: dict[Place, Decimal] = {
            (row, column): value
            for row, cells in enumerate(self.trace.rows, 1)
            for column, value in cells.items()
            if isinstance(value, Decimal)
        }
        self.asked = frozenset(self.trace.asked)
        self.choices = [step.outcome for step in self.trace.steps if step.kind == "decision"]
        self._unit = Decimal(1).scaleb(-problem.decimals)
        self.counts = problem.worked.method.counts
        self._is_plain = problem.tolerance == Tolerance() and not problem.significant

    def rounding(self, value: Decimal) -> Decimal:
        """One in the last asked digit, or in the last that a calculator shows."""
        if self.problem.significant:
            return self.problem.digits.unit(value)
        if value and value.adjusted() >= _LARGE:
            return max(self._unit, abs(value).scaleb(-_CALCULATOR_DIGITS))
        return self._unit

    @cached_property
    def is_blind(self) -> bool:
        return bool(blind_spot(self.trace)) or one_slope_passes(self.trace)

    def stops_at_zero(self, column: str) -> bool:
        """Whether zeros in this column, and in the rest of its vector, leave no step to take."""
        problem = self.problem.worked
        if len(problem.variables) > 1 and problem.method.compares:
            return column == "delta"
        if len(problem.variables) > 1:
            return column not in (*problem.variables, "fx")
        if column == "h":
            return True
        is_root = problem.functions.is_root and not problem.method.compares
        return column == ("fx" if is_root else "dfx")

    def tolerance(self, column: str, value: Decimal) -> Decimal:
        if column in self.counts:
            return Decimal(0)
        if self._is_plain and value.adjusted() < _LARGE:
            return self._unit
        tolerance = self.problem.tolerance
        unit = tolerance.unit(column, value)
        if unit is None and self.problem.significant:
            return max(self.rounding(value), _NOISE * self._sizes.get(column, 1))
        if unit is None:
            return self.rounding(value)
        # Near zero, a share of the value is finer than the decimals that were asked for.
        is_absolute = tolerance.columns.get(column, tolerance).absolute
        return unit if is_absolute else max(unit, self.rounding(value))

    @cached_property
    def _sizes(self) -> dict[str, Decimal]:
        sizes: dict[str, Decimal] = {}
        for (_, column), value in self.values.items():
            sizes[column] = max(abs(value), sizes.get(column, Decimal(0)))
        return {column: size for column, size in sizes.items() if size}


@lru_cache(maxsize=32)
@uncollected()
def exact_for(problem: Problem) -> Exact:
    return Exact(problem)
