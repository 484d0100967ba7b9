"""Writes the parts of the manual that the code already knows.

    python scripts/reference_pages.py

tests/test_manual.py fails while any of them is out of date.
"""

import inspect
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any, get_args, get_origin

import yaml
from typer.models import ArgumentInfo

from itergrade.cli.app import app
from itergrade.exercises.bank import bank_entry, bank_names
from itergrade.exercises.signature import iterates, signature
from itergrade.exercises.specs.family_reading import OWN_KEYS
from itergrade.exercises.specs.schema import schema_text, spec_schema
from itergrade.exercises.specs.variant import DEFAULT_POINTS
from itergrade.graders.judging.explaining.wrong_rules import wrong_rules
from itergrade.graders.titles import TITLES, title_of
from itergrade.reference import METHODS, Input, Method, Problem, load_problem, solve
from itergrade.reference.engine.rubric import Rubric

DOCS = Path(__file__).parents[1] / "docs"
NOTICE = "<!-- scripts/reference_pages.py writes {} from the code. -->"
WHOLE = NOTICE.format("this page")
TAUGHT_MOST = ("newton", "golden", "secant")
"""A wrong rule is shown in one of these, if any has it."""

# The section that says more, for the keys that have one.
EXPLAINED = {
    "bank.md#using-a-family": "use",
    "feedback.md#how-much-is-shown": "reveal",
    "handouts.md#your-own-templates": "templates",
    "languages.md": "locale catalogue",
    "marking.md#blanks-that-earn-credit": "absent_columns",
    "marking.md#miscopies": "miscopy_cost",
    "marking.md#no-pay-for-no-work": "no_work_cap wrong_rule_cap",
    "marking.md#the-rule": "credits",
    "marking.md#tolerance-and-rubric": "tolerance",
    "methods.md": "method",
    "methods.md#notation": "preset labels first_index",
    "plugins.md": "plugins",
    "problems.md#a-start-of-the-students-own": "within",
    "problems.md#columns-and-errors": "columns true_value",
    "problems.md#expressions": "f",
    "problems.md#how-a-run-ends": "expect",
    "problems.md#questions": "ask",
    "problems.md#stop-rules": "stop",
    "problems.md#variables-and-constants": "variables constants",
    "programs.md": "submit",
    "programs.md#conventions": "conventions",
    "programs.md#languages": "language",
    "programs.md#special-inputs": "robustness",
    "programs.md#the-signature": "function arguments forbid",
    "specs.md#comparing-parts": "compare comparison",
    "specs.md#conditions": "require",
    "specs.md#fairness": "allow rows",
    "specs.md#parameters": "params",
    "specs.md#parts": "parts",
    "specs.md#prompts": "prompt",
    "#rubric": "rubric",
}


def pages() -> dict[str, str]:
    """What each of these files in docs/ should hold."""
    return {
        "commands.md": _page("Commands", _commands()),
        "keys.md": _page("Keys", _keys()),
        "mistakes.md": _page("Named mistakes", _mistakes()),
        "bank.md": re.sub(r"(?m)(^\|.*\n)+", lambda _: f"{_families()}\n", _read("bank.md")),
        "methods.md": _with_facts(_read("methods.md")),
        "spec.schema.json": schema_text(),
    }


def _read(name: str) -> str:
    return (DOCS / name).read_text("utf-8")


def _page(title: str, blocks: Iterable[str]) -> str:
    return "\n\n".join([f"# {title}\n{WHOLE}", *blocks]) + "\n"


def _table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [" | ".join(cell.replace("|", r"\|") for cell in row) for row in (head, *rows)]
    lines.insert(1, " | ".join(["---"] * len(head)))
    return "\n".join(f"| {line} |" for line in lines)


def _code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _commands() -> Iterator[str]:
    yield (
        "`itergrade COMMAND --help` says the same. Input that cannot be used ends any command with "
        "exit status 2."
    )
    # From the signatures, since what typer makes of them changes with its version.
    for command in app.registered_commands:
        usage, rows = [f"itergrade {command.name}"], []
        for each in inspect.signature(command.callback).parameters.values():
            kind, declared = get_args(each.annotation)
            spellings = _spellings(each, kind, declared)
            if each.default is each.empty or isinstance(declared, ArgumentInfo):
                usage.append(spellings[0])
            is_told = bool(each.default) and each.default is not each.empty and kind is not bool
            default = f" The default is `{each.default}`." * is_told
            rows.append(f"- {_code(spellings)}: {declared.help}{default}")
        about = " ".join(command.callback.__doc__.split())
        yield f"## {command.name}\n\n`{' '.join(usage)}`. {about}"
        yield "\n".join(rows)


def _spellings(parameter: inspect.Parameter, kind: Any, declared: Any) -> list[str]:
    if isinstance(declared, ArgumentInfo):
        return [declared.metavar or parameter.name.upper() + "..." * (get_origin(kind) is list)]
    name = parameter.name.replace("_", "-")
    flags = [flag for flag in (declared.default, *declared.param_decls) if isinstance(flag, str)]
    if kind is bool:
        return flags or [f"--{name}", f"--no-{name}"]
    value = declared.metavar or "/".join(kind)
    return [f"{flag} {value}" for flag in flags or [f"--{name}"]]


def _keys() -> Iterator[str]:
    schema = spec_schema()
    spec, exercise = schema["properties"], schema["definitions"]["exercise"]["properties"]
    inputs = {each.key for method in METHODS.values() for each in method.inputs}
    own = {key: exercise[key] for key in ("id", "points", *OWN_KEYS) if key in exercise}
    own["compare"] = exercise["parts"]["items"]["properties"]["compare"]
    problem = {key: each for key, each in exercise.items() if key not in {*own, *inputs}}
    yield (
        "An unknown key is refused. Editors that use the YAML language server complete and check a "
        "spec whose first line is `# yaml-language-server: $schema=spec.schema.json`; "
        "`itergrade init` writes that [schema](spec.schema.json)."
    )
    yield "## Spec"
    yield _key_table({key: each for key, each in spec.items() if "description" in each}, {})
    shared = _code(key for key, each in spec.items() if "$ref" in each)
    yield (
        f"These may stand there too, as defaults for every exercise: {shared}. An exercise's "
        "`significant` replaces a default `decimals`, and the reverse."
    )
    yield "## Exercise\n\nAn exercise has the keys of a problem, and these."
    yield _key_table(own, {"points": DEFAULT_POINTS, "rows": "same"})
    yield (
        "## Problem\n\nA [problem file](problems.md) has these keys and its "
        "[method's inputs](methods.md), and may have a `title` and `plugins`."
    )
    # The first row's number depends on the method.
    yield _key_table(problem, _defaults(Problem) | {"first_index": None})
    yield "## Rubric"
    yield _key_table(exercise["rubric"]["properties"], _defaults(Rubric))


def _defaults(kind: Any) -> dict[str, object]:
    return {f.name: f.default for f in fields(kind) if isinstance(f.default, str | int | float)}


def _key_table(keys: dict[str, Any], defaults: dict[str, Any]) -> str:
    sections = {key: link for link, listed in EXPLAINED.items() for key in listed.split()}
    rows = []
    for key, each in keys.items():
        words = [word for word in each.get("enum", ()) if word]
        meaning = each["description"]
        # The methods and the families have pages of their own.
        meaning += f" One of {_code(words)}." * (0 < len(words) < 10)
        if (default := defaults.get(key)) is not None:
            meaning += f" The default is `{str(default).lower()}`."
        rows.append([f"[`{key}`]({sections[key]})" if key in sections else f"`{key}`", meaning])
    return _table(["Key", "Meaning"], rows)


def _example(method: Method) -> Problem:
    return load_problem({"method": method.name, **method.example})


def _mistakes() -> Iterator[str]:
    found: dict[str, tuple[str, str]] = {}
    for name in (*TAUGHT_MOST, *METHODS):
        problem = _example(METHODS[name])
        for rule in wrong_rules(solve(problem, quick=True)):
            found.setdefault(rule.id, (name, problem.notation.plain(rule.message)))
    yield (
        "Feedback and the class report give a mistake's title, and JSON its id. "
        "[Marking](marking.md#named-mistakes) says when one is named in a table, and "
        "[programs](programs.md#the-mark) when in a program."
    )
    yield "## Wrong rules of the methods\n\nEach comes with one method's feedback on it."
    order = [id for id in {**TITLES, **found} if id in found]
    rows = []
    for id in order:
        name, message = found[id]
        message = re.sub(r"[*_<\[]", r"\\\g<0>", message)
        rows.append([f"`{id}`", f"{title_of(id)}. [{name}](methods.md#{name}): “{message}”"])
    yield _table(["id", "Title and feedback"], rows)
    yield "## Other mistakes in tables and programs"
    others = ([f"`{id}`", title] for id, title in TITLES.items() if id not in found)
    yield _table(["id", "Title"], others)


def _families() -> str:
    listed = defaultdict(list)
    for name in bank_names():
        entry = bank_entry(name)
        notes = ["story"] * ("prompt" in entry) + ["program"] * (entry.get("submit") == "code")
        notes += {"root": ["root"], "maximize": ["maximum"]}.get(entry.get("goal"), [])
        noted = f" ({', '.join(notes)})" * bool(notes)
        listed[entry["method"]].append(f"`{name}` {entry['title']}{noted}")
    rows = ([f"[{name}](methods.md#{name})", "<br>".join(listed[name])] for name in sorted(listed))
    return _table(["Method", "Families"], rows)


def _with_facts(page: str) -> str:
    """The page on methods, with the list under each method's heading written anew."""
    for name, method in METHODS.items():
        facts = "".join(f"- {line}\n" for line in _facts(method))
        heading = f"### {name}\n\n"
        if heading not in page:
            raise SystemExit(f"docs/methods.md needs a section '### {name}' that states its rule.")
        before, _, after = page.partition(heading)
        page = f"{before}{heading}{facts}\n" + re.sub(r"\A(- .*\n)+\n", "", after)
    return page


def _facts(method: Method) -> Iterator[str]:
    problem = _example(method)
    stops = ("iterations", *method.stops) if method.needs_stop or method.stops else ()
    optional = (i for i in method.inputs if not i.required and i.key not in method.one_of)
    takes = {
        "Inputs": _code(each.key for each in method.inputs if each.required),
        "Exactly one of": _code(method.one_of),
        "Optional": ", ".join(map(_optional, optional)),
        "Stop rules": _code(stops),
        "Goals": _code(method.goals) * (len(method.goals) == 2),
        "Also called": _code(method.aliases),
    }
    yield " ".join(f"**{label}:** {text}." for label, text in takes.items() if text)
    keys = {"method": method.name, **method.example}
    example = yaml.safe_dump(keys, default_flow_style=True, sort_keys=False, width=1000).strip()
    columns = f"`{' '.join(problem.columns)}` from row {problem.first_index}"
    program = f", or the program `{signature(problem)}`" if iterates(problem) else ""
    yield f"`{example}` asks for {columns}{program}."


def _optional(wanted: Input) -> str:
    values = wanted.default or " or ".join(wanted.choices)
    return f"`{wanted.key}`" + f" ({values})" * bool(values)


if __name__ == "__main__":
    for file, text in pages().items():
        (DOCS / file).write_text(text, encoding="utf-8", newline="\n")
