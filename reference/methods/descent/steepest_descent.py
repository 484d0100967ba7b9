"""Steepest descent: a line search against the gradient, again and again. Order 1."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import partial
from typing import Any

from ...engine import Ended, Problem, Sheet, Token, Trace, WrongRule
from ..bases.best_step import SEARCH, check_first_search, line_step, lost_directions, search_words
from ..bases.iterating import POINT
from ..bases.settling import STOPS, Fallible, stop_on_count


class SteepestDescent(Fallible):
    name = "steepest-descent"
    title = "steepest descent"
    keywords = "steep descen cauchy наискор спуск descenso 最速"
    inputs = (POINT, SEARCH)
    stops = STOPS
    goals = ("minimize", "maximize")
    several_variables = True
    first_index = 0
    start_rows = 1
    picture = "contours"
    example = {
        "f": "2x^2 + x*y + 3y^2 - 4x + 5y",
        "variables": ["x", "y"],
        "x0": [-3, 4],
        "stop": {"iterations": 3},
    }

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return (*problem.variables, *_each("g{n}", problem), "step", "fx")

    def run(self, sheet: Sheet) -> None:
        problem = sheet.problem
        at = ", ".join(_each("p{n}", problem))
        values = {f"g{n}": f"partial{n}({at})" for n in _each("{n}", problem)}
        values |= {"step": f"best_step({at}, {', '.join(values)})", "fx": f"f({at})"}
        row: dict[str, Token] = {}
        while True:
            sheet.next_row()
            before, row = row, {}
            for n, variable in enumerate(problem.variables, 1):
                if before:
                    row[f"p{n}"] = sheet.cell(variable, _move(problem, n), **before)
                else:
                    row[f"p{n}"] = sheet.given(f"x0_{n}", variable)
            sheet.result(x=tuple(row.values()), point=tuple(row.values()))
            try:
                sheet.iterate(*row.values(), size=len(row))
                _fill(sheet, values, row, before)
            except Ended:
                for column, text in values.items():
                    if column != "step":
                        sheet.aside(column, text, **row)
                raise

    def rule(self, problem: Problem) -> list[str]:
        start = ", ".join(f"`p{n} = @x0_{n}`" for n in _each("{n}", problem))
        moves = " and ".join(f"`{_move(problem, n + 1)}`" for n in range(len(problem.variables)))
        return [
            f"Start from {start}. In each row work out the gradient "
            f"({', '.join(_each('`g{n}`', problem))}), and do not normalise it.",
            f"The next point has the coordinates {moves}.",
            *search_words(problem),
        ]

    def stop_words(self, problem: Problem) -> dict[str, str]:
        moved = "as soon as the distance between the last two points"
        return {
            "step": f"{moved} is below `@step`",
            "relative_step": f"{moved} is below `@relative_step` times the norm of the earlier one",
            "residual": "as soon as the norm of the gradient is at most `@residual`",
        }

    def own_functions(self, problem: Problem) -> dict[str, Any]:
        return {"best_step": partial(_best_step, problem)}

    def fragile(self, trace: Trace, unit: Decimal) -> Iterable[tuple[str, int, str]]:
        return lost_directions(trace, unit, "the gradient")

    def check(self, problem: Problem) -> None:
        check_first_search(problem)

    def conclude(self, trace: Trace, found: Mapping[str, Any]) -> dict[str, Any]:
        return {"fx": trace.rows[-1]["fx"]}

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        moves = [_move(problem, n + 1) for n in range(len(problem.variables))]
        turned = {move: move.translate(str.maketrans("+-", "-+")) for move in moves}
        message = f"You moved the wrong way along the gradient. Take `{moves[0]}`."
        yield WrongRule("step-sign", message, turned)


def _each(pattern: str, problem: Problem) -> list[str]:
    return [pattern.format(n=n + 1) for n in range(len(problem.variables))]


def _move(problem: Problem, n: int) -> str:
    return f"p{n} {'+' if problem.goal == 'maximize' else '-'} stride*g{n}"


def _fill(
    sheet: Sheet, values: dict[str, str], row: dict[str, Token], before: dict[str, Token]
) -> None:
    """Work out the row's values, but no more of them than it takes to stop."""
    problem = sheet.problem

    def norm(pattern: str) -> str:
        return f"sqrt({' + '.join(_each(f'({pattern})^2', problem))})"

    earlier = {f"q{key[1:]}": before[key] for key in row if before}
    limits = {"step": "step", "relative_step": f"relative_step*{norm('q{n}')}"}
    for rule, limit in limits.items():
        if before and rule in problem.stop:
            sheet.stop(rule, f"{norm('p{n} - q{n}')} < {limit}", **row, **earlier)
    if "residual" not in problem.stop:
        stop_on_count(sheet)
    for column in _each("g{n}", problem):
        row[column] = sheet.cell(column, values[column], **row)
    sheet.stop("exact", f"{norm('g{n}')} == 0", **row)
    if "residual" in problem.stop:
        sheet.stop("residual", f"{norm('g{n}')} <= residual", **row)
        stop_on_count(sheet)
    row["stride"] = sheet.cell("step", values["step"], **row)
    sheet.cell("fx", values["fx"], **row)


def _best_step(problem: Problem, *numbers: Decimal) -> Decimal:
    size, sign = len(problem.variables), 1 if problem.goal == "maximize" else -1
    return line_step(problem, *numbers[:size], *(sign * part for part in numbers[size:]))


METHOD = SteepestDescent()
