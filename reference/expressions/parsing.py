"""Reading expressions as people type them. Text becomes a tree and is never run."""

import re
import unicodedata
from collections.abc import Collection
from decimal import Decimal
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from ...files.errors import InputError
from .elementary import FUNCTIONS
from .printing import GREEK_TWINS
from .tree import Node, call, name, names, number

MAX_LENGTH = 2000
MAX_DEPTH = 100
MAX_EXPONENT = 400

_SPELLINGS = {"ln": "log", "Abs": "abs", "fabs": "abs", "tg": "tan", "arctg": "atan"}
_SPELLINGS |= {"log_10": "log10", "log_2": "log2", "log_e": "log"}
_SPELLINGS |= {f"arc{f}": f"a{f}" for f in ("sin", "cos", "tan", "sinh", "cosh", "tanh")}
_RECIPROCALS = {"sec": "cos", "csc": "sin", "cosec": "sin"}
_RECIPROCALS |= {"sech": "cosh", "csch": "sinh", "coth": "tanh"}
_CALLABLE = frozenset(
    {*FUNCTIONS, *_SPELLINGS, *_RECIPROCALS, "cot", "cbrt", "log2", "pow", "frac"}
)
_CONSTANTS = {"pi": "pi", "Pi": "pi", "PI": "pi", "e": "e", "E": "e"}
_KINDS = dict.fromkeys(_CONSTANTS, "constant") | dict.fromkeys(_CALLABLE, "function")
_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
_SYMBOLS = dict.fromkeys("−–—‐‑‒", "-") | dict.fromkeys("×·⋅∙∗", "*")
_SYMBOLS |= {"÷": "/", "⁄": "/", "π": " pi ", "√": " sqrt ", "∛": " cbrt "}
_TRANSLATION = str.maketrans(_SYMBOLS)
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ˣ]+")
_VULGAR = re.compile("([0-9]*)([¼-¾⅐-⅞])")
_MODULE = re.compile(r"\b(?:math|numpy|np|sympy|sp)\.(?=[a-zA-Z])")
_TEX_LAYOUT = re.compile(r"\$|\\(?:left|right)(?![A-Za-z])|\\[ ,;!]")
_TEX_WORDS = {"cdot": "*", "times": "*", "dfrac": " frac", "tfrac": " frac"}
_TOKEN = re.compile(
    r"(\s*)(?:((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)|([^\W\d]\w*)|(\*\*|\S))"
)


class UnknownSymbolError(InputError):
    word = ""


def is_taken(word: str) -> bool:
    """Whether it names a function or a constant. E is as often Young's modulus."""
    return word in ("e", "pi", "π") or word in _CALLABLE


class _Token(NamedTuple):
    kind: str
    text: str
    spaced: bool = False


def parse(text: str, variables: Collection[str] = ("x",), functions: Collection[str] = ()) -> Node:
    """The tree of `text`, in which `variables` may stand and further `functions` be called."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"the expression is over {MAX_LENGTH} characters long", "Shorten it.")
    return _parse(text, tuple(variables), tuple(functions))


# Variants share their given numbers, and a function is read first for its variables.
@lru_cache(maxsize=256)
def _parse(text: str, variables: tuple[str, ...], functions: tuple[str, ...]) -> Node:
    parser = _Parser(text, _tokens(text, variables, functions), functions)
    tree = parser.sum()
    if parser.next.kind != "end":
        raise parser.unexpected()
    level = [tree]
    for _ in range(MAX_DEPTH):
        if not (level := [arg for node in level for arg in node.args]):
            return tree
    raise _too_deep()


def _too_deep() -> InputError:
    return InputError(f"the expression is over {MAX_DEPTH} operations deep", "Simplify it.")


def _tokens(text: str, variables: Collection[str], functions: Collection[str]) -> list[_Token]:
    if not text.isascii() or "\\" in text or "$" in text or "log_{" in text:
        text = _RAISED.sub(r"^(\g<0>)", _without_tex(text))
        text = _VULGAR.sub(lambda found: f"({'+'.join(filter(None, found.groups()))})", text)
        text = unicodedata.normalize("NFKC", text).translate(_TRANSLATION)
    kinds = _KINDS | dict.fromkeys(functions, "function") | dict.fromkeys(variables, "name")
    # θ and theta are one name, however it was declared.
    spelt = {GREEK_TWINS[v]: v for v in variables if GREEK_TWINS.get(v, v) not in variables}
    kinds |= dict.fromkeys(spelt, "name")
    tokens = []
    for space, digits, word, sign in _TOKEN.findall(_MODULE.sub("", text).rstrip()):
        if word:
            for index, part in enumerate(_split(word, kinds, variables)):
                tokens.append(_Token(kinds[part], spelt.get(part, part), bool(space) and not index))
        elif digits:
            tokens.append(_Token("number", digits, bool(space)))
        else:
            tokens.append(_Token("sign", "^" if sign == "**" else sign, bool(space)))
    return [*tokens, _Token("end", "")]


def _without_tex(text: str) -> str:
    """TeX with its commands as plain words. Braces are brackets, and `frac` takes two groups."""
    if re.search(r"\\sqrt\s*\[|[0-9]\s*\\[dt]?frac\{[0-9]+\}\{[0-9]+\}", text):
        cause = f"'{text[:60]}' can be read in two ways"
        raise InputError(cause, "Write a root as x^(1/3), and a mixed number as 2 + 1/2.")
    text = _TEX_LAYOUT.sub(" ", text)
    text = re.sub(r"(?<=log)_\{(\w+)\}", r"_\1 ", text)
    return re.sub(r"\\([A-Za-z]+)", lambda found: _TEX_WORDS.get(found[1], f" {found[1]}"), text)


def _split(word: str, kinds: dict[str, str], variables: Collection[str]) -> list[str]:
    """The known names that run together in `word`, as in `xsinx`."""
    if word in kinds:
        return [word]
    if word.lower() in _CALLABLE or (word == "X" and "x" in variables):
        return [word.lower()]
    parts, rest = [], word
    while rest and (part := max((k for k in kinds if rest.startswith(k)), key=len, default="")):
        parts.append(part)
        rest = rest[len(part) :]
    # xex may be x e^x with its raised letter lost, and log2x may be log(2x).
    is_plain = len(set(parts)) == len(parts) or any(kinds[part] == "function" for part in parts)
    if not rest and is_plain and "log2" not in parts:
        return parts
    remedy = f"The names here are {', '.join([*variables, 'pi'])} and e."
    if nearest := get_close_matches(word.lower(), kinds, n=1):
        remedy = f"Did you mean '{nearest[0]}'? {remedy}"
    error = UnknownSymbolError(f"unknown symbol '{word[:40]}'", remedy)
    error.word = word
    raise error


class _Parser:
    def __init__(self, text: str, tokens: list[_Token], functions: Collection[str]) -> None:
        self.text = text if len(text) <= 60 else f"{text[:57]}..."
        self.tokens = tokens[::-1]
        self.functions = functions
        self.opened: list[str] = []
        self.depth = 0
        self.next = self.tokens.pop()

    def advance(self) -> _Token:
        passed, self.next = self.next, self.tokens.pop() if self.tokens else self.next
        return passed

    def take(self, *signs: str) -> str:
        return self.advance().text if self.next.text in signs else ""

    def unexpected(self) -> InputError:
        found = "ends too soon" if self.next.kind == "end" else f"has a stray '{self.next.text}'"
        remedy = "Check its operators and brackets, and write decimals with a point."
        return InputError(f"the expression '{self.text}' {found}", remedy)

    def ambiguous(self, example: str) -> InputError:
        return InputError(f"'{self.text}' can be read in two ways", f"Add brackets: {example}.")

    def sum(self) -> Node:
        tree = self.product()
        while sign := self.take("+", "-"):
            tree = Node(sign, (tree, self.product()))
        return tree

    def product(self) -> Node:
        tree, divisor = self.signed(), None
        while (sign := self.take("*", "/")) or self.factor_follows():
            joined = divisor and not sign and not self.next.spaced
            # 1/2(x + 1) is the usual way to type a half; 1/x(x + 1) is seldom meant that way.
            if divisor and joined and (self.next.kind != "sign" or names(divisor)):
                raise self.ambiguous("1/(2x) or (1/2)x")
            factor = self.signed()
            tree, divisor = Node(sign or "*", (tree, factor)), factor if sign == "/" else None
        return tree

    def factor_follows(self) -> bool:
        if self.next.text == "|":
            return self.opened[-1:] != ["|"]
        return self.next.kind in ("name", "constant", "function") or self.next.text in _CLOSING

    def signed(self) -> Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise _too_deep()
        if sign := self.take("+", "-"):
            tree = Node("neg", (self.signed(),)) if sign == "-" else self.signed()
        else:
            tree = self.atom()
            if self.take("^"):
                is_open = self.next.text not in _CLOSING
                exponent = self.signed()
                is_joined = self.next.kind == "name" and not self.next.spaced
                if is_open and is_joined and not names(tree):
                    raise self.ambiguous("e^(2x) or (e^2)x")
                tree = _power(tree, exponent)
        self.depth -= 1
        return tree

    def atom(self) -> Node:
        if self.next.text in _CLOSING:
            is_absolute = self.next.text == "|"
            (inner,) = self.bracketed(most=1)
            return call("abs", inner) if is_absolute else inner
        if self.next.kind in ("sign", "end"):
            raise self.unexpected()
        kind, text, _ = self.advance()
        if kind == "number":
            exponent = text.lower().partition("e")[2]
            if abs(int(exponent or 0)) > MAX_EXPONENT:
                cause = f"the power of ten in '{self.text}' is beyond {MAX_EXPONENT}"
                raise InputError(cause, "Rescale the number.")
            return number(Decimal(text))
        if kind == "function":
            return self.application(text)
        return name(text) if kind == "name" else Node("constant", text=_CONSTANTS[text])

    def bracketed(self, most: int) -> list[Node]:
        self.opened.append(self.advance().text)
        args = [self.sum()]
        while len(args) < most and self.take(","):
            args.append(self.sum())
        if not self.take(_CLOSING[self.opened.pop()]):
            raise self.unexpected()
        return args

    def group(self) -> Node:
        if self.next.text != "{":
            raise self.unexpected()
        return self.bracketed(most=1)[0]

    def application(self, function: str) -> Node:
        if function in self.functions:
            return call(function, *self.bracketed(most=MAX_LENGTH))
        if function == "frac":
            return Node("/", (self.group(), self.group()))
        exponent = None
        if self.take("^"):
            if self.next.kind != "number" and self.next.text != "(":
                raise self.ambiguous("arcsin(x) or 1/sin(x)")
            exponent = self.atom()
            if exponent.kind != "number":
                raise self.ambiguous("arcsin(x) or 1/sin(x)")
        if self.next.text in ("(", "[", "{"):
            args = self.bracketed(most=2 if function in ("log", "pow") else 1)
        else:
            args = [self.signed()]
            # sin 2x is sin(2x), but sqrt 2 x may be either.
            while not names(args[0]) and self.next.kind != "function" and self.factor_follows():
                if function in ("sqrt", "cbrt") or self.next.kind == "sign":
                    raise self.ambiguous(f"{function}(2x) or {function}(2) x")
                args = [Node("*", (args[0], self.signed()))]
        if function == "pow" and len(args) != 2:
            raise self.ambiguous("pow(x, 2)")
        tree = _call(_SPELLINGS.get(function, function), args)
        return tree if exponent is None else _power(tree, exponent)


def _power(base: Node, exponent: Node) -> Node:
    is_e = base.kind == "constant" and base.text == "e"
    return call("exp", exponent) if is_e else Node("^", (base, exponent))


def _call(function: str, args: list[Node]) -> Node:
    """A call in terms of the few functions that are evaluated and differentiated."""
    first = args[0]
    if function in _RECIPROCALS:
        return Node("/", (number(1), call(_RECIPROCALS[function], first)))
    match function:
        case "cot":
            return Node("/", (call("cos", first), call("sin", first)))
        case "cbrt":
            return Node("^", (first, Node("/", (number(1), number(3)))))
        case "pow":
            return _power(first, args[1])
        case "log2":
            return _call("log", [first, number(2)])
        case "log" if len(args) == 2:
            return Node("/", (call("log", first), call("log", args[1])))
    return call(function, first)
