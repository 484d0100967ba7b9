"""A solution as plain text."""

from collections.abc import Sequence

from ...reference import Trace, answer_key
from ...reference.expressions import to_text
from .conclusion import conclusion
from .printed_table import ClosedForms, filled_table

_GOALS = {"minimize": "minimise ", "maximize": "maximise ", "root": "find a root of "}


def solution_text(trace: Trace, exact: ClosedForms | None = None) -> str:
    problem, table = trace.problem, filled_table(trace, exact)
    answers = [
        f"{question.name}: {answer_key(trace, question).text(problem.digits)}"
        for question in problem.ask
    ]
    rows = aligned([table.titles, *table.rows])
    paragraphs = [heading(trace)], rows, conclusion(trace), answers
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines) + "\n"


def heading(trace: Trace) -> str:
    problem = trace.problem
    function = f"{problem.method.function_key}({', '.join(problem.variables)})"
    goal = _GOALS[problem.goal] if problem.method.function_key == "f" else ""
    goal = "" if problem.method.picture == "curve" or not problem.method.goals[1:] else goal
    about = problem.method.heading(problem) or f"{goal}{function} = {to_text(problem.stated_f)}"
    text = f"{method_title(trace)}: {about}"
    values = (f"{n} = {to_text(c.value)} {c.unit}".strip() for n, c in problem.constants.items())
    return text + f", with {', '.join(values)}" * bool(problem.constants)


def method_title(trace: Trace) -> str:
    title = trace.problem.method.title.removeprefix("the ").removeprefix("a ")
    return title[0].upper() + title[1:]


def aligned(rows: Sequence[Sequence[str]], words: Sequence[int] = ()) -> list[str]:
    """Columns of numbers stand to the right, and those numbered in `words` to the left."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.ljust(width) if n in words else cell.rjust(width)
            for n, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]
