"""A PDF's pages, one after another."""

import re
from collections.abc import Iterable

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ..document import Document, Line, table_row
from ..flow import Flow, continues
from ..grid import Limits, damaged, locked
from .aligned import LastTable, rejoined
from .annotations import take_annotations
from .drawings import read_drawings
from .glyphs import UNKNOWN, read_words
from .layout import laid_out

# Unlike TeX, these have a glyph for each space, so that a gap without one parts cells.
_SETTING_SPACES = ("Skia", "LibreOffice", "Microsoft")
_NEAR_THE_EDGE, _FEW_WORDS = 8, 40
_VALUE = re.compile(r"\d[.,]\d{3}")


def read_pages(data: bytes, limits: Limits) -> Document:
    flow = Flow(limits)
    try:
        pdf = pdfium.PdfDocument(data)
        limits.check(pages=len(pdf))
        pdf.init_forms()
        last = LastTable()
        pages = (_page(pdf, index, flow, last) for index in range(len(pdf)))
        return flow.document(_run_together(pages))
    except pdfium.PdfiumError as error:
        is_locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise (locked if is_locked else damaged)("PDF") from None


def _run_together(pages: Iterable[list[Line]]) -> list[Line]:
    """A page may end within a row, even between a sign and its number."""
    lines: list[Line] = []
    for page in pages:
        ending = [n for n in range(len(lines))[-_NEAR_THE_EDGE:] if lines[n].cells]
        # The titles may be repeated first.
        opening = [line for line in page[:_NEAR_THE_EDGE] if line.cells][:2]
        for rest in opening if ending else ():
            start = lines[ending[-1]]
            if len(start.cells) == len(rest.cells) and any(map(continues, start.cells, rest.cells)):
                row, *others = rejoined([list(start.cells), list(rest.cells)])
                if not others:
                    lines[ending[-1]] = table_row(row, start.place)
                    page.remove(rest)
                    break
        lines += page
    return lines


def _page(pdf: pdfium.PdfDocument, index: int, flow: Flow, last: LastTable) -> list[Line]:
    place = f"page {index + 1}"
    page = pdf[index]
    writer = pdf.get_metadata_value("Producer")
    upright = page.get_rotation() // 90
    typed, has_ink, is_changed = take_annotations(page, pdf.formenv and pdf.formenv.raw, upright)
    if is_changed:
        page.close()
        page = pdf[index]
    directions = read_words(page, has_spaces=any(name in writer for name in _SETTING_SPACES))
    directions.setdefault(upright, []).extend(typed)
    drawings = read_drawings(page)
    is_wordless = not any(directions.values()) and bool(index == 0 or drawings.curved_pieces)
    page.close()
    flow.pictures += [place] * ((drawings.count + has_ink) or is_wordless)
    lines: list[Line] = []
    for turn, words in sorted(directions.items(), key=lambda item: -len(item[1])):
        text = flow.count("".join(word.text for word in words))
        # Text that cannot be told is as unread as a picture.
        flow.pictures += [place] * (text.count(UNKNOWN) > max(20, len(text) / 5))
        # The labels up a plot's side would stand between the halves of a table.
        is_label = (
            lines and len(words) < _FEW_WORDS and not any(_VALUE.search(w.text) for w in words)
        )
        if words and not (is_label and turn != upright):
            lines += laid_out(words, *drawings.rules(turn), place, last)
    return lines
