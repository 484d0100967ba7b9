"""Choosing the one explanation that leaves fewest cells of a table wrong."""

from dataclasses import dataclass, replace

from ..ending import all_cells, is_early
from ..replay.choices import replay
from ..replay.effort import LONG_RUN
from ..replay.pairing import Pairing
from ..replay.student_sheet import StudentSheet
from .diagnosis import Diagnosis, diagnose
from .early_rounding import EarlyRounding, early_rounding, loose_rounding
from .miscopies import (
    FUNCTION,
    Miscopy,
    hidden_start,
    is_reordered,
    miscopied_function,
    shown_start,
)
from .other_function import OTHER_FUNCTION, other_function
from .screening import faults_of

_MOST_STEPS_TWICE = 5000


@dataclass(frozen=True)
class Account:
    """At most one of the explanations is set, unless the table cannot tell two apart."""

    plain: StudentSheet
    """The run on the problem as it was set."""
    rule: Diagnosis | None = None
    miscopy: Miscopy | None = None
    rounding: EarlyRounding | None = None
    other_function: Miscopy | None = None

    @property
    def marked(self) -> StudentSheet:
        """The run whose verdicts stand."""
        found = self.miscopy or self.rounding
        return found.run if found else self.plain

    @property
    def own(self) -> StudentSheet:
        """The run that goes the student's way."""
        return self.rule.run if self.rule and not self.miscopy else self.marked


def account_for(sheet: StudentSheet) -> Account:
    """The explanations that cost least come first, and win a tie."""
    if not sheet.standing.cost:
        return Account(sheet)
    miscopy = miscopied_function(sheet) if is_reordered(sheet.table) else None
    # The opposite goal turns the order round too, and its values are those of -f.
    if miscopy and not diagnose(sheet):
        return Account(sheet, miscopy=miscopy)
    if start := shown_start(sheet):
        return _from_start(sheet, start)
    best = Account(sheet, rounding=early_rounding(sheet))
    if best.own.standing.cost and (rule := diagnose(sheet)) and not _may_be_guesses(rule):
        best = _better(best, Account(sheet, rule))
    if best.rule and _may_be_a_miscopy(best.rule):
        miscopy = miscopied_function(sheet)
        is_alike = miscopy and not miscopy.run.standing.cost
        return Account(sheet, best.rule, miscopy) if is_alike else best
    is_of_f = all(cell.rests_on_f for cell in faults_of(sheet)[:1])
    for search in (miscopied_function, hidden_start)[:: 1 if is_of_f else -1]:
        if best.own.standing.cost and (miscopy := search(sheet)):
            best = _better(best, Account(sheet, miscopy=miscopy))
    if best.miscopy and best.miscopy.id == FUNCTION and shown_start(best.own):
        return Account(sheet, other_function=replace(best.miscopy, id=OTHER_FUNCTION))
    if best == Account(sheet) and (other := other_function(sheet)):
        return Account(sheet, other_function=other)
    if best.own.standing.cost and (rounding := loose_rounding(sheet)):
        best = _better(best, Account(sheet, rounding=rounding))
    return Account(_as_meant(sheet)) if best == Account(sheet) else best


def _as_meant(sheet: StudentSheet) -> StudentSheet:
    """The better of two runs. Wrong cells close together can hide what the others came from."""
    is_long = len(sheet.steps) > _MOST_STEPS_TWICE or len(sheet.table.cells) > LONG_RUN
    is_dear = is_long or sheet.calculator.effort.is_spent
    if is_dear or (sheet.standing.cost < 2 and not is_early(sheet)):
        return sheet
    table = Pairing(sheet.table.exact, sheet.table.work, goes_on_as_meant=True)
    return min(sheet, replay(table, sheet.calculator), key=_lost)


def _lost(sheet: StudentSheet) -> float:
    cells = all_cells(sheet, sheet.table.exact.length)
    return sum(cell.verdict not in ("correct", "carried") for cell in cells) / max(len(cells), 1)


def _from_start(sheet: StudentSheet, start: Miscopy) -> Account:
    if not start.run.standing.cost:
        return Account(sheet, miscopy=start)
    # Another start and another function are no slip of the pen.
    if other := other_function(start.run) or miscopied_function(start.run):
        return Account(sheet, other_function=replace(other, id=OTHER_FUNCTION))
    # The start may stand in another column than its own, if the points changed places.
    moved = hidden_start(sheet, or_shown=True)
    is_better = moved and moved.run.standing.cost < start.run.standing.cost
    return Account(sheet, miscopy=moved if is_better else start)


def _may_be_a_miscopy(found: Diagnosis) -> bool:
    """Where a table shows derivatives alone, a sign lost from one may have been lost from f."""
    shows_f = any(column[0] == "f" for column in found.run.problem.columns)
    is_of_signs = found.rule.id == "wrong-derivative" or (found.rule.id == "sign" and not shows_f)
    return is_of_signs and not found.run.standing.cost


def _may_be_guesses(rule: Diagnosis) -> bool:
    """Without values, a run of wrong sides is no sign of any rule."""
    has_values = any(cell.entry and cell.rests_on_f for cell in rule.run.cells)
    is_of_sides = rule.rule.id == "wrong-side" or all(cell.side for cell in rule.explained)
    return is_of_sides and not has_values


def _better(first: Account, second: Account) -> Account:
    is_better = first == Account(first.plain) or second.own.standing.cost < first.own.standing.cost
    return second if is_better else first
