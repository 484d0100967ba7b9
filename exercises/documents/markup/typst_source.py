"""Markdown and TeX as Typst source, in which no text can become code."""

import re
from collections.abc import Callable, Sequence
from xml.etree.ElementTree import Element

from .mathematics import is_short, read_tex
from .shapes import once_per_shape
from .translation import Dialect, translate

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
_PRIMES = {"′": 1, "″": 2, "‴": 3}
_SCRIPTS = {
    "msub": ("br",),
    "msup": ("tr",),
    "msubsup": ("br", "tr"),
    "munder": ("b",),
    "mover": ("t",),
    "munderover": ("b", "t"),
}
_ROUND_A_MATRIX = (("(", ")"), ("[", "]"))
_ACCENTS = {"^": "hat", "~": "tilde", "¯": "macron", "―": "overline", "→": "arrow", "˙": "dot"}


def text(plain: object) -> str:
    """Markup that shows `plain` as it is."""
    return _PUNCTUATION.sub(r"\\\g<0>", re.sub(r"\s+", " ", str(plain)))


def string(plain: object) -> str:
    """A string literal."""
    escaped = str(plain).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return f'"{escaped}"'


def _formula(tex: str) -> str:
    # Going by way of MathML gives PDFs the TeX that pages know, and quotes every symbol.
    row = read_tex(tex)
    if row is None:
        return f"#raw({string(tex)});"
    return f"#box(${_node(row)}$);" if is_short(row) else f"${_node(row)}$"


def _node(node: Element, small: bool = False) -> str:
    if node.tag in ("mi", "mo", "mn", "mtext"):
        return _symbol(node)
    if node.tag == "mspace":
        width = re.fullmatch(r"-?[\d.]+em", node.get("width", ""))
        return f"#h({width[0]})" if width else "zws"
    if node.tag == "mtable":
        # Within a line, Typst would set the entries as small as an index.
        rows = (", ".join(f"inline({_node(cell)})" for cell in row) for row in node)
        side = "left" if any("columnalign" in cell.attrib for cell in node.iter()) else "right"
        return f"mat(delim: #none, align: #{side}, {'; '.join(rows)})"
    parts = [_node(child, small or _shrinks(node, n)) for n, child in enumerate(node)]
    if node.tag in _SCRIPTS and len(parts) == len(_SCRIPTS[node.tag]) + 1:
        return _scripted(node, parts)
    if node.tag == "mfrac" and len(parts) == 2:
        if node.get("linethickness") == "0":
            return f"vec(delim: #none, {', '.join(parts)})"
        # The layout's `fraction` is of full size also within a line.
        return f"{'frac' if small else 'fraction'}({', '.join(parts)})"
    if node.tag == "mroot" and len(parts) == 2:
        return f"root({parts[1]}, {parts[0]})"
    for n in range(1, len(node) - 1):
        if node[n].tag == "mtable" and (node[n - 1].text, node[n + 1].text) in _ROUND_A_MATRIX:
            parts[n] = f"lr({' '.join(parts[n - 1 : n + 2])})"
            parts[n - 1] = parts[n + 1] = ""
    row = " ".join(parts) or "zws"
    if len(node) and node[0].get("fence") == "true":
        return f"lr({row})"
    return f"sqrt({row})" if node.tag == "msqrt" else row


def _shrinks(node: Element, child: int) -> bool:
    return node.tag == "mfrac" or (node.tag in _SCRIPTS and child > 0)


def _scripted(node: Element, parts: list[str]) -> str:
    base, *scripts = parts
    if node.tag == "mover" and node[1].text in _ACCENTS:
        return f"{_ACCENTS[node[1].text or '']}({base})"
    places = (f"{at}: {script}" for at, script in zip(_SCRIPTS[node.tag], scripts, strict=True))
    base = base if node.tag.startswith("ms") else f"limits({base})"
    return f"attach({base}, {', '.join(places)})"


def _symbol(node: Element) -> str:
    symbol = node.text or ""
    if symbol in _PRIMES:
        return f"primes(#{_PRIMES[symbol]})"
    if node.tag == "mn" and re.fullmatch(r"\d+(\.\d+)?", symbol):
        return symbol
    if node.tag != "mtext" and re.fullmatch("[A-Za-z]{2,}", symbol):
        # Typst would put spaces round a string, as in "sin (x)".
        return f"upright({' '.join(symbol)})"
    if node.tag == "mtext" and symbol == ",":
        # A decimal comma. As a string it would get a space on either side.
        return r'class("normal", \,)'
    if node.tag == "mtext" or len(symbol) != 1 or symbol.isspace():
        return f'class("normal", {string(symbol)})'
    symbol = text(symbol)
    if "lspace" in node.attrib and node.get("fence") != "true":
        return f'class("normal", {symbol})'
    return f"upright({symbol})" if node.get("mathvariant") == "normal" else symbol


def _prose(plain: str) -> str:
    """A unit stays on the line of the formula that it is tied to."""
    words = text(re.sub(r"(?<=\w)'(?=\w)", "’", plain.removeprefix("\u00a0")))
    return "\u2060~" * plain.startswith("\u00a0") + words


def _list(items: Sequence[str], start: int | None) -> str:
    cells = ", ".join(f"[{item.strip()}]" for item in items)
    return f"#list({cells})\n\n" if start is None else f"#enum(start: {start}, {cells})\n\n"


def _table(rows: Sequence[Sequence[str]]) -> str:
    cells = ", ".join(f"[{cell}]" for row in rows for cell in row)
    return f"#table(columns: {len(rows[0])}, {cells})\n\n"


_TYPST = Dialect(
    text=_prose,
    formula=_formula,
    displayed=lambda tex: f"#formula[{_formula(tex)}];",
    code=lambda code: f"#raw({string(code)});",
    listing=lambda code: f"#raw(block: true, {string(code)})\n\n",
    link=lambda address, label: f"#link({string(address)})[{label}];",
    items=_list,
    table=_table,
    wrappers={
        "paragraph": ("", "\n\n"),
        "heading": ("#heading(level: 3)[", "]\n\n"),
        "blockquote": ("#quote(block: true)[", "]\n\n"),
        "strong": ("#strong[", "];"),
        "em": ("#emph[", "];"),
        "hardbreak": ("#linebreak();", ""),
        "hr": ("#line(length: 100%)\n\n", ""),
    },
)
from_markdown: Callable[[str], str] = once_per_shape(lambda source: translate(source, _TYPST))
