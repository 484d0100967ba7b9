"""What a number in a student's table may stand for."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal
from operator import attrgetter

from ....reference.engine.formula import Formula
from ...work import Entry, Place

ZERO = Decimal(0)
_TAINTED, _VOID, _TRIVIAL = map(attrgetter, ("tainted", "void", "trivial"))
_CONSTANT_DIGITS = (3, 4, 5, 6)


@dataclass(slots=True, eq=False)
class Meaning:
    """One value that the student may have gone on with."""

    face: Decimal
    """As written, or as it follows from what was written."""
    best: Decimal
    """With the digits that a calculator would have held."""
    unit: Decimal = ZERO
    """How far rounding may have moved it."""
    coarse: Decimal = ZERO
    """The larger unit of a cell that has too few digits."""
    source: "Route | None" = None
    unwritten: int = 0
    """The number of steps since a value that stands in the table."""
    tainted: bool = False
    """Whether a wrong cell feeds it."""
    wrong: bool = False
    void: bool = False
    """Whether it makes the task trivial or meaningless, so that nothing is carried from it."""
    trivial: bool = False
    """Whether it is void for good. After a stray point, the next bracket is real work again."""
    is_evaluation: bool = False
    """Set for side work only."""
    stands_for: Place | None = None
    """Set for the wrong value that the student is thought to have had for this side work."""
    reach: dict[tuple[int, bool, bool], tuple[Decimal, Decimal]] = field(default_factory=dict)


@dataclass(slots=True, eq=False)
class Route:
    """A formula, with one reading for each of its names."""

    formula: Formula
    readings: Sequence[Meaning]

    @property
    def tainted(self) -> bool:
        return any(map(_TAINTED, self.readings))

    @property
    def void(self) -> bool:
        return any(map(_VOID, self.readings))

    @property
    def trivial(self) -> bool:
        return any(map(_TRIVIAL, self.readings))

    @property
    def has_wrong_cell(self) -> bool:
        return any(reading.wrong for reading in self.readings)


@dataclass(slots=True, eq=False)
class Number:
    """The token that a method gets from a student's sheet.

    A wrong cell has two readings or more, because the student may have gone on from what they
    wrote or from what they meant to write. A constant has one for each way of rounding it.
    """

    readings: Sequence[Meaning]
    place: Place | None = None
    entry: Entry | None = None
    is_constant: bool = False
    is_copy: bool = False
    is_given: bool = False
    made_from: Sequence["Number"] = ()
    """The numbers behind one that is not written."""
    rests_on_f: bool = False
    """Whether it is not written, and cannot be had without working out the function."""
    is_astray: bool = False

    @property
    def first(self) -> Meaning:
        return self.readings[0]


def routes(formula: Formula, inputs: Mapping[str, Number]) -> Iterator[Route]:
    """The formula on the first readings, with each cell read another way, and with all of them."""
    numbers, first, doubtful = [], [], []
    for n, name in enumerate(formula.names):
        numbers.append(number := inputs[name])
        first.append(number.readings[0])
        if len(number.readings) > 1 and not number.is_constant:
            doubtful.append(n)
    yield Route(formula, first)
    for n in doubtful:
        for reading in numbers[n].readings[1:]:
            yield Route(formula, [*first[:n], reading, *first[n + 1 :]])
    if len(doubtful) > 1:
        second = [x.readings[n in doubtful] for n, x in enumerate(numbers)]
        # From the cells as written, with the side work done anew.
        anew = [x.readings[-(n in doubtful and not x.entry)] for n, x in enumerate(numbers)]
        if anew not in (first, second):
            yield Route(formula, anew)
        # As if no wrong cell had been written at all.
        sound = [next((r for r in x.readings if not r.tainted), x.first) for x in numbers]
        yield Route(formula, second)
        if sound not in (first, second):
            yield Route(formula, sound)


def fewest(readings: Sequence[Meaning], most: int) -> list[Meaning]:
    """The first readings, and among them one that no wrong cell feeds, if there is any."""
    kept = list(readings[:most])
    sound = next((reading for reading in readings if not reading.tainted), None)
    return kept if not sound or sound in kept else [*kept[:-1], sound]


def with_rounded_constants(route: Route, inputs: Mapping[str, Number]) -> Iterator[Route]:
    for n, name in enumerate(route.formula.names):
        if inputs[name].is_constant:
            for reading in inputs[name].readings[1:]:
                yield Route(route.formula, [*route.readings[:n], reading, *route.readings[n + 1 :]])


def roundings(values: Sequence[Decimal]) -> list[Decimal]:
    """A constant's values, and each of them to three digits or more. The likeliest come first."""
    found = [values[0]]
    for way in (ROUND_HALF_UP, ROUND_FLOOR, ROUND_CEILING):
        for digits in _CONSTANT_DIGITS:
            found += [Context(digits, way).plus(value) for value in values]
    return list(dict.fromkeys([*found, *values]))
