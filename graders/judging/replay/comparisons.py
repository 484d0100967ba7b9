"""Which way a student's own values let a comparison or a stop rule go."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from ....reference.engine.formula import Formula
from ....reference.expressions import evaluator
from .calculator import Calculator
from .meanings import ZERO, Number, Route, routes
from .pairing import Pairing


@dataclass(slots=True)
class Decision:
    """A comparison as the student made it."""

    row: int
    step: int
    tests: list[Formula]
    inputs: Mapping[str, Number]
    side: bool
    outcome: bool
    words: tuple[str, str]
    allowed: dict[bool, bool] = field(default_factory=dict)
    """Whether the student's own values allow an outcome, as far as that has been asked."""


def likeliest(calculator: Calculator, test: Formula, inputs: Mapping[str, Number]) -> bool:
    for route in routes(test, inputs):
        if (margin := calculator.best(route)) is not None:
            return test.holds(margin)
    return False


def nearest_ties(
    calculator: Calculator, tests: Sequence[Formula], cases: Sequence[Mapping[str, Number]],
    count: Decimal,
) -> dict[int, bool]:  # fmt: skip
    """The other outcomes that would make so many tests hold, where the margins are least."""
    routed = (next(routes(test, case)) for test, case in zip(tests, cases, strict=True))
    margins = [calculator.best(route) or ZERO for route in routed]
    holds = [test.holds(margin) for test, margin in zip(tests, margins, strict=True)]
    lacking = int(min(max(count, 0), len(holds))) - sum(holds)
    others = [n for n, outcome in enumerate(holds) if outcome != (lacking > 0)]
    others.sort(key=lambda n: abs(margins[n]))
    return dict.fromkeys(others[: abs(lacking)], lacking > 0)


def ways_to(
    outcome: bool, calculator: Calculator, table: Pairing, tests: Sequence[Formula],
    inputs: Mapping[str, Number],
) -> Iterator[Route]:  # fmt: skip
    """The readings under which the comparison may come out this way."""
    for test in tests:
        # A value that is worked out inside a comparison has been rounded too.
        is_rounded = test.needs_f and "*" not in test.text
        for route in routes(test, inputs):
            rounding = 2 * _unit(calculator, table, route) if is_rounded else 0
            # Among the many comparisons behind a count, a unit either way would allow any count.
            margins = calculator.margins(route, held=bool(table.exact.counts))
            if margins and (
                min(margins) - rounding <= 0 <= max(margins) + rounding
                or test.holds(margins[0]) == outcome
            ):
                yield route


def _unit(calculator: Calculator, table: Pairing, route: Route) -> Decimal:
    """Of the values in a comparison. Significant figures go by the size of its left side."""
    test = route.formula
    if not table.exact.problem.significant:
        return table.exact.rounding(ZERO)
    faces = [reading.face for reading in route.readings]
    return table.exact.rounding(calculator.value(test, faces, evaluator(test.tree.args[0])) or ZERO)


def stops(
    calculator: Calculator, table: Pairing, row: int, reason: str, test: Formula,
    inputs: Mapping[str, Number], trusts_slips: bool,
) -> bool:  # fmt: skip
    """Whether the student's run ends here.

    It ends where the table does if their own values or the exact trace allow that. It ends sooner
    only if both demand it. Without `trusts_slips`, no wrong cell ends it.
    """
    exact = table.exact
    key_stops = row == exact.length and reason == exact.trace.stopped
    if row > table.length:
        return key_stops or likeliest(calculator, test, inputs)
    if reason == "exact":
        ways = (route for route in routes(test, inputs) if calculator.face(route) == 0)
        if key_stops and likeliest(calculator, test, inputs):
            return True
    else:
        ways = ways_to(True, calculator, table, [test], inputs)
    if not table.goes_past(row):
        if key_stops or any(not r.void and (trusts_slips or not r.has_wrong_cell) for r in ways):
            return reason != "undefined" or (row, "x") not in table.cells
        return False
    if reason in ("exact", "undefined") or row < exact.length:
        return False
    may_go_on = any(ways_to(False, calculator, table, [test], inputs))
    return not may_go_on
