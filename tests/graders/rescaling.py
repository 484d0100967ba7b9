"""The same problem and the same work, in other units or from another origin."""

import re
from dataclasses import replace
from decimal import Decimal

_POINT = r"[abu]|x[m\d]?|[BGWRTP]\d"
_MARCHING = ("euler", "heun", "rk4")
_SIZES = {
    "armijo": {"fx|bound": 1},
    "wolfe": {"fx|bound|slope": 1},
    "newton-descent": {r"[gH]\d+|fx": 1},
    "conjugate-gradient": {r"[gd]\d|fx": 1, "step": -1},
    "newton-system": {r"[FJ]\d+": 1},
    "power": {r"y\d|eigenvalue": 1},
    **{method: {r"[xgd]\d": 1, "fx": 2} for method in ("dfp", "bfgs")},
    **{method: {"[^t].*": 1} for method in _MARCHING},
    **{method: {".*": 1} for method in ("fixed-point", "steffensen", "aitken")},
}
"""The power of the factor by which each column grows, where that is not the usual one."""


def scaled(definition, table, power):
    """With f times a power of ten."""
    method, factor = definition["method"], f"1e{power}"
    is_squared = definition.get("goal") == "root" and (
        "f1" in table.columns or method == "bounding-phase"
    )
    sizes = _SIZES.get(method, {"step": -1, r"d?2?f.*|g\d|bound": 1 + is_squared})

    def change(column, value):
        return value.scaleb(power * sum(n for key, n in sizes.items() if re.fullmatch(key, column)))

    return definition | _scaled_keys(definition, factor), _rewritten(table, change)


def _scaled_keys(definition, factor):
    def times(value):
        return _mapped(lambda each: f"{factor}*({each})", value)

    def stretched(formula, names):
        return times(_substituted(formula, names, f"({{}}/{factor})"))

    def stop(holder, *rules):
        own = holder.get("stop", {})
        return {"stop": own | {key: times(own[key]) for key in rules if key in own}} if own else {}

    method = definition["method"]
    # These have no f of their own size, or start from the unit matrix. So their x is scaled too.
    if method in _MARCHING:
        return {"f": stretched(definition["f"], ["y"]), "y0": times(definition["y0"])}
    if "g" in definition or method in ("dfp", "bfgs"):
        keys = {"x0": times(definition["x0"])} | stop(definition, "step", "residual")
        if "g" in definition:
            return keys | {"g": stretched(definition["g"], ["x"])}
        return keys | {"f": times(stretched(definition["f"], definition["variables"]))}
    grown = definition.keys() & {"f", "lipschitz", "equations", "A", "b"}
    keys = {key: times(definition[key]) for key in grown} | stop(definition, "residual")
    if search := definition.get("search"):
        ends = _mapped(lambda end: f"{end}/{factor}", search.get("interval", []))
        is_line = method == "line-search"
        keys["search"] = search | (stop(search, "residual") if is_line else {"interval": ends})
    return keys


def shifted(definition, table, shift):
    """A line search keeps its t, while its point and its function move."""
    method, keys = definition["method"], {}
    variables = definition.get("variables", ["x"])
    for key in definition.keys() & {"f", "g", "equations"}:
        formulas = _substituted(definition[key], variables, f"({{}} - {shift})")
        keys[key] = f"{formulas} + {shift}" if key == "g" else formulas
    starts = {"t0", "y0"} if method in _MARCHING else {"interval", "points", "x0", "x1", "simplex"}
    for key in definition.keys() & starts:
        keys[key] = _mapped(lambda x: f"{x} + {shift}", definition[key])
    if "A" in definition:
        rows = zip(definition["A"], definition["b"], strict=True)
        keys["b"] = [right + shift * sum(row) for row, right in rows]
    if method == "line-search":
        return definition | keys, table
    points = ".*" if "g" in definition else "t|y|predictor" if method in _MARCHING else _POINT
    moved = _rewritten(table, lambda column, x: x + shift * bool(re.fullmatch(points, column)))
    return definition | keys, moved


def _rewritten(table, change):
    def new(column, text):
        return text if column in ("kind", "kept") else f"{change(column, Decimal(text)):f}"

    return replace(table, rows=[{c: new(c, text) for c, text in row.items()} for row in table.rows])


def _mapped(change, value):
    return [_mapped(change, each) for each in value] if isinstance(value, list) else change(value)


def _substituted(formulas, names, template):
    pattern = rf"\b({'|'.join(names)})\b"
    return _mapped(lambda f: re.sub(pattern, lambda name: template.format(name[0]), f), formulas)
