"""Each iterating method of a class as a plain function, which makes the object and calls it."""

import ast
from collections.abc import Iterator

from ..statements import Statement, calls_in, loops

_Parameters = dict[str, ast.expr | None]
"""Each with its default."""


def as_functions(statements: list[Statement]) -> Iterator[Statement]:
    classes = {s.node.name: s.node for s in statements if isinstance(s.node, ast.ClassDef)}
    for name, node in classes.items():
        members = [member for each in _lineage(node, classes) for member in each.body]
        methods = {m.name: m for m in members if isinstance(m, ast.FunctionDef)}
        made = _parameters(methods["__init__"]) if "__init__" in methods else _fields(node, members)
        for method in methods.values():
            used = {getattr(inner, "attr", "") for inner in ast.walk(method)}
            if loops(method) or any(loops(methods[other]) for other in used & methods.keys()):
                yield _function(name, made, method, members)


def _function(
    name: str, made: _Parameters, method: ast.FunctionDef, members: list[ast.stmt]
) -> Statement:
    own = _parameters(method)
    is_static = any(
        getattr(d, "id", "") in ("staticmethod", "classmethod") for d in method.decorator_list
    )
    made = {} if is_static else made
    every = made | own
    head = ", ".join(p if d is None else f"{p}={ast.unparse(d)}" for p, d in every.items())
    instance = name if is_static else f"{name}({', '.join(f'{p}={p}' for p in made)})"
    call = f"_self.{method.name}({', '.join(f'{p}={p}' for p in own)})"
    calls = (call.func for member in members for call in calls_in(member))
    called = {getattr(each, "attr", getattr(each, "id", "")).lstrip("_") for each in calls}
    # The last lines never run. They show how the parameters are used, and that it iterates.
    source = (
        f"def {name}_{method.name.strip('_')}({'*, ' * bool(head)}{head}):\n"
        f"    _self = {instance}\n"
        f"    return _result_or_state({'None' if method.name == '__init__' else call}, _self)\n"
        f"    while 1 / 2: [{', '.join(f'{p}(0)' for p in every if p in called)}]"
    )
    return Statement(ast.parse(source).body[0], "<made>")


def _lineage(node: ast.ClassDef, classes: dict[str, ast.ClassDef]) -> list[ast.ClassDef]:
    """The student's own bases first."""
    others = {name: each for name, each in classes.items() if each is not node}
    bases = (others[name] for base in node.bases if (name := getattr(base, "id", "")) in others)
    return [*(each for base in bases for each in _lineage(base, others)), node]


def _parameters(method: ast.FunctionDef) -> _Parameters:
    arguments = method.args
    defaults = [None] * (len(arguments.args) - len(arguments.defaults)) + arguments.defaults
    pairs = [*zip(arguments.args, defaults, strict=False)]
    is_static = any(getattr(each, "id", "") == "staticmethod" for each in method.decorator_list)
    pairs = [
        *pairs[not is_static :],
        *zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True),
    ]
    return {parameter.arg: default for parameter, default in pairs}


def _fields(node: ast.ClassDef, members: list[ast.stmt]) -> _Parameters:
    if not any("dataclass" in ast.unparse(each) for each in node.decorator_list):
        return {}
    fields = (member for member in members if isinstance(member, ast.AnnAssign))
    return {ast.unparse(f.target): f.value for f in fields if not isinstance(f.value, ast.Call)}
