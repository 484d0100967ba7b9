"""Aitken's process: extrapolate a fixed-point iteration, which itself goes on unchanged."""

from collections.abc import Iterable

from ....files.errors import InputError
from ...engine import START, Problem, Sheet, WrongRule
from ..bases.extrapolating import EXTRAPOLATED, ROUTES, wrong_extrapolations
from ..bases.settling import Fallible, stop_on_count


class Aitken(Fallible):
    name = "aitken"
    title = "Aitken's process"
    keywords = "aitken эйткен"
    function_key = "g"
    inputs = (START,)
    stops = ("step",)
    goals = ("root", "minimize", "maximize")
    first_index = 0
    start_rows = 1
    picture = "cobweb"
    sought = "the last accelerated value"
    last_row = ""
    example = {"g": "cos(x)", "x0": 0.2, "stop": {"iterations": 5}}

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return ("x", "accelerated")

    def run(self, sheet: Sheet) -> None:
        sheet.next_row()
        terms, last = [sheet.given("x0", "x")], None
        while True:
            sheet.result(x=terms[-1])
            sheet.iterate(terms[-1])
            if len(terms) > 2:
                p, q, r = terms[-3:]
                sheet.stop("exact", "r - q == 0", q=q, r=r)
                new = sheet.cell("accelerated", EXTRAPOLATED, *ROUTES, p=p, q=q, r=r)
                sheet.result(x=new)
                if last is not None and "step" in sheet.problem.stop:
                    sheet.stop("step", "abs(new - last) < step", new=new, last=last)
                last = new
            stop_on_count(sheet)
            sheet.next_row()
            terms.append(sheet.cell("x", "g(x)", x=terms[-1]))

    def rule(self, problem: Problem) -> list[str]:
        return [
            "Start from `x_first = @x0` and take `x_next = g(x_k)`. From the third row on, also "
            f"give `accelerated = {EXTRAPOLATED}`, where `p`, `q` and `r` are the last three "
            "iterates, and `r` is the row's own. The iteration goes on from `r`."
        ]

    def stop_words(self, problem: Problem) -> dict[str, str]:
        return {"step": "as soon as two successive accelerated values differ by less than `@step`"}

    def check(self, problem: Problem) -> None:
        if problem.iterations == 1:
            raise InputError("one iteration leaves nothing to accelerate", "Give 2.", place="stop")

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        return wrong_extrapolations(f"From three iterates p, q and r, take `{EXTRAPOLATED}`.")


METHOD = Aitken()
