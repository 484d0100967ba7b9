"""Golden section search: one new value of f a row, and the width shrinks by 0.618."""

from collections.abc import Iterable
from functools import partial

from ....files.errors import InputError
from ...engine import INTERVAL, Input, Problem, Sheet, WrongRule
from ...expressions import Node, to_python
from ..bases.section import PLACE, REUSE, TWO_POINT_BOOKS, missing_offset, narrow, place
from ..bases.shrinking import Shrinking, cut, cuts_to_reach, open_row, two_point_rule
from .fibonacci import borrowed_ratios

GOLDEN = "(3 - sqrt(5))/2"

# Some books take each distance from the first width, not from the row's own.
# Others write 0.618 squared for 0.382.
_DISTANCES = ("r*(1 - r)^cuts*(b0 - a0)", "(1 - r)^(cuts + 2)*(b0 - a0)", "(1 - r)^2*(b - a)")
_ROUTES = {
    column: (PLACE[column], *(f"{end} {distance}" for distance in _DISTANCES))
    for column, end in {"x1": "a +", "x2": "b -"}.items()
}
_WRONG_RATIOS = {"1/3": "thirds", "0.32": "0.68", "0.4": "0.6", "1/4": "quarters"}
_WRONG_RATIOS |= {"0.38": "0.62", "0.39": "0.61", "0.319": "0.681", "3/8": "5/8", "0.3": "0.7"}


class Golden(Shrinking):
    name = "golden"
    title = "golden section search"
    keywords = "golden gold gss aure dorad zolot schnitt золот złot 黄金"
    aliases = ("golden-section",)
    books = TWO_POINT_BOOKS
    stops = ("width", "percent", "error")
    stated = {"ratio": None}
    rounded_ratio = ("0.618", "the square root of 5")
    inputs = (
        INTERVAL,
        Input("ratio", "positive", "a rounded ratio to use, such as 0.618", required=False),
    )
    example = {"f": "x^4 - 14x^3 + 60x^2 - 70x", "interval": [0, 2], "stop": {"width": 0.2}}

    def run(self, sheet: Sheet, ratios: tuple[str, ...] = ()) -> None:
        r = sheet.constant("r", *(ratios or (_ratio(sheet.problem), GOLDEN, "1 - 1/1.618")))
        a = b = survivor = None
        start = {"a0": sheet.given("a"), "b0": sheet.given("b")}
        while True:
            a, b = open_row(sheet, a, b)
            cuts = sheet.whole(sheet.row - 1)
            points = place(sheet, _ROUTES, survivor, a=a, b=b, r=r, cuts=cuts, **start)
            ends = {"a": a, "b": b}
            a, b, survivor = narrow(sheet, a, b, points)
            if "percent" in sheet.problem.stop:
                sheet.result(interval=(a, b))
                test = "100*r*(b - a) < percent*abs(x_opt)"
                sheet.stop("percent", test, r=r, x_opt=survivor.x, **ends)
            cut(sheet, a, b)

    def rule(self, problem: Problem) -> list[str]:
        ratio = f"`r = {_ratio(problem)}`" + ", about 0.381966" * ("ratio" not in problem.inputs)
        points = f"Take `x1 = {PLACE['x1']}` and `x2 = {PLACE['x2']}`, with {ratio}."
        return [points, two_point_rule(problem), REUSE]

    def stop_words(self, problem: Problem) -> dict[str, str]:
        percent = (
            "after the row in which `100*r*(b - a)/abs(x_opt)` is below `@percent` per cent, "
            "where `x_opt` is the better inner point"
        )
        return super().stop_words(problem) | {"percent": percent}

    def check(self, problem: Problem) -> None:
        if "ratio" in problem.inputs and not 0 < abs(2 * problem.number("ratio") - 1) < 1:
            remedy = "Give a ratio between 0.5 and 1, such as 0.618."
            raise InputError("this ratio leaves no two inner points", remedy, place="ratio")

    def rows_to_reach(self, problem: Problem, width: Node) -> int:
        return cuts_to_reach(problem, width, f"1 - ({_ratio(problem)})")

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        yield from missing_offset()
        advice = f"Use `r = {_ratio(problem)}`, to at least three digits."
        for ratio, words in _WRONG_RATIOS.items():
            run = partial(self.run, ratios=(ratio,))
            yield WrongRule("wrong-ratio", f"You placed the points by {words}. {advice}", run=run)
        for run in borrowed_ratios(problem):
            yield WrongRule("wrong-ratio", f"You used Fibonacci ratios. {advice}", run=run)


def _ratio(problem: Problem) -> str:
    if "ratio" not in problem.inputs:
        return GOLDEN
    ratio = to_python(problem.inputs["ratio"])
    return f"1 - ({ratio})" if 2 * problem.number("ratio") > 1 else ratio


METHOD = Golden()
