"""What the methods that choose a direction from the gradient have in common."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import partial
from typing import Any

from ...engine import Problem, Sheet, Trace, Vector, WrongRule
from .best_step import SEARCH, check_first_search, line_step, lost_directions
from .iterating import EUCLIDEAN, POINT, Iterating, each


class Descending(Iterating):
    goals = ("minimize", "maximize")
    picture = "contours"
    norm = EUCLIDEAN
    residual = r"\nabla f"

    def gradient(self, sheet: Sheet, x: Vector) -> Vector:
        g = sheet.vector(each("g", sheet.problem), "grad(x)", x=x)
        self.stop_on_residual(sheet, g)
        return g

    def vectors(self, problem: Problem) -> dict[str, tuple[str, ...]]:
        own = {"g|df.*|grad.*": each("g", problem), "[dsp]|.*dir.*": each("d", problem)}
        return super().vectors(problem) | own

    def conclude(self, trace: Trace, found: Mapping[str, Any]) -> dict[str, Any]:
        return {"fx": trace.problem.functions.at("f", *(x.number for x in trace.found["x"]))}


class Searching(Descending):
    """Searches along each direction."""

    inputs = (POINT, SEARCH)

    def stop_on_residual(self, sheet: Sheet, r: Vector) -> None:
        # Each further row would multiply the digits that an exact search has to find.
        sheet.stop("exact", "norm(g) <= 10^(-30)", g=r)
        super().stop_on_residual(sheet, r)

    def search(self, sheet: Sheet, x: Vector, d: Vector) -> Vector:
        """Finish the row, and begin the next with the best point along d."""
        step = sheet.cell("step", "line_step(x, d)", x=x, d=d)
        sheet.cell("fx", "f(x)", x=x)
        return self.move(sheet, x, "x + stride*d", stride=step, d=d)

    def own_functions(self, problem: Problem) -> dict[str, Any]:
        return {"line_step": partial(line_step, problem)}

    def check(self, problem: Problem) -> None:
        check_first_search(problem)

    def fragile(self, trace: Trace, unit: Decimal) -> Iterable[tuple[str, int, str]]:
        return lost_directions(trace, unit, "the direction")

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        message = "You subtracted the step. The next point is the old one plus `step` times d."
        yield WrongRule("step-sign", message, {"x + stride*d": "x - stride*d"})


def downhill(problem: Problem) -> str:
    """The sign before a gradient that makes it lead towards the goal."""
    return "" if problem.goal == "maximize" else "-"
