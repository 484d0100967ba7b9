"""A file that is a table and nothing else, such as a roster or a gradebook, as grids."""

import re
from dataclasses import replace

from ..errors import located
from .delimited import read_delimited
from .encodings import decode_with_notes
from .formats import WORKBOOKS, Format, format_of
from .grid import Grid, Limits, empty, not_a_table, rectangle
from .literals import read_literal

_HTML = re.compile(r"<table[\s>]", re.IGNORECASE)
_LATEX = re.compile(
    r"\\begin\s?\{(tabular|array|long(?:table|tblr)|tblr|[pb]?matrix)|&.{0,400}\\\\"
)
_ROOMY = Limits()


def read_grids(name: str, data: bytes, limits: Limits = _ROOMY) -> list[Grid]:
    """A grid for each visible sheet that holds anything. A text file is one sheet."""
    with located(name):
        limits.check_size(len(data))
        grids = [grid for grid in _read(data, limits) if grid.rows]
        if not grids:
            raise empty()
    return grids


def _read(data: bytes, limits: Limits) -> list[Grid]:
    kind = format_of(data)
    if kind in WORKBOOKS:
        from .workbooks.opening import read_workbook

        return read_workbook(kind, data, limits)
    if kind is not Format.TEXT:
        raise not_a_table(kind.value)
    text, notes = decode_with_notes(data)
    return [replace(_read_text(text.rstrip(), limits), notes=notes)]


def _read_text(text: str, limits: Limits) -> Grid:
    is_html = _HTML.search(text) and text.lstrip().startswith(("<", "#", "MIME-"))
    if is_html or ("\\" in text and _LATEX.search(text)):
        from .markup.opening import read_markup

        if document := read_markup("", text, (), replace(limits, lines=limits.rows)):
            rows = [line.cells or [line.text] for line in document.parts[0].lines]
            return Grid("", rectangle(rows, limits))
    limits.check_shape(text.count("\n") + 1)
    if rows := read_literal(text, limits):
        return Grid("", rectangle(rows, limits))
    return read_delimited(text, limits)
