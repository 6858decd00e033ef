"""How long something lasted, as people and their programs write it."""

import re
from datetime import datetime, time, timedelta
from typing import Any

from gridrel.core.language import tr
from gridrel.io.tables.cells import CellError, DecimalMark, aliases, parse_number
from gridrel.io.tables.vocabulary import UNITS

DURATION_UNITS = aliases(
    days="d day days dia dias",
    h="h hr hrs hs hour hours hora horas",
    min="m min mins minute minutes minuto minutos",
    s="s sec secs second seconds seg segundo segundos",
)
# Stand for the unit of a column whose header says only how its cells are written.
HOURS_MINUTES, MINUTES_SECONDS = "h:mm", "mm:ss"

_CLOCK = re.compile(
    r"(?:([0-9]+)\s*(?:days?|dias?|d|\s|\.),?\s*)?([0-9]+):([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+)?))?"
)
_PART = r"([0-9]+(?:[.,][0-9]+)?)\s*([a-z]+)"
_PARTS = re.compile(rf"(?:{_PART}[\s,]*(?:(?:and|e)\s+)?)+")
_ISO = re.compile(r"p([0-9]+d)?t?((?<=t).+)?")
_HOURS_THEN_MINUTES = re.compile(r"[0-9]+\s*h\s*[0-5][0-9]")
# A workbook shows a day or more, in a cell formatted as a time, as a date soon after this.
_DAY_ZERO = datetime(1899, 12, 31)
_LONGEST_H, _LONGEST_TEXT = 10 * 8760, 60


class UnitError(CellError):
    """The column's header must say more; every row like this one would fail alike."""


def _unit_needed(text: str) -> UnitError:
    return UnitError(
        tr("is {text!r}, which may be in hours or in minutes", text=text),
        tr("Put the unit in the header: duration_h, duration_min or duration_s."),
    )


def _clock_hours(match: re.Match[str], unit: str) -> float:
    days, first, second, third = (float((part or "0").replace(",", ".")) for part in match.groups())
    if match[1] or match[4] or unit in ("", "h", HOURS_MINUTES):
        return 24 * days + first + second / 60 + third / 3600
    if unit == MINUTES_SECONDS:
        return first / 60 + second / 3600
    raise UnitError(
        tr("is {text!r}, which may be in hours and minutes, or in minutes and seconds", text=match[0]),
        tr("Say which by renaming the column to duration (h:mm) or duration (mm:ss)."),
    )


def _spelled_hours(text: str, mark: DecimalMark) -> float | None:
    """Such as 90 min, 2h30, 1 day 2 hours or PT2H30M."""
    if iso := _ISO.fullmatch(text):
        text = (iso[1] or "") + (iso[2] or "")
    if _HOURS_THEN_MINUTES.fullmatch(text):
        text += "min"
    parts = re.findall(_PART, text) if _PARTS.fullmatch(text) else []
    if not parts or any(word not in DURATION_UNITS for _, word in parts):
        return None
    return sum(parse_number(number, mark) * UNITS["h"][DURATION_UNITS[word]] for number, word in parts)


def _hours(cell: Any, unit: str, mark: DecimalMark) -> float:
    if isinstance(cell, time):
        cell = datetime.combine(_DAY_ZERO, cell)
    if isinstance(cell, datetime):
        cell -= _DAY_ZERO
    if isinstance(cell, timedelta):
        return cell / timedelta(hours=1)
    text = str(cell).strip().lower()[:_LONGEST_TEXT]
    if clock := _CLOCK.fullmatch(text):
        return _clock_hours(clock, unit)
    if (hours := _spelled_hours(text, mark)) is not None:
        return hours
    number = parse_number(text, mark) if isinstance(cell, str | bool) else cell
    if unit not in UNITS["h"] and number != 0:
        raise _unit_needed(text)
    return number * UNITS["h"].get(unit, 0)


def parse_duration(cell: Any, unit: str, mark: DecimalMark) -> timedelta:
    """To the second. `unit` is the header's, or empty; one written in the cell overrides it."""
    hours = _hours(cell, unit, mark)
    if not 0 <= hours <= _LONGEST_H:
        raise CellError(tr("is {cell}", cell=cell), tr("Enter a duration between zero and ten years."))
    return timedelta(seconds=round(3600 * hours))
