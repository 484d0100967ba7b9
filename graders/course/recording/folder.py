"""The results folder. A run replaces its own earlier files and touches no others."""

import csv
import hashlib
import io
import json
import re
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count, islice
from pathlib import Path

from ....exercises.releases.release import Release
from ....files.locking import locked
from ....files.writing import inert
from ....reference import InputError
from ...results import ClassResult, ExerciseResult, Move, plain
from ..deciding.decisions import BLANKS

FORMAT = 1
_SAMPLE = 100
GRADES, REPORT, RECORD, FEEDBACK = "grades.csv", "report.html", "record.json", "feedback"
_OURS = re.compile(r"feedback/[\w.@+~-]+\.html|[a-z]+-upload\.(csv|xls)|[a-z]+-feedback\.zip")


@dataclass(frozen=True)
class Record:
    """What a run leaves for the next one."""

    rules: dict[str, str] = field(default_factory=dict)
    """The options that stay in force until they are given anew."""
    inputs: dict[str, str] = field(default_factory=dict)
    """The names of the optional files that were read, by option."""
    marks: dict[str, dict[str, str]] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)
    grades_digest: str = ""
    variants: dict[str, str] = field(default_factory=dict)
    """The codes of the first few variants, by which the release is known again."""

    def is_of_another_release(self, sample: dict[str, str]) -> bool:
        """Late joiners and a few redraws leave it the same release."""
        shared = self.variants.keys() & sample.keys()
        return 2 * sum(self.variants[key] == sample[key] for key in shared) < len(shared)

    def to_json(self) -> str:
        return json.dumps({"format": FORMAT} | vars(self), ensure_ascii=False, indent=1) + "\n"

    def moves(self, result: ClassResult) -> tuple[Move, ...]:
        """The marks that differ from the recorded ones."""
        return tuple(
            Move(student, exercise, before, after)
            for student, marks in marks_of(result).items()
            for exercise, after in marks.items()
            if (before := self.marks.get(student, {}).get(exercise, "absent")) != after
        )


def read_record(out: Path) -> Record | None:
    """The record of the last run, if there was one."""
    if not (path := out / RECORD).is_file():
        return None
    remedy = "Delete it, and give the due date and the other rules again."
    try:
        content = json.loads(path.read_bytes())
        if content.pop("format") != FORMAT:
            raise InputError("it was written by another version", remedy, str(path))
        record = Record(**content)
        tables = [record.rules, record.inputs, record.variants, *record.marks.values()]
        texts = [*record.files, *(text for table in tables for text in table.values())]
        if not all(isinstance(text, str) for text in texts):
            raise TypeError(texts)
    except InputError:
        raise
    except (ValueError, TypeError, KeyError, AttributeError):
        raise InputError("the record of the last run is damaged", remedy, str(path)) from None
    return record


def sample_of(release: Release) -> dict[str, str]:
    variants = release.variants.items()
    codes = ((f"{id} {name}", each.code) for id, own in variants for name, each in own.items())
    return dict(islice(codes, _SAMPLE))


def marks_of(result: ClassResult) -> dict[str, dict[str, str]]:
    return {
        s.id: {r.exercise: _points(r) or r.status for r in s.exercises} for s in result.students
    }


def grades_csv(result: ClassResult, exercises: list[str]) -> bytes:
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(["id", "name", *map(inert, exercises), "total", "status"])
    for student in result.students:
        total = "" if student.total is None else plain(student.total)
        points = map(_points, student.exercises)
        who = inert(student.id), inert(student.name)
        writer.writerow([*who, *points, total, inert(student.status)])
    return buffer.getvalue().encode()


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def remove_stale(out: Path, earlier: Record, record: Record) -> None:
    """Delete what the last run wrote and this one does not, such as a dropped student's page."""
    for name in set(earlier.files).difference(record.files):
        if _OURS.fullmatch(name):
            (out / name).unlink(missing_ok=True)


def keep_edited_grades(out: Path, earlier: Record) -> str | None:
    """Copy a grades.csv that is not the one last written, and return the copy's name."""
    if not (path := out / GRADES).is_file():
        return None
    data = path.read_bytes()
    if digest(data) == earlier.grades_digest:
        return None
    copies = (out / f"grades-edited-{number}.csv" for number in count(1))
    copy = next(copy for copy in copies if not copy.exists())
    copy.write_bytes(data)
    return copy.name


def start_decisions(out: Path) -> None:
    """Make the instructor's files where there are none."""
    with locked(out):
        for name, blank in BLANKS.items():
            with suppress(FileExistsError), (out / name).open("x", encoding="utf-8") as stream:
                stream.write(blank)


def _points(result: ExerciseResult) -> str:
    return "" if result.earned is None else plain(result.earned)
