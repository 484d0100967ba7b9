"""A simulated student's table under the titles of a book, or of a report in some language."""

import random
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from tests import students
from tests.graders.reading.books import BOOKS, Book

Lines = list[list[str]]

# In each language: the row number, the two ends, the point, the interval's width, the last move.
WORDS = {
    "en": ("Iteration", "lower end", "upper end", "estimate", "width", "change"),
    "de": ("Schritt", "linker Rand", "rechter Rand", "Näherung", "Breite", "Änderung"),
    "es": ("Iteración", "límite inferior", "límite superior", "aproximación", "ancho", "cambio"),
    "fr": ("Étape", "borne inf.", "borne sup.", "valeur approchée", "longueur", "écart"),
    "id": ("Iterasi", "batas bawah", "batas atas", "hampiran", "lebar", "selisih"),
    "ru": ("Шаг", "левый конец", "правый конец", "приближение", "длина", "разность"),
}
_SYMBOLS = {
    "x": ("x", "x_k"), "fx": ("f(x)", "f(x_k)"), "dfx": ("f'(x)", "f′(x_k)"),
    "d2fx": ("f''(x)", "f″(x_k)"), "a": ("a", "a_k"), "b": ("b", "b_k"),
    "fa": ("f(a)", "f(a_k)"), "fb": ("f(b)", "f(b_k)"),
    "dfa": ("f'(a)", "f′(a_k)"), "dfb": ("f'(b)", "f′(b_k)"),
    "f_plus": ("f(x+h)", "f(x_k + h)"), "f_minus": ("f(x-h)", "f(x_k − h)"),
    "step": ("step", "α_k"), "g1": ("g1", "∂f/∂x_1"), "g2": ("g2", "∂f/∂x_2"),
    **{f"x{n}": (f"x{n}", f"x_{n}") for n in "123m"},
    **{f"f{n}": (f"f(x{n})", f"f(x_{n})") for n in "123m"},
}  # fmt: skip
_SECTIONS = ("golden", "fibonacci", "dichotomous")
_BOOK_SHARE = 0.6


class Layout(NamedTuple):
    name: str
    lines: Lines
    """The titles, and then the rows."""
    clean: str
    """The same work on the answer sheet, with the final interval if the lines show it."""


def layouts(
    problem: dict, table: students.Table, language: str, rng: random.Random
) -> Iterator[Layout]:
    """Layouts in a random order.

    Those that leave out an asked cell are not offered, since such a table is flagged by design.
    """
    if "kind" in table.columns:
        # A book's layout holds numbers alone, and a table of stationary points has words.
        titles = ["No.", *(rng.choice(_SYMBOLS.get(key, [key])) for key in table.columns)]
        rows = [line.split(",") for line in table.csv().splitlines()[1:]]
        yield Layout("own-en", [titles, *rows], table.csv())
        return
    books = [(name, book.layout) for name, book in BOOKS.items() if _suits(name, problem, table)]
    rng.shuffle(books)
    tried = books if rng.random() < _BOOK_SHARE else []
    for name, layout in [*tried, _own(table, language, rng)]:
        book = Book(problem, layout)
        try:
            lines, shown = book.set_out(table)
        except (ArithmeticError, KeyError, TypeError, ValueError):
            continue
        if set(table.asked()) <= shown.keys() or name.startswith("own"):
            has_titles = re.search(r"(^|;)\s*[^\s@;][^@;]*@", layout)
            whole = replace(table, rows=[*table.rows, *filter(None, [book.closing(table)])])
            yield Layout(name, lines if has_titles else [[], *lines], whole.csv())


def _suits(name: str, problem: dict, table: students.Table) -> bool:
    method, book = problem.get("search", problem)["method"], BOOKS[name]
    if problem["method"] == "steepest-descent":
        method = "steepest-descent"
    is_kin = (
        book.problem["method"] == "golden" and method in _SECTIONS and "reach" not in book.layout
    )
    return (book.problem["method"] == method or is_kin) and _columns(name) == table.columns


@cache
def _columns(name: str) -> list[str]:
    return students.work(BOOKS[name].problem).columns


def _own(table: students.Table, language: str, rng: random.Random) -> tuple[str, str]:
    """The sheet's columns, as a student would title them, and perhaps with one more."""
    counter, left, right, point, width, move = WORDS[language]
    is_typeset, in_words = rng.random() < 0.6, rng.random() < 0.35
    titles = {key: _SYMBOLS.get(key, (key, key))[is_typeset] for key in table.columns}
    if in_words:
        titles |= {"a": left, "b": right, "x": f"{point} {titles.get('x')}"}
    number = counter if in_words or rng.random() < 0.4 else rng.choice("kni")
    entries = [f"{number} @ #{rng.choice([table.first_index, 1])}"]
    entries += [f"{titles[key]} @ {key}" for key in table.columns]
    if rng.random() < 0.5:
        if "b" in table.columns:
            entries.insert(rng.choice([3, len(entries)]), f"{rng.choice([width, 'b − a'])} @ width")
        elif "x" in table.columns:
            entries.append(rng.choice([f"{move} @ move", "ε (%) @ percent"]))
    return f"own-{language}" + "-words" * in_words, "; ".join(entries)
