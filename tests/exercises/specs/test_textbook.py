"""Specs as a new instructor types them from a book."""

import json
from pathlib import Path

import pytest

from itergrade.exercises import generate, load_spec, validate
from itergrade.exercises.rosters.roster import read_roster
from itergrade.reference import InputError

CLOSE = "method: golden\nf: (x - 1)^2/1000\ninterval: [0, 3]\nstop: {iterations: 4}\n"


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def spec(text):
    Path("spec.yaml").write_text(text, encoding="utf-8")
    return load_spec("spec.yaml")


def released(text, ids="abc", **options):
    spec(text)
    Path("roster.csv").write_text("id\n" + "\n".join(ids))
    return generate("spec.yaml", "roster.csv", "out", seed="s", jobs=1, **options).release


def test_an_unfair_problem_is_told_its_digits_and_may_be_waived():
    with pytest.raises(
        InputError, match=r"With `decimals: \d` it is fair.*`allow: \[close\]`"
    ) as e:
        validate(spec(CLOSE).families[0])
    line = e.value.remedy.split("With `")[1].split("`")[0]
    assert validate(spec(CLOSE + line).families[0]).fair == 1
    assert validate(spec(CLOSE + "allow: [close, rounding, blind]").families[0]).fair == 1


def test_a_varied_constant_stays_a_symbol_and_no_title_is_made_up():
    text = "method: newton\ngoal: root\nf: r^2 = A/pi\nx0: 4\nstop: {iterations: 2}\n"
    text += "params: {A: {from: 10, to: 30}}\nconstants: {A: A cm^2}"
    area = released(text, formats=["markdown"]).variants["a"]["q1"].params["A"]
    handout = Path("out/students/a/handout.md").read_text(encoding="utf-8")
    assert r"f(r) = r^{2} - \frac{A}{\pi}" in handout
    assert f"$A = {area}$\u00a0cm²" in handout
    assert "## q1 (10 points)" in handout


def test_solve_takes_fixed_parameters_and_says_the_goal(run_itergrade):
    text = "method: newton\ngoal: root\nf: x^2 - p\nx0: 1\nstop: {iterations: 1}\nparams: {p: %s}"
    spec(text % "2")
    solved = run_itergrade("solve", "spec.yaml", "--format", "json")
    assert json.loads(solved.out)["result"]["x"] == "1.5"
    assert "find a root of f(x) = x^2 - 2" in run_itergrade("solve", "spec.yaml").out
    spec(text % "[2, 3]")
    assert "'p' has several values" in run_itergrade("solve", "spec.yaml").err


def test_a_books_words_for_a_stop_rule_will_do():
    def stop(text):
        family = spec(f"{{{text}}}").families[0]
        return family.problem(family.parameters.values(0)).definition["stop"]

    root = "method: newton, goal: root, f: x^2 - 2, x0: 1"
    assert stop(root + ", stop: {percent: 0.5%}") == {"percent": 0.5}
    system = "method: jacobi, A: [[4, 1], [1, 3]], b: [1, 2], x0: [0, 0]"
    assert stop(system + ", stop: {error: 0.01}") == {"step": 0.01}


def test_a_parts_own_start_replaces_the_outer_one_of_another_kind():
    outer = "f: x^4 - 3x, x0: 2, stop: {iterations: 2}"
    text = f"{{{outer}, parts: [{{method: newton}}, {{method: quadratic, points: [0, 1, 2]}}]}}"
    assert "x0" not in spec(text).families[1].blanks


def test_a_part_in_words_alone_does_not_repeat_the_outer_method():
    with pytest.raises(InputError, match="has no method"):
        spec(CLOSE + "parts: [{id: a}, {id: b, prompt: Explain why.}]")


@pytest.mark.parametrize(
    ("keys", "line"),
    [
        ("method: euler, f: x - y, x0: 1, y0: 1, h: 1", "`t0: 1`"),
        ("method: rk4, f: t - y, interval: [0, 1], y0: 1, h: 1", "its start as `t0`"),
        ("method: jacobi, equations: [x = 1, y = 2]", "row by row"),
    ],
)
def test_a_books_way_to_give_an_input_is_shown_ours(keys, line):
    with pytest.raises(InputError, match=line):
        validate(spec(f"{{{keys}, stop: {{iterations: 1}}}}").families[0])


def test_a_spec_is_warned_of_a_forgotten_goal():
    text = "method: newton\nf: x^3 - 2x - 5\nx0: 2\nstop: {iterations: 3}"
    assert "`goal: root`" in spec(text).warnings[0]


@pytest.mark.parametrize("line", ["Total: 2 students", "Total,2", ",Count: 2", "2 students"])
def test_a_rosters_sum_is_no_student(line):
    Path("roster.csv").write_text(f"id,name\n1,Total\nsum,Ann Count\n{line}\n")
    warnings = []
    assert [each.id for each in read_roster("roster.csv", warnings.append)] == ["1", "sum"]
    assert "is no student" in warnings[0]


PARTS = """
title: Cube
goal: root
prompt: The cube holds {{ p }} litres.
params: {p: {from: 30, to: 60}, start: [5, 6]}
f: x^3 = p
interval: [3, 4]
x0: start
graph: true
stop: {percent: 1}
columns: [x, ea]
parts:
  - {method: bisection, points: 6}
  - {method: newton, prompt: Now faster.}
"""


def draws(release):
    return {id: [each.params for each in own.values()] for id, own in release.variants.items()}


def test_parts_share_one_draw_through_joining_redrawing_and_reissuing():
    first = released(PARTS)
    assert [(each.id, each.title, each.points) for each in first.exercises] == [
        ("q1a", "Cube (a)", 6),
        ("q1b", "Cube (b)", 10),
    ]
    handout = Path("out/students/a/handout.html").read_text(encoding="utf-8")
    assert (handout.count("The cube holds"), handout.count("<figure><svg")) == (1, 2)
    later = released(PARTS, "abcd", redraw=["b:q1b"])
    assert draws(later)["a"] == draws(first)["a"]
    assert draws(later)["b"] != draws(first)["b"]
    longer = PARTS + "  - {method: secant, x1: 4}"
    with pytest.raises(InputError, match="--reissue q1a"):
        released(longer, "abcd")
    for release in (first, later, released(longer, "abcd", reissue=["q1a"])):
        assert all(own[1:] == own[:-1] for own in draws(release).values())
        assert len({str(own) for own in draws(release).values()}) == len(release.students)


def test_a_draw_is_fair_only_if_every_part_is():
    text = PARTS.replace("points: 6", "require: p < 40").replace("prompt: Now faster.", "rows: any")
    found = validate(spec(text.replace("percent: 1", "iterations: 2")).families[1])
    assert (found.draws, found.fair, found.rows) == (62, 20, (3,))
    assert "in q1a" in found.rejected[0][0].cause


@pytest.mark.parametrize(
    ("part", "words"),
    [
        ("{prompt: Compare them.}", "has no method.*`compare: iterations`"),
        ("{method: compare}", "`compare: iterations`"),
        ("{method: newton, params: {q: 1}}", "Move it beside `parts`"),
        ("{method: newton, id: a}", "duplicate exercise id 'q1a'"),
        ("{method: newton, id: ../x}", "cannot be an exercise's id"),
    ],
)
def test_a_faulty_part_is_refused(part, words):
    with pytest.raises(InputError, match=words):
        spec(f"{PARTS}  - {part}")


def test_a_quiz_asks_for_errors_and_leaves_out_a_chosen_start(run_itergrade):
    released(PARTS + "  - {method: newton, x0: any, within: [3, 4]}", "a")
    done = run_itergrade("export", "out", "--to", "moodle", "--out", "quiz.xml")
    assert done.status == 0
    assert "q1c is left out" in done.err
    assert "varepsilon" in Path("quiz.xml").read_text(encoding="utf-8")
