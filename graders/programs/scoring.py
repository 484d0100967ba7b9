"""From a submitted program to its marks: each way of running it is tried until one fits."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ...exercises.signature import Signature, iterates, signature
from ...exercises.starter_files import UNWRITTEN
from ...files.errors import UnreadableError
from ...reference import STOP_RULES, Problem
from ..marks import Marks, Mistake
from .awarding import Run, award, flagged
from .case import Case
from .containment import Failure, Report, run
from .conventions.recognising import recognise
from .drawing import draw_cases
from .job import make_job
from .limits import Limits
from .messages import failure_message
from .printed import TYPED_IN, is_typed_in, mark_printed
from .replay import Finding, judge_call
from .source import Source, read_source
from .special import special_cases

_UNREADABLE = {
    "syntax": "The program is not {language} at {place}: {detail}. Mend that and hand it in again.",
    "no-function": "The file has no function to mark. Define {wanted}.",
    "signature": "The parameters of {detail} cannot be matched with the exercise's. "
    "Define {wanted}.",
    "missing-library": "The program needs {detail}, which the grader does not have. "
    "Do without it, or ask your instructor to install it.",
    "our-error": "itergrade could not run this program as it is written. That is our fault, and "
    "a person has to mark it.",
}
_MOST_TIME_OUTS = 4


def check_program(
    problem: Problem,
    name: str,
    data: bytes,
    limits: Limits | None = None,
    require_sandbox: bool = False,
    parts: Mapping[str, bytes] | None = None,
) -> Marks:
    """The marks for a file of code, with the `parts` that it draws on, or for a zip.

    One that holds no code raises an UnreadableError.
    """
    if not iterates(problem) and problem.submit == "table":
        raise UnreadableError("This exercise asks for a table, not a program. Hand in the table.")
    limits = limits or Limits()
    wanted, source = signature(problem), read_source(problem, name, data, parts or {})
    if lacking := source.language.lacking:
        message = "This machine cannot run the program, so a person has to mark it."
        return Marks(status="unreadable", message=message, attention=(lacking,))
    cases = [Case(problem, problem.worked)] if source.language.is_compiled else draw_cases(problem)
    specials = [] if source.language.is_compiled else special_cases(cases[0])
    calls = [(case, False) for case in cases] + [(s.case, s.keeps_state) for s in specials]
    job = make_job(source, wanted, calls)
    libraries = [*source.libraries, *["numpy"] * problem.method.several_variables]

    def attempt(reading: int) -> Report:
        return run(job | {"reading": reading}, limits, libraries, require_sandbox)

    if source.language.is_compiled:
        return _compiled(problem, attempt(0), source, wanted, limits)
    runs = _runs(attempt, cases, source)
    best = max(runs, key=_standing)
    for failure in _failures(best):
        if failure.id in (*_UNREADABLE, "forbidden") or failure is best.report.failure:
            return _failed(failure, source, wanted, limits)
    if not best.progress and (printing := next(filter(_only_prints, reversed(runs)), None)):
        marks = mark_printed(problem, printing.findings[0].outcome.printed, source.text)
        if marks.score is not None and (marks.score or not printing.entry):
            return flagged(marks)
    marks = award(best, specials, len(cases), wanted, limits)
    # On one problem, a list of the right points passes for the method.
    if best.is_alone and is_typed_in(best.findings[0].outcome.printed, source.text):
        return replace(marks, attention=(*marks.attention, TYPED_IN))
    return marks


def _runs(attempt: Callable[[int], Report], cases: Sequence[Case], source: Source) -> list[Run]:
    first = attempt(0)
    runs = [_judged(next(iter(first.entries), ""), first, cases, source)]
    for reading, entry in enumerate(first.entries[1:], 1):
        if _is_settled(runs):
            break
        # One that took every input and went wrong on the way is not excused by an easier trial.
        held = [each for each in runs if each.progress and not each.report.untaken]
        if entry or not any(finding.step or finding.stop for h in held for finding in h.findings):
            new = _judged(entry, attempt(reading), cases, source)
            runs += [] if held and new.is_alone else [new]
    return runs


def _judged(entry: str, report: Report, cases: Sequence[Case], source: Source) -> Run:
    pairs = zip(cases, report.outcomes, strict=False)
    whole = Run(entry, report, [judge_call(case, outcome) for case, outcome in pairs], len(cases))
    taken = [each for each in whole.findings[1:] if not _is_declined(each)]
    if report.is_rewritten and len(whole.findings) == whole.count and len(taken) > 1:
        whole = replace(whole, findings=[whole.findings[0], *taken], count=1 + len(taken))
    # A gap of its own suits any problem, as an interval or a tolerance of its own does not.
    is_bound = any(not role.startswith("epsilon") for role in report.untaken)
    # With its own stop rule it can still take other problems' steps.
    has_steps = set(report.untaken) <= set(STOP_RULES) and any(f.stray for f in whole.findings[1:])
    if is_bound and not whole.passed and not has_steps:
        whole = replace(whole, findings=whole.findings[:1], count=1)
    if whole.passed or len(whole.findings) < whole.count:
        return whole
    return replace(whole, convention=recognise(whole.findings, source.text))


def _is_declined(finding: Finding) -> bool:
    """Whether it looked at the ends and went no further, as one written for a rising f may."""
    ends = {(finding.case.givens.get(end),) for end in "ab"}
    points = {each.point for each in finding.outcome.evaluations}
    gives = finding.outcome.returned is not None or finding.outcome.failure
    return points == ends and not gives


def _is_settled(runs: Sequence[Run]) -> bool:
    """Whether no other reading is worth trying."""
    failures = [{failure.id for failure in _failures(each)} for each in runs]
    # Arguments in the wrong places can make a sound program run for ever, before any step.
    is_endless = "time-limit" in failures[-1] and runs[-1].progress > 0
    is_slow = sum("time-limit" in each for each in failures) >= _MOST_TIME_OUTS
    # Another reading may put the handout's constant where the program has a default of its own.
    is_right = runs[-1].passed and not runs[-1].convention
    has_left = any(each.passed for each in runs) and runs[-1].entry != runs[0].entry
    return is_right or has_left or is_endless or is_slow or "forbidden" in failures[0]


def _failures(each: Run) -> list[Failure]:
    failures = (each.report.failure, *(finding.outcome.failure for finding in each.findings))
    return [failure for failure in failures if failure]


def _standing(each: Run) -> tuple[bool, bool, float, bool]:
    """Another method fits a row or two by chance, so short of passing, the name decides."""
    is_meant = each.report.is_named and each.evaluates and not each.is_alone and bool(each.entry)
    is_handout = each.passed and not each.convention
    return each.passed, is_handout, each.progress + 0.5 * is_meant, each.evaluates


def _only_prints(each: Run) -> bool:
    """Whether it ran to its end on formulas of its own, and printed something."""
    if not each.findings or each.evaluates or not each.report.is_rewritten:
        return False
    return not each.findings[0].outcome.failure and bool(each.findings[0].outcome.printed.strip())


def _compiled(
    problem: Problem, report: Report, source: Source, wanted: Signature, limits: Limits
) -> Marks:
    if report.failure:
        return _failed(report.failure, source, wanted, limits)
    outcome = report.outcomes[0]
    marks = mark_printed(problem, outcome.printed, source.text)
    marks = replace(marks, notes=(*marks.notes, *report.notes))
    if marks.score is None and UNWRITTEN in source.text:
        words = "The program has not been written yet: it prints no rows."
        return Marks(score=0.0, mistakes=(Mistake("not-written", None, words),))
    if not outcome.failure:
        return flagged(marks)
    failed = _failed(outcome.failure, source, wanted, limits)
    if not marks.score or outcome.failure.id != "crash":
        return failed
    score = min(marks.score, problem.rubric.wrong_rule_cap)
    return replace(marks, score=score, mistakes=(*failed.mistakes, *marks.mistakes))


def _failed(failure: Failure, source: Source, wanted: Signature, limits: Limits) -> Marks:
    if failure.id not in _UNREADABLE:
        mistake = Mistake(failure.id, None, failure_message(failure, limits))
        return flagged(Marks(score=0.0, mistakes=(mistake,)))
    message = _UNREADABLE[failure.id].format(
        language=source.language.title, place=failure.place, detail=failure.detail, wanted=wanted
    )
    doubts = {
        "missing-library": f"needs {failure.detail}",
        "our-error": f"itergrade's own error was {failure.detail} {failure.place}".strip(),
    }
    if failure.id not in doubts:
        raise UnreadableError(message)
    return Marks(status="unreadable", message=message, attention=(doubts[failure.id],))
