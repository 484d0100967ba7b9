"""A problem in words: the task and when to stop. The rule in between is the method's own."""

import re

from ..engine import Problem
from ..engine.digits import full, rounded
from ..engine.errors import APPROXIMATE, TRUE
from ..engine.notation import PER_CENT, given_tex
from ..engine.outcome import FAILURES
from ..expressions import Node, label_tex, tidy, to_tex

_VERBS = {"minimize": "Minimise", "maximize": "Maximise", "root": "Find a root of"}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_WHEN = {
    "width": "after the cut that leaves `b - a <= @width`",
    "step": "as soon as `abs(x_k - x_prev) < @step`",
    "relative_step": "as soon as `abs(x_k - x_prev)/abs(x_prev) < @relative_step`",
    "residual": "as soon as `abs(g(x_k)) <= @residual`",
    "percent": "as soon as the approximate error `100*abs((x_k - x_prev)/x_k)` is below "
    "`@percent` per cent",
    "significant": "as soon as `@significant` significant figures are sure, which is when "
    "`100*abs((x_k - x_prev)/x_k) < 0.5*10^(2 - @significant)`",
    "error": "as soon as the estimate of the error, `abs(x_k - x_prev)`, is below `@error`",
}


def task(problem: Problem) -> str:
    """What to find, by which method and from where, in Markdown with TeX."""
    method, notation = problem.method, problem.notation
    variables = ", ".join(map(label_tex, problem.variables))
    function = f"${method.function_key}({variables}) = {to_tex(problem.stated_f)}$"
    where = ""
    if "interval" in problem.inputs and not problem.chosen:
        where = notation.markdown(" on `[@a, @b]`")
    if not method.stops and method.questions:
        return f"Find and classify the stationary points of {function}{where}."
    verb = _VERBS[problem.goal] if method.function_key == "f" else "Find a fixed point of"
    sentence = method.task(problem) or f"{verb} {function}{where} by {method.title}."
    if problem.functions.is_squared:
        squared = f"$F({variables}) = f({variables})^2$"
        sentence += f" Do so by minimising {squared}, and enter the values of $F$."
    if problem.constants:
        values = (_constant_tex(name, *given) for name, given in problem.constants.items())
        sentence += f" Take {', '.join(values)}."
    return sentence


def _constant_tex(name: str, value: Node, unit: str) -> str:
    """The unit is the author's text, so it stands outside the mathematics, escaped."""
    unit = re.sub(r"\^\(?(-?\d)\)?", lambda found: found[1].translate(_RAISED), unit)
    unit = re.sub(r"[\\`_\[\]<>$&#|~]", r"\\\g<0>", unit.replace("*", "·"))
    return f"${label_tex(name)} = {given_tex(value)}$" + f"\u00a0{unit}" * bool(unit)


def choosing(problem: Problem) -> str:
    """What the student is to choose, in Markdown with TeX. Empty if everything is given."""
    if not problem.chosen:
        return ""
    if "a" in problem.chosen:
        text = "Choose the first interval `[a, b]` yourself, and enter it in the first row."
    else:
        text = "Choose the start yourself, and enter it at the top of the table."
    text = problem.notation.markdown(text)
    if problem.within:
        low, high = (full(rounded(end, problem.digits)) for end in problem.within)
        text += f" The solution that is meant lies between ${low}$ and ${high}$."
    return f"{text} Any choice from which the method finds it will do, except the solution itself."


def errors(problem: Problem) -> str:
    """The formula of each column of errors, in Markdown with TeX."""
    asked = problem.errors
    sentences = [
        f"Give `{column} = {asked.formula(column)}`{', in per cent' * (column in PER_CENT)}."
        for column in asked.formulas
    ]
    if asked.is_vector:
        sentences.append("The maximum is over all the variables.")
    if asked.formulas.keys() & APPROXIMATE:
        if problem.worked.method.start_rows > 1:
            sentences.append("The rows of the starts have no approximate error.")
        elif asked.blank_rows:
            sentences.append("The first two rows have no approximate error.")
        else:
            sentences.append("The first row has no approximate error.")
    if asked.formulas.keys() & TRUE:
        if problem.solution:
            truth = f"{problem.notation.tex['true_value']} = {to_tex(tidy(problem.solution))}"
            sentences.append(f"Take ${truth}$.")
        else:
            sentences.append("Take `true_value = @true_value`.")
        sentences += ["Give no error in the first row."] * bool(asked.blank_rows)
    return problem.notation.markdown(" ".join(sentences))


def stopping(problem: Problem) -> str:
    """When to stop, in Markdown with TeX. Empty if the method's rule says it all."""
    problem = problem.worked
    words = dict(_WHEN)
    if count := problem.iterations:
        words["iterations"] = f"after {count} iteration{'s' * (count > 1)}"
    words |= problem.method.stop_words(problem)
    clauses = [words[rule] for rule in problem.stop if words[rule]]
    if not clauses:
        return ""
    text = f"Stop {' or '.join(clauses)}{', whichever comes first' * (len(clauses) > 1)}."
    if problem.method.start_rows and problem.method.last_row and problem.submit == "table":
        text += f" In the last row, give only {problem.method.last_row}"
        text += " and its error" * bool(problem.errors.formulas)
        text += " and what the stop test needs." if "residual" in problem.stop else "."
    if problem.expect in FAILURES or any(question.name == "outcome" for question in problem.ask):
        text += (
            " Stop also if a point repeats an earlier one, grows a million times larger than the"
            " start, or cannot be worked out."
        )
    return problem.notation.markdown(text)
