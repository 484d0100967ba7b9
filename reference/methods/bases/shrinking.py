"""What the methods that shrink an interval have in common."""

from collections.abc import Iterable, Mapping
from itertools import count
from typing import Any

from ...analysis import preconditions
from ...engine import INTERVAL, Method, Problem, Sheet, Token, Trace
from ...engine.notation import ERRORS
from ...expressions import Node, constant

MIDDLE = "(a + b)/2"
MIDDLE_MISTAKES = ("(b - a)/2", "a + b/2")


class Shrinking(Method):
    """Compares values of f to discard a part of the interval that cannot hold the extreme."""

    inputs = (INTERVAL,)
    stops = ("width", "error")
    compares = True
    picture = "brackets"

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return ("a", "b", "x1", "x2", "f1", "f2")

    def run(self, sheet: Sheet) -> None:
        a = b = None
        while True:
            a, b = self.cut(sheet, *open_row(sheet, a, b))
            cut(sheet, a, b)

    def cut(self, sheet: Sheet, a: Token, b: Token) -> tuple[Token, Token]:
        """Work out the row of [a, b], and give the part that is kept.

        A method that carries more than the interval from row to row writes `run` instead.
        """
        raise NotImplementedError(f"{self.name} defines neither `cut` nor `run`")

    def keeps_left(self, sheet: Sheet, f1: Token, f2: Token) -> bool:
        """Whether the first of two values is the better one for the problem's goal."""
        return keeps_left(sheet, f1, f2)

    def stop_words(self, problem: Problem) -> dict[str, str]:
        bound = error_bound(problem)
        return {"error": f"after the cut that leaves `{bound} <= @error`, which bounds the error"}

    def warnings(self, trace: Trace) -> Iterable[str]:
        yield from preconditions.unimodal(trace.problem.worked)
        crossed = (row["x2"] is not None and row["x1"] > row["x2"] for row in trace.rows)
        if "ratio" in trace.problem.worked.inputs and any(crossed):
            yield "The inner points cross, because the ratio is too coarse for so many rows."
        yield from preconditions.failure(trace)

    def conclude(self, trace: Trace, found: Mapping[str, Any]) -> dict[str, Any]:
        if "x" in found or "interval" not in found:
            return {}
        low, high = (end.number for end in trace.found["interval"])
        return {"x": (low + high) / 2}


def better(problem: Problem) -> str:
    """The relation in which a better value of f stands to a worse one."""
    return ">" if problem.goal == "maximize" else "<"


def beats(sheet: Sheet, u: Token, v: Token, yes: str, no: str = "") -> bool:
    return sheet.decide(f"u {better(sheet.problem)} v", u=u, v=v, yes=yes, no=no)


def cuts_to_reach(problem: Problem, width: Node, factor: str, floor: str = "0") -> int:
    """The least number of cuts that reaches `width`, if each shrinks its excess over `floor`.

    It goes by widths alone, so that a run that ends early does not change the count.
    """
    target = constant(width)
    needed = f"log((b - a - {floor})/(target - {floor}))/log(1/({factor}))"
    estimate = int(problem.value(needed, target=target))
    reached = f"(b - a - {floor})*({factor})^cuts <= target - {floor}"
    return next(n for n in count(max(estimate, 1)) if problem.holds(reached, cuts=n, target=target))


def open_row(sheet: Sheet, a: Token = None, b: Token = None) -> tuple[Token, Token]:
    """Begin a row with its interval, which in the first row is the problem's."""
    sheet.next_row()
    if sheet.row == 1:
        a, b = sheet.given("a", "a"), sheet.given("b", "b")
    else:
        a, b = sheet.copy("a", a), sheet.copy("b", b)
    sheet.bracket(a, b)
    sheet.result(interval=(a, b))
    return a, b


def cut(sheet: Sheet, a: Token, b: Token) -> None:
    """Note the interval that a cut leaves, and stop if it is the last."""
    sheet.result(interval=(a, b))
    if "width" in sheet.problem.stop:
        sheet.stop("width", "b - a <= width", a=a, b=b)
    if "error" in sheet.problem.stop:
        sheet.stop("error", f"{error_bound(sheet.problem)} <= error", a=a, b=b)
    if sheet.row == sheet.problem.iterations:
        sheet.stop("iterations")


def reports_last(problem: Problem) -> bool:
    """Whether the result is the last point worked out, rather than the last interval's middle."""
    if "report" in problem.inputs:
        return problem.inputs["report"] == "last"
    goes_by_points = problem.stop.keys() - {"iterations", "width", "residual"}
    goes_by_points |= set(problem.asked_columns) & ERRORS.keys()
    return "step" in problem.method.stops and bool(goes_by_points)


def error_bound(problem: Problem) -> str:
    """How far the result can be from the solution, given the interval after a cut."""
    return "b - a" if reports_last(problem) else "(b - a)/2"


def keeps_left(sheet: Sheet, f1: Token, f2: Token) -> bool:
    test = f"f1 {better(sheet.problem)} f2"
    return sheet.decide(test, f1=f1, f2=f2, yes="keep `[a, x2]`", no="keep `[x1, b]`")


def two_point_rule(problem: Problem) -> str:
    rule = f"If `f1 {better(problem)} f2`, keep `[a, x2]`; otherwise keep `[x1, b]`."
    return rule + rows_show(problem)


def rows_show(problem: Problem) -> str:
    """A sentence to append to a rule, unless a program is submitted, which has no rows."""
    return " Each row shows the interval `[a, b]` before its cut." * (problem.submit == "table")
