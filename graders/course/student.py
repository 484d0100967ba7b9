"""From one student's files to their points."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from pathlib import Path

from ...exercises.releases.release import Variant
from ...exercises.rosters.directory import Directory
from ...files.archives import MEGABYTE, Archive
from ..judging.comparison import followed
from ..lms.downloads import Origin
from ..lms.labels import named_in
from ..marks import ABSENT, Marks
from ..reading import Stamp
from ..results import Attempt, Attention, ExerciseResult, Lateness, Override, Unmatched, rounded
from .assigning.attempts import choose
from .assigning.matching import Match, match_files, may_answer
from .assigning.uploads import Submission, Upload
from .deciding.decisions import Decision, Review, Scope
from .deciding.rules import Rules
from .deciding.typed import NO_FILE

MOST_FILES = 100
"""Of one student. Each may have to be held in memory and tried against every exercise."""
MOST_BYTES = 200 * MEGABYTE

_ALIKE = (
    "The table is marked as a miscopy, but its numbers are also those of another variant of this "
    "exercise. Decide whether it is a slip of the pen."
)
_TYPED = "Your instructor typed this table in from your file."
_LAPSED = "The work has changed since it was reviewed, so that decision has lapsed."
_PARTIAL = (
    "Only part of the set is here. Canvas's download holds the latest attempt alone: "
    "see in SpeedGrader whether an earlier one has the rest."
)


@dataclass(frozen=True)
class Marked:
    results: tuple[ExerciseResult, ...]
    """One for every exercise."""
    unmatched: list[Unmatched]
    used: dict[str, Submission]
    """By exercise, the file that counts or that may hold the work, unless an override counts."""
    variants: Mapping[str, Variant]


@dataclass(frozen=True)
class Marker:
    """All that decides one student's points."""

    variants: Mapping[str, Variant]
    student: str | None = None
    directory: Directory | None = None
    """Where given, the ID on each sheet is checked against it."""
    rules: Rules = field(default_factory=Rules)
    extension: datetime | None = None
    overrides: Mapping[str, Decision] = field(default_factory=dict)
    waived: Mapping[str, Scope | None] = field(default_factory=dict)
    alike: Collection[str] = ()
    """The exercises in which a miscopy gave a variant that was issued to somebody else."""
    reviews: Mapping[str, Review] = field(default_factory=dict)
    opened: dict[object, Submission] | None = None
    """Where given, files are kept here with their marks, for the student's next marking."""
    _earlier: dict[str, Marks | None] = field(default_factory=dict, init=False)
    """The marks so far, from which a part that compares the others may follow."""

    def mark(self, archive: Archive, uploads: Sequence[Upload]) -> Marked:
        handed_in = [upload for upload in uploads if upload.origin.file]
        handed_in.sort(key=lambda upload: not named_in(upload.origin.file, self.variants))
        submissions = list(self._read(archive, handed_in[:MOST_FILES]))
        matches, left = match_files(submissions)
        unmatched = [Unmatched(s.upload.file.path, _why_not(s), self.student) for s in left]
        limit = f"{MOST_FILES} files and {MOST_BYTES // MEGABYTE} MB"
        excess = f"Only {limit} of one student are read. Ask for the answers alone."
        unmatched += [
            Unmatched(upload.file.path, excess, self.student)
            for upload in handed_in[len(submissions) :]
        ]

        results, used = [], {}
        for exercise, variant in self.variants.items():
            result = ExerciseResult(exercise, variant.title, Decimal(str(variant.points)))
            if its := [match for match in matches if match.exercise == exercise]:
                result, used[exercise] = self._marked(result, its)
            elif uploads and not matches:
                result = self._unplaced(result, left[0] if left else None)
                used |= {exercise: left[0]} if left else {}
            elif holder := next((s for s in submissions if may_answer(s, exercise, matches)), None):
                doubt = f"{holder.name} holds more than was marked, which may be meant for this."
                result = replace(result, attention=(Attention("cannot-tell", doubt),))
                result = replace(result, used=self._attempt(holder))
                used[exercise] = holder
            elif any(upload.origin.system == "Canvas" for upload in uploads):
                result = replace(result, attention=(Attention("partial", _PARTIAL),))
            # Where we found no work, a reviewer may have found it in any of the files.
            results.append(self._decided(result, [used[exercise]] if its else submissions))
            self._earlier[exercise] = results[-1].marks
        settled = {each.used.file for each in results if each.used and each.is_reviewed}
        unmatched = [each for each in unmatched if each.file not in settled]
        used = {
            r.exercise: used[r.exercise] for r in results if r.exercise in used and not r.override
        }
        return Marked(tuple(results), unmatched, used, self.variants)

    def _decided(self, result: ExerciseResult, files: Sequence[Submission]) -> ExerciseResult:
        """With the instructor's decisions. One that is tied to a file holds while that is there."""
        exercise = result.exercise
        override, review = self.overrides.get(exercise), self.reviews.get(exercise, Review())
        tied = [*filter(None, (override and override.digest, review.accepted, *review.typed))]
        file = next((file for digest in tied for file in files if file.digest == digest), None)
        result = replace(result, used=self._attempt(file)) if file else result
        digest = result.used.digest if result.used else NO_FILE
        if file and digest in review.typed:
            result = self._typed(result, file, review.typed[digest])
        result = _accepted(
            result, "all" if review.accepted == digest else self.waived.get(exercise)
        )
        if tied and digest not in tied:
            result = replace(result, attention=(Attention("lapsed", _LAPSED), *result.attention))
        result = _overridden(
            result, override if override and override.digest in ("", digest) else None
        )
        is_open = result.is_provisional or result.status == "unreadable"
        return replace(result, is_reviewed=digest in tied and not is_open)

    def _typed(self, result: ExerciseResult, file: Submission, sheet: bytes) -> ExerciseResult:
        typed = self._scored(result, Match(result.exercise, file.typed_as(sheet)))
        assert typed.marks
        marks = replace(typed.marks, file=file.name, notes=(_TYPED,))
        doubts = [each for each in typed.attention if each.message]
        if marks.score is not None:
            # A person has read the table, so only a doubt on its lateness is left.
            excuse = file.upload.excuse
            marks = replace(marks, attention=tuple(t for t in marks.attention if t == excuse))
            doubts = [each for each in doubts if each.kind == "lateness" or each.message == excuse]
        return replace(typed, marks=marks, used=result.used, attention=tuple(doubts))

    def _read(self, archive: Archive, uploads: Sequence[Upload]) -> Iterator[Submission]:
        held = 0
        for upload in uploads:
            submission = Submission(upload, archive, self.variants)
            if (held := held + len(submission.data)) > MOST_BYTES:
                return
            if self.opened is not None:
                key = upload, submission.digest, *(each.code for each in self.variants.values())
                submission = self.opened.setdefault(key, submission)
            yield submission

    def _marked(
        self, blank: ExerciseResult, matches: Sequence[Match]
    ) -> tuple[ExerciseResult, Submission]:
        choice = choose(matches, self.rules, lambda m: self._scored(blank, m).earned or Decimal(0))
        result = self._scored(blank, choice.used)
        doubts = [Attention("attempts", choice.doubt), Attention("cannot-tell", choice.used.doubt)]
        doubts += [Attention("identity", choice.used.submission.upload.doubt)]
        doubts += [*self._foreign_stamps(choice.used), *result.attention]
        # Of these, only a doubt on which file is the work can have cost points.
        if (marks := result.marks) and marks.score not in (None, 1):
            costly = filter(None, (choice.used.doubt, choice.doubt * choice.may_be_unfair))
            result = replace(result, marks=replace(marks, attention=(*marks.attention, *costly)))
        result = replace(
            result,
            passed_over=tuple(self._attempt(match.submission) for match in choice.passed_over),
            rule=choice.rule,
            attention=tuple(doubt for doubt in doubts if doubt.message),
        )
        return result, choice.used.submission

    def _scored(self, blank: ExerciseResult, match: Match) -> ExerciseResult:
        marks = match.submission.marks(match.exercise)
        marks = followed(self.variants[match.exercise].problem, marks, self._earlier)
        reasons = [_ALIKE] if match.exercise in self.alike and marks.is_a_miscopy else []
        if marks.score != 1 and (code := self._foreign_variant(match)):
            reasons.append(
                f"What was sent, {match.submission.name}, is the sheet for variant {code}, and "
                f"this exercise was issued as variant {self.variants[match.exercise].code}. "
                "It may belong to another homework."
            )
        marks = replace(marks, attention=(*reasons, *marks.attention)) if reasons else marks
        result = replace(blank, marks=marks, used=self._attempt(match.submission))
        if marks.score is None:
            cause = Attention("unreadable", " ".join([marks.message, *marks.attention]))
            return replace(result, status="unreadable", attention=(cause,))
        points = rounded(Decimal(str(marks.score)) * blank.possible)
        points = blank.possible if marks.score == 1 else min(points, blank.possible)
        delay = self.rules.delay(match.submission.upload.origin, self.extension)
        penalty = points if delay.share == 1 else min(points, rounded(delay.share * blank.possible))
        if penalty and not self.extension and (excuse := match.submission.upload.excuse):
            marks = replace(marks, attention=(*marks.attention, excuse))
        doubts = [
            Attention("absent-column" if message.startswith(ABSENT) else "cannot-tell", message)
            for message in marks.attention
        ]
        return replace(
            result,
            marks=marks,
            status="graded",
            earned=points - penalty,
            late=Lateness(delay.description, penalty) if delay.description else None,
            attention=(*doubts, Attention("lateness", delay.doubt)),
        )

    def _unplaced(self, blank: ExerciseResult, submission: Submission | None) -> ExerciseResult:
        """Something was handed in and none of it can be used, which is not the same as absence."""
        if submission is None:
            marks = Marks(status="unreadable", message="The attempt holds no file.")
        else:
            cause = submission.marks(blank.exercise).message
            cause = cause or f"It cannot be told whether this file answers {blank.exercise}."
            marks = Marks(submission.name, "unreadable", message=cause)
        used = self._attempt(submission) if submission else None
        attention = (Attention("unreadable", marks.message),)
        return replace(blank, status="unreadable", marks=marks, used=used, attention=attention)

    def _attempt(self, submission: Submission) -> Attempt:
        time = submission.upload.origin.time
        shown = self.rules.show(time) if time else ""
        return Attempt(submission.upload.file.path, shown, submission.digest)

    def _foreign_stamps(self, match: Match) -> Iterator[Attention]:
        name = match.submission.name
        if found := self._foreign_id(match):
            message = f"The sheet in {name} bears the ID {found[0]}. It is marked as its sender's."
            yield Attention("identity", message, found[1])
        elif code := self._foreign_variant(match):
            issued = self.variants[match.exercise].code
            message = f"The sheet in {name} is for variant {code}."
            yield Attention("identity", f"{message} It is marked as {issued}, the one issued.")

    def _foreign_id(self, match: Match) -> tuple[str, str] | None:
        """Another student's ID on the sheet: as it is written, and as the roster has it."""
        for stamp in self._stamps(match):
            written = self.directory.identified(stamp.student or "") if self.directory else None
            if written and self.student not in written:
                return stamp.student or "", min(written)
        return None

    def _foreign_variant(self, match: Match) -> str:
        """The code on a student's own sheet, if it is none that they were issued."""
        codes = {variant.code for variant in self.variants.values()}
        written = (stamp.variant for stamp in self._stamps(match) if stamp.variant)
        code = next((code for code in written if code.casefold() not in codes), "")
        return code and ("" if self._foreign_id(match) else code[:40])

    def _stamps(self, match: Match) -> Sequence[Stamp]:
        if self.directory is None or match.submission.upload.vouched:
            return ()
        stamps = match.submission.stamps
        return [stamp for stamp in stamps if stamp.exercise == match.exercise] or stamps


def mark_folder(
    variants: Mapping[str, Variant],
    folder: Path,
    student: str | None = None,
    directory: Directory | None = None,
) -> tuple[dict[str, ExerciseResult], list[Unmatched]]:
    """Mark a folder or zip that is known to be one student's, choosing files as `grade` does.

    Given the student's ID and a directory, it also notes sheets that bear another ID or variant.
    """
    with closing(Archive(folder)) as archive:
        uploads = [Upload(file, Origin(file.path)) for file in archive.files()]
        marked = Marker(variants, student, directory).mark(archive, uploads)
    return {result.exercise: result for result in marked.results}, marked.unmatched


def _why_not(submission: Submission) -> str:
    if submission.fault:
        return submission.fault
    remedy = "Name its exercise in matches.csv, or write 'ignore' there."
    if submission.has_code and not submission.numbers:
        return f"The program defines no function that an exercise asks for. {remedy}"
    tried = [submission.marks(e) for e in submission.variants if submission.suits(e)]
    if tried and all(marks.status == "unreadable" for marks in tried):
        return f"Its name gives no exercise, and it cannot be read: {tried[0].message}"
    return f"Neither its name nor its content says which exercise it answers. {remedy}"


def _accepted(result: ExerciseResult, scope: Scope | None) -> ExerciseResult:
    """Without the reasons that were waived. The late penalty and all other evidence stay."""
    if scope == "all" and result.status == "absent":
        return replace(result, attention=())
    if not (scope and result.is_provisional and result.marks):
        return result
    reasons = result.marks.attention
    waived = {text for text in reasons if scope == "all" or text.startswith(ABSENT)}
    return replace(
        result,
        marks=replace(result.marks, attention=tuple(t for t in reasons if t not in waived)),
        attention=tuple(each for each in result.attention if each.message not in waived),
    )


def _overridden(result: ExerciseResult, decision: Decision | None) -> ExerciseResult:
    if decision is None:
        return result
    # A person has looked, so nothing is left that needs one.
    return replace(
        result,
        status="excused" if decision.points is None else "graded",
        earned=decision.points,
        override=Override(decision.reason, result.earned),
        attention=(),
    )
