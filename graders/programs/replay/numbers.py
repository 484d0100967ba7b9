"""The values on a program's sheet, and how far the program's own may honestly lie from them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from ....reference import Ended
from ....reference.engine.formula import Formula
from ....reference.expressions import walk
from ...work import Place
from ..inside.arithmetic import Evaluator, evaluator
from .points import Vector

NOISE = 1e-12
"""What rounding in floats may add up to, as a share of the numbers involved."""
_LARGEST_SHARE = 0.15


@dataclass(slots=True, eq=False)
class Number:
    value: float
    slack: float = 0
    """How far the program's own may be from it."""
    place: Place | None = None
    kind: str = ""
    """`point`, `value` for a function's, `constant`, `stride` for a line search's, or none."""
    stride: float = math.inf
    """For a new point, its distance from the nearest of those that it was worked out from."""
    source: "tuple[list[Formula], Mapping[str, Number]] | None" = None
    unmet: "Need | None" = None
    """The evaluation that this value comes from, if the program never made it."""

    @property
    def reach(self) -> float:
        """How far from it to look for the program's own, without finding an old point instead."""
        return min(self.slack, _LARGEST_SHARE * self.stride)

    @property
    def is_blurred(self) -> bool:
        """Whether the honest error has grown so large that the point tells nothing."""
        return self.slack > self.reach


@dataclass(frozen=True, slots=True)
class Need:
    """An evaluation that the method makes."""

    role: str
    order: int
    at: Vector
    number: Number
    """The point, or the one from which it is offset."""
    row: int


def evaluate(formula: Formula, names: Mapping[str, Any]) -> float:
    try:
        value = _evaluator(formula)(names)
    except ZeroDivisionError:
        raise Ended("zero-denominator") from None
    except (ValueError, OverflowError):
        raise Ended("undefined") from None
    if not math.isfinite(value):
        raise Ended("diverged")
    return value


def least_denominator(formula: Formula, names: Mapping[str, Any]) -> float:
    return min(abs(denominator(names)) for denominator in _denominators(formula))


def is_close(test: Formula, inputs: Mapping[str, Number], names: dict[str, Any]) -> bool:
    """Whether the slack in the inputs leaves a comparison open."""
    margin, doubt = evaluate(test, names), 0.0
    for name in test.names:
        if slack := inputs[name].slack:
            doubt += abs(evaluate(test, names | {name: names[name] + slack}) - margin)
    return abs(margin) <= doubt


@cache
def _evaluator(formula: Formula) -> Evaluator:
    return evaluator(formula.tree)


@cache
def _denominators(formula: Formula) -> list[Evaluator]:
    divisors = (node.args[1] for node in walk(formula.tree) if node.kind == "/")
    return [evaluator(divisor) for divisor in divisors if divisor.kind != "number"]
