"""A file as papers: the lines of each answer sheet or report, with its stamps and answers."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import chain, dropwhile, pairwise, takewhile
from typing import TYPE_CHECKING

from ...files.errors import InputError, UnreadableError
from ...files.grids import Document, Grid, Limits, Line, Part, read_document
from ...files.grids.delimited import read_delimited
from ...files.grids.grid import rectangle
from ..entries import read_entry
from .text.furniture import without_furniture
from .text.titles import read_title

if TYPE_CHECKING:
    from .text.mentions import Prose

LIMITS = Limits(
    megabytes=5, unpacked_megabytes=20, rows=5000, columns=1100, cells=100_000, sheets=50
)

MOST_EXPRESSIONS = 5000
_HEADED = 300
_APART, _ABOVE = 14, 6
"""In lines of text: the most that may interrupt a table, and that may hold its titles."""

_STAMPS = {"student": "student", "student_id": "student", "exercise": "exercise"}
_STAMPS |= {"variant": "variant"}
_QUESTIONS = {"final_answer": "answer", "number_of_iterations": "iterations"}
_QUESTIONS |= {"function_evaluations": "evaluations", "reduction_factor": "reduction"}
# R Markdown sets this before each line of a program's output.
_OUTPUT = re.compile(r"^( *)#[#>](?= )")
# A translated answer sheet keeps each label's key in brackets.
_TRANSLATED = re.compile(r"^[^()]+ \(([a-z_]{5,24})\)$")
_LABELLED = re.compile(
    r"[#*> -]{0,6}([A-Za-z][A-Za-z _-]{4,24}?)[* ]{0,3}(?:[:=,;][* ]*(.*))?", re.S
)


@dataclass(frozen=True)
class Stamp:
    """Whose answer sheet this is, by its own account."""

    student: str | None = None
    exercise: str | None = None
    variant: str | None = None
    sheet: str | None = None

    @property
    def is_stamped(self) -> bool:
        return bool(self.student or self.exercise or self.variant)


@dataclass(frozen=True, eq=False)
class Paper:
    """One answer sheet, or all of a report. Lines are blank where stamps and answers stood."""

    lines: Sequence[Line]
    stamp: Stamp
    answered: Sequence[tuple[int, str, str]]
    """The line, the question and the text of each answer."""
    delimiter: str = ""

    def answers(self, line: int | None = None) -> dict[str, str]:
        """The last answer to each question, or the first after a line: a report has several."""
        after = [each for each in self.answered if line is not None and each[0] >= line]
        return {question: text for _, question, text in (*self.answered, *reversed(after))}

    def place(self, line: int) -> str:
        place = self.lines[line].place
        return f"sheet '{self.stamp.sheet[:40]}', {place}" if self.stamp.sheet else place

    def caption(self, line: int, method: str) -> bool | None:
        """Whether the sheet's name, or the nearest heading above that names any, names a method."""
        from .text.captions import methods_named

        above = (self.lines[n].text for n in reversed(range(max(0, line - _HEADED), line + 1)))
        named = next(filter(None, map(methods_named, chain([self.stamp.sheet or ""], above))), None)
        return None if named is None else method in named

    @cached_property
    def prose(self) -> "Prose":
        from .text.mentions import Prose

        return Prose([line.text for line in self.lines])

    @cached_property
    def stretches(self) -> list[range]:
        """The runs of lines in which numbers stand close together, with the text above each."""
        filled = [n for n, line in enumerate(self.lines) if line.text.strip()]
        numeric = [at for at, n in enumerate(filled) if _has_digit(self.lines[n].text)]
        cuts = [n for n, (a, b) in enumerate(pairwise(numeric), 1) if b - a > _APART]
        return [
            range(
                filled[max(0, numeric[a] - _ABOVE)],
                filled[min(numeric[b - 1] + 2, len(filled) - 1)] + 1,
            )
            for a, b in pairwise([0, *cuts, len(numeric)])
            if numeric
        ]

    def is_parted(self, line: int) -> bool:
        """Whether the file itself parts a line into cells. In text and PDF that is our guess."""
        is_guessed = self.delimiter or self.lines[line].place.startswith("page")
        return not is_guessed and sum(map(bool, self.lines[line].cells)) > 2

    def marked_out(self, lines: range) -> Grid | None:
        """The cells that the file marks out in these lines, if it does and they are in bounds."""
        own = [self.lines[n] for n in lines]
        with suppress(InputError):
            if any(line.cells for line in own):
                rows = [line.cells or [line.text] for line in own]
                return Grid("", rectangle(rows, LIMITS), delimiter=self.delimiter)
        return None


def read_stamps(name: str, data: bytes) -> list[Stamp]:
    """The stamp of each stamped sheet. A file that cannot be read has none."""
    try:
        stamps = [paper.stamp for paper in read_papers(name, data, ())[1]]
    except UnreadableError:
        return []
    return [stamp for stamp in stamps if stamp.is_stamped]


def read_papers(name: str, data: bytes, questions: Collection[str]) -> tuple[Document, list[Paper]]:
    document, parts = _read_parts(name, data)
    return document, [paper for part in parts for paper in _papers(*part, questions)]


# A file is read for its stamps, and then for each exercise that it may answer.
@lru_cache(maxsize=4)
def _read_parts(name: str, data: bytes) -> tuple[Document, Sequence[tuple[Part, str]]]:
    try:
        document = read_document(name, data, LIMITS)
        parts = [_with_cells(part) for part in document.parts]
    except InputError as error:
        raise UnreadableError(str(InputError(error.cause, error.remedy, "", error.place))) from None
    cells = [cell for part, _ in parts for line in part.lines for cell in line.cells]
    if len(cells) > MOST_EXPRESSIONS and sum(map(_is_expression, cells)) > MOST_EXPRESSIONS:
        raise UnreadableError(
            f"The file has more than the limit of {MOST_EXPRESSIONS:,} cells with expressions. "
            "Write their values as decimals."
        )
    return document, parts


def _with_cells(part: Part) -> tuple[Part, str]:
    """A text file under its likeliest delimiter, which shows stamps and answers, and that mark."""
    lines = list(part.lines)
    if not lines or not lines[0].place.startswith("line") or any(line.cells for line in lines):
        return part, ""
    LIMITS.check_shape(len(lines))
    try:
        grid = read_delimited("\n".join(line.text for line in lines), LIMITS)
    except InputError as error:
        if "limit" in error.cause:
            raise
        return part, ""
    n = 0
    for row in grid.rows if grid.delimiter else ():
        lines[n] = Line(lines[n].text, lines[n].place, tuple(row))
        # A quoted cell may run over several lines.
        n += 1 + "".join(row).count("\n")
    return replace(part, lines=lines), grid.delimiter


def _is_expression(cell: str) -> bool:
    return ("(" in cell or "^" in cell or "/" in cell) and not cell.startswith("np.")


def _papers(part: Part, delimiter: str, questions: Collection[str]) -> list[Paper]:
    """A part is several sheets where they were pasted one below another."""
    papers: list[Paper] = []
    lines: list[Line] = []
    stamps: dict[str, str] = {}
    answers: list[tuple[int, str, str]] = []
    labels = {*_STAMPS, *questions}

    def close() -> None:
        stamp = Stamp(
            **{key: text or None for key, text in stamps.items()}, sheet=part.name or None
        )
        papers.append(Paper(lines, stamp, answers, delimiter))

    for line in without_furniture(part.lines):
        if not line.cells and _OUTPUT.match(line.text):
            line = replace(line, text=_OUTPUT.sub(r"\1  ", line.text))
        row = list(line.cells) or re.split(r"\s*[|\t]\s*|\s\s+", line.text.strip(" |"))
        label, rest, left = _labelled(row, labels)
        if label in _STAMPS:
            if _STAMPS[label] in stamps and len(papers) < LIMITS.sheets:
                close()
                lines, stamps, answers = [], {}, []
            # The apostrophe is what kept an ID such as =1+1 from being a formula.
            stamps[_STAMPS[label]] = re.sub(r"^'(?= *[-=+@])", "", rest[0]) if rest else ""
        elif label and any(re.search(r"\w|[∞∅ℝ]", cell) for cell in rest):
            answers.append((len(lines), label, _answer(rest, delimiter)))
        if label:
            line = Line("\t".join(left).rstrip(), line.place, tuple(left) if line.cells else ())
        lines.append(line)
    close()
    return papers


def _labelled(row: list[str], labels: Collection[str]) -> tuple[str, list[str], list[str]]:
    """A label, the cells that go with it, and what is left of its row."""
    for place, cell in enumerate(row):
        cell = _TRANSLATED.sub(r"\1", cell) if "(" in cell and len(cell) < 90 else cell
        if len(cell) <= 4 or not (found := _LABELLED.fullmatch(cell)):
            continue
        label = re.sub("[ -]", "_", found[1].lower())
        if (label := _QUESTIONS.get(label, label)) not in labels:
            continue
        before = list(filter(None, row[:place]))
        after = dropwhile(lambda text: text in ":=", [found[2] or "", *row[place + 1 :]])
        rest = list(takewhile(bool, after))
        is_beside_table = len(before) > 1 and not row[place - 1]
        if is_beside_table and rest:
            return label, rest, [*row[:place], *[""] * (len(row) - place)]
        if len(before) < 2 and all(map(_has_digit, before)) and not _is_title(label, rest):
            # Columns in reverse put the answer first. In the first column it is a row number.
            return label, rest or before * (not row[0]), [""] * len(row)
    return "", [], row


def _has_digit(text: str) -> bool:
    return bool(re.search(r"\d", text))


def _is_title(label: str, rest: list[str]) -> bool:
    """Some labels also head the first column, or open a row of a turned table."""
    if label == "iterations" and len(rest) == 1:
        return read_title(rest[0]).kind in ("point", "value", "interval")
    if label == "iterations" and rest:
        return read_entry(rest[0]).value is None or any(map(_has_digit, rest[1:]))
    return label == "derivative" and sum(map(_has_digit, rest)) > 2


def _answer(cells: list[str], delimiter: str) -> str:
    """An answer as one text, in the notation of a problem file if it is a number."""
    if read_entry(cells[0]).value is not None:
        # What follows a number and has no digit is a remark or a unit.
        cells = [cells[0], *filter(_has_digit, cells[1:])]
    split_at_its_comma = delimiter == "," and re.fullmatch(r"[-+]?\d+,\d+", ",".join(cells))
    text = ",".join(cells) if split_at_its_comma else ", ".join(cells)
    entry = read_entry(text)
    if re.search("[=≈]", text):
        return text
    if entry.value is not None and entry.unit and not re.fullmatch(r"[-+\d.eE]+", text):
        return str(entry.value)
    return text
