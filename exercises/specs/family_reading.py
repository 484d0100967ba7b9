"""From the keys of one exercise to its family."""

import re
from collections.abc import Collection, Mapping
from typing import Any, Literal

from ...files.yaml_file import Keyed
from ...reference import InputError
from ...reference.fields import Fields
from ...reference.problems.loading import MAX_ITERATIONS, Loader
from ...reference.problems.naming import variables_in
from ...reference.problems.systems import unsaid_variables
from .blanks import constants_of, names_in, read_blanks
from .family import Family
from .formulas import read_formula, rejoined
from .parameters import Parameters, not_a_number, read_parameters
from .prompts import prompt_names
from .requirements import Condition, read_condition
from .trace_facts import fact_names
from .variant import DEFAULT_POINTS, MARKING_KEYS

MAX_POINTS = 10_000
MAX_CONDITIONS = 50
OWN_KEYS = ("id", "use", "title", "worth", "params", "require", "prompt", "rows", "parts")
"""What an exercise has beyond the keys of a problem."""

_NOT_THE_TASK = ("id", "use", "title", "worth", *MARKING_KEYS)


def read_family(
    id: str, keys: Keyed, loader: Loader, file: str, line: int
) -> tuple[Family, list[str]]:
    """The family, and the names of the parameters that nothing uses."""
    fields = Fields(keys)
    fields.allow(list(dict.fromkeys((*OWN_KEYS, *loader.keys))))
    if "plugins" in keys:
        remedy = "Move it to the top of the spec, beside `exercises`."
        raise fields.error("plugins", "an exercise lists no plugins of its own", remedy)
    variables = fields.texts("variables") if "variables" in fields else _undeclared(keys, loader)
    parameters = Parameters({})
    if "params" in fields:
        with fields.reading("params") as given:
            parameters = read_parameters(given, variables)
    problem = Keyed({key: value for key, value in keys.items() if key not in OWN_KEYS}, keys.lines)
    if variables != ("x",):
        problem["variables"] = list(variables)
    blanks = read_blanks(problem, loader.inputs, parameters.options, variables)
    conditions = _conditions(fields, parameters.options, variables)
    used = {*names_in(blanks), *(name for each in conditions.values() for name in each.names)}
    for word in sorted(used & parameters.words):
        raise not_a_number(word).at(place=fields.error("params", "", "").place)
    prompt = fields.text("prompt") if "prompt" in fields else ""
    if prompt:
        own = {*(each.key for each in loader.inputs), *constants_of(keys)}
        with fields.reading("prompt"):
            used |= prompt_names(prompt, parameters.options, own)
    kept = parameters if "params" in used else parameters.needed_for(used)
    family = Family(
        id=id,
        title=" ".join(fields.text("title").split()) if "title" in fields else id,
        points=read_points(fields, "worth"),
        parameters=kept,
        blanks=blanks,
        variables=variables,
        conditions=conditions,
        prompt=prompt,
        rows=_rows(fields),
        source={k: _plain(v, k) for k, v in keys.items() if k not in _NOT_THE_TASK and k in fields},
        file=file,
        line=line,
        plugins=loader.plugins,
    )
    return family, sorted(parameters.options.keys() - kept.options.keys())


def _undeclared(keys: Keyed, loader: Loader) -> tuple[str, ...]:
    text, given = keys.get("f") or keys.get("g"), keys.get("params")
    known = [*constants_of(keys), *(map(str, given) if isinstance(given, Mapping) else ())]
    if method := loader.named(str(keys.get("method"))):
        return unsaid_variables(Fields(keys), method, known, read_formula)
    return variables_in(text if isinstance(text, str) else "x", known, False, read_formula)


def read_points(fields: Fields, key: str) -> float:
    if key not in fields:
        return DEFAULT_POINTS
    points = fields.between(key, 0, MAX_POINTS)
    return int(points) if points == int(points) else float(points)


def _conditions(
    fields: Fields, parameters: Collection[str], variables: Collection[str]
) -> dict[str, Condition]:
    if "require" not in fields:
        return {}
    with fields.reading("require") as given:
        texts = rejoined(given) if isinstance(given, list) else [given]
        if not all(isinstance(text, str) for text in texts):
            raise InputError("a condition is not text", 'Write `require: ["q > p"]`.')
        if len(texts) > MAX_CONDITIONS:
            raise InputError(f"there are more than {MAX_CONDITIONS} conditions", "Use fewer.")
        return {
            text: read_condition(text, dict.fromkeys((*parameters, *fact_names(text, variables))))
            for text in texts
        }


def _rows(fields: Fields) -> Literal["same"] | tuple[int, ...]:
    given = fields.mapping["rows"] if "rows" in fields else "same"
    if given == "same" and "any" in (fields.mapping.get("x0"), fields.mapping.get("interval")):
        return ()
    if "allow" in fields and "uneven" in fields.texts("allow"):
        return ()
    if given in ("same", "any"):
        return "same" if given == "same" else ()
    if isinstance(given, Mapping):
        inner = fields.inner("rows", "")
        inner.allow(("from", "to"))
        low, high = (inner.count(key, 1, MAX_ITERATIONS) for key in ("from", "to"))
        given = list(range(low, high + 1))
    lengths = given if isinstance(given, list) else [given]
    if not lengths or not all(type(length) is int and length > 0 for length in lengths):
        remedy = "Write same, any, a number, a list such as [4, 5], or {from: 4, to: 6}."
        raise fields.error("rows", "these are not lengths of a table", remedy)
    return tuple(sorted(set(lengths)))


def _plain(value: Any, key: str = "") -> Any:
    """For release.json, in a form that respacing and rewrapping a spec leave alone."""
    if isinstance(value, Mapping):
        return {name: _plain(item) for name, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if not isinstance(value, str):
        return value
    text = " ".join(value.split())
    return text if key == "prompt" else re.sub(r" ?([-+*/^=<>(),]) ?", r"\1", text)
