"""The files of a release: each student's own, and the instructor's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ...files.rendering import TEMPLATES
from ...files.writing import inert, safe_name, write_whole
from ...reference import Trace, solve, suggest
from ..releases.release import Release, Variant
from ..rosters.roster import Student
from .answer_sheet import blank_sheet, csv_file, csv_text, key_sheet
from .handout import Task, how_to_hand_in, task_for
from .markup.pdf import joined
from .markup.typesetting import LANGUAGES, Copy, Document, typeset
from .solution import Solution, key_of, solution_of

FORMATS = ("html", "csv", "xlsx", "pdf", "markdown", "latex")

EXERCISES_AT_A_TIME = 10
"""Typst needs megabytes of memory for each, so a class's PDF is set in parts and then joined."""


def write_student(
    folder: Path,
    title: str,
    student: Student,
    variants: Sequence[Variant],
    formats: Sequence[str],
    templates: Path | None = None,
) -> list[str]:
    """Write a student's folder, and their keys and solutions under instructor/. Gives warnings."""
    name = safe_name(student.id)
    own, keys = folder / "students" / name, folder / "instructor" / "keys" / name
    solved = _solved(variants)
    tasks = [task_for(student.id, variant, trace) for variant, trace in solved]
    for directory in (own, keys):
        directory.mkdir(parents=True, exist_ok=True)
    for task, (_, trace) in zip(tasks, solved, strict=True):
        for file, content in _to_fill_in(task, trace, formats, templates):
            (own / file).write_bytes(content)
        key = key_sheet(trace, task.stamps, templates)
        (keys / task.file).with_suffix(".csv").write_bytes(csv_file(key))
    forms = [form for form in formats if form in LANGUAGES]
    solutions = [_headed(v, solution_of(t, v.prompt)) for v, t in solved] if forms else []
    copies, hand_in = [Copy(student, tasks)], how_to_hand_in(tasks, formats)
    warnings = []
    for form in forms:
        suffix = LANGUAGES[form].suffix
        handout = typeset("handout", form, templates, title=title, copies=copies, hand_in=hand_in)
        warnings += _save(own / f"handout.{suffix}", handout)
        solution = typeset(
            "solution", form, templates, title=title, copies=[Copy(student, solutions)]
        )
        warnings += _save(folder / "instructor" / "solutions" / f"{name}.{suffix}", solution)
    return warnings


def write_class(
    folder: Path, release: Release, formats: Sequence[str], templates: Path | None = None
) -> list[str]:
    """Write the list of who has what and, for PDF, the files to print. Gives warnings."""
    write_whole(folder / "instructor" / "index.csv", csv_file(csv_text(_index(release))))
    warnings = list(_unused(templates)) if templates else []
    if "pdf" in formats:
        handouts, keys = zip(*_printed(release, formats, templates), strict=True)
        warnings += _save(folder / "instructor" / "handouts.pdf", _joined(handouts, two_sided=True))
        warnings += _save(folder / "instructor" / "keys.pdf", _joined(keys, two_sided=False))
    return warnings


def _printed(
    release: Release, formats: Sequence[str], templates: Path | None
) -> Iterator[tuple[Document, Document]]:
    """The handouts and the keys of a few students at a time."""
    students = list(release.students.values())
    size = max(1, EXERCISES_AT_A_TIME // len(release.exercises))
    for start in range(0, len(students), size):
        handouts, keys = [], []
        for student in students[start : start + size]:
            solved = _solved(list(release.variants[student.id].values()))
            handouts.append(Copy(student, [task_for(student.id, v, t) for v, t in solved]))
            keys.append(Copy(student, [_headed(v, key_of(t)) for v, t in solved]))
        title, hand_in = release.title, how_to_hand_in(handouts[0].exercises, formats)
        yield (
            typeset("handout", "pdf", templates, title=title, copies=handouts, hand_in=hand_in),
            typeset("keys", "pdf", templates, title=title, copies=keys),
        )


def _joined(parts: Sequence[Document], two_sided: bool) -> Document:
    warnings = tuple(warning for part in parts for warning in part.warnings)
    return Document(joined([part.content for part in parts], two_sided), warnings=warnings)


def _solved(variants: Sequence[Variant]) -> list[tuple[Variant, Trace]]:
    return [(variant, solve(variant.problem, quick=True)) for variant in variants]


def _headed(variant: Variant, solution: Solution) -> Solution:
    return replace(solution, id=variant.exercise, title=variant.own_title, variant=variant.code)


def _to_fill_in(
    task: Task, trace: Trace, formats: Sequence[str], templates: Path | None
) -> Iterator[tuple[str, bytes]]:
    if task.table is None:
        yield task.file, task.starter.encode()
        return
    if "csv" in formats:
        yield task.file, csv_file(blank_sheet(trace, task.stamps, templates, task.locale))
    if "xlsx" in formats:
        from .workbook import workbook

        yield task.file.removesuffix("csv") + "xlsx", workbook(task)


def _save(path: Path, document: Document) -> tuple[str, ...]:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(document.content)
    for name, content in document.attachments.items():
        # Students with the same variant share a plot, and may be written at the same time.
        write_whole(path.parent / name, content)
    return document.warnings


def _index(release: Release) -> Iterator[list[str]]:
    exercises = [exercise.id for exercise in release.exercises]
    yield ["id", "name", "email", "folder", *map(inert, exercises)]
    for id, student in release.students.items():
        person = map(inert, (id, student.name, student.email))
        codes = (release.variants[id][exercise].code for exercise in exercises)
        yield [*person, f"students/{safe_name(id)}", *codes]


def _unused(templates: Path) -> Iterator[str]:
    """A template under a wrong name would otherwise be passed over in silence."""
    known, own = (
        {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*.j2"))}
        for folder in (TEMPLATES, templates)
    )
    included = b"".join(path.read_bytes() for path in own.values())
    for name, path in own.items():
        if name not in known and name.encode() not in included:
            yield f"{path} replaces no template, and none includes it. {suggest(name, known)}"
    if not own:
        yield f"{templates} holds no template. Give one a name such as documents/handout.html.j2."
