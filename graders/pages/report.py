"""The class report: one page that works offline, for the instructor.

Each student's row carries tags. A bar, a heat-map cell or a mistake filters the rows by one tag.
"""

import statistics
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple
from urllib.parse import quote

from ...exercises.releases.release import Variant
from ...files.rendering import render
from ...reference import Problem
from ..marks import FAULTS
from ..results import ClassResult, ExerciseResult, StudentResult, plain
from ..titles import title_of
from .heat_map import HeatMap, heat_map
from .item_analysis import FULL_MARKS_BIN, Item, analyse, bin_of, share_of_points
from .provisional import groups


class Row(NamedTuple):
    """A student in the report."""

    student: StudentResult
    link: str
    share: float | None
    mistakes: list[str]
    tags: str


class ExerciseReport(NamedTuple):
    """An exercise in the report."""

    id: str
    title: str
    item: Item
    heat: HeatMap
    titles: Mapping[str, str]
    first_index: int


class Ranked(NamedTuple):
    """A named mistake, and who made it."""

    id: str
    rows: list[Row]
    by_exercise: Counter[str]
    example: str


def report_page(result: ClassResult, variants: Mapping[str, Variant] | None = None) -> str:
    """The report as HTML. Any one student's `variants` give it the course's column titles."""
    rows = [_row(student) for student in result.students]
    shares = [row.share for row in rows if row.share is not None]
    problems = {exercise: variant.problem for exercise, variant in (variants or {}).items()}
    issued = result.students[0].exercises if result.students else ()
    counts = Counter(map(bin_of, shares))
    return render(
        "pages/report.html.j2",
        result=result,
        rows=rows,
        row_of={row.student.id: row for row in rows},
        graded=len(shares),
        mean=statistics.fmean(shares) if shares else None,
        median=statistics.median(shares) if shares else None,
        bins=[counts[n] for n in range(FULL_MARKS_BIN + 1)],
        exercises=[
            _exercise(result.students, position, problems.get(exercise.exercise))
            for position, exercise in enumerate(issued)
        ],
        ranked=rank_mistakes(rows),
        attention=[(row, done, item) for row, done in _all_work(rows) for item in done.attention],
        provisional=groups(result.students),
        attempts=[(row, done) for row, done in _all_work(rows) if done.passed_over],
        plain=plain,
        title_of=title_of,
    )


def rank_mistakes(rows: Sequence[Row]) -> list[Ranked]:
    """The commonest first. A student counts once, however often they made the mistake."""
    who: defaultdict[str, dict[str, Row]] = defaultdict(dict)
    where: defaultdict[str, Counter[str]] = defaultdict(Counter)
    examples: dict[str, str] = {}
    for row, done in _all_work(rows):
        made = {each.id: each.message for each in (done.marks.mistakes if done.marks else ())}
        for name, message in made.items():
            who[name][row.student.id] = row
            where[name][done.exercise] += 1
            examples.setdefault(name, message)
    ranked = [Ranked(name, [*who[name].values()], where[name], examples[name]) for name in who]
    return sorted(ranked, key=lambda mistake: (-len(mistake.rows), mistake.id))


def _all_work(rows: Sequence[Row]) -> Iterator[tuple[Row, ExerciseResult]]:
    return ((row, done) for row in rows for done in row.student.exercises)


def _row(student: StudentResult) -> Row:
    share = share_of_points(student)
    marked = [done.marks for done in student.exercises if done.marks]
    mistakes = list(dict.fromkeys(mistake.id for marks in marked for mistake in marks.mistakes))
    tags = [f"made:{name}" for name in mistakes]
    tags.append("ungraded" if share is None else f"bin:{bin_of(share)}")
    for position, done in enumerate(student.exercises):
        tags += _tags(position, done)
    return Row(student, quote(student.page), share, mistakes, " ".join(dict.fromkeys(tags)))


def _tags(position: int, done: ExerciseResult) -> Iterator[str]:
    if done.standing != "graded":
        yield done.standing
    for name in ("attention", "late", "override"):
        if getattr(done, name):
            yield name
    if done.marks:
        yield from (
            f"{position}:{c.row}:{c.column}" for c in done.marks.cells if c.verdict in FAULTS
        )
        yield from (f"{position}:{a.question}" for a in done.marks.answers if a.verdict in FAULTS)


def _exercise(
    students: Sequence[StudentResult], position: int, problem: Problem | None
) -> ExerciseReport:
    first = students[0].exercises[position]
    handed_in = (student.exercises[position].marks for student in students)
    marked = [marks for marks in handed_in if marks and marks.score is not None]
    return ExerciseReport(
        id=first.exercise,
        title=first.title,
        item=analyse(students, position),
        heat=heat_map(marked, problem.columns if problem else ()),
        titles=problem.notation.symbols if problem else {},
        first_index=problem.first_index if problem else 1,
    )
