"""The course's own labels, as plain text for a picture."""

import re

from ....reference import Problem

_LOWERED = str.maketrans("0123456789+-aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ")
_INDEX = re.compile(r"_\{?([0-9aehi-pr-vx])\}?(?![A-Za-z])|(?<=[^\W\d_])(\d)")


def symbol(problem: Problem, name: str) -> str:
    """A column or a function: x₁ for `x1`, f′ for `df`, cₖ for a column labelled c_k."""
    return typeset(problem.notation.symbol(name))


def typeset(label: str) -> str:
    text = label.replace("''", "″").replace("'", "′")
    return _INDEX.sub(lambda found: (found[1] or found[2]).translate(_LOWERED), text)


def iterate(problem: Problem, k: int) -> str:
    """The point x of row k, as in x₂."""
    letter = problem.notation.symbols["x"].partition("_")[0]
    return letter + str(k).translate(_LOWERED)


def applied(problem: Problem, name: str) -> str:
    """A function with its variables, as in f′(x)."""
    return f"{symbol(problem, name)}({typeset(', '.join(problem.variables))})"
