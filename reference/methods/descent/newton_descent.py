"""Newton's method in several variables: go to the extreme of f's quadratic model. Order 2."""

from collections.abc import Iterable

from ...engine import Problem, Sheet, Trace, WrongRule
from ...engine.functions import ARITHMETIC
from ..bases.descending import Descending
from ..bases.iterating import carried_on, each, flat, square, start_words, wrong_newton_steps


class NewtonDescent(Descending):
    name = "newton-descent"
    title = "Newton's method in several variables"
    keywords = "newt raphson ньютон 牛顿"
    most_variables = 6
    example = {
        "f": "(x - 2)^4 + (x - 2y)^2",
        "variables": ["x", "y"],
        "x0": [0, 3],
        "stop": {"iterations": 3},
    }

    def columns(self, problem: Problem) -> tuple[str, ...]:
        hessian = flat(square("H", problem, symmetric=True))
        return (*problem.variables, *each("g", problem), *hessian, *each("d", problem), "fx")

    def run(self, sheet: Sheet) -> None:
        problem = sheet.problem
        x = self.start(sheet)
        while True:
            g = self.gradient(sheet, x)
            hessian = sheet.matrix(square("H", problem, symmetric=True), "hess(x)", x=x)
            d = sheet.vector(each("d", problem), "-solve(H, g)", H=hessian, g=g)
            sheet.cell("fx", "f(x)", x=x)
            x = self.move(sheet, x, "x + d", d=d)

    def rule(self, problem: Problem) -> list[str]:
        return [
            f"{start_words(problem)} In each row work out the gradient $g$ and the Hessian $H$, "
            "and solve $H d = -g$. The next point is $x + d$."
        ]

    def vectors(self, problem: Problem) -> dict[str, tuple[str, ...]]:
        hessian = tuple(column for row in square("H", problem, True) for column in row)
        return super().vectors(problem) | {"[hf]|hess.*|d2f.*": hessian}

    def warnings(self, trace: Trace) -> Iterable[str]:
        yield from super().warnings(trace)
        yield from carried_on(trace)
        problem, rows = trace.problem, [row for row in trace.rows if row["d1"] is not None]
        if rows and not trace.failed and not problem.expect:
            sign = -1 if problem.goal == "maximize" else 1
            hessian = [[sign * rows[-1][c] for c in row] for row in square("H", problem, True)]
            sizes = range(1, len(hessian) + 1)
            corners = ([entry for row in hessian[:n] for entry in row[:n]] for n in sizes)
            if any(ARITHMETIC["det"](*corner) <= 0 for corner in corners):
                kind = "negative" if sign < 0 else "positive"
                yield f"The last Hessian is not {kind} definite, so the run may miss its goal."

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        yield from wrong_newton_steps("H", "g", "Hessian")
        message = "You kept the first row's Hessian. Work it out again at each new point."
        yield WrongRule("stale-point", message, {"hess(x)": "hess(x0)"})


METHOD = NewtonDescent()
