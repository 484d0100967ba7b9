"""Fair variants that nobody was issued, and whose answers would pass for nobody's."""

from collections.abc import Iterable
from dataclasses import dataclass

from ...exercises.dealing.answers import Answers
from ...exercises.dealing.assessment import Finding, answers_of, joint
from ...exercises.dealing.dealer import Dealer
from ...exercises.dealing.draws import Draws
from ...exercises.parallel import spread
from ...exercises.specs.variant import Variant
from .course import Course, Topic

# With the release's seed, the site would let anyone test guesses at it.
_SEED = "practice"


@dataclass(frozen=True)
class Taken:
    """What was issued in any exercise, since two of them may draw on one family."""

    findings: dict[str, Finding]
    """By a variant's code."""
    codes: frozenset[str]
    tables: frozenset[Answers]

    @classmethod
    def of(cls, course: Course, jobs: int | None) -> "Taken":
        issued = {v.code: v for topic in course.topics for hand in topic.issued for v in hand}
        findings = dict(zip(issued, spread(answers_of, list(issued.values()), jobs), strict=True))
        tables = frozenset(finding.table for finding in findings.values())
        return cls(findings, course.withdrawn.union(issued), tables)


def pool_of(topic: Topic, taken: Taken, count: int) -> list[list[Variant]]:
    """At most `count` different hands, each with a variant for every part that is a table."""
    family, wanted = topic.family, {part.id for part in topic.parts}
    hands = ([taken.findings[variant.code] for variant in hand] for hand in topic.issued)
    issued = [joint(family, hand) if family.parts else hand[0] for hand in hands]
    draws = Draws(family, 1, topic.rows, issued)
    draws.require_fair_draw()
    dealt = Dealer(draws, _SEED).deal(dict.fromkeys(map(str, range(count)), taken.codes))
    pool: dict[Answers, list[Variant]] = {}
    # One part may be as it was issued though the others are new, and then the rest must make up.
    for finding in (*dealt.values(), *draws.fair()):
        parts = finding.parts or [finding]
        if len(pool) < count and _are_new(parts, taken):
            variants = (part.variant for part in parts if part.variant)
            pool.setdefault(finding.table, [each for each in variants if each.exercise in wanted])
    return list(pool.values())


def _are_new(parts: Iterable[Finding], taken: Taken) -> bool:
    return all(
        part.variant and part.variant.code not in taken.codes and part.table not in taken.tables
        for part in parts
    )
