"""The methods whose tables are long, on a small sample. benchmarks/accuracy.py takes a larger."""

import pytest

from tests.graders import kinds, simulation
from tests.students import FURTHER_METHODS


@pytest.mark.parametrize("method", FURTHER_METHODS)
def test_honest_work_gets_full_marks(method):
    trials = simulation.honest_trials(method, 2, each=4)
    finished = [trial for trial in trials if not trial.table.stuck]
    simulation.require(finished, simulation.has_full_marks, share=1)


@pytest.mark.parametrize("method", FURTHER_METHODS)
def test_a_slip_is_charged_once(method):
    trials = list(filter(simulation.is_finished, simulation.slip_trials(method, 2, each=3)))
    simulation.require(trials, simulation.is_charged_once, share=1)


@pytest.mark.parametrize("method", FURTHER_METHODS)
def test_a_wrong_rule_gets_its_own_name(method):
    """The sample is too small to show the 95% that the benchmark asks."""
    trials = list(simulation.rule_trials(method, 1))
    simulation.require(trials, simulation.is_named_rightly, share=0.8)


@pytest.mark.parametrize("method", FURTHER_METHODS)
def test_a_table_with_no_work_in_it_earns_a_quarter_at_most_or_is_flagged(method):
    trials = list(simulation.junk_trials(method, 1))
    simulation.require(trials, simulation.earns_little_or_is_flagged, share=1)


def test_the_other_kinds_of_table_get_their_marks():
    """The sample is too small to show the 97% that the benchmark asks."""
    found = [each for method in FURTHER_METHODS for each in kinds.kind_trials(method, 1)]
    passed = {id(trial) for trial, passes in found if passes}
    simulation.require([trial for trial, _ in found], lambda t: id(t) in passed, share=0.95)
