"""The numbers in running text, each with the name or the words that introduce it."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from ...entries import UNIT, read_entry
from ...work import Entry
from .titles import read_title, spelling

COUNTER = "iteration"

_LONGEST_LINE = 4000
_REMEMBERED = 60
_SIGNS = str.maketrans(
    dict.fromkeys("−–‐‑", "-") | dict.fromkeys("≈≃≅", "=") | dict.fromkeys("′’", "'") | {"″": "''"}
)
_POWER = (
    r"(?:[eE][-+]?\d{1,3}(?!\d)| ?[×x*·] ?10 ?\^ ?(?:\{[-+ \d]{1,5}\}|\([-+\d]{1,4}\)|-?\d{1,3}))?"
)
_INDEX = r"(?:_?\{\(?[\w+, -]{1,12}\)?\}|\^\{?\(\w{1,3}\)\}?|\[\w{1,4}\])"
_CALL = r"(?:\((?:[^()]|\([^()]{0,30}\)){1,60}\))"
_NAME = (
    r"(?:∇|[∂d][a-z]/∂?)?"
    rf"[^\W\d]\w{{0,30}}{_INDEX}{{0,2}}(?:\^?\{{?(?:' ?){{1,2}}\}}?|\^?\*(?= *$))?(?: ?{_CALL})?"
)
_NAMED = re.compile(rf"(?<![\w.'])(?:{_NAME}|\[[^\[\]]{{1,30}}\])\s*$")
_FUNCTIONS = r"(?:a|arc)?(?:sin|cos|tan|tg|sen)h?|exp|ln|lo?g\d*|sqrt|abs|pi"
_EQUALS = re.compile(r"(?<![<>=!]):?=(?![=>])")
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}")
_ARRAY = re.compile(r"\[? *-?\d")
_NESTED = re.compile(r"\[(?:\[[-+.\de, ]{1,200}\][, ]*){1,9}\]")
_OPERATORS = tuple("-+*/^×·÷")
_SUBSCRIPT = re.compile(
    r"(?:(?<=[^\W\d])_?\{?((?<=\{)-1|\d{1,3})\}?|(?<=[\w}])\^?\{?\((\d{1,3})\)\}?"
    r"|(?<=[^\W\d])\[(\d{1,3})\])$"
)
_APPLIED = re.compile(r"([^()]+?) ?\((.*)\)")
_ORDINAL = re.compile(
    r"\W{0,9}(\d{1,4}) ?(?:[:)]|\.(?!\d)|\^?\{?(?:st|nd|rd|th|-?[а-я]{1,2}|[ºª°])\}?(?= ))"
)


@dataclass(frozen=True, eq=False)
class Mention:
    name: str
    """Without its subscript or argument: x for x_3, and f' for f'(x_3)."""
    text: str
    line: int
    subscript: int | None = None
    argument: "str | Mention | None" = None
    """For a value: the earlier mention of its point, or else the argument as it is written."""
    is_stated: bool = False
    """Whether an equals sign ties it to its name."""

    @property
    def entry(self) -> Entry:
        return _entry(self.text)

    @property
    def symbol(self) -> str:
        return self.name if self.subscript is None else f"{self.name}{self.subscript}"


_entry = lru_cache(maxsize=4096)(read_entry)


class Prose:
    """Lines of text under one decimal mark."""

    def __init__(self, lines: Sequence[str]) -> None:
        self.lines = [_plain(line[:_LONGEST_LINE]) for line in lines]
        whole = "\n".join(self.lines)
        commas, points = (len(re.findall(rf"\d\{mark}\d\d", whole)) for mark in ",.")
        digits = r"\d+(?:[.,]\d+)?" if commas > points else r"(?:\d+(?:\.\d+)?|\.\d+)"
        number = rf"[-+]? ?{digits}{_POWER}"
        pair = rf"[\[(] *{number}\.?(?: *[,;] *{number}\.?| +{number}\.?){{1,7}} *[\])]"
        fraction = r"-? ?\(?-?\d+\)?/\(?\d+\)?"
        self._value = re.compile(
            rf"{number}|{pair}|{fraction}|-?(?:nan|inf)|m(?:in|ax)imum|neither"
        )
        self._loose = re.compile(
            rf"(?<![\w'}}])(?P<pair>{pair})|{_NAME}"
            rf"|(?P<number>(?:(?<![\w)}}\]])-|(?<![\w.^{{])){digits}{_POWER})"
        )
        self._number = re.compile(rf"(?<![\w.^{{])(?:{digits}{_POWER})")
        comma = r",(?!\d)|(?<!\d)," if commas > points else ","
        self._break = re.compile(
            rf"{comma}|[;:\t<>≤≥→⇒⟹∴]|=+>|\s-{{2,}}>?\s|\.(?!\d)|\s\|\s"
            rf"|(?<=[\w)\]}}%])\s+(?!(?:{_FUNCTIONS})\b)(?=[^\W\d_]{{2}}|[^\W\d]\s+\w|[|\[]|[а-я])"
            r"|(?<=[\w)\]}%])\s\s+(?=[\w(])|(?<=[^\W\d]{2})\s+(?=\w)"
            # A remark in brackets, as in "x = 1.5 (f = 2)".
            r"|(?<=\d) +\((?=[^\W\d])|(?<=\d)\)\s*$"
        )

    def numbers(self, line: int) -> list[str]:
        """Every number of a line, working included. One after a plus or a minus has either sign."""
        text, found = self.lines[line] if 0 <= line < len(self.lines) else "", []
        for number in self._number.finditer(text):
            is_signed = text[: number.start()].rstrip(" (").endswith(("-", "+"))
            found += [number[0], f"-{number[0]}"][: 1 + is_signed]
        return found

    def mentions(self) -> list[Mention]:
        """In reading order, with the working between a name and its result left out."""
        found: list[Mention] = []
        for line, text in _joined(self.lines):
            if ordinal := _ORDINAL.match(text):
                found.append(Mention(COUNTER, ordinal[1], line))
                text = text[ordinal.end() :]
            for names, value, is_stated in self._statements(text):
                found.append(_mention(names, value, line, is_stated, found[-_REMEMBERED:]))
        return found

    def _statements(self, text: str) -> Iterator[tuple[list[str], str, bool]]:
        """Each value with its names. A chain such as f(c) = f(2) = 8 - 5 = 3 is one statement."""
        chain: list[str] = []
        parts = _EQUALS.split(text)
        for n, part in enumerate(parts):
            part = re.sub(r"(?:np|numpy)\.float\d*\(([^()]*)\)|[*`\"]{2}", r"\1", part).strip()
            first, last = self._breaks(part)
            is_last = n == len(parts) - 1
            if chain and first is None and not is_last:
                chain.append(part)
                continue
            start = (len(part) if first is None else first) if chain else 0
            end = len(part) if is_last else max(start, last)
            if chain and (value := self._result([*chain[1:], part[:start].strip()])):
                yield chain, value, True
            yield from (([name], value, False) for name, value in self._unnamed(part[start:end]))
            chain = [part[end:].strip(" \"'*-•") if "(" in part[end:] else part[end:].strip(' "-•')]

    def _breaks(self, part: str) -> tuple[int | None, int]:
        """Where the first expression of a text ends, and where the last one begins."""
        masked, count = part, 1
        while count:
            masked, count = _BRACKETS.subn(lambda found: "%" * len(found[0]), masked)
        spans = [found.span() for found in self._break.finditer(masked)]
        named = _NAMED.search(part[-120:])
        if named and not re.match(rf"(?:{_FUNCTIONS})\b", named[0]):
            before = part[: len(part) - len(named[0])]
            if before.endswith(" ") and not before.rstrip().endswith(_OPERATORS):
                # In "next x = 2" and "lower end = 1" the name has two words.
                word = re.search(r"(?<![\w')])[^\W\d]{2,}\s$", before)
                start = word.start() if word and _qualifies(word[0] + named[0]) else len(before)
                spans = [span for span in spans if span[1] <= start] + [(start, start)]
        return (spans[0][0], spans[-1][1]) if spans else (None, 0)

    def _result(self, terms: Sequence[str]) -> str:
        """The last plain number of a chain, unless it only rounds an earlier one."""
        values = [_unenclosed(term) for term in terms]
        values = [value for value in values if self._value.fullmatch(value)]
        for earlier, later in pairwise(values[-2:]):
            fine, coarse = _entry(earlier), _entry(later)
            if fine.value and coarse.value and 0 < fine.unit < coarse.unit:
                return earlier if abs(fine.value - coarse.value) <= coarse.unit else later
        return values[-1] if values else ""

    def _unnamed(self, text: str) -> Iterator[tuple[str, str]]:
        """The numbers that follow words, and those words."""
        since = 0
        for found in self._loose.finditer(text):
            if found["pair"] or found["number"]:
                before, since = text[since : found.start()], found.end()
                words = re.findall(_NAME, re.split(r"[,;.] ", before)[-1])
                if not before.rstrip().endswith(("<", ">", "≤", "≥", "<=", ">=")):
                    yield " ".join(words[-3:]), found[0]


def _plain(line: str) -> str:
    if not line.isascii():
        # Word's equations put a space after the decimal mark.
        line = re.sub("(?<=[\U0001d7ce-\U0001d7ff][.,]) ", "", line)
        line = re.sub("[⁰¹²³⁴-⁹⁺⁻⁽⁾]+", r"^{\g<0>}", line.replace("″", "''"))
        line = unicodedata.normalize("NFKC", line).translate(_SIGNS)
    line = re.sub(r"(?<=[^\W\d]{2})(?=\d+(?:\.(?!\d\.)|st\b|nd\b|rd\b|th\b))", " ", line)
    # A printed dictionary names its values as an equation does.
    return re.sub(r"""(["'])([^"':]{1,30}'{0,2})\1 ?:""", r" \2 =", line).strip()


def _joined(lines: Sequence[str]) -> list[tuple[int, str]]:
    """A chain of equations or an array may run over lines, and a value stand below its name."""
    joined: list[tuple[int, str]] = []
    for number, line in enumerate(lines):
        runs_on = joined and (re.match("=[^=>]", line) or re.search("[^=]=$", joined[-1][1]))
        is_open = joined and joined[-1][1].count("[") > joined[-1][1].count("]")
        if is_open and _ARRAY.match(line) and len(joined[-1][1]) < _LONGEST_LINE:
            joined[-1] = joined[-1][0], f"{joined[-1][1]} {line}"
        elif line and runs_on and len(joined[-1][1]) < _LONGEST_LINE:
            joined[-1] = joined[-1][0], f"{joined[-1][1].removesuffix('=')} = {line.lstrip('=')}"
        elif line:
            joined.append((number, line))
    return [(number, _NESTED.sub(_flat, line)) for number, line in joined]


def _flat(array: re.Match[str]) -> str:
    """A column vector or a matrix, as the list of its entries."""
    entries = re.findall(r"[-+.\de]+", array[0])
    return f"[{' '.join(entries)}]"


def _unenclosed(term: str) -> str:
    """A number without the remark, the unit, the dots or the end of a bracket that follow it."""
    term = re.sub(rf"(?<=\d) +(?:\([^\W\d]{{2}}.*|{UNIT})$", "", term)
    term = term.strip("\"'*` ").rstrip("….% ")
    return term if re.search(r"[(\[{]", term) else term.rstrip(")]}. ")


def _qualifies(name: str) -> bool:
    """Whether the first of two words says which row is meant, or which end."""
    both, last = read_title(name), read_title(name.split()[-1])
    return both.hints in (("a",), ("b",)) or (both.shift is not None and last.shift is None)


def _mention(
    names: Sequence[str], value: str, line: int, is_stated: bool, earlier: Sequence[Mention]
) -> Mention:
    name = names[0]
    words = [] if name.endswith(" is") else name.split()[-2:]
    if value.isdecimal() and any(_counts(word, is_stated) for word in words):
        return Mention(COUNTER, value, line)
    if not (applied := _APPLIED.fullmatch(name)):
        stem, subscript = _stem(name)
        return Mention(stem, value, line, subscript, None, is_stated)
    function, argument = applied[1], applied[2].strip()
    if argument.isdecimal() and read_title(function).kind == "point":
        return Mention(function, value, line, int(argument), None, is_stated)
    return Mention(function, value, line, None, _point(argument, earlier) or argument, is_stated)


def _counts(word: str, is_stated: bool) -> bool:
    return read_title(word).kind == "index" and (is_stated or len(word) > 1 or word in "kni")


def _stem(name: str) -> tuple[str, int | None]:
    found = _SUBSCRIPT.search(name) if " " not in name else None
    if not found:
        return name, None
    return name[: found.start()].rstrip("_^"), int(found[1] or found[2] or found[3])


def _point(argument: str, earlier: Sequence[Mention]) -> Mention | None:
    """The latest mention of the point that an argument names, or whose number it repeats."""
    given, (stem, subscript) = _entry(argument), _stem(argument)
    for mention in reversed(earlier):
        if mention.argument is not None or mention.name == COUNTER or not mention.name:
            continue
        if given.value is None:
            if (spelling(mention.name), mention.subscript) == (spelling(stem), subscript):
                return mention
        elif mention.is_stated and (point := mention.entry).value is not None:
            slack = min(max(given.unit, point.unit), min(given.unit, point.unit) * 1000) / 2
            if abs(point.value - given.value) <= min(float(slack), 0.005):
                return mention
    return None
