"""Whose file is whose. Where two students are possible, it is nobody's."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import partial

from ....exercises.rosters.directory import Directory, Found
from ....files.archives import Archive, File
from ....files.errors import UnreadableError
from ...lms.downloads import Account, Origin, read_origins
from ...results import Unmatched
from ..deciding.decisions import Pin
from ..deciding.typed import digest_of
from ..reusing.store import Reusable, Store
from .stamps import document_in, may_hold_tables, stamps_in
from .teams import Teams
from .uploads import Upload

_REMEDY = "Name the student in matches.csv."
_LMS_INDEX = "index.html"

Sender = tuple[Account | None, str, str]
"""An account, its name, and its username or folder."""


class Evidence(IntEnum):
    """What a sender is known by, from the weakest."""

    STAMP = 1
    NUMBER = 2
    """Canvas's number beside a name that is not the roster's: a group, or a coincidence."""
    NAME = 3
    NAME_AND_STAMP = 4
    ID = 5
    INSTRUCTOR = 6


@dataclass
class Sorted:
    """A download, sorted by student."""

    uploads: dict[str, list[Upload]] = field(default_factory=lambda: defaultdict(list))
    accounts: dict[Account, str] = field(default_factory=dict)
    """The student behind each LMS account that handed something in."""
    unmatched: list[Unmatched] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def refuse(self, uploads: Iterable[Upload], cause: str) -> None:
        for upload in uploads:
            reason = upload.file.refusal or f"{cause}. {_REMEDY}"
            self.unmatched.append(Unmatched(upload.file.path, reason))


def sort_by_student(
    files: Sequence[File], directory: Directory, pins: Mapping[str, Pin], teams: Teams, store: Store
) -> Sorted:
    """Give each file to its student, or list it with the reason why not."""
    result, archive = Sorted(), store.archive
    by_account: dict[Account | None, list[Upload]] = defaultdict(list)
    vouched: dict[Account | None, set[str]] = defaultdict(set)
    for upload, student in _pinned(archive, files, directory, pins, result.warnings):
        if team := teams.members(upload.origin):
            for member in [student] if student else team:
                result.uploads[member].append(replace(upload, team=team, vouched=True))
            continue
        by_account[upload.origin.account].append(upload)
        if student:
            result.uploads[student].append(upload)
            vouched[upload.origin.account].add(student)
    loose = _open(by_account.pop(None, []))

    # Only where the path does not settle it are the files opened for the ID on their sheets.
    unsure = (its for its in by_account.values() if not _is_sure(its[0].origin, directory))
    doubtful = [upload for its in unsure for upload in _open(its)] + loose
    reusable = Reusable(
        tuple[str, ...] | None, partial(map, partial(_written_ids, archive)), _file_alone
    )
    written = store.spread(reusable, [upload.file for upload in doubtful])
    stamps = {
        upload.file: frozenset(student for id in ids or () for student in directory.identified(id))
        for upload, ids in zip(doubtful, written, strict=True)
    }
    loose += _place_accounts(by_account, vouched, directory, stamps, result)
    _place_loose(loose, directory, stamps, result)
    _doubt_strangers(result, directory)
    return result


def _open(uploads: list[Upload]) -> list[Upload]:
    """Those that the instructor has not placed."""
    return [upload for upload in uploads if not upload.vouched]


def _pinned(
    archive: Archive,
    files: Sequence[File],
    directory: Directory,
    pins: Mapping[str, Pin],
    warnings: list[str],
) -> Iterable[tuple[Upload, str]]:
    """Each file with what matches.csv says of it or of a folder above it."""
    unused = dict.fromkeys(pins)
    origins = read_origins([file.path for file in files], directory)
    for file, origin in zip(files, origins, strict=True):
        pin, parts = Pin(), " ".join(file.path.split()).split("/")
        for path in ("/".join(parts[: depth + 1]) for depth in range(len(parts))):
            if inner := pins.get(path):
                unused.pop(path, None)
                if inner.digest and inner.digest != _digest(archive, file):
                    warnings.append(f"'{path}' has changed, so its row in matches.csv has lapsed.")
                    continue
                student, exercise = inner.student or pin.student, inner.exercise or pin.exercise
                pin = Pin(student, exercise, inner.time or pin.time, inner.ignored)
        if pin.ignored or (not origin.account and parts[-1] == _LMS_INDEX):
            continue
        origin = replace(origin, time=pin.time) if pin.time else origin
        yield Upload(file, origin, pin.exercise, vouched=bool(pin.student)), pin.student
    warnings += [f"matches.csv names '{path}', which is not among the files." for path in unused]


def _digest(archive: Archive, file: File) -> str:
    try:
        return digest_of(archive.read(file))
    except UnreadableError:
        return digest_of(b"")


def _written_ids(archive: Archive, file: File) -> tuple[str, ...] | None:
    """None if the file could not be read."""
    try:
        name, data = file.path.rpartition("/")[2], archive.read(file)
    except UnreadableError:
        return None
    ids = tuple(stamp.student for stamp in stamps_in(name, data) if stamp.student)
    return ids if ids or not may_hold_tables(name) or document_in(name, data).parts else None


def _file_alone(file: File) -> tuple[str, list[File]]:
    return "written IDs", [file]


def _listed(origin: Origin, directory: Directory) -> Found:
    if origin.system == "folder":
        return directory.identified(origin.identifier)
    return directory.listed(origin.identifier)


def _is_sure(origin: Origin, directory: Directory) -> bool:
    listed = _listed(origin, directory)
    return len(listed) == 1 and (not origin.name or listed <= directory.named(origin.name))


def _identify(origin: Origin, stamped: Found, directory: Directory) -> tuple[Found, Evidence]:
    """Whom an account may belong to. Each further piece of evidence can only narrow that."""
    listed, named = _listed(origin, directory), directory.named(origin.name)
    if listed and named and not listed & named:
        # The LMS numbers its users in another way than the roster does.
        return (listed | named) & stamped or listed | named, Evidence.NAME_AND_STAMP
    if listed:
        alike = listed & named or directory.resembling(origin.name, listed)
        if origin.system == "Canvas" and origin.name and not alike:
            return (listed | stamped), Evidence.NUMBER
        if origin.name and not alike and stamped and not listed & stamped:
            return listed | stamped, Evidence.ID
        found = alike or listed
        return (found if len(found) == 1 else found & stamped or found), Evidence.ID
    if origin.account and len(numbered := named & directory.listed(origin.account[1])) == 1:
        return numbered, Evidence.ID
    if named & stamped:
        return named & stamped, Evidence.NAME_AND_STAMP
    return (named, Evidence.NAME) if named else (stamped, Evidence.STAMP)


def _place_accounts(
    by_account: Mapping[Account | None, list[Upload]],
    vouched: Mapping[Account | None, set[str]],
    directory: Directory,
    stamps: Mapping[File, Found],
    result: Sorted,
) -> list[Upload]:
    """Returns the files whose account says nothing of their student."""
    loose: list[Upload] = []
    claims: dict[tuple[str, str], dict[Account, Evidence]] = defaultdict(dict)
    for account, uploads in by_account.items():
        assert account
        stamped = frozenset(s for upload in uploads for s in stamps.get(upload.file, ()))
        found, evidence = _identify(uploads[0].origin, stamped, directory)
        # A file that Ada uploaded for Bo does not make her account, or her other files, his.
        is_known = len(found) == 1 and (evidence is Evidence.ID or bool(_open(uploads)))
        said = frozenset(vouched.get(account, ()))
        if len(said) == 1 and (found == said or not is_known):
            found, evidence = said, Evidence.INSTRUCTOR
        if len(found) == 1:
            claims[min(found), account[0]][account] = evidence
        elif evidence is Evidence.STAMP:
            loose += _open(uploads)
        else:
            result.refuse(_open(uploads), _either(found))
    for (student, _), rivals in claims.items():
        for account in rivals:
            uploads = _open(by_account[account])
            if _prevails(account, rivals):
                result.uploads[student] += uploads
                result.accounts[account] = student
            else:
                result.refuse(uploads, f"It points to {student}, but so does another sender's work")
    return loose


def _prevails(account: Account, rivals: Mapping[Account, Evidence]) -> bool:
    """Two accounts are two people, of whom one is a namesake or has copied the other's sheet."""
    others = [evidence for rival, evidence in rivals.items() if rival != account]
    return rivals[account] >= Evidence.ID or all(rivals[account] > other for other in others)


def _place_loose(
    loose: list[Upload], directory: Directory, stamps: Mapping[File, Found], result: Sorted
) -> None:
    with_account = set(result.accounts.values())
    for upload in loose:
        stamped, origin = stamps[upload.file], upload.origin
        # The numbers and dates that an LMS puts in a path may equal somebody's ID by chance.
        labels = [origin.name, *origin.file.rsplit(".", 1)[0].split("/")]
        mentioned = frozenset(s for label in labels for s in directory.mentioned(label))
        found = mentioned & stamped or mentioned | stamped
        if not found:
            sender = origin.name or origin.identifier
            cause = f"Its sender '{sender}' is not" if sender else "Its path names nobody"
            result.refuse([upload], f"{cause} on the roster, and no known ID is written in it")
        elif len(found) > 1:
            result.refuse([upload], _either(found))
        elif min(found) in with_account and (origin.account or "/" in origin.file or not mentioned):
            cause = f"It points to {min(found)}, whose own submission is elsewhere"
            result.refuse([upload], cause)
        else:
            result.uploads[min(found)].append(upload)


def _doubt_strangers(result: Sorted, directory: Directory) -> None:
    """A number or a copied sheet can point to a student who did not send the file."""
    senders = {_sender(each.origin) for uploads in result.uploads.values() for each in uploads}
    # Under anonymous marking, Moodle calls everyone by its word for "participant".
    bearers = Counter(name for _, name, _ in senders)
    unknown = {sender for sender in senders if _is_unknown(sender, directory)}
    # Where the roster lacks the whole class's usernames, one more unknown is no sign of anything.
    unknown = unknown if 2 * len(unknown) <= len(senders) else set()
    for student, uploads in result.uploads.items():
        for index, upload in enumerate(uploads):
            _, name, label = sender = _sender(upload.origin)
            is_renamed = bearers[name] == 1 and directory.contradicts(name, student)
            if not upload.vouched and (is_renamed or sender in unknown):
                doubt = f"It comes from '{name or label}', who is not on the roster by that name."
                uploads[index] = replace(upload, doubt=f"{doubt} Confirm it in matches.csv.")


def _sender(origin: Origin) -> Sender:
    label = origin.identifier if origin.account else origin.file.rpartition("/")[0]
    return origin.account, origin.name, label


def _is_unknown(sender: Sender, directory: Directory) -> bool:
    """Whether a username or a folder stands for the sender, and names nobody."""
    account, name, label = sender
    look_up = directory.listed if account else directory.mentioned
    return bool(label) and not name and not look_up(label)


def _either(students: Found) -> str:
    return f"It may belong to {' or '.join(sorted(students)[:10])}"
