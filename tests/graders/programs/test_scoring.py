import json
import math
import random

import pytest

from itergrade.graders.programs import scoring as marking
from itergrade.graders.programs.containment import Evaluation, Outcome, Report
from itergrade.reference import METHODS
from tests.graders.programs.corpus import CORPUS
from tests.graders.programs.samples import CORRECT, GOLDEN, mark, named

WRONG_SIDE = CORRECT.replace("<", ">")
NEWTON = CORPUS["newton: textbook"]


def cells(marks):
    return {(cell.row, cell.column): (cell.given, cell.verdict) for cell in marks.cells}


def test_the_steps_of_a_correct_program_are_the_textbooks_table():
    # Chong and Zak, An Introduction to Optimization, work this problem.
    table = cells(mark(CORRECT, problem=GOLDEN | {"stop": {"width": 0.3}}))
    assert [table[row, "x1"][0] for row in (1, 2, 3, 4)] == ["0.7639", "0.4721", "0.7639", "0.6525"]
    assert {verdict for _, verdict in table.values()} == {"correct"}
    assert max(table)[0] == 4
    assert (1, "a") not in table


def test_the_first_step_off_the_method_is_shown_with_the_programs_own_point():
    marks = mark(WRONG_SIDE)
    assert [(m.id, m.row, m.column) for m in marks.mistakes] == [("wrong-side", 2, "x1")]
    assert cells(marks)[2, "x1"] == ("1.5279", "wrong")
    assert [place for place in cells(marks) if place[0] > 1] == [(2, "x1")]


@pytest.mark.parametrize(("reveal", "shown"), [("none", 0), ("hints", 0), ("solution", 1)])
def test_the_methods_own_point_is_shown_only_with_the_solution(reveal, shown):
    marks = mark(WRONG_SIDE, problem=GOLDEN | {"reveal": reveal})
    assert ("0.472" in json.dumps(marks.to_dict())) == shown
    assert ("discards" in marks.mistakes[0].message) == (reveal != "none")


def test_a_fault_on_another_problem_comes_with_a_call_that_repeats_it():
    source = CORRECT.replace("(a + b) / 2", "0.78")
    message = mark(source).mistakes[0].message
    call, formula = message.partition("The call was ")[2].rstrip(".").split(", for f(x) = ")
    names = {}
    exec(f"{CORRECT}\nf = lambda x: {formula.replace('^', '**')}\nx = {call}", names)
    assert abs(names["x"] - 0.78) > 0.1
    assert names["f"](names["x"]) < min(names["f"](names["x"] + d) for d in (-0.1, 0.1))


@pytest.mark.parametrize("tie", ["<", "<="])
def test_either_side_of_a_tie_is_right(tie):
    problem = GOLDEN | {"f": "(x - 2)^2", "interval": [0, 4]}
    assert mark(CORRECT.replace("<", tie), problem=problem).score == 1


@pytest.mark.parametrize("test", [">", ">="])
def test_a_width_that_is_met_exactly_may_stop_or_go_on(test):
    program = CORPUS["bisection: textbook"]
    source = program.source.replace("> tol", f"{test} tol")
    assert mark(source, problem=program.problem | {"stop": {"width": 0.125}}).score == 1


@pytest.mark.parametrize(("change", "score"), [(("> tol", "> tol / 3"), 0.8), (("/ 2\n", ""), 0.8)])
def test_the_stop_rule_and_the_result_are_each_worth_a_fifth(change, score):
    source = change[1].join(CORRECT.rsplit(change[0], 1))
    assert mark(source).score == score


def test_evaluating_old_points_again_costs_only_what_the_rubric_says():
    economical = CORPUS["golden: textbook"].source
    problem = GOLDEN | {"rubric": {"economy": 0.25}}
    assert [mark(source, problem=problem).score for source in (economical, CORRECT)] == [1, 0.75]
    marks = mark(CORRECT)
    assert marks.score == 1
    assert "old points again" in marks.notes[0]


def test_a_special_input_is_advice_unless_the_rubric_gives_it_points():
    marks = mark(CORPUS["golden: quits on a tie"].source)
    assert (marks.score, named(marks)) == (1, [])
    assert "two values of f are equal" in marks.notes[0]


def test_steps_lost_among_other_points_go_to_the_instructor():
    marks = mark(CORPUS["golden: random search"].source)
    assert named(marks) == ["cannot-tell"]
    assert marks.attention


def test_a_root_is_found_by_minimising_the_square_that_is_given():
    problem = GOLDEN | {"goal": "root", "f": "x^3 - 2", "interval": [0.5, 2]}
    assert [mark(source, problem=problem).score == 1 for source in (CORRECT, WRONG_SIDE)] == [1, 0]


def test_odd_roots_of_negative_numbers_are_real():
    problem = NEWTON.problem | {"f": "x^(1/3) + x + 9", "x0": -5}
    assert mark(NEWTON.source, problem=problem).score == 1


def test_where_the_method_diverges_any_ending_will_do_but_not_any_step():
    problem = NEWTON.problem | {"f": "atan(x)", "x0": 1.5, "expect": "diverged"}
    assert mark(NEWTON.source, problem=problem).score == 1
    assert named(mark(NEWTON.source.replace("x - g", "x + g"), problem=problem))[0] == "step-sign"


def test_a_method_without_steps_takes_no_program():
    marks = mark(CORRECT, problem={"method": "stationary-points", "f": "x^3 - x"})
    assert (marks.status, "table" in marks.message) == ("unreadable", True)


@pytest.mark.parametrize("method", sorted(METHODS.keys() - {"stationary-points"}))
def test_no_reply_however_wild_breaks_the_grader_or_passes(method, monkeypatch):
    draw = random.Random(method)
    problem = {"method": method, **METHODS[method].example}

    def wild(job, *_):
        given = [x for value in job["calls"][0]["values"].values() for x in _flat(value)]
        numbers = [*given, 0.0, 1e308, -1e308, 5e-324, math.inf, math.nan, 1.5, 1e-7]
        size = len(job["calls"][0]["variables"])

        def outcome():
            points = [tuple(draw.choices(numbers, k=size)) for _ in range(draw.randrange(9))]
            returned = [draw.choices(numbers, k=3) for _ in range(draw.randrange(4))]
            evaluations = tuple(Evaluation(draw.randrange(3), point) for point in points)
            return Outcome(evaluations, draw.choice([returned, None, "1e999 .", {"x": 10**200}]))

        return Report(outcomes=tuple(outcome() for _ in job["calls"]))

    monkeypatch.setattr(marking, "run", wild)
    assert all(mark(CORRECT, problem=problem).score < 0.5 for _ in range(8))


def _flat(value):
    return [x for part in value for x in _flat(part)] if isinstance(value, list) else [float(value)]


def test_a_sweep_that_cannot_be_stopped_early_is_passed_to_a_person():
    source = """
def sweeps():
    x = y = 0
    while abs(4 * x + y - 6) + abs(x + 5 * y - 11) > 1e-9:
        x, y = (6 - y) / 4, (11 - x) / 5
    return x, y
"""
    problem = {"method": "gauss-seidel", "A": [[4, 1], [1, 5]], "b": [6, 11], "x0": [0, 0]}
    marks = mark(source, problem=problem | {"stop": {"iterations": 12}})
    assert marks.attention == ("cannot tell whether the program follows the method",)
