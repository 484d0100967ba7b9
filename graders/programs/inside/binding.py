"""Matching the exercise's arguments to the parameters and globals that a student chose."""

import ast
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import islice, product
from typing import Any

from .statements import Function, Statement, calls_in, defaults, loops, parameters, reachable

# Names of functions, by the order of derivative that they suggest.
_ORDERS = (
    r"(my|obj|objective|target)?(f|g|fx|gx|fn|fun|func|funct|function|funcion|funcao)(exp?r|str)?"
    r"|obj|objective|expr|expression|equation|eqn?|phi|formula|fungsi|funkcja|fonction|ecuacion",
    r"d1?(f|g|fun|func|phi)(dx|x|1)?|[fg](1|p|d|dx|x?prime|dash|der|deriv)x?|.*(prime|dash)"
    r"|.*deriv.*|der[fg]?|diff?[fg]|f(unc?)?diff?|d[fgy]d[xt]|turunan.*|grad.*|jac",
    r"(d2|dd)(f|g|fun|func|phi)?(dx2?|x)?|[fg](2|pp|dd|d2)x?|df2|dfdf|d2ydx2|hess.*"
    r"|.*(second|double|prime2|2prime|primeprime|2nd).*|deriv.*2",
)
CAP = re.compile(
    r"(n|num|no)?(max|lim).*|.*(max|limit)|(n|num|no)?(of)?(it|iter.*|steps?)|n0?|k|.*itera.*"
)
HELPER = re.compile(r"fib|sign|sgn|print|show|plot|format|fmt|round|ratio|rho")
_AS_EXPRESSION = frozenset({"subs", "diff", "evalf", "lambdify", "eval", "sympify"})
_STOPS = {"width", "step", "relative_step", "residual", "percent", "significant", "error"}
PAIRS = {"interval", "bounds", "bracket", "ab", "limits", "xrange", "range"}
PAIRS |= {"intervalo", "intervalle", "intervall", "segment", "rentang", "przedzial"}
TOLERANCE = re.compile(r".*(tol|eps|err|precis|accura).*|es?|delta")
# For parameters that the exercise has no value for: these keep them out of the way.
NEUTRAL = {"cap": 1000, "off": False, "tiny": 1e-15}
_SWITCH = re.compile("verbose|plot|show|print|debug|display|trace|flag")
# What a spare parameter may be, where the student's file never calls the function.
_GUESSES = {
    "r|ro|rho|ratio|tau|phi|gr|golden.*": ("(5**0.5 - 1)/2", "(3 - 5**0.5)/2", "(5**0.5 + 1)/2"),
    "h|dx|step|stepsize": ("1e-6",),
    "alpha|damping|omega": ("1",),
    "digits|decimals|places": ("12",),
}
PARTIAL = re.compile(r"(?:d[a-z]?d?|grad[a-z]*?|deriv[a-z]*?|partial[a-z]?|[fg])(x?[123]|[xyz])")
COORDINATE = re.compile(r"(?:initial|start|init)?[xyz]\d{0,2}(?:start|init|initial)?|[ab]")
_OWN_METHODS = {"append", "copy", "extend", "write", "add", "add_row", "insert", "lower", "get"}


@dataclass(frozen=True)
class Binding:
    """By name, where each value comes from: an order of derivative, or the name of a role.

    `x0[1]` is a coordinate, `partial[1]` a part of the gradient, `residual()` is g(x) - x, `-0` is
    minus f, and
    `=0.618` an expression.
    """

    parameters: dict[str, int | str]
    globals: dict[str, int | str]


@dataclass(frozen=True)
class Expected:
    arguments: list[int | str]
    """In the order of the exercise's signature."""
    orders: list[int]
    """The functions that the method uses."""
    names: dict[str, list[str]]
    """What each role may be called, the surest name first."""
    constants: list[str]
    """Roles that the handout states, which are passed only to a parameter that asks for one."""
    dimension: int
    is_fixed_point: bool

    @property
    def roles(self) -> list[str]:
        return [role for role in self.arguments if isinstance(role, str)]


def readings(
    function: Function,
    statements: list[Statement],
    entry: str,
    expected: Expected,
    example: Mapping[str, str],
) -> list[Binding]:
    """Each way to understand the parameters, the likeliest first.

    `example` has the arguments of the student's own trial, which fill the spare parameters.
    """
    names = parameters(function)
    optional = set(defaults(function))
    slots = _function_parameters(function, optional, len(expected.orders))
    used = reachable({entry}, statements) - {entry}
    outer = _global_functions(statements, used, slots, len(expected.orders))
    every = by_order([*slots, *outer])
    rest = [name for name in names if name not in (*slots, *_switches(function))]
    owed = [o for o in expected.orders if o in expected.arguments][len(every) :]
    found = []
    ways = (
        filled
        for way in _values(rest, optional, owed, expected)
        for filled in _filled(way, [n for n in rest if n not in optional], example)
    )
    for orders, values in product(assignments(every, expected), list(ways)):
        shared: dict[str, int | str] = {name: orders[name] for name in outer}
        shared |= _global_values(statements, used, values, expected)
        binding = Binding({name: orders[name] for name in slots} | values, shared)
        if binding not in found and set(names) - optional <= set(binding.parameters):
            found.append(binding)
    # Whatever the names suggest, a call as the handout writes it must be tried.
    as_stated = Binding(dict(zip(names, expected.arguments, strict=False)), {})
    if set(names) - optional <= set(as_stated.parameters) and len(names) >= len(expected.arguments):
        found = [*found[:3], as_stated] if as_stated not in found[:4] else found
    return found


def value_of(source: int | str, functions: list[Any], values: dict[str, Any]) -> Any:
    if isinstance(source, int):
        return functions[source]
    if source == "interval":
        return [values["a"], values["b"]]
    if source.startswith("-"):
        return lambda *point: -functions[-int(source)](*point)
    if source == "residual()":
        return functions[0].residual
    if part := re.fullmatch(r"(\w+)\[(\d)\]", source):
        name, index = part[1], int(part[2])
        return functions[1].part(index) if name == "partial" else float(values[name][index])
    return NEUTRAL[source] if source in NEUTRAL else values[source]


def untaken(sources: Iterable[int | str], expected: Expected) -> list[str]:
    """The exercise's numbers that reach the program through none of these."""
    taken = {str(source).partition("[")[0] for source in sources}
    taken |= {"a", "b"} if "interval" in taken else set()
    return [role for role in expected.roles if role not in taken]


def _filled(
    way: dict[str, int | str], required: list[str], example: Mapping[str, str]
) -> Iterator[dict[str, int | str]]:
    """With the spare parameters as the student's trial has them, else as their names suggest."""
    spare = {name: [example[name]] if name in example else _guesses(name) for name in required}
    spare = {name: texts for name, texts in spare.items() if name not in way}
    for texts in islice(product(*spare.values()), 3):
        yield way | {name: f"={text}" for name, text in zip(spare, texts, strict=True)}


def _guesses(name: str) -> list[str]:
    fitting = (texts for names, texts in _GUESSES.items() if re.fullmatch(names, plain_name(name)))
    return list(next(fitting, ()))


def plain_name(name: str) -> str:
    return name.lower().replace("_", "")


def order_of(name: str) -> int | None:
    return next((n for n in (2, 1, 0) if re.fullmatch(_ORDERS[n], plain_name(name))), None)


def _switches(function: Function) -> set[str]:
    """The parameters whose defaults are words or truth values, and which take no number."""
    pairs = defaults(function).items()
    return {name for name, default in pairs if isinstance(getattr(default, "value", 0), str | bool)}


def _used_as_function(node: ast.AST) -> set[str]:
    names = set()
    for call in calls_in(node):
        called = getattr(call.func, "attr", getattr(call.func, "id", ""))
        subjects = [call.func]
        if called in _AS_EXPRESSION:
            subjects += [getattr(call.func, "value", call.func)]
            subjects += [a for a in call.args if order_of(getattr(a, "id", "")) is not None]
        names |= {subject.id for subject in subjects if isinstance(subject, ast.Name)}
    return names


def _used_as_object(function: Function) -> set[str]:
    """Such as `problem` in `problem.value(x)`."""
    methods = (call.func for call in calls_in(function) if len(call.args) == 1)
    return {
        method.value.id
        for method in methods
        if isinstance(method, ast.Attribute) and isinstance(method.value, ast.Name)
        if method.attr not in _OWN_METHODS
    }


def _function_parameters(function: Function, optional: set[str], count: int) -> list[str]:
    called = _used_as_function(function) | _used_as_object(function)
    named = {name for name in parameters(function) if order_of(name) is not None}
    sure = (called | named) - optional | (called & named)
    slots = [name for name in parameters(function) if name in sure]
    return slots if len(slots) >= count else [n for n in parameters(function) if n in sure | named]


def _global_functions(
    statements: list[Statement], used: set[str], slots: list[str], count: int
) -> list[str]:
    """The student's own test functions, which ours must replace."""
    if len(slots) >= count:
        return []
    definitions = {name: s for s in statements if not s.imports for name in s.binds}
    # A function such as `f` may come from another file of the student's.
    imported = {name for s in statements if s.imports for name in s.binds if not _is_own(name)}
    reached = (s for s in statements if s.binds & used or s.defines)
    called = {name for s in reached for name in _used_as_function(s.node)}
    ordered = sorted(used - imported, key=lambda name: _position(name, statements))
    formulas = [name for name in ordered if _is_formula(name, definitions.get(name), called)]
    known = [name for name in formulas if order_of(name) is not None and name != "F"]
    known += [name for name in formulas if name not in known and _is_partial(name, definitions)]
    if not slots and not any(order_of(name) == 0 for name in known):
        others = [n for n in formulas if n in definitions and not HELPER.search(plain_name(n))]
        known = [name for name in formulas if name in (*known, *others)]
    # A derivative that is worked out from f stays the student's own.
    roots = [n for n in known if n not in definitions or not definitions[n].reads & {*known} - {n}]
    taken = {order_of(slot) for slot in slots}
    return [name for name in roots if not slots or order_of(name) not in taken][:3]


def _is_partial(name: str, definitions: dict[str, Statement]) -> bool:
    function = definitions[name].function if name in definitions else None
    return bool(function and len(parameters(function)) > 1 and PARTIAL.fullmatch(plain_name(name)))


def _is_own(name: str) -> bool:
    return name.islower() and (order_of(name) == 0 or name in ("df", "dg", "d2f", "ddf"))


def _position(name: str, statements: list[Statement]) -> tuple[int, str]:
    return next((n for n, s in enumerate(statements) if name in s.binds), 0), name


def _is_formula(name: str, definition: Statement | None, called: set[str]) -> bool:
    if definition is None or definition.function is None:
        return name in called and not (definition and definition.defines)
    function = definition.function
    required = [p for p in parameters(function) if p not in defaults(function)]
    takes_point = len(required) == 1 or required in (["x", "y"], ["x1", "x2"], ["x", "y", "z"])
    return takes_point and not loops(function) and name not in definition.reads


def by_order(slots: list[str]) -> list[str]:
    orders = [order_of(name) for name in slots]
    if None in orders or len(set(orders)) < len(orders):
        return slots
    return sorted(slots, key=lambda name: order_of(name) or 0)


def assignments(slots: list[str], expected: Expected) -> list[dict[str, int | str]]:
    """In `newton(f, df, ...)` for a minimum, f is most likely our f', but may be f itself."""
    literal: dict[str, int | str] = {name: min(n, 2) for n, name in enumerate(slots)}
    partials = [name for name in slots if PARTIAL.fullmatch(plain_name(name))]
    if expected.dimension > 1:
        if len(partials) > expected.dimension:
            partials = [name for name in partials if order_of(name) != 0]
        if len(partials) == expected.dimension:
            parts = {name: f"partial[{n}]" for n, name in enumerate(sorted(partials))}
            return [dict.fromkeys(slots, 0) | parts]
        if len(slots) == 1:
            return [{slots[0]: order_of(slots[0]) or 0}]
    if expected.is_fixed_point and len(slots) > 1:
        # One of them is iterated. The equation's own f is only reported, or tested for zero.
        plain = [name for name in slots if not order_of(name)]
        plain.sort(key=lambda name: not re.match("g|phi|fi|iter", plain_name(name)))
        others = {name: order_of(name) or "residual()" for name in slots}
        return [others | {name: 0} for name in plain[:2]]
    if len(slots) > len(expected.orders):
        return [literal]
    return [dict(zip(slots, expected.orders, strict=False)), literal]


def _values(
    names: list[str], optional: set[str], owed: list[int], expected: Expected
) -> Iterator[dict[str, int | str]]:
    """Each way to hand the numbers to these parameters."""
    coordinates = [n for n in names if COORDINATE.fullmatch(plain_name(n))][: expected.dimension]
    if "x0" in expected.arguments and len(coordinates) == expected.dimension > 1:
        rest = replace(expected, arguments=[each for each in expected.arguments if each != "x0"])
        parts = {name: f"x0[{n}]" for n, name in enumerate(coordinates)}
        others = [name for name in names if name not in parts]
        yield from (way | parts for way in _values(others, optional, owed, rest))
        return
    ways = [_by_name(names, optional, owed, expected)]
    if not all(rank_of(name, expected.names.get(str(r), [])) == 0 for name, r in ways[0].items()):
        ways += [_in_order(names, optional, owed, expected.roles), _swapped(ways[0])]
    for way in ways:
        spare = [name for name in names if name not in way]
        yield way | _unasked(spare, optional, expected)
        if expected.constants:
            # The function's own default may differ from the handout's constant.
            yield way | _unasked(spare, set(), expected)


def _by_name(
    names: list[str], optional: set[str], owed: list[int], expected: Expected
) -> dict[str, int | str]:
    roles = expected.roles
    bound: dict[str, int | str] = {}
    for name in names:
        if plain_name(name) in PAIRS and {"a", "b"} <= set(roles):
            bound[name] = "interval"
            roles = [role for role in roles if role not in ("a", "b")]
    matches = [
        (rank, position, role, name)
        for role in roles
        for position, name in enumerate(names)
        if (rank := rank_of(name, expected.names[role])) is not None
    ]
    for *_, role, name in sorted(matches):
        if role in roles and name not in bound:
            bound[name] = role
            roles.remove(role)
    rest = [name for name in names if name not in bound]
    return bound | _in_order(rest, optional, owed, roles)


def rank_of(name: str, spellings: list[str]) -> int | None:
    """How surely `name` is one of the spellings: itself, or by a word such as left_border's."""
    if plain_name(name) in spellings:
        return spellings.index(plain_name(name))
    words = [word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+", name)]
    for rank, spelling in enumerate(spellings):
        is_word = spelling in words and (len(spelling) > 2 or spelling in ("a", "b"))
        if is_word or (spelling in ("tol", "eps") and plain_name(name).startswith(spelling)):
            return len(spellings) + rank
    return None


def _swapped(bound: dict[str, int | str]) -> dict[str, int | str]:
    """Books differ on which of tolerance and offset is epsilon, and on which start is first."""
    pair = [role for role in bound.values() if role in ("width", "epsilon", "epsilon_share")]
    pair += [role for role in bound.values() if role in ("x0", "x1")]
    other: dict[int | str, int | str] = dict(zip(pair, pair[::-1], strict=True))
    return {name: other.get(role, role) for name, role in bound.items()}


def _in_order(
    names: list[str], optional: set[str], owed: list[int], roles: list[str]
) -> dict[str, int | str]:
    """Functions that are only passed on to a helper come first, if there is room for them."""
    caps = [name for name in names if CAP.fullmatch(plain_name(name))]
    switches = [name for name in names if _SWITCH.search(name.lower())]
    counted = dict(zip(caps, [role for role in roles if role in ("n", "iterations")], strict=False))
    roles = [role for role in roles if role not in counted.values()]
    free = [name for name in names if name not in (*switches, *caps)]
    if roles[-1:] == ["iterations"] and not _STOPS & set(roles) and not {"h", "delta"} & set(roles):
        free = [name for name in free if not TOLERANCE.fullmatch(plain_name(name))]
    spare = len([name for name in free if name not in optional]) - len(roles)
    bound: dict[str, int | str] = dict(zip(free, [*owed[: max(spare, 0)], *roles], strict=False))
    bound |= counted
    bound |= {name: "cap" for name in caps if name not in optional and name not in bound}
    return bound | {name: "off" for name in switches if name not in optional}


def _unasked(names: list[str], optional: set[str], expected: Expected) -> dict[str, int | str]:
    """A constant of the handout, or a tolerance that the exercise does not have."""
    only_counts = not _STOPS & set(expected.arguments)
    bound: dict[str, int | str] = {}
    for name in names:
        roles = [role for role in expected.constants if plain_name(name) in expected.names[role]]
        if name not in optional and (roles or TOLERANCE.fullmatch(plain_name(name))):
            bound[name] = roles[0] if roles else "tiny"
        elif only_counts and "tol" in plain_name(name):
            bound[name] = "tiny"
    return bound


def _global_values(
    statements: list[Statement], used: set[str], bound: dict[str, int | str], expected: Expected
) -> dict[str, int | str]:
    """A global `tol` stands in for a parameter that the function lacks."""
    fixed = {name for s in statements if s.imports or s.defines for name in s.binds}
    free = {plain_name(name): name for name in sorted(used - fixed)}
    found: dict[str, int | str] = {}
    for role in untaken(bound.values(), expected):
        names = (free[name] for name in expected.names[role] if name in free)
        if name := next((name for name in names if name not in found), None):
            found[name] = role
    return found
