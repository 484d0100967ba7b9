"""Putting a program's faults into words, with its own numbers and no expected ones."""

from collections.abc import Iterable, Sequence

from ...exercises.signature import Signature
from ..marks import Mistake
from .bugs import is_last_step, rule_behind_results, wrong_step, wrong_stop
from .case import Case
from .containment import Failure
from .limits import MEGABYTE, Limits
from .replay import Finding
from .rows import first_wrong_entry

_FAILURES = {
    "crash": "Your program stopped with an error{place}: {detail}.",
    "not-written": "The function has not been written yet: the starter's error is raised{place}.",
    "compile-error": "Your program does not compile:\n{detail}",
    "forbidden": "Your program uses {detail}{place}, which this exercise rules out.",
    "not-allowed": "Your program tried something that is not allowed{place}. It may not use the "
    "network, other processes, threads, or files outside its own folder.",
    "asks-for-input": "Your function asks for input{place}. Take everything from its arguments.",
    "exit": "Your program ended the whole process{place}. Return a result instead.",
    "time-limit": "Your program was still running after {seconds:g} seconds{place}. "
    "Look for a loop that never ends.",
    "memory-limit": "Your program used more than {memory} MB of memory{place}.",
    "output-limit": "Your program printed or returned too much{place}. "
    "Look for a loop that never ends.",
    "call-limit": "Your program had not stopped after thousands of steps{place}. "
    "Check that every pass of its loop moves on, and check its stop rule.",
    "file-limit": "Your program wrote too many files, or too large a one{place}.",
}
_STEPS = {
    "no-evaluations": "Your program never evaluated the function that it was given, so it shows "
    "no steps. Call that function, and not a formula of your own.",
    "other-result": "Your program's result is not the one that the method's steps lead to.",
    "off-line": "Your program evaluated the function at points that are not on the line.",
    "extra-points": "Your program evaluates many points in the parts that the rule discards.",
    "cannot-tell": "Your program evaluates so many other points that its steps cannot be made "
    "out. Your instructor has been asked to look at it.",
}
_RESULTS = {
    "no-answer": "Your program neither returned nor printed a result. Return it.",
    "previous-iterate": "Your program gave {given}, which is an earlier point and not the last. "
    "Return the newest one.",
    "midpoint-precedence": "Your program gave {given}, which halves one end only. "
    "The middle is (a + b)/2, with the brackets.",
    "returned-value": "Your program gave {given}, which is not the result that its steps lead to.",
}
_POINTS_QUOTED = 3


def failure_message(failure: Failure, limits: Limits) -> str:
    return _FAILURES.get(failure.id, _FAILURES["crash"]).format(
        place=f" at {failure.place}" if failure.place else "",
        detail=failure.detail.rstrip("."),
        seconds=limits.seconds,
        memory=limits.memory // MEGABYTE,
    )


def call_text(case: Case, wanted: Signature) -> str:
    values = (
        each.name if each.is_function else f"{each.name}={_listed(case.value(each.role), 12)}"
        for each in wanted.arguments
    )
    return f"The call was {wanted.function}({', '.join(values)}), for {case.formula}."


def mistakes(findings: Sequence[Finding], wanted: Signature, limits: Limits) -> list[Mistake]:
    """One for each kind of fault, told from the first call that shows it."""
    found = []
    for finding, name, row, column, words in _faults(findings, limits):
        is_own = finding is findings[0]
        if finding.case.origin.reveal == "none" and name not in _FAILURES:
            where = f" at {_k(finding, row)}" if row else ""
            words = f"Something is wrong{where}. Compare your program with the handout."
        if not is_own:
            words = f"{words} {call_text(finding.case, wanted)}"
        found.append(Mistake(name, row if is_own else None, words, column if is_own else None))
    return found


_Fault = tuple[Finding, str, int | None, str | None, str]


def _faults(findings: Sequence[Finding], limits: Limits) -> Iterable[_Fault]:
    left = [f for f in findings if f.stray or (f.stop == "stopped-early" and is_last_step(f))]
    stops = [f for f in findings if f.stop]
    if any(not f.stray and not is_last_step(f) for f in stops):
        left = [f for f in left if f.stray]
    if other := next((f for f in findings if f.step in _STEPS), None):
        name, words = other.step, _STEPS[other.step]
        if name == "other-result" and (rule := rule_behind_results(findings)):
            name, words = rule.id, f"{words} {other.case.problem.notation.plain(rule.message)}"
        yield other, name, None, None, words
    elif left:
        yield _departure(left)
    if failed := next((f for f in findings if f.failed), None):
        assert failed.outcome.failure
        failure = failed.outcome.failure
        yield failed, failure.id, None, None, failure_message(failure, limits)
    if other or left:
        return
    if stops:
        yield _stop(stops[0], findings)
    # A wrong result is named by the call that shows most about it.
    if results := sorted((f for f in findings if f.result), key=lambda f: f.result[0] == "r"):
        first = results[0]
        given = _listed([n.value for n in first.groups[0][:4]]) if first.groups else ""
        yield first, first.result, None, None, _RESULTS[first.result].format(given=given)
    elif not stops and not failed and (wrong := first_wrong_entry(findings)):
        words = f"Row {wrong[1]} of those that your program returns holds {wrong[2]:.8g}, "
        yield wrong[0], "wrong-rows", None, None, f"{words}which is no point of its steps."


def _departure(left: Sequence[Finding]) -> _Fault:
    first, rule = left[0], wrong_step(left)
    need, notation = first.sheet.unmet, first.case.problem.notation
    assert need
    column = need.number.place[1] if need.number.place else None
    words = f"Your program left the method at {_k(first, first.row)}"
    if first.skipped:
        symbol = notation.symbol(need.role)
        words += f", where it did not evaluate {symbol} at {_listed(need.at)}"
    elif first.stray:
        words += f", where it evaluated at {_listed(first.stray.at)}"
    else:
        words += ", where it evaluated no new point"
    before = [p.at for p, row in first.matching.claimed.items() if 0 < row < need.row]
    if before := list(dict.fromkeys(before))[-_POINTS_QUOTED:]:
        words += f", after {', '.join(map(_listed, before))}"
    words += f". {notation.plain(rule.message)}"
    if first.case.origin.reveal == "solution":
        words += f" The method's point is {_listed(need.at)}."
    return first, rule.id, first.row, column, words


def _stop(first: Finding, findings: Sequence[Finding]) -> _Fault:
    sheet = first.sheet
    if sheet.unmet:
        row = first.row
        words = (
            f"Your program ends before {_k(first, row)} is done, with the stop rule not yet met."
        )
    else:
        row = sheet.stop_row + 1
        words = f"The stop rule is met at {_k(first, sheet.stop_row)}, but your program goes on."
    name, cause = wrong_stop([f for f in findings if not f.failed]) or (first.stop, "")
    advice = "Stop as the handout says, by the arguments that you are given."
    return first, name, row, None, " ".join(filter(None, [words, cause, advice]))


def _k(finding: Finding, row: int) -> str:
    return f"k = {row - 1 + finding.case.origin.first_index}"


def _listed(numbers: float | Sequence[float], digits: int = 8) -> str:
    if not isinstance(numbers, Sequence):
        return f"{numbers:.{digits}g}"
    texts = [_listed(each, digits) for each in numbers]
    return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"
