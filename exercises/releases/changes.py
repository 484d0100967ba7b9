"""What an edit of the spec changed in a release, in words."""

from collections.abc import Collection

from ..specs.variant import MARKING_KEYS, Exercise
from .release import Release
from .revision import is_reworded, shown


def changes(before: Release, after: Release, redrawn: Collection[str] = ()) -> list[str]:
    found = [f"The title is now '{after.title}'."] if before.title != after.title else []
    if before.variants and before.locale != after.locale:
        found.append("The language is changed.")
    names = {each.name for each in before.plugins}
    edited = (each for each in after.plugins if each.name in names and each not in before.plugins)
    found += [f"The plugin {each.name} has changed. Check the handouts." for each in edited]
    issued = {exercise.id: exercise for exercise in before.exercises}
    for new in after.exercises:
        if new.id not in issued:
            found.append(f"{new.id} is added. Hand the folders out again.")
        elif new.id in redrawn or any(new.id not in own for own in after.variants.values()):
            found.append(f"{new.id} is drawn anew for everyone. Hand the folders out again.")
        else:
            found += _edits(before, after, issued[new.id], new)
    return found


def _edits(before: Release, after: Release, old: Exercise, new: Exercise) -> list[str]:
    differences = {"title": (old.title, new.title), "points": (old.points, new.points)}
    for student, variants in before.variants.items():
        was, now = variants[old.id].definition, after.variants[student][old.id].definition
        edited = (key for key in MARKING_KEYS if was.get(key) != now.get(key))
        differences |= {key: (was.get(key), now.get(key)) for key in edited}
    found = [
        f"{old.id}: {key} changed from {shown(was)} to {shown(now)}."
        for key, (was, now) in differences.items()
        if was != now
    ]
    return found + [f"{old.id}: the prompt is reworded."] * is_reworded(old, new.source)
