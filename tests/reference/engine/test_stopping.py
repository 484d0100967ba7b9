"""Every stop rule and every other outcome, with the number of rows counted by hand."""

import pytest

from itergrade.reference import METHODS, STOP_RULES, InputError, load_problem
from tests.reference.posing import column, solved

SQUARE = "f: (x - 0.3)^2, interval: [-8, 8]"
ROOT = "goal: root, f: x^2 - 2"
NEWTON = f"method: newton, {ROOT}, x0: 1"  # 1, 3/2, 17/12, 577/408
HALVES = "method: fixed-point, g: x/2 + 8, x0: 0"  # 0, 8, 12, 14, 15, 15.5
CHORDS = f"method: false-position, {ROOT}, interval: [1, 2]"  # 4/3, 7/5, 24/17, 41/29
PARABOLAS = "method: quadratic, f: x^2 + 54/x, x0: 1, delta: 1"  # 2.7, 2.9615, 2.9987, 3.0000
SETTLING = ("step", "relative_step", "residual")
POINTWISE = (*SETTLING, "percent", "significant", "error")
TAKEN = {
    **dict.fromkeys(["dichotomous", "interval-halving"], ("width", "error")),
    **dict.fromkeys(["false-position", "cubic", "quadratic", "newton", "secant"], POINTWISE),
    **dict.fromkeys(["quasi-newton", "fixed-point"], POINTWISE),
    "steepest-descent": (*SETTLING, "error"),
    "fibonacci": ("width",),
    "golden": ("width", "percent", "error"),
    **dict.fromkeys(["exhaustive", "bounding-phase"], ()),
    "refining-search": ("width",),
    "bisection": ("width", *POINTWISE),
}


@pytest.mark.parametrize(
    ("keys", "rule", "limit", "rows"),
    [
        (f"method: golden, {SQUARE}", "width", 1, 6),
        (f"method: golden, {SQUARE}", "width", 99, 1),
        (f"method: interval-halving, {SQUARE}", "width", 1, 4),
        (f"method: bisection, {SQUARE}", "width", 1, 4),
        (f"method: bisection, {SQUARE}", "width", 0.999, 5),
        (f"method: bisection, {SQUARE}", "residual", 0.6, 1),
        (f"method: bisection, {SQUARE}", "residual", 0.5, 5),
        (f"method: dichotomous, {SQUARE}, epsilon: 0.5", "width", 2.875, 3),
        (NEWTON, "iterations", 3, 4),
        (NEWTON, "step", 0.501, 2),
        (NEWTON, "step", 0.5, 3),
        (NEWTON, "step", "1/12", 4),
        (NEWTON, "relative_step", 0.4, 3),
        (NEWTON, "residual", 1, 1),
        (NEWTON, "residual", "1/144", 3),
        (f"method: secant, {ROOT}, x0: 1, x1: 2", "iterations", 3, 5),
        (f"method: secant, {ROOT}, x0: 1, x1: 2", "step", 5, 3),
        (f"method: secant, {ROOT}, x0: 1, x1: 2", "residual", 0.04, 4),
        (f"method: quasi-newton, {ROOT}, x0: 1, h: 0.1", "residual", 0.25, 2),
        ("method: quasi-newton, f: x^3/3 - 2x, x0: 1, h: 0.3", "residual", 0.97, 1),
        (HALVES, "step", 2, 5),
        (HALVES, "residual", 2, 3),
        (HALVES, "relative_step", 0.5, 4),
        (CHORDS, "step", 0.07, 2),
        (CHORDS, "relative_step", 0.05, 3),
        (CHORDS, "residual", 0.04, 2),
        (PARABOLAS, "step", 0.1, 3),
        (PARABOLAS, "relative_step", 0.1, 2),
        (PARABOLAS, "residual", 0.01, 3),
        ("method: cubic, f: x^5 - 5x^3 - 20x + 5, interval: [0, 3.2]", "residual", 14, 1),
        ("method: bounding-phase, f: (x - 99)^2, x0: 0, delta: 1", "iterations", 2, 3),
        ("method: exhaustive, f: (x - 7)^2, interval: [0, 9], n: 9", "iterations", 2, 2),
    ],
)
def test_a_run_stops_in_the_first_row_that_meets_its_rule(keys, rule, limit, rows):
    trace = solved(keys, stop={rule: limit})
    assert (trace.stopped, len(trace.rows)) == (rule, rows)


@pytest.mark.parametrize(
    ("last_step", "width", "rows"),
    [
        ("offset", 2.2, 4),
        ("offset", 2.19, 5),
        ("meet", 2.01, 4),
        ("meet", 2, 5),
        ("dichotomous, epsilon: 0.1", 2.1, 4),
        ("dichotomous, epsilon: 0.1", 2.09, 5),
        ("skip", 4, 3),
        ("skip", 3.99, 4),
    ],
)
def test_a_width_sets_fibonaccis_n_by_its_last_step(last_step, width, rows):
    # The interval is 16 wide and F(5) is 8, so each width is at the edge between N = 4 and 5.
    trace = solved(f"method: fibonacci, {SQUARE}, last_step: {last_step}", stop={"width": width})
    assert (trace.stopped, len(trace.rows)) == ("width", rows)


@pytest.mark.parametrize("method", ["golden", "fibonacci", "bisection"])
@pytest.mark.parametrize(("width", "stopped"), [(6.5, "width"), (0.01, "iterations")])
def test_of_two_rules_the_first_one_met_ends_the_run(method, width, stopped):
    trace = solved(SQUARE, method=method, stop={"iterations": 5, "width": width})
    assert (trace.stopped, len(trace.rows)) == (stopped, 2 if stopped == "width" else 5)


@pytest.mark.parametrize("method", TAKEN)
def test_a_rule_that_does_not_suit_the_method_is_refused(method):
    accepted = []
    for rule in STOP_RULES:
        try:
            load_problem({"method": method, **METHODS[method].example, "stop": {rule: 2}})
            accepted.append(rule)
        except InputError as error:
            assert error.cause == f"{method} cannot stop on '{rule}'"
    assert accepted == ["iterations", *TAKEN[method]]


@pytest.mark.parametrize(
    ("keys", "stopped", "rows"),
    [
        ("method: newton, f: (x - 3)^2, x0: 1", "exact", 2),
        ("method: newton, goal: root, f: 3x - 1, x0: 1", "exact", 2),
        ("method: newton, goal: root, f: sin(x), x0: pi", "exact", 1),
        ("method: newton, goal: root, f: x^3 - 2x + 2, x0: 0", "cycle", 3),
        ("method: newton, goal: root, f: x^(1/3), x0: 1", "diverged", 21),
        ("method: newton, goal: root, f: x^(1/3), x0: 1000", "diverged", 21),
        ("method: newton, goal: root, f: x^2 + 1, x0: 1", "zero-denominator", 2),
        ("method: newton, f: x - ln(x), x0: 3", "undefined", 2),
        ("method: newton, goal: root, f: x^2 + 1, x0: 0.5", "limit", 200),
        (f"method: secant, {ROOT}, x0: -1, x1: 1", "zero-denominator", 2),
        ("method: quasi-newton, f: x^3 + x, x0: 0, h: 0.1", "zero-denominator", 1),
        ("method: fixed-point, g: 2/x, x0: 3", "cycle", 3),
        ("method: fixed-point, g: e^x, x0: 0.5", "diverged", 5),
        ("method: fixed-point, g: sqrt(10/x - 4x), x0: 1.5", "undefined", 3),
        ("method: quadratic, f: -x^2, points: [0, 1, 3]", "undefined", 1),
        ("method: quadratic, f: 2x, points: [0, 1, 3]", "zero-denominator", 1),
        ("method: quadratic, f: ln(x), x0: -1, delta: 1", "undefined", 0),
        ("method: quadratic, f: (x - 2)^2, points: [0, 2, 3]", "exact", 1),
    ],
)
def test_a_run_that_meets_no_rule_is_a_result_with_its_rows_so_far(keys, stopped, rows):
    result = solved(keys, stop={"step": "1e-9"}).to_dict()
    assert (result["stopped"], len(result["rows"])) == (stopped, rows)


@pytest.mark.parametrize(("x0", "stopped"), [(1.0, "step"), (1.1, "diverged")])
def test_a_second_derivative_that_cancels_far_out_is_not_called_zero(x0, stopped):
    assert solved("method: newton, f: ln(e^x + e^-x), stop: {step: 1e-6}", x0=x0).stopped == stopped


def test_iterations_may_ask_for_more_rows_than_the_limit():
    assert len(solved(f"method: bisection, {SQUARE}, stop: {{iterations: 250}}").rows) == 250


def test_a_run_that_has_converged_past_all_digits_is_neither_exact_nor_a_cycle():
    trace = solved(f"method: secant, {ROOT}, x0: 1, x1: 2, stop: {{iterations: 30}}")
    assert (trace.stopped, column(trace, "x")[-1]) == ("iterations", 2**0.5)


@pytest.mark.parametrize(
    ("keys", "asked"),
    [
        (f"{NEWTON}, stop: {{iterations: 2}}", ["x"]),
        (f"{NEWTON}, stop: {{step: 0.1}}", ["x"]),
        (f"{NEWTON}, stop: {{residual: 0.1}}", ["x", "fx"]),
    ],
)
def test_the_last_row_asks_only_what_the_stop_rule_needs(keys, asked):
    trace = solved(keys)
    assert [name for row, name in trace.asked if row == 3] == asked
    assert (1, "x") not in trace.asked


@pytest.mark.parametrize(
    ("keys", "counts"),
    [
        (f"method: golden, {SQUARE}", (5, 0, 0)),
        (f"method: fibonacci, {SQUARE}", (5, 0, 0)),
        (f"method: fibonacci, {SQUARE}, last_step: meet", (4, 0, 0)),
        (f"method: fibonacci, {SQUARE}, last_step: skip", (4, 0, 0)),
        (f"method: fibonacci, {SQUARE}, last_step: dichotomous, epsilon: 0.1", (6, 0, 0)),
        (f"method: dichotomous, {SQUARE}, epsilon: 0.1", (8, 0, 0)),
        (f"method: interval-halving, {SQUARE}", (9, 0, 0)),
        (f"method: bisection, {SQUARE}", (0, 6, 0)),
        (f"method: bisection, {SQUARE}, h: 0.01", (12, 0, 0)),
        (CHORDS, (6, 0, 0)),
        ("method: cubic, f: e^x - 3x, interval: [0, 2]", (5, 6, 0)),
        (NEWTON, (4, 4, 0)),
        ("method: newton, f: e^x - 3x, x0: 1", (0, 4, 4)),
        (f"method: secant, {ROOT}, x0: 1, x1: 2", (5, 0, 0)),
        (f"method: quasi-newton, {ROOT}, x0: 1, h: 0.1", (12, 0, 0)),
        (HALVES, (4, 0, 0)),
        (PARABOLAS, (7, 0, 0)),
        (f"method: exhaustive, {SQUARE}, n: 16", (6, 0, 0)),
        ("method: bounding-phase, f: (x - 99)^2, x0: 0, delta: 1", (6, 0, 0)),
    ],
)
def test_four_iterations_cost_the_known_number_of_evaluations(keys, counts):
    trace = solved(keys, stop={"iterations": 4})
    assert trace.evaluations == dict(zip(("f", "df", "d2f"), counts, strict=True))
