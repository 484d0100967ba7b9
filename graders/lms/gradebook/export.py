"""Reading a gradebook export: its rows, whom they stand for, and what they add to a download."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ....exercises.rosters.directory import Directory, Found
from ....exercises.rosters.titles import read_header
from ....files.errors import InputError, located
from ..downloads import Account
from .cells import Cells, read_cells
from .columns import Column, Rows, choose_column, number, participant, point_columns
from .worksheet import Facts, read_worksheet

MOST_BYTES = 50_000_000
_HEADER_ROWS = 30
_BY_NAME = "Matched by name alone"
_RENAMED = "Matched by an ID, under a name that is not the roster's"


@dataclass(frozen=True)
class Row:
    """One person in the export."""

    index: int
    name: str
    identifiers: tuple[str, ...]
    account: Account | None
    """What the same LMS's download calls them."""
    mark: str
    """What the column to be filled holds now."""
    facts: Facts = field(default_factory=Facts)
    """What Moodle's worksheet adds."""
    student: str = ""
    doubt: str = ""
    """How the student was found, if not by an identifier under a name that fits."""
    is_waiting: bool = False
    """Whether the export says that something was handed in."""

    @property
    def label(self) -> str:
        return " ".join(filter(None, (self.name, *self.identifiers[:1])))


@dataclass(frozen=True)
class Gradebook:
    path: Path
    cells: Cells
    column: Column
    rows: list[Row]
    warnings: list[str] = field(default_factory=list)

    def introduce(self, directory: Directory) -> None:
        """Teach the directory the LMS's own identifiers and names, which a plain roster lacks."""
        for row in _without_rivals(self.rows):
            if row.student and row.doubt != _BY_NAME:
                directory.learn_name(row.name, row.student)
                for identifier in row.identifiers:
                    directory.learn(identifier, row.student)

    def placed(self, accounts: Mapping[Account, str]) -> "Gradebook":
        """The same, with the students whom only their submissions made known."""
        rows = list(self.rows)
        for n, row in enumerate(rows):
            is_open = row.doubt == _BY_NAME or not row.student
            if is_open and row.account and row.account in accounts:
                rows[n] = replace(row, student=accounts[row.account], doubt="")
        return replace(self, rows=_without_rivals(rows))


def read_gradebook(path: Path, directory: Directory, title: str, column: str = "") -> Gradebook:
    """Read an export of any of the four systems. Raises InputError."""
    with located(path):
        if not path.is_file() or path.stat().st_size > MOST_BYTES:
            cause = f"there is no such file, or it is larger than {MOST_BYTES // 10**6} MB"
            raise InputError(cause, "Give the path of the export, made for this assignment alone.")
        cells = read_cells(path.name, path.read_bytes())
        start, table, columns = _find_table(cells)
        chosen = choose_column(columns, table, title, column)
        if chosen.most and number(chosen.most) is None:
            cause = f"the maximum of '{chosen.title}' is '{chosen.most}', which is not a number"
            raise InputError(cause, "Export the gradebook again.")
        warnings: list[str] = []
        rows = [_matched(row, directory) for row in _rows(table, start, chosen, warnings)]
    return Gradebook(path, cells, chosen, rows, warnings)


def _find_table(cells: Cells) -> tuple[int, Rows, list[Column]]:
    for start, header in enumerate(cells.rows[:_HEADER_ROWS]):
        table = [row + [""] * (len(header) - len(row)) for row in cells.rows[start:]]
        if columns := point_columns(table):
            return start, table, columns
    cause = "no column for points was found, as Canvas, Moodle, Blackboard or Brightspace write one"
    remedy = (
        "Create the assignment in the LMS and export again; from Moodle, the grading worksheet."
    )
    raise InputError(cause, remedy)


def _rows(table: Rows, start: int, column: Column, warnings: list[str]) -> Iterator[Row]:
    titles = list(table[0])
    header = read_header(titles)
    if header is None and column.system != "Moodle":
        raise InputError("no column identifies the students", "Export it with IDs or usernames.")
    ids = header.ids if header else []
    names = [header.first, header.last] if header else []
    names = [header.name] if header and header.name is not None else names
    facts = read_worksheet(table, column.index, warnings) if column.system == "Moodle" else []
    for index, cells in enumerate(table[1:], start + 1):
        if any(cells[len(titles) :]):
            cause = "the row has more cells than the header, so its columns may have slipped"
            raise InputError(cause, "Export the gradebook again.", place=f"line {index + 1}")
        name = " ".join(cells[place] for place in names if place is not None)
        row = Row(index, name, tuple(cells[i] for i in ids if cells[i]), None, cells[column.index])
        row = replace(row, is_waiting=row.mark.casefold().startswith("needs grading"))
        if column.system == "Canvas" and header and header.explicit and cells[ids[0]]:
            row = replace(row, account=("Canvas", cells[ids[0]]))
        if facts:
            row = replace(row, facts=facts[index - start - 1])
            row = _as_participant(row, titles, cells, column)
        if row.identifiers and list(cells) != titles:
            yield row


def _as_participant(row: Row, titles: list[str], cells: Sequence[str], column: Column) -> Row:
    cell = {title.casefold(): text for title, text in zip(titles, cells, strict=False)}
    label = cell.get("identifier", cells[0])
    if not (its_number := participant(label)):
        return replace(row, identifiers=())
    addresses = [text for text in cells[: column.index] if re.fullmatch(r"\S+@\S+", text)]
    identifiers = dict.fromkeys([*row.identifiers, *addresses, f"Participant {its_number}"])
    name = row.name or ("" if "identifier" in cell else cells[1])
    is_sent = bool(row.facts.submitted and not row.facts.is_unusual)
    is_waiting = is_sent or row.facts.status.startswith("Submitted")
    row = replace(row, name=name, identifiers=tuple(identifiers), is_waiting=is_waiting)
    return replace(row, account=("Moodle", its_number))


def _matched(row: Row, directory: Directory) -> Row:
    # A numbering that the roster does not know may collide with one it does, so all must agree.
    listed = [found for text in row.identifiers if (found := directory.listed(text))]
    named = directory.named(row.name)
    found: Found = frozenset.intersection(*listed) if listed else named
    if listed and named and len(found) != 1:
        found = frozenset().union(*listed) & named
    elif len(listed) == 1 and named and not found & named:
        found = frozenset()
    if len(found) != 1:
        return row
    if not listed:
        return replace(row, student=min(found), doubt=_BY_NAME)
    if len(listed) > 1 or not directory.contradicts(row.name, min(found)):
        return replace(row, student=min(found))
    # Canvas's own number for a stranger may equal an ID on the roster.
    is_chance = row.account and row.account[0] == "Canvas" and directory.listed(row.account[1])
    return row if is_chance else replace(row, student=min(found), doubt=_RENAMED)


def _without_rivals(rows: list[Row]) -> list[Row]:
    """Two different people cannot both be the same student. A sure row outranks a doubtful one."""
    sure = {row.student for row in rows if not row.doubt}
    rows = [replace(row, student="") if row.doubt and row.student in sure else row for row in rows]
    claims = Counter(student for student, _ in {(row.student, row.identifiers) for row in rows})
    return [replace(row, student="") if claims[row.student] > 1 else row for row in rows]
