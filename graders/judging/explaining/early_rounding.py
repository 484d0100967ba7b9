"""Rounding inside a formula: e^x to three digits and then multiplied, or 0.62 for a ratio."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_DOWN, ROUND_HALF_UP, Decimal
from functools import lru_cache
from itertools import count, product

from ....reference import Ended, WrongRule, rounded
from ....reference.engine.digits import Digits
from ....reference.engine.formula import Formula
from ....reference.engine.functions import Function
from ....reference.expressions import Evaluator, Node, evaluator, names, walk
from ..replay.calculator import LOOK_BACK, Calculator, Span
from ..replay.cells import Judged
from ..replay.meanings import ZERO, Meaning, Route
from ..replay.student_sheet import StudentSheet
from .screening import direct, explained_by, faults_of, gives, gives_most, run_under, slips_allowed
from .slips import slip_in

EARLY_ROUNDING = "early-rounding"

_RULE = WrongRule(EARLY_ROUNDING, "")
_KEEP = "keep_"
_LOOKED_AT = 3
_SMALL = 30
"""In tolerances. Another function would hardly come this near in every value."""
_SLIP, _SLIP_SHARE = 200, Decimal("0.01")
"""In tolerances, and of the value. An error that passes both could as well be a slip."""
_THREE_FIGURES = Digits(3, are_significant=True)
_ONE_DECIMAL = Decimal("0.1")
_ANY_WAY = "parts of the formula"

Scope = Callable[[Node, Node | None], bool]
"""Whether a node is rounded, from the node and its parent."""


@dataclass(frozen=True)
class EarlyRounding:
    what: str
    """What was rounded, and to how many digits."""
    explained: Sequence[Judged]
    run: StudentSheet
    is_sure: bool = True


def early_rounding(sheet: StudentSheet) -> EarlyRounding | None:
    """The one way of rounding under which the table is right."""
    faults = faults_of(sheet)
    if not faults or (len(faults) == 1 and not _may_be_lone(sheet, faults[0])):
        return None
    slips, best = slips_allowed(faults), None
    for what, calculator in _habits(sheet, faults):
        if sheet.calculator.effort.is_spent:
            break
        run = run_under(sheet, calculator, _RULE, slips)
        if run and 2 * len(explained := explained_by(run, faults)) > len(faults):
            best, slips = EarlyRounding(what, explained, run), int(run.standing.cost) - 1
            if slips < 0:
                break
    return best


def loose_rounding(sheet: StudentSheet) -> EarlyRounding | None:
    """No one way of rounding, but values are off by what three-digit parts can do.

    Errors as large as slips count only where most values have them.
    """
    faults = faults_of(sheet)
    if sheet.calculator.effort.is_spent or sum(cell.rests_on_f for cell in faults) < 2:
        return None
    run = run_under(sheet, _Loose(sheet.calculator, _THREE_FIGURES), _RULE, slips_allowed(faults))
    explained = explained_by(run, faults) if run else []
    if not run or len(explained) < 2:
        return None
    is_sure = all(_is_within(sheet, cell, _SMALL, ZERO) for cell in explained)
    # Near an extreme, the next row's value is no further off than rounding could bring it.
    if not is_sure and all(slip_in(sheet, cell) == "shifted-row" for cell in explained):
        return None
    values = sum(1 for cell in sheet.cells if cell.entry and cell.rests_on_f)
    if all(_is_within(sheet, cell) for cell in explained) or 2 * len(explained) > values:
        return EarlyRounding(f"{_ANY_WAY} on the way", explained, run, is_sure)
    return None


def _may_be_lone(sheet: StudentSheet, cell: Judged) -> bool:
    column = (c for c in sheet.cells if c.entry and c.place[1] == cell.place[1])
    alike = [c for c in column if c.rests_on_f or not c.is_copy]
    # One step from cells that are all written out has no hidden terms, and many roundings to hit.
    inputs = cell.computation.inputs.values() if cell.computation else ()
    is_worked_out = cell.rests_on_f or not (cell.is_copy or all(x.place for x in inputs))
    return is_worked_out and (len(alike) <= 2 or _is_within(sheet, cell))


def _is_within(
    sheet: StudentSheet, cell: Judged, tolerances: int = _SLIP, share: Decimal = _SLIP_SHARE
) -> bool:
    written = cell.written
    if written is None or not isinstance(cell.expected, Decimal):
        return False
    reach = tolerances * sheet.table.exact.tolerance(cell.place[1], written)
    return abs(written - cell.expected) < max(reach, share * abs(cell.expected))


def _habits(sheet: StudentSheet, faults: Sequence[Judged]) -> Iterator[tuple[str, Calculator]]:
    base, asked = sheet.calculator, sheet.table.exact.problem.digits
    steps = sheet.table.exact.trace.steps
    points = [cell for cell in faults if cell.computation and not cell.rests_on_f][:_LOOKED_AT]
    if points and any(step.kind == "constant" for step in steps):
        for way in (ROUND_HALF_UP, ROUND_CEILING, ROUND_DOWN):
            keep = _Keep(Digits(2), way)
            if any(_may_come_of(keep, sheet, cell) for cell in points):
                calculator = Calculator(base.functions, base.effort)
                calculator.constants = keep.each
                yield "the ratio to two digits", calculator
    digits = [Digits(n, True) for n in (3, 4, 2, 5)]
    digits += [Digits(n) for n in range(1, min(asked.count, 6) + 1)]
    keeps = [_Keep(each, way) for way, each in product((ROUND_HALF_UP, ROUND_DOWN), digits)]
    values = direct(sheet, faults)
    # Most tables are further off than the coarsest rounding could make them.
    coarsest = _Loose(base, Digits(1, are_significant=True), _ONE_DECIMAL)
    if any(cell.rests_on_f for cell in faults) and gives_most(sheet, coarsest, values):
        calls = {name for step in steps if step.formula for name in step.formula.calls}
        trees = [base.functions.tree(name) for name in sorted(calls) if base.functions.order(name)]
        seen = {tuple(trees)}
        for words, scope in _SCOPES:
            if (marked := tuple(_marked(tree, scope) for tree in trees)) not in seen:
                seen.add(marked)
                for keep in keeps:
                    calculator = _RoundsTerms(base, scope, keep)
                    if not values or gives_most(sheet, calculator, values):
                        yield f"{words} to {keep}", calculator
    divided = [c for c in faults if c.computation and c.computation.formulas[0].denominators]
    for (words, scope), keep in product(_STEP_SCOPES, keeps if divided else ()):
        if gives_most(sheet, calculator := _RoundsSteps(base, scope, keep), divided):
            yield f"{words} to {keep}", calculator


@dataclass(frozen=True)
class _Keep:
    digits: Digits
    way: str

    def __call__(self, value: Decimal) -> Decimal:
        return rounded(value, self.digits, self.way)

    def __str__(self) -> str:
        return "1 decimal" if self.digits == Digits(1) else str(self.digits)

    def each(self, values: Sequence[Decimal]) -> list[Decimal]:
        return [self(values[0])]


def _may_come_of(keep: _Keep, sheet: StudentSheet, cell: Judged) -> bool:
    """Whether the ratio, rounded so, gives the point. A copy of a blank tells nothing."""
    assert cell.computation
    inputs = dict(cell.computation.inputs)
    if any(x.place and not x.entry and not x.is_given for x in inputs.values()):
        return True
    for name, x in inputs.items():
        if x.is_constant:
            inputs[name] = replace(x, readings=[Meaning(keep(x.first.face), keep(x.first.face))])
    computation = replace(cell.computation, inputs=inputs)
    return gives(sheet, sheet.calculator, replace(cell, computation=computation))


class _Rounds(Calculator):
    jumps = True

    def __init__(self, base: Calculator, scope: Scope, keep: Callable[[Decimal], Decimal]) -> None:
        super().__init__(base.functions, base.effort, False)
        self._scope, self._keep = scope, keep


class _RoundsTerms(_Rounds):
    def _function(self, name: str) -> Function:
        if not self.functions.order(name):
            return self.functions[name]
        evaluate = _rounding(self.functions.tree(name), self._scope)
        self.effort.spent += self._effort_of(name)
        variables, keep = self.functions.variables, self._keep

        def function(*point: Decimal) -> Decimal:
            try:
                values = dict(zip(variables, point, strict=True))
                return evaluate({**values, _KEEP: keep})
            except ArithmeticError:
                raise Ended("undefined") from None

        return function


class _RoundsSteps(_Rounds):
    def value(
        self, formula: Formula, numbers: Iterable[Decimal], part: Evaluator | None = None
    ) -> Decimal | None:
        if part or formula.relation or not formula.denominators:
            return super().value(formula, numbers, part)
        evaluate = _rounding(formula.tree, self._scope)
        return super().value(formula, numbers, lambda env: evaluate({**env, _KEEP: self._keep}))


class _Loose(Calculator):
    """Widens each value of f by what it does to round each of its parts to these digits."""

    def __init__(self, base: Calculator, digits: Digits, least: Decimal = ZERO) -> None:
        super().__init__(base.functions, base.effort, False)
        self._digits, self._least = digits, least

    def span(
        self, route: Route, coarse: bool = False, back: int = LOOK_BACK, held: bool = False
    ) -> Span | None:
        span, formula = super().span(route, coarse, back, held), route.formula
        trees = [self.functions.tree(name) for name in formula.calls if self.functions.order(name)]
        if not span or not trees:
            return span
        reach, centre = ZERO, self.face(route)
        parts = (node for tree in trees for node in walk(_marked(tree, _is_part)))
        for n in range(sum(node.text == _KEEP for node in parts)):
            if self.effort.is_spent or centre is None:
                break
            moved = _RoundsTerms(self, _is_part, self._nudging(n)).face(route)
            reach += abs((centre if moved is None else moved) - centre)
        return span[0] - reach, span[1] + reach

    def _nudging(self, part: int) -> Callable[[Decimal], Decimal]:
        """Moves the part that is worked out in this turn, and no other."""
        turns, digits, least = count(), self._digits, self._least

        def nudged(value: Decimal) -> Decimal:
            nudge = max(digits.unit(value) / 2, least)
            return value + nudge if next(turns) == part else value

        return nudged


@lru_cache(maxsize=64)
def _rounding(tree: Node, scope: Scope) -> Evaluator:
    return evaluator(_marked(tree, scope))


def _marked(tree: Node, scope: Scope, parent: Node | None = None) -> Node:
    """The tree with a call that rounds each node in scope."""
    inner = Node(tree.kind, tuple(_marked(arg, scope, tree) for arg in tree.args), tree.text)
    return Node("call", (inner,), _KEEP) if scope(tree, parent) else inner


def _is_call(node: Node, parent: Node | None) -> bool:
    return node.kind == "call" or (node.kind == "^" and node.args[1].kind != "number")


def _is_call_or_power(node: Node, parent: Node | None) -> bool:
    return node.kind in ("call", "^")


def _is_worked_out(node: Node, parent: Node | None) -> bool:
    return node.kind in ("call", "^", "*", "/")


def _is_part(node: Node, parent: Node | None) -> bool:
    is_bracket = node.kind in ("+", "-") and bool(parent and _is_worked_out(parent, None))
    return is_bracket or node.kind == "name" or _is_worked_out(node, parent)


def _is_term(node: Node, parent: Node | None) -> bool:
    return bool(parent) and parent.kind in ("+", "-", "neg") and _is_worked_out(node, parent)


def _is_constant(node: Node, parent: Node | None) -> bool:
    return node.kind not in ("number", "neg") and not names(node) and bool(parent and names(parent))


_SCOPES: tuple[tuple[str, Scope], ...] = (
    (_ANY_WAY, _is_call),
    (_ANY_WAY, _is_call_or_power),
    ("each term", _is_term),
    (_ANY_WAY, lambda node, _: node.kind in ("call", "^", "/")),
    (_ANY_WAY, _is_worked_out),
    (_ANY_WAY, lambda node, _: node.kind == "^"),
    (_ANY_WAY, lambda node, _: node.kind == "/"),
    ("each value", lambda _, parent: parent is None),
    ("a constant", _is_constant),
    ("the point", lambda node, _: node.kind == "name"),
)
_STEP_SCOPES: tuple[tuple[str, Scope], ...] = (
    ("the step", lambda node, _: node.kind == "/"),
    ("the top and bottom of the fraction", lambda _, parent: bool(parent) and parent.kind == "/"),
)
