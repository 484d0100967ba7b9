"""One static page for a whole class, in which a student opens their own handout by ID."""

import base64
import gzip
import hashlib
import json
import unicodedata
from collections import defaultdict
from functools import partial

from ...files.rendering import render
from ..documents.handout import task_of
from ..documents.markup.typesetting import Copy, typeset
from ..parallel import Progress, spread
from ..releases.release import Release
from ..rosters.roster import Student

# Stands for the ID until a student types theirs. Its apostrophe is escaped in another way in
# text, in JSON and in a URL, which tells the page how to escape the ID in each place.
_BLANK = "itergrade'id"
_ROUNDS = 5_000


def class_page(release: Release, jobs: int | None, progress: Progress | None) -> str:
    """It holds each set of variants once, and a salted hash of whatever a student may type."""
    sets = {id: " ".join(v.code for v in own.values()) for id, own in release.variants.items()}
    # In the order of their codes, so that a handout's place says nothing of its student.
    holders = dict(sorted({codes: id for id, codes in sets.items()}.items()))
    lines: dict[str, int] = {}
    texts = spread(partial(_handout, release), [*holders.values()], jobs, progress)
    # Most lines are the same in all handouts.
    handouts = [[lines.setdefault(line, len(lines)) for line in t.split("\n")] for t in texts]
    salt = hashlib.sha256(json.dumps([release.title, *holders]).encode()).hexdigest()
    places, owners = {codes: n for n, codes in enumerate(holders)}, _owners(release)
    hashes = spread(partial(_hashed, salt), list(owners), jobs)
    index = {key: places[sets[id]] for key, id in zip(hashes, owners.values(), strict=True)}
    content = {"index": dict(sorted(index.items())), "handouts": handouts, "lines": list(lines)}
    packed = base64.b64encode(gzip.compress(json.dumps(content).encode(), mtime=0)).decode()
    context = {"title": release.title, "locale": release.locale, "salt": salt, "rounds": _ROUNDS}
    return render("exports/page.html.j2", packed=packed, **context)


def _handout(release: Release, id: str) -> str:
    copy = Copy(Student(_BLANK), [task_of(_BLANK, each) for each in release.variants[id].values()])
    handout = typeset("handout", "html", title=release.title, copies=[copy], hand_in="")
    return handout.content.decode()


def _owners(release: Release) -> dict[str, str]:
    """By ID, and by each alias that only one has: few students know their number in Canvas."""
    bearers: dict[str, set[str]] = defaultdict(set)
    for id, student in release.students.items():
        for alias in filter(None, (student.email, *student.aliases)):
            bearers[_folded(alias)].add(id)
    unique = {alias: min(ids) for alias, ids in bearers.items() if len(ids) == 1}
    return unique | {_folded(id): id for id in release.students}


def _folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).lower().split())


def _hashed(salt: str, text: str) -> str:
    return hashlib.pbkdf2_hmac("sha256", text.encode(), salt.encode(), _ROUNDS, 12).hex()
