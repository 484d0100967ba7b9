"""Several methods side by side, in any format."""

import json
from collections.abc import Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from ...reference import Comparison, fixed, full
from ...reference.expressions import label_tex, tidy, to_tex, to_text
from ..plots import error_plot
from .answer_sheet import csv_text
from .markup.markdown import literal
from .markup.typesetting import Document, has_plots, typeset
from .printed_table import PrintedTable
from .terminal import aligned

_TITLES = ["method", "iterations", "evaluations", "x", "width", "error", "order", "stopped"]
_LEGEND = (
    "Evaluations count the values of f and of its derivatives. The width is that of the last "
    "bracket, the error is the distance from x to the solution, and the order is observed."
)


def comparison_document(
    comparisons: Sequence[Comparison], form: str, templates: Path | None = None, alone: bool = False
) -> Document:
    """`comparisons` starts with the problem's own method, which always has a trace."""
    traces = [each.trace for each in comparisons if each.trace]
    rows = list(map(_row, comparisons))
    notes = [note for each in comparisons[1:] for note in _notes(each)]
    problem = traces[0].problem
    head = f"{'φ' if problem.along_a_line else 'f'}({problem.variables[0]})"
    f = tidy(problem.f)
    if form == "json":
        text = json.dumps(list(map(_record, comparisons)), indent=2) + "\n"
    elif form == "csv":
        noted = ([*row, each.note] for row, each in zip(rows, comparisons, strict=True))
        text = csv_text([[*_TITLES, "note"], *noted])
    elif form == "table":
        table = aligned([_TITLES, *rows], words=(0, len(_TITLES) - 1))
        paragraphs = ([f"{head} = {to_text(f)}"], table, notes)
        text = "\n\n".join("\n".join(lines) for lines in paragraphs if lines) + "\n"
    else:
        return typeset(
            "comparison",
            form,
            templates,
            title="Methods compared",
            function=f"${label_tex(head)} = {to_tex(f)}$",
            table=PrintedTable(_TITLES, _TITLES, rows),
            notes=[literal(note) for note in (_LEGEND, *notes)],
            plots=list(filter(None, [error_plot(*traces)])) if has_plots(form, alone) else [],
        )
    return Document(text.encode())


def _notes(each: Comparison) -> Iterator[str]:
    if each.trace is None:
        yield f"{each.method} cannot run: {each.note.replace(f'{each.method} needs', 'it needs')}."
        return
    if each.note:
        yield f"{each.method} was given {each.note}."
    yield from (f"{each.method}: {warning}" for warning in each.trace.warnings)


def _record(each: Comparison) -> dict[str, Any]:
    trace = each.trace
    x = None if trace is None or trace.failed else trace.result.get("x")
    sizes = {"x": x, "width": each.width, "error": each.error}
    return {
        "method": each.method,
        "iterations": trace and max(len(trace.rows) - trace.problem.method.start_rows, 0),
        "evaluations": trace and dict(trace.evaluations),
        **{name: None if size is None else full(size) for name, size in sizes.items()},
        "order": each.order,
        "stopped": trace and trace.stopped,
        "note": each.note,
        "warnings": list(trace.warnings) if trace else [],
    }


def _row(each: Comparison) -> list[str]:
    if each.trace is None:
        return [each.method, *[""] * (len(_TITLES) - 2), "not run"]
    record = _record(each)
    return [
        each.method,
        str(record["iterations"]),
        str(sum(record["evaluations"].values())),
        fixed(record["x"] and Decimal(record["x"]), each.trace.problem.digits),
        *("" if size is None else f"{float(size):.2e}" for size in (each.width, each.error)),
        "" if each.order is None else f"{each.order:.2f}",
        record["stopped"],
    ]
