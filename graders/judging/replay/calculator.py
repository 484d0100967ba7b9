"""The values that a formula can honestly take on a student's numbers."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from functools import cached_property, lru_cache, partial
from itertools import islice, product
from operator import attrgetter
from typing import Any

from ....reference import Ended
from ....reference.engine.formula import Formula
from ....reference.engine.functions import ARITHMETIC, Function, Functions
from ....reference.expressions import Evaluator, Node, number, rewrite, walk
from .effort import Effort
from .meanings import ZERO, Meaning, Route, roundings

Span = tuple[Decimal, Decimal]

_FACE, _BEST = attrgetter("face"), attrgetter("best")
_EVERY_CORNER = 3
LOOK_BACK = 2
_GUARD_DIGITS = (1, 2, 3)
_WAYS = (ROUND_HALF_UP, ROUND_DOWN)
_GUARD = Decimal("0.1")
"""In units. Hidden digits may themselves have been rounded."""
_MOST_MIXTURES = 300
_SHORT = 20
_TO_PREPARE = {"f": 8, "df": 40, "d2f": 80}
"""In evaluations."""
_SEARCH = 160
"""In evaluations. For a method's own function, such as the best step along a line."""
_LARGEST_EXPONENT = 5000
_ROUNDED = {
    "pi": ("3.14", "3.142", "3.1416", "3.141", "3.1415", "3.14159"),
    "e": ("2.718", "2.7183", "2.72", "2.71828"),
}


class Calculator:
    jumps = False
    """Whether it rounds inside formulas, which then take no values between those at corners."""

    def __init__(
        self, functions: Functions, effort: Effort, may_round_pi_or_e: bool = True
    ) -> None:
        self.functions, self.effort = functions, effort
        self.constants: Callable[[Sequence[Decimal]], list[Decimal]] = roundings
        """From the values of a method's constant to those that may be taken for it."""
        self._may_round_pi_or_e = may_round_pi_or_e
        self._remembered: dict[str, Function] = {}

    def value(
        self, formula: Formula, numbers: Iterable[Decimal], part: Evaluator | None = None
    ) -> Decimal | None:
        """The value of the formula or of a part of it, or None where it has none."""
        values: dict[str, Any] = dict(zip(formula.names, numbers))  # noqa: B905
        self.effort.spent += 1 + len(formula.text) // _SHORT
        for name in formula.calls:
            values[name] = self._remembered.get(name) or self._remember(name)
        try:
            value = (part or formula.evaluate)(values)
        except (Ended, ArithmeticError):
            return None
        return value if value.adjusted() < _LARGEST_EXPONENT else None

    def face(self, route: Route) -> Decimal | None:
        return self.value(route.formula, map(_FACE, route.readings))

    def best(self, route: Route) -> Decimal | None:
        return self.value(route.formula, map(_BEST, route.readings))

    def span(
        self, route: Route, coarse: bool = False, back: int = LOOK_BACK, held: bool = False
    ) -> Span | None:
        """The formula's range as each input varies by its unit. None if that says nothing.

        With `held`, an input varies only from what is written to what a calculator would hold.
        """
        if self.jumps and (route.formula.calls or route.formula.denominators):
            return None
        boxes = [self._reach(reading, coarse, back, held) for reading in route.readings]
        if route.formula.tree.text == "best_step":
            # A unit would turn a short direction so far that any step could pass.
            half = len(boxes) // 2
            boxes[half:] = (self._reach(x, coarse, 0, held=True) for x in route.readings[half:])
        for denominator in route.formula.denominators:
            values = self._samples(route, boxes, denominator)
            if not values or min(values) <= 0 <= max(values):
                return None
        values = self._samples(route, boxes)
        return (min(values), max(values)) if values else None

    def margins(self, route: Route, held: bool = False) -> list[Decimal]:
        """The values that a comparison's left side minus its right can take."""
        boxes = [self._reach(reading, True, LOOK_BACK, held) for reading in route.readings]
        found = self._samples(route, boxes)
        if any(low < 0 < high for low, high in boxes):
            # A size is least at no corner.
            least = self.value(route.formula, [min(max(ZERO, low), high) for low, high in boxes])
            found += [] if least is None else [least]
        return found

    def mixtures(self, route: Route, back: int = LOOK_BACK) -> Iterator[Decimal]:
        """The formula's values with each input as written or with its hidden digits."""
        held = [self._held(reading, back) for reading in route.readings]
        for numbers in islice(product(*held), _MOST_MIXTURES):
            if (value := self.value(route.formula, numbers)) is not None:
                yield value

    def with_guard_digits(self, route: Route) -> Iterator[Decimal]:
        """The formula's values with each input kept to a few more digits than were written."""
        for digits, way in product(_GUARD_DIGITS, _WAYS):
            numbers = [
                (r.best / unit).to_integral_value(way) * unit
                if (unit := r.unit.scaleb(-digits))
                else r.best
                for r in route.readings
            ]
            if (value := self.value(route.formula, numbers)) is not None:
                yield value

    @cached_property
    def with_rounded_pi_or_e(self) -> list["Calculator"]:
        if not self._may_round_pi_or_e:
            return []
        return [Calculator(each, self.effort) for each in rounding_pi_or_e(self.functions)]

    def _held(self, reading: Meaning, back: int) -> list[Decimal]:
        values = [reading.face, reading.best]
        if reading.unwritten and reading.unit:
            # It may have been noted down elsewhere, to the asked digits.
            units = reading.face / reading.unit
            values += (units.to_integral_value(way) * reading.unit for way in _WAYS)
        if back and reading.source:
            found = self.mixtures(reading.source, back - 1)
            near = (v for v in found if reading.unwritten or abs(v - reading.face) <= reading.unit)
            values += islice(near, 8)
        return list(dict.fromkeys(values))[: 6 if reading.unwritten else 4]

    def _reach(self, reading: Meaning, coarse: bool, back: int, held: bool = False) -> Span:
        """Between what the student's value may have lain."""
        unit = max(reading.unit, reading.coarse) if coarse else reading.unit
        if held and not reading.unwritten and unit == reading.unit:
            # What is hidden lies behind the last digit written, and a wrong value hides nothing.
            last = Decimal(1).scaleb(int(reading.face.as_tuple().exponent))
            unit = min(unit, last) * (_GUARD if reading.wrong else 1)
        if not reading.source or not (reading.unwritten or held):
            return reading.face - unit, reading.face + unit
        if (key := (back, coarse, held)) not in reading.reach:
            # Ranges of ranges would double with each skipped row, though true errors do not.
            span = self.span(reading.source, coarse, back - 1, held) if back else None
            ends = [reading.face, reading.best]
            if not reading.unwritten:
                ends += [min(max(x, reading.face - unit), reading.face + unit) for x in span or ()]
                unit *= _GUARD
            elif span:
                ends = list(span)
            else:
                unit *= reading.unwritten
            reading.reach[key] = min(ends) - unit, max(ends) + unit
        return reading.reach[key]

    def _samples(
        self, route: Route, boxes: Sequence[Span], part: Evaluator | None = None
    ) -> list[Decimal]:
        """Values as written, with hidden digits, and at the corners where the extremes lie."""
        formula, faces = route.formula, list(map(_FACE, route.readings))
        sides = [box if box[0] != box[1] else box[:1] for box in boxes]
        bests = list(map(_BEST, route.readings))
        values = [self.value(formula, xs, part) for xs in (faces, bests)[: 1 + (faces != bests)]]
        if sum(map(len, sides)) - len(sides) <= _EVERY_CORNER:
            corners = product(*sides)
        else:
            rising = []
            for n, box in enumerate(boxes):
                low, high = (
                    self.value(formula, [*faces[:n], end, *faces[n + 1 :]], part) for end in box
                )
                values += [low, high]
                rising.append(box if low is None or high is None or low <= high else box[::-1])
            corners = zip(*rising, strict=True)
        values += [self.value(formula, corner, part) for corner in corners]
        return [value for value in values if value is not None]

    def _remember(self, name: str) -> Function:
        function = self._function(name)
        known = self.effort.known.setdefault(function, {})
        # It must not hold this calculator, or neither is freed until the collector's next round.
        account, effort = self.effort, self._effort_of(name)
        work_out = partial(_searched, function) if effort > self._size else function

        def remembered(*point: Decimal) -> Decimal:
            if (value := known.get(point)) is None:
                account.spent += effort
                value = known[point] = work_out(*point)
            return value

        self._remembered[name] = remembered
        return remembered

    def _function(self, name: str) -> Function:
        function = self.functions[name]
        if function not in self.effort.known and (order := self.functions.order(name)):
            self.effort.spent += self._effort_of(name) * _TO_PREPARE[order]
        return function

    def _effort_of(self, name: str) -> int:
        if name in ARITHMETIC:
            return 0
        is_written = self.functions.order(name) or name in self.functions.stated
        return self._size if is_written else self._size * _SEARCH

    @cached_property
    def _size(self) -> int:
        return 1 + self.functions.size // 5


@lru_cache(maxsize=4096)
def _searched(function: Function, *point: Decimal) -> Decimal:
    """A reader's glances meet the same points. Each pays anew, so no mark depends on this."""
    return function(*point)


def rounding_pi_or_e(functions: Functions) -> list[Functions]:
    """The functions with each usual rounding of a constant in them."""
    nodes = (n for tree in (functions.written, *functions.stated.values()) for n in walk(tree))
    used = {"e" if n.text == "exp" else n.text for n in nodes if n.kind in ("call", "constant")}
    return [
        functions.changed(_with_constant(name, digits))
        for name in _ROUNDED
        if name in used
        for digits in _ROUNDED[name]
    ]


def _with_constant(name: str, digits: str) -> Callable[[str, Node], Node]:
    value = number(Decimal(digits))

    def change(node: Node) -> Node | None:
        if name == "e" and node.kind == "call" and node.text == "exp":
            return Node("^", (value, rewrite(node.args[0], change)))
        return value if node.kind == "constant" and node.text == name else None

    return lambda function, tree: rewrite(tree, change)
