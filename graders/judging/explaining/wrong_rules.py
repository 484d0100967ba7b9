"""The wrong rules that a problem invites: its method's own, and those that any method may meet."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from ....reference import InputError, Problem, Sheet, Trace, WrongRule
from ....reference.engine.functions import Functions
from ....reference.expressions import Node, call, parse, rewrite, walk
from .wrong_slopes import wrong_slopes

_DEGREE = parse("pi/180", ())
_ANGLES = ("sin", "cos", "tan")
_INVERSES = ("asin", "acos", "atan")
_OTHER_BASE = {"log": "log10", "log10": "log"}


def wrong_rules(trace: Trace) -> Iterator[WrongRule]:
    """The likelier explanation comes first."""
    problem = trace.problem.worked
    yield from problem.method.wrong_rules(problem)
    yield from wrong_sides(trace)
    calls = {name for step in trace.steps if step.formula for name in step.formula.calls}
    yield from _wrong_functions(problem, calls)
    try:
        yield from wrong_slopes(trace.problem, {problem.functions.order(name) for name in calls})
    except (InputError, ValueError):
        return


def wrong_sides(trace: Trace) -> Iterator[WrongRule]:
    problem = trace.problem.worked
    if problem.method.compares:
        sought = "larger" if problem.goal == "maximize" else "smaller"
        message = f"You searched for the opposite extreme. Go towards the {sought} value of `f`."
        yield WrongRule("wrong-side", message, run=_with_other_goal)
    if any(step.kind == "decision" and step.name == "side" for step in trace.steps):
        message = "At every choice you kept the part that the rule discards."
        yield WrongRule("wrong-side", message, turned=True)


def _with_other_goal(sheet: Sheet) -> None:
    goal = "minimize" if sheet.problem.goal == "maximize" else "maximize"
    sheet.problem = replace(sheet.problem, goal=goal)
    sheet.problem.method.run(sheet)


def _wrong_functions(problem: Problem, calls: set[str]) -> Iterator[WrongRule]:
    functions = problem.functions
    if "g" in calls and problem.method.function_key == "f":
        message = "You drove `f` to zero. An extreme lies where `df` is zero, so work on `df`."
        if functions.is_root:
            message = "You drove `df` to zero. A root lies where `f` itself is zero."
        other = Functions(problem.f, problem.variables, not functions.is_root)
        yield WrongRule("root-of-f", message, functions=other)
    used = {node.text for node in walk(problem.f) if node.kind == "call"}
    if used & {*_ANGLES, *_INVERSES}:
        message = "Your calculator was set to degrees. Set it to radians."
        for other in _rewritten(problem, _in_degrees):
            yield WrongRule("degrees", message, functions=other)
    if used & _OTHER_BASE.keys():
        message = "You took logarithms to base 10. Use the natural logarithm, the ln key."
        if "log" not in used:
            message = "You took natural logarithms. This one is to base 10."
        for other in _rewritten(problem, _in_other_base):
            yield WrongRule("log-base", message, functions=other)
    if problem.goal == "maximize":
        message = "Your values are those of `-f`. Enter the values of `f` as it is written."
        negated = functions.changed(lambda name, tree: Node("neg", (tree,)))
        yield WrongRule("sign", message, functions=negated, run=_with_other_goal)
    if functions.is_squared:
        message = "You did not square the function. Its root is the minimum of its square, `f`."
        for tree in (problem.f, call("abs", problem.f)):
            yield WrongRule(
                "unsquared", message, functions=Functions(tree, problem.variables, True)
            )


def _rewritten(problem: Problem, change: Callable[[Node], Node | None]) -> Iterator[Functions]:
    """The change in each value, and then within a method's own functions, such as the best step."""
    yield (functions := problem.functions.changed(lambda name, tree: rewrite(tree, change)))
    if problem.method.own_functions(problem):
        other = replace(problem, f=rewrite(problem.f, change))
        # Its derivatives are the right formulas worked out wrongly, and not those of the new f.
        vars(other)["functions"] = other.functions.changed(lambda name, _: functions.tree(name))
        yield other.functions


def _in_degrees(node: Node) -> Node | None:
    if node.kind != "call" or node.text not in (*_ANGLES, *_INVERSES):
        return None
    inner = rewrite(node.args[0], _in_degrees)
    if node.text in _ANGLES:
        return call(node.text, Node("*", (inner, _DEGREE)))
    return Node("/", (call(node.text, inner), _DEGREE))


def _in_other_base(node: Node) -> Node | None:
    if node.kind != "call" or node.text not in _OTHER_BASE:
        return None
    return call(_OTHER_BASE[node.text], rewrite(node.args[0], _in_other_base))
