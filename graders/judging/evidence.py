"""What a table shows of the function, in its values and in its choices."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from math import comb

from .blanks import closes_rightly
from .explaining.slips import slip_in
from .replay.cells import Judged, in_row
from .replay.comparisons import Decision
from .replay.student_sheet import StudentSheet

_MOST_SLIPS_EXAMINED = 40
_MOST_CHOICES = 400
_LUCK = 0.2
"""The share of guessers who may do as well as a table that is taken to show work."""
_FEW = 3


@dataclass(frozen=True)
class Evidence:
    """A value is a cell that cannot be had without the function."""

    right_values: int
    wrong_values: int
    has_a_wrong_column: bool
    right_choices: int = 0
    """Counted only where no value is right, and the choices rest on values that are not shown."""
    wrong_choices: int = 0

    @property
    def shows_work(self) -> bool:
        if self.right_values or self.wrong_values:
            # One wrong value may be a slip, even where it is the only one.
            return self.right_values > 0 or self.wrong_values + self.wrong_choices == 1
        return self.right_choices > 0 and (not self.wrong_choices or self._luck <= _LUCK)

    def doubt(self, pays_for_blanks: bool) -> str:
        """Why a person should look at a table that is taken to show work."""
        if self.wrong_values > self.right_values or self.has_a_wrong_column:
            which = "a column's" if self.wrong_values <= self.right_values else "most of the"
            return (
                f"No known mistake explains why {which} values are wrong. Each is charged as a "
                "slip. Check that the table is work on this function."
            )
        is_thin = not self.right_values and self.right_choices < _FEW
        if (is_thin and pays_for_blanks) or self.wrong_choices > self.right_values:
            return (
                "The table shows few values of the function, or none, so its choices could be "
                "guesses. They are marked as work."
            )
        return ""

    @property
    def _luck(self) -> float:
        choices = self.right_choices + self.wrong_choices
        return sum(comb(choices, wrong) for wrong in range(self.wrong_choices + 1)) / 2**choices


def evidence_in(sheet: StudentSheet) -> Evidence:
    right: Counter[str] = Counter()
    wrong: Counter[str] = Counter()
    zeros: Counter[str] = Counter()
    misplaced: Counter[str] = Counter()
    accepted: list[Judged] = []
    for cell in sheet.cells:
        column, value = cell.place[1], cell.written
        # A value that is wrong where it is first written, and right where it is copied, was had.
        is_put_right = cell.verdict == "correct" and wrong[column] and not right[column]
        is_a_value = cell.rests_on_f or is_put_right or column in sheet.table.exact.counts
        if value is None or not is_a_value or cell.echoes:
            continue
        if cell.verdict != "wrong" or cell.side:
            accepted += [cell] * (cell.verdict in ("correct", "carried"))
            is_zero = abs(value) <= 2 * sheet.table.exact.tolerance(column, value)
            (zeros if is_zero else right)[column] += 1
        elif cell.cause:
            continue
        elif (
            wrong.total() < _MOST_SLIPS_EXAMINED and value and slip_in(sheet, cell) != "arithmetic"
        ):
            # A value with the wrong sign, or in the wrong row, has still been worked out.
            misplaced[column] += 1
        else:
            wrong[column] += 1
    for column, count in misplaced.items():
        # Among values that are plainly wrong, such a likeness may be chance.
        is_chance = wrong[column] > max(count, right[column])
        (wrong if is_chance else right)[column] += count
    if not any(cell.verdict == "wrong" for cell in sheet.cells):
        # Beside wrong cells, a zero may be right without having been worked out.
        right += zeros
    elif not right.total():
        wrong += zeros
    if 1 < wrong.total() >= right.total() // 2:
        # Beside wrong values, one that needs all of rounding's leeway could be any function's.
        loose = (cell for cell in accepted[:_MOST_SLIPS_EXAMINED] if cell.is_evaluation)
        right -= Counter(c.place[1] for c in loose if not c.comes_to(sheet.table, c.written))
    counts = Counter({column: right[column] for column in sheet.table.exact.counts})
    if wrong.total() > (right - counts).total():
        # Many a function gives some of the same counts.
        right -= counts
    has_a_wrong_column = any(n > max(1, 2 * right[column]) for column, n in wrong.items())
    choices = _choices(sheet, () if right.total() else sheet.decisions[:_MOST_CHOICES])
    return Evidence(right.total(), wrong.total(), has_a_wrong_column, *choices)


def _choices(sheet: StudentSheet, decisions: Sequence[Decision]) -> tuple[int, int]:
    """The rows that choose rightly and wrongly by values that they do not show."""
    filled = [cell for cell in sheet.cells if cell.entry]
    wrong = {c.side.row for c in sheet.cells if c.side and _is_blind(c.side)}
    right: set[int] = set()
    for decision in decisions:
        is_counted = decision.row in wrong or decision.row in right
        if is_counted or not decision.side or not _is_blind(decision):
            continue
        after = in_row(filled, decision.row + 1)
        is_shown = 2 * sum(cell.verdict != "wrong" for cell in after) > len(after)
        is_shown = is_shown or (sheet.row == decision.row and closes_rightly(sheet))
        if is_shown and not sheet.allows(decision, not decision.outcome):
            right.add(decision.row)
    if sheet.turns and any(x.rests_on_f for x in sheet.turns[-1][1]):
        # To stop where the function turns is a choice too.
        is_wrong = sheet.table.length != sheet.row or not in_row(filled, sheet.row)
        (wrong if is_wrong else right).add(-1)
    return len(right), len(wrong)


def _is_blind(decision: Decision) -> bool:
    test = decision.tests[0]
    return test.needs_f or any(decision.inputs[name].rests_on_f for name in test.names)
