"""For each exercise, the variants from which a platform draws a student's question."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from ....reference import InputError, full
from ...parallel import Progress, counted, spread
from ...releases.release import Exercise, Release
from .quiz import Box, Quiz, quiz_for

Say = Callable[[str], None]


@dataclass(frozen=True)
class Pool:
    exercise: Exercise
    quizzes: list[Quiz]

    @property
    def name(self) -> str:
        return ": ".join(dict.fromkeys(filter(None, (self.exercise.id, self.exercise.title))))

    def describe(self, boxes: list[Box]) -> str:
        """A line on the pool's size and worth, and on how loose these boxes of it are."""
        margins = sorted(box.margin for box in boxes if box.margin) or [Decimal(0)]
        median, widest = full(margins[len(margins) // 2]), full(margins[-1])
        size = f"{len(self.quizzes):,} in the pool, worth {self.exercise.points:g}"
        return f"{self.exercise.id}: {size}; median tolerance {median}, widest {widest}"


def pools_of(
    release: Release, count: int | None, jobs: int | None, warn: Say, progress: Progress | None
) -> list[Pool]:
    """At most `count` variants each. `warn` hears of everything that is left out."""
    pools = []
    for exercise in counted(release.exercises, len(release.exercises), progress):
        issued = (own[exercise.id] for own in release.variants.values())
        variants = list({variant.code: variant for variant in issued}.values())[:count]
        if variants[0].problem.submit == "code":
            warn(f"{exercise.id} is left out: a quiz cannot mark a program.")
        elif variants[0].problem.chosen:
            warn(f"{exercise.id} is left out: a quiz cannot follow a start that students choose.")
        elif quizzes := _even(exercise, list(spread(quiz_for, variants, jobs)), warn):
            pools.append(Pool(exercise, quizzes))
            if quizzes[0].task.graph:
                warn(f"{exercise.id}: a quiz shows no graph. Students have it in their handouts.")
    if not pools:
        remedy = "Export programs with --to repo or --to gradescope, or ask for more digits."
        raise InputError("no exercise of this release can be asked in a quiz", remedy)
    return pools


def _even(exercise: Exercise, quizzes: list[Quiz], warn: Say) -> list[Quiz]:
    """Without the variants that have loose cells, unless that would halve the pool."""
    sound = [quiz for quiz in quizzes if not quiz.loose and quiz.telling]
    share = f"{len(quizzes) - len(sound):,} of {len(quizzes):,} variants"
    cause = "honest rounding can turn a comparison or move a cell too far"
    if 2 * len(sound) < len(quizzes):
        sound = [quiz for quiz in quizzes if quiz.telling]
        lost = "Those cells are not asked" if sound else "The exercise is left out"
        warn(f"{exercise.id}: in {share}, {cause}. {lost}. More decimals would help.")
    elif len(sound) < len(quizzes):
        warn(f"{exercise.id}: left out {share}, in which {cause}.")
    return sound
