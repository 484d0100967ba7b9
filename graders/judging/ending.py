"""Where a table ends, against where its run does."""

from collections.abc import Iterator
from dataclasses import replace

from ..marks import Verdict
from .blanks import with_kept
from .replay.cells import Judged
from .replay.following import is_near
from .replay.student_sheet import GIVEN_UP, StudentSheet

_APART = 20
"""In tolerances."""


def all_cells(sheet: StudentSheet, asked_rows: int) -> list[Judged]:
    """The run's cells, those that it broke off before, and the first one past its end.

    A mistake may lengthen the run, but no blank row is charged beyond `asked_rows`.
    """
    table, exact = sheet.table, sheet.table.exact
    cells = _without_repeats(sheet, with_kept(sheet, sheet.cells))
    is_broken = sheet.stopped == "undefined" and cells and cells[-1].expected is None
    if is_broken or sheet.stopped == GIVEN_UP:
        seen = {cell.place for cell in cells}
        cells += [_unreached(sheet, place) for place in exact.trace.asked if place not in seen]
    elif is_late(sheet):
        row = min(_extra(sheet))[0]
        place = next((row, key) for key in exact.problem.columns if (row, key) in table.cells)
        cells.append(Judged(place, table.cells[place], "wrong", cause="late"))
    return [cell for cell in cells if cell.place[0] <= max(asked_rows, table.length)]


def _without_repeats(sheet: StudentSheet, cells: list[Judged]) -> list[Judged]:
    """A row that only copies the one above earns nothing, though some of its cells may stay."""
    # Rows that have too few digits throughout may well come out alike.
    is_coarse = sheet.table.grain or sheet.problem.significant
    faults = ("wrong",) if is_coarse else ("wrong", "imprecise")
    wrong = {cell.place[0] for cell in cells if cell.verdict in faults}
    # After a tie, each cell of a copy may be right for one side or the other.
    astray = {cell.place[0] for cell in cells if cell.is_astray}
    wrong |= {c.place[0] for c in cells if c.place[0] in astray and not _is_exact(sheet, c)}
    repeats = {row for row in wrong if sheet.table.repeats(row)}
    if not repeats:
        return cells
    # The copied values may lead the run past cells that the row asks for.
    passed = (sheet.table.exact.asked & sheet.table.cells.keys()) - {cell.place for cell in cells}
    more = [_unreached(sheet, place) for place in sorted(passed) if place[0] in repeats]
    cells = sorted([*cells, *more], key=lambda cell: cell.place[0])
    return [
        replace(cell, verdict="wrong", cause="repeat")
        if cell.place[0] in repeats and cell.verdict in ("correct", "carried", "imprecise")
        else cell
        for cell in cells
    ]


def _is_exact(sheet: StudentSheet, cell: Judged) -> bool:
    exact, value = sheet.table.exact, cell.written
    right = exact.values.get(cell.place)
    return value is None or is_near(value, right, _APART * exact.tolerance(cell.place[1], value))


def is_late(sheet: StudentSheet) -> bool:
    """Going on after a failure or after an exact hit is no fault: it shows the same thing again."""
    exact = sheet.table.exact
    iterates = "kind" not in exact.problem.columns
    is_open = exact.trace.failed or (sheet.stopped in ("exact", "undefined") and iterates)
    goes_on = sheet.table.goes_past(sheet.row) and not sheet.table.closes(sheet.row)
    return goes_on and not is_open and sheet.stopped != GIVEN_UP and any(_extra(sheet))


def _extra(sheet: StudentSheet) -> Iterator[tuple[int, str]]:
    columns = sheet.table.exact.problem.columns
    return (place for place in sheet.table.cells if place[0] > sheet.row and place[1] in columns)


def is_early(sheet: StudentSheet) -> bool:
    return 0 < sheet.table.length < max((cell.place[0] for cell in sheet.cells), default=0)


def _unreached(sheet: StudentSheet, place: tuple[int, str]) -> Judged:
    exact, entry = sheet.table.exact, sheet.table.cells.get(place)
    right = exact.values.get(place)
    verdict: Verdict = "unreadable" if entry else "missing"
    if entry and entry.value is not None:
        is_right = is_near(entry.value, right, exact.tolerance(place[1], entry.value))
        verdict = "correct" if is_right else "wrong"
    return Judged(place, entry, verdict, right, cause="void")
