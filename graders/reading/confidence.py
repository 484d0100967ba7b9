"""Knowing when we do not know.

A mark below full is confident only if every lost point is explained: by a slip among cells that
otherwise follow, by a named rule, or by a blank in a sheet that is understood. Misreading a file
loses points in other patterns, such as a whole column, a whole row or most of the table.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...reference import Problem
from ..entries import is_failure
from ..judging import judge
from ..marks import ABSENT, FAULTS, Cell, Marks
from .doubts import OUTSIDE, TWO_WAYS
from .outcome import Reading

_SLIPS = ("sign", "digit-swap", "shifted-row", "arithmetic")
_ENDINGS = ("stopped-early", "stopped-late")
_SHARE_OF_SLIPS = 1 / 3
"""The most that slips make up of the answer sheet's written cells."""
_MOST_SLIPS = 4
"""In a table of another layout."""
_ENOUGH_TO_VOUCH = 8
"""A table that lacks a column or its start checks less. With so many cells it may hold one slip."""


def weighed(problem: Problem, reading: Reading, marks: Marks) -> Marks:
    """The marks, provisional where there is reason. They name no mistake that is in doubt."""
    reasons = list(reading.doubts)
    if reading.rival is not None:
        other = judge(problem, replace(reading.work, cells=reading.rival))
        if other.score != marks.score:
            reasons.append(TWO_WAYS.format(place=reading.place))
    if reading.steps_on and all(mistake.id != "stopped-late" for mistake in marks.mistakes):
        reasons.append(
            f"The last row at {reading.place} holds one more step than the stop rule asks for. It "
            "was not charged. See whether the work stops late."
        )
    if marks.score != 1:
        reasons += _of_wrong_cells(reading, marks)
    mistakes = (
        marks.mistakes if reading.is_issued or not (reasons or _is_unexplained(marks)) else ()
    )
    if marks.score != 1 and (blanks := list(_of_blanks(problem, reading, marks))):
        reasons += blanks
        mistakes = tuple(mistake for mistake in mistakes if mistake.id not in _ENDINGS)
    return replace(marks, attention=(*reasons, *marks.attention), mistakes=mistakes)


def _of_wrong_cells(reading: Reading, marks: Marks) -> Iterator[str]:
    written = [cell for cell in marks.cells if cell.given]
    wrong = [cell for cell in written if cell.verdict == "wrong"]
    at = f" at {reading.place}" if reading.place else ""
    if unread := [c for c in written if c.verdict == "unreadable" and not is_failure(c.given)]:
        yield f"'{unread[0].given[:40]}'{at} could not be read as a number. See what it means."
    ids = {mistake.id for mistake in marks.mistakes}
    is_named = marks.cap == "wrong-rule" or any(each.startswith("miscopied") for each in ids)
    slips = sum(mistake.id in _SLIPS for mistake in marks.mistakes)
    if is_named and (slips <= _MOST_SLIPS or marks.attention):
        if reading.neighbours:
            yield (
                f"The table{at} does not follow the task, and the file has other work, as at "
                f"{reading.neighbours[0]}. See which one answers the exercise."
            )
        elif not reading.is_issued and len(wrong) > 1 and _is_unsigned(marks):
            yield f"The table{at} has no minus signs where it needs them. See if they were lost."
    elif marks.attention and wrong:
        # Judging has said why a person should look.
        return
    elif marks.cap and not is_named:
        yield (
            f"The table{at} seems to show no work on this problem. See whether it answers this "
            "exercise, and was read as it is meant."
        )
    elif reading.is_loose and any(cell.verdict in FAULTS for cell in written):
        yield f"The steps{at} were pieced together from prose. Check the cells that lost marks."
    elif is_named or not _are_slips(wrong, written, reading, marks):
        yield (
            f"The table{at} has {len(wrong)} of its {len(written)} cells wrong, in a way that "
            "neither slips nor a known mistake explain. See whether it answers this exercise, "
            "and was read as it is meant."
        )
    elif not reading.ends_in_step and "stopped-late" in ids:
        yield f"The work{at} seems to go on past the stop. See whether its last rows are steps."
    elif not reading.is_titled and (stray := _stray(reading, wrong)):
        yield f"A number at {stray} fits a cell that is marked wrong. See which one was meant."


def _is_unexplained(marks: Marks) -> bool:
    return bool(marks.attention) and sum(mistake.id in _SLIPS for mistake in marks.mistakes) > 1


def _is_unsigned(marks: Marks) -> bool:
    is_signed = any(cell.value and cell.value < 0 for cell in marks.cells)
    return not is_signed and any(mistake.id == "sign" for mistake in marks.mistakes)


def _are_slips(
    wrong: Sequence[Cell], written: Sequence[Cell], reading: Reading, marks: Marks
) -> bool:
    if not wrong or ((reading.is_issued or reading.is_titled) and _is_shifted(wrong, marks)):
        return True
    if len(wrong) > max(1, _SHARE_OF_SLIPS * len(written)):
        return False
    if reading.is_issued:
        return True
    shown = reading.work.cells
    has_start = min(cell.row for cell in written) == marks.cells[0].row
    is_whole = has_start and {cell.column for cell in marks.cells} <= {key for _, key in shown}
    most = _MOST_SLIPS if reading.is_titled else min(_MOST_SLIPS, len(written) // 5)
    alike = sum(cell.column == wrong[0].column and cell.verdict != "wrong" for cell in written)
    if not is_whole and len(wrong) > (len(written) >= _ENOUGH_TO_VOUCH and alike > 2):
        return False
    signs = [mistake for mistake in marks.mistakes if mistake.id == "sign"]
    if len(wrong) > max(1, most) or (len(signs) > 1 and _is_unsigned(marks)):
        return False
    for line in ("column",) if reading.is_titled else ("column", "row"):
        filled, faults = (Counter(getattr(c, line) for c in cells) for cells in (written, wrong))
        if any(
            count > 1 + reading.is_titled and 2 * count > filled[key]
            for key, count in faults.items()
        ):
            return False
    return reading.is_titled or len(written) > 2


def _is_shifted(wrong: Sequence[Cell], marks: Marks) -> bool:
    """Whether the student put one column's right numbers in the wrong rows.

    A layout moves like columns together, and from their first rows on.
    """
    column, columns = wrong[0].column, {cell.column for cell in marks.cells if cell.given}
    above = sum(cell.column == column and cell.row < wrong[0].row for cell in marks.cells)
    return (
        {mistake.id for mistake in marks.mistakes} == {"shifted-row"}
        and all(cell.column == column for cell in wrong)
        and (len(columns) > 3 or (len(columns) > 1 and above > 1))
    )


def _stray(reading: Reading, cells: Sequence[Cell]) -> str:
    strays = reading.strays or {}
    return next((strays[c.row, c.column] for c in cells if (c.row, c.column) in strays), "")


def _of_blanks(problem: Problem, reading: Reading, marks: Marks) -> Iterator[str]:
    blanks = [cell for cell in marks.cells if cell.verdict == "missing"]
    shown = {column for _, column in reading.work.cells}
    first = min((row for row, _ in reading.work.cells), default=0)
    last = max((row for row, _ in reading.work.cells), default=0)
    # A column that is not asked for until after the table's end is not lacking.
    lacking = [*dict.fromkeys(c.column for c in blanks if c.column not in shown and c.row <= last)]
    tops = {key: min(row for row, at in reading.work.cells if at == key) for key in shown}
    start = (
        max(first - 1, problem.worked.method.start_rows, 1) if not reading.is_issued else first - 1
    )
    opening = [c for c in blanks if c.row <= start and c.row < tops.get(c.column, 0)]
    opening = opening if len(opening) > 1 or first > 1 or not reading.is_titled else []
    others = [cell for cell in blanks if cell.column not in lacking and cell not in opening]
    at = f" at {reading.place}" if reading.place else ""
    if problem.rubric.absent_columns == "missing" and (lacking or (opening and first <= 3)):
        titles = ", ".join(problem.titles[column] for column in lacking)
        what = f"column{'s' * (len(lacking) > 1)} for {titles}" if lacking else "starting row"
        yield f"{ABSENT} {what}. Decide whether the later cells make up for that."
    elif opening or (lacking and not reading.is_issued):
        yield f"The table{at} leaves out cells that its later ones do not prove."
    if stray := _stray(reading, others):
        yield OUTSIDE.format(place=stray)
    elif others and reading.gaps:
        yield reading.gaps[0]
    elif others and not reading.is_issued and not _only_ends_early(others, reading):
        yield f"The table{at} seems to have blanks. See whether they were read as they are meant."
    if not reading.is_issued and (open_ := [a for a in marks.answers if a.verdict == "missing"]):
        yield f"No line was found that answers '{open_[0].question}'. See whether the text does."


def _only_ends_early(blanks: Sequence[Cell], reading: Reading) -> bool:
    last = max((row for row, _ in reading.work.cells), default=0)
    return len([cell for cell in blanks if cell.row < last]) <= 1
