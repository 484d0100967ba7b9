"""The sheet that goes on with a program's own points.

Each value of f that the method takes is looked for among the program's evaluations. One that is
not found counts against the program only when the method comes to use it. After the stop rule is
met the sheet carries on for as long as the program did.
"""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache, partial
from typing import Any, NamedTuple

from ....reference import STOP_RULES, Ended, Sheet, WrongRule
from ....reference.engine.formula import Formula, formula
from ....reference.engine.sheet import RIGHT_RULE, Inputs
from ....reference.expressions import QUICK, precision
from ...work import Place
from ..case import Case
from .matching import Matching
from .numbers import NOISE, Need, Number, evaluate, is_close, least_denominator
from .points import Points

# The honest error of a new point, as a share of its distance from the nearest old one.
_SHARES = {"constant": 2.7e-3, "stride": 1e-2}
_QUOTIENT_SHARE, _DIFFERENCE_SHARE = 1e-6, 0.05
_FAR = 1e6


class State(NamedTuple):
    """What the method has found at some moment."""

    row: int
    x: tuple[Number, ...]
    interval: tuple[Number, ...]


@dataclass(frozen=True)
class TurnedIn(WrongRule):
    """The method, with the other side chosen in some rows."""

    rows: tuple[int, ...] = ()


class ProgramSheet(Sheet):
    """With no points it runs the method alone. `flips` numbers the close calls to turn round."""

    def __init__(
        self,
        case: Case,
        points: Points | None = None,
        rule: WrongRule = RIGHT_RULE,
        flips: Collection[int] = (),
    ) -> None:
        super().__init__(case.problem, rule)
        self.case = case
        # The other routes to a point are those of the right rule.
        self.matching = Matching(points, not rule.formulas) if points else None
        self.cells: dict[Place, Number] = {}
        self.given_places: set[Place] = set()
        self.states: list[State] = []
        self.stopped = ""
        self.stop_state = self.stop_row = self.stop_claims = 0
        """How many states, rows and claimed points there were when the method stopped."""
        self.unmet: Need | None = None
        """The first evaluation before the stop that the method used and the program lacks."""
        self.close_calls: list[int] = []
        """The row of each."""
        self.blur = 0.0
        """The largest honest error of any point that rounding has overtaken."""
        self.is_sound = True
        """Whether the inner points stayed inside their intervals."""
        self._flips = flips
        self._givens: dict[str, Number] = {}
        self._missed: Need | None = None
        self._busy_row = 0

    def run(self) -> "ProgramSheet":
        reason = self.work()
        if not self.stopped and not self.unmet:
            self._note_stop(reason)
        return self

    @property
    def drift(self) -> float:
        return self.matching.drift if self.matching else 0

    def next_row(self) -> None:
        if self.stopped and self.row > max(self._busy_row, self.stop_row) + 1:
            raise Ended("limit")
        super().next_row()
        if self.matching:
            self.matching.next_row()

    def given(self, name: str, column: str = "") -> Number:
        if name not in self._givens:
            value = self.case.givens[name]
            self._givens[name] = Number(value, abs(value) * 1e-15)
        if column:
            self.cells[self.row, column] = self._givens[name]
            self.given_places.add((self.row, column))
        return self._givens[name]

    def constant(self, name: str, text: str, *routes: str) -> Number:
        value = evaluate(formula(text), {}) if name else float(text)
        return Number(value, kind="constant" if name else "")

    def compute(self, column: str, formulas: list[Formula], inputs: Inputs) -> Number:
        used = formulas[0]
        if used.is_copy:
            number = inputs[used.names[0]]
        elif used.calls:
            self._require(used, inputs)
            number = self._evaluated(used, inputs)
        else:
            self._require(used, inputs)
            number = self._placed(formulas, inputs)
        number.place = number.place or (self.row, column)
        self.cells[self.row, column] = number
        return number

    def measure(self, column: str, text: str, /, **inputs: Number) -> None:
        """A program shows no errors."""

    def compare(
        self, tests: list[Formula], inputs: Inputs, words: tuple[str, str], side: bool
    ) -> bool:
        self._require(tests[0], inputs)
        is_turned = side and isinstance(self.rule, TurnedIn) and self.row in self.rule.rows
        return self._holds(tests[0], inputs) != is_turned

    def ends(self, reason: str, test: Formula | None, inputs: Inputs) -> bool:
        is_rule = reason in STOP_RULES
        if self.stopped:
            return not is_rule and (test is None or self._holds(test, inputs, may_flip=False))
        if test and reason != "exact":
            self._require(test, inputs)
        if test and not self._holds(test, inputs, may_flip=reason != "exact"):
            return False
        for number in self.states[-1].x if self.states else ():
            self._demand(number)
        self._note_stop(reason if test or reason != "limit" else "unbracketed")
        return not (is_rule and self.matching)

    def result(self, **values: Any) -> None:
        x = values.get(self.problem.method.answer, ())
        x = x if isinstance(x, tuple) else (x,)
        self.states.append(State(self.row, x, values.get("interval", ())))

    def bracket(self, low: Number, high: Number, *inner: Number) -> None:
        for number in (low, high, *inner):
            number.kind = "point"
        self.is_sound &= all(low.value < number.value < high.value for number in inner)

    def iterate(self, *state: Number, size: int = 1) -> None:
        for number in state[:size]:
            number.kind = "point"
            if abs(number.value) > _FAR * max(1, *map(abs, self.case.givens.values())):
                raise Ended("diverged")

    def _note_stop(self, reason: str) -> None:
        self.stopped, self.stop_row, self.stop_state = reason, self.row, len(self.states)
        self.stop_claims = len(self.matching.claimed) if self.matching else 0

    def _require(self, used: Formula, inputs: Inputs) -> None:
        # What precedes the first row only tells which way g runs, and programs differ in that.
        if self.row:
            for name in used.names:
                self._demand(inputs[name])

    def _demand(self, number: Number) -> None:
        if number.unmet:
            self.unmet = None if self.stopped else number.unmet
            raise Ended("limit")

    def _holds(self, test: Formula, inputs: Inputs, may_flip: bool = True) -> bool:
        names = self._names(test, inputs)
        holds = test.holds(Decimal(evaluate(test, names)))
        if may_flip and self.matching and not self.stopped and is_close(test, inputs, names):
            self.close_calls.append(self.row)
            return holds != (len(self.close_calls) - 1 in self._flips)
        return holds

    def _names(self, used: Formula, inputs: Inputs) -> dict[str, Any]:
        names: dict[str, Any] = {name: inputs[name].value for name in used.names}
        for role in used.calls:
            names[role] = partial(self._call, role, [inputs[name] for name in used.names])
        return names

    def _placed(self, formulas: list[Formula], inputs: Inputs) -> Number:
        used = formulas[0]
        names = self._names(used, inputs)
        value = evaluate(used, names)
        if not self.matching:
            return Number(value)
        numbers = [inputs[name] for name in used.names]
        old = [number.value for number in numbers if number.kind == "point"]
        if not old:
            return Number(value, sum(number.slack for number in numbers), source=(formulas, inputs))
        stride = min(abs(value - x) for x in old)
        error = self.drift + stride * max(_SHARES.get(number.kind, 0) for number in numbers)
        if any(number.kind == "stride" for number in numbers):
            # A line search that compares values of f finds half the digits that floats hold.
            error += 1e-7
        if used.denominators:
            points = self.matching.points
            error += stride * (_DIFFERENCE_SHARE if points.bias else _QUOTIENT_SHARE)
            # Other forms of the same quotient lose different digits to cancellation.
            size = max((abs(n.value) for n in numbers if n.kind == "value"), default=0)
            lost = 4e-15 * size * max(1, value * value) + points.unit * min(stride + 1, 3)
            lost += points.cancelled * stride
            error += lost / least_denominator(used, names)
        error += NOISE * max(map(abs, old))
        number = Number(value, error, stride=stride, source=(formulas, inputs))
        if number.is_blurred and not self.stopped:
            self.blur = max(self.blur, error)
        return number

    def _evaluated(self, used: Formula, inputs: Inputs) -> Number:
        self._missed = None
        value = evaluate(used, self._names(used, inputs))
        if self.case.order(used.calls[0]) is None:
            return Number(value, kind="stride")
        number = Number(value, 1e-14 * max(1, abs(value)), kind="value")
        number.unmet = self._missed if self.row else None
        if self.matching and (drift := self.drift):
            moved = {name: inputs[name].value + drift for name in used.names}
            moved_names = moved | {role: self.case.function(role) for role in used.calls}
            try:
                number.slack += abs(evaluate(used, moved_names) - value)
            except Ended:
                number.slack = math.inf
            number.slack += self.matching.points.unit
        return number

    def _call(self, role: str, inputs: list[Number], *at: float) -> float:
        order = self.case.order(role)
        if order is None:
            return _own(self.functions[role], at)
        if self.matching:
            at = self._own_point(self.matching, role, order, inputs, at)
        return self.case.function(role)(*at)

    def _own_point(
        self, matching: Matching, role: str, order: int, inputs: list[Number], at: tuple[float, ...]
    ) -> tuple[float, ...]:
        is_plain = tuple(number.value for number in inputs) == at
        moving = max(inputs, key=lambda number: (number.place is not None, number.slack))
        need = Need(role, order, at, moving, self.row)
        claims = len(matching.claimed)
        own = matching.claim(need, math.hypot(*(number.reach for number in inputs)))
        if own is None:
            self._missed = self._missed or need
            return at
        if len(matching.claimed) > claims:
            self._busy_row = self.row
        for number, x in zip(inputs if is_plain else (), own, strict=False):
            number.value, number.kind = x, "point"
            number.slack = self.drift + NOISE * abs(x)
        return own


def _own(function: Callable[..., Decimal], at: tuple[float, ...]) -> float:
    with precision(QUICK):
        return float(function(*(+Decimal(x) for x in at)))


@lru_cache(maxsize=64)
def reference_run(case: Case) -> ProgramSheet:
    return ProgramSheet(case).run()
