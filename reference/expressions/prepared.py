"""sympy's work, noted on one machine for another that has no sympy: a student's browser.

What was not foreseen, such as the slope of a miscopied function, is derived there by the rules
of differentiation. That gives the same values in a longer formula.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from .parsing import parse
from .tree import Node, call, names, number, substitute

Results = dict[tuple[Node, str], Node]
"""By a tree and a variable, its derivative. With no variable, the tree over one denominator."""

_SLOPES = {
    "exp": "exp(u)",
    "log": "1/u",
    "log10": "1/(u*ln(10))",
    "sqrt": "1/(2*sqrt(u))",
    "abs": "sign(u)",
    "sign": "0",
    "sin": "cos(u)",
    "cos": "-sin(u)",
    "tan": "tan(u)^2 + 1",
    "asin": "1/sqrt(1 - u^2)",
    "acos": "-1/sqrt(1 - u^2)",
    "atan": "1/(u^2 + 1)",
    "sinh": "cosh(u)",
    "cosh": "sinh(u)",
    "tanh": "1 - tanh(u)^2",
    "asinh": "1/sqrt(u^2 + 1)",
    "acosh": "1/sqrt(u^2 - 1)",
    "atanh": "1/(1 - u^2)",
}

_noted: Results | None = None
_adopted: Results | None = None


def differentiate(tree: Node, variable: str) -> Node:
    if _adopted is not None:
        return _adopted.get((tree, variable)) or by_rule(tree, variable)
    from .symbolic import differentiate as by_sympy

    return _note(tree, variable, by_sympy(tree, variable))


def over_one_denominator(tree: Node) -> Node:
    if _adopted is not None:
        return _adopted.get((tree, ""), tree)
    from .symbolic import over_one_denominator as by_sympy

    return _note(tree, "", by_sympy(tree))


@contextmanager
def noting() -> Iterator[list[Any]]:
    """A list that holds, after the block, what sympy was asked within it. JSON can carry it."""
    global _noted
    _noted, listed = {}, []
    try:
        yield listed
        listed += sorted((*asked, result) for asked, result in _noted.items())
    finally:
        _noted = None


def adopt(listed: Iterable[Any]) -> None:
    """Take on what `noting` gave. From then on this process does without sympy."""
    global _adopted
    _adopted = _adopted or {}
    _adopted |= {(_node(tree), variable): _node(result) for tree, variable, result in listed}


def by_rule(tree: Node, variable: str) -> Node:
    if variable not in names(tree):
        return number(0)
    if tree.kind == "name":
        return number(1)
    if tree.kind in ("+", "-", "neg"):
        return Node(tree.kind, tuple(by_rule(arg, variable) for arg in tree.args))
    if tree.kind == "call":
        return Node("*", (by_rule(tree.args[0], variable), _partial(tree, 0)))
    terms = [
        Node("*", (_partial(tree, n), by_rule(arg, variable)))
        for n, arg in enumerate(tree.args)
        if variable in names(arg)
    ]
    return Node("+", tuple(terms)) if terms[1:] else terms[0]


def _partial(tree: Node, place: int) -> Node:
    """The slope of one operation with respect to the argument in this place."""
    u, v = tree.args[0], tree.args[-1]
    if tree.kind == "call":
        return substitute(parse(_SLOPES[tree.text], ("u",)), {"u": u})
    if tree.kind == "*":
        return u if place else v
    if tree.kind == "/":
        return substitute(parse("-u/v^2" if place else "1/v", ("u", "v")), {"u": u, "v": v})
    if place:
        return Node("*", (tree, call("log", u)))
    return Node("*", (v, Node("^", (u, Node("-", (v, number(1)))))))


def _note(tree: Node, variable: str, result: Node) -> Node:
    if _noted is not None:
        _noted[tree, variable] = result
    return result


def _node(listed: Any) -> Node:
    kind, args, text = listed
    return Node(kind, tuple(map(_node, args)), text)
