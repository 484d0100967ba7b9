"""Reading a spec: a homework set's title, its defaults and its exercises."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...files.errors import InputError, located
from ...files.translation import ENGLISH, Locale, read_locale
from ...files.yaml_file import Keyed, place_of, read_yaml
from ...reference.engine.goal import goal_doubts
from ...reference.engine.rubric import language_name
from ...reference.fields import Fields
from ...reference.problems.loading import Loader, loader_for
from ...reference.problems.plugins import listed_plugins, plugins_for
from ..bank import bank_entry
from ..languages import LANGUAGES
from .family import Family, in_exercise
from .family_reading import read_family, read_points
from .parts import inherited, joined_prompt, part_id, parts_of, together, with_comparison

MAX_EXERCISES = 100
_DIGITS = ("decimals", "significant")
DEFAULT_KEYS = ("points", *_DIGITS, "preset", "submit", "rows", "reveal", "tolerance", "rubric")
"""What a spec may set once for all its exercises."""
SPEC_KEYS = ("title", "templates", "plugins", "locale", "catalogue", "exercises", *DEFAULT_KEYS)

ID_PATTERN = r"[A-Za-z0-9](?:[A-Za-z0-9._-]{0,38}[A-Za-z0-9])?"
_GRADE_COLUMNS = ("id", "name", "total", "status")
_LIST = "List them under `exercises:`, each starting with a dash, as in `- id: q1`."


@dataclass(frozen=True)
class Spec:
    title: str
    families: tuple[Family, ...]
    file: str = ""
    warnings: tuple[str, ...] = ()
    templates: Path | None = None


def load_spec(path: str | Path) -> Spec:
    """A faulty spec raises an InputError. A file of one exercise's keys is a spec too."""
    keys = read_yaml(path)
    with located(path):
        return _spec(keys, Path(path))


def _spec(keys: Keyed, path: Path) -> Spec:
    fields = Fields(keys)
    if "exercises" not in keys and keys.keys() & {"method", "use", "parts"}:
        entries, defaults = [keys], Keyed()
    else:
        if "seed" in keys:
            raise fields.error("seed", "a spec holds no seed", "Give it as `generate --seed`.")
        fields.allow(SPEC_KEYS)
        entries, defaults = _entries(keys), _subset(keys, DEFAULT_KEYS)
    # A spec of one exercise may list plugins too, and they are no part of its task.
    listed = listed_plugins(fields, path.parent)
    locale = _locale(fields, path.parent)
    for key in ("plugins", "locale", "catalogue"):
        keys.pop(key, None)
    parts = (p for e in entries if isinstance(e.get("parts"), list) for p in e["parts"])
    problems = [*entries, *(part for part in parts if isinstance(part, Keyed))]
    loader = loader_for(plugins_for(problems, listed))
    idle = (each.name for each in listed if each not in loader.plugins)
    families, warnings = [], [f"No exercise uses the plugin {name}." for name in idle]
    for id, entry in zip(_ids(entries), entries, strict=True):
        line = min(entry.lines.values(), default=0)
        try:
            found, unused = _exercise(id, _resolved(entry, defaults), loader, str(path), line)
        except InputError as error:
            raise in_exercise(error, id, str(path), line) from None
        families += [_in_locale(each, locale) for each in found]
        family = found[0]
        warnings += [f"{id}: the parameter '{name}' is never used." for name in unused]
        lacking = dict.fromkeys(words for each in found for words in _lacking(each))
        warnings += [f"{id}: {words}" for words in lacking]
        for each in found if "use" not in entry else ():
            with suppress(InputError):
                if "goal" not in each.blanks:
                    doubts = goal_doubts(each.problem(each.parameters.values(0)))
                    warnings += [f"{each.id}: {doubt}" for doubt in doubts]
        is_changed = "use" in entry and entry.keys() & {"f", "g", "goal"}
        if family.prompt and "prompt" not in entry and is_changed:
            warnings.append(f"{id}: the bank's story may no longer fit. Give a `prompt`, or null.")
    ids = [family.id.lower() for family in families]
    for family in (each for each in families if ids.count(each.id.lower()) > 1):
        remedy = "Give each exercise and part an id of its own. Case does not count."
        raise family.error(InputError(f"duplicate exercise id '{family.id}'", remedy))
    if len(families) > MAX_EXERCISES:
        raise InputError(f"the spec has more than {MAX_EXERCISES} exercises and parts", "Split it.")
    title = " ".join(fields.text("title").split()) if "title" in fields else path.stem
    templates = path.parent / fields.text("templates") if "templates" in fields else None
    return Spec(title, tuple(families), str(path), tuple(warnings), templates)


def _locale(fields: Fields, folder: Path) -> Locale:
    if "locale" not in fields and "catalogue" not in fields:
        return ENGLISH
    catalogue = folder / fields.text("catalogue") if "catalogue" in fields else None
    with fields.reading("locale"):
        return read_locale(fields.text("locale"), catalogue)


def _in_locale(family: Family, locale: Locale) -> Family:
    return replace(family, locale=locale, parts=tuple(_in_locale(p, locale) for p in family.parts))


def _exercise(
    id: str, keys: Keyed, loader: Loader, file: str, line: int
) -> tuple[list[Family], list[str]]:
    """Its one family, or one for each part, and the parameters that none of them uses."""
    if "parts" not in keys:
        family, unused = read_family(id, keys, loader, file, line)
        return [family], unused
    families: dict[str, Family] = {}
    idle = []
    for own, part in parts_of(keys):
        if "compare" in part:
            host = with_comparison(families, own, part)
            families[next(reversed(families))] = host
            continue
        if own in families:
            remedy = "Give each part an id of its own."
            raise Fields(part).error("id", f"duplicate exercise id '{part_id(id, own)}'", remedy)
        outer = inherited(keys, part, not families, loader.methods)
        merged = _merged(outer, _with_worth(part))
        merged["id"] = part_id(id, own)
        if prompt := joined_prompt(outer, part):
            merged["prompt"] = prompt
        if "title" not in part and keys.get("title") is not None:
            merged["title"] = f"{keys['title']} ({own})"
        if outer.get("require") and part.get("require"):
            merged["require"] = [*_listed(outer["require"]), *_listed(part["require"])]
        family, unused = read_family(_id(Fields(merged)), merged, loader, file, line)
        families[own] = family
        idle.append(set(unused))
    return together(list(families.values())), sorted(idle[0].intersection(*idle))


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _lacking(family: Family) -> list[str]:
    names = [language_name(str(name)) for name in _listed(family.blanks.get("language", []))]
    return [words for name in names if name in LANGUAGES and (words := LANGUAGES[name].lacking)]


def _entries(keys: Keyed) -> list[Keyed]:
    entries, place = keys.get("exercises"), place_of(keys, "exercises")
    if not entries:
        raise InputError("the spec has no exercises", _LIST, place=place)
    if not isinstance(entries, list) or not all(isinstance(each, Keyed) for each in entries):
        raise InputError("the exercises are not a list of keys", _LIST, place=place)
    if len(entries) > MAX_EXERCISES:
        cause = f"the spec has more than {MAX_EXERCISES} exercises"
        raise InputError(cause, "Split it.", place=place)
    return entries


def _ids(entries: list[Keyed]) -> list[str]:
    """An exercise without an id is q and its position, or the next number that is free."""
    given = [_id(Fields(entry)) for entry in entries]
    taken: set[str] = set()
    for id, entry in zip(given, entries, strict=True):
        if id and id.lower() in taken:
            remedy = "Give each exercise an id of its own. Case does not count."
            raise Fields(entry).error("id", f"duplicate exercise id '{id}'", remedy)
        taken.add(id.lower())
    ids = []
    for position, id in enumerate(given, 1):
        free = (f"q{n}" for n in range(position, 3 * MAX_EXERCISES) if f"q{n}" not in taken)
        ids.append(id or next(free))
        taken.add(ids[-1].lower())
    return ids


def _id(fields: Fields) -> str:
    if "id" not in fields:
        return ""
    id = fields.text("id")
    if not re.fullmatch(ID_PATTERN, id):
        remedy = (
            "It names a file: use up to 40 letters, digits and dashes. Put the rest in `title`."
        )
        raise fields.error("id", f"'{id[:50]}' cannot be an exercise's id", remedy)
    if id.lower() in _GRADE_COLUMNS:
        raise fields.error("id", f"'{id}' is a column of grades.csv", "Use another id.")
    return id


def _resolved(entry: Keyed, defaults: Keyed) -> Keyed:
    """The exercise's own keys, over its bank family's, over the spec's defaults."""
    family: Mapping[str, Any] = {}
    if "use" in entry:
        with located(place=place_of(entry, "use")):
            family = _without_lines(bank_entry(entry["use"]))
    keys = _merged(_merged(_with_worth(defaults), family), _with_worth(entry))
    if isinstance(family.get("params"), Mapping) and isinstance(entry.get("params"), Mapping):
        keys["params"] = _merged(family["params"], entry["params"])
    return keys


def _with_worth(keys: Keyed) -> Keyed:
    """`points` is what an exercise is worth, unless it lists the points that a parabola fits."""
    if "points" not in keys or isinstance(keys["points"], list):
        return keys
    if "worth" in keys:
        raise Fields(keys).error("worth", "`points` and `worth` say the same", "Remove one.")
    rest = _subset(keys, tuple(key for key in keys if key != "points"))
    if keys["points"] is not None:
        rest["worth"] = read_points(Fields(keys), "points")
    return rest


def _merged(below: Mapping[str, Any], above: Mapping[str, Any]) -> Keyed:
    """A key without a value removes the one below it. So does the other way to ask for digits."""
    replaced = _DIGITS if any(above.get(key) is not None for key in _DIGITS) else ()
    keys = Keyed({key: value for key, value in below.items() if key not in replaced})
    keys.update(above)
    keys.lines = {k: n for k, n in getattr(below, "lines", {}).items() if k not in above}
    keys.lines |= getattr(above, "lines", {})
    for key in below.keys() & above.keys():
        if keys[key] is None:
            del keys[key]
    return keys


def _subset(keys: Keyed, wanted: tuple[str, ...]) -> Keyed:
    subset = {key: keys[key] for key in wanted if key in keys}
    return Keyed(subset, {key: keys.lines[key] for key in subset})


def _without_lines(keys: Keyed) -> Keyed:
    """The lines of a bank file would be taken for lines of the spec."""
    keys.lines = {}
    for value in keys.values():
        if isinstance(value, Keyed):
            _without_lines(value)
    return keys
