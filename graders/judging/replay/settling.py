"""The trace of a long run that soon comes to rest, without working out the rows at rest.

To tell the last choices of 2,000 cuts takes thousands of digits, and no table shows them.
"""

from dataclasses import replace
from decimal import Decimal
from itertools import product

from ....reference import Problem, Trace, solve

_TRIED = (32, 64, 128, 256)
_AT_REST = 12
"""In rows."""


def trace_for_marking(problem: Problem) -> Trace:
    wanted = problem.worked.iterations or 0
    # These depend on every row, however little it moves.
    is_counted = problem.rivals or any(question.name != "answer" for question in problem.ask)
    if len(problem.worked.stop) == 1 and not is_counted and not problem.significant:
        for iterations in (n + wanted % 2 for n in _TRIED if 2 * n <= wanted):
            short = solve(_with_iterations(problem, iterations), quick=True)
            if short.stopped != "iterations":
                return replace(short, problem=problem)
            if _is_at_rest(short):
                return _lengthened(short, problem, wanted - iterations)
    return solve(problem, quick=True)


def _with_iterations(problem: Problem, iterations: int) -> Problem:
    if problem.worked is problem:
        return replace(problem, stop={"iterations": iterations})
    search = _with_iterations(problem.inputs["search"], iterations)
    return replace(problem, inputs={**problem.inputs, "search": search})


def _is_at_rest(trace: Trace) -> bool:
    unit = trace.problem.digits.more(3).unit(Decimal(1))
    # The best step along a line ends by taking two values in turn.
    for column, turn in product(trace.columns, (0, 1)):
        rows = trace.rows[turn - _AT_REST :: 2]
        values = [row[column] for row in rows if row[column] is not None]
        if not all(isinstance(value, Decimal) for value in values):
            return False
        if values and max(values) - min(values) > unit:
            return False
    return True


def _lengthened(short: Trace, problem: Problem, more: int) -> Trace:
    """With the two rows above the last repeated, since the last may ask for less."""
    last = len(short.rows)
    repeated = [place for place in short.asked if last - 2 <= place[0] < last]
    asked = [place for place in short.asked if place[0] < last]
    asked += [(row + n, column) for n in range(2, more + 2, 2) for row, column in repeated]
    asked += [(last + more, column) for row, column in short.asked if row == last]
    rows = (*short.rows[:-1], *short.rows[-3:-1] * (more // 2), short.rows[-1])
    return replace(short, problem=problem, rows=rows, asked=tuple(asked))
