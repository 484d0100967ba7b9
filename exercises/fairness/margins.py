"""Whether rounding each cell by a unit could turn a comparison round or wipe out a denominator."""

from collections.abc import Iterator
from decimal import Decimal

from ...reference import Step, Trace
from ...reference.analysis.resolution import blind_spot, size_and_doubt
from ...reference.engine.notation import ERRORS
from ...reference.engine.rubric import Tolerance
from .flaws import Flaw, row_name, too_few_digits

# A denominator within this many times its rounding error has one digit left at best.
_SHAKY = 10
_TOLERANCES = ("step", "relative_step", "residual", "error")


def invention(trace: Trace) -> Iterator[Flaw]:
    if cause := blind_spot(trace):
        remedy = "Ask for more digits, with `significant` if the values are small, or rescale f."
        if trace.problem.tolerance != Tolerance():
            remedy = "Tighten the `tolerance`, start further away, or ask for more digits."
        yield Flaw("blind", f"work cannot be told from invention: {cause}", remedy)


def ties(trace: Trace) -> Iterator[Flaw]:
    tied = [step.row for step in _choices(trace) if step.value and not step.value.number]
    if trace.problem.expect != "tie":
        remedy = "Move the interval or the start. If the tie is the point of it, add `expect: tie`."
        yield from (Flaw("tie", f"{row_name(row)} ties", remedy) for row in tied)
    elif not tied and trace.stopped != "exact":
        yield Flaw("expect", "no comparison ties", "Remove `expect`, or change the problem.")


def comparisons(trace: Trace) -> Iterator[Flaw]:
    closely = _too_close(trace)
    for step in _choices(trace):
        if 0 < _margin(step) <= _doubt(trace, step):
            yield too_few_digits(
                trace, "close", f"the comparison in {row_name(step.row)} {closely}"
            )
    # A tolerance of one unit is common and can never be met by a clear margin, so the rounded
    # runs have the last word on stopping.
    problem = trace.problem.worked
    for step in trace.steps:
        if step.kind == "stop" and step.name in _TOLERANCES:
            margin = _margin(step)
            if 2 * margin <= problem.number(step.name) and margin <= _doubt(trace, step):
                cause = f"the stop test in {row_name(step.row)} is close"
                yield too_few_digits(trace, "close", cause, minor=True)
                return


def denominators(trace: Trace) -> Iterator[Flaw]:
    shaky = None
    for step in trace.steps:
        if step.kind != "cell" or step.formula is None or step.name in ERRORS:
            continue
        for denominator in step.formula.denominators:
            size, doubt = size_and_doubt(trace, step, denominator)
            if size <= _SHAKY * doubt:
                cause = f"a denominator in {row_name(step.row)} is"
                if size <= doubt:
                    yield too_few_digits(trace, "denominator", f"{cause} lost in rounding")
                shaky = shaky or too_few_digits(trace, "denominator", f"{cause} small", minor=True)
    if shaky:
        yield shaky


def declared(trace: Trace) -> Iterator[Flaw]:
    unit = trace.problem.digits.unit(Decimal(0))
    for kind, row, what in trace.problem.worked.method.fragile(trace, unit):
        how = _too_close(trace) if kind == "close" else "is lost in rounding"
        yield too_few_digits(trace, kind, f"{what} in {row_name(row)} {how}")


def _too_close(trace: Trace) -> str:
    digits = trace.problem.digits
    return f"is too close to settle with `{digits.key}: {digits.count}`"


def _choices(trace: Trace) -> Iterator[Step]:
    """The comparisons of one value with another, as opposed to with a tolerance."""
    for step in trace.steps:
        if step.formula and (step.kind == "decision" or step.name in ("bracketed", "accepted")):
            yield step


def _margin(step: Step) -> Decimal:
    return abs(step.value.number) if step.value else Decimal(0)


def _doubt(trace: Trace, step: Step) -> Decimal:
    assert step.formula is not None
    # Values of f that a test works out for itself are rounded too.
    own = 2 * _unit_of_f(trace, step) if {"f", "g"} & set(step.formula.calls) else 0
    return own + size_and_doubt(trace, step, step.formula.evaluate)[1]


def _unit_of_f(trace: Trace, step: Step) -> Decimal:
    """Of the values that a test works out, which are about as large as those in its row."""
    row = trace.rows[max(step.row, 1) - 1] if trace.rows else {}
    values = [value for column, value in row.items() if column[0] == "f" and value is not None]
    is_sign = step.formula is not None and "g" in step.formula.calls
    return trace.problem.digits.unit(
        _margin(step) if is_sign or not values else max(map(abs, values))
    )
