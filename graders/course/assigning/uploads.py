"""One file of one student, marked against an exercise only when that is asked for."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property, partial

from ....exercises.languages import language_of, languages_of
from ....exercises.releases.release import Variant
from ....exercises.signature import signature
from ....files.archives import Archive, File
from ....files.errors import UnreadableError
from ....files.grids import Document
from ...bundles import CODE_SUFFIXES, parts_of
from ...checking import check_bytes, our_fault
from ...lms.downloads import Origin
from ...lms.labels import named_in
from ...marks import Marks
from ...reading import Stamp, mark_table
from ..deciding.typed import digest_of
from .fingerprints import decimals_in, fields_of, has_numbers_of
from .stamps import document_in, may_hold_tables, stamps_in

_SMALLEST_TABLE = 4
_UNWRITTEN = re.compile(rb"raise NotImplementedError|write your code here")


@dataclass(frozen=True, slots=True)
class Upload:
    """A file whose student is known."""

    file: File
    origin: Origin
    exercise: str = ""
    """Set where the instructor has said which one it answers."""
    vouched: bool = False
    """Whether the instructor has said whose it is."""
    doubt: str = ""
    """Why it may be somebody else's."""
    team: tuple[str, ...] = ()
    """The members of the group that handed it in, if one did."""
    excuse: str = ""
    """Why it may not be late, if it seems so."""


class Submission:
    """An upload with its content. Nothing that a file holds makes this raise."""

    def __init__(self, upload: Upload, archive: Archive, variants: Mapping[str, Variant]) -> None:
        self.upload = upload
        self.variants = variants
        self.name = upload.origin.file.rpartition("/")[2]
        self.has_code = self.name.lower().endswith(CODE_SUFFIXES)
        self.has_tables = may_hold_tables(self.name)
        self.parts: dict[str, bytes] = {}
        """The student's other files that this program draws on."""
        self._marks: dict[str, Marks] = {}
        try:
            self.data, self.fault = archive.read(upload.file), ""
        except UnreadableError as error:
            self.data, self.fault = b"", str(error)

    @cached_property
    def digest(self) -> str:
        return digest_of(self.data)

    def typed_as(self, sheet: bytes) -> "Submission":
        """The same hand-in, holding the answer sheet that the instructor typed from it."""
        typed = copy(self)
        typed.data, typed.fault, typed.has_code, typed.has_tables = sheet, "", False, True
        typed.name, typed.upload, typed._marks = "typed.csv", replace(self.upload, vouched=True), {}
        return typed

    @cached_property
    def stamps(self) -> Sequence[Stamp]:
        return stamps_in(self.name, self.data)

    @cached_property
    def document(self) -> Document:
        return document_in(self.name, self.data)

    @cached_property
    def numbers(self) -> list[str]:
        """Every number with decimals, wherever it stands in the file."""
        lines = (line for part in self.document.parts for line in part.lines)
        return decimals_in(text for line in lines for text in line.cells or fields_of(line.text))

    @property
    def sheets(self) -> list[str]:
        """The names of a workbook's sheets that hold anything."""
        return [part.name for part in self.document.parts if part.name]

    def asks_for_code(self, exercise: str) -> bool:
        return self.variants[exercise].is_program

    def suits(self, exercise: str) -> bool:
        """Whether it can hold the kind of work that is asked for. A notebook can hold both."""
        if not self.asks_for_code(exercise):
            return self.has_tables
        return language_of(self.name) in languages_of(self.variants[exercise].problem)

    def function(self, exercise: str) -> str:
        return signature(self.variants[exercise].problem).function

    def defines(self, exercise: str) -> bool:
        """Whether it is a program with the function that the exercise asks for."""
        if not (self.asks_for_code(exercise) and self.suits(exercise)):
            return False
        name = re.escape(self.function(exercise)).encode()
        # Without its zero bytes, UTF-16 reads like UTF-8 here.
        code = b"\n".join([self.data, *self.parts.values()]).replace(b"\0", b"")
        return bool(re.search(rb"(?:def|function|function[^\n(]{0,99}=)\s*\b%s\s*\(" % name, code))

    def marks(self, exercise: str) -> Marks:
        if exercise not in self._marks:
            self._marks[exercise] = replace(self._mark(exercise), file=self.name)
        return self._marks[exercise]

    @property
    def is_repeatable(self) -> bool:
        """Whether no limit of time or memory can have had a part in its marks so far."""
        tried = [(e, marks) for e, marks in self._marks.items() if self.suits(e)]
        return all(m.score == 1 if self.asks_for_code(e) else m.score is not None for e, m in tried)

    def score(self, exercise: str) -> float:
        return self.marks(exercise).score or 0

    def has_work(self, exercise: str) -> bool:
        """False for an unreadable file, a blank answer sheet and an untouched starter file."""
        marks = self.marks(exercise)
        is_starter = self.asks_for_code(exercise) and bool(_UNWRITTEN.search(self.data))
        if is_starter and not marks.score:
            return False
        parts = (*marks.cells, *marks.answers)
        filled = not parts or any(part.verdict != "missing" for part in parts)
        return marks.status == "graded" and filled

    def resembles(self, exercise: str) -> bool:
        """Whether it has some of the exercise's numbers. Marking a table that has none is slow."""
        problem = self.variants[exercise].problem
        return not self.asks_for_code(exercise) and has_numbers_of(problem, self.numbers)

    def has_more_than(self, exercises: Iterable[str]) -> bool:
        """Whether it holds enough numbers for another table, beyond those of these exercises."""
        return len(self.numbers) - sum(map(len, map(self._read_for, exercises))) >= _SMALLEST_TABLE

    def has_own_table(self, exercise: str, others: Iterable[str]) -> bool:
        """Whether most of what is marked for an exercise is not marked for the others too.

        This keeps one table from earning the points of two similar exercises.
        """
        left = Counter(self.numbers)
        taken = Counter(number for other in others for number in self._read_for(other))
        own = Counter(self._read_for(exercise))
        shared = [number for number in own if taken[number] and left[number] <= taken[number]]
        return 2 * len(shared) < len(own)

    def _read_for(self, exercise: str) -> list[str]:
        cells = () if self.asks_for_code(exercise) else self.marks(exercise).cells
        return decimals_in(cell.given for cell in cells)

    def _mark(self, exercise: str) -> Marks:
        # Outside the guard below: a fault of the release is no student's, and stops the run.
        problem = self.variants[exercise].problem
        is_program = self.asks_for_code(exercise)
        if self.fault:
            return Marks(status="unreadable", message=self.fault)
        if not self.suits(exercise):
            suffixes = " or ".join(s for each in languages_of(problem) for s in each.suffixes)
            wanted = f"a {suffixes} file" if is_program else "a table, not a program"
            return Marks(status="unreadable", message=f"This exercise asks for {wanted}.")
        # In a class a program never stands for a table, so only what a notebook saved is marked.
        is_saved_output = self.has_code and not is_program
        mark = mark_table if is_saved_output else partial(check_bytes, parts=self.parts)
        try:
            return mark(problem, self.name, self.data, exercise)
        except UnreadableError as error:
            return Marks(status="unreadable", message=str(error))
        except Exception as error:
            return our_fault(error)


def as_programs(submissions: Sequence[Submission]) -> list[Submission]:
    """Give each program the files that it draws on. Those are then no answers of their own."""
    code = [each for each in submissions if each.has_code and not each.fault]
    for each in code if len(code) > 1 else ():
        own = each.upload.origin
        peers = [other for other in code if other.upload.origin.time == own.time]
        # Of two files with one name, the one from the same folder and the nearest upload wins.
        peers.sort(
            key=lambda other: (
                other.upload.origin.file.rpartition("/")[0] == own.file.rpartition("/")[0],
                -abs(other.upload.origin.order - own.order),
            )
        )
        files = {other.name: other.data for other in peers} | {each.name: each.data}
        each.parts = parts_of(each.name, files)

    def is_part(each: Submission) -> bool:
        users = (other for other in code if other.parts.get(each.name) == each.data)
        is_answer = each.upload.exercise or named_in(each.name.rsplit(".", 1)[0], each.variants)
        return any(other.name not in each.parts for other in users) and not is_answer

    return [each for each in submissions if not is_part(each)]
