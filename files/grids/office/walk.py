"""What the walks through Word's XML and OpenDocument's have in common."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element

from ...errors import InputError
from ..document import Line
from ..flow import Cell, Flow, holds_work
from ..packages import Package


class Walk:
    def __init__(self, package: Package, flow: Flow) -> None:
        self.package = package
        self.flow = flow
        self.fixed_place = ""
        """The slide or the table's row that is being read."""
        self.floating: list[Line] = []
        """The lines of the boxes and objects in the paragraph that is being read."""

    def place(self) -> str:
        return self.fixed_place or f"paragraph {self.flow.paragraphs + 1}"

    def paragraph(self, read: Callable[[], str]) -> list[Line]:
        place = self.place()
        around, self.floating = self.floating, []
        text = read()
        floating, self.floating = self.floating, around
        self.flow.paragraphs += bool(text.strip()) and not self.fixed_place
        own = self.flow.lines(text, place)
        return floating if floating and not text.strip() else own + floating

    def table(self, rows: Iterable[Element], cells: Callable[[Element], list[Cell]]) -> list[Line]:
        self.flow.tables += 1
        number, around = self.flow.tables, self.fixed_place
        read = []
        for index, row in enumerate(rows, 1):
            is_slide = around.startswith("slide")
            self.fixed_place = around if is_slide else f"table {number}, row {index}"
            read.append((self.fixed_place, cells(row)))
        self.fixed_place = around
        return self.flow.table(read)

    def picture(self, width: float, height: float) -> None:
        # In a cell, even a small object may be a value.
        if holds_work(width, height) or (self.fixed_place.startswith("table") and width > 20):
            self.flow.pictures.append(self.place())

    def workbook(self, name: str) -> bool:
        """Read an embedded workbook, if that is what a part is."""
        from ..formats import WORKBOOKS, format_of
        from ..workbooks.opening import read_workbook

        if name not in self.package.names or not name.endswith((".xlsx", ".xls", ".ods")):
            return False
        data, place = self.package.read(name), self.place()
        with suppress(InputError):
            if (kind := format_of(data)) in WORKBOOKS:
                for grid in read_workbook(kind, data, self.package.for_embedded()):
                    self.flow.count_cells(sum(map(len, grid.rows)))
                    rows = [[self.flow.lines(cell, place) for cell in row] for row in grid.rows]
                    self.floating += self.flow.table((place, row) for row in rows)
                return True
        return False


def within(element: Element, *tags: str) -> Iterator[Element]:
    """The outermost elements with these tags, whatever wraps them."""
    for child in element:
        if child.tag in tags:
            yield child
        elif child.tag not in ("del", "moveFrom", "Fallback", "tracked-changes", "notes"):
            yield from within(child, *tags)


def points(length: str) -> float:
    """A length such as 2.5cm. One that is not stated may be large."""
    per_unit = {"pt": 1, "in": 72, "cm": 28.35, "mm": 2.835, "px": 0.75}
    try:
        return float(length[:-2]) * per_unit[length[-2:]]
    except (KeyError, ValueError):
        return 200
