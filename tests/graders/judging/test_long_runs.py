"""Runs of hundreds of rows, which are neither solved nor followed row by row."""

from decimal import Decimal

import pytest

from itergrade.graders.judging import exact_for
from itergrade.reference import load_problem, solve
from tests.graders.judging.worked import NEWTON, charged, edited, mark, verdicts

HALVING = {"method": "fixed-point", "g": "x/2 + 1", "x0": 0, "stop": {"iterations": 300}}
PLANE = {"f": "x^2 + 3y^2 + x*y - y", "variables": ["x", "y"]}


def table_of(points):
    return "k,x\n" + "".join(f"{k},{x:.4f}\n" for k, x in enumerate(points))


@pytest.mark.parametrize("iterations", [200, 201])
@pytest.mark.parametrize(
    "definition",
    [
        NEWTON,
        {"method": "golden", "f": "x^4 - x", "interval": [0, 2]},
        {"method": "euler", "f": "1 - y", "t0": 0, "y0": 0, "h": 0.5},
    ],
)
def test_a_run_that_comes_to_rest_has_the_values_of_the_whole_trace(definition, iterations):
    problem = load_problem(definition | {"stop": {"iterations": iterations}})
    exact, whole = exact_for(problem), solve(problem, quick=True)
    assert exact.asked == set(whole.asked)
    gaps = (exact.values[row, key] - whole.rows[row - 1][key] for row, key in whole.asked)
    assert max(map(abs, gaps)) < Decimal("1e-6")


def test_the_best_steps_of_a_long_descent_go_on_taking_turns():
    # The gradients lie along (2, 3) and (3, -2) in turn, and the Hessian is diag(2, 6).
    problem = {"method": "steepest-descent", **PLANE, "f": "x^2 + 3y^2", "x0": [2, 1]}
    values = exact_for(load_problem(problem | {"stop": {"iterations": 2000}})).values
    steps = [float(values[row, "step"]) for row in (1, 2, 1999, 2000)]
    assert steps == pytest.approx([13 / 62, 13 / 42] * 2)


@pytest.mark.parametrize("row", [3, 150, 301])
def test_a_slip_anywhere_in_a_long_table_costs_its_cell(row):
    right = table_of(2 - 2 / 2**k for k in range(301))
    assert mark(HALVING, right).score == 1
    marks = mark(HALVING, edited(right, (row, "x", "7.0000")))
    assert (charged(marks), len(marks.cells)) == ({(row, "x")}, 300)


def test_a_slip_late_in_a_long_table_is_carried():
    points = [2 - 2 / 2**k for k in range(200)] + [2 + 4 / 2**k for k in range(101)]
    found = verdicts(mark(HALVING, table_of(points)))
    assert found == {(201, "x"): "wrong"} | {(row, "x"): "carried" for row in range(202, 216)}


def test_a_long_table_that_never_moves_earns_next_to_nothing():
    problem = {"method": "hooke-jeeves", **PLANE, "x0": [2, 1], "delta": 1}
    table = "k,delta,P1,P2,fP,x,y,fx\n1,1,2,1,0,0,0,0\n"
    table += "".join(f"{k},0,0,0,0,0,0,0\n" for k in range(2, 201))
    assert mark(problem, table, stop={"iterations": 200}).score <= 0.25
