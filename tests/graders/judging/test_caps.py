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
    rows,
    verdicts,
)

NO_WORK = {
    "zeros": (GOLDEN, "k,a,b,x1,x2,f1,f2\n1,0,10,0,0,0,0\n2,0,0,0,0,0,0\n3,0,0,0,0,0,0\n"),
    "one end": (GOLDEN, "k,a,b,x1,x2,f1,f2\n1,0,10,0,0,16,16\n2,0,0,0,0,16,16\n3,0,0,0,0,16,16\n"),
    "the answer": (GOLDEN, "k,a,b,x1,x2,f1,f2\n1,0,10,4,4,0,0\n2,4,4,4,4,0,0\n3,4,4,4,4,0,0\n"),
    "a jump": (NEWTON, "k,x,fx,dfx\n0,1,-1,2\n1,1.4142,0,2.8284\n2,1.4142,0,2.8284\n3,1.4142,,\n"),
    "whole numbers": (
        GOLDEN | {"f": "(x - 29)^2 + 30", "interval": [28.7, 29.4]},
        "k,a,b,x1,x2,f1,f2\n1,28.7,29.4,29,29,30,30\n2,29,29,29,29,30,30\n3,29,29,29,29,30,30\n",
    ),
    "a bracket round the answer": (
        BISECTION | {"stop": {"iterations": 3}},
        "k,a,b,x,fx\n1,1.4,1.48,1.44,0.0736\n2,1.4,1.44,1.42,0.0164\n3,1.4,1.42,1.41,-0.0119\n",
    ),
    "a start at the answer": (
        {"method": "fixed-point", "g": "cos(x)", "x0": -3, "stop": {"iterations": 3}},
        "k,x\n0,0.74\n1,0.7385\n2,0.7395\n3,0.7388\n",
    ),
    "guessed sides": (
        GOLDEN,
        "k,a,b,x1,x2,f1,f2\n1,0,10,3.8197,6.1803,,\n2,0,6.1803,2.3607,3.8197,,\n"
        "3,0,3.8197,1.4590,2.3607,,\n",
    ),
    "another function": (
        NEWTON | {"f": "x^2 - 37"},
        NEWTON_TABLE,
    ),
    "invented values": (
        BISECTION,
        "k,a,b,x,fx\n1,1,2,1.5,-0.7123\n2,1.5,2,1.75,-0.3312\n3,1.75,2,1.875,0.5531\n"
        "4,1.75,1.875,1.8125,0.1207\n",
    ),
    "invented differences": (
        {"method": "bisection", "f": "x^2", "interval": [-1, 7], "h": 0.01, "stop": {"width": 2}},
        "k,a,b,x,dfx\n1,-1,7,3,-4.7312\n2,3,7,5,0.8127\n",
    ),
}


@pytest.mark.parametrize("kind", NO_WORK)
def test_a_table_with_no_work_earns_a_quarter_at_most(kind):
    assert mark(*NO_WORK[kind]).score <= 0.25


def test_a_cap_says_why():
    marks = mark(*NO_WORK["invented values"])
    assert marks.score == 0.25
    assert "capped at 25%" in marks.notes[-1]


def test_wrong_values_beside_right_choices_earn_what_blanks_would_and_are_flagged():
    zeros = [(row, column, "0") for row in (1, 2, 3) for column in ("f1", "f2")]
    marks = mark(GOLDEN, edited(GOLDEN_TABLE, *zeros))
    assert (marks.score, bool(marks.attention)) == (10 / 16, True)


def test_one_right_value_shows_work_but_a_person_should_look():
    slips = (1, "fx", "0.7123"), (2, "fx", "-0.9312"), (3, "fx", "-0.5531")
    marks = mark(BISECTION, edited(BISECTION_TABLE, *slips))
    assert (marks.score, bool(marks.attention)) == (pytest.approx(11 / 14), True)


def test_a_row_that_copies_the_one_above_earns_nothing():
    row = "0,1,2,0,0,14,0.5,-0.4375\n"
    problem = {"method": "quadratic", "f": "x^4 - x", "points": [0, 1, 2]}
    table = f"k,x1,x2,x3,f1,f2,f3,x,fx\n1,{row}2,{row}"
    assert mark(problem, table, stop={"iterations": 2}).score == pytest.approx(5 / 13)


def test_iterates_are_not_excused_by_values_that_hold_no_digits():
    # The steps from 0.01 lead to 0.0055 and 0.0037, or with the rounded value to 0.005.
    table = "k,x,fx,dfx\n0,0.01,0.0001,0.0200\n1,0.0080,0.0001,0.0160\n2,0.0070,,\n"
    marks = mark(NEWTON, table, f="x^2 - 0.00001", x0=0.01, stop={"iterations": 2})
    assert (charged(marks), bool(marks.attention)) == ({(2, "x"), (3, "x")}, True)


def test_a_tolerance_that_lets_the_answer_pass_in_every_row_makes_the_mark_provisional():
    problem = {"method": "fixed-point", "g": "cos(x)", "x0": 0.75, "stop": {"iterations": 3}}
    marks = mark(problem, "k,x\n0,0.75\n1,0.7391\n2,0.7391\n3,0.7391\n", tolerance=0.015)
    assert marks.score == 1
    assert "tolerance" in marks.attention[0]


def test_half_of_the_values_wrong_is_not_most():
    table = edited(BISECTION_TABLE, (1, "fx", "0.7123"), (2, "fx", "-0.9312"))
    assert mark(BISECTION, table).score == pytest.approx(12 / 14)


def test_nothing_is_carried_from_a_point_outside_the_bracket():
    table = rows(GOLDEN_TABLE, 2) + "3,2.3607,6.1803,3.8197,9.0000,0.0325,25.0000\n"
    assert verdicts(mark(GOLDEN, table)) == {(3, "x2"): "wrong", (3, "f2"): "wrong"}


def test_a_slip_after_convergence_skips_no_work_and_is_carried():
    table = """k,x,fx,dfx
0,1,-1,2
1,1.5,0.25,3
2,1.4167,0.0069,2.8333
3,-1.4142,0.0000,-2.8284
4,-1.4142,,
"""
    assert charged(mark(NEWTON, table, stop={"iterations": 4})) == {(4, "x")}


def test_a_wrong_middle_point_of_a_parabola_may_stay_for_a_row():
    # Row 1 of x^4 on -1, 0.5, 2 has its vertex at 0.
    problem = {"method": "quadratic", "f": "x^4 - x", "points": [0, 1, 2]}
    table = """k,x1,x2,x3,f1,f2,f3,x,fx
1,0,1,2,0,0,14,0.5,-0.4375
2,0,0.6000,1,0,-0.4375,0,0.5,-0.4375
"""
    assert charged(mark(problem, table, stop={"iterations": 2})) == {(2, "x2")}


def test_nothing_is_carried_after_one_honest_row_and_a_jump():
    jumped = "".join(f"{k},4,4,4,4,0,0\n" for k in (2, 3, 4, 5))
    marks = mark(GOLDEN, rows(GOLDEN_TABLE, 1) + jumped, stop={"iterations": 5})
    assert marks.score == pytest.approx(4 / 28)


def test_a_zero_that_is_only_a_slip_is_carried():
    problem = {"method": "fixed-point", "g": "cos(x)", "x0": 1, "stop": {"iterations": 4}}
    table = "k,x\n0,1\n1,0.5403\n2,0.0000\n3,1.0000\n4,0.5403\n"
    assert charged(mark(problem, table)) == {(3, "x")}


def test_right_counts_do_not_vouch_for_a_table_whose_only_value_is_wrong():
    """f(2.4) is -0.52. The bounds are fx - 5h/2, and so follow from the wrong value."""
    problem = {
        "method": "refining-search",
        "decimals": 3,
        "f": "x^2 - 4.7*x + 5",
        "lipschitz": 5,
        "interval": [0.5, 4.3],
        "n": 4,
        "stop": {"width": 0.53},
    }
    table = "k,h,x,fx,bound,kept\n1,0.950,2.400,-1.752,-4.127,4\n2,0.475,2.400,-1.752,-2.940,6\n"
    marks = mark(problem, table)
    assert marks.score == 0.9
    assert "work on this function" in " ".join(marks.attention)


def test_the_answer_in_every_cell_is_provisional_where_one_slip_would_give_it():
    """g(1.6) is 5.29, and the fixed point is 7.06."""
    problem = {
        "method": "steffensen",
        "decimals": 2,
        "g": "2*sqrt(x + 5.4)",
        "x0": 1.6,
        "stop": {"residual": 0.05},
    }
    marks = mark(problem, "k,x,gx,ggx\n0,1.6,7.06,7.07\n1,7.06,7.06,7.07\n2,7.06,7.06,\n")
    assert "rows are all alike" in " ".join(marks.attention)


def test_values_whose_digits_show_the_work_need_no_look_on_a_problem_that_is_refused():
    """A rank of one gives the last vector at once, but the products must still be worked out."""
    problem = {"method": "power", "A": [[1, 2], [2, 4]], "x0": [1, 3], "stop": {"iterations": 3}}
    table = (
        "k,y1,y2,eigenvalue,x1,x2\n0,,,,1,3\n1,7,14,14,0.5,1\n2,2.5,5,5,0.5,1\n3,2.5,5,5,0.5,1\n"
    )
    assert (mark(problem, table).score, mark(problem, table).attention) == (1, ())
    assert mark(problem, table, tolerance=0.01).attention


def test_one_right_step_that_is_then_copied_costs_the_copy_alone():
    problem = {"method": "fixed-point", "g": "x/2 + 1", "x0": 0, "stop": {"iterations": 2}}
    marks = mark(problem, "k,x\n0,0\n1,1\n2,1\n")
    assert (marks.score, marks.cap, marks.attention) == (0.5, "", ())


def test_a_column_of_a_grid_that_is_a_row_late_is_not_one_point_repeated():
    problem = {"method": "exhaustive", "f": "(x - 3)^2", "interval": [0, 5], "n": 5}
    table = "k,x1,x2,x3,f1,f2,f3\n1,0,1,2,9,4,1\n2,1,1,3,4,1,0\n3,2,2,4,1,0,1\n"
    assert mark(problem, table).score == pytest.approx(15 / 17)


def test_a_wrong_rule_that_leads_to_one_point_is_still_a_wrong_rule():
    problem = {"method": "fixed-point", "g": "cos(0.8*x)/2 + 0.8", "x0": 1.1}
    marks = mark(problem, "k,x\n0,1.1\n1,1.2999\n2,1.2999\n", stop={"step": 0.02})
    assert (marks.mistakes[0].id, marks.cap, marks.attention) == ("degrees", "wrong-rule", ())


def test_nothing_is_carried_from_a_bracket_that_takes_the_middle_for_both_ends():
    table = rows(BISECTION_TABLE, 1) + "".join(f"{k},1.5,1.5,1.5,0.25\n" for k in (2, 3, 4))
    assert mark(BISECTION, table).score <= 0.25


def test_a_function_without_one_of_its_terms_is_quoted_without_it():
    marks = mark(GOLDEN, GOLDEN_TABLE, f="(x - 4)^2 + 7x")
    assert "those of (x - 4)^2, but" in marks.mistakes[0].message


def test_a_miscopy_that_two_values_show_and_one_denies_is_provisional():
    # With 13.6 for 13, the values are 3.57, 0.90 and 0.21.
    problem = {"method": "false-position", "goal": "root", "f": "x^3 + 1.1x^2 + 3x + 13"}
    table = "k,a,b,x,fx\n1,-2.9,-1.2,-2.04,3.96\n2,-2.9,-2.04,-2.26,1.00\n3,-2.9,-2.26,-2.31,0.24\n"
    marks = mark(problem, table, interval=[-2.9, -1.2], decimals=2, stop={"iterations": 3})
    assert "few values show it" in marks.attention[0]


def test_a_wrong_value_that_is_written_again_shows_no_work():
    # The best values are 2.07 and 2.08.
    problem = {"method": "refining-search", "goal": "maximize", "f": "2 - x^2 + 5.6*log(x)"}
    problem |= {"lipschitz": 5, "interval": [1.4, 3.2], "n": 5, "decimals": 2}
    table = "k,h,x,fx,bound,kept\n1,0.36,1.76,1.93,2.83,3\n2,0.18,1.76,1.93,2.38,5\n"
    marks = mark(problem, table + "3,0.09,1.67,1.93,2.16,8\n", stop={"iterations": 3})
    assert marks.attention


def test_a_value_that_is_right_when_it_is_written_again_shows_work():
    # f(0.55) = -0.54881, which stays the best value.
    problem = {"method": "refining-search", "f": "x*log(x) - 0.4x", "lipschitz": 2, "n": 4}
    table = "k,h,x,fx,bound,kept\n1,0.175,0.55,-2.140,-0.724,4\n2,0.0875,0.55,-0.549,-0.636,8\n"
    marks = mark(problem, table, interval=[0.2, 0.9], decimals=3, stop={"iterations": 2})
    assert (charged(marks), marks.attention) == ({(1, "fx")}, ())


def test_a_miscopy_that_only_three_coarse_values_show_beside_a_slip_is_provisional():
    problem = {"method": "line-search", "f": "x1^4/4 + x1^2 + 6.3x2^2 - x1*x2 + 5x2", "decimals": 2}
    search = {"method": "fibonacci", "interval": [-0.3, 1.8], "stop": {"iterations": 3}}
    search |= {"last_step": "dichotomous", "epsilon": 0.01}
    # A simulated classmate's table, for another function and start.
    table = (
        "k,a,b,x1,x2,f1,f2\n1,-0.30,1.80,0.54,0.96,2.17,7.58\n2,-0.30,0.96,0.12,0.54,0.43,2.17\n"
    )
    table += "3,-0.30,0.54,0.11,0.13,0.43,0.44\n"
    marks = mark(
        problem, table, variables=["x1", "x2"], x0=[0.9, -0.7], direction=[1, 1], search=search
    )
    assert marks.attention


def test_another_functions_values_that_happen_to_fit_the_next_row_are_provisional():
    # The slopes at these points are -0.06, 0.02, 0.07 and 0.09.
    problem = {"method": "false-position", "f": "8.9x/(x^2 + 6)", "interval": [-3.1, -0.4]}
    table = "k,a,b,x,dfx\n1,-3.10,-0.40,-2.66,-0.15\n2,-2.66,-0.40,-2.40,-0.09\n"
    table += "3,-2.40,-0.40,-2.25,-0.04\n4,-2.25,-0.40,-2.19,-0.02\n"
    assert mark(problem, table, decimals=2, stop={"relative_step": 0.05}).attention
