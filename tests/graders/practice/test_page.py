"""The exported site in Chromium, under a sub-path. One profile serves all, so Python boots once."""

import json
import os
import random
import shutil
import subprocess
import tarfile
import zipfile

import pytest
from playwright.sync_api import expect

from itergrade.exercises import load_release
from itergrade.exercises.specs.variant import Variant
from itergrade.graders import check
from itergrade.graders.practice.course import course_at
from itergrade.graders.practice.exporting import write_site
from itergrade.graders.practice.site import Site
from itergrade.reference import answer_key, fixed, solve
from tests.conftest import lacking
from tests.students import HABITS, mistaken, slip_once, work, wrong_rules

AXE = "axe-core@4.14.1"
PATIENCE = 120_000
MARK = """async ([part, rows]) => {
  const sheet = current.sheets[part];
  sheet.restore({ rows });
  await sheet.finish();
  const titled = (input, r, c) => [`${r} ${c}`, input.nextElementSibling.title];
  const cells = sheet.rows.flatMap((row, r) => row.map((input, c) => titled(input, r, c)));
  const verdicts = Object.fromEntries(cells.filter(([, verdict]) => verdict));
  return { rows: sheet.draft.rows, verdicts, text: sheet.find(".feedback").textContent };
}"""
LMS = """<!doctype html><script>
const data = JSON.parse(sessionStorage.lms ?? '{"cmi.core.student_id": "s1"}');
const calls = [];
const done = (name) => () => {
  calls.push(name);
  sessionStorage.lms = JSON.stringify(data);
  return "true";
};
var API = {
  LMSInitialize: done("initialize"), LMSCommit: done("commit"), LMSFinish: done("finish"),
  LMSGetValue: (name) => data[name] ?? "",
  LMSSetValue: (name, value) => { data[name] = value; return String(typeof value === "string"); },
};
</script><iframe name="sco" src="package/index.html" width="1000" height="800"></iframe>"""


@pytest.fixture(scope="module")
def context(browser, pyodide, release, web_space):
    folder, _ = web_space
    site = Site(course_at(release), pyodide, 2, 1)
    write_site(site, folder / "~ada" / "numerics 1", scorm=False)
    write_site(site, folder / "package.zip", scorm=True)
    zipfile.ZipFile(folder / "package.zip").extractall(folder / "package")
    (folder / "lms.html").write_text(LMS)
    context = browser.new_context(viewport={"width": 1100, "height": 900})
    context.set_default_timeout(PATIENCE)
    yield context
    context.close()


@pytest.fixture
def tab(context, web_space):
    """On the list of exercises. An error, or a request that leaves the site, fails the test."""
    _, address = web_space
    tab, faults = context.new_page(), []
    own = tuple(f"{address}{path}" for path in ("~ada/numerics%201/", "package/", "lms.html"))
    tab.on("pageerror", lambda error: faults.append(str(error)))
    tab.on("request", lambda r: r.url.startswith(own) or faults.append(r.url))
    tab.on("response", lambda r: r.status < 400 or faults.append(r.url))
    tab.goto(f"{own[0]}index.html")
    tab.evaluate("localStorage.clear()")
    yield tab
    tab.close()
    assert faults == []


@pytest.fixture(scope="module")
def axe(request, installed):
    folder = request.config.cache.mkdir(AXE)
    if not any(folder.glob("*.tgz")):
        command = [installed("npm"), "pack", AXE, "--fetch-retries=0"]
        subprocess.run(command, cwd=folder, capture_output=True, timeout=120)
    with tarfile.open(next(folder.glob("*.tgz"), None) or lacking(AXE)) as archive:
        return archive.extractfile("package/axe.min.js").read().decode()


def opened(tab, exercise, release):
    """The problem of each part."""
    tab.evaluate(
        "id => { document.querySelector('#parts').textContent = ''; location = '#' + id }", exercise
    )
    tab.locator("form.sheet").first.wait_for()
    plugins = load_release(release).plugins
    definitions = tab.evaluate("current.sheets.map((sheet) => sheet.part.definition)")
    return [Variant("", "", 0, "", each, plugins=plugins).problem for each in definitions]


def press(tab, key):
    tab.keyboard.press(key)
    tab.wait_for_function("!document.querySelector('[aria-busy]')")


def type_in(tab, problem, rows=None):
    """By keyboard alone, from wherever the focus is."""
    trace = solve(problem)
    for row, cells in list(enumerate(trace.rows, 1))[rows or slice(None)]:
        for column in (each for each in problem.columns if (row, each) in trace.asked):
            tab.keyboard.insert_text(fixed(cells[column], 4))
            press(tab, "Enter")


def faults_by(axe, tab):
    tab.evaluate(axe)
    # axe takes a heading in MathML for an empty one, and screen readers do not.
    options = {"rules": {"empty-table-header": {"enabled": False}}}
    found = tab.evaluate("options => axe.run(options).then((all) => all.violations)", options)
    assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth")
    return [(each["id"], each["nodes"][0]["html"][:200]) for each in found]


def test_a_student_practises_by_keyboard_and_on_a_phone(tab, release, axe):
    assert faults_by(axe, tab) == []
    tab.keyboard.press("Tab")
    tab.keyboard.press("Enter")
    tab.locator("form.sheet").wait_for()
    problem = Variant("", "", 0, "", tab.evaluate("current.sheets[0].part.definition")).problem
    for _ in range(2):
        tab.keyboard.press("Tab")
    type_in(tab, problem, slice(1))
    expect(tab.get_by_role("status").last).to_have_text("Right so far, up to k = 1.")
    expect(tab.get_by_label("a, k = 2")).to_be_focused()
    assert tab.locator("figure svg").count() == 1

    tab.get_by_label("f(x1), k = 1").press("Home")
    tab.keyboard.type("-")
    press(tab, "Enter")
    expect(tab.locator(".feedback")).to_contain_text("Wrong sign")
    expect(tab.locator("[aria-invalid=true]")).to_be_focused()
    expect(tab.locator(":focus")).to_have_accessible_description("wrong")
    tab.reload()
    expect(tab.locator(".feedback")).to_contain_text("Wrong sign", timeout=PATIENCE)
    before = tab.locator("#exercise .best").inner_text()

    expect(tab.get_by_role("button", name="Next step")).to_be_disabled()
    for name in ("Hint", "Next step", "Worked solution"):
        tab.get_by_role("button", name=name).click()
        tab.get_by_role("heading", name=name).wait_for()
    assert faults_by(axe, tab) == []
    tab.set_viewport_size({"width": 320, "height": 640})
    tab.locator("form.stacked").wait_for()
    assert faults_by(axe, tab) == []

    def finish(problem):
        tab.keyboard.insert_text(str(answer_key(solve(problem), problem.ask[0]).value[0]))
        press(tab, "Enter")
        expect(tab.locator(".feedback")).to_contain_text("Full marks")

    tab.get_by_label("f(x1), k = 1").press("Home")
    tab.keyboard.press("Delete")
    press(tab, "Enter")
    type_in(tab, problem, slice(1, None))
    finish(problem)
    assert tab.locator("#exercise .best").inner_text() == before != ""

    tab.keyboard.press("Enter")
    other = Variant("", "", 0, "", tab.evaluate("current.sheets[0].part.definition")).problem
    assert other.f != problem.f
    tab.get_by_label("x1, k = 1").focus()
    type_in(tab, other)
    finish(other)
    tab.goto(tab.url.partition("index.html")[0])
    # 30 of the 81 points that can be practised.
    expect(tab.locator("#tally")).to_have_text("1 of 5 solved · 37%")


def tables_for(problem):
    """Of simulated students, as rows of text."""
    rng, definition, habit = random.Random(3), problem.to_dict(), HABITS["rounds"]
    if problem.chosen:
        return [[["3", "4", "3.5", "1"]], [["8", "9", "8.5", "9"]]]
    if problem.method.name == "halley":
        return [[["8", "1", "192", "48"], ["7.9948", "2", "3", "4"]]]
    if problem.rivals:
        definition = {key: definition[key] for key in ("method", "goal", "f", "x0", "stop")}
    rules = {rule.id: rule for rule in wrong_rules(definition, rng)}.values()
    miscopied = definition | {"f": definition["f"].replace("**2", "**4", 1).replace("-2*", "-3*")}
    tables = [work(definition, habit, rng), work(miscopied, habit, rng)]
    tables += [
        slip_once(definition, habit, rng),
        *(mistaken(definition, r, habit, rng) for r in rules),
    ]
    found = (table for table in tables if table and len(table.rows) <= 6)
    return [[[row.get(key, "") for key in problem.columns] for row in t.rows] for t in found]


def test_the_page_marks_as_check_does(tab, release, tmp_path):
    named = set()
    for exercise in ("section", "slope", "own", "q4a", "turns"):
        for part, problem in enumerate(opened(tab, exercise, release)):
            for rows in tables_for(problem):
                shown = tab.evaluate(MARK, [part, rows])
                numbered = enumerate(shown["rows"], problem.first_index)
                lines = [["k", *problem.titles.values()], *([str(k), *row] for k, row in numbered)]
                (tmp_path / "a.csv").write_text("exercise,a\n" + "\n".join(map(",".join, lines)))
                marks = check(problem.changed(reveal="hints"), tmp_path / "a.csv")
                verdicts = {
                    f"{cell.row - 1} {problem.columns.index(cell.column)}": cell.verdict
                    for cell in marks.cells
                    if cell.row <= len(shown["rows"])
                }
                assert shown["verdicts"] == verdicts
                assert marks.score == 1 or f"earns {int(100 * marks.score)}%" in shown["text"]
                assert all(each.message in shown["text"] for each in marks.mistakes[:3])
                named |= {mistake.id for mistake in marks.mistakes}
    assert named >= {"wrong-derivative", "miscopied-function", "wrong-side", "invalid-start"}


def test_an_lms_gets_the_score_and_gives_it_back_in_another_browser(tab, release, web_space):
    tab.goto(f"{web_space[1]}lms.html")
    frame = tab.frame("sco")
    expect(frame.locator("#kept")).to_contain_text("self-reported")
    assert tab.evaluate("[calls[0], data['cmi.core.lesson_status']]") == [
        "initialize",
        "incomplete",
    ]
    (problem,) = opened(frame, "slope", release)
    rows = [[fixed(row[key], 4) for key in problem.columns] for row in solve(problem).rows]
    frame.evaluate(MARK, [0, rows])
    tab.evaluate("document.querySelector('iframe').remove()")
    calls, data = tab.evaluate("[calls, data]")
    assert calls[-2:] == ["commit", "finish"]
    assert [data[f"cmi.core.score.{name}"] for name in ("min", "raw", "max")] == [
        "0",
        "12.34",
        "100",
    ]
    assert data["cmi.core.session_time"].startswith("00:0")
    assert list(json.loads(data["cmi.suspend_data"]).values()) == [100]

    tab.evaluate("localStorage.clear()")
    tab.reload()
    expect(tab.frame("sco").locator("#tally")).to_have_text("1 of 5 solved · 12%")
    assert tab.evaluate("data['cmi.core.score.raw']") == "12.34"


@pytest.mark.parametrize("lost", ["pyodide.asm.wasm", "marker-*"])
def test_a_marker_that_cannot_start_says_so_and_loses_no_work(context, web_space, lost):
    folder, address = web_space
    site = folder / f"without-{lost[:6]}"
    ignore = shutil.ignore_patterns(lost)
    shutil.copytree(folder / "package", site, ignore=ignore, copy_function=os.link)
    with context.new_page() as tab:
        tab.goto(f"{address}{site.name}/#slope")
        tab.get_by_label("f'(x), k = 0").fill("1.5")
        tab.get_by_role("button", name="Check").click()
        expect(tab.get_by_role("alert")).to_contain_text("The marker failed", timeout=PATIENCE)
        expect(tab.locator("#kept")).to_contain_text("not reaching your course")
        tab.reload()
        expect(tab.get_by_label("f'(x), k = 0")).to_have_value("1.5")
