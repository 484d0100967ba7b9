"""Results as JSON and back. The expected type steers the reading, and the text names none."""

import json
import sys
from array import array
from collections.abc import Callable
from dataclasses import is_dataclass
from decimal import Decimal
from functools import cache, lru_cache
from itertools import starmap
from operator import attrgetter, call
from types import NoneType, UnionType
from typing import Any, Literal, NamedTuple, get_args, get_origin, get_type_hints

from ...marks import Answer, Cell


class Coding(NamedTuple):
    write: Callable[[Any], Any]
    read: Callable[[Any], Any]


def to_json(kind: Any, value: object) -> bytes:
    return json.dumps(_coding(kind).write(value), separators=(",", ":")).encode()


def from_json(kind: Any, text: bytes) -> Any:
    return _coding(kind).read(json.loads(text))


@cache
def _coding(kind: Any) -> Coding:
    if kind in _SIMPLE:
        return _SIMPLE[kind]
    if isinstance(kind, type) and is_dataclass(kind):
        return _of_fields(kind)
    if get_origin(kind) is Literal:
        return _SIMPLE[str]
    if get_origin(kind) is UnionType and get_args(kind)[1:] == (NoneType,):
        write, read = _coding(get_args(kind)[0])
        return Coding(
            lambda value: None if value is None else write(value),
            lambda value: None if value is None else read(value),
        )
    if get_origin(kind) is tuple and get_args(kind)[1:] == (...,):
        write, read = _coding(get_args(kind)[0])
        return Coding(lambda items: list(map(write, items)), lambda items: tuple(map(read, items)))
    raise NotImplementedError(f"{kind} has no coding")


def _of_fields(kind: type) -> Coding:
    hints = get_type_hints(kind)
    values = attrgetter(*hints)
    writers, readers = zip(*map(_coding, hints.values()), strict=True)
    return Coding(
        lambda whole: list(starmap(call, zip(writers, values(whole), strict=True))),
        lambda items: kind(*starmap(call, zip(readers, items, strict=True))),
    )


def _same(value: object) -> object:
    return value


def _write_cells(cells: tuple[Cell, ...]) -> str:
    """Without the student's text, tables share their cells, and a large class fits in memory."""
    return json.dumps(list(map(attrgetter("row", "column", "verdict"), cells)))


@lru_cache(maxsize=1024)
def _read_cells(text: str) -> tuple[Cell, ...]:
    return tuple(_cell(*each) for each in json.loads(text))


@cache
def _cell(row: int, column: str, verdict: Any) -> Cell:
    return Cell(row, column, "", verdict)


_SIMPLE: dict[Any, Coding] = {
    **dict.fromkeys((bool, int, float), Coding(_same, _same)),
    str: Coding(_same, sys.intern),
    Decimal: Coding(str, lru_cache(maxsize=1024)(Decimal)),
    array: Coding(array.tolist, lambda numbers: array("I", numbers)),
    Answer: Coding(attrgetter("question", "verdict"), lambda pair: Answer(pair[0], "", pair[1])),
    tuple[Cell, ...]: Coding(_write_cells, _read_cells),
}
