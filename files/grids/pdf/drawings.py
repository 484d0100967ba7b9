"""What a page draws beside its text: rules, and pictures."""

from collections.abc import Iterable
from ctypes import c_float, c_int
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import pypdfium2.raw as raw
from pypdfium2 import PdfMatrix

from ..flow import holds_work
from .glyphs import turned
from .ink import Rule

Point = tuple[float, float]

_THICKEST = 3.1
# A frame with round corners has a few dozen curved pieces. Handwriting and plots have far more.
_MOST_PLAIN_PIECES = 60
_PIECES_IN_A_DRAWING = 400


@dataclass
class Drawings:
    strokes: list[tuple[Point, Point]] = field(default_factory=list)
    pictures: int = 0
    curved_pieces: int = 0

    @property
    def count(self) -> int:
        return self.pictures + (self.curved_pieces > _PIECES_IN_A_DRAWING)

    def rules(self, turn: int) -> tuple[list[Rule], list[Rule]]:
        """The rules across the page and down it, each joined from its pieces."""
        across, down = [], []
        for start, end in self.strokes:
            (x0, y0), (x1, y1) = sorted((turned(*start, turn), turned(*end, turn)))
            if x1 - x0 > abs(y1 - y0):
                across.append(Rule(y0, x0, x1))
            else:
                down.append(Rule(x0, min(y0, y1), max(y0, y1)))
        return _joined(across), _joined(down)


def read_drawings(page: Any) -> Drawings:
    drawings = Drawings()
    items = (
        raw.FPDFPage_GetObject(page.raw, n) for n in range(raw.FPDFPage_CountObjects(page.raw))
    )
    _collect(items, PdfMatrix(), drawings)
    return drawings


def _collect(items: Iterable[Any], outer: PdfMatrix, drawings: Drawings) -> None:
    for item in items:
        kind = raw.FPDFPageObj_GetType(item)
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            continue
        own = raw.FS_MATRIX()
        raw.FPDFPageObj_GetMatrix(item, own)
        matrix = PdfMatrix.from_raw(own).multiply(outer)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            count = raw.FPDFFormObj_CountObjects(item)
            _collect([raw.FPDFFormObj_GetObject(item, n) for n in range(count)], matrix, drawings)
        elif kind == raw.FPDF_PAGEOBJ_PATH:
            _path(item, matrix, drawings)
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            left, bottom, right, top = matrix.on_rect(0, 0, 1, 1)
            # Ghostscript draws TeX's rules as pictures of one pixel.
            if not _bar([(left, bottom), (right, top)], drawings):
                drawings.pictures += holds_work(*sorted((right - left, top - bottom))[::-1])


def _path(path: Any, matrix: PdfMatrix, drawings: Drawings) -> None:
    count = raw.FPDFPath_CountSegments(path)
    fill, stroke, x, y = c_int(), c_int(), c_float(), c_float()
    raw.FPDFPath_GetDrawMode(path, fill, stroke)
    shapes: list[list[Point]] = [[]]
    for index in range(count):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        kind = raw.FPDFPathSegment_GetType(segment)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if kind == raw.FPDF_SEGMENT_MOVETO:
            shapes.append([])
        shapes[-1].append(matrix.on_point(x.value, y.value))
        if kind == raw.FPDF_SEGMENT_BEZIERTO or len(shapes[-1]) > _MOST_PLAIN_PIECES:
            left, _, right, _ = sides = [c_float() for _ in range(4)]
            raw.FPDFPageObj_GetBounds(path, *sides)
            is_frame = count < _MOST_PLAIN_PIECES and right.value - left.value > 25
            drawings.curved_pieces += 0 if is_frame else count
            return
    for shape in filter(None, shapes):
        if not stroke.value:
            _bar(shape, drawings)
            continue
        for (x0, y0), (x1, y1) in pairwise(shape):
            if min(abs(x1 - x0), abs(y1 - y0)) < 0.5:
                drawings.strokes.append(((x0, y0), (x1, y1)))
            else:
                drawings.curved_pieces += 1


def _bar(shape: list[Point], drawings: Drawings) -> bool:
    """Take a filled shape as a rule, if it is thin."""
    xs, ys = zip(*shape, strict=True)
    left, right, bottom, top = min(xs), max(xs), min(ys), max(ys)
    thickness, length = sorted((right - left, top - bottom))
    if thickness > _THICKEST or length < 2 * thickness:
        return False
    x, y = (left + right) / 2, (bottom + top) / 2
    is_across = right - left == length
    drawings.strokes.append(((left, y), (right, y)) if is_across else ((x, bottom), (x, top)))
    return True


def _joined(pieces: list[Rule]) -> list[Rule]:
    levels: list[list[Rule]] = []
    for piece in sorted(pieces):
        if not levels or piece.at - levels[-1][0].at > 0.8:
            levels.append([])
        levels[-1].append(piece)
    rules: list[Rule] = []
    for level in levels:
        for index, piece in enumerate(sorted(level, key=lambda piece: piece.start)):
            if index and piece.start - rules[-1].end < 1.8:
                rules[-1] = rules[-1]._replace(end=max(piece.end, rules[-1].end))
            else:
                rules.append(piece)
    return [rule for rule in rules if rule.end - rule.start > 2]
