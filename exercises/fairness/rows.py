"""Whether each row of the table is work: the final answer must not pass for an iterate."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise, takewhile

from ...reference import Trace, answer_key
from ...reference.engine.digits import Digits
from .flaws import Flaw, digits_key, row_name

MOST_REPEATS = 3
_VAGUE_ORDER = Decimal("0.6")

_ON_SOLUTION = Flaw("start", "the start is already on the solution", "Start further from it.")


def short_run(trace: Trace) -> Iterator[Flaw]:
    """A run that is over before it starts, or before the length that the handout promises."""
    problem = trace.problem.worked
    if len(trace.rows) <= problem.method.start_rows:
        yield _ON_SOLUTION
    if trace.stopped != "exact" or problem.expect == "tie" or not problem.method.needs_stop:
        return
    planned = problem.method.planned_rows(problem)
    cause = f"{row_name(len(trace.rows))} lands exactly on the solution"
    remedy = "Move the start or the interval. If that is the point of it, add `expect: tie`."
    # In a bracket the zero takes the place of a sign, and so of a decision.
    is_early = planned and len(trace.rows) < planned
    yield Flaw("exact", cause, remedy, minor=not is_early and "width" not in problem.stop)


def repeats(trace: Trace) -> Iterator[Flaw]:
    problem, digits = trace.problem.worked, trace.problem.digits
    if not problem.method.needs_stop or not (points := _iterates(trace)):
        yield from _twin_rows(trace)
        return
    passes = [_within(point, points[-1], digits) for point in points[:-1]]
    confirming = len(list(takewhile(bool, reversed(passes))))
    starts = problem.method.start_rows
    if any(passes[:starts]):
        yield _ON_SOLUTION
    if any(passes[: len(passes) - confirming]):
        cause = f"the final answer passes for the iterate of {row_name(passes.index(True) + 1)}"
        yield Flaw("repeats", cause, _fewer(trace))
    cause = f"the last {confirming + 1} iterates are the same to {digits}"
    if confirming > min(MOST_REPEATS, (len(points) - starts) // 2):
        yield Flaw("repeats", cause, _fewer(trace))
    # A tolerance needs one row to confirm it. A fixed number of iterations needs none.
    needed = trace.stopped != "iterations"
    yield from [Flaw("repeats", cause, _fewer(trace), minor=True)] * (confirming - needed)


def no_order(trace: Trace) -> Iterator[Flaw]:
    for question in trace.problem.ask:
        key = answer_key(trace, question) if question.name == "order" else None
        if key and (key.kind != "range" or key.value[1] - key.value[0] > _VAGUE_ORDER):
            remedy = f"Make four iterations or more, or ask for more {digits_key(trace)}."
            yield Flaw("blind", "the steps are too few or too short to show an order", remedy)


def _iterates(trace: Trace) -> list[tuple[Decimal, ...]]:
    """The point that each row arrives at. None if the rows hold brackets or a best so far."""
    problem = trace.problem.worked
    columns = problem.method.point(problem)
    if problem.method.counts or not columns or not set(columns) <= set(trace.problem.all_columns):
        return []
    return [tuple(row[column] for column in columns) for row in trace.rows]


def _twin_rows(trace: Trace) -> Iterator[Flaw]:
    places = [column for column in trace.problem.all_columns if column[0] in "abhx"]
    if trace.problem.worked.method.several_variables:
        places = [c for c in trace.columns if all(row[c] is not None for row in trace.rows)]
    rows = [tuple(row[column] for column in places) for row in trace.rows]
    for number, (before, after) in enumerate(pairwise(rows), 2):
        if places and _within(before, after, digits := trace.problem.digits):
            yield Flaw("repeats", f"row {number} repeats the one before to {digits}", _fewer(trace))


def _within(one: tuple[Decimal, ...], other: tuple[Decimal, ...], digits: Digits) -> bool:
    return all(abs(a - b) <= digits.unit(b) for a, b in zip(one, other, strict=True))


def _fewer(trace: Trace) -> str:
    return f"Stop sooner, start further away, or ask for more {digits_key(trace)}."
