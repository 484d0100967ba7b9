"""`itergrade export`, and the commands in docs/exports.md."""

import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

from itergrade.cli.app import main
from tests.exercises.exports.releases import issue, solve_in

MANUAL = (Path(__file__).parents[2] / "docs/exports.md").read_text(encoding="utf-8")


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command beside a release, and gives its status and all that it printed."""
    issue(tmp_path / "release")
    monkeypatch.chdir(tmp_path)

    def run_command(line):
        monkeypatch.setattr(sys, "argv", shlex.split(line))
        with pytest.raises(SystemExit) as end:
            main()
        return end.value.code, "".join(capsys.readouterr())

    return run_command


@pytest.mark.parametrize("line", re.findall(r"^itergrade export .*", MANUAL, re.MULTILINE))
def test_the_manuals_commands_write_what_they_say(run, line):
    status, output = run(line)
    assert status == 0
    assert Path(re.search("^Wrote (.*)", output, re.MULTILINE)[1]).exists()


@pytest.mark.parametrize(("out", "written"), [("quiz.xml", "quiz.xml"), ("a/b", "a/b/moodle.xml")])
def test_out_is_a_file_or_a_folder(run, out, written):
    run(f"itergrade export release --to moodle --out {out}")
    assert Path(written).read_text(encoding="utf-8").startswith("<?xml")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("nowhere --to repo", "there is no release here"),
        ("release --to moodel", "moodle"),
        ("release --to canvas", "Canvas takes 'qti'"),
        ("release --to moodle --template", "--template has no meaning with --to moodle"),
        ("release --to repo --template --student 0041", "Use one of them"),
        ("release --to repo --student 41", "leading zeros"),
        ("release --to repo --student ''", "nothing was issued"),
        ("release --to repo --package itergrade", "neither a URL nor a wheel"),
        ("release --to repo --out release/release.json", "not a folder"),
        ("release --to repo --out release/students", "given to students"),
        ("release --to gradescope --visibility after_due", "after_due_date"),
        ("release --to qti --out release/release.json", "another kind of file"),
        ("release --to moodle --out release/students/0041", "given to students"),
    ],
)
def test_bad_input_gets_its_cause_and_writes_nothing(run, arguments, message):
    status, output = run(f"itergrade export {arguments}")
    assert status == 2
    assert message in output
    assert [path.name for path in Path().rglob("*")] == ["release", "release.json"]


def test_grade_takes_the_students_repositories_as_they_are(run):
    run("itergrade export release --to repo --out repos")
    solve_in(Path("repos/0041"), "0041")
    run("itergrade grade release repos --out results")
    assert "0041,Ada Quill,10,10,10,30,graded" in Path("results/grades.csv").read_text("utf-8-sig")


def test_a_generated_release_is_solved_by_its_keys(run, pytester, monkeypatch):
    monkeypatch.delenv("GITHUB_STEP_SUMMARY", raising=False)
    Path("roster.csv").write_text("id\n7\n")
    Path("spec.yaml").write_text(
        "exercises:\n- {id: q1, use: newton/runaway}\n- {id: q2, use: quadratic/pipeline}\n"
    )
    run("itergrade generate spec.yaml --roster roster.csv --out issued --seed s")
    run("itergrade export issued --to repo --student 7 --out repo")
    for name in ("handout.html", "q1.csv", "q2.csv"):
        assert Path("repo", name).read_bytes() == Path("issued/students/7", name).read_bytes()
    shutil.copytree("issued/instructor/keys/7", "repo", dirs_exist_ok=True)
    pytester.runpytest_subprocess("repo").assert_outcomes(passed=2)
