"""What a column's title says about it, whatever the exercise."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from ...entries import UNIT
from . import vocabulary

_LONGEST = 80
_SIGNS = vocabulary.GREEK | dict.fromkeys("′’‘´`ʹ", "'") | dict.fromkeys("−–—", "-")
_SIGNS |= dict.fromkeys("∣‖∥", "|")
_TRANSLATION = str.maketrans(_SIGNS | {'"': "''", "”": "''", "[": "(", "]": ")"})
_TYPOGRAPHY = re.compile(
    r"\\(?:left|right|text\w{0,4}|math\w{0,4}|var(?=phi|eps)|[,;! ]|[()])|\*\*|[\s_${}^.\\]"
)
# Cyrillic letters that look like Latin ones, and are typed for them.
_LOOKALIKES = str.maketrans("ахсрук", "axcpyk")
# After a function's letter, (m) is a point and not metres.
_UNIT = re.compile(rf"(?<=\S)(?<!\b[fFgy])(?<!['′″θφ]) +[(\[]{UNIT}[)\]]$")
_COUNTED = re.compile(r"(.*?),?\(?[kni]([-+]1)?\)?")
_SYMBOL = re.compile(r"(?:[a-z]|lambda|alpha|mu)\d|(?:x|lambda|alpha)[a-z]|[svw]|theta|phi|x\(\d\)")
_FUNCTION = (
    r"(?P<d>d2|dd|d)?(?P<f>f|g|y|phi|theta)"
    r"(?P<primes>'{1,2}|(?:double)?(?:prime|dash)|pp?(?=\(|$))?"
)
_VALUE = re.compile(rf"{_FUNCTION}(?P<at>.*?)(?P<late>'{{0,2}})")
_ANY_FUNCTION = re.compile(r"[a-z](?='{0,2}\((?![kni](?:[-+]1)?\)))")
_PROBE = re.compile(r"(.*?)(?:([-+])(?:h|d|dx|deltax?|eps\w*)?|(plus|minus)h?)")


@dataclass(frozen=True)
class Title:
    kind: Literal["index", "extra", "exact", "interval", "point", "value", "unknown"]
    """An `exact` column holds another solution than the student's, and is never marked."""
    name: str = ""
    """A point's symbol without its row number, or that of the point at which a value is taken."""
    shift: int | None = None
    """1 for x_(k+1), 0 for x_k, and None where the title does not say."""
    hints: tuple[str, ...] = ()
    """The keys of the columns that this point usually is."""
    order: int = 0
    """Of a value's derivative."""
    probe: str = ""
    """"plus" or "minus" for a value taken beside its point."""
    function: str = ""
    is_end: bool = False
    """Whether it is half of a column that is called an interval, and so no inner point."""


@lru_cache(maxsize=4096)
def spelling(text: str) -> str:
    """A title without case, accents, spaces or typography: $x_{K+1}$ is xk+1."""
    text = re.sub(r"</?su[bp]>|<br ?/?>|</?[bi]>", "", text[:_LONGEST]).replace("´", "'")
    text = _UNIT.sub("", text)
    letters = unicodedata.normalize("NFKD", text).lower()
    text = "".join(c for c in letters if not unicodedata.combining(c))
    text = text.replace("\\prime", "'").replace("\\partial", "d").replace("\\nabla", "d")
    text = re.sub(r"\\[lr]?vert|\\mid", "|", text)
    text = unicodedata.normalize("NFC", _TYPOGRAPHY.sub("", text.translate(_TRANSLATION)))
    latin = text.translate(_LOOKALIKES)
    return (latin if latin.isascii() else text).strip(":,")


@lru_cache(maxsize=4096)
def read_title(text: str) -> Title:
    text = _UNIT.sub("", text[:_LONGEST])
    word = spelling(text).partition("=")[0]
    if vocabulary.INDEX.fullmatch(word):
        return Title("index")
    if vocabulary.EXTRA.search(word):
        return _symbol(word) or Title("extra")
    if vocabulary.EXACT.search(word):
        return Title("extra" if re.search("[-|]", word) else "exact")
    if title := _symbol(word):
        return title
    # A word with its symbol, in either order: "Midpoint (c)", "f(c) value", "lower, a".
    parts = re.split(r",? +(?=\()|[,:]? +(?!\()", text[:_LONGEST].strip())
    if len(parts) > 1 and not re.search(r"[-+*/<>|]", word):
        titles = [_symbol(re.sub(r"^\((.*)\)$", r"\1", spelling(part))) for part in parts]
        if known := [title for title in titles if title]:
            values = [title for title in known if title.kind == "value"]
            return _combined(values, known) if values else min(known, key=lambda t: len(t.name))
    if vocabulary.INTERVAL.search(word):
        return Title("interval")
    if re.search(r"(?<![a-zа-я]{4})-|-(?![a-zа-я]{4})|[+*/<>|·×]|\)\w{1,2}'*\(", word):
        return Title("extra")
    return Title("unknown", word)


def _combined(values: list[Title], known: list[Title]) -> Title:
    """ "Value at c" or "derivative f'(x)": the most telling value, at the point that is named."""
    value = max(values, key=lambda title: (title.order, bool(title.name)))
    point = next((title for title in known if title.kind == "point"), None)
    if value.name or not point:
        return value
    return replace(value, name=point.name, shift=point.shift, hints=point.hints)


def _symbol(word: str) -> Title | None:
    if re.fullmatch(r"\(\w{1,3}\+\w{1,3}\)/2", word):
        return Title("point", word, hints=("x", "xm"))
    if re.fullmatch(r"\w{1,3}-\(?f'?(\(\w{1,3}\))?/f'{1,2}(\(\w{1,3}\))?\)?", word):
        return Title("point", word, 1, ("x",))
    if numbered := re.fullmatch(rf"(?:{vocabulary.POINT})(\d)", word):
        return _point(f"x{numbered[1]}")
    if vocabulary.EXTRA.search(word) or vocabulary.INTERVAL.search(word):
        return None
    for order, pattern in enumerate(vocabulary.VALUES):
        if found := re.fullmatch(rf"(?:{pattern})(\d?)", word):
            return Title("value", found[1], hints=(f"x{found[1]}",) * bool(found[1]), order=order)
    return _point(word) or _value(word)


def stems(word: str) -> Iterator[tuple[str, int | None]]:
    """What is left of a title without the part that says which row it is of, and that row."""
    if counted := _COUNTED.fullmatch(word):
        yield counted[1], int(counted[2] or 0)
    for pattern, shift in vocabulary.SHIFTS:
        if (rest := re.sub(rf"^(?:{pattern})|\(?(?:{pattern})\)?$", "", word)) != word:
            yield rest or "x", shift
    yield word, None


def _point(word: str) -> Title | None:
    if re.fullmatch(rf"[xp]?\(?(?:{vocabulary.EARLIER})\)?x?", word):
        # One step before x_new, or two if an x stands between them: only the values can tell.
        return Title("point", word, hints=("x",))
    for name, shift in stems(word):
        for pattern, hints in vocabulary.POINTS:
            if re.fullmatch(pattern, name):
                return Title("point", name, shift, tuple(hints.split()))
        if _SYMBOL.fullmatch(name) and name[0] not in "fgye":
            return Title("point", name, shift, (f"x{name.rstrip(')')[-1]}",))
    return None


def _value(word: str) -> Title | None:
    word = re.sub(r"^d(2?)(\w)(\(\w+\))?/d[a-z]\d?$", r"d\1\2\3", word)
    if _ANY_FUNCTION.match(word) and word[0] not in "fgy":
        word = f"f{word[1:]}"
    # The square is what a root search by comparison minimises.
    found = _VALUE.fullmatch(re.sub(r"(?<=\))2$", "", word))
    # Alone, these letters are as often an angle that is sought.
    if not found or re.fullmatch(r"(?:theta|phi)\(?[kni]?(?:[-+]1)?\)?", word):
        return None
    primes = re.sub("double|prime|dash", "'", found["primes"] or found["late"])
    order = {"d": 1, "d2": 2, "dd": 2}.get(found["d"], len(primes))
    at, probe = re.sub(r"^\((.*)\)$|^at", r"\1", found["at"]), ""
    if beside := _PROBE.fullmatch(at):
        at, probe = beside[1], beside[3] or {"+": "plus", "-": "minus"}[beside[2]]
    point = _argument(at)
    return point and replace(point, kind="value", order=order, probe=probe, function=found["f"])


def _argument(at: str) -> Title | None:
    """The point in f(c), fc, f1, f_k or plain f."""
    if at.isdecimal():
        return Title("point", at, hints=(f"x{at}",))
    if not at or ((counted := _COUNTED.fullmatch(at)) and not counted[1]):
        return Title("point", "", int(at.strip("()")[1:] or 0) if at else None)
    if re.fullmatch(r"\w{1,4}(,(?![kni]$)\w{1,4})+|y[kni]?", at):
        return Title("point", at.rstrip("kni"))
    return _point(at)
