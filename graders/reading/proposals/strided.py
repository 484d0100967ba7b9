"""Work in which every step prints its numbers alike, however they lie on the lines.

Column vectors, matrices and wrapped arrays part a row, or a column, in ways that no grid shows.
But a cell then recurs at one distance in the run of all numbers. The first right values show where
and how far. The others are read by their position, whether right or wrong.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from ...entries import read_entry
from ...work import Place
from ..target import Target
from .table import Table

_NUMBER = re.compile(r"(?<![\w.^{])-?\d+(?:\.\d*|,\d{2,}(?![.\d]))?(?:[eE][-+]?\d+)?")
_TELLING, _MOST_PLACES, _WIDEST = 6, 30, 200
_NEAR = 12
"""In lines: how much longer than the first a step may be, and how far apart its columns stand."""


class _Run(NamedTuple):
    hits: int
    start: int
    """Where the cell of the trace's first row stands, or would stand."""
    stride: int
    rows: Sequence[int]

    def at(self, row: int) -> int:
        return self.start + (row - 1) * self.stride


def strided(lines: Sequence[str], target: Target) -> Iterator[Table]:
    found = [(text, n) for n, line in enumerate(lines) for text in _NUMBER.findall(line)]
    places: dict[Place, list[int]] = defaultdict(list)
    for n, (text, _) in enumerate(found):
        for place in target.finds(read_entry(text)):
            places[place].append(n)
    runs = {key: list(_runs(key, places, target)) for key in target.keys}
    moving = [key for key in target.iterates if len(_values(key, target)) > 2]
    leads = (run for key in moving or target.iterates for run in runs[key])
    if not (lead := max(leads, key=lambda run: run.hits, default=None)):
        return

    def line(run: _Run, row: int) -> int:
        return found[min(max(run.at(row), 0), len(found) - 1)][1]

    def apart(run: _Run) -> int:
        return abs(run.start - lead.start)

    first = lead.rows[0]
    step = line(lead, first + 1) - line(lead, first)
    columns: list[_Run] = []
    for key in target.keys:
        alike = [
            run
            for run in runs[key]
            if run.stride == lead.stride
            and abs(line(run, first) - line(lead, first)) <= step + _NEAR
            and all(run.start != other.start for other in columns)
        ]
        columns += sorted(alike, key=lambda run: (-run.hits, apart(run)))[:1]
    # Any two numbers stand at some distance.
    if sum(run.hits - 1 for run in columns) < 3:
        return
    rows = [first]
    for row in range(first + 1, target.length + 1):
        if lead.at(row) >= len(found) or line(lead, row) - line(lead, row - 1) > 2 * step + _NEAR:
            break
        rows.append(row)
    rows = sorted({*rows, *(run.rows[0] for run in columns)})
    columns.sort(key=lambda run: run.start)
    cells = [
        [
            found[n][0] if row in run.rows and (n := run.at(row)) < len(found) else ""
            for run in columns
        ]
        for row in rows
    ]
    starts = [min(line(run, max(row, run.rows[0])) for run in columns) for row in rows]
    numbered = [
        [str(row + target.problem.first_index - 1), *its]
        for row, its in zip(rows, cells, strict=True)
    ]
    yield Table(["iteration", *[""] * len(columns)], numbered, starts, is_prose=True)


def _values(key: str, target: Target) -> set[float]:
    return {value for (_, at), value in target.exact.items() if at == key}


def _runs(key: str, places: Mapping[Place, Sequence[int]], target: Target) -> Iterator[_Run]:
    """Each start and distance at which a column's first two values stand."""
    rows = sorted(row for row, at in target.exact if at == key and (row, at) not in target.given)
    if len(rows) < 2:
        return
    ones, twos = (places.get((row, key), ())[:_MOST_PLACES] for row in rows[:2])
    for one, two in product(ones, twos):
        if 0 < (stride := two - one) <= _WIDEST:
            run = _Run(0, one - (rows[0] - 1) * stride, stride, rows)
            hits = sum(run.at(row) in places.get((row, key), ()) for row in rows[:_TELLING])
            if hits >= min(3, len(rows)):
                yield run._replace(hits=hits)
