"""The task in words, with everything that the marking assumes."""

from collections.abc import Iterator
from functools import lru_cache

from ...files.translation import ENGLISH, Locale
from ...reference import Problem, full, stopping, task, wording
from ...reference.analysis.statement import choosing, errors
from ...reference.engine.rubric import Rubric, Tolerance
from ...reference.expressions import walk
from ..starter_files import describe

_ANGLES = {"sin", "cos", "tan", "asin", "acos", "atan"}
_VALUES = {
    "carried": "A value that follows from an earlier slip",
    "imprecise": "A right value with too few {digits}",
    "wrong": "A wrong value",
    "missing": "A blank cell",
}


def statement(problem: Problem, prompt: str = "") -> str:
    """The whole task as Markdown with TeX, the questions beside the table included."""
    questions = () if problem.submit == "code" else problem.ask
    asked = (f"- {wording(problem, question)} (`{question.name}`)" for question in questions)
    return "\n\n".join(filter(None, [instructions(problem, prompt), "\n".join(asked)]))


# The handout and the solution of a variant both open with it.
@lru_cache(maxsize=64)
def instructions(problem: Problem, prompt: str = "", locale: Locale = ENGLISH) -> str:
    """The author's prompt, then the task, the rule and the conventions. A prompt hides none."""
    paragraphs = [task(problem), choosing(problem)]
    paragraphs += [*problem.method.statement(problem), errors(problem)]
    if problem.submit == "code":
        paragraphs += [stopping(problem), " ".join(_conventions(problem)), describe(problem)]
    else:
        precision = " ".join([*_precision(problem), *_conventions(problem)])
        paragraphs += [stopping(problem), precision, " ".join(_rubric(problem))]
    return "\n\n".join(
        filter(None, [locale.formulas(prompt.strip()), *map(locale.say, paragraphs)])
    )


def _precision(problem: Problem) -> Iterator[str]:
    tolerance = problem.tolerance
    places = f"{problem.decimals} decimal place{'s' * (problem.decimals != 1)}"
    places = str(problem.digits) if problem.significant else places
    yield f"Give each value to {places if problem.decimals else 'the nearest whole number'}."
    if allowed := _allowance(tolerance):
        more = f"give more {_digits(problem)} where that needs them"
        yield f"A value must be right {allowed}; {more}."
    for column, own in tolerance.columns.items():
        if allowed := _allowance(own):
            yield f"In the column ${problem.tex[column]}$ it must be right {allowed}."
    if problem.rubric.follow_through:
        yield "You may go on from your rounded values, or keep more digits."
    else:
        yield "Each value is marked against the exact one, so keep more digits while you work."


def _rubric(problem: Problem) -> Iterator[str]:
    """Where the marking departs from the usual one, which the students' page describes."""

    def named(part: str) -> str:
        return f"each ${problem.tex[part]}$" if part in problem.tex else f"the question `{part}`"

    rubric, usual = problem.rubric, Rubric()
    if others := [f"{w:g} for {named(part)}" for part, w in rubric.weights.items() if w != 1]:
        yield f"Weights in the mark: {', '.join(others)}, and 1 for anything else."
    for verdict, value in _VALUES.items():
        if rubric.credits[verdict] != usual.credits[verdict]:
            value = value.format(digits=_digits(problem))
            yield f"{value} earns {100 * rubric.credits[verdict]:g}% of its weight."
    if rubric.wrong_rule_cap != usual.wrong_rule_cap:
        yield f"A table worked by a wrong rule earns {100 * rubric.wrong_rule_cap:g}% at most."
    if rubric.miscopy_cost != usual.miscopy_cost:
        yield f"A miscopied function or start costs {100 * rubric.miscopy_cost:g}% of the marks."
    if problem.rivals:
        yield f"The comparison below the table earns {rubric.comparison:.0%} of the marks."


def _digits(problem: Problem) -> str:
    return "figures" if problem.significant else "decimals"


def _allowance(tolerance: Tolerance) -> str:
    limits = [
        tolerance.absolute and f"to within {full(tolerance.absolute)}",
        tolerance.relative and f"to within {full(100 * tolerance.relative)}% of its size",
        tolerance.significant and f"to {tolerance.significant} significant figures",
    ]
    return " or ".join(limit for limit in limits if limit)


def _conventions(problem: Problem) -> Iterator[str]:
    trees = (problem.f, *problem.givens.values(), *problem.worked.givens.values())
    called = {node.text for tree in trees for node in walk(tree) if node.kind == "call"}
    if called & _ANGLES:
        yield "Angles are in radians."
    if "log" in called:
        yield r"The logarithm $\ln$ is the natural one, to base $e$."
