"""The power method: multiply by A and scale. Order 1, by the ratio of the two top eigenvalues."""

from collections.abc import Iterable
from decimal import Decimal

from ....files.errors import InputError
from ...engine import Errors, Input, Problem, Sheet, Trace, WrongRule
from ...expressions import constant
from ..bases.iterating import Iterating, array_text, carried_on, each, matrix_tex, start_words
from ..bases.settling import note_errors
from ..bases.splitting import MATRIX


class Power(Iterating):
    name = "power"
    title = "the power method"
    keywords = "power potenz potenc puissance степенн 幂法"
    inputs = (MATRIX, Input("x0", "vector", "the starting vector"))
    function_key = ""
    stops = ("step", "relative_step", "percent")
    goals = ("root",)
    picture = "components"
    answer = "eigenvalue"
    sought = "the last estimate of the eigenvalue"
    last_row = ""
    example = {
        "A": [[4, 1, -1], [2, 5, 1], [1, 3, 2]],
        "x0": [1, 1, 1],
        "stop": {"iterations": 4},
    }

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return (*each("y", problem), "eigenvalue", *problem.variables)

    def run(self, sheet: Sheet) -> None:
        problem = sheet.problem
        x, scale = self.start(sheet), None
        while True:
            sheet.next_row()
            y = sheet.vector(each("y", problem), "A*x", x=x)
            before, scale = scale, sheet.cell("eigenvalue", "largest(y)", y=y)
            last, x = x, sheet.vector(problem.variables, "y/scale", y=y, scale=scale)
            note_errors(sheet, scale, before)
            self.arrive(sheet, x, last, eigenvalue=scale)

    def task(self, problem: Problem) -> str:
        matrix = matrix_tex(problem.inputs["A"])
        return f"Estimate the dominant eigenvalue of $A = {matrix}$ by {self.title}."

    def heading(self, problem: Problem) -> str:
        return f"A = {array_text(problem.inputs['A'])}"

    def rule(self, problem: Problem) -> list[str]:
        return [
            f"{start_words(problem)} In each later row take $y = A x$, with the $x$ of the row "
            "above. The estimate `eigenvalue` is the entry of $y$ that is largest in size, with "
            "its sign. The new $x$ is $y$ divided by it."
        ]

    def symbols(self, problem: Problem) -> dict[str, str]:
        return super().symbols(problem) | {"eigenvalue": "λ", "largest": "dominant"}

    def errors(self, problem: Problem) -> Errors:
        letter = problem.labels.get("eigenvalue", "λ").partition("_")[0]
        indices = {"x_k": "k", "x_prev": "{k-1}", "true_value": "{true}"}
        symbols = {name: f"{letter}_{index}" for name, index in indices.items()}
        return Errors(("eigenvalue",), symbols=symbols, blank_rows=1)

    def vectors(self, problem: Problem) -> dict[str, tuple[str, ...]]:
        return {"[xv]|.*vector": problem.variables, r"[yw]|a[xv]": each("y", problem)}

    def check(self, problem: Problem) -> None:
        if not any(map(constant, problem.inputs["x0"])):
            raise InputError("the starting vector is zero", "Give a nonzero one.", place="x0")

    def warnings(self, trace: Trace) -> Iterable[str]:
        yield from super().warnings(trace)
        yield from carried_on(trace)

    def fragile(self, trace: Trace, unit: Decimal) -> Iterable[tuple[str, int, str]]:
        """Between two entries of like size and unlike sign, rounding chooses the sign."""
        columns = each("y", trace.problem)
        for number, row in enumerate(trace.rows[1:], 2):
            y = [row[column] for column in columns if row[column] is not None]
            if y and abs(max(y) + min(y)) <= unit * max(20, 2 * max(y)):
                yield "close", number, "the choice of the largest entry"

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        advice = "Scale by the entry that is largest in size, with its sign."
        faults = {
            "You dropped the sign of the largest entry.": "max(abs(y))",
            "You scaled by the first entry.": "y_1",
            "You scaled by the highest entry.": "max(y)",
            "You scaled by the Euclidean norm.": "norm(y)",
        }
        for words, wrong in faults.items():
            yield WrongRule("wrong-scale", f"{words} {advice}", {"largest(y)": wrong})
        message = "You multiplied by the columns of A. Each entry of y comes from one of its rows."
        yield WrongRule("transposed", message, {"A*x": "transpose(A)*x"})


METHOD = Power()
