"""Lists and dictionaries as a program prints them, alone in a file or amid a report."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby

from ....files.errors import InputError
from ....files.grids import Grid
from ....files.grids.grid import rectangle
from ....files.grids.literals import read_literal
from ..papers import LIMITS

_NESTED = re.compile(r"\[\s*[\[({].*[\])}]\s*\]")
_ROW = re.compile(r"\s*\[+([-+.\de ]+\d\.? [-+.\de ]+)\]+\s*")


def unbracketed(line: str) -> str:
    """A row of a NumPy array as its numbers. Any other line stays as it is."""
    return found[1] if len(line) < 400 and (found := _ROW.fullmatch(line)) else line


def printed(lines: Sequence[str]) -> Iterator[tuple[Grid, range]]:
    """Each grid with the lines that it stands on."""
    texts = [("\n".join(lines), range(len(lines)))]
    for is_listed, run in groupby(
        range(len(lines)), lambda n: lines[n].rstrip(" ;,)").endswith("]")
    ):
        if is_listed:
            own = list(run)
            texts.append(("\n".join(lines[n] for n in own), range(own[0], own[-1] + 1)))
            nested = ((_NESTED.search(lines[n][:20_000]), n) for n in own)
            texts += [(found[0], range(n, n + 1)) for found, n in nested if found]
    for text, place in texts:
        with suppress(InputError):
            if rows := read_literal(text, LIMITS):
                yield Grid("", rectangle(rows, LIMITS)), place
