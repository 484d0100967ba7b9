"""What the page is told. The numbers are worked by hand."""

import json
import re
from html import unescape

import pytest

from itergrade.exercises.documents.printed_table import filled_table
from itergrade.files.translation import Locale
from itergrade.graders.practice.tutor import Tutor
from itergrade.reference import METHODS, load_problem, solve

NEWTON = {"method": "newton", "goal": "root", "f": "x^2 - 2", "x0": 3, "stop": {"iterations": 2}}
NEWTON_ROWS = [["3", "7", "6"], ["1.8333", "1.3611", "3.6667"], ["1.4621", "", ""]]
RUNGS = ("hint", "step", "solution")
HALVING = {"method": "bisection", "goal": "root", "f": "x^2 - 2", "stop": {"width": 0.3}}
HALVING_ROWS = [["1", "2", "1.5", "0.25"], ["1", "1.5", "1.25", "-0.4375"]]


def ask(action, definition, rows, tutor=None, **more):
    request = {"do": action, "definition": definition, "rows": rows, "answers": {}, "plugins": []}
    request |= {"isFinal": False, "isOpen": "iterations" not in definition.get("stop", {}), **more}
    answer = json.loads((tutor or Tutor()).answer(json.dumps(request)))
    return answer | {"text": " ".join(unescape(re.sub("<[^>]*>", "", answer["html"])).split())}


def test_rows_that_are_not_reached_are_no_fault_until_the_table_is_finished():
    so_far = ask("mark", NEWTON, NEWTON_ROWS[:1])
    assert so_far["cells"] == [[0, 1, "correct"], [0, 2, "correct"]]
    assert (so_far["text"], so_far["isSolved"]) == ("Right so far, up to k = 0.", False)
    assert "before the stop rule" in ask("mark", NEWTON, NEWTON_ROWS[:1], isFinal=True)["text"]
    assert ask("mark", NEWTON, NEWTON_ROWS)["isSolved"]


def test_where_to_stop_is_for_the_student_to_say():
    problem = HALVING | {"interval": [1, 2]}
    so_far = ask("mark", problem, HALVING_ROWS)
    assert (so_far["isSolved"], so_far["score"]) == (False, 0)
    assert ask("mark", problem, HALVING_ROWS, isFinal=True)["isSolved"]
    further = [*HALVING_ROWS, ["1.25", "1.5", "1.375", "-0.1094"]]
    assert "your table goes on" in ask("mark", problem, further)["text"]
    assert "where your table ends" in ask("hint", problem, further)["text"]


def test_a_mistake_is_named_whatever_the_assignment_reveals_and_no_value_is():
    marks = ask("mark", NEWTON | {"reveal": "none"}, [NEWTON_ROWS[0], ["4.1667", "", ""]])
    assert "added" in marks["text"]
    assert "1.8333" not in json.dumps(marks)


def test_help_climbs_from_the_formula_to_the_row_to_everything():
    hint, step, solution = (ask(a, NEWTON, NEWTON_ROWS[:1])["text"] for a in RUNGS)
    assert "Use x1=x0−f(x0)f′(x0)" in hint
    assert ["1.8333" in text for text in (hint, step, solution)] == [False, True, True]
    assert ["1.4621" in text for text in (hint, step, solution)] == [False, False, True]


def test_help_is_for_the_first_fault_and_shows_the_choice_behind_it():
    rows = [HALVING_ROWS[0], ["1.5", "2", "1.75", "1.0625"]]
    hint, step = (ask(a, HALVING | {"interval": [1, 2]}, rows)["text"] for a in RUNGS[:2])
    assert "The next value is a at k=2. First test whether f(x)>0 in the row above." in hint
    assert "[1,1.5]" in step


def test_help_goes_on_from_a_start_of_the_students_own():
    problem = HALVING | {"interval": "any", "within": [0, 9]}
    assert "Choose the first interval" in ask("hint", problem, [[""] * 4])["text"]
    assert "one valid choice" in ask("step", problem, [["5", "6", "", ""]])["text"]
    assert "−0.31" in ask("step", problem, [["0.7", "1.9", "", ""]])["text"]


def test_help_follows_the_side_that_was_taken_at_a_tie():
    problem = {"method": "dichotomous", "f": "x^2", "interval": [-1, 1], "epsilon": 0.1}
    problem |= {"stop": {"iterations": 2}, "expect": "tie"}
    first = ["-1", "1", "-0.1", "0.1", "0.01", "0.01"]
    for bracket, x1 in ((["-1", "0.1"], "−0.55"), (["-0.1", "1"], "0.35")):
        assert x1 in ask("step", problem, [first, [*bracket, "", "", "", ""]])["text"]


def test_help_comes_to_the_questions_last():
    problem = NEWTON | {"ask": ["derivative"]}
    assert "Differentiate" in ask("hint", problem, NEWTON_ROWS)["text"]
    assert ask("step", problem, NEWTON_ROWS)["text"].endswith("2x")
    answers = {"derivative": "x + x"}
    assert ask("hint", problem, NEWTON_ROWS, answers=answers)["text"] == "Everything is right."


def test_what_is_typed_stays_text():
    marks = ask("mark", NEWTON, [["3", '<img src=x>",\n', "6"]])
    assert marks["cells"][0] == [0, 1, "unreadable"]
    assert "<img" not in marks["html"] + marks["plot"]


def test_a_class_is_helped_in_its_language():
    tutor = Tutor(json.dumps({"code": "de", "own": Locale("de").messages, "commas": True}))
    rows = [NEWTON_ROWS[0], ["1,8333", "1,3611", "3,6667"]]
    assert ask("mark", NEWTON, rows, tutor)["text"] == "Bis k = 1 ist alles richtig."
    assert "1,4621" in ask("step", NEWTON, rows, tutor)["text"]


@pytest.mark.parametrize("method", METHODS)
def test_every_method_has_help_for_its_second_row(method):
    definition = {"method": method, **METHODS[method].example}
    trace = solve(load_problem(definition), quick=True)
    second = sorted({row for row, _ in trace.asked})[:2][-1]
    rows = [row[1:] for row in filled_table(trace).rows[: second - 1]]
    hint, step = (ask(action, definition, rows)["text"] for action in RUNGS[:2])
    assert re.match(rf"The next value is .*={second - 1 + trace.problem.first_index}\. .+", hint)
    assert f"Row {second - 1 + trace.problem.first_index}" in step
