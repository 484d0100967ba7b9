"""The JSON Schema by which editors complete and check a spec. `load_spec` has the last word."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from ...reference import FAILURES, METHODS, PRESETS, STOP_RULES, Input, Method
from ...reference.analysis.ranking import COMPARISONS
from ...reference.engine.outcome import FLAWS
from ...reference.engine.rubric import (
    ABSENT_COLUMNS,
    CONVENTIONS,
    CREDITS,
    LANGUAGES,
    TOLERANCE_KEYS,
)
from ..bank import bank_names
from .parts import MAX_PARTS
from .spec import DEFAULT_KEYS, ID_PATTERN, MAX_EXERCISES

Schema = dict[str, Any]

# Any number may be an expression in the parameters, and null removes a key of a bank family.
_NUMBER: Schema = {"type": ["number", "string", "null"]}
_TEXT: Schema = {"type": ["string", "number", "null"]}
_TEXTS: Schema = {"type": ["array", "string", "null"], "items": {"type": "string"}}
_NUMBERS: Schema = {"type": ["array", "null"], "items": _NUMBER}


def schema_text() -> str:
    return json.dumps(spec_schema(), indent=2) + "\n"


def spec_schema() -> Schema:
    keys = _own_keys() | _problem_keys() | _inputs({"search": _search()}) | _marking_keys()
    keys["points"] = _about(
        "What the exercise is worth. A list gives the three points of a quadratic fit.",
        {"anyOf": [_NUMBER, _NUMBERS]},
    )
    shared = (key for key in keys if key not in ("params", "use"))
    compare = _about(f"Compares the parts before it in: {', '.join(COMPARISONS)}.", _TEXTS)
    inherited = {key: {"$ref": f"#/definitions/exercise/properties/{key}"} for key in shared}
    part = _keys(inherited | {"compare": compare})
    keys["parts"] = _about(
        "Exercises that share these keys and one draw of `params`.",
        {"type": "array", "minItems": 1, "maxItems": MAX_PARTS, "items": part},
    )
    exercise = _keys(keys) | {"anyOf": [{"required": [key]} for key in ("method", "use", "parts")]}
    listed = {"type": "array", "minItems": 1, "maxItems": MAX_EXERCISES}
    spec = {
        "title": _about("The heading of every handout. By default the file's name.", _TEXT),
        "templates": _about("A folder of your own templates, relative to the spec.", _TEXT),
        **{key: {"$ref": f"#/definitions/exercise/properties/{key}"} for key in DEFAULT_KEYS},
        "plugins": _about("Files that add methods, relative to the spec.", _TEXTS),
        "locale": _about("The language of what students see, such as de or pt_BR.", _TEXT),
        "catalogue": _about("A gettext .po file of your own, relative to the spec.", _TEXT),
        "exercises": _about("The exercises. A file with the keys of one is a spec too.", listed),
    }
    checked = {"properties": {"exercises": {"items": {"$ref": "#/definitions/exercise"}}}}
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "itergrade spec",
        **_keys(spec),
        "type": "object",
        "required": ["exercises"],
        # A plugin brings a method and inputs of which nothing is known here.
        "if": {"required": ["plugins"]},
        "else": checked,
        "definitions": {"exercise": exercise},
    }


def _own_keys() -> dict[str, Schema]:
    span = _keys(dict.fromkeys(("from", "to", "step"), _NUMBER)) | {"required": ["from", "to"]}
    values = {"anyOf": [span, _NUMBERS | {"minItems": 1}, _NUMBER]}
    id = {"type": ["string", "number"], "pattern": f"^{ID_PATTERN}$"}
    rows = {"anyOf": [_words(("same", "any")), {"type": "integer", "minimum": 1}, _NUMBERS, span]}
    return {
        "id": _about("Names the answer sheet and the gradebook column: q1, q2, ... if absent.", id),
        "use": _about("A family from the bank. Other keys override its own.", _words(bank_names())),
        "title": _about("The exercise's heading.", _TEXT),
        "worth": _about("What the exercise is worth, where `points` is a list.", _NUMBER),
        "params": _about("For each name a range, a list of choices or a formula.", _map(values)),
        "require": _about("Conditions on the parameters and the trace.", _TEXTS),
        "prompt": _about("A story, in Markdown with $TeX$ and {{ parameters }}.", _TEXT),
        "rows": _about("Table lengths to issue: same, any, 5, [4, 5] or {from: 4, to: 6}.", rows),
    }


def _problem_keys() -> dict[str, Schema]:
    constant = {"anyOf": [_NUMBER, _keys({"value": _NUMBER, "unit": _TEXT})]}
    graph = {"anyOf": [{"type": "boolean"}, _NUMBERS]}
    return {
        "method": _about("The method. `itergrade methods` lists their inputs.", _words(METHODS)),
        "goal": _about("What is sought: usually a minimum by default.", _words(Method.goals)),
        "f": _about("The function, or for a root an equation.", _TEXT),
        "g": _about("The function of a fixed-point iteration.", _TEXT),
        "equations": _about("The equations of a system.", _TEXTS),
        "variables": _about("The variables of f.", _TEXTS),
        "constants": _about("Symbols that the handout keeps: `g: 9.81 m/s^2`.", _map(constant)),
        "columns": _about("The columns that are asked for: the method's, ea or et.", _TEXTS),
        "true_value": _about(
            "The solution, for the true error. For y' = f(t, y), a formula in t.", _NUMBER
        ),
        "within": _about("Where the solution lies, if students choose the start.", _NUMBERS),
        "graph": _about("A graph of f in the handout: true, or a range such as [0, 5].", graph),
        "allow": _about(f"The flaws to waive: {', '.join(FLAWS)}.", _TEXTS),
        "stop": _about("The first rule that is met ends the run.", _stop()),
        "decimals": _about("The decimal places that students give.", _NUMBER),
        "significant": _about("The significant figures, in place of `decimals`.", _NUMBER),
        "labels": _about("A title for each column that your book names otherwise.", _map(_TEXT)),
        "first_index": _about("The number of the first row.", _NUMBER),
        "preset": _about("A textbook's labels and row numbers.", _words(PRESETS)),
        "ask": _about("Questions beside the table.", {"type": ["array", "object", *_TEXT["type"]]}),
        "expect": _about("What the run is meant to show.", _words((*FAILURES, "tie"))),
        "submit": _about("What students hand in.", _words(("table", "code"))),
        "function": _about("The name of the function that a program defines.", _TEXT),
        "arguments": _about("The names of that function's arguments.", _TEXTS),
        "forbid": _about("The modules that a program may not use.", _TEXTS),
        "language": _about(
            f"A program's language, or a list: {', '.join(LANGUAGES)}.",
            {"type": ["string", "array"], "items": _TEXT},
        ),
    }


def _marking_keys() -> dict[str, Schema]:
    limits = {"type": "object", "properties": dict.fromkeys(TOLERANCE_KEYS, _NUMBER)}
    credits = _keys({verdict: _NUMBER for verdict in CREDITS if verdict != "correct"})
    flag = {"type": ["boolean", "string"]}
    rubric = {
        "credits": _about("What each verdict but `correct` earns, from 0 to 1.", credits),
        "weights": _about("The weight of a column's cells or a question, if not 1.", _map(_NUMBER)),
        "follow_through": _about("With false, carried cells are wrong.", flag),
        "absent_columns": _about("How a column that a table lacks counts.", _words(ABSENT_COLUMNS)),
        "conventions": _about("Which conventions a program may follow.", _words(CONVENTIONS)),
        "wrong_rule_cap": _about("The most for work that follows a wrong rule.", _NUMBER),
        "no_work_cap": _about("The most for a table with no work in it.", _NUMBER),
        "miscopy_cost": _about("What is taken off the score for a miscopy.", _NUMBER),
        "economy": _about("A program's share for evaluating no point twice.", _NUMBER),
        "robustness": _about("A program's share for special inputs.", _NUMBER),
        "comparison": _about("A part's share for comparing it with earlier ones.", _NUMBER),
    }
    return {
        "reveal": _about("How much feedback shows.", _words(("none", "hints", "solution"))),
        "tolerance": _about("How far a cell may be off.", {"anyOf": [_NUMBER, limits]}),
        "rubric": _about("What each verdict and column earns.", _keys(rubric)),
    }


def _inputs(special: Mapping[str, Schema]) -> dict[str, Schema]:
    uses: dict[str, list[tuple[str, Input]]] = {}
    for name, method in METHODS.items():
        for each in method.inputs:
            uses.setdefault(each.key, []).append((name, each))
    return {
        key: _about(
            f"An input of {', '.join(name for name, _ in uses[key])}.",
            special.get(key) or _input([each for _, each in uses[key]]),
        )
        for key in sorted(uses)
    }


def _input(inputs: list[Input]) -> Schema:
    if choices := [choice for each in inputs for choice in each.choices]:
        return _words(dict.fromkeys(choices))
    if all(each.kind in ("matrix", "simplex") for each in inputs):
        return {"type": ["array", "null"], "items": _NUMBERS}
    are_lists = {each.kind in ("interval", "vector", "triple") for each in inputs}
    if inputs[0].key == "interval":
        return {"anyOf": [_NUMBERS, {"const": "any"}]}
    if len(are_lists) > 1:
        return {"anyOf": [_NUMBER, _NUMBERS]}
    return _NUMBERS if are_lists.pop() else _NUMBER


def _search() -> Schema:
    inputs = {key: value for key, value in _inputs({}).items() if key != "search"}
    return _keys({"method": _words(METHODS), "stop": _stop(), **inputs})


def _stop() -> Schema:
    return _keys(dict.fromkeys(STOP_RULES, _NUMBER))


def _about(description: str, schema: Schema) -> Schema:
    return {"description": description, **schema}


def _keys(properties: Mapping[str, Schema]) -> Schema:
    return {"type": ["object", "null"], "properties": properties, "additionalProperties": False}


def _map(values: Schema) -> Schema:
    return {"type": ["object", "null"], "additionalProperties": values}


def _words(words: Iterable[str]) -> Schema:
    return {"enum": [*words, None]}
