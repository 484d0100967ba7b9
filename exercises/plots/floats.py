"""A problem's functions in floats. A curve needs many values, and few digits of each."""

import math
import operator
from collections.abc import Callable, Iterable, Sequence

from ...reference import Problem
from ...reference.expressions import Node, constant, rational

_Part = Callable[[Sequence[float]], float]

_OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}
_NOT_IN_MATH = {"neg": operator.neg, "abs": abs, "sign": lambda x: (x > 0) - (x < 0)}


def in_floats(problem: Problem, name: str) -> Callable[..., float]:
    """The function `name`, such as `f` or `df`. It gives nan where it has no value."""
    whole = _compile(problem.functions.tree(name), problem.variables)

    def function(*point: float) -> float:
        try:
            return whole(point)
        except (ArithmeticError, ValueError):
            return math.nan

    return function


def line_of(problem: Problem) -> Iterable[list[float]]:
    """The start and the direction of a search."""
    return ([float(constant(x)) for x in problem.inputs[key]] for key in ("x0", "direction"))


def _compile(tree: Node, variables: tuple[str, ...]) -> _Part:
    if tree.kind == "name":
        return operator.itemgetter(variables.index(tree.text))
    if not tree.args:
        value = float(tree.text) if tree.kind == "number" else getattr(math, tree.text)
        return lambda point: value
    parts = [_compile(arg, variables) for arg in tree.args]
    left, right = parts[0], parts[-1]
    if len(parts) == 1:
        unary = _NOT_IN_MATH.get(tree.text or tree.kind) or getattr(math, tree.text)
        return lambda point: unary(left(point))
    binary = _OPERATORS[tree.kind]
    if tree.kind == "^" and (power := rational(tree.args[1])) and power.denominator % 2:
        # As in the trace, an odd root of a negative number is real.
        exponent, sign = float(power), -1 if power.numerator % 2 else 1
        if power.denominator == 1:
            return lambda point: left(point) ** exponent
        return lambda point: x**exponent if (x := left(point)) >= 0 else sign * (-x) ** exponent
    if tree.args[0].kind == "number":
        coefficient = left(())
        return lambda point: binary(coefficient, right(point))
    return lambda point: binary(left(point), right(point))
