"""A problem's function and its derivatives, under the names that formulas use."""

from collections.abc import Callable, Mapping
from decimal import Decimal, Overflow
from functools import cached_property, reduce
from math import isqrt

from ..expressions import Node, derivative, evaluator, number, walk
from ..expressions.prepared import over_one_denominator
from .outcome import Ended

Function = Callable[..., Decimal]
Change = Callable[[str, Node], Node]

SYSTEM = "system"
"""The function of a system of equations is a call of this name, with an argument for each."""

_ORDERS = ("f", "df", "d2f")
_EXPONENTIAL = ("exp", "sinh", "cosh", "tanh")
_LOGARITHMIC = ("log", "log10", "acosh", "atanh")


def _determinant(*entries: Decimal) -> Decimal:
    """Of the square matrix that has these entries, row by row."""
    size, product = isqrt(len(entries)), Decimal(1)
    rows = [list(entries[n * size : (n + 1) * size]) for n in range(size)]
    while rows and product:
        n = max(range(len(rows)), key=lambda n: abs(rows[n][0]))
        pivot, *others = rows.pop(n)
        product *= -pivot if n % 2 else pivot
        if pivot:
            rows = [
                [x - row[0] / pivot * y for x, y in zip(row[1:], others, strict=True)]
                for row in rows
            ]
    return product


ARITHMETIC: dict[str, Function] = {
    "min": min,
    "max": max,
    "det": _determinant,
    "largest": lambda *values: max(values, key=abs),
}
"""The functions that any formula may call, and that have nothing to do with the problem's."""


def equations_in(tree: Node) -> tuple[Node, ...]:
    """None if the function is not that of a system."""
    return tree.args if tree.text == SYSTEM else ()


class Functions:
    """`functions["df"](x)` is f'(x) at the precision in force. Derivatives are taken on demand.

    - `f`, `df`, `d2f`: what the table shows. That is f squared where comparisons seek a root.
    - `g`, `dg`: what is driven to zero, which is f for a root and f' otherwise.
    - `partial1`, `partial2`, ...: the gradient, in several variables. `partial1_2` is an entry of
      the Hessian.
    - `equation1`, `equation1_2`: a system's function, and an entry of the Jacobian.

    Where a function has no value, calling it raises `Ended`.
    """

    def __init__(
        self,
        written: Node,
        variables: tuple[str, ...],
        is_root: bool,
        is_squared: bool = False,
        own: Mapping[str, Function | Node] | None = None,
    ) -> None:
        self.written = written
        self.variables = variables
        self.is_root = is_root
        self.is_squared = is_squared
        self._own = {**ARITHMETIC, **(own or {})}
        self.stated = {name: each for name, each in self._own.items() if isinstance(each, Node)}
        """The formulas that the task gives beside f. Each is in the first variable alone."""
        self._functions = {k: each for k, each in self._own.items() if not isinstance(each, Node)}
        self._trees: dict[str, Node] = {}
        self._derive: Callable[[str], Node] | None = None

    @cached_property
    def has_narrower_domain(self) -> bool:
        """Whether the formula of a derivative may have a value where f has none."""
        return any(node.text in _LOGARITHMIC for node in walk(self.written))

    @cached_property
    def size(self) -> int:
        """The number of nodes in f as it is written."""
        return sum(1 for _ in walk(self.written))

    def __getitem__(self, name: str) -> Function:
        if (function := self._functions.get(name)) is None:
            function = self._functions[name] = self._compile(name)
        return function

    def at(self, name: str, *point: Decimal) -> Decimal | None:
        """The value, or None where there is none."""
        try:
            return self[name](*point)
        except Ended:
            return None

    def tree(self, name: str) -> Node:
        if name not in self._trees:
            self._trees[name] = (self._derive or self._derived)(name)
        return self._trees[name]

    def order(self, name: str) -> str:
        """Which of f, df and d2f a call of `name` counts as. Empty if it is none of them."""
        if name in _ORDERS:
            return name
        if name in ("g", "dg"):
            return _ORDERS[(name == "dg") + (not self.is_root)]
        if name.startswith(("partial", "equation")):
            return _ORDERS[name.startswith("partial") + ("_" in name)]
        return ""

    def changed(self, change: Change) -> "Functions":
        """The functions as someone else computes them. `change` gets each name and its tree."""
        other = Functions(self.written, self.variables, self.is_root, self.is_squared, self._own)
        other._derive = lambda name: change(name, self.tree(name))
        return other

    def _derived(self, name: str) -> Node:
        if name in self.stated:
            return self.stated[name]
        if name == "f" and (equations := equations_in(self.written)):
            squares = (Node("^", (each, number(2))) for each in equations)
            return reduce(lambda total, square: Node("+", (total, square)), squares)
        if name == "f":
            return Node("^", (self.written, number(2))) if self.is_squared else self.written
        if name == "g" and self.is_root:
            return self.written
        if name in ("g", "dg"):
            return self.tree(self.order(name))
        if "_" in name:
            first, _, place = name.partition("_")
            return derivative(self.tree(first), self.variables[int(place) - 1])
        if name.startswith("equation"):
            if not (equations := equations_in(self.written)):
                raise ValueError("the function is not that of a system")
            return equations[int(name.removeprefix("equation")) - 1]
        if name.startswith("partial"):
            return derivative(self.tree("f"), self.variables[int(name.removeprefix("partial")) - 1])
        return derivative(self.tree(_ORDERS[_ORDERS.index(name) - 1]), self.variables[0])

    def _compile(self, name: str) -> Function:
        tree, variables = self.tree(name), self.variables[: 1 if name in self.stated else None]
        evaluate = evaluator(tree)

        def function(*point: Decimal) -> Decimal:
            values = dict(zip(variables, point, strict=True))
            try:
                value = evaluate(values)
                if not value and max(map(abs, point)) > 10 and _may_cancel(tree):
                    return _uncancelled(tree, values)
            except Overflow:
                raise Ended("diverged") from None
            except ArithmeticError:
                raise Ended("undefined") from None
            return value

        return function


def _may_cancel(tree: Node) -> bool:
    return any(node.text in _EXPONENTIAL for node in walk(tree))


def _uncancelled(tree: Node, values: Mapping[str, Decimal]) -> Decimal:
    """Far out, 1 - tanh(x)^2 cancels to a false zero at any precision that can be afforded."""
    try:
        return evaluator(over_one_denominator(tree))(values)
    except (ValueError, Overflow):
        return Decimal(0)
