"""Sound work on a problem that was copied wrongly: its function, or a number that it gives."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial
from typing import Any

from ....reference import Ended, InputError, Problem, Sheet, WrongRule, calculate
from ....reference.expressions import Node, constant, number, walk
from ..replay.calculator import Calculator
from ..replay.cells import Judged
from ..replay.choices import replay
from ..replay.exact import Exact
from ..replay.following import is_near
from ..replay.meanings import Meaning
from ..replay.pairing import Pairing
from ..replay.student_sheet import StudentSheet
from .pen import miscopied_formulas, miscopied_numbers
from .screening import (
    direct,
    explained_by,
    faults_of,
    gives_most,
    is_better,
    run_under,
    slips_allowed,
    spoils_a_column,
)

FUNCTION, START = "miscopied-function", "miscopied-start"

_STEP, _SURVEY = 12, 60_000
"""The effort of one step of another problem's trace, and of finding all its critical points."""
NO_TRACE = (InputError, Ended, ArithmeticError, ValueError)
"""What a problem that nobody has checked may raise."""

Key = tuple[str | int, ...]
"""The way to one given number in a problem's inputs."""


@dataclass(frozen=True)
class Miscopy:
    id: str
    explained: Sequence[Judged]
    run: StudentSheet
    """On the problem as the student copied it."""
    changes: Sequence[tuple[Key, Decimal, Decimal]] = ()
    """For a start: each number as it was given, and as it was taken."""

    @property
    def is_of_the_pen(self) -> bool:
        if len(self.changes) != 1:
            return True
        [(_, given, taken)] = self.changes
        return taken in miscopied_numbers(given) or abs(taken - given) == 1


def shown_start(sheet: StudentSheet) -> Miscopy | None:
    """The table shows one number of its own for a given one, or two in each other's places."""
    table, problem = sheet.table, sheet.table.exact.problem
    given = table.exact.trace.given
    entries = ((value, table.cells.get(place)) for place, value in given.items())
    shown = [(value, entry.value) for value, entry in entries if entry and entry.value is not None]

    def as_given(taken: Decimal, *first: Decimal) -> Decimal:
        near = (x for x in (*first, *given.values()) if is_near(taken, x, table.exact.rounding(x)))
        return next(near, taken)

    strange = {value: taken for value, taken in shown if as_given(taken, value) != value}
    if len(strange) > 1:
        # One miscopied point may have changed the order of all.
        set_, own = Counter(x for x, _ in shown), Counter(as_given(y, x) for x, y in shown)
        if len(set_ - own) == len(own - set_) == 1:
            strange = dict(zip(set_ - own, own - set_, strict=True))
        elif set(strange) != set(strange.values()):
            strange = {}
    changes = [
        (key, value, taken)
        for key, value in _numbers(problem.inputs)
        for its, taken in strange.items()
        if is_near(value, its, table.exact.rounding(its).scaleb(-6))
    ]
    faults, best = [cell for cell in sheet.cells if cell.is_fault], None
    # Several given numbers may have the same value. Those of a matrix are seldom the ones shown.
    changes.sort(key=lambda change: len(change[0]))
    for some in [changes] if len(strange) > 1 else ([change] for change in changes):
        altered, cost = problem, (best.run if best else sheet).standing.cost
        for key, _, taken in some:
            altered = _with_input(altered, key, taken)
        if (run := run_on(sheet, altered)) and run.standing.cost < cost:
            # The first row must have gone on from this number, whatever came of the others.
            explained = explained_by(run, faults)
            if explained and explained[0].place[0] == faults[0].place[0]:
                best = Miscopy(START, explained, run, some)
        if sheet.calculator.effort.is_spent or (best and not best.run.standing.cost):
            break
    return best


def hidden_start(sheet: StudentSheet, or_shown: bool = False) -> Miscopy | None:
    """A slip of the pen in a given number that the table does not show, such as h."""
    table, problem, faults = sheet.table, sheet.table.exact.problem, faults_of(sheet)
    first = next((cell.place[0] for cell in sheet.cells if cell.entry), 0)
    if len(faults) < 2 or faults[0].place[0] > first + 1 or _is_a_survey(problem):
        return None
    shown = [value for place, value in table.exact.trace.given.items() if place in table.cells]
    shown = [] if or_shown else shown
    is_inner = problem.worked is not problem
    for key, value in _numbers(problem.inputs):
        is_shown = any(is_near(value, x, table.exact.rounding(x).scaleb(-6)) for x in shown)
        if is_shown and key[0] in (("search",) if is_inner else ("x0", "x1", "interval", "points")):
            continue
        # The line of a line search is a part of its function.
        is_of_f = is_inner and key[0] != "search"
        if is_of_f and not spoils_a_column(sheet, faults):
            continue
        values = direct(sheet, faults) if is_of_f else ()
        for taken in miscopied_numbers(value):
            if sheet.calculator.effort.is_spent:
                return None
            found = _tried(sheet, _with_input(problem, key, taken), faults, values)
            # With h ten times too small, rounding f would excuse any quotient.
            if found and found[1].table.exact.is_blind <= table.exact.is_blind:
                return Miscopy(START, *found, [(key, value, taken)])
    return None


def miscopied_function(sheet: StudentSheet) -> Miscopy | None:
    problem, faults = sheet.table.exact.problem, faults_of(sheet)
    if is_reordered(sheet.table):
        values = [_at_shown_point(sheet.table, c) for c in direct(sheet, faults) if c.place[0] == 1]
    elif spoils_a_column(sheet, faults):
        values = direct(sheet, faults)
    else:
        return None
    effort = sheet.calculator.effort
    size, best = sum(1 for _ in walk(problem.f)), None
    for tree in miscopied_formulas(problem.f):
        effort.spent += size
        if effort.is_spent or (best and not best.run.standing.cost):
            break
        found = _tried(sheet, replace(problem, f=tree), faults, values)
        if found and (not best or found[1].standing.cost < best.run.standing.cost):
            best = Miscopy(FUNCTION, *found)
    return best


def run_on(sheet: StudentSheet, altered: Problem) -> StudentSheet | None:
    """The table, followed as if this had been the problem."""
    try:
        exact = Exact(altered, calculate(altered))
        calculator = Calculator(altered.worked.functions, sheet.calculator.effort)
        calculator.effort.spent += _STEP * len(exact.trace.steps) + _SURVEY * _is_a_survey(altered)
        # What other guesses spent in vain must not make this run pass over honest routes.
        if not calculator.effort.is_spent:
            calculator.effort.in_vain = 0
        # No blank row is charged that the problem as it was set does not ask for.
        last_row = max(sheet.table.length, sheet.table.exact.length) + 1
        table = Pairing(exact, sheet.table.work)
        return replay(table, calculator, last_row=last_row) if exact.asked else None
    except NO_TRACE:
        return None


def _tried(
    sheet: StudentSheet, altered: Problem, faults: Sequence[Judged], values: Sequence[Judged]
) -> tuple[list[Judged], StudentSheet] | None:
    """`values` are faults by which most wrong guesses can be turned down without a run."""
    slips = slips_allowed(faults)
    try:
        calculator = Calculator(altered.worked.functions, sheet.calculator.effort, False)
        if values and not gives_most(sheet, calculator, values):
            return None
        rule = WrongRule("", "", run=partial(_run_as, altered), functions=calculator.functions)
        if not values and (
            _is_a_survey(altered) or not run_under(sheet, calculator, rule, min(slips, 1))
        ):
            return None
    except NO_TRACE:
        return None
    run = run_on(sheet, altered)
    if not run or not is_better(run, sheet, slips):
        return None
    explained = explained_by(run, faults)
    return (explained, run) if len(explained) >= 2 and 2 * len(explained) > len(faults) else None


def is_reordered(table: Pairing) -> bool:
    """Whether the given points stand in another order, as another function may rank them."""
    given = table.exact.trace.given
    shown = [entry.value for place in given if (entry := table.cells.get(place))]
    return shown != list(given.values()) and Counter(shown) == Counter(given.values())


def _at_shown_point(table: Pairing, cell: Judged) -> Judged:
    assert cell.computation
    inputs = dict(cell.computation.inputs)
    for name, x in inputs.items():
        if x.place and (entry := table.cells.get(x.place)) and entry.value is not None:
            inputs[name] = replace(x, readings=[Meaning(entry.value, entry.value)])
    return replace(cell, computation=replace(cell.computation, inputs=inputs))


def _is_a_survey(problem: Problem) -> bool:
    """Whether a run must find all critical points, which is too slow for trying many."""
    return "kind" in problem.columns


def _run_as(problem: Problem, sheet: Sheet) -> None:
    sheet.problem = problem.worked
    sheet.problem.method.run(sheet)


def _numbers(inputs: Mapping[Any, Any]) -> Iterator[tuple[Key, Decimal]]:
    for key, value in inputs.items():
        if isinstance(value, Problem):
            yield from (((key, *inner), x) for inner, x in _numbers(value.inputs))
        elif isinstance(value, Node):
            # Another ratio is another rule.
            yield from [((key,), constant(value))] * (key != "ratio")
        elif isinstance(value, tuple):
            yield from (((key, *inner), x) for inner, x in _numbers(dict(enumerate(value))))


def _with_input(problem: Problem, key: Key, taken: Decimal) -> Problem:
    name = str(key[0])
    value = _with_number(problem.inputs[name], key[1:], taken)
    return replace(problem, inputs={**problem.inputs, name: value})


def _with_number(value: Any, key: Key, taken: Decimal) -> Any:
    if isinstance(value, Problem):
        return _with_input(value, key, taken)
    if not key:
        return number(taken)
    return tuple(_with_number(x, key[1:], taken) if n == key[0] else x for n, x in enumerate(value))
