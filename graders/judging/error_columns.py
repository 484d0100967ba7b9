"""A column of errors that is worked by a wrong formula throughout. That costs one cell."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal

from ...reference import Ended, Problem
from ...reference.engine.arrays import entries, spelt_out
from ...reference.engine.errors import SOLUTION, Errors
from ...reference.engine.notation import ERRORS, SIGNED_ERROR
from ..marks import Marks, Mistake
from ..work import Entry, Place, Work
from .replay.exact import exact_for

ERROR_FORMULA = "error-formula"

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
    named: dict[Place, str] = {}
    for column in problem.errors.formulas:
        stated = problem.errors.formula(column)
        wrong = [c.row for c in marks.cells if c.column == column and c.verdict == "wrong"]
        for text, words in _habits(problem.errors, column) if wrong[1:] else ():
            rows = [row for row in wrong if _follows(problem, work, (row, column), text)]
            if rows[1:] and 2 * len(rows) > len(wrong):
                named[rows[0], column] = f"{words}. Take `{column} = {stated}`."
                for row in rows[1:] if problem.rubric.follow_through else ():
                    right = next(_values(problem, work, row, stated), None)
                    entry = work.cells[row, column]
                    mended[row, column] = replace(entry, value=right) if right else entry
                break
    if not named:
        return marks
    marks = judge(problem, replace(work, cells={**work.cells, **mended}))
    cells = tuple(
        replace(cell, verdict="carried", value=work.cells[cell.row, cell.column].value)
        if (cell.row, cell.column) in mended and cell.verdict == "correct"
        else cell
        for cell in marks.cells
    )
    mistakes = [each for each in marks.mistakes if (each.row, each.column) not in named]
    for (row, column), words in named.items():
        mistakes.append(Mistake(ERROR_FORMULA, row, problem.notation.plain(words), column))
    return replace(marks, cells=cells, mistakes=tuple(sorted(mistakes, key=lambda m: m.row or 0)))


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
    exact = exact_for(problem).values
    own = {**exact, **{at: e.value for at, e in work.cells.items() if e.value is not None}}
    for points in (own, exact):
        try:
            yield _value(problem, points, row, text)
        except (Ended, ArithmeticError, KeyError):
            continue


def _value(problem: Problem, points: Mapping[Place, Decimal], row: int, text: str) -> Decimal:
    errors, worked = problem.errors, problem.worked
    new = tuple(points[row, column] for column in errors.of)
    old = tuple(points.get((row - 1, column), points[row, column]) for column in errors.of)
    if errors.is_vector:
        text = spelt_out(text, (("x_k", (len(new),)), ("x_prev", (len(old),))))
        return worked.value(text, **dict((*entries("x_k", new), *entries("x_prev", old))))
    inputs = {"x_k": new[0], "x_prev": old[0]}
    if errors.along:
        inputs["true_value"] = worked.value(f"{SOLUTION}(t)", t=points[row, errors.along])
    return worked.value(text, **inputs)
