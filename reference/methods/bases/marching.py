"""What the one-step methods for y' = f(t, y) have in common."""

import re
from abc import abstractmethod
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import ClassVar

from ....files.errors import InputError
from ...engine import Ended, Errors, Input, Problem, Sheet, Token, WrongRule
from ...engine.errors import SOLUTION
from ...engine.notation import ERRORS, SIGNED_ERROR
from ...expressions import (
    Node,
    derivative,
    evaluator,
    label_tex,
    number,
    precision,
    to_tex,
    to_text,
)
from .settling import Fallible, note_errors, stop_on_count

SLOPE = "f(t, y)"
_FINER = 50
_ERRORS = {"et": SIGNED_ERROR, "et_abs": ERRORS["et_abs"]}
_MISFIT = Decimal("0.01")
"""The share by which a solution may miss its equation, as books round its coefficients."""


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
            if sheet.problem.errors.formulas:
                _note_true_errors(sheet, t, y)

    def errors(self, problem: Problem) -> Errors:
        time, value = problem.variables
        letter = problem.labels.get(value, value).partition("_")[0]
        symbols = {"x_k": f"{letter}_k", "true_value": f"{letter}_{{true}}", SOLUTION: letter}
        return Errors((value,), _ERRORS, symbols, blank_rows=1, along=time)

    def check(self, problem: Problem) -> None:
        if problem.solution and (fault := _misfit(problem, problem.solution)):
            remedy = f"Give the exact solution, as a formula in {problem.variables[0]}."
            raise InputError(f"the true value {fault}", remedy, place="true_value")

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


def _note_true_errors(sheet: Sheet, t: Token, y: Token) -> None:
    try:
        truth = sheet.cell("true_value", f"{SOLUTION}(t)", t=t)
    except Ended as end:
        # A student's slip may lead out of the solution's domain, and the run goes on from it.
        if end.reason != "undefined":
            raise
    else:
        note_errors(sheet, y, None, true_value=truth)


def _misfit(problem: Problem, solution: Node) -> str:
    """Why this does not solve the problem at the table's times. Empty if it does."""
    time = problem.variables[0]
    start, h, y0 = map(problem.number, ("t0", "h", "y0"))
    values, slopes = [], []
    with precision(50):
        value, slope = evaluator(solution), evaluator(derivative(solution, time))
        for t in (start + n * h for n in range(problem.stop["iterations"] + 1)):
            try:
                values.append(value({time: t}))
            except ArithmeticError:
                return f"is undefined at {time} = {float(t):g}"
            with suppress(ArithmeticError, Ended):
                slopes.append((slope({time: t}), problem.functions["f"](t, values[-1])))
    noise = problem.digits.unit(y0)
    if abs(values[0] - y0) > noise + _MISFIT * max(abs(y0), abs(values[1])):
        return f"starts at {float(values[0]):g}, and not at y0"
    reach = noise + _MISFIT * max((abs(own) for own, _ in slopes), default=0)
    return "does not solve the equation" * any(abs(own - f) > reach for own, f in slopes)


def worded(text: str) -> str:
    """A formula in t and y for a sentence, in which they get the problem's own names."""
    return re.sub(r"\b[ty]\b", lambda found: {"t": "time", "y": "value"}[found[0]], text)
