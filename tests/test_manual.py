"""The README, the tutorial, the page on marking, the generated pages, and all links."""

import os
import re
import runpy
import subprocess
import sysconfig
from pathlib import Path

import pytest

from itergrade.graders.judging.explaining.wrong_rules import wrong_rules
from itergrade.graders.titles import TITLES
from itergrade.reference import METHODS, load_problem, solve

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def blocks(language, text):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def anchors(path):
    headings = re.findall(r"^#+ (.*)", page(path), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_every_link_leads_somewhere(path):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page(path), flags=re.DOTALL)
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = path.parent / file if file else path
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readme_lists_every_page():
    assert [path.name for path in PAGES[2:] if f"docs/{path.name}" not in page("README.md")] == []


def test_the_index_leads_to_every_page():
    linked = set(re.findall(r"\]\(([\w-]+\.md)", page("docs/index.md")))
    assert {path.name for path in PAGES[2:]} - linked == {"index.md"}


def test_the_generated_pages_are_current():
    generated = runpy.run_path(str(ROOT / "scripts" / "reference_pages.py"))["pages"]()
    stale = [name for name, text in generated.items() if page(f"docs/{name}") != text]
    assert stale == [], "Run: python scripts/reference_pages.py"


def test_ci_runs_the_readmes_test_command():
    assert blocks("sh", page("README.md"))[1] in page(".ci/run")


def test_the_tutorial_ends_with_a_filled_gradebook(tmp_path, installed):
    tutorial = page("docs/tutorial.md")
    (tmp_path / "export.csv").write_text(blocks("csv", tutorial)[0])
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    command = [installed("bash"), "-ec", "".join(blocks("sh", tutorial))]
    done = subprocess.run(
        command, cwd=tmp_path, env=os.environ | {"PATH": path}, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
    upload = (tmp_path / "results" / "canvas-upload.csv").read_text().splitlines()
    assert [float(line.rpartition(",")[2]) for line in upload[2:]] == [25, 25, 20]
    for name in re.findall(r"`((?:release|results)/[^`]*)`", tutorial):
        assert (tmp_path / name).exists()


def test_the_example_of_marking_holds(tmp_path, monkeypatch):
    marking = page("docs/marking.md")
    (tmp_path / "q1.yaml").write_text(blocks("yaml", marking)[0])
    (tmp_path / "q1.csv").write_text(blocks("csv", marking)[0])
    monkeypatch.chdir(tmp_path)
    namespace = {}
    exec(blocks("python", marking)[0], namespace)
    keys = re.findall(r"^\| `(\w+)`", marking.partition("## Marks as data")[2], re.MULTILINE)
    assert list(namespace["marks"]) == keys


def test_every_wrong_rule_has_a_title():
    problems = (load_problem({"method": name, **each.example}) for name, each in METHODS.items())
    ids = {rule.id for problem in problems for rule in wrong_rules(solve(problem, quick=True))}
    assert len(ids) > 10
    assert ids <= TITLES.keys()
