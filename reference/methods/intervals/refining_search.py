"""Refining search: a global method for f with a bounded slope, which need not be unimodal."""

from collections.abc import Iterable
from functools import partial
from itertools import compress, count, pairwise

from ...analysis import preconditions
from ...engine import INTERVAL, Input, Method, Problem, Sheet, Token, Trace, WrongRule
from ...expressions import Node, constant
from ..bases.settling import stop_on_count
from ..bases.shrinking import better

MAX_CELLS = 4000
_SLACK = "h*lipschitz/2"


class RefiningSearch(Method):
    name = "refining-search"
    title = "refining search"
    inputs = (
        INTERVAL,
        Input("n", "count", "the number of cells in the first row"),
        Input("lipschitz", "positive", "a bound M on |f'|"),
    )
    stops = ("width",)
    compares = True
    counts = ("kept",)
    picture = "samples"
    example = {
        "f": "sin(x) + sin(10x/3)",
        "interval": [2.7, 7.5],
        "n": 6,
        "lipschitz": 4.4,
        "stop": {"iterations": 3},
    }

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return ("h", "x", "fx", "bound", "kept")

    def run(self, sheet: Sheet) -> None:
        problem = sheet.problem
        bound, keeps = _formulas(problem)
        parts = problem.inputs["n"]
        cells = list(range(parts))
        values: dict[int, Token] = {}
        h = best = None
        while True:
            sheet.next_row()
            grid = {"parts": sheet.whole(parts)}
            h = (
                sheet.cell("h", "h/2", "(b - a)/parts", h=h, **grid)
                if h
                else sheet.cell("h", "(b - a)/n")
            )
            for i in sorted({*cells, *(cell + 1 for cell in cells)} - values.keys()):
                point = sheet.cell("sample", "a + i*(b - a)/parts", i=sheet.whole(i), **grid)
                values[i] = sheet.cell("f_sample", "f(sample)", sample=point)
                test = f"f_sample {better(problem)} fx"
                if best:
                    sheet.shows("x", point, best[0])
                if not best or sheet.decide(
                    test, f_sample=values[i], fx=best[1], yes="it is the best so far"
                ):
                    best = point, values[i]
            assert best
            x = sheet.copy("x", best[0])
            best = x, sheet.copy("fx", best[1], "f(x)", x=x)
            row = {"fx": best[1], "h": h}
            sheet.result(x=x, fx=best[1], bound=sheet.cell("bound", bound, **row))
            ends = [{"left": values[cell], "right": values[cell + 1], **row} for cell in cells]
            kept = sheet.decide_each("kept", keeps, ends, "keep this cell", "drop this cell")
            cells = list(compress(cells, kept))
            sheet.copy("kept", sheet.whole(len(cells)))
            if "width" in problem.stop:
                sheet.stop("width", "h <= width", h=h)
            stop_on_count(sheet)
            if 2 * len(cells) > MAX_CELLS:
                sheet.stop("limit")
            values = {2 * i: value for i, value in values.items()}
            cells, parts = [2 * cell + half for cell in cells for half in (0, 1)], 2 * parts

    def rule(self, problem: Problem) -> list[str]:
        bound, keeps = _formulas(problem)
        return [
            "The slope is bounded: `abs(df(x)) <= lipschitz = @lipschitz`. Divide the interval "
            "into `n = @n` cells of width `h`, and work out `f` at the ends of every cell.",
            f"In each row, `x` is the best point sampled so far, and `bound = {bound}`.",
            f"Keep each cell with `{keeps}`, where `left` and `right` are the values at its ends, "
            "and enter the number kept. Halve the kept cells for the next row.",
        ]

    def stop_words(self, problem: Problem) -> dict[str, str]:
        return {"width": "after the row in which `h <= @width`"}

    def warnings(self, trace: Trace) -> Iterable[str]:
        problem = trace.problem.worked
        yield from preconditions.defined(problem)
        points = [(x, problem.functions.at("f", x)) for x in preconditions.grid(problem)]
        known = [(x, value) for x, value in points if value is not None]
        slope = max((abs((v - u) / (y - x)) for (x, u), (y, v) in pairwise(known)), default=0)
        if slope * 999_999 > problem.number("lipschitz") * 1_000_000:
            yield f"lipschitz is no bound on the slope, which reaches {slope:.4g}."
        yield from preconditions.failure(trace)

    def rows_to_reach(self, problem: Problem, width: Node) -> int:
        reached = partial(problem.holds, "(b - a)/(n*2^cuts) <= target", target=constant(width))
        return 1 + next(cuts for cuts in count() if reached(cuts=cuts))

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        bound, keeps = _formulas(problem)
        advice = f"Take `bound = {bound}`."
        whole = {text: text.replace(_SLACK, "h*lipschitz") for text in (bound, keeps)}
        for formulas in (whole, {bound: whole[bound]}):
            yield WrongRule("wrong-ratio", f"You left out the half. {advice}", formulas)
        turned = f"fx {'-' if problem.goal == 'maximize' else '+'} {_SLACK}"
        yield WrongRule("step-sign", f"Your bound is on the wrong side. {advice}", {bound: turned})


def _formulas(problem: Problem) -> tuple[str, str]:
    if problem.goal == "maximize":
        return f"fx + {_SLACK}", f"max(left, right) >= fx - {_SLACK}"
    return f"fx - {_SLACK}", f"min(left, right) <= fx + {_SLACK}"


METHOD = RefiningSearch()
