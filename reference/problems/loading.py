"""From a file or a mapping to a checked problem."""

import re
from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, cached_property
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from ...files.errors import InputError, located, suggest
from ...files.yaml_file import Keyed, place_of, read_yaml
from ..analysis.questions import questions_for
from ..engine import Convention, Input, Method, Problem, Question
from ..engine.digits import full
from ..engine.outcome import FAILURES, FLAWS, STOP_RULES
from ..engine.rubric import read_program, read_rubric, read_tolerance
from ..expressions import Node, check_size, constant, names, number, parse, substitute, to_python
from ..expressions.elementary import FUNCTIONS
from ..expressions.parsing import UnknownSymbolError
from ..fields import Fields, as_word, bare
from ..methods import PRESETS
from .naming import NAME, read_constants, with_declaration
from .plugins import Plugins, listed_plugins, methods_of, plugins_for
from .rivals import with_rivals
from .systems import SLOPE, read_equations, size_of, unsaid_variables
from .tabulating import completed, stand_in, with_columns

MAX_ITERATIONS = 2000
MAX_DECIMALS = 20
MAX_NARROWING = 10**30

_EVERY_METHOD = (
    *("method", "goal", "variables", "stop", "decimals", "significant"),
    *("labels", "first_index", "preset"),
    *("ask", "expect", "reveal", "tolerance", "rubric", "submit"),
    *("function", "arguments", "forbid", "language", "title", "plugins"),
    *("constants", "allow", "columns", "true_value", "within", "graph"),
)
_GOALS = {"minimise": "minimize", "maximise": "maximize", "min": "minimize", "max": "maximize"}


@dataclass(frozen=True)
class Loader:
    """Reads problems that may use these plugins, and installed ones. It opens no plugin's file."""

    plugins: Plugins = ()

    def __call__(self, keys: Mapping[str, Any]) -> Problem:
        fields = Fields(keys)
        if "exercises" in fields:
            remedy = (
                "Give it to `itergrade generate`, or put one exercise's keys in a file of its own."
            )
            raise fields.error("exercises", "this is a spec, not a single problem", remedy)
        loader = self.reaching(keys)
        fields.allow(loader.keys + ("rivals",) * ("rivals" in keys))
        problem = _presented(fields, _posed(fields, loader))
        return with_rivals(fields, _checked(fields, problem), loader)

    def reaching(self, *problems: Mapping[str, Any]) -> "Loader":
        """The loader that also has the installed plugins which these problems need."""
        return loader_for(tuple(dict.fromkeys(self.plugins + plugins_for(problems, self.plugins))))

    @property
    def methods(self) -> dict[str, Method]:
        return methods_of(self.plugins)

    @cached_property
    def inputs(self) -> list[Input]:
        return [each for method in self.methods.values() for each in method.inputs]

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return (*_EVERY_METHOD, "f", "g", "equations", *sorted({each.key for each in self.inputs}))

    def method(self, fields: Fields) -> Method:
        methods = self.methods
        try:
            return methods[fields.choice("method", methods, self._spellings)]
        except InputError as error:
            if not error.remedy.startswith("Use one of"):
                raise
            remedy = f"{error.remedy} For a method of your own, list its plugin."
            raise fields.error("method", error.cause, remedy) from None

    def named(self, name: str) -> Method | None:
        return self.methods.get(self._spellings.get(as_word(name), as_word(name)))

    @cached_property
    def _spellings(self) -> dict[str, str]:
        # A subclass inherits the aliases of a method, and must not take them from it.
        return {a: name for name, each in reversed(self.methods.items()) for a in each.aliases}

    def __reduce__(self) -> tuple[Any, ...]:
        return loader_for, (self.plugins,)


@cache
def loader_for(plugins: Plugins) -> Loader:
    return Loader(plugins)


KEYS = Loader().keys
"""Every key that a problem of a built-in method may have."""


def load_problem(source: "str | PathLike[str] | Mapping[str, Any] | Problem") -> Problem:
    """Read a problem from a YAML file or a mapping. A faulty one raises an InputError.

    The files under its key `plugins` are run, so it must not be a student's.
    """
    if isinstance(source, Problem):
        return source
    if isinstance(source, Mapping):
        return _with_plugins(source, Path())
    with located(source):
        return _with_plugins(read_yaml(fspath(source)), Path(source).parent)


def _with_plugins(keys: Mapping[str, Any], folder: Path) -> Problem:
    plugins = listed_plugins(Fields(keys), folder)
    if plugins:
        # Whole paths, so that the problem's definition can be read again from any folder.
        keys = copy(keys) if isinstance(keys, dict) else dict(keys)
        keys["plugins"] = [plugin.path for plugin in plugins]
    return loader_for(plugins)(keys)


def _checked(fields: Fields, problem: Problem) -> Problem:
    try:
        problem = completed(fields, problem)
        problem.method.check(problem)
        return problem
    except InputError as error:
        if not re.fullmatch(r"\w+", error.place):
            raise
        raise InputError(
            error.cause, error.remedy, "", place_of(fields.mapping, error.place)
        ) from None


def _posed(fields: Fields, loader: Loader, outer: Problem | None = None) -> Problem:
    """The mathematical part. `outer` is the problem in which this one is the `search`."""
    method = loader.method(fields)
    own = [*filter(None, [method.function_key]), *(each.key for each in method.inputs)]
    for key in fields.mapping:
        if key not in (*own, *_EVERY_METHOD, "rivals") and key in fields:
            remedy = f"{_instead(fields, method, key)} Its inputs are: {', '.join(own)}.".strip()
            raise fields.error(key, f"{method.name} takes no '{key}'", remedy)
    constants, symbolic = {}, None
    if outer:
        goal, variables, f = outer.goal, ("t",), outer.f
    else:
        constants = read_constants(fields)
        goal, variables = _goal(fields, method), _variables(fields, method)
        f = _function(fields, method, goal, variables)
        if constants and method.function_key:
            symbolic, f = f, substitute(f, fields.constants)
            with fields.reading(method.function_key):
                check_size(f)
    problem = Problem(
        method, goal, f, variables, {}, _stop(fields, method), fields.plain, reload=loader
    )
    inputs, chosen = {}, []
    for each in method.inputs:
        if not outer and (held := stand_in(fields, method, each.key)):
            inputs[each.key] = held
            chosen += ["a", "b"] if each.key == "interval" else [each.key]
        elif each.key in fields:
            inputs[each.key] = _input(fields, loader, each, problem)
        elif each.default:
            inputs[each.key] = parse(each.default, ())
        elif each.required:
            cause = f"{method.name} needs the key '{each.key}'"
            raise fields.error("method", cause, f"Add `{each.key}`: {each.meaning}.")
    if method.one_of and len(inputs.keys() & method.one_of) != 1:
        cause = f"{method.name} needs one of {' and '.join(map(repr, method.one_of))}"
        raise fields.error("method", cause, "Give exactly one of them.")
    problem = replace(
        problem, inputs=inputs, constants=constants, symbolic=symbolic, chosen=tuple(chosen)
    )
    for name in variables if method.several_variables else ():
        if problem.columns.count(name) > 1 and problem.worked is problem:
            cause = f"'{name}' is the name of another column of {method.name}"
            raise fields.error("variables", cause, "Use a name such as x, y or x1.")
    return problem


def _instead(fields: Fields, method: Method, key: str) -> str:
    if key == "interval" and method.variables:
        return "Give its start as `t0`, and the number of steps as `stop: {iterations: n}`."
    try:
        return method.instead(key, Decimal(full(constant(fields.number(key)))))
    except (InputError, ArithmeticError):
        return ""


def _goal(fields: Fields, method: Method) -> str:
    if "goal" not in fields:
        return method.goals[0]
    goal = fields.choice("goal", Method.goals, _GOALS)
    if goal not in method.goals:
        remedy = f"Use {' or '.join(method.goals)}, or another method."
        raise fields.error("goal", f"{method.name} cannot take the goal '{goal}'", remedy)
    return goal


def _variables(fields: Fields, method: Method) -> tuple[str, ...]:
    if "variables" in fields:
        variables = fields.texts("variables")
    else:
        variables = unsaid_variables(fields, method, fields.constants)
        if variables != ("x",):
            fields.plain["variables"] = list(variables)
    if (size := size_of(fields, method)) and len(variables) != size:
        raise fields.error("variables", f"this problem has {size} variables", f"List {size}.")
    most = method.most_variables if method.several_variables else 1
    if not 0 < len(set(variables)) == len(variables) <= most:
        remedy = f"List at most {most}, each once."
        raise fields.error("variables", f"{method.name} cannot take these variables", remedy)
    for name in variables:
        if name in fields.constants:
            cause = f"'{name}' is both a constant and a variable"
            raise fields.error("constants", cause, "Remove it from `constants`, or rename it.")
        # Several variables head their own columns, beside the row number k.
        taken = name in (*FUNCTIONS, "pi", "π", "e", "step", "fx", *["k"] * (most > 1))
        if taken or re.fullmatch(r"g\d", name) or not NAME.fullmatch(name):
            cause = f"'{name}' cannot be the name of a variable"
            raise fields.error("variables", cause, "Use a name such as x, y or x1.")
    return variables


def _function(fields: Fields, method: Method, goal: str, variables: tuple[str, ...]) -> Node:
    if (key := method.function_key) == "equations":
        return read_equations(fields, key, variables)
    if not key:
        return number(0)
    text = fields.text(key)
    # What may stand before the expression: `f(x) =`, `y =`, or for a fixed point `x =`.
    name = variables[0] if key == "g" else "f" if "y" in (*variables, *fields.constants) else "[fy]"
    name = f"{name}|{SLOPE}" if method.variables else name
    if named := re.match(rf"([fg]\s*\([\w\s,\\]+\)|{name})\s*=(?!=)", text):
        text = text[named.end() :].strip()
    with fields.reading(key):
        try:
            sides = [parse(s, (*variables, *fields.constants)) for s in re.split("==?", text)]
        except UnknownSymbolError as error:
            raise with_declaration(error, variables, method.several_variables) from None
        if len(sides) > 2 or (len(sides) == 2 and (goal != "root" or key == "g")):
            other = "`x = g(x)`" if key == "g" else "one equation with `goal: root`"
            remedy = f"Give the expression alone, or {other}."
            raise InputError(f"{key} is an equation", remedy)
        tree = sides[0] if len(sides) == 1 or sides[1].text == "0" else Node("-", tuple(sides))
        if not names(tree) & set(variables):
            raise InputError(f"{key} is constant", f"Write it in terms of {variables[0]}.")
        check_size(tree)
    fields.plain[key] = to_python(tree)
    return tree


def _stop(fields: Fields, method: Method) -> dict[str, Any]:
    rules = ("iterations", *method.stops)
    stop = {}
    if "stop" in fields:
        inner = fields.inner("stop", "{iterations: 4}")
        inner.allow(STOP_RULES)
        inner.mapping = _as_stop_rules(inner.mapping, rules)
        for rule in inner.mapping:
            if rule not in rules:
                cause = f"{method.name} cannot stop on '{rule}'"
                raise inner.error(rule, cause, f"Use {' or '.join(rules)}.")
            is_count = rule == "iterations"
            stop[rule] = inner.count(rule, 1, MAX_ITERATIONS) if is_count else inner.positive(rule)
            if rule == "significant":
                inner.count(rule, 1, MAX_DECIMALS)
    if method.needs_stop and not stop:
        remedy = f"Add one, such as `stop: {{iterations: 4}}`. It takes {', '.join(rules)}."
        raise fields.error("method", f"{method.name} needs a stop rule", remedy)
    return stop


def _as_stop_rules(given: Mapping[str, Any], rules: tuple[str, ...]) -> Keyed:
    """Where a method has no measure of its error, its last step stands for that."""
    is_step = "step" in rules and "error" not in rules and "step" not in given
    stop = {"step" if is_step and k == "error" else k: bare(k, v) for k, v in given.items()}
    return Keyed(stop, getattr(given, "lines", {}))


def _input(fields: Fields, loader: Loader, wanted: Input, problem: Problem) -> Any:
    key = wanted.key
    match wanted.kind:
        case "interval":
            low, high = ends = fields.numbers(key, 2)
            if constant(low) >= constant(high):
                state = "reversed" if constant(low) > constant(high) else "empty"
                raise fields.error(key, f"the interval is {state}", "Put the smaller end first.")
            return ends
        case "vector":
            return fields.numbers(key, len(problem.variables))
        case "matrix" | "simplex":
            size = len(problem.variables)
            return fields.rows(key, size + (wanted.kind == "simplex"), size)
        case "triple":
            return fields.numbers(key, 3)
        case "count":
            return fields.count(key, 2, MAX_ITERATIONS)
        case "choice":
            return fields.choice(key, wanted.choices)
        case "positive":
            return fields.positive(key)
        case "problem":
            inner = fields.inner(key, "{method: golden, interval: [0, 1], ...}")
            return _search(inner, loader, problem)
    tree = fields.number(key)
    if wanted.kind == "share" and not 0 < constant(tree) < 1:
        raise fields.error(key, f"{key} is out of range", "Give a number between 0 and 1.")
    if wanted.kind == "nonzero" and not constant(tree):
        raise fields.error(key, f"{key} is zero", "Give a positive or a negative number.")
    return tree


def _search(fields: Fields, loader: Loader, outer: Problem) -> Problem:
    if "goal" in fields and fields.choice("goal", Method.goals, _GOALS) != outer.goal:
        raise fields.error("goal", "the search has the problem's goal", "Move `goal` beside `f`.")
    own = ("method", "goal", "stop", *sorted({each.key for each in loader.inputs}))
    for key in fields.mapping:
        if key in loader.keys and key not in own:
            raise fields.error(key, f"the search takes no '{key}'", "Move it beside `search`.")
    fields.allow(own)
    method = loader.method(fields)
    if method.several_variables or method.function_key != "f":
        cause = f"{method.name} cannot search along a line"
        raise fields.error("method", cause, "Use a method in one variable, such as golden.")
    return _posed(fields, loader, outer)


def _presented(fields: Fields, problem: Problem) -> Problem:
    """Add the keys that say how the table is shown, asked for and marked."""
    problem = with_columns(fields, problem)
    method, columns = problem.worked.method, problem.columns
    convention = Convention()
    if "preset" in fields:
        convention = method.books.get(fields.choice("preset", PRESETS), convention)
    first = method.first_index if convention.first_index is None else convention.first_index
    labels = dict(convention.labels)
    if "labels" in fields:
        inner = fields.inner("labels", "{x1: c_k, x2: d_k}")
        inner.allow(problem.all_columns)
        labels |= {column: " ".join(inner.text(column).split()) for column in inner.mapping}
    ask = _questions(fields, problem) if "ask" in fields else ()
    parts = [*columns, *(question.name for question in ask)]
    readers = {
        "decimals": lambda key: fields.count(key, 0, MAX_DECIMALS),
        "significant": lambda key: fields.count(key, 2, MAX_DECIMALS),
        "first_index": lambda key: fields.count(key, -1, 100),
        "expect": lambda key: fields.choice(key, (*FAILURES, "tie")),
        "reveal": lambda key: fields.choice(key, ("none", "hints", "solution")),
        "allow": lambda key: _allowed(fields),
        "submit": lambda key: fields.choice(key, ("table", "code")),
        "tolerance": lambda key: read_tolerance(fields, key, parts),
        "rubric": lambda key: read_rubric(fields, parts),
    }
    settings: dict[str, Any] = {"first_index": first, "labels": labels, "ask": ask}
    if problem.worked is problem:
        settings["inputs"] = {**problem.inputs, **convention.inputs} | dict(problem.inputs)
    settings |= {key: read(key) for key, read in readers.items() if key in fields}
    if "significant" in settings:
        if "decimals" in settings:
            cause = "`decimals` and `significant` both say how many digits to give"
            raise fields.error("significant", cause, "Remove one.")
        settings["decimals"] = settings["significant"]
    if "plugins" in fields:
        fields.texts("plugins")
    if "title" in fields:
        fields.text("title")
    problem = replace(problem, program=read_program(fields), **settings)
    if problem.asked_columns and problem.submit == "code":
        raise fields.error("columns", "a program has no columns", "Use `submit: table`.")
    if labels and len({"k", "", *problem.titles.values()}) < len(columns) + 2:
        cause = "two columns have the same title, or one has none"
        raise fields.error("labels", cause, "Give each column a label of its own, and none `k`.")
    return problem


def _allowed(fields: Fields) -> tuple[str, ...]:
    for kind in (kinds := fields.texts("allow")):
        if kind not in FLAWS:
            raise fields.error("allow", f"'{kind}' is no flaw to waive", suggest(kind, FLAWS))
    return kinds


def _questions(fields: Fields, problem: Problem) -> tuple[Question, ...]:
    """`ask` lists names, or maps `iterations` to the width that is to be reached."""
    value = fields.mapping["ask"]
    if isinstance(value, Mapping):
        value = [{name: detail} for name, detail in value.items()]
    items = value if isinstance(value, list | tuple) else fields.texts("ask")
    known = questions_for(problem)
    questions: dict[str, Question] = {}
    with fields.reading("ask"):
        for item in items:
            inner = Fields(item if isinstance(item, Mapping) else {str(item): None})
            try:
                inner.allow(known)
                questions |= {name: _question(inner, name, problem) for name in inner.mapping}
            except InputError as error:
                raise InputError(error.cause.replace("key", "question"), error.remedy) from None
    fields.plain["ask"] = [
        {q.name: {"width": to_python(q.width)}} if q.width else q.name for q in questions.values()
    ]
    return tuple(questions.values())


def _question(fields: Fields, name: str, problem: Problem) -> Question:
    if fields.mapping[name] is None or fields.mapping[name] is True:
        return Question(name)
    if name != "iterations" or "width" not in problem.worked.method.stops:
        raise InputError(f"'{name}' takes no setting here", "List its name alone.")
    if isinstance(fields.mapping[name], Mapping):
        fields = fields.inner(name, "")
        fields.allow(["width"])
        return _to_width(problem.worked, fields.positive("width"))
    return _to_width(problem.worked, fields.positive(name))


def _to_width(problem: Problem, width: Node) -> Question:
    """The question has an answer only if the method can reach the width."""
    if constant(width) * MAX_NARROWING < problem.value("b - a"):
        cause = f"the width is over {MAX_NARROWING:.0e} times smaller than the interval"
        raise InputError(cause, "Ask for a larger one.")
    problem.method.check(replace(problem, stop={"width": width}))
    return Question("iterations", width)
