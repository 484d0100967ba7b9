"""Reading a class list: a plain table, or an export of Canvas, Moodle, Blackboard, Brightspace."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...files.errors import InputError, located
from .titles import Header, read_header

MAX_STUDENTS = 100_000
MAX_FIELD = 200
MAX_BYTES = 20_000_000

# How far down a header is sought, below a course title and other notes.
_HEADER_ROWS = 30
_NO_VALUE = {"", "-", "n/a", "#n/a", "null"}
_SHORTENED = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)
# pandas writes a column of whole numbers this way once it has a gap.
_FLOATED = re.compile(r"\d{3,}\.0")
_PARTICIPANT = re.compile(r"\D+?\s*(\d+)")
_PEOPLE = r"(?:students?|records?|rows?|participants?|users?|enrolled|alumnos|alunos|étudiants)"
_SUM = r"(?:(?:grand )?total|count|sum|summe|gesamt|anzahl|итого|всего|合计|总计|共)"
# A line that sums the list up, such as "Total: 2 students".
_TOTAL = re.compile(
    rf"(?:{_SUM}(?: (?:number )?(?:of )?{_PEOPLE})?|(?:number of )?{_PEOPLE}(?=:))"
    rf"(?:(?: ?[:=：] ?| )\d+(?: ?[^\W\d]+)?|:)?\.?|\d{{1,5}} {_PEOPLE}(?: in total| total)?\.?",
    re.IGNORECASE,
)
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u2060\ufeff\u200e\u200f\u202a\u202c\0"))


@dataclass(frozen=True, slots=True)
class Student:
    """One person on the roster. Variants are drawn from `id`; an LMS may use any alias."""

    id: str
    name: str = ""
    email: str = ""
    aliases: tuple[str, ...] = ()


def read_roster(path: str | Path, warn: Callable[[str], None] | None = None) -> list[Student]:
    """The students in the file's order. `warn` hears of rows and sheets that were left out."""
    with located(path):
        return _read(Path(path), warn or (lambda message: None))


def _read(path: Path, warn: Callable[[str], None]) -> list[Student]:
    from ...files.grids import read_grids

    if not path.is_file():
        raise InputError("there is no such file", "Give the path of the class list.")
    if path.stat().st_size > MAX_BYTES:
        cause = f"the roster is larger than {MAX_BYTES // 10**6} MB"
        raise InputError(cause, "Keep only the columns that identify the students.")
    grids = read_grids(path.name, path.read_bytes())
    lists = [(grid, found) for grid in grids if (found := _find_header(grid.rows))]
    if not lists:
        raise _no_header(next((grid.rows for grid in grids if grid.rows), []))
    grid, (start, header) = lists[0]
    for note in grid.notes:
        warn(f"{path}: {note} Check the names.")
    for other, _ in lists[1:]:
        warn(f"{path}: only the sheet '{grid.name}' is read, not '{other.name}'.")
    numbered = enumerate(grid.rows[start + 1 :], start + 2)
    rows = ((number, [_clean(cell) for cell in row]) for number, row in numbered)
    students = _distinct(_students(rows, header, lambda text: warn(f"{path}, {text}")))
    if not students:
        raise InputError("the roster lists no students", "Add a row for each, below the header.")
    return students


def _find_header(rows: Sequence[Sequence[str]]) -> tuple[int, Header] | None:
    """The row that names the most known columns: a note above it may hold the word ID too."""
    found = [
        (index, header)
        for index, row in enumerate(rows[:_HEADER_ROWS])
        if (header := read_header([_clean(cell) for cell in row]))
    ]
    return max(found, key=lambda pair: pair[1].known, default=None)


def _no_header(rows: Sequence[Sequence[str]]) -> InputError:
    remedy = "Start the file with a header such as 'id,name', or use your LMS's export."
    first = next((row for row in rows if any(row)), None)
    if first is None:
        return InputError("the roster is empty", remedy)
    seen = ", ".join(first)[:MAX_FIELD]
    return InputError(f"there is no 'id' column (the first row is: {seen})", remedy)


def _students(
    rows: Iterator[tuple[int, list[str]]], header: Header, warn: Callable[[str], None]
) -> Iterator[tuple[int, Student]]:
    for number, row in rows:
        if _is_furniture(row, header):
            continue
        if _TOTAL.fullmatch(line := " ".join(filter(None, row))):
            warn(f"line {number}: '{line[:MAX_FIELD]}' is no student.")
            continue
        with located(place=f"line {number}"):
            if any(row[header.width :]):
                warn(f"line {number}: {_overflow(header)}")
            student = _student(row, header)
        if _is_test_student(student, header):
            warn(f"line {number}: the LMS's test student is left out.")
        else:
            yield number, student


def _overflow(header: Header) -> str:
    """The warning for a row with more cells than the header. An error if an ID may have slipped."""
    remedy = 'Put quotes round a name that holds a comma ("Marsh, Zoë"), or title the last column.'
    if header.name is not None and header.name < max(header.ids):
        raise InputError("the row has more cells than the header", remedy)
    return f"cells beyond the header are ignored. {remedy}"


def _is_furniture(row: list[str], header: Header) -> bool:
    """Blank rows, a repeated header, and Canvas's rows for posting policy and points."""
    if not any(row) or row == header.titles:
        return True
    identified = any(_cell(row, column) for column in header.ids)
    # Canvas translates "Points Possible", but gives every real student an ID.
    if not identified and header.system == "canvas":
        return True
    return not identified and any(cell.casefold() == "points possible" for cell in row)


def _student(row: list[str], header: Header) -> Student:
    ids = [_id(row, column, header) for column in header.ids]
    emails = [_cell(row, column) for column in header.emails]
    # An LMS leaves optional IDs blank, so the next kind stands in, but not for a column named `id`.
    candidates = ids[:1] if header.explicit else ids
    identifier = next((value for value in candidates if value), "")
    if not identifier:
        cause = f"the row '{', '.join(filter(None, row))[:MAX_FIELD]}' has no ID"
        raise InputError(cause, "Fill in the ID, or delete the row.")
    if _SHORTENED.fullmatch(identifier):
        cause = f"the ID {identifier} has been shortened by a spreadsheet"
        raise InputError(cause, "Export the roster again, with the ID column formatted as text.")
    if header.participant is not None:
        ids.append(_cell(row, header.participant))
    email = next((value for value in emails if value), "")
    aliases = dict.fromkeys(value for value in ids if value not in ("", identifier, email))
    student = Student(identifier, _name(row, header), email, tuple(aliases))
    if max(map(len, (student.id, student.name, student.email, *aliases))) > MAX_FIELD:
        cause = f"an ID, name or address is longer than {MAX_FIELD} characters"
        raise InputError(cause, "Shorten it, or look for a quote that is not closed.")
    return student


def _id(row: list[str], column: int, header: Header) -> str:
    value = _cell(row, column)
    if header.system == "brightspace":
        return value.removeprefix("#")
    if column == header.participant and (match := _PARTICIPANT.fullmatch(value)):
        return match[1]
    return value.removesuffix(".0") if _FLOATED.fullmatch(value) else value


def _name(row: list[str], header: Header) -> str:
    if header.name is not None and (name := _cell(row, header.name)):
        return name
    parts = (_cell(row, column) for column in (header.first, header.last) if column is not None)
    return " ".join(part for part in parts if part)


def _cell(row: list[str], column: int) -> str:
    value = row[column] if column < len(row) else ""
    # "Null" is a surname, and NULL is what a database writes.
    return "" if value.casefold() in _NO_VALUE and value != "Null" else value


def _clean(cell: str) -> str:
    text = " ".join(unicodedata.normalize("NFC", cell).translate(_INVISIBLE).split())
    # Exports write ="0042" to keep a spreadsheet from reading the value.
    return text[2:-1] if len(text) > 2 and text.startswith('="') and text.endswith('"') else text


def _is_test_student(student: Student, header: Header) -> bool:
    names = [value.casefold() for value in (student.id, *student.aliases)]
    if header.system == "canvas":
        hashed = any(re.fullmatch("[0-9a-f]{40}", name) for name in names)
        return student.name in ("Student, Test", "Test Student") or (hashed and len(names) == 2)
    if header.system == "brightspace":
        return student.name == "ZZDemo ZZStudent"
    return any(name.endswith("_previewuser") for name in names)


def _distinct(numbered: Iterator[tuple[int, Student]]) -> list[Student]:
    seen: dict[str, tuple[int, Student]] = {}
    for number, student in numbered:
        # Submissions are matched whatever their case, and many disks ignore it too.
        first, twin = seen.setdefault(student.id.casefold(), (number, student))
        if first != number:
            spelling = "" if twin.id == student.id else f" (as '{twin.id}': case does not count)"
            cause = f"duplicate ID '{student.id}', which is also on line {first}{spelling}"
            remedy = "Give each student one row and an ID of their own."
            raise InputError(cause, remedy, place=f"line {number}")
        if len(seen) > MAX_STUDENTS:
            cause = f"the roster has more than {MAX_STUDENTS:,} students"
            raise InputError(cause, "Split the class into several releases.")
    return [student for _, student in seen.values()]
