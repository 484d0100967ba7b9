"""The marks for one way of running a program, from its judged calls."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...exercises.signature import Signature
from ...reference import STOP_RULES
from ..marks import Marks, Mistake
from .advice import advised
from .bugs import SLIPS
from .containment import Report
from .conventions.fibonacci import follows_some_count
from .conventions.recognising import Convention
from .conventions.stops import has_one_tolerance
from .limits import Limits
from .messages import mistakes
from .printed import ALONE
from .replay import Finding
from .replay.returned import is_counted
from .special import Special
from .steps import cells

_STEPS, _STOP, _RESULT = 0.6, 0.2, 0.2
_SLIP = 0.5
_FOR_A_PERSON = {
    "cannot-tell": "cannot tell whether the program follows the method",
    "no-evaluations": "the program never evaluates the function that it is given",
    "not-allowed": "the program tried something that containment refuses",
    "time-limit": "the program ran out of time, which a very busy machine can also cause",
}
_EXPLAINING = SLIPS | {"fibonacci-last-step", "forbidden", "not-written", "compile-error", "crash"}


@dataclass(frozen=True)
class Run:
    """The calls under one reading of the program."""

    entry: str
    """The function that was called. Empty for a script."""
    report: Report
    findings: list[Finding]
    count: int
    """How many calls it is judged on: one, if it can take no other problem than its own."""
    convention: Convention | None = None

    @property
    def passed(self) -> bool:
        is_whole = len(self.findings) == self.count
        return is_whole and (bool(self.convention) or all(each.passed for each in self.findings))

    @property
    def progress(self) -> float:
        if self.passed:
            return 2
        return sum(finding.followed + finding.passed for finding in self.findings) / self.count

    @property
    def is_alone(self) -> bool:
        return self.count == 1 and bool(self.report.untaken)

    @property
    def evaluates(self) -> bool:
        return any(finding.outcome.evaluations for finding in self.findings)


def award(
    run: Run, specials: Sequence[Special], first_special: int, wanted: Signature, limits: Limits
) -> Marks:
    findings, report = run.convention.findings if run.convention else run.findings, run.report
    rubric, notes = findings[0].case.origin.rubric, report.notes
    named = mistakes(findings, wanted, limits)
    score = _score(findings, run.count, named)
    if named and named[0].id in ("wrong-ratio", "left-method") and follows_some_count(findings[0]):
        words = "Its rows are right, but not the way it ends. Follow the handout's last row."
        is_silent = findings[0].case.origin.reveal == "none"
        message = named[0].message if is_silent else words
        named[0] = replace(named[0], id="fibonacci-last-step", message=message)
    if convention := run.convention:
        if convention.is_free or rubric.conventions == "any":
            notes += (f"Your program follows a sound convention. {convention.words}",)
        else:
            words = f"{convention.words} Some books do so, but follow the handout."
            if findings[0].case.origin.reveal == "none":
                words = "It follows another convention. Compare your program with the handout."
            named, score = [Mistake(convention.id, None, words)], 1 - _STOP
    if name := findings[0].outcome.wrong_derivative:
        words = f"Your own {name} is not the derivative of your own function. Work it out again."
        named.insert(0, Mistake("wrong-derivative", None, words))
        score = min(score, rubric.wrong_rule_cap)
    labels = [each.name for each in wanted.arguments if each.role in report.untaken]
    if labels and run.entry:
        notes += (f"The function has no parameter for {' or '.join(labels)}.",)
    if run.is_alone:
        notes += (f"{ALONE} It has no place that could be told for {' or '.join(labels)}.",)
    elif report.is_rewritten:
        notes += ("The inputs that are written into your program were replaced by the exercise's.",)
    if findings[0].passed and is_counted(findings[0].outcome.returned) and findings[0].groups:
        notes += ("The result was read from what the program printed.",)
    marks = Marks("", "graded", score, cells(findings[0]), (), tuple(named), notes, is_program=True)
    marks = flagged(replace(marks, attention=_doubts(run, named)))
    if run.is_alone:
        return marks
    return advised(marks, findings[0], specials, report.outcomes[first_special:], wanted)


def flagged(marks: Marks) -> Marks:
    """With the reasons for a person to look that its mistakes give, or their absence."""
    names = [each.id for each in marks.mistakes]
    found = [*marks.attention, *(_FOR_A_PERSON[name] for name in names if name in _FOR_A_PERSON)]
    if not found and (marks.score or 0) < 0.5 and _EXPLAINING.isdisjoint(names):
        found.append("the mark is low, and no known mistake explains it")
    return replace(marks, attention=tuple(dict.fromkeys(found)))


def _doubts(run: Run, named: Sequence[Mistake]) -> tuple[str, ...]:
    """Where the fault may lie in how we ran it, or may have gone unseen."""
    own = run.findings[0]
    if run.passed:
        # Left to run until it settles, any convergent method gives this result.
        is_unseen = not run.evaluates and not set(run.report.untaken).isdisjoint(STOP_RULES)
        return (_FOR_A_PERSON["cannot-tell"],) * is_unseen
    if run.report.is_rewritten and own.passed:
        return ("the program is right on its own problem, and goes wrong with other inputs put in",)
    is_late = [each.id for each in named] == ["stopped-late"]
    takes_any = own.case.origin.rubric.conventions == "any"
    if takes_any and is_late and has_one_tolerance(own.case.problem):
        return ("the steps are right, and the stop rule is stricter than any that is known",)
    if run.is_alone:
        return ("not all of the exercise's inputs could be put into the program",)
    if not run.report.is_named and SLIPS.isdisjoint(each.id for each in named):
        return (f"it is not certain that {run.entry} is the function that was meant",)
    error = own.outcome.failure.detail.partition(":")[0] if own.outcome.failure else ""
    if error and not error.startswith(("NameError", "UnboundLocal")) and not own.followed:
        return ("the program stops before its first step, perhaps at the arguments it was given",)
    return ()


def _score(findings: Sequence[Finding], count: int, named: Sequence[Mistake]) -> float:
    """The stop rule and the result earn their shares only if they are right in every call."""
    if len(findings) == count and not named:
        return 1.0
    followed = sum(finding.followed for finding in findings) / count
    if len(findings) < count or any(finding.step or finding.failed for finding in findings):
        # A slip in a formula may spoil the first row of a program that is otherwise the method.
        followed = max(followed, _SLIP * (any(mistake.id in SLIPS for mistake in named)))
        return round(followed * min(_STEPS, findings[0].case.origin.rubric.wrong_rule_cap), 4)
    stops = not any(finding.stop for finding in findings)
    is_right = not any(finding.result for finding in findings) and named[-1].id != "wrong-rows"
    return round(followed * (_STEPS + _STOP * stops + _RESULT * is_right), 4)
