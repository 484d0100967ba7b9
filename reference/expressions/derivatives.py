"""Derivatives, taken by sympy once for all the variants of a family."""

from functools import cache, lru_cache

from .parsing import parse
from .prepared import by_rule, differentiate
from .tidying import tidy
from .tree import Node, name, names, number, rewrite, substitute

PLAIN_TERMS = (
    *("x", *(f"x^{n}" for n in range(2, 10)), "sqrt(x)", "log(x)", "exp(-x)"),
    *(f"{f}({inner})" for f in ("exp", "sin", "cos") for inner in ("x", "2*x")),
)
"""With any constants, the rules give their slopes as sympy writes them, and spare its import."""


def derivative(tree: Node, variable: str = "x") -> Node:
    """The derivative, term by term in the order written."""
    return tidy(_termwise(tree, variable))


# The variants of an exercise, and the miscopies of a function, share most of their terms.
@lru_cache(maxsize=1024)
def _termwise(tree: Node, variable: str) -> Node:
    if tree.kind in ("+", "-", "neg"):
        return Node(tree.kind, tuple(_termwise(arg, variable) for arg in tree.args))
    if variable not in names(tree):
        return number(0)
    shape, constants = shape_of(tree)
    is_plain = names(tree) == {variable} and shape in _plain_shapes(variable)
    return substitute((by_rule if is_plain else differentiate)(shape, variable), constants)


@cache
def _plain_shapes(variable: str) -> set[Node]:
    texts = ("2/x", *PLAIN_TERMS, *(f"2*{term}" for term in PLAIN_TERMS))
    return {shape_of(substitute(parse(text), {"x": name(variable)}))[0] for text in texts}


def shape_of(tree: Node) -> tuple[Node, dict[str, Node]]:
    """The tree with a name for each constant but the exponents, and those constants.

    The variants of a family have one shape, so symbolic work on it can be cached.
    """
    constants: dict[str, Node] = {}

    def generalise(node: Node) -> Node | None:
        if not names(node):
            constants[key := f"#{len(constants):03}"] = node
            return name(key)
        if node.kind == "^" and not names(node.args[1]):
            return Node("^", (rewrite(node.args[0], generalise), node.args[1]))
        return None

    return rewrite(tree, generalise), constants
