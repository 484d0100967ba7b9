"""Reading a small table that an instructor keeps by hand, in whatever form it was saved."""

import re
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from ....files.errors import InputError, located
from ....files.grids import read_grids

FORMAT = 1
_WORKBOOKS = (".xlsx", ".xls", ".ods")
_ENDINGS = (".csv", ".tsv", ".txt", *_WORKBOOKS)


@dataclass(frozen=True)
class Line:
    """One row, with a cell for each column that was asked for."""

    path: Path
    number: int
    cells: tuple[str, ...] = ()

    @property
    def is_from_workbook(self) -> bool:
        return self.path.suffix.casefold() in _WORKBOOKS

    def located(self) -> AbstractContextManager[None]:
        """Give an InputError this line's place."""
        return located(self.path, f"line {self.number}")


def read_list(
    folder: Path, stem: str, columns: Sequence[Sequence[str]], required: int
) -> Iterator[Line]:
    """The rows of `stem`.csv, and of `stem`.xlsx and the like, since "Save as" makes those.

    Each column is given by its possible titles. The first `required` of them must be there.
    """
    for path in sorted(folder.iterdir()) if folder.is_dir() else ():
        if not is_list(path, stem) or not (data := path.read_bytes()).strip():
            continue
        with located(path):
            for grid in read_grids(path.name, data):
                yield from _lines(path, grid.rows, columns, required)


def title_of(cell: str) -> str:
    return " ".join(cell.split()).casefold().replace("_", " ").strip(": ")


def is_list(path: Path, stem: str) -> bool:
    return path.stem.casefold() == stem and path.suffix.casefold() in _ENDINGS


def _lines(
    path: Path, rows: list[list[str]], columns: Sequence[Sequence[str]], required: int
) -> Iterator[Line]:
    header: list[str] = []
    places: list[int | None] = []
    stray = False
    for number, row in enumerate(rows, 1):
        cells = [" ".join(cell.split()) for cell in row]
        titles = list(map(title_of, cells))
        with Line(path, number).located():
            if not any(cells) or _is_comment(cells) or titles == header:
                continue
            if not header:
                places = [place_of(titles, names) for names in columns]
                header, stray = (titles if None not in places[:required] else []), True
                continue
            if any(cell and not title for cell, title in zip_longest(cells, header)):
                cause = "the row has a cell under no title, so its columns may have slipped"
                raise InputError(cause, 'Put quotes round a cell that holds a comma: "7,5".')
        # An apostrophe keeps a cell from being a formula or a comment, and is no part of it.
        cells = [re.sub(r"^'(?=[-=+@]|# )", "", cell) for cell in cells]
        cells += [""] * (len(header) - len(cells))
        yield Line(path, number, tuple("" if place is None else cells[place] for place in places))
    if stray and not header:
        expected = ",".join(names[0] for names in columns)
        raise InputError("the header is missing or incomplete", f"Start with the line {expected}.")


def place_of(titles: list[str], names: Sequence[str]) -> int | None:
    return next((titles.index(name) for name in names if name in titles), None)


def _is_comment(cells: list[str]) -> bool:
    # "#0042" is how Brightspace writes an ID.
    line = " ".join(filter(None, cells))
    if not line.startswith("# "):
        return False
    version = re.match(r"# itergrade \w+ \(format (\d+)\)", line)
    if version and version[1] != str(FORMAT):
        cause = f"the file has format {version[1]}, and this version reads format {FORMAT}"
        raise InputError(cause, "Update itergrade.")
    return True
