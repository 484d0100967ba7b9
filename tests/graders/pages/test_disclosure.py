"""What each level of `reveal` lets through, on the page, in the terminal and in JSON."""

import json
import random
import re
from dataclasses import replace
from decimal import Decimal

import pytest

from itergrade.exercises.documents.statement import statement
from itergrade.graders.disclosure import disclosed
from itergrade.graders.marks import Marks, Mistake
from itergrade.graders.pages import feedback_text
from itergrade.reference import METHODS, load_problem, solve
from tests import students
from tests.graders.pages.handed_in import (
    NEWTON,
    RIGHT,
    SLIPPED,
    html_for,
    html_of,
    marks_for,
    text_for,
)

PLOT = re.compile(r"<svg.*?</svg>", re.DOTALL)


def numbers_in(text):
    """Those with enough decimals to be a value of the table, whatever their sign."""
    return {Decimal(number) for number in re.findall(r"\d+\.\d{3,}", text)}


def numbers_from_elsewhere(definition, content):
    """What the student is shown that is neither in their file nor in their task."""
    problem, marks = load_problem(definition), marks_for(definition, content)
    assert marks.status == "graded", marks.message
    page = PLOT.sub("", html_of(definition, marks).partition("<body>")[2])
    data = json.dumps(disclosed(problem, marks).to_dict() | {"score": None})
    known = numbers_in(content + statement(problem))
    known |= {abs(value) for value in solve(problem, quick=True).given.values()}
    return [numbers_in(text) - known for text in (page, feedback_text(problem, marks), data)]


def invented_table(definition, rows=None):
    trace, chance = solve(load_problem(definition), quick=True), random.Random(1)
    lines = [["k", *trace.columns]]
    for k in range(len(trace.rows))[:rows]:
        cells = (f"{chance.uniform(1, 9):.4f}" for _ in trace.columns)
        lines.append([str(k + trace.problem.first_index), *cells])
    return "".join(",".join(line) + "\n" for line in lines)


@pytest.mark.parametrize("rows", [None, 2], ids=["whole", "begun"])
@pytest.mark.parametrize("name", METHODS)
def test_invented_numbers_buy_no_expected_value_below_the_solution(name, rows):
    definition = {"method": name, **METHODS[name].example, "ask": ["answer"]}
    content = invented_table(definition, rows)
    for reveal in ("none", "hints"):
        assert not any(numbers_from_elsewhere(definition | {"reveal": reveal}, content))
    assert all(numbers_from_elsewhere(definition | {"reveal": "solution"}, content))


@pytest.mark.parametrize("name", students.METHODS)
def test_hints_on_slips_and_wrong_rules_hold_only_the_students_own_numbers(name):
    chance, habit = random.Random(name), students.HABITS["rounds"]
    definition = students.random_problem(name, chance) | {"decimals": 4}
    tables = [students.slip_once(definition, habit, chance) for _ in range(3)]
    rules = list(students.wrong_rules(definition, chance))[:5]
    tables += [students.mistaken(definition, rule, habit, chance) for rule in rules]
    assert any(tables)
    for table in filter(None, tables):
        assert not any(numbers_from_elsewhere(definition, table.csv())), table.csv()


@pytest.mark.parametrize("name", METHODS)
def test_the_plot_on_a_page_tells_nothing_of_the_function_below_the_solution(name):
    definition = {"method": name, **METHODS[name].example}
    marks = marks_for(definition, invented_table(definition))
    key, variable = METHODS[name].function_key, load_problem(definition).variables[0]
    if "A" in definition:
        other = definition | {"A": [[1.01 * entry for entry in row] for row in definition["A"]]}
    elif isinstance(texts := definition[key], list):
        other = definition | {key: [f"{variable}/100 + {text}" for text in texts]}
    else:
        other = definition | {key: f"1.01*({texts}) + {variable}/100"}
    [plot] = PLOT.findall(html_of(definition, marks))
    assert PLOT.findall(html_of(other, marks)) == [plot]


def test_the_curve_is_shown_once_full_marks_are_certain():
    marks = marks_for(NEWTON, RIGHT)
    assert "true f" in html_of(NEWTON, marks)
    assert "true f" not in html_of(NEWTON, replace(marks, attention=("It is in doubt.",)))
    assert "true f" not in html_for(NEWTON, SLIPPED)


def test_marks_made_under_the_solution_are_shown_without_it_once_reveal_is_lowered():
    marks = marks_for(NEWTON | {"reveal": "solution"}, SLIPPED)
    assert "1.361" in json.dumps(marks.to_dict())
    assert "1.361" not in html_of(NEWTON, marks) + feedback_text(load_problem(NEWTON), marks)


def test_a_short_table_does_not_show_how_many_rows_are_needed():
    definition = NEWTON | {"x0": 30, "stop": {"step": 0.001}}
    text = text_for(definition, "k,x,fx,dfx\n0,30,898,60\n1,15.0333,224.0011,30.0667\n")
    assert re.findall(r"^  (\d) ", text, re.MULTILINE) == ["0", "1", "2"]


def test_none_shows_verdicts_but_names_no_mistake():
    content = SLIPPED.replace("1.5872", "-1.3611")
    assert "wrong sign" in text_for(NEWTON, content)
    definition = NEWTON | {"reveal": "none"}
    assert "-1.3611 X" in text_for(definition, content)
    assert "wrong sign" not in text_for(definition, content) + html_for(definition, content)
    assert disclosed(load_problem(definition), marks_for(definition, content)).mistakes == ()


def test_none_still_tells_of_a_crash_but_withholds_every_id():
    crash = Mistake("crash", None, "Your program stopped with a NameError.")
    marks = replace(marks_for(NEWTON, SLIPPED), mistakes=(crash, Mistake("sign", 2, "A hint.")))
    [shown] = disclosed(load_problem(NEWTON | {"reveal": "none"}), marks).mistakes
    assert (shown.id, shown.message) == ("withheld", crash.message)


@pytest.mark.parametrize("reveal", ["none", "hints", "solution"])
def test_why_a_mark_is_provisional_is_shown_at_every_level(reveal):
    marks = Marks(score=1, attention=("The table can be read in two ways.",))
    assert disclosed(load_problem(NEWTON | {"reveal": reveal}), marks) == marks


def test_the_worked_solution_waits_until_work_has_been_marked():
    definition = NEWTON | {"reveal": "solution"}
    assert "1.4621" in html_for(definition, SLIPPED)
    assert "1.4621" not in html_of(definition, None) + html_for(definition, "%PDF-1.7\n\0\1")
