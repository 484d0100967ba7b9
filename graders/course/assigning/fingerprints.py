"""The numbers of a table or a trace, by which the two can be compared without marking."""

import re
from array import array
from collections.abc import Iterable, Sequence
from decimal import Decimal

from ....reference import Problem
from ...judging import exact_for

Keys = array
"""Numbers without their signs, in units of the last decimal that is compared."""

_DECIMAL = re.compile(r"\d{0,12}[.,]\d{1,30}")
_MOST_NUMBERS = 400
# Rounded steps, or a ratio of 0.618, move the later decimals of an honest table.
_DECIMALS = 3


def decimals_in(texts: Iterable[str]) -> list[str]:
    """Every number with decimals, with a point. Whole ones are mostly given data and row counts."""
    return [text.replace(",", ".") for text in _DECIMAL.findall(" ".join(texts))]


def fields_of(line: str) -> list[str]:
    """A line's words. Commas part those of a CSV file, but a lone one is a decimal comma."""
    words = re.split(r'[\s;|"]', line)
    return [w.replace(",", " ") if "." in w or w.count(",") > 1 else w for w in words]


def written_keys(problem: Problem, numbers: Sequence[str]) -> Keys:
    return _keys(problem, map(Decimal, numbers[:_MOST_NUMBERS]))


def trace_keys(problem: Problem) -> Keys:
    return _keys(problem, exact_for(problem).values.values())


def neighbours(keys: Keys) -> set[int]:
    """The keys, and those that another rounding would have given."""
    return {key + drift for key in keys for drift in (-1, 0, 1)}


def has_numbers_of(problem: Problem, numbers: Sequence[str]) -> bool:
    """Whether more of the numbers are in the problem's trace than one that chance may put there."""
    expected = trace_keys(problem)
    shared = neighbours(written_keys(problem, numbers)).intersection(expected)
    return len(shared) >= min(2, len(expected))


def _keys(problem: Problem, values: Iterable[Decimal]) -> Keys:
    digits = problem.digits.more(min(0, _DECIMALS + bool(problem.significant) - problem.decimals))
    fractions = (abs(value) for value in values if value != value.to_integral_value())
    return array(
        "I", sorted({round(value.scaleb(digits.places(value))) % 2**32 for value in fractions})
    )
