"""The ways in which a MATLAB program may be run, the likeliest first."""

import ast
import keyword
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ...binding import Binding, Expected, readings
from ...failure import Failure
from ...python.entry import mentions
from ...statements import Statement
from .rewriting import arguments, number
from .units import Unit, masked, units_of

_MOST = 8


@dataclass(frozen=True)
class Plan:
    entry: Unit
    units: list[Unit]
    """The entry, and all that it calls."""
    sources: list[int | str]
    """For each parameter, as a Binding names it."""
    is_named: bool


def plans(job: dict[str, Any], expected: Expected) -> list[Plan]:
    files = sorted(job["files"], key=lambda file: file["name"] not in job["mains"])
    units = [unit for file in files for unit in units_of(file["name"], "\n".join(file["cells"]))]
    functions = [unit for unit in units if unit.parameters is not None]
    scripts = [unit for unit in units if unit.parameters is None and unit.file in job["mains"]]
    named = [u for u in functions if u.name == job["function"] and len(u.parameters or ()) != 1]
    iterating = [unit for unit in functions if any(each.repeats for each in _reached(unit, units))]
    candidates = named or iterating or functions[: not scripts]
    meant = {unit for unit in candidates if mentions(unit.name, job["keywords"])}
    candidates.sort(key=lambda unit: (unit not in meant, len(unit.parameters or ()) < 2))
    found = []
    for unit in candidates:
        is_named = len(candidates) == 1 or unit in meant
        for sources in list(_ways(unit, units, expected))[: 4 if unit is candidates[0] else 2]:
            found.append(Plan(unit, _reached(unit, units), sources, is_named))
    found[_MOST:] = [Plan(unit, _reached(unit, units), [], True) for unit in scripts[:_MOST]]
    if not found and candidates:
        first = candidates[0]
        raise Failure("signature", f"{first.name}({', '.join(first.parameters or ())})")
    if not found:
        raise Failure("no-function")
    return found


def _reached(entry: Unit, units: list[Unit]) -> list[Unit]:
    """A function of the caller's own file hides another of its name."""
    found = [entry]
    for unit in found:
        for other in sorted(units, key=lambda each: each.file != unit.file):
            is_own_script = other.parameters is None and other.file == unit.file
            is_variable = other.name in (unit.parameters or ()) or is_own_script
            is_new = all(other.name != each.name or each.parameters is None for each in found)
            if other.name in unit.words and not is_variable and is_new and other not in found:
                found.append(other)
    return found


def _ways(unit: Unit, units: list[Unit], expected: Expected) -> Iterator[list[int | str]]:
    """The parameters are read as a Python function's would be, from a stub that has their uses."""
    names = [name for name in unit.parameters or () if name != "varargin"]
    safe = [
        f"{n}_" if keyword.iskeyword(n) else n if n.isidentifier() else f"_{k}"
        for k, n in enumerate(names)
    ]
    code = masked(unit.code)
    # Brackets after a name may as well hold an index.
    uses = r"(?<![\w.]){0} *\( *(?![\d:]|end\b|[ijkn] *[-+,)])|feval *\( *{0}\b"
    pairs = zip(names, safe, strict=True)
    calls = [f"{s}(0)" for n, s in pairs if re.search(uses.format(re.escape(n)), code)]
    try:
        stub = ast.parse(f"def entry({', '.join(safe)}): [{', '.join(calls)}]").body[0]
    except SyntaxError:
        return
    assert isinstance(stub, ast.FunctionDef)
    written = {
        name: caller.code[start:end]
        for other in reversed(units)
        for name, (caller, start, end) in arguments(other, unit)
    }
    example = {
        n: text
        for n, text in written.items()
        if number(text) is not None or text[:1] in "'\"" or text in ("true", "false")
    }
    if "nargin" in unit.words or re.search(r"\([^)\n]*=", code.strip().partition("\n")[0]):
        example = dict.fromkeys(names, "") | example
    bindings: list[Binding] = readings(stub, [Statement(stub, "")], "entry", expected, example)
    for binding in bindings:
        sources = [binding.parameters[name] for name in safe]
        # What the function has defaults for is left out, where it comes last.
        while sources and sources[-1] == "=":
            sources.pop()
        if "varargin" in (unit.parameters or ()):
            sources += expected.arguments[len(sources) :]
        yield ["=[]" if source == "=" else source for source in sources]
