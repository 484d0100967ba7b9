"""Writing a tree as Python, as plain text and as TeX."""

import re
from collections.abc import Mapping
from functools import lru_cache

from .tree import Node

_BINDING = {"+": 1, "-": 1, "neg": 2, "*": 2, "/": 2, "^": 4}
_GREEK = {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon"}
_GREEK |= {"θ": "theta", "λ": "lambda", "μ": "mu", "ρ": "rho", "σ": "sigma", "τ": "tau"}
_GREEK |= {"φ": "varphi", "ω": "omega", "Δ": "Delta"}
_GREEK |= {"ζ": "zeta", "η": "eta", "κ": "kappa", "ν": "nu", "ξ": "xi", "χ": "chi", "ψ": "psi"}
_GREEK |= {"Γ": "Gamma", "Θ": "Theta", "Λ": "Lambda", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega"}
# As a label, xi is the iterate x_i.
GREEK_WORDS = frozenset({*_GREEK.values(), "epsilon", "phi"} - {"xi"})
GREEK_TWINS = {letter: word.removeprefix("var") for letter, word in _GREEK.items() if word != "xi"}
GREEK_TWINS |= {word: letter for letter, word in GREEK_TWINS.items()}
_TEX_FUNCTIONS = {"log": r"\ln", "log10": r"\log_{10}", "sign": r"\operatorname{sgn}"}
_TEX_FUNCTIONS |= {f"a{f}": rf"\arc{f}" for f in ("sin", "cos", "tan")}
_TEX_FUNCTIONS |= {f"a{f}": rf"\operatorname{{ar{f}}}" for f in ("sinh", "cosh", "tanh")}
_LABEL_PART = re.compile(r"_\{([^{}]*)\}|_([^\W_]+)|([A-Za-z]+)([0-9]*)|(.)", re.DOTALL)


@lru_cache(maxsize=1024)
def to_python(tree: Node) -> str:
    """Python syntax, with the functions and constants of the `math` module by their names."""
    if tree.kind == "constant" and tree.text == "e":
        return "exp(1)"
    if not tree.args:
        return tree.text
    if tree.kind == "call":
        return f"{tree.text}({', '.join(map(to_python, tree.args))})"
    sides = [
        f"({to_python(arg)})" if _needs_brackets(tree, side) else to_python(arg)
        for side, arg in enumerate(tree.args)
    ]
    if tree.kind == "neg":
        return f"-{sides[0]}"
    return {"+": " + ", "-": " - ", "^": "**"}.get(tree.kind, tree.kind).join(sides)


def to_text(tree: Node) -> str:
    """For a terminal or a message. It reads back as the same expression."""
    return to_python(tree).replace("**", "^").replace("log(", "ln(")


def to_tex(tree: Node, names: Mapping[str, str] | None = None) -> str:
    """TeX, with the given TeX in the place of each name or function in `names`.

    A name may be given a number, such as "-0.25": it gets the brackets and dots it needs.
    """
    return _tex(tree, names or {})


@lru_cache(maxsize=1024)
def label_tex(label: str) -> str:
    """TeX for a label typed as plain text: `c_k`, `x1`, `f(λ_k)`. No TeX in it survives."""
    parts = []
    label = re.sub(r" *([-+,]) *", r"\1", label)
    for braced, lowered, word, digits, other in _LABEL_PART.findall(label):
        if word in GREEK_WORDS:
            parts.append(f"\\{word} ")
        elif word:
            parts.append(word if len(word) <= 2 else rf"\mathrm{{{word}}}")
        elif other:
            parts.append(_character_tex(other))
        if lower := digits or braced or lowered:
            base = "" if word or (parts and not parts[-1].endswith("}")) else "{}"
            parts.append(f"{base}_{{{''.join(map(_character_tex, lower))}}}")
    return re.sub(r"(\\? )+$", "", "".join(parts))


def _character_tex(character: str) -> str:
    if character in _GREEK:
        return f"\\{_GREEK[character]} "
    if character.isascii() and (character.isalnum() or character in "()[]+-=,.'|/*<>"):
        return character
    if character.isalnum():
        return rf"\text{{{character}}}"
    return {"′": "'", "″": "''", "−": "-", "²": "^{2}"}.get(character, r"\ ")


def _needs_brackets(parent: Node, side: int) -> bool:
    child = parent.args[side]
    outer, inner = _BINDING[parent.kind], _BINDING.get(child.kind, 5)
    if parent.kind == "^":
        return inner <= outer
    if parent.kind == "neg":
        return inner < outer or child.kind == "neg"
    return inner < outer or (side == 1 and (inner == outer or child.kind == "neg"))


def _tex(tree: Node, names: Mapping[str, str]) -> str:
    if tree.kind == "number":
        return tree.text
    if tree.kind == "constant":
        return r"\pi" if tree.text == "pi" else "e"
    if tree.kind == "name":
        return names.get(tree.text) or label_tex(tree.text)
    parts = [_tex(arg, names) for arg in tree.args]
    if tree.kind == "call":
        return _call_tex(tree.text, ", ".join(parts), names)
    left, right = parts[0], parts[-1]
    is_sum = [arg.kind in ("+", "-") for arg in tree.args]
    match tree.kind:
        case "/":
            return rf"\frac{{{left}}}{{{right}}}"
        case "^":
            base = tree.args[0]
            plain = not base.args and not left.startswith("-") and "^" not in left
            return f"{_wrap(left, not plain)}^{{{right}}}"
        case "neg":
            return f"-{_wrap(left, is_sum[0] or left.startswith('-'))}"
        case "*":
            left, right = _wrap(left, is_sum[0]), _wrap(right, is_sum[1] or right.startswith("-"))
            is_word = left.startswith(r"\mathrm") or right.startswith(r"\mathrm")
            dotted = right[0].isdigit() or right.startswith(r"\frac") or is_word
            return rf"{left} \cdot {right}" if dotted else f"{left} {right}"
    bracketed = right.startswith("-") or (is_sum[1] and tree.kind == "-")
    return f"{left} {tree.kind} {_wrap(right, bracketed)}"


def _call_tex(function: str, inside: str, names: Mapping[str, str]) -> str:
    match function:
        case "sqrt":
            return rf"\sqrt{{{inside}}}"
        case "abs":
            return rf"\left|{inside}\right|"
        case "exp":
            return f"e^{{{inside}}}"
    if function in ("sin", "cos", "tan", "sinh", "cosh", "tanh"):
        return f"\\{function}{_wrap(inside, True)}"
    head = names.get(function) or _TEX_FUNCTIONS.get(function) or label_tex(function)
    return head + _wrap(inside, True)


def _wrap(tex: str, needed: bool) -> str:
    if not needed:
        return tex
    return rf"\left({tex}\right)" if r"\frac" in tex else f"({tex})"
