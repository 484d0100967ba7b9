"""Following a table through its method, and finding which way the student went at each choice.

A table does not say which side was kept. The run takes the likeliest one, pauses after a row with
a wrong cell, and tries the choices before that row the other way.
"""

from collections.abc import Iterator

from ....reference import STOP_RULES, WrongRule
from ....reference.engine.sheet import RIGHT_RULE
from .calculator import Calculator
from .comparisons import Decision
from .pairing import Pairing
from .student_sheet import PAUSED, STEP_EFFORT, Plan, StudentSheet

_MOST_SIDES = 4
_MOST_DOUBTS = 60
_MOST_STEPS = 100_000
"""For the trials on one wrong row. A grid search makes thousands of choices in a row."""
_PATIENCE = 40
"""After this many wrong rows that no other choice mends, the rest are taken as they come."""
_TO_THE_END = 10**9


def replay(
    table: Pairing, calculator: Calculator, rule: WrongRule = RIGHT_RULE,
    most_cost: int | None = None, last_row: int | None = None,
) -> StudentSheet:  # fmt: skip
    """The run that explains most of the table. It gives up once it costs over `most_cost`."""
    plan, patience = Plan(last_row=last_row, most_cost=most_cost), _PATIENCE
    effort = calculator.effort
    while True:
        sheet = StudentSheet(table, calculator, plan, rule).run()
        is_settled = sheet.wrong_row <= plan.settled
        best = sheet if is_settled else _mended(sheet)
        is_over = most_cost is not None and best.standing.cost > most_cost
        if is_settled or is_over or best.stopped != PAUSED or best.row == last_row:
            best = _ended_in_time(best) if most_cost is None else best
            best.has_untried_choices = not effort.allows_choices
            return best
        patience -= best is sheet
        effort.on_choices += STEP_EFFORT * len(best.steps)
        is_hopeless = not effort.allows_choices or (effort.is_thrifty and patience < _PATIENCE - 8)
        is_hopeless = is_hopeless if most_cost is None else effort.is_spent
        settled = sheet.wrong_row if patience and not is_hopeless else _TO_THE_END
        plan = Plan(best.plan.flips, best, len(best.steps), settled, last_row, most_cost)


def last_choices(sheet: StudentSheet, row: int) -> Iterator[StudentSheet]:
    """The same run with a doubtful choice up to this row, which no cell shows, the other way."""
    for decision in [d for d in _unconfirmed(sheet, row + 1) if d.row <= row][-_MOST_SIDES:]:
        if sheet.allows(decision, not decision.outcome):
            flips = sheet.plan.flips ^ {decision.step}
            plan = Plan(flips, sheet, decision.step, _TO_THE_END, row + 1)
            yield StudentSheet(sheet.table, sheet.calculator, plan, sheet.rule).run()


def _ended_in_time(sheet: StudentSheet) -> StudentSheet:
    """The other side of a near tie in the table's last row may meet the stop rule."""
    length = sheet.table.length
    if not 0 < length < sheet.row or sheet.stopped == PAUSED:
        return sheet
    cells = [cell for cell in sheet.cells if cell.place[0] <= length]
    ended = (run for run in last_choices(sheet, length) if run.stopped in STOP_RULES)
    return next((run for run in ended if run.cells == cells), sheet)


def _mended(sheet: StudentSheet) -> StudentSheet:
    """The cheapest run up to the end of the wrong row."""
    row, best = sheet.wrong_row, sheet
    wrong_step = _last_wrong_step(sheet)
    recent = [d for d in _unconfirmed(sheet, row) if d.step < wrong_step]
    doubts = min(_MOST_DOUBTS, _affordable(sheet))
    for n, decision in enumerate(reversed(recent[-doubts:])):
        if n >= _MOST_SIDES and not sheet.calculator.effort.allows_choices:
            break
        may_be_wrong = decision.side and sheet.is_right_rule and n < _MOST_SIDES
        if not may_be_wrong and not sheet.allows(decision, not decision.outcome):
            continue
        trial = _flipped(sheet, decision, row, best.standing.cost)
        trials = [trial]
        # A choice among three takes two comparisons.
        following = next((d for d in trial.decisions if d.step == decision.step + 1), None)
        if following and following.side and trial.wrong_row == row:
            trials.append(_flipped(trial, following, row, best.standing.cost))
        for trial in trials:
            if trial.standing.cost < best.standing.cost and trial.row >= row:
                best = trial
        if best.wrong_row < row:
            break
    return best


def _affordable(sheet: StudentSheet) -> int:
    """A number of trials. Each repeats the whole run, and is held in memory."""
    return max(_MOST_SIDES, _MOST_STEPS // len(sheet.steps))


def _flipped(sheet: StudentSheet, decision: Decision, row: int, to_beat: float) -> StudentSheet:
    flips = frozenset(step for step in sheet.plan.flips if step <= decision.step) ^ {decision.step}
    limit = sheet.plan.most_cost
    most_cost = to_beat - 0.01 if limit is None else min(limit, to_beat - 0.01)
    plan = Plan(flips, sheet, decision.step, row, row, most_cost)
    effort, before = sheet.calculator.effort, sheet.calculator.effort.spent
    trial = StudentSheet(sheet.table, sheet.calculator, plan, sheet.rule).run()
    effort.on_choices += effort.spent - before
    return trial


def _unconfirmed(sheet: StudentSheet, row: int) -> list[Decision]:
    """The choices made in or since the last filled row before this one."""
    filled = (cell.place[0] for cell in reversed(sheet.cells) if cell.entry)
    since = next((earlier for earlier in filled if earlier < row), 0)
    return [decision for decision in sheet.decisions if decision.row >= since]


def _last_wrong_step(sheet: StudentSheet) -> int:
    steps = reversed(range(len(sheet.steps)))
    return next(n for n in steps if (cell := sheet.steps[n][1]) and cell.verdict == "wrong")
