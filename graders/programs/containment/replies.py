"""What a program's process reports. Any of it may be forged, so its shape is checked here."""

import math
from dataclasses import dataclass
from typing import Any

FAILURES = frozenset(
    {
        *("syntax", "no-function", "signature", "missing-library", "compile-error", "our-error"),
        *("crash", "not-written", "forbidden", "not-allowed", "asks-for-input", "exit"),
        *("time-limit", "memory-limit", "output-limit", "call-limit", "file-limit"),
    }
)
_DEPTH = 8
_MOST_READINGS = 24
_MOST_PRINTED = 60_000


@dataclass(frozen=True)
class Failure:
    """Why loading or a call did not finish."""

    id: str
    detail: str = ""
    place: str = ""
    """Such as "line 12"."""


@dataclass(frozen=True, slots=True)
class Evaluation:
    order: int
    """0 for f, 1 for its derivative or gradient, 2 for the second derivative."""
    point: tuple[float, ...]


@dataclass(frozen=True)
class Outcome:
    """One call of the student's function."""

    evaluations: tuple[Evaluation, ...] = ()
    returned: Any = None
    """Numbers, text, lists and mappings. What was yielded is a list."""
    printed: str = ""
    """The end of it."""
    failure: Failure | None = None
    repeats: int = 0
    """How often a point was evaluated again. `evaluations` holds each once."""
    wrong_derivative: str = ""
    """The student's own derivative that ours replaced, if it is not that of their function."""


@dataclass(frozen=True)
class Report:
    """One run of a program. `outcomes` stops short where a call ended the process."""

    failure: Failure | None = None
    """Why no call was made."""
    outcomes: tuple[Outcome, ...] = ()
    notes: tuple[str, ...] = ()
    readings: int = 1
    """In how many ways the program can be run."""
    entries: tuple[str, ...] = ()
    """The function that each of them calls. A script calls none."""
    untaken: tuple[str, ...] = ()
    """The roles of the exercise's numbers that found no place in the program."""
    is_rewritten: bool = False
    """Whether inputs that were written inside it were looked for, and replaced."""
    is_named: bool = True
    """Whether a name says that what was run is the method, or nothing else could be."""


def read_loading(reply: dict[str, Any]) -> Report:
    notes = tuple(_text(note) for note in reply.get("notes", [])[:8])
    entries = tuple(map(_text, reply.get("readings", [])[:_MOST_READINGS]))
    untaken = tuple(map(_text, reply.get("untaken", [])[:8]))
    facts = bool(reply.get("is_rewritten")), bool(reply.get("is_named", True))
    return Report(_failure(reply), (), notes, len(entries) or 1, entries, untaken, *facts)


def read_outcome(reply: dict[str, Any], most: int) -> Outcome:
    evaluations = tuple(
        Evaluation(int(order), tuple(map(float, point)))
        for order, *point in reply.get("evaluations", [])[:most]
    )
    if not all(evaluation.point for evaluation in evaluations):
        raise ValueError("an evaluation without a point")
    printed = str(reply.get("printed", ""))[-_MOST_PRINTED:]
    returned, repeats = _plain(reply.get("returned"), _DEPTH), int(reply.get("count", 0))
    repeats = min(max(repeats - len(evaluations), 0), most)
    derivative = _text(reply.get("wrong_derivative", ""))
    return Outcome(evaluations, returned, printed, _failure(reply), repeats, derivative)


def _failure(reply: dict[str, Any]) -> Failure | None:
    if not (failure := reply.get("failure")):
        return None
    name, detail, place = map(_text, failure)
    if name == "compile-error":
        detail = "\n".join(map(_text, str(failure[1]).splitlines()[:30]))
    return Failure(name if name in FAILURES else "crash", detail, place)


def _plain(value: Any, depth: int) -> Any:
    if depth == 0:
        return None
    if isinstance(value, list):
        return [_plain(item, depth - 1) for item in value]
    if isinstance(value, dict):
        return {key: _plain(item, depth - 1) for key, item in value.items()}
    if isinstance(value, int) and abs(value) > 1e300:
        return math.inf
    return value


def _text(value: Any) -> str:
    """Short and printable, since it goes to terminals and into XML."""
    return "".join(letter if letter.isprintable() else " " for letter in str(value)[:300])
