"""Which part of an exercise does best: in iterations, in evaluations, or in how near it ends."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import lru_cache

from ..engine import Key, Problem, Trace
from ..engine.digits import fixed
from ..engine.solving import calculate, solve
from .destination import destination

COMPARISONS = {
    "iterations": "fewest_iterations",
    "evaluations": "fewest_evaluations",
    "error": "nearest",
}
"""The question that each word under `compare` asks."""
LEVEL = "same"
NEVER = Decimal("inf")
"""The figure of a run that fails."""

Span = tuple[Decimal, Decimal]

_QUESTIONS = {
    "fewest_iterations": "Which part needs the fewest iterations?",
    "fewest_evaluations": "Which part needs the fewest values of the function and its derivatives?",
    "nearest": "Which part's result lies nearest the exact solution?",
}


def parts_of(problem: Problem) -> dict[str, Problem]:
    """Those that are compared, by their letters. The problem's own comes last."""
    assert problem.rivals
    others = {each.part: each.problem for each in problem.rivals.others}
    return others | {problem.rivals.own: problem}


def can_compare(problem: Problem, question: str) -> bool:
    method = problem.worked.method
    if question == "nearest" and method.several_variables:
        # A step length is accepted, and approaches nothing.
        return method.needs_stop
    return not method.questions and (question != "fewest_evaluations" or bool(method.function_key))


def ranking_wording(problem: Problem, question: str) -> str:
    assert problem.rivals
    parts = parts_of(problem)
    has_interval = question == "nearest" and any(map(_ends_in_a_middle, parts.values()))
    middle = " Of a last interval, take the middle." * has_interval
    listed = ", ".join(f"`{part}`" for part in parts)
    asked = f"{_QUESTIONS[question]}{middle} Name the part, or write {LEVEL} for a tie."
    is_first = question == next(each.name for each in problem.ask if each.name in _QUESTIONS)
    return f"Part `{problem.rivals.part}`: compare the parts {listed}. " * is_first + asked


def ranking_key(problem: Problem, question: str) -> Key:
    spans = {
        part: spread(each, question, [figure(each, question)])
        for part, each in parts_of(problem).items()
    }
    best = leaders(spans)
    return Key("word", LEVEL if best[1:] else best[0])


def figures_text(problem: Problem, question: str) -> str:
    """What the key rests on, such as "(a) 7, (b) 3"."""

    def shown(part: Problem) -> str:
        if (value := figure(part, question)) == NEVER:
            return "none"
        return fixed(value, part.digits) if question == "nearest" else str(value)

    return ", ".join(f"({letter}) {shown(part)}" for letter, part in parts_of(problem).items())


def leaders(spans: Mapping[str, Span]) -> list[str]:
    """The parts whose figure may be the least."""
    bar = min(high for _, high in spans.values())
    return [part for part, (low, _) in spans.items() if low <= bar]


def spread(problem: Problem, question: str, figures: Sequence[Decimal]) -> Span:
    """From the least of them to the greatest, and for a distance what rounding adds."""
    point = _solution(problem) if question == "nearest" else ()
    margin = problem.digits.unit(max(map(abs, point))) / 2 if point else 0
    return min(figures) - margin, max(figures) + margin


def figure(problem: Problem, question: str) -> Decimal:
    """That of the exact run."""
    if (trace := _trace(problem)).failed:
        return NEVER
    if question == "fewest_iterations":
        return Decimal(len(trace.rows) - problem.worked.method.start_rows)
    if question == "fewest_evaluations":
        return Decimal(sum(trace.evaluations.values()))
    return distance(problem, _result(trace))


def distance(problem: Problem, point: Sequence[Decimal]) -> Decimal:
    solution = _solution(problem)
    if not point or len(point) != len(solution):
        return NEVER
    return Decimal(sum((a - b) ** 2 for a, b in zip(point, solution, strict=True))).sqrt()


def _ends_in_a_middle(problem: Problem) -> bool:
    result = _trace(problem).result
    return "interval" in result and "x" not in _trace(problem).found and "middle" not in result


def _result(trace: Trace) -> tuple[Decimal, ...]:
    found = trace.result.get(trace.problem.worked.method.answer, ())
    return found if isinstance(found, tuple) else (found,) * (found is not None)


@lru_cache(maxsize=64)
def _trace(problem: Problem) -> Trace:
    return solve(problem, quick=True)


@lru_cache(maxsize=64)
def _solution(problem: Problem) -> tuple[Decimal, ...]:
    """What the run approaches. Empty if that is no solution."""
    method = problem.worked.method
    if method.several_variables:
        return _result(calculate(method.refined(problem)))
    limit = destination(_trace(problem))
    return () if limit is None else (limit,)
