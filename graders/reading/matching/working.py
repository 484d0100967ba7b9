"""Cells that prose shows only within its working, as f(x) stands in x = 1.5 - 0.25/3."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import groupby

from ...entries import read_entry
from ...work import Entry, Place
from ..target import Target
from ..text.mentions import Prose
from .cells import Cells

_NEAR = 12
"""In lines: how far the work on a row may stand before the first row, or after the last."""


def from_working(cells: Cells, rows: Mapping[int, int], prose: Prose, target: Target) -> Cells:
    """The cells, and for each blank a right number from the working about its row.

    `rows` gives the line at which each row begins. No cell that was read changes.
    """
    first, last = rows[min(rows)] - _NEAR, rows[max(rows)] + _NEAR
    found: Cells = {}
    blanks = [at for at in target.exact if at not in cells and at not in target.given]
    for row, places in groupby(blanks, key=lambda place: place[0]):
        if row - 1 in rows or row <= min(rows):
            start = rows.get(row - 1, first)
            end = rows.get(row + 2, last)
            texts = Counter(text for line in range(start, end) for text in prose.numbers(line))
            texts.subtract(e.text for (n, _), e in cells.items() if abs(n - row) < 2 and n in rows)
            near = _entries(+texts)
            found |= {at: entry for at in places if (entry := _nearest(near, at, target))}
    return cells | _sound(found, cells, target)


def with_last_point(cells: Cells, line: int, prose: Prose, target: Target) -> Cells:
    """A table that ends one row short may give its last point in a sentence just below."""
    asked = [at for at in target.exact if at[0] == target.length]
    if any(key not in target.iterates for _, key in asked):
        return cells
    below = [n for n in range(line, min(line + _NEAR, len(prose.lines))) if prose.lines[n]][:2]
    texts = (
        text for n in below if re.search(r"[^\W\d]", prose.lines[n]) for text in prose.numbers(n)
    )
    entries = _entries(texts)
    found = {at: entry for at in asked if (entry := _nearest(entries, at, target))}
    # A number of few digits may be anything.
    is_telling = any(entry.unit <= 10.0**-target.problem.decimals * 1.5 for entry in found.values())
    return cells | _sound(found, cells, target) if is_telling else cells


def strewn(prose: Prose, target: Target) -> Cells:
    """The trace's numbers wherever they stand. It is no reading: wrong numbers go unseen."""
    entries = _entries(text for line in range(len(prose.lines)) for text in prose.numbers(line))
    places: dict[Place, list[Entry]] = {}
    for entry in entries:
        for place in target.finds(entry):
            places.setdefault(place, []).append(entry)
    found = {at: entry for at, near in places.items() if (entry := _nearest(near, at, target))}
    return _sound(found, {}, target)


def concluding(prose: Prose, line: int, target: Target) -> str:
    """The right final answer, if one is asked for and the lines below the work hold it."""
    if target.answer is None:
        return ""
    entries = _entries(text for n in range(line, line + _NEAR) for text in prose.numbers(n))
    near = [entry for entry in entries if entry.unit < 1 == target.nearness(target.answer, entry)]
    return str(min(near, key=lambda entry: entry.unit).value) if near else ""


def _entries(texts: Iterable[str]) -> list[Entry]:
    # A bare zero is the other side of a comparison.
    return [read_entry(text) for text in dict.fromkeys(texts) if text.lstrip("-") != "0"]


def _nearest(entries: Iterable[Entry], place: Place, target: Target) -> Entry | None:
    near = [entry for entry in entries if target.closeness(place, entry)]
    return min(near, key=lambda e: abs(float(e.value or 0) - target.exact[place]), default=None)


def _sound(found: Cells, cells: Cells, target: Target) -> Cells:
    """Those that are right. A number that was picked by its value cannot show a mistake."""
    verdicts = target.follow(cells | found) if found else {}
    # Where the cell would be implied, a rough number from the working must not cost it.
    bad = ("wrong", "imprecise")[: 1 + (target.problem.rubric.absent_columns == "implied")]
    return {at: entry for at, entry in found.items() if verdicts.get(at) not in bad}
