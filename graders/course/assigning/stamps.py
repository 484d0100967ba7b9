"""What a file says of its own student, exercise and variant. Nothing that it holds raises."""

import re
from collections.abc import Iterator, Sequence

from ....files.grids import Document, read_document
from ...bundles import CODE_SUFFIXES
from ...reading import LIMITS, Stamp, read_stamps

_COMMENT = re.compile(r"(?:#|%|//) (student|exercise|variant): ([^\r\n]{1,200})")
# As the handouts have them: "Ada Quill ID 0041" at the top, and over each exercise
# "q1: A title 10 points · variant 3fa2c1", which may run over two lines.
_ID = re.compile(r"(?:^|\s)ID\s+(\S{1,200})")
_HEADING = re.compile(
    r"^[# \t]*([^\s:]{1,100})(?::.{0,200}?(?:\n.{0,200}?)??)?\s{0,99}\(?[\d.]{1,9} points?\W{1,9}"
    r"[Vv]ariant\s+(\w{1,40})",
    re.MULTILINE,
)
_TOP = 8


def may_hold_tables(name: str) -> bool:
    return name.lower().endswith(".ipynb") or not name.lower().endswith(CODE_SUFFIXES)


def document_in(name: str, data: bytes) -> Document:
    """What the file shows, which is nothing if it is a script or cannot be read."""
    try:
        return read_document(name, data, LIMITS) if may_hold_tables(name) else Document(())
    except Exception:  # Marking meets the same fault, and reports it.
        return Document(())


def stamps_in(name: str, data: bytes) -> Sequence[Stamp]:
    """Those of a starter file, of a filled-in handout, or of answer sheets."""
    stamps = _in_comments(data) if name.lower().endswith(CODE_SUFFIXES) else []
    if not (document := document_in(name, data)).parts:
        return stamps
    try:
        return stamps + (list(_in_handout(document)) or read_stamps(name, data))
    except Exception:  # As above.
        return stamps


def _in_comments(data: bytes) -> list[Stamp]:
    """The stamp at the top of a starter file, which may have been pasted into a notebook."""
    text = data.replace(b"\0", b"").decode(errors="replace").replace("\\n", "\n")
    fields = {label: value.strip() for label, value in reversed(_COMMENT.findall(text))}
    return [Stamp(**fields)] if fields else []


def _in_handout(document: Document) -> Iterator[Stamp]:
    lines = [line.text for part in document.parts for line in part.lines if line.text]
    if " point" not in (text := "\n".join(lines)):
        return
    student = _ID.search("\n".join(lines[:_TOP]))
    for exercise, variant in _HEADING.findall(text):
        yield Stamp(student[1] if student else None, exercise, variant)
