"""The exercise's checked syntax trees, written for Octave."""

from functools import reduce
from typing import Any

_OPERATORS = {"+": "+", "-": "-", "*": ".*", "/": "./"}


def written(formula: list[Any], variables: list[str]) -> str:
    """In `x`, which holds all the variables. A list is a column, and a list of lists a matrix."""
    if not isinstance(formula[0], str):
        rows = (row if not isinstance(row[0], str) else [row] for row in formula)
        texts = (", ".join(written(each, variables) for each in row) for row in rows)
        return f"[{'; '.join(texts)}]"
    kind, arguments, text = formula
    if kind == "name":
        return "x" if len(variables) == 1 else f"x({variables.index(text) + 1})"
    if not arguments:
        return repr(float(text)) if kind == "number" else "exp(1)" if text == "e" else text
    parts = [written(argument, variables) for argument in arguments]
    if kind == "neg":
        return f"(-{parts[0]})"
    if kind == "call" and text in ("min", "max"):
        return reduce(lambda inner, part: f"{text}({part},{inner})", reversed(parts))
    if kind == "call" and text == "log" and parts[1:]:
        return f"(log({parts[0]})./log({parts[1]}))"
    if kind == "call":
        return f"{text}({','.join(parts)})"
    if kind in _OPERATORS:
        return f"({parts[0]}{_OPERATORS[kind]}{parts[1]})"
    if arguments[1][0] == "number" and arguments[1][2].isdigit():
        return f"({parts[0]}.^{parts[1]})"
    return f"itergrade_power({parts[0]},{parts[1]})"


# As on a calculator, (-8)^(1/3) is -2.
POWER = """
function y = itergrade_power(base, exponent)
  y = base .^ exponent;
  if ~isreal(y) && isscalar(exponent)
    [top, bottom] = rat(exponent, 1e-12);
    if mod(bottom, 2), y = abs(base) .^ exponent .* sign(base) .^ mod(top, 2); end
  end
end"""
