"""Finding a finished English sentence among a catalogue's messages, and filling in the other's.

Rules, marks and mistakes are worded once, in English, and are stored so. They are translated where
they are shown, so a method or a plugin needs to know of no language.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

FIELD = re.compile(r"\{(\w+)\}")

# A formula with any unit that is tied to it, or code.
_SPAN = re.compile(r"(?<!\\)\$[^$]+\$(?:\u00a0.+?(?=, \$|\.$))?|`[^`\n]+`")
_FIRST_MARK = 0xF0000
_MARK = re.compile("[\U000f0000-\U000f0fff]")
_SENTENCE_END = re.compile("(?<=[.?]) (?=[A-Z'\U000f0000-\U000f0fff])")
_WORD = re.compile(
    r"(?<![\w\\'])(?:[A-Za-z][a-z]{2,}|a[nst]|b[ey]|i[fnst]|no|o[fnr]|so|to)(?![\w(']| =)"
)
_OPERATOR = re.compile(r"[=+·/\[]| - ")
_SIDE_BY_SIDE = re.compile("[\\w)\\]\U000f0000-\U000f0fff][.:]? [\\w(\\[\U000f0000-\U000f0fff]")
_LONGEST = 600
_MOST_DEPTH = 8
_MOST_PHRASES = 400
"""Tried for one sentence. A long list that fits no message can be cut in too many ways."""

_Tried = dict[str, str | None]


class Phrasebook:
    """A field holds a number, a formula or another message.

    `{name}` keeps a lone word, such as a column's title, as it is. `{text}` holds anything.
    """

    def __init__(self, messages: Mapping[str, str]) -> None:
        self._messages = messages
        patterns = [(FIELD.split(key), value) for key, value in messages.items() if "{" in key]
        # Opening words govern all that follows, so they must not end up inside another's field.
        self._patterns = sorted(patterns, key=lambda p: (not p[0][0], -len("".join(p[0][::2]))))
        # A class's sentences differ in their formulas, which are set aside before this is asked.
        self._sentence = lru_cache(maxsize=4096)(lambda text: self._find(text, 0, {}))

    def translated(self, text: str, missed: list[str] | None = None) -> str:
        """Each sentence that is known, in the other language. The rest is added to `missed`."""
        return "\n".join(self._line(line, missed) for line in text.split("\n"))

    def _line(self, line: str, missed: list[str] | None) -> str:
        if len(line) > 10 * _LONGEST or _MARK.search(line):
            return line
        bullet = "- " * line.startswith("- ")
        spans: list[str] = []

        def mark(found: re.Match[str]) -> str:
            spans.append(found[0])
            return chr(_FIRST_MARK + len(spans) - 1)

        def restored(text: str) -> str:
            return _MARK.sub(lambda found: spans[ord(found[0]) - _FIRST_MARK], text)

        sentences = []
        for sentence in _SENTENCE_END.split(_SPAN.sub(mark, line.removeprefix(bullet))):
            found = self._sentence(sentence) if len(sentence) <= _LONGEST else None
            if found is None and missed is not None:
                missed.append(restored(sentence))
            sentences.append(sentence if found is None else found)
        return bullet + restored(" ".join(sentences).replace("。 ", "。"))

    def _find(self, text: str, depth: int, tried: _Tried) -> str | None:
        if text in self._messages:
            return self._messages[text]
        if not _WORD.search(text):
            return text
        if text not in tried and len(tried) < _MOST_PHRASES and depth < _MOST_DEPTH:
            tried[text] = None
            tried[text] = self._composed(text, depth, tried)
        return tried.get(text)

    def _composed(self, text: str, depth: int, tried: _Tried) -> str | None:
        for parts, other in self._patterns:
            if not (text.startswith(parts[0]) and text.endswith(parts[-1])):
                continue
            # A field holds a whole sentence only after a colon.
            if text[-1] == "." and not parts[-1] and not parts[-3].endswith(": "):
                continue
            if all(part in text for part in parts[2::2]):
                for fields in self._fillings(parts, text, depth, tried):
                    return FIELD.sub(lambda found, own=fields: own[found[1]], other)
        if text[0].isupper() and (found := self._find(text[0].lower() + text[1:], depth, tried)):
            return found[0].upper() + found[1:]
        # A formula may have words for symbols, but has a sign between any two of them.
        return text if depth and _OPERATOR.search(text) and not _SIDE_BY_SIDE.search(text) else None

    def _fillings(
        self, parts: Sequence[str], text: str, depth: int, tried: _Tried
    ) -> Iterator[dict[str, str]]:
        """`parts` are words and names of fields by turns, and `text` starts with the first."""
        text = text[len(parts[0]) :]
        if len(parts) == 1:
            yield from [{}] * (not text)
            return
        name, rest = parts[1], parts[2:]
        ends = range(1, len(text) + 1) if rest[1:] else [len(text) - len(rest[0])]
        for end in (end for end in ends if end > 0 and text.startswith(rest[0], end)):
            if (own := self._field(name, text[:end], depth, tried)) is not None:
                for more in self._fillings(rest, text[end:], depth, tried):
                    yield {name: own} | more

    def _field(self, name: str, text: str, depth: int, tried: _Tried) -> str | None:
        if name.startswith("text") or (name.startswith("name") and " " not in text):
            return text
        if text.count("(") != text.count(")"):
            return None
        return self._find(text, depth + 1, tried)
