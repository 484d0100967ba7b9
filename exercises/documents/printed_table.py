"""The iteration table of a document: blank for a student, or filled in from the trace."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from ...reference import Problem, Trace, fixed, full
from ...reference.engine.digits import Digits
from ...reference.expressions import Node, to_tex, to_text

# A table whose length is for the student to find comes in steps of this many rows.
_ROWS_AT_A_TIME = 8
_MOST_SPARE_ROWS = 48
_MOST_GIVEN_DIGITS = 14

ClosedForms = Mapping[tuple[int, str], Node]


@dataclass(frozen=True)
class PrintedTable:
    """Each row starts with its index. `titles` are for files, and `heads` are Markdown."""

    titles: list[str]
    heads: list[str]
    rows: list[list[str]]
    is_open: bool = False
    """Whether the number of rows is for the student to find."""
    unasked: frozenset[tuple[int, int]] = frozenset()
    """The places in `rows` that the task says to leave blank."""


def blank_table(trace: Trace) -> PrintedTable:
    """The given data alone, in a table whose shape tells next to nothing that the task does not."""
    problem, worked = trace.problem, trace.problem.worked
    planned = worked.method.planned_rows(worked)
    given = {place: _given(value, problem) for place, value in trace.given.items()}
    shown = {} if problem.chosen else given
    places = [
        [(row + 1, column) for column in problem.columns] for row in range(planned or _room(trace))
    ]
    table = _table(problem, [[shown.get(place, "") for place in row] for row in places])
    # Where the run may fail, a marked last row would tell that this one does not.
    may_fail = problem.expect or any(question.name == "outcome" for question in problem.ask)
    without_error = (
        (row, problem.columns.index(column) + 1)
        for column in problem.errors.formulas
        for row in range(problem.errors.rows_without(column, worked.method.start_rows))
    )
    table = replace(table, unasked=frozenset(without_error))
    if trace.stopped != "iterations" or not planned or may_fail:
        return replace(table, is_open=not planned)
    needed = {*trace.asked, *given}
    last = enumerate(places[-1], 1)
    unasked = {(planned - 1, n) for n, at in last if at not in needed}
    return replace(table, unasked=table.unasked | unasked)


def _room(trace: Trace) -> int:
    worked = trace.problem.worked
    rows = min((len(trace.rows) // _ROWS_AT_A_TIME + 1) * _ROWS_AT_A_TIME, _MOST_SPARE_ROWS)
    return min(rows, worked.iterations + worked.method.start_rows) if worked.iterations else rows


def filled_table(
    trace: Trace, exact: ClosedForms | None = None, as_tex: bool = False
) -> PrintedTable:
    """The trace, with the closed forms in `exact` as plain text or as TeX between dollars."""
    problem, given, exact = trace.problem, trace.given, exact or {}

    def text(row: int, column: str, value: Any) -> str:
        if form := exact.get((row, column)):
            return f"${to_tex(form)}$" if as_tex else to_text(form)
        shown = fixed(value, _digits(problem, column, value))
        is_cut_short = (row, column) in given and Decimal(shown) != value
        return _given(value, problem) if is_cut_short else shown

    rows = [
        [text(index, column, row[column]) for column in problem.columns]
        for index, row in enumerate(trace.rows, 1)
    ]
    return _table(problem, rows)


def _table(problem: Problem, rows: list[list[str]]) -> PrintedTable:
    heads = (problem.notation.tex["k"], *(problem.tex[key] for key in problem.columns))
    numbered = [[str(index), *row] for index, row in enumerate(rows, problem.first_index)]
    return PrintedTable(["k", *problem.titles.values()], [f"${tex}$" for tex in heads], numbered)


def _given(value: Decimal, problem: Problem) -> str:
    """Always a decimal, because a spreadsheet takes 1/3 for a date and -pi for a formula."""
    digits = full(value)
    return digits if len(digits) <= _MOST_GIVEN_DIGITS else fixed(value, problem.digits.more(2))


def _digits(problem: Problem, column: str, value: Any) -> Digits:
    """The asked digits, or more where a tight tolerance would refuse those."""
    digits = problem.digits_in(column)
    if not digits.count or not isinstance(value, Decimal):
        return digits
    unit = problem.tolerance.unit(column, value)
    return digits.at_least(min(-unit.adjusted(), 30), value) if unit else digits
