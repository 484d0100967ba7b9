"""A regrade marks only what has changed, and writes the same bytes as a run that marks all."""

import csv
import gzip
import importlib.metadata
import json
import os
import shutil
import sys
from types import SimpleNamespace

import pytest

from itergrade.files import rendering
from itergrade.graders.course import grade, workers
from itergrade.graders.course.assigning import senders, uploads
from itergrade.graders.course.deciding.typed import digest_of, typed_path
from itergrade.graders.course.reusing import installation
from itergrade.graders.course.reusing.store import STORE
from itergrade.graders.review.desk import Desk
from itergrade.reference import METHODS
from tests.graders.course.classroom import ADA, BO, CY, DEE, LEE, NAMES, OTHER_LEE, PDF, problems

EVERYONE = set(NAMES)
ON_TIME, LATE = "Monday, 16 November 2026, 9:14 AM", "Tuesday, 17 November 2026, 9:14 AM"
GROUP = "Lab A_7_assignsubmission_file/q1.csv"
PLUGIN = """
from itergrade.reference import METHODS

class Renamed(type(METHODS["golden"])):
    name, title, aliases = "renamed", "%s", ()

METHOD = Renamed()
"""
PROGRAM = "def golden(f, a, b, n):\n    return 0\n"


def path_of(student):
    return f"{NAMES[student]}_44{student[-2:]}_assignsubmission_file/q1.csv"


class Course:
    """A download from Moodle. Ada is late, Bo left a column out, Cy copied from Dee, Dee handed
    in nothing, and the two Lees are a group."""

    def __init__(self, room, monkeypatch):
        room.issue(NAMES, lambda number: {"q1": problems(number)["q1"]})
        self.room, self.marked = room, set()
        self.files = {
            path_of(ADA): room.table(ADA),
            path_of(BO): room.without(BO, "f1"),
            path_of(CY): room.table(DEE, stamp=("X99", "q1")),
            GROUP: room.table(OTHER_LEE),
        }
        self.sent = dict.fromkeys(NAMES, ON_TIME) | {ADA: LATE}
        self.options = {"due": "2026-11-16", "late_penalty": "10%/day", "jobs": 1}
        mark = workers.Worker.mark

        def noting(worker, id, *rest):
            # The run that loads the libraries has no uploads.
            self.marked |= {id} if worker.uploads else set()
            return mark(worker, id, *rest)

        monkeypatch.setattr(workers.Worker, "mark", noting)

    def grade(self):
        titles = ["Identifier", "Full name", "Status", "Group", "Grade", "Maximum Grade"]
        rows = [[*titles, "Grade can be changed", "Last modified (submission)", "ID number"]]
        for id, time in self.sent.items():
            who = [f"Participant 44{id[-2:]}", NAMES[id], "Submitted for grading"]
            rows.append([*who, "Lab A" * (NAMES[id] == "Sam Lee"), "", "10.00", "Yes", time, id])
        with (path := self.room.folder / "worksheet.csv").open("w", encoding="utf-8") as stream:
            csv.writer(stream, lineterminator="\n").writerows(rows)
        self.marked = set()
        return self.room.grade(self.files, gradebook=path, **self.options)

    def regrade(self):
        """Gives those who were marked, after holding the outcome against that of a full run."""
        out = self.room.out
        before = shutil.copytree(out, out.with_name("before"))
        quick, marked = (self.grade(), self.room.files()), self.marked
        shutil.rmtree(out)
        before.rename(out)
        (out / STORE).unlink(missing_ok=True)
        assert (self.grade(), self.room.files()) == quick
        assert self.marked >= EVERYONE
        return marked

    def edit(self, *path, **keys):
        """Change an object within release.json."""
        file = self.room.release / "release.json"
        inner = content = json.loads(file.read_bytes())
        for step in path:
            inner = inner[step]
        inner.update(keys)
        file.write_text(json.dumps(content))

    def pose(self, student, **keys):
        self.edit("students", student, "problems", "q1", **keys)

    def override(self, line):
        self.room.write("overrides.csv", f"student,exercise,points,reason\n{line}\n")

    def type_in(self, student):
        digest = digest_of(self.files[path_of(student)].encode())
        path = typed_path(self.room.out, student, "q1", digest)
        path.parent.mkdir(parents=True)
        path.write_text(self.room.table(student))

    def plug_in(self, title):
        (self.room.release / "plugins").mkdir(exist_ok=True)
        (self.room.release / "plugins" / "own.py").write_bytes(source := (PLUGIN % title).encode())
        self.edit(plugins=[{"name": "own.py", "sha256": workers.digest(source)}])
        self.pose(ADA, method="renamed")

    def shown(self):
        return {name: data for name, data in self.room.files().items() if name.endswith(".html")}


@pytest.fixture
def course(room, monkeypatch):
    course = Course(room, monkeypatch)
    course.grade()
    return course


def another_digit(course):
    """The file keeps its name and its size."""
    table = course.files[path_of(ADA)]
    course.files[path_of(ADA)] = table.replace("2.2918", "2.9218", 1)


CHANGES = {
    "a new file": (lambda c: c.files.update({path_of(DEE): c.room.table(DEE)}), {DEE}),
    "a file's bytes": (another_digit, {ADA}),
    "a file that is gone": (lambda c: c.files.pop(path_of(ADA)), {ADA}),
    "a file's name": (
        lambda c: c.files.update({path_of(ADA) + ".txt": c.files.pop(path_of(ADA))}),
        {ADA},
    ),
    "a group's file": (lambda c: c.files.update({GROUP: c.room.table(ADA)}), {LEE, OTHER_LEE}),
    "an override": (lambda c: c.override(f"{BO},q1,7,On paper"), {BO}),
    "an accepted mark": (lambda c: c.override(f"{BO},q1,accept"), {BO}),
    "accepting for all": (lambda c: c.override("all,q1,accept absent columns"), EVERYONE),
    "a typed table": (lambda c: c.type_in(BO), {BO}),
    "an extension": (
        lambda c: c.room.write("extensions.csv", f"student,due\n{ADA},2026-11-20\n"),
        {ADA},
    ),
    "a match": (
        lambda c: c.room.write("matches.csv", f"file,student\n{path_of(CY)},{DEE}\n"),
        {CY, DEE},
    ),
    "the worksheet's time": (lambda c: c.sent.update({BO: LATE}), {BO}),
    "the due date": (lambda c: c.options.update(due="2026-11-17"), EVERYONE),
    "the penalty": (lambda c: c.options.update(late_penalty="50%"), EVERYONE),
    "the time zone": (lambda c: c.options.update(timezone="Asia/Tokyo"), EVERYONE),
    "the attempt rule": (lambda c: c.options.update(attempt="best"), EVERYONE),
    "a problem": (lambda c: c.pose(ADA, f="x**2 + 31/(x + 1)"), {ADA}),
    "a rubric": (lambda c: c.pose(BO, rubric={"absent_columns": "implied"}), {BO}),
    "what is revealed": (lambda c: c.pose(ADA, reveal="solution"), {ADA}),
    "a partner's problem": (lambda c: c.pose(OTHER_LEE, interval=[0, 9]), {LEE, OTHER_LEE}),
    "the problem that was copied": (lambda c: c.pose(DEE, interval=[0, 9]), {DEE}),
    "the points": (lambda c: c.edit("exercises", 0, points=5), EVERYONE),
    "the title": (lambda c: c.edit(title="Homework 4"), EVERYONE),
    "the language": (lambda c: c.edit(locale="de"), EVERYONE),
    "a name": (lambda c: c.edit("students", DEE, name="DEE MARSH"), {DEE}),
    "a classmate's alias": (lambda c: c.edit("students", DEE, aliases=["X99"]), EVERYONE),
}


@pytest.mark.parametrize("name", CHANGES)
def test_a_change_marks_those_whom_it_concerns_and_gives_the_output_of_a_full_run(course, name):
    change, concerned = CHANGES[name]
    before = course.shown()
    change(course)
    assert course.regrade() == concerned
    assert course.shown() != before


def test_with_no_change_no_file_is_parsed_by_grade_or_at_the_start_of_a_review(course, monkeypatch):
    assert "other-variant" in course.room.attention(CY)
    before = course.shown()
    monkeypatch.setattr(senders, "stamps_in", None)
    monkeypatch.setattr(uploads.Submission, "__init__", None)
    course.grade()
    assert course.shown() == before
    assert Desk(course.room.out).owners(path_of(CY)) == [CY]


def test_an_edited_plugin_marks_everyone(course):
    course.plug_in("First title")
    course.grade()
    assert course.regrade() == set()
    course.plug_in("Second title")
    assert course.regrade() == EVERYONE


@pytest.mark.parametrize("name", ["graders/marks.py", "templates/pages/feedback.html.j2"])
def test_an_edit_of_our_own_code_or_templates_marks_everyone(course, monkeypatch, name):
    file, read = rendering.TEMPLATES.parent / name, type(rendering.TEMPLATES).read_bytes
    monkeypatch.setattr(type(file), "read_bytes", lambda path: read(path) + b"#" * (path == file))
    monkeypatch.setattr(installation, "_own_files", installation._own_files.__wrapped__)
    assert course.regrade() == EVERYONE


def test_a_newly_installed_package_marks_everyone(course, monkeypatch, tmp_path):
    (tmp_path / "packages" / "sympy-99.dist-info").mkdir(parents=True)
    monkeypatch.setattr(sys, "path", [*sys.path, str(tmp_path / "packages")])
    assert course.regrade() == EVERYONE


DAMAGE = {
    "emptied": lambda data: b"",
    "cut short": lambda data: data[:-5],
    "one byte": lambda data: data[:200] + bytes([data[200] ^ 1]) + data[201:],
    "text": lambda data: b"<<<<<<< ours\n",
    "other entries": lambda data: gzip.compress(gzip.decompress(data).replace(b" [[", b" [7,[")),
}


@pytest.mark.parametrize("name", DAMAGE)
def test_a_damaged_store_means_a_full_run(course, name):
    course.room.write(STORE, DAMAGE[name](course.room.files()[STORE]))
    assert course.regrade() == EVERYONE


@pytest.mark.parametrize("has_links", [True, False])
def test_a_page_that_was_edited_or_deleted_is_written_again(course, monkeypatch, has_links):
    def refuse(*_):
        raise PermissionError

    if not has_links:
        monkeypatch.setattr(os, "link", refuse)
    course.room.write(f"feedback/{ADA}.html", "Well done")
    (course.room.out / "feedback" / f"{BO}.html").unlink()
    assert course.regrade() == {ADA, BO}


def test_a_dry_run_gains_too_and_leaves_the_store_alone(course):
    course.override(f"{ADA},q1,7,On paper")
    before = course.room.files()
    course.options["dry_run"] = True
    assert [(move.student, move.after) for move in course.grade().moves] == [(ADA, "7")]
    assert course.marked == {ADA}
    assert course.room.files() == before


def test_an_unreadable_file_and_a_failing_program_are_tried_again(course):
    course.pose(DEE, submit="code")
    course.files |= {path_of(ADA): PDF, path_of(DEE).replace(".csv", ".py"): PROGRAM}
    course.grade()
    assert course.room.outcome(DEE).status == "graded"
    assert course.regrade() == {ADA, DEE}


def test_a_failure_of_ours_is_not_kept(room, monkeypatch):
    def fail(*_, **__):
        raise MemoryError

    files = {f"{ADA}/q1.csv": room.table(ADA)}
    with monkeypatch.context() as broken:
        broken.setattr(uploads, "check_bytes", fail)
        room.grade(files)
    assert room.points() == {}
    room.grade(files)
    assert room.points() == {ADA: 10}


@pytest.mark.parametrize("ends_whole", [True, False])
def test_a_file_that_changes_while_it_is_marked_leaves_no_mark_behind(
    room, monkeypatch, ends_whole
):
    file, mark = room.folder / "in" / ADA / "q1.csv", workers.Worker.mark
    file.parent.mkdir(parents=True)
    whole, part = room.table(ADA), room.table(ADA, rows=2)

    def interrupted(worker, id, *rest):
        if id != ADA or not worker.uploads:
            return mark(worker, id, *rest)
        file.write_text(part)
        marked = mark(worker, id, *rest)
        file.write_text(whole if ends_whole else part)
        return marked

    file.write_text(part if ends_whole else whole)
    with monkeypatch.context() as copying:
        copying.setattr(workers.Worker, "mark", interrupted)
        grade(room.release, file.parents[1], room.out, jobs=1)
    assert room.points()[ADA] < 10
    file.write_text(whole)
    grade(room.release, file.parents[1], room.out, jobs=1)
    assert room.points() == {ADA: 10}


def test_a_miscopy_is_provisional_just_while_a_classmate_has_that_variant(course):
    newton = {"method": "newton", "goal": "root", "x0": 6, "stop": {"iterations": 3}}
    course.room.issue(NAMES, lambda number: {"q1": newton | {"f": f"x**3 - 1{number}0"}})
    course.files = {path_of(ADA): course.room.table(CY)}
    shutil.rmtree(course.room.out)
    course.grade()
    for function, is_provisional in (("x**3 - 77", False), ("x**3 - 120", True)):
        course.pose(CY, f=function)
        course.regrade()
        assert course.room.outcome(ADA).is_provisional == is_provisional
        assert (b"another variant" in course.shown()[f"feedback/{ADA}.html"]) == is_provisional


def test_nothing_is_reused_under_an_installed_plugin(course, monkeypatch):
    entry = SimpleNamespace(load=lambda: METHODS["golden"])
    monkeypatch.setattr(importlib.metadata, "entry_points", lambda **_: [entry])
    course.edit(plugins=[{"name": "of-this-test", "package": "methods"}])
    course.grade()
    assert course.regrade() == EVERYONE
