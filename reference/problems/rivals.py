"""The key `rivals`, in which a spec's comparison carries the other parts that it is about."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ...files.errors import InputError
from ..analysis.ranking import COMPARISONS, can_compare, parts_of
from ..engine import Problem, Question
from ..engine.problem import Rival, Rivals
from ..fields import Fields


def with_rivals(
    fields: Fields, problem: Problem, load: Callable[[Mapping[str, Any]], Problem]
) -> Problem:
    if "rivals" not in fields:
        return problem
    given = fields.plain["rivals"] = fields.mapping["rivals"]
    try:
        others = [Rival(o["part"], o["exercise"], load(o["problem"])) for o in given["others"]]
        rivals = Rivals(given["part"], given["own"], tuple(others))
        asked = {word: Question(COMPARISONS[word]) for word in given["compare"]}
    except (KeyError, TypeError):
        remedy = "Remove it, and give the exercise a part with `compare`."
        raise fields.error("rivals", "'rivals' is not as `generate` writes it", remedy) from None
    problem = replace(problem, rivals=rivals, ask=(*problem.ask, *asked.values()))
    for word, question in asked.items():
        for part in parts_of(problem).values():
            if not can_compare(part, question.name):
                cause = f"part {rivals.part} cannot compare the {word} of {part.method.name}"
                raise InputError(cause, f"Remove `{word}` from `compare`.")
    return problem
