"""States that make the task trivial or meaningless. Nothing is carried from them."""

from collections.abc import Sequence

from .following import is_near
from .meanings import Number
from .pairing import Pairing

_SAME = 2
"""In units. Two values this close are one as far as a table can show."""
_APART = 20


def check_bracket(table: Pairing, low: Number, high: Number, inner: Sequence[Number]) -> None:
    """Void a collapsed or reversed bracket, and a wrong point outside a sound one."""
    ends, exact = (low.first, high.first), table.exact
    unit = exact.rounding(max(abs(end.face) for end in ends))
    if any(end.tainted for end in ends) and ends[1].face - ends[0].face <= _SAME * unit:
        right = [exact.values.get(end.place) if end.place else None for end in (low, high)]
        should_be_open = right[0] is not None and not is_near(right[0], right[1], _APART * unit)
        # Honest work after a slip may close a bracket that stays open in the exact trace.
        is_forced = any(end.wrong or (end.source and end.source.has_wrong_cell) for end in ends)
        is_forced = is_forced or low.is_astray or high.is_astray
        if (should_be_open and is_forced) or ends[0].face - ends[1].face > _APART * unit:
            for end in ends:
                end.void = end.trivial = end.tainted
    for point in inner:
        reading = point.first
        if reading.wrong:
            lowest = min(end.face for end in low.readings)
            highest = max(end.face for end in high.readings)
            is_inside = lowest - unit <= reading.face <= highest + unit
            reading.trivial |= any(end.trivial for end in ends)
            reading.void |= reading.trivial or not is_inside
            if len(inner) == 1 and not point.is_copy:
                check_iterate(table, [point])


def check_iterate(table: Pairing, point: Sequence[Number]) -> None:
    if any(part.first.wrong for part in point) and is_jump(table, point):
        for part in point:
            if part.first.wrong:
                part.first.void = part.first.trivial = True


def is_jump(table: Pairing, point: Sequence[Number]) -> bool:
    """Whether the point is the final answer, or is put forward as one by standing still."""
    result = table.exact.trace.result.get("x")
    final = result if isinstance(result, tuple) else (result,)

    def beside(shift: int) -> list:
        places = [(part.place[0] + shift, part.place[1]) for part in point if part.place]
        return [entry.value if (entry := table.cells.get(place)) else None for place in places]

    def equals(others: Sequence) -> bool:
        return len(others) == len(point) and all(
            is_near(part.first.face, other, _SAME * table.exact.rounding(part.first.face))
            for part, other in zip(point, others, strict=True)
        )

    right = [table.exact.values.get(part.place) if part.place else None for part in point]
    if len(right) == len(final) and all(
        end is not None and is_near(end, value, _APART * table.exact.rounding(end))
        for end, value in zip(final, right, strict=True)
    ):
        # The exact trace has arrived too, so no work is skipped.
        return False
    moves_on = None not in beside(1)
    return equals(final) or equals(beside(1)) or (equals(beside(-1)) and not moves_on)
