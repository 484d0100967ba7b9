"""The tables that take longest to mark: junk, and the longest that docs/limits.md allows."""

import random
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import replace
from functools import cache

from itergrade.graders.judging import exact_for
from itergrade.reference import InputError, Problem, fixed, load_problem
from tests import students
from tests.graders import simulation

_ITERATIONS, _ROWS, _CELLS = 2000, 4990, 99_000

Tables = Iterator[tuple[Problem, students.Table]]


def usual_junk(method, problems, seed) -> Tables:
    rng = random.Random(f"slow {method} {seed}")
    for definition, problem in simulation.sample(method, problems, seed):
        tables = (students.junk(definition, kind, rng) for kind in students.JUNK)
        yield from ((problem, table) for table in tables if table)


def overlong_junk(method, problems, seed) -> Tables:
    """For a usual problem, as many invented rows as a file may hold."""
    rng = random.Random(f"overlong {method} {seed}")
    definition, problem = simulation.sample(method, problems, seed)[0]
    table = students.work(definition)
    more = min(_ROWS, _CELLS // (len(table.columns) + 1)) - len(table.rows)
    rows = [{column: _invented(rng) for column in table.columns} for _ in range(more)]
    longer = replace(table, rows=table.rows + rows)
    yield problem, _changed(longer, lambda *_: _invented(rng))


def longest_right(method, problems, seed) -> Tables:
    """A run of as many rows as a problem may ask for, unless the method ends sooner."""
    problem = longest_problem(method, problems, seed)
    trace, columns = exact_for(problem).trace, list(problem.columns)
    rows = [
        {key: text for key in columns if (text := fixed(row[key], problem.places(key)))}
        for row in trace.rows
    ]
    yield problem, students.Table(columns, problem.first_index, rows, set(trace.given))


def longest_wrong(method, problems, seed) -> Tables:
    rng = random.Random(f"longest {method} {seed}")
    [(problem, table)] = longest_right(method, problems, seed)
    for change in (
        lambda *_: _invented(rng),
        lambda *_: "0",
        lambda _, text: f"{1.1 * float(text) + 0.1:.6f}",
        lambda row, text: _invented(rng) if row % 50 == 2 and rng.random() < 0.5 else text,
    ):
        yield problem, _changed(table, change)
    yield problem, replace(table, rows=table.rows[:3])


@cache
def longest_problem(method, problems, seed):
    """The usual problem, where the method takes no count of rows."""
    usual, problem = simulation.sample(method, problems, seed)[0]
    definition = deepcopy(usual)
    inner = definition["search"] if method == "line-search" else definition
    inner |= {"n": _ITERATIONS} if method == "exhaustive" else {"stop": {"iterations": _ITERATIONS}}
    if inner["method"] == "fibonacci":
        inner["last_step"] = "skip"
        inner.pop("epsilon", None)
    try:
        return load_problem(definition)
    except InputError:
        return problem


def _invented(rng):
    return f"{rng.uniform(-3, 3):.4f}"


def _changed(table, change):
    rows = [dict(row) for row in table.rows]
    for row, column in table.asked():
        if column != "kind":
            rows[row - 1][column] = change(row, rows[row - 1][column])
    return replace(table, rows=rows)


SIZES = {
    "junk of the usual size": usual_junk,
    "junk of 5,000 rows": overlong_junk,
    "the longest run, wrong": longest_wrong,
    "the longest run, right": longest_right,
}
