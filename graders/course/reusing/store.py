"""The outcomes of the last run, each under a digest of everything that went into it."""

import gzip
import hashlib
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Generic, TypeVar

from ....exercises.parallel import Work, spread_in_chunks
from ....files.archives import Archive, File
from ....files.errors import UnreadableError
from ....reference.problems.plugins import Plugins
from .coding import from_json, to_json
from .installation import installation

STORE = "regrade-store.gz"
_GZIP = 16 + zlib.MAX_WBITS

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


@dataclass(frozen=True)
class Reusable(Generic[Item, Outcome]):
    """Work whose outcome follows from what it declares, and from the installation."""

    kind: Any
    """The type of an outcome."""
    work: Work[Item, Outcome]
    inputs: Callable[[Item], tuple[object, Sequence[File]]]
    """The facts, which must show in full in their `repr`, and the files that the work reads."""
    lasts: Callable[[Outcome], bool] = lambda outcome: outcome is not None
    """False where the machine's load or state may have had a part in the outcome."""
    rescue: Callable[[Item], Outcome] | None = None
    """For an item that ends its process, whose outcome is otherwise None. It is never stored."""
    restore: Callable[[Outcome], bool] | None = None
    """Puts back what the work left beside its outcome, and says whether it could."""
    batch: int = 1
    """The most items that the work is given at a time."""


class Store:
    """What is missing or damaged is worked out anew. Only what this run has used is saved."""

    def __init__(self, out: Path, plugins: Plugins, archive: Archive, jobs: int | None) -> None:
        self.archive, self._jobs = archive, jobs
        seal = _key(installation(), [plugin.digest for plugin in plugins]) + b"\n"
        # An installed plugin's code can change with nothing to show for it.
        is_known = not any(plugin.package for plugin in plugins)
        self._earlier: dict[bytes, bytes] = {}
        # gzip checks its content at the end, so the entries count only once all are read.
        with suppress(OSError, EOFError, ValueError, zlib.error), gzip.open(out / STORE) as lines:
            if is_known and lines.read(len(seal)) == seal:
                self._earlier = dict(line.rstrip().split(b" ", 1) for line in lines)
        self._packer = zlib.compressobj(level=1, wbits=_GZIP)
        self._saved = bytearray(self._packer.compress(seal))

    def save(self, folder: Path) -> None:
        (folder / STORE).write_bytes(self._saved + self._packer.flush())

    def spread(self, reusable: Reusable[Item, Outcome], items: Sequence[Item]) -> Iterator[Outcome]:
        """The outcome of each item, in order. New ones take the same way through JSON as old."""
        found = [self._look_up(reusable, item) if self._earlier else None for item in items]
        new = [item for item, known in zip(items, found, strict=True) if not known]
        work, rescue = partial(_worked, reusable, self.archive), partial(_rescued, reusable)
        with closing(spread_in_chunks(work, new, self._jobs, rescue)) as worked:
            fresh = ((key, text, from_json(reusable.kind, text)) for key, text in worked)
            for known in found:
                key, text, outcome = known or next(fresh)
                if key:
                    self._saved += self._packer.compress(b"%s %s\n" % (key, text))
                yield outcome

    def _look_up(
        self, reusable: Reusable[Item, Outcome], item: Item
    ) -> tuple[bytes, bytes, Outcome] | None:
        facts, files = reusable.inputs(item)
        key = _key(facts, _contents(self.archive, files))
        if text := self._earlier.get(key):
            with suppress(ValueError, TypeError, ArithmeticError):
                outcome = from_json(reusable.kind, text)
                if not reusable.restore or reusable.restore(outcome):
                    return key, text, outcome
        return None


def _worked(
    reusable: Reusable[Item, Any], archive: Archive, items: Sequence[Item]
) -> Iterator[tuple[bytes, bytes]]:
    """For each a key, which is blank unless the outcome may be stored, and the outcome."""
    for start in range(0, len(items), reusable.batch):
        batch = items[start : start + reusable.batch]
        inputs = [(*each, _contents(archive, each[1])) for each in map(reusable.inputs, batch)]
        for outcome, (facts, files, contents) in zip(reusable.work(batch), inputs, strict=True):
            # A file that is still being copied must not leave its mark under another content's key.
            lasts = reusable.lasts(outcome) and contents == _contents(archive, files)
            yield _key(facts, contents) if lasts else b"", to_json(reusable.kind, outcome)


def _rescued(reusable: Reusable[Item, Any], item: Item) -> tuple[bytes, bytes]:
    return b"", to_json(reusable.kind, reusable.rescue(item) if reusable.rescue else None)


def _key(facts: object, contents: Sequence[object]) -> bytes:
    return hashlib.sha256(repr((facts, contents)).encode()).hexdigest().encode()


def _contents(archive: Archive, files: Iterable[File]) -> list[object]:
    """Not where a file lies in its zip, which a classmate's new file may change."""
    contents: list[object] = []
    for file in files:
        try:
            contents.append((file.path, hashlib.sha256(archive.read(file)).hexdigest()))
        except UnreadableError as error:
            contents.append((file.path, str(error)))
    return contents
