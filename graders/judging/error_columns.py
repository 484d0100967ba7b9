"""Columns of errors. A wrong formula throughout costs one cell, and unseen digits cost none."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import product

from ...reference import Ended, Problem
from ...reference.engine.arrays import entries, spelt_out
from ...reference.engine.errors import SOLUTION, Errors
from ...reference.engine.notation import ERRORS, SIGNED_ERROR
from ..marks import Marks, Mistake
from ..work import Entry, Place, Work
from .replay.calculator import rounding_pi_or_e
from .replay.exact import exact_for

ERROR_FORMULA = "error-formula"

Points = Mapping[Place, Decimal]

_HABITS = {
    ERRORS["ea"]: (
        ("100*abs((x_k - x_prev)/x_prev)", "You divided by the old point"),
        ("abs((x_k - x_prev)/x_k)", "You gave a fraction, not a percentage"),
        ("abs(x_k - x_prev)", "You gave the absolute error"),
        ("100*(x_k - x_prev)/x_k", "You kept the sign"),
    ),
    ERRORS["et"]: (
        ("100*abs((true_value - x_k)/x_k)", "You divided by your point, not by the true value"),
        ("abs((true_value - x_k)/true_value)", "You gave a fraction, not a percentage"),
        ("abs(true_value - x_k)", "You gave the absolute error"),
        ("100*(true_value - x_k)/true_value", "You kept the sign"),
    ),
    ERRORS["ea_abs"]: (
        ("x_k - x_prev", "You kept the sign"),
        ("x_prev - x_k", "You kept the sign"),
    ),
    SIGNED_ERROR: (
        ("100*(true_value - x_k)/x_k", "You divided by your point, not by the true value"),
        ("(true_value - x_k)/true_value", "You gave a fraction, not a percentage"),
        ("abs(true_value - x_k)", "You gave the absolute error"),
        ("true_value - x_k", "You gave the absolute error"),
        (ERRORS["et"], "You dropped the sign"),
        ("100*(x_k - true_value)/true_value", "You subtracted the wrong way round"),
    ),
    ERRORS["et_abs"]: (
        ("true_value - x_k", "You kept the sign"),
        ("x_k - true_value", "You kept the sign"),
    ),
}
"""By the right formula."""
_OTHER_NORMS = (
    "100*max(abs(x_k - x_prev))/max(abs(x_k))",
    "100*norm(x_k - x_prev)/norm(x_k)",
    "norm(x_k - x_prev)",
)


def judge_errors(problem: Problem, work: Work, judge: Callable[[Problem, Work], Marks]) -> Marks:
    marks = judge(problem, work)
    mended: dict[Place, Entry] = {}
    excused: dict[Place, Entry] = {}
    named: dict[Place, str] = {}
    faults = [(cell.row, cell.column) for cell in marks.cells if cell.verdict == "wrong"]
    slips = [row for row, column in faults if column not in problem.errors.formulas]
    for column in problem.errors.formulas:
        stated = problem.errors.formula(column)
        wrong = [row for row, at in faults if at == column]
        for text, words in _habits(problem.errors, column) if wrong[1:] else ():
            rows = [row for row in wrong if _follows(problem, work, (row, column), text)]
            if rows[1:] and 2 * len(rows) > len(wrong):
                named[rows[0], column] = f"{words}. Take `{column} = {stated}`."
                for row in rows[1:] if problem.rubric.follow_through else ():
                    right = next(_values(problem, work, row, stated), None)
                    entry = work.cells[row, column]
                    mended[row, column] = replace(entry, value=right) if right else entry
                break
        else:
            for row in wrong:
                if _is_honest(problem, work, (row, column), any(slip <= row for slip in slips)):
                    entry = work.cells[row, column]
                    right = next(_values(problem, work, row, stated), entry.value)
                    excused[row, column] = replace(entry, value=right)
    if not named and not excused:
        return marks
    marks = judge(problem, replace(work, cells={**work.cells, **mended, **excused}))
    cells = []
    for cell in marks.cells:
        place = cell.row, cell.column
        value = work.cells[place].value if place in mended or place in excused else cell.value
        verdict = "carried" if place in mended and cell.verdict == "correct" else cell.verdict
        cells.append(replace(cell, verdict=verdict, value=value))
    mistakes = [each for each in marks.mistakes if (each.row, each.column) not in named]
    for (row, column), words in named.items():
        mistakes.append(Mistake(ERROR_FORMULA, row, problem.notation.plain(words), column))
    mistakes.sort(key=lambda mistake: mistake.row or 0)
    return replace(marks, cells=tuple(cells), mistakes=tuple(mistakes))


def _is_honest(problem: Problem, work: Work, place: Place, after_a_slip: bool) -> bool:
    """Whether it comes of the digits behind a slip, or of a true value with e or pi rounded.

    An error is a difference of near values, and so shows what no other cell would.
    """
    exact, errors, (row, column) = exact_for(problem), problem.errors, place
    entry, own = work.cells.get(place), _own(problem, work)
    if entry is None or entry.value is None:
        return False
    functions = [problem.worked.functions] * after_a_slip
    functions += rounding_pi_or_e(problem.worked.functions) if errors.along else []
    reach = exact.tolerance(column, entry.value)
    for each in functions:
        with suppress(Ended, ArithmeticError, KeyError):
            truths: list[Decimal | None] = [None]
            if errors.along:
                truth = each[SOLUTION](own[row, errors.along])
                truths = [truth + sign * exact.rounding(truth) / 2 for sign in (-1, 1)]
            values = [
                _value(problem, points, row, errors.formula(column), truth)
                for points, truth in product(_unrounded(problem, own, row), truths)
            ]
            if min(values) - reach <= entry.value <= max(values) + reach:
                return True
    return False


def _unrounded(problem: Problem, own: Points, row: int) -> Iterator[Points]:
    """The points as far apart, and as near together, as they may have been before rounding."""
    for sign in (-1, 1):
        points = dict(own)
        for column in problem.errors.of:
            new = own[row, column]
            old = own.get((row - 1, column), new)
            half = sign * (exact_for(problem).rounding(new) / 2).copy_sign(new - old)
            points[row, column], points[row - 1, column] = new + half, old - half
            if sign < 0 and abs(new - old) < 2 * abs(half):
                points[row - 1, column] = points[row, column]
        yield points


def _habits(errors: Errors, column: str) -> Iterator[tuple[str, str]]:
    right = errors.formulas[column]
    for text, words in _HABITS.get(right, ()):
        yield errors.of_worst(text), words
    if errors.is_vector:
        for text in _OTHER_NORMS:
            yield text, "You measured the change in another norm"
        for n in range(1, len(errors.of) + 1):
            text = right.replace("x_k", f"x_k_{n}").replace("x_prev", f"x_prev_{n}")
            yield text, "You took the error of one variable only"


def _follows(problem: Problem, work: Work, place: Place, text: str) -> bool:
    written = work.cells[place].value or Decimal(0)
    reach = max(exact_for(problem).tolerance(place[1], written), work.cells[place].unit)
    return any(abs(value - written) <= reach for value in _values(problem, work, place[0], text))


def _values(problem: Problem, work: Work, row: int, text: str) -> Iterator[Decimal]:
    """The formula on the student's own points, and then on the exact ones."""
    for points in (_own(problem, work), exact_for(problem).values):
        try:
            yield _value(problem, points, row, text)
        except (Ended, ArithmeticError, KeyError):
            continue


def _own(problem: Problem, work: Work) -> Points:
    written = {at: entry.value for at, entry in work.cells.items() if entry.value is not None}
    return exact_for(problem).values | written


def _value(
    problem: Problem, points: Points, row: int, text: str, truth: Decimal | None = None
) -> Decimal:
    errors, worked = problem.errors, problem.worked
    new = tuple(points[row, column] for column in errors.of)
    old = tuple(points.get((row - 1, column), points[row, column]) for column in errors.of)
    if errors.is_vector:
        text = spelt_out(text, (("x_k", (len(new),)), ("x_prev", (len(old),))))
        return worked.value(text, **dict((*entries("x_k", new), *entries("x_prev", old))))
    inputs = {"x_k": new[0], "x_prev": old[0]}
    if errors.along:
        inputs["true_value"] = truth or worked.value(f"{SOLUTION}(t)", t=points[row, errors.along])
    return worked.value(text, **inputs)
