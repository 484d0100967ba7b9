"""Evaluating a tree, by turning it into nested functions once."""

from collections.abc import Callable, Mapping
from decimal import Decimal, Overflow
from functools import lru_cache
from operator import add, itemgetter, sub
from typing import Any

from ...files.errors import InputError
from .elementary import FUNCTIONS, apply, constant_value, power
from .parsing import parse
from .precision import NEVER_NOISE, precision, unless_noise
from .tree import Node, rational

Evaluator = Callable[[Mapping[str, Any]], Decimal]
"""From the values of names, and the functions that are not elementary, to the result."""

_SIGNS = {"+": add, "-": sub}


# The variants of an exercise, and the miscopies of a function, share most of their parts.
@lru_cache(maxsize=4096)
def evaluator(tree: Node) -> Evaluator:
    """A function that computes at the precision in force, or raises an ArithmeticError."""
    if tree.kind in _SIGNS:
        return _sum(tree)
    text = tree.text
    parts = [evaluator(arg) for arg in tree.args]
    if not parts:
        if tree.kind == "number":
            value = Decimal(text)
            return lambda env: value
        if tree.kind == "name":
            return itemgetter(text)
        return lambda env: constant_value(text)
    left, right = parts[0], parts[-1]
    match tree.kind:
        case "neg":
            return lambda env: -left(env)
        case "*" if tree.args[0].kind == "number":
            coefficient = left({})
            return lambda env: coefficient * right(env)
        case "*":
            return lambda env: left(env) * right(env)
        case "/":
            return lambda env: _divide(left(env), right(env))
        case "^":
            return _power(tree.args[1], left, right)
    if text in FUNCTIONS:
        return lambda env: apply(text, left(env))
    if len(parts) == 1:
        return lambda env: env[text](left(env))
    return lambda env: env[text](*[part(env) for part in parts])


@lru_cache(maxsize=1024)
def constant(expression: str | Node, digits: int = 50) -> Decimal:
    """The value of an expression without variables."""
    tree = parse(expression, ()) if isinstance(expression, str) else expression
    if tree.kind == "number":
        return Decimal(tree.text)
    try:
        with precision(digits):
            value = evaluator(tree)({})
        if value.adjusted() > 1000:
            raise Overflow
    except Overflow:
        raise InputError("the number is too large", "Rescale it.") from None
    except ArithmeticError:
        remedy = "Look for a division by zero, or a root or logarithm of a negative number."
        raise InputError("the expression has no value", remedy) from None
    return value


def _sum(tree: Node) -> Evaluator:
    """All its terms in one loop, since most of the time of marking goes into calls."""
    terms = []
    while tree.kind in _SIGNS:
        terms.insert(0, (_SIGNS[tree.kind], evaluator(tree.args[1])))
        tree = tree.args[0]
    first = evaluator(tree)

    def total(env: Mapping[str, Any]) -> Decimal:
        value = first(env)
        for operation, term in terms:
            source, value = value, operation(value, term(env))
            if not value or source.adjusted() - value.adjusted() >= NEVER_NOISE:
                value = unless_noise(value, source)
        return value

    return total


def _divide(top: Decimal, bottom: Decimal) -> Decimal:
    # Decimal would report 0/0 as a different error from 1/0.
    if not bottom:
        raise ZeroDivisionError
    return top / bottom


def _power(exponent: Node, left: Evaluator, right: Evaluator) -> Evaluator:
    exact = rational(exponent)
    if exact is not None and exact.denominator == 1 and 0 < exact < 10**6:
        whole = Decimal(exact.numerator)
        return lambda env: left(env) ** whole
    if exact is None or exact.denominator % 2 == 0:
        return lambda env: power(left(env), right(env))

    def odd_root(env: Mapping[str, Any]) -> Decimal:
        # As on a calculator, (-8)^(1/3) is -2.
        base = left(env)
        size = power(abs(base), right(env))
        return -size if base < 0 and exact.numerator % 2 else size

    return odd_root
