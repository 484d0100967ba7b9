"""Parting MATLAB source into its script and its functions, with every line where it was."""

import ast
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import NamedTuple

_TOKEN = re.compile(
    r"(?P<block>^[ \t]*[%#]\{[ \t]*\n(?s:.*?)^[ \t]*[%#]\}[ \t]*$)|(?P<comment>[%#].*)"
    r"|(?P<more>\.\.\..*\n)|(?P<text>(?<![\w)\]}.'])'(?:[^'\n]|'')*'|\"(?:[^\"\\\n]|\\.)*\")",
    re.M,
)
_WORD = re.compile(r"[(\[{]|[)\]}]|(?<![\w.])[a-z_]+\b")
_OPENING = {"if", "for", "parfor", "while", "switch", "try", "function", "do", "unwind_protect"}
_CLOSING = {"end", "until", "end_try_catch", "end_unwind_protect", *(f"end{w}" for w in _OPENING)}
_ASSIGNMENT = re.compile(
    r"(?:^|(?<=[;,]))[ \t]*([A-Za-z]\w*)(?:\( *(\d) *\))?[ \t]*=(?!=)[ \t]*", re.M
)
HEAD = re.compile(r"\s*function\b\s*(?:(\[[^\]]*\]|\w+)\s*=\s*)?(\w+)[ \t]*(?:\(([^)]*)\))?")


@dataclass(eq=False)
class Unit:
    """A function, or the script of a file."""

    name: str
    file: str
    code: str
    """Without comments, and with blank lines for all that precedes it."""
    parameters: list[str] | None = None
    """None for a script."""
    outputs: int = 0

    @property
    def loops(self) -> bool:
        return bool(re.search(r"\b(for|while|do)\b", masked(self.code)))

    @property
    def repeats(self) -> bool:
        """By a loop, or by calling itself."""
        return self.loops or len(re.findall(rf"\b{self.name} *\(", self.code)) > 1

    @property
    def words(self) -> set[str]:
        return set(re.findall(r"[A-Za-z_]\w*", self.code))


Span = tuple[Unit, int, int]


class Assignment(NamedTuple):
    name: str
    text: str
    span: Span

    @property
    def unit(self) -> Unit:
        return self.span[0]


def assignments_in(unit: Unit) -> Iterator[Assignment]:
    code = masked(unit.code)
    head = HEAD.match(code)
    for found in _ASSIGNMENT.finditer(code, head.end() if head else 0):
        end = expression_end(code, found.end())
        if text := unit.code[found.end() : end].rstrip():
            # x(1) is the first of a sequence, which the handout calls x0.
            name = found[1] + (str(int(found[2]) - 1) if found[2] and found[1] in "xp" else "")
            yield Assignment(name, text, (unit, found.end(), found.end() + len(text)))


def expression_end(code: str, start: int) -> int:
    depth = 0
    for position in range(start, len(code)):
        depth += (code[position] in "([{") - (code[position] in ")]}")
        if depth < 0 or (not depth and code[position] in ",;\n"):
            return position
    return len(code)


def as_python(text: str) -> ast.expr:
    """Plain arithmetic or a vector, to be looked at and never run. Anything else is None."""
    text = re.sub(r"\.(?=[*/^])", "", text.strip().removesuffix("'")).replace("^", "**")
    if text.startswith("["):
        text = "[" + ",".join(re.split(r"[\s,;]+", text[1:-1].strip())) + "]"
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(text if len(text) < 1000 else "", mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return ast.Constant(None)


def units_of(file: str, text: str) -> list[Unit]:
    code = _bare(text)
    spans = _functions(masked(code))
    units, script = [], code
    for start, end in spans:
        if head := HEAD.match(code, start):
            listed = (head[3] or "").split(",")
            parameters = [each.partition("=")[0].strip() for each in listed if each.strip()]
            body = "\n" * code.count("\n", 0, start) + code[start:end] + "\n"
            outputs = len(re.findall(r"\w+", head[1] or ""))
            units.append(Unit(head[2], file, body, parameters, outputs))
            script = script[:start] + re.sub(r"[^\n]", " ", code[start:end]) + script[end:]
    stem = PurePosixPath(file).stem
    return [Unit(stem, file, script)] * bool(script.strip(" \t\n;1")) + units


def masked(code: str) -> str:
    """With the inside of each string blanked, so that it can be searched for structure."""
    return _TOKEN.sub(lambda found: found[0][0] + " " * (len(found[0]) - 2) + found[0][-1], code)


def _bare(text: str) -> str:
    """Continued lines are joined, and the lines that this saves come after the statement."""

    def replace(found: re.Match[str]) -> str:
        if found["text"]:
            return found[0]
        return " \0" if found["more"] else "\n" * found[0].count("\n")

    lines = _TOKEN.sub(replace, text.replace("\xa0", " ").replace("\0", "")).split("\n")
    return "\n".join(line.replace("\0", "") + "\n" * line.count("\0") for line in lines)


def _functions(code: str) -> list[tuple[int, int]]:
    """Where each outermost one starts and ends. Either all of a file's have an `end`, or none."""
    starts, spans = [], []
    blocks: list[tuple[str, int]] = []
    brackets = 0
    for found in _WORD.finditer(code):
        word = found[0]
        brackets = max(brackets + (word in "([{") - (word in ")]}"), 0)
        if brackets:
            continue
        if word in _OPENING or (
            word == "arguments" and code[found.end() :].lstrip(" ")[:1] == "\n"
        ):
            blocks.append((word, found.start()))
            starts += [found.start()] * (word == "function")
        elif word in _CLOSING and blocks:
            opening, start = blocks.pop()
            if opening == "function" and not blocks:
                spans.append((start, found.end()))
    if any(word == "function" for word, _ in blocks):
        return list(zip(starts, [*starts[1:], len(code)], strict=True))
    return spans
