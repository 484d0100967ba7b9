"""Judging one call of a program: its steps, where it stopped, and its result."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ....reference import FAILURES, STOP_RULES, WrongRule
from ....reference.engine.sheet import RIGHT_RULE
from ..case import Case
from ..containment import Outcome
from .matching import Matching
from .numbers import Need
from .points import Point, Points
from .program_sheet import ProgramSheet, State, reference_run
from .result import is_near, judge_result, states
from .returned import Stated, statements

_MOST_REPLAYS = 16
_SETTLED = 1e-8


@dataclass(frozen=True)
class Finding:
    """Each of `step`, `stop` and `result` names a fault, or is empty."""

    sheet: ProgramSheet
    outcome: Outcome
    groups: list[list[Stated]]
    step: str = ""
    stop: str = ""
    result: str = ""
    stray: Point | None = None
    """Where the program went in place of the method's point."""
    is_excused: bool = False
    """Whether the method itself breaks down here, so that any ending will do."""

    @property
    def case(self) -> Case:
        return self.sheet.case

    @property
    def matching(self) -> Matching:
        assert self.sheet.matching
        return self.sheet.matching

    @property
    def skipped(self) -> bool:
        """Whether the program came to the method's point, but took too little there."""
        need = self.sheet.unmet
        return need is not None and any(point.at == need.at for point in self.matching.claimed)

    @property
    def row(self) -> int:
        """That of the point which the program lacks. A fixed point's is evaluated a row later."""
        need = self.sheet.unmet
        assert need
        placed = need.number.place[0] if need.number.place and not self.skipped else 0
        return min(need.row, placed or need.row)

    @property
    def failed(self) -> bool:
        return self.outcome.failure is not None and not self.is_excused

    @property
    def passed(self) -> bool:
        return not (self.step or self.stop or self.result or self.failed)

    def gives(self, point: Sequence[float], slack: float) -> bool:
        """Whether the point is among what the program returned or printed."""
        return any(is_near(point, slack, group) for group in self.groups)

    def under(self, rule: WrongRule) -> "Finding":
        """The same call, judged as if this rule were the right one."""
        return _best_replay(self.case, self.outcome, self.matching.points, rule)

    @cached_property
    def followed(self) -> float:
        """The share of the method's rows that the program worked through."""
        if self.step in ("no-evaluations", "cannot-tell", "other-result"):
            return 0
        if not self.case.problem.method.function_key and (self.failed or not self.groups):
            return 0
        if not self.sheet.unmet or not (self.step or self.stop or self.failed):
            return 0.5 if self.step else 1
        free = self.case.problem.method.start_rows
        rows = max(reference_run(self.case).stop_row, self.sheet.unmet.row) - free
        return max(self.sheet.unmet.row - 1 - free, 0) / max(rows, 1)


def judge_call(case: Case, outcome: Outcome) -> Finding:
    return _best_replay(case, outcome, Points(case, outcome.evaluations), RIGHT_RULE)


def _best_replay(case: Case, outcome: Outcome, points: Points, rule: WrongRule) -> Finding:
    """Either side of a close call is right, so the latest ones are turned until a replay fits."""
    groups = statements(case, outcome)
    waiting: list[tuple[int, ...]] = [()]
    found = []
    while waiting and len(found) < _MOST_REPLAYS:
        flips = waiting.pop()
        sheet = ProgramSheet(case, points, rule, flips).run()
        found.append(_judged(Finding(sheet, outcome, groups)))
        if found[-1].passed:
            return found[-1]
        calls = range(max(flips, default=-1) + 1, len(sheet.close_calls))
        waiting += [(*flips, call) for call in calls[-3:]]
    return max(found, key=_progress)


def _progress(finding: Finding) -> tuple[bool, int, bool, bool]:
    return not finding.step, len(finding.matching.claimed), not finding.stop, not finding.result


def _judged(finding: Finding) -> Finding:
    sheet, points = finding.sheet, finding.matching.points
    if not points.all and sheet.problem.method.function_key:
        if points.off_line:
            return replace(finding, step="off-line")
        return finding if finding.failed else replace(finding, step="no-evaluations")
    if fault := _surplus(finding):
        return replace(finding, step=fault)
    if sheet.unmet:
        return _unfinished(finding, sheet.unmet)
    if sheet.stopped in FAILURES:
        return _broken_down(finding)
    if finding.failed:
        return finding
    if sheet.stopped == "exact":
        return _at_the_solution(finding)
    result = judge_result(sheet, finding.groups, sheet.stop_state - 1)
    final = sheet.states[sheet.stop_state - 1]
    if sheet.blur and final.x and finding.gives(_centre(final), 4 * sheet.blur):
        result = ""
    # The first new point after the stop may be evaluated before the stop rule is tested.
    further = set(list(finding.matching.claimed.values())[sheet.stop_claims :])
    if sheet.stopped in STOP_RULES and (len(further) > 1 or result == "stopped-late"):
        is_own = result in ("", "stopped-late") or _is_converged(finding)
        return replace(finding, stop="stopped-late", result="" if is_own else result)
    if result == "returned-value" and not sheet.problem.method.function_key:
        # With no function to evaluate, the result is all that shows the steps.
        return replace(finding, step="other-result")
    return replace(finding, result=result)


def _surplus(finding: Finding) -> str:
    """Among enough points, some lie near any that the method needs."""
    matching, method = finding.matching, finding.case.problem.method
    if method.picture == "samples" and method.needs_stop and not finding.sheet.unmet:
        spare = len({round(p.at[0], 9) for p in matching.points.all}) - len(matching.claimed)
        return "extra-points" if spare > finding.sheet.stop_row + 2 else ""
    seen = max((point.time for point in matching.claimed), default=0)
    is_crowded = seen > 6 * len(matching.claimed) + 30
    return "cannot-tell" if is_crowded and matching.ratio_error else ""


def _unfinished(finding: Finding, need: Need) -> Finding:
    sheet, reference = finding.sheet, reference_run(finding.case)
    strays = finding.matching.strays(need)
    ends = [finding.case.givens.get(end) for end in "ab"]
    strays = [point for point in strays if point.at[0] not in ends]
    is_tiny = need.number.stride < 1e-6 * max(1, abs(need.number.value))
    close_calls = sum(row >= sheet.row - 3 for row in sheet.close_calls)
    is_tiny |= close_calls > 0 and need.number.stride < 1e-5 * max(1, abs(need.number.value))
    is_blurred = need.number.is_blurred or close_calls > (0 if is_tiny else 2)
    if is_blurred and (strays or is_tiny) and need.row > (1 if finding.matching.points.bias else 2):
        return _past_telling(finding, need)
    is_final = any(states(sheet, s, group) for s in sheet.states[-2:] for group in finding.groups)
    if strays and not (is_final and len(strays) <= 2 and need.row > 1):
        # A row's two points may be evaluated in either order.
        has_pair = bool({"x2", "f_plus"} & set(sheet.problem.columns))
        stray = min(strays[: 1 + has_pair], key=lambda point: math.dist(point.at, need.at))
        step = "off-line" if finding.matching.points.off_line else "left-method"
        return replace(finding, step=step, stray=stray)
    if reference.stopped in FAILURES and need.row > min(reference.stop_row - 1, 4):
        return replace(finding, is_excused=True)
    if finding.matching.points.off_line:
        return replace(finding, step="off-line")
    if finding.failed:
        return finding
    # A guard such as `if abs(g(x)) < 1e-12: return x` saves a step that changes nothing.
    if sheet.problem.method.needs_stop and reference.states[-1].x and need.row > 1:
        solution = _centre(reference.states[-1])
        slack = _SETTLED * max(1, *map(abs, solution))
        sharp = [[n for n in group if n.slack <= slack] for group in finding.groups]
        is_there = any(is_near(solution, slack, group) for group in sharp)
        # A rounded result shows it only if the last point evaluated was as good.
        reached = [p.at for p in finding.matching.claimed if len(p.at) == len(solution)][-1:]
        if is_there or (is_final and any(math.dist(at, solution) <= slack for at in reached)):
            return finding
    result = "" if is_final or not sheet.states else _nearly(finding)
    return replace(finding, stop="stopped-early", result=result)


def _nearly(finding: Finding) -> str:
    """The result of a program that stopped early, which may be either of its last two states."""
    last = len(finding.sheet.states) - 1
    faults = [judge_result(finding.sheet, finding.groups, n) for n in {max(last - 2, 0), last}]
    return "" if {"", "stopped-late"} & set(faults) else faults[-1]


def _past_telling(finding: Finding, need: Need) -> Finding:
    """Rounding has overtaken the steps, so only the result is left to judge."""
    if finding.failed:
        return finding
    width = _width(finding.sheet.states[-1])
    radius = 2 * max(width, need.number.stride) + 4 * finding.sheet.drift + _tolerance(finding)
    centres = [need.at, _centre(reference_run(finding.case).states[-1])]
    return _given_or_not(finding, centres, radius)


def _broken_down(finding: Finding) -> Finding:
    """The method fails on the program's own points, as when two of them meet at the solution."""
    reference = reference_run(finding.case)
    if reference.stopped in FAILURES or finding.outcome.failure:
        return replace(finding, is_excused=True)
    solution = _centre(reference.states[-1])
    radius = _tolerance(finding) + 4 * finding.sheet.blur + _SETTLED * max(map(abs, solution))
    return _given_or_not(finding, [solution], radius)


def _at_the_solution(finding: Finding) -> Finding:
    """A program may stop on an exact zero, or go on and close in on it."""
    last = finding.sheet.states[-1]
    radius = _tolerance(finding) or _width(last) / 4
    radius += sum(x.slack for x in last.x)
    return _given_or_not(finding, [_centre(last)], radius)


def _given_or_not(finding: Finding, results: Sequence[Sequence[float]], radius: float) -> Finding:
    if any(finding.gives(result, radius) for result in results):
        return finding
    return replace(finding, result="returned-value" if finding.groups else "no-answer")


def _is_converged(finding: Finding) -> bool:
    last = finding.sheet.states[-1]
    return finding.gives(_centre(last), _width(last))


def _tolerance(finding: Finding) -> float:
    return max(finding.case.givens.get(rule, 0) for rule in ("width", "step"))


def _centre(state: State) -> list[float]:
    return [x.value for x in state.x] or [sum(end.value for end in state.interval) / 2]


def _width(state: State) -> float:
    return abs(state.interval[1].value - state.interval[0].value) if state.interval else 0
