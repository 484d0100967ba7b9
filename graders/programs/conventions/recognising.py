"""Finding the one convention under which every call of a program is right."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from ..bugs import wrong_stop
from ..case import as_tree
from ..replay import Finding, judge_call
from .fibonacci import planned
from .stops import NEXT_STEP, LongRun, Rule, has_one_tolerance, stop_rules

_MOST_ITERATIONS = 300
# Beyond this share of the first width, two points are no longer "close to the middle".
_WIDEST_GAP = 0.2
# A program that takes the distance between two of its points has the newer one in hand.
_TWO_POINTS = re.compile(r"abs *\( *\(? *\w+ *- *\w+ *\)")
# Near a root, two values differ by about the older one's size, so only the source tells them apart.
_TWO_VALUES = re.compile(r"abs *\( *[fgy]\w*(\([^()]*\))? *- *[fgy]\w*(\([^()]*\))? *\)")


@dataclass(frozen=True)
class Convention:
    id: str
    words: str
    findings: list[Finding]
    """The calls, as judged by it."""
    is_free: bool = False
    """Whether it is the handout's own rule in other units."""


def recognise(findings: Sequence[Finding], source: str) -> Convention | None:
    keys = {each.key for each in findings[0].case.problem.method.inputs}
    if "last_step" in keys:
        found = planned(findings)
        return found and Convention("other-convention", *found)
    if any(each.failed or each.step in ("no-evaluations", "cannot-tell") for each in findings):
        return None
    for words, judged in (
        ("", list(findings)),
        *_starts(findings if "x1" in keys else ()),
        *_gaps(findings if "epsilon_share" in keys else ()),
    ):
        if all(each.passed for each in judged):
            return Convention("other-convention", words, judged)
        if not any(each.step for each in judged) and (stop := _stop(judged, source)):
            both = replace(stop, id="other-convention", words=f"{words} {stop.words}")
            return both if words else stop
    return None


def _starts(findings: Sequence[Finding]) -> Iterator[tuple[str, list[Finding]]]:
    """Some books choose which of two starting points is the older."""

    def either(finding: Finding) -> Finding:
        problem = finding.case.problem
        inputs = {**problem.inputs, "x0": problem.inputs["x1"], "x1": problem.inputs["x0"]}
        case = replace(finding.case, problem=replace(problem, inputs=inputs))
        both = (finding, judge_call(case, finding.outcome))
        return max(both, key=lambda each: (each.passed, not each.step, len(each.matching.claimed)))

    if any(each.step for each in findings):
        judged = [either(each) for each in findings]
        yield "It may take the two starting points in the other order.", judged


def _gaps(findings: Sequence[Finding]) -> Iterator[tuple[str, list[Finding]]]:
    """The calls as judged with the distance that their own first two points show."""
    gaps = []
    for finding in findings:
        a, b = finding.case.givens["a"], finding.case.givens["b"]
        inner = [p.at[0] for p in finding.matching.points.all if a < p.at[0] < b]
        inner = [x for x in inner if abs(2 * x - a - b) > 1e-13 * (b - a)][:2]
        if len(inner) < 2 or not 0 < abs(inner[1] - inner[0]) < _WIDEST_GAP * (b - a):
            return
        gaps.append((abs(inner[1] - inner[0]), b - a))
    for key in ("epsilon", "epsilon_share") if gaps else ():
        judged = []
        for finding, (gap, width) in zip(findings, gaps, strict=True):
            problem = finding.case.problem
            inputs = {k: v for k, v in problem.inputs.items() if not k.startswith("epsilon")}
            inputs[key] = as_tree(gap / 2 / (1 if key == "epsilon" else width))
            case = replace(finding.case, problem=replace(problem, inputs=inputs))
            judged.append(judge_call(case, finding.outcome))
        gap, width = gaps[0]
        size = f"{gap:.6g}" if key == "epsilon" else f"{gap / width:.6g} of the width"
        yield f"It places its two points {size} apart, which is not the handout's gap.", judged


def _runs_on(finding: Finding, rule: Rule) -> bool:
    """Whether it halves again after a test that was late already."""
    is_late = any((t.lag > 0 or t.factor == 0.5) and t.measure != "residual" for t in rule.tests)
    goes_on = len(finding.matching.claimed) > finding.sheet.stop_claims
    method = finding.case.problem.method
    return is_late and goes_on and method.picture == "brackets" and not method.compares


def _gives_an_end(finding: Finding) -> bool:
    """Whether it stops at once, at an end of the interval whose residual is small enough."""
    givens = finding.case.givens
    tolerance = max(givens[rule] for rule in finding.case.problem.stop if rule != "iterations")
    ends = [givens[end] for end in "ab" if end in givens and finding.sheet.row <= 1]
    small = (x for x in ends if abs(finding.case.function("g")(x)) <= tolerance)
    return any(finding.gives([x], 0) for x in small)


def _stop(findings: Sequence[Finding], source: str) -> Convention | None:
    handout = findings[0].case.problem.stop.keys() - {"iterations"}
    if not has_one_tolerance(findings[0].case.problem):
        return None
    counts = (min(len(each.outcome.evaluations) + 3, _MOST_ITERATIONS) for each in findings)
    runs = [LongRun(each.case, most) for each, most in zip(findings, counts, strict=True)]

    @cache
    def judged(call: int, count: int) -> Finding:
        return judge_call(runs[call].stopping_at(count), findings[call].outcome)

    def fit(call: int, rule: Rule) -> Finding | None:
        if findings[call].passed and findings[call].sheet.stopped == "exact":
            return findings[call]
        if any(t.measure == "residual" for t in rule.tests) and _gives_an_end(findings[call]):
            return replace(findings[call], stop="", result="")
        margin = 0.02 if findings[call].sheet.drift else 1e-9
        each = (judged(call, count) for count in runs[call].counts(rule, margin))
        return next((found for found in each if found.passed and not _runs_on(found, rule)), None)

    is_previous = all(each.passed or each.result == "previous-iterate" for each in findings)
    is_on_values = (wrong_stop(findings) or [""])[0] == "stop-on-values"
    if is_previous and _TWO_POINTS.search(source):
        return None
    if is_on_values and _TWO_VALUES.search(source):
        return None
    rules = (rule for rule in stop_rules() if is_previous or rule is not NEXT_STEP)
    for rule in filter(runs[0].knows, rules):
        if all(fit(n, rule) for n in range(len(findings))):
            fits = [found for n in range(len(findings)) if (found := fit(n, rule))]
            measures = {test.measure for test in rule.tests}
            is_free = "relative_step" in handout and measures <= {"relative", "relative_old"}
            name = "stop-on-residual" if "residual" in measures - handout else "other-convention"
            return Convention(name, rule.words, fits, is_free and not rule.tests[0].lag)
    return None
