"""A problem with blanks where its parameters stand. It is parsed once and filled many times."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ...files.errors import located
from ...files.yaml_file import Keyed, place_of
from ...reference import Input
from ...reference.expressions import Node, names, to_python, walk
from ...reference.expressions.parsing import UnknownSymbolError
from ...reference.fields import bare
from ...reference.problems.naming import value_and_unit, with_declaration
from ...reference.problems.systems import SLOPE, without_head
from .formulas import OPERATIONS, as_number, fill, read_formula, rejoined

_FUNCTIONS = ("f", "g")
_NUMERIC = {*_FUNCTIONS, "stop", "decimals", "significant", "tolerance", "ask"}
_NUMERIC |= {"true_value", "within", "graph"}
_WORDS = ("any", "true", "false", "yes", "no")
_NAMED = re.compile(rf"\s*(?:[fg]\s*\([\w\s,\\]+\)|{SLOPE})\s*")


@dataclass(frozen=True)
class Blank:
    """An expression in the parameters, or the two sides of an equation."""

    sides: tuple[Node, ...]

    def text(self, values: Mapping[str, Node]) -> str:
        return " = ".join(to_python(as_number(fill(side, values))) for side in self.sides)


def read_blanks(
    keys: Keyed,
    inputs: Collection[Input],
    parameters: Collection[str],
    variables: Collection[str],
    constants: Collection[str] = (),
) -> Keyed:
    """The keys of a problem, with a Blank for each value that depends on a parameter."""
    blanks = Keyed(keys, keys.lines)
    numeric = _NUMERIC | {each.key for each in inputs if each.kind != "choice"}
    constants = constants or constants_of(keys)
    # A constant stays a symbol, though a parameter of its name gives its value.
    own = [name for name in parameters if name not in constants]
    for key, value in keys.items():
        with located(place=place_of(keys, key)):
            if key == "search" and isinstance(value, Keyed):
                blanks[key] = read_blanks(value, inputs, parameters, (), constants)
            elif key in _FUNCTIONS and isinstance(value, str):
                blanks[key] = _function(value, own, variables, constants)
            elif key == "true_value" and isinstance(value, str) and len(variables) > 1:
                blanks[key] = _function(without_head(value), own, variables, constants)
            elif key == "equations" and isinstance(value, list):
                blanks[key] = [_function(str(each), own, variables, constants) for each in value]
            elif key == "constants" and isinstance(value, Keyed):
                given = {name: _constant(v, parameters, constants) for name, v in value.items()}
                blanks[key] = Keyed(given, value.lines)
            elif key == "ask":
                blanks[key] = _questions(value, parameters)
            elif key in numeric:
                blanks[key] = _numbers(value, parameters, constants)
    return blanks


def constants_of(keys: Mapping[str, Any]) -> list[str]:
    given = keys.get("constants")
    return list(map(str, given)) if isinstance(given, Mapping) else []


def _constant(given: Any, parameters: Collection[str], constants: Collection[str]) -> Keyed:
    value, unit = value_and_unit(given, lambda t: read_formula(t, [*parameters, *constants]))
    return Keyed({"value": _numbers(value, parameters, constants), "unit": unit})


def filled(blanks: Any, values: Mapping[str, Node]) -> Any:
    """The keys of one problem, which still know their lines in the spec."""
    if isinstance(blanks, Blank):
        return blanks.text(values)
    if isinstance(blanks, Keyed):
        return Keyed({key: filled(value, values) for key, value in blanks.items()}, blanks.lines)
    return [filled(item, values) for item in blanks] if isinstance(blanks, list) else blanks


def names_in(blanks: Any) -> Iterator[str]:
    if isinstance(blanks, Blank):
        yield from (name for side in blanks.sides for name in names(side))
    elif isinstance(blanks, dict | list):
        for item in blanks.values() if isinstance(blanks, dict) else blanks:
            yield from names_in(item)


def _function(
    text: str, parameters: Collection[str], variables: Collection[str], constants: Collection[str]
) -> Blank | str:
    known = [*variables, *parameters, *constants]
    sides = re.split("==?", text)
    is_name = sides[0].strip() in {"f", "y"} - set(known)
    if len(sides) > 1 and (is_name or _NAMED.fullmatch(sides[0])):
        del sides[0]
    try:
        trees = tuple(read_formula(side, known) for side in sides)
    except UnknownSymbolError as error:
        raise with_declaration(error, list(variables), len(variables) > 1, in_spec=True) from None
    return Blank(trees) if any(_varies(tree, parameters) for tree in trees) else text


def _numbers(value: Any, parameters: Collection[str], constants: Collection[str] = ()) -> Any:
    if isinstance(value, Keyed):
        items = {k: _numbers(bare(k, item), parameters, constants) for k, item in value.items()}
        return Keyed(items, value.lines)
    if isinstance(value, list):
        return [_numbers(item, parameters, constants) for item in rejoined(value)]
    # A list in quotes is left for the problem's own reader to explain.
    if not isinstance(value, str) or value.startswith("[") or value.lower() in _WORDS:
        return value
    tree = read_formula(value, [*parameters, *constants])
    return Blank((tree,)) if _varies(tree, parameters) else value


def _questions(value: Any, parameters: Collection[str]) -> Any:
    """Names of questions are words. Only their settings are numbers."""
    if isinstance(value, list):
        return [_questions(item, parameters) for item in value]
    return _numbers(value, parameters) if isinstance(value, Keyed) else value


def _varies(tree: Node, parameters: Collection[str]) -> bool:
    return any(node.text in parameters or node.text in OPERATIONS for node in walk(tree))
