"""Systems and initial value problems, as spreadsheets and programs set them out."""

from math import exp

import pytest

from itergrade.graders.checking import check_bytes
from itergrade.reference import load_problem

IMPLIED = {"rubric": {"absent_columns": "implied"}}
GROWTH = {"f": "y - t", "t0": 0, "y0": 2, "h": 0.1, "stop": {"iterations": 4}} | IMPLIED
SYSTEM = {
    "method": "jacobi",
    "A": [[5, 1, 1], [1, 4, -1], [2, -1, 8]],
    "b": [10, 6, 24],
    "x0": [0, 0, 0],
    "stop": {"iterations": 3},
}
SWEEPS = [(0, 0, 0), (2, 1.5, 3), (1.1, 1.75, 2.6875), (1.1125, 1.8969, 2.9438)]
TIMES = [n / 10 for n in range(5)]
# For y' = y - t, each step multiplies y - t - 1 by a part of the series of e^h.
EULER, RK4, EXACT = (
    [t + 1 + factor**n for n, t in enumerate(TIMES)]
    for factor in (1.1, 1 + 0.1 + 0.1**2 / 2 + 0.1**3 / 6 + 0.1**4 / 24, exp(0.1))
)


def marked(problem, titles, *columns, below=""):
    rows = (",".join(f"{x:.4f}" for x in row) for row in zip(*columns, strict=False))
    text = "\n".join([titles, *rows, below])
    return check_bytes(load_problem(problem), "work.csv", text.encode())


def faults(marks):
    return [(c.row, c.column) for c in marks.cells if c.verdict not in ("correct", "carried")]


@pytest.mark.parametrize("title", ["y (analytical)", "Solución exacta", "Точное решение"])
def test_the_exact_solution_is_not_taken_for_the_slope(title):
    marks = marked(GROWTH | {"method": "euler"}, f"t,y (Euler),{title}", TIMES, EULER, EXACT)
    assert (marks.score, marks.attention) == (1, ())


@pytest.mark.parametrize("titles", ["t,Exact,Runge-Kutta", "t,y true,y approx"])
def test_the_exact_solution_does_not_stand_in_for_a_wrong_one(titles):
    marks = marked(GROWTH | {"method": "rk4"}, titles, TIMES, EXACT, EULER)
    assert [c.given for c in marks.cells if c.column == "y"] == [f"{y:.4f}" for y in EULER[1:]]
    assert marks.score < 0.7


@pytest.mark.parametrize(("method", "own"), [("euler", EULER), ("rk4", RK4)])
def test_of_methods_side_by_side_the_one_that_was_asked_for_is_marked(method, own):
    marks = marked(GROWTH | {"method": method}, "t,RK4,Euler,Exact", TIMES, RK4, EULER, EXACT)
    assert [c.given for c in marks.cells if c.column == "y"] == [f"{y:.4f}" for y in own[1:]]
    assert (marks.score, marks.attention) == (1, ())


def test_the_last_value_may_stand_beside_the_one_before():
    slopes = [y - t for t, y in zip(TIMES, EULER, strict=True)]
    titles = "t_n,y_n,slope,t_(n+1),y_(n+1)"
    marks = marked(GROWTH | {"method": "euler"}, titles, TIMES, EULER, slopes, TIMES[1:], EULER[1:])
    assert (marks.score, marks.attention) == (1, ())


def test_a_lone_step_size_below_a_table_is_no_further_row():
    marks = marked(GROWTH | {"method": "euler"}, "t,y", TIMES, EULER, below="h=0.05")
    assert (marks.score, marks.attention) == (1, ())


@pytest.mark.parametrize("titles", ["x[0],x[1],x[2]", "x0,x1,x2", "x,y,z", "x(1),x(2),x(3)"])
def test_coordinates_are_told_by_their_position_so_that_swapped_ones_stay_wrong(titles):
    x, y, z = zip(*SWEEPS, strict=True)
    assert faults(marked(SYSTEM, titles, x, y, z)) == []
    assert faults(marked(SYSTEM, titles, x, (*y[:3], z[3]), (*z[:3], y[3]))) == [
        (4, "x2"),
        (4, "x3"),
    ]


def test_a_row_may_show_the_old_vector_and_the_new():
    old, new = zip(*SWEEPS[:-1], strict=True), zip(*SWEEPS[1:], strict=True)
    marks = marked(SYSTEM, "x,y,z,x new,y new,z new", *old, *new)
    assert (marks.score, marks.attention) == (1, ())


def printed(problem, text):
    return check_bytes(load_problem(problem), "output.txt", text.encode())


@pytest.mark.parametrize("heading", ["", "Sweep\n", "x =\n"])
@pytest.mark.parametrize("last", [2.9438, 2.4938])
def test_column_vectors_are_read_by_position_so_that_a_slip_shows(heading, last):
    problem = SYSTEM | {"stop": {"iterations": 4}}
    sweeps = [*SWEEPS[1:3], (1.1125, 1.8969, 2.9438), (1.0319, 1.9578, last + 0.0152)]
    marks = printed(problem, "".join(f"{heading}[[{x}]\n [{y}]\n [{z}]]\n" for x, y, z in sweeps))
    assert faults(marks) == [(5, "x3")] * (last < 2.9)
    assert not marks.attention or last < 2.9


def test_each_column_may_be_an_array_of_its_own_that_wraps():
    times = " ".join(f"{t:.1f}" for t in TIMES)
    text = f"[{times}]\n[2.  2.2  2.41\n 2.631  2.8641]\n"
    marks = printed(GROWTH | {"method": "euler"}, text)
    assert (marks.score, marks.attention) == (1, ())


def test_an_unnumbered_step_past_the_stop_is_charged_only_provisionally():
    rows = [f"{k},{x},{y},{z}" for k, (x, y, z) in enumerate(SWEEPS)]
    marks = printed(SYSTEM, "\n".join(["k,x1,x2,x3", *rows, ",1.0319,1.9578,2.9590"]))
    assert marks.score < 1
    assert "past the stop" in marks.attention[0]


def test_nor_does_the_exact_solution_stand_in_for_a_wrong_one_in_a_log():
    rows = zip(TIMES, EULER, EXACT, strict=True)
    text = "".join(f"t = {t}, y = {y:.4f}, exact = {exact:.4f}\n" for t, y, exact in rows)
    assert printed(GROWTH | {"method": "rk4"}, text).score < 0.7


def test_values_without_their_times_prove_the_last_time_too():
    text = "".join(f"Iteration {k}: {y:.4f}\n" for k, y in enumerate(EULER[1:], 1))
    marks = printed(GROWTH | {"method": "euler"}, text)
    assert (marks.score, marks.attention) == (1, ())


def test_a_superscript_counts_the_sweeps_and_a_subscript_the_coordinates():
    lines = [
        f"x_{n}^({k}) = (b - s)/a = {value}"
        for k, x in enumerate(SWEEPS)
        for n, value in enumerate(x, 1)
    ]
    marks = printed(SYSTEM, "\n".join(lines).replace("2.6875", "2.8675"))
    assert faults(marks)[0] == (3, "x3")


def test_titles_may_keep_commas_that_the_rows_do_without():
    rows = [f"{k}   {x:.4f}   {y:.4f}   {z:.4f}" for k, (x, y, z) in enumerate(SWEEPS)]
    marks = printed(SYSTEM | {"method": "gauss-seidel"}, "\n".join(["k,  x1,  x2,  x3", *rows]))
    assert ([m.id for m in marks.mistakes], marks.attention) == (["old-values"], ())


@pytest.mark.parametrize(("last", "lost"), [("2.8641", []), ("2.6841", [(5, "y")])])
def test_the_last_value_may_stand_in_a_closing_sentence(last, lost):
    rows = [f"{t:.1f}   {y:.4f}" for t, y in zip(TIMES[:4], EULER, strict=False)]
    text = "\n".join(["t     y", *rows, f"The solution at t = 0.4000 is y = {last}"])
    marks = printed(GROWTH | {"method": "euler", "columns": ["t", "y"]}, text)
    assert faults(marks) == lost


def test_another_methods_log_does_not_stand_in_for_a_faulty_one_unseen():
    faulty = [*RK4[:2], RK4[1], *RK4[3:]]
    lines = [
        f"{name} at t = {t} gives y = {y:.4f}"
        for name, values in (("Heun", RK4), ("Runge-Kutta", faulty))
        for t, y in zip(TIMES[1:], values[1:], strict=True)
    ]
    marks = printed(GROWTH | {"method": "rk4", "columns": ["t", "y"]}, "\n".join(lines))
    assert faults(marks) == [(3, "y")]


@pytest.mark.parametrize("delimiter", ",;\t")
def test_titles_with_spaces_hold_under_every_delimiter_beside_a_slip(delimiter):
    slipped = [*EULER[:4], 2.8461]
    rows = [("n", "t_n", "y (Euler)", "y exact", "error")]
    for n, (t, y, exact) in enumerate(zip(TIMES, slipped, EXACT, strict=True)):
        rows.append((str(n), *(f"{x:.4f}" for x in (t, y, exact, exact - y))))
    marks = printed(GROWTH | {"method": "euler"}, "\n".join(map(delimiter.join, rows)))
    assert [(c.row, c.column) for c in marks.cells if c.verdict == "wrong"] == [(5, "y")]


def test_where_the_estimate_is_called_w_the_solution_is_y():
    marks = marked(GROWTH | {"method": "euler"}, "t_i,w_i,y_i", TIMES, EULER, EXACT)
    assert (marks.score, marks.attention) == (1, ())


BOWL = {"variables": ["x", "y"], "f": "x^2 + 2y^2", "x0": [2, 1], "stop": {"iterations": 3}}


def test_the_norm_of_the_gradient_is_none_of_its_entries():
    problem = BOWL | IMPLIED | {"method": "steepest-descent", "f": "x^2 + 100y^2", "x0": [1, 1]}
    text = (
        "x,y,f(x),∇f(x)\n1,1,101,200.01\n0.98999901,-0.00009900,0.98009902,1.98009702\n"
        "0.00970395,0.00970395,0.00951083,1.94088744\n0.00960690,-0.00000096,0.00009229,0.01921477"
    )
    marks = printed(problem, text)
    assert (marks.score, marks.attention) == (1, ())


def test_partial_derivatives_are_known_by_their_titles_though_they_are_wrong():
    problem = BOWL | {"method": "newton-descent", "columns": ["x", "y", "g1", "g2"]}
    marks = printed(problem, "n,x,y,∂f/∂y,∂f/∂x\n0,2,1,9,7\n1,-1.5,-1.25,6,5\n")
    assert [(c.column, c.given) for c in marks.cells[:2]] == [("g1", "7"), ("g2", "9")]


def test_a_column_that_only_later_rows_ask_for_is_not_absent():
    titles = "k,x,y,g1,g2,beta,d1,d2,step,fx"
    problem = BOWL | {"method": "conjugate-gradient", "stop": {"iterations": 2}}
    marks = printed(problem, f"{titles}\n0,2,1,4,4,,-4,-4,0.3333,6\n")
    assert ([mistake.id for mistake in marks.mistakes], marks.attention) == (["stopped-early"], ())
