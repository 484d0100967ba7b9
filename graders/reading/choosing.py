"""Choosing, among a file's tables, the one that answers the exercise."""

from collections.abc import Sequence

from ...files.errors import UnreadableError
from ..work import Work
from .candidates import candidates, ranked
from .doubts import DECIMAL, doubts, gaps, strays
from .matching.fit import Fit
from .matching.working import concluding, strewn
from .narrowing import narrowed
from .outcome import Reading
from .papers import Paper
from .proposals import from_columns
from .target import Target

_CAPTION = 1.5
"""In right cells."""
_FAR_DOWN = 40


def search_papers(papers: Sequence[Paper], pictures: Sequence[str], target: Target) -> Reading:
    papers = [narrowed(paper, target) for paper in papers]
    drawn = ranked(from_columns, papers, target)
    fits = candidates(drawn, papers, target)
    best = _best(fits)
    if not best or not best.is_sound:
        refused = [fit for fit in fits if fit.refusal and (not best or fit.titles >= best.titles)]
        if refused:
            raise UnreadableError(refused[0].refusal)
        if gleaned := _gleaned(papers, best, target):
            return gleaned
    if not best or not best.is_attempt:
        return _without_table(papers, pictures, target)
    others = [fit for fit in fits if fit.is_apart(best) and fit.is_attempt]
    notes = list(best.notes)
    if others or len(papers) > 1 or best.table.lines[0] > _FAR_DOWN:
        notes.append(f"The work at {best.place} was marked.")
    neighbours = [fit.place for fit in others if _may_be_meant(fit, best)]
    return Reading(
        Work(best.cells, _answers(best, papers), tuple(notes), best.table.is_prose),
        is_issued=best.is_issued,
        is_titled=best.is_titled,
        ends_in_step=best.ends_in_step,
        steps_on=best.steps_on and not best.table.is_prose,
        is_loose=not best.is_regular,
        place=best.place,
        doubts=list(doubts(best, others)),
        gaps=list(gaps(best, pictures)),
        strays=strays(best, papers, drawn),
        neighbours=[*neighbours, *pictures[: not best.caption]],
        rival=best.rival,
    )


def _best(fits: Sequence[Fit]) -> Fit | None:
    """Unless another is faultless, the table under the method's name is the one that is meant."""
    fits = [fit for fit in fits if fit.cells]
    best = max(fits, key=lambda fit: fit.merit + _CAPTION * bool(fit.caption), default=None)
    if best and not (best.starts_rightly or best.right > 2 * best.wrong):
        started = [fit for fit in fits if fit.starts_rightly and fit.titles >= best.titles]
        best = max(started, key=lambda fit: fit.merit, default=best)
    if best and len(fits) > 1 and not (best.is_sound or best.is_a_miscopy):
        best = next((f for f in fits if f.is_a_miscopy and f.caption is not False), best)
    if best and best.caption is False and not best.is_perfect:
        named = [
            f
            for f in fits
            if f.caption
            and f.starts_rightly
            and (
                (5 * best.wrong > best.right and (f.is_sound or 2 * f.titles > best.titles))
                or (f.is_sound and 4 * f.right > best.right)
            )
        ]
        return max(named, key=lambda fit: fit.merit, default=best)
    return best


def _may_be_meant(other: Fit, best: Fit) -> bool:
    is_for_another = best.caption and other.caption is False
    is_comparable = other.caption or 2 * len(other.cells) > len(best.cells)
    return (
        bool(is_comparable)
        and not is_for_another
        and (other.target.slides or other.target.has_stages or not other.table.is_plotted)
        and (other.starts_rightly or (other.is_sound and not other.starts_wrongly))
    )


def _gleaned(papers: Sequence[Paper], best: Fit | None, target: Target) -> Reading | None:
    """Where no table accounts for the right numbers in a file, a guess for a person to confirm."""
    if best and best.titles > 1 and not best.table.is_prose and best.is_attempt:
        return None
    found = ((strewn(paper.prose, target), paper) for paper in papers)
    cells, paper = max(found, key=lambda pair: len(pair[0]))
    telling = {entry.value for entry in cells.values() if DECIMAL.fullmatch(entry.text)}
    held = {entry.value for entry in best.cells.values()} if best else set()
    enough = max(len(target.exact) / 2, best.right if best else 0)
    if len(telling - held) < 3 or len(cells) <= enough:
        return None
    doubt = (
        "The file holds right numbers, but no table or steps could be made of them. They are "
        "credited wherever they stand. See whether they make up the work."
    )
    return Reading(Work(cells, paper.answers()), doubts=[doubt])


def _without_table(papers: Sequence[Paper], pictures: Sequence[str], target: Target) -> Reading:
    texts = [line.text for paper in papers for line in paper.lines]
    if pictures and not any(text.strip() for text in texts):
        raise UnreadableError(
            "The file is a scan or a picture, with no text to read. A person has to mark it."
        )
    if pictures:
        raise UnreadableError(
            "No table of this exercise was found in the file's text. It may be in a picture, "
            f"such as the one at {pictures[0]}, which a person has to mark."
        )
    for paper in papers:
        if paper.answered or paper.stamp.is_stamped:
            work = Work({}, paper.answers(), ("No table was found in the file.",))
            gap = "The file holds numbers, but no table was found among them."
            has_numbers = any(map(DECIMAL.search, texts))
            return Reading(work, is_issued=paper.stamp.is_stamped, gaps=[gap] * has_numbers)
    raise UnreadableError(
        f"No table of this exercise was found in the file. Give it the titles {target.heading}, "
        "and a row for each iteration."
    )


def _answers(best: Fit, papers: Sequence[Paper]) -> dict[str, str]:
    """Answers may stand on a sheet of their own, and the final one in a closing sentence."""
    given = [paper for paper in papers if paper.answered]
    own, table = best.paper, best.table
    if len(given) == 1 and given[0] is not own and not own.stamp.is_stamped:
        return given[0].answers()
    closing = concluding(own.prose, table.end + 1, best.target) if not best.is_issued else ""
    return ({"answer": closing} if closing else {}) | own.answers(table.lines[0])
