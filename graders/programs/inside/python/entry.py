"""Finding the functions that may be the one to call."""

import ast
import re
from collections.abc import Callable

from ..failure import Failure
from ..statements import Function, Statement, calls_in, loops, parameters, reachable
from .parsing import Broken

_DRIVER = re.compile(r"main|test|plot|demo|draw|print|show|visuali[sz]e|animate|compare|example")


def find_entries(
    statements: list[Statement], broken: list[Broken], wanted: str, keywords: list[str]
) -> list[str]:
    """The function called `wanted`, else all that may be the method, the likeliest first."""
    functions = {name: s.function for s in statements if s.function for name in s.binds}
    if wanted in functions:
        # `fibonacci(k)` is as likely to give the numbers as to search.
        if len(parameters(functions[wanted])) != 1 or len(functions) == 1:
            return [wanted]
    elif function_of(wanted, statements) or any(_is_made(s, wanted) for s in statements):
        return [wanted]
    for part in broken:
        lost = [name for name in part.defines if name not in functions]
        if wanted in lost or any(mentions(name, keywords) for name in lost):
            raise Failure("syntax", part.reason, part.place)
    definitions = [statement for statement in statements if statement.defines]
    uses = {name: _uses(name, definitions) for name in functions}
    candidates = [
        name
        for name in functions
        if name in uses[name] or any(loops(s.node) for s in definitions if _is(s, name, uses))
    ]
    preferences: list[Callable[[str], bool]] = [
        lambda name: len(parameters(functions[name])) >= 2 or mentions(name, keywords),
        lambda name: mentions(name, keywords),
        lambda name: not _DRIVER.search(name.lower()),
        lambda name: len(parameters(functions[name])) >= 2,
        lambda name: not any(name in uses[other] for other in candidates if other != name),
    ]
    candidates = sorted(candidates, key=lambda name: [not each(name) for each in preferences])
    candidates = [name for name in candidates if not _counts(functions[name])] or candidates
    if broken and not candidates:
        raise Failure("syntax", broken[0].reason, broken[0].place)
    is_script = any(loops(s.node) for s in statements if not s.defines)
    return candidates or _without_loops(functions, keywords)[: not is_script]


def without_reuse(statements: list[Statement]) -> list[Statement]:
    """Leave out a trial that stores its result under a function's name: `newton = newton(...)`."""
    kept: list[Statement] = []
    functions: set[str] = set()
    for statement in statements:
        value = getattr(statement.node, "value", None)
        calls = calls_in(statement.node)
        is_result = any(getattr(call.func, "id", "") in statement.binds for call in calls)
        if statement.defines:
            functions |= statement.binds
        elif statement.binds & functions and value and is_result:
            continue
        kept.append(statement)
    return kept


def example_of(
    entry: str, function: Function, statements: list[Statement]
) -> dict[str, str] | None:
    """The arguments of the student's own call, by parameter. None if there is no call."""
    for statement in (s for s in statements if entry not in s.binds or not s.defines):
        for call in calls_in(statement.node):
            if getattr(call.func, "id", "") == entry:
                pairs = [*zip(parameters(function), call.args, strict=False)]
                pairs += [(each.arg, each.value) for each in call.keywords if each.arg]
                local = _assigned(statement.node) if statement.defines else {}
                values = ((name, local.get(getattr(v, "id", ""), v)) for name, v in pairs)
                return {n: ast.unparse(v) for n, v in values if not isinstance(v, ast.Starred)}
    return None


def _assigned(node: ast.AST) -> dict[str, ast.expr]:
    assignments = [inner for inner in ast.walk(node) if isinstance(inner, ast.Assign)]
    return {getattr(each.targets[0], "id", "_"): each.value for each in reversed(assignments)}


def function_of(entry: str, statements: list[Statement]) -> Function | None:
    """The last definition of `entry`, seen through `entry = other`."""
    for statement in reversed(statements):
        if entry in statement.binds:
            if statement.function:
                return statement.function
            if isinstance(value := getattr(statement.node, "value", None), ast.Name):
                entry = value.id
    return None


def _is_made(statement: Statement, name: str) -> bool:
    """Whether it may bind `name` to a function, and not to a number such as the golden ratio."""
    if name not in statement.binds:
        return False
    value = getattr(statement.node, "value", None)
    called = getattr(value, "func", None)
    is_partial = getattr(called, "id", getattr(called, "attr", "")) == "partial"
    return value is None or is_partial or isinstance(value, ast.Attribute)


def _uses(name: str, definitions: list[Statement]) -> set[str]:
    return reachable({n for s in definitions if name in s.binds for n in s.reads}, definitions)


def _is(statement: Statement, name: str, uses: dict[str, set[str]]) -> bool:
    """Whether `statement` defines `name` or something that it uses."""
    return bool(statement.binds & {name, *uses[name]})


def _counts(function: Function) -> bool:
    """Whether it only adds and takes little, like a helper that gives Fibonacci numbers."""
    multiplies = any(isinstance(node, ast.Div | ast.Mult) for node in ast.walk(function))
    passes_much = any(len(call.args) > 2 for call in calls_in(function))
    return not (multiplies or passes_much) and len(parameters(function)) <= 2


def _without_loops(functions: dict[str, Function], keywords: list[str]) -> list[str]:
    """A function that never iterates is still the one to mark, if it is all there is."""
    names = [name for name, function in functions.items() if len(parameters(function)) >= 2]
    return [name for name in names if mentions(name, keywords)] or names


def mentions(name: str, keywords: list[str]) -> bool:
    plain = name.lower().replace("_", "")
    return any(keyword in plain for keyword in keywords)
