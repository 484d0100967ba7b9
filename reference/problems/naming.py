"""The names in a function: its constants, and its variables where none are declared."""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress

from ...files.errors import InputError
from ..engine.problem import Constant
from ..expressions import Node, names, parse
from ..expressions.parsing import UnknownSymbolError, is_taken
from ..expressions.printing import GREEK_WORDS
from ..fields import Fields

MAX_CONSTANTS = 30
NAME = re.compile(r"[A-Za-zΑ-Ωα-ω][A-Za-z0-9_Α-Ωα-ω]{0,19}")

_HEAD = re.compile(r"\s*[fg]\s*\(([\w\s,\\]+)\)\s*=(?!=)")
_MOST_UNKNOWN = 12
_MOST_UNIT = 40


def read_constants(fields: Fields) -> dict[str, Constant]:
    """Each may use those before it, and every number of the problem may use them all."""
    if "constants" not in fields:
        return {}
    inner = fields.inner("constants", "{g: 9.81 m/s^2, m: 68.1}")
    if len(inner.mapping) > MAX_CONSTANTS:
        raise fields.error("constants", f"there are over {MAX_CONSTANTS} constants", "Use fewer.")
    constants = {}
    for name, given in inner.mapping.items():
        if not NAME.fullmatch(str(name)) or is_taken(name):
            remedy = "Call it something else, such as m, rho or v0. Write decimals with a point."
            raise inner.error(str(name), f"'{name}' cannot be the name of a constant", remedy)
        with inner.reading(name):
            value, unit = value_and_unit(given, lambda text: parse(text, fields.constants))
            own = Fields({name: value}, fields.constants)
            fields.constants[name] = tree = own.number(name)
        inner.plain[name] = {"value": own.plain[name], "unit": unit} if unit else own.plain[name]
        constants[name] = Constant(tree, unit)
    return constants


def value_and_unit(given: object, read: Callable[[str], Node]) -> tuple[object, str]:
    """From `9.81 m/s^2`, or from `{value: 9.81, unit: m/s^2}`. `read` parses a value."""
    value, unit = given, ""
    if isinstance(given, Mapping):
        fields = Fields(given)
        fields.allow(("value", "unit"))
        value, unit = fields.text("value"), fields.text("unit") if "unit" in fields else ""
    elif isinstance(given, str):
        # The first space that no operator is next to: in `2 m`, the m is metres and not a mass.
        for gap in re.finditer(r"(?<![-+*/^ ]) +(?![-+*/^ ]|pi\b|π|1e)", given.strip()):
            try:
                read(given.strip()[: gap.start()])
            except InputError:
                continue
            value, unit = given.strip()[: gap.start()], given.strip()[gap.end() :]
            break
    if len(unit) > _MOST_UNIT:
        raise InputError(f"the unit is over {_MOST_UNIT} characters long", "Shorten it.")
    return value, " ".join(unit.split())


def variables_in(
    text: str,
    known: Collection[str],
    several: bool,
    read: Callable[[str, Collection[str]], Node] = parse,
) -> tuple[str, ...]:
    """The variables of a function that declares none. Where that is unclear, x alone."""
    head = _HEAD.match(text)
    body = re.sub(r"^\s*[fy]\s*=(?!=)", "", text[head.end() :] if head else text)
    sides = re.split("==?", body)

    def used(variables: Sequence[str]) -> set[str]:
        return {name for side in sides for name in names(read(side, [*variables, *known]))}

    found: list[str] = []
    for _ in range(_MOST_UNKNOWN):
        try:
            free = used(["x", *found])
            break
        except UnknownSymbolError as error:
            found.append(_likeliest(error.word, body, ["x", *found, *known]))
        except InputError:
            return ("x",)
    else:
        return ("x",)
    headed = re.findall(r"\w+", unicodedata.normalize("NFKC", head[1])) if head else []
    variables = sorted(free - set(known), key=lambda name: (len(name), name))
    if set(headed) >= set(variables) and (found or several) and headed:
        variables = headed
    elif not variables and re.search(r"\bE\b", body) and "E" not in known:
        # Kepler's equation, in which E is no Euler's number.
        variables = ["E"]
    is_clear = variables and (several or len(variables) == 1)
    return tuple(variables) if is_clear and all(map(NAME.fullmatch, variables)) else ("x",)


def _likeliest(word: str, text: str, known: Sequence[str]) -> str:
    """The new name in a word: t in `te^t`, but all of `depth`. None in a mistyped function."""
    if word in GREEK_WORDS:
        return word
    for letter in dict.fromkeys(word):
        if re.search(rf"(?<![^\W\d]){re.escape(letter)}(?!\w)", text) or len(word) == 2:
            is_new = letter.isalpha() and letter not in known
            with suppress(InputError):
                if is_new and letter in names(parse(f"{word}(1)", [*known, letter])):
                    return letter
    is_called = len(word) > 1 and not re.search(rf"{re.escape(word)}(?!\s*\()", text)
    return "" if is_called else word


def with_declaration(
    error: UnknownSymbolError, variables: Sequence[str], several: bool, in_spec: bool = False
) -> InputError:
    """The error, with the line that would declare the name."""
    word = error.word
    if not NAME.fullmatch(word) or (len(word) > 2 and error.remedy.startswith("Did you")):
        return error
    listed = ", ".join([*variables, word] if several else [word])
    remedy = f"If it is {'a' if several else 'the'} variable, write `variables: [{listed}]`. "
    remedy += f"If it is a number, write `constants: {{{word}: 1}}`"
    remedy += f", or `params: {{{word}: [1, 2]}}` to vary it." if in_spec else "."
    return InputError(error.cause, f"{error.remedy} {remedy}")
