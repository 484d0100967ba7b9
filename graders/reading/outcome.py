"""What reading a file comes to: the work, and all that bears on how far it can be trusted."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..work import Entry, Place, Work


@dataclass(frozen=True)
class Reading:
    work: Work
    is_issued: bool = False
    """Whether the table has the answer sheet's titles, and is read by them."""
    is_titled: bool = False
    """Whether it has rows and columns, and a title tells each column that is asked for."""
    ends_in_step: bool = True
    """Whether its last row is plainly one of its steps, and no closing line or other table."""
    steps_on: bool = False
    """Whether its last row, counted from 1, holds one more point than the run needs."""
    is_loose: bool = False
    """Whether it was pieced together from free prose."""
    place: str = ""
    doubts: Sequence[str] = ()
    """Reasons for a person to look, whatever the mark."""
    gaps: Sequence[str] = ()
    """Reasons to think that cells which seem blank stand somewhere in the file."""
    strays: Mapping[Place, str] | None = None
    """For a cell that is wrong or blank, where its right number stands unused."""
    neighbours: Sequence[str] = ()
    """The places of other work that may be the one meant, if this follows another rule."""
    rival: Mapping[Place, Entry] | None = None
    """The cells under another reading that explains the table about as well."""
