"""Blank cells that earn credit: those that mean "as above", and those that later cells prove."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal

from ..marks import Verdict
from ..work import Place
from .replay.cells import Judged, in_row
from .replay.comparisons import Decision
from .replay.following import is_near
from .replay.meanings import Number
from .replay.student_sheet import StudentSheet

_DITTO = re.compile(r"[-–—−―‒_.…·\"“”„″〃'’`,/|↓ ]+|same|ditto|as above|unchanged", re.I)
_ALIKE = (("a", "b"), ("fa", "fb"), ("dfa", "dfb"), ("x1", "xm", "x2", "x3"))
_ALIKE += (("f1", "fm", "f2", "f3"),)
_GROUP = {column: group for group in _ALIKE for column in group}
_SURVIVORS = ("x1", "xm", "x2", "f1", "fm", "f2")
_ACCEPTED: tuple[Verdict, ...] = ("correct", "carried", "imprecise")
_ROWS_THAT_VOUCH = 2
"""For the last row's value, which no later cell can prove."""


def with_kept(sheet: StudentSheet, cells: Sequence[Judged]) -> list[Judged]:
    """The cells, with credit for each blank or dash that stands for a value kept from above."""
    shown: dict[Place | None, Verdict] = {}
    found = []
    for cell in cells:
        if cell.verdict in ("missing", "unreadable") and _is_kept(sheet, cell):
            source = _source(cell)
            above = "correct" if source.is_given else shown.get(source.place)
            if above and above != "missing" and above != "unreadable":
                verdict = above if above == "imprecise" else _earned(sheet, cell, above)
                cell = replace(cell, verdict=verdict)
        shown[cell.place] = cell.verdict
        found.append(cell)
    return found


def with_implied(sheet: StudentSheet, cells: Sequence[Judged], is_answered: bool) -> list[Judged]:
    """The cells, with credit for the absent ones that the student's later cells prove."""
    absent = absent_places(sheet, cells)
    if not absent:
        return list(cells)
    proof = _Proof(sheet, cells, absent)
    for cell in proof.witnesses:
        proof.add(_used_by(cell), cell.verdict)
    for decision in sheet.decisions:
        if proof.shows(decision):
            proof.add(_compared(decision))
    for row, numbers in sheet.turns:
        if in_row(proof.witnesses, min(row + 1, sheet.row)):
            proof.add(numbers if sheet.table.length == sheet.row else ())
    is_reached = any(cell.place[0] >= sheet.row - 1 for cell in proof.witnesses)
    if is_reached and (is_answered or closes_rightly(sheet)):
        proof.add(_found(sheet, "x") + _found(sheet, "interval"))
        proof.add(x for d in sheet.decisions if d.row == sheet.row for x in _compared(d))
    proof.add_last_values()
    return [
        replace(cell, verdict=how if how == "imprecise" else _earned(sheet, cell))
        if (how := proof.proved.get(cell.place)) and cell.place in absent
        else cell
        for cell in cells
    ]


def absent_places(sheet: StudentSheet, cells: Sequence[Judged]) -> set[Place]:
    """The blanks of a column that holds nothing, of start rows above its first, and in prose."""
    written = [cell.place for cell in cells if cell.entry]
    first = {column: row for row, column in sorted(written, reverse=True)}
    start = max(1, sheet.problem.method.start_rows)
    return {
        (row, column)
        for row, column in (cell.place for cell in cells if cell.verdict == "missing")
        if column not in first or row <= min(start, first[column] - 1) or sheet.table.work.is_prose
    }


class _Proof:
    def __init__(self, sheet: StudentSheet, cells: Sequence[Judged], absent: set[Place]) -> None:
        self.sheet, self.cells, self.absent = sheet, cells, absent
        self.blank = {cell.place for cell in cells if cell.verdict not in _ACCEPTED} - absent
        self.witnesses = [
            cell
            for cell in cells
            if cell.entry and cell.verdict in _ACCEPTED and cell.follows(sheet.table)
        ]
        self.proved: dict[Place | None, Verdict] = {}
        self._seen: set[tuple[int, bool]] = set()

    def add(self, numbers: Iterable[Number], by: Verdict = "correct") -> None:
        """Take these as proved, and what they were worked out from as well."""
        waiting = list(numbers)
        while waiting:
            number = waiting.pop()
            key = id(number), by == "imprecise"
            if number.entry or number.place in self.blank or key in self._seen:
                continue
            self._seen.add(key)
            if self.proved.get(number.place, "imprecise") == "imprecise":
                self.proved[number.place] = by
            waiting += number.made_from

    def shows(self, decision: Decision) -> bool:
        """Whether the next row shows that the choice went the way that the values demand."""
        row = [cell for cell in in_row(self.cells, decision.row + 1) if cell.entry]
        if any(cell.side for cell in row):
            return False
        good = in_row(self.witnesses, decision.row + 1)
        return 0 < len(good) == len(row) or any(not _is_unchanged(cell) for cell in good)

    def add_last_values(self) -> None:
        """A column that is proved in every other row vouches for its value at a shown point."""
        last = self.sheet.row
        if not in_row(self.witnesses, last):
            return
        for cell in self.cells:
            row, column = cell.place
            # Time only counts on from its own column, and takes no work.
            counts_on = all(not x.place or x.place[1] == column for x in _used_by(cell))
            if row != last or not (cell.is_evaluation or cell.is_copy or counts_on):
                continue
            above = [place for place in self.absent if place[1] == column and place[0] < last]
            is_known = all(
                x.is_given or x.place in self.proved or (x.entry and x.place not in self.blank)
                for x in _used_by(cell)
            )
            if is_known and len(above) >= _ROWS_THAT_VOUCH and all(p in self.proved for p in above):
                self.proved.setdefault(cell.place, self.proved[max(above)])


def _is_kept(sheet: StudentSheet, cell: Judged) -> bool:
    (row, column), cells = cell.place, sheet.table.cells
    if not cell.is_copy or (cell.entry and not _DITTO.fullmatch(cell.entry.text.strip())):
        return False
    group, source = _GROUP.get(column, ()), _source(cell).place
    survives = column in _SURVIVORS and "a" in sheet.problem.columns
    if not source or not (source[1] == column or (survives and source[1] in group)):
        return False
    # Only beside the new value does a blank say that this one stays.
    beside = (cells.get((row, other)) for other in group if other != column)
    return any(e and e.value is not None for e in beside) and column in sheet.table.columns


def _is_unchanged(cell: Judged) -> bool:
    place = _source(cell).place if cell.is_copy else None
    return place is not None and place[1] == cell.place[1]


def _source(cell: Judged) -> Number:
    assert cell.computation
    return cell.computation.inputs[cell.computation.formulas[0].names[0]]


def _earned(sheet: StudentSheet, cell: Judged, above: Verdict | None = None) -> Verdict:
    exact, value = sheet.table.exact, cell.expected
    if not isinstance(value, Decimal):
        return "correct"
    is_fed = above in ("wrong", "carried") or any(x.first.tainted for x in _used_by(cell))
    is_fed = is_fed or 0 < sheet.first_wrong_side <= cell.place[0]
    tolerance = exact.tolerance(cell.place[1], value)
    is_exact = above != "wrong" and is_near(value, exact.values.get(cell.place), tolerance)
    return "carried" if is_fed and not is_exact else "correct"


def _used_by(cell: Judged) -> list[Number]:
    return cell.computation.used if cell.computation else []


def _compared(decision: Decision) -> list[Number]:
    return [decision.inputs[name] for name in decision.tests[0].names]


def _found(sheet: StudentSheet, name: str) -> list[Number]:
    found = sheet.found.get(name, ())
    return [x for x in (found if isinstance(found, tuple) else [found]) if x.readings]


def closes_rightly(sheet: StudentSheet) -> bool:
    """Whether a row past the run's end shows the interval that the last cut leaves."""
    table, ends = sheet.table, _found(sheet, "interval")
    entries = [table.cells.get((sheet.row + 1, column)) for column in "ab"]
    if len(ends) != 2:
        return False
    for end, entry in zip(ends, entries, strict=True):
        if entry is None or entry.value is None:
            return False
        reach = 2 * max(table.exact.tolerance("a", entry.value), table.grain)
        values = (v for r in end.readings if not r.void for v in (r.face, r.best))
        if not any(is_near(entry.value, value, reach) for value in values):
            return False
    return True
