"""A search of planned length, whose count and last step every book has otherwise."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..replay import Finding, judge_call

_SHIFTS = (0, -1, 1, -2, 2, -3, 3)
_COUNT_SHIFTS = (0, -1, 1, -2)
# Some books take the tolerance as half the width, and some leave out the last cuts.
_WIDEST = 2
# A drawn problem may be so short that another book's count leaves no search in it.
_FEWEST = 3


def planned(findings: Sequence[Finding]) -> tuple[str, list[Finding]] | None:
    """The convention in words, and each call as judged by it."""
    # Each book has its own inequality for N, so with a width the difference varies by call.
    has_width = "width" in findings[0].case.problem.stop
    for shifts in [_SHIFTS] if has_width else [(shift,) for shift in _COUNT_SHIFTS]:
        for shift, ending, own in _fits(findings[0], shifts):
            others = [_alike(finding, shifts, ending) for finding in findings[1:]]
            if all(others):
                more = f"{abs(shift)} {'more' if shift > 0 else 'less'}"
                count = f"counts N as {more} than the handout, and " if shift else ""
                return f"It {count}{ending}.", [own, *filter(None, others)]
    return None


def _alike(finding: Finding, shifts: Sequence[int], ending: str) -> Finding | None:
    fit = next((judged for _, words, judged in _fits(finding, shifts) if words == ending), None)
    if not fit and _planned_count(finding) + min(shifts) < _FEWEST:
        return replace(finding, step="", stop="", result="", stray=None, is_excused=True)
    return fit


def follows_some_count(finding: Finding) -> bool:
    """Whether its rows are those of the search for some N, so that only its end can be wrong."""
    has_plan = "last_step" in {each.key for each in finding.case.problem.method.inputs}
    return has_plan and any(_rows(finding, shift) for shift in _SHIFTS)


def _rows(finding: Finding, shift: int) -> Finding | None:
    """The call as replayed without the last row, if it follows all the others."""
    problem = finding.case.problem
    n = _planned_count(finding) + shift
    if n < 2 or finding.outcome.failure:
        return None
    inputs = {**problem.inputs, "last_step": "skip"}
    case = replace(finding.case, problem=replace(problem, inputs=inputs, stop={"iterations": n}))
    judged = judge_call(case, finding.outcome)
    sheet = judged.sheet
    if judged.step or not sheet.states or (sheet.unmet and sheet.unmet.row < n - 1):
        return None
    # Mirrored points fit any N. The right one leaves the survivor in the middle, or at a third.
    low, high = (end.value for end in sheet.states[-1].interval)
    off = 1 / 6 if sheet.unmet else 0
    shares = (abs((p.at[0] - low) / (high - low) - 0.5) for p in judged.matching.claimed)
    return judged if high > low and any(abs(share - off) < 0.01 for share in shares) else None


def _fits(finding: Finding, shifts: Sequence[int]) -> Iterator[tuple[int, str, Finding]]:
    """Each count that it may have, with each sound ending that would give its result."""
    for shift in shifts:
        if not (judged := _rows(finding, shift)):
            continue
        sheet, widest = judged.sheet, 2 * _WIDEST * finding.case.givens.get("width", math.inf)
        passed = replace(judged, stop="", result="")
        low, high = (end.value for end in sheet.states[-1].interval)
        if not sheet.unmet and high - low <= widest:
            slack = sum(end.slack for end in sheet.states[-1].interval)
            yield from ((shift, words, passed) for words in _endings(judged, low, high, slack))
        if not sheet.unmet:
            low, high = (end.value for end in sheet.states[-2].interval)
        has_ends = judged.gives([low], 0) and judged.gives([high], 0)
        is_given = has_ends or judged.gives([(low + high) / 2], 0)
        if is_given and high - low <= widest:
            yield shift, "leaves out the last two cuts", passed


def _planned_count(finding: Finding) -> int:
    problem = finding.case.problem
    if "width" not in problem.stop:
        return problem.stop["iterations"]
    rows = problem.method.rows_to_reach(problem, problem.stop["width"])
    return rows + (problem.inputs.get("last_step") == "skip")


def _endings(judged: Finding, low: float, high: float, slack: float) -> Iterator[str]:
    """What it may have done with the interval at whose middle the two points meet."""
    middle, half = (low + high) / 2, (high - low) / 2
    near = min(slack, half / 50) + 1e-9 * half
    later = [p.at[0] for p in judged.matching.points.all if p not in judged.matching.claimed]
    later = [x for x in later if abs(x - middle) < 2 * half]
    later = [x for x in later if min(abs(x - y) for y in (low, middle, high)) > 1e-9 * half]
    if judged.gives([middle], near) or (judged.gives([low], near) and judged.gives([high], near)):
        yield "ends where the two points meet"
    # A cut between two points that coincide keeps either half by chance, and gives its middle.
    probes = [x for x in later if abs(abs(x - middle) - half / 2) > near] or later[:-1]
    if not probes or len(later) > 3:
        return
    is_pair = len(probes) > 1 and abs(probes[0] + probes[1] - 2 * middle) <= 2 * near
    left, right = sorted(probes[:2] if is_pair else (middle, probes[0]))
    f, sign = judged.case.function("f"), -1 if judged.case.problem.goal == "maximize" else 1
    kept = (low, right) if sign * f(left) < sign * f(right) else (left, high)
    if judged.gives([sum(kept) / 2], abs(kept[1] - kept[0]) / 2 + near):
        yield "parts the last two points by a distance of its own"
