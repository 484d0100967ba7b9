"""Why a draw is not issued, or is issued only when better ones run out."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ...reference import Trace


@dataclass(frozen=True, slots=True)
class Flaw:
    kind: str
    cause: str
    remedy: str
    place: str = ""
    """Where in the spec the cause lies, if one key is to blame."""
    minor: bool = False
    """Whether the draw is fair all the same, and merely second best."""
    effort: int = field(default=0, compare=False)
    """The lines of working, beyond the table's, that it took to find this."""


ALIKE = Flaw(
    "alike",
    "every answer is within the tolerance of another variant's",
    "Take larger steps in `params`.",
)


def too_few_digits(trace: Trace, kind: str, cause: str, minor: bool = False) -> Flaw:
    return Flaw(kind, cause, f"Ask for more {digits_key(trace)}, or stop sooner.", minor=minor)


def digits_key(trace: Trace) -> str:
    return "`significant` figures" if trace.problem.significant else "`decimals`"


def row_name(row: int) -> str:
    """Rows are counted from 1 here, however the handout numbers them."""
    return "the first row" if row <= 1 else f"row {row}"


def uneven(rows: int, issued: Sequence[int]) -> Flaw:
    lengths = " or ".join(map(str, issued)) if len(issued) < 4 else f"{issued[0]} to {issued[-1]}"
    cause = f"the table has {rows} row{'s' * (rows != 1)}, where the class gets {lengths}"
    return Flaw("uneven", cause, "Allow other lengths with `rows`, as in `rows: any`.")
