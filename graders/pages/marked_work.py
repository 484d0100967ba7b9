"""One exercise's marks, made ready for the feedback page."""

from collections.abc import Sequence
from typing import NamedTuple

from ...exercises.documents.markup.markdown import literal
from ...exercises.documents.markup.mathematics import mathml
from ...exercises.plots import student_plot
from ...files.translation import ENGLISH, Locale
from ...reference import Problem, wording
from ..judging.choice import as_chosen
from ..marks import Answer, Cell, Marks
from .findings import carried, findings
from .marked_table import Given, MarkedTable, marked_table
from .quoting import quoted
from .verdicts import LOOKS, Look, correction, counts

_LONGEST_CELL, _LONGEST_ANSWER = 24, 120
_MOST_ROWS = 250


class Shown(NamedTuple):
    """A cell or an answer. One that was not asked for has no verdict."""

    text: str
    verdict: str = ""
    sign: str = ""
    expected: str | None = None


class MarkedWork(NamedTuple):
    findings: Sequence[str]
    table: MarkedTable
    headings: Sequence[str]
    """As MathML, the row number's first."""
    titles: Sequence[str]
    """The columns in plain text, for a screen too narrow for the headings."""
    rows: Sequence[tuple[int, Sequence[Shown]]]
    answers: Sequence[tuple[str, Shown]]
    key: Sequence[tuple[str, int, Look]]
    carried: str
    has_corrections: bool
    plot: str


def marked_work(problem: Problem, marks: Marks, locale: Locale = ENGLISH) -> MarkedWork:
    problem = as_chosen(problem, marks)
    table = marked_table(problem, marks)
    shown = table.near_first_fault(_MOST_ROWS)
    return MarkedWork(
        findings=findings(problem, marks),
        table=table,
        headings=[mathml(problem.notation.tex["k"])]
        + [mathml(problem.tex[column]) for column in table.columns],
        titles=[problem.notation.symbol(column) for column in table.columns],
        rows=[(row.k, [_shown(cell) for cell in row.cells]) for row in shown],
        answers=[
            (_question(problem, each), _shown(each, _LONGEST_ANSWER)) for each in marks.answers
        ],
        key=[(verdict, count, LOOKS[verdict]) for verdict, count in counts(marks).items()],
        carried=carried(problem, marks),
        has_corrections=any(map(correction, marks.cells)),
        plot=_plot(problem, table, marks, locale),
    )


def _question(problem: Problem, answer: Answer) -> str:
    """In Markdown. A program's answers are to no question on the handout."""
    asked = (wording(problem, each) for each in problem.ask if each.name == answer.question)
    return next(asked, None) or literal(answer.question.replace("_", " "))


def _shown(item: Cell | Answer | Given | None, longest: int = _LONGEST_CELL) -> Shown:
    if item is None:
        return Shown("")
    if isinstance(item, Given):
        return Shown(item.given)
    sign = LOOKS[item.verdict].sign
    return Shown(quoted(item.given, longest), item.verdict, sign, correction(item))


def _plot(problem: Problem, table: MarkedTable, marks: Marks, locale: Locale) -> str:
    written = {
        (row.k, column): (cell.value, cell.verdict)
        for row in table.rows
        for column, cell in zip(table.columns, row.cells, strict=True)
        if cell and cell.value is not None
    }
    is_done = marks.score == 1 and not marks.attention
    return student_plot(problem, written, is_done or problem.reveal == "solution", locale)
