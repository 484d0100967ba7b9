"""What a worker process does for each student: mark, and write the page."""

import json
import os
import shutil
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property, partial
from operator import attrgetter
from pathlib import Path

from ...exercises.parallel import apart
from ...exercises.releases.release import Release
from ...exercises.rosters.directory import Directory
from ...files.archives import Archive, File
from ...files.writing import safe_name
from ..pages import feedback_page
from ..results import Attention, StudentResult, Unmatched
from .assigning.fingerprints import Keys, trace_keys
from .assigning.teams import Variants, share
from .assigning.uploads import Submission, Upload
from .deciding.decisions import Decisions
from .deciding.rules import Rules
from .other_variant import Suspect, suspect
from .recording.folder import FEEDBACK, digest
from .reusing.store import Reusable
from .student import MOST_FILES, Marked, Marker

# Their exact traces have to stay in the cache from the first stage of grading to the last.
_PROBLEMS_AT_A_TIME = 12


@dataclass(frozen=True, slots=True)
class Graded:
    """What comes back from a worker."""

    result: StudentResult
    unmatched: tuple[Unmatched, ...]
    suspects: tuple[Suspect, ...]
    fingerprints: tuple[Keys | None, ...]
    """Of the trace of each variant that the student was issued, unless it asks for a program."""
    is_repeatable: bool
    page_digest: str = ""


@dataclass(frozen=True)
class Worker:
    """Called with a student's ID."""

    release: Release
    archive: Archive
    directory: Directory
    uploads: Mapping[str, Sequence[Upload]]
    rules: Rules
    extensions: Mapping[str, datetime]
    decisions: Decisions
    draft: Path | None
    """Where pages go. None in a dry run."""

    def reusable(self, out: Path) -> Reusable[str, Graded]:
        """`out` has the pages of the last run."""
        restore = partial(self._restore_page, out)
        lasts = attrgetter("is_repeatable")
        batch = max(1, _PROBLEMS_AT_A_TIME // len(self.release.exercises))
        return Reusable(Graded, self.grade, self._inputs, lasts, self.rescue, restore, batch)

    def mark(
        self, id: str, alike: Collection[str] = (), opened: dict[object, Submission] | None = None
    ) -> Marked:
        self.release.check(id)
        sent = self.uploads.get(id, ())
        variants, sent = share(id, sent, self.release.variants, self.archive, self.directory)
        marker = replace(self._marker(id), variants=variants, alike=alike, opened=opened)
        return marker.mark(self.archive, sent)

    def __call__(self, id: str, alike: Collection[str] = ()) -> Graded:
        return self.grade([id], alike)[0]

    def grade(self, ids: Sequence[str], alike: Collection[str] = ()) -> list[Graded]:
        """Stage by stage, which is quicker: a stage's code stays in the processor's caches."""
        for id in ids:
            self.release.check(id)
        hands = (self.release.variants[id].values() for id in ids)
        fingerprints = [
            tuple(None if each.is_program else trace_keys(each.problem) for each in hand)
            for hand in hands
        ]
        marked = [self._graded(id, keys, alike) for id, keys in zip(ids, fingerprints, strict=True)]
        return [self._with_page(*each, anew=bool(alike)) for each in marked]

    def _graded(
        self, id: str, fingerprints: tuple[Keys | None, ...], alike: Collection[str]
    ) -> tuple[Graded, Variants]:
        """All but the page. It holds on to no file, since a batch of them may be large."""
        opened: dict[object, Submission] = {}
        marked, sent = self.mark(id, alike, opened), self.uploads.get(id, ())
        page = f"{FEEDBACK}/{safe_name(id)}.html"
        result = StudentResult(id, self.release.students[id].name, marked.results, page)
        found = (suspect(id, e, file, sent.index(file.upload)) for e, file in marked.used.items())
        unmatched, suspects = tuple(marked.unmatched), tuple(filter(None, found))
        is_repeatable = all(file.is_repeatable for file in opened.values())
        return Graded(result, unmatched, suspects, fingerprints, is_repeatable), marked.variants

    def _with_page(self, graded: Graded, variants: Variants, anew: bool) -> Graded:
        if not self.draft:
            return graded
        result, content = self._page(graded.result, variants)
        if anew:
            # It may be a link to the last run's page, which has to stay as it is.
            (self.draft / result.page).unlink(missing_ok=True)
        (self.draft / result.page).write_bytes(content)
        lasts = graded.is_repeatable and result is graded.result
        return replace(graded, result=result, is_repeatable=lasts, page_digest=digest(content))

    def warm_up(self) -> None:
        """Load what every student needs, for forked workers to inherit. No hand-in is opened."""
        for id in list(self.release.students)[:1]:
            result = replace(self, uploads={}, draft=None)(id).result
            with suppress(Exception):  # The student's own turn meets the same fault.
                feedback_page(self.release.title, result, self.release.variants[id])

    def rescue(self, id: str) -> Graded:
        """Grade a student whose files ended a worker. Those that do so again are unreadable."""
        uploads = self.uploads.get(id, ())[:MOST_FILES]
        tried = [
            upload if apart(replace(self, uploads={id: [upload]}), id) else _fatal(upload)
            for upload in uploads
        ]
        graded = apart(replace(self, uploads={id: tried}), id)
        return graded or replace(self, uploads={id: list(map(_fatal, uploads))})(id)

    def _marker(self, id: str) -> Marker:
        variants, decided = self.release.variants[id], self.decisions
        return Marker(
            variants,
            id,
            self.directory,
            self.rules,
            self.extensions.get(id),
            overrides={
                e: decided.overrides[id, e] for e in variants if (id, e) in decided.overrides
            },
            waived={e: decided.waived(id, e) for e in variants},
            reviews={e: decided.reviews[id, e] for e in variants if (id, e) in decided.reviews},
        )

    def _inputs(self, id: str) -> tuple[object, list[File]]:
        """Whatever `grade` reads has to be here, or a change of it would leave a stale mark."""
        marker, sent = self._marker(id), self.uploads.get(id, ())
        times = (self.rules.due, marker.extension, *(upload.origin.time for upload in sent))
        facts = (
            self.release.title,
            self.release.students[id].name,
            self._roster,
            vars(marker) | {"directory": None},
            [replace(upload, file=File("", "")) for upload in sent],
            [self.release.variants[member] for upload in sent for member in upload.team],
            # A time zone's name stays the same when its rules change.
            [(self.rules.instant(time), self.rules.show(time)) for time in times if time],
        )
        return facts, [upload.file for upload in sent]

    @cached_property
    def _roster(self) -> str:
        """The ID on a sheet may be anybody's."""
        return digest(json.dumps(vars(self.directory), default=sorted).encode())

    def _restore_page(self, out: Path, graded: Graded) -> bool:
        if not self.draft:
            return True
        earlier, page = out / graded.result.page, self.draft / graded.result.page
        with suppress(OSError):
            try:
                os.link(earlier, page)
            except OSError:
                shutil.copyfile(earlier, page)
            if digest(page.read_bytes()) == graded.page_digest:
                return True
        page.unlink(missing_ok=True)
        return False

    def _page(self, result: StudentResult, variants: Variants) -> tuple[StudentResult, bytes]:
        try:
            page = feedback_page(self.release.title, result, variants)
        except Exception as error:
            # Numbers that cannot be drawn must cost neither the marks nor the rest of the class.
            bare = tuple(replace(each, marks=None) for each in result.exercises)
            page = feedback_page(self.release.title, replace(result, exercises=bare), variants)
            cause = f"The feedback page gives points only: {type(error).__name__}: {error}"
            first, *others = result.exercises
            first = replace(first, attention=(*first.attention, Attention("cannot-tell", cause)))
            result = replace(result, exercises=(first, *others))
        return result, page.encode(errors="replace")


def _fatal(upload: Upload) -> Upload:
    cause = (
        "itergrade broke down on this file, perhaps for lack of memory. "
        "That is our fault, and a person has to mark it."
    )
    return replace(upload, file=replace(upload.file, refusal=cause))
