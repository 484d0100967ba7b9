"""The bounding phase: go downhill with a doubling step until f rises. One value of f a row."""

from collections.abc import Iterable

from ...engine import START, Input, Problem, Sheet, WrongRule
from ..bases.settling import Fallible, stop_on_count
from ..bases.shrinking import better

STRIDE = "x + 2^j*delta"


class BoundingPhase(Fallible):
    name = "bounding-phase"
    title = "the bounding phase method"
    keywords = "bound swann"
    inputs = (START, Input("delta", "nonzero", "the first step"))
    needs_stop = False
    compares = True
    first_index = 0
    start_rows = 1
    picture = "samples"
    example = {"f": "x^2 + 54/x", "x0": 0.6, "delta": 0.25}

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return ("x", "fx")

    def run(self, sheet: Sheet) -> None:
        beats = better(sheet.problem)
        sheet.next_row()
        x = [sheet.given("x0", "x")]
        sheet.iterate(x[0])
        fx = sheet.cell("fx", "f(x)", x=x[0])
        sheet.result(x=x[0])
        ends = sheet.cell("below", "x0 - abs(delta)"), sheet.cell("above", "x0 + abs(delta)")
        sheet.result(x=x[0], interval=ends)
        best = "max" if beats == ">" else "min"
        test = f"fx {beats}= {best}(f(x0 - delta), f(x0 + delta))"
        sheet.stop("bracketed", test, fx=fx)
        test = f"f(x0 + delta) {beats}= f(x0 - delta)"
        onward = sheet.decide(test, yes="keep the sign of `delta`", no="turn `delta` round")
        delta = sheet.given("delta") if onward else sheet.cell("delta", "-delta")
        order = 1 if onward == (sheet.problem.number("delta") > 0) else -1
        while True:
            sheet.next_row()
            x.append(sheet.cell("x", STRIDE, x=x[-1], j=sheet.whole(sheet.row - 2), delta=delta))
            sheet.result(x=x[-1])
            sheet.iterate(x[-1], delta)
            before, fx = fx, sheet.cell("fx", "f(x)", x=x[-1])
            # Only a slip makes the first step end the run, with the start's other neighbour.
            behind = x[-3] if len(x) > 2 else ends[::order][0]
            sheet.result(x=x[-2], interval=(behind, x[-1])[::order])
            sheet.stop("bracketed", f"f_prev {beats}= fx", f_prev=before, fx=fx)
            sheet.result(x=x[-1])
            stop_on_count(sheet)

    def rule(self, problem: Problem) -> list[str]:
        way, goes = ("uphill", "rising") if problem.goal == "maximize" else ("downhill", "falling")
        return [
            f"Start from `x_first = @x0` with `delta = @delta`, and give `delta` "
            f"the sign that goes {way}. If neither does, stop: "
            "`x_first - delta` and `x_first + delta` are the bracket.",
            "Step by `delta`, then by `2*delta`, `4*delta` and so on, "
            f"until `f` stops {goes}. The last point and the one two before it are the bracket.",
        ]

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        advice = "Each step starts at the newest point and is twice the one before."
        steps = ("x + delta", "x + 2^(j + 1)*delta", "x + (j + 1)*delta", "x + 3^j*delta")
        for wrong in steps:
            yield WrongRule(
                "wrong-ratio", f"Your steps have the wrong size. {advice}", {STRIDE: wrong}
            )
        for wrong in ("x0 + 2^j*delta", "2^j*delta"):
            yield WrongRule(
                "missing-offset", f"You stepped from the wrong point. {advice}", {STRIDE: wrong}
            )


METHOD = BoundingPhase()
