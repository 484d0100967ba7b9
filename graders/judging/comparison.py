"""A part that compares the others. An answer that follows from the student's tables is carried."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from ...reference import Key, Problem, Question
from ...reference.analysis import ranking
from ...reference.engine.solving import working_digits
from ...reference.expressions import precision
from ..entries import read_entry
from ..marks import Answer, Marks, Verdict
from ..work import Work
from .answers.naming import parts_named
from .answers.verdicts import other_keys
from .choice import as_chosen
from .replay.calculator import Calculator
from .replay.choices import replay
from .replay.effort import Effort
from .replay.exact import exact_for
from .replay.pairing import Pairing

_ASKS = {"fewest_iterations": "iterations", "fewest_evaluations": "evaluations"}
_UNCLEAR = "It is not clear which part the comparison names. See what it means."
_UNSEEN = "The comparison rests on a start that was chosen in another part. See that part's table."


def with_comparison(problem: Problem, marks: Marks, texts: Mapping[str, str]) -> Marks:
    """The marks of a table, with those of the comparison that stands below it."""
    if not problem.rivals:
        return marks
    names = [each.name for each in problem.ask if each.name in ranking.COMPARISONS.values()]
    blanks = tuple(Answer(name, texts.get(name, "").strip(), "missing") for name in names)
    share = problem.rubric.comparison
    score = (1 - share) * (marks.score or 0) + share * _earned(problem, blanks)
    return followed(problem, replace(marks, score=score, answers=marks.answers + blanks), {})


def followed(problem: Problem, marks: Marks, others: Mapping[str, Marks | None]) -> Marks:
    """With the comparison judged anew, from the student's marks in other exercises, by id."""
    before = tuple(a for a in marks.answers if a.question in ranking.COMPARISONS.values())
    if not (problem.rivals and before) or marks.score is None:
        return marks
    tables = {each.part: others.get(each.exercise) for each in problem.rivals.others}
    tables = {part: its for part, its in tables.items() if its and _has_a_table(its)}
    tables[problem.rivals.own] = marks
    with precision(working_digits(problem)):
        after = tuple(_judged(problem, answer, tables) for answer in before)
    verdicts = {answer.verdict for answer in after}
    is_unseen = any(r.problem.chosen and r.part not in tables for r in problem.rivals.others)
    doubts = {_UNCLEAR: "unreadable" in verdicts, _UNSEEN: is_unseen and "wrong" in verdicts}
    attention = [text for text in marks.attention if text not in doubts]
    gain = problem.rubric.comparison * (_earned(problem, after) - _earned(problem, before))
    return replace(
        marks,
        score=round(marks.score + gain, 9),
        answers=(*(answer for answer in marks.answers if answer not in before), *after),
        attention=(*attention, *filter(doubts.get, doubts)),
    )


def _has_a_table(marks: Marks) -> bool:
    return not marks.is_program and any(cell.value is not None for cell in marks.cells)


def _earned(problem: Problem, answers: tuple[Answer, ...]) -> float:
    return sum(problem.rubric.credits[answer.verdict] for answer in answers) / len(answers)


def _judged(problem: Problem, answer: Answer, tables: Mapping[str, Marks]) -> Answer:
    parts = ranking.parts_of(problem)
    parts |= {part: as_chosen(parts[part], marks) for part, marks in tables.items()}
    figures = {
        part: _figures(each, answer.question, tables.get(part)) for part, each in parts.items()
    }
    sound, own = ({part: its[n] for part, its in figures.items()} for n in (0, 1))
    verdict: Verdict = "wrong"
    if not answer.given:
        verdict = "missing"
    elif (named := parts_named(answer.given, parts)) is None:
        verdict = "unreadable"
    elif _holds(named, sound):
        verdict = "correct"
    elif _holds(named, own) and problem.rubric.follow_through:
        verdict = "carried"
    best = ranking.leaders(sound)
    expected = (ranking.LEVEL if best[1:] else best[0]) if problem.reveal == "solution" else None
    return replace(answer, verdict=verdict, expected=expected)


def _holds(named: set[str], spans: Mapping[str, ranking.Span]) -> bool:
    """Whether these parts may lead. To name none says that the best are level."""
    best = set(ranking.leaders(spans))
    if len(named) != 1:
        return len(best) > 1 and named <= best
    [part] = named
    return part in best and any(spans[part][0] < spans[o][1] for o in spans if o != part)


def _figures(
    problem: Problem, question: str, marks: Marks | None
) -> tuple[ranking.Span, ranking.Span]:
    """What sound work on one part may give, and what the student's own table gives."""
    sound, own = [ranking.figure(problem, question)], []
    if marks and _has_a_table(marks):
        cells = {(c.row, c.column): read_entry(c.given) for c in marks.cells if c.given}
        table = Pairing(exact_for(problem), Work(cells))
        sheet = replay(table, Calculator(problem.worked.functions, Effort()))
        for key, is_tainted in other_keys(sheet, Question(_ASKS.get(question, "answer"))):
            (own if is_tainted else sound).append(_figure(problem, key))
        start, length = problem.worked.method.start_rows, table.exact.length
        if question in _ASKS and start < table.length < length and sound[0] < ranking.NEVER:
            # The rows that were left out are charged in their own part.
            own.append(sound[0] * (table.length - start) / (length - start))
    return ranking.spread(problem, question, sound), ranking.spread(problem, question, own or sound)


def _figure(problem: Problem, key: Key) -> Decimal:
    match key.kind:
        case "count":
            return Decimal(key.value)
        case "range":
            return ranking.distance(problem, [(key.value[0] + key.value[1]) / 2])
    return ranking.distance(problem, key.value if key.kind == "numbers" else [key.value])
