"""Why a mark is provisional. A student may read these, so they give no answer away."""

from collections.abc import Iterator
from decimal import Decimal

from ...reference.engine.rubric import Tolerance
from .caps import Cap, repeats_one_row, takes_a_step
from .ending import is_early
from .evidence import Evidence
from .explaining.account import Account
from .explaining.miscopies import Miscopy
from .replay.student_sheet import GIVEN_UP, StudentSheet

RAISED = (
    "The function's values are wrong, but the rest of the table would earn more without them, and "
    "is given that. Check that it is the student's own work."
)

_SURE_OF_ANOTHER_FUNCTION, _SURE_BESIDE_A_SLIP = 3, 5
_TELLING = 10
"""In units."""


def doubts(account: Account, evidence: Evidence, cap: Cap | None, score: float) -> Iterator[str]:
    exact = account.plain.table.exact
    if (other := account.other_function) and len(other.explained) < _SURE_OF_ANOTHER_FUNCTION:
        yield "The table is taken for work on another function, but only two values show it."
    if account.marked.stopped == GIVEN_UP and account.marked.row < account.marked.table.length:
        yield (
            "The table has too many wrong cells to be followed to its end. Its later cells are "
            "compared with the exact values alone."
        )
    is_lone = account.marked.meets_stop and account.marked.standing.cost <= 1
    if account.marked.is_cut_short or (is_lone and is_early(account.marked)):
        yield "The table ends early through one wrong cell. Decide whether the rows not done count."
    # No doubt could lower a mark that is down to the cap for no work.
    if score <= exact.problem.rubric.no_work_cap:
        return
    if exact.is_blind and not _is_no_invention(account.marked):
        yield (
            "The digits or the tolerance of this problem cannot tell work from invention. "
            "Look at the working, and run `itergrade validate` on the problem."
        )
    if not cap and (doubt := evidence.doubt(exact.problem.rubric.absent_columns == "implied")):
        yield doubt
    wrong = sum(cell.verdict == "wrong" for cell in account.marked.cells)
    if not cap and wrong and repeats_one_row(account.marked) and not takes_a_step(account.marked):
        yield (
            "One wrong cell leads to a table whose rows are all alike. It is marked as a slip. "
            "Check that the rows were worked out."
        )
    if not cap and account.plain.has_untried_choices and wrong > 1:
        yield (
            "The table has more near ties than could be tried, so a cell that is marked wrong may "
            "follow from one of them. Check the wrong cells after the first."
        )
    if account.rounding and not account.rounding.is_sure:
        yield (
            "Several values are off by as much as rounding inside the formula could do, and are "
            "marked as that. Check that they are not those of another function."
        )
    if account.miscopy and account.rule:
        yield (
            "The values fit a miscopied function as well as a wrong derivative. The table is "
            "marked as a miscopy, which costs less. The working will show which it was."
        )
    if account.miscopy:
        yield from _of_miscopy(account, account.miscopy)


def _is_no_invention(sheet: StudentSheet) -> bool:
    """Whether the table's own digits show the work, though the problem's need not.

    Each column of values has digits that change, and no point or slope needs rounding's leeway.
    """
    exact, cells = sheet.table.exact, [cell for cell in sheet.cells if cell.entry]
    if exact.problem.tolerance != Tolerance() or sheet.standing.cost > 1:
        return False
    columns: dict[str, list[Decimal]] = {}
    for cell in cells:
        if cell.rests_on_f and isinstance(cell.expected, Decimal):
            columns.setdefault(cell.place[1], []).append(cell.expected)
    changes = [max(xs) - min(xs) > _TELLING * exact.rounding(max(xs)) for xs in columns.values()]
    shaky = (cell for cell in cells if cell.place[1] in ("x", "dfx") and cell.verdict != "wrong")
    is_pinned = all(x.entry and x.comes_to(sheet.table, x.entry.value) for x in shaky)
    return bool(changes) and all(changes) and is_pinned


def _of_miscopy(account: Account, miscopy: Miscopy) -> Iterator[str]:
    set_, copied = account.plain.table.exact.trace, miscopy.run.table.exact.trace
    if not miscopy.is_of_the_pen:
        yield (
            "The table starts from a number that is no slip of the pen for the given one. It is "
            "marked as a miscopy. Check that it is not work on another problem."
        )
    values = [cell.verdict != "wrong" for cell in miscopy.run.cells if cell.is_evaluation]
    if not miscopy.changes and not all(values) and sum(values) < _SURE_BESIDE_A_SLIP:
        yield (
            "The table is marked as a miscopy with a slip besides, but few values show it. "
            "Check that it is not work on another problem."
        )
    answer = set_.result.get("x")
    is_at_the_answer = isinstance(answer, Decimal) and any(
        len(set_.given) == 1 and 10 * abs(taken - answer) < abs(given - answer)
        for _, given, taken in miscopy.changes
    )
    if is_at_the_answer or 2 * len(miscopy.run.cells) < len(set_.asked):
        yield "The miscopy leaves much less to do than the task did. It is marked as any miscopy."
    elif copied.failed and not set_.failed and miscopy.run.table.length < len(set_.rows):
        yield "The method fails on the problem as it was miscopied, so the table is cut short."
