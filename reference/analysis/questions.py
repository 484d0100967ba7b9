"""The questions that may be asked beside a table, and their answers."""

from dataclasses import replace
from decimal import Decimal

from ..engine import Key, Problem, Question, Trace
from ..engine.digits import full
from ..engine.outcome import OUTCOMES
from ..engine.solving import solve
from ..expressions import Node, label_tex, to_tex
from .destination import least_step, observed_order
from .ranking import COMPARISONS, ranking_key, ranking_wording
from .starts import sought_by


def questions_for(problem: Problem) -> tuple[str, ...]:
    """The names of the questions that make sense for this problem."""
    method = problem.worked.method
    names = ["answer", *method.questions]
    if not method.several_variables:
        names.append("derivative")
    if not method.questions:
        names += ["iterations", *["evaluations"] * bool(method.function_key), "outcome"]
    if "width" in method.stops and "a" in problem.all_columns:
        names.append("reduction")
    if "percent" in method.stops and "x" in problem.columns and not method.several_variables:
        names.append("order")
    return tuple(names)


def wording(problem: Problem, question: Question) -> str:
    """The question in Markdown with TeX. It says how the answer is counted."""
    worked = problem.worked
    if question.name in COMPARISONS.values():
        return ranking_wording(problem, question.name)
    if question.width:
        width = to_tex(question.width)
        return f"How many iterations (rows) would it take to reach a width of ${width}$ or less?"
    variable = label_tex(worked.variables[0])
    least = least_step(worked)
    texts = {
        "order": r"What order of convergence do you observe? Give $\ln(d_3/d_2)/\ln(d_2/d_1)$ to "
        "two decimals, where $d_1, d_2, d_3$ are the lengths of the last three steps. Leave out "
        + (f"closing steps below ${full(least)}$." if least else "closing steps of one digit.")
        + " With fewer than three left, write none.",
        "answer": _answer_wording(worked),
        "derivative": f"Give ${worked.notation.tex['df']}({variable})$ as an expression.",
        "iterations": "How many iterations (rows) does the method make before it stops?"
        + " Do not count the starting rows." * bool(worked.method.start_rows),
        "evaluations": "How many values of the function and its derivatives does the method "
        "need in all? Count each once, also those needed before the first row.",
        "reduction": "What is the width of the final interval, after the last cut, divided by "
        "the width of the first?",
        "outcome": "What does the method do from this start? Answer: converges, "
        + ", ".join(list(OUTCOMES.values())[:-1])
        + f" or {OUTCOMES['limit']}.",
    }
    return texts.get(question.name) or worked.method.questions[question.name]


def answer_key(trace: Trace, question: Question) -> Key:
    problem = trace.problem.worked
    if question.name in COMPARISONS.values():
        return ranking_key(trace.problem, question.name)
    match question.name:
        case "answer":
            return _final(trace)
        case "derivative":
            return Key("expression", problem.functions.tree("df"))
        case "iterations":
            if question.width:
                return Key("count", _rows_to_reach(problem, question.width))
            return Key("count", len(trace.rows) - problem.method.start_rows)
        case "evaluations":
            return Key("count", sum(trace.evaluations.values()))
        case "reduction":
            low, high = trace.result.get("interval", (Decimal(0), problem.value("b - a")))
            return Key("number", (high - low) / problem.value("b - a"))
        case "order":
            points = [row["x"] for row in trace.rows if row["x"] is not None]
            order = observed_order(problem, points)
            return Key("range", order) if order else Key("word", "none")
        case "outcome":
            return Key("word", OUTCOMES.get(trace.fate, "converges"))
    return problem.method.key(trace, question.name)


def _rows_to_reach(problem: Problem, width: Node) -> int:
    if (rows := problem.method.rows_to_reach(problem, width)) is not None:
        return rows
    return len(solve(replace(problem, stop={"width": width}), quick=True).rows)


def _answer_wording(problem: Problem) -> str:
    variable, *others = problem.variables
    if problem.method.sought:
        return f"Give {problem.method.sought}."
    if others:
        return "Give the last point, with a comma between its coordinates."
    text = f"Where does the {sought_by(problem)} lie? Give your final ${label_tex(variable)}$"
    may_fail = problem.expect in OUTCOMES or any(q.name == "outcome" for q in problem.ask)
    return f"{text}{', or write none if the run fails before it meets its stop rule' * may_fail}."


def _final(trace: Trace) -> Key:
    # Exhaustive search, which has no stop rule, reports the better end when it runs out of rows.
    if trace.failed and (trace.stopped != "limit" or trace.problem.worked.stop):
        return Key("word", "none")
    if "interval" in trace.result:
        return Key("range", trace.result["interval"])
    if (x := trace.result.get(trace.problem.worked.method.answer)) is None:
        return Key("word", "none")
    return Key("numbers" if isinstance(x, tuple) else "number", x)
