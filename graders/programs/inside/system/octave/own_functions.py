"""Finding the formulas of a MATLAB program, and what to write in their place."""

import re
from collections.abc import Collection, Sequence

from ...binding import Expected, order_of
from ...inputs.formulas import Ours, sources_of
from ...inputs.written import source_of, variables_in
from .units import HEAD, Assignment, Span, Unit, as_python, masked

_CONVERTING = re.compile(
    r"(?:inline|str2func|matlabFunction|function_handle|vectorize|str2sym|sym) *\("
)
_HANDLE = re.compile(r"@ *\(([^)]*)\)(.*)|inline *\( *(?:'([^']*)'|\"([^\"]*)\")")


class OwnFunctions:
    """`taken` are the functions that come in as arguments, so that the others alone are sought."""

    def __init__(
        self,
        units: Sequence[Unit],
        assignments: Sequence[Assignment],
        expected: Expected,
        ours: Ours,
        taken: Collection[int | str],
    ) -> None:
        self._expected = expected
        code = "\n".join(HEAD.sub("", unit.code, 1) for unit in units)
        self._called = {a or b for a, b in re.findall(r"(?:subs|feval) *\( *(\w+)|(\w+) *\(", code)}
        self._symbols = set(re.findall(r"\w+", " ".join(re.findall(r"\bsyms\b(.*)", code))))
        self._written: dict[str, list[Assignment]] = {}
        converted = self._gather(assignments)
        local = self._local(units)
        bodies = {name: _body(each[0].text) for name, each in self._written.items()}
        bodies |= dict.fromkeys(local, "")
        bodies |= {a.unit.name: a.text for a in assignments if a.unit in local.values()}
        sources = {name: source_of(as_python(text), ours) for name, text in bodies.items()}
        known = {name: source for name, source in sources.items() if source is not None}
        repeated = {
            each: source
            for each in assignments
            if each.unit not in local.values() and each.name not in self._written
            if (source := source_of(as_python(each.text), ours)) is not None
        }
        self.sources: dict[str, int | str] = {}
        """For each of the student's functions that is replaced."""
        if taken:
            # The program has a parameter for f, and a derivative of its own.
            shift = min(each for each in (*taken, 2) if isinstance(each, int))
            orders = {name: k + shift for name in bodies if (k := order_of(name))}
            self.sources = {name: k for name, k in orders.items() if k not in taken}
        elif known or not repeated:
            called = self._called | {*self._written}
            self.sources = sources_of(list(bodies), known, called, expected)
        self.is_foreign = not known
        self.edits = {span: name for span, name in converted.items() if name in self.sources}
        self.files: dict[str, str] = {}
        self.used = [*self.sources.values(), *repeated.values()]
        for name, source in self.sources.items():
            if name in local:
                self._replace_local(local[name], source)
            for each in self._written.get(name, ()):
                own = each.text if _HANDLE.match(each.text) else "[]"
                self.edits[each.span] = f"itergrade_own('{name}', '{source}', {own})"
        for each, source in repeated.items():
            (variable,) = variables_in(as_python(each.text))
            self.edits[each.span] = f"itergrade_given('{source}')({variable})"

    def _gather(self, assignments: Sequence[Assignment]) -> dict[Span, str]:
        """Gives the places at which text or symbols are only turned into a function."""
        converted = {}
        earlier: dict[str, Assignment] = {}
        for each in assignments:
            words = re.findall(r"(?<!@\()\b\w+", masked(each.text))
            inner = [earlier[word] for word in words if word in earlier]
            if _CONVERTING.match(each.text) and inner and "diff" not in each.text:
                converted[each.span] = inner[0].name
                self._written.setdefault(inner[0].name, inner[:1])
            elif self._is_formula(each):
                self._written.setdefault(each.name, []).append(each)
            is_text = each.text.startswith(("input", "'", '"', "@"))
            is_formula = is_text or _words(each) & self._symbols
            if is_formula and each.name not in self._symbols and "diff" not in each.text:
                earlier.setdefault(each.name, each)
        return converted

    def _is_formula(self, assignment: Assignment) -> bool:
        """One that is worked out from another stays the student's own."""
        name, text, words = assignment.name, assignment.text, _words(assignment)
        if handle := re.match(r"@ *\(([^)]*)\)", text):
            own = set(re.findall(r"\w+", handle[1]))
            is_derived = (words - own - {name}) & self._written.keys()
            return len(own) in (1, self._expected.dimension) and not is_derived
        if words & {*self._written, "diff", "subs"}:
            return False
        is_function = order_of(name) is not None or name in self._called
        is_written = "input" in words or text[:1] in "'\"" or bool(words & self._symbols)
        return text.startswith("inline") or (is_function and is_written)

    def _local(self, units: Sequence[Unit]) -> dict[str, Unit]:
        counts = (1, self._expected.dimension)
        plain = [u for u in units if len(u.parameters or ()) in counts and u.outputs == 1]
        plain = [u for u in plain if not u.loops or order_of(u.name) is not None]
        names = {unit.name for unit in plain} | self._written.keys()
        calls = {unit: set(re.findall(r"(\w+) *\(", HEAD.sub("", unit.code, 1))) for unit in plain}
        return {unit.name: unit for unit in plain if not calls[unit] & names}

    def _replace_local(self, unit: Unit, source: int | str) -> None:
        head, name = HEAD.match(unit.code), unit.name
        assert head
        self.files[f"own_{name}"] = f"{unit.code[: head.start(2)]}own_{unit.code[head.start(2) :]}"
        body = f"y = itergrade_own('{name}', '{source}', @own_{name})(varargin{{:}});"
        self.files[name] = f"function y = {name}(varargin)\n{body}\nend\n"


def _words(assignment: Assignment) -> set[str]:
    return set(re.findall(r"[A-Za-z]\w*", masked(assignment.text)))


def _body(text: str) -> str:
    handle = _HANDLE.match(text)
    return (handle[2] or handle[3] or handle[4] or "") if handle else text.strip("'\"")
