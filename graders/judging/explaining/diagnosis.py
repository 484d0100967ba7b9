"""Finding the wrong rule that reproduces a table."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from ....reference import WrongRule
from ....reference.expressions import Node
from ...work import Place
from ..replay.calculator import Calculator
from ..replay.cells import Judged
from ..replay.choices import replay
from ..replay.student_sheet import PAUSED, StudentSheet
from .screening import bends_cells, direct, gives
from .slips import slip_in
from .wrong_rules import wrong_rules, wrong_sides

LAST_STEP = "fibonacci-last-step"
"""The one wrong rule that concerns a single row."""

_CELLS_TO_ALLOW_A_SLIP = 4
_CELLS_THAT_SHOW_A_RULE = 2
_ROWS_THAT_SHOW_A_WAY = 3


@dataclass(frozen=True)
class Diagnosis:
    rule: WrongRule
    explained: Sequence[Judged]
    """The wrong cells that are right under the rule."""
    run: StudentSheet


def diagnose(sheet: StudentSheet) -> Diagnosis | None:
    """The wrong rule under which the table is right. A long one may hold one slip besides."""
    wrong = [cell for cell in sheet.cells if cell.is_fault]
    faults = [cell for cell in wrong if cell.cause != "void"]
    if len(wrong) == 1 and wrong[0].side:
        return _wrong_way_throughout(sheet, wrong[0])
    if not faults or (len(wrong) == 1 and _is_one_off(sheet, wrong[0])):
        return None
    is_one_copy = len(wrong) == 1 and wrong[0].is_copy
    slips, found = int(len(faults) >= _CELLS_TO_ALLOW_A_SLIP), None
    sheet.calculator.effort.keep_for_rules()
    values = direct(sheet, [cell for cell in faults if not cell.cause][:2])
    has_work = any(c.verdict == "correct" and c.rests_on_f and c.written for c in sheet.cells)
    exact, tried = sheet.table.exact, {}
    for rule in wrong_rules(exact.trace):
        if is_one_copy and rule.id != LAST_STEP:
            continue
        if (effort := sheet.calculator.effort).is_spent:
            break
        calculator = (
            Calculator(rule.functions, effort, False) if rule.functions else sheet.calculator
        )
        is_alone = rule.functions and not rule.run and not rule.formulas
        if is_alone and sum(_refutes(sheet, calculator, c, tried) for c in values) > slips:
            continue
        run = replay(sheet.table, calculator, rule, slips)
        if run.standing.cost > slips and not found and _is_shown_by(run, faults):
            run = replay(sheet.table, calculator, rule, len(faults) // 2)
            slips = len(faults) // 2 if run.stopped != PAUSED else slips
        if run.standing.cost > slips or bends_cells(run, sheet):
            continue
        right = {cell.place for cell in run.cells if cell.entry and cell.verdict != "wrong"}
        explained = [cell for cell in wrong if cell.place in right]
        # A rule may end the run sooner, but it must account for the first fault and most others.
        reached = [cell for cell in wrong if cell.place[0] <= run.row]
        if 2 * len(explained) <= len(reached if len(explained) > 2 else wrong):
            continue
        if not {cell.place for cell in faults[:2]} & right:
            continue
        # Many a wrong rule gives zeros, and so does doing nothing, or a slip.
        is_zero = not any(cell.side or cell.written for cell in explained)
        is_lone = len(explained) == 1 and (sheet.table.length > 1 or run.row >= exact.length)
        if is_zero and (is_lone or not has_work):
            continue
        if len(faults) == 1 and slip_in(sheet, faults[0]) == "sign":
            continue
        found = Diagnosis(rule, explained, run)
        if not run.standing.cost:
            break
        slips = 0
    return found or _never_the_right_way(sheet, wrong)


def _refutes(
    sheet: StudentSheet, calculator: Calculator, cell: Judged, tried: dict[tuple[Place, Node], bool]
) -> bool:
    """Many rules have the same formula for one value, and it is tried once."""
    assert cell.computation
    key = cell.place, calculator.functions.tree(cell.computation.formulas[0].tree.text)
    if key not in tried:
        tried[key] = not gives(sheet, calculator, cell)
    return tried[key]


def _is_shown_by(run: StudentSheet, faults: Sequence[Judged]) -> bool:
    """Whether it gives the first faults. A wrong rule may go on to where no digit is sure."""
    sound = {cell.place for cell in takewhile(lambda cell: cell.verdict != "wrong", run.cells)}
    first = faults[:_CELLS_TO_ALLOW_A_SLIP]
    return len(faults) > len(first) and all(cell.place in sound for cell in first)


def _never_the_right_way(sheet: StudentSheet, wrong: Sequence[Judged]) -> Diagnosis | None:
    """Wrong sides may lead where rounding decides, so that no run reproduces the table."""
    sides = [cell for cell in wrong if cell.side]
    charged = {cell.side.row for cell in sides if cell.side}
    end = min((c.place[0] for c in wrong if c.cause == "void"), default=sheet.table.length)
    choices = (d for d in sheet.decisions if d.side and 0 < d.row < end and d.row not in charged)
    if len(sides) < 2 or any(not sheet.allows(d, not d.outcome) for d in choices):
        return None
    *_, turned = None, *wrong_sides(sheet.table.exact.trace)
    return Diagnosis(turned, sides, sheet) if turned else None


def _wrong_way_throughout(sheet: StudentSheet, fault: Judged) -> Diagnosis | None:
    """After a first wrong side, later ones may all pass: a sign change that is lost shows none."""
    first = next(decision for decision in sheet.decisions if decision.side)
    if first.step != (fault.side and fault.side.step) or sheet.table.length < _ROWS_THAT_SHOW_A_WAY:
        return None
    for rule in wrong_sides(sheet.table.exact.trace):
        run = replay(sheet.table, sheet.calculator, rule, 0)
        if not run.standing.cost and not run.plan.flips:
            return Diagnosis(rule, [fault], run)
    return None


def _is_one_off(sheet: StudentSheet, fault: Judged) -> bool:
    """Whether the rest of the table shows that the student knows the rule for this cell."""
    if not fault.computation:
        return True
    if fault.is_a_selection:
        return False
    formula, row = fault.computation.formulas[0], fault.place[0]
    if formula.is_copy:
        # Only a last row may have a rule of its own for what it repeats.
        return row < sheet.row
    alike = (
        cell
        for cell in sheet.cells
        if cell.formula is formula
        or (formula.is_evaluation and cell.formula and cell.formula.calls == formula.calls)
    )
    return sum(1 for _ in alike) >= _CELLS_THAT_SHOW_A_RULE
