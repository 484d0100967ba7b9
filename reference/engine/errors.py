"""What the columns of errors measure in a method's table."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .notation import ERRORS

APPROXIMATE, TRUE = ("ea", "ea_abs"), ("et", "et_abs")
SOLUTION = "solution"
"""The name by which formulas call a true value that is a function."""


@dataclass(frozen=True)
class Errors:
    """In formulas, `x_k` is the value, `x_prev` that of the row above, and `true_value` its aim."""

    of: tuple[str, ...] = ("x",)
    """The value's column, or those of a vector, whose error is that of its worst entry."""
    formulas: Mapping[str, str] = field(default_factory=lambda: ERRORS)
    """For each column that may be asked for. For a vector, that of one entry."""
    symbols: Mapping[str, str] = field(default_factory=dict)
    """Plain text for the three names, where the usual does not fit."""
    blank_rows: int = 0
    """The rows at the top that have no error of any kind."""
    along: str = ""
    """The column of which the true value is a function, if it differs from row to row."""

    @property
    def is_vector(self) -> bool:
        return len(self.of) > 1

    def formula(self, column: str) -> str:
        return self.of_worst(self.formulas[column])

    def of_worst(self, text: str) -> str:
        return f"max({text})" if self.is_vector else text

    def rows_without(self, column: str, start_rows: int) -> int:
        """How many rows at the top have no error in this column."""
        return max(self.blank_rows + 1, start_rows) if column in APPROXIMATE else self.blank_rows
