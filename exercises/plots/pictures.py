"""The plot of a trace, chosen by the `picture` that its method declares.

A picture that is not known here is drawn as the curve with the points at which it was sampled.
"""

from collections.abc import Callable

from ...files.translation import ENGLISH, Locale
from ...reference import Trace, fixed
from ...reference.analysis.questions import OUTCOMES
from .bracketing import brackets, chords, samples
from .critical import curve
from .drawing import Figure, applied
from .fitting import cubics, parabolas
from .plane import crossings, descent, line_in_plane, simplices
from .run import Run
from .series import components, slopes, trials
from .stepping import cobweb, secants, tangents

Picture = Callable[[Figure, Run, Trace], str]
"""It draws on the figure, and returns the words that finish "It shows f(x) ..."."""

PICTURES: dict[str, Picture] = {
    "brackets": brackets,
    "chords": chords,
    "cobweb": cobweb,
    "cubics": cubics,
    "curve": curve,
    "parabolas": parabolas,
    "samples": samples,
    "secants": secants,
    "tangents": tangents,
}
IN_SEVERAL_VARIABLES: dict[str, Picture] = {
    "components": components,
    "contours": descent,
    "crossings": crossings,
    "simplices": simplices,
    "slopes": slopes,
    "trials": trials,
}


def plot(trace: Trace, locale: Locale = ENGLISH) -> str:
    """The run as a standalone SVG."""
    problem, figure, run = trace.problem, Figure(locale), Run.of(trace)
    sentences = []
    if problem.worked is not problem and len(problem.variables) == 2:
        line_in_plane(figure, run, problem)
        sentences.append("The line of search crosses the contours of f.")
    method = run.problem.method
    picture = PICTURES.get(method.picture, samples) if run.rows else curve
    if method.several_variables:
        picture = IN_SEVERAL_VARIABLES.get(method.picture, descent)
    shown = picture(figure, run, trace)
    if trace.failed:
        figure.note(f"There is no result: the iteration {OUTCOMES[trace.stopped]}.")
    if picture not in (components, crossings, slopes):
        shown = f"{applied(run.problem, run.shown)} {shown}"
    sentences += [f"The plot shows {shown}.", _ending(trace)]
    title = problem.method.title
    # The catalogues decline a method's title for a sentence, so it cannot stand alone.
    title = title[0].upper() + title[1:] if locale.language == "en" else "Worked solution"
    return figure.svg(title, " ".join(filter(None, sentences)))


def _ending(trace: Trace) -> str:
    if trace.failed or (x := trace.result.get(trace.problem.worked.method.answer)) is None:
        return ""
    if isinstance(x, tuple):
        return f"The result is ({', '.join(fixed(part, trace.problem.digits) for part in x)})."
    return f"The result is {fixed(x, trace.problem.digits)}."
