"""The questions beside a table. An answer that follows from the student's own table is carried."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from ....reference import Key, Question, answer_key
from ....reference.analysis.destination import observed_order
from ....reference.analysis.ranking import COMPARISONS
from ...marks import Answer, Verdict
from ..replay.choices import last_choices
from ..replay.meanings import Number
from ..replay.student_sheet import GIVEN_UP, StudentSheet
from .keys import verdict_on


def judge_answers(sheet: StudentSheet, answers: Mapping[str, str]) -> list[Answer]:
    exact, judged = sheet.table.exact, []
    for question in (each for each in exact.problem.ask if each.name not in COMPARISONS.values()):
        key, text = answer_key(exact.trace, question), answers.get(question.name, "").strip()
        verdict = _judge(sheet, question, key, text) if text else "missing"
        judged.append(Answer(question.name, text, verdict, key.text(exact.problem.digits)))
    return judged


def _judge(sheet: StudentSheet, question: Question, key: Key, text: str) -> Verdict:
    exact = sheet.table.exact
    verdict = verdict_on(exact, question.name, key, text)
    if verdict in ("correct", "unreadable"):
        return verdict
    for own, tainted in other_keys(sheet, question):
        found = verdict_on(exact, question.name, own, text)
        if found == "correct":
            return "carried" if tainted else "correct"
        verdict = "imprecise" if found == "imprecise" else verdict
    return verdict


def other_keys(sheet: StudentSheet, question: Question) -> Iterator[tuple[Key, bool]]:
    """Further right answers, each with whether it rests on a mistake."""
    exact = sheet.table.exact
    problem, has_erred = exact.problem.worked, bool(sheet.standing.cost)
    if question.name == "iterations" and not question.width and sheet.table.length >= sheet.row:
        yield Key("count", sheet.row - problem.method.start_rows), has_erred
    if question.name == "evaluations":
        yield from ((Key("count", count), False) for count in _counts(sheet))
        if sheet.row != exact.length <= sheet.table.length or sheet.row == sheet.table.length:
            yield Key("count", _own_count(sheet)), has_erred
    if question.name == "order":
        entries = (sheet.table.cells.get((row + 1, "x")) for row in range(sheet.table.length))
        points = [entry.value for entry in entries if entry and entry.value is not None]
        if order := observed_order(problem, points):
            yield Key("range", order), has_erred
    if question.name not in ("answer", "reduction") or sheet.stopped == GIVEN_UP:
        return
    for run in (sheet, *last_choices(sheet, sheet.row)):
        for faces, tainted in _results(run, "interval"):
            if question.name == "answer":
                yield Key("range", tuple(sorted(faces))), tainted
            else:
                yield Key("number", (faces[1] - faces[0]) / problem.value("b - a")), tainted
        if question.name == "answer":
            for faces, tainted in _results(run, problem.method.answer):
                yield Key("numbers", faces) if faces[1:] else Key("number", faces[0]), tainted
    if question.name == "reduction" and problem.method.rounded_ratio:
        yield Key("number", Decimal(problem.method.rounded_ratio[0]) ** exact.length), False


def _results(sheet: StudentSheet, name: str) -> Iterator[tuple[tuple[Decimal, ...], bool]]:
    """A result of the student's run, as written and as meant."""
    found: Any = sheet.found.get(name, ())
    numbers: list[Number] = list(found) if isinstance(found, tuple) else [found]
    for index in (0, 1):
        readings = [x.readings[min(index, len(x.readings) - 1)] for x in numbers if x.readings]
        if readings and not any(reading.void for reading in readings):
            tainted = sheet.standing.strayed or any(reading.tainted for reading in readings)
            yield tuple(reading.face for reading in readings), tainted
            yield tuple(reading.best for reading in readings), tainted


def _counts(sheet: StudentSheet) -> set[int]:
    """Books count the values in the rows alone, or with those needed before the first row."""
    trace = sheet.table.exact.trace
    before = [s for s in trace.steps if s.row == 0 and s.kind == "cell" and s.formula]
    total = sum(trace.evaluations.values())
    return {total - sum(step.formula.is_evaluation for step in before if step.formula)}


def _own_count(sheet: StudentSheet) -> int:
    trace = sheet.table.exact.trace
    in_key = sum(
        step.kind == "cell" and step.name in trace.columns and step.formula.is_evaluation
        for step in trace.steps
        if step.formula
    )
    return sum(trace.evaluations.values()) - in_key + sum(c.is_evaluation for c in sheet.cells)
