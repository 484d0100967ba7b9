"""Dates and times as instructors, spreadsheets and LMSs write them."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from itertools import islice

from ...files.errors import InputError
from ...files.text import unaccented
from .months import languages_of, month_of

_FORM = "Write it as 2026-10-05 23:59."
_SAMPLE = 50
_HALF = r"(?P<half>[ap])\.? ?m\b\.?"
_ZONE = r"(?P<zone>(?:utc|gmt)? ?[+-]\d\d?(?::?\d\d)?|z|utc|gmt)"
_CLOCK = re.compile(
    r"(?:(?P<hour>\d\d?)[:h](?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?"
    r"|(?<= )(?P<whole>\d\d?)(?= ?[ap]\.? ?m\b))"
    rf" ?(?:{_HALF})? ?(?:uhr|{_ZONE})?$"
)
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)")
# The weekday may follow. A word for morning or afternoon may not: it would change the hour.
_EAST_ASIAN = re.compile(r"(\d{4})年 ?(\d\d?)月 ?(\d\d?)日 ?(?:星期.|\(.(?:曜日)?\))?")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)")


def read_time(
    text: str, *, inclusive: bool = False, languages: Sequence[str] | None = None
) -> datetime:
    """The moment that `text` names, with its offset if it has one. Raises InputError.

    An `inclusive` time is a deadline: 23:59 lasts for its whole minute, a date for its whole day.
    With `languages`, even none, the text is an LMS's, and a weekday in it has to be right.
    """
    plain, clock = _parted(text)
    try:
        day = _day(plain, text, languages)
        if clock:
            return _on(day, clock, inclusive)
    except InputError:
        raise
    except ValueError:
        raise InputError(f"'{text}' is not a date and time", _FORM) from None
    return day.replace(hour=23, minute=59, second=59) if inclusive else day


def languages_in(texts: Iterable[str]) -> list[str]:
    """The languages that the dates of one export may be in, going by their weekdays."""
    dates = []
    for text in islice(dict.fromkeys(texts), _SAMPLE):
        plain, _ = _parted(text)
        with suppress(ValueError):
            dates.append((*_year_and_day(plain), plain))
    return languages_of(date for date in dates if 1970 < date[0] < 3000)


def read_zone(text: str) -> tzinfo:
    """A time zone by its IANA name or its offset. Raises InputError."""
    from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

    try:
        if re.fullmatch(_ZONE, text.strip().lower()):
            return _offset(text.strip().lower())
        return ZoneInfo(text.strip())
    except (ZoneInfoNotFoundError, ValueError, OSError):
        remedy = "Give a name such as Europe/Berlin, or an offset such as +02:00."
        raise InputError(f"'{text}' is not a time zone", remedy) from None


def show_span(span: timedelta) -> str:
    """The two largest units of a delay, as in "1 day 3 hours"."""
    minutes = -(-span // timedelta(minutes=1))
    counts = {"day": minutes // 1440, "hour": minutes // 60 % 24, "minute": minutes % 60}
    words = [f"{count} {unit}{'s' * (count > 1)}" for unit, count in counts.items() if count]
    return " ".join(words[:2])


def _parted(text: str) -> tuple[str, re.Match[str] | None]:
    """The day and the time of day."""
    plain = " ".join(unaccented(text.casefold().replace("−", "-")).split())
    # Nordic languages write 9.14.
    plain = re.sub(r"(\b\d{4}\D* \d\d?)\.(\d\d)$", r"\1:\2", plain)
    clock = _CLOCK.search(plain)
    return plain[: clock.start()] if clock else plain, clock


def _day(plain: str, text: str, languages: Sequence[str] | None) -> datetime:
    plain = re.sub(r"(?<=\d)t$", "", plain.strip(" ,"))
    if found := _YEAR_FIRST.fullmatch(plain) or _EAST_ASIAN.fullmatch(plain):
        year, month, day = map(int, found.groups())
    elif found := _YEAR_LAST.fullmatch(plain):
        day, month, year = int(found[1]), int(found[3]), int(found[4])
        if month > 12:
            day, month = month, day
        elif found[2] != "." and day <= 12 and day != month:
            raise InputError(f"'{text}' may have its day or its month first", _FORM)
    else:
        year, day = _year_and_day(plain)
        month = month_of(year, day, plain, languages)
    year += 2000 * (year < 100)
    if not 1970 < year < 3000:
        raise ValueError(plain)
    return datetime(year, month, day)


def _year_and_day(plain: str) -> tuple[int, int]:
    day, year = sorted(re.findall(r"\d+", plain), key=lambda digits: len(digits) == 4)
    return int(year) + 2000 * (int(year) < 100), int(day)


def _on(day: datetime, clock: re.Match[str], inclusive: bool) -> datetime:
    hour, minute = int(clock["hour"] or clock["whole"]), int(clock["minute"] or 0)
    if clock["half"] and hour <= 12:
        hour = hour % 12 + 12 * (clock["half"] == "p")
    # Spreadsheets add ":00" to a typed 23:59, and that must not shorten a deadline.
    second = int(clock["second"] or 0) or 59 * inclusive
    if (hour, minute) == (24, 0):
        day, hour = day + timedelta(days=1), 0
    zone = _offset(clock["zone"]) if clock["zone"] else None
    return day.replace(hour=hour, minute=minute, second=second, tzinfo=zone)


def _offset(text: str) -> tzinfo:
    found = re.search(r"([+-])(\d\d?)(?::?(\d\d))?$", text)
    if not found:
        return UTC
    span = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
    return timezone(-span if found[1] == "-" else span)
