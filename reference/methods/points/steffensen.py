"""Steffensen's method: two fixed-point steps, then Aitken's. Two values of g a row; order 2."""

from collections.abc import Iterable

from ...engine import Problem, Sheet, Token, WrongRule
from ..bases.extrapolating import EXTRAPOLATED, ROUTES, wrong_extrapolations
from ..bases.moving import Row
from .fixed_point import FixedPoint

STATED = "x_next = x_k - (gx - x_k)^2/(ggx - 2*gx + x_k)"


class Steffensen(FixedPoint):
    name = "steffensen"
    title = "Steffensen's method"
    keywords = "steffens стеффенс"
    example = {"g": "3/(1 + x^2) + 0.5", "x0": 0.5, "stop": {"iterations": 2}}

    def values(self, problem: Problem) -> dict[str, str]:
        return {"gx": "g(x)", "ggx": "g(gx)"}

    def residual(self, problem: Problem) -> tuple[str, tuple[str, ...]]:
        return "gx - x", ("gx",)

    def advance(self, sheet: Sheet, rows: list[Row]) -> Token:
        p, q, r = rows[-1].values()
        return sheet.cell("x", EXTRAPOLATED, *ROUTES, p=p, q=q, r=r)

    def rule(self, problem: Problem) -> list[str]:
        return [f"Start from `x_first = @x0`. Work out `gx` and `ggx`, and take `{STATED}`."]

    def symbols(self, problem: Problem) -> dict[str, str]:
        return {"ggx": f"g(g({problem.labels.get('x', problem.variables[0])}))"}

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        return wrong_extrapolations(f"The next point is `{STATED}`.")


METHOD = Steffensen()
