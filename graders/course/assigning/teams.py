"""Moodle's group assignments: one submission, which counts for every member."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from ....exercises.releases.release import Variant
from ....exercises.rosters.directory import Directory
from ....files.archives import Archive
from ...lms.downloads import Origin
from ...lms.gradebook import Gradebook
from .uploads import Submission, Upload

Variants = Mapping[str, Variant]


class Teams:
    """The groups of a worksheet, by the names that their folders bear."""

    def __init__(self, gradebook: Gradebook | None) -> None:
        rows = gradebook.rows if gradebook else []
        self._names = {row.account: _folded(row.name) for row in rows}
        self._members: dict[str, list[str]] = defaultdict(list)
        for row in rows:
            for label in row.facts.labels:
                self._members[_folded(label)] += [row.student] * bool(row.student)

    def members(self, origin: Origin) -> tuple[str, ...]:
        """Nobody, unless the folder is a group's. Its number is then no participant's."""
        name = _folded(origin.name)
        if origin.system != "Moodle" or self._names.get(origin.account) == name:
            return ()
        return tuple(self._members.get(name, ()))


def share(
    student: str,
    uploads: Sequence[Upload],
    issued: Mapping[str, Variants],
    archive: Archive,
    directory: Directory,
) -> tuple[Variants, Sequence[Upload]]:
    """The variants and files by which to mark a student.

    In a group, a sheet with the student's own ID is theirs. Each other exercise is marked against
    the variant of the member whose problem the group's work solves best.
    """
    own = issued[student]
    others = sorted({member for upload in uploads for member in upload.team} - {student})
    if not others:
        return own, uploads
    signed = {
        upload: [
            (student in directory.identified(stamp.student), stamp.exercise)
            for stamp in Submission(upload, archive, own).stamps
            if stamp.student
        ]
        for upload in uploads
    }
    done = {
        exercise
        for upload, stamps in signed.items()
        for is_own, exercise in stamps
        if is_own and exercise in own and Submission(upload, archive, own).has_work(exercise or "")
    }
    uploads = [
        upload
        for upload, stamps in signed.items()
        if not stamps or any(is_own == (exercise in done) for is_own, exercise in stamps)
    ] or uploads

    def fit(variant: Variant) -> float:
        files = (Submission(upload, archive, {variant.exercise: variant}) for upload in uploads)
        return max(file.score(variant.exercise) for file in files)

    variants = dict(own)
    for exercise, variant in own.items():
        if exercise not in done and not variant.is_program:
            variants[exercise] = max((issued[id][exercise] for id in (student, *others)), key=fit)
    return variants, uploads


def _folded(name: str) -> str:
    """Without what Moodle takes out of a name when it makes a folder of it."""
    return " ".join(re.sub(r"""[&<>"`|':\\/]""", "", name.replace("_", " ")).casefold().split())
