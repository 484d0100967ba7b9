"""Joining a download with the gradebook export and the instructor's files, before any marking."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from ...exercises.rosters.directory import Directory
from ...files.archives import File
from ...reference import InputError
from ..lms.downloads import Account
from ..lms.gradebook import Gradebook
from ..lms.gradebook.worksheet import Facts
from ..results import Unmatched, listed
from .assigning.senders import sort_by_student
from .assigning.teams import Teams
from .assigning.uploads import Upload
from .deciding.decisions import Decisions
from .deciding.rules import Rules
from .reusing.store import Store


@dataclass(frozen=True)
class Collected:
    """Who handed in what, and by when they had to."""

    uploads: Mapping[str, Sequence[Upload]]
    accounts: Mapping[Account, str]
    extensions: Mapping[str, datetime]
    gradebook: Gradebook | None
    """With every row matched that can be."""
    unmatched: Sequence[Unmatched]
    warnings: Sequence[str]


def collect(
    files: Sequence[File],
    directory: Directory,
    decisions: Decisions,
    gradebook: Gradebook | None,
    rules: Rules,
    store: Store,
) -> Collected:
    if gradebook:
        gradebook.introduce(directory)
    found = sort_by_student(files, directory, decisions.pins, Teams(gradebook), store)
    gradebook = gradebook and gradebook.placed(found.accounts)
    rows = gradebook.rows if gradebook else []

    # Moodle's zip has no times, but its worksheet has, and knows of the extensions given there.
    by_account = {row.account: row.facts for row in rows}
    by_student = {row.student: row.facts for row in rows}
    uploads = {
        id: [
            _timed(each, by_student.get(id) if each.team else by_account.get(each.origin.account))
            for each in its
        ]
        for id, its in found.uploads.items()
    }
    granted = {
        row.student: due
        for row in rows
        if (due := row.facts.extension) and (not rules.due or _is_later(due, rules))
    }
    extensions = granted | dict(decisions.extensions)
    warnings = [*found.warnings, *_unapplied(rules, uploads, extensions)]
    if later := sum(_is_later(due, rules) for due in granted.values()):
        warnings.append(f"The worksheet gives some students a later due date ({later}): it holds.")
    if not any(uploads.values()):
        download = store.archive.root.name
        warnings.append(f"No file in {download} belongs to a student of this release.")
    warnings += _out_of_step(gradebook, uploads) if gradebook else []
    return Collected(uploads, found.accounts, extensions, gradebook, found.unmatched, warnings)


def _out_of_step(gradebook: Gradebook, uploads: Mapping[str, Sequence[Upload]]) -> Iterator[str]:
    """Say so where the export and the download are of different days or assignments."""
    name, sent = gradebook.path.name, [each for its in uploads.values() for each in its]
    senders = {each.origin.account for each in sent if each.origin.system == "Moodle"}
    senders = set() if any(each.team for each in sent) else senders
    participants = {row.account for row in gradebook.rows}
    if senders and gradebook.column.system == "Moodle" and senders.isdisjoint(participants):
        cause = "it shares no participant or group with the download, so it is another assignment's"
        remedy = "Download the grading worksheet of this assignment."
        raise InputError(cause, remedy, str(gradebook.path))
    waiting = [r.student for r in gradebook.rows if r.is_waiting and not uploads.get(r.student)]
    if waiting := [student for student in waiting if student]:
        yield (
            f"{name} shows a submission, but no file is matched: {listed(waiting)}. "
            "Unless it is among the unmatched files, download the submissions again."
        )


def _is_later(due: datetime, rules: Rules) -> bool:
    return rules.due is not None and rules.instant(due) > rules.instant(rules.due)


def _timed(upload: Upload, facts: Facts | None) -> Upload:
    if facts is None:
        return upload
    origin = replace(upload.origin, time=upload.origin.time or facts.submitted)
    return replace(upload, origin=origin, excuse=facts.doubt)


def _unapplied(
    rules: Rules, uploads: Mapping[str, Sequence[Upload]], extensions: Mapping[str, datetime]
) -> Iterator[str]:
    """Say so where a rule was given and has nothing to go by."""
    origins = [(id, upload.origin) for id, its in uploads.items() for upload in its]
    origins = [(id, origin) for id, origin in origins if origin.late is None]
    if rules.percent and not rules.due and any(id not in extensions for id, _ in origins):
        yield "There is a late penalty but no due date, so nobody is late. Give --due."
    if rules.percent and any(origin.folder for _, origin in origins):
        yield (
            "If the assignment has Moodle's own grade penalties on, late work pays twice. "
            "Turn them off, or give --late-penalty none."
        )
    if rules.due and (untimed := sum(not origin.time for _, origin in origins)):
        from_moodle = any(origin.folder for _, origin in origins)
        remedy = (
            "Moodle's grading worksheet as --gradebook" if from_moodle else "them in matches.csv"
        )
        yield f"Files with no time of submission count as on time ({untimed}). Give {remedy}."
