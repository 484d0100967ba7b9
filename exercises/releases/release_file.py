"""release.json on disk. Whatever an earlier version wrote must still be read."""

import json
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from ...files.errors import InputError, located
from ...files.translation.locales import Locale, faulty, locale_code
from ...files.writing import write_whole
from ...reference.problems.plugins import Plugins
from ..rosters.roster import Student
from ..specs.variant import DEFAULT_POINTS, MARKING_KEYS, Exercise, Variant, variant_code
from .plugin_files import stored_plugin

FORMAT = 1
FILE_NAME = "release.json"

Kind = TypeVar("Kind")

_RESTORE = "Restore the file that `itergrade generate` wrote."


def write_release(path: Path, content: dict[str, Any]) -> None:
    """One line for each student, so that a late joiner is one line in a diff."""
    students = content.pop("students")
    head = json.dumps(content, ensure_ascii=False, indent=2).removesuffix("\n}")
    lines = (f"    {_line(id)}: {_line(entry)}" for id, entry in students.items())
    write_whole(path, head + ',\n  "students": {\n' + ",\n".join(lines) + "\n  }\n}\n")


def read_release(path: Path) -> tuple[Any, ...]:
    """The fields of a `Release`. Only `format` and each student's `problems` must be there."""
    if not path.is_file():
        remedy = "Give the folder that `itergrade generate --out` made."
        raise InputError("there is no release here", remedy, str(path))
    try:
        content = json.loads(path.read_bytes(), object_hook=partial(_first_such, {}))
        return _release(content, path.parent)
    except InputError as error:
        raise error.at(str(path)) from None
    except (ValueError, RecursionError) as error:
        place = f"line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError("the file is not valid JSON", _RESTORE, str(path), place) from None


def _first_such(seen: dict[str, Any], mapping: dict[str, Any]) -> dict[str, Any]:
    """Equal objects are read as one, for a large class repeats most of them."""
    facts = [(key, (id(each),) if type(each) is dict else each) for key, each in mapping.items()]
    return seen.setdefault(repr(facts), mapping)


def _line(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _release(content: Any, folder: Path) -> tuple[Any, ...]:
    if not isinstance(content, dict) or "format" not in content:
        raise InputError("the file is not a release: it has no 'format'", _RESTORE)
    if content["format"] != FORMAT:
        cause = f"the release has format {content['format']!r}, and this version reads {FORMAT}"
        raise InputError(cause, "Install the version of itergrade that wrote it, or a later one.")
    entries = _field(content, "students", dict)
    exercises = _exercises(content, entries)
    plugins = tuple(stored_plugin(each, folder) for each in _field(content, "plugins", list, []))
    locale = _locale(content)
    shared: dict[object, Variant] = {}
    students, variants, withdrawn = {}, {}, {}
    for id in sorted(entries):
        with located(place=f"student {id}"):
            students[id] = _student(id, entries[id])
            variants[id] = {
                each.id: _variant(each, entries[id], plugins, locale, shared) for each in exercises
            }
            if codes := _field(entries[id], "withdrawn", dict, {}):
                withdrawn[id] = {name: _texts(codes, name) for name in codes}
    title, seed = _field(content, "title", str, ""), _field(content, "seed", str, "")
    formats = tuple(_texts(content, "formats"))
    return title, exercises, students, variants, seed, formats, withdrawn


def _locale(content: dict[str, Any]) -> Locale:
    messages = _field(content, "messages", dict, {})
    if any(not isinstance(text, str) or faulty(key, text) for key, text in messages.items()):
        raise InputError("the release is damaged: 'messages' is malformed", _RESTORE)
    code = _field(content, "locale", str, "en")
    return Locale(code if code == "en" else locale_code(code), tuple(sorted(messages.items())))


def _exercises(content: dict[str, Any], entries: dict[str, Any]) -> tuple[Exercise, ...]:
    if "exercises" not in content:
        names = (name for entry in entries.values() for name in _field(entry, "problems", dict))
        return tuple(Exercise(name, name) for name in dict.fromkeys(names))
    return tuple(_exercise(entry) for entry in _field(content, "exercises", list))


def _exercise(entry: Any) -> Exercise:
    id = _field(entry, "id", str)
    points = entry.get("points", DEFAULT_POINTS)
    if not isinstance(points, int | float) or not 0 <= points < float("inf"):
        raise InputError(f"the points of {id} are not a number from 0 up", _RESTORE)
    source, rows = _field(entry, "source", dict, {}), _field(entry, "rows", list, [])
    return Exercise(id, _field(entry, "title", str, id), points, source, tuple(rows))


def _student(id: str, entry: Any) -> Student:
    name, email = _field(entry, "name", str, ""), _field(entry, "email", str, "")
    return Student(id, name, email, tuple(_texts(entry, "aliases")))


def _variant(
    exercise: Exercise, entry: Any, plugins: Plugins, locale: Locale, shared: dict[object, Variant]
) -> Variant:
    definition = _field(_field(entry, "problems", dict), exercise.id, dict)
    draw = _field(_field(entry, "variants", dict, {}), exercise.id, dict, {})
    key = exercise.id, id(definition), id(draw) if draw else None
    if key not in shared:
        task = {name: value for name, value in definition.items() if name not in MARKING_KEYS}
        code = _field(draw, "code", str, "") or variant_code(task)
        prompt, params = _field(draw, "prompt", str, ""), _field(draw, "params", dict, {})
        heading = exercise.id, exercise.title, exercise.points
        shared[key] = Variant(*heading, code, definition, prompt, params, plugins, locale)
    return shared[key]


def _texts(entry: Any, key: str) -> list[str]:
    return [str(value) for value in _field(entry, key, list, [])]


def _field(entry: Any, key: str, kind: type[Kind], default: Kind | None = None) -> Kind:
    value = entry.get(key, default) if isinstance(entry, dict) else None
    if not isinstance(value, kind):
        raise InputError(f"the release is damaged: '{key}' is missing or malformed", _RESTORE)
    return value
