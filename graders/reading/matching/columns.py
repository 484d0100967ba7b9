"""A table's text as columns of numbers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from ....files.errors import UnreadableError
from ...entries import is_blank, is_ditto, read_entry, split_tuple
from ...work import Entry
from ..commas import thousands_mark
from ..proposals.grids import is_numeric
from ..proposals.table import Table
from ..target import Target, at_row
from ..text.captions import methods_named
from ..text.counters import is_count, row_number, row_numbers
from ..text.titles import Title, read_title, spelling
from .derived import is_derived

MOST_COLUMNS = 60
_HALVES = (Title("point", "lower", hints=("a",)), Title("point", "upper", hints=("b",)))

_WITH_VALUE = re.compile(r"([-−]?[\d.]+) ?[\[(]([-−]?[\d.]+)[\])]")
_SIGN = re.compile(r"\(?[-+−–]\)?(?:ve)?|[<>] ?0|(?:pos|neg)\w*", re.I)


class _Texts(NamedTuple):
    heading: str
    title: Title
    cells: Sequence[str]
    source: int


@dataclass(frozen=True, eq=False)
class Column:
    label: str
    """What a message calls it."""
    title: Title
    key: str | None
    """The answer sheet's column that has exactly this title."""
    entries: list[Entry | None]
    source: int
    """Its place among the table's columns, which the two halves of an interval share."""
    counts: bool = False
    """Whether it has no title and looks like row numbers."""
    is_twin: bool = False
    """Whether it repeats an earlier column's title, which then says nothing of it."""
    is_derived: bool = False
    """Whether it is made of earlier columns, as a width is, with no title to say otherwise."""

    @property
    def is_empty(self) -> bool:
        return not any(self.entries)

    @property
    def is_words(self) -> bool:
        filled = [entry for entry in self.entries if entry]
        return 2 * sum(e.value is None and not is_numeric(e.text) for e in filled) > len(filled)


@dataclass(frozen=True)
class Columns:
    """The rows that hold work, without the column that numbers them."""

    columns: list[Column]
    numbers: list[int] | None
    rows: list[int]
    """Which of the table's rows these are."""
    notes: list[str]


def read_columns(table: Table, target: Target) -> Columns:
    numbers, texts = _take_numbers(_texts(table, target))
    used = [n for n in range(len(table.rows)) if any(not is_blank(t.cells[n]) for t in texts)]
    texts = [column._replace(cells=[column.cells[n] for n in used]) for column in texts]
    numbers = numbers and [numbers[n] for n in used]
    texts = [part for column in texts for part in _split(column, target)]
    if len(texts) > MOST_COLUMNS:
        raise UnreadableError(
            f"The table has more than the limit of {MOST_COLUMNS} columns. Leave out extra ones."
        )
    thousands, notes = thousands_mark([cell for column in texts for cell in column.cells], target)
    columns: list[Column] = []
    by_labels = target.uses_labels(column.heading for column in texts)
    named = {target.named(column.heading, by_labels) for column in texts}
    for place, (heading, title, cells, source) in enumerate(texts, 1):
        own = row_numbers(cells) if title.kind == "unknown" and all(cells) else None
        key = None if title.kind in ("extra", "exact") else target.named(heading, by_labels)
        counts = bool(own and is_count(own) and not key and (place < 3 or len(own) > 2))
        numbers = numbers or (own if counts else None)
        entries = [None if is_blank(cell) else read_entry(cell, thousands) for cell in cells]
        entries = [entry and target.in_units(key, entry) for entry in entries]
        untitled = f"untitled {'row' if table.turned else 'column'} {place}"
        label = f"'{heading[:40]}'" if heading else untitled
        if not key and title.kind != "value" and (uphill := _reversed(entries, target)):
            label, title, entries = f"minus {label}", Title("unknown"), uphill
        column = Column(label, title, key, entries, source, counts)
        if heading and not table.is_prose and _is_twin(column, columns):
            column = replace(column, title=Title("unknown"), key=None, is_twin=True)
        elif not key and (
            title.kind == "exact"
            or (not counts and _only_counts(cells))
            or (_is_constant(entries) and title.kind == "point" and named & {*title.hints[:1]})
        ):
            column = replace(column, is_derived=True)
        elif not key and title.kind != "point" and entries[:1] and target.is_at_an_end(entries[0]):
            column = replace(
                column, is_derived=title.kind == "unknown" or bool({"a", "b"} & {*title.hints})
            )
        elif not key and not counts and _says_nothing(title, target):
            has_middle = bool({"x", "xm"} & set(target.keys))
            is_extra = is_derived(entries, _sources(columns), target.has_bracket and not has_middle)
            column = replace(column, is_derived=is_extra or _is_bare(entries, target))
        columns.append(column)
    return Columns(columns, numbers, used, notes)


def _is_twin(column: Column, before: Sequence[Column]) -> bool:
    """In x, f(x), x, f(x) the titles mean what they say. In f(x1), f(x1) one is a typing error."""
    twin = next((n for n, c in enumerate(before) if c.label == column.label), None)
    if twin is None or column.title.kind != "value":
        return twin is not None and column.title in _HALVES
    names = [c.title.name for c in before if c.title.kind == "point"]
    return names.count(column.title.name) < 2


def _reversed(entries: Sequence[Entry | None], target: Target) -> list[Entry | None]:
    """A direction of descent as the gradient that it shows. Nothing for any other column."""
    if not target.gradient or target.resembles(target.keys, entries):
        return []
    turned = [
        Entry(f"{-e.value:f}", -e.value, e.unit) if e and e.value is not None else e
        for e in entries
    ]
    return turned if target.resembles(target.gradient, turned) else []


def _only_counts(cells: Sequence[str]) -> bool:
    numbers = [row_number(cell) for cell in cells if cell]
    return len(numbers) > 2 and all(a is not None and b == a + 1 for a, b in pairwise(numbers))


def _is_constant(entries: Sequence[Entry | None]) -> bool:
    texts = [entry.text for entry in entries if entry]
    return len(texts) > 2 and len(set(texts)) == 1


def _is_bare(entries: Sequence[Entry | None], target: Target) -> bool:
    """Whether one number stands throughout, and is not of the first row, whose ends may stay."""
    if not _is_constant(entries):
        return False
    entry = next(filter(None, entries))
    return not any(target.nearness(x, entry) for x in target.opening)


def _says_nothing(title: Title, target: Target) -> bool:
    is_open_point = title.kind == "point" and not target.is_sequence
    return title.kind == "unknown" or (is_open_point and not set(title.hints) & set(target.keys))


def _sources(columns: Sequence[Column]) -> list[list[Entry | None]]:
    return [c.entries for c in columns if not (c.counts or c.is_derived or c.title.kind == "extra")]


def _texts(table: Table, target: Target) -> list[_Texts]:
    texts: list[_Texts] = []
    bodies = list(zip(*table.rows, strict=True))
    headings = [title or _own_name(body) for title, body in zip(table.titles, bodies, strict=True)]
    compares = any(target.method in methods_named(heading) for heading in headings)
    solution = target.exact_beside(headings)
    columns = zip(target.counted_from_one(headings), bodies, strict=True)
    for source, (heading, written) in enumerate(columns):
        cells = list(accumulate(written, lambda above, cell: above if is_ditto(cell) else cell))
        key, title = target.named(heading), target.title(heading)
        if key and key == solution:
            key, title = None, Title("exact")
        if compares and not key and title.kind != "extra" and (methods := methods_named(heading)):
            # Several methods stand side by side, each under its name.
            own = Title("point", spelling(heading), hints=tuple(target.iterates[-1:]))
            title = own if target.method in methods else Title("exact")
        # In steepest descent, "Step" heads either the step length or the row numbers.
        numbers = row_numbers(cells) if key and title.kind == "index" and not texts else None
        if numbers and is_count(numbers):
            key = None
        if title.kind == "index" and texts and any(cell.startswith("[") for cell in cells):
            # J heads a Jacobian as well as the row numbers.
            title = Title("unknown", spelling(heading))
        if key and title.kind in ("index", "extra"):
            title = Title("unknown", spelling(heading))
        if any(cells) and all(_SIGN.fullmatch(cell) for cell in cells if cell):
            title = Title("extra")
        if key or title.kind == "extra" or not all(map(is_blank, cells)):
            texts.append(_Texts(heading, title, cells, source))
    return texts


def _own_name(cells: Sequence[str]) -> str:
    """In a column of "y = 2.2" and "y = 2.41", the name is its title."""
    names = {cell.partition("=")[0].strip() if "=" in cell else "" for cell in cells if cell}
    return names.pop() if len(names) == 1 and len(cells) > 1 else ""


def _take_numbers(texts: list[_Texts]) -> tuple[list[int] | None, list[_Texts]]:
    """The row numbers, from the last column that counts upwards if several have such a title."""
    found = [row_numbers(column.cells) for column in texts if column.title.kind == "index"]
    found = [numbers for numbers in found if numbers]
    rising = [numbers for numbers in found if is_count(numbers)]
    rest = [column for column in texts if column.title.kind != "index"]
    return (rising or found or [None])[-1], rest


def _split(column: _Texts, target: Target) -> list[_Texts]:
    """A column of intervals, of vectors or of "x [f(x)]", as a column for each number."""
    heading, title, cells, source = column
    filled = [cell for cell in cells if not is_blank(cell)]
    if filled and all(map(_WITH_VALUE.fullmatch, filled)) and title.kind != "value":
        pairs = [found.groups() if (found := _WITH_VALUE.fullmatch(c)) else ("", "") for c in cells]
        points, values = zip(*pairs, strict=True)
        name = f"f({heading})"
        return [column._replace(cells=points), _Texts(name, read_title(name), values, source)]
    if not any(re.search(r"[\[(⟨<;]|, |\.\.| to ", cell) for cell in filled):
        return [column._replace(title=_HALVES[0])] if title.kind == "interval" else [column]
    tuples = {cell: parts for cell in filled if (parts := split_tuple(_in_one_row(cell)))}
    if 2 * sum(cell in tuples for cell in filled) < len(filled):
        return [column]
    size = len(next(iter(tuples.values())))
    names = target.entries_under(heading, size) or _part_names(heading, size)
    if not any(names) and "step" in target.keys and size == len(target.problem.variables):
        names = _coordinates(title, target)
    titles = [target.title(name) for name in names]
    is_numbered = _only_counts([parts[0] for parts in tuples.values()][:6])
    if not any(names) and size == 2 and target.has_bracket and not is_numbered:
        titles = [Title("extra")] * 2 if "discard" in heading.lower() else _HALVES
        titles = [replace(half, is_end=title.kind == "interval") for half in titles]
        names = [f"{heading or 'interval'}, {half.name} end" for half in _HALVES]
    rows = [tuples[c] if len(tuples.get(c, ())) == size else [_unsplit(c)] * size for c in cells]
    parts = zip(names, titles, zip(*rows, strict=True), strict=True)
    return [_Texts(*part, source) for part in parts]


def _in_one_row(cell: str) -> str:
    """A matrix, [[1, 2], [3, 4]] or [1 2; 3 4], as the list of its entries."""
    if re.fullmatch(r"\[[^\[\];]+\d +[-−\d][^\[\]]*;[^\[\]]+\]", cell[:200]) and "," not in cell:
        return cell.replace(";", " ")
    return re.sub(r"\],? ?\[", ", ", cell[1:-1]) if cell.startswith("[[") else cell


def _coordinates(title: Title, target: Target) -> list[str]:
    """The answer sheet's titles for the parts of x_k or of the gradient; blanks for a direction."""
    size, titles = len(target.problem.variables), list(target.problem.titles.values())
    if title.kind == "point" and title.name == "x":
        return [at_row(each, title.shift) for each in titles[:size]]
    is_gradient = title.kind == "value" and (title.order == 1 or title.function == "g")
    return titles[size : 2 * size] if is_gradient else [""] * size


def _unsplit(cell: str) -> str:
    """One number where two belong is neither of them."""
    return f"{cell} (alone)" if read_entry(cell).value is not None else cell


def _part_names(text: str, size: int) -> list[str]:
    """The titles within [a_k, b_k], or blanks."""
    found = re.search(r"[\[(](.*)[\])]", text[:80])
    names = [name.strip() for name in re.split("[,;]", found[1] if found else text)]
    is_function = read_title(text).kind == "value"
    return names if len(names) == size and not is_function else [""] * size
