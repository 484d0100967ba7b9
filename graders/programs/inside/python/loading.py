"""Running a Python program by one plan: its function without its examples, or the whole script."""

import __future__

import ast
import builtins
import contextlib
import sys
from collections.abc import Callable
from functools import cached_property
from types import CodeType, ModuleType
from typing import Any

from ..binding import Binding, Expected, untaken, value_of
from ..failure import Failure
from ..inputs.formulas import Ours, sampled, wrong_derivative, wrong_gradient
from ..statements import Statement, parameters
from .entry import function_of
from .faults import is_ours
from .forbidden import check_source
from .plain import plain_result
from .plans import Plans, is_function, takes_function
from .recording import Record, evaluate_text
from .rewriting import Rewritten
from .selection import select
from .stand_ins import Inert, install


class Program:
    def __init__(self, job: dict[str, Any], record: Record) -> None:
        install()
        self._job, self._record = job, record
        self._expected = Expected(**job["expected"])
        self._plans = Plans(job, self._expected).all
        self._plan = self._plans[job["reading"]]
        self._binding = self._plan.binding or Binding({}, {})
        self._errors: dict[str, BaseException] = {}
        self._globals: dict[str, Any] = {}
        self._code: dict[Statement, CodeType] = {}
        self._values: dict[str, Any] = job["calls"][0]["values"]
        self._own: list[tuple[str, int | str, Any]] = []
        """The student's functions that ours replace, each with its name and order."""
        self._statements: list[Statement] = []

    @property
    def readings(self) -> list[str]:
        return [plan.entry for plan in self._plans]

    def prepare(self) -> dict[str, Any]:
        """Load it, and say how it is going to be run."""
        plan, binding, job = self._plan, self._binding, self._job
        sources = [*binding.parameters.values(), *binding.globals.values()]
        replaced, self._statements = list(binding.globals), plan.statements
        if plan.entry:
            self._refuse_unbound()
            spare = [s[1:] for s in sources if isinstance(s, str) and s.startswith("=")]
            also = {n for text in spare for n in Statement(ast.parse(text).body[0], "").reads}
            self._statements = select(plan.statements, plan.entry, set(binding.globals), also)
            check_source(self._statements, job["forbid"])
        self._record.tolerates = not plan.entry
        notes = [f"The function {plan.entry} was marked."] * (
            plan.entry not in ("", job["function"])
        )
        if plan.is_rewritten:
            lacks = untaken(sources, self._expected), not takes_function(binding)
            statements = self._statements
            if plan.entry:
                # With those that read the keyboard, which the exercise's numbers now replace.
                typed = [s for s in plan.statements if _is_typed(s) and s not in statements]
                needed = {name for s in statements for name in s.reads} - set(binding.globals)
                chosen = {*statements, *(s for s in typed if s.binds & needed)}
                statements = [s for s in plan.statements if s in chosen]
            done = Rewritten(statements, self._expected, self._values, self._ours, *lacks)
            self._statements, sources = done.statements, sources + done.sources
            replaced += done.functions * done.is_foreign
        if replaced:
            notes.append(f"Your own {', '.join(replaced)} was replaced by the exercise's.")
        places = list(dict.fromkeys(each.place for each in plan.merged.broken))
        notes += [f"Left out, as it is not Python: {place}." for place in places[:3]]
        if plan.entry:
            self._gather_own()
            self._load()
        return {
            "notes": notes,
            "untaken": untaken(sources, self._expected),
            "is_rewritten": plan.is_rewritten,
            "is_named": plan.is_named,
        }

    def call(self, call: dict[str, Any]) -> dict[str, Any]:
        self._values = call["values"]
        if call["afresh"] or not self._plan.entry:
            self._load()
        if not self._plan.entry:
            if self._record.tolerated and not self._record.evaluations:
                raise self._record.tolerated
            return {"wrong_derivative": self._audit()}
        self._record.forget()
        self._supply()
        named = {name: self._given(source) for name, source in self._binding.parameters.items()}
        positional = [named.pop(name) for name in self._positional()]
        returned = plain_result(self._globals[self._plan.entry](*positional, **named))
        return {"returned": returned, "wrong_derivative": self._audit()}

    def cause(self, error: BaseException) -> BaseException:
        """Behind a NameError may lie an import that failed or a part that was left out."""
        for _ in range(len(self._errors) + 1):
            if not isinstance(error, NameError) or not error.name:
                break
            for part in self._plan.merged.broken:
                if error.name in part.defines:
                    return Failure("syntax", part.reason, part.place)
            error = self._errors.get(error.name) or self._errors.get("*") or error
        return error

    def _load(self) -> None:
        """Start from nothing, so that no call depends on what an earlier one left."""
        entry = self._plan.entry
        module = sys.modules["submission"] = ModuleType("submission")
        self._globals = self._record.symbols = vars(module)
        # Notebooks have these without an import.
        self._globals.update(display=print, get_ipython=Inert("IPython"), eval=evaluate_text)
        self._globals.update(_given=self._given, _own=self._replacing, _result_or_state=_state)
        self._globals.update(exit=sys.exit, quit=sys.exit)
        for statement in self._statements:
            self._supply()
            try:
                exec(self._compiled(statement), self._globals)
            except SystemExit:
                if not entry:
                    return
            except Exception as error:
                # It matters only if the program turns out to need what this would have bound.
                self._errors.update(dict.fromkeys(statement.binds, error))
                if not (entry or statement.imports or self._is_aside(statement, error)):
                    raise
        if entry and entry not in self._globals:
            raise self._errors.get(entry) or Failure("no-function")

    def _is_aside(self, statement: Statement, error: Exception) -> bool:
        """Whether a script's error is not of the student's making, and came after its work."""
        is_foreign = is_ours(error) or isinstance(self.cause(error), ImportError)
        is_loop = isinstance(statement.node, ast.While | ast.For)
        return is_foreign and not is_loop and bool(self._record.evaluations)

    def _compiled(self, statement: Statement) -> CodeType:
        if statement not in self._code:
            flags = __future__.annotations.compiler_flag
            # A notebook shows the value of a bare expression.
            is_shown = statement.origin.startswith("<cell") and isinstance(statement.node, ast.Expr)
            tree = (
                ast.Interactive([statement.node]) if is_shown else ast.Module([statement.node], [])
            )
            mode = "single" if is_shown else "exec"
            self._code[statement] = compile(tree, statement.origin, mode, flags=flags)
        return self._code[statement]

    def _given(self, source: int | str) -> Any:
        if isinstance(source, str) and source.startswith("="):
            return eval(source[1:], self._globals)
        value = value_of(source, self._record.functions, self._values)
        if isinstance(value, list) and self._expected.dimension > 1 and source != "interval":
            import numpy

            return numpy.array(value)
        return value

    def _supply(self) -> None:
        for name, source in self._binding.globals.items():
            self._globals[name] = self._given(source)

    def _replacing(self, name: str, source: int | str, is_method: bool) -> Callable[[Any], Any]:
        def replace(function: Any) -> Any:
            if not is_method and len(self._own) < 8:
                self._own.append((name, source, function))
            return staticmethod(self._given(source)) if is_method else self._given(source)

        return replace

    def _positional(self) -> list[str]:
        """By position as far as possible, since a decorator may not pass names on."""
        function = function_of(self._plan.entry, self._plan.statements)
        if function is None or "0" in self._binding.parameters:
            return list(self._binding.parameters)
        names = parameters(function)[: len(parameters(function)) - len(function.args.kwonlyargs)]
        lacking = [n for n, name in enumerate(names) if name not in self._binding.parameters]
        return names[: min(lacking, default=len(names))]

    def _refuse_unbound(self) -> None:
        """A name that the student's own trial would die of is not ours to supply."""
        statements = self._plan.statements
        bound = {name for s in statements for name in (*s.binds, *s.changes)} | set(dir(builtins))
        starred = [getattr(s.node, "module", "") for s in statements if "*" in s.binds]
        if self._plan.is_tried and set(starred) <= {"math", "numpy", "sympy", "pylab"}:
            lost = {name for part in self._plan.merged.broken for name in part.defines}
            unbound = self._binding.globals.keys() - bound - lost - ({"e"} if starred else set())
            if unbound:
                raise Failure("crash", f"NameError: name '{min(unbound)}' is not defined")

    def _gather_own(self) -> None:
        """Define the student's own versions of the replaced globals, apart from the program."""
        orders = {n: s for n, s in self._binding.globals.items() if is_function(s)}
        if not orders:
            return
        names: dict[str, Any] = {"__name__": "submission"}
        defined = [s for s in self._plan.statements if s.function and s.binds & orders.keys()]
        reads = {name for s in defined for name in s.reads} | {"*"}
        for statement in self._plan.statements:
            is_needed = statement.binds & reads and (
                statement.imports or statement.defines or _is_constant(statement)
            )
            if is_needed or statement in defined:
                with contextlib.suppress(Exception):
                    exec(self._compiled(statement), names)
                    for name in statement.binds & orders.keys():
                        self._own.append((name, orders[name], names[name]))
                        source = self._ours.source(sampled(names[name], self._ours.probes))
                        if source == f"-{orders[name]}":
                            self._binding.globals[name] = f"-{orders[name]}"

    @cached_property
    def _ours(self) -> Ours:
        return Ours(self._job["calls"][0])

    def _audit(self) -> str:
        """Ours replace the student's functions, but do not mend them. Asked in the first call."""
        own, self._own = self._own, []
        if not own or self._values is not self._job["calls"][0]["values"]:
            return ""
        if self._expected.dimension > 1:
            with contextlib.suppress(NameError):
                return wrong_gradient(own, self._values.get("x0") or self._values["start"])
            return ""
        bound = {name for s in self._plan.statements for name in (*s.binds, *s.changes)}
        found = []
        for name, order, function in own:
            try:
                values = sampled(function, self._ours.probes)
                found += [(name, order, values)] if isinstance(order, int) else []
            except NameError as error:
                if (
                    error.name not in bound
                    and "*" not in bound
                    and (self._plan.is_tried or not self._plan.entry)
                ):
                    raise
        return wrong_derivative(found, self._ours)


def _is_typed(statement: Statement) -> bool:
    is_assigned = isinstance(statement.node, ast.Assign) and not statement.defines
    return is_assigned and "input" in statement.reads


def _is_constant(statement: Statement) -> bool:
    return isinstance(statement.node, ast.Assign) and "input" not in statement.reads


def _state(result: Any, instance: Any) -> Any:
    """A method that neither returns nor prints leaves its result in its object."""
    return instance if result is None and not getattr(sys.stdout, "text", "") else result
