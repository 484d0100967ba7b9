"""Whether the asked digits, and the tolerance, can tell a worked table from an invented one."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from ..engine import Ended, Trace
from ..engine.number_sheet import Step
from ..expressions import Evaluator

_POINTS = ("x", "x1", "xm", "x2")
_NEW = (*_POINTS, "u")


def blind_spot(trace: Trace) -> str:
    """Why a table with no work in it could pass, or else nothing."""
    problem = trace.problem
    if trace.failed:
        return ""
    cells = [s for s in trace.steps if s.kind == "cell" and s.name in problem.all_columns]
    if problem.worked.method.counts or "kind" in problem.all_columns:
        # Their points are no iterates, and may well stay the same.
        columns = {step.name for step in cells} - set(problem.worked.method.counts)
        is_loose = len(trace.rows) > 1 and _is_loose(trace, cells)
        is_alike = (_are_alike(trace, [s for s in cells if s.name == key]) for key in columns)
        return "one row passes for every other" if is_loose and all(is_alike) else ""
    if _answer_passes(trace, cells):
        return "the final answer passes for every point of the table"
    if _one_value_passes(trace, cells):
        return "one number passes for every value of the function"
    if _steps_are_lost(trace, cells):
        return "the function's values have too few digits to fix the next point"
    return ""


def one_slope_passes(trace: Trace) -> bool:
    """Whether difference quotients magnify the rounding of f so far that one number fits them all.

    It bears on marks alone. Refusing these draws would change the variants that a seed gives.
    """
    slopes = [s for s in trace.steps if s.name == "dfx" and s.value and "f_plus" in s.inputs]
    is_hidden = len(slopes) > 1 and "f_plus" not in trace.problem.all_columns
    return is_hidden and _are_alike(trace, slopes, with_doubt=True)


def size_and_doubt(trace: Trace, step: Step, evaluate: Evaluator) -> tuple[Decimal, Decimal]:
    """The size of a value, and how far it moves if each cell in it is off by a unit."""
    assert step.formula is not None
    values: dict[str, Any] = {name: value.number for name, value in step.inputs.items()}
    values |= {name: trace.problem.worked.functions[name] for name in step.formula.calls}
    unit, doubt = trace.problem.digits.unit, Decimal(0)
    try:
        centre = evaluate(values)
        for name, value in step.inputs.items():
            if value.tree is None:
                doubt += abs(evaluate(values | {name: value.number + unit(value.number)}) - centre)
    except (Ended, ArithmeticError):
        return Decimal(0), unit(Decimal(1))
    return abs(centre), doubt


def _answer_passes(trace: Trace, cells: Sequence[Step]) -> bool:
    variables = trace.problem.worked.variables
    points = [step for step in cells if step.name in (variables if variables[1:] else _NEW)]
    # A tolerance aside, a second point may well confirm the first.
    is_short = len(points) <= 2 * len(variables)
    if is_short and (len(points) <= len(variables) or not _is_loose(trace, points)):
        return False
    # The last new point is the answer, or as near to it as the table comes.
    last = {step.name if variables[1:] else "x": _number(step) for step in points}
    return all(
        abs(_number(step) - last.get(step.name, last.get("x", 0))) <= _tolerance(trace, step)
        for step in points
    )


def _one_value_passes(trace: Trace, cells: Sequence[Step]) -> bool:
    for name in ("g", "df", "f"):
        values = [s for s in cells if s.formula and s.formula.text.startswith(f"{name}(")]
        values = [step for step in values if step.name not in _POINTS]
        if values:
            return len(values) > 1 and _are_alike(trace, values)
    return False


def _are_alike(trace: Trace, steps: Sequence[Step], with_doubt: bool = False) -> bool:
    """Whether one number is within the tolerance of each."""
    lows, highs = [], []
    for step in steps:
        doubt = (
            size_and_doubt(trace, step, step.formula.evaluate)[1]
            if with_doubt and step.formula
            else 0
        )
        lows.append(_number(step) - _tolerance(trace, step) - doubt)
        highs.append(_number(step) + _tolerance(trace, step) + doubt)
    return max(lows) <= min(highs)


def _is_loose(trace: Trace, steps: Sequence[Step]) -> bool:
    return any(_tolerance(trace, s) > trace.problem.digits.unit(_number(s)) for s in steps)


def _steps_are_lost(trace: Trace, cells: Sequence[Step]) -> bool:
    """Whether rounding its inputs moves the first iterate, and most others, by half their step."""
    steps = [step for step in cells if step.name == "x"]
    if len(steps) < 2 or not _is_lost(trace, steps[0]):
        return False
    return 2 * sum(_is_lost(trace, step) for step in steps) > len(steps)


def _is_lost(trace: Trace, step: Step) -> bool:
    if not step.formula or not step.formula.denominators:
        return False
    known = (x.number for x in step.inputs.values() if x.name in (*_POINTS, "x3", "a", "b"))
    stride = min((abs(_number(step) - x) for x in known), default=None)
    doubt = size_and_doubt(trace, step, step.formula.evaluate)[1]
    return stride is not None and 2 * doubt >= stride and doubt > 5 * _tolerance(trace, step)


def _number(step: Step) -> Decimal:
    assert step.value
    return step.value.number


def _tolerance(trace: Trace, step: Step) -> Decimal:
    problem, value = trace.problem, _number(step)
    return problem.tolerance.unit(step.name, value) or problem.digits.unit(value)
