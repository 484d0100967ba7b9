"""Telling the student how an unusual table was understood."""

from collections.abc import Iterator, Sequence

from ..proposals.table import Table
from .scoring import Layout

_LATER = "a later row's "
_ROWS = {1: "the next row's ", 0: "", -1: "the previous row's "}


def describe(layout: Layout, table: Table, numbers: Sequence[int] | None) -> Iterator[str]:
    problem = layout.options.target.problem
    if table.turned:
        yield "The table was read with an iteration to each column."
    if table.is_prose:
        yield "Your steps were read from the text, and set out as a table."
    if table.is_regrouped:
        yield "Your points were read in the order in which the method needs them."
    renamed, unused = [], []
    for column, role in layout.pairs:
        if role and (role.shift or role.key != column.key):
            renamed.append(
                f"{column.label} as {_ROWS.get(role.shift, _LATER)}{problem.titles[role.key]}"
            )
        elif not role and not column.counts:
            unused.append(column.label)
    if renamed:
        yield f"Columns were read as follows: {'; '.join(renamed)}."
    if unused and not table.is_prose:
        yield f"Not marked: {', '.join(unused)}."
    rows = layout.numbering.rows
    stated = [row + problem.first_index - 1 for row in rows]
    if before := sum(row < 1 for row in rows):
        yield f"The first {f'{before} rows were' if before > 1 else 'row was'} read as the start."
    elif rows[0] != 1 if numbers is None else list(numbers) != stated:
        shown = ", ".join(map(str, stated if len(stated) < 5 else [*stated[:2], "…", stated[-1]]))
        yield f"Your rows were read as rows {shown} of the handout."
