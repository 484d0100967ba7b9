"""Solving one draw of a family, and finding whether it can be issued."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...reference import InputError, Problem, Trace, solve
from ..fairness import Flaw, examine
from ..fairness.flaws import uneven
from ..releases.release import Variant
from ..signature import signature
from ..specs.family import Family
from .answers import Answers, final_of, table_of

# What any draw costs, measured in lines of working.
_LEAST_EFFORT = 40
_MORE_DIGITS = (1, 2, 3, 4, 5, 6, 8, -1, -2)
_FIGURES = (4, 6, 8)


@dataclass(frozen=True, slots=True)
class Finding:
    """What is kept of a draw: there may be tens of thousands."""

    flaw: Flaw | None = None
    minor: tuple[Flaw, ...] = ()
    variant: Variant | None = None
    rows: int = 0
    table: Answers = ()
    final: Answers = ()
    effort: int = _LEAST_EFFORT
    """Stands in for time, which would make results depend on the machine."""
    parts: tuple["Finding", ...] = ()
    """For an exercise in parts. The variant is then the first's, and the rest is of them all."""


def assess(family: Family, draw: int) -> Finding:
    if not family.parts:
        return _assess(family, draw)
    found: list[Finding] = []
    for part in family.parts:
        own = _assess(part, draw)
        flaw = own.flaw
        if not flaw and part.rows != "same" and part.rows and own.rows not in part.rows:
            flaw = uneven(own.rows, part.rows)
        if flaw:
            effort = sum(each.effort for each in (*found, own))
            return Finding(replace(flaw, cause=f"in {part.id}, {flaw.cause}"), effort=effort)
        found.append(own)
    return joint(family, found)


def joint(family: Family, parts: Sequence[Finding]) -> Finding:
    """Its rows are those of the parts whose tables are to be equally long for all."""
    return Finding(
        minor=tuple(dict.fromkeys(flaw for each in parts for flaw in each.minor))[:2],
        variant=parts[0].variant,
        rows=sum(
            e.rows for e, part in zip(parts, family.parts, strict=True) if part.rows == "same"
        ),
        table=tuple(cell for each in parts for cell in each.table),
        final=tuple(cell for each in parts for cell in each.final),
        effort=sum(each.effort for each in parts),
        parts=tuple(parts),
    )


def _assess(family: Family, draw: int) -> Finding:
    try:
        values = family.parameters.values(draw)
        if unmet := family.unmet(values):
            return Finding(unmet, effort=1)
        problem = family.problem(values)
        _check_program(family, problem)
        trace = solve(problem, quick=True)
        flaws = examine(trace, family.aimed)
        effort = max(_LEAST_EFFORT, len(trace.steps) * len(problem.variables) ** 2)
        if flaw := next((f for f in flaws if not f.minor), None) or family.unmet(values, trace):
            return Finding(flaw, effort=effort + flaw.effort)
    except InputError as error:
        return Finding(Flaw("invalid", error.cause, error.remedy, error.place))
    return Finding(None, flaws, family.variant(values, problem), *_answers(trace), effort)


def fair_digits(family: Family, draws: Sequence[int]) -> str:
    """The line that asks for the nearest number of digits with which one of these draws is fair."""
    if not draws:
        return ""
    digits = family.problem(family.parameters.values(draws[0])).digits
    tries = [(digits.key, digits.count + more) for more in _MORE_DIGITS]
    for key, count in (*tries, *(("significant", count) for count in _FIGURES)):
        if count >= 2 and any(not assess(family.with_digits(key, count), d).flaw for d in draws):
            return f"{key}: {count}"
    return ""


def answers_of(variant: Variant) -> Finding:
    """The answers of a variant that has been issued, and so is not judged again."""
    return Finding(None, (), None, *_answers(solve(variant.problem, quick=True)))


def _answers(trace: Trace) -> tuple[int, Answers, Answers]:
    return len(trace.rows), table_of(trace), final_of(trace)


def _check_program(family: Family, problem: Problem) -> None:
    if problem.submit != "code":
        return
    try:
        signature(problem)
    except InputError as error:
        raise InputError(error.cause, error.remedy, place=family.place(error.place)) from None
