import inspect

import pytest

from itergrade.exercises.signature import signature
from itergrade.exercises.starter_files import describe, starter
from itergrade.graders.checking import check_bytes
from itergrade.reference import METHODS, InputError, load_problem


def example(method, **keys):
    return load_problem({"method": method, **METHODS[method].example, "submit": "code", **keys})


@pytest.mark.parametrize(
    ("method", "stop", "expected"),
    [
        ("golden", {"width": 0.1}, "golden(f, a, b, tol)"),
        ("fibonacci", {"iterations": 5}, "fibonacci(f, a, b, n)"),
        ("dichotomous", {"width": 0.2}, "dichotomous(f, a, b, tol, epsilon)"),
        ("bisection", {"width": 0.1}, "bisection(g, a, b, tol)"),
        ("newton", {"step": 0.1}, "newton(g, dg, x0, tol)"),
        ("secant", {"step": 0.1}, "secant(g, x0, x1, tol)"),
        ("secant", {"step": 0.1, "iterations": 9}, "secant(g, x0, x1, tol, n)"),
        ("newton", {"step": 0.1, "residual": 0.1}, "newton(g, dg, x0, step_tol, residual_tol)"),
        ("cubic", {"iterations": 3}, "cubic(f, df, a, b, n)"),
        ("steepest-descent", {"iterations": 3}, "steepest_descent(f, grad, x0, n)"),
        ("line-search", None, "line_search(f, x0, direction, a, b, n)"),
    ],
)
def test_the_default_signature_follows_the_method_and_its_stop_rule(method, stop, expected):
    problem = example(method, stop=stop)
    assert str(signature(problem)) == expected
    assert f"`{expected}`" in describe(problem)


@pytest.mark.parametrize("method", sorted(METHODS.keys() - {"stationary-points"}))
def test_a_starter_file_defines_the_function_and_earns_nothing(method):
    problem, names = example(method), {}
    exec(starter(problem), names)
    function = names[method.replace("-", "_")]
    assert f"{function.__name__}{inspect.signature(function)}" in describe(problem)
    marks = check_bytes(problem, "q1.py", starter(problem).encode())
    assert (marks.score, marks.mistakes[0].id) == (0, "not-written")


def test_a_starter_file_tries_the_function_on_the_students_own_problem(capsys):
    source = starter(example("golden", f="e^x - 3x"))
    source = source.replace("raise NotImplementedError(", "return f(0), a, b, tol, (")
    exec(source, {"__name__": "__main__"})
    assert capsys.readouterr().out.startswith("(1.0, 0.0, 2.0, 0.2,")


def test_renamed_arguments_keep_the_roles_that_their_names_suggest():
    wanted = signature(example("golden", arguments=["eps", "lo", "hi", "cost"]))
    assert [argument.role for argument in wanted.arguments] == ["width", "a", "b", "f"]


@pytest.mark.parametrize(
    ("method", "keys", "cause"),
    [
        ("golden", {"arguments": ["f", "a", "b"]}, "takes 4 arguments"),
        ("golden", {"arguments": ["f", "a", "b", "lambda"]}, "keyword"),
        ("golden", {"function": "def"}, "keyword"),
        ("stationary-points", {}, "no iterations"),
    ],
)
def test_a_signature_that_cannot_be_written_is_refused(method, keys, cause):
    with pytest.raises(InputError, match=cause):
        signature(example(method, **keys))
