"""One exercise's file on the site: its variants ready to be shown, and what marking them needs."""

from typing import Any

from markupsafe import Markup

from ...exercises.documents.handout import task_for
from ...exercises.documents.markup.markdown import to_html, to_inline_html
from ...exercises.specs.variant import Variant
from ...files.errors import InputError
from ...files.rendering import render
from ...reference import Trace, answer_key, solve
from ...reference.expressions.prepared import noting
from ...reference.problems.loading import loader_for
from ...reference.problems.plugins import plugins_for
from ..judging.explaining.wrong_rules import wrong_rules
from .bundle import portable
from .course import Topic
from .pool import Taken, pool_of


def exercise_file(topic: Topic, taken: Taken, count: int) -> dict[str, Any]:
    """An InputError says why the exercise cannot be practised."""
    with noting() as derivatives:
        pool = pool_of(topic, taken, count)
        variants = [[_part(variant) for variant in hand] for hand in pool]
    if not pool:
        remedy = "Widen the ranges in its `params`, or add a parameter."
        raise InputError("no fair variant of it is left that nobody was issued", remedy)
    definitions = (variant.definition for hand in pool for variant in hand)
    plugins = [portable(each) for each in plugins_for(definitions, topic.family.plugins)]
    return {
        "variants": sorted(variants, key=lambda hand: [part["code"] for part in hand]),
        "derivatives": derivatives,
        "plugins": [(plugin.name, plugin.source) for plugin, _ in plugins],
        "files": {name: text for _, files in plugins for name, text in files.items()},
    }


def _part(variant: Variant) -> dict[str, Any]:
    # Read anew, since a problem remembers its derivatives and would not ask for them again.
    problem = loader_for(variant.plugins)(dict(variant.definition))
    trace = solve(problem, quick=True)
    _derive(trace)
    task = task_for("", variant, trace)
    table = task.table
    assert table
    tools = {"prose": to_html, "line": to_inline_html, "picture": Markup}
    cells = (enumerate(row[1:], 1) for row in table.rows)
    return {
        "id": variant.exercise,
        "code": variant.code,
        "definition": variant.definition,
        "html": render("practice/sheet.html.j2", task=task, locale=variant.locale, **tools),
        # None is a cell that is not asked for.
        "rows": [
            [None if (r, c) in table.unasked else variant.locale.number(text) for c, text in row]
            for r, row in enumerate(cells)
        ],
        "isOpen": table.is_open,
        "firstIndex": problem.first_index,
        "startRows": problem.worked.method.start_rows,
        "titles": [problem.notation.symbol(column) for column in ("k", *problem.columns)],
        "choices": [task.choices.get(title) for title in table.titles[1:]],
        "decimals": task.decimals,
    }


def _derive(trace: Trace) -> None:
    """Ask for the derivatives that the keys, the conclusion and the known mistakes rest on."""
    _ = trace.fate, trace.result, list(wrong_rules(trace))
    for question in trace.problem.ask:
        answer_key(trace, question)
