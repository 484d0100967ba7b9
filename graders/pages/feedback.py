"""A student's feedback: one page that works offline.

Below `reveal: solution` it is built from the marks and the task's own data alone.
"""

from collections.abc import Mapping
from typing import NamedTuple

from markupsafe import Markup, escape

from ...exercises.documents.markup.font import with_font
from ...exercises.documents.markup.markdown import to_html, to_inline_html
from ...exercises.documents.solution import Solution, solution_of
from ...exercises.documents.statement import instructions
from ...exercises.releases.release import Variant
from ...files.rendering import render
from ...files.translation import ENGLISH
from ..disclosure import disclosed
from ..judging import exact_for
from ..judging.choice import INVALID_START, as_chosen
from ..marks import Marks
from ..results import ExerciseResult, StudentResult, plain
from .marked_work import MarkedWork, marked_work
from .provisional import NOTICE
from .quoting import printable, printable_lines
from .verdicts import LOOKS


class Section(NamedTuple):
    """One exercise on the page."""

    done: ExerciseResult
    marks: Marks | None
    task: str
    work: MarkedWork | None
    solution: Solution | None


def feedback_page(title: str, student: StudentResult, variants: Mapping[str, Variant]) -> str:
    """The page as HTML. `variants` are this student's own, by exercise id."""
    locale = next((variant.locale for variant in variants.values()), ENGLISH)
    page = render(
        "pages/feedback.html.j2",
        title=title,
        student=student,
        sections=[_section(done, variants[done.exercise]) for done in student.exercises],
        locale=locale,
        verdicts={verdict: str(escape(locale.say(verdict))) for verdict in LOOKS},
        zip=zip,
        notice=NOTICE,
        plain=plain,
        prose=to_html,
        line=to_inline_html,
        picture=Markup,
        printable=printable,
        printable_lines=printable_lines,
    )
    return with_font(page)


def _section(done: ExerciseResult, variant: Variant) -> Section:
    problem = variant.problem
    marks = disclosed(problem, done.marks) if done.marks else None
    # Work that is absent or unreadable may yet be handed in.
    is_solved = problem.reveal == "solution" and done.status in ("graded", "excused")
    is_valid = marks and all(each.id != INVALID_START for each in marks.mistakes)
    solved = as_chosen(problem, marks) if marks and is_valid else problem
    return Section(
        done,
        marks,
        instructions(problem, variant.prompt, variant.locale),
        marked_work(problem, marks, variant.locale) if marks and marks.score is not None else None,
        solution_of(exact_for(solved).trace, locale=variant.locale) if is_solved else None,
    )
