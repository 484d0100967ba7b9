"""One exercise of a spec: all the problems that its parameters can make."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

from ...files.errors import located
from ...files.translation import ENGLISH, Locale
from ...files.yaml_file import Keyed, place_of
from ...reference import InputError, Problem, Trace
from ...reference.expressions import Node, to_python
from ...reference.problems.loading import loader_for
from ...reference.problems.plugins import Plugins
from ..fairness import Flaw
from .blanks import filled, names_in
from .formulas import read_formula
from .parameters import Parameters
from .prompts import fill_prompt
from .requirements import Condition
from .trace_facts import RESULTS, fact
from .variant import MARKING_KEYS, Variant, variant_code

Values = Mapping[str, Node | str]


class Comparison(NamedTuple):
    """A part that has no table. Its questions stand below that of the part before it."""

    part: str
    words: tuple[str, ...]
    own: str
    """The letter of the part that holds it."""
    others: Mapping[str, "Family"]


@dataclass(frozen=True)
class Family:
    """Made by `load_spec`."""

    id: str
    title: str
    points: float
    parameters: Parameters
    blanks: Keyed
    """The keys of the problem, with the line of every key of the exercise."""
    variables: tuple[str, ...]
    conditions: Mapping[str, Condition]
    """By their text in `require`."""
    prompt: str
    rows: Literal["same"] | tuple[int, ...]
    """The table lengths allowed. Empty allows any."""
    source: Mapping[str, Any]
    """The keys that set the task, as plain data."""
    file: str = ""
    line: int = 0
    plugins: Plugins = ()
    """All that its spec needs."""
    locale: Locale = ENGLISH
    parts: tuple["Family", ...] = ()
    """Every part of its exercise, itself too, if they share one draw."""
    comparison: Comparison | None = None
    _markings: dict[str, Any] = field(default_factory=dict, init=False, compare=False, repr=False)
    """Each marking as it has been read: mostly one serves the whole class."""

    def place(self, key: str) -> str:
        return place_of(self.blanks, key)

    def error(self, error: InputError) -> InputError:
        return in_exercise(error, self.id, self.file, self.line)

    @cached_property
    def aimed(self) -> bool:
        """Whether `require` says where the method should end."""
        results = {*RESULTS, *self.variables} - {"fx", *self.parameters.options}
        return any(condition.names & results for condition in self.conditions.values())

    def unmet(self, values: Values, trace: Trace | None = None) -> Flaw | None:
        """The first condition that fails: on the parameters, or with a trace, on that."""
        for text, condition in self.conditions.items():
            wanted = sorted(condition.names - values.keys())
            if bool(wanted) != (trace is not None):
                continue
            known = _trees(values)
            for name in wanted:
                if trace is None or (value := fact(trace, name)) is None:
                    remedy = "Name a parameter, or a value that this method's table has."
                    return Flaw("require", f"the run has no {name}", remedy, self.place("require"))
                known[name] = value
            with located(place=self.place("require")):
                holds = condition.holds(known)
            if not holds:
                remedy = "Loosen the condition, or change the parameters' ranges."
                return Flaw("require", f"`{text}` does not hold", remedy, self.place("require"))
        return None

    def problem(self, values: Values) -> Problem:
        keys = filled(self.blanks, _trees(values))
        if self.comparison:
            part, words, own, families = self.comparison
            others = [
                {"part": name, "exercise": its.id, "problem": _task(its.problem(values).definition)}
                for name, its in families.items()
            ]
            keys["rivals"] = {"part": part, "compare": list(words), "own": own, "others": others}
        return loader_for(self.plugins)(keys)

    def with_digits(self, key: str, count: int) -> "Family":
        blanks = Keyed({**self.blanks, "decimals": None, "significant": None, key: count})
        parts = tuple(part.with_digits(key, count) for part in self.parts)
        return replace(self, blanks=blanks, parts=parts)

    def variant(self, values: Values, problem: Problem) -> Variant:
        task = _task(given := problem.definition)
        # In the order that `revised` gives, so that a second run rewrites no line of the record.
        definition = task | {key: given[key] for key in MARKING_KEYS if key in given}
        params = {n: v if isinstance(v, str) else to_python(v) for n, v in sorted(values.items())}
        heading = self.id, self.title, self.points, variant_code(task)
        prompt = self._prompt(values, problem)
        return Variant(*heading, definition, prompt, params, self.plugins, self.locale)

    def revised(self, variant: Variant, is_reworded: bool) -> Variant:
        """An issued variant under this family's marking and title and, if asked, its prompt."""
        try:
            definition = _task(variant.definition) | self._marking(variant)
        except InputError as error:
            raise self.error(error) from None
        variant = replace(
            variant,
            title=self.title,
            points=self.points,
            definition=definition,
            plugins=self.plugins,
            locale=self.locale,
        )
        if is_reworded:
            return replace(variant, prompt=self._prompt(self._values(variant), variant.problem))
        return variant

    def _prompt(self, values: Values, problem: Problem) -> str:
        try:
            return self.prompt and fill_prompt(self.prompt, values, problem)
        except InputError as error:
            raise self.error(error.at(place=self.place("prompt"))) from None

    def _values(self, variant: Variant) -> Values:
        words = self.parameters.words
        return {
            name: text if name in words else read_formula(text, self.variables)
            for name, text in variant.params.items()
        }

    def _marking(self, variant: Variant) -> dict[str, Any]:
        marking = {k: self.blanks[k] for k in MARKING_KEYS if self.blanks.get(k) is not None}
        trees = _trees(self._values(variant)) if any(names_in(marking)) else {}
        marking = {key: filled(value, trees) for key, value in marking.items()}
        if (known := repr(marking)) not in self._markings:
            lines = {key: line for key, line in self.blanks.lines.items() if key in marking}
            keys = Keyed(_task(variant.definition) | marking, lines)
            read = loader_for(self.plugins)(keys).definition
            self._markings[known] = {key: read[key] for key in marking}
        return self._markings[known]


def in_exercise(error: InputError, id: str, file: str, line: int) -> InputError:
    """The error with the exercise's name, and its first line if no other is known."""
    place = error.place
    if line and not place.startswith("line"):
        place = f"line {line}, {place}".rstrip(", ")
    return InputError(error.cause, error.remedy, file, f"exercise {id}, {place}".rstrip(", "))


def _task(definition: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in definition.items() if key not in MARKING_KEYS}


def _trees(values: Values) -> dict[str, Node]:
    return {name: value for name, value in values.items() if isinstance(value, Node)}
