"""What the methods that move a point in several variables have in common."""

from collections.abc import Iterable, Sequence
from typing import ClassVar

from ...engine import Errors, Input, Problem, Sheet, Token, Trace, Vector, WrongRule
from ...engine.arrays import Array, entries
from ...engine.errors import APPROXIMATE
from ...engine.notation import ERRORS
from ...engine.outcome import OUTCOMES
from ...expressions import to_tex, to_text
from .along_line import vector_tex
from .settling import STOPS, Fallible, note_errors, stop_on_count

POINT = Input("x0", "vector", "the starting point")

EUCLIDEAN, LARGEST = "norm({})", "max(abs({}))"
_NORMS = {EUCLIDEAN: r"\|{}\|", LARGEST: r"\|{}\|_\infty"}


class Iterating(Fallible):
    """Row k holds the iterate, and what is worked out there for the next one."""

    inputs = (POINT,)
    stops = (*STOPS, "percent")
    several_variables = True
    first_index = 0
    start_rows = 1
    norm: ClassVar[str] = LARGEST
    """That of the stop rules."""
    residual: ClassVar[str] = ""
    """TeX for the vector that is driven to zero."""

    def start(self, sheet: Sheet) -> Vector:
        """Begin the first row."""
        sheet.next_row()
        x = sheet.given_array("x0", sheet.problem.variables)
        self.arrive(sheet, x)
        return x

    def move(self, sheet: Sheet, x: Vector, text: str, /, **inputs: Token) -> Vector:
        """Begin the next row with the point that a formula in x gives."""
        sheet.next_row()
        new = sheet.vector(sheet.problem.variables, text, x=x, **inputs)
        self.arrive(sheet, new, x)
        return new

    def arrive(self, sheet: Sheet, x: Vector, last: Vector = (), **found: Token) -> None:
        """Note a new iterate, and stop if that needs nothing more."""
        stop, norm = sheet.problem.stop, self.norm.format
        sheet.result(**found, x=x, point=x)
        # A point that comes round again ends no run that is asked for more rows.
        left = max((sheet.problem.iterations or 0) + self.start_rows - sheet.row, 0)
        sheet.iterate(*x, sheet.whole(left), size=len(x))
        if last and sheet.problem.errors.of == sheet.problem.variables:
            note_errors(sheet, x, last)
        tests = {
            "step": f"{norm('x - p')} < step",
            "relative_step": f"{norm('x - p')} < relative_step*{norm('p')}",
            "percent": "max(100*abs(x - p) - percent*abs(x)) <= 0",
        }
        for rule, test in tests.items():
            if last and rule in stop:
                sheet.stop(rule, test, x=x, p=last)
        if "residual" not in stop:
            stop_on_count(sheet)

    def stop_on_residual(self, sheet: Sheet, r: Vector) -> None:
        sheet.stop("exact", f"{self.norm.format('r')} == 0", r=r)
        if "residual" in sheet.problem.stop:
            sheet.stop("residual", f"{self.norm.format('r')} <= residual", r=r)
            stop_on_count(sheet)

    def stop_words(self, problem: Problem) -> dict[str, str]:
        norm = _NORMS[self.norm].format
        moved, before = norm("x^{(k)} - x^{(k-1)}"), norm("x^{(k-1)}")
        size = "the largest entry in size" if self.norm == LARGEST else "Euclidean"
        return {
            "step": f"as soon as ${moved}$ is below `@step` (the norm is {size})",
            "relative_step": f"as soon as ${moved}/{before}$ is below `@relative_step` "
            f"(the norm is {size})",
            "percent": "as soon as no entry has changed by more than `@percent` per cent of its "
            "new value",
            "residual": f"as soon as ${norm(self.residual)}$ is at most `@residual` "
            f"(the norm is {size})",
        }

    def errors(self, problem: Problem) -> Errors | None:
        """As the stop rules `percent` and `step` measure the change."""
        if "percent" not in self.stops or self.norm != LARGEST:
            return None
        formulas = {column: ERRORS[column] for column in APPROXIMATE}
        return Errors(problem.variables, formulas, {"x_k": "x_{i,new}", "x_prev": "x_{i,old}"})

    def symbols(self, problem: Problem) -> dict[str, str]:
        return entry_symbols(problem, "A", "a") | {"omega": "ω"}

    def vectors(self, problem: Problem) -> dict[str, tuple[str, ...]]:
        return {"[xpz]|point|iterate": problem.variables}


def carried_on(trace: Trace) -> Iterable[str]:
    """A warning if the run would fail beyond the few rows of its table."""
    if not trace.failed and not trace.problem.expect and trace.fate in OUTCOMES:
        yield f"Carried on, the method {OUTCOMES[trace.fate]}."


def wrong_newton_steps(matrix: str, values: str, name: str) -> Iterable[WrongRule]:
    right = f"-solve({matrix}, {values})"
    advice = f"Solve {matrix} d = -{values}, and add d to the point."
    for wrong in ({right: right[1:]}, {"x + d": "x - d"}):
        yield WrongRule("step-sign", f"You stepped the wrong way. {advice}", wrong)
    message = f"You multiplied by the {name} and not by its inverse. {advice}"
    yield WrongRule("step-inverted", message, {right: f"-({matrix}*{values})"})


def each(letter: str, problem: Problem) -> tuple[str, ...]:
    """The columns of a vector: g1, g2."""
    return tuple(f"{letter}{n + 1}" for n in range(len(problem.variables)))


def beside(letter: str, problem: Problem) -> tuple[str, ...]:
    """The names of a vector of side work, which no column can have."""
    return tuple(f"{letter}_{{{n + 1}}}" for n in range(len(problem.variables)))


def square(letter: str, problem: Problem, symmetric: bool = False) -> list[list[str]]:
    """The columns of a matrix. A symmetric one has H12 in the place of H21 too."""
    places = range(1, len(problem.variables) + 1)
    return [
        [f"{letter}{j}{i}" if symmetric and j < i else f"{letter}{i}{j}" for j in places]
        for i in places
    ]


def flat(columns: Sequence[Sequence[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(column for row in columns for column in row))


def entry_symbols(problem: Problem, key: str, letter: str) -> dict[str, str]:
    """The symbols of a given vector or matrix: a_12 for A_1_2."""
    names = (name for name, _ in entries(key, problem.inputs.get(key, ())))
    return {name: f"{letter}_{name.removeprefix(key).replace('_', '')}" for name in names}


def matrix_tex(rows: Array) -> str:
    lines = r" \\ ".join(" & ".join(map(to_tex, row)) for row in rows)
    return rf"\begin{{pmatrix}} {lines} \end{{pmatrix}}"


def array_text(array: Array) -> str:
    return f"[{', '.join(map(array_text, array))}]" if type(array) is tuple else to_text(array)


def start_words(problem: Problem) -> str:
    return f"Start from $x^{{({problem.first_index})}} = {vector_tex(problem.inputs['x0'])}$."
