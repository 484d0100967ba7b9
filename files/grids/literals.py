"""Lists and dictionaries, as JSON holds them and as Python prints them."""

import json
import re
from itertools import zip_longest
from typing import Any

from .grid import Limits

Rows = list[list[str]]

_TOKEN = re.compile(
    r"""("(?:[^"\\]|\\.){0,400}")|'([^'"\\]{0,400})'|(?:np|numpy)\.\w{1,12}\(([^()]{1,40})\)"""
    r"|(None|-?inf|nan|[()])"
)
_AS_JSON = {"None": "null", "(": "[", ")": "]"}
_NAMED_LIST = re.compile(r"([^\W\d][^=:\[\]]{0,30})[=:] *(?:array\()?\[([^\[\]]*)\]\)?[;,]?")
NUMPY = re.compile(r"(?:np|numpy)\.\w{1,12}\(([^()]{1,40})\)")


def read_literal(text: str, limits: Limits) -> Rows | None:
    """The table in a list of rows or in named lists, or None for text of another form."""
    if "[" not in text:
        return None
    table = _named_lists(text) or _loaded(text.strip())
    if isinstance(table, dict) and isinstance(table.get("rows"), list):
        table = table["rows"]
    if isinstance(table, dict):
        columns = [[name, *cells] for name, cells in table.items() if isinstance(cells, list)]
        limits.check_shape(max(map(len, columns), default=0), len(columns))
        table = [list(row) for row in zip_longest(*columns)]
    if not isinstance(table, list) or not table:
        return None
    if len(records := [row for row in table if isinstance(row, dict)]) == len(table):
        titles = list(dict.fromkeys(name for record in records for name in record))
        limits.check_shape(len(records), len(titles))
        table = [titles, *([record.get(title) for title in titles] for record in records)]
    return [list(map(_text, row if isinstance(row, list) else [row])) for row in table]


def _loaded(text: str) -> Any:
    def as_json(found: re.Match[str]) -> str:
        quoted, single, number, word = found.groups()
        return quoted or _AS_JSON.get(word) or f'"{single or number or word or ""}"'

    if not text.startswith(("[", "{")):
        return None
    try:
        # Numbers stay text, so that their last digits are known.
        return json.loads(
            _TOKEN.sub(as_json, text), parse_float=str, parse_int=str, parse_constant=str
        )
    except (ValueError, RecursionError):
        return None


def _named_lists(text: str) -> dict[str, list[str]]:
    """Lines such as `x = [3, 2.36, 2.13]`, each of them a column."""
    lines = [NUMPY.sub(r"\1", line).strip() for line in text.split("\n")]
    lists = [found for line in lines if (found := _NAMED_LIST.fullmatch(line))]
    columns = {found[1].strip(): re.findall(r"[^\s,;]+", found[2]) for found in lists}
    others = sum(len(re.findall(r"\d[\d.]*", line[:2000])) > 2 for line in lines) - len(lists)
    is_table = len(columns) == len(lists) > others and any(len(c) > 2 for c in columns.values())
    return columns if is_table else {}


def _text(cell: Any) -> str:
    if isinstance(cell, list) and all(isinstance(part, str) for part in cell):
        return f"[{', '.join(cell)}]"
    if isinstance(cell, list | dict):
        return "(nested)"
    return "" if cell is None else str(cell)
