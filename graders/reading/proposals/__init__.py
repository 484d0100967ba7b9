"""Small independent readers. Each proposes tables, and none judges or chooses among them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ....files.grids import Grid
from ....files.grids.delimited import partings
from ..papers import LIMITS, Paper
from ..target import Target
from .evaluations import by_iteration
from .grids import turned, upright
from .pieces import by_method
from .printed import printed, unbracketed
from .records import records
from .stream import stream
from .strided import strided
from .table import Table
from .worked import worked


class Proposal(NamedTuple):
    promise: float
    """A quick guess at its merit."""
    table: Table
    paper: Paper


def from_columns(paper: Paper, target: Target) -> Iterator[Table]:
    """The tables that the file marks out, or whose cells a delimiter or spacing parts."""
    for grid, lines in _grids(paper):
        for table in (*upright(grid, target.is_title), *turned(grid, target.is_title)):
            yield from _as_it_is_or_regrouped(table.within(lines), target)


def _grids(paper: Paper) -> Iterator[tuple[Grid, range]]:
    for lines in paper.stretches:
        if grid := paper.marked_out(lines):
            yield grid, lines
        texts = ["" if paper.is_parted(n) else paper.lines[n].text for n in lines]
        yield from ((grid, lines[own.start : own.stop]) for grid, own in printed(texts))
        yield from ((grid, lines) for grid in partings(texts, LIMITS))
        if (bare := list(map(unbracketed, texts))) != texts:
            yield from ((grid, lines) for grid in partings(bare, LIMITS))


def from_prose(paper: Paper, target: Target) -> Iterator[Table]:
    """The tables that named values, sentences or a bare run of numbers make."""
    mentions = paper.prose.mentions()
    for table in (
        *records(mentions),
        *worked(mentions, 1 + (target.length > 2)),
        *stream(paper.prose.lines),
    ):
        for part in by_method(table, paper.prose.lines):
            yield from _as_it_is_or_regrouped(part, target)


def from_positions(paper: Paper, target: Target) -> Iterator[Table]:
    """A last resort, since it knows a column by its values. An interval's points are too alike."""
    if target.has_stages or target.is_sequence:
        yield from strided(paper.prose.lines, target)


def _as_it_is_or_regrouped(table: Table, target: Target) -> Iterator[Table]:
    yield table
    if regrouped := by_iteration(table, target):
        yield replace(regrouped, is_prose=table.is_prose)
