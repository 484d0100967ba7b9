"""Whether one written number follows from the student's earlier ones."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain, islice

from ....reference.engine.formula import Formula
from .calculator import Calculator
from .meanings import Meaning, Number, Route, routes, with_rounded_constants

MOST_READINGS = 4
# Values that pass through the hardware's functions are a hair off, which must not move an edge.
_HAIR = Decimal("1.000001")
_WIDE = 20
"""In tolerances. A wider range would let a slip, or an invented value, pass for rounding."""
_ADRIFT = 50
"""In tolerances. A slip is further off."""
_SLACK = Decimal("0.01")
"""Of a wide range, for hidden digits that can only be estimated."""

Unit = Callable[[Decimal], Decimal]
"""From a value to one in its last asked digit."""


@dataclass(slots=True)
class Fit:
    route: Route
    best: Decimal
    """The written value, with the further digits that the route gives it."""


def is_near(written: Decimal, value: Decimal | None, tolerance: Decimal) -> bool:
    return value is not None and abs(written - value) <= tolerance * _HAIR


def _is_close(written: Decimal, value: Decimal | None, tolerance: Decimal) -> bool:
    """Whether rounding could make up the difference, in all but the shakiest formulas."""
    return is_near(written, value, max(_WIDE * tolerance, _SLACK * abs(written)))


@dataclass(slots=True)
class Computation:
    """One cell's formulas and the student's numbers for them."""

    calculator: Calculator
    formulas: Sequence[Formula]
    inputs: Mapping[str, Number]

    def fit(self, written: Decimal, tolerance: Decimal, coarse: bool = False) -> Fit | None:
        """An honest route to the value. It is a void one only if there is no other."""
        void, effort = None, self.calculator.effort
        before, in_vain = effort.spent, effort.in_vain
        for found in self._fits(written, tolerance, coarse):
            if not found.route.void:
                effort.in_vain = in_vain
                return found
            void = void or found
        effort.in_vain = in_vain + effort.spent - before
        return void

    @property
    def used(self) -> list[Number]:
        """The numbers that the cell rests on. A copied value of f still belongs to its point."""
        first, *others = self.formulas
        formulas = (first, *(other for other in others if other.is_evaluation))
        return [self.inputs[name] for formula in formulas for name in formula.names]

    @property
    def rests_on_f(self) -> bool:
        """Whether the cell cannot be had from the table's other numbers, without the function."""
        first = self.formulas[0]
        return first.needs_f or any(self.inputs[name].rests_on_f for name in first.names)

    def first_route(self) -> Route:
        formula = self.formulas[0]
        return Route(formula, [self.inputs[name].readings[0] for name in formula.names])

    def unwritten(self, unit: Unit) -> list[Meaning]:
        """What the student would have got, for a cell that is blank, unreadable or wrong."""
        plain = self._routes(self.formulas[0])
        rounded = next(with_rounded_constants(plain[0], self.inputs), None)
        sound = next((route for route in plain if not route.tainted), None)
        found = self._readings(
            filter(None, (plain[0], sound, plain[-1], *plain[1:-1], rounded)), unit
        )
        others = (next(routes(formula, self.inputs)) for formula in self.formulas[1:][-1:])
        return found + [
            other
            for other in self._readings(others, unit)
            if not any(is_near(other.face, reading.face, reading.unit) for reading in found)
        ]

    def recomputed(self, unit: Unit) -> list[Meaning]:
        """What the student would have got by working out a value that may be copied."""
        found = []
        for formula in self.formulas[1:2]:
            route = next(routes(formula, self.inputs))
            found += [route, *islice(with_rounded_constants(route, self.inputs), 1)]
        return self._readings(found, unit)

    def _routes(self, formula: Formula) -> list[Route]:
        """Where effort is short, or each value takes a search: as written, and as meant."""
        found = list(routes(formula, self.inputs))
        if len(found) == 1:
            return found
        order = self.calculator.functions.order
        if self.calculator.effort.is_thrifty:
            return found[:1] + found[1:][-1:]
        is_costly = any(not order(name) for name in formula.calls)
        return found[:1] + found[1:][-MOST_READINGS:] if is_costly else found

    def _readings(self, tried: Iterable[Route], unit: Unit) -> list[Meaning]:
        found: dict[Decimal, Meaning] = {}
        for route in dict.fromkeys(tried):
            face, best = self.calculator.face(route), self.calculator.best(route)
            face = best if face is None else face
            if face is not None and face not in found and len(found) < MOST_READINGS:
                steps = 1 + max((reading.unwritten for reading in route.readings), default=0)
                found[face] = Meaning(
                    face,
                    face if best is None else best,
                    unit(face),
                    max((reading.coarse for reading in route.readings), default=unit(face)),
                    route,
                    steps,
                    route.tainted,
                    void=route.void,
                    trivial=route.trivial,
                    is_evaluation=route.formula.is_evaluation,
                )
        return list(found.values())

    def is_lost_in_rounding(self) -> bool:
        """Whether honest values, as written, leave a zero denominator."""
        route = self.first_route()
        if route.has_wrong_cell or route.void:
            return False
        faces = [reading.face for reading in route.readings]
        formula = route.formula
        return any(self.calculator.value(formula, faces, d) == 0 for d in formula.denominators)

    def _fits(self, written: Decimal, tolerance: Decimal, coarse: bool) -> Iterator[Fit]:
        """The cheap tests come first, since they settle nearly every honest cell."""
        calculator, tried = self.calculator, []
        for formula in self.formulas:
            for route in self._routes(formula):
                best = calculator.best(route)
                if best is not None and is_near(written, best, tolerance):
                    yield Fit(route, best)
                face = calculator.face(route)
                if face is not None and is_near(written, face, tolerance):
                    yield Fit(route, face)
                tried.append((route, face))
        for route, face in tried:
            if calculator.effort.is_thrifty and not _is_close(written, face, tolerance):
                continue
            before = calculator.effort.spent
            span = calculator.span(route, coarse)
            calculator.effort.in_vain += calculator.effort.spent - before
            reach, is_adrift = tolerance * _HAIR, not span and self._is_adrift(route)
            if span and route.formula.denominators and span[1] - span[0] > _WIDE * tolerance:
                if not span[0] - reach <= written <= span[1] + reach:
                    continue
                # A division magnifies rounding, so only what the student can have held counts.
                has_digits = all(abs(r.face) > 2 * r.unit or not r.unit for r in route.readings)
                reach += _SLACK * min(span[1] - span[0], _WIDE**2 * tolerance) * has_digits
                span = calculator.span(route, coarse, held=True) if has_digits else None
            if not span:
                mixtures = chain(calculator.mixtures(route), calculator.with_guard_digits(route))
                yield from (Fit(route, v) for v in mixtures if is_near(written, v, reach))
                if is_adrift and is_near(written, calculator.best(route), _ADRIFT * tolerance):
                    yield Fit(route, written)
                continue
            low, high = span[0] - reach, span[1] + reach
            if low <= written <= high:
                yield Fit(route, written)
            for value in self._with_rounded_constants(route):
                if face is not None and low <= written - (value - face) <= high:
                    yield Fit(route, value if is_near(written, value, tolerance) else written)

    def _is_adrift(self, route: Route) -> bool:
        """Whether it divides long after a slip, where no trace shows the hidden digits."""
        is_fresh = any(number.first.wrong for number in self.inputs.values())
        divides = bool(route.formula.denominators) and not self.calculator.jumps
        return divides and route.tainted and not is_fresh

    def _with_rounded_constants(self, route: Route) -> Iterator[Decimal]:
        for rounded in with_rounded_constants(route, self.inputs):
            if (value := self.calculator.face(rounded)) is not None:
                yield value
        for other in self.calculator.with_rounded_pi_or_e if route.formula.calls else ():
            if (value := other.face(route)) is not None:
                yield value
