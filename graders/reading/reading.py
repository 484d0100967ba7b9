"""From a file to a student's work, and to marks that say how far they can be trusted."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ...files.collector import uncollected
from ...files.deadline import deadline
from ...files.errors import UnreadableError
from ...reference import Problem
from ..judging import exact_for, judge
from ..judging.choice import as_chosen
from ..marks import Marks
from ..work import Work
from .confidence import weighed
from .issued import read_issued, starts_as_titled
from .matching.ordering import from_left_to_right
from .outcome import Reading
from .own_start import read_from_own_start
from .papers import Paper, read_papers
from .target import Target
from .text.causes import explain_unreadable

_MOST_SECONDS = 60
_MOST_SEARCHED = 3000
"""In cells under the answer sheet's titles. No book that uses them otherwise has such a table."""


def mark_table(problem: Problem, name: str, data: bytes, exercise: str | None = None) -> Marks:
    # A long trace is the problem's cost, and not this file's.
    exact_for(problem)
    with deadline(_MOST_SECONDS):
        reading = _read(problem, name, data, exercise)
        marks = judge(problem, reading.work)
        return weighed(as_chosen(problem, marks), reading, marks)


def read_work(problem: Problem, name: str, data: bytes, exercise: str | None = None) -> Work:
    """The table and the answers in a file. `exercise` chooses among several sheets."""
    return _read(problem, name, data, exercise).work


@uncollected()
def _read(problem: Problem, name: str, data: bytes, exercise: str | None) -> Reading:
    target = Target(problem)
    document, papers = read_papers(name, data, [question.name for question in problem.ask])
    papers = _meant(papers, exercise)
    work = read_issued(papers[0], target) if len(papers) == 1 and not document.pictures else None
    if work and (
        papers[0].stamp.is_stamped
        or starts_as_titled(work.cells, target)
        or len(work.cells) > _MOST_SEARCHED
    ):
        reading = Reading(work, is_issued=True)
    else:
        from .choosing import search_papers

        search = partial(search_papers, papers, document.pictures)
        reading = read_from_own_start(problem, papers, search) if problem.chosen else search(target)
    work = from_left_to_right(reading.work, target) if target.is_unordered else reading.work
    notes = (*document.notes, *work.notes, *explain_unreadable(work.cells.values()))
    return replace(reading, work=replace(work, notes=notes))


def _meant(papers: Sequence[Paper], exercise: str | None) -> Sequence[Paper]:
    """The sheets that may hold the exercise, going by their stamps and names."""
    if exercise is None or len(papers) == 1:
        return papers
    wanted = _letters(exercise)
    named = [paper for paper in papers if _letters(paper.stamp.sheet) == wanted]
    stamped = [paper for paper in papers if _letters(paper.stamp.exercise) == wanted]
    unstamped = [paper for paper in papers if not paper.stamp.exercise]
    # A copied sheet keeps the stamp of the one that it was copied from, so its name counts first.
    if meant := named or stamped or unstamped:
        return meant
    others = ", ".join(dict.fromkeys((paper.stamp.exercise or "")[:40] for paper in papers))
    raise UnreadableError(
        f"The file holds answer sheets for {others}, and none for {exercise}. Add that one."
    )


def _letters(name: str | None) -> str:
    return re.sub(r"[\s_-]", "", name or "").casefold()
