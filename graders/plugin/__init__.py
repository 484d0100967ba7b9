"""The pytest plugin: marking in a course's or a student's CI.

pytest loads this in every run wherever itergrade is installed, so it imports the rest only for
a *.itergrade.yaml file or a test that uses the fixture.
"""

import os
from collections.abc import Generator
from pathlib import Path
from typing import TYPE_CHECKING

import pytest

from .importing import frozen_imports
from .tally import RESULTS, SUFFIXES, Tally

if TYPE_CHECKING:
    from .fixture import Grader


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("itergrade", "marking iterative methods")
    group.addoption(
        "--itergrade-student",
        metavar="ID",
        default=os.environ.get("ITERGRADE_STUDENT"),
        help="Whose variants of a release to mark. Default: $ITERGRADE_STUDENT.",
    )
    group.addoption("--itergrade-json", metavar="PATH", help="Write the points and marks as JSON.")
    parser.addini("itergrade_plugins", "Files that add methods to itergrade.", type="paths")


def pytest_configure(config: pytest.Config) -> None:
    config.pluginmanager.register(Tally(config), "itergrade-tally")


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    # macOS leaves a ._NAME beside each file that it copies to another system.
    if not file_path.name.endswith(SUFFIXES) or file_path.name.startswith("._"):
        return None
    with frozen_imports():
        from .collecting import ExerciseFile
    return ExerciseFile.from_parent(parent, path=file_path)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item,
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    if report.when == "teardown" and RESULTS in item.stash:
        vars(report)["itergrade"] = item.stash[RESULTS]
    return report


@pytest.fixture
def itergrade(request: pytest.FixtureRequest) -> "Grader":
    """Marks a table or a program: `itergrade.assert_passes("q1.yaml", "q1.csv", points=10)`."""
    with frozen_imports():
        from .fixture import Grader
    return Grader(request.node)
