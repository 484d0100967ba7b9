"""Finding a table that solves another student's problem. It is evidence, and costs no points.

Where such a table was marked as a miscopy, the evidence makes that mark provisional.

Comparing every table with every variant would take quadratic time. The variants are indexed by
the numbers in their traces, and a table that fails its own is marked against the likeliest few.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from ...exercises.releases.release import Release, Variant
from ...files.archives import Archive, File
from ..judging import follow
from ..marks import Marks, Verdict
from ..reading import read_work
from ..results import Attention
from .assigning.fingerprints import Keys, decimals_in, neighbours, written_keys
from .assigning.uploads import Submission, Upload
from .reusing.store import Reusable, Store

# Shares of a table's cells that are correct in themselves, not carried.
# Variants with one interval have their points in common, and differ in the function values alone.
_FAILS_ITS_OWN = 0.85
_SOLVES_ANOTHER = 0.75
# The part of a table's faults that the other variant has to account for.
_EXPLAINED = 0.7
# The same part at a glance, which takes values that were rounded early for wrong.
_AT_A_GLANCE = 0.35

_LEAST_SHARED = 3
_MOST_TRIED = 3
_MOST_VOTES = 1_000


@dataclass(frozen=True, slots=True)
class Suspect:
    """A table that its own problem does not explain."""

    student: str
    exercise: str
    place: int
    """Of its file among the student's uploads."""
    share: float
    score: float
    keys: Keys
    is_a_miscopy: bool


@dataclass(frozen=True, slots=True)
class _Trial:
    suspect: Suspect
    upload: Upload
    variants: Sequence[Variant]


@dataclass(frozen=True, slots=True)
class _Fit:
    share: float = 0
    code: str = ""


def suspect(student: str, exercise: str, submission: Submission, place: int) -> Suspect | None:
    if submission.asks_for_code(exercise) or not submission.suits(exercise):
        return None
    marks = submission.marks(exercise)
    if (share := _share(marks)) >= _FAILS_ITS_OWN and not marks.is_a_miscopy:
        return None
    # A table may be unreadable just because its values do not fit this problem's columns.
    texts = [cell.given for cell in marks.cells if cell.verdict != "correct"]
    numbers = decimals_in(texts) if texts else submission.numbers
    keys = written_keys(submission.variants[exercise].problem, numbers)
    found = Suspect(student, exercise, place, share, marks.score or 0, keys, marks.is_a_miscopy)
    return found if len(keys) > 1 else None


def find_other_variants(
    suspects: Sequence[Suspect],
    fingerprints: Mapping[tuple[str, str], Keys],
    release: Release,
    uploads: Mapping[str, Sequence[Upload]],
    store: Store,
) -> Iterator[tuple[Suspect, Attention]]:
    """`fingerprints` is by exercise and variant code."""
    owners: dict[tuple[str, str], list[str]] = defaultdict(list)
    for student, variants in release.variants.items():
        for exercise, variant in variants.items():
            owners[exercise, variant.code].append(student)
    trials: list[_Trial] = []
    for exercise in dict.fromkeys(each.exercise for each in suspects):
        index = _index(fingerprints, exercise)
        for each in (each for each in suspects if each.exercise == exercise):
            own = release.variants[each.student][exercise].code
            students = [owners[exercise, code][0] for code in _likeliest(each.keys, index, own)]
            if students:
                variants = [release.variants[other][exercise] for other in students]
                trials.append(_Trial(each, uploads[each.student][each.place], variants))
    reusable = Reusable(_Fit | None, partial(map, partial(_best_fit, store.archive)), _inputs)
    for trial, fit in zip(trials, store.spread(reusable, trials), strict=True):
        each = trial.suspect
        if fit and fit.share >= max(_SOLVES_ANOTHER, each.share + _EXPLAINED * (1 - each.share)):
            yield each, _evidence(each, fit.share, owners[each.exercise, fit.code])


def _inputs(trial: _Trial) -> tuple[object, list[File]]:
    return (trial.suspect, trial.upload.origin, trial.variants), [trial.upload.file]


def _share(marks: Marks) -> float:
    return _share_of(cell.verdict for cell in marks.cells)


def _share_of(verdicts: Iterable[Verdict]) -> float:
    filled = [verdict for verdict in verdicts if verdict != "missing"]
    right = filled.count("correct") + filled.count("imprecise")
    return right / len(filled) if filled else 0


def _index(fingerprints: Mapping[tuple[str, str], Keys], exercise: str) -> dict[int, list[str]]:
    index: dict[int, list[str]] = defaultdict(list)
    for (its_exercise, code), keys in fingerprints.items():
        for key in keys if its_exercise == exercise else ():
            index[key].append(code)
    return index


def _likeliest(keys: Keys, index: Mapping[int, list[str]], own: str) -> list[str]:
    """The variants that share most numbers with a table, rare numbers first."""
    votes: Counter[str] = Counter()
    budget = _MOST_VOTES
    for codes in sorted((index.get(key, []) for key in sorted(neighbours(keys))), key=len):
        if (budget := budget - len(codes)) < 0:
            break
        votes.update(codes)
    # A close neighbour shares some numbers by chance, but fewer than the variant that was solved.
    ranked = votes.most_common(_MOST_TRIED)
    least = max(min(_LEAST_SHARED, len(keys)), len(keys) // 5, votes[own] + 1)
    return [code for code, count in ranked if count >= least]


def _best_fit(archive: Archive, trial: _Trial) -> _Fit | None:
    """Only the best at a glance is marked: to seek explanations on a wrong variant is slow.

    None where none fits and one could not be tried, which may go otherwise next time.
    """
    each, none = trial.suspect, _Fit()
    best, most = None, each.share + _AT_A_GLANCE * (1 - each.share)
    for variant in trial.variants:
        submission = Submission(trial.upload, archive, {each.exercise: variant})
        try:
            share = _glance(submission, each.exercise)
        except Exception:  # As in marking, no file stops the class.
            share, none = 0, None
        if share > most:
            best, most = submission, share
        if share == 1:
            break
    # After a slip, bisection may go through a classmate's points, but with its own values.
    if not best or best.score(each.exercise) <= each.score:
        return none if not best or best.is_repeatable else None
    return _Fit(_share(best.marks(each.exercise)), best.variants[each.exercise].code)


def _glance(submission: Submission, exercise: str) -> float:
    problem = submission.variants[exercise].problem
    if problem.chosen:
        # Only marking takes up a start of the student's own.
        return _share(submission.marks(exercise))
    work = read_work(problem, submission.name, submission.data, exercise)
    return _share_of(follow(problem, work).values())


def _evidence(each: Suspect, share: float, owners: Sequence[str]) -> Attention:
    whom = ", ".join(owners[:3]) + (f" and {len(owners) - 3} more" if len(owners) > 3 else "")
    message = (
        f"The table solves the variant issued to {whom}: {share:.0%} of its cells are correct "
        f"there, and {each.share:.0%} for the student's own. Nothing is taken off for this."
    )
    return Attention("other-variant", message, owners[0])
