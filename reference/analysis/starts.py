"""Starts and brackets that the student chooses: which are valid, and one for the key."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import islice, pairwise
from typing import NamedTuple

from ...files.errors import InputError
from ..engine import Ended, Problem, Trace
from ..engine.digits import Digits, fixed, full, rounded
from ..engine.outcome import OUTCOMES
from ..engine.solving import solve
from ..expressions import QUICK, number, precision
from .destination import destination

_ANYWHERE = (Decimal(0), Decimal(10)), (Decimal(-10), Decimal(0)), (Decimal(10), Decimal(1000))
_MOST_TRIED = 40
_NEAR = 10
"""In units. A start this near to the solution leaves no work to show."""


class Fault(NamedTuple):
    """Why a choice will not do. The words give no solution away."""

    words: str
    leaves_no_work: bool = False


def started(problem: Problem, values: Mapping[str, Decimal]) -> Problem:
    """The problem with these numbers for the student's choice: `a` and `b`, or `x0` and `x1`."""
    trees = {name: number(value) for name, value in values.items()}
    if "a" in trees:
        return replace(problem, inputs={**problem.inputs, "interval": (trees["a"], trees["b"])})
    return replace(problem, inputs={**problem.inputs, **trees})


def fault_of(trace: Trace) -> Fault | None:
    """What is wrong with the start of this run, if anything."""
    problem = trace.problem
    try:
        problem.method.check(problem)
    except InputError as error:
        return Fault(error.cause)
    if trace.failed or trace.fate in OUTCOMES:
        return Fault(f"from there the method {OUTCOMES[trace.fate]}")
    sought = sought_by(problem)
    if problem.method.compares:
        if trace.warnings:
            return Fault(f"it does not hold exactly one {sought}, with f defined throughout")
        limit = destination(trace)
        limit = trace.result["x"] if limit is None else limit
    elif (limit := destination(trace)) is None or _is_wrong_kind(problem, limit):
        return Fault(f"from there the method does not reach a {sought}")
    if problem.within and not problem.within[0] <= limit <= problem.within[1]:
        low, high = (full(rounded(end, Digits(8, True))) for end in problem.within)
        return Fault(f"it leads to a {sought} that is not between {low} and {high}")
    near = _NEAR * problem.digits.unit(limit)
    if not trace.asked or all(abs(problem.number(n) - limit) <= near for n in problem.chosen):
        return Fault(f"it is the {sought} already, and leaves no work to show", True)
    return None


def sought_by(problem: Problem) -> str:
    if problem.method.function_key == "g":
        return "fixed point"
    return {"minimize": "minimum", "maximize": "maximum", "root": "root"}[problem.goal]


def _is_wrong_kind(problem: Problem, limit: Decimal) -> bool:
    with precision(50):
        curvature = None if problem.functions.is_root else problem.functions.at("d2f", limit)
    return bool(curvature) and (curvature > 0) != (problem.goal == "minimize")


def with_model_start(problem: Problem) -> Problem:
    """The problem from round numbers that a student might choose. An InputError if none will do."""
    second_best = None
    for values in islice(_candidates(problem), _MOST_TRIED):
        model = started(problem, dict(zip(problem.chosen, values, strict=False)))
        try:
            problem.method.check(model)
            trace = solve(model, quick=True)
        except (InputError, Ended):
            continue
        if not trace.warnings and not fault_of(trace):
            if trace.stopped != "exact":
                return model
            second_best = second_best or model
    if second_best:
        return second_best
    where = "between 0 and 1000, or -10 and 0"
    if problem.within:
        where = "between {} and {}".format(*(fixed(end, 4) for end in problem.within))
    cause = f"no start was found from which the method reaches a {sought_by(problem)} {where}"
    remedy = "Say where it lies with `within: [lo, hi]`, and check `goal`."
    raise InputError(cause, remedy, place="within" if problem.within else "method")


def _candidates(problem: Problem) -> Iterator[tuple[Decimal, Decimal]]:
    """Neighbouring points of a grid between which g changes sign, on ever finer grids."""
    text = "g(x) - x" if problem.method.function_key == "g" else "g(x)"
    for divisor in (1, 2, 10):
        for low, high in [problem.within] if problem.within else _ANYWHERE:
            step = Decimal(1).scaleb(((high - low) / 2).adjusted()) / divisor
            step *= 2 if divisor == 1 and high - low == 1 else 1
            first, last = (low / step).__floor__(), (high / step).__ceil__()
            grid = []
            for x in (step * n for n in range(first, last + 1)):
                with suppress(Ended, ArithmeticError), precision(QUICK):
                    grid += [(x, value)] if (value := problem.value(text, x=x)) else []
            for (left, before), (right, after) in pairwise(grid):
                if before * after < 0:
                    yield left, right
                    yield from [(right, left)] * ("x0" in problem.chosen)
