"""The examples in docs/specs.md and docs/bank.md work as they stand."""

import re
import shlex
from pathlib import Path

import pytest

from itergrade.exercises import load_spec, validate
from itergrade.exercises.bank import bank_names
from tests.exercises.homework import spec_file

PAGES = {
    name: (Path(__file__).parents[2] / "docs" / f"{name}.md").read_text("utf-8")
    for name in ("specs", "bank")
}


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", PAGES[page], re.DOTALL)


@pytest.mark.parametrize("text", blocks("specs", "yaml") + blocks("bank", "yaml"), ids=len)
def test_each_example_spec_has_fair_variants(tmp_path, text):
    spec = load_spec(spec_file(tmp_path, text))
    assert spec.warnings == ()
    assert all(validate(family, sample=20).different >= 10 for family in spec.families)


@pytest.mark.parametrize("page", PAGES)
def test_the_commands_and_the_python_run(run_itergrade, tmp_path, monkeypatch, page):
    monkeypatch.chdir(tmp_path)
    for line in "".join(blocks(page, "sh")).splitlines():
        shorter = ["--sample", "10"] * ("validate" in line)
        status, _, err = run_itergrade(*shlex.split(line)[1:], *shorter)
        assert (status, err) == (0, ""), line
    for program in blocks(page, "python"):
        exec(program, {})


def test_the_report_shown_is_what_validate_prints(run_itergrade, tmp_path):
    spec = spec_file(tmp_path, blocks("specs", "yaml")[0])
    _, out, _ = run_itergrade("validate", spec, "--sample", 36)
    assert out.startswith(blocks("specs", "text")[0])


def test_the_page_lists_the_whole_bank():
    assert sorted(re.findall(r"`([\w-]+/[\w-]+)`", PAGES["bank"])) == bank_names()
