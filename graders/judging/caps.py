"""The most that a table can earn when it holds no work, or follows a wrong rule throughout."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice
from typing import Literal, NamedTuple

from .evidence import Evidence
from .explaining.account import Account
from .explaining.diagnosis import LAST_STEP, Diagnosis
from .explaining.slips import slip_in
from .replay.cells import Judged
from .replay.following import is_near
from .replay.student_sheet import StudentSheet

_ONE_DECIMAL = Decimal("0.1")
_COPIED = 100
"""In units. A given number may be copied to fewer digits."""
_POINT = re.compile(r"a|b|x[m\d]?")


class Cap(NamedTuple):
    kind: Literal["no-work", "wrong-rule"]
    share: float
    reason: str


def cap_for(account: Account, evidence: Evidence, score: float) -> Cap | None:
    sheet, rule = account.marked, account.rule
    rubric = sheet.table.exact.problem.rubric
    # A wrong rule may lead to zeros, or to one point. It is the better name for a mark that low.
    if not (rule and score <= rubric.no_work_cap) and (reason := _no_work(account, evidence)):
        return Cap("no-work", rubric.no_work_cap, reason)
    if rule and not (account.miscopy or rule.rule.id == LAST_STEP or _may_be_a_slip(sheet, rule)):
        return Cap("wrong-rule", rubric.wrong_rule_cap, "the table follows a wrong rule")
    return None


def _no_work(account: Account, evidence: Evidence) -> str:
    sheet = account.marked
    if _faults(sheet) and (_stands_still(sheet) or _has_one_inner_point(sheet)):
        return "the table repeats one point and shows no steps"
    if account.other_function:
        return "the table is work on another function"
    is_explained = account.rule or (account.miscopy and account.miscopy.is_of_the_pen)
    if not is_explained and _faults(account.plain) and _starts_elsewhere(account.plain):
        return "the table starts from other numbers than the task's"
    if evidence.shows_work or not sheet.table.cells:
        return ""
    if evidence.wrong_values:
        return "none of the function's values is right"
    if evidence.wrong_choices:
        return "the table shows no values of the function, and its choices could be guesses"
    return "nothing in the table shows that the function was worked out"


def _faults(sheet: StudentSheet) -> list[Judged]:
    """The wrong cells, and those with too few digits to show that a point has moved."""
    coarse = 0 if sheet.problem.significant else _ONE_DECIMAL
    return [
        cell
        for cell in sheet.cells
        if cell.verdict == "wrong"
        or (cell.verdict == "imprecise" and cell.entry and cell.entry.unit >= coarse)
    ]


def _starts_elsewhere(sheet: StudentSheet) -> bool:
    """Whether the work is on another problem, or on an easier one.

    One given number alone may have been miscopied, unless it is the answer already.
    """
    table, trace = sheet.table, sheet.table.exact.trace
    given, unit = trace.given, table.exact.rounding
    written = {place: entry.value for place in given if (entry := table.cells.get(place))}
    strange = {
        place: value
        for place, value in written.items()
        if value is not None
        and not any(is_near(value, x, _COPIED * unit(x)) for x in given.values())
    }
    if not strange or next(cell for cell in sheet.cells if cell.entry).verdict != "wrong":
        return False
    answer = trace.result.get("x")
    if len(given) == 1 and isinstance(answer, Decimal):
        [(place, start)] = strange.items()
        return 10 * abs(start - answer) < abs(given[place] - answer)
    return len(strange) > 1


def _may_be_a_slip(sheet: StudentSheet, diagnosis: Diagnosis) -> bool:
    first, *others = diagnosis.explained
    if others or first.side:
        return False
    return first.is_a_selection or slip_in(sheet, first) != "arithmetic"


def _stands_still(sheet: StudentSheet) -> bool:
    """Whether the table shows one state throughout, such as zeros or the final answer."""
    problem = sheet.table.exact.problem
    wrong = [cell.place[1] for cell in _faults(sheet)]
    if len(wrong) > 1 and repeats_one_row(sheet):
        return not takes_a_step(sheet)
    # The best sample so far may well stay the same, and critical points are no iterates.
    if problem.worked.method.counts or "kind" in problem.columns:
        return False
    groups = [[variable] for variable in problem.worked.variables]
    if len(groups) == 1:
        groups = [[column for column in problem.columns if _POINT.fullmatch(column)]]
    is_wrong = any(column in group for group in groups for column in wrong)
    if is_wrong and all(_has_several(sheet, g) and _is_constant(sheet, g) for g in groups):
        return not takes_a_step(sheet) and not _is_miscopied(sheet)
    return False


def takes_a_step(sheet: StudentSheet) -> bool:
    """Whether a new point and a value are right above the first fault, and no copy is carried."""
    if any(cell.verdict == "carried" for cell in sheet.cells):
        return False
    before = next((cell.place[0] for cell in _faults(sheet)), 0)
    right = [c for c in sheet.cells if c.place[0] < before and c.written]
    points = (*sheet.problem.variables, *filter(_POINT.fullmatch, sheet.problem.columns))
    return any(c.place[1] in points for c in right) and any(c.rests_on_f for c in right)


def repeats_one_row(sheet: StudentSheet) -> bool:
    columns = sheet.table.exact.problem.columns
    is_constant = all(_is_constant(sheet, [column]) for column in columns)
    return is_constant and any(_has_several(sheet, [column]) for column in columns)


def _has_one_inner_point(sheet: StudentSheet) -> bool:
    """Whether most rows wrongly compare a point with itself, as when all is rounded away."""
    table, faults = sheet.table, {cell.place for cell in _faults(sheet)}
    if not {"a", "f1"} <= set(sheet.problem.columns):
        return False
    pairs = [((row, "x1"), (row, "x2")) for row in range(1, table.length + 1)]
    same = [
        pair
        for pair in pairs
        if all(place in table.cells for place in pair)
        and table.cells[pair[0]].value == table.cells[pair[1]].value
    ]
    return 2 * len(same) > len(pairs) > 1 and any(place in faults for place in same[0])


def _is_miscopied(sheet: StudentSheet) -> bool:
    """Whether one cell is wrong, and its digits or a value beside it show the step."""
    faults = _faults(sheet)
    if len(faults) == 1 and slip_in(sheet, faults[0]) in ("sign", "digit-swap"):
        return True
    rows = [cell.place[0] for cell in faults]
    beside = (cell for cell in sheet.cells if cell.place[0] == rows[0] and cell.is_evaluation)
    return len(rows) == 1 and any(cell.verdict == "correct" for cell in beside)


def _is_constant(sheet: StudentSheet, columns: Sequence[str]) -> bool:
    values, unit = _values(sheet, columns), sheet.table.exact.rounding
    first = next(values, None)
    return all(is_near(value, first, 2 * unit(value)) for value in values)


def _has_several(sheet: StudentSheet, columns: Sequence[str]) -> bool:
    return any(True for _ in islice(_values(sheet, columns), 1, 2))


def _values(sheet: StudentSheet, columns: Sequence[str]) -> Iterator[Decimal]:
    return (x for c in sheet.cells if c.place[1] in columns and (x := c.written) is not None)
