"""A problem that was copied wrongly gets the same mark in any layout."""

import random

import pytest

from benchmarks.writers.layouts import layouts
from itergrade.reference import load_problem
from tests.graders import kinds
from tests.graders.reading.samples import GOLDEN, joined, marked

NEWTON = {"method": "newton", "goal": "root", "f": "x^2 - 2", "x0": 3, "stop": {"iterations": 2}}
HALVING = {"method": "fixed-point", "g": "x/2 + 1", "x0": 1.5, "stop": {"iterations": 3}}
SEIDEL = {
    "method": "gauss-seidel",
    "A": [[4, 1], [1, 2]],
    "b": [8, 6],
    "x0": [0, 0],
    "stop": {"iterations": 3},
}


@pytest.mark.parametrize(
    ("problem", "text"),
    [
        (NEWTON, "n,x_n,f(x_n),f'(x_n)\n0,2,2,4\n1,1.5,0.25,3\n2,1.4167,,\n"),
        (NEWTON, "Step,x,f(x),f'(x)\n1,8,62,16\n2,4.125,15.0156,8.25\n3,2.3049,,\n"),
        (HALVING, "n,x_n\n0,5.1\n1,3.55\n2,2.775\n3,2.3875\n"),
        (HALVING, "k,x\n0,15\n1,8.5\n2,5.25\n3,3.625\n"),
        (SEIDEL, "Iteration,x1,x2\n1,0,4\n2,1,2.5\n3,1.375,2.3125\n4,1.4219,2.2891\n"),
    ],
)
def test_a_miscopied_start_is_not_taken_for_a_wrong_first_step(problem, text):
    marks = marked(load_problem(problem), text)
    assert [mistake.id for mistake in marks.mistakes] == ["miscopied-start"]
    assert (marks.score, marks.attention) == (0.85, ())


def test_a_table_without_its_start_is_no_miscopy():
    problem = load_problem(NEWTON | {"f": "x^3 - 2x - 5", "x0": 2, "stop": {"iterations": 3}})
    problem = problem.changed(rubric={"absent_columns": "implied"})
    marks = marked(
        problem, "n,x_n,f(x_n),f'(x_n)\n1,2.1,0.061,11.23\n2,2.0946,0.0002,11.1616\n3,2.0946,,"
    )
    assert (marks.score, marks.mistakes) == (1, ())


def test_intervals_after_their_cuts_are_no_miscopy():
    problem = GOLDEN.changed(rubric={"absent_columns": "implied"})
    text = (
        "No,a,b,x,f\n1,0,1.2361,0.618,-23.5028\n2,0.4721,1.2361,0.8541,-24.2085\n"
        "3,0.4721,0.9443,0.7082,-24.2024\n4,0.6525,0.9443,0.7984,-24.3601\n"
    )
    marks = marked(problem, text)
    assert (marks.score, marks.attention) == (1, ())


def test_a_miscopied_start_is_marked_rather_than_another_problems_table():
    own = "Step,x,f(x),f'(x)\n0,8,62,16\n1,4.125,15.0156,8.25\n2,2.3049,,\n"
    other = "k,x,fx,dfx\n0,3,20,27\n1,2.2593,4.5318,15.3128\n2,1.9633,,\n"
    marks = marked(load_problem(NEWTON), f"{other}\nAnd now the square root:\n{own}")
    assert (marks.score, "The work at line 8 was marked." in marks.notes) == (0.85, True)


def test_simulated_miscopies_keep_their_marks_in_the_layouts_of_books_and_reports():
    pairs = []
    for method in ("golden", "newton", "secant", "fixed-point", "cubic", "jacobi", "euler"):
        rng = random.Random(method)
        for trial, _ in kinds.kind_trials(method, 2, seed=5, kinds=kinds.MISCOPIES):
            layout = next(layouts(trial.problem, trial.table, "de", rng))
            problem = load_problem(trial.problem)
            text = joined(filter(None, layout.lines), "\t")
            pairs.append((marked(problem, layout.clean), marked(problem, text)))
    others = [marks for clean, marks in pairs if marks.score != clean.score]
    assert len(others) <= len(pairs) / 10 > 2
    assert all(marks.attention for marks in others)
