"""A part that compares the others, on tables worked out here in floats."""

import csv
from pathlib import Path

import pytest

from itergrade.exercises import generate, load_release, load_spec
from itergrade.exercises.exports.quizzes.quiz import quiz_for
from itergrade.graders.checking import check_bytes
from itergrade.graders.course.student import mark_folder
from itergrade.graders.judging.answers.naming import parts_named
from itergrade.reference import METHODS, InputError, answer_key, load_problem, solve

SPEC = """
id: q1
goal: root
f: x^2 - 2
interval: [1, 2]
x0: 3
stop: {step: 0.02}
parts:
  - {id: a, method: bisection, points: 4}
  - {id: b, method: newton, points: 4}
  - {id: c, compare: iterations, points: 2}
"""


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def variants(text=SPEC):
    Path("spec.yaml").write_text(text)
    families = load_spec("spec.yaml").families
    values = families[0].parameters.values(0)
    return {each.id: each.variant(values, each.problem(values)) for each in families}


def lines(titles, rows, first):
    numbered = ([str(k), *(f"{x:.4f}" for x in row)] for k, row in enumerate(rows, first))
    return "\n".join([titles, *map(",".join, numbered)]) + "\n"


def bisection(count=6, a=1, b=2):
    rows = []
    for _ in range(count):
        rows.append([a, b, x := (a + b) / 2, x * x - 2])
        a, b = (a, x) if x * x > 2 else (x, b)
    return lines("k,a,b,x,fx", rows, 1)


def newton(answer, count=4, x=3):
    rows = []
    for _ in range(count):
        rows.append([x, x * x - 2, 2 * x])
        x = (x + 2 / x) / 2
    return lines("k,x,fx,dfx", [*rows, [x]], 0) + f'\nfewest_iterations,"{answer}"\n'


def graded(own, **files):
    Path("in").mkdir(exist_ok=True)
    for name, text in files.items():
        Path("in", f"{name}.csv").write_text(text)
    return mark_folder(own, Path("in"))[0]["q1b"]


@pytest.mark.parametrize(
    ("verdict", "answers"),
    [
        ("correct", ["b", "(b)", "Part B.", "Newton's method", "b) Newton", "метод Ньютона"]),
        ("correct", ["Newton is a faster method than bisection", "Newton (4 against 6)"]),
        ("correct", ["Newton, with 4 iterations", "b, because bisection only halves"]),
        ("wrong", ["a", "bisection", "same", "a and b", "Bisection needs fewer than Newton"]),
        ("unreadable", ["Bisection needs more than Newton", "Bisection: 6; Newton: 4", "4"]),
        ("unreadable", ["Bisektion ist langsamer", "Bisection is not faster", "a > b", "c"]),
        ("missing", [""]),
    ],
)
def test_an_answer_is_understood_or_left_to_a_person(verdict, answers):
    problem = variants()["q1b"].problem
    for answer in answers:
        marks = check_bytes(problem, "q1b.csv", newton(answer).encode())
        assert [each.verdict for each in marks.answers] == [verdict], answer
        assert marks.score == (1 if verdict == "correct" else pytest.approx(4 / 6))
        assert bool(marks.attention) == (verdict == "unreadable")


@pytest.mark.parametrize(
    ("methods", "text", "named"),
    [
        ("newton quasi-newton", "Quasi-Newton", {"b"}),
        ("newton quasi-newton", "Newton", {"a"}),
        ("newton fixed-point", "the fixed point iteration", {"b"}),
        ("euler heun", "improved Euler", None),
        ("euler heun rk4", "Heun and RK4", {"b", "c"}),
        ("gauss-seidel gauss-seidel", "Gauss-Seidel", None),
    ],
)
def test_a_name_that_two_methods_share_is_not_taken_for_a_tie(methods, text, named):
    problems = (load_problem({"method": each, **METHODS[each].example}) for each in methods.split())
    assert parts_named(text, dict(zip("abc", problems, strict=False))) == named


def test_an_answer_that_follows_from_a_mistake_in_another_part_costs_nothing_more():
    result = graded(variants(), q1a=bisection(3), q1b=newton("a"))
    assert (result.earned, result.possible, result.marks.answers[0].verdict) == (6, 6, "carried")
    assert graded(variants(), q1a=bisection(3), q1b=newton("b")).earned == 6
    assert graded(variants(), q1a=bisection(), q1b=newton("a")).earned == 4


def test_a_bracket_of_the_students_own_decides_the_comparison():
    own = variants(SPEC.replace("[1, 2]", "any\nwithin: [0, 9]"))
    alone = graded(own, q1b=newton("a"))
    assert (alone.earned, alone.is_provisional) == (4, True)
    result = graded(own, q1a=bisection(3, 1.35, 1.45), q1b=newton("a"))
    assert (result.marks.answers[0].verdict, result.is_provisional) == ("correct", False)


@pytest.mark.parametrize(
    ("keys", "methods", "word", "best"),
    [
        # 1.3125 or 1.4375 against 1.4150.
        ("goal: root, f: x^2 - 2, interval: [1, 2], x0: 3", "newton bisection", "error", "a"),
        # Four values against six.
        ("f: (x - 1)^2, interval: [0, 3], epsilon: 0.1", "golden dichotomous", "evaluations", "a"),
        (
            "f: (x - 1)^2, interval: [0, 3], epsilon: 0.1",
            "golden dichotomous",
            "iterations",
            "same",
        ),
        ("f: y, t0: 0, y0: 1, h: 0.5", "euler rk4 heun", "error", "b"),
        ("A: [[4, 1], [1, 3]], b: [1, 2], x0: [0, 0]", "jacobi gauss-seidel", "error", "b"),
        ("f: x^2 + 5y^2 + x*y, x0: [3, 1]", "bfgs steepest-descent", "error", "a"),
    ],
)
def test_the_key_is_the_method_that_theory_favours(keys, methods, word, best):
    parts = "".join(f"{{method: {name}}}, " for name in methods.split())
    own = variants(f"{{{keys}, stop: {{iterations: 3}}, parts: [{parts}{{compare: {word}}}]}}")
    problem = [*own.values()][-1].problem
    assert answer_key(solve(problem), problem.ask[-1]).value == best


def test_a_release_keeps_the_comparison_and_its_points_may_change():
    for points in (2, 4):
        Path("spec.yaml").write_text(SPEC.replace("points: 2", f"points: {points}"))
        generate("spec.yaml", None, "out", seed="s", count=1, formats=["markdown", "csv"], jobs=1)
    variant = load_release("out").variants["v001"]["q1b"]
    assert (variant.points, variant.problem.rubric.comparison) == (8, 0.5)
    assert "Part `c`: compare" in Path("out/students/v001/handout.md").read_text()
    [box] = quiz_for(variant).questions["fewest_iterations"]
    assert (box.answer, box.choices) == ("b", ("a", "b", "same"))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("compare: iterations", "compare: speed", "write `compare: iterations`"),
        ("compare: iterations", "compare: true", "write `compare: iterations`"),
        ("points: 2", "method: newton", "takes no 'method'"),
        ("  - {id: a, method: bisection, points: 4}\n", "", "two parts before it"),
        ("method: newton", "method: newton, submit: code", "cannot follow a program"),
        ("points: 2}", "points: 2}\n  - {compare: error}", "List both in one"),
    ],
)
def test_a_faulty_comparison_is_refused(old, new, words):
    with pytest.raises(InputError, match=words):
        variants(SPEC.replace(old, new))


def test_a_new_file_for_one_part_regrades_the_comparison_in_the_other(run_itergrade):
    Path("spec.yaml").write_text(SPEC)
    generate("spec.yaml", None, "out", seed="s", count=1, formats=["csv"], jobs=1)
    Path("in/v001").mkdir(parents=True)
    Path("in/v001/q1b.csv").write_text(newton("a"))
    for rows, points in ((6, 4), (3, 6)):
        Path("in/v001/q1a.csv").write_text(bisection(rows))
        assert run_itergrade("grade", "out", "in", "--out", "results", "--jobs", 1).status == 0
        [row] = csv.DictReader(Path("results/grades.csv").read_text("utf-8-sig").splitlines())
        assert float(row["q1b"]) == points
