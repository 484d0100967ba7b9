"""A simulated student's work, set out in the columns that books, notes and programs use.

A layout is a line of `title @ source` entries. A source is a column's key, perhaps of the next
or the previous row (`x+1`), a row number (`#0`, `#1`), or one of the extra columns below. Beside
`x+1` the last point needs no row of its own. Beside `[x]+1` it keeps one.
"""

import csv
import io
import re
from dataclasses import dataclass
from decimal import Decimal

from tests.students.task import Task

GOLDEN = {
    "method": "golden",
    "f": "x**2 - 3*log(x + 2)",
    "interval": [-1, 2],
    "stop": {"iterations": 5},
}
MAXIMUM = GOLDEN | {"goal": "maximize", "f": "3*sin(x) - x**2/7", "interval": [0, 3]}
DICHOTOMOUS = GOLDEN | {"method": "dichotomous", "epsilon": 0.05}
HALVING = GOLDEN | {"method": "interval-halving"}
ROOT = {"goal": "root", "f": "x**3 + 2*x**2 - 7", "stop": {"iterations": 5}}
BISECTION = ROOT | {"method": "bisection", "interval": [1, 2]}
FALSE_POSITION = ROOT | {"method": "false-position", "interval": [1, 3]}
NEWTON = ROOT | {"method": "newton", "x0": 4, "stop": {"iterations": 4}}
SECANT = ROOT | {"method": "secant", "x0": 4, "x1": 3, "stop": {"iterations": 4}}
SLOPE = {"goal": "minimize", "f": "x**4/4 + 2*x**3/3 - 7*x"}
FIXED_POINT = {"method": "fixed-point", "g": "cos(x)", "x0": 0.3, "stop": {"iterations": 6}}
QUADRATIC = {
    "method": "quadratic",
    "f": "exp(x) - 5*x",
    "points": [0, 1, 3],
    "stop": {"iterations": 4},
}
DESCENT = {
    "method": "steepest-descent",
    "f": "2*x1**2 + x1*x2 + 3*x2**2 - 4*x1",
    "variables": ["x1", "x2"],
    "x0": [3, 2],
    "stop": {"iterations": 3},
}

_BY_PROBLEM = [
    (GOLDEN, {
        "bazaraa": "Iteration k @ #1; a_k @ a; b_k @ b; λ_k @ x1; μ_k @ x2; θ(λ_k) @ f1;"
        " θ(μ_k) @ f2",
        "chong-zak": "Iteration k @ #1; a_k @ x1; b_k @ x2; f(a_k) @ f1; f(b_k) @ f2;"
        " New uncertainty interval @ [a,b]+1",
        "chong-zak-plain": "k @ #1; a @ x1; b @ x2; f(a) @ f1; f(b) @ f2; range @ [a,b]+1",
        "mathews-fink": "k @ #0; a_k @ a; c_k @ x1; d_k @ x2; b_k @ b; f(c_k) @ f1; f(d_k) @ f2",
        "antoniou-lu": "k @ #1; x_{L,k} @ a; x_{U,k} @ b; x_{a,k} @ x1; x_{b,k} @ x2;"
        " f_{a,k} @ f1; f_{b,k} @ f2; I_k @ width",
        "heath": "x_1 @ x1; f_1 @ f1; x_2 @ x2; f_2 @ f2",
        "kaw": "Iteration @ #1; x_l @ a; x_u @ b; x_1 @ x2; x_2 @ x1; f(x_1) @ f2; f(x_2) @ f1;"
        " ε @ width",
        "mirrored": "k @ #1; a @ a; b @ b; x1 @ x2; x2 @ x1; f1 @ f2; f2 @ f1",
        "four-points": "n @ #1; x1 @ a; x2 @ x1; x3 @ x2; x4 @ b; f(x2) @ f1; f(x3) @ f2",
        "from-zero": "it @ #0; x0 @ a; x1 @ x1; x2 @ x2; x3 @ b; f1 @ f1; f2 @ f2",
        "after-the-cut": "k @ #1; x1 @ x1; x2 @ x2; f1 @ f1; f2 @ f2; a @ a+1; b @ b+1",
        "after-the-cut-first": "k @ #1; a @ a+1; b @ b+1; x1 @ x1; x2 @ x2; f1 @ f1; f2 @ f2",
        "both-intervals": "k @ #1; [a, b] @ [a,b]; x1 @ x1; x2 @ x2; f(x1) @ f1; f(x2) @ f2;"
        " new interval @ [a,b]+1",
        "interval-before": "Iteration @ #0; x_1 @ x1; x_2 @ x2; f(x_1) @ f1; f(x_2) @ f2;"
        " Interval @ [a,b]",
        "polish": "it. @ #1; $a$ @ a; $b$ @ b; $x_1$ @ x1; $x_2$ @ x2; $f(x_1)$ @ f1;"
        " $f(x_2)$ @ f2; decyzja @ word",
        "russian": "№ @ #0; a @ a; b @ b; y @ x1; z @ x2; f(y) @ f1; f(z) @ f2; |b-a| @ width",
        "ys": "N @ #1; a @ a; b @ b; b-a @ width; x1 @ x1; x2 @ x2; y1 @ f1; y2 @ f2",
        "chinese": "迭代次数 @ #1; 左端点 @ a; 右端点 @ b; 试探点1 @ x1;"
        " 试探点2 @ x2; 函数值1 @ f1; 函数值2 @ f2",
        "words": "step @ #1; lower @ a; upper @ b; left point @ x1; right point @ x2;"
        " f(left point) @ f1; f(right point) @ f2",
        "left-right": "i @ #0; lo @ a; hi @ b; left @ x1; right @ x2; f_left @ f1; f_right @ f2",
        "arora": "No. @ #1; α_l @ a; α_a @ x1; α_b @ x2; α_u @ b; f(α_a) @ f1; f(α_b) @ f2;"
        " I @ width",
        "u-v": "k @ #0; a @ a; u @ x1; v @ x2; b @ b; F(u) @ f1; F(v) @ f2",
        "deb": "k @ #1; a_w @ a; b_w @ b; L_w @ width; w1 @ x1; w2 @ x2; f(w1) @ f1; f(w2) @ f2",
        "points-by-turn": "k @ #1; a @ a; b @ b; x @ x1; f(x) @ f1; x @ x2; f(x) @ f2",
        "pandas": " @ #0; iter @ #1; a @ a; b @ b; c @ x1; d @ x2; fc @ f1; fd @ f2;"
        " length @ width",
        "untitled": " @ a;  @ b;  @ x1;  @ x2;  @ f1;  @ f2",
        "untitled-in-line": " @ #1;  @ a;  @ x1;  @ x2;  @ b;  @ f1;  @ f2;  @ width",
    }),
    (MAXIMUM, {
        "chapra-golden": "i @ #1; x_l @ a; f(x_l) @ f(a); x_2 @ x1; f(x_2) @ f1; x_1 @ x2;"
        " f(x_1) @ f2; x_u @ b; f(x_u) @ f(b); d @ reach",
    }),
    (DICHOTOMOUS, {
        "taha": "x_L @ a; x_R @ b; x_1 @ x1; x_2 @ x2; f(x_1) @ f1; f(x_2) @ f2",
        "with-middle": "k @ #1; a @ a; b @ b; (a+b)/2 @ middle; x1 @ x1; x2 @ x2; f(x1) @ f1;"
        " f(x2) @ f2",
    }),
    (HALVING, {
        "rao-halving": "i @ #1; a @ a; b @ b; L_0 @ width; x_1 @ x1; x_0 @ xm; x_2 @ x2;"
        " f_1 @ f1; f_0 @ fm; f_2 @ f2",
    }),
    (BISECTION, {
        "burden-faires": "n @ #1; a_n @ a; b_n @ b; p_n @ x; f(p_n) @ fx",
        "pasted": "n @ #1; a n @ a; b n @ b; Pn @ x; f (Pn) @ fx",
        "chapra-bisection": "Iteration @ #1; x_l @ a; x_u @ b; x_r @ x; ε_a (%) @ percent",
        "mathews-bisection": "k @ #0; Left endpoint, a_k @ a; Midpoint, c_k @ x;"
        " Right endpoint, b_k @ b; Function value, f(c_k) @ fx",
        "atkinson": "n @ #1; a @ a; b @ b; c @ x; b − c @ half; f(c) @ fx",
        "gerald": "Iteration @ #1; X1 @ a; X2 @ b; X3 @ x; F(X3) @ fx; Maximum error @ half",
        "calculator": "n @ #1; a @ a; f(a) @ f(a); b @ b; f(b) @ f(b); c=(a+b)/2 @ x; f(c) @ fx;"
        " Update @ word",
        "spanish": "It @ #1; Xi @ a; Xu @ b; Xr @ x; f(Xi) @ f(a); f(Xr) @ fx;"
        " f(Xi)*f(Xr) @ product",
        "spanish-s": "Iteración @ #0; xi @ a; xs @ b; xm @ x; f(xm) @ fx; Error @ half",
        "indonesian": "Iterasi @ #1; a @ a; b @ b; x @ x; f(x) @ fx; f(a) @ f(a);"
        " Keterangan @ word",
        "munir": "r @ #0; a @ a; c @ x; b @ b; f(a) @ f(a); f(c) @ fx; f(b) @ f(b);"
        " Selang baru @ word; Lebarnya @ half",
        "german": "Schritt @ #1; untere Grenze @ a; obere Grenze @ b; Mitte @ x;"
        " Funktionswert @ fx",
        "kiusalaas": "x @ x; f(x) @ fx; Interval @ [a,b]+1",
        "cheney": "n @ #0; c_n @ x; f(c_n) @ fx; Error @ half",
        "numbered-points": "Step @ #1; x0 @ a; x1 @ b; x2 @ x; f(x2) @ fx",
        "bisection-after": "k @ #1; a @ a+1; b @ b+1; x @ x; fx @ fx",
        "next-x": "n @ #0; a_n @ a; b_n @ b; x_{n+1} @ x; f(x_{n+1}) @ fx",
        "signs": "i @ #0; a_i @ a; f(a_i) @ sign(a); c_i @ x; f(c_i) @ sign(x); b_i @ b;"
        " f(b_i) @ sign(b)",
        "bisection-untitled": " @ #0;  @ a;  @ f(a);  @ b;  @ f(b);  @ x;  @ fx",
    }),
    (BISECTION | SLOPE, {
        "bazaraa-bisection": "Iteration k @ #1; a_k @ a; b_k @ b; λ_k @ x; θ′(λ_k) @ dfx",
        "deb-bisection": "k @ #1; x1 @ a; x2 @ b; z @ x; f'(z) @ dfx",
        "with-f": "k @ #1; a @ a; b @ b; m @ x; f(m) @ f(x); df/dx @ dfx",
        "slope-as-g": "k @ #1; a @ a; b @ b; c @ x; g(c) @ dfx",
    }),
    (FALSE_POSITION, {
        "mathews-false": "k @ #0; a_k @ a; c_k @ x; b_k @ b; f(c_k) @ fx",
        "chords": "n @ #1; x_0 @ a; f(x_0) @ f(a); x_1 @ b; f(x_1) @ f(b); x_2 @ x; f(x_2) @ fx",
    }),
    (NEWTON, {
        "points-only": "n @ #0; p_n @ x",
        "chapra-newton": "i @ #0; x_i @ x; ε_t (%) @ percent",
        "stewart": "n @ #1; x_n @ x; f(x_n) @ fx; f′(x_n) @ dfx; f(x_n)/f′(x_n) @ quotient;"
        " x_n − f(x_n)/f′(x_n) @ x+1",
        "heath-newton": "k @ #0; x_k @ x; f(x_k) @ fx; f'(x_k) @ dfx; h_k @ move",
        "old-new": "iter @ #1; x_old @ x; f(x_old) @ fx; f'(x_old) @ dfx; x_new @ x+1; err @ move",
        "x0-x1": "n @ #1; x0 @ x; f(x0) @ fx; f'(x0) @ dfx; x1 @ x+1; Update @ word",
        "start-left-out": "Iter @ #1; xi @ x+1; f(xi) @ fx+1; ea @ percent",
        "kaw-newton": "i @ #1; x_{i-1} @ x; x_i @ x+1; f(x_i) @ fx+1",
        "theta": "$k$ @ #0; $\\theta_k$ @ x; $\\lvert\\delta_k\\rvert$ @ move",
        "dash": "i @ #0; xi @ x; f(xi) @ fx; fDash(xi) @ dfx; error @ percent",
        "superscript": "k @ #0; x^{(k)} @ x; f(x^{(k)}) @ fx; f^\\prime(x^{(k)}) @ dfx",
        "named": "k @ #0; Time, p_k @ x; p_{k+1} − p_k @ move; Height, f(p_k) @ fx",
    }),
    (NEWTON | SLOPE, {
        "bazaraa-newton": "Iteration k @ #1; λ_k @ x; θ′(λ_k) @ dfx; θ″(λ_k) @ d2fx; λ_{k+1} @ x+1",
        "chapra-optimum": "i @ #0; x @ x; f(x) @ f(x); f'(x) @ dfx; f''(x) @ d2fx",
        "gradient": "k @ #0; x_k @ x; g_k @ dfx; H_k @ d2fx",
    }),
    (SECANT, {
        "secant-list": "n @ #0; x_n @ x; f(x_n) @ fx; x_n − x_{n−1} @ move",
        "secant-three": "i @ #1; x_{i-1} @ x; x_i @ x+1; f(x_{i-1}) @ fx; f(x_i) @ fx+1;"
        " x_{i+1} @ x+2",
        "secant-012": "n @ #1; x0 @ x; f(x0) @ fx; x1 @ x+1; f(x1) @ fx+1; x2 @ x+2; f(x2) @ fx+2",
        "secant-abc": "xa @ x; xb @ x+1; xc @ x+2; tramo @ move",
        "starts-left-out": "Iteration @ #1; x2 @ x+2; f(x2) @ fx+2",
    }),
    (FIXED_POINT, {
        "with-g": "n @ #0; x_n @ x; g(x_n) @ [x]+1; |x_{n+1} - x_n| @ move",
        "fixed-next": "i @ #1; x_i @ x; x_{i+1} @ x+1; Error @ percent",
    }),
    (QUADRATIC, {
        "chapra-parabola": "i @ #1; x_0 @ x1; f(x_0) @ f1; x_1 @ x2; f(x_1) @ f2; x_2 @ x3;"
        " f(x_2) @ f3; x_3 @ x; f(x_3) @ fx",
        "rao-parabola": "k @ #1; A @ x1; B @ x2; C @ x3; f_A @ f1; f_B @ f2; f_C @ f3; λ* @ x;"
        " f(λ*) @ fx",
        "powell": "k @ #1; x1 @ x1; x2 @ x2; x3 @ x3; f1 @ f1; f2 @ f2; f3 @ f3; x̄ @ x; f(x̄) @ fx",
    }),
    (DESCENT, {
        "vectors": "k @ #1; x_k @ [x1,x2]; f(x_k) @ fx; ∇f(x_k) @ [g1,g2]; λ_k @ step",
        "steps": "Step @ #0; x1 @ x1; x2 @ x2; g1 @ g1; g2 @ g2; step_k @ step; f @ fx",
        "x-y": "i @ #0; x @ x1; y @ x2; ∂f/∂x @ g1; ∂f/∂y @ g2; α @ step; f(x, y) @ fx",
    }),
]  # fmt: skip


@dataclass(frozen=True)
class Book:
    problem: dict
    layout: str

    def set_out(self, table):
        """The table's lines in this layout, and the cells of the trace that they show."""
        entries = [entry.split("@") for entry in self.layout.split(";")]
        sources = [source.strip() for _, source in entries]
        shifts = [int(source[-1]) for source in sources if re.fullmatch(r"x\+\d", source)]
        shown, lines = {}, []
        for row in range(1, len(table.rows) + 1 - max(shifts, default=0)):
            lines.append([self._text(table, row, source, shown) for source in sources])
        titles = [title.strip() for title, _ in entries]
        return [titles] * any(titles) + lines, shown

    def _text(self, table, row, source, shown):
        if source[0] == "#":
            return str(row - 1 + int(source[1]))
        name, _, shift = source.partition("+")
        keys = name.strip("[]").split(",")
        if not set(keys) <= set(table.columns):
            return self._extra(table, row, source)
        row += int(shift or 0)
        cells = table.rows[row - 1] if row <= len(table.rows) else self.closing(table)
        texts = [cells.get(key, "") for key in keys]
        if row <= len(table.rows):
            shown |= {(row, key): Decimal(cells[key]) for key in keys if key in cells}
        return f"[{', '.join(texts)}]" if len(keys) > 1 and all(texts) else texts[0]

    def closing(self, table):
        """The interval after the last cut, if the layout shows it."""
        if not re.search(r"(a|b|b\])\+1\s*(;|$)", self.layout):
            return {}
        last = table.rows[-1]
        keeps_left = table.result < float(
            last.get("x") or (float(last["a"]) + float(last["b"])) / 2
        )
        if keeps_left:
            return {"a": last["a"], "b": last.get("x") or last["x2"]}
        return {"a": last.get("x") or last["x1"], "b": last["b"]}

    def _extra(self, table, row, source):
        v = {key: float(text) for key, text in table.rows[row - 1].items()}
        before = float(table.rows[row - 2].get("x", 0)) if row > 1 else None
        f = Task(self.problem).f
        if source == "word":
            return "keep left" if row % 2 else "keep right"
        if source.startswith("sign"):
            return "+" if f(v[source[5]]) > 0 else "−"
        values = {
            "width": lambda: v["b"] - v["a"],
            "half": lambda: (v["b"] - v["a"]) / 2,
            "middle": lambda: (v["a"] + v["b"]) / 2,
            "reach": lambda: 0.618034 * (v["b"] - v["a"]),
            "product": lambda: f(v["a"]) * f(v["x"]),
            "quotient": lambda: v["fx"] / v["dfx"],
            "move": lambda: v["x"] - before,
            "percent": lambda: abs(100 - 100 * before / v["x"]),
        }
        try:
            return f"{values[source]() if source in values else f(v[source[2]]):.4f}"
        except (TypeError, KeyError, ArithmeticError, ValueError):
            return ""


BOOKS = {
    name: Book(problem, layout)
    for problem, layouts in _BY_PROBLEM
    for name, layout in layouts.items()
}


def as_csv(lines, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(lines)
    return text.getvalue()
