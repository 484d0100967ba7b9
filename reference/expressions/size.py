"""Refusing a function that would take too long to work with."""

from decimal import Decimal
from functools import lru_cache

from ...files.errors import InputError
from .evaluating import constant
from .precision import QUICK
from .tree import Node

MAX_POWER = 1000
MAX_DERIVATIVE = 6000
"""About how many operations the second derivative may have. sympy takes seconds beyond that."""

Sizes = tuple[int, int, int]
"""The operations in an expression and in its first two derivatives, which are 0 for a constant."""


def check_size(tree: Node) -> None:
    """Raise an InputError for a constant with no value, a huge power or too intricate a tree."""
    if _sizes(tree)[2] > MAX_DERIVATIVE:
        cause = f"the second derivative would have over {MAX_DERIVATIVE:,} operations"
        raise InputError(cause, "Use fewer factors, and fewer functions within functions.")
    _check_powers(tree, Decimal(1))


# Variants have most of their terms in common.
@lru_cache(maxsize=1024)
def _sizes(tree: Node) -> Sizes:
    if not tree.args:
        return (1, 1, 1) if tree.kind == "name" else (1, 0, 0)
    parts = [_sizes(arg) for arg in tree.args]
    whole, first, second = (sum(sizes) for sizes in zip(*parts, strict=True))
    if not first:
        constant(tree, QUICK)
    elif tree.kind not in ("+", "-", "neg"):
        # The product and chain rules repeat the whole operation for each part that varies.
        varying = sum(bool(sizes[1]) for sizes in parts)
        if varying == 2 or tree.kind != "*":
            first, second = first + whole, second + 2 * (first + whole)
    return whole + 1, first, second


def _check_powers(tree: Node, outer: Decimal) -> None:
    """`outer` is the product of the exponents round `tree`."""
    if tree.kind == "^" and not _sizes(tree.args[1])[1]:
        _check_powers(tree.args[1], Decimal(1))
        outer *= max(abs(constant(tree.args[1], QUICK)), 1)
        if outer > MAX_POWER:
            cause = f"a power is beyond {MAX_POWER:,}"
            raise InputError(cause, "Lower it, or write it with exp and ln.")
        _check_powers(tree.args[0], outer)
    else:
        for arg in tree.args:
            _check_powers(arg, outer)
