"""Drawing the simulated reports, having them written, and keeping each in a folder."""

import random
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import yaml

from itergrade.graders.checking import check_bytes
from itergrade.reference import load_problem
from tests import students

from . import chromium, latex, libreoffice
from .layouts import WORDS, Layout, layouts
from .report import Report, compose

WRITERS: dict[str, Callable[[Sequence[Report]], Iterable[bytes]]] = {
    "libreoffice.docx": partial(libreoffice.write, "docx"),
    "libreoffice.odt": partial(libreoffice.write, "odt"),
    "libreoffice.pdf": partial(libreoffice.write, "pdf"),
    "latex.pdf": latex.write,
    "chromium.pdf": chromium.write,
}
_SHARES = (4, 1, 5, 5, 5)
_STUDENTS = {"honest": 45, "slip": 30, "wrong rule": 25}
_MOST_ROWS, _MOST_DRAWS = 40, 500
CLEAN = "clean.csv"
"""The same work on the issued answer sheet."""


@dataclass(frozen=True)
class Sample:
    problem: dict
    student: str
    table: students.Table
    layout: Layout
    report: Report
    writer: str


def draw(number: int, seed: int) -> Sample:
    """The methods take turns. A larger set begins with the smaller one of the same seed."""
    rng = random.Random(f"writers {seed} {number}")
    method = students.METHODS[number % len(students.METHODS)]
    writer = rng.choices(list(WRITERS), _SHARES)[0]
    student = rng.choices(list(_STUDENTS), list(_STUDENTS.values()))[0]
    for _ in range(_MOST_DRAWS):
        problem = students.random_problem(method, rng)
        table = _work(problem, student, rng)
        if table is None or len(table.rows) > _MOST_ROWS:
            continue
        language = rng.choice(["en", "en", "en", *WORDS])
        for layout in layouts(problem, table, language, rng):
            report = compose(problem, layout.lines, language, rng)
            if report and (writer != "latex.pdf" or latex.can_set(report)):
                return Sample(problem, student, table, layout, report, writer)
    raise SystemExit(f"No report for {writer} could be drawn: {method}, {student}.")


def write_samples(samples: Sequence[Sample], folder: Path) -> None:
    """A folder for each, with problem.yaml, the work, the clean table and expect.yaml."""
    for writer, write in WRITERS.items():
        its = {number: each for number, each in enumerate(samples) if each.writer == writer}
        files = write([each.report for each in its.values()]) if its else ()
        for (number, each), content in zip(its.items(), files, strict=True):
            name = f"{number:05}-{each.problem['method']}-{writer.replace('.', '-')}"
            _keep(each, content, folder / name)


def _work(problem: dict, student: str, rng: random.Random) -> students.Table | None:
    """As in the accuracy benchmark, an honest table or a slip counts if its run was finished."""
    habit = students.any_habit(rng)
    if student == "wrong rule":
        rule = rng.choice(students.wrong_rules(problem, rng))
        return students.mistaken(problem, rule, habit, rng)
    work = students.work if student == "honest" else students.slip_once
    table = work(problem, habit, rng)
    return table if table and not (table.stuck or table.meaningless) else None


def _keep(sample: Sample, content: bytes, folder: Path) -> None:
    clean = sample.layout.clean.encode()
    score = check_bytes(load_problem(sample.problem), CLEAN, clean).score or 0
    work = f"work{Path(sample.writer).suffix}"
    expect = {
        "about": f"A simulated student ({sample.student}), in the layout {sample.layout.name}.",
        "work": work,
        "score": [score, score],
        "method": sample.problem["method"],
        "writer": sample.writer,
        "student": sample.student,
        "features": list(sample.report.features),
    }
    folder.mkdir(parents=True)
    (folder / work).write_bytes(content)
    (folder / CLEAN).write_bytes(clean)
    for name, keys in (("problem.yaml", sample.problem), ("expect.yaml", expect)):
        text = yaml.safe_dump(keys, sort_keys=False, default_flow_style=None)
        (folder / name).write_text(text, encoding="utf-8")
