"""The ways in which a Python program may be run, the likeliest first."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..binding import Binding, Expected, rank_of, readings, untaken
from ..failure import Failure
from ..statements import Statement, loops, parameters, reachable
from .classes import as_functions
from .entry import example_of, find_entries, function_of, mentions, without_reuse
from .modules import Merged

_MOST_CALLED, _MOST_SCRIPTS = 16, 8


@dataclass(frozen=True)
class Plan:
    """With no entry, the file is run from top to bottom."""

    merged: Merged
    statements: list[Statement]
    entry: str = ""
    binding: Binding | None = None
    is_rewritten: bool = False
    """Whether the inputs that are written inside it are replaced."""
    is_tried: bool = False
    """Whether the student's own file calls the entry."""
    is_named: bool = True
    """Whether its name says that it is the method, or it is the only candidate."""


class Plans:
    def __init__(self, job: dict[str, Any], expected: Expected) -> None:
        self._job = job
        self._expected = expected
        self._failures: list[Failure] = []
        mains = sorted(job["mains"], key=lambda name: not mentions(name, job["keywords"]))
        self._merged = [Merged(job["files"], main) for main in mains[:_MOST_SCRIPTS]]

    @cached_property
    def all(self) -> list[Plan]:
        called = [plan for merged in self._merged for plan in self._called(merged)]
        # Where a function has the name that was asked for, no other is considered.
        called = [plan for plan in called if plan.entry == self._job["function"]] or called
        called.sort(key=lambda plan: not mentions(plan.entry, self._job["keywords"]))
        is_broken = any(failure.name == "syntax" for failure in self._failures)
        scripts = [plan for merged in self._merged for plan in _scripts(merged) if not is_broken]
        if not (found := called[:_MOST_CALLED] + scripts[:_MOST_SCRIPTS]):
            raise next(iter(self._failures), Failure("no-function"))
        return found

    def _called(self, merged: Merged) -> Iterator[Plan]:
        statements = without_reuse(merged.statements)
        statements += as_functions(statements)
        wanted, keywords = self._job["function"], self._job["keywords"]
        try:
            entries = find_entries(statements, merged.broken, wanted, keywords)
        except Failure as failure:
            self._failures.append(failure)
            return
        for entry in entries:
            function = function_of(entry, statements)
            if function is None or (function.args.vararg and not parameters(function)):
                sources = {str(n): each for n, each in enumerate(self._expected.arguments)}
                yield Plan(merged, statements, entry, Binding(sources, {}))
                continue
            example = example_of(entry, function, merged.statements)
            found = readings(function, statements, entry, self._expected, example or {})
            if not found:
                head = f"{entry}({', '.join(parameters(function))})"
                self._failures.append(Failure("signature", head))
            facts = example is not None, len(entries) == 1 or mentions(entry, keywords)
            for binding in found[: 5 if entry == entries[0] else 2]:
                sources = [*binding.parameters.values(), *binding.globals.values()]
                has_all = not untaken(sources, self._expected) and takes_function(binding)
                yield Plan(merged, statements, entry, binding, not has_all, *facts)
            asks = "input" in reachable({entry}, statements)
            if found and asks and self._by_name(found[0]) != found[0]:
                yield Plan(merged, statements, entry, self._by_name(found[0]), True, *facts)

    def _by_name(self, binding: Binding) -> Binding:
        """Without the numbers that were placed by position, since the keyboard may bring those."""
        names = self._expected.names
        guessed = [
            n for n, s in binding.parameters.items() if s in names and rank_of(n, names[s]) is None
        ]
        return Binding(binding.parameters | dict.fromkeys(guessed, "=0"), binding.globals)


def takes_function(binding: Binding) -> bool:
    return any(map(is_function, (*binding.parameters.values(), *binding.globals.values())))


def is_function(source: int | str) -> bool:
    return isinstance(source, int) or source.startswith("partial")


def _scripts(merged: Merged) -> Iterator[Plan]:
    """The whole file and, where several loops follow each other, each with the others left out."""
    statements = merged.statements
    if merged.broken or all(s.defines or s.imports or _is_text(s.node) for s in statements):
        return
    yield Plan(merged, statements, is_rewritten=True)
    working = [n for n, s in enumerate(statements) if _is_working_loop(s)]
    for start, end in zip(working, [*working[1:], len(statements)], strict=False):
        if len(working) > 1:
            kept = [s for n, s in enumerate(statements[:end]) if n == start or n not in working]
            yield Plan(merged, kept, is_rewritten=True)


def _is_text(node: ast.stmt) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _is_working_loop(statement: Statement) -> bool:
    tests = (isinstance(node, ast.If | ast.Div) for node in ast.walk(statement.node))
    return not statement.defines and loops(statement.node) and any(tests)
