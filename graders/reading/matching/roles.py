"""What each column may be, going by its title alone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ....reference.engine.notation import ERRORS
from ..target import ENDS, WORD, Target, Value
from .columns import Column

# How many right cells a title is worth, against another reading of its column.
NAMED, HINTED, OPEN, MISTITLED = 1.5, 0.7, 0.1, -0.8
_AHEAD = 0.4
"""Programs often print the interval after its cut, but seldom the next row's inner points."""
_MIRROR = {"x1": "x2", "x2": "x1"}


class Role(NamedTuple):
    key: str
    shift: int = 0
    """1 where the column holds the next row's cell, as x_(k+1) does."""


Roles = tuple[Role | None, ...]
"""One for each column; None for an extra one."""


@dataclass(frozen=True, eq=False)
class Options:
    """The roles open to each column of one table."""

    target: Target
    columns: Sequence[Column]
    free: Sequence[Mapping[Role, float]]
    bound: Mapping[int, tuple[int, int, str]]
    """For a value whose title names its point: that column, the derivative's order, the probe."""
    doubt: float

    def of(self, column: int, roles: Sequence[Role | None]) -> Mapping[Role, float]:
        """A column's roles and the weight of its title for each, given those of the points."""
        if column not in self.bound:
            return self.free[column]
        at, order, probe = self.bound[column]
        point = roles[at]
        weight = NAMED if self.columns[column].key else HINTED
        return {
            Role(key, point.shift): weight
            for key, value in self.target.values.items()
            if point
            and value == Value(order, point.key, probe)
            and point.shift in self.target.shifts(key)
        }

    @cached_property
    def in_order(self) -> Roles | None:
        """The answer sheet's order, for a table of as many columns and no known titles."""
        keys = self.target.keys
        own = [column for column in self.columns if not column.counts]
        if len(own) != len(keys) or any(c.key or c.title.kind != "unknown" for c in own):
            return None
        return tuple(None if c.counts else Role(keys[own.index(c)]) for c in self.columns)

    def admits(self, role: Role, roles: Sequence[Role | None]) -> bool:
        """Whether a role is free. Two inner points and their values all come from one row."""
        if role in roles:
            return False
        if not (self.target.has_bracket and "x2" in self.target.keys) or role.key in ENDS:
            return True
        return all(other.shift == role.shift for other in roles if other and other.key not in ENDS)


def read_options(columns: Sequence[Column], target: Target) -> list[Options]:
    """The titles as written, and also with f standing for f' if that is what the table lacks."""
    values = [n for n, c in enumerate(columns) if c.title.kind == "value" and not c.key]
    gradients = [n for n in values if columns[n].title.function == "g"]
    orders = {columns[n].title.order for n in gradients or values}
    orders |= {target.values[c.key].order + 1 for c in columns if c.key in target.values}
    wanted = max((value.order for value in target.values.values()), default=0)
    lacks_f = all(value.order for value in target.values.values())
    if not (lacks_f and 0 in orders and max(orders) < wanted):
        return [_options(columns, target, (), 0)]
    if gradients:
        return [_options(columns, target, gradients, 0)]
    return [_options(columns, target, (), 0), _options(columns, target, values, 1.5)]


def _options(
    columns: Sequence[Column], target: Target, lifted: Sequence[int], doubt: float
) -> Options:
    """The `lifted` columns hold the derivative of what their titles say."""
    free: list[Mapping[Role, float]] = []
    bound: dict[int, tuple[int, int, str]] = {}
    arguments = {c.title.name for c in columns if c.title.kind == "value"}
    is_plane = "step" in target.keys
    for place, column in enumerate(columns):
        title, named = column.title, target.values.get(column.key or "")
        is_y = title.function == "y" and not title.name and ("y" in arguments or is_plane)
        if column.key in ERRORS:
            key = column.key or ""
            free.append({Role(key, n): NAMED - _AHEAD * abs(n) for n in target.shifts(key)})
        elif column.is_derived:
            free.append({})
        elif named or (title.kind == "value" and not column.key and not is_y):
            order = named.order if named else title.order + (place in lifted)
            probe = (named or title).probe
            at = _point_of(place, columns, target)
            if at is not None and target.values and "step" not in target.keys:
                bound[place] = (at, order, probe)
            free.append({} if place in bound else _value_roles(column, order, probe, target))
        elif column.key or title.kind == "point" or is_y:
            free.append(_point_roles(column, columns, target))
        else:
            free.append(_open_roles(column, target) if title.kind == "unknown" else {})
        if not (column.key or column.counts or place in bound or title.kind == "exact"):
            free[-1] = _borne_out(column, target) | dict(free[-1])
    return Options(target, columns, free, bound, doubt)


def _borne_out(column: Column, target: Target) -> dict[Role, float]:
    """Whatever its title, a column may be one whose numbers it holds, if that is no mending."""
    title = column.title
    keys = [key for key in target.keys if key != WORD and target.resembles([key], column.entries)]
    if "|" in column.label or "abs" in column.label.lower():
        keys = [key for key in keys if target.resembles([key], column.entries, share=1)]
    if title.kind == "value" and title.hints:
        # Whatever f1 holds, it is not the value at the second point.
        named = {value.point for value in target.values.values()} & set(title.hints)
        keys = [
            k
            for k in keys
            if not named or k not in target.values or target.values[k].point in named
        ]
    errors = [key for key in keys if key in ERRORS and title.kind == "extra"]
    if errors:
        return {Role(key, shift): HINTED for key in errors for shift in target.shifts(key)}
    return {Role(key, shift): MISTITLED for key in keys for shift in target.shifts(key)}


def _point_of(place: int, columns: Sequence[Column], target: Target) -> int | None:
    """The column of points at which a column's values are taken, if its title says."""
    column = columns[place]
    title, points = column.title, [n for n, c in enumerate(columns) if _may_be_point(c, target)]
    found = []
    if column.key:
        found = [n for n in points if columns[n].key == target.values[column.key].point]
    if title.kind == "value" and title.name and not (found and _is_label(column, target)):
        found = [n for n in points if _is_at(column, columns[n])] or found
    if not (column.key or title.name) and place - 1 in points and columns[place - 1].is_derived:
        found = [place - 1]
    if target.slides and len(points) == 1 and not column.key:
        found = points
    # Where titles repeat, a value follows its point.
    return max((n for n in found if n < place), default=found[0] if found else None)


def _is_label(column: Column, target: Target) -> bool:
    """Whether a value has a title of the instructor's own, which names no point."""
    label = target.problem.titles[column.key or ""]
    return label != column.key and "(" not in label


def _may_be_point(column: Column, target: Target) -> bool:
    if column.key:
        return column.key in target.points
    return column.title.kind == "point" or (column.title.function == "y" and not column.title.name)


def _is_at(value: Column, point: Column) -> bool:
    at, name = value.title.name, point.title.name or point.title.function
    same = name in (at, f"x{at}") or (at.isdecimal() and name.endswith(at))
    same = same or (bool(name) and at == f"x{name}")
    same = same or point.label.strip("'").lower().split()[-1] == at
    return same and (value.title.shift or 0) == (point.title.shift or 0)


def _value_roles(column: Column, order: int, probe: str, target: Target) -> dict[Role, float]:
    title = column.title
    if column.key:
        return {Role(column.key): NAMED}
    if not target.values and not target.is_sequence:
        # A function's values may be any column that is no point: a slope, or a system's F.
        variables = target.problem.worked.variables
        is_other = title.function == "f" and target.problem.worked.method.function_key == "g"
        weight = -OPEN if is_other else OPEN
        return {Role(key): weight for key in target.keys if key not in variables}
    if not target.values:
        # In a fixed-point iteration, g(x) is the next x.
        next_x = Role("x", (title.shift or 0) + 1)
        return {next_x: HINTED if title.function == "g" else OPEN} if not order else {}
    if "step" in target.keys and (order or title.function == "g"):
        return {Role(key): OPEN for key in target.gradient}
    keys = [
        key for key, value in target.values.items() if (value.order, value.probe) == (order, probe)
    ]
    if title.hints and not target.is_sequence and "step" not in target.keys:
        meant = [key for key in keys if target.values[key].point in title.hints]
        if meant or set(title.hints) <= set(ENDS):
            return {Role(key): HINTED for key in meant}
    weight = HINTED if len(keys) == 1 else OPEN
    return {
        Role(key, shift): OPEN if shift and title.shift is None else weight
        for key in keys
        for shift in target.shifts(key)
        if title.shift in (None, shift) or not target.is_sequence
    }


def _point_roles(column: Column, columns: Sequence[Column], target: Target) -> dict[Role, float]:
    title = column.title
    if column.key == WORD or (column.key and column.is_empty):
        return {Role(column.key): NAMED}
    if target.is_sequence:
        weight = NAMED if column.key else HINTED
        if title.shift is not None and not column.key:
            others = {Role("x", shift): MISTITLED for shift in target.shifts("x")}
            return others | {Role("x", title.shift): weight}
        alone = column.key and sum(other.key == "x" for other in columns) == 1
        return {Role("x"): weight} | ({} if alone else {Role("x", 1): OPEN, Role("x", -1): OPEN})
    hints = (column.key,) if column.key else title.hints
    is_told = target.has_stages and title.shift
    roles: dict[Role, float] = {}
    for key in _point_keys(column, hints, columns, target):
        weight = (NAMED if column.key else HINTED) if key in hints else OPEN
        if key not in (*hints, *target.iterates):
            weight = -OPEN
        for shift in target.shifts(key):
            roles[Role(key, shift)] = (
                weight
                - 0.05 * (shift != (title.shift or 0))
                - _AHEAD * (bool(shift) and key not in ENDS and not is_told)
            )
    return roles


def _point_keys(
    column: Column, hints: Sequence[str], columns: Sequence[Column], target: Target
) -> list[str]:
    """Books disagree on which point a letter is, but none calls the upper end a."""
    keys = [key for key in target.points if key in hints or not column.title.is_end]
    if target.has_bracket:
        barred = {other for end, other in (ENDS, ENDS[::-1]) if end in hints}
        keys = [key for key in keys if key not in barred]
    if column.key and not any(c.title.kind == "point" and not c.key for c in columns):
        taken = {c.key for c in columns} - {column.key}
        taken -= {_MIRROR.get(column.key)} if target.has_bracket else set()
        keys = [key for key in keys if key not in taken]
    return keys


def _open_roles(column: Column, target: Target) -> dict[Role, float]:
    if column.is_words:
        return {Role(WORD): HINTED} if WORD in target.keys else {}
    if column.counts:
        is_short = len(column.entries) < 4
        keys = [k for k in target.points if is_short or target.resembles([k], column.entries)]
        return {Role(key): MISTITLED for key in keys}
    # Above numbers that fit nothing, an unknown word more likely names something else.
    weight = -OPEN if column.title.name else OPEN
    return {
        Role(key, shift): weight - 0.3 * bool(shift) - 0.01 * (key not in target.iterates)
        for key in target.keys
        for shift in target.shifts(key)
        if key != WORD
    }
