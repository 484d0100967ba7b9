"""What a worked solution shows of one problem."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...files.translation import ENGLISH, Locale
from ...reference import Question, Trace, answer_key, closed_forms, wording
from ...reference.analysis.ranking import COMPARISONS, figures_text
from ...reference.engine.digits import Digits
from ...reference.expressions import to_tex
from ..plots import error_plot, plot
from .conclusion import conclusion
from .markup.markdown import literal
from .printed_table import PrintedTable, filled_table
from .statement import instructions
from .symbols import powers_of_ten
from .working import Section, working


@dataclass(frozen=True)
class Solution:
    """Headings are plain text, plots are SVG, and the rest is Markdown with TeX."""

    table: PrintedTable
    conclusion: Sequence[str]
    answers: Sequence[tuple[str, str]]
    """Each question with its answer."""
    id: str = ""
    title: str = ""
    variant: str = ""
    text: str = ""
    warnings: Sequence[str] = ()
    exact: PrintedTable | None = None
    working: Sequence[Section] = ()
    plots: Sequence[str] = ()


def key_of(trace: Trace) -> Solution:
    """The table and the answers alone."""
    problem = trace.problem
    answers = [(wording(problem, question), _answer(trace, question)) for question in problem.ask]
    return Solution(filled_table(trace), conclusion(trace, as_tex=True), answers)


def solution_of(
    trace: Trace, prompt: str = "", exact: bool = False, locale: Locale = ENGLISH
) -> Solution:
    """The key with its task, its working and its plots. `locale` is for the plots' lettering."""
    forms = closed_forms(trace) if exact else {}
    converges = trace.problem.worked.method.needs_stop
    plots = plot(trace, locale), error_plot(trace, locale=locale) if converges else ""
    return replace(
        key_of(trace),
        text=instructions(trace.problem, prompt),
        exact=filled_table(trace, forms, as_tex=True) if forms else None,
        working=working(trace),
        plots=list(filter(None, plots)),
    )


def _answer(trace: Trace, question: Question) -> str:
    key, is_order = answer_key(trace, question), question.name == "order"
    digits = Digits(2) if is_order else trace.problem.digits
    if question.name in COMPARISONS.values():
        return literal(f"{key.value}: {figures_text(trace.problem, question.name)}")
    if key.kind == "word":
        return literal(key.value)
    if key.kind == "expression":
        return f"${to_tex(key.value)}$"
    text = key.text(digits).replace("inf", r"\infty").replace(" U ", r" \cup ")
    if text == "none":
        return text
    others = ", or any other point of the last interval" * (key.kind == "range" and not is_order)
    return f"${powers_of_ten(text)}${others}"
