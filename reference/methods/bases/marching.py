"""What the one-step methods for y' = f(t, y) have in common."""

import re
from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from typing import ClassVar

from ...engine import Input, Problem, Sheet, Token, WrongRule
from ...expressions import Node, label_tex, number, to_tex, to_text
from .settling import Fallible, stop_on_count

SLOPE = "f(t, y)"
_FINER = 50


class Marching(Fallible):
    """Row k holds t and y, and the stages from which the next y follows."""

    inputs = (
        Input("t0", "number", "the initial time"),
        Input("y0", "number", "the initial value"),
        Input("h", "nonzero", "the step size"),
    )
    several_variables = True
    variables = ("t", "y")
    goals = ("root",)
    first_index = 0
    start_rows = 1
    picture = "slopes"
    answer = "y"
    sought = "the last value of the solution"
    meanings = {"h": "the step size", "iterations": "the number of steps"}
    stages: ClassVar[tuple[str, ...]]
    """Their columns."""

    @abstractmethod
    def work_stages(self, sheet: Sheet, t: Token, y: Token) -> dict[str, Token]: ...

    @abstractmethod
    def update(self, problem: Problem) -> str:
        """The formula of the next y."""

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return (*problem.variables, *self.stages)

    def run(self, sheet: Sheet) -> None:
        time, value = sheet.problem.variables
        sheet.next_row()
        t, y = sheet.given("t0", time), sheet.given("y0", value)
        while True:
            sheet.result(t=t, y=y, point=(t, y))
            stop_on_count(sheet)
            stages = self.work_stages(sheet, t, y)
            sheet.next_row()
            t = sheet.cell(time, "t + h", "t0 + steps*h", t=t, steps=sheet.whole(sheet.row - 1))
            y = sheet.cell(value, self.update(sheet.problem), y=y, **stages)

    def refined(self, problem: Problem) -> Problem:
        h = Node("/", (problem.inputs["h"], number(_FINER)))
        stop = {"iterations": _FINER * problem.stop["iterations"]}
        return replace(problem, inputs={**problem.inputs, "h": h}, stop=stop)

    def task(self, problem: Problem) -> str:
        t, y = map(label_tex, problem.variables)
        start, value, h = (to_tex(problem.inputs[key]) for key in ("t0", "y0", "h"))
        return (
            f"Solve ${y}' = f({t}, {y}) = {to_tex(problem.stated_f)}$ with "
            f"${y}({start}) = {value}$ by {self.title}, in steps of $h = {h}$."
        )

    def heading(self, problem: Problem) -> str:
        return f"{problem.variables[1]}' = {to_text(problem.stated_f)}"

    def stop_words(self, problem: Problem) -> dict[str, str]:
        return {"iterations": f"after {problem.iterations} step{'s' * (problem.iterations != 1)}"}

    def symbols(self, problem: Problem) -> dict[str, str]:
        names = (problem.labels.get(name, name) for name in problem.variables)
        # A variable may be called t or y and yet stand in the other's place.
        return dict(zip(("time", "value"), names, strict=True))

    def instead(self, key: str, value: Decimal) -> str:
        start = f"Whatever the variable is called, its start is `t0: {value}`."
        return start if key == "x0" else super().instead(key, value)

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        right = self.update(problem)
        advice = f"The next value is `{worded(right)}`."
        message = f"You subtracted the step. {advice}"
        yield WrongRule("step-sign", message, {right: right.replace("y +", "y -")})
        if "h*" in right:
            message = f"You did not multiply by `h`. {advice}"
            yield WrongRule("missing-step", message, {right: right.replace("h*", "")})


def worded(text: str) -> str:
    """A formula in t and y for a sentence, in which they get the problem's own names."""
    return re.sub(r"\b[ty]\b", lambda found: {"t": "time", "y": "value"}[found[0]], text)
