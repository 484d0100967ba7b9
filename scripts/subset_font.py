"""Makes the font of formulas that pages carry: whole in math.css.j2, and in math-parts.json.

    pip install "fonttools[woff]"
    python scripts/subset_font.py path/to/latinmodern-math.otf

Without a font that has a MATH table, Chromium sets subscripts on the baseline.
"""

import base64
import io
import json
import string
import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

STYLE = Path(__file__).parents[1] / "templates" / "base" / "math.css.j2"
PARTS_FILE = STYLE.with_name("math-parts.json")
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
WHOLE = string.ascii_letters + string.digits + ITALICS + SIGNS
# Every feedback page has the first part, and others as it needs them. A browser lays formulas out
# by the font that has the space, and stretches only that font's signs.
PARTS = (
    string.digits + " \u00a0()+,-./:;<=>[]|·′″−√≤≥𝑎𝑏𝑒𝑓𝑔ℎ𝑘𝑚𝑛𝑟𝑡𝑥𝑦",
    "𝑐𝑑𝑖𝑗𝑙𝑜𝑝𝑞𝑠𝑢𝑣𝑤𝑧",
    "acegilmnopstx",
    "bdfhjkqruvwyz",
    "𝐴𝐸𝐹𝐻𝐽𝑀𝑁𝑇",
    "𝐵𝐶𝐷𝐺𝐼𝐾𝐿𝑂𝑃𝑄𝑅𝑆𝑈𝑉𝑊𝑋𝑌𝑍",
    "𝛿𝜀𝜆𝜋𝜑𝛥Δ",
    "𝛼𝛽𝛾𝜃𝜇𝜌𝜎𝜏𝜔",
    "!%*±×…∂∇∈∗∞≈≠⋅",
)


def cut(source: str, characters: str) -> bytes:
    font = TTFont(source, recalcTimestamp=False)
    options = subset.Options(hinting=False, desubroutinize=True, layout_features=[], name_IDs=[])
    options.drop_tables += ["FFTM"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=characters)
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


def face(source: str, characters: str) -> str:
    data = base64.b64encode(cut(source, characters)).decode()
    codes = ",".join(f"U+{ord(each):X}" for each in characters)
    limit = "" if characters == WHOLE else f" unicode-range: {codes};"
    font = f'font-family: "{FAMILY}"; src: url(data:font/woff2;base64,{data});'
    return f"@font-face {{ {font}{limit} }}\n"


if __name__ == "__main__":
    notice = f"/* {NOTICE} */\n"
    STYLE.write_text(
        "{# Made by scripts/subset_font.py. Include it inside <style> where there is MathML. #}\n"
        f"{notice}{face(sys.argv[1], WHOLE)}",
        encoding="ascii",
    )
    parts = {each: face(sys.argv[1], each) for each in PARTS}
    record = {"notice": notice, "characters": WHOLE, "parts": parts}
    PARTS_FILE.write_text(json.dumps(record, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
