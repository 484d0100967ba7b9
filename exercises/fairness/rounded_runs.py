"""Working a problem as honest students do, to see that they all fill in the same table."""

from collections.abc import Collection, Iterator
from decimal import ROUND_DOWN, ROUND_HALF_UP, Context, Decimal, getcontext

from ...reference import FAILURES, Ended, Trace, rounded, rounding
from ...reference.engine.formula import Formula
from ...reference.engine.number_sheet import NumberSheet
from ...reference.engine.sheet import Inputs
from .flaws import Flaw, row_name, too_few_digits

DIGITS = 10
"""What a pocket calculator shows."""

_LARGE = 6
_RATIO_DECIMALS = 3


def sizes(trace: Trace) -> Iterator[Flaw]:
    if trace.problem.significant:
        return
    decimals = trace.problem.decimals
    cells = (trace.rows[row - 1][column] for row, column in trace.asked)
    whole = max((c.adjusted() + 1 for c in cells if isinstance(c, Decimal) and c), default=0)
    if whole + decimals > DIGITS:
        cause = f"a value needs more than a calculator's {DIGITS} digits"
        remedy = "Rescale f, start nearer, or ask for fewer `decimals`."
        # Whoever asks for eight decimals of 100 has a computer in mind.
        yield Flaw("size", cause, remedy, minor=whole <= _LARGE)


def rounded_runs(trace: Trace) -> Iterator[Flaw]:
    if all(step.outcome is None for step in trace.steps):
        return
    what = _RoundingSheet(trace, ROUND_HALF_UP).departure()
    if any(step.kind == "cell" and step.name not in trace.columns for step in trace.steps):
        what = what or _RoundingSheet(trace, ROUND_HALF_UP, only=trace.columns).departure()
    if what:
        yield too_few_digits(trace, "rounding", f"a run with rounded values {what}")
    if what := _RoundingSheet(trace, ROUND_DOWN).departure():
        yield too_few_digits(trace, "rounding", f"a run with truncated values {what}", minor=True)
    has_ratio = any(step.kind == "constant" for step in trace.steps)
    if has_ratio and (what := _RoundingSheet(trace, ROUND_HALF_UP, rough=True).departure()):
        cause = f"a run with a three-digit ratio {what}"
        yield too_few_digits(trace, "rounding", cause, minor=True)


class _RoundingSheet(NumberSheet):
    """Goes on with rounded values for as long as they lead where the exact ones do.

    A `rough` student rounds ratios too, and works out a surviving point anew. With `only`, side
    work stays in the calculator's memory and those columns alone are rounded.
    """

    def __init__(
        self, trace: Trace, mode: str, rough: bool = False, only: Collection[str] = ()
    ) -> None:
        digits = trace.problem.digits
        # The last digits carried vary with the platform and with how sympy arranges a derivative.
        sure = Context(getcontext().prec - 7)

        def keep(column: str, value: Decimal) -> Decimal:
            is_written = not only or column in only
            return rounded(sure.plus(value), digits, mode) if is_written else value

        ratios = rounding(_RATIO_DECIMALS) if rough else None
        super().__init__(trace.problem, keep=keep, keep_constant=ratios, recompute=rough)
        self._exact = trace
        self._decisions = (step for step in trace.steps if step.kind == "decision")

    def departure(self) -> str:
        """How this run differs from the exact one. Empty if it does not."""
        stopped = self.work()
        if stopped == "side":
            return f"takes the other side in {row_name(self.row)}"
        if stopped == "late":
            return f"does not stop in {row_name(self.row)}"
        if stopped in FAILURES:
            return f"breaks down in {row_name(self.row)}"
        return f"stops early, in {row_name(self.row)}" if self.row < len(self._exact.rows) else ""

    def next_row(self) -> None:
        if self.row == len(self._exact.rows):
            raise Ended("late")
        super().next_row()

    def compare(
        self, tests: list[Formula], inputs: Inputs, words: tuple[str, str], side: bool
    ) -> bool:
        outcome = super().compare(tests, inputs, words, side)
        exact, margin = next(self._decisions, None), self.steps[-1].value
        if exact is None or exact.value is None or margin is None:
            return outcome
        if exact.value.number and (outcome != exact.outcome or not margin.number):
            raise Ended("side")
        return bool(exact.outcome)

    def ends(self, reason: str, test: Formula | None, inputs: Inputs) -> bool:
        # A residual that rounds to zero is no reason to put the pencil down.
        if reason == "exact" and self.row < len(self._exact.rows):
            return False
        return super().ends(reason, test, inputs)
