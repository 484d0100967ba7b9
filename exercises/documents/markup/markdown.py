"""Markdown with $TeX$, the form in which every text of a document is first written."""

import re
from functools import cache, partial
from typing import TYPE_CHECKING, Any

from markupsafe import Markup, escape

from .mathematics import mathml
from .shapes import once_per_shape

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_TIED = re.compile(r"[.,;:]|\u00a0\S{1,12}(?!\S)")
_SYNTAX = re.compile(r"[\\`*_\[\]<>$#|&~!]|^[-+=]|(?<=\d)[.)](?=\s|$)")


def to_html(markdown: str) -> Markup:
    """The text as HTML that runs nothing and loads nothing. Raw HTML in it stays text."""
    return Markup(_blocks(markdown))


def to_inline_html(markdown: str) -> Markup:
    """One line as HTML, with no paragraph around it."""
    return Markup(_line(markdown))


def literal(text: object) -> str:
    """Markdown that shows `text` as it is, on one line."""
    return _SYNTAX.sub(r"\\\g<0>", " ".join(str(text).split()))


@cache
def parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin
    from mdit_py_plugins.dollarmath.index import math_inline_dollar

    reader = MarkdownIt("commonmark", {"html": False}).enable("table")
    reader.use(dollarmath_plugin, allow_labels=False, allow_space=False)
    dollars = math_inline_dollar(allow_space=False, allow_double=True)
    reader.inline.ruler.at("math_inline", partial(_unless_money, dollars))
    for token, rule in _RULES.items():
        reader.add_render_rule(token, rule)
    return reader


def _unless_money(rule: Any, state: Any, silent: bool) -> bool:
    """Pandoc's test: a dollar before a digit ends no formula, as in "$5/$10"."""
    start = state.pos
    is_formula = rule(state, True) and not state.src[state.pos : state.pos + 1].isdigit()
    state.pos = start
    return is_formula and rule(state, silent)


def _formula(_: Any, tokens: Any, index: int, *_rest: Any) -> str:
    formula, after = str(mathml(tokens[index].content)), tokens[index + 1 : index + 2]
    start, end, rest = formula.rpartition("</math>")
    tied = _TIED.match(after[0].content) if end and after and after[0].type == "text" else None
    if not tied:
        return formula
    # A browser would let the mark or the unit after a formula begin the next line.
    after[0].content = after[0].content[tied.end() :]
    return f"{start}<mtext>{escape(tied[0])}</mtext>{end}{rest}"


def _displayed(_: Any, tokens: Any, index: int, *_rest: Any) -> str:
    return f'<span class="formula">{mathml(tokens[index].content.strip(), display=True)}</span>'


def _image(_: Any, tokens: Any, index: int, *_rest: Any) -> str:
    """A picture becomes a link, because the page must be whole offline."""
    source = escape(tokens[index].attrGet("src"))
    return f'<a href="{source}">{escape(tokens[index].content) or source}</a>'


_RULES = {
    "math_inline": _formula,
    "math_inline_double": _displayed,
    "math_block": _displayed,
    "image": _image,
    "table_open": lambda *_: '<div class="scroll"><table>\n',
    "table_close": lambda *_: "</table></div>\n",
}
_blocks = once_per_shape(lambda markdown: parser().render(markdown))
_line = once_per_shape(lambda markdown: parser().renderInline(markdown))
