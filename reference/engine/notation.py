"""The symbols of one problem, in the course's own labels.

Methods write their sentences with formulas between backticks: "Keep `[a, x2]`". A column's key
stands for its label, `@h` for the value given for h, and `x_k`, `x_next` and `x_prev` for the
iterates.
"""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from ..expressions import Node, label_tex, to_tex, to_text
from .formula import formula

EVALUATIONS = {
    "fx": ("f", "x"), "dfx": ("df", "x"), "d2fx": ("d2f", "x"),
    "f1": ("f", "x1"), "f2": ("f", "x2"), "f3": ("f", "x3"), "fm": ("f", "xm"),
    "fa": ("f", "a"), "fb": ("f", "b"), "dfa": ("df", "a"), "dfb": ("df", "b"),
    "f_plus": ("f", "x + h"), "f_minus": ("f", "x - h"), "fu": ("f", "u"),
}  # fmt: skip
"""For each column that holds a value of a function: that function, and where it is taken."""

ERRORS = {
    "ea": "100*abs((x_k - x_prev)/x_k)",
    "et": "100*abs((true_value - x_k)/true_value)",
    "ea_abs": "abs(x_k - x_prev)",
    "et_abs": "abs(true_value - x_k)",
}
"""The columns that may be asked for beside a method's own, with their formulas."""
SIGNED_ERROR = "100*(true_value - x_k)/true_value"
"""A form of `et` that tells an overshoot from an undershoot."""
PER_CENT = ("ea", "et")

_SIDE_WORK = {"gx": ("g", "x"), "dgx": ("dg", "x"), "ga": ("g", "a"), "gb": ("g", "b")}
_SIDE_WORK |= {"f_sample": ("f", "sample")}
_SYMBOLS = {"xm": "x_m", "epsilon": "ε", "delta": "δ", "lipschitz": "M", "spacing": "Δ"}
_SYMBOLS |= {"epsilon_share": "ε", "F_next": "F_{N+1}", "x_start": "s", "sample": "s"}
_SYMBOLS |= {"ea": "ε_a", "et": "ε_t", "ea_abs": "E_a", "et_abs": "E_t"}
_RELATIONS = {"<=": (r"\le", "≤"), ">=": (r"\ge", "≥"), "==": ("=", "=")}
_SPLIT = re.compile(r" (<=|>=|==|=|<|>) ")
_NAME = re.compile(r"(?<![\w.@])[A-Za-z]\w*")


@dataclass(frozen=True)
class Convention:
    """A textbook's labels for a method's columns, and its number for the first row."""

    labels: Mapping[str, str] = field(default_factory=dict)
    first_index: int | None = None
    inputs: Mapping[str, str] = field(default_factory=dict)
    """The choices that the book makes, where the problem makes none."""


class Notation:
    def __init__(
        self, symbols: dict[str, str], givens: Mapping[str, Node], chosen: Collection[str] = ()
    ) -> None:
        self.givens, self.chosen = givens, chosen
        self.symbols = symbols
        """Plain text for each name that formulas use: `f1` is f(x1)."""
        self.tex, self._sentences = _typeset(tuple(symbols.items()))

    def symbol(self, name: str) -> str:
        """As the handout has it, in plain text. A name without a symbol stands for itself."""
        return self.symbols.get(name, name)

    def markdown(self, text: str) -> str:
        """A sentence with its formulas as TeX between dollars."""
        known = {} if "@" in text else self._sentences
        if text not in known:
            known[text] = _between_backticks(text, lambda math: f"${self._math(math)}$")
        return known[text]

    def plain(self, text: str) -> str:
        """A sentence with its formulas as plain text."""

        def written(math: str) -> str:
            math = _NAME.sub(lambda found: self.symbol(found[0]), math)
            math = _SPLIT.sub(lambda found: f" {_RELATIONS.get(found[1], found[1])[-1]} ", math)
            math = re.sub(r"@(\w+)", lambda found: to_text(self.givens[found[1]]), math)
            math = re.sub(r"_\{(\w+)\}", r"_\1", math)
            return re.sub(r"_\{(.*?)\}", r"_(\1)", math).replace("*", "·")

        return _between_backticks(text, written)

    def formula_tex(self, text: str, values: Mapping[str, str] | None = None) -> str:
        """A formula or a comparison, with the TeX in `values` in the place of those names."""
        names = self.tex | dict(values) if values else self.tex
        return " ".join(
            _RELATIONS.get(part, part)[0] if index % 2 else to_tex(formula(part).tree, names)
            for index, part in enumerate(_SPLIT.split(text))
        )

    def _math(self, text: str) -> str:
        if text[0] == "[":
            return rf"\left[{', '.join(map(self._math, text[1:-1].split(', ')))}\right]"
        givens = self.givens
        for name in self.chosen:
            text = text.removesuffix(f" = @{name}")
        values = {f"given_{key}": given_tex(givens[key]) for key in re.findall(r"@(\w+)", text)}
        return self.formula_tex(text.replace("@", "given_"), values)


@lru_cache(maxsize=64)
def _typeset(symbols: tuple[tuple[str, str], ...]) -> tuple[dict[str, str], dict[str, str]]:
    """What variants share: their symbols in TeX, and room for sentences with no given number."""
    return {key: label_tex(text) for key, text in symbols} | {"min": r"\min", "max": r"\max"}, {}


def given_tex(given: Node) -> str:
    """Nobody should have to count the zeros of a tolerance."""
    if not (small := re.fullmatch(r"0\.(0{4,})([1-9])([0-9]*)", given.text)):
        return to_tex(given)
    zeros, first, rest = small.groups()
    factor = f"{first}.{rest}" if rest else first
    return rf"{factor} \cdot " * (factor != "1") + f"10^{{-{len(zeros) + 1}}}"


def _between_backticks(text: str, convert: Callable[[str], str]) -> str:
    return "".join(convert(p) if index % 2 else p for index, p in enumerate(text.split("`")))


@lru_cache(maxsize=64)
def symbols_for(
    letter: str, variables: tuple[str, ...], is_root: bool, is_squared: bool, first_index: int,
    *labelled: tuple[str, str],
) -> Mapping[str, str]:  # fmt: skip
    """`letter` names the function, and `first_index` numbers the first iterate."""
    labels = dict(labelled)
    shown = letter.upper() if is_squared else letter
    symbols = _SYMBOLS | {"f": shown, "df": f"{shown}'", "d2f": f"{shown}''"}
    symbols |= {"g": letter if is_root else f"{letter}'"}
    symbols |= {"dg": f"{symbols['g']}'"}
    variable = variables[0] if len(variables) == 1 else "x"
    symbols |= {"x": variable, "xm": f"{variable}_m"}
    symbols |= {f"x{n}": f"{variable}{n}" for n in range(4) if len(variables) == 1}
    for n, name in enumerate(variables, 1):
        symbols |= {f"p{n}": labels.get(name, name), f"partial{n}": f"f_{{{name}}}"}
        symbols[f"equation{n}"] = f"f_{n}"
        for m, other in enumerate(variables, 1):
            symbols |= {f"partial{n}_{m}": f"f_{{{name}{other}}}", f"equation{n}_{m}": f"J_{n}{m}"}
    symbols |= labels
    for column, (function, where) in (EVALUATIONS | _SIDE_WORK).items():
        point = _NAME.sub(lambda found: symbols.get(found[0], found[0]), where)
        if len(variables) > 1:
            point = ", ".join(symbols[f"p{n + 1}"] for n in range(len(variables)))
        symbols.setdefault(column, f"{symbols[function]}({point})")
    base, _, index = symbols["x"].partition("_")
    index = index if index.isalpha() else "n" if base == "k" else "k"
    symbols |= {"x_k": f"{base}_{index}", "x_next": f"{base}_{{{index}+1}}"}
    symbols |= {"x_prev": f"{base}_{{{index}-1}}", "k": index}
    if symbols["x"] == "x_r":
        # The r is for the root, and counts no rows.
        symbols |= {"x_prev": "x_{r,old}", "k": "i"}
    symbols |= {"true_value": f"{base}_{{true}}"}
    symbols |= {"x_first": f"{base}_{{{first_index}}}"}
    symbols |= {"x_second": f"{base}_{{{first_index + 1}}}"}
    symbols |= {f"{name}_prev": f"{symbols[name]}({symbols['x_prev']})" for name in "fg"}
    return symbols | {"stride": labels.get("step", "step")}
