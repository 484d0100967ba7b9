"""Derivatives, taken by sympy once for all the variants of a family."""

from .prepared import differentiate
from .tidying import tidy
from .tree import Node, name, names, number, rewrite, substitute


def derivative(tree: Node, variable: str = "x") -> Node:
    """The derivative, term by term in the order written."""
    return tidy(_termwise(tree, variable))


def _termwise(tree: Node, variable: str) -> Node:
    if tree.kind in ("+", "-", "neg"):
        return Node(tree.kind, tuple(_termwise(arg, variable) for arg in tree.args))
    if variable not in names(tree):
        return number(0)
    shape, constants = shape_of(tree)
    return substitute(differentiate(shape, variable), constants)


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
