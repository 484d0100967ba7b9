"""The wrong rules that come of working on with a wrong derivative."""

from collections.abc import Iterator, Sequence
from functools import partial, reduce

from ....reference import Problem, WrongRule
from ....reference.engine.functions import Functions, equations_in
from ....reference.expressions import Node, derivative, name, substitute
from .wrong_derivatives import CHAIN, without_chain_rule, wrong_derivatives

Gradient = Sequence[Node]


def wrong_slopes(posed: Problem, orders: set[str]) -> Iterator[WrongRule]:
    """`orders` says which of df and d2f the method uses."""
    problem = posed.worked
    rule, variable = partial(_rule, problem.functions), problem.variables[0]
    if problem.method.several_variables:
        yield from _wrong_partials(problem, orders)
        return
    if "d2f" in orders:
        for words, tree in _wrong_derivatives(posed, "df"):
            yield rule("`d2f`", words, d2f=tree)
    if "df" not in orders:
        return
    for words, tree in _wrong_derivatives(posed, "f"):
        yield rule("`df`", words, df=tree)
        if "d2f" in orders:
            yield rule("`df`", words, df=tree, d2f=derivative(tree, variable))
            if words == CHAIN:
                yield rule("`df`", words, df=tree, d2f=without_chain_rule(tree, variable))


def _wrong_partials(problem: Problem, orders: set[str]) -> Iterator[WrongRule]:
    rule, places = partial(_rule, problem.functions), list(enumerate(problem.variables, 1))
    for n, equation in enumerate(equations_in(problem.f), 1):
        for m, variable in places:
            for words, tree in wrong_derivatives(equation, variable):
                yield rule("Jacobian", words, **{f"equation{n}_{m}": tree})
    if equations := equations_in(problem.f):
        unchained = {
            f"equation{n}_{m}": without_chain_rule(equation, variable)
            for n, equation in enumerate(equations, 1)
            for m, variable in places
        }
        yield rule("Jacobian", CHAIN, **unchained)
        return
    above = [(n, m, variable) for n, _ in places for m, variable in places[n - 1 :]]
    for words, gradient in _wrong_gradients(problem.f, problem.variables) if "df" in orders else ():
        trees = {f"partial{n}": tree for n, tree in enumerate(gradient, 1)}
        yield rule("gradient", words, **trees)
        if "d2f" in orders:
            seconds = {f"partial{n}_{m}": derivative(gradient[n - 1], v) for n, m, v in above}
            yield rule("gradient", words, **trees, **seconds)
    if "d2f" not in orders:
        return
    slope = problem.functions.tree
    seconds = {f"partial{n}_{m}": without_chain_rule(slope(f"partial{n}"), v) for n, m, v in above}
    yield rule("Hessian", CHAIN, **seconds)
    for n, m, variable in above:
        for words, tree in wrong_derivatives(slope(f"partial{n}"), variable):
            yield rule("Hessian", words, **{f"partial{n}_{m}": tree})


def _rule(functions: Functions, what: str, words: str, **trees: Node) -> WrongRule:
    def change(name: str, tree: Node) -> Node:
        return trees.get(name) or trees.get(functions.order(name)) or tree

    message = f"Your values come from a wrong {what}: {words}. Differentiate again."
    return WrongRule("wrong-derivative", message, functions=functions.changed(change))


def _wrong_derivatives(posed: Problem, of: str) -> Iterator[tuple[str, Node]]:
    problem = posed.worked
    yield from wrong_derivatives(problem.functions.tree(of), problem.variables[0])
    if "direction" not in posed.inputs:
        return
    # Along a line, students also differentiate first and substitute afterwards.
    t, direction = name(problem.variables[0]), posed.inputs["direction"]
    line = zip(posed.variables, posed.inputs["x0"], direction, strict=True)
    point = {variable: Node("+", (p, Node("*", (d, t)))) for variable, p, d in line}

    def along(gradient: Gradient) -> Node:
        terms = (Node("*", pair) for pair in zip(direction, gradient, strict=True))
        return reduce(lambda u, v: Node("+", (u, v)), terms)

    tree = posed.f if of == "f" else along([derivative(posed.f, v) for v in posed.variables])
    for words, gradient in _wrong_gradients(tree, posed.variables):
        yield words, substitute(along(gradient), point)


def _wrong_gradients(f: Node, variables: Sequence[str]) -> Iterator[tuple[str, Gradient]]:
    right = [derivative(f, variable) for variable in variables]
    for n, variable in enumerate(variables):
        for words, tree in wrong_derivatives(f, variable):
            yield words, [*right[:n], tree, *right[n + 1 :]]
    yield CHAIN, [without_chain_rule(f, variable) for variable in variables]
