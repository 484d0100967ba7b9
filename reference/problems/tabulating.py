"""The keys that shape the task round a method: its columns, a start to choose, and a graph."""

from dataclasses import replace
from decimal import Decimal

from ..analysis.destination import destination
from ..analysis.starts import with_model_start
from ..engine import Method, Problem
from ..engine.digits import rounded
from ..engine.errors import TRUE
from ..engine.solving import solve
from ..expressions import Node, check_size, constant, number, parse, substitute, to_python
from ..fields import Fields
from .systems import without_head

_STAND_INS = {"interval": (number(0), number(1)), "x0": number(0), "x1": number(1)}


def stand_in(fields: Fields, method: Method, key: str) -> object | None:
    """What holds the place of an input that the student chooses, or else None."""
    said = fields.mapping.get("x0" if key == "x1" and key not in fields else key)
    if not isinstance(said, str) or said.strip().lower() != "any":
        return None
    kinds = {each.key: each.kind for each in method.inputs}
    is_plain = method.needs_stop and not method.several_variables and not method.counts
    is_point = kinds[key] == "number" and key in ("x0", "x1")[: method.start_rows]
    if not is_plain or not (is_point or kinds[key] == key == "interval"):
        cause = f"students cannot choose the '{key}' of {method.name}"
        raise fields.error(key, cause, "Give it, and vary it with `params`.")
    fields.plain[key] = "any"
    return _STAND_INS[key]


def with_columns(fields: Fields, problem: Problem) -> Problem:
    if "columns" not in fields:
        return problem
    worked, asked = problem.worked, fields.texts("columns")
    own = worked.method.columns(worked)
    errors = worked.method.errors(worked)
    known = (*own, *(errors.formulas if errors else ()))
    for column in asked:
        if column not in known and column != "k":
            cause = f"the table of {worked.method.name} has no column '{column}'"
            raise fields.error("columns", cause, f"Use any of: {', '.join(known)}.")
    if not set(asked) & set(own):
        remedy = f"List at least one of {', '.join(own)}."
        raise fields.error("columns", "none of the method's own columns is asked for", remedy)
    return replace(problem, asked_columns=tuple(dict.fromkeys(c for c in asked if c != "k")))


def completed(fields: Fields, problem: Problem) -> Problem:
    """With what takes a trial run to find: a start for the key, and the true value."""
    if "within" in fields:
        problem = replace(problem, within=_span(fields, "within"))
    if problem.chosen:
        _check_choice(fields, problem)
    elif "within" in fields:
        remedy = "Write `x0: any` or `interval: any`, or remove `within`."
        raise fields.error("within", "`within` is for a start that the student chooses", remedy)
    if "graph" in fields:
        problem = _with_graph(fields, problem)
    errors = problem.worked.method.errors(problem.worked)
    along = errors.along if errors else ""
    needs_truth = problem.errors.formulas.keys() & TRUE
    if "true_value" in fields and along:
        return replace(problem, solution=_solution(fields, along))
    if "true_value" in fields:
        problem = replace(problem, true_value=fields.number("true_value"))
    elif needs_truth and problem.worked.method.several_variables:
        remedy = f"Give it as `true_value`{f', a formula in {along}' * bool(along)}."
        raise fields.error("columns", "the true error needs the exact solution", remedy)
    trial = replace(problem, asked_columns=()) if problem.asked_columns else problem
    if problem.chosen:
        trial = with_model_start(trial)
        problem = replace(problem, inputs=trial.inputs)
    if needs_truth and not problem.true_value:
        problem.method.check(trial)
        if (limit := destination(solve(trial, quick=True))) is None:
            remedy = "Give `true_value`, or leave the true error out of `columns`."
            raise fields.error("columns", "the run reaches no true value", remedy)
        problem = replace(problem, true_value=number(rounded(limit, problem.digits.more(2))))
    if "et" in needs_truth and not problem.worked.number("true_value"):
        remedy = "Ask for the absolute error, `et_abs`."
        raise fields.error("columns", "the true value is 0, of which there is no per cent", remedy)
    return problem


def _solution(fields: Fields, variable: str) -> Node:
    text = without_head(fields.text("true_value"))
    with fields.reading("true_value"):
        tree = substitute(parse(text, (variable, *fields.constants)), fields.constants)
        check_size(tree)
    fields.plain["true_value"] = to_python(tree)
    return tree


def _check_choice(fields: Fields, problem: Problem) -> None:
    key = "interval" if "a" in problem.chosen else problem.chosen[0]
    shown = {"a", "b"} if key == "interval" else {"x"}
    if problem.submit == "code":
        remedy = "Give it, or use `submit: table`."
        raise fields.error(key, "a program is given its start, and cannot choose it", remedy)
    if "x1" in problem.inputs and len(problem.chosen) == 1:
        remedy = "Write `any` for both `x0` and `x1`, or for neither."
        raise fields.error(key, "one start is given and the other is chosen", remedy)
    if not shown <= set(problem.columns):
        remedy = f"Add {' and '.join(sorted(shown))} to `columns`."
        raise fields.error("columns", "the table would not show the student's choice", remedy)
    if problem.expect:
        remedy = "Give the start that shows it."
        raise fields.error("expect", "what a run shows hangs on the student's choice", remedy)
    if {"et", "et_abs"} & set(problem.columns) and not problem.within:
        remedy = "Say which solution is meant, with `within: [lo, hi]`."
        raise fields.error("columns", "the true value hangs on the student's choice", remedy)


def _with_graph(fields: Fields, problem: Problem) -> Problem:
    graph = _span(fields, "graph") if isinstance(fields.mapping["graph"], list | tuple) else ()
    if not graph and not fields.flag("graph"):
        return problem
    if problem.worked.method.several_variables:
        raise fields.error("graph", "only a function of one variable has a graph", "Remove it.")
    return replace(problem, graph=graph)


def _span(fields: Fields, key: str) -> tuple[Decimal, Decimal]:
    low, high = map(constant, fields.numbers(key, 2))
    if low >= high:
        raise fields.error(key, "the range is reversed or empty", "Put the smaller end first.")
    return low, high
