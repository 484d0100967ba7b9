"""An exercise in parts: each is an exercise, and they share the outer keys and one draw."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import Any

from ...files.yaml_file import Keyed
from ...reference import InputError, Method
from ...reference.analysis.ranking import COMPARISONS
from ...reference.fields import Fields, as_word
from .family import Comparison, Family
from .family_reading import read_points
from .parameters import Parameters

MAX_PARTS = 12

_LETTERS = "abcdefghijkl"
_OUTER_ONLY = ("params", "parts", "use")
_WORDS_ALONE = {"id", "title", "prompt", "points"}
_COMPARE = "write `compare: iterations`, or `evaluations` or `error`, or a list of them"


def parts_of(keys: Keyed) -> list[tuple[str, Keyed]]:
    """Each part's own id and keys."""
    fields, listed = Fields(keys), keys["parts"]
    if not isinstance(listed, list) or not listed or not all(isinstance(p, Keyed) for p in listed):
        remedy = "Start each with a dash, as in `- {id: a, method: bisection}`."
        raise fields.error("parts", "the parts are not a list of keys", remedy)
    if len(listed) > MAX_PARTS:
        raise fields.error("parts", f"there are more than {MAX_PARTS} parts", "Split the exercise.")
    for part in listed:
        for key in part.keys() & _OUTER_ONLY:
            raise Fields(part).error(key, f"a part takes no '{key}'", "Move it beside `parts`.")
    ids = (Fields(p).text("id") if p.get("id") is not None else "" for p in listed)
    return [(id or letter, part) for id, letter, part in zip(ids, _LETTERS, listed, strict=False)]


def part_id(outer: str, own: str) -> str:
    """q1a, but tank-a and q1-2."""
    return outer + "-" * (not outer[-1].isdigit() or own[:1].isdigit()) + own


def inherited(outer: Keyed, part: Keyed, is_first: bool, methods: Mapping[str, Method]) -> Keyed:
    """The outer keys that bear on this part. The story is told once, above the first."""
    name = as_word(str(part.get("method") or outer.get("method")))
    method = next((m for m in methods.values() if name in (m.name, *m.aliases)), None)
    # Words alone would otherwise set the outer method's table once more.
    is_prose = not is_first and "prompt" in part and part.keys() <= _WORDS_ALONE
    if is_prose or (not method and name in ("none", "compare")):
        remedy = f"Give it a `method`, or to compare the parts before it {_COMPARE}."
        raise InputError(
            "this part has no method", remedy, place=f"line {min(part.lines.values(), default=0)}"
        )
    foreign = {"f", "g", *(each.key for m in methods.values() for each in m.inputs)}
    foreign -= {method.function_key, *(each.key for each in method.inputs)} if method else foreign
    if method and part.keys() & method.one_of:
        foreign |= set(method.one_of)
    if "any" not in map(str, ({**outer, **part}[k] for k in {**outer, **part} if k not in foreign)):
        foreign.add("within")
    left_out = {"id", "parts", *foreign, *["prompt"] * (not is_first)}
    keys = {key: value for key, value in outer.items() if key not in left_out}
    return Keyed(keys, {key: line for key, line in outer.lines.items() if key in keys})


def joined_prompt(outer: Mapping[str, Any], part: Mapping[str, Any]) -> str | None:
    texts = [keys["prompt"] for keys in (outer, part) if keys.get("prompt") is not None]
    return "\n\n".join(str(text).strip() for text in texts) or None


def with_comparison(earlier: Mapping[str, Family], own: str, part: Keyed) -> Family:
    """The last of the earlier parts, which takes on the comparison's questions and its points."""
    fields = Fields(part)
    for key in part.keys() - {"id", "compare", "points"}:
        remedy = "The handout words its questions. Keep `id`, `compare` and `points` alone."
        raise fields.error(key, f"a comparison takes no '{key}'", remedy)
    is_worded = isinstance(part["compare"], str | list)
    words = tuple(dict.fromkeys(map(as_word, fields.texts("compare")))) if is_worded else ()
    if not words or not set(words) <= COMPARISONS.keys():
        raise fields.error("compare", "this cannot be compared", f"Instead {_COMPARE}.")
    if len(earlier) < 2:
        raise fields.error("compare", "there is nothing to compare", "Put two parts before it.")
    *others, last = earlier
    host = earlier[last]
    if host.comparison:
        raise fields.error("compare", "two comparisons follow each other", "List both in one.")
    if host.blanks.get("submit") == "code":
        remedy = "It is answered below a table, so put a part with a table just before it."
        raise fields.error("compare", "a comparison cannot follow a program", remedy)
    points = read_points(fields, "points") if "points" in fields else len(words)
    blanks = copy(host.blanks)
    rubric = blanks["rubric"] = copy(blanks.get("rubric") or Keyed())
    if isinstance(rubric, Keyed):
        rubric["comparison"] = f"{points}/{host.points + points or 1}"
    rivals = {name: replace(earlier[name], comparison=None) for name in others}
    return replace(
        host,
        points=host.points + points,
        blanks=blanks,
        source={**host.source, "compare": [own, *words]},
        comparison=Comparison(own, words, last, rivals),
    )


def together(families: Sequence[Family]) -> list[Family]:
    """The parts, each with every parameter that any of them uses, and knowing the others."""
    options = {name: own for each in families for name, own in each.parameters.options.items()}
    alone = tuple(replace(each, parameters=Parameters(options)) for each in families)
    return [replace(each, parts=alone) for each in alone]
