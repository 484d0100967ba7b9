"""What there is to practise: the families of a release, of a spec or of the bank."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher
from itertools import groupby
from pathlib import Path
from typing import Any

from ...exercises.bank import bank_file, bank_names
from ...exercises.exports.exporting import issued_at
from ...exercises.releases.release import Release
from ...exercises.releases.release_file import FILE_NAME
from ...exercises.specs.family import Comparison, Family
from ...exercises.specs.family_reading import read_family
from ...exercises.specs.parts import together
from ...exercises.specs.spec import load_spec
from ...exercises.specs.variant import MARKING_KEYS, Exercise, Variant
from ...files.errors import located
from ...files.yaml_file import parse_yaml
from ...reference.problems.loading import loader_for


@dataclass(frozen=True)
class Topic:
    """One entry of the site's list: an exercise, with all its parts."""

    family: Family
    rows: tuple[int, ...] = ()
    """The table lengths that the class was given."""
    issued: Sequence[Sequence[Variant]] = ()
    """Each different hand that was dealt, with a variant for each part."""

    @property
    def parts(self) -> list[Family]:
        """Those that are tables. A program needs a process of its own, which a browser lacks."""
        parts = self.family.parts or [self.family]
        return [part for part in parts if part.blanks.get("submit") != "code"]


@dataclass(frozen=True)
class Course:
    title: str
    topics: Sequence[Topic]
    withdrawn: frozenset[str] = frozenset()
    """The codes of variants that students once held."""
    left_out: Mapping[str, str] = field(default_factory=dict)
    """By an exercise's id, the reason."""
    is_bank: bool = False
    release: Path | None = None
    """The folder of the release that it is from."""


def course_at(path: Path | None) -> Course:
    """That of a release or a spec, or else the whole bank."""
    if path is None:
        families = (replace(load_spec(bank_file(n)).families[0], id=n) for n in bank_names())
        return Course("Iterative methods", [Topic(family) for family in families], is_bank=True)
    if path.is_dir() or path.name == FILE_NAME:
        return release_course(path)
    spec = load_spec(path)
    firsts = (each for each in spec.families if not each.parts or each.parts[0].id == each.id)
    return Course(spec.title, [Topic(family) for family in firsts])


def release_course(path: Path) -> Course:
    release, folder = issued_at(path)
    known = [exercise for exercise in release.exercises if exercise.source]
    topics = []
    for _, group in groupby(known, lambda exercise: _draws(release, exercise)):
        exercises = list(group)
        with located(path, f"exercise {exercises[0].id}"):
            families = _families(release, exercises)
        hands = ([own[each.id] for each in exercises] for own in release.variants.values())
        distinct = {tuple(variant.code for variant in hand): hand for hand in hands}
        family = together(families)[0] if families[1:] else families[0]
        topics.append(Topic(family, exercises[0].rows, list(distinct.values())))
    withdrawn = (codes for own in release.withdrawn.values() for codes in own.values())
    reason = "the release does not hold its family. Run `itergrade generate` on its spec"
    left_out = {each.id: reason for each in release.exercises if not each.source}
    return Course(release.title, topics, frozenset().union(*withdrawn), left_out, release=folder)


def _draws(release: Release, exercise: Exercise) -> object:
    """A release does not say which exercises are parts of one, but those share every draw."""
    drawn = [own[exercise.id].params for own in release.variants.values()]
    return (exercise.source.get("params"), drawn) if any(drawn) else exercise.id


def _families(release: Release, exercises: Sequence[Exercise]) -> list[Family]:
    families = {exercise.id: _family(release, exercise) for exercise in exercises}
    compared = []
    for id, family in families.items():
        rivals = release.specimen[id].definition.get("rivals")
        if rivals and all(each["exercise"] in families for each in rivals["others"]):
            others = {each["part"]: families[each["exercise"]] for each in rivals["others"]}
            comparison = Comparison(rivals["part"], tuple(rivals["compare"]), rivals["own"], others)
            family = replace(family, comparison=comparison)
        compared.append(family)
    return compared


def _family(release: Release, exercise: Exercise) -> Family:
    """From the spec's keys as the release noted them, which is with their spaces squeezed out."""
    issued = [own[exercise.id] for own in release.variants.values()]
    keys = {**exercise.source, "title": exercise.title, "worth": exercise.points}
    keys |= {key: value for key, value in issued[0].definition.items() if key in MARKING_KEYS}
    keys.pop("compare", None)
    if "params" in keys:
        words = (text for variant in issued for text in variant.params.values())
        keys["params"] = _spaced(keys["params"], {text.replace(" ", ""): text for text in words})
    if "prompt" in keys:
        keys["prompt"] = _with_lines(keys["prompt"], issued[0].prompt)
    read = parse_yaml(json.dumps(keys, ensure_ascii=False))
    family, _ = read_family(exercise.id, read, loader_for(release.plugins), "", 0)
    return replace(family, locale=release.locale)


def _spaced(value: Any, texts: Mapping[str, str]) -> Any:
    """Words among the parameters, such as "a cold, dry day", as they were issued."""
    if isinstance(value, Mapping):
        return {key: _spaced(item, texts) for key, item in value.items()}
    if isinstance(value, list):
        return [_spaced(item, texts) for item in value]
    return texts.get(value.replace(" ", ""), value) if isinstance(value, str) else value


def _with_lines(template: str, filled: str) -> str:
    """The prompt with the line breaks of a filled one, for its paragraphs, lists and tables."""
    words, (_, *pieces) = template.split(), re.split(r"(\s+)", f" {filled.strip()}")
    gaps, others = pieces[::2], pieces[1::2]
    before = dict.fromkeys(range(len(words)), " ")
    for kind, start, end, other, _ in SequenceMatcher(None, words, others, False).get_opcodes():
        count = end - start if kind == "equal" else int(kind == "replace")
        before |= {start + n: gaps[other + n] for n in range(count)}
    return "".join(before[n] + word for n, word in enumerate(words)).strip()
