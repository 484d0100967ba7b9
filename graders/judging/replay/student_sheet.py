"""The sheet that goes on with what the student wrote."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, partial
from typing import Any

from ....reference import STOP_RULES, Ended, Sheet, WrongRule, rounded
from ....reference.engine.arrays import Array
from ....reference.engine.digits import Digits
from ....reference.engine.formula import Formula
from ....reference.engine.sheet import RIGHT_RULE, Inputs
from ....reference.expressions import constant, rational
from . import comparisons, states
from .calculator import Calculator
from .cells import Judged, judge_number, judge_word, unwritten
from .comparisons import Decision
from .following import Computation
from .meanings import Meaning, Number
from .pairing import Pairing
from .side_work import Suspect, suspects, with_suspects

PAUSED, GIVEN_UP = "paused", "given up"
_SHORT = Digits(12, are_significant=True)
STEP_EFFORT = 4
_SIDE_COST = 0.9
"""Below a wrong cell's cost: a side that explains a cell is likelier than a slip that hits it."""


@dataclass(frozen=True, slots=True)
class Standing:
    """What the run has come to after one step."""

    cost: float = 0
    strayed: bool = False
    owed: Decision | None = None
    """A choice against the student's own values, for which the next cell is to be charged."""
    side_row: int = 0
    """The last row that should show another side than the exact trace's."""
    suspects: tuple[Suspect, ...] = ()


@dataclass(slots=True)
class Plan:
    """How one run over a table goes."""

    flips: frozenset[int] = frozenset()
    """The steps at which the student chose against the likeliest outcome."""
    earlier: "StudentSheet | None" = None
    reuse: int = 0
    """The number of steps that are the same as in the earlier run."""
    settled: int = 0
    """The run pauses after the first later row that holds a wrong cell, if it has chosen."""
    last_row: int | None = None
    most_cost: float | None = None


class StudentSheet(Sheet):
    """Under a wrong rule, only that rule counts: the exact trace and void states play no part."""

    def __init__(
        self, table: Pairing, calculator: Calculator, plan: Plan, rule: WrongRule = RIGHT_RULE
    ) -> None:
        super().__init__(table.exact.problem, rule)
        self.table, self.calculator, self.plan = table, calculator, plan
        self.is_right_rule = rule is RIGHT_RULE
        self.steps: list[tuple[Any, Judged | None, Standing]] = []
        self.standing = Standing()
        self.cells: list[Judged] = []
        self.decisions: list[Decision] = []
        self.turns: list[tuple[int, list[Number]]] = []
        """The values by which each row tells whether the function has turned."""
        self.wrong_row = 0
        """The last row with a wrong cell."""
        self.first_wrong_side = 0
        """The row that shows it."""
        self.stopped = ""
        self.meets_stop = False
        """Whether the last row of a table with a wrong cell meets a stop rule, as it is written."""
        self.is_cut_short = False
        """Whether a wrong cell has ended the run in its first half."""
        self.has_untried_choices = False
        self._shown: dict[int, bool] = {}
        """The outcomes that later cells point to, by their steps. They settle near ties."""
        self._givens: dict[tuple[str, bool], list[Meaning]] = {}
        self._arrays: dict[str, Array] = {}

    def run(self) -> "StudentSheet":
        self.stopped = self.work()
        return self

    def next_row(self) -> None:
        exact = self.table.exact
        if self.standing.owed and len(self.steps) >= self.plan.reuse:
            # A choice must not be turned merely so that wrong cells go unseen.
            self.standing = replace(self.standing, cost=self.standing.cost + self._skipped())
        if self.row == self.plan.last_row or (
            self.wrong_row > self.plan.settled and self.decisions
        ):
            raise Ended(PAUSED)
        if self.row >= exact.length and (exact.trace.failed or self.row > self.table.length):
            raise Ended(exact.trace.stopped)
        if self.row == self.table.exact_from and self.is_right_rule:
            self._end_as_exact()
        is_new = len(self.steps) >= self.plan.reuse
        faults = self.standing.cost + max(self.row - self.table.length, 0)
        is_stuck = faults > 1 and self.row == self.table.rests_at
        effort = self.calculator.effort
        if faults and is_new and (is_stuck or effort.gives_up_at(faults, len(self.cells))):
            raise Ended(GIVEN_UP)
        self.row += 1

    def given(self, name: str, column: str = "") -> Number:
        key = name, bool(column)
        if key not in self._givens:
            tree, exact = self.problem.givens[name], self.table.exact
            value = +constant(tree)
            is_short = not column and rational(tree) is not None and value == rounded(value, _SHORT)
            face = value if is_short else rounded(value, self.problem.digits)
            self._givens[key] = [Meaning(face, value, exact.rounding(face) * (face != value))]
        number = Number(self._givens[key], (self.row, column) if column else None, is_given=True)
        # Where there is no function, the numbers that the table does not show take its part.
        number.rests_on_f = not column and not self.problem.method.function_key
        return number

    def given_array(self, key: str, columns: Sequence[str] = ()) -> Array:
        if columns:
            return super().given_array(key, columns)
        if key not in self._arrays:
            self._arrays[key] = super().given_array(key)
        return self._arrays[key]

    def constant(self, name: str, text: str, *routes: str) -> Number:
        return _constant((text, *routes), self.calculator.constants if name else list)

    def whole(self, value: int) -> Number:
        return Number([Meaning(Decimal(value), Decimal(value))], is_constant=True)

    def compute(self, column: str, formulas: list[Formula], inputs: Inputs) -> Number:
        if len(self.steps) < self.plan.reuse:
            return self._reused()
        table, place = self.table, (self.row, column)
        if self.standing.suspects:
            inputs = with_suspects(inputs, self.standing.suspects)
        computation = Computation(self.calculator, formulas, inputs)
        judged, exact = None, table.exact
        if column not in self.problem.columns or (exact.trace.failed and place not in exact.asked):
            number = unwritten(table, place, computation)
        elif self.row > table.length and computation.is_lost_in_rounding() and table.length:
            raise Ended("exact")
        else:
            right = exact.values.get(place) if self.is_right_rule else None
            judged, number = judge_number(table, place, computation, right, self.standing.strayed)
            self._charge(judged)
            number.is_astray = judged.is_astray
        self._record(number, judged)
        if not number.readings:
            raise Ended("undefined")
        return number

    def measure(self, column: str, text: str, /, **inputs: Number) -> None:
        exact = self.table.exact
        if (self.row, column) in exact.asked or self.row > exact.length:
            super().measure(column, text, **inputs)

    def word(self, column: str, text: str, why: str = "") -> None:
        if column not in self.problem.columns:
            return
        before = self.cells[-1] if self.cells else None
        curvature = before if before and before.place == (self.row, "d2fx") else None
        self.cells.append(judge_word(self.table, (self.row, column), text, curvature))

    def compare(
        self, tests: list[Formula], inputs: Inputs, words: tuple[str, str], side: bool
    ) -> bool:
        step = len(self.steps)
        if step < self.plan.reuse:
            decision = self._reused()
        else:
            outcome = comparisons.likeliest(self.calculator, tests[0], inputs)
            decision = Decision(self.row, step, tests, inputs, side, outcome, words)
            if self._shown.get(step, outcome) != outcome and self.allows(decision, not outcome):
                decision.outcome = not outcome
            decision.outcome ^= step in self.plan.flips
            self._follow(decision)
            self._record(decision, None)
        self.decisions.append(decision)
        return decision.outcome

    def shows(self, column: str, yes: Number, no: Number) -> None:
        if (written := self._written(column)) is not None and len(self.steps) >= self.plan.reuse:
            gaps = [abs(written - number.first.face) for number in (yes, no)]
            if min(gaps) <= self.table.exact.tolerance(column, written):
                self._shown[len(self.steps)] = gaps[0] < gaps[1]

    def decide_each(
        self, column: str, test: str, cases: Sequence[Inputs], yes: str = "", no: str = ""
    ) -> list[bool]:
        step, count = len(self.steps), self._written(column)
        if count is not None and step + len(cases) > self.plan.reuse:
            own = [dict(case) for case in cases]
            tests = [self._formulas((test,), inputs)[0] for inputs in own]
            turned = comparisons.nearest_ties(self.calculator, tests, own, count)
            self._shown |= {step + n: outcome for n, outcome in turned.items()}
        return super().decide_each(column, test, cases, yes, no)

    def allows(self, decision: Decision, outcome: bool) -> bool:
        """Whether the student's own values may have led to this outcome."""
        if outcome not in decision.allowed:
            tests, inputs = decision.tests, decision.inputs
            ways = comparisons.ways_to(outcome, self.calculator, self.table, tests, inputs)
            decision.allowed[outcome] = any(ways)
        return decision.allowed[outcome]

    def ends(self, reason: str, test: Formula | None, inputs: Inputs) -> bool:
        if test is None:
            return True
        if reason == "bracketed":
            self.turns.append((self.row, [inputs[name] for name in test.names]))
        if self.standing.cost and self.row == self.table.length and reason in STOP_RULES:
            self.meets_stop |= comparisons.likeliest(self.calculator, test, inputs)
        if len(self.steps) < self.plan.reuse:
            return False
        stops = partial(comparisons.stops, self.calculator, self.table, self.row, reason, test)
        is_early = self.row == self.table.length and 2 * self.row < self.table.exact.length
        if not is_early or reason not in (*STOP_RULES, "exact"):
            return stops(inputs, True)
        if stops(inputs, False):
            return True
        # A wrong cell that claims convergence stands in for half of the work only beside real work.
        values = sum(
            cell.verdict in ("correct", "carried") and cell.rests_on_f for cell in self.cells
        )
        self.is_cut_short = values >= self.standing.cost > 0 and stops(inputs, True)
        return self.is_cut_short

    def bracket(self, low: Number, high: Number, *inner: Number) -> None:
        if self.is_right_rule and self.standing.cost and len(self.steps) >= self.plan.reuse:
            states.check_bracket(self.table, low, high, inner)

    def iterate(self, *state: Number, size: int = 1) -> None:
        if self.is_right_rule and self.standing.cost and len(self.steps) >= self.plan.reuse:
            states.check_iterate(self.table, state[:size])

    def _end_as_exact(self) -> None:
        exact, cells = self.table.exact, self.table.cells
        last = min(self.plan.last_row or exact.length, exact.length)
        rest = (place for place in exact.trace.asked if self.row < place[0] <= last)
        self.cells += [
            Judged(place, cells[place], "correct", exact.values[place]) for place in rest
        ]
        self.row = last
        raise Ended(exact.trace.stopped if last == exact.length else PAUSED)

    def _written(self, column: str) -> Decimal | None:
        entry = self.table.cells.get((self.row, column))
        return entry.value if entry else None

    def _skipped(self) -> int:
        """How many cells of this row the run passed by, though they are asked for and filled in."""
        judged = {cell.place for cell in self.cells[-len(self.problem.columns) :]}
        places = ((self.row, column) for column in self.problem.columns)
        asked, cells = self.table.exact.asked, self.table.cells
        return sum(place in asked and place in cells and place not in judged for place in places)

    def _follow(self, decision: Decision) -> None:
        choices, index = self.table.exact.choices, len(self.decisions)
        is_exact = index < len(choices) and decision.outcome == choices[index]
        is_turned = decision.step in self.plan.flips and not (is_exact and self._has_exact_points())
        if is_turned and not self.allows(decision, decision.outcome):
            owed = self.standing.owed or decision
            self.standing = replace(self.standing, strayed=True, owed=owed)
        elif index < len(choices) and not is_exact:
            self.standing = replace(self.standing, side_row=self.row + 1)
            used = (decision.inputs[name] for name in decision.tests[0].names)
            if any(number.first.tainted for number in used):
                self.standing = replace(self.standing, strayed=True)

    def _has_exact_points(self) -> bool:
        """Whether values alone are wrong. The right side is then no mistake, whatever they say."""
        is_on_course = self.is_right_rule and not self.standing.strayed
        is_on_course = is_on_course and self.standing.cost > 0 == self.standing.side_row
        return is_on_course and all(c.holds_a_value for c in self.cells if c.verdict == "wrong")

    def _charge(self, judged: Judged) -> None:
        standing = self.standing
        if judged.verdict == "wrong":
            held = (*standing.suspects[-2:], *self._suspects(judged))
            self.standing = replace(standing, cost=standing.cost + 1, suspects=held)
        elif standing.owed and judged.verdict in ("carried", "imprecise"):
            judged.verdict, judged.cause, judged.expected = "wrong", "side", None
            judged.side = standing.owed
            cost = 1 if judged.place[1] in self.table.exact.counts else _SIDE_COST
            self.standing = replace(standing, cost=standing.cost + cost, owed=None)
            self.standing = replace(self.standing, side_row=self.row)
        elif (standing.owed or standing.side_row == self.row) and not judged.follows(self.table):
            # The cell shows the exact side, in a row that is supposed to show the other.
            self.standing = replace(standing, cost=standing.cost + 1)
            judged.is_astray = True

    def _suspects(self, judged: Judged) -> Iterable[Suspect]:
        written = judged.written
        if not self.is_right_rule or judged.cause or not judged.computation or written is None:
            return ()
        tolerance = self.table.exact.tolerance(judged.place[1], written)
        return suspects(judged.computation, self.problem.columns, written, tolerance)

    def _reused(self) -> Any:
        assert self.plan.earlier
        result, judged, self.standing = self.plan.earlier.steps[len(self.steps)]
        self._record(result, judged)
        return result

    def _record(self, result: Any, judged: Judged | None) -> None:
        self.calculator.effort.spent += STEP_EFFORT
        self.steps.append((result, judged, self.standing))
        if judged:
            self.cells.append(judged)
            if judged.verdict == "wrong":
                self.wrong_row = self.row
                self.first_wrong_side = self.first_wrong_side or self.row * bool(judged.side)
                if self.plan.most_cost is not None and self.standing.cost > self.plan.most_cost:
                    raise Ended(PAUSED)


@cache
def _constant(
    texts: tuple[str, ...], taken: Callable[[Sequence[Decimal]], list[Decimal]]
) -> Number:
    values = taken([constant(text) for text in texts])
    return Number([Meaning(value, value) for value in values], is_constant=True)
