"""The pieces of the review page, as HTML in which all that a student wrote is escaped."""

import re
from dataclasses import replace
from typing import Any

from markupsafe import Markup

from ...exercises.documents.handout import Task, task_of
from ...exercises.documents.markup.markdown import to_html, to_inline_html
from ...files.rendering import render
from ...reference import Problem
from ..course.deciding.decisions import path_key
from ..course.recording.cases import Case
from ..course.student import Marked
from ..pages.marked_work import marked_work
from ..pages.quoting import printable
from ..results import ExerciseResult, plain
from .actions import digest_in
from .desk import Desk

_WRITERS = {"plain": plain, "printable": printable, "prose": to_html, "line": to_inline_html}
# The page has a form for what these sentences ask.
_BY_HAND = re.compile(r" (?:Name|Confirm)[^.]* in matches\.csv[^.]*\.")


def overview(desk: Desk) -> dict[str, Any]:
    """The cases in groups of like ones: unmatched files first, since they may add to the others."""
    groups: dict[str, list[Case]] = {}
    for case in desk.cases.values():
        groups.setdefault(case.group, []).append(case)
    ordered = sorted(groups.values(), key=lambda its: (its[0].can_stand, its[0].exercise))
    return {
        "is_graded": desk.is_graded,
        "groups": [
            {
                "title": _title(its[0]),
                "cases": [[case.id, _label(desk, case), desk.is_settled(case)] for case in its],
            }
            for its in ordered
        ],
    }


def case_view(desk: Desk, case: Case) -> str:
    context: dict[str, Any] = {"task": None, "marks": ""}
    if case.exercise:
        case, marked, done = desk.reopen(case)
        variant = marked.variants[case.exercise]
        task, problem = task_of(case.student, variant), variant.problem
        context = {"task": task, "marks": Markup(marks_view(marked, case.exercise))}
        context |= {"results": marked.results, "keys": list(problem.columns)}
        context |= _filled(task, problem, done)
    else:
        case = replace(case, digest=digest_in(desk, case.file))
    uploads = desk.worker.uploads
    pin = desk.decisions.pins.get(path_key(case.file))
    own = [each.file.path for each in uploads.get(case.student, ()) if each.origin.file]
    return render(
        "review/case.html.j2",
        case=case,
        reasons=[_BY_HAND.sub("", reason) for reason in case.reasons],
        name=_label(desk, case),
        state=case.state_in(desk.decisions),
        is_settled=desk.is_settled(case),
        files=list(dict.fromkeys(filter(None, [case.file, *own]))),
        pin=pin,
        exercises=desk.release.exercises,
        idle=[each for id, each in desk.release.students.items() if not uploads.get(id)],
        **context | _WRITERS,
    )


def marks_view(marked: Marked, exercise: str) -> str:
    done = next(each for each in marked.results if each.exercise == exercise)
    problem, marks = marked.variants[exercise].problem, done.marks
    work = marked_work(problem, marks) if marks and marks.score is not None else None
    return render("review/marks.html.j2", done=done, work=work, **_WRITERS)


def _filled(task: Task, problem: Problem, done: ExerciseResult) -> dict[str, object]:
    """The answer sheet with what was read of the student's file, to be corrected or typed over."""
    rows = [row[1:] for row in task.table.rows] if task.table else []
    given = [list(map(bool, row)) for row in rows]
    columns, cells = list(problem.columns), done.marks.cells if done.marks and rows else ()
    for cell in cells:
        if cell.given and cell.column in columns:
            rows += [[""] * len(columns) for _ in range(cell.row - len(rows))]
            rows[cell.row - 1][columns.index(cell.column)] = cell.given
    answers = {each.question: each.given for each in done.marks.answers} if done.marks else {}
    return {"rows": rows, "given": given, "answers": answers}


def _title(case: Case) -> str:
    if not case.exercise:
        return "Unmatched files"
    return f"{case.exercise}: {case.reasons[0] if case.reasons else 'Settled earlier'}"


def _label(desk: Desk, case: Case) -> str:
    if not case.exercise:
        return printable(case.file)
    student = desk.release.students.get(case.student)
    return f"{student.name} ({case.student})" if student and student.name else case.student
