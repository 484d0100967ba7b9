"""Tables with no work in them."""

from dataclasses import replace
from itertools import zip_longest

from .problems import random_problem
from .student import work
from .task import Task, formula_of

JUNK = ("zeros", "final-answer", "invented", "classmate", "collapsed")
_POINTS = {"a", "b", "x", "x1", "x2", "x3", "xm"}


def junk(problem, kind, rng):
    """A full table of this kind of junk, or None where the kind has no meaning for the method."""
    table = work(problem)
    if kind == "classmate":
        return _classmate(problem, table, rng)
    if kind == "collapsed" and "a" not in table.columns:
        return None
    if kind == "final-answer" and "kind" in table.columns:
        return None
    decimals = int(problem.get("decimals", 4))
    converged = _at_one_point(problem, table, kind)
    rows = [dict(row) for row in table.rows]
    for k, column in table.asked():
        if column == "kind":
            text = rng.choice(["minimum", "maximum"])
        elif kind == "invented":
            size = max(abs(float(row[column])) for row in table.rows if column in row) + 0.5
            text = f"{rng.uniform(-size, size):.{0 if column == 'kept' else decimals}f}"
        else:
            text = "0" if kind == "zeros" else f"{converged[column]:.{decimals}f}"
        rows[k - 1][column] = text
    # A start at the answer leaves nothing to tell the answer in every row from honest work.
    changed = sum(rows[k - 1][column] != table.rows[k - 1][column] for k, column in table.asked())
    return replace(table, rows=rows) if 2 * changed > len(table.asked()) else None


def _at_one_point(problem, table, kind):
    """Every column's value if all points are the final answer, or the bracket's left end."""
    last = {c: float(row[c]) for row in table.rows for c in row if c != "kind"}
    if table.result is None or "kept" in table.columns:
        return last
    x = float(table.rows[0]["a"]) if kind == "collapsed" else table.result
    task = Task(problem)
    compares = "f1" in last or task.method == "bounding-phase"
    values = dict.fromkeys(last, task.compared(x) if compares else task.f(x))
    values |= dict.fromkeys(("dfa", "dfb", "dfx"), task.df(x)) | {"d2fx": task.d2f(x)}
    if "f_plus" in last:
        h = task.number("h")
        values |= {"f_plus": task.f(x + h), "f_minus": task.f(x - h)}
    return values | dict.fromkeys(_POINTS, x)


def _classmate(problem, table, rng):
    """The honest table for the same start and another function, or failing that another start."""
    key = "g" if "g" in problem else "f"
    variable = problem.get("variables", ["x"])[0]
    scale, tilt = rng.choice([0.8, 0.9, 1.1]), rng.choice([-0.2, -0.1, 0.1, 0.2])
    level = rng.choice([-0.7, 0.9])

    def changed(formula):
        return f"{scale}*({formula}) + {tilt}*{variable} + {level}"

    if "A" in problem:
        keys = {"A": [[entry + rng.choice([-1, 1, 2]) for entry in row] for row in problem["A"]]}
    elif "equations" in problem:
        keys = {"equations": list(map(changed, problem["equations"]))}
    else:
        keys = {key: changed(problem[key])}
    other = work(problem | keys, "rounds")
    if other.stuck or not other.rows or rng.random() < 0.3:
        theirs = random_problem(problem["method"], rng)
        # One digit away, it is this problem miscopied, and no other.
        formulas = formula_of(problem), formula_of(theirs)
        if formulas[0] and sum(a != b for a, b in zip_longest(*formulas)) <= 1:
            return None
        other = work(theirs, "rounds")
    return other if other.columns == table.columns else None
