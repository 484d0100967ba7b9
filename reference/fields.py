"""Reading the values of one mapping, with errors that point at the key."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..files.errors import InputError, suggest
from ..files.yaml_file import place_of
from .expressions import Node, constant, number, parse, substitute, to_python

_TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


class Fields:
    """`plain` gathers what has been read, as data that JSON holds without loss."""

    def __init__(
        self, mapping: Mapping[str, Any], constants: dict[str, Node] | None = None
    ) -> None:
        self.mapping = mapping
        self.constants = {} if constants is None else constants
        """The names that may stand in a number."""
        self.plain: dict[str, Any] = {}

    def __contains__(self, key: str) -> bool:
        return self.mapping.get(key) is not None

    def error(self, key: str, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, place=place_of(self.mapping, key))

    @contextmanager
    def reading(self, key: str) -> Iterator[Any]:
        """Give a key's value. An error inside the block gets the key as its place."""
        if key not in self:
            raise InputError(f"the key '{key}' is missing", f"Add `{key}: ...`.")
        try:
            yield self.mapping[key]
        except InputError as error:
            raise error.at(place=place_of(self.mapping, key)) from None

    def allow(self, keys: Collection[str]) -> None:
        for key in self.mapping:
            if key not in keys:
                remedy = suggest(key, keys)
                if ":" in str(key):
                    remedy = "Put a space after the colon."
                elif str(key).isdigit():
                    remedy = "Write decimals with a point, not a comma."
                raise self.error(str(key), f"unknown key '{key}'", remedy)

    def inner(self, key: str, example: str) -> "Fields":
        """The fields of the mapping under `key`."""
        with self.reading(key) as value:
            if not isinstance(value, Mapping):
                raise InputError(f"'{key}' holds keys of its own", f"Write `{key}: {example}`.")
        fields = Fields(value, self.constants)
        self.plain[key] = fields.plain
        return fields

    def text(self, key: str) -> str:
        with self.reading(key) as value:
            self.plain[key] = _text(value)
        return self.plain[key]

    def texts(self, key: str) -> tuple[str, ...]:
        with self.reading(key) as value:
            items = value if isinstance(value, list | tuple) else _text(value).split(",")
            self.plain[key] = [_text(item) for item in items]
        return tuple(self.plain[key])

    def choice(self, key: str, choices: Collection[str], spellings: Mapping[str, str] = {}) -> str:
        word = as_word(self.text(key))
        self.plain[key] = word = spellings.get(word, word)
        if word not in choices:
            raise self.error(key, f"unknown {key} '{self.mapping[key]}'", suggest(word, choices))
        return word

    def flag(self, key: str) -> bool:
        with self.reading(key) as value:
            if str(value).lower() not in _TRUTHS:
                raise InputError(f"'{value}' is neither true nor false", "Write true or false.")
        self.plain[key] = _TRUTHS[str(value).lower()]
        return self.plain[key]

    def number(self, key: str) -> Node:
        with self.reading(key) as value:
            tree = _number(value, self.constants)
        self.plain[key] = _plain(tree)
        return tree

    def positive(self, key: str) -> Node:
        if constant(tree := self.number(key)) <= 0:
            raise self.error(key, f"{key} is not positive", "Give a number above zero.")
        return tree

    def between(self, key: str, low: int, high: int) -> Decimal:
        if not low <= (value := constant(self.number(key))) <= high:
            raise self.error(key, f"{key} is out of range", f"Give a number from {low} to {high}.")
        return value

    def count(self, key: str, low: int, high: int) -> int:
        value = constant(self.number(key))
        if value != value.to_integral_value() or not low <= value <= high:
            remedy = f"Give a whole number from {low} to {high:,}."
            raise self.error(key, f"{key} cannot be {self.mapping[key]}", remedy)
        self.plain[key] = int(value)
        return int(value)

    def numbers(self, key: str, length: int) -> tuple[Node, ...]:
        with self.reading(key) as value:
            if not isinstance(value, list | tuple) or len(value) != length:
                example = ", ".join(map(str, range(length)))
                remedy = f"Write `{key}: [{example}]`, with a point for decimals."
                raise InputError(f"'{key}' takes a list of {length} numbers", remedy)
            trees = tuple(_number(item, self.constants) for item in value)
        self.plain[key] = list(map(_plain, trees))
        return trees

    def rows(self, key: str, count: int, length: int) -> tuple[tuple[Node, ...], ...]:
        with self.reading(key) as value:
            rows = value if isinstance(value, list | tuple) else ()
            lengths = [len(row) if isinstance(row, list | tuple) else 0 for row in rows]
            if lengths != [length] * count:
                example = [[int(i == j) for j in range(length)] for i in range(count)]
                cause = f"'{key}' takes {count} lists of {length} numbers each"
                raise InputError(cause, f"Write `{key}: {example}`, with a point for decimals.")
            trees = tuple(tuple(_number(each, self.constants) for each in row) for row in rows)
        self.plain[key] = [list(map(_plain, row)) for row in trees]
        return trees


def bare(key: str, value: Any) -> Any:
    """`percent: 0.5%` says per cent twice."""
    return value.rstrip("% ") if key == "percent" and isinstance(value, str) else value


def as_word(text: str) -> str:
    """A choice as it is compared: `False Position` is `false-position`."""
    return re.sub(r"[\s_]+", "-", text.strip().lower())


def _text(value: object) -> str:
    if isinstance(value, bool | Mapping | list | tuple) or value is None:
        raise InputError("a single value belongs here", "If it is text, put quotes round it.")
    return str(value).strip()


def _number(value: object, constants: Mapping[str, Node]) -> Node:
    tree = number(value) if isinstance(value, Fraction) else parse(_text(value), constants)
    tree = substitute(tree, constants) if constants else tree
    constant(tree)
    return tree


def _plain(tree: Node) -> int | float | str:
    """A JSON number where that holds the value exactly, else Python syntax."""
    text = to_python(tree)
    if (tree.args[0] if tree.kind == "neg" else tree).kind != "number" or len(text) > 15:
        return text
    return float(text) if "." in text else int(text)
