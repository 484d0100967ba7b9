"""Makes templates/base/math.css.j2, the font of formulas that each page carries.

    pip install "fonttools[woff]"
    python scripts/subset_font.py path/to/latinmodern-math.otf

Without a font that has a MATH table, Chromium sets subscripts on the baseline.
"""

import base64
import io
import string
import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

STYLE = Path(__file__).parents[1] / "templates" / "base" / "math.css.j2"
# The licence asks that a derived font have a name of its own.
FAMILY = "Itergrade Math"
NOTICE = (
    f"{FAMILY} is a subset of Latin Modern Math, copyright 2012-2014 B. Jackowski, P. Strzelczyk "
    "and P. Pianowski, who do not support it. GUST Font License. The licence and the whole font: "
    "www.gust.org.pl"
)


def span(first: str, last: str) -> str:
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


# A browser sets a lone letter in italics by taking another code point. The h stands apart.
# Whatever else an instructor writes comes from the reader's own fonts.
ITALICS = span("𝐴", "𝑧") + "ℎ" + span("𝛼", "𝜙") + "𝛥"
SIGNS = " \u00a0!%()*+,-./:;<=>[]{|}±·×‖…′″Δ∂∇∈∑−∗√∞∫≈≠≤≥⋅"


def cut(source: str) -> bytes:
    font = TTFont(source, recalcTimestamp=False)
    options = subset.Options(hinting=False, desubroutinize=True, layout_features=[], name_IDs=[])
    options.drop_tables += ["FFTM"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=string.ascii_letters + string.digits + ITALICS + SIGNS)
    subsetter.subset(font)
    compact = FAMILY.replace(" ", "")
    for number, text in {0: NOTICE, 1: FAMILY, 2: "Regular", 4: FAMILY, 6: compact}.items():
        font["name"].setName(text, number, 3, 1, 0x409)
    outlines = font["CFF "].cff
    outlines.fontNames = [compact]
    outlines[0].FullName = outlines[0].FamilyName = FAMILY
    font.flavor = "woff2"
    font.save(packed := io.BytesIO())
    return packed.getvalue()


if __name__ == "__main__":
    data = base64.b64encode(cut(sys.argv[1])).decode()
    STYLE.write_text(
        "{# Made by scripts/subset_font.py. Include it inside <style> where there is MathML. #}\n"
        f"/* {NOTICE} */\n"
        f'@font-face {{ font-family: "{FAMILY}"; src: url(data:font/woff2;base64,{data}); }}\n',
        encoding="ascii",
    )
