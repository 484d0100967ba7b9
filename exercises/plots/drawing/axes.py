"""The range that an axis covers, and where its ticks go."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

# Differences of anything larger would overflow a float.
_LARGEST = 1e300
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PLAIN_POWERS = {0: "1", 1: "10"}

Tick = tuple[float, str]


def drawable(value: float) -> bool:
    """False for nan, and for the values of a run that has left the range of floats."""
    return -_LARGEST < value < _LARGEST


@lru_cache(maxsize=1024)
def short(value: float, digits: int = 4) -> str:
    """A number for a label, with a true minus sign."""
    mantissa, _, exponent = f"{value + 0.0:.{digits}g}".partition("e")
    return (f"{mantissa}e{int(exponent)}" if exponent else mantissa).replace("-", "−")


@dataclass(frozen=True, slots=True)
class Axis:
    """A range of positive width. It may run backwards, as rows do down a page."""

    start: float
    end: float
    ticks: Sequence[Tick] = ()

    def __contains__(self, value: float) -> bool:
        return self.start <= value <= self.end or self.end <= value <= self.start

    def nearest(self, value: float) -> float:
        return sorted((self.start, value, self.end))[1]

    @property
    def span(self) -> float:
        return self.end - self.start


def around(values: Iterable[float], margin: float = 0.06) -> Axis:
    """An axis that holds `values`, even if they are all equal or there are none."""
    kept = [value for value in values if drawable(value)] or [0.0]
    low, high = min(kept), max(kept)
    size = max(abs(low), abs(high))
    if high - low <= max(size * 1e-11, 1 / _LARGEST):
        room = max(size / 4, 1.0)
    else:
        room = (high - low) * margin
    return between(low - room, high + room)


def between(start: float, end: float) -> Axis:
    """An axis with ticks at round numbers."""
    size = max(abs(start), abs(end))
    # Labels grow long where the range is narrow beside its distance from zero.
    step = _round_step((end - start) / (7 if size < 300 * (end - start) else 3))
    digits = math.floor(math.log10(size)) - math.floor(math.log10(step)) + 1
    digits = max(digits, 6 if size < 1e6 else 1)
    steps = range(math.ceil(start / step), math.floor(end / step) + 1)
    return Axis(start, end, [(n * step, short(n * step, digits)) for n in steps])


def counting(first: int, last: int) -> Axis:
    """An axis of whole numbers."""
    step = max(1, round(_round_step(max(1, last - first) / 10)))
    room = max(0.4, (last - first) * 0.03)
    numbers = range(-(-first // step) * step, last + 1, step)
    return Axis(first - room, last + room, [(n, str(n)) for n in numbers])


def powers_of_ten(exponents: Sequence[float]) -> Axis:
    """A logarithmic axis. Its positions are exponents, so that no value is too large for it."""
    low, high = math.floor(min(exponents, default=-1)), math.ceil(max(exponents, default=0))
    high = max(high, low + 1)
    step = max(1, round(_round_step((high - low) / 7)))
    room = (high - low) * 0.04
    powers = range(-(-low // step) * step, high + 1, step)
    ticks = [(n, _PLAIN_POWERS.get(n) or f"10{str(n).translate(_SUPERSCRIPTS)}") for n in powers]
    return Axis(low - room, high + room, ticks)


def within_reach(core: Sequence[float], others: Iterable[float], reach: float) -> list[float]:
    """`core`, and those of `others` that lie within `reach` times its width of it.

    One far value would otherwise squeeze all the rest into a dot.
    """
    kept = [value for value in core if drawable(value)]
    rest = [value for value in others if drawable(value)]
    if not kept:
        return rest
    low, high = min(kept), max(kept)
    room = reach * (high - low or max(abs(low), 1.0))
    return kept + [value for value in rest if low - room <= value <= high + room]


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10, 20) if factor * power >= least)
