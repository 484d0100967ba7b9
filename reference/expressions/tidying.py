"""Clearing away what substitution leaves: `x + -3*2*x` becomes `x - 6*x`."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache, reduce

from .tree import Node, number, rational

_ONE = number(1)


def tidy(tree: Node) -> Node:
    """The same expression with its numbers gathered and its signs in front. Nothing expands."""
    if not tree.args:
        return tree
    if tree.kind in ("+", "-"):
        return _sum(tree)
    if tree.kind in ("*", "/", "neg"):
        negative, size = _product(tree)
        return Node("neg", (size,)) if negative else size
    tree = Node(tree.kind, tuple(tidy(arg) for arg in tree.args), tree.text)
    if tree.kind == "^":
        base, exponent = tree.args
        if exponent == _ONE:
            return base
        value = rational(tree) if rational(exponent) in (2, 3, 4) else None
        if value is not None:
            return _number(value)
    return tree


def _number(value: Fraction | int) -> Node:
    """A decimal where the value has a short one, else a fraction."""
    for places in range(25):
        if (scaled := value * 10**places).denominator == 1:
            return number(Decimal(f"{scaled.numerator}e-{places}"))
    return number(value)


def _terms(tree: Node, negative: bool) -> list[tuple[bool, Node]]:
    if tree.kind not in ("+", "-"):
        turned, tree = _product(tree)
        negative = negative != turned
        if tree.kind not in ("+", "-"):
            return [(negative, tree)]
    left, right = tree.args
    return _terms(left, negative) + _terms(right, negative != (tree.kind == "-"))


def _sum(tree: Node) -> Node:
    counts: dict[Node, Fraction | int] = {}
    for negative, term in _terms(tree, False):
        key, size = (_ONE, Fraction(term.text)) if term.kind == "number" else (term, 1)
        counts[key] = counts.get(key, 0) + (-size if negative else size)
    result = None
    for key, count in counts.items():
        term = key if abs(count) == 1 else _product(Node("*", (_number(abs(count)), key)))[1]
        if count and result:
            result = Node("-" if count < 0 else "+", (result, term))
        elif count:
            result = Node("neg", (term,)) if count < 0 else term
    return result or number(0)


# Variants have most of their terms in common.
@lru_cache(maxsize=1024)
def _product(tree: Node) -> tuple[bool, Node]:
    """Whether the product is negated, and the product without that sign."""
    negative = False
    numbers = [Fraction(1), Fraction(1)]
    factors: tuple[list[Node], list[Node]] = ([], [])
    waiting = [(tree, 0, False)]
    while waiting:
        node, below, is_tidy = waiting.pop()
        if node.kind == "neg":
            negative = not negative
            waiting.append((node.args[0], below, is_tidy))
        elif node.kind in ("*", "/"):
            waiting.append((node.args[1], below ^ (node.kind == "/"), is_tidy))
            waiting.append((node.args[0], below, is_tidy))
        elif node.kind == "number":
            numbers[below] *= Fraction(node.text)
        elif is_tidy:
            factors[below].append(node)
        else:
            waiting.append((tidy(node), below, True))
    top, bottom = numbers
    if bottom and not top:
        return False, number(0)
    if bottom and top.denominator == bottom.denominator == 1:
        top, bottom = map(Fraction, (top / bottom).as_integer_ratio())
    above, under = _join(top, factors[0]), _join(bottom, factors[1])
    return negative, above if under == _ONE else Node("/", (above, under))


def _join(coefficient: Fraction, factors: list[Node]) -> Node:
    parts = factors if coefficient == 1 and factors else [_number(coefficient), *factors]
    return reduce(lambda left, right: Node("*", (left, right)), parts)
