"""What was issued to whom: the record that grading trusts."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...files.errors import InputError, located
from ...files.staging import settle
from ...files.translation import ENGLISH, Locale
from ...reference.problems.plugins import Plugins, methods_of
from ..rosters.roster import Student
from ..specs.variant import Exercise, Variant
from .plugin_files import plugin_entry
from .release_file import FILE_NAME, FORMAT, read_release

if TYPE_CHECKING:
    from ..specs.spec import Spec


@dataclass(frozen=True)
class Release:
    """A homework set as issued. Students stand in the order of their IDs."""

    title: str
    exercises: tuple[Exercise, ...]
    students: dict[str, Student]
    variants: dict[str, dict[str, Variant]]
    """By student ID, then by exercise id."""
    seed: str = ""
    formats: tuple[str, ...] = ()
    withdrawn: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    """The codes of the variants that a redraw replaced, by student ID and exercise id."""

    @property
    def specimen(self) -> dict[str, Variant]:
        """Any one student's variants, for what is the same in all."""
        return next(filter(None, self.variants.values()), {})

    @property
    def plugins(self) -> Plugins:
        """Those that its problems need."""
        return next((variant.plugins for variant in self.specimen.values()), ())

    @property
    def locale(self) -> Locale:
        return next((variant.locale for variant in self.specimen.values()), ENGLISH)

    def check(self, student: str) -> None:
        """Raise an InputError that names the student and the exercise, if a problem is faulty."""
        for name, variant in self.variants[student].items():
            try:
                _ = variant.problem
            except InputError as error:
                place = f"student {student}, exercise {name}, {error.place}".removesuffix(", ")
                raise InputError(error.cause, error.remedy, FILE_NAME, place) from None

    def with_marking(self, spec: str | Path) -> "Release":
        """The same variants under a spec's points, tolerance, rubric and reveal."""
        from ..specs.spec import load_spec
        from .revision import refuse_other_exercises

        loaded = load_spec(spec)
        refuse_other_exercises(self.exercises, loaded)
        return self.revised(loaded)

    def revised(self, spec: "Spec", reissue: Collection[str] = ()) -> "Release":
        """As `with_marking`, but new exercises and those in `reissue` stand ready to be dealt."""
        from .revision import revised

        exercises, variants = revised(self.exercises, self.variants, spec, reissue)
        return replace(self, title=spec.title, exercises=exercises, variants=variants)

    def to_dict(self) -> dict[str, Any]:
        """The content of release.json."""
        return {
            **self._head(),
            "seed": self.seed,
            "formats": list(self.formats),
            "exercises": [
                _heading(exercise) | {"rows": list(exercise.rows), "source": exercise.source}
                for exercise in self.exercises
            ],
            "students": {
                id: self._identity(id) | self._work(id, private=True) for id in self.students
            },
        }

    def public(self) -> dict[str, Any]:
        """A release.json that a class may see: no seed, names, e-mail addresses or aliases."""
        return {
            **self._head(),
            "exercises": [_heading(exercise) for exercise in self.exercises],
            "students": {id: self._work(id, private=False) for id in self.students},
        }

    def _head(self) -> dict[str, Any]:
        needed = {"plugins": list(map(plugin_entry, self.plugins))} if self.plugins else {}
        language = {"locale": self.locale.code} if self.locale != ENGLISH else {}
        own = {"messages": dict(self.locale.own)} if self.locale.own else {}
        return {"format": FORMAT, "title": self.title, **needed, **language, **own}

    def _identity(self, id: str) -> dict[str, Any]:
        student = self.students[id]
        known = {"email": student.email, "aliases": list(student.aliases)}
        known |= {"withdrawn": self.withdrawn.get(id)}
        return {"name": student.name} | {key: value for key, value in known.items() if value}

    def _work(self, id: str, private: bool) -> dict[str, Any]:
        variants = self.variants[id]
        return {
            "problems": {name: variant.definition for name, variant in variants.items()},
            "variants": {name: _draw(variant, private) for name, variant in variants.items()},
        }


def load_release(path: str | Path) -> Release:
    """Read a release folder, or its release.json, and run the plugins that it needs."""
    release = peek_release(path)
    with located(path):
        methods_of(release.plugins)
    return release


def peek_release(path: str | Path) -> Release:
    """The same, but its plugins have not run, and may be missing."""
    file = Path(path) / FILE_NAME if Path(path).is_dir() else Path(path)
    try:
        # After a killed `generate`, the handouts may be newer than release.json.
        settle(file.parent)
    except OSError as error:
        cause = f"a run was cut short, and its files cannot be moved into place ({error.strerror})"
        raise InputError(cause, "Run `itergrade generate` again.", str(file.parent)) from None
    return Release(*read_release(file))


def _heading(exercise: Exercise) -> dict[str, Any]:
    return {"id": exercise.id, "title": exercise.title, "points": exercise.points}


def _draw(variant: Variant, private: bool) -> dict[str, Any]:
    # A parameter can be the answer itself, as r is in (x - r)(x + 2).
    known = {"params": variant.params if private else None, "prompt": variant.prompt}
    return {"code": variant.code} | {key: value for key, value in known.items() if value}
