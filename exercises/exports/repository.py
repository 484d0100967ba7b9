"""Repositories in which students fill in their answers and CI checks them."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import yaml

from ...files.rendering import render
from ...files.writing import safe_name, write_whole
from ...reference import InputError
from ..documents.answer_sheet import csv_file, sheet_csv
from ..documents.handout import Task, task_of
from ..documents.markup.markdown import literal
from ..languages import packages_for
from ..releases.plugin_files import plugin_files
from ..releases.release import Release, Variant
from ..releases.release_file import FILE_NAME
from ..starter_files import starter

Files = Mapping[str, str | bytes]

_SUFFIX = ".itergrade.yaml"
_CHECKS, _ANSWERS = f"homework{_SUFFIX}", "answers"
_FIXED = {
    ".github/workflows/check.yml": "github.yml",
    ".gitlab-ci.yml": "gitlab.yml",
    ".gitignore": "gitignore",
    "pytest.ini": "pytest.ini",
}


@dataclass(frozen=True)
class Repository:
    ours: Files
    answers: Files
    """The files that a student fills in, which an export never replaces."""

    def write(self, folder: Path) -> list[Path]:
        """Gives the answers that were already there and differ from the blank ones."""
        for name, content in self.ours.items():
            write_whole(folder / name, content)
        kept = []
        for name, content in self.answers.items():
            if not (path := folder / name).exists():
                write_whole(path, content)
            elif path.read_bytes() != content:
                kept.append(path)
        return kept


def require_room(folder: Path) -> None:
    """Refuse a folder whose README and workflows are not from an earlier export."""
    for place in (folder, *folder.parents):
        if place.is_file():
            raise InputError("this is a file, not a folder", "Give --out a folder.", str(place))
    names = {path.name for path in folder.glob("*")} - {".git", ".DS_Store"}
    if names and not any(name.endswith(_SUFFIX) for name in names):
        remedy = "Give --out a new folder, an empty clone or an earlier export."
        raise InputError("the folder holds other files", remedy, str(folder))


def own_repository(release: Release, student: str, issued: Path, package: Files) -> Repository:
    """One student's. `issued` is the release's folder, whose handouts go in as they are."""
    variants = list(release.variants[student].values())
    tasks = [task_of(student, variant) for variant in variants]
    ours: dict[str, str | bytes] = {
        Path(task.file).stem + _SUFFIX: _problem_file(variant, task)
        for variant, task in zip(variants, tasks, strict=True)
    }
    ours |= {**package, **_common(release, student=student, tasks=tasks)}
    for name in ("handout.html", "handout.pdf"):
        if (path := issued / "students" / safe_name(student) / name).is_file():
            ours[name] = path.read_bytes()
    return Repository(ours, {task.file: _blank(task) for task in tasks})


def class_repository(release: Release, package: Files) -> Repository:
    """A template that every student copies, and that finds their variants by their ID."""
    names = {"checks": _CHECKS, "answers": _ANSWERS, "record": FILE_NAME}
    ours = {FILE_NAME: json.dumps(release.public(), ensure_ascii=False) + "\n"}
    ours |= _common(release, student="", **names)
    answers = {_CHECKS: render(f"exports/class{_SUFFIX}.j2", **names).encode()}
    for variant in release.specimen.values():
        task = _anyones(variant)
        answers[f"{_ANSWERS}/{task.file}"] = _blank(task)
    return Repository({**ours, **package}, answers)


def system_packages(release: Release) -> list[str]:
    """What the languages of the release's programs need."""
    variants = release.specimen.values()
    return packages_for(each.problem for each in variants if "language" in each.definition)


def _common(release: Release, **context: Any) -> dict[str, str]:
    context |= {"title": release.title or "Homework", "literal": literal}
    context["packages"] = system_packages(release)
    context["plugins"] = list(plugin_files(release.plugins))
    templates = _FIXED | {"README.md": "README.md"}
    return {name: render(f"exports/{each}.j2", **context) for name, each in templates.items()}


def _anyones(variant: Variant) -> Task:
    """The task without one student's stamps and numbers."""
    task = replace(task_of("", variant), stamps=[("exercise", variant.exercise)])
    if task.table is None:
        function, _, _trial = starter(variant.problem).partition("\n\nif __name__")
        return replace(task, starter=function)
    rows = [[index, *[""] * len(cells)] for index, *cells in task.table.rows]
    return replace(task, table=replace(task.table, rows=rows))


def _blank(task: Task) -> bytes:
    if task.table is None:
        return task.starter.encode()
    blanks = {question.name: "" for question in task.questions}
    return csv_file(sheet_csv(task.table, blanks, task.stamps, None))


def _problem_file(variant: Variant, task: Task) -> str:
    worth = "worth" if "points" in variant.definition else "points"
    keys = {"exercise": variant.exercise, "submission": task.file, worth: variant.points}
    return yaml.safe_dump(
        keys | dict(variant.definition),
        sort_keys=False,
        allow_unicode=True,
        default_flow_style=None,
    )
