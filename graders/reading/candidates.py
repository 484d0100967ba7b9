"""The proposed tables that are worth fitting, fitted. Fitting is slow, and a report holds many."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice

from ..entries import read_entry, split_tuple
from ..work import Entry
from .matching.fit import Fit
from .matching.fitting import fit_table
from .papers import Paper
from .proposals import Proposal, from_positions, from_prose
from .proposals.table import Table
from .target import Target

_MOST_PROPOSALS = 3000
_MOST_FITS = 6
_MOST_AFTER_A_CLEAN_ONE = 2
"""Of other views of lines that were tried, and as many of other tables."""
_WORTH_FITTING = 0.25
"""As a share of the greatest promise."""
_SAMPLE_ROWS = 30


def candidates(drawn: Sequence[Proposal], papers: Sequence[Paper], target: Target) -> list[Fit]:
    """Tables that were `drawn` in columns come first. Prose is read only if none is perfect."""
    fits = _fitted(drawn[:1], [], 0, target)
    written = [] if any(fit.is_perfect for fit in fits) else ranked(from_prose, papers, target)
    greatest = max((promise for promise, _, _ in (*drawn, *written)), default=0)
    fits += _fitted(drawn[1:], fits, greatest, target)
    if not any(fit.is_perfect for fit in fits):
        fits += _fitted(written, fits, greatest, target)
    if not any(fit.is_clean or fit.is_whole or fit.names_iterates for fit in fits):
        fits += [
            fit_table(*each[1:], target) for each in ranked(from_positions, papers, target)[:1]
        ]
    fits = [fit for fit in fits if fit.cells or fit.refusal]
    return [
        fit
        for fit in fits
        if not any(_would_mend(fit, other) or _only_plots(fit, other) for other in fits)
    ]


def ranked(
    propose: Callable[[Paper, Target], Iterable[Table]], papers: Sequence[Paper], target: Target
) -> list[Proposal]:
    found = ((table, paper) for paper in papers for table in propose(paper, target))
    distinct = _distinct(islice(found, _MOST_PROPOSALS))
    proposals = (Proposal(promise_of(table, target), table, paper) for table, paper in distinct)
    return sorted(proposals, key=lambda proposal: -proposal.promise)


def _distinct(found: Iterable[tuple[Table, Paper]]) -> Iterator[tuple[Table, Paper]]:
    """Each table once. Where a view shows which cells are blank, no later one moves them.

    Nor does a later one give other titles to columns that all have one.
    """
    seen, placed = set(), set()
    for table, paper in found:
        texts = tuple(tuple(filter(None, row)) for row in (table.titles, *table.rows))
        content = table.content
        if content not in seen and placed.isdisjoint([texts, texts[1:]]):
            yield table, paper
        seen.add(content)
        if table.loose.isdisjoint(table.lines) and all(paper.lines[n].cells for n in table.lines):
            placed.add(texts[1:] if len(texts[0]) >= max(map(len, texts)) else texts)


def _fitted(
    proposals: Sequence[Proposal], earlier: Sequence[Fit], greatest: float, target: Target
) -> list[Fit]:
    fits = list(earlier)
    tried: Counter[bool] = Counter()
    for promise, table, paper in proposals:
        if len(fits) - len(earlier) >= _MOST_FITS or not promise:
            break
        starts = _starts(table, target)
        is_named = starts and paper.caption(table.lines[0], target.method)
        same = [fit for fit in fits if fit.paper is paper and fit.table.overlaps(table)]
        is_spent = target.is_spent and (not starts or any(f.is_sound for f in fits))
        if (
            (not is_named and (promise < _WORTH_FITTING * greatest or is_spent))
            or tried[bool(same)] >= _MOST_AFTER_A_CLEAN_ONE
            or any(_settles(fit, table, promise) for fit in same)
            or any(_runs_longer(table, fit) for fit in fits)
        ):
            continue
        tried[bool(same)] += any(fit.is_perfect or fit.is_clean for fit in fits)
        fits.append(fit_table(table, paper, target))
    return fits[len(earlier) :]


def _settles(fit: Fit, table: Table, promise: float) -> bool:
    """Whether another view of the same lines can add nothing."""
    return (
        fit.is_perfect
        or (fit.is_whole and promise < promise_of(fit.table, fit.target) - 1)
        or (table.turned and fit.is_sound)
    )


def _runs_longer(table: Table, fit: Fit) -> bool:
    """Whether it is the same run, to a finer tolerance, as one that is past the stop already."""
    if not fit.surplus or len(table.rows) <= len(fit.table.rows) or table.overlaps(fit.table):
        return False
    pairs = zip(table.rows[: fit.target.length], fit.table.rows, strict=False)
    return all(list(filter(None, one)) == list(filter(None, other)) for one, other in pairs)


@lru_cache(maxsize=16384)
def _entries(cell: str) -> tuple[Entry, ...]:
    if not re.search(r"\d", cell):
        return ()
    parts = split_tuple(cell) if re.search(r"[\[(;]|, ", cell) else None
    return tuple(entry for entry in map(read_entry, parts or [cell]) if entry.value is not None)


def promise_of(table: Table, target: Target) -> float:
    """A quick guess at a table's merit, mostly from its columns that are like the trace's."""
    rows = table.rows[: min(target.length + 2, _SAMPLE_ROWS)]
    hits: Counter[str] = Counter()
    numbers = words = 0
    for column in zip(*rows, strict=True):
        entries = [entry for cell in column for entry in _entries(cell)]
        found = [
            {key for _, key in target.finds(e)} for e in {e.value: e for e in entries}.values()
        ]
        hits |= Counter(key for keys in found for key in keys)
        numbers += len(entries)
        words += sum(bool(cell) and not _entries(cell) for cell in column)
    titles = min(sum(map(target.is_title, filter(None, table.titles))), len(target.keys))
    misfit = (
        min(abs(len(table.rows) - target.length), 10) / 5 + table.turned + len(table.titles) / 100
    )
    size = min(numbers, len(target.exact), 30) / 10
    promise = hits.total() + 2 * _starts(table, target) + titles
    if promise < min(2, len(target.keys)):
        return 0
    promise += size
    return (promise - min(misfit, promise / 2)) * min(1, 1.5 * numbers / (numbers + words + 1e-9))


def _starts(table: Table, target: Target) -> bool:
    opening = [entry for row in table.rows[:2] for cell in row for entry in _entries(cell)]
    return all(any(target.nearness(x, e) == 1 for e in opening) for x in target.given.values())


def _would_mend(fit: Fit, other: Fit) -> bool:
    """Whether it takes the numbers of a table that has titles, and puts them in other places."""
    if (
        fit.is_apart(other)
        or not other.is_attempt
        or fit.table.is_regrouped != other.table.is_regrouped
    ):
        return False
    if fit.table.is_prose and other.is_titled and other.starts_rightly:
        return len(other.cells) > min(2, len(fit.cells) / 2)
    if other.target.has_stages and other.names_iterates and other.titles > fit.titles:
        return not other.is_sound or bool(other.wrong or fit.wrong)
    if fit.table.turned and not other.table.turned:
        return other.titles > fit.titles
    values, others = ({entry.value for entry in f.cells.values()} for f in (fit, other))
    told, better = ((f.titles, not f.table.is_prose) for f in (fit, other))
    return better > told and values <= others and other.titles >= len(other.target.keys) - 2


def _only_plots(fit: Fit, other: Fit) -> bool:
    """Whether it is a grid of points beside a table that has the start, and more titles."""
    is_told = other.is_titled and other.titles > fit.titles
    return is_told and fit.table.is_plotted and (other.starts_rightly or other.is_a_miscopy)
