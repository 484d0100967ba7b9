"""What an export that students can read or run may hold."""

from collections.abc import Callable
from dataclasses import replace

from ...reference import FAILURES
from ..releases.release import Release, Variant


def without_solutions(release: Release, warn: Callable[[str], None]) -> Release:
    """A check that can be run again and again would give the key away for a blank sheet."""
    variants = {
        student: {name: _hinting(variant) for name, variant in own.items()}
        for student, own in release.variants.items()
    }
    for name, variant in release.specimen.items():
        if variant.definition.get("reveal") == "solution":
            warn(f"{name} has `reveal: solution`. The export shows hints, so as to hold no key.")
    return replace(release, variants=variants)


def _hinting(variant: Variant) -> Variant:
    definition = dict(variant.definition)
    if definition.get("reveal") == "solution":
        definition["reveal"] = "hints"
    # The failure that a problem is meant to show is the answer to the question `outcome`.
    if definition.get("expect") in FAILURES and "outcome" in (q.name for q in variant.problem.ask):
        del definition["expect"]
    return replace(variant, definition=definition)
