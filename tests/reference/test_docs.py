"""The examples and tables in docs/methods.md and docs/problems.md."""

import re
from fractions import Fraction
from pathlib import Path

import pytest

from itergrade.files.yaml_file import parse_yaml
from itergrade.reference import KEYS, METHODS, PRESETS, load_problem, solve
from itergrade.reference.expressions import parse
from tests.reference.posing import solved

DOCS = Path(__file__).parents[2] / "docs"
METHODS_PAGE, PROBLEMS_PAGE = (
    (DOCS / name).read_text(encoding="utf-8") for name in ("methods.md", "problems.md")
)


def blocks(language, text):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def section(heading, page):
    return re.search(rf"^#+ {heading}\n(.*?)(?=^##|\Z)", page, re.DOTALL | re.MULTILINE)[1]


@pytest.mark.parametrize(
    "text", blocks("yaml", METHODS_PAGE + PROBLEMS_PAGE), ids=lambda text: text.split()[1]
)
def test_each_example_is_a_sound_problem(text):
    assert solve(load_problem(parse_yaml(text)), quick=True).warnings == ()


@pytest.mark.parametrize("method", METHODS)
def test_each_methods_example_can_be_saved_as_a_problem_file(method):
    example, columns = re.search(
        r"`({.*})` asks for `(.*?)`", section(method, METHODS_PAGE)
    ).groups()
    problem = load_problem(parse_yaml(example))
    assert (problem.method.name, list(problem.columns)) == (method, columns.split())


def test_every_key_and_preset_is_documented():
    text = METHODS_PAGE + (DOCS / "keys.md").read_text(encoding="utf-8")
    assert [key for key in KEYS if f"`{key}`" not in text] == []
    assert [name for name in PRESETS if f"`{name}`" not in METHODS_PAGE] == []


def test_each_listed_expression_can_be_read():
    rows = [line for line in section("Expressions", PROBLEMS_PAGE).splitlines() if line[:1] == "|"]
    assert len([parse(text) for text in re.findall("`(.*?)`", "".join(rows))]) > 30


def test_each_books_n_gives_the_stated_first_ratio():
    books = re.findall(r"\| n(?: − (\d))? \|.*\| (\d+/\d+) \|", METHODS_PAGE)
    assert len(books) == 5
    for less, ratio in books:
        keys = "method: fibonacci, f: (x - 0.3)^2, interval: [0, 1]"
        trace = solved(keys, stop={"iterations": 6 - int(less or 0)})
        assert Fraction(trace.rows[0]["x1"]).limit_denominator(100) == Fraction(ratio)


def test_the_python_example_holds():
    namespace = {}
    exec(blocks("python", PROBLEMS_PAGE)[0], namespace)
    assert len(namespace["trace"]["rows"]) == 3
