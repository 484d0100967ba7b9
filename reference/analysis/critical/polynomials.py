"""Exact arithmetic on rational functions, whose real roots can be found without searching.

It needs no sympy, since the practice page surveys miscopied functions in a browser.
"""

import math
from decimal import Decimal, getcontext
from fractions import Fraction
from functools import partial
from itertools import dropwhile, pairwise, zip_longest
from operator import not_

from ...expressions import Node, precision, rational
from .refining import refine

Polynomial = tuple[Fraction, ...]
"""The coefficients, from the highest power down. The first is not zero, so zero has none."""
Ratio = tuple[Polynomial, Polynomial]

_MOST_DEGREE = 30
_MOST_BITS = 400
_PRIME = 2**61 - 1
_ONE: Polynomial = (Fraction(1),)


def as_ratio(tree: Node) -> Ratio | None:
    """The numerator and denominator, if the tree is a small rational function."""
    if tree.kind == "name":
        return (Fraction(1), Fraction(0)), _ONE
    if tree.kind == "number":
        return _sum((Fraction(tree.text),), ()), _ONE
    if tree.kind in ("constant", "call") or (left := as_ratio(tree.args[0])) is None:
        return None
    if tree.kind == "neg":
        return _negated(left[0]), left[1]
    if tree.kind == "^":
        return _raised(left, rational(tree.args[1]))
    right = as_ratio(tree.args[1])
    return None if right is None else _combined(tree.kind, left, right)


def real_roots(polynomial: Polynomial) -> list[Decimal]:
    """The distinct real roots in order, to the precision in force."""
    if len(polynomial) < 2:
        return []
    simple = _square_free(polynomial)
    with precision(2 * getcontext().prec):
        coefficients = [Decimal(c.numerator) / c.denominator for c in simple]
        bound = 2 + max(abs(c / coefficients[0]) for c in coefficients)
    # The roots are now simple, so each lies alone between two turning points.
    ends = [-bound, *real_roots(_slope(simple)), bound]
    value = partial(_value, coefficients)
    roots = [refine(value, low, high) for low, high in pairwise(ends)]
    return [root for root in roots if root is not None]


def _value(coefficients: list[Decimal], x: Decimal) -> Decimal:
    total = Decimal(0)
    for coefficient in coefficients:
        total = total * x + coefficient
    return total


def _combined(operator: str, left: Ratio, right: Ratio) -> Ratio | None:
    (p, q), (r, s) = left, right
    r = _negated(r) if operator == "-" else r
    if operator in "*/":
        r, s = (r, s) if operator == "*" else (s, r)
        top, bottom = _product(p, r), _product(q, s)
    elif q == s:
        top, bottom = _sum(p, r), q
    else:
        top, bottom = _sum(_product(p, s), _product(r, q)), _product(q, s)
    bits = (c.numerator.bit_length() + c.denominator.bit_length() for c in (*top, *bottom))
    if not bottom or max(len(top), len(bottom)) > _MOST_DEGREE + 1 or max(bits) > _MOST_BITS:
        return None
    return top, bottom


def _raised(base: Ratio, exponent: Fraction | None) -> Ratio | None:
    if exponent is None or exponent.denominator != 1 or abs(exponent) > _MOST_DEGREE:
        return None
    power: Ratio | None = (_ONE, _ONE)
    for _ in range(abs(exponent.numerator)):
        power = power and _combined("*" if exponent > 0 else "/", power, base)
    return power


def _negated(p: Polynomial) -> Polynomial:
    return tuple(-c for c in p)


def _sum(p: Polynomial, q: Polynomial) -> Polynomial:
    upwards = [a + b for a, b in zip_longest(p[::-1], q[::-1], fillvalue=Fraction(0))]
    return tuple(dropwhile(not_, upwards[::-1]))


def _product(p: Polynomial, q: Polynomial) -> Polynomial:
    total = [Fraction(0)] * (len(p) + len(q) - 1)
    for i, a in enumerate(p):
        for j, b in enumerate(q):
            total[i + j] += a * b
    return tuple(dropwhile(not_, total))


def _slope(p: Polynomial) -> Polynomial:
    return tuple(c * (len(p) - 1 - n) for n, c in enumerate(p[:-1]))


def _square_free(p: Polynomial) -> Polynomial:
    """The monic polynomial that has each root of p once: p over its common factor with p'."""
    common, rest = _whole(p), _whole(_slope(p))
    # Coefficients swell in Euclid's algorithm. Mostly there is no factor, and residues show that.
    is_simple = common[0] % _PRIME and len(_common_factor(common, rest, _PRIME)) == 1
    common = [1] if is_simple else _common_factor(common, rest)
    left, quotient = list(p), []
    while len(left) >= len(common):
        quotient.append(share := left[0] / common[0])
        left = [a - share * b for a, b in zip_longest(left, common, fillvalue=0)][1:]
    return tuple(c / quotient[0] for c in quotient)


def _whole(p: Polynomial) -> list[int]:
    scale = math.lcm(*(c.denominator for c in p))
    return [int(c * scale) for c in p]


def _common_factor(p: list[int], q: list[int], modulus: int = 0) -> list[int]:
    """The greatest, up to a constant."""
    while q:
        while len(p) >= len(q):
            p = [a * q[0] - p[0] * b for a, b in zip_longest(p, q, fillvalue=0)][1:]
        p = list(dropwhile(not_, (c % modulus if modulus else c for c in p)))
        content = math.gcd(*p)
        p, q = q, [c // content for c in p]
    return p
