"""The problems on which a program is called: the student's own, and others drawn from it.

They put the solution near each end, go both ways first, and let g both rise and fall. Their
tolerances are coarse, because one step too many or too few then shows in the result.
"""

import contextlib
import math
from dataclasses import replace
from typing import Any, NamedTuple

from ...reference import FAILURES, Problem
from ...reference.expressions import Node
from .case import Case, as_tree
from .inside.arithmetic import evaluator
from .replay import reference_run

_SAMPLES = 64


class _Plan(NamedTuple):
    place: float
    """Where the first given point comes to lie, in units of the problem's size."""
    mirror: int
    scale: float
    near: float | None
    """The solution's distance from one end as a share of that from the other, if they move."""
    share: float
    """What is kept of a starting point's distance from the solution."""
    tolerance: float
    iterations: int


_PLANS = (
    _Plan(1.3, 1, 1, None, 0.9, 0.031, 5),
    _Plan(-0.7, -1, -8, None, 1, 0.0043, 7),
    _Plan(-2.6, 1, -0.25, 0.07, 0.8, 0.013, 4),
    _Plan(0.4, -1, 20, 0.11, 0.7, 0.057, 3),
    _Plan(-0.3, 1, 0.05, 0.55, 0.95, 0.0017, 6),
)


def draw_cases(problem: Problem) -> list[Case]:
    """The student's own comes first. They depend on the problem alone."""
    own = Case(problem, problem.worked)
    solution = _solution(own)
    if own.problem.method.several_variables:
        drawn = [_from_elsewhere(own, plan, solution) for plan in _PLANS[:3]]
    else:
        drawn = [_drawn(own, plan, solution) for plan in _PLANS]
    return [own, *(case for case in drawn if _is_fair(case, own))]


def moved(own: Case, shift: float, mirror: int = 1, **inputs: list[float]) -> Case:
    """The case with its axis moved. `inputs` replaces given points, on the old axis."""
    changed = dict(own.problem.inputs)
    for key, values in (given_points(own) | inputs).items():
        new = [mirror * (x - shift) for x in values]
        if key in ("interval", "points"):
            changed[key] = tuple(map(as_tree, sorted(new)))
        else:
            changed[key] = as_tree(new[0])
    return Case(own.origin, replace(own.problem, inputs=changed), shift, mirror)


def given_points(case: Case) -> dict[str, list[float]]:
    inputs = case.problem.inputs
    keys = (key for key in ("interval", "points", "x0", "x1") if key in inputs)
    parts = {key: [inputs[key]] if hasattr(inputs[key], "kind") else inputs[key] for key in keys}
    return {key: [evaluator(tree)({}) for tree in trees] for key, trees in parts.items()}


def _solution(own: Case) -> list[float]:
    if "interval" not in own.problem.inputs:
        run = reference_run(own)
        is_found = run.stopped not in FAILURES and run.states
        return [x.value for x in run.states[-1].x] if is_found else []
    a, b, f = own.givens["a"], own.givens["b"], own.function("f")
    worth = {"minimize": float, "maximize": lambda y: -y, "root": abs}[own.problem.goal]
    samples = []
    for x in (a + (b - a) * n / _SAMPLES for n in range(1, _SAMPLES)):
        with contextlib.suppress(ArithmeticError, ValueError):
            samples.append((worth(f(x)), x))
    return [min(samples)[1]] if samples else []


def _from_elsewhere(own: Case, plan: _Plan, solution: list[float]) -> Case:
    """In several variables the function stays. The start moves, or else the single numbers do."""
    problem, inputs, size = own.problem, dict(own.problem.inputs), 1.0

    def shifted(point: tuple[Node, ...]) -> tuple[Node, ...]:
        parts = enumerate((evaluator(part)({}) for part in point), 1)
        moved = (x + size * plan.place * (-0.15) ** (n % 2 + 1) for n, x in parts)
        return tuple(as_tree(_round(x, size)) for x in moved)

    kinds = {each.key: each.kind for each in problem.method.inputs if each.key in inputs}
    if problem.method.start_rows or problem.method.compares:
        start = given_points(own).get("x0", [])
        size = (len(start) == len(solution) and math.dist(start, solution)) or 1
        inputs |= {"x0": shifted(inputs["x0"])} if start else {}
        inputs |= {k: tuple(map(shifted, inputs[k])) for k in kinds if kinds[k] == "simplex"}
    if not problem.method.stops:
        factor = plan.share * (0.9 if problem.method.needs_stop else plan.iterations / 2.3)
        for key in (key for key in kinds if kinds[key] in ("number", "positive", "nonzero")):
            inputs[key] = as_tree(float(f"{own.givens[key] * factor:.3g}"))
    return Case(own.origin, replace(problem, inputs=inputs, stop=_stop(own, plan, size, 1)))


def _drawn(own: Case, plan: _Plan, solution: list[float]) -> Case:
    points = given_points(own)
    every = [x for values in points.values() for x in values] + solution
    size = max(every) - min(every) or 1
    if "interval" in points and solution and plan.near:
        points["interval"] = _narrowed(own, solution[0], plan.near)
        size = abs(points["interval"][1] - points["interval"][0])
    elif "interval" not in points and solution and plan.share != 1:
        points = {
            key: [_round(solution[0] + plan.share * (x - solution[0]), size) for x in values]
            for key, values in points.items()
        }
    shift = _round(every[0] - plan.mirror * plan.place * size, size)
    case = moved(own, shift, plan.mirror, **points)
    scale = _scale(own, plan, every)
    stop = _stop(own, plan, size, scale)
    return replace(case, problem=replace(case.problem, stop=stop), scale=scale)


def _narrowed(own: Case, solution: float, near: float) -> list[float]:
    a, b = own.givens["a"], own.givens["b"]
    far = a if solution - a > b - solution else b
    # A grid finds no bracket round a solution in its first or last cell.
    near += 0.3 * (not own.problem.method.needs_stop)
    return [far, min(max(_round(solution + near * (solution - far), b - a), a), b)]


def _scale(own: Case, plan: _Plan, points: list[float]) -> float:
    """Steep and flat functions tell a stop rule on values from one on points."""
    problem, functions = own.problem, own.problem.functions
    if functions.is_squared or problem.method.function_key == "g" or "lipschitz" in problem.inputs:
        return 1
    try:
        values = [own.function("f")(x) for x in points]
        slope = (max(values) - min(values)) / (max(points) - min(points))
        scale = plan.scale / 10 ** round(math.log10(slope))
    except (ArithmeticError, ValueError):
        scale = plan.scale
    return scale if functions.is_root else abs(scale)


def _stop(own: Case, plan: _Plan, size: float, scale: float) -> dict[str, Any]:
    stop: dict[str, Any] = {}
    for rule in own.problem.stop:
        if rule == "iterations":
            is_cap = len(own.problem.stop) > 1 or not own.problem.method.needs_stop
            count = own.problem.stop[rule]
            stop[rule] = count if is_cap and plan.near is None else min(plan.iterations, count + 1)
            continue
        if rule == "significant":
            stop[rule] = as_tree(min(own.givens[rule], 2 + plan.iterations % 2))
            continue
        unit = {"relative_step": 0.3, "percent": 30, "residual": abs(plan.scale)}.get(rule, size)
        # Never finer than the student's own, for which their program's limits were chosen.
        finest = own.givens[rule] * (abs(scale) if rule == "residual" else 1)
        tolerance = max(unit * plan.tolerance, finest * (1 + 9 * plan.tolerance))
        stop[rule] = as_tree(float(f"{tolerance:.2g}"))
    return stop


def _is_fair(case: Case, own: Case) -> bool:
    """Whether the method runs to its stop rule, and does some work on the way."""
    run, problem, givens = reference_run(case), case.problem, case.givens
    if run.stopped in (*FAILURES, "exact", "unbracketed"):
        return run.stopped == reference_run(own).stopped in FAILURES
    if "interval" in problem.inputs and not problem.method.compares:
        role = "f" if "h" in problem.inputs else "g"
        h, g = givens.get("h", 0), case.function(role)
        low, high = (g(givens[end] + h) - (g(givens[end] - h) if h else 0) for end in "ab")
        if low * high >= 0:
            return False
    # Whether a grid's last point still counts as inside hangs on the program's rounding.
    ends = [end.value for end in run.states[-1].interval if not problem.method.needs_stop]
    if any(math.isclose(end, givens.get("b", math.inf)) for end in ends):
        return False
    return run.is_sound and run.stop_row >= problem.method.start_rows + 2


def _round(value: float, size: float) -> float:
    return round(value, 2 - math.floor(math.log10(size)))
