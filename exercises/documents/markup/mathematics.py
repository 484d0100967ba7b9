"""TeX formulas as MathML, which browsers set with no script and no network."""

import html
import re
from functools import partial
from xml.etree.ElementTree import Element

from markupsafe import Markup

from .shapes import once_per_shape

# \href and \style would let a formula link, load or restyle, so only layout attributes pass.
_LAYOUT = re.compile(
    r"accent(under)?|(column|row)(align|lines|spacing)|depth|displaystyle|height|[lr]space|width"
    r"|linethickness|math(color|size|variant)|(max|min)size|movablelimits|scriptlevel|stretchy|form"
)
_ROWS = frozenset({"mrow", "mstyle", "msqrt", "mtd", "math"})
_SCRIPTED = frozenset({"msub", "msup", "msubsup"})
_RELATIONS = frozenset("=≈<>≤≥≠")
_OPENING, _CLOSING = frozenset("([{⟨"), frozenset(")]}⟩")
_ENDS_OF_OPERANDS = _CLOSING | frozenset("‖!′″")
_THIN = {"lspace": "0", "rspace": "0"}
_FITS_A_LINE = 14


def mathml(tex: str, display: bool = False) -> Markup:
    """The formula as <math>. TeX that cannot be read is shown as it was typed."""
    return Markup(_displayed(tex) if display else _inline(tex))


def read_tex(tex: str) -> Element | None:
    """The formula as a row of MathML elements with plain text in them. None if it is faulty."""
    from latex2mathml.converter import convert_to_element

    # The converter knows `aligned` only by its other name.
    source = re.sub(r"(?<=\\begin\{)aligned|(?<=\\end\{)aligned", "align*", tex)
    try:
        row = convert_to_element(source)[0]
        _mend(row)
    except Exception:  # Its errors share no base class, and deep nesting ends in RecursionError.
        return None
    return row


def is_short(row: Element) -> bool:
    """Whether the formula fits a phone's line, and so is better kept in one piece."""
    return sum(1 for text in row.itertext() if text) < _FITS_A_LINE


def _convert(tex: str, display: bool) -> str:
    row = read_tex(tex)
    if row is None:
        return f"<code>{html.escape(tex)}</code>"
    style = ' displaystyle="true"' if display else ""
    sides: list[list[str]] = []
    for piece in _pieces(row):
        if not sides or piece[0].text not in ("+", "−"):
            sides.append([])
        sides[-1].append(f"<math{style}>{''.join(map(_write, piece))}</math>")
    return _joined([_joined(terms) for terms in sides])


def _joined(pieces: list[str]) -> str:
    """As a block, the whole moves to a new line before it lets itself be broken."""
    whole = "<wbr>".join(pieces)
    return f'<span style="display:inline-block">{whole}</span>' if len(pieces) > 1 else whole


_inline = once_per_shape(partial(_convert, display=False))
_displayed = once_per_shape(partial(_convert, display=True))


def _mend(parent: Element, in_script: bool = False) -> None:
    """Supply the spacing that TeX infers and browsers do not."""
    for index, child in enumerate(parent):
        if child.tag == "mrow" and [html.unescape(node.text or "") for node in child] == [","]:
            # TeX's {,} is a decimal comma, with no space after it.
            child.clear()
            child.tag, child.text = "mtext", ","
        child.text = html.unescape(child.text or "")
        child.tag = "mi" if child.text == "∞" and child.tag == "mo" else child.tag
        child.tag = "mo" if child.text == ";" and child.tag == "mi" else child.tag
        _mend(child, in_script or (index > 0 and parent.tag in _SCRIPTED))
    if parent.tag not in _ROWS:
        return
    children = list(parent)
    for index, child in reversed(list(enumerate(children))):
        before = children[index - 1] if index else None
        after = children[index + 1] if index + 1 < len(children) else None
        if _is_function(child):
            child.tag = "mi" if child.tag == "mo" else child.tag
            if after is not None and after.tag != "mo" and _first(after) not in _OPENING:
                parent.insert(index + 1, Element("mspace", width="0.17em"))
            if before is not None and before.tag != "mo":
                parent.insert(index, Element("mspace", width="0.17em"))
        elif child.get("fence") == "true":
            is_tall = any(node.tag in ("mfrac", "mtable") for node in parent.iter())
            child.attrib.update(_THIN, stretchy=str(is_tall).lower())
        elif child.tag == "mo" and (in_script or _is_tight(child, _visible(children[:index]))):
            child.attrib.update(_THIN)


def _is_function(node: Element) -> bool:
    name = node[0] if node.tag in ("msub", "msup") and len(node) else node
    return name.tag in ("mi", "mo") and bool(re.fullmatch(r"[a-z]{2,}", name.text or ""))


def _is_tight(operator: Element, earlier: list[Element]) -> bool:
    """Whether this is a sign, a bar or a slash, which stand close to their operands."""
    if operator.text not in ("−", "+", "±"):
        return operator.text in ("|", "‖", "/", "∇")
    if not earlier:
        return True
    if earlier[-1].text == "|":
        return sum(node.text == "|" for node in earlier) % 2 == 1
    return earlier[-1].tag == "mo" and earlier[-1].text not in _ENDS_OF_OPERANDS


def _visible(nodes: list[Element]) -> list[Element]:
    return [node for node in nodes if "".join(node.itertext()).strip()]


def _first(node: Element) -> str:
    return next((text for text in node.itertext() if text), "")


def _pieces(row: Element) -> list[list[Element]]:
    """The formula cut where a line may break, since browsers never break inside <math>."""
    if is_short(row):
        return [list(row)]
    pieces: list[list[Element]] = [[]]
    depth = 0
    for node in row:
        symbol = node.text if node.tag == "mo" else _first(node) if _is_scripted(node) else ""
        depth += (symbol in _OPENING) - (symbol in _CLOSING)
        binary = symbol in ("+", "−") and "lspace" not in node.attrib
        if depth == 0 and pieces[-1] and (symbol in _RELATIONS or binary):
            node.set("form", "infix")
            pieces.append([])
        pieces[-1].append(node)
        if depth == 0 and node.tag == "mspace" and node.get("width") in ("1em", "2em"):
            pieces.append([])
    return [piece for piece in pieces if piece]


def _is_scripted(node: Element) -> bool:
    """Whether this is a bare bracket that carries an index or a power, as in (x - 1)^2."""
    return node.tag in _SCRIPTED and len(node) > 0 and node[0].tag == "mo"


def _write(node: Element) -> str:
    if node.tag == "mrow" and len(node) == 1 and node[0].tag != "mo":
        return _write(node[0])
    if node.tag == "msup" and len(node) == 2 and node[1].text in ("′", "″", "‴"):
        # A prime is raised already. Chromium would raise and shrink it again, to a speck.
        return f'<mrow>{_write(node[0])}<mo lspace="0.08em" rspace="0">{node[1].text}</mo></mrow>'
    attributes = "".join(
        f' {name}="{html.escape(value)}"'
        for name, value in node.attrib.items()
        if _LAYOUT.fullmatch(name)
    )
    inner = html.escape(node.text or "", quote=False) + "".join(map(_write, node))
    return f"<{node.tag}{attributes}>{inner}</{node.tag}>"
