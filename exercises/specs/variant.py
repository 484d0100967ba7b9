"""One student's problem for one exercise, and what the variants of an exercise share."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from ...files.translation import ENGLISH, Locale
from ...reference import Problem
from ...reference.problems.loading import loader_for
from ...reference.problems.plugins import Plugins

DEFAULT_POINTS = 10

MARKING_KEYS = ("tolerance", "rubric", "reveal")
"""The keys of a problem that may change after it is issued, because the task does not."""


@dataclass(frozen=True, slots=True)
class Exercise:
    """What the variants of one exercise share."""

    id: str
    title: str = ""
    points: float = DEFAULT_POINTS
    source: Mapping[str, Any] = field(default_factory=dict, compare=False)
    """The spec's keys that set the task, by which a later edit is noticed."""
    rows: tuple[int, ...] = ()
    """The table lengths that the class was given, and so a late joiner. Empty allows any."""


@dataclass(frozen=True, slots=True)
class Variant:
    """One student's problem for one exercise. Students with the same draw share the object."""

    exercise: str
    title: str
    points: float
    code: str
    """A short stamp for the answer sheet. A change of marking leaves it alone."""
    definition: Mapping[str, Any]
    """The keys of a problem file, with the parameters filled in."""
    prompt: str = ""
    """The author's Markdown with the parameters filled in, if there is any."""
    params: Mapping[str, str] = field(default_factory=dict)
    plugins: Plugins = ()
    """All that its release needs."""
    locale: Locale = ENGLISH

    @property
    def own_title(self) -> str:
        """Empty where the id stands in for a title."""
        return "" if self.title == self.exercise else self.title

    @property
    def is_program(self) -> bool:
        return self.definition.get("submit") == "code"

    @property
    def problem(self) -> Problem:
        return _problem(json.dumps(self.definition), self.plugins)


def variant_code(task: object) -> str:
    """Six characters for any JSON value, which no spreadsheet takes for a number or a date."""
    letters, digits = "bcdfghjkmnpqrstvwxz", "23456789"
    number = int.from_bytes(hashlib.sha256(json.dumps(task, sort_keys=True).encode()).digest())
    code = ""
    for alphabet in (letters, *[letters + digits] * 5):
        number, index = divmod(number, len(alphabet))
        code += alphabet[index]
    return code


# A bounded cache, where one problem kept on each variant would fill the memory in a large class.
@lru_cache(maxsize=256)
def _problem(definition: str, plugins: Plugins) -> Problem:
    return loader_for(plugins)(json.loads(definition))
