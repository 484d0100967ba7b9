"""The verdict on one cell, and the number that the method goes on with."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from ....reference.engine.formula import Formula
from ....reference.engine.notation import EVALUATIONS
from ...marks import Verdict
from ...work import Entry, Place
from .comparisons import Decision
from .following import MOST_READINGS, Computation, Fit, is_near
from .meanings import ZERO, Meaning, Number, fewest
from .pairing import Pairing
from .words import kind_of_point


@dataclass(slots=True)
class Judged:
    place: Place
    entry: Entry | None
    verdict: Verdict
    expected: Decimal | str | None = None
    """What the student's own earlier cells lead to."""
    computation: Computation | None = None
    cause: str = ""
    """For a wrong cell whose arithmetic is not at fault: `side`, `void`, `late` or `repeat`."""
    side: Decision | None = None
    formula: Formula | None = None
    """The one by which an acceptable cell was worked out."""
    echoes: Meaning | None = None
    """The wrong side work from which alone a carried cell follows."""
    is_astray: bool = False
    """Whether it is right for the exact trace's side, in a row that was to show the other."""

    @property
    def written(self) -> Decimal | None:
        return self.entry.value if self.entry else None

    @property
    def is_fault(self) -> bool:
        return self.verdict == "wrong" or self.echoes is not None

    @property
    def holds_a_value(self) -> bool:
        """Whether the cell is for a value of the function, new or copied, and not for a point."""
        column, formulas = self.place[1], self.computation.formulas if self.computation else ()
        is_of_f = self.is_evaluation or (column != "x" and any(f.needs_f for f in formulas))
        return is_of_f or column in EVALUATIONS

    @property
    def is_a_selection(self) -> bool:
        """Whether it picks one of some numbers. Other rules then agree with it in many a row."""
        first = self.computation and self.computation.formulas[0]
        return bool(first and first.tree.kind == "call" and first.calls and not first.needs_f)

    @property
    def rests_on_f(self) -> bool:
        if self.formula and self.formula.needs_f:
            return True
        if not self.computation:
            return False
        # A wrong value that should be a copy repeats nothing, so it was worked out anew.
        is_anew = self.verdict == "wrong" and any(f.needs_f for f in self.computation.formulas)
        return is_anew or self.computation.rests_on_f

    @property
    def is_evaluation(self) -> bool:
        return self.computation is not None and self.computation.formulas[0].is_evaluation

    @property
    def is_copy(self) -> bool:
        return self.computation is not None and self.computation.formulas[0].is_copy

    def comes_to(self, table: Pairing, value: Decimal | None) -> bool:
        """Whether this is the exact value, or what the cells give as written or as held."""
        if value is None or not self.computation:
            return False
        route, calculator = self.computation.first_route(), self.computation.calculator
        found = calculator.face(route), calculator.best(route), table.exact.values.get(self.place)
        tolerance = table.exact.tolerance(self.place[1], value)
        return any(is_near(value, right, tolerance) for right in found)

    def follows(self, table: Pairing) -> bool:
        """False for a cell that only the exact trace accounts for."""
        if self.verdict != "correct" or (value := self.written) is None or not self.computation:
            return True
        return bool(self.computation.fit(value, table.exact.tolerance(self.place[1], value)))


def in_row(cells: Sequence[Judged], row: int) -> Sequence[Judged]:
    """Of cells that are in the order of their rows."""
    start, end = (bisect_left(cells, at, key=lambda cell: cell.place[0]) for at in (row, row + 1))
    return cells[start:end]


def judge_number(
    table: Pairing, place: Place, computation: Computation, right: Decimal | None, strayed: bool
) -> tuple[Judged, Number]:
    """`right` is the exact value, and `strayed` says that a wrong cell has chosen the way here."""
    exact, entry = table.exact, table.cells.get(place)
    if entry is None or (written := entry.value) is None:
        number = unwritten(table, place, computation, right)
        expected = number.first.best if number.readings else None
        verdict = "unreadable" if entry else "missing"
        return Judged(place, entry, verdict, expected, computation), number

    tolerance = exact.tolerance(place[1], written)
    unit = min(tolerance, max(exact.rounding(written), entry.unit))
    reading = Meaning(written, written, unit, table.grain, source=computation.first_route())
    formula = computation.formulas[0]
    number = Number([reading], place, entry, is_copy=formula.is_copy)
    if right is not None and is_near(written, right, exact.tolerance(place[1], right)):
        reading.best = right
        return Judged(place, entry, "correct", right, computation, formula=formula), number

    fit, coarse = _fit(table, entry, written, tolerance, computation, right)
    if fit and coarse and abs(written) - abs(fit.best) > coarse / 2 + tolerance:
        # Neither rounding nor truncating gives it, so a neighbouring row's value is just that.
        beside = (exact.values.get((place[0] + n, place[1])) for n in (-1, 1))
        fit = None if written in beside and not table.grain else fit
    if fit and not fit.route.void:
        reading.best, reading.source, reading.coarse = fit.best, fit.route, coarse or table.grain
        reading.tainted = strayed or fit.route.tainted
        if fit.route.formula.is_copy:
            reading.coarse = max(reading.coarse, fit.route.readings[0].coarse)
        verdict = "imprecise" if coarse else "carried" if reading.tainted else "correct"
        judged = Judged(place, entry, verdict, fit.best, computation, formula=fit.route.formula)
        judged.echoes = next((other for other in fit.route.readings if other.stands_for), None)
        return judged, number

    if table.goes_on_as_meant:
        number = unwritten(table, place, computation, right)
        expected = number.first.best if number.readings else right
        return Judged(place, entry, "wrong", expected, computation), number

    meant = unwritten(table, place, computation, right, is_wrong=True).readings
    expected = next((other.best for other in meant if not other.void), right)
    reading.tainted = reading.wrong = True
    reading.source = None
    reading.coarse = table.coarse_unit(entry, tolerance) or table.grain
    is_false_zero = not written and table.leaves_no_step(place)
    reading.void = reading.trivial = is_false_zero or bool(fit and fit.route.trivial)
    others = [other for other in meant if other.face != written]
    number.readings = [reading, *fewest(others, MOST_READINGS - 1)]
    return Judged(place, entry, "wrong", expected, computation, "void" if fit else ""), number


def unwritten(
    table: Pairing, place: Place, computation: Computation, right: Decimal | None = None,
    is_wrong: bool = False,
) -> Number:  # fmt: skip
    """The number for side work or a blank. It has no readings if there is no way to go on."""
    first = computation.formulas[0]
    if first.is_copy:
        source = computation.inputs[first.names[0]]
        readings = list(source.readings)
        if is_wrong or any(x.first.tainted for x in computation.inputs.values()):
            for other in computation.recomputed(table.exact.rounding):
                if not any(is_near(other.face, r.face, other.unit) for r in readings):
                    readings.append(other)
        readings = fewest(readings, MOST_READINGS)
        number = Number(readings, place, None, source.is_constant, is_copy=True)
        number.made_from, number.rests_on_f = computation.used, source.rests_on_f
        return number
    readings = computation.unwritten(table.exact.rounding)
    for reading in readings:
        reading.coarse = max(reading.coarse, table.grain)
    is_shifted = first.is_evaluation and first.tree.args[0].kind != "name"
    if is_shifted and place[1] not in table.exact.problem.columns:
        # The two values of a difference move together with their point, so only rounding counts.
        readings = [replace(reading, source=None) for reading in readings]
    if not readings and right is not None:
        readings = [Meaning(right, right, table.exact.rounding(right))]
    return Number(readings, place, made_from=computation.used, rests_on_f=computation.rests_on_f)


def judge_word(table: Pairing, place: Place, right: str, curvature: Judged | None) -> Judged:
    """`curvature` is the student's own second derivative, from which the kind may be carried."""
    if not (entry := table.cells.get(place)):
        return Judged(place, None, "missing", right)
    word = right if entry.text.casefold() == right else kind_of_point(entry.text)
    verdict: Verdict = "correct" if word == right else "wrong" if word else "unreadable"
    if verdict == "wrong" and curvature and curvature.verdict in ("wrong", "carried"):
        value = curvature.written
        if value and word == ("minimum" if value > 0 else "maximum"):
            verdict = "carried"
    return Judged(place, entry, verdict, right)


def _fit(
    table: Pairing, entry: Entry, written: Decimal, tolerance: Decimal, computation: Computation,
    right: Decimal | None,
) -> tuple[Fit | None, Decimal]:  # fmt: skip
    """How the cell follows, and its own unit if it does so only with fewer digits than asked."""
    if (fit := computation.fit(written, tolerance)) and not fit.route.void:
        return fit, ZERO
    if tolerance and (coarse := table.coarse_unit(entry, tolerance)):
        if right is not None and is_near(written, right, coarse):
            route = computation.first_route()
            route.readings = [Meaning(r.face, r.best, r.unit) for r in route.readings]
            return Fit(route, right), coarse
        if found := computation.fit(written, coarse, coarse=True):
            return found, coarse
    elif any(r.coarse > r.unit for x in computation.inputs.values() for r in x.readings):
        fit = computation.fit(written, tolerance, coarse=True) or fit
    if not fit and computation.is_lost_in_rounding():
        # With no step to take, an honest student repeats the newest point.
        points = (r.face for r in computation.first_route().readings[:1])
        if any(is_near(written, point, tolerance) for point in points):
            fit = Fit(computation.first_route(), written)
    return fit, ZERO
