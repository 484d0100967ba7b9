"""A table for another function, which has some values in common with the right one.

x^3 - 141 has the derivative of x^3 - 160. The number that differs is solved for from one wrong
value, and must then give the others.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import partial

from ....reference import Problem, rounded
from ....reference.engine.digits import Digits
from ....reference.expressions import Node, name, number
from ..replay.calculator import Calculator
from ..replay.cells import Judged
from ..replay.student_sheet import StudentSheet
from .miscopies import NO_TRACE, Miscopy, run_on
from .pen import coefficients, put
from .screening import direct, explained_by, faults_of, gives, spoils_a_column

OTHER_FUNCTION = "other-function"

_SECANT_STEPS = 8
_MOST_FIGURES = 4

Family = Callable[[Decimal], Node]


def other_function(sheet: StudentSheet) -> Miscopy | None:
    problem, faults = sheet.table.exact.problem, faults_of(sheet)
    values = direct(sheet, faults)
    if len(values) < 2 or not spoils_a_column(sheet, faults):
        return None
    for family, start in _families(problem):
        if sheet.calculator.effort.is_spent:
            break
        try:
            found = _solved(partial(_miss, sheet, values[0], family), start)
            shorter = (rounded(found, Digits(n + 1, True)) for n in range(_MOST_FIGURES))
            for tree in map(family, dict.fromkeys((Decimal(0), *shorter))):
                calculator = _calculator(sheet, tree)
                if all(gives(sheet, calculator, cell) for cell in values[:4]):
                    run = run_on(sheet, replace(problem, f=tree))
                    if run and not run.standing.cost and (some := explained_by(run, faults)):
                        return Miscopy(OTHER_FUNCTION, some, run)
                    if calculator.effort.is_spent:
                        break
        except NO_TRACE:
            continue
    return None


def _families(problem: Problem) -> Iterator[tuple[Family, Decimal]]:
    f = problem.f
    for path, node in coefficients(f):
        yield (lambda c, path=path: put(f, path, number(c))), Decimal(node.text)
    yield (lambda c: Node("+", (f, number(c)))), Decimal(0)
    for x in map(name, problem.variables):
        yield (lambda c, x=x: Node("+", (f, Node("*", (number(c), x))))), Decimal(0)


def _calculator(sheet: StudentSheet, tree: Node) -> Calculator:
    functions = replace(sheet.table.exact.problem, f=tree).worked.functions
    return Calculator(functions, sheet.calculator.effort, False)


def _miss(sheet: StudentSheet, cell: Judged, family: Family, c: Decimal) -> Decimal:
    assert cell.computation and cell.written is not None
    value = _calculator(sheet, family(c)).face(cell.computation.first_route())
    if value is None:
        raise ArithmeticError
    return value - cell.written


def _solved(miss: Callable[[Decimal], Decimal], start: Decimal) -> Decimal:
    """By the secant method. Raises ArithmeticError where the number has no effect."""
    before, now = start, start * Decimal("1.1") or Decimal(1)
    missed = miss(before)
    for _ in range(_SECANT_STEPS):
        misses = miss(now)
        step = misses * (now - before) / (misses - missed)
        before, missed, now = now, misses, rounded(now - step, Digits(10, True))
        if not -30 < now.adjusted() < 30:
            raise OverflowError
        if abs(step) <= abs(now).scaleb(-_MOST_FIGURES - 1):
            break
    return now
