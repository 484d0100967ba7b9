"""One Octave for all the calls of a program, and its output as replies."""

import contextlib
import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ...binding import Expected, untaken, value_of
from ...failure import Failure
from ...inputs.formulas import Ours, wrong_derivative
from ..child import Child, Send, failed
from .formulas import POWER, written
from .library import MARK, library
from .plans import Plan, plans
from .rewriting import SOLVERS, Rewritten

_OWN_MEMORY = 1 << 30
_READY, _DONE = f"{MARK}ready{MARK}", f"{MARK}.{MARK}"
# Octave takes some 50 microseconds over each, and an endless loop is worth a moment only.
_MOST_IN_ONE_VARIABLE, _MOST_ON_OTHER_PROBLEMS = 2500, 1200
_REPORT = re.compile(f"{MARK}([^{MARK}]*){MARK}")
_TOOLBOXES = {
    "the Symbolic Math Toolbox": "syms sym symfun str2sym solve vpasolve vpa subs matlabFunction "
    "jacobian hessian",
    "the Optimization Toolbox": "optimoptions fmincon linprog lsqnonlin optimvar",
    "MATLAB's own tables and strings": "string readtable cell2table compose height strlength",
}


def run(job: dict[str, Any], limits: dict[str, Any], send: Send) -> None:
    readings: list[str] = []
    try:
        expected = Expected(**job["expected"])
        every = plans(job, expected)
        readings = [plan.entry.name * (plan.entry.parameters is not None) for plan in every]
        session = _Session(job, limits, expected, every[job["reading"]])
        send({"readings": readings} | session.start())
    except Failure as failure:
        send({"readings": readings} | failed(failure))
        return
    for number in range(len(job["calls"])):
        send(session.reply(number))


class _Session:
    def __init__(
        self, job: dict[str, Any], limits: dict[str, Any], expected: Expected, plan: Plan
    ) -> None:
        self._job, self._limits, self._expected, self._plan = job, limits, expected, plan
        self._ending = ""
        """Why Octave is past making further calls."""
        self._own = job["calls"][0]["values"]
        self._ours = Ours(job["calls"][0])
        self._words = {word for unit in plan.units for word in unit.words}
        roles = untaken(plan.sources, expected)
        taken = [s for s in plan.sources if isinstance(s, int) or s.startswith("partial")]
        self._rewritten = Rewritten(plan.units, expected, self._own, self._ours, roles, taken)
        self._is_rewritten = bool(roles or not taken or self._rewritten.sources)
        self._sources = [*plan.sources, *self._rewritten.sources]

    def start(self) -> dict[str, Any]:
        entry, own = self._plan.entry, self._rewritten.files
        for name in self._job["forbid"]:
            if name in self._words - own.keys():
                raise Failure("forbidden", name)
        files = library(self._words) | {"itergrade_power": POWER} | own
        calls = [self._call(number, call) for number, call in enumerate(self._job["calls"])]
        Path("program").mkdir()
        for name, text in files.items():
            if re.fullmatch(r"\w{1,80}", name):
                Path("program", f"{name}.m").write_text(text, encoding="utf-8", errors="replace")
        head = "warning('off', 'all'); output_precision(12); crash_dumps_octave_core(false);"
        head += "max_recursion_depth(1000); addpath('program');"
        head += f"printf('{_READY}'); fflush(stdout);"
        Path("calls.m").write_text("\n".join([head, *calls]), encoding="utf-8")
        command = [self._job["tools"]["octave-cli"], "--norc", "--no-history", "--quiet"]
        command += ["--no-line-editing", "calls.m"]
        self._child = Child(command, self._limits["memory"] + _OWN_MEMORY)
        said, ending = self._child.read(self._limits["load_seconds"], 10_000, _READY.encode())
        if ending:
            raise Failure("our-error", f"Octave did not start: {said[-200:]}")
        is_other = entry.parameters is not None and entry.name != self._job["function"]
        notes = [f"The function {entry.name} was marked."] * is_other
        if replaced := self._rewritten.foreign:
            notes.append(f"Your own {', '.join(replaced)} was replaced by the exercise's.")
        return {
            "notes": notes,
            "untaken": untaken(self._sources, self._expected),
            "is_rewritten": self._is_rewritten,
            "is_named": self._plan.is_named,
        }

    def _call(self, number: int, call: dict[str, Any]) -> str:
        size, entry = len(call["variables"]), self._plan.entry
        formulas = [f"@(x) {written(each, call['variables'])}" for each in call["formulas"]]
        if size == 1:
            formulas = [f"{each} + zeros(size(x))" for each in formulas]
        lines = [f"f{order} = {formula};" for order, formula in enumerate(formulas)]
        lines += [
            f"f{order} = @(x) (f{order - 1}(x + 1e-4) - f{order - 1}(x - 1e-4)) / 2e-4;"
            for order in range(len(formulas), 4)
        ]
        # Those of which the method has no use leave no record.
        orders = [order if order < len(formulas) else -order for order in range(4)]
        functions = [
            f"@(varargin) itergrade_at({k}, f{abs(k)}, {size}, varargin{{:}})" for k in orders
        ]
        sources = list(dict.fromkeys(self._sources))
        keys = ("" if str(source).startswith("=") else str(source) for source in sources)
        lines += [
            f"s.functions = {{{', '.join(f'({each})' for each in functions)}}};",
            f"s.sources = {{{', '.join(map(repr, keys))}}};",
            f"s.probes = {_vector(self._ours.probes * (not number))};",
            "s.given = {};",
            *(f"s.given{{end + 1}} = {_given(s, call['values'])};" for s in sources),
        ]
        arguments = ", ".join(f"s.given{{{sources.index(s) + 1}}}" for s in self._plan.sources)
        work = f"{entry.name}({arguments})"
        if entry.parameters is None:
            work = "itergrade_script('program/itergrade_main.m')"
        most = self._limits["evaluations"]
        if size == 1:
            most = min(most, _MOST_ON_OTHER_PROBLEMS if number else _MOST_IN_ONE_VARIABLE)
        return "\n".join([*lines, f"itergrade_call(s, {most}, @() {work}, {entry.outputs});"])

    def reply(self, number: int) -> dict[str, Any]:
        most = self._limits["output"] + 60 * self._limits["evaluations"]
        if self._ending:
            return failed(Failure(self._ending))
        text, ending = self._child.read(self._limits["seconds"], most, _DONE.encode())
        self._ending = ending
        reports: dict[str, list[str]] = {kind: [] for kind in "EPLRF"}
        for report in _REPORT.findall(text):
            reports.get(report[:1], []).append(report[1:])
        printed = _REPORT.sub("", text)
        reply: dict[str, Any] = {"printed": printed[-2000 if number else -60_000 :]}
        failure = Failure(ending) if ending else self._failure(reports["F"])
        if len(printed) > self._limits["output"]:
            failure = Failure("output-limit")
        with contextlib.suppress(ValueError):
            points = [tuple(map(float, each.split())) for each in reports["E"]]
            reply |= {"evaluations": list(dict.fromkeys(points)), "count": len(points)}
            reply["returned"] = json.loads(reports["R"][-1]) if reports["R"] else None
            reply["wrong_derivative"] = self._audit(reports["P"])
        if (solvers := {*reports["L"]} & {*SOLVERS}) and len({*reports["E"]}) < 3 and not number:
            failure = Failure("forbidden", min(solvers))
        elif not reports["E"] and not failure and self._words & {"syms", "sym"}:
            failure = Failure("missing-library", next(iter(_TOOLBOXES)))
        return reply | (failed(failure) if failure else {})

    def _audit(self, reports: Sequence[str]) -> str:
        rows = [report.split() for report in dict.fromkeys(reports)]
        own = [(name, int(k), list(map(float, values))) for name, k, *values in rows if k.isdigit()]
        return wrong_derivative(own, self._ours)

    def _failure(self, reports: Sequence[str]) -> Failure | None:
        if not reports:
            return None
        identifier, stack, message = [*reports[-1].split("|", 2), "", ""][:3]
        place = self._place(re.findall(r"(\w+)(?:>\w+)?:(\d+)", stack))
        if identifier == "itergrade:exit" and self._plan.entry.parameters is None:
            return None
        if identifier.startswith("itergrade:"):
            return Failure(identifier.partition(":")[2], "", place)
        if "write your code here" in message:
            return Failure("not-written", "", place)
        if line := re.match(r"parse error near line (\d+) of file \S*?(\w+)\.m\s*(.*)", message):
            return Failure("syntax", line[3] or "a parse error", self._place([(line[2], line[1])]))
        if "out of memory" in message:
            return Failure("memory-limit", "", place)
        if "Permission denied" in message:
            return Failure("not-allowed", "", place)
        lacking = re.search(r"'(\w+)' (undefined|function)", message)
        name = lacking[1] if lacking else ""
        for toolbox, names in _TOOLBOXES.items():
            if name in names.split() or ("syms" in names and self._words & {"syms", "sym"}):
                return Failure("missing-library", toolbox)
        if name and re.search("not yet implemented|belongs to the", message):
            return Failure("missing-library", f"MATLAB's {name}")
        if not name and ("function handle" in message or stack.startswith("itergrade_stand_in")):
            return Failure("our-error", message, place)
        return Failure("crash", f"NameError: {message}" if name else f"error: {message}", place)

    def _place(self, stack: Sequence[tuple[str, str]]) -> str:
        units = {unit.name: unit for unit in self._plan.units}
        units["itergrade_main"] = self._plan.entry
        for name, line in stack:
            if unit := units.get(name.removeprefix("own_")):
                return f"{Path(unit.file).name}, " * (len(self._job["files"]) > 1) + f"line {line}"
        return ""


def _given(source: int | str, values: dict[str, Any]) -> str:
    if isinstance(source, int):
        return f"s.functions{{{source + 1}}}"
    if source.startswith("="):
        return source[1:].replace("**", "^")
    if source.startswith("-"):
        return f"@(varargin) -s.functions{{{1 - int(source)}}}(varargin{{:}})"
    if source == "residual()":
        return "@(x) f0(x) - x"
    if source.startswith("partial"):
        return f"@(varargin) s.functions{{2}}(varargin{{:}})({int(source[-2]) + 1})"
    value = value_of(source, [], values)
    if isinstance(value, list):
        return _vector(value) + "'" * (source != "interval")
    return repr(value).lower()


def _vector(values: Sequence[float]) -> str:
    return f"[{', '.join(map(repr, values))}]"
