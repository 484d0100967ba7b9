"""Which global names each top-level statement reads, binds and changes."""

import ast
from collections.abc import Iterable, Iterator

Function = ast.FunctionDef | ast.Lambda
_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_CHANGING = frozenset({"append", "extend", "insert", "update", "add", "pop", "reverse", "sort"})


class Statement:
    def __init__(self, node: ast.stmt, origin: str, guarded: bool = False) -> None:
        self.node = node
        self.origin = origin
        self.guarded = guarded
        """Under `if __name__ == "__main__"`."""
        self.binds = _bound([node])
        self.reads = _free(node)
        self.changes = _changed(node) & self.reads | _declared_global(node)
        self.imports = isinstance(node, ast.Import | ast.ImportFrom)
        self.function: Function | None = None
        if isinstance(node, ast.FunctionDef):
            self.function = node
        elif isinstance(node, ast.Assign) and isinstance(node.value, ast.Lambda):
            self.function = node.value
        self.defines = self.function is not None or isinstance(node, ast.ClassDef)


def parameters(function: Function | ast.AsyncFunctionDef) -> list[str]:
    arguments = function.args
    return [p.arg for p in (*arguments.posonlyargs, *arguments.args, *arguments.kwonlyargs)]


def defaults(function: Function) -> dict[str, ast.expr]:
    """By parameter, for those that have one."""
    arguments = function.args
    positional = [*arguments.posonlyargs, *arguments.args]
    pairs = [
        *zip(positional[::-1], arguments.defaults[::-1], strict=False),
        *zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True),
    ]
    return {p.arg: default for p, default in pairs if default}


def calls_in(node: ast.AST) -> list[ast.Call]:
    return [inner for inner in ast.walk(node) if isinstance(inner, ast.Call)]


def reachable(names: Iterable[str], statements: list[Statement]) -> set[str]:
    """`names`, and all that the statements which bind them read, and so on."""
    found = set(names)
    while more := {n for s in statements if s.binds & found for n in s.reads} - found:
        found |= more
    return found


def loops(node: ast.AST) -> bool:
    return any(isinstance(inner, ast.For | ast.While) for inner in ast.walk(node))


def _same_scope(nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    for node in nodes:
        yield node
        if not isinstance(node, (*_SCOPES, *_COMPREHENSIONS, ast.ClassDef)):
            yield from _same_scope(ast.iter_child_nodes(node))


def _bound(nodes: Iterable[ast.AST]) -> set[str]:
    names = set()
    for node in _same_scope(nodes):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.alias):
            names.add(node.asname or node.name.partition(".")[0])
    return names


def _free(node: ast.AST) -> set[str]:
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Load) else set()
    if isinstance(node, _SCOPES):
        body = node.body if isinstance(node.body, list) else [node.body]
        local = (_bound(body) | set(parameters(node))) - _declared_global(node)
        defaults = [d for d in (*node.args.defaults, *node.args.kw_defaults) if d]
        outside = [*defaults, *getattr(node, "decorator_list", ())]
        inside = {name for part in body for name in _free(part)}
        return inside - local | {name for part in outside for name in _free(part)}
    names = {name for child in ast.iter_child_nodes(node) for name in _free(child)}
    if isinstance(node, ast.AugAssign) and isinstance(node.target, ast.Name):
        names.add(node.target.id)
    if isinstance(node, _COMPREHENSIONS):
        names -= _bound(generator.target for generator in node.generators)
    return names


def _declared_global(node: ast.AST) -> set[str]:
    return {name for n in ast.walk(node) if isinstance(n, ast.Global) for name in n.names}


def _changed(node: ast.AST) -> set[str]:
    """Names such as `numbers` in `numbers.append(1)` and `numbers[0] = 1`."""
    names = set()
    for inner in ast.walk(node):
        if isinstance(inner, ast.Subscript | ast.Attribute):
            is_changed = isinstance(inner.ctx, ast.Store) or getattr(inner, "attr", "") in _CHANGING
            names |= _free(inner.value) if is_changed else set()
    return names
