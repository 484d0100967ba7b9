"""The table that an exercise asks for, as far as a reader needs to know it."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from itertools import product
from typing import NamedTuple

from ...reference import Problem
from ...reference.engine.notation import ERRORS, PER_CENT
from ..judging import exact_for, follow, judge
from ..marks import Marks, Verdict
from ..work import Entry, Place, Work
from .text import vocabulary
from .text.titles import Title, read_title, spelling, stems

WORD = "kind"
ENDS = ("a", "b")

_TELLING, _MOST_EFFORT = 5, 3000
_VALUE_KEY = re.compile(r"(d2|d)?f_?([1-9mabxu]|plus|minus)")


class Value(NamedTuple):
    """What a column of function values holds."""

    order: int
    point: str
    probe: str


class Target:
    """Its columns' keys say what they are: f2 is f at x2, and dfa is f' at a."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.keys: tuple[str, ...] = tuple(problem.columns)
        self.values = {key: value for key in self.keys if (value := _value(key))}
        self.points = [key for key in self.keys if key not in (*self.values, *ERRORS, WORD)]
        self.has_bracket = set(ENDS) <= set(self.keys) and "step" not in self.keys
        self.is_unordered = WORD in self.keys
        self.is_sequence = self.points == ["x"] and not self.is_unordered
        order = ("a", "x1", "xm", "x", "x2", "b") if self.has_bracket else ("x1", "x2", "x3")
        self.in_order = [key for key in order if key in self.keys and "step" not in self.keys]
        """The points that stand from left to right in every row."""
        self.gradient = [k for k in self.keys if "step" in self.keys and re.fullmatch(r"g\d", k)]
        self._effort = 0
        self._followed: dict[object, Mapping[Place, Verdict]] = {}
        method = problem.worked.method
        self.method, self.slides = method.name, method.slides
        self.vectors = method.vectors(problem.worked)
        self.has_stages = not self.is_sequence and (
            method.several_variables or method.start_rows > 0
        )
        """Whether a row holds an iterate, beside the work that leads from one to the next."""
        own = set(method.point(problem.worked)) if self.has_stages else ()
        self.iterates = [key for key in self.points if key in own] or self.points
        self.coordinates = () if method.variables else problem.worked.variables
        """The columns that make up one point. An initial value problem has none."""

    @cached_property
    def _names(self) -> dict[bool, dict[str, str]]:
        """Keys by their titles, with and without the handout's labels."""
        plain = {spelling(key): key for key in self.keys}
        labels = {spelling(self.problem.titles[key]): key for key in self.keys}
        return {False: plain, True: plain | labels}

    @cached_property
    def _by_symbol(self) -> dict[str, str]:
        """In several variables, y_n is the column y, f(B) is the handout's f(B) and df/dy is g2."""
        if not self.problem.worked.method.several_variables:
            return {}
        slopes = {
            f"df/d{name}": f"g{n}"
            for n, own in enumerate(self.coordinates, 1)
            for name, key in (*self._by_position.items(), (own, own))
            if key == own and f"g{n}" in self.keys
        }
        symbol = self.problem.notation.symbol
        own = () if self.gradient else self.keys
        return slopes | {spelling(text): key for key in own for text in (key, symbol(key))}

    def uses_labels(self, titles: Iterable[str]) -> bool:
        """Whether a table has the handout's notation, in which x_1 may be what others call x2."""
        return {spelling(self.problem.titles[k]) for k in self.points} <= set(map(spelling, titles))

    @property
    def heading(self) -> str:
        """The answer sheet's titles, for a message."""
        return ", ".join(("k", *self.problem.titles.values()))

    def named(self, title: str, by_labels: bool = True) -> str | None:
        """The column that has this very title on the answer sheet."""
        word = spelling(title)
        if key := self._names[by_labels].get(word):
            return key
        # A label that is no numbered point cannot belong to another book's numbering.
        if not re.search(r"\d", word) and (key := self._names[True].get(word)):
            return key
        errors = [key for key in self.keys if key in ERRORS]
        if len(errors) == 1 and re.fullmatch(vocabulary.ANY_ERROR, word):
            return errors[0]
        if key := self._by_symbol.get(word) or self._by_symbol.get(_uncounted(word)):
            return key
        others = vocabulary.SYNONYMS
        return next((k for k in self.keys if k in others and re.fullmatch(others[k], word)), None)

    def title(self, text: str) -> Title:
        """What a title says here. Where `y` is a column, `y_(n+1)` and `y (Euler)` hint at it."""
        title, word = read_title(text), spelling(text)
        if not self.has_stages or title.kind in ("index", "extra", "exact") or self.named(text):
            return title
        plain = re.sub(r"(?<=.)\(?(?:approx|aprox|num)\w*\)?$", "", word)
        for stem, shift in (*stems(word), (plain, None)):
            if (key := self.named(stem) or self._by_position.get(stem)) in self.points:
                return Title("point", stem, shift, (key or "",))
        is_iterate = title.function == "y" and (title.order, title.probe) == (0, "")
        return replace(title, kind="point", name=word, hints=()) if is_iterate else title

    @cached_property
    def _by_position(self) -> dict[str, str]:
        """Whatever the variables are called, people write x, y, z or x1, x2, x3.

        In an initial value problem, many books call the estimate w.
        """
        if self.has_stages and not self.coordinates and "w" not in self.keys:
            return {"w": self.problem.worked.variables[-1]}
        keys = self.coordinates if len(self.coordinates) > 1 else ()
        return {
            name: key
            for n, key in enumerate(keys, 1)
            for name in (f"x{n}", f"x({n})", *"xyz"[n - 1 : n])
        }

    def counted_from_one(self, titles: Sequence[str]) -> Sequence[str]:
        """Programs call the coordinates x[0], x[1], x[2]."""
        found = [re.fullmatch(r"x\(?(\d)\)?", spelling(title)) for title in titles]
        numbers = sorted(int(each[1]) for each in found if each)
        if len(numbers) < 2 or numbers != list(range(len(self.coordinates))):
            return titles
        return [f"x[{int(n[1]) + 1}]" if n else t for n, t in zip(found, titles, strict=True)]

    def exact_beside(self, titles: Iterable[str]) -> str | None:
        """The key whose title stands for the solution, where the estimate is called w."""
        has_w = any(stem == "w" for title in titles for stem, _ in stems(spelling(title)))
        return self._by_position.get("w") if has_w else None

    def in_units(self, key: str | None, entry: Entry) -> Entry:
        """In a column of per cents, 6.7% is 6.7."""
        is_share = key in PER_CENT or (key is None and not set(PER_CENT).isdisjoint(self.keys))
        if is_share and entry.value is not None and entry.text.rstrip(" $*").endswith("%"):
            return Entry(entry.text, entry.value.scaleb(2), entry.unit.scaleb(2))
        return entry

    def entries_under(self, title: str, size: int) -> list[str]:
        """The answer sheet's titles for the vector or matrix that stands in one column."""
        word = spelling(title)
        for (stem, shift), (pattern, keys) in product(stems(word), self.vectors.items()):
            if len(keys) == size and re.fullmatch(pattern, stem):
                titles = (at_row(self.problem.titles.get(key, ""), shift) for key in keys)
                # A symmetric matrix shows an entry twice, and the second tells nothing new.
                return [
                    "check" if key in keys[:n] else t
                    for n, (key, t) in enumerate(zip(keys, titles, strict=True))
                ]
        return []

    def is_title(self, text: str) -> bool:
        return bool(self.named(text)) or self.title(text).kind != "unknown"

    def shifts(self, key: str) -> tuple[int, ...]:
        """The neighbouring rows whose cell in this column a book may print beside a row's own."""
        if self.is_sequence or key in ERRORS:
            return (0, 1, -1)
        if self.has_bracket:
            return (0, 1)
        return (0, 1, -1)[: 2 + (key in self.points)] if self.has_stages else (0,)

    @cached_property
    def exact(self) -> Mapping[Place, float]:
        return {place: float(value) for place, value in exact_for(self.problem).values.items()}

    @cached_property
    def given(self) -> Mapping[Place, float]:
        given = exact_for(self.problem).trace.given
        return {place: float(value) for place, value in given.items()}

    @cached_property
    def new_points(self) -> list[Place]:
        """Where each point at which f is needed first stands."""
        first: dict[float, Place] = {}
        points = {value.point for value in self.values.values()}
        for place, value in sorted(self.exact.items(), key=lambda item: item[0][0]):
            if place[1] in points:
                first.setdefault(float(f"{value:.14g}"), place)
        return [place for place in first.values() if place not in self.given]

    @cached_property
    def answer(self) -> float | None:
        """The final x, if it is asked for and is one number."""
        is_asked = any(question.name == "answer" for question in self.problem.ask)
        x = exact_for(self.problem).trace.result.get("x") if is_asked else None
        return float(x) if isinstance(x, Decimal) else None

    @cached_property
    def opening(self) -> list[float]:
        return [value for (row, _), value in self.exact.items() if row == 1]

    @property
    def length(self) -> int:
        return exact_for(self.problem).length

    def is_at_an_end(self, entry: Entry | None) -> bool:
        """Whether this is f at an end of the first bracket, which nobody was asked for."""
        return entry is not None and any(self.nearness(x, entry) == 1 for x in self._end_values)

    @cached_property
    def _end_values(self) -> list[float]:
        functions = self.problem.worked.functions
        ends = [Decimal(x) for x in self.given.values() if self.has_bracket]
        found = (
            functions.at(name, x)
            for name in ("f", "g")[: 2 - self.problem.worked.method.compares]
            for x in ends
        )
        values = [float(value) for value in found if value is not None]
        near = 0.011 + 10.0**-self.problem.decimals
        return [value for value in values if all(abs(value - x) > near for x in self.opening)]

    def follow(self, cells: Mapping[Place, Entry], last_row: int = 0) -> Mapping[Place, Verdict]:
        """The verdicts on some cells. Many proposals and readings come to the same ones."""
        key = frozenset(cells.items()), last_row
        if key not in self._followed:
            self._effort += len(cells)
            self._followed[key] = follow(self.problem, Work(cells), last_row)
        return self._followed[key]

    def as_miscopied(self, cells: Mapping[Place, Entry]) -> Marks | None:
        """The marks of some cells, if they are surely work on a problem that was copied wrongly."""
        marks = judge(self.problem, Work(cells))
        # Any first row may pass for a miscopied start, though not with confidence.
        return marks if marks.is_a_miscopy and not marks.attention else None

    @property
    def is_spent(self) -> bool:
        """Whether so many cells have been followed that the search had better be brief."""
        return self._effort > _MOST_EFFORT

    def closeness(self, place: Place, entry: Entry) -> float:
        """1 for the trace's value as anyone might round it, a half for one near it, else 0."""
        exact = self.exact.get(place)
        return 0 if exact is None else self.nearness(exact, entry)

    def finds(self, entry: Entry, keys: Collection[str] = ()) -> list[Place]:
        """The asked places, in some columns or in any, at which the trace has this number."""
        if entry.value is None:
            return []
        value, reach = float(entry.value), 1.5 * self._unit(entry)
        start = bisect_left(self._sorted, (value - reach,))
        end = bisect_left(self._sorted, (value + reach,), start)
        return [place for _, place in self._sorted[start:end] if not keys or place[1] in keys]

    def resembles(
        self, keys: Collection[str], entries: Sequence[Entry | None], share: float = 0.5
    ) -> bool:
        """Whether these are, in whatever rows, largely the trace's numbers in these columns."""
        # Later rows tell little: there all points are alike, and all values near zero.
        filled = [entry for entry in entries if entry and entry.value][: min(self.length, _TELLING)]
        starts = [value for (_, column), value in self.given.items() if column in keys]
        found = [e for e in filled if self.finds(e, keys) and abs(e.value or 0) > 5 * self._unit(e)]
        given = [e for e in filled if any(self.nearness(x, e) == 1 for x in starts)]
        return (
            bool(found)
            and len({e.value for e in (*found, *given)}) > 1
            and len({*found, *given}) >= share * len({*filled})
        )

    @cached_property
    def _sorted(self) -> list[tuple[float, Place]]:
        return sorted((v, place) for place, v in self.exact.items() if place not in self.given)

    def _unit(self, entry: Entry) -> float:
        return max(min(float(entry.unit), 0.01), 10.0**-self.problem.decimals)

    def nearness(self, exact: float, entry: Entry) -> float:
        if entry.value is None:
            return 0
        gap = abs(float(entry.value) - exact)
        unit = self._unit(entry)
        if gap <= 1.5 * unit:
            return 1
        return 0.5 * (gap <= 4 * unit + 0.003 * abs(exact))


def at_row(title: str, shift: int | None) -> str:
    """A title for the cells of a neighbouring row."""
    return f"{title}^(k{shift:+})" if shift and title else title


def _uncounted(word: str) -> str:
    return re.sub(r"(?<=.)(?:[kmni]|\([kmni]\))$", "", word)


def _value(key: str) -> Value | None:
    if not (found := _VALUE_KEY.fullmatch(key)):
        return None
    order, at = (None, "d", "d2").index(found[1]), found[2]
    if at in ("plus", "minus"):
        return Value(order, "x", at)
    return Value(order, at if at in "abxu" else f"x{at}", "")
