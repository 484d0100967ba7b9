"""The function that a code exercise asks for: its name, and the role of each argument."""

import contextlib
import keyword
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ..reference import InputError, Problem, Sheet
from ..reference.engine.formula import Formula
from ..reference.engine.sheet import Inputs
from ..reference.expressions import Node, constant

FORBID = (
    "scipy.optimize",
    *("mpmath.findroot", "mpmath.polyroots", "mpmath.calculus.optimization", "sympy.nsolve"),
    "itergrade",
)

_TOLERANCE = "tol tolerance eps epsilon e err error accuracy precision acc es delta threshold thr l"
_SPELLINGS = {
    "f": "f func fun fn function objective",
    "g": "g f func fun fn function",
    "df": "df fprime dfdx derivative grad gradient jacobian jac j",
    "dg": "dg df gprime fprime derivative",
    "d2f": "d2f ddf hess hessian",
    "a": "a lo low lower left xl xlow xa a0 lb start xmin lowerbound x0 x1",
    "b": "b hi high upper right xu xr xhigh xb b0 ub end xmax upperbound x1 x2",
    "x0": "x0 p0 t0 guess start initial xinit initialguess x a x1",
    "x1": "x1 p1 t1 b x2",
    "points_1": "x1 x0 a",
    "points_2": "x2 x1 b",
    "points_3": "x3 x2 c",
    "start": "x0 p point start x",
    "direction": "direction d s",
    "t0": "t0 a x0 alpha alpha0 t start",
    "y0": "y0 y alpha w0 w initial",
    "A": "a matrix m",
    "c1": "c1 c sigma",
    "shrink": "shrink rho beta tau factor",
    "omega": "omega w relaxation",
    "simplex": "simplex vertices points s v",
    "n": "n divisions parts",
    "h": "h dx delta step",
    "delta": "delta h step d",
    "lipschitz": "lipschitz m l",
    "epsilon": "epsilon eps delta e d offset",
    "epsilon_share": "epsilonshare epsilon eps share delta",
    "iterations": "n iterations niter iters numiter steps maxiter maxiterations nmax k",
    "width": f"width {_TOLERANCE} xtol length",
    "step": f"steptol {_TOLERANCE} xtol tolx",
    "relative_step": f"relativesteptol rtol reltol {_TOLERANCE}",
    "percent": f"percenttol percent es eps {_TOLERANCE}",
    "significant": "significanttol significant figures digits sigfigs sig m",
    "error": f"errortol {_TOLERANCE} xtol tolx",
    "residual": f"residualtol ftol gtol tolf {_TOLERANCE}",
}
_MEANINGS = {
    "a": "the left end of the interval",
    "b": "the right end of the interval",
    "points_1": "the first starting point",
    "points_2": "the second starting point",
    "points_3": "the third starting point",
    "start": "the point from which the line starts, as a numpy array",
    "direction": "the direction of the line, as a numpy array",
    "delta": "the first step",
    "iterations": "the number of iterations",
    "width": "the width in the stop rule",
    "step": "the bound on the step in the stop rule",
    "relative_step": "the bound on the relative step in the stop rule",
    "percent": "the bound on the approximate error in the stop rule, in per cent",
    "significant": "the number of significant figures in the stop rule",
    "error": "the bound on the error in the stop rule",
    "residual": "the bound on the residual in the stop rule",
}
_AFTER_STOP = ("epsilon", "epsilon_share")
_DRY_ROWS = 3


@dataclass(frozen=True)
class Argument:
    name: str
    role: str
    """A function as formulas call it, such as `dg`, or a given number, such as `width`."""
    meaning: str
    is_function: bool = False


@dataclass(frozen=True)
class Signature:
    function: str
    arguments: tuple[Argument, ...]
    forbid: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.function}({', '.join(argument.name for argument in self.arguments)})"


def iterates(problem: Problem) -> bool:
    """Whether the method has steps by which a program can be marked."""
    method = problem.worked.method
    return bool(method.stops or method.compares or method.several_variables)


def signature(problem: Problem) -> Signature:
    """What the problem's `function`, `arguments` and `forbid` say, or the method's defaults."""
    if not iterates(problem):
        cause = f"{problem.method.name} has no iterations by which to mark a program"
        raise InputError(cause, "Use `submit: table`.", place="submit")
    program = problem.program
    arguments = (*_functions(problem), *_numbers(problem))
    if program.arguments is not None:
        arguments = _renamed(arguments, program.arguments)
    function = program.function or problem.method.name.replace("-", "_")
    if keyword.iskeyword(function):
        raise InputError(f"'{function}' is a Python keyword", "Rename it.", place="function")
    return Signature(function, arguments, FORBID if program.forbid is None else program.forbid)


def spellings(role: str) -> list[str]:
    """What people call an argument, the surest first, in lower case and without underscores."""
    return _SPELLINGS.get(role, role.replace("_", "")).split()


def constants(problem: Problem) -> dict[str, float]:
    """The numbers that are no arguments, because the handout states them."""
    worked = problem.worked
    stated = worked.method.stated
    given = {role: float(worked.number(role)) for role in stated if role in worked.inputs}
    return {role: value for role, value in stated.items() if value is not None} | given


def value_of(problem: Problem, role: str) -> int | float | list[float]:
    """The number, or the numbers, that a program is given in this role."""
    own = problem.inputs.get({"start": "x0"}.get(role, role))
    if type(own) is tuple and (role != "x0" or problem.worked is problem):
        return _floats(own)
    whole = {**problem.worked.inputs, **problem.worked.stop}.get(role)
    return whole if isinstance(whole, int) else float(problem.worked.number(role))


def _floats(array: Any) -> Any:
    return list(map(_floats, array)) if type(array) is tuple else float(constant(array))


class _DrySheet(Sheet):
    """Computes nothing, and notes which functions the method's formulas call."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.row_limit = _DRY_ROWS
        self.calls: set[str] = set()

    def given(self, name: str, column: str = "") -> str:
        return name

    def constant(self, name: str, text: str, *routes: str) -> str:
        return text

    def compute(self, column: str, formulas: list[Formula], inputs: Inputs) -> str:
        self.calls.update(formulas[0].calls)
        return column

    def compare(
        self, tests: list[Formula], inputs: Inputs, words: tuple[str, str], side: bool
    ) -> bool:
        self.calls.update(tests[0].calls)
        return False

    def ends(self, reason: str, test: Formula | None, inputs: Inputs) -> bool:
        self.calls.update(test.calls if test else ())
        return False


def _functions(problem: Problem) -> Iterator[Argument]:
    sheet = _DrySheet(problem)
    sheet.work()
    functions = problem.worked.functions
    calls = {call if call in ("g", "dg") else functions.order(call) for call in sheet.calls}
    if functions.is_squared:
        # The residual is the square root of the function that is given.
        calls.discard("g")
    for role in (role for role in ("f", "df", "d2f", "g", "dg") if role in calls):
        order = functions.order(role)
        name, meaning = role, {"f": "the function f", "df": "its derivative f'"}.get(order, "f''")
        if role == "g" and order == "df":
            meaning = "the derivative f', which is to be made zero"
        elif order == "d2f":
            meaning = "the second derivative f''"
        elif problem.method.function_key == "g":
            meaning = "the function whose fixed point is sought"
        elif role == "f" and functions.is_squared:
            meaning = "the function to minimise, which is already squared"
        if problem.method.variables:
            meaning += f"; it takes {' and '.join(problem.variables)}, in that order"
        elif problem.method.function_key == "equations":
            name, what = ("jacobian", "their Jacobian") if order == "df" else ("f", "the equations")
            meaning = f"{what}; it takes a point and gives a numpy array"
        elif problem.method.several_variables:
            name, meaning = {
                "f": (role, f"{meaning}; it takes a point as a list or an array"),
                "df": ("grad", "the gradient of f; it takes a point and gives a numpy array"),
                "d2f": ("hess", "the Hessian of f; it takes a point and gives a numpy array"),
            }[order]
        yield Argument(name, role, meaning, is_function=True)


def _numbers(problem: Problem) -> list[Argument]:
    worked = problem.worked
    names = {"iterations": "iterations" if "n" in worked.inputs else "n"}
    names |= {f"points_{n}": f"x{n}" for n in (1, 2, 3)}
    tolerances = [rule for rule in worked.stop if rule != "iterations"]
    names |= {rule: f"{rule}_tol" if tolerances[1:] else "tol" for rule in tolerances}
    names["significant"] = "figures"
    meanings = {each.key: each.meaning.removeprefix("or ") for each in worked.method.inputs}
    meanings |= {**_MEANINGS, **worked.method.meanings}
    roles = []
    if worked is not problem:
        roles += ["start", "direction"]
        names = {k: v.replace("x", "t") for k, v in (names | {"x0": "x0", "x1": "x1"}).items()}
        names["start"] = "x0"
    elif problem.method.several_variables:
        arrays = (key for key, value in worked.inputs.items() if type(value) is tuple)
        meanings |= {key: f"{meanings[key].split(', as a')[0]}, as a numpy array" for key in arrays}
    for key, value in worked.inputs.items():
        if isinstance(value, Node | int | tuple) and key not in worked.method.stated:
            parts = {"interval": ["a", "b"], "points": ["points_1", "points_2", "points_3"]}
            roles += parts.get(key, [key])
    if "h" in roles and "h" not in worked.method.meanings:
        meanings["h"] = "the step of the central differences"
    roles += [*tolerances, *(["iterations"] if worked.iterations else [])]
    roles.sort(key=lambda role: role in _AFTER_STOP)
    return [Argument(names.get(role) or role, role, meanings[role]) for role in roles]


def _renamed(usual: tuple[Argument, ...], names: tuple[str, ...]) -> tuple[Argument, ...]:
    """Names that can be recognised keep their roles, and the others take the rest in order."""
    if len(set(names)) != len(usual) or len(names) != len(usual):
        listed = ", ".join(argument.name for argument in usual)
        remedy = f"Give one name for each of {listed}, in any order."
        raise InputError(f"this function takes {len(usual)} arguments", remedy, place="arguments")
    if bad := [name for name in names if keyword.iskeyword(name)]:
        raise InputError(f"'{bad[0]}' is a Python keyword", "Rename it.", place="arguments")
    matches = []
    for position, argument in enumerate(usual):
        known = [argument.name.replace("_", ""), *spellings(argument.role)]
        for name in names:
            with contextlib.suppress(ValueError):
                matches.append((known.index(name.lower().replace("_", "")), position, name))
    taken: dict[str, Argument] = {}
    for _, position, name in sorted(matches):
        if name not in taken and usual[position] not in taken.values():
            taken[name] = usual[position]
    rest = iter([argument for argument in usual if argument not in taken.values()])
    return tuple(replace(taken.get(name) or next(rest), name=name) for name in names)
