"""A bound on the searches for one table."""

from decimal import Decimal

from ....reference.engine.functions import Function

_IN_VAIN = 30_000
_FOR_CHOICES = 50_000
_IN_ALL = 160_000
_FOR_RULES = 30_000
_GLANCES = 8
_MANY_FAULTS, _MOST_FAULTS = 30, 300
LONG_RUN = 6000
"""In cells, which take time even where they need no evaluation."""


class Effort:
    """Counts work, in evaluations of a short formula. A clock would let marks vary by machine."""

    def __init__(self, is_a_glance: bool = False) -> None:
        """A glance is one of the many by which a reader scores its proposals."""
        self._shares = _GLANCES if is_a_glance else 1
        self.spent = 0
        self.in_vain = 0
        """The part that went on cells which then proved wrong."""
        self.on_choices = 0
        """The part that went on trying choices the other way."""
        self.known: dict[Function, dict[tuple[Decimal, ...], Decimal]] = {}
        """The values that have been paid for."""

    @property
    def is_thrifty(self) -> bool:
        """Whether so much is wrong that only the likeliest routes to a cell are still tried."""
        return self.in_vain * self._shares >= _IN_VAIN

    @property
    def allows_choices(self) -> bool:
        return self.on_choices * self._shares < _FOR_CHOICES

    @property
    def is_spent(self) -> bool:
        return self.spent * self._shares >= _IN_ALL

    def keep_for_rules(self) -> None:
        """A wrong rule's run is wild, and following it may have taken all that there was."""
        self.spent = min(self.spent, _IN_ALL - _FOR_RULES)

    def gives_up_at(self, faults: float, cells: int) -> bool:
        """Whether a run with this many wrong cells and blank rows is not worth going on with."""
        return faults >= (_MANY_FAULTS if self.is_spent or cells > LONG_RUN else _MOST_FAULTS)
