"""Errors of solutions in time, of eigenvalues and of vectors, against tables worked in floats."""

import math
from itertools import pairwise

import pytest

from itergrade.exercises import generate, load_release
from itergrade.exercises.documents.answer_sheet import blank_sheet, key_sheet
from itergrade.exercises.documents.printed_table import blank_table
from itergrade.exercises.documents.solved import solution_document
from itergrade.exercises.documents.statement import statement
from itergrade.files.translation import Locale
from itergrade.graders.checking import check_bytes
from itergrade.reference import InputError, load_problem, solve
from itergrade.reference.analysis.statement import errors
from tests.graders.test_textbook_tasks import marked, text
from tests.reference.posing import posed

# Chapra and Canale, Numerical Methods for Engineers, examples 25.1, 25.5 and 11.3.
QUARTIC = "f: -2x^3 + 12x^2 - 20x + 8.5, t0: 0, y0: 1, h: 0.5, stop: {iterations: 4}"
EULER = f"method: euler, {QUARTIC}, columns: [x, y, et]"
EXACT = "true_value: -0.5x^4 + 4x^3 - 10x^2 + 8.5x + 1"
GROWTH = (
    "f: 4e^(0.8x) - 0.5y, t0: 0, y0: 2, h: 1, stop: {iterations: 4}, "
    "true_value: y(x) = 4/1.3*(e^(0.8x) - e^(-0.5x)) + 2e^(-0.5x)"
)
A, B = [[3, -0.1, -0.2], [0.1, 7, -0.3], [0.3, -0.2, 10]], [7.85, -19.3, 71.4]
SEIDEL = f"method: gauss-seidel, A: {A}, b: {B}, x0: [0, 0, 0]"
JACOBI = (
    "method: jacobi, A: [[4, 1], [2, 5]], b: [9, 1], x0: [1, 1], stop: {iterations: 5}, "
    "columns: [x1, x2, ea]"
)
POWER = "method: power, A: [[2, 1], [1, 2]], x0: [1, 0], stop: {iterations: 4}"
NEWTON = "method: newton-system, equations: [x^2 + x*y = 10, y + 3x*y^2 = 57], x0: [1.5, 3.5]"


def found(keys, column):
    return [row[column] and float(row[column]) for row in solve(posed(keys)).rows]


def euler(error=lambda true, y: 100 * (true - y) / true, slip_at=None):
    rows, y = [[0, 1, ""]], 1
    for k in range(1, 5):
        x = (k - 1) / 2
        y += (-2 * x**3 + 12 * x**2 - 20 * x + 8.5) / 2 + 0.3 * (k == slip_at)
        x += 0.5
        rows.append([x, y, error(-0.5 * x**4 + 4 * x**3 - 10 * x**2 + 8.5 * x + 1, y)])
    return rows


def worst(old, new):
    return max(100 * abs(1 - a / b) for a, b in zip(old, new, strict=True))


def jacobi(error=worst, slip_at=None, keep=lambda x: round(x, 4)):
    points = [(1, 1)]
    for k in range(1, 6):
        x, y = points[-1]
        points.append((keep((9 - y) / 4 + 0.3 * (k == slip_at)), keep((1 - 2 * x) / 5)))
    return [[1, 1, ""], *([*new, error(old, new)] for old, new in pairwise(points))]


def wrong(marks):
    return [(cell.row, cell.column) for cell in marks.cells if cell.verdict == "wrong"]


def test_true_errors_of_euler_and_heun_are_the_books():
    assert found(f"{EULER}, {EXACT}", "et") == pytest.approx(
        [None, -63.1, -95.8, -131.0, -125.0], abs=0.05
    )
    assert found(f"method: heun, {GROWTH}, columns: [x, y, et]", "et") == pytest.approx(
        [None, -8.18, -9.94, -10.46, -10.62], abs=0.005
    )


def test_rk4_has_no_error_on_a_quartic():
    keys = f"method: rk4, {QUARTIC}, {EXACT}, columns: [x, y, et_abs]"
    assert found(keys, "et_abs") == [None, 0, 0, 0, 0]


def test_the_power_methods_errors_are_those_of_its_eigenvalue():
    # The estimates are 2, 5/2, 14/5 and 41/14.
    keys = f"{POWER}, true_value: 3, columns: [eigenvalue, ea, et_abs]"
    assert found(keys, "ea") == pytest.approx([None, None, 20, 75 / 7, 180 / 41])
    assert found(keys, "et_abs") == pytest.approx([None, 1, 1 / 2, 1 / 5, 1 / 14])
    assert blank_table(solve(posed(keys))).unasked == {(0, 2), (1, 2), (0, 3)}


def test_a_vectors_error_is_that_of_its_worst_entry():
    # The book's errors of the second sweep are 12.5, 11.8 and 0.076 per cent.
    keys = f"{SEIDEL}, stop: {{iterations: 2}}, columns: [x1, x2, x3, ea, ea_abs]"
    assert found(keys, "ea") == pytest.approx([None, 100, 12.5], abs=0.005)
    assert found(keys, "ea_abs")[2] == pytest.approx(2.990557 - 2.616667, abs=1e-6)
    # Newton's first step leads to (2.03603, 2.84388).
    keys = f"{NEWTON}, stop: {{iterations: 1}}, columns: [x, y, ea, ea_abs]"
    assert found(keys, "ea")[1] == pytest.approx(100 * 0.53603 / 2.03603, abs=1e-3)
    assert found(keys, "ea_abs")[1] == pytest.approx(3.5 - 2.84388, abs=1e-5)


@pytest.mark.parametrize(("rule", "column"), [("percent", "ea"), ("step", "ea_abs")])
def test_a_run_stops_where_its_error_falls_below_the_tolerance(rule, column):
    *earlier, last = found(f"{SEIDEL}, stop: {{{rule}: 0.01}}, columns: [x1, {column}]", column)[1:]
    assert last < 0.01 < min(earlier)


@pytest.mark.parametrize("titles", ["k,x,y,et", "i,x,y_Euler,ε_t (%)", "n,x_n,y_n,error"])
def test_a_true_error_follows_a_slip_in_the_solution(titles):
    problem = posed(f"{EULER}, {EXACT}")
    marks = marked(problem, text(titles, euler()))
    assert (marks.score, marks.attention) == (1, ())
    assert wrong(marked(problem, text(titles, euler(slip_at=2)))) == [(3, "y")]


@pytest.mark.parametrize("e", [math.e, 2.718])
@pytest.mark.parametrize("keep", [float, lambda y: round(y, 4)])
def test_the_true_value_may_be_rounded_and_shown_beside_the_rest(keep, e):
    problem, rows, y = posed(f"method: euler, {GROWTH}, columns: [x, y, et]"), [[0, 2, 2, 0]], 2
    for x in range(1, 5):
        y = keep(y + 4 * math.e ** (0.8 * (x - 1)) - 0.5 * y)
        true = keep(4 / 1.3 * (e ** (0.8 * x) - e ** (-0.5 * x)) + 2 * e ** (-0.5 * x))
        rows.append([x, true, y, 100 * (true - y) / true])
    marks = marked(problem, text("k,x,y_true,y,et", rows))
    assert (marks.score, marks.attention) == (1, ())


@pytest.mark.parametrize("keep", [float, lambda x: round(x, 4)])
def test_a_vectors_error_follows_rounding_and_a_slip(keep):
    marks = marked(posed(JACOBI), text("k,x1,x2,ea", jacobi(keep=keep)))
    assert (marks.score, marks.attention) == (1, ())
    marks = marked(posed(JACOBI), text("k,x1,x2,ea", jacobi(slip_at=2, keep=keep)))
    assert wrong(marks) == [(3, "x1")]


def test_the_digits_that_a_calculator_holds_behind_a_slip_cost_nothing_more():
    problem = posed(
        "method: gauss-seidel, A: [[7.5, 0.8, -0.7], [0.7, 6.1, 0.4], [-1.1, 0.6, 6.4]], "
        "b: [15.6, 9.7, 9.8], x0: [1, 1, 1], stop: {iterations: 4}, columns: [x1, x2, x3, ea], "
        "decimals: 2"
    )
    # Worked with every digit, and with 0.37 too much in the third x1. As written, 15.17 is 14.92.
    table = """k,x1,x2,x3,ea
        0,1.00,1.00,1.00,
        1,2.07,1.29,1.77,51.61
        2,2.11,1.23,1.78,4.45
        3,2.48,1.19,1.85,15.17
        4,2.13,1.23,1.78,16.88"""
    assert wrong(marked(problem, table)) == [(4, "x1")]
    assert wrong(marked(problem, table.replace("15.17", "15.71"))) == [(4, "x1"), (4, "ea")]


def test_a_slip_in_an_error_costs_that_cell():
    rows = [["", ""], [2, ""], [2.5, 20], [2.8, 10.9143], [2.9286, 4.3912]]
    problem = posed(f"{POWER}, columns: [eigenvalue, ea]")
    assert wrong(marked(problem, text("k,eigenvalue,ea", rows))) == [(4, "ea")]


def test_a_wrong_true_error_in_the_row_of_the_start_costs_that_cell():
    keys = "method: newton, goal: root, f: x^2 - 4, x0: 4, stop: {iterations: 2}, columns: [x, et]"
    rows = [[4, 73.1], [2.5, 25], [2.05, 2.5]]
    assert wrong(marked(posed(keys), text("k,x,et", rows))) == [(1, "et")]


@pytest.mark.parametrize(
    ("keys", "rows", "words"),
    [
        (f"{EULER}, {EXACT}", euler(lambda true, y: 100 * abs(1 - y / true)), "dropped the sign"),
        (f"{EULER}, {EXACT}", euler(lambda true, y: 1 - y / true), "a fraction"),
        (JACOBI, jacobi(lambda old, new: worst(new, old)), "the old point"),
        (JACOBI, jacobi(lambda old, new: worst(old[:1], new[:1])), "one variable only"),
        (JACOBI, jacobi(lambda a, b: 100 * math.dist(a, b) / math.hypot(*b)), "another norm"),
    ],
)
def test_a_wrong_formula_is_named_and_costs_one_cell(keys, rows, words):
    marks = marked(problem := posed(keys), text(",".join(("k", *problem.columns)), rows))
    [mistake] = marks.mistakes
    assert (mistake.id, len(wrong(marks)), marks.attention) == ("error-formula", 1, ())
    assert words in mistake.message
    assert "You" not in Locale("de").say(mistake.message)


@pytest.mark.parametrize(
    "keys",
    [
        f"method: rk4, {GROWTH}, columns: [x, y, k1, k2, k3, k4, et, et_abs], ask: [answer]",
        # The solution is zero at t = 1, where there is no per cent.
        "method: heun, f: -2t, t0: 0, y0: 1, h: 0.5, stop: {iterations: 3}, "
        "true_value: 1 - t^2, columns: [t, y, et]",
        f"{POWER}, true_value: 3, columns: [eigenvalue, x1, x2, ea, et]",
        f"{SEIDEL}, stop: {{percent: 1}}, columns: [x1, x2, x3, ea]",
        f"{NEWTON}, stop: {{step: 0.01}}, columns: [x, y, F1, F2, ea_abs]",
    ],
)
def test_the_key_earns_full_marks_and_the_task_is_translated(keys):
    trace = solve(problem := load_problem(posed(keys).to_dict()))
    marks = marked(problem, key_sheet(trace))
    assert (marks.score, marks.attention) == (1, ())
    assert not check_bytes(problem, "work.csv", blank_sheet(trace).encode()).score
    assert b"<svg" in solution_document(trace, "html").content
    assert not {"Give", "The", "Take"} & set(Locale("de").say(errors(problem)).split())


def test_each_variant_has_its_own_exact_solution(tmp_path):
    (spec := tmp_path / "spec.yaml").write_text("""
exercises:
  - {method: euler, params: {p: {from: 1.1, to: 1.9, step: 0.1}}, f: p*y, t0: 0, y0: 2, h: 0.25,
     stop: {iterations: 3}, true_value: y(t) = 2e^(p*t), columns: [t, y, et]}
""")
    generate(spec, None, tmp_path / "out", seed="s", count=2, formats=["csv"], jobs=1)
    for variants in load_release(tmp_path / "out").variants.values():
        problem = variants["q1"].problem
        p, row = float(problem.value("f(0, 1)")), solve(problem).rows[1]
        assert float(row["et"]) == pytest.approx(100 * (1 - (1 + p / 4) / math.exp(p / 4)))
        assert f"{p:g}" in statement(problem).partition("Take $y_")[2]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (EULER, "a formula in x"),
        (f"{EULER}, {EXACT} + 1", "starts at 2"),
        (f"{EULER}, {EXACT} + x^2", "does not solve"),
        (f"{EULER}, true_value: 1/(1 - x)", "undefined at x = 1"),
        (f"{EULER}, true_value: x + y", "'y'"),
        (f"method: euler, {QUARTIC}, columns: [y, ea]", "no column 'ea'"),
        (f"{POWER}, columns: [eigenvalue, et]", "needs the exact solution"),
        (JACOBI.replace("ea]", "et]"), "no column 'et'"),
    ],
)
def test_an_error_that_cannot_be_had_is_refused(keys, words):
    with pytest.raises(InputError, match=words):
        posed(keys)
