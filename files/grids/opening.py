"""Any file that may hold a student's work, as a document."""

import re
from functools import partial

from ..errors import InputError, located
from .document import Document, Line, Part, table_row
from .encodings import decode_with_notes
from .formats import WORKBOOKS, Format, format_of
from .grid import Limits, empty, locked, not_a_table
from .reading import read_grids

_REPORTS = (Format.PDF, Format.DOCX, Format.PPTX, Format.ODT, Format.MLX, Format.RTF)
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_MARKUP_SUFFIXES = (".md", ".markdown", ".rmd", ".qmd", ".tex", ".html", ".htm", ".ipynb")
_MAY_BE_MARKUP = re.compile(r"[<\\$|`]|\*\*|!\[|\"cells\"")
# A short text cannot take long, and a process would cost more than reading it.
_MOST_READ_IN_PLACE = 50_000


def read_document(name: str, data: bytes, limits: Limits) -> Document:
    """The content decides the format. A file that cannot be read raises an InputError."""
    with located(name):
        document = _read(name, data, limits)
        lines = (line for part in document.parts for line in part.lines)
        if not document.pictures and not any(line.text for line in lines):
            raise empty()
    return document


def _read(name: str, data: bytes, limits: Limits) -> Document:
    roomy = limits.for_documents()
    roomy.check_size(len(data))
    kind = format_of(data)
    if kind is Format.TEXT:
        return _text(name, data, limits)
    if kind is Format.XLS and _ENCRYPTED in data and not name.lower().endswith((".xlsx", ".xls")):
        raise locked("document")
    if kind in WORKBOOKS:
        return Document([
            Part([table_row(row, f"row {n}") for n, row in enumerate(grid.rows, 1)], grid.name)
            for grid in read_grids(name, data, limits)
        ])  # fmt: skip
    if kind in _REPORTS:
        from .isolation import isolated

        return isolated(partial(_report, kind, data, roomy), roomy) or Document([])
    if kind is Format.IMAGE:
        raise InputError(
            "The file is an image: a scan or photograph, which a person has to mark",
            "To have it marked at once, type the table and hand that in.",
        )
    if kind in (Format.DOC, Format.PPT, Format.APPLE):
        raise InputError(
            f"The file is {kind.value}, from which tables are not read",
            "Save or export it as PDF, docx or xlsx.",
        )
    raise not_a_table(kind.value)


def _report(kind: Format, data: bytes, limits: Limits) -> Document:
    if kind is Format.PDF:
        from .pdf.pages import read_pages

        return read_pages(data, limits)
    from .office.opening import read_office

    return read_office(kind, data, limits)


def _text(name: str, data: bytes, limits: Limits) -> Document:
    text, notes = decode_with_notes(data)
    text = text.rstrip()
    if name.lower().endswith(_MARKUP_SUFFIXES) or _MAY_BE_MARKUP.search(text):
        from .markup.opening import read_markup

        read = partial(read_markup, name, text, notes, limits.for_documents())
        if len(text) > _MOST_READ_IN_PLACE:
            from .isolation import isolated

            read = partial(isolated, read, limits)
        if document := read():
            return document
    limits.check_size(len(data))
    limits.check_shape(text.count("\n") + 1)
    lines = [Line(line, f"line {n}") for n, line in enumerate(text.split("\n"), 1)]
    return Document([Part(lines)], notes)
