"""From a student's work to its marks."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial

from ...files.collector import uncollected
from ...reference import Problem, fixed
from ...reference.engine.solving import working_digits
from ...reference.expressions import precision
from ..marks import Answer, Cell, Marks, Verdict
from ..work import Place, Work
from .answers.verdicts import judge_answers
from .blanks import with_implied, with_kept
from .caps import cap_for
from .choice import judge_chosen
from .comparison import with_comparison
from .doubts import RAISED, doubts
from .ending import all_cells
from .error_columns import judge_errors
from .evidence import evidence_in
from .explaining.account import Account, account_for
from .explaining.miscopies import START
from .mistakes import mistakes
from .replay.calculator import Calculator
from .replay.cells import Judged
from .replay.choices import replay
from .replay.effort import LONG_RUN, Effort
from .replay.exact import exact_for
from .replay.following import is_near
from .replay.pairing import Pairing
from .replay.student_sheet import GIVEN_UP


@uncollected()
def judge(problem: Problem, work: Work) -> Marks:
    marked = partial(judge_errors, judge=_judge)
    marks = judge_chosen(problem, work, marked) if problem.chosen else marked(problem, work)
    return with_comparison(problem, marks, work.answers)


def _judge(problem: Problem, work: Work) -> Marks:
    with precision(working_digits(problem)):
        account = account_for(replay(*_laid_out(problem, work, Effort())))
        implied = problem.rubric.absent_columns == "implied"
        cells = _cells(account)
        marks, earned = _marks(account, cells, implied)
        if (marks.score or 0) < earned and (floor := _floor(account)) > (marks.score or 0):
            note = f"It is raised to {floor:.0%}, which it would earn without its wrong values."
            # A named rule or a miscopy that gives every value shows them to be real work.
            doubt = (RAISED,) * (marks.cap == "no-work" or account.own.standing.cost > 0)
            notes, attention = (*marks.notes, note), (*marks.attention, *doubt)
            marks = replace(marks, score=floor, notes=notes, attention=attention)
        return replace(marks, mistakes=mistakes(account, cells))


@uncollected()
def follow(problem: Problem, work: Work, last_row: int = 0) -> Mapping[Place, Verdict]:
    """The verdicts alone, up to `last_row` or else the row after the last filled one.

    It costs less than `judge`, and explains nothing. There is follow-through whatever the rubric
    says.
    """
    with precision(working_digits(problem)):
        table, calculator = _laid_out(problem, work, Effort(is_a_glance=True))
        sheet = replay(table, calculator, last_row=last_row or table.length + 1)
        return {cell.place: cell.verdict for cell in with_kept(sheet, sheet.cells)}


def _laid_out(problem: Problem, work: Work, effort: Effort) -> tuple[Pairing, Calculator]:
    return Pairing(exact_for(problem), work), Calculator(problem.worked.functions, effort)


def _marks(account: Account, judged: list[Judged], implied: bool) -> tuple[Marks, float]:
    """The marks without their mistakes, and what the cells earn before any cap or deduction."""
    table = account.plain.table
    problem, notes = table.exact.problem, table.work.notes
    answers = _answers(account)
    if implied:
        right = (a for a in answers if a.verdict in ("correct", "carried"))
        judged = with_implied(account.marked, judged, any(a.question == "answer" for a in right))
    order = {column: n for n, column in enumerate(problem.columns)}
    judged = sorted(judged, key=lambda cell: (cell.place[0], order[cell.place[1]]))
    cells = tuple(_cell(problem, cell) for cell in judged)
    answers = tuple(_answer(problem, answer) for answer in answers)
    score = earned = _score(problem, cells, answers)
    # Without follow-through, each cell that the miscopy spoils is charged already.
    if account.miscopy and problem.rubric.follow_through and (cost := problem.rubric.miscopy_cost):
        score = round(max(score - cost, 0), 12)
        notes += (f"The table is marked as work on what you copied, less {cost:.0%} of the marks.",)
    evidence = evidence_in(account.own)
    cap = cap_for(account, evidence, score)
    if cap and score > cap.share:
        score = cap.share
        notes += (f"The mark is capped at {cap.share:.0%}, because {cap.reason}.",)
    attention = tuple(doubts(account, evidence, cap, score))
    kind = cap.kind if cap else ""
    return Marks("", "graded", score, cells, answers, (), notes, "", attention, kind), earned


def _floor(account: Account) -> float:
    """What the table earns with its wrong values left blank. An attempt must not earn less."""
    sheet = account.plain
    values = [cell for cell in sheet.cells if cell.holds_a_value]
    spoilt = {cell.place for cell in values if cell.verdict == "wrong" and not cell.cause}
    if not spoilt or (account.miscopy and account.miscopy.id == START):
        return 0
    if sheet.stopped == GIVEN_UP and len(sheet.table.cells) > LONG_RUN:
        # Its mark is provisional already, and blanks would have it followed to its end.
        return 0
    spoilt |= {cell.place for cell in values if cell.is_copy and cell.verdict == "carried"}
    # Wrong values may have led the run past cells that the right ones ask for.
    work, columns = sheet.table.work, {cell.place[1] for cell in values}
    spoilt |= {at for at in work.cells if at[1] in columns} - {cell.place for cell in values}
    cells = {place: entry for place, entry in work.cells.items() if place not in spoilt}
    bare = replay(Pairing(sheet.table.exact, replace(work, cells=cells)), sheet.calculator)
    # Steps that go on from another function's values are no attempt at this one.
    if account.other_function and any(cell.is_fault and cell.rests_on_f for cell in bare.cells):
        return 0
    return _marks(Account(bare), _cells(Account(bare)), implied=False)[0].score or 0


def _cells(account: Account) -> list[Judged]:
    exact = account.plain.table.exact
    cells = all_cells(account.marked, exact.length)
    if account.rounding:
        spoilt = {cell.place: cell.expected for cell in account.rounding.explained}
        return [
            replace(cell, verdict="imprecise", expected=spoilt[cell.place])
            if cell.place in spoilt and cell.verdict != "wrong"
            else cell
            for cell in cells
        ]
    return list(_carried(account, cells)) if account.miscopy else cells


def _carried(account: Account, cells: Sequence[Judged]) -> Iterator[Judged]:
    """What is right only for the problem as it was copied is carried."""
    exact = account.plain.table.exact
    right = {cell.place for cell in account.plain.cells if cell.verdict == "correct"}
    for cell in cells:
        if cell.verdict == "correct" and cell.place not in right:
            value, key = cell.expected, exact.values.get(cell.place)
            if not isinstance(value, Decimal) or not is_near(value, key, exact.rounding(value)):
                cell = replace(cell, verdict="carried")
        yield cell


def _answers(account: Account) -> list[Answer]:
    given = account.plain.table.work.answers
    answers = judge_answers(account.plain, given)
    if account.marked is account.plain:
        return answers
    follows = "carried" if account.miscopy else "imprecise"
    return [
        replace(answer, verdict=follows)
        if answer.verdict == "wrong" and own.verdict in ("correct", "carried")
        else answer
        for answer, own in zip(answers, judge_answers(account.marked, given), strict=True)
    ]


def _verdict(problem: Problem, verdict: Verdict) -> Verdict:
    return "wrong" if verdict == "carried" and not problem.rubric.follow_through else verdict


def _cell(problem: Problem, cell: Judged) -> Cell:
    (row, column), entry = cell.place, cell.entry
    verdict, expected = _verdict(problem, cell.verdict), None
    if problem.reveal == "solution":
        value: Decimal | str | None = cell.expected
        if cell.cause in ("side", "repeat") or verdict != cell.verdict:
            value = exact_for(problem).values.get(cell.place)
        expected = fixed(value, problem.digits_in(column)) or None
    return Cell(row, column, entry.text if entry else "", verdict, entry and entry.value, expected)


def _answer(problem: Problem, answer: Answer) -> Answer:
    expected = answer.expected if problem.reveal == "solution" else None
    return Answer(answer.question, answer.given, _verdict(problem, answer.verdict), expected)


def _score(problem: Problem, cells: Sequence[Cell], answers: Sequence[Answer]) -> float:
    weights, credits = problem.rubric.weights, problem.rubric.credits
    parts = [(weights.get(cell.column, 1), credits[cell.verdict]) for cell in cells]
    parts += [(weights.get(a.question, 1), credits[a.verdict]) for a in answers]
    lost = sum(weight * (1 - credit) for weight, credit in parts)
    return round(1 - lost / sum(weight for weight, _ in parts), 12) if lost else 1.0
