"""Whatever a student reads of any method has a translation. All catalogues have the same keys."""

import html
import random
import re
from contextlib import suppress

import pytest

from itergrade.exercises.documents.solution import key_of
from itergrade.exercises.documents.statement import instructions
from itergrade.exercises.documents.working import working
from itergrade.exercises.plots import error_plot, plot, student_plot
from itergrade.files.translation import Locale
from itergrade.graders.checking import check_bytes
from itergrade.graders.pages.findings import carried, findings
from itergrade.reference import METHODS, InputError, Question, load_problem, solve, wording
from itergrade.reference.analysis.questions import questions_for
from tests import students


def in_english(texts):
    missed = []
    for text in texts:
        Locale("ru").say(text, missed)
    return sorted(set(missed))


def ways_to_set(name):
    method = METHODS[name]
    changes = [{}, {"submit": "code"}, {"submit": "code", "language": ["octave", "c", "java"]}]
    changes += [{"stop": {rule: 3 if rule == "significant" else 0.01}} for rule in method.stops]
    changes += [{"goal": goal} for goal in method.goals[1:]]
    changes += [{"preset": book} for book in method.books]
    changes += [{each.key: choice} for each in method.inputs for choice in each.choices]
    for change in changes:
        with suppress(InputError):
            problem = load_problem({"method": name, **method.example, **change})
            yield problem, instructions(problem)


@pytest.mark.parametrize("name", METHODS)
def test_a_methods_task_solution_and_mistakes_are_translated(name):
    texts = []
    for problem, task in ways_to_set(name):
        trace, worked = solve(problem, quick=True), problem.worked
        texts += [task, *key_of(trace).conclusion]
        texts += [wording(problem, Question(each)) for each in questions_for(problem)]
        texts += [line for each in working(trace)[:6] for line in (each.heading, *each.lines)]
        texts += [worked.notation.plain(r.message) for r in worked.method.wrong_rules(worked)]
    assert texts
    assert in_english(texts) == []


@pytest.mark.parametrize("name", [*students.METHODS, *students.FURTHER_METHODS])
def test_feedback_and_doubts_on_a_methods_table_are_translated(name):
    chance, habit = random.Random(name), students.HABITS["rounds"]
    definition = students.random_problem(name, chance)
    problem = load_problem(definition)
    slips = (students.slip_once(definition, habit, chance) for _ in range(9))
    lines = next(filter(None, slips)).csv().splitlines()
    texts = []
    for table in (lines, lines[:2], [line.rpartition(",")[0] for line in lines]):
        marks = check_bytes(problem, "a.csv", "\n".join(table).encode())
        texts += [*findings(problem, marks), carried(problem, marks), *marks.attention]
    assert any(texts)
    assert in_english(texts) == []


@pytest.mark.parametrize("name", METHODS)
def test_the_lettering_of_a_methods_plots_is_translated(name):
    problem = load_problem({"method": name, **METHODS[name].example})
    trace, locale = solve(problem, quick=True), Locale("ru")
    cells = ((row, column, trace.rows[row - 1][column]) for row, column in trace.asked)
    written = {(k, key): (x, "wrong") for k, key, x in cells if not isinstance(x, str)}
    plots = plot(trace, locale), error_plot(trace, locale=locale)
    plots += (student_plot(problem, written, True, locale),)
    lettering = html.unescape(" ".join(re.findall(r"<text[^>]*>([^<]*)", "".join(plots))))
    assert lettering
    assert re.findall(r"[A-Za-z]{3,}|\d\.\d", lettering) == []


def test_a_sentence_that_no_catalogue_has_is_found_and_left_whole():
    text = "Your x = 1 at k = 2 is quite remarkable."
    assert in_english([text]) == [text] == [Locale("ru").say(text)]


def test_a_columns_title_stays_though_a_plot_translates_the_word():
    assert Locale("de").say("Your bound at k = 1 is blank.") == "Ihr Wert bound bei k = 1 ist leer."


def test_a_place_ends_where_the_rest_of_its_sentence_begins():
    text = "The table at line 2 seems to have blanks."
    assert Locale("de").say(text) == "Die Tabelle (Zeile 2) scheint Lücken zu haben."


def test_a_long_list_that_fits_no_message_is_given_up():
    text = f"The table at {', '.join(['your a and b'] * 40)} is odd."
    assert Locale("de").say(text) == text


def test_a_matrix_is_called_one_in_a_task_for_octave():
    keys = {"method": "jacobi", **METHODS["jacobi"].example, "submit": "code", "language": "octave"}
    task = instructions(load_problem(keys))
    assert "row by row, as a matrix" in task
    assert "right-hand side, as a column vector" in task
