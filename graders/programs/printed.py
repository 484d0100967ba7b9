"""Marking a program by the table that it prints, where its evaluations cannot be seen."""

import re
from dataclasses import replace

from ...files.errors import UnreadableError
from ...reference import Problem
from ..marks import Marks, Mistake
from ..reading import mark_table
from .case import Case
from .conventions.stops import LongRun, has_one_tolerance, stop_rules

ALONE = "The program was tried on your own problem alone."
TYPED_IN = "the program prints numbers that stand in its source, and may compute nothing"

_DECIMAL = re.compile(r"\d*\.\d{3,}")
_MOST_ITERATIONS = 100


def mark_printed(problem: Problem, printed: str, source: str) -> Marks:
    if is_typed_in(printed, source):
        words = "Your program prints numbers that are typed into it. Have it work them out."
        return Marks(
            score=0.0, mistakes=(Mistake("no-evaluations", None, words),), attention=(TYPED_IN,)
        )
    # A program is asked no questions, and what its later rows prove need not be printed.
    rubric = replace(problem.rubric, absent_columns="implied")
    table = replace(problem, submit="table", ask=(), rubric=rubric)
    try:
        marks = mark_table(table, "output.txt", printed.encode())
    except UnreadableError:
        message = "The program ran, but printed no table of its iterations. Print a line for each."
        return Marks(status="unreadable", message=message, attention=("no table was printed",))
    if marks.score != 1 and problem.rubric.conventions == "any":
        marks = _by_another_stop(table, printed) or marks
    return replace(marks, notes=(f"{ALONE} The table that it prints was marked.", *marks.notes))


def _by_another_stop(problem: Problem, printed: str) -> Marks | None:
    if not has_one_tolerance(problem) or problem.worked is not problem:
        return None
    run, tried = LongRun(Case(problem, problem), _MOST_ITERATIONS), set()
    for rule in filter(run.knows, stop_rules()):
        for count in run.counts(rule, 1e-9) - tried:
            tried.add(count)
            if not 0 < count <= min(printed.count("\n"), _MOST_ITERATIONS - 1):
                continue
            marks = mark_table(run.stopping_at(count).problem, "output.txt", printed.encode())
            if marks.score == 1:
                return replace(marks, notes=(f"A sound convention: {rule.words}", *marks.notes))
    return None


def is_typed_in(printed: str, source: str) -> bool:
    """Whether most of the longer numbers in its output stand in its code, and not in a comment."""
    code = re.sub(r"(?s)/\*.*?\*/|(?m:^[ \t]*(?://|#|%)[^\n]*)", "", source)
    written = {float(each) for each in re.findall(r"\d*\.\d+|\d+", code)}
    shown = {float(each) for each in _DECIMAL.findall(printed)}
    return 3 * len(shown & written) > 2 * len(shown)
