"""Reading a *.itergrade.yaml file into the exercises that it asks to have marked."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from difflib import get_close_matches
from functools import partial
from pathlib import Path

import pytest

from ...files.errors import located
from ...files.yaml_file import Keyed, place_of, read_yaml
from ...reference import InputError, suggest
from ...reference.problems.loading import loader_for
from ...reference.problems.plugins import Plugins, methods_of, read_plugin
from .result import Result

_RELEASE_KEYS = ("release", "submissions", "student")
_MOST_POINTS = 1_000_000
_CONFIGURE = "List the file under `itergrade_plugins` in pytest.ini."


@dataclass(frozen=True)
class Check:
    """One exercise, ready to be marked."""

    blank: Result
    mark: Callable[[], Result]


def read_checks(path: Path, config: pytest.Config) -> list[Check]:
    """Students edit and hand in such files, so none of them can have a plugin run."""
    keys = read_yaml(path)
    plugins = tuple(map(read_plugin, config.getini("itergrade_plugins")))
    with located(path):
        if "plugins" in keys:
            cause = "a file that a student may hand in cannot name a plugin"
            raise InputError(cause, _CONFIGURE, place=place_of(keys, "plugins"))
        if "release" in keys or ("submissions" in keys and "method" not in keys):
            return _release_checks(keys, path.parent, config, plugins)
        return [_problem_check(keys, path, plugins)]


def _problem_check(keys: Keyed, path: Path, plugins: Plugins) -> Check:
    submission = _text(keys, "submission", "the file to mark")
    name = path.name.rpartition(".itergrade.")[0]
    exercise = _text(keys, "exercise", "the exercise's name") if "exercise" in keys else name
    # As in a spec, a list under `points` is the three through which a parabola is fitted.
    worth = "worth" if "worth" in keys or isinstance(keys.get("points"), list) else "points"
    blank = Result(exercise, _points(keys, worth))
    for key in ("submission", "exercise", worth):
        keys.pop(key, None)
    return Check(blank, partial(blank.of_file, loader_for(plugins)(keys), path.parent, submission))


def _release_checks(
    keys: Keyed, folder: Path, config: pytest.Config, plugins: Plugins
) -> list[Check]:
    from ...exercises.releases.release import peek_release
    from .student import StudentFolder, find_student

    for key in (key for key in keys if key not in _RELEASE_KEYS):
        cause = f"'{key}' has no meaning in a file that names a release"
        raise InputError(cause, suggest(key, _RELEASE_KEYS), place=place_of(keys, key))
    release = peek_release(folder / _text(keys, "release", "the path of release.json"))
    # Whoever can write beside pytest's configuration can have any code run already.
    home = config.inipath.parent if config.inipath else config.invocation_params.dir
    for plugin in release.plugins:
        if plugin.source and plugin not in plugins and not folder.samefile(home):
            raise InputError(f"the release needs the plugin {plugin.name}", _CONFIGURE)
    methods_of(release.plugins)
    student = config.getoption("itergrade_student")
    submissions = _text(keys, "submissions", "the folder that holds the answers")
    if not student and keys.get("student") is not None:
        student = _text(keys, "student", "an ID")
    work = StudentFolder(release, find_student(release, student), folder, submissions)
    blanks = [Result(each.id, each.points, work.student) for each in release.exercises]
    return [Check(blank, partial(work.result, blank)) for blank in blanks]


def _text(keys: Keyed, key: str, meaning: str) -> str:
    if key not in keys:
        if near := get_close_matches(key, keys, n=1, cutoff=0.8):
            place = place_of(keys, near[0])
            raise InputError(f"unknown key '{near[0]}'", f"Did you mean '{key}'?", place=place)
        raise InputError(f"the key '{key}' is missing", f"Add it, with {meaning}.")
    value = keys[key]
    if type(value) not in (str, int) or not str(value).strip() or "\0" in str(value):
        cause = f"'{key}' is empty or is not one piece of text"
        raise InputError(cause, f"Give {meaning}.", place=place_of(keys, key))
    return str(value).strip()


def _points(keys: Keyed, key: str) -> float:
    try:
        points = float(str(keys.get(key, 1)))
    except ValueError:
        points = math.nan
    if not 0 <= points <= _MOST_POINTS:
        cause = f"the points are not a number from 0 to {_MOST_POINTS:,}"
        raise InputError(cause, "Write, for instance, 10.", place=place_of(keys, key))
    return points
