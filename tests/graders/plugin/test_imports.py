"""What a run pays for the plugin."""

import gc
import json

import pytest

from itergrade.graders.plugin.importing import frozen_imports
from tests.graders.plugin.homework import RIGHT, set_exercise

HEAVY = {"sympy", "mpmath", "numpy", "typst", "typer", "rich", "xlsxwriter", "latex2mathml"}


@pytest.fixture
def imported(pytester):
    """Runs pytest in a new process, and gives the modules that it ended with."""
    pytester.makeconftest(
        """
        import json, pathlib, sys

        def pytest_unconfigure():
            pathlib.Path("modules.json").write_text(json.dumps(list(sys.modules)))
        """
    )

    def run():
        result = pytester.runpytest_subprocess()
        result.assert_outcomes(passed=1)
        return set(json.loads((pytester.path / "modules.json").read_text())), result.stdout.str()

    return run


def test_unused_it_imports_nothing_and_says_nothing(pytester, imported):
    pytester.makepyfile("def test_other(): pass")
    modules, output = imported()
    assert "itergrade.graders.plugin" in modules
    assert not modules & {*HEAVY, "yaml", "jinja2", "itergrade.reference", "itergrade.exercises"}
    assert "itergrade points" not in output


def test_a_table_without_derivatives_needs_no_heavy_library(pytester, imported):
    set_exercise(pytester, "q1", RIGHT)
    assert not imported()[0] & HEAVY


def test_the_garbage_collector_is_back_after_an_error():
    with pytest.raises(KeyError), frozen_imports():
        raise KeyError
    assert gc.isenabled()
