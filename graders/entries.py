"""One cell's text as a number."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

from ..files.errors import InputError
from ..reference.expressions import constant
from .work import Entry

UNIT = r"(?:[kcm]?m|[km]?g|m?s|sec|min|hr|rad|deg|ft|in|k?[NJW]|[kM]?Pa|°C?|[$€£])(?:\^?[23²³]|/s)?"

_LONGEST = 200
_PLAIN = re.compile(
    r"[-+]?(?:[0-9]{1,190}(?:\.[0-9]{0,130})?|\.[0-9]{1,130})(?:[eE][-+]?[0-9]{1,4})?"
)
_BLANK = re.compile(r"[-−–—‐_.…⋮⋯·•?/ ]*|\\[lcv]?dots|n/?a|none|null|<na>|[—–-] ?[—–-]", re.I)
_FAILED = re.compile(r"[-+−]?(?:nan|inf|infinity|∞)|#[\w/!?.#]{2,16}|Err: ?\d{3}", re.I)
_DATE = re.compile(
    r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}(?:[ T][\d:.]{4,15})?|\d{1,2}:\d\d(?::\d\d)?(?: [AP]M)?"
    r"|\d{1,2}[-./ ]{1,2}(?!pi$)[^\W\d]{3,4}\.?(?:[-/ ]\d{2,4})?"
    r"|(?:jan|feb|m[aäe]|apr|ju|aug|sep|o[ck]t|nov|de[cz])[^\W\d]{0,2}[-. ]{1,2}\d{2,4}",
    re.I,
)
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣", "-") | dict.fromkeys("×⋅∙∗", "*") | {"⁄": "/", "٫": ".", "’": "'"}
)
_TEX = (
    (r"\\[dt]?frac ?\{([^{}]*)\} ?\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"\\[dt]?frac ?(\d)(\d)", r"(\1/\2)"),
    (r"\\(?:times|cdot)", "*"),
    (r"\\approx", "="),
    (r"\\(?:math|text)\w{0,4}\{([^{}]*)\}", r"\1"),
    (r"\{([,.-])\}", r"\1"),
    (r"\\[,;:! ]|\\(?:left|right|[lc]?dots)|\\[()]|\$", ""),
    (r"\\(?=sqrt|pi|ln|log|exp|sin|cos|tan)", " "),
)
_DECORATIONS = (
    (r"^(\*\*|__|\*|`)(.+)\1$", r"\2"),
    (r"^(?:np|numpy|mpmath|torch)?\.?(?:float\d*|int\d*|mpf|Decimal|array|tensor)\((.*)\)$", r"\1"),
    (r"^Fraction\((-?\d+), ?(\d+)\)$", r"\1/\2"),
    (r"^\[([^\[\],; ]*)\]$", r"\1"),
    # What stands before the last sign is working or a name: 3/4 = 0.75, x ≈ 0.75.
    (r"^[^<>]*[=≈≃≅~] *", ""),
    (r"^['\"]|['\"]$", ""),
    (r"(?<=\d) ?(?:\^?\{?[*†]\}?|\.{3}|\(?[<>] ?0\)?|\([-+](?:ve)?\))$", ""),
    (rf"(?<=\d) (?:{UNIT}|\((?!pi\))[^\W\d]{{2,12}}(?: [^\W\d]{{1,12}}){{0,3}}\))$", ""),
    (r"^([-+]) +", r"\1"),
    (r"^(\d+[.,]\d+)-$", r"-\1"),
    (r"(?<=\d)·(?!10 ?[-^*])(?=\d)", "."),
)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([,. '])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")
_POWER = re.compile(
    r"(?:([-+]?[\d.]+) ?[*xX·] ?|([-+]?))10 ?(?:(?:\^|\*\*) ?[({]? ?([-+]? ?\d{1,4}) ?[)}]?"
    r"|(?(1)(-\d{1,3})|(?!)))"
)
_TWO_WAYS = re.compile(r"[-+−–]? ?[1-9]\d{0,2}([,.])\d{3}")
_DITTO = re.compile(r"[\"〃”„»]|''|,,|-?[\"/]{1,2}-|same|ditto|idem", re.I)
# Brackets may be an accountant's minus sign or hold a second number, and 1.2e^-5 may or may not
# mean Euler's number.
_UNSAFE = re.compile(
    r"\([\d.]+\)|[-+\d.]+ ?[\[(][-+\d.]+[\])]|[-+]?\d*\.\d+ ?[eE] ?\^.*|.*\d[eE] ?[-+] \d+|[eE]"
)


def read_entry(text: str, thousands: str = "") -> Entry:
    """A cell's value and last digit. The value is None unless it is surely a finite number.

    1,234 and 1.234 are both a little over one, unless that mark is given as `thousands`.
    """
    if not thousands and _PLAIN.fullmatch(text):
        return _written(text, text)
    if len(text) > _LONGEST:
        return Entry(text[:_LONGEST] + "…", None)
    return _decorated(text, thousands)


# A report's cells are read again for each table that is proposed.
@lru_cache(maxsize=16384)
def _decorated(text: str, thousands: str) -> Entry:
    if is_date(text):
        return Entry(text, None)
    plain = _scientific(_ungrouped(_undecorated(text), thousands))
    if _PLAIN.fullmatch(plain):
        return _written(text, plain)
    return Entry(text, _exact(plain))


def is_blank(text: str) -> bool:
    """Dashes, dots and the like say that a cell was left empty on purpose."""
    return not text or (not text[-1].isdigit() and bool(_BLANK.fullmatch(text[:_LONGEST])))


def is_ditto(text: str) -> bool:
    return bool(_DITTO.fullmatch(text))


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text)) and not _GROUPED.fullmatch(text)


def is_failure(text: str) -> bool:
    """What a program or a spreadsheet shows where it has no number."""
    return bool(_FAILED.fullmatch(text))


def doubtful_mark(text: str) -> str:
    """The mark in 1,234 or 1.234, which may part decimals or thousands; else nothing."""
    found = _TWO_WAYS.fullmatch(text)
    return found[1] if found else ""


def decimal_mark(text: str) -> str:
    """The decimal mark that a cell shows beyond doubt; else nothing."""
    found = re.fullmatch(r"[-+−– ]{0,2}[\d., ']*?([.,])\d+(?:[eE][-+]?\d+)?", text[:60])
    return found[1] if found and not doubtful_mark(text) and text.count(found[1]) == 1 else ""


def split_tuple(text: str) -> list[str] | None:
    """The numbers of an interval or a point written in one cell, such as [1.38, 2.00]."""
    text = text[:_LONGEST].strip("$* ")
    if "\\" in text:
        text = re.sub(r"\\(?:left|right)|\\[,; ]", "", text)
    if "=" in text:
        # A printed record, such as Interval(low=1.38, high=2.00).
        text = re.sub(r"^\w{2,30}(?=\(\w+=)|(?<=[(,]) ?\w{1,12}=", "", text)
    found = re.fullmatch(r"(?:array\()?[\[(\]⟨<](.+?)[\])\[⟩>]\)?(?:\^?\{?T\}?)?", text)
    inside = found[1].strip() if found else text
    bracketed = (", ", ",", r"\s+") if found else (", ",)
    for separator in (";", r" to |(?<=\d) ?\.\.(?!\.)", *bracketed):
        parts = [part.strip() for part in re.split(separator, inside)]
        if separator == "," and len(parts) == 4 and "." not in inside:
            parts = [",".join(parts[:2]), ",".join(parts[2:])]
        if len(parts) > 1 and all(map(_may_be_number, parts)):
            return parts
    return None


def _may_be_number(text: str) -> bool:
    return is_failure(text) or read_entry(text).value is not None


def _written(text: str, plain: str) -> Entry:
    value = Decimal(plain)
    if value.adjusted() > 1000:
        return Entry(text, None)
    if "e" not in plain and "E" not in plain:
        return Entry(text, value, _unit(-len(plain.partition(".")[2])))
    exponent = int(value.as_tuple().exponent)
    return Entry(text, value, _unit(exponent if value else min(exponent, 0)))


@lru_cache(maxsize=256)
def _unit(exponent: int) -> Decimal:
    return Decimal((0, (1,), exponent))


def _undecorated(text: str) -> str:
    if not text.isascii():
        text = re.sub("[⁰¹²³⁴-⁹⁺⁻]+", r"^(\g<0>)", re.sub("(?<=\\d)(?=[¼-¾⅐-⅞])", " ", text))
        text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
        text = re.sub(r"\d", lambda digit: str(int(digit[0])), re.sub("[\u200c\u200d]", "", text))
    if "\\" in text or "$" in text or "{" in text:
        for pattern, replacement in _TEX:
            text = re.sub(pattern, replacement, text)
    for pattern, replacement in _DECORATIONS:
        text = re.sub(pattern, replacement, text.strip())
    return text


def _ungrouped(text: str, thousands: str) -> str:
    """The same number with a decimal point, and its digits in one run."""
    grouped = _GROUPED.fullmatch(text)
    if grouped and doubtful_mark(text) in ("", thousands):
        text = text.replace(grouped[1], "")
    if re.fullmatch(r"[-+]?\d+[.,]\d{3,5}(?: \d{3,5})*(?: \d{1,5})", text):
        text = text.replace(" ", "")
    if "." in text or re.search(r",\d+,|(?:log|pow) ?\(", text):
        return text
    return re.sub(r"(?<![^-+\d]),(?=\d)", ".", text)


def _scientific(text: str) -> str:
    """Every way of writing a power of ten as e-notation, which keeps the last digit's place."""
    if found := _POWER.fullmatch(text):
        return f"{found[1] or found[2] + '1'}e{(found[3] or found[4]).replace(' ', '')}"
    if found := re.fullmatch(r"([-+]?[\d.]+) ?%", text):
        return f"{found[1]}e-2"
    return re.sub(r"^([-+]?[\d.]+) ?[dDeE] ?([-+]?\d+)$", r"\1e\2", text)


def _exact(text: str) -> Decimal | None:
    if _UNSAFE.fullmatch(text) or not re.search(r"\d|pi|π|\^", text):
        return None
    try:
        return constant(re.sub(r"^([-+]?)(\d+) (\d+/\d+)$", r"\1(\2+\3)", text))
    except InputError:
        return None
