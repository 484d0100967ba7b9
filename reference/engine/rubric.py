"""The keys of a problem that say how it is marked."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from ..expressions import constant
from ..fields import Fields

TOLERANCE_KEYS = ("absolute", "relative", "significant", "significant_figures")
SHARES = ("wrong_rule_cap", "no_work_cap", "miscopy_cost", "economy", "robustness", "comparison")
RUBRIC_KEYS = ("credits", "weights", "follow_through", "absent_columns", "conventions", *SHARES)
CONVENTIONS = ("handout", "any")
LANGUAGES = ("python", "octave", "c", "cpp", "java")
ABSENT_COLUMNS = ("missing", "implied")
CREDITS = {"correct": 1.0, "carried": 1.0, "imprecise": 0.5}
CREDITS |= {"wrong": 0.0, "missing": 0.0, "unreadable": 0.0}


@dataclass(frozen=True)
class Tolerance:
    """How far a cell may be off. The widest of those given applies."""

    absolute: Decimal | None = None
    relative: Decimal | None = None
    significant: int | None = None
    columns: Mapping[str, "Tolerance"] = field(default_factory=dict)

    def unit(self, column: str, value: Decimal) -> Decimal | None:
        """The tolerance round `value`, or None for the default of one in the last decimal."""
        if column in self.columns:
            return self.columns[column].unit(column, value)
        if not (self.absolute or self.relative or self.significant):
            return None
        units = [self.absolute] if self.absolute else []
        if self.relative:
            units.append(self.relative * abs(value))
        if self.significant and value:
            units.append(Decimal(1).scaleb(value.adjusted() + 1 - self.significant))
        return max(units, default=None)


@dataclass(frozen=True)
class Rubric:
    credits: Mapping[str, float] = field(default_factory=lambda: CREDITS)
    """For each verdict, the share of a cell's weight that it earns."""
    weights: Mapping[str, float] = field(default_factory=dict)
    """For a column's cells or for a question. Any other weighs 1."""
    follow_through: bool = True
    wrong_rule_cap: float = 0.6
    no_work_cap: float = 0.25
    economy: float = 0.0
    """The share of a program's mark for not evaluating a point twice."""
    robustness: float = 0.0
    """The share of a program's mark for special inputs."""
    absent_columns: str = "missing"
    """With `implied`, a column that a table lacks earns the cells that later ones prove."""
    miscopy_cost: float = 0.15
    """What is taken off for sound work on a function or a start that was copied wrongly."""
    conventions: str = "handout"
    """With `any`, a program may follow another book's sound convention."""
    comparison: float = 0.0
    """The share of the mark for comparing this part with earlier ones."""


@dataclass(frozen=True)
class Program:
    """How a submitted program is called. None leaves it to the method."""

    function: str | None = None
    arguments: tuple[str, ...] | None = None
    forbid: tuple[str, ...] | None = None
    languages: tuple[str, ...] = ("python",)


def read_tolerance(fields: Fields, key: str, columns: Collection[str]) -> Tolerance:
    if not isinstance(fields.mapping[key], Mapping):
        return Tolerance(constant(fields.positive(key)))
    inner = fields.inner(key, "")
    inner.allow([*TOLERANCE_KEYS, *columns, *(["columns"] if columns else [])])
    sizes = [constant(inner.positive(k)) if k in inner else None for k in TOLERANCE_KEYS[:2]]
    figures = [inner.count(k, 1, 20) for k in TOLERANCE_KEYS[2:] if k in inner]
    own = {column: read_tolerance(inner, column, ()) for column in columns if column in inner}
    if "columns" in inner:
        listed = inner.inner("columns", "{f1: 0.01}")
        listed.allow(columns)
        own |= {c: read_tolerance(listed, c, ()) for c in columns if c in listed}
    return Tolerance(sizes[0], sizes[1], min(figures, default=None), own)


def read_rubric(fields: Fields, parts: Collection[str]) -> Rubric:
    inner = fields.inner("rubric", "{follow_through: false}")
    inner.allow(RUBRIC_KEYS)
    settings: dict[str, Any] = {k: float(inner.between(k, 0, 1)) for k in SHARES if k in inner}
    if settings.get("economy", 0) + settings.get("robustness", 0) > 1:
        raise inner.error("economy", "economy and robustness add up to over 1", "Lower one.")
    if "follow_through" in inner:
        settings["follow_through"] = inner.flag("follow_through")
    choices = {"absent_columns": ABSENT_COLUMNS, "conventions": CONVENTIONS}
    settings |= {key: inner.choice(key, words) for key, words in choices.items() if key in inner}
    if "credits" in inner:
        credits = inner.inner("credits", "{carried: 0.5}")
        credits.allow([verdict for verdict in CREDITS if verdict != "correct"])
        given = {verdict: float(credits.between(verdict, 0, 1)) for verdict in credits.mapping}
        settings["credits"] = CREDITS | given
    if "weights" in inner:
        weights = inner.inner("weights", "{x1: 2}")
        weights.allow(parts)
        settings["weights"] = {p: float(weights.between(p, 0, 1000)) for p in weights.mapping}
        if not any(settings["weights"].get(part, 1) for part in parts):
            raise inner.error("weights", "every weight is zero", "Give some column a weight.")
    return Rubric(**settings)


def read_program(fields: Fields) -> Program:
    function = fields.text("function") if "function" in fields else None
    arguments = fields.texts("arguments") if "arguments" in fields else None
    for key, names in (("function", [function] if function else []), ("arguments", arguments)):
        if bad := [name for name in names or () if not name.isidentifier()]:
            raise fields.error(key, f"'{bad[0]}' is not a Python name", "Use letters and digits.")
    forbid = fields.texts("forbid") if "forbid" in fields else None
    return Program(function, arguments, forbid, _languages(fields))


def language_name(written: str) -> str:
    return {"matlab": "octave", "c++": "cpp"}.get(written.lower(), written.lower())


def _languages(fields: Fields) -> tuple[str, ...]:
    if "language" not in fields:
        return Program.languages
    is_list = isinstance(fields.mapping["language"], list | tuple)
    written = fields.texts("language") if is_list else (fields.text("language"),)
    names = [language_name(name) for name in written]
    remedy = f"Use one of {', '.join(LANGUAGES)}, or a list of them."
    if unknown := [name for name in names if name not in LANGUAGES]:
        raise fields.error("language", f"programs in '{unknown[0]}' cannot be marked", remedy)
    if not names:
        raise fields.error("language", "the list is empty", remedy)
    if fields.mapping.get("submit") != "code":
        raise fields.error("language", "only a program has a language", "Add `submit: code`.")
    return tuple(dict.fromkeys(names))
