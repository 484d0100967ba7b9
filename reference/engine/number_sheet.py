"""The sheet that computes: exactly, or as a calculator whose user rounds."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Context, Decimal, Overflow, getcontext
from functools import cache, partial
from typing import Any

from ..expressions import Node, evaluator, parse
from .digits import published
from .formula import Formula, formula
from .outcome import Ended
from .problem import Problem
from .sheet import RIGHT_RULE, Inputs, Sheet, WrongRule

Keep = Callable[[str, Decimal], Decimal]
"""From a cell's column and computed value to the value that the work goes on with."""

Gap = tuple[str, tuple[Decimal, ...]]
"""Which of f, df and d2f had no value, and at what point."""

_FAR = 10**6
_CONVERGED = Decimal("1e-20")


# A run makes these by the hundred, and frozen ones take three times as long to make.
@dataclass(slots=True, eq=False)
class Value:
    """A number, and the cell, side work, constant or given number that it is."""

    number: Decimal
    name: str
    row: int | None = None
    """None for a constant or a given number."""
    tree: Node | None = None
    """The closed form of a constant or a given number."""


@dataclass(slots=True, eq=False)
class Step:
    """One line of the working."""

    row: int
    kind: str
    """`given`, `constant`, `cell`, `word`, `decision` or `stop`."""
    name: str
    """A column, the name of side work or of a constant, or the reason for stopping."""
    formula: Formula | None
    inputs: Inputs
    """A `Value` for each name in the formula."""
    value: Value | None
    """For a comparison, its left side minus its right."""
    outcome: bool | None = None
    words: str = ""
    """What follows from a decision. Formulas stand between backticks."""


class NumberSheet(Sheet):
    """Computes at the precision in force, and records every step."""

    def __init__(
        self,
        problem: Problem,
        rule: WrongRule = RIGHT_RULE,
        keep: Keep | None = None,
        keep_constant: Keep | None = None,
        recompute: bool = False,
    ) -> None:
        super().__init__(problem, rule)
        self.keep, self.keep_constant, self.recompute = keep, keep_constant, recompute
        self.cells: dict[tuple[int, str], Decimal | str] = {}
        self.asked: list[tuple[int, str]] = []
        self.steps: list[Step] = []
        self.evaluated: dict[str, set[object]] = {k: set() for k in ("f", "df", "d2f")}
        self.asides: list[Step] = []
        self.gap: Gap | None = None
        self._givens: dict[str, Value] = {}
        self._values: dict[tuple[str, tuple[Decimal, ...]], Decimal] = {}
        self._visited: set[tuple[Decimal, ...]] = set()
        self._last: tuple[Decimal, ...] = ()
        self._reach = Decimal(0)
        self._residual = self._largest_residual = Decimal(0)
        self._past_digits = False
        self._point_digits = Context(getcontext().prec * 4 // 5)
        # Whoever errs or rounds may go on with 1/x where log(x) has no value. The trace may not.
        self._minds_domain = rule is RIGHT_RULE and not keep and self.functions.has_narrower_domain

    def given(self, name: str, column: str = "") -> Value:
        if name not in self._givens:
            tree = self.problem.givens[name]
            self._givens[name] = Value(evaluator(tree)({}), name, None, tree)
        if not column:
            return self._givens[name]
        value = Value(self._givens[name].number, column, self.row, self._givens[name].tree)
        self.cells[self.row, column] = value.number
        self.steps.append(Step(self.row, "given", column, None, {}, value))
        return value

    def constant(self, name: str, text: str, *routes: str) -> Value:
        tree = constant_tree(text)
        number = evaluator(tree)({})
        if not name:
            return Value(number, name, None, tree)
        if self.keep_constant:
            number = self.keep_constant(name, number)
        value = Value(number, name, None, tree)
        self.steps.append(Step(self.row, "constant", name, formula(text), {}, value))
        return value

    def compute(self, column: str, formulas: list[Formula], inputs: Inputs) -> Value:
        chosen = formulas[self.recompute and formulas[0].is_copy and len(formulas) > 1]
        # Past every digit carried, a step that is truly tiny may come out as 0/0.
        stays = self._past_digits and column == "x" and "x" in inputs
        number = inputs["x"].number if stays else self._evaluate(chosen, inputs)
        value = Value(self.keep(column, number) if self.keep else number, column, self.row)
        if column in self.problem.all_columns:
            self.cells[self.row, column] = value.number
        if column in self.problem.columns:
            self.asked.append((self.row, column))
        self.steps.append(Step(self.row, "cell", column, chosen, _used(chosen, inputs), value))
        return value

    def word(self, column: str, text: str, why: str = "") -> None:
        self.cells[self.row, column] = text
        self.asked += [(self.row, column)] * (column in self.problem.columns)
        self.steps.append(Step(self.row, "word", column, None, {}, None, None, why))

    def aside(self, column: str, text: str, /, **inputs: Value) -> None:
        if (self.row, column) in self.cells:
            return
        try:
            chosen = self._formulas((text,), inputs)[0]
            value = Value(self._evaluate(chosen, inputs, counts=False), column, self.row)
        except Ended:
            return
        self.cells[self.row, column] = value.number
        self.asides.append(Step(self.row, "cell", column, chosen, _used(chosen, inputs), value))

    def compare(
        self, tests: list[Formula], inputs: Inputs, words: tuple[str, str], side: bool
    ) -> bool:
        test, name = tests[0], "side" if side else ""
        margin, used = Value(self._evaluate(test, inputs), "", self.row), _used(test, inputs)
        outcome = test.holds(margin.number)
        step = Step(self.row, "decision", name, test, used, margin, outcome, words[outcome])
        self.steps.append(step)
        return outcome

    def ends(self, reason: str, test: Formula | None, inputs: Inputs) -> bool:
        if test is None:
            self.steps.append(Step(self.row, "stop", reason, None, {}, None, True))
            return True
        margin = Value(self._evaluate(test, inputs, counts=reason != "exact"), "", self.row)
        outcome = test.holds(margin.number)
        if reason == "exact":
            # A run that has converged past every digit carried has not hit the solution.
            self._past_digits = outcome and self._residual < _CONVERGED**2 * self._largest_residual
            outcome = outcome and not self._past_digits
            self._residual = abs(margin.number) or self._residual
            self._largest_residual = max(self._largest_residual, self._residual)
        if outcome or reason not in ("exact", "undefined"):
            used = _used(test, inputs)
            self.steps.append(Step(self.row, "stop", reason, test, used, margin, outcome))
        return outcome

    def iterate(self, *state: Value, size: int = 1) -> None:
        numbers = tuple(published(value.number) for value in state)
        length = max(map(abs, numbers[:size]))
        if all(value.tree for value in state[:size]):
            self._reach = max(self._reach, _FAR * max(length, 1))
        elif length >= self._reach:
            # No calculator gets this far with its decimals right.
            self.asked = [place for place in self.asked if place[0] != self.row]
            raise Ended("diverged")
        moved = max((abs(a - b) for a, b in zip(numbers, self._last, strict=False)), default=0)
        if numbers in self._visited and moved > _CONVERGED * max(length, 1) and not self.keep:
            raise Ended("cycle")
        self._visited.add(numbers)
        self._last = numbers

    def _evaluate(self, used: Formula, inputs: Inputs, counts: bool = True) -> Decimal:
        if used.is_copy:
            return inputs[used.names[0]].number
        values: dict[str, Any] = {}
        for name in used.names:
            values[name] = inputs[name].number
        for name in used.calls:
            values[name] = partial(self._call, name, counts)
        try:
            return used.evaluate(values)
        except ZeroDivisionError:
            raise Ended("zero-denominator") from None
        except ArithmeticError as error:
            raise Ended("diverged" if isinstance(error, Overflow) else "undefined") from None

    def _call(self, name: str, counts: bool, *point: Decimal) -> Decimal:
        order = self.functions.order(name)
        if counts and order:
            # Two routes to one point count once. Iterates count even when no digit parts them.
            row = self.row if self._past_digits else 0
            self.evaluated[order].add((row, *map(self._point_digits.plus, point)))
        if (value := self._values.get((name, point))) is None:
            try:
                if self._minds_domain and order in ("df", "d2f"):
                    self.functions["f"](*point)
                value = self._values[name, point] = self.functions[name](*point)
            except Ended:
                if counts and order:
                    self.gap = order, point
                raise
        return value


def _used(formula: Formula, inputs: Inputs) -> Inputs:
    """Without those that only another route to the value needs."""
    names = formula.names
    return inputs if len(inputs) == len(names) else {name: inputs[name] for name in names}


@cache
def constant_tree(text: str) -> Node:
    return parse(text, ())
