"""As little of the font of formulas as a page needs. Fonts do not shrink in an archive."""

import html
import json
import re
import unicodedata
from functools import cache
from typing import Any

from ....files.rendering import TEMPLATES, render

_TOKEN = re.compile(r"<m(i|o|n|text)\b([^>]*)>([^<]+)")


def with_font(page: str) -> str:
    """The page with the parts of the font that its MathML uses, at the end of its first style."""
    used = {c for token in set(_TOKEN.findall(page)) for c in _drawn(*token)}
    return page.replace("</style>", f"{_faces(used)}</style>", 1) if used else page


def _faces(used: set[str]) -> str:
    font, whole = _font(), render("base/math.css.j2")
    parts = font["parts"]
    if used.intersection(font["characters"]).difference(*parts):
        return whole
    needed = (face for n, (own, face) in enumerate(parts.items()) if not n or used & set(own))
    return min(font["notice"] + "".join(needed), whole, key=len)


def _drawn(tag: str, attributes: str, text: str) -> str:
    """A browser sets a lone letter in italics by taking another code point."""
    text = html.unescape(text)
    is_italic = tag == "i" and 'mathvariant="normal"' not in attributes
    return _italics().get(text, text) if is_italic else text


@cache
def _italics() -> dict[str, str]:
    forms = {each: unicodedata.decomposition(each).split() for each in _font()["characters"]}
    return {chr(int(form[1], 16)): c for c, form in forms.items() if form[:1] == ["<font>"]}


@cache
def _font() -> dict[str, Any]:
    """Made by scripts/subset_font.py. The first part is the one that lays formulas out."""
    return json.loads((TEMPLATES / "base" / "math-parts.json").read_bytes())
