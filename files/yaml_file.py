"""Reading a YAML file as people save it, remembering the line of every key."""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from .errors import InputError, located
from .text import wide_encoding

MAX_BYTES = 1_000_000
MAX_VALUES = 200_000
"""Counted with aliases written out, so that a few lines cannot unfold into millions."""
MAX_NESTING = 40

_Loader: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,17}")
_PLAIN = {"true": True, "false": False, "null": None, "~": None, "": None}
_UNSEEN = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u200b": "", "\ufeff": "", "\x1a": ""})


class Keyed(dict[str, Any]):
    """A mapping from a file. `lines` gives the line on which each key stands."""

    def __init__(self, items: Mapping[str, Any] = {}, lines: Mapping[str, int] = {}) -> None:
        super().__init__(items)
        self.lines = dict(lines)


def place_of(mapping: object, key: str) -> str:
    """Where `key` stands, for an error: with its line if the mapping came from a file."""
    line = mapping.lines.get(key) if isinstance(mapping, Keyed) else None
    return f"line {line}, key '{key}'" if line else f"key '{key}'"


def read_yaml(path: str | Path) -> Keyed:
    """The mapping in a file.

    Only whole numbers, true, false and null are converted. All else stays the text that was
    typed, so `0.3` is exactly 3/10, and `007`, `no` and `1:30` are what they seem.
    """
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        cause = f"the file cannot be opened ({error.strerror})"
        raise InputError(cause, "Check its name and its folder.", str(path)) from None
    with located(path):
        if len(data) > MAX_BYTES:
            raise InputError(f"the file is over {MAX_BYTES:,} bytes", "Split it.")
        return parse_yaml(_decode(data))


def parse_yaml(text: str) -> Keyed:
    text = re.sub(r"\r\n?", "\n", text).translate(_UNSEEN)
    try:
        _refuse_nesting(text)
        node = yaml.compose(text, _Loader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = f"this is not valid YAML ({getattr(error, 'problem', None) or 'a stray byte'})"
        remedy = (
            "Indent with spaces, not tabs, and put quotes round text that holds ': ' "
            "or starts with [, {, |, *, a quote or a dash and a space."
        )
        raise InputError(cause, remedy, place=f"line {mark.line + 1}" if mark else "") from None
    value = _Builder().build(node, 0) if node else None
    if not isinstance(value, Keyed):
        raise InputError("the file holds no keys", "Write one `key: value` on each line.")
    return value


def _decode(data: bytes) -> str:
    if not (wide := wide_encoding(data)):
        _refuse_damage(data)
    for encoding in [wide] if wide else ["utf-8-sig", "cp1252"]:
        with suppress(UnicodeDecodeError):
            return data.decode(encoding)
    raise InputError("the file is not text", "Save it as UTF-8.")


def _refuse_damage(data: bytes) -> None:
    """Refuse what would come out garbled if it were read as Windows-1252."""
    try:
        data.decode()
    except UnicodeDecodeError as error:
        is_damaged_utf_8 = not data.decode(errors="ignore").isascii()
        # Western words have an accent here and there. A run of high bytes is another script.
        if is_damaged_utf_8 or re.search(rb"[\xa1-\xff]{4}", data):
            line = data.count(b"\n", 0, error.start) + 1
            remedy = "Check that line, and save the file as UTF-8."
            raise InputError("a byte is not UTF-8", remedy, place=f"line {line}") from None


def _too_much(what: str, line: int) -> InputError:
    return InputError(what, "Use fewer aliases and lists within lists.", place=f"line {line + 1}")


def _refuse_nesting(text: str) -> None:
    """libyaml builds nested values by recursion in C, which deep enough input would crash."""
    depth = 0
    for event in yaml.parse(text, _Loader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_NESTING:
            raise _too_much(f"values are nested over {MAX_NESTING} deep", event.start_mark.line)


class _Builder:
    def __init__(self) -> None:
        self.count = 0

    def build(self, node: yaml.Node, depth: int) -> Any:
        self.count += 1
        if self.count > MAX_VALUES or depth > MAX_NESTING:
            cause = f"aliases unfold into over {MAX_VALUES:,} values or {MAX_NESTING} levels"
            raise _too_much(cause, node.start_mark.line)
        if isinstance(node, yaml.MappingNode):
            return self.mapping(node, depth)
        if isinstance(node, yaml.SequenceNode):
            return [self.build(item, depth + 1) for item in node.value]
        text: str = node.value
        if getattr(node, "style", None):
            return text
        if len(text) > 1 and text[0] in "“‘" and text[-1] in "”’":
            return text[1:-1]
        return int(text) if _WHOLE.fullmatch(text) else _PLAIN.get(text.lower(), text)

    def mapping(self, node: yaml.MappingNode, depth: int) -> Keyed:
        own, merged = Keyed(), Keyed()
        for key_node, value_node in node.value:
            key, line = key_node.value, key_node.start_mark.line + 1
            if not isinstance(key, str):
                remedy = "Put quotes round text that starts with a brace or a bracket."
                raise InputError("a key is not plain text", remedy, place=f"line {line}")
            if key in own:
                cause = f"the key '{key}' is given twice, first on line {own.lines[key]}"
                raise InputError(cause, "Remove one.", place=f"line {line}")
            value = self.build(value_node, depth + 1)
            sources = value if isinstance(value, list) else [value]
            if key == "<<" and all(isinstance(source, Keyed) for source in sources):
                for source in reversed(sources):
                    merged.update(source)
                    merged.lines.update(source.lines)
            else:
                own[key], own.lines[key] = value, line
        return Keyed(merged | own, merged.lines | own.lines)
