"""As little of the font of formulas as a page needs. Fonts do not shrink in an archive."""

import html
import json
import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

from ....files.rendering import TEMPLATES, render

_TOKEN = re.compile(r"<m(?:i|o|n|text)\b[^>]*>[^<]+")


def with_font(page: str) -> str:
    """The page with the parts of the font that its MathML uses, at the end of its first style."""
    used = frozenset("".join(map(_drawn, set(_TOKEN.findall(page)))))
    return page.replace("</style>", f"{_faces(used)}</style>", 1) if used else page


# The pages of a class use few sets of characters, and most of the same tokens.
@lru_cache(maxsize=32)
def _faces(used: frozenset[str]) -> str:
    font, whole = _font(), render("base/math.css.j2")
    parts = font["parts"]
    if used.intersection(font["characters"]).difference(*parts):
        return whole
    needed = (face for n, (own, face) in enumerate(parts.items()) if not n or used & set(own))
    return min(font["notice"] + "".join(needed), whole, key=len)


@lru_cache(maxsize=1024)
def _drawn(token: str) -> str:
    """A browser sets a lone letter in italics by taking another code point."""
    tag, _, text = token.partition(">")
    text = html.unescape(text)
    is_italic = tag.startswith("<mi") and 'mathvariant="normal"' not in tag
    return _italics().get(text, text) if is_italic else text


@cache
def _italics() -> dict[str, str]:
    forms = {each: unicodedata.decomposition(each).split() for each in _font()["characters"]}
    return {chr(int(form[1], 16)): c for c, form in forms.items() if form[:1] == ["<font>"]}


@cache
def _font() -> dict[str, Any]:
    """Made by scripts/subset_font.py. The first part is the one that lays formulas out."""
    return json.loads((TEMPLATES / "base" / "math-parts.json").read_bytes())
