"""Working precision, and telling a true zero from what rounding leaves behind."""

from contextlib import AbstractContextManager
from decimal import (
    ROUND_HALF_EVEN,
    Clamped,
    Context,
    Decimal,
    DivisionByZero,
    Inexact,
    InvalidOperation,
    Overflow,
    getcontext,
    localcontext,
)

QUICK = 20
"""At this precision elementary functions come from the hardware: about 14 digits are right."""

NEVER_NOISE = 14
"""A difference that loses fewer leading digits than this is real at any precision."""

ZERO = Decimal(0)


def precision(digits: int) -> AbstractContextManager[Context]:
    """Compute with `digits` significant digits inside a `with` block."""
    traps = [InvalidOperation, DivisionByZero, Overflow]
    return localcontext(Context(digits, ROUND_HALF_EVEN, -(10**6), 10**6, flags=[], traps=traps))


def unless_noise(value: Decimal, source: Decimal) -> Decimal:
    """Zero where `value` is too small beside `source` to be more than rounding error.

    This is what makes ties and zeros exact. `guessed_zero` reports that it happened, so that
    the caller can confirm it with more digits.
    """
    if value and source.adjusted() - value.adjusted() < NEVER_NOISE:
        return value
    context = getcontext()
    if not source or not context.flags[Inexact]:
        return value
    if value and source.adjusted() - value.adjusted() < context.prec * 7 // 10:
        return value
    context.flags[Clamped] = True
    return ZERO


def guessed_zero(context: Context) -> bool:
    return context.flags[Clamped]


def was_rounded(context: Context) -> bool:
    return context.flags[Inexact]
