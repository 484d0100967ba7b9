import pytest

from tests.graders.judging.worked import (
    BISECTION,
    BISECTION_TABLE,
    NEWTON,
    NEWTON_TABLE,
    charged,
    mark,
    named,
    rows,
    verdicts,
)


def test_stopping_early_leaves_the_rest_missing():
    marks = mark(BISECTION, rows(BISECTION_TABLE, 3))
    assert verdicts(marks) == {(4, column): "missing" for column in ("a", "b", "x", "fx")}
    assert named(marks) == [("stopped-early", 4)]


def test_stopping_late_costs_one_cell_however_long_it_goes_on():
    more = "5,1.3750,1.4375,1.4063,-0.0223\n6,1.4063,1.4375,1.4219,0.0218\n"
    marks = mark(BISECTION, BISECTION_TABLE + more)
    assert named(marks) == [("stopped-late", 5)]
    assert marks.score == pytest.approx(14 / 15)


def test_showing_the_last_interval_is_not_going_on():
    assert mark(BISECTION, BISECTION_TABLE + "5,1.3750,1.4375,,\n").score == 1


def test_values_in_the_last_row_that_were_not_asked_for_are_ignored():
    assert mark(NEWTON, NEWTON_TABLE.replace("1.4142,,", "1.4142,0.0000,2.8284")).score == 1


def test_a_slip_may_bring_the_stop_forward():
    table = rows(BISECTION_TABLE, 2) + "3,1.3500,1.5000,1.4250,0.0306\n"
    marks = mark(BISECTION, table)
    assert (charged(marks), named(marks)) == ({(3, "a")}, [("arithmetic", 3)])


def test_a_slip_may_put_the_stop_off():
    more = "4,1.2750,1.5000,1.3875,-0.0748\n5,1.3875,1.5000,1.4438,0.0846\n"
    marks = mark(BISECTION, rows(BISECTION_TABLE, 3) + more)
    assert charged(marks) == {(4, "a")}
    assert marks.score == pytest.approx(17 / 18)


def test_a_claim_of_convergence_does_not_stand_in_for_most_of_the_work():
    marks = mark(NEWTON, "k,x,fx,dfx\n0,1,-1,2\n1,1.0000,,\n", stop={"step": 0.0001})
    assert marks.score <= 0.25
    assert ("stopped-early", 3) in named(marks)


def test_a_run_that_is_meant_to_cycle_may_be_shown_for_longer():
    table = "k,x,fx,dfx\n0,0,2,-2\n1,1,1,1\n2,0,2,-2\n3,1,1,1\n4,0,,\n"
    keys = {"f": "x^3 - 2x + 2", "x0": 0, "stop": {"iterations": 4}, "expect": "cycle"}
    assert mark(NEWTON, table, **keys).score == 1


def test_a_last_row_is_no_closing_interval_if_no_row_has_values():
    problem = BISECTION | {"f": "e^(-0.6x) - x/9", "interval": [2.1, 3.3], "decimals": 3}
    table = "k,a,b,x\n1,2.1,3.3,2.7\n2,2.1,2.7,2.4\n3,2.1,2.4,2.25\n"
    assert mark(problem, table, stop={"residual": 0.02}).score == 0.7


def test_an_interval_after_skipped_rows_is_marked_as_its_own_row():
    marks = mark(BISECTION, "k,a,b\n1,1,2\n2,1.0000,1.5000\n4,1.3750,1.5000\n")
    last = {c.column: c.verdict for c in marks.cells if c.row == 4}
    assert last == {"a": "correct", "b": "correct", "x": "missing", "fx": "missing"}


def test_a_tie_in_the_last_row_may_go_the_way_that_meets_the_stop_rule():
    # After the slip in b, x1 and xm coincide. Keeping [a, xm] leaves a width of 0.225.
    problem = {"method": "interval-halving", "f": "(x + 1.1)^2", "interval": [-3.2, -0.5]}
    table = """k,a,b,x1,xm,x2,f1,fm,f2
1,-3.2,-0.5,-2.525,-1.85,-1.175,2.0306,0.5625,0.0056
2,-1.85,-0.05,-1.4,-1.175,-0.5,0.09,0.0056,0.36
3,-1.4,-0.5,-1.175,-1.175,-0.725,0.0056,0.0056,0.1406
"""
    assert charged(mark(problem, table, stop={"width": 0.29})) == {(2, "b")}


def test_a_copied_row_earns_nothing_after_a_tie():
    problem = {"method": "golden", "f": "(x - 5)^2", "interval": [0, 10], "stop": {"iterations": 2}}
    row = "0,10,3.8197,6.1803,1.3931,1.3931\n"
    assert mark(problem, f"k,a,b,x1,x2,f1,f2\n1,{row}2,{row}").score == pytest.approx(4 / 10)


def test_a_slip_that_hits_the_last_point_is_carried_if_the_table_moves_on():
    problem = {"method": "fixed-point", "g": "x/2 + 4", "x0": 0, "stop": {"iterations": 4}}
    assert charged(mark(problem, "k,x\n0,0\n1,4\n2,6\n3,6\n4,7\n")) == {(4, "x")}


def test_a_slip_in_the_last_value_leaves_the_stop_to_the_value_that_was_meant():
    # At 1.22 the slope is 0.019, which truncates to 0.01. At 1.225 it is zero.
    problem = {"method": "false-position", "f": "x^2 - 3*log(x)", "interval": [0.6, 2.7]}
    table = "k,a,b,x,dfx\n1,0.6,2.7,1.58,1.26\n2,0.6,1.58,1.33,0.40\n3,0.6,1.33,1.26,0.13\n"
    table += "4,0.6,1.26,1.23,0.02\n5,0.6,1.23,1.22,18.95\n"
    assert charged(mark(problem, table, decimals=2, stop={"residual": 0.01})) == {(5, "dfx")}
