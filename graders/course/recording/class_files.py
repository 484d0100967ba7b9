"""The files of a run that speak of the whole class."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ....exercises.releases.release import Release
from ....exercises.rosters.titles import moodle_folder
from ....reference import InputError
from ...lms.downloads import Account
from ...lms.feedback import (
    CANVAS_ZIP,
    MOODLE_ZIP,
    canvas_name,
    feedback_zip,
    upload_steps,
    zip_pages,
)
from ...lms.gradebook import Gradebook, fill
from ...pages import report_page
from ...results import ClassResult
from ..assigning.uploads import Upload
from ..collecting import Collected
from .folder import (
    GRADES,
    RECORD,
    REPORT,
    Record,
    digest,
    grades_csv,
    keep_edited_grades,
    marks_of,
    read_record,
    remove_stale,
)


def write_results(
    result: ClassResult,
    release: Release,
    collected: Collected,
    record: Record,
    out: Path,
    draft: Path | None,
    accept_provisional: bool,
) -> ClassResult:
    """Complete the draft of the results folder `out`. With no draft, only find the warnings."""
    contents = {GRADES: grades_csv(result, [exercise.id for exercise in release.exercises])}
    if gradebook := collected.gradebook:
        name, filled = _upload_name(gradebook, out), fill(gradebook, result, accept_provisional)
        contents[name] = filled.content
        upload = f"Marks under '{gradebook.column.title}' in {name}: {filled.marks}."
        warnings = (*result.warnings, *filled.warnings)
        result = replace(result, warnings=warnings, upload=upload, held=tuple(filled.held))
    if draft is None:
        return result

    earlier = read_record(out) or Record()
    if copy := keep_edited_grades(out, earlier):
        warning = f"{GRADES} had been edited, and is kept as {copy}. Put changes in overrides.csv."
        result = replace(result, warnings=(*result.warnings, warning))
    written = [*contents, *_write_feedback_zips(result, collected, draft), REPORT]
    result = replace(result, written=tuple(written), steps=upload_steps(written))
    record = replace(
        record,
        marks=marks_of(result),
        files=[*written, *(student.page for student in result.students)],
        grades_digest=digest(contents[GRADES]),
    )
    report = report_page(result, release.specimen)
    contents |= {REPORT: report.encode(errors="replace"), RECORD: record.to_json().encode()}
    for name, content in contents.items():
        (draft / name).write_bytes(content)
    remove_stale(out, earlier, record)
    return result


def _upload_name(gradebook: Gradebook, out: Path) -> str:
    # Blackboard takes a file with tabs only under the ending .xls.
    tabbed = gradebook.cells.delimiter == "\t" and gradebook.column.system == "Blackboard"
    name = f"{gradebook.column.system.lower()}-upload.{'xls' if tabbed else 'csv'}"
    if (out / name).resolve() == gradebook.path.resolve():
        remedy = "Give the export as it came from the LMS, under another name."
        raise InputError("this is the file that grading writes", remedy, str(gradebook.path))
    return name


def _write_feedback_zips(result: ClassResult, collected: Collected, draft: Path) -> list[str]:
    pages = {student.id: draft / student.page for student in result.students}
    moodle, canvas = _for_moodle(collected), _for_canvas(collected)
    if moodle:
        feedback_zip(draft / MOODLE_ZIP, {folder: pages[id] for folder, id in moodle.items()})
    if canvas:
        zip_pages(draft / CANVAS_ZIP, {name: pages[id] for name, id in canvas.items()})
    return [MOODLE_ZIP] * bool(moodle) + [CANVAS_ZIP] * bool(canvas)


def _sent(collected: Collected) -> Iterator[tuple[Upload, str]]:
    """Each file with the owner of its account, who gets the page whoever the file counts for."""
    for upload in (upload for its in collected.uploads.values() for upload in its):
        if not upload.team and (account := upload.origin.account) in collected.accounts and account:
            yield upload, collected.accounts[account]


def _for_moodle(collected: Collected) -> dict[str, str]:
    rows = collected.gradebook.rows if collected.gradebook else []
    folders: dict[Account | None, tuple[str, str]] = {}
    for upload, owner in _sent(collected):
        account, folder = upload.origin.account, upload.origin.folder
        # Without a worksheet, a strange name may be a group's, whose number is no participant's.
        if folder and (rows or not upload.doubt):
            # A student has a folder for files and one for typed text, and needs one page.
            folders[account] = min((folder, owner), folders.get(account, (folder, owner)))
    for row in rows:
        if row.account and any(upload.team for upload in collected.uploads.get(row.student, ())):
            folders[row.account] = moodle_folder(row.account[1]), row.student
    return dict(folders.values())


def _for_canvas(collected: Collected) -> dict[str, str]:
    sent = [pair for pair in _sent(collected) if pair[0].origin.system == "Canvas"]
    sent.sort(key=lambda pair: pair[0].origin.order)
    latest = {upload.origin.account: (upload.origin, owner) for upload, owner in sent}
    return {canvas_name(origin): owner for origin, owner in latest.values() if origin.order}
