"""Each student's folder as Moodle's feedback files, which it takes before anyone has submitted."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

from ...files.errors import InputError, located
from ...files.packing import pack
from ...files.writing import safe_name
from ..releases.release import Release
from ..rosters.directory import Directory
from ..rosters.roster import Student, read_roster
from ..rosters.titles import moodle_folder

_PARTICIPANT = re.compile(r"[^\W\d][^\d@]*?(\d+)")
_WORKSHEET = (
    "In the assignment's settings, tick Offline grading worksheet and Feedback files. "
    "Then download the grading worksheet, and give it as --gradebook."
)


def handouts_zip(
    release: Release, issued: Path, worksheet: Path | None, warn: Callable[[str], None]
) -> bytes:
    """`issued` is the release's folder."""
    if worksheet is None:
        raise InputError("Moodle numbers its participants anew in each assignment", _WORKSHEET)
    directory = Directory(release.students.values())
    with located(worksheet):
        rows = [(row, *_identified(row, directory)) for row in read_roster(worksheet, warn)]
        claims = Counter(id for _, _, id in rows)
        numbers = {id: number for _, number, id in rows if id and claims[id] == 1}
        if not numbers:
            raise InputError("no row matches a student of this release", _WORKSHEET)
    strangers = [row.name or row.id for row, _, id in rows if id not in numbers]
    rowless = [id for id in release.students if id not in numbers]
    left = {"These rows match no one student": strangers, "These students have no row": rowless}
    for remark, who in left.items():
        if who:
            warn(f"{remark}, and get no handout ({len(who):,}): {'; '.join(who[:20])}.")
    files = {
        f"{moodle_folder(number)}/{name}": content
        for id, number in numbers.items()
        for name, content in _files(issued / "students" / safe_name(id))
    }
    return pack(files)


def _identified(row: Student, directory: Directory) -> tuple[str, str]:
    """The row's participant number, and its student if there is no doubt of them."""
    # The roster reader keeps a participant both as "Participant 4401" and as 4401.
    known = [row.id, *row.aliases]
    labels = (_PARTICIPANT.fullmatch(text) for text in reversed(known))
    if not (label := next((each for each in labels if each and each[1] in known), None)):
        raise InputError("it is not an assignment's grading worksheet", _WORKSHEET)
    # The number may be another student's in the assignment that the roster came from.
    lasting = [text for text in (*known, row.email) if text not in (label[0], label[1])]
    listed = [found for text in lasting if (found := directory.listed(text))]
    found = frozenset.intersection(*listed) if listed else directory.named(row.name)
    if len(found) > 1 or not (listed or row.name):
        found = directory.listed(label[0]) & found if found else directory.listed(label[0])
    return label[1], min(found) if len(found) == 1 else ""


def _files(folder: Path) -> Iterator[tuple[str, bytes]]:
    if not folder.is_dir():
        raise InputError("the handout is missing", "Run `itergrade generate` again.", str(folder))
    for path in sorted(folder.rglob("[!.]*")):
        if path.is_file():
            yield path.relative_to(folder).as_posix(), path.read_bytes()
