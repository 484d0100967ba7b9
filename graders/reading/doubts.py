"""What else in the file speaks against the reading that was taken."""

import re
from collections.abc import Iterator, Sequence

from ..entries import read_entry
from ..work import Place
from .matching.fit import Fit
from .matching.shape import agree
from .papers import Paper
from .proposals import Proposal
from .proposals.table import Table

DECIMAL = re.compile(r"[-−–]?\d{1,30}[.,]\d{2,30}(?:[eE][-+]?\d{1,3})?")
TWO_WAYS = (
    "The table at {place} can be read in two ways, which earn different marks. Check the reading "
    "that the notes give."
)
OUTSIDE = "Numbers that belong to the work stand outside what was read, as at {place}."
_ROW = re.compile(r"\W*(\d{1,4})[\s|;]+[-−–]?\d+[.,]\d")
_NEAR = 16
"""In lines."""
_ENOUGH_TO_TELL = 6


def doubts(best: Fit, others: Sequence[Fit]) -> Iterator[str]:
    """Reasons for a person to look, whatever the mark."""
    if draft := next((fit for fit in others if _competes(fit, best)), None):
        yield (
            f"The file has two different tables for this exercise. The one at {best.place} was "
            f"marked, and not the one at {draft.place}. See which was meant."
        )
    if best.table.is_prose:
        return
    if best.twins:
        yield f"Two columns have the title {best.twins}, and they differ. See which one was meant."
    is_proved = best.target.problem.rubric.absent_columns == "implied" and not best.wrong
    if best.idle and best.lacking and not is_proved:
        labels = " or ".join(column.label for column in best.idle[:3])
        yield (
            f"Neither title nor values show what {labels} holds at "
            f"{best.place}. See whether it is a column that the table seems to lack."
        )


def _competes(rival: Fit, best: Fit) -> bool:
    """Whether a second table is another attempt, so that to choose would be to mark the better."""
    if (best.caption and rival.caption is False) or best.starts_rightly > rival.starts_rightly:
        return False
    if rival.starts_wrongly and best.is_perfect:
        return False
    shared = rival.verdicts.keys() & rival.cells.keys() & best.cells.keys()
    differs = any(not agree(rival.cells[place], best.cells[place]) for place in shared)
    # Another method on the same function shares its start, and is wrong in every later row.
    is_alike = rival.wrong <= max(
        best.wrong, min(2 + 2 * (rival.titles > best.titles), len(shared) // 5)
    )
    # Two methods may agree so closely that the wrong one's table is the faultless one.
    is_alike = is_alike or (best.caption is False and bool(rival.caption) and rival.is_sound)
    if best.is_titled and 2 * rival.titles < best.titles:
        return False
    written = len(best.verdicts.keys() & best.cells.keys())
    return (
        differs and is_alike and bool(rival.wrong or best.wrong) and 3 * len(shared) > 2 * written
    )


def gaps(best: Fit, pictures: Sequence[str]) -> Iterator[str]:
    """Reasons to think that cells which seem blank stand somewhere in the file."""
    if best.table.is_prose and not _is_a_whole_log(best):
        yield f"The steps at {best.place} are worked in text, which may show more than was read."
    if best.table.elided:
        yield f"Dots stand for rows that the table at {best.place} leaves out."
    if best.table.loose & set(best.table.lines[:-1]):
        yield f"Rows of the table at {best.place} are short of cells, and may have been misplaced."
    if best.drops_a_row:
        yield TWO_WAYS.format(place=best.place)
    if (line := _next_row(best)) is not None:
        yield OUTSIDE.format(place=best.paper.place(line))
    if pictures:
        yield f"The picture at {pictures[0]} was not read, and may hold some of the work."


def _is_a_whole_log(best: Fit) -> bool:
    """Whether every step names every column, and no numbers follow that could be further ones."""
    below = best.paper.lines[best.table.end + 1 :][:_NEAR]
    rows = {row for row, _ in best.cells}
    is_named = best.is_regular and not best.lacking and len(rows) <= len(best.table.rows)
    return is_named and not any(DECIMAL.search(line.text) for line in below)


def _next_row(best: Fit) -> int | None:
    """A line just below the table that bears its next row number, as after a page break."""
    last = best.table.number_of(-1)
    if last is None or best.table.turned:
        return None
    lines = best.paper.lines
    for n in range(len(lines))[best.table.end + 1 :][:_NEAR]:
        if (opening := _ROW.match(lines[n].text)) and int(opening[1]) == last + 1:
            return n
        if opening and int(opening[1]) == last and lines[n].text != lines[best.table.end].text:
            # Another table counts its own rows.
            break
    return None


def strays(best: Fit, papers: Sequence[Paper], tables: Sequence[Proposal]) -> dict[Place, str]:
    """Where the right numbers of wrong or blank cells stand, outside the table's own cells."""
    target, own = best.target, {cell for row in best.table.rows for cell in row}
    faults = {at for at in target.exact if best.verdicts.get(at, "missing") in ("wrong", "missing")}
    faults -= {at for entry in {*best.cells.values()} if faults for at in target.finds(entry)}
    # A column that was left idle may hold what seems to be blank.
    own -= {entry.text for column in best.idle for entry in column.entries if entry}
    unit = 10.0**-target.problem.decimals
    found: dict[Place, str] = {}
    for paper in papers if faults else ():
        others = [each.table for each in tables if each.paper is paper]
        for n, line in enumerate(paper.lines):
            entries = (read_entry(text) for text in DECIMAL.findall(line.text) if text not in own)
            # A number of few digits may be anything.
            telling = (e for e in entries if e.value and float(e.unit) <= unit < abs(e.value) / 100)
            new = {at for entry in telling for at in target.finds(entry)} & faults - found.keys()
            if new and not any(n in t.lines and _is_on_other_things(t, best) for t in others):
                found |= dict.fromkeys(new, paper.place(n))
    return found


def _is_on_other_things(table: Table, best: Fit) -> bool:
    """Whether it is a plot's grid, or has so few of the work's numbers that they are chance."""
    if table.turned or not any(table.titles) or table.overlaps(best.table):
        return False
    if table.is_plotted:
        return best.is_titled
    entries = [read_entry(cell) for row in table.rows for cell in row if DECIMAL.fullmatch(cell)]
    found = sum(bool(best.target.finds(entry)) for entry in entries)
    is_next = table.number_of(0) == (best.table.number_of(-1) or 0) + 1 > 1
    return len(entries) >= _ENOUGH_TO_TELL and 3 * found < len(entries) and not is_next
