"""The state of a review. All of it follows from files, so that nothing is lost with the process."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from ...exercises.releases.release import load_release
from ...exercises.rosters.directory import Directory
from ...files.archives import Archive
from ...files.errors import UnreadableError
from ...files.staging import settle
from ...reference import InputError
from ..course.assigning.gathering import KEPT, gather
from ..course.collecting import collect
from ..course.deciding.decisions import COLUMNS, Decisions, read_decisions
from ..course.deciding.lists import is_list
from ..course.deciding.rules import Rules
from ..course.deciding.typed import TYPED
from ..course.grading import prepare_for_programs
from ..course.recording.cases import CASES, Case, case_of, cases_of, read_docket
from ..course.recording.folder import Record, read_record, sample_of
from ..course.reusing.store import Store
from ..course.student import Marked
from ..course.workers import Worker
from ..lms.gradebook import read_gradebook
from ..results import ExerciseResult, StudentResult

_STUDENTS_KEPT = 4


class Desk:
    """The cases of a results folder. A student is marked only when their case is opened."""

    def __init__(self, out: Path) -> None:
        self.out = out
        self._inputs: list[Path] = []
        self._loaded: object = None
        self._decided: object = None
        self.refresh()

    def refresh(self) -> None:
        """Take up whatever a run of `grade`, another review or an editor has changed."""
        settle(self.out)
        is_new = _stamps([self.out / CASES, *self._inputs]) != self._loaded
        lists = [p for p in self.out.glob("*") if any(is_list(p, stem) for stem in COLUMNS)]
        decided = _stamps([*lists, *self.out.glob(f"{TYPED}/*/*.csv")])
        if is_new:
            self._loaded = None
            loaded = self._load()
            self._decide(self.decisions_on_disk(), is_new)
            self._loaded = loaded
        elif decided != self._decided:
            self._decide(self.decisions_on_disk(), is_new)
        self._decided = decided

    @property
    def decisions(self) -> Decisions:
        return self.worker.decisions

    def decisions_on_disk(self) -> Decisions:
        return read_decisions(self.out, self.release, self.directory)

    def announce_sandbox(self) -> None:
        """Opening a case runs the student's program, as `grade` does."""
        prepare_for_programs(self.release, self.docket.sources.require_sandbox)

    @property
    def is_graded(self) -> bool:
        """Whether the upload has all the decisions in it."""
        return self.docket.decided == self.decisions.fingerprint()

    def is_settled(self, case: Case) -> bool:
        state = case.state_in(self.decisions)
        return case.is_settled if state == case.state else bool(state)

    def find(self, key: Sequence[str]) -> Case:
        """By student and exercise, which need not be among the cases, or by file."""
        case = Case(key[0], key[1], "") if len(key) == 2 else Case("", "", key[0])
        if case.id not in self.cases and case.exercise not in self.release.variants.get(key[0], {}):
            raise InputError("there is no such case", "Load the page again.")
        return self.cases.get(case.id, case)

    def marked(self, student: str, decisions: Decisions | None = None) -> Marked:
        cases = (self.cases.get(Case(student, e.id, "").id) for e in self.release.exercises)
        alike = [case.exercise for case in cases if case and "other-variant" in case.kinds]
        worker = replace(self.worker, decisions=decisions or self.decisions)
        return worker.mark(student, alike, self._opened(student))

    def reopen(self, case: Case) -> tuple[Case, Marked, ExerciseResult]:
        """An exercise as it stands now, with the other cases of its student brought up to date."""
        marked = self.update(case.student)
        done = next(each for each in marked.results if each.exercise == case.exercise)
        return self.cases.get(case.id) or case_of(case.student, done, self.decisions), marked, done

    def update(self, student: str) -> Marked:
        marked = self.marked(student)
        for done in marked.results:
            new = case_of(student, done, self.decisions)
            if old := self.cases.get(new.id):
                # Only a run over the whole class finds a table that is a classmate's.
                stays = "other-variant" in old.kinds and old.digest == new.digest
                is_open = stays and not (done.is_reviewed or done.override)
                if stays or new.is_settled:
                    # It keeps its place among the like cases.
                    new = replace(
                        new, kinds=old.kinds, reasons=old.reasons, can_stand=old.can_stand
                    )
                self.cases[new.id] = replace(new, is_settled=new.is_settled and not is_open)
        result = StudentResult(student, "", marked.results)
        for case in cases_of([result], marked.unmatched, self.decisions):
            if not case.exercise or case.id not in self.cases:
                self.cases[case.id] = case
        return marked

    def owners(self, file: str) -> list[str]:
        uploads = self.worker.uploads.items()
        return [id for id, its in uploads if any(each.file.path == file for each in its)]

    def read(self, file: str) -> bytes:
        """Raises UnreadableError."""
        if file not in self.files:
            raise UnreadableError("The file is no longer among the submissions.")
        return self.archive.read(self.files[file])

    def _load(self) -> object:
        stamp = _stamps([self.out / CASES])
        self.docket = read_docket(self.out)
        sources = self.docket.sources
        if not sources.release:
            raise InputError("its run had no release folder", "Grade it by command.", str(self.out))
        paths = (sources.release, *sources.downloads, sources.gradebook, sources.spec)
        inputs = [Path(path) for path in paths if path]
        if gone := next((path for path in inputs if not path.exists()), None):
            remedy = "Put it back, or run `itergrade grade` again from where it is now."
            raise InputError("the last run read this, and it is gone", remedy, str(gone))
        self._inputs, stamps = inputs, stamp + _stamps(inputs)
        release = load_release(sources.release)
        self.release = release.with_marking(sources.spec) if sources.spec else release
        record = read_record(self.out) or Record()
        if record.is_of_another_release(sample_of(release)):
            cause = "it is no longer the release that was graded"
            raise InputError(cause, "Run `itergrade grade` again.", sources.release)
        self.rules = Rules.read(**record.rules)
        self.directory = Directory(release.students.values())
        downloads = list(map(Path, sources.downloads))
        own = [self.out, *(path for path in inputs if path not in downloads)]
        self._listed = gather(downloads, self.out / KEPT, own, self.directory)
        self.files = {file.path: file for file in self._listed}
        with suppress(AttributeError):
            self.archive.close()
        self.archive = Archive(downloads[-1])
        # Each key that is typed marks the student again, and reading a report takes a second.
        self._opened = lru_cache(_STUDENTS_KEPT)(lambda _student: {})
        self.cases = {case.id: case for case in self.docket.cases}
        return stamps

    def _decide(self, decisions: Decisions, is_new: bool) -> None:
        before = None if is_new else self.decisions
        if before and (before.pins, before.extensions) == (decisions.pins, decisions.extensions):
            self.worker = replace(self.worker, decisions=decisions)
            return
        earlier = {} if is_new else self.worker.uploads
        sources, directory = self.docket.sources, Directory(self.release.students.values())
        export = None
        if sources.gradebook:
            title = self.release.title
            export = read_gradebook(Path(sources.gradebook), directory, title, sources.column)
        store = Store(self.out, self.release.plugins, self.archive, jobs=1)
        found = collect(self._listed, directory, decisions, export, self.rules, store)
        given = self.release, self.archive, directory, found.uploads, self.rules, found.extensions
        self.worker = Worker(*given, decisions, None)
        # A file that has found its student may need a person again, if it is a photograph.
        if is_new:
            moved = (c.file for c in self.cases.values() if c.state_in(decisions) != c.state)
            students = {id for file in set(moved) & set(decisions.pins) for id in self.owners(file)}
        else:
            ids = {*earlier, *found.uploads}
            students = {id for id in ids if earlier.get(id, []) != found.uploads.get(id, [])}
        for student in sorted(students):
            self.update(student)
        self.cases |= {case.id: case for case in cases_of([], found.unmatched, decisions)}


def _stamps(paths: Iterable[Path]) -> list[object]:
    """What changes when a file does."""
    stamps: list[object] = []
    for path in paths:
        with suppress(FileNotFoundError):
            facts = path.stat()
            stamps.append((path, facts.st_ino, facts.st_mtime_ns, facts.st_size))
    return stamps
