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
    rows,
)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("0.4375", "sign"),
        ("-0.3475", "digit-swap"),
        ("-0.1094", "shifted-row"),
        ("-0.5375", "arithmetic"),
    ],
)
def test_a_slip_of_the_pen_is_named(text, name):
    marks = mark(BISECTION, edited(BISECTION_TABLE, (2, "fx", text)))
    assert named(marks) == [(name, 2)]
    assert text in marks.mistakes[0].message


def test_an_end_that_was_not_brought_up_to_date_is_no_wrong_side():
    marks = mark(BISECTION, edited(BISECTION_TABLE, (4, "a", "1.2500")))
    assert named(marks) == [("shifted-row", 4)]


def test_a_value_is_not_called_shifted_for_being_copied_into_the_next_row():
    table = edited(GOLDEN_TABLE, (2, "b", "6.5803"), (3, "b", "6.5803"))
    assert named(mark(GOLDEN, table)) == [("arithmetic", 2)]


def test_one_wrong_side_costs_one_cell():
    marks = mark(BISECTION, rows(BISECTION_TABLE, 3) + "4,1.2500,1.3750,1.3125,-0.2773\n")
    assert [name for name, _ in named(marks)] == ["wrong-side"]
    assert marks.score == pytest.approx(13 / 14)
    assert "-0.1094" in marks.mistakes[0].message


WRONG_RULES = {
    "wrong-side": (
        BISECTION,
        "k,a,b,x,fx\n1,1,2,1.5,0.25\n2,1.5,2,1.75,1.0625\n3,1.75,2,1.875,1.5156\n"
        "4,1.875,2,1.9375,1.7539\n",
    ),
    "wrong-ratio": (
        GOLDEN | {"interval": [0, 9], "stop": {"iterations": 2}},
        "k,a,b,x1,x2,f1,f2\n1,0,9,3,6,1,4\n2,0,6,2,4,4,0\n",
    ),
    "missing-offset": (
        GOLDEN | {"interval": [1, 11], "stop": {"iterations": 1}},
        "k,a,b,x1,x2,f1,f2\n1,1,11,3.8197,6.1803,0.0325,4.7539\n",
    ),
    "fibonacci-index": (
        GOLDEN | {"method": "fibonacci", "interval": [0, 13], "last_step": "skip"},
        "k,a,b,x1,x2,f1,f2\n1,0,13,4.875,8.125,0.7656,17.0156\n2,0,8.125,3.25,4.875,0.5625,0.7656\n",
    ),
    "step-sign": (
        NEWTON,
        "k,x,fx,dfx\n0,1,-1,2\n1,0.5,-1.75,1\n2,-1.25,-0.4375,-2.5\n3,-1.075,,\n",
    ),
    "step-inverted": (
        NEWTON,
        "k,x,fx,dfx\n0,1,-1,2\n1,3,7,6\n2,2.1429,2.5918,4.2857\n3,0.4893,,\n",
    ),
    "stale-point": (NEWTON, "k,x,fx,dfx\n0,1,-1,2\n1,1.5,0.25,2\n2,1.375,-0.1094,2\n3,1.4297,,\n"),
    "root-of-f": (NEWTON | {"goal": "minimize", "f": "x^3 - 2", "stop": {"iterations": 2}},
        "k,x,dfx,d2fx\n0,1,-1,3\n1,1.3333,0.3704,5.3333\n2,1.2639,,\n"),
    "wrong-derivative": (
        NEWTON | {"f": "e^(2x) - 3", "x0": 0.5, "stop": {"iterations": 2}},
        "k,x,fx,dfx\n0,0.5,-0.2817,2.7183\n1,0.6036,0.3441,3.3441\n2,0.5007,,\n",
    ),
    "degrees": (
        {"method": "fixed-point", "g": "cos(x)", "x0": 2, "stop": {"iterations": 3}},
        "k,x\n0,2\n1,0.9994\n2,0.9998\n3,0.9998\n",
    ),
    "log-base": (
        BISECTION | {"f": "ln(x) - 0.2", "stop": {"iterations": 2}},
        "k,a,b,x,fx\n1,1,2,1.5,-0.0239\n2,1.5,2,1.75,0.0430\n",
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", WRONG_RULES)
def test_a_wrong_rule_is_named_once_and_caps_the_mark(name):
    marks = mark(*WRONG_RULES[name])
    assert [mistake.id for mistake in marks.mistakes] == [name]
    assert marks.score <= 0.6


def test_a_wrong_last_step_of_fibonacci_search_costs_its_cell_alone():
    problem = GOLDEN | {"method": "fibonacci", "f": "(x - 1.8)^2", "interval": [0, 5]}
    table = "k,a,b,x1,x2,f1,f2\n1,0,5,2,3,0.04,1.44\n2,0,3,1,2,0.64,0.04\n3,1,3,2,2,0.04,0.04\n"
    marks = mark(problem, table)
    assert (named(marks), charged(marks)) == ([("fibonacci-last-step", 3)], {(3, "x2")})
    assert marks.score == 15 / 16


def test_a_message_uses_the_courses_own_labels_and_numbering():
    table = edited(NEWTON_TABLE, (2, "dfx", "3.4000")).replace("k,x,", "k,p,")
    [mistake] = mark(NEWTON, table, labels={"x": "p"}).mistakes
    assert "p = 1.5000" in mistake.message
    assert "k = 1" in mistake.message


def test_a_formula_in_a_message_is_plain_text():
    [mistake] = mark(*WRONG_RULES["step-sign"]).mistakes
    assert "x_(k+1) = x_k - f(x_k)/f'(x_k)" in mistake.message


def test_a_value_is_not_called_the_next_rows_because_it_would_be_carried_there():
    marks = mark(GOLDEN, "k,a,b,x1,x2,f1,f2\n1,0,2,1.2345,1.2345,1.2345,1.2345\n")
    assert "shifted-row" not in [name for name, _ in named(marks)]
