"""The rules of an assignment: which attempt counts, when work is due and what lateness costs."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from decimal import Decimal
from typing import Self

from ....files.errors import located
from ....reference import InputError, suggest
from ...lms.downloads import Origin
from ...lms.times import read_time, read_zone, show_span
from ...results import plain

ATTEMPTS = ("last", "first", "best")
_PERIODS = {"day": timedelta(days=1), "hour": timedelta(hours=1)}
_PENALTY = re.compile(r"(\d{1,3}(?:[.,]\d+)?) ?%(?: ?(?:/|per |an? ) ?(day|hour))?")


@dataclass(frozen=True)
class Delay:
    """What is known about the lateness of one file."""

    description: str = ""
    """Empty unless it was late."""
    share: Decimal = Decimal(0)
    """Of the exercise's points."""
    doubt: str = ""
    """What a person has to settle."""


@dataclass(frozen=True)
class Rules:
    attempt: str = "last"
    due: datetime | None = None
    zone: tzinfo | None = None
    """The zone of every time that is written without an offset."""
    percent: Decimal = Decimal(0)
    period: str = ""
    """`day` or `hour` if the penalty grows with each one begun."""

    @classmethod
    def read(
        cls, attempt: str = "", due: str = "", timezone: str = "", late_penalty: str = ""
    ) -> Self:
        """The rules from the text of their options. Raises InputError."""
        if attempt and attempt not in ATTEMPTS:
            cause = f"'{attempt}' is not an attempt rule"
            raise InputError(cause, suggest(attempt, ATTEMPTS), place="--attempt")
        penalty = _PENALTY.fullmatch(late_penalty.strip().lower() or "0%")
        percent = Decimal(penalty[1].replace(",", ".")) if penalty else None
        if not penalty or percent is None or percent > 100:
            remedy = "Write 20% for a flat one, or 10%/day or 1%/hour, up to 100%."
            raise InputError(f"'{late_penalty}' is no penalty", remedy, place="--late-penalty")
        with located(place="--due"):
            deadline = read_time(due, inclusive=True) if due else None
        with located(place="--timezone"):
            zone = read_zone(timezone) if timezone else deadline and deadline.tzinfo
        return cls(attempt or "last", deadline, zone, percent, penalty[2] or "")

    def instant(self, moment: datetime) -> datetime:
        """The moment in UTC, where a difference is right across a change of the clocks."""
        placed = moment if moment.tzinfo else moment.replace(tzinfo=self.zone or UTC)
        return placed.astimezone(UTC)

    def show(self, moment: datetime) -> str:
        local = self.instant(moment).astimezone(self.zone) if self.zone else moment
        return local.strftime("%Y-%m-%d %H:%M %Z").strip()

    def delay(self, origin: Origin, extension: datetime | None) -> Delay:
        """Judge a file by the time that the LMS gave it. File dates are never looked at."""
        due = extension or self.due
        if due and origin.time:
            span = self.instant(origin.time) - self.instant(due)
            if span <= timedelta(0):
                return Delay()
            if self.period == "day":
                # The day on which the clocks change is one day, though it has 23 or 25 hours.
                span = max(self._clock(origin.time) - self._clock(due), min(span, _PERIODS["hour"]))
            periods = -(-span // _PERIODS[self.period]) if self.period else 1
            return self._late(f"Handed in {show_span(span)} late", periods)
        remedy = "Give its time in matches.csv."
        if origin.late and extension:
            cause = "Canvas marks it late but gives no time to set against the extension"
            return Delay(doubt=f"{cause}, so nothing is taken off. {remedy}" * bool(self.percent))
        if origin.late:
            doubt = f"Canvas does not say how late it was, so one {self.period} is charged."
            return self._late("Handed in late", 1, f"{doubt} {remedy}" if self.period else "")
        if due and origin.system in ("Blackboard", "Brightspace"):
            return Delay(doubt=f"The time in its name cannot be read: taken as on time. {remedy}")
        return Delay()

    def sentences(self) -> tuple[str, ...]:
        """The rules in words, for the report."""
        sentences = [f"Of several attempts at an exercise, the {self.attempt} readable one counts."]
        if self.due:
            zone = f"taken to be in {self.zone}" if self.zone else "compared as they are written"
            sentences.append(f"Work is due at {self.show(self.due)}. The LMS's times are {zone}.")
        if self.percent:
            each = f" for each {self.period} begun" if self.period else ""
            cost = f"{plain(self.percent)}% of an exercise's points{each}"
            sentences.append(f"Late work loses {cost}.")
        return tuple(sentences)

    def _clock(self, moment: datetime) -> datetime:
        return self.instant(moment).astimezone(self.zone or UTC).replace(tzinfo=None)

    def _late(self, fact: str, periods: int, doubt: str = "") -> Delay:
        percent = min(self.percent * periods, Decimal(100))
        cost = f", which costs {plain(percent)}% of the exercise's points" if percent else ""
        return Delay(f"{fact}{cost}.", percent / 100, doubt)
