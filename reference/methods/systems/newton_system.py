"""Newton's method for a system: go to the zero of its linear model. Order 2."""

from collections.abc import Iterable

from ...engine import Problem, Sheet, Trace, WrongRule
from ...engine.functions import equations_in
from ...expressions import to_tex, to_text
from ..bases.iterating import (
    Iterating,
    carried_on,
    each,
    flat,
    square,
    start_words,
    wrong_newton_steps,
)


class NewtonSystem(Iterating):
    name = "newton-system"
    title = "Newton's method for systems"
    keywords = "newt raphson ньютон 牛顿"
    function_key = "equations"
    goals = ("root",)
    most_variables = 6
    picture = "crossings"
    residual = "F"
    sought = "the last point"
    example = {
        "equations": ["x^2 + x*y = 10", "y + 3x*y^2 = 57"],
        "variables": ["x", "y"],
        "x0": [1.5, 3.5],
        "stop": {"iterations": 2},
    }

    def columns(self, problem: Problem) -> tuple[str, ...]:
        jacobian = flat(square("J", problem))
        return (*problem.variables, *each("F", problem), *jacobian, *each("d", problem))

    def run(self, sheet: Sheet) -> None:
        problem = sheet.problem
        x = self.start(sheet)
        while True:
            values = sheet.vector(each("F", problem), "equations(x)", x=x)
            self.stop_on_residual(sheet, values)
            jacobian = sheet.matrix(square("J", problem), "jacobian(x)", x=x)
            d = sheet.vector(each("d", problem), "-solve(J, F)", J=jacobian, F=values)
            x = self.move(sheet, x, "x + d", d=d)

    def task(self, problem: Problem) -> str:
        sides = enumerate(equations_in(problem.stated_f), 1)
        equations = ", ".join(f"$f_{n} = {to_tex(side)} = 0$" for n, side in sides)
        return f"Solve {equations} by {self.title}."

    def heading(self, problem: Problem) -> str:
        return ", ".join(f"{to_text(side)} = 0" for side in equations_in(problem.stated_f))

    def rule(self, problem: Problem) -> list[str]:
        return [
            f"{start_words(problem)} In each row work out the values $F_i = f_i(x)$ and the "
            "Jacobian $J$, where $J_{ij}$ is the derivative of $f_i$ by the $j$th variable. "
            "Solve $J d = -F$. The next point is $x + d$."
        ]

    def vectors(self, problem: Problem) -> dict[str, tuple[str, ...]]:
        return super().vectors(problem) | {
            r"f(\(.*)?": each("F", problem),
            "j.*": flat(square("J", problem)),
            "[dshy]|delta.*": each("d", problem),
        }

    def warnings(self, trace: Trace) -> Iterable[str]:
        yield from super().warnings(trace)
        yield from carried_on(trace)

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        yield from wrong_newton_steps("J", "F", "Jacobian")
        message = "Your Jacobian is transposed. Each of its rows belongs to one equation."
        yield WrongRule("transposed", message, {"jacobian(x)": "transpose(jacobian(x))"})
        yield WrongRule("transposed", message, {"-solve(J, F)": "-solve(transpose(J), F)"})
        message = "You kept the first row's Jacobian. Work it out again at each new point."
        yield WrongRule("stale-point", message, {"jacobian(x)": "jacobian(x0)"})


METHOD = NewtonSystem()
