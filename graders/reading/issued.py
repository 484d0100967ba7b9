"""The answer sheet as it was issued, which needs no searching: its titles say it all."""

from collections.abc import Mapping

from ..entries import is_blank, is_ditto, read_entry
from ..work import Entry, Place, Work
from .commas import thousands_mark
from .papers import Paper
from .target import Target


def read_issued(paper: Paper, target: Target) -> Work | None:
    """A sheet with the issued titles and row numbers, and no other cells, read as it is titled."""
    problem = target.problem
    rows = [list(line.cells) or [line.text] for line in paper.lines if any(line.cells or line.text)]
    titles = ["k", *problem.titles.values()]
    if not rows or rows[0][: len(titles)] != titles:
        return None
    texts: dict[Place, str] = {}
    for row, (number, *cells) in enumerate(rows[1:], 1):
        if number != str(row + problem.first_index - 1) or any(cells[len(target.keys) :]):
            return None
        filled = zip(target.keys, cells, strict=False)
        texts |= {(row, key): text for key, text in filled if not is_blank(text)}
    thousands, notes = thousands_mark(list(texts.values()), target)
    cells = {at: target.in_units(at[1], read_entry(text, thousands)) for at, text in texts.items()}
    if any(entry.value is None and is_ditto(entry.text) for entry in cells.values()):
        return None
    return Work(cells, paper.answers(), tuple(notes))


def starts_as_titled(cells: Mapping[Place, Entry], target: Target) -> bool:
    """Whether the first row gives no sign of a book that uses the same titles in another way."""
    first = {key: cells[1, key] for key in target.keys if (1, key) in cells}
    left, right = (first[key].value if key in first else None for key in ("x1", "x2"))
    if target.has_bracket and left is not None and right is not None and left > right:
        return False
    # A simplex is ranked by the student's own values, so its vertices may stand in any order.
    is_free = target.problem.chosen or "simplex" in target.problem.inputs
    given = [] if is_free else [(at, x) for at, x in target.given.items() if at in cells]
    others = [at for at, x in given if not target.nearness(x, cells[at])]
    if target.has_stages:
        # Here books differ only in showing the point after its step.
        return not any(target.closeness((row + 1, key), cells[row, key]) for row, key in others)
    return not others
