"""The variables and the function of a problem given by equations, by a slope or by a matrix."""

import re
from collections.abc import Callable, Collection

from ...files.errors import InputError
from ..engine import Method
from ..engine.functions import SYSTEM
from ..expressions import Node, call, check_size, names, parse, to_python
from ..expressions.parsing import UnknownSymbolError
from ..fields import Fields
from .naming import variables_in, with_declaration

SLOPE = r"\w+'|d\w+ ?/ ?d\w+"
"""The left side of a differential equation."""


def without_head(solution: str) -> str:
    """The formula of an exact solution, without a leading `y =` or `y(t) =`."""
    return re.sub(r"^\s*\w+\s*(\(\w+\)\s*)?=", "", solution)


def unsaid_variables(
    fields: Fields,
    method: Method,
    known: Collection[str],
    read: Callable[[str, Collection[str]], Node] = parse,
) -> tuple[str, ...]:
    """Those of a problem that declares none. `known` has the names that are no variables."""
    if size := size_of(fields, method):
        if not method.variables:
            return tuple(f"x{n + 1}" for n in range(size))
        text = str(fields.mapping.get(method.function_key))
        if head := re.match(r"\s*d(\w+) ?/ ?d(\w+)\s*=", text):
            return head[2], head[1]
        time, value = method.variables
        is_x = re.search(r"(?<![A-Za-z])x(?![a-w])", text) and "x" not in known
        return "x" if is_x else time, value
    given = fields.mapping.get(method.function_key)
    if isinstance(given, list | tuple):
        given = " + ".join(f"({side})" for each in given for side in re.split("==?", str(each)))
    text = given if isinstance(given, str) else "x"
    return variables_in(text, known, method.several_variables, read)


def size_of(fields: Fields, method: Method) -> int:
    """The number of variables, if the method or its matrix settles that."""
    key = next((each.key for each in method.inputs if each.kind == "matrix"), "")
    if not key:
        return len(method.variables)
    if key not in fields:
        remedy = f"Give the coefficients row by row, as in `{key}: [[4, 1], [1, 3]]`."
        raise fields.error("method", f"{method.name} needs the matrix '{key}'", remedy)
    with fields.reading(key) as rows:
        if not isinstance(rows, list | tuple) or not 2 <= len(rows) <= method.most_variables:
            cause = f"'{key}' takes a square matrix of 2 to {method.most_variables} rows"
            raise InputError(cause, f"Write `{key}: [[4, 1], [1, 3]]`, row by row.")
    return len(rows)


def read_equations(fields: Fields, key: str, variables: tuple[str, ...]) -> Node:
    """The left side minus the right of each equation, as one tree."""
    texts = fields.texts(key)
    with fields.reading(key):
        trees = [_equation(text, variables, fields.constants) for text in texts]
        if len(trees) != len(variables) or len(trees) < 2:
            cause = (
                f"a system needs an equation for each of {', '.join(variables)}, and two at least"
            )
            raise InputError(cause, f"Write `{key}: [x^2 + y^2 = 4, x*y = 1]`.")
    fields.plain[key] = list(map(to_python, trees))
    return call(SYSTEM, *trees)


def _equation(text: str, variables: tuple[str, ...], constants: Collection[str]) -> Node:
    try:
        left, *right = (parse(side, (*variables, *constants)) for side in re.split("==?", text))
    except UnknownSymbolError as error:
        raise with_declaration(error, variables, several=True) from None
    tree = Node("-", (left, right[0])) if right and right[0].text != "0" else left
    if right[1:] or not names(tree) & set(variables):
        remedy = "Give one equation in the variables, or its side that is to be zero."
        raise InputError(f"'{text[:60]}' is no equation to solve", remedy)
    check_size(tree)
    return tree
