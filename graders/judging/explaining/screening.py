"""A quick look at whether another way of computing could give a table's wrong cells."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from ....reference import WrongRule
from ..replay.calculator import Calculator
from ..replay.cells import Judged
from ..replay.choices import replay
from ..replay.following import Computation, is_near
from ..replay.meanings import routes
from ..replay.student_sheet import StudentSheet

_LOOKED_AT = 3
_MOST_SEARCHED = 60
_FAULTS_TO_ALLOW_A_SLIP = 4
_NEARER = Decimal("0.9")


def faults_of(sheet: StudentSheet) -> list[Judged]:
    """The cells whose own arithmetic is in question."""
    return [cell for cell in sheet.cells if cell.is_fault and not cell.cause]


def slips_allowed(faults: Sequence[Judged]) -> int:
    """Beside an explanation of these faults."""
    return min(len(faults) // _FAULTS_TO_ALLOW_A_SLIP, 3)


def direct(sheet: StudentSheet, faults: Sequence[Judged]) -> list[Judged]:
    """The first faults that are values of f or a derivative, at a point that does not depend on f.

    Each is given with that evaluation as its only formula. The lowest derivatives come first, since
    taking one costs more than all else.
    """
    found: dict[str, list[Judged]] = {"f": [], "df": [], "d2f": []}
    for cell in faults[:_MOST_SEARCHED]:
        for formula in cell.computation.formulas if cell.computation else ():
            assert cell.computation
            is_free = not any(cell.computation.inputs[name].rests_on_f for name in formula.names)
            order = formula.is_evaluation and sheet.functions.order(formula.tree.text)
            if is_free and order:
                computation = replace(cell.computation, formulas=[formula])
                found[order].append(replace(cell, computation=computation))
                break
    return [cell for cells in found.values() for cell in cells]


def gives(sheet: StudentSheet, calculator: Calculator, cell: Judged) -> bool:
    assert cell.computation and cell.written is not None
    tolerance = sheet.table.exact.tolerance(cell.place[1], cell.written)
    other = Computation(calculator, cell.computation.formulas, cell.computation.inputs)
    if calculator.jumps:
        tried = (route for formula in other.formulas for route in routes(formula, other.inputs))
        values = (value(route) for route in tried for value in (calculator.face, calculator.best))
        return any(is_near(cell.written, value, tolerance) for value in values)
    if calculator.functions is not sheet.calculator.functions and not _comes_nearer(other, cell):
        return False
    return other.fit(cell.written, tolerance) is not None


def _comes_nearer(other: Computation, cell: Judged) -> bool:
    """A cheap test of another function, which turns down most."""
    written, expected = cell.written, cell.expected
    if written is None or not isinstance(expected, Decimal):
        return True
    values = map(other.calculator.face, routes(other.formulas[0], other.inputs))
    return any(is_near(written, value, abs(written - expected) * _NEARER) for value in values)


def spoils_a_column(sheet: StudentSheet, faults: Sequence[Judged]) -> bool:
    """Whether the faults lie as another function's would: in most of some column's values."""
    values = [cell for cell in sheet.cells if cell.entry and cell.rests_on_f]
    written = Counter(cell.place[1] for cell in values)
    wrong = Counter(cell.place[1] for cell in values if cell.is_fault)
    # A grid's best point and its count depend on f too, through many choices.
    is_of_values = 2 * wrong.total() >= len(faults) or bool(sheet.table.exact.counts)
    return len(faults) > 1 and is_of_values and any(2 * wrong[c] >= written[c] for c in wrong)


def gives_most(sheet: StudentSheet, calculator: Calculator, cells: Sequence[Judged]) -> bool:
    """Whether it gives two of the first few cells, or the only one."""
    cells = cells[:_LOOKED_AT]
    needed = min(2, len(cells))
    for n, cell in enumerate(cells):
        needed -= gives(sheet, calculator, cell)
        if not needed or needed > len(cells) - n - 1:
            break
    return not needed


def run_under(
    sheet: StudentSheet, calculator: Calculator, rule: WrongRule, slips: int
) -> StudentSheet | None:
    run = replay(sheet.table, calculator, rule, slips)
    return run if is_better(run, sheet, slips) else None


def is_better(run: StudentSheet, sheet: StudentSheet, slips: int) -> bool:
    """An explanation that needs slips besides must save several wrong cells."""
    cost, most = run.standing.cost, min(slips, sheet.standing.cost - _FAULTS_TO_ALLOW_A_SLIP + 1)
    return (not cost or cost <= most) and not bends_cells(run, sheet)


def bends_cells(run: StudentSheet, sheet: StudentSheet) -> bool:
    """Whether it takes a sound 5.52 for 5.5273, in a table that otherwise has all its digits."""
    short = {cell.place for cell in run.cells if cell.verdict == "imprecise"}
    if not short or sheet.table.grain or any(c.verdict == "imprecise" for c in sheet.cells):
        return False
    return any(cell.place in short and cell.verdict != "wrong" for cell in sheet.cells)


def explained_by(run: StudentSheet, faults: Sequence[Judged]) -> list[Judged]:
    """The faults that are none in another run. Zeros alone could come from anywhere."""
    right = {cell.place for cell in run.cells if cell.entry and not cell.is_fault}
    found = [cell for cell in faults if cell.place in right]
    return found if any(c.side or c.written for c in found) else []
