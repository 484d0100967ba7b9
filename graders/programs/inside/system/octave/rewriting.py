"""Putting the exercise's functions and numbers where MATLAB code has its own written in."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from ...binding import Expected, order_of
from ...inputs.formulas import Ours
from ...inputs.numbers import Site, tell
from ...inputs.written import number_in
from .own_functions import OwnFunctions
from .units import Span, Unit, as_python, assignments_in, expression_end, masked

_BOUND = re.compile(
    r"[<>]=? *([\d.]+(?:[eE]-?\d+|\^\(?-\d+\)?)?)(?= *(?:[)&|,;\n]|$))"
    r"|\bfor\b[^\n:]*: *(\d+) *[)\n,;]"
)
_RENAMED = "subs|diff|vpa|double|eval|char|inline|str2func|matlabFunction|function_handle|vectorize"
SOLVERS = ("fzero", "fminbnd", "fminsearch", "fminunc", "fsolve")
_STOOD_IN = re.compile(rf"(?<![\w.])({_RENAMED}|{'|'.join(SOLVERS)})(?= *\()")
_BARE_INPUT = re.compile(r"(?m)(?:^|(?<=[;,]))[ \t]*input *\([^\n;]*\)(?=[ \t]*(;|$))")


class Rewritten:
    """`itergrade_given` gives a value as a Binding names it, and `itergrade_own` a function."""

    def __init__(
        self,
        units: Sequence[Unit],
        expected: Expected,
        own: dict[str, Any],
        ours: Ours,
        roles: Collection[str],
        taken: Collection[int | str],
    ) -> None:
        self._units, self._expected = units, expected
        self._new: dict[Span, str] = {}
        self._assignments = [each for unit in units for each in assignments_in(unit)]
        self.files: dict[str, str] = {}
        """The source of each function or script, by name."""
        self.foreign: list[str] = []
        """The student's functions that were replaced, if they were not the exercise's."""
        self.sources: list[int | str] = []
        if not {*expected.orders} <= {*taken}:
            found = OwnFunctions(units, self._assignments, expected, ours, taken)
            self._new, self.files, self.sources = found.edits, found.files, found.used
            self.foreign = list(found.sources) * found.is_foreign
        self.sources += self._replace_numbers(roles, own)
        for unit in units:
            # A script may share its name with one of its functions.
            is_main = unit is units[0] and unit.parameters is None
            self.files.setdefault("itergrade_main" if is_main else unit.name, self._code(unit))

    def _code(self, unit: Unit) -> str:
        code = unit.code
        for start, end in sorted((span[1:] for span in self._new if span[0] is unit), reverse=True):
            continued = " ...\n" * code.count("\n", start, end)
            code = code[:start] + self._new[unit, start, end] + continued + code[end:]
        code = _with_strings_joined(re.sub(r"(?m)^[ \t]*\w+\.Properties\..*", "", code))
        own = {each.name for each in self._assignments} | {each.name for each in self._units}
        own |= {*(unit.parameters or ())}
        edits = [*_STOOD_IN.finditer(masked(code)), *_BARE_INPUT.finditer(masked(code))]
        for found in sorted(edits, key=lambda each: -each.start()):
            name, new = found[0], "pause"
            if name == "eval" and re.match(r" *\( *itergrade_stand_in\('subs", code[found.end() :]):
                name = "double"
            if name in own or (name == "eval" and not self._evaluates_function(code, found.end())):
                continue
            if name.isidentifier():
                new = f"itergrade_stand_in('{name}', " + ("x, " if name == "eval" else "")
            end = code.index("(", found.end()) + 1 if name.isidentifier() else found.end()
            code = code[: found.start()] + new + code[end:]
        return code

    def _evaluates_function(self, code: str, start: int) -> bool:
        """Whether this `eval` is of a formula in x, given as text."""
        name = re.match(r" *\( *(\w+) *\)", code[start:])
        return bool(name and order_of(name[1]) is not None and re.search(r"\bx *=", code))

    def _replace_numbers(self, roles: Collection[str], own: dict[str, Any]) -> list[str]:
        sites: dict[Site, Span] = {}
        for name, text, span in self._assignments:
            if span in self._new:
                continue
            if typed := re.match(r"input *\( *(['\"])(.*?)\1[^)]*\)", text):
                sites[Site(name, None, typed[2])] = (span[0], span[1], span[1] + typed.end())
            elif re.match(r"(\w+ *\()?input *\(", text):
                sites[Site(name, None, text)] = span
            elif (value := number(text)) is not None:
                sites[Site(name, value)] = span
        for unit in self._units:
            for other in self._units:
                for name, span in arguments(unit, other):
                    if (value := number(unit.code[span[1] : span[2]])) is not None:
                        sites[Site(name, value)] = span
            for found in _BOUND.finditer(masked(unit.code)):
                text = found[1] or found[2]
                span = (unit, *found.span(1 if found[1] else 2))
                spans = (each[1:] for each in self._new if each[0] is unit)
                is_free = not any(start <= span[1] < end for start, end in spans)
                if is_free and (value := number(text)) is not None:
                    sites[Site("", value, bounds="count" if text.isdigit() else "tolerance")] = span
        told = tell(list(sites), roles, self._expected, own)
        for site, source in told.items():
            unit, start, end = sites[site]
            is_row = unit.code[start] == "[" and not re.search(r";|'$", unit.code[start:end])
            new = f"itergrade_given('{source}')" + ".'" * (is_row and source != "interval")
            self._new[unit, start, end] = source[1:] if source.startswith("=") else new
        return list(told.values())


def _with_strings_joined(code: str) -> str:
    """MATLAB adds a number to a string by joining them, and Octave by adding to each letter."""
    for found in reversed(list(re.finditer(r'\b(?:disp|fprintf) *\((?= *" *" *\+)', masked(code)))):
        start, bare = found.end(), masked(code)
        end, depth, letters = expression_end(bare, start), 0, []
        for position in range(start, end):
            depth += (bare[position] in "([{") - (bare[position] in ")]}")
            letters.append("," if bare[position] == "+" and not depth else code[position])
        code = f"{code[:start]}itergrade_join({''.join(letters)}){code[end:]}"
    return code


def number(text: str) -> float | list[float] | None:
    """The value of plain arithmetic, or of a vector of it."""
    return number_in(as_python(text))


def arguments(unit: Unit, function: Unit) -> Iterator[tuple[str, Span]]:
    """Those of the first call that `unit` makes of another function, by parameter."""
    code = masked(unit.code)
    call = re.search(rf"(?<![\w.]){re.escape(function.name)} *\(", code)
    if call and unit is not function and function.parameters:
        start = call.end()
        for name in function.parameters:
            end = expression_end(code, start)
            yield name, (unit, start + len(code[start:end]) - len(code[start:end].lstrip()), end)
            if code[end : end + 1] != ",":
                return
            start = end + 1
