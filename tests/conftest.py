"""The programs that tests run: the browser, the typesetters and itergrade. The quick subset."""

import os
import shutil
import subprocess
import sys
from collections import Counter
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest

COMMANDS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
INSTALLED_AT = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "C:/Program Files/Google/Chrome/Application/chrome.exe",
)
STAY_OFFLINE = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
)

_LATEX = (
    r"\documentclass{article}"
    r"\usepackage{amsmath,amssymb,array,booktabs,geometry,graphicx,iftex,longtable,lmodern}"
    r"\ifPDFTeX\usepackage[T1]{fontenc}\else\usepackage{fontspec}\fi"
    r"\begin{document}a\end{document}"
)
_CONVERT = "-env:UserInstallation={}/profile --headless --convert-to xlsx"
# LibreOffice may come without Calc, and TeX without its packages: a source, options and a result.
TRIALS = {"soffice": ("a.csv", "1,2", _CONVERT, "a.xlsx")}
TRIALS |= dict.fromkeys(("pdflatex", "xelatex"), ("a.tex", _LATEX, "-halt-on-error", "a.pdf"))

# What --quick leaves out, besides the tests of outside programs. Most of it starts processes.
SLOW = (
    *("cli/", "compatibility/test_stored", "test_limits", "test_packaging", "test_plugins"),
    *("files/test_staging", "exercises/dealing/", "exercises/exports/test_"),
    *("exercises/documents/markup/test_pdf", "exercises/releases/test_revision"),
    *("exercises/test_generation", "graders/plugin/", "graders/programs/test_co"),
    *("files/grids/test_pdf", "graders/course/assigning/", "graders/course/test_reports"),
    *("graders/course/test_reusing", "graders/course/test_other_variant", "graders/review/"),
    *("graders/course/test_grading", "graders/programs/test_languages"),
    "graders/practice/test_site",
)
SLOW_WORDS = ("disorderly", "fuzzing", "manual", "simulated", "thousands")
QUICK_CASES = 1


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="Run a subset, in under a minute.")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("quick"):
        return
    cases, kept, dropped = Counter(), [], []
    for item in items:
        cases[name := item.nodeid.removeprefix("tests/").partition("[")[0]] += 1
        is_slow = name.startswith(SLOW) or any(word in name for word in SLOW_WORDS)
        is_outside = not {"browser", "installed"}.isdisjoint(item.fixturenames)
        (dropped if is_slow or is_outside or cases[name] > QUICK_CASES else kept).append(item)
    config.hook.pytest_deselected(items=dropped)
    items[:] = kept


def lacking(what):
    """A skip, but in our own CI a failure, so that nothing goes untested there."""
    if os.environ.get("ITERGRADE_TEST_ALL"):
        pytest.fail(f"This test needs {what}.", pytrace=False)
    pytest.skip(f"This test needs {what}.")


def find_chromium():
    on_path = (shutil.which(command) for command in COMMANDS)
    elsewhere = (place for place in INSTALLED_AT if Path(place).exists())
    return next(filter(None, (*on_path, *elsewhere)), None)


@pytest.fixture(scope="session")
def browser():
    """The system's Chromium."""
    executable = find_chromium() or lacking("Chromium or Chrome")

    from playwright.sync_api import Error, sync_playwright

    with sync_playwright() as playwright:
        try:
            chromium = playwright.chromium.launch(executable_path=executable, args=STAY_OFFLINE)
        except Error as error:
            lacking(f"a browser that starts ({error.message.splitlines()[0]})")
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A tab with no network and empty storage. An error in the page's script fails the test."""
    context = browser.new_context(offline=True, viewport={"width": 1100, "height": 900})
    errors = []
    tab = context.new_page()
    tab.on("pageerror", lambda error: errors.append(str(error)))
    yield tab
    context.close()
    assert errors == []


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """Gives the path of an outside program, and skips the test unless it can do its job."""

    @cache
    def works(name):
        if not shutil.which(name) or name not in TRIALS:
            return bool(shutil.which(name))
        folder = tmp_path_factory.mktemp(name)
        source, text, options, result = TRIALS[name]
        (folder / source).write_text(text)
        command = [name, *options.format(folder.as_uri()).split(), source]
        subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
        return (folder / result).exists()

    return lambda name: shutil.which(name) if works(name) else lacking(f"a complete {name}")


class Finished(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run_itergrade(monkeypatch, capfd):
    """Runs a command line in this process, which saves starting an interpreter."""
    from itergrade.cli.app import main

    def run(*words):
        monkeypatch.setattr(sys, "argv", ["itergrade", *map(str, words)])
        capfd.readouterr()
        with pytest.raises(SystemExit) as end:
            main()
        return Finished(end.value.code or 0, *capfd.readouterr())

    return run
