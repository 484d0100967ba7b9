"""Putting the exercise's functions and numbers where a program has its own written in."""

import ast
import builtins
import copy
from collections.abc import Collection, Iterator
from typing import Any

from ..binding import Expected, order_of
from ..inputs.formulas import Ours, sources_of
from ..inputs.numbers import Site, tell
from ..inputs.written import MATH, name_of, number_in, source_of, variables_in
from ..statements import Statement, calls_in, loops, parameters, reachable


class Rewritten:
    """`_given(source)` gives a value as a Binding names it, and `_own` a function in its place."""

    def __init__(
        self,
        statements: list[Statement],
        expected: Expected,
        own: dict[str, Any],
        ours: Ours,
        roles: Collection[str],
        with_functions: bool,
    ) -> None:
        self._nodes = [copy.deepcopy(statement.node) for statement in statements]
        self._expected = expected
        self._ours = ours
        self._new: dict[ast.AST, ast.AST] = {}
        definitions = [statement for statement in statements if statement.defines]
        self._keyboard = {"input", "raw_input"} | {
            name
            for s in definitions
            for name in s.binds
            if "input" in reachable({name}, definitions)
        }
        self._functions = {n.name: n for n in self._walk() if isinstance(n, ast.FunctionDef)}
        self.functions: list[str] = []
        """The student's that were replaced."""
        self.is_foreign = False
        """Whether those were not the exercise's."""
        if with_functions:
            self._replace_functions()
        self.sources = self._replace_numbers(roles, own)
        replacing = _Replacing(self._new)
        self.statements = [
            Statement(ast.fix_missing_locations(replacing.visit(node)), old.origin, old.guarded)
            for node, old in zip(self._nodes, statements, strict=True)
        ]

    def _walk(self) -> Iterator[ast.AST]:
        """In the order of the source, and not into what has been replaced."""
        waiting: list[ast.AST] = [*reversed(self._nodes)]
        while waiting:
            if (node := waiting.pop()) not in self._new:
                yield node
            if node not in self._new:
                waiting += reversed(list(ast.iter_child_nodes(node)))

    def _replace_functions(self) -> None:
        named = list(self._formulas())
        known = {
            name: k for name, _, body in named if (k := source_of(body, self._ours)) is not None
        }
        sources: dict[str, int | str] = {}
        if known or all(source_of(node, self._ours) is None for node in self._walk()):
            called = {getattr(getattr(n, "func", None), "id", "") for n in self._walk()}
            called |= self._evaluated()
            names = list(dict.fromkeys(name for name, _, _ in named))
            sources = sources_of(names, known, called, self._expected)
            self.is_foreign = not known
        for name, node, _ in named:
            if name in sources:
                self._replace_formula(name, node, sources[name])
        for node in self._walk():
            if (order := source_of(node, self._ours)) is not None:
                self._replace_formula("f", node, order)

    def _replace_formula(self, name: str, node: ast.AST, source: int | str) -> None:
        self.functions += [name] * (name not in self.functions)
        if isinstance(node, ast.FunctionDef):
            new = copy.copy(node)
            is_method = parameters(node)[0] == "self"
            new.decorator_list = [_call("_own", name, source, is_method)]
            self._new[node] = new
        elif isinstance(node, ast.Lambda):
            self._new[node] = ast.Call(_call("_own", name, source, False), [copy.copy(node)], [])
        elif not isinstance(node, ast.Constant) and (variables := variables_in(node)):
            self._new[node] = ast.Call(_call("_given", source), [*variables.values()][:1], [])
        else:
            self._new[node] = _call("_given", source)

    def _formulas(self) -> Iterator[tuple[str, ast.AST, ast.AST | None]]:
        """Each named function of a point that calls no other: its name, itself, and its formula."""
        evaluated = self._evaluated()
        symbols = {
            name.id
            for node in self._walk()
            if isinstance(node, ast.Assign) and "ymbol" in ast.unparse(node.value)[:16]
            for name in ast.walk(node.targets[0])
            if isinstance(name, ast.Name)
        }
        for node in self._walk():
            if isinstance(node, ast.FunctionDef) and self._is_formula(node):
                yield node.name, node, getattr(node.body[-1], "value", None)
            elif isinstance(node, ast.Assign) and (name := name_of(node.targets[0])):
                value = node.value
                if isinstance(value, ast.Lambda) and self._is_formula(value):
                    yield name, value, value.body
                elif (order_of(name) is not None or name in evaluated) and (
                    self._is_typed(value)
                    or ("x" in variables_in(value) and isinstance(value, ast.Constant))
                    or (len(found := variables_in(value)) == 1 and found.keys() <= symbols)
                ):
                    yield name, value, value

    def _evaluated(self) -> set[str]:
        """The names whose text or expression is worked out as a formula."""
        calls = [node for node in self._walk() if isinstance(node, ast.Call)]
        takes = ("eval", "sympify", "parse_expr", "lambdify")
        found = {name_of(each) for c in calls if name_of(c.func) in takes for each in c.args[:2]}
        return found | {
            name_of(getattr(c.func, "value", c)) for c in calls if name_of(c.func) == "subs"
        }

    def _is_formula(self, function: ast.FunctionDef | ast.Lambda) -> bool:
        names = [name for name in parameters(function) if name != "self"]
        count = len(names) - len(function.args.defaults)
        is_plain = all(name_of(c.func) in (*MATH, "asarray", "round") for c in calls_in(function))
        gives = isinstance(function, ast.Lambda) or any(
            isinstance(node, ast.Return) and node.value for node in ast.walk(function)
        )
        return count in (1, self._expected.dimension) and is_plain and gives and not loops(function)

    def _is_typed(self, node: ast.AST) -> bool:
        return any(
            name_of(call.func) in self._keyboard
            and all(isinstance(each, ast.Constant | ast.JoinedStr) for each in call.args)
            and (
                name_of(call.func) not in self._functions
                or _only_reads(self._functions[name_of(call.func)])
            )
            for call in calls_in(node)
        )

    def _replace_numbers(self, roles: Collection[str], own: dict[str, Any]) -> list[str]:
        sites: dict[Site, ast.AST] = {}
        readers = [
            f for name, f in self._functions.items() if name in self._keyboard and _only_reads(f)
        ]
        within = {inner for function in readers for inner in ast.walk(function)}
        for node in self._walk():
            for name, value, bounds in () if node in within else self._places(node):
                if value in self._new:
                    continue
                if self._is_typed(value):
                    texts = (n.value for n in ast.walk(value) if isinstance(n, ast.Constant))
                    sites[Site(name, None, " ".join(map(str, texts)))] = value
                elif (number := number_in(value)) is not None:
                    sites[Site(name, number, bounds=bounds)] = value
        told = tell(list(sites), roles, self._expected, own)
        for site, source in told.items():
            node, new = sites[site], _call("_given", source)
            if isinstance(node, ast.Call) and name_of(node.func) == "Decimal":
                new = ast.Call(node.func, [_call("str", new)], [])
            elif isinstance(site.value, list) and not isinstance(node, ast.Call):
                new = _call("list", new)
            self._new[node] = new
        return list(told.values())

    def _places(self, node: ast.AST) -> Iterator[tuple[str, ast.expr, str]]:
        """Where a number may come in: the name that takes it, its text, and what it bounds."""
        if isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            if not isinstance(target, ast.Tuple | ast.List):
                if name := name_of(target) or name_of(getattr(target, "value", target)):
                    yield name, node.value, ""
                return
            if not isinstance(node.value, ast.Tuple | ast.List) and self._is_typed(node.value):
                parts: list[ast.expr] = [copy.deepcopy(node.value) for _ in target.elts]
                node.value = ast.Tuple(parts, ast.Load())
            values = getattr(node.value, "elts", [])
            yield from ((name_of(t), v, "") for t, v in zip(target.elts, values, strict=False))
        elif isinstance(node, ast.Compare) and not isinstance(node.ops[0], ast.Eq | ast.NotEq):
            for side in (node.left, *node.comparators):
                is_whole = type(getattr(side, "value", None)) is int
                yield "", side, "count" if is_whole else "tolerance"
        elif isinstance(node, ast.Call) and name_of(node.func) == "range":
            yield from (("", each, "count") for each in node.args[:2][-1:])
        elif isinstance(node, ast.Call) and (names := self._parameters(name_of(node.func))):
            yield from ((n, value, "") for n, value in zip(names, node.args, strict=False))
            yield from ((each.arg or "", each.value, "") for each in node.keywords)
        elif isinstance(node, ast.arguments):
            pairs = zip(node.args[::-1], node.defaults[::-1], strict=False)
            yield from ((parameter.arg, default, "") for parameter, default in pairs)

    def _parameters(self, name: str) -> list[str]:
        made = (n for n in self._walk() if isinstance(n, ast.ClassDef) and n.name == name)
        starts = (m for each in made for m in each.body if getattr(m, "name", "") == "__init__")
        function = self._functions.get(name) or (next(starts, None) if name[:1].isupper() else None)
        if not isinstance(function, ast.FunctionDef) or function in self._new:
            return []
        return [each for each in parameters(function) if each not in ("self", "cls")]


class _Replacing(ast.NodeTransformer):
    def __init__(self, new: dict[ast.AST, ast.AST]) -> None:
        self._new = new

    def visit(self, node: ast.AST) -> Any:
        if node in self._new:
            return ast.copy_location(self._new[node], node)
        is_pause = (
            isinstance(node, ast.Expr) and name_of(getattr(node.value, "func", node)) == "input"
        )
        return ast.copy_location(ast.Pass(), node) if is_pause else self.generic_visit(node)


def _only_reads(function: ast.FunctionDef) -> bool:
    """Whether it is a helper that asks for one number."""
    nodes = list(ast.walk(function))
    asks = sum(isinstance(node, ast.Name) and node.id == "input" for node in nodes)
    names = (getattr(call.func, "id", "print") for call in calls_in(function))
    computes = any(isinstance(node, ast.Div | ast.Sub) for node in nodes)
    return asks == 1 and not computes and all(hasattr(builtins, name) for name in names)


def _call(function: str, *arguments: Any) -> ast.Call:
    given = [each if isinstance(each, ast.expr) else ast.Constant(each) for each in arguments]
    return ast.Call(ast.Name(function, ast.Load()), given, [])
