"""Dates and times of day as people and their programs write them, in English and Portuguese."""

import contextlib
import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple

from gridrel.core.language import tr
from gridrel.io.tables.cells import CellError, aliases, plain_name

_MONTH_NAMES = aliases(
    jan="jan january janeiro",
    feb="feb february fev fevereiro",
    mar="mar march marco",
    apr="apr april abr abril",
    may="may mai maio",
    jun="jun june junho",
    jul="jul july julho",
    aug="aug august ago agosto",
    sep="sep sept september set setembro",
    oct="oct october out outubro",
    nov="nov november novembro",
    dec="dec december dez dezembro",
)
_MONTHS = list(dict.fromkeys(_MONTH_NAMES.values()))
# Weekdays, ordinal endings and joining words, which say nothing more about the date.
_IDLE_WORDS = re.compile(
    r"mon(day)?|tue(s|sday)?|wed(nesday)?|thu(r|rs|rsday)?|fri(day)?|sat(urday)?|sun(day)?"
    r"|seg(unda)?|ter(ca)?|qua(rta)?|qui(nta)?|sex(ta)?|sab(ado)?|dom(ingo)?|feira|st|nd|rd|th|o|of|de|at|as|t"
)
_CLOCK = re.compile(
    r"""(?P<day>|.*?(?:[\s,T_]|[0-9]{4}:))
    (?P<hour>[0-9]{1,2})
    (?: (?:[:.]|\s?h\s?) (?P<minute>[0-9]{2}) (?:\s?min|m)?
        (?: [:.]? (?P<second>[0-9]{2}) (?:[.,:][0-9]*|s)? )? (?:\s?h(?:rs?|s)?)?
      | \s?h
      | (?=\s*[ap]\.?\s?m) )
    \s* (?: (?P<half>[ap]) \.?\s?m\.? )?
    \s* (?P<zone> Z | UTC | GMT | [+-][0-9]{2}(?::?[0-9]{2})? )?""",
    re.IGNORECASE | re.VERBOSE,
)
_DOTTED_DATE = re.compile(r"[0-9]{1,4}\.[0-9]{1,2}\.[0-9]{1,4}")
_RUN_TOGETHER = re.compile(r"((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})(?:[\sT]?([0-9]{2})([0-9]{2})([0-9]{2})?)?")
_MILITARY = re.compile(r"([0-9]{1,2})([0-9]{2})")
# A spreadsheet's count of days: for the years 1927 to 2173, or a time of day alone.
_SERIAL, _DAY_ZERO = re.compile(r"[1-9][0-9]{4}([.,][0-9]+)?|0[.,][0-9]{3,}"), datetime(1899, 12, 30)
# A spreadsheet gives a bare time a date no later than this.
_LAST_EMPTY_DAY = date(1900, 1, 1)
_LONGEST_TEXT = 80


class Stamp(NamedTuple):
    """What one cell says of a moment: the day, the time, or both."""

    day: date | None = None
    # Since midnight, so that 24:00 can be the end of the day.
    clock: timedelta | None = None
    zone: Any = None

    def on(self, day: date) -> datetime:
        return datetime.combine(day, time(tzinfo=self.zone)) + (self.clock or timedelta())


def _since_midnight(moment: datetime | time) -> timedelta:
    seconds = round(moment.second + moment.microsecond / 1e6)
    return timedelta(hours=moment.hour, minutes=moment.minute, seconds=seconds)


def _stamp_of(moment: datetime) -> Stamp:
    return Stamp(moment.date() if moment.date() > _LAST_EMPTY_DAY else None, _since_midnight(moment), moment.tzinfo)


def _split(text: str) -> tuple[str, re.Match[str] | None]:
    """The part that gives the date, and the time of day if there is one."""
    clock = None if _DOTTED_DATE.fullmatch(text) else _CLOCK.fullmatch(text)
    return (clock["day"], clock) if clock else (text, None)


def _date_words(text: str) -> list[str]:
    return [
        word for word in re.findall(r"[0-9]+|[^\W\d_]+|:(?=.)", plain_name(text)) if not _IDLE_WORDS.fullmatch(word)
    ]


def order_shown(cells: Iterable[Any]) -> tuple[set[bool], str | None]:
    """Whether the day comes first, by the dates that prove it; and a date that could be read either way."""
    proven, doubtful = set(), None
    for text in (cell.strip() for cell in cells if isinstance(cell, str) and len(cell) < _LONGEST_TEXT):
        words = _date_words(_split(text)[0])
        if len(words) == 3 and all(map(str.isdecimal, words)) and len(words[0]) < 3:
            first, second = int(words[0]), int(words[1])
            if max(first, second) > 12:
                proven.add(first > 12)
            elif first != second:
                doubtful = doubtful or text
    return proven, doubtful


def _day(text: str, day_first: bool) -> date | None:
    if not (words := _date_words(text)):
        return None
    if names := [word for word in words if word in _MONTH_NAMES]:
        first, last = (word for word in words if word != names[0])
        month = str(_MONTHS.index(_MONTH_NAMES[names[0]]) + 1)
        year, day = (first, last) if len(first) == 4 else (last, first)
    elif len(words[0]) == 4:
        year, month, day = words
    elif day_first:
        day, month, year = words
    else:
        month, day, year = words
    if len(year) not in (2, 4):
        raise ValueError(year)
    century = 0 if len(year) == 4 else 2000 if int(year) < 70 else 1900
    return date(century + int(year), int(month), int(day))


def _time_of_day(hour: int, minute: int, second: int = 0, half: str = "") -> timedelta:
    if half == "a" and hour > 12:
        raise ValueError(hour)
    if half and hour <= 12:
        hour = hour % 12 + 12 * (half == "p")
    return timedelta(days=1) if (hour, minute, second) == (24, 0, 0) else _since_midnight(time(hour, minute, second))


def _written(text: str, day_first: bool) -> Stamp:
    if _SERIAL.fullmatch(text):
        return _stamp_of(_DAY_ZERO + timedelta(seconds=round(86400 * float(text.replace(",", ".")))))
    if match := _RUN_TOGETHER.fullmatch(text):
        year, month, day, hour, minute, second = (int(part or 0) for part in match.groups())
        return Stamp(date(year, month, day), _time_of_day(hour, minute, second) if match[4] else None)
    if match := _MILITARY.fullmatch(text):
        return Stamp(None, _time_of_day(int(match[1]), int(match[2])))
    day_text, clock = _split(text)
    if clock is None:
        with contextlib.suppress(ValueError):
            if "T" in text:
                return _stamp_of(datetime.fromisoformat(text))
        return Stamp(_day(text, day_first))
    hour, minute, second = (int(clock[part] or 0) for part in ("hour", "minute", "second"))
    offset = clock["zone"] and ("Z" if clock["zone"].isalpha() else clock["zone"])
    zone = time.fromisoformat(f"00:00{offset}").tzinfo if offset else None
    return Stamp(_day(day_text, day_first), _time_of_day(hour, minute, second, (clock["half"] or "").lower()), zone)


def parse_stamp(cell: Any, day_first: bool) -> Stamp:
    """From text, or from a workbook's date, time or number."""
    if isinstance(cell, datetime):
        return _stamp_of(cell)
    if isinstance(cell, date):
        return Stamp(cell)
    if isinstance(cell, time):
        return Stamp(None, _since_midnight(cell))
    if isinstance(cell, timedelta) and timedelta() <= cell <= timedelta(days=1):
        return Stamp(None, timedelta(seconds=round(cell.total_seconds())))
    is_day_fraction = isinstance(cell, int | float) and 0 <= cell < 1
    text = format(cell, ".9f") if is_day_fraction else str(cell).strip().removeprefix("'")
    if isinstance(cell, float) and 1 <= cell < 100:
        # As a number, 14.25 may be a quarter past or twenty-five past.
        raise not_a_moment(text)
    with contextlib.suppress(ValueError):
        if len(text) < _LONGEST_TEXT and (stamp := _written(text, day_first)) != Stamp():
            return stamp
    raise not_a_moment(text)


def not_a_moment(text: str) -> CellError:
    return CellError(tr("is {text!r}, which is not a date with a time", text=text), tr("Write it as 2025-03-31 14:05."))
