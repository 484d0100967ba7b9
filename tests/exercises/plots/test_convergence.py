"""The plot of error against iteration."""

import math

import pytest

from itergrade.exercises.plots import error_plot
from itergrade.exercises.plots.drawing import pens
from itergrade.reference import METHODS, load_problem, solve
from tests.exercises.plots.reading import Picture

ROOT_OF_TWO = {"goal": "root", "f": "x^2 - 2", "stop": {"iterations": 3}}
NEWTON = solve(load_problem({"method": "newton", "x0": 1, **ROOT_OF_TWO}))
BISECTION = solve(load_problem({"method": "bisection", "interval": [0, 4], **ROOT_OF_TWO}))


def assert_shows(shown, series, sizes):
    expected = [pytest.approx((n, math.log10(size)), abs=0.02) for n, size in sizes]
    assert shown.markers(pens.series_marker(series)) == expected


def test_an_error_is_the_distance_from_the_true_solution_and_not_from_the_last_iterate():
    errors = [abs(x - math.sqrt(2)) for x in (1, 3 / 2, 17 / 12, 577 / 408)]
    assert_shows(Picture(error_plot(NEWTON), logarithmic=True), 0, enumerate(errors))


def test_methods_stand_side_by_side_and_the_key_says_how_each_is_measured():
    shown = Picture(error_plot(NEWTON, BISECTION), logarithmic=True)
    assert_shows(shown, 1, enumerate([4, 2, 1, 0.5]))
    assert {"newton (error)", "bisection (width)"} <= set(shown.words)


def test_a_run_with_no_solution_shows_its_steps():
    doubling = {"method": "fixed-point", "g": "10x", "x0": 1, "stop": {"iterations": 30}}
    trace = solve(load_problem(doubling))
    shown = Picture(error_plot(trace), logarithmic=True)
    assert "Length of the step" in shown.words
    assert_shows(shown, 0, [(n, 9 * 10 ** (n - 1)) for n in range(1, len(trace.rows))])


def test_a_refining_search_shows_its_spacing_since_its_best_point_may_never_move():
    trace = solve(load_problem({"method": "refining-search", **METHODS["refining-search"].example}))
    shown = Picture(error_plot(trace), logarithmic=True)
    assert "Spacing of the samples" in shown.words
    assert_shows(shown, 0, [(1, 0.8), (2, 0.4), (3, 0.2)])


def test_a_run_that_takes_no_step_has_no_such_plot():
    assert error_plot(solve(load_problem({"method": "newton", "x0": 0, **ROOT_OF_TWO}))) == ""
