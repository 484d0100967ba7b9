"""A class's language: its messages, and its decimal mark."""

import io
import re
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from pathlib import Path

from ..errors import InputError
from .phrasebook import FIELD, Phrasebook

CATALOGUES = Path(__file__).parents[2] / "templates" / "locales"
LANGUAGES = ("en", "es", "pt", "de", "fr", "ru", "zh")
MAX_BYTES = 1_000_000

_USE = f"Use one of {', '.join(LANGUAGES)}, with a region if you like, as in pt_BR."
_MOST_FIELDS = 6
_MATH = re.compile(r"(?<![\\\d])(\$\$?)(?![\s$])([^$]+)(?<![\s\\])\1(?!\d)")
_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_BESIDE_A_NUMBER = re.compile(r"(?<![_^])\d,\s|,\s-?\d|\.\d+,|,-?\d+\.\d")
# Not the point of a file's name, a version or a date.
_DECIMAL = re.compile(r"(?<![\w.\-/])(-?\d+)\.(\d+)(?!\.?\w*[./]\w|[^\We])")
_CODE = re.compile(r"(`[^`\n]+`|\$[^$]+\$)")


@dataclass(frozen=True)
class Locale:
    code: str = "en"
    own: tuple[tuple[str, str], ...] = ()
    """A course's messages, which stand before the built-in ones."""

    @cached_property
    def language(self) -> str:
        return self.code.partition("_")[0]

    @property
    def tag(self) -> str:
        """As HTML writes it."""
        return self.code.replace("_", "-")

    @cached_property
    def has_commas(self) -> bool:
        return self.code != "en" and _decimal_mark(self.code) == ","

    @property
    def messages(self) -> dict[str, str]:
        """The built-in ones, under the course's own."""
        path = CATALOGUES / self.language / "LC_MESSAGES" / "itergrade.po"
        return (_read(path) if path.is_file() else {}) | dict(self.own)

    def say(self, text: str, missed: list[str] | None = None) -> str:
        """English text, plain or in Markdown, in this language and with its decimal mark."""
        if self.language != "en" or self.own:
            text = _phrasebook(self).translated(text, missed)
        if not self.has_commas:
            return text
        parts = _CODE.split(self.formulas(text))
        return "".join(part if n % 2 else _in_words(part) for n, part in enumerate(parts))

    def formulas(self, text: str) -> str:
        """Markdown with the decimal mark in its formulas, and its words as they are."""
        return _MATH.sub(_in_tex, text) if self.has_commas else text

    def number(self, text: str) -> str:
        return _POINT.sub(",", text) if self.has_commas else text

    def label(self, key: str) -> str:
        """A line's label in an answer sheet. It keeps the key, by which the sheet is read back."""
        said = self.say(key.replace("_", " "))
        return key if said == key.replace("_", " ") else f"{said} ({key})"


ENGLISH = Locale()


def read_locale(code: str, catalogue: Path | None = None) -> Locale:
    """`catalogue` is a course's own .po file."""
    locale = Locale(locale_code(code), tuple(sorted(_read(catalogue).items())) if catalogue else ())
    if locale.language not in LANGUAGES and not catalogue:
        remedy = f"{_USE} For another language, give a `catalogue` of your own."
        raise InputError(f"there is no built-in catalogue for '{code}'", remedy)
    return locale


def locale_code(text: str) -> str:
    import babel

    try:
        return str(babel.Locale.parse(text.strip().replace("-", "_")))
    except (ValueError, babel.UnknownLocaleError):
        raise InputError(f"unknown locale '{text[:40]}'", _USE) from None


def faulty(english: str, other: str) -> str:
    """Why a message cannot be used, if it cannot."""
    fields = FIELD.findall(english)
    if len(fields) > _MOST_FIELDS or len(set(fields)) < len(fields):
        return f"has over {_MOST_FIELDS} fields, or one twice"
    if "}{" in english or not FIELD.sub("", english):
        return "has no words between its fields"
    return "" if set(fields) == set(FIELD.findall(other)) else "has other fields in its translation"


def _read(path: Path) -> dict[str, str]:
    from babel.messages.pofile import PoFileError, read_po

    if not path.is_file() or path.stat().st_size > MAX_BYTES:
        cause = f"there is no such catalogue, or it is over {MAX_BYTES // 10**6} MB"
        raise InputError(cause, "Give the path of a .po file, relative to the spec.", str(path))
    try:
        data = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
        found = read_po(io.BytesIO(data), abort_invalid=True)
    except (PoFileError, ValueError, LookupError) as error:
        cause = f"this is no gettext catalogue ({str(error)[:100]})"
        raise InputError(cause, "Correct it, and save it as UTF-8.", str(path)) from None
    messages = {}
    for each in found:
        if isinstance(each.id, str) and isinstance(each.string, str) and each.id and each.string:
            if cause := faulty(each.id, each.string):
                remedy, line = "Keep each {field} of the msgid.", f"line {each.lineno}"
                raise InputError(f"the message {cause}", remedy, str(path), line)
            messages |= {} if each.fuzzy else {each.id: each.string}
    return messages


@lru_cache(maxsize=16)
def _phrasebook(locale: Locale) -> Phrasebook:
    return Phrasebook(locale.messages)


@cache
def _decimal_mark(code: str) -> str:
    from babel.numbers import get_decimal_symbol

    return get_decimal_symbol(code)


def _in_tex(found: re.Match[str]) -> str:
    """Beside decimal commas, a list takes semicolons."""
    tex = found[2]
    # Even [1, 2] might be taken for a decimal, but f(x, y) cannot.
    if _BESIDE_A_NUMBER.search(tex):
        tex = re.sub(r"(?<![\\{]),(?![a-z]+\})", ";", tex)
    return found[1] + _POINT.sub("{,}", tex) + found[1]


def _in_words(text: str) -> str:
    text = re.sub(r"\[[^\[\]]*\d\.\d[^\[\]]*\]", lambda found: found[0].replace(", ", "; "), text)
    return _DECIMAL.sub(r"\1,\2", text)
