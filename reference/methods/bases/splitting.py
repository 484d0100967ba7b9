"""The methods that solve each equation of A x = b for its own unknown."""

from collections.abc import Iterable
from functools import partial
from typing import ClassVar

from ....files.errors import InputError
from ...engine import Input, Problem, Sheet, Trace, WrongRule
from ...engine.arrays import mapped
from ...expressions import constant
from .along_line import vector_tex
from .iterating import POINT, Iterating, array_text, beside, carried_on, matrix_tex

MATRIX = Input("A", "matrix", "the matrix, row by row")
SOLVED = "(b - dot(a, others))/pivot"
"""For one equation: `pivot` stands on the diagonal, and `a` is the rest of its row."""


class Splitting(Iterating):
    inputs = (MATRIX, Input("b", "vector", "the right-hand side"), POINT)
    function_key = ""
    goals = ("root",)
    picture = "components"
    residual = "b - A x"
    sought = "the last iterate"
    last_row = ""
    meanings = {"b": "the right-hand side"}
    uses_new_values: ClassVar[bool]

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return problem.variables

    def update(self, problem: Problem) -> str:
        """The formula of one unknown, whose last value is `old`."""
        return SOLVED

    def run(self, sheet: Sheet, is_turned: bool = False, is_transposed: bool = False) -> None:
        problem = sheet.problem
        matrix, b = sheet.given_array("A"), sheet.given_array("b")
        matrix = tuple(zip(*matrix, strict=True)) if is_transposed else matrix
        x = self.start(sheet)
        while True:
            if "residual" in problem.stop:
                self.stop_on_residual(sheet, sheet.vector(beside("r", problem), "b - A*x", x=x))
            sheet.next_row()
            new = ()
            for i, (column, row) in enumerate(zip(problem.variables, matrix, strict=True)):
                before = new if self.uses_new_values != is_turned else x[:i]
                terms = {"a": row[:i] + row[i + 1 :], "others": before + x[i + 1 :], "b": b[i]}
                new += (sheet.cell(column, self.update(problem), old=x[i], pivot=row[i], **terms),)
            self.arrive(sheet, new, x)
            x = new

    def task(self, problem: Problem) -> str:
        matrix, b = matrix_tex(problem.inputs["A"]), vector_tex(problem.inputs["b"])
        return f"Solve $A x = b$ by {self.title}, where $A = {matrix}$ and $b = {b}$."

    def heading(self, problem: Problem) -> str:
        return f"A = {array_text(problem.inputs['A'])}, b = {array_text(problem.inputs['b'])}"

    def check(self, problem: Problem) -> None:
        for n, row in enumerate(problem.inputs["A"]):
            if not constant(row[n]):
                cause = f"row {n + 1} of A has a zero on the diagonal"
                raise InputError(cause, "Put the equations in another order.", place="A")

    def warnings(self, trace: Trace) -> Iterable[str]:
        yield from super().warnings(trace)
        sizes = mapped(lambda entry: abs(constant(entry)), trace.problem.inputs["A"])
        is_dominant = all(2 * row[n] > sum(row) for n, row in enumerate(sizes))
        if not is_dominant or "omega" in trace.problem.inputs:
            yield from carried_on(trace)

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        right = self.update(problem)
        name, message = "new-values", (
            "You used the new values within a row, as Gauss-Seidel does. Use the last row's alone."
        )  # fmt: skip
        if self.uses_new_values:
            name = "old-values"
            message = "You used the last row's values alone, as Jacobi does. Use the newest ones."
        yield WrongRule(name, message, run=partial(self.run, is_turned=True))
        message = "The other terms change their sign when they go to the right-hand side."
        yield WrongRule("step-sign", message, {right: right.replace("b - dot", "b + dot")})
        message = "You did not divide the whole right-hand side by the entry on the diagonal."
        for wrong in ("(b - dot(a, others))", "(b - dot(a, others)/pivot)"):
            yield WrongRule("not-divided", message, {right: right.replace(SOLVED, wrong)})
        message = "You read A by its columns. Each equation is one of its rows."
        yield WrongRule("transposed", message, run=partial(self.run, is_transposed=True))
