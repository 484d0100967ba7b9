"""Miscopies, early rounding and slips in side work. Every table can be checked by hand."""

import pytest

from tests.graders.judging.worked import (
    BISECTION,
    BISECTION_TABLE,
    GOLDEN,
    GOLDEN_TABLE,
    NEWTON,
    NEWTON_TABLE,
    charged,
    edited,
    mark,
    named,
    verdicts,
)


@pytest.mark.parametrize("given", ["x^2 - 5", "x^2 + 2", "x^2 - 0.2", "x^2 - 22", "x^3 - 2"])
def test_sound_work_on_a_miscopied_function_costs_one_deduction(given):
    marks = mark(NEWTON, NEWTON_TABLE, f=given)
    assert (marks.score, named(marks), marks.attention) == (0.85, [("miscopied-function", 1)], ())
    assert "those of x^2 - 2," in marks.mistakes[0].message
    assert set(verdicts(marks).values()) == {"carried"}


@pytest.mark.parametrize(
    ("problem", "table", "words"),
    [
        (NEWTON | {"x0": 7}, NEWTON_TABLE, "1 for x0, but the task gives 7"),
        (NEWTON | {"x0": 7}, NEWTON_TABLE.replace("0,1,", "0,,"), "1 for x0"),
        (GOLDEN | {"interval": [0, 16]}, GOLDEN_TABLE, "10 for the right end"),
    ],
)
def test_sound_work_from_a_miscopied_start_costs_one_deduction(problem, table, words):
    marks = mark(problem, table)
    assert (marks.score, named(marks)) == (0.85, [("miscopied-start", 1)])
    assert words in marks.mistakes[0].message


def test_a_start_that_is_no_slip_of_the_pen_makes_the_mark_provisional():
    assert mark(NEWTON, NEWTON_TABLE, x0=3.75).attention


def test_a_slip_after_a_miscopy_costs_its_cell_as_well():
    marks = mark(GOLDEN, edited(GOLDEN_TABLE, (3, "a", "2.5607")), f="(x - 9)^2")
    assert marks.score == pytest.approx(0.85 - 1 / 16)
    assert named(marks) == [("miscopied-function", 1), ("arithmetic", 3)]


@pytest.mark.parametrize(
    ("rubric", "score"), [({"miscopy_cost": 0.4}, 0.6), ({"follow_through": False}, 1 / 9)]
)
def test_the_rubric_sets_what_a_miscopy_costs(rubric, score):
    assert mark(NEWTON, NEWTON_TABLE, f="x^2 - 5", rubric=rubric).score == pytest.approx(score)


def test_an_answer_that_follows_from_a_miscopy_is_carried():
    marks = mark(NEWTON, NEWTON_TABLE + "\nanswer,1.4142\n", f="x^2 - 5", ask=["answer"])
    assert ([answer.verdict for answer in marks.answers], marks.score) == (["carried"], 0.85)


def test_a_table_for_another_function_is_named_as_that():
    marks = mark(NEWTON, NEWTON_TABLE, f="x^2 - 37")
    assert (named(marks), marks.cap) == ([("other-function", 1)], "no-work")


def test_a_lost_sign_that_may_be_in_f_or_in_its_derivative_favours_the_student():
    # f' is 3x^2 + 6 - 9x, and the table has 3x^2 - 6 - 9x.
    problem = {"method": "secant", "f": "x^3 + 6x - 4.5x^2", "x0": 3, "x1": 4}
    table = "k,x,dfx\n0,3,-6\n1,4,6\n2,3.5,-0.75\n3,3.5556,\n"
    marks = mark(problem, table, stop={"iterations": 2})
    assert (marks.score, bool(marks.attention)) == (0.85, True)


def test_rounded_terms_are_imprecise_and_bring_no_cap():
    # The squares 1.5625, 1.890625 and 2.06640625 are taken as 1.56, 1.89 and 2.07.
    values = ("5.0000", "-8.8000", "-2.2000", "1.4000")
    table = edited(BISECTION_TABLE, *((n, "fx", text) for n, text in enumerate(values, 1)))
    marks = mark(BISECTION, table, f="20x^2 - 40")
    assert verdicts(marks) == {(row, "fx"): "imprecise" for row in (2, 3, 4)}
    assert (named(marks), marks.cap, marks.attention) == ([("early-rounding", 2)], "", ())


def test_a_rounded_step_is_early_rounding():
    # The steps 0.125 and -0.0013 are taken as 0.13 and 0.00.
    table = "k,x,fx,dfx\n0,3,4.5,6\n1,2.25,0.5625,4.5\n2,2.1200,-0.0056,4.24\n3,2.1200,,\n"
    marks = mark(NEWTON, table, f="x^2 - 4.5", x0=3)
    assert set(verdicts(marks).values()) == {"imprecise"}
    assert [name for name, _ in named(marks)] == ["early-rounding"]


def test_a_ratio_of_two_digits_is_early_rounding():
    table = "k,a,b,x1,x2,f1,f2\n1,0,10,3.8,6.2,0.04,4.84\n2,0,6.2,2.356,3.8,2.7027,0.04\n"
    marks = mark(GOLDEN, table.replace("3.8,", "3.8000,"), stop={"iterations": 2})
    assert (named(marks), marks.cap) == ([("early-rounding", 1)], "")


def test_a_slip_in_an_ends_value_is_charged_once_however_often_it_is_used():
    # f(2) is taken as 3.
    table = "k,a,b,x,fx\n1,1,2,1.25,-0.4375\n2,1.25,2,1.3455,-0.1896\n3,1.3455,2,1.3844,-0.0834\n"
    marks = mark(BISECTION, table, method="false-position", stop={"iterations": 3})
    assert (charged(marks), named(marks)) == ({(1, "x")}, [("arithmetic", 1)])
    assert "f(b) ≈ 3," in marks.mistakes[0].message


def test_significant_figures_go_by_the_size_of_each_value():
    table = (
        "k,x,fx,dfx\n0,1,-1e-9,2e-9\n1,1.5,2.5e-10,3e-9\n2,1.417,7.889e-12,2.834e-9\n3,1.414,,\n"
    )
    problem = NEWTON | {"f": "1e-9*(x^2 - 2)", "significant": 4}
    assert mark(problem, table).score == 1
    assert charged(mark(problem, edited(table, (2, "fx", "2.6e-10")))) == {(2, "fx")}
    assert verdicts(mark(problem, edited(table, (3, "dfx", "2.8e-9")))) == {(3, "dfx"): "imprecise"}


def test_a_lone_slip_in_a_step_from_written_cells_is_no_early_rounding():
    """Hammad, Convex Optimization for Machine Learning, Example 2.5, prints 11.33 for 11.30."""
    keys = {"f": "x^3 - 12.2x^2 + 7.45x + 42", "x0": 12, "stop": {"iterations": 2}, "decimals": 2}
    marks = mark(NEWTON, "k,x,fx,dfx\n0,12,102.6,146.65\n1,11.33,14.73,116.11\n2,11.21,,\n", **keys)
    assert verdicts(marks)[2, "x"] == "wrong"


SIMPLEX = {
    "method": "nelder-mead",
    "f": "x^2 + 3*y^2 + 2*x",
    "variables": ["x", "y"],
    "simplex": [[1, 1], [2, 1], [1, 2]],
    "stop": {"iterations": 2},
}
SIMPLEX_TABLE = """k,B1,B2,fB,G1,G2,fG,W1,W2,fW,R1,R2,fR,T1,T2,fT
0,1,1,6,2,1,11,1,2,15,2,0,8,,,
1,1,1,6,2,0,8,2,1,11,1,0,3,0.5,-0.5,2
2,0.5,-0.5,2,1,1,6,2,0,8,,,,,,
"""


@pytest.mark.parametrize(
    ("given", "name"),
    [
        ({"f": "x^2 - 3*y^2 + 2*x"}, "miscopied-function"),
        ({"f": "x^2 + 3*y^2 + 8*x"}, "miscopied-function"),
        ({"simplex": [[1, 1], [7, 1], [1, 2]]}, "miscopied-start"),
        ({"simplex": [[1, 1], [2, 1], [1, 0]]}, "miscopied-start"),
    ],
)
def test_a_miscopy_may_rank_the_vertices_otherwise(given, name):
    assert mark(SIMPLEX, SIMPLEX_TABLE).score == 1
    marks = mark(SIMPLEX, SIMPLEX_TABLE, **given)
    assert (marks.score, named(marks)) == (0.85, [(name, 1)])


def test_a_wrong_expansion_is_not_passed_by_with_another_choice():
    # T = 3R - 2M is worse than R, so the next row is right all the same.
    table = edited(SIMPLEX_TABLE, (2, "T1", "0"), (2, "T2", "-1"), (2, "fT", "3"))
    table = edited(table, (3, "B1", "1"), (3, "B2", "0"), (3, "fB", "3"))
    marks = mark(SIMPLEX, table)
    assert (marks.score, named(marks)) == (0.6, [("wrong-ratio", 2)])


def test_a_copied_row_is_charged_for_every_cell_that_it_asks_for():
    table = """k,B1,B2,fB,G1,G2,fG,W1,W2,fW,R1,R2,fR,T1,T2,fT
0,3,3,18,4,3,25,3,5,34,4,1,17,4.5,-1,21.25
1,3,3,18,4,3,25,3,5,34,4,1,17,4.5,-1,21.25
2,2.5,0,6.25,4,1,17,3,3,18,,,,,,
"""
    marks = mark(SIMPLEX, table, f="x^2 + y^2", simplex=[[3, 3], [4, 3], [3, 5]])
    assert charged(marks) == {(2, column) for column in table.split()[0].split(",")[1:]}


def test_a_short_value_from_the_row_above_is_no_rounding():
    # f(0.5) = 7.3375, which neither rounds nor truncates to 7.4.
    problem = {"method": "stationary-points", "f": "3*x^4 - 2*x^3 + 7.4"}
    table = "k,x,fx,d2fx,kind\n1,0,7.4,0,neither\n2,0.5,7.4,3,minimum\n"
    marks = mark(problem, table)
    assert (verdicts(marks), named(marks)) == ({(2, "fx"): "wrong"}, [("shifted-row", 2)])
    assert verdicts(mark(problem, edited(table, (2, "fx", "7.3")))) == {(2, "fx"): "imprecise"}


def test_a_quotient_that_rounding_swamps_makes_another_functions_table_provisional():
    # Two decimals of f leave the quotient open by 1 either way. The true ones are -0.36 to 0.
    keys = {"goal": "maximize", "f": "6 - 2.5*x/(x^2 + 3)", "interval": [-3.4, -0.1]}
    keys |= {"h": 0.01, "decimals": 2, "stop": {"iterations": 3}}
    table = "k,a,b,x,dfx\n1,-3.4,-0.1,-1.75,0.20\n2,-1.75,-0.1,-0.93,-0.59\n"
    table += "3,-1.75,-0.93,-1.34,-0.90\n"
    assert "from invention" in mark(BISECTION, table, **keys).attention[0]
    worked = edited(table, (1, "dfx", "0.00"), (2, "dfx", "-0.36"), (3, "dfx", "-0.13"))
    marks = mark(BISECTION, worked, **keys)
    assert (marks.score, marks.attention) == (1, ())


def test_a_slip_that_meets_the_stop_rule_early_costs_one_cell_and_is_provisional():
    table = "k,x,fx,dfx\n0,10,98,20\n1,5.1,24.01,10.2\n2,5.0946,,\n"
    marks = mark(NEWTON, table, x0=10, stop={"step": 0.01})
    assert (charged(marks), marks.score) == ({(3, "x")}, pytest.approx(5 / 6))
    assert "ends early through one wrong cell" in marks.attention[0]


@pytest.mark.parametrize(("step", "wrong"), [("0.278", set()), ("0.728", {(2, "step")})])
def test_a_short_gradient_does_not_let_any_step_pass(step, wrong):
    # The Hessian's eigenvalues are 1.7 and 5.3, so no gradient has a best step above 0.59.
    problem = {"method": "steepest-descent", "f": "(x - 0.8)^2 + 2.5*(y + 1)^2 + x*y"}
    problem |= {"variables": ["x", "y"], "x0": [1.449, -1.289], "decimals": 3}
    table = "k,x,y,g1,g2,step,fx\n0,1.449,-1.289,0.009,0.004,0.309,-1.238\n"
    table += f"1,1.446,-1.290,0.002,-0.004,{step},-1.238\n2,1.445,-1.289,,,,\n"
    marks = mark(problem, table, stop={"iterations": 2})
    assert charged(marks) == wrong


def test_values_that_a_named_rule_gives_earn_what_blanks_would_without_a_flag():
    # x + sin(x) - 0.3 in degrees. The signs, and so the halves, are those in radians.
    table = "k,a,b,x,fx\n1,-1,3,1,0.7175\n2,-1,1,0,-0.3\n3,0,1,0.5,0.2087\n"
    marks = mark(BISECTION, table, f="x + sin(x) - 0.3", interval=[-1, 3], stop={"iterations": 3})
    assert (named(marks), marks.score, marks.attention) == ([("degrees", 1)], 0.8, ())


def test_values_a_row_too_low_are_not_taken_for_rounding():
    # f1 is -15.7744, -16.1113, -16.0928, -16.1164 and -16.1220.
    problem = {"method": "dichotomous", "f": "x^2 + 5.7x - 8", "interval": [-4.6, -1.7]}
    table = """k,a,b,x1,x2,f1,f2
1,-4.6,-1.7,-3.4400,-2.8600,-15.7744,-16.1224
2,-3.4400,-1.7000,-2.7440,-2.3960,-16.1113,-15.9164
3,-3.4400,-2.3960,-3.0224,-2.8136,-16.1113,-16.1212
4,-3.0224,-2.3960,-2.7718,-2.6466,-16.0928,-16.0811
5,-3.0224,-2.6466,-2.8721,-2.7969,-16.1164,-16.1197
"""
    marks = mark(problem, table, epsilon_share=0.1, stop={"iterations": 5})
    assert named(marks) == [("shifted-row", row) for row in (3, 4, 5)]


def test_values_of_f_in_place_of_its_quotient_are_named_though_f_keeps_its_sign():
    problem = {"method": "bisection", "f": "x^2 + 1", "interval": [-3, 1], "h": 0.01}
    table = "k,a,b,x,dfx\n1,-3,1,-1,2\n2,-1,1,0,1\n3,0,1,0.5,1.25\n4,0.5,1,0.75,1.5625\n"
    assert named(mark(problem, table, stop={"iterations": 4})) == [("root-of-f", 1)]


def test_wrong_values_that_claim_convergence_do_not_end_a_table():
    marks = mark(NEWTON, "k,x,fx,dfx\n0,10,55,7\n1,9.9986,,\n", x0=10, stop={"step": 0.01})
    assert (marks.score, named(marks)[-1]) == (0, ("stopped-early", 3))


def test_a_dropped_zero_is_not_bent_to_fit_a_wrong_rule():
    # The step is 0.29. Dividing by n + 1 would give 0.2636, but the table has 0.26 exactly.
    problem = {"method": "exhaustive", "f": "(x - 5.3)^2", "interval": [5, 7.9], "n": 10}
    marks = mark(problem, "k,x1,x2,x3,f1,f2,f3\n1,5,5.26,5.52,0.09,0.0016,0.0484\n")
    assert (named(marks), marks.score) == ([("miscopied-start", 1)], 0.85)
    assert "You took 7.6 for the right end" in marks.mistakes[0].message


def test_a_wrong_rule_is_named_though_its_last_rows_are_astray():
    # x + (x^2 - 2)/(2x) gives 2.5, 3.35, 4.7265, 6.8782, 10.1719 and 15.1595.
    problem = NEWTON | {"x0": 2, "stop": {"iterations": 6}}
    table = "k,x,fx,dfx\n0,2,2,4\n1,2.5,4.25,5\n2,3.35,9.2225,6.7\n3,4.7265,20.3398,9.453\n"
    table += "4,6.8782,45.3096,13.7564\n5,11,119,22\n6,18,,\n"
    assert named(mark(problem, table))[0] == ("step-sign", 2)


def test_another_start_beside_a_miscopied_function_is_somebody_elses_work():
    # cos(1.2x)/2 + 1.5 from 1.2.
    problem = {"method": "fixed-point", "g": "cos(1.5*x)/2 + 1.5", "x0": 1.5}
    table = "k,x\n0,1.2\n1,1.5652\n2,1.3487\n3,1.4762\n4,1.4003\n5,1.4453\n"
    assert mark(problem, table, stop={"iterations": 5}).score <= 0.25


def test_a_smaller_h_does_not_excuse_the_quotients_of_another_function():
    # The slopes are 0.1, -1.6 and -0.75.
    keys = {"goal": "minimize", "f": "x^2 - 3.7x + 3", "interval": [0.2, 3.6], "h": 0.01}
    table = "k,a,b,x,dfx\n1,0.2,3.6,1.9,0.190\n2,0.2,1.9,1.05,-1.340\n3,1.05,1.9,1.475,-0.575\n"
    marks = mark(BISECTION, table, **keys, decimals=3, stop={"width": 0.8})
    assert not marks.is_a_miscopy
    assert marks.attention


def test_a_raised_mark_is_provisional_where_the_rule_leaves_a_value_unexplained():
    # In degrees, the last value would be -0.0456.
    table = "k,a,b,x,fx\n1,-5,11,3,2.7523\n2,-5,3,-1,-1.3175\n3,-1,3,1,0.7175\n4,-1,1,0,-0.3\n"
    table += "5,0,1,0.5,0.2087\n6,0,0.5,0.25,0.8\n"
    marks = mark(BISECTION, table, f="x + sin(x) - 0.3", interval=[-5, 11], stop={"iterations": 6})
    assert (named(marks)[0], marks.score) == (("degrees", 1), pytest.approx(17 / 22))
    assert "would earn more without them" in marks.attention[0]
