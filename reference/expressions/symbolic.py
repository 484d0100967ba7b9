"""The bridge to sympy, for derivatives and closed forms. Importing it costs half a second."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any

import sympy

from .elementary import FUNCTIONS
from .tree import Node, call, name, number


# sympy's own Abs and sign bring in real and imaginary parts where it cannot prove a value real.
class _Sign(sympy.Function):
    def fdiff(self, argindex: int = 1) -> Any:
        return sympy.S.Zero


class _Abs(sympy.Function):
    def fdiff(self, argindex: int = 1) -> Any:
        return _Sign(self.args[0])


class _Log10(sympy.Function):
    def fdiff(self, argindex: int = 1) -> Any:
        argument: Any = self.args[0]
        return 1 / (argument * sympy.log(10))


_REAL = {"abs": _Abs, "sign": _Sign, "log10": _Log10}
_ORDINARY = {"abs": sympy.Abs, "log10": lambda x: sympy.log(x, 10)}
_NAMES = {"_Abs": "abs", "Abs": "abs", "_Sign": "sign", "_Log10": "log10"}


def to_sympy(
    tree: Node,
    values: Mapping[str, Any] | None = None,
    functions: Mapping[str, Callable[..., Any]] = _ORDINARY,
) -> Any:
    """The sympy expression, in real symbols, with `values` for the names and calls it holds."""
    values = values or {}
    args = [to_sympy(arg, values, functions) for arg in tree.args]
    match tree.kind:
        case "number":
            return sympy.Rational(*Fraction(tree.text).as_integer_ratio())
        case "constant":
            return sympy.pi if tree.text == "pi" else sympy.E
        case "name":
            return values[tree.text] if tree.text in values else sympy.Symbol(tree.text, real=True)
        case "call" if tree.text in FUNCTIONS:
            return (functions.get(tree.text) or getattr(sympy, tree.text))(*args)
        case "call":
            return values[tree.text](*args)
        case "neg":
            return -args[0]
        case "+":
            return args[0] + args[1]
        case "-":
            return args[0] - args[1]
        case "*":
            return args[0] * args[1]
        case "/":
            return args[0] / args[1]
    return args[0] ** args[1]


def from_sympy(expression: Any) -> Node:
    """The tree of a real sympy expression. A ValueError if it holds anything else."""
    if expression.is_Rational:
        return number(Fraction(int(expression.p), int(expression.q)))
    if expression.is_Symbol:
        return name(expression.name)
    if expression in (sympy.pi, sympy.E):
        return Node("constant", text="pi" if expression == sympy.pi else "e")
    if expression.is_Add:
        return _chain("+", sorted(expression.as_ordered_terms(), key=_is_coefficient))
    if expression.is_Mul:
        return _chain("*", expression.as_ordered_factors())
    if expression.is_Pow:
        base, exponent = expression.args
        if exponent.is_Rational and exponent < 0:
            return Node("/", (number(1), _raised(base, -exponent)))
        return _raised(base, exponent)
    function = _NAMES.get(kind := type(expression).__name__, kind)
    if function not in FUNCTIONS:
        raise ValueError(f"{kind} is not an elementary real function")
    return call(function, from_sympy(expression.args[0]))


@lru_cache(maxsize=1024)
def differentiate(tree: Node, variable: str) -> Node:
    expression = to_sympy(tree, functions=_REAL)
    return from_sympy(expression.diff(sympy.Symbol(variable, real=True)))


@lru_cache(maxsize=256)
def over_one_denominator(tree: Node) -> Node:
    """The expression as one fraction in exponentials, where terms that cancel are gone."""
    expression = to_sympy(tree, functions=_REAL)
    hyperbolic = [sympy.sinh, sympy.cosh, sympy.tanh]
    top, bottom = sympy.fraction(sympy.together(expression.rewrite(hyperbolic, sympy.exp)))
    if any(p.exp.is_Integer and p.exp > 8 for p in top.atoms(sympy.Pow)) or top.count_ops() > 200:
        return tree
    return Node("/", (from_sympy(sympy.expand(top)), from_sympy(bottom)))


def _is_coefficient(term: Any) -> bool:
    return all(symbol.name.startswith("#") for symbol in term.free_symbols)


def _chain(kind: str, parts: list[Any]) -> Node:
    return reduce(lambda left, right: Node(kind, (left, right)), map(from_sympy, parts))


def _raised(base: Any, exponent: Any) -> Node:
    if exponent == 1:
        return from_sympy(base)
    if exponent == sympy.S.Half:
        return call("sqrt", from_sympy(base))
    return Node("^", (from_sympy(base), from_sympy(exponent)))
