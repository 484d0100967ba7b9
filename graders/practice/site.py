"""The files of a practice site. Every address in them is relative, so it may stand anywhere."""

import hashlib
import json
import re
from collections.abc import Mapping
from functools import cached_property, partial
from typing import Any

from ...exercises.parallel import Progress, spread
from ...exercises.specs.variant import variant_code
from ...files.errors import InputError
from ...files.rendering import render
from ...files.translation import ENGLISH
from ...reference.problems.loading import loader_for
from ..pages.verdicts import LOOKS
from . import runtime as pyodide
from .bundle import licences, marker_files
from .course import Course, Topic
from .pool import Taken
from .tasks import exercise_file

PAGE = "index.html"
FOLDER = "practice-files"
"""Holds all else, and is replaced whole."""
VARIANTS = 30
"""Of each exercise, unless another number is asked for."""

_MOST_VARIANTS = 500
_RUNTIME = f"pyodide-{pyodide.VERSION}"
_PROGRAM = "it asks for a program, and only tables are marked in a browser"


class Site:
    def __init__(
        self, course: Course, runtime: pyodide.Runtime, count: int | None, jobs: int | None
    ) -> None:
        if count and count > _MOST_VARIANTS:
            cause = f"a site has at most {_MOST_VARIANTS} variants of an exercise"
            raise InputError(cause, "Ask for fewer.", place="--count")
        self.course, self.count = course, count or VARIANTS
        self._runtime, self._jobs = runtime, jobs
        self.content_of = partial(_content, Taken.of(course, jobs), self.count)
        """The file of one of `topics`, or else an `error`. This takes most of the time."""
        self.topics = {_file_of(topic): topic for topic in course.topics if topic.parts}
        self.locale = next((topic.family.locale for topic in course.topics), ENGLISH)
        self.left_out = dict(course.left_out)
        for topic in course.topics:
            ids = (part.id for part in topic.family.parts or [topic.family])
            tables = {part.id for part in topic.parts}
            self.left_out |= {id: _PROGRAM for id in ids if id not in tables}

    def exercises(self, progress: Progress | None) -> dict[str, dict[str, Any]]:
        """All of them. Those that cannot be practised move to `left_out`."""
        made = {}
        topics = dict(self.topics)
        contents = spread(self.content_of, list(topics.values()), self._jobs, progress)
        for name, content in zip(topics, contents, strict=True):
            if "error" in content:
                self.left_out[self.topics.pop(name).family.id] = content["error"]
            else:
                made[name] = content
        return made

    def page(self, is_scorm: bool = False) -> bytes:
        entries = [self._entry(name, topic) for name, topic in self.topics.items()]
        groups: dict[str, list[dict[str, Any]]] = {}
        for entry in entries:
            groups.setdefault(entry["method"] if self.course.is_bank else "", []).append(entry)
        page = render(
            "practice/index.html.j2",
            locale=self.locale,
            title=self.course.title,
            groups=groups,
            has_programs=_PROGRAM in self.left_out.values(),
            is_scorm=is_scorm,
            looks=LOOKS,
            notices=f"{FOLDER}/licences.txt",
            settings={
                "title": self.course.title,
                "exercises": entries,
                "worker": next(name for name in self.fixed if "/worker-" in name),
                "isScorm": is_scorm,
            },
        )
        return page.encode()

    @cached_property
    def fixed(self) -> Mapping[str, bytes]:
        """What no exercise changes. A name tells its content, so no cache can hold a stale one."""
        # Many hosts do not know .mjs for a script.
        files = {f"{_RUNTIME}/{n.replace('.mjs', '.js')}": v for n, v in self._runtime.items()}
        marker = as_json(marker_files())
        files[bundle := _stamped("marker-{}.json", marker)] = marker
        locale = self.locale
        spoken = {"code": locale.code, "own": locale.messages, "commas": locale.has_commas}
        worker = render(
            "practice/worker.js.j2",
            runtime=_RUNTIME,
            build=pyodide.BUILD,
            bundle=bundle,
            spoken=json.dumps(spoken, ensure_ascii=False),
        ).encode()
        files[_stamped("worker-{}.js", worker)] = worker
        notices = render("practice/licences.txt.j2", pyodide=pyodide, libraries=licences())
        files["licences.txt"] = notices.encode()
        return {f"{FOLDER}/{name}": content for name, content in files.items()}

    def _entry(self, name: str, topic: Topic) -> dict[str, Any]:
        family, parts = topic.family, topic.parts
        methods = (loader_for(family.plugins).named(str(p.blanks.get("method"))) for p in parts)
        # The catalogues decline a method's title for a sentence, so it cannot stand alone.
        titles = dict.fromkeys(m.title for m in methods if m and self.locale.language == "en")
        method = ", ".join(title.removeprefix("the ").removeprefix("a ") for title in titles)
        # Parts bear their exercise's title, each with its letter.
        names = (re.sub(r" \(\w+\)$", "", p.title) if family.parts else p.title for p in parts)
        return {
            "id": parts[0].id,
            "file": name,
            "title": " · ".join(dict.fromkeys(names)),
            "method": method[:1].upper() + method[1:],
            "parts": [
                {"id": part.id, "key": variant_code(part.id), "points": part.points}
                for part in parts
            ],
        }


def as_json(content: object) -> bytes:
    return json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode()


def _content(taken: Taken, count: int, topic: Topic) -> dict[str, Any]:
    try:
        return exercise_file(topic, taken, count)
    except InputError as error:
        return {"error": f"{error.cause.rstrip('.')}. {error.remedy.rstrip('.')}"}


def _file_of(topic: Topic) -> str:
    return f"{FOLDER}/exercise-{variant_code(topic.family.id)}.json"


def _stamped(pattern: str, content: bytes) -> str:
    return pattern.format(hashlib.sha256(content).hexdigest()[:12])
