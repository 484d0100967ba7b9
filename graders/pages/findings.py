"""What went wrong and what was carried, in sentences that hold only the student's own numbers."""

from collections.abc import Sequence
from itertools import groupby

from ...reference import Problem
from ..marks import FAULTS, Answer, Cell, Marks
from .marked_table import k_of
from .quoting import printable_lines, quoted

_LONGEST_QUOTE = 40
_MOST_RUNS_LISTED = 4


def findings(problem: Problem, marks: Marks) -> list[str]:
    """The named mistakes in order, led by the first faulty cell if none of them comes as early."""
    found = [printable_lines(mistake.message) for mistake in marks.mistakes]
    cell = next((cell for cell in marks.cells if cell.verdict in FAULTS), None)
    if cell and not any((mistake.row or 0) <= cell.row for mistake in marks.mistakes):
        found.insert(0, _about(_subject(problem, cell), cell))
    answer = next((answer for answer in marks.answers if answer.verdict in FAULTS), None)
    if answer and not found:
        name = answer.question.replace("_", " ")
        subject = "Your final answer" if name == "answer" else f"Your answer for {name}"
        found.append(_about(subject, answer))
    return found


def carried(problem: Problem, marks: Marks) -> str:
    """A sentence on the cells that follow from a wrong one, or "" if there are none."""
    cells = [cell for cell in marks.cells if cell.verdict == "carried"]
    if not cells:
        return ""
    if len(cells) == 1:
        subject, ending = f"{_subject(problem, cells[0])} follows", "it is"
    else:
        rows = _listed(sorted({k_of(problem, cell.row) for cell in cells}))
        counter = problem.notation.symbol("k")
        subject, ending = f"{len(cells)} cells at {counter} = {rows} follow", "they are"
    is_free = problem.rubric.credits["carried"] == 1
    free = f", so {ending} not counted as wrong" * is_free
    return f"{subject} rightly from your own earlier values{free}."


def _subject(problem: Problem, cell: Cell) -> str:
    row = f"{problem.notation.symbol('k')} = {k_of(problem, cell.row)}"
    return f"Your {problem.notation.symbol(cell.column)} at {row}"


def _about(subject: str, item: Cell | Answer) -> str:
    given = quoted(item.given, _LONGEST_QUOTE)
    match item.verdict:
        case "missing":
            return f"{subject} is blank."
        case "unreadable":
            return f'{subject} is "{given}", which could not be read.'
        case "imprecise":
            return f"{subject} is {given}, which has fewer digits than the task asks for."
    return f"{subject} is {given}, which is wrong."


def _listed(ks: Sequence[int]) -> str:
    """As in "2 to 5, 7"."""
    runs = [[k for _, k in run] for _, run in groupby(enumerate(ks), lambda n: n[1] - n[0])]
    if len(runs) > _MOST_RUNS_LISTED:
        return f"{ks[0]} and later"
    return ", ".join(
        f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs
    )
