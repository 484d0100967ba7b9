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


@pytest.mark.parametrize(
    ("problem", "table", "asked"),
    [(NEWTON, NEWTON_TABLE, 9), (BISECTION, BISECTION_TABLE, 14), (GOLDEN, GOLDEN_TABLE, 16)],
)
def test_a_right_table_scores_exactly_one_and_given_data_is_not_asked(problem, table, asked):
    marks = mark(problem, table)
    assert (marks.score, len(marks.cells), verdicts(marks), named(marks)) == (1, asked, {}, [])


@pytest.mark.parametrize(
    ("text", "is_right"),
    [("-1.0001", True), ("-0.9999", True), ("-1.00011", False), ("-0.99989", False)],
)
def test_both_edges_of_the_tolerance_behave_alike(text, is_right):
    marks = mark(NEWTON, edited(NEWTON_TABLE, (1, "fx", text)))
    assert charged(marks) == (set() if is_right else {(1, "fx")})


def test_a_slip_costs_one_cell_and_what_follows_from_it_is_carried():
    table = "k,x,fx,dfx\n0,1,-1,2\n1,1.6000,0.56,3.2\n2,1.425,0.0306,2.85\n3,1.4143,,\n"
    marks = mark(NEWTON, table)
    carried = [(2, "fx"), (2, "dfx"), (3, "x"), (3, "fx"), (3, "dfx")]
    assert verdicts(marks) == {(2, "x"): "wrong"} | dict.fromkeys(carried, "carried")
    assert marks.score == pytest.approx(8 / 9)


def test_a_slip_in_copying_out_does_not_spoil_the_right_work_after_it():
    marks = mark(GOLDEN, edited(GOLDEN_TABLE, (2, "x1", "2.9607")))
    assert verdicts(marks) == {(2, "x1"): "wrong"}


def test_two_slips_cost_two_cells():
    table = edited(BISECTION_TABLE, (1, "fx", "0.3500"), (3, "fx", "-0.2094"))
    assert charged(mark(BISECTION, table)) == {(1, "fx"), (3, "fx")}


def test_a_wrong_value_that_turns_a_comparison_carries_the_other_side():
    table = """k,a,b,x,fx
1,1,2,1.5,-0.25
2,1.5,2,1.75,1.0625
3,1.5,1.75,1.625,0.6406
4,1.5,1.625,1.5625,0.4414
"""
    marks = mark(BISECTION, table)
    assert (charged(marks), named(marks)) == ({(1, "fx")}, [("sign", 1)])


@pytest.mark.parametrize(
    ("text", "verdict"),
    [("2.83", "imprecise"), ("2.8", "imprecise"), ("2.86", "wrong"), ("3", "wrong")],
)
def test_too_few_digits_earn_half_if_there_are_still_two(text, verdict):
    marks = mark(NEWTON, edited(NEWTON_TABLE, (3, "dfx", text)))
    assert verdicts(marks) == {(3, "dfx"): verdict}
    assert marks.score == pytest.approx(1 - (0.5 if verdict == "imprecise" else 1) / 9)


def test_a_table_worked_to_two_decimals_has_nothing_wrong_in_it():
    table = """k,a,b,x1,x2,f1,f2
1,0,10,3.82,6.18,0.03,4.75
2,0,6.18,2.36,3.82,2.69,0.03
3,2.36,6.18,3.82,4.72,0.03,0.52
"""
    marks = mark(GOLDEN, table)
    assert set(verdicts(marks).values()) == {"imprecise"}
    assert named(marks) == []


def test_values_in_a_short_table_may_come_from_hidden_digits():
    # With 0.382 the points are 3.82 and 6.18 times 1.001, and their values are taken there.
    table = "k,a,b,x1,x2,f1,f2\n1,0,10.01,3.82,6.19,14.62,38.27\n"
    marks = mark(GOLDEN, table, f="x^2", interval=[0, 10.01], stop={"iterations": 1})
    assert "wrong" not in verdicts(marks).values()


def test_a_blank_point_may_have_been_placed_by_symmetry():
    table = """k,a,b,x1,x2,f1,f2
1,0,10,3.82,6.18,0.0324,4.7524
2,0,6.18,2.36,3.82,2.6896,0.0324
3,2.36,6.18,3.82,,0.0324,0.5184
"""
    assert verdicts(mark(GOLDEN, table)) == {(3, "x2"): "missing"}


def test_dropped_trailing_zeros_are_correct():
    assert mark(NEWTON, NEWTON_TABLE.replace("000", "").replace("00,", ",")).score == 1


@pytest.mark.parametrize("text", ["nan", "inf", "#DIV/0!", "about 3", "9**9**9**9"])
def test_text_that_is_no_number_costs_its_own_cell_alone(text):
    marks = mark(NEWTON, edited(NEWTON_TABLE, (2, "dfx", text)))
    assert verdicts(marks) == {(2, "dfx"): "unreadable"}


def test_a_blank_is_worked_out_from_the_students_other_cells():
    table = "k,x,fx,dfx\n0,1,-1,2\n1,1.6000,,3.2\n2,1.425,0.0306,2.85\n3,1.4143,,\n"
    found = verdicts(mark(NEWTON, table))
    assert (found[2, "fx"], found[3, "x"]) == ("missing", "carried")


def test_a_skipped_row_costs_only_its_own_cells():
    lines = BISECTION_TABLE.splitlines(keepends=True)
    marks = mark(BISECTION, "".join(lines[:2] + lines[3:]))
    assert verdicts(marks) == {(2, column): "missing" for column in ("a", "b", "x", "fx")}


def test_given_data_comes_from_the_problem_whatever_was_copied():
    assert mark(BISECTION, edited(BISECTION_TABLE, (1, "b", "20"))).score == 1


def test_a_ratio_of_three_digits_is_honest():
    table = """k,a,b,x1,x2,f1,f2
1,0,10,3.82,6.18,0.0324,4.7524
2,0,6.18,2.3608,3.82,2.6870,0.0324
3,2.3608,6.18,3.82,4.7211,0.0324,0.5200
"""
    assert verdicts(mark(GOLDEN, table)) == {}


@pytest.mark.parametrize(
    "second_row",
    ["2,0,2.4721,0.9443,1.5279,1.1145,0.2229", "2,1.5279,4,2.4721,3.0557,0.2229,1.1145"],
)
def test_either_side_of_a_tie_is_right(second_row):
    table = f"k,a,b,x1,x2,f1,f2\n1,0,4,1.5279,2.4721,0.2229,0.2229\n{second_row}\n"
    assert mark(GOLDEN, table, f="(x - 2)^2", interval=[0, 4], stop={"iterations": 2}).score == 1


def test_a_denominator_lost_in_rounding_does_not_let_any_value_pass():
    problem = {"method": "secant", "goal": "root", "f": "x/10000 - 0.0005", "x0": 1, "x1": 2}
    table = "k,x,fx\n0,1,-0.0004\n1,2,-0.0003\n2,{},\n"
    scores = [mark(problem, table.format(x), stop={"iterations": 1}).score for x in (5, 5.7, 90)]
    assert scores == pytest.approx([1, 2 / 3, 2 / 3])


def test_an_end_of_false_position_may_be_evaluated_again_after_a_slip():
    # The chord of x^2 - 2 from a to b meets the axis at (ab + 2)/(a + b).
    table = "k,a,b,x,fx\n1,1,2,1.3333,-0.2222\n2,1.2333,2,1.3814,-0.0917\n"
    marks = mark(BISECTION, table, method="false-position", stop={"iterations": 2})
    assert charged(marks) == {(2, "a")}


def test_a_central_difference_may_be_off_by_the_rounding_of_its_values_and_no_more():
    # The slope at 3 is 6. One unit in each value moves the difference by 0.01.
    problem = {"method": "bisection", "f": "x^2", "interval": [-1, 7], "h": 0.01}
    table = "k,a,b,x,dfx\n1,-1,7,3,{}\n"
    scores = [mark(problem, table.format(s), stop={"iterations": 1}).score for s in (6.005, 6.0312)]
    assert scores == [1, 0.5]


def test_critical_points_that_mirror_each_other_are_not_taken_for_a_table_with_no_work():
    table = "k,x,fx,d2fx,kind\n1,1,2,-6,maximum\n2,1,-2,6,minimum\n"
    marks = mark({"method": "stationary-points", "f": "x^3 - 3x"}, table)
    assert (charged(marks), marks.score) == ({(1, "x")}, 7 / 8)


def test_any_sample_that_rounding_cannot_tell_from_the_best_may_be_the_best():
    # At two decimals f is 0.98 at -0.29, at -0.22 and at -0.15.
    problem = {"method": "refining-search", "f": "sqrt(x^2 + 1) + x/4.7", "lipschitz": 1, "n": 8}
    table = """k,h,x,fx,bound,kept
1,0.29,-0.36,0.99,0.85,5
2,0.15,-0.22,0.98,0.91,7
3,0.08,-0.29,0.98,0.94,10
"""
    keys = {"interval": [-1.8, 0.5], "stop": {"iterations": 3}, "decimals": 2}
    assert mark(problem, table, **keys).score == 1


def test_the_right_side_is_no_mistake_though_a_copied_slip_points_to_the_other():
    # The table has 3.0325 for 0.0325 in all three rows. In the second, 2.6874 is then the lower.
    slips = (1, "f1", "3.0325"), (2, "f2", "3.0325"), (3, "f1", "3.0325")
    marks = mark(GOLDEN, edited(GOLDEN_TABLE, *slips))
    assert verdicts(marks) == {(1, "f1"): "wrong", (2, "f2"): "carried", (3, "f1"): "carried"}


def test_hidden_digits_may_fix_a_point_long_after_a_slip():
    # A simulated student who keeps four decimals. From row 7 the written values fix no parabola.
    problem = {"method": "quadratic", "goal": "maximize", "f": "6 - x*exp(0.9*x)", "decimals": 2}
    table = """k,x1,x2,x3,f1,f2,f3,x,fx
1,-2.80,-0.28,0.90,6.23,6.22,3.98,-1.54,6.38
2,-11.12,-1.54,-0.28,6.23,6.38,6.22,-5.73,6.03
3,-5.73,-1.54,-0.28,6.03,6.38,6.22,-2.58,6.25
4,-2.58,-1.54,-0.28,6.25,6.38,6.22,-1.50,6.39
5,-1.54,-1.50,-0.28,6.38,6.39,6.22,-1.27,6.41
6,-1.50,-1.27,-0.28,6.39,6.41,6.22,-1.22,6.41
7,-1.27,-1.22,-0.28,6.41,6.41,6.22,-1.16,6.41
8,-1.22,-1.16,-0.28,6.41,6.41,6.22,-1.14,6.41
9,-1.16,-1.14,-0.28,6.41,6.41,6.22,-1.13,6.41
"""
    marks = mark(problem, table, points=[-2.8, -0.28, 0.9], stop={"iterations": 9})
    assert charged(marks) == {(2, "x1")}
