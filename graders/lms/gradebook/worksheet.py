"""What Moodle's grading worksheet says of each participant, besides the grade.

Its titles follow the user's language, so columns are known by Moodle's fixed order and by what
they hold: identity, status, [three dates], [group], [marker], grade, maximum, [workflow state],
whether the grade can be changed, [submission's time], [online text], grade's time, [feedback].
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from ....files.errors import InputError
from ....files.text import unaccented
from ...results import listed
from ..times import languages_in, read_time
from .columns import Rows

_STATUS = (
    "status statut estado estat stato stare stav stan tila durum allapot статус 状态 ステータス"
)
_DUE = "due date|falligkeitsdatum|abgabetermin|fecha de entrega|data de entrega|date de remise"
_NO = "no nein non nao nee nie ne nej nei ei nu nem ez hayır tidak нет ні не οχι 否 いいえ"
_YES = "yes ja oui si sim tak ano da kylla jah igen bai evet ya да так ναι 是 はい"
_DRAFT = re.compile(
    "draft|entwurf|brouillon|borrador|rascunho|bozza|concept|koncept|szkic|robocz|utkast|kladde"
    "|luonnos|esborrany|ciorna|taslak|черновик|草稿|下書き"
)
_DATE = re.compile(r"(?<![\w@.])(?:19|20)\d\d(?!\d)[^@]*?\d[:h.]\d\d(?: ?[ap]\.? ?m\b\.?)?", re.I)


@dataclass(frozen=True)
class Facts:
    submitted: datetime | None = None
    extension: datetime | None = None
    status: str = ""
    """Without what follows it: how late, or until when."""
    is_unusual: bool = False
    """Whether something is uploaded, under the status of a draft or another than most have."""
    is_locked: bool = False
    labels: tuple[str, ...] = ()
    """The cells among which the group is named."""
    doubt: str = ""
    """A date that may excuse late work, and could not be used."""


def read_worksheet(table: Rows, grade: int, warnings: list[str]) -> list[Facts]:
    """The facts of each row below the header. `grade` is the place of that column."""
    sheet = _Worksheet(table, grade)
    facts = [sheet.facts(row) for row in table[1:]]
    warnings += [f"{remark}: {listed(who)}." for remark, who in sheet.remarks.items()]
    return facts


class _Worksheet:
    def __init__(self, table: Rows, grade: int) -> None:
        self.titles, self.body, self.grade = table[0], [r for r in table[1:] if any(r)], grade
        self.keys = [_plain(title) for title in self.titles]
        self.remarks: dict[str, list[str]] = defaultdict(list)
        # In every language two titles have brackets: the submission's time, then the grade's.
        times = [i for i in range(grade + 1, len(self.keys)) if self.keys[i].endswith(")")]
        self.submitted = self._titled("last modified (submission)")
        if self.submitted is None and len(times) > 1:
            self.submitted = times[0]
        self.changeable = self._titled("grade can be changed")
        if self.changeable is None and times and times[0] > grade + 2:
            self.changeable = times[0] - 1
        self.status = self._find_status()
        self.due, self.unknown = self._find_dates(times)
        dated = [i for i in (self.submitted, self.due) if i is not None]
        self.languages = languages_in(row[i] for row in self.body for i in dated)
        sent = (row for row in self.body if self._cell(row, self.submitted))
        self.statuses = Counter(map(self._status, sent))

    def facts(self, row: Sequence[str]) -> Facts:
        sent, status = self._cell(row, self.submitted), self._status(row)
        # The status ends in "Extension granted until: <date>", with or without the colon.
        parts = self._cell(row, self.status).split(" - ")[1:]
        granted = next(filter(None, map(_up_to_the_clock, parts)), "")
        due = granted or self._cell(row, self.due)
        extension = self._time(row, due, "extension or due date", inclusive=True)
        unused = [due] if due and not extension else []
        for index in (index for index in self.unknown if self._cell(row, index)):
            remark = (
                f"The dates under '{self.titles[index]}' may bear on lateness, and are not used"
            )
            self.remarks[remark].append(row[0])
            unused.append(row[index])
        doubt = "".join(
            f"Moodle's worksheet has a date that may excuse this: '{date}'. "
            "If it does, give it in extensions.csv."
            for date in unused[:1]
        )
        is_rare = 2 * self.statuses[status] < self.statuses.total()
        is_draft = _DRAFT.search(_plain(status))
        return Facts(
            self._time(row, sent, "time of submission"),
            extension,
            status,
            is_unusual=bool(is_draft or (sent and is_rare and self._is_foreign)),
            is_locked=self._is_locked(row),
            labels=tuple(filter(None, row[(self.status or 1) + 1 : self.grade])),
            doubt=doubt,
        )

    @property
    def _is_foreign(self) -> bool:
        """Whether the word for a draft may be one that we do not know."""
        return not any(_DRAFT.search(_plain(status)) for status in self.statuses)

    def _titled(self, *titles: str) -> int | None:
        return next((i for i, key in enumerate(self.keys) if key in titles), None)

    def _cell(self, row: Sequence[str], index: int | None) -> str:
        return "" if index is None or row[index] == "-" else row[index]

    def _status(self, row: Sequence[str]) -> str:
        return self._cell(row, self.status).split(" - ")[0].strip("- ")

    def _holds_dates(self, index: int) -> bool:
        """Whether it holds nothing else. A blank column does so too."""
        cells = filter(None, (self._cell(row, index) for row in self.body))
        return all(_DATE.search(cell) and " - " not in cell for cell in cells)

    def _find_status(self) -> int | None:
        if (titled := self._titled(*_plain(_STATUS).split())) is not None:
            return titled
        # It is never blank, and only it joins remarks with dashes. Else the last such is a guess.
        full = [i for i in range(1, self.grade) if all(row[i] for row in self.body)]
        full = [i for i in full if not self._holds_dates(i) and "@" not in self.body[0][i]]
        remarked = [i for i in full if any(re.search(r" - .*\d", row[i]) for row in self.body)]
        dated = [i for i in remarked if any(_DATE.search(row[i]) for row in self.body)]
        return (dated or remarked or [i for i in full if i > 1] or [None])[0]

    def _find_dates(self, times: Sequence[int]) -> tuple[int | None, list[int]]:
        """The column of due dates, and those with dates that we cannot identify."""
        due, known = self._titled(*_DUE.split("|")), {self.status, *times}
        if self.status is not None:
            # Once any student or group has an override: allowed from, due, and cut off.
            three = range(self.status + 1, self.status + 4)
            if three[-1] < self.grade and all(map(self._holds_dates, three)):
                due, known = three[1] if due is None else due, known.union(three)
        known |= {due, self._titled("allow submissions from"), self._titled("cut-off date")}
        others = (i for i in range(1, times[-1] if times else len(self.keys)) if i not in known)
        return due, [i for i in others if self._holds_dates(i)]

    def _time(
        self, row: Sequence[str], text: str, what: str, inclusive: bool = False
    ) -> datetime | None:
        try:
            return read_time(text, inclusive=inclusive, languages=self.languages) if text else None
        except InputError:
            remark = f"The {what} cannot be read, or has the wrong weekday, and is not used"
            self.remarks[remark].append(f"{row[0]} ({text})")
            return None

    def _is_locked(self, row: Sequence[str]) -> bool:
        word = _plain(self._cell(row, self.changeable))
        if word and self.changeable and word not in f"{_NO} {_YES}".split():
            others = sum(each[self.changeable] != row[self.changeable] for each in self.body)
            if 2 * others >= len(self.body):
                title = f"'{self.titles[self.changeable]}' is '{row[self.changeable]}'"
                self.remarks[f"Moodle may refuse the marks where {title}"].append(row[0])
        return word in _NO.split()


def _up_to_the_clock(remark: str) -> str:
    """The date in a remark, which may have words on either side."""
    if not (found := _DATE.search(remark)):
        return remark if re.search(r"\b20\d\d\b", remark) else ""
    text = remark[: found.end()].rpartition(": ")[2]
    numeric = re.search(r"\d{4}年.*|\d+[-/.]\d+[-/.]\d+.*", text)
    return numeric[0] if numeric else text


def _plain(text: str) -> str:
    return unaccented(text.casefold())
