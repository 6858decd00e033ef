"""An outage log from a CSV file or workbook, with its dates as people write them."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import Finding, InputError, refusal
from gridrel.core.model.study_data import Outage
from gridrel.io.across_tables import restore_whole_ids, settle_decimal_marks
from gridrel.io.building import Builder
from gridrel.io.cells import CellError
from gridrel.io.sheets import csv_sheet, workbook_sheets
from gridrel.io.table import Table

_WRITTEN = re.compile(
    r"([0-9]{1,4})[/.-]([0-9]{1,2})[/.-]([0-9]{1,4})[\s,T]+([0-9]{1,2})[:h]([0-9]{2})(?::([0-9]{2})(?:[.,][0-9]*)?)?\s*([ap]m)?",
    re.IGNORECASE,
)
# A spreadsheet's count of days, for the years 1927 to 2173.
_SERIAL, _DAY_ZERO = re.compile(r"[1-9][0-9]{4}[.,][0-9]+"), datetime(1899, 12, 30)
AMBIGUOUS_DATES = "ambiguous-dates"


def _order_shown(texts: Iterable[str]) -> tuple[set[bool], str | None]:
    """Whether the day comes first, by the dates that prove it; and a date that could be read either way."""
    proven, doubtful = set(), None
    for text in texts:
        if (match := _WRITTEN.fullmatch(text)) and len(match[1]) < 4:
            first, second = int(match[1]), int(match[2])
            if max(first, second) > 12:
                proven.add(first > 12)
            elif first != second:
                doubtful = text
    return proven, doubtful


def parse_moment(text: str, day_first: bool) -> datetime:
    try:
        if _SERIAL.fullmatch(text):
            return _DAY_ZERO + timedelta(seconds=round(86400 * float(text.replace(",", "."))))
        if match := _WRITTEN.fullmatch(text):
            first, second, third, hour, minute, seconds = (int(part or 0) for part in match.groups()[:6])
            year, month, day = (
                (first, second, third)
                if len(match[1]) == 4
                else (third, second, first)
                if day_first
                else (third, first, second)
            )
            hour = hour % 12 + 12 * (match[7].lower() == "pm") if match[7] else hour
            return datetime(year + (year < 100) * (2000 if year < 70 else 1900), month, day, hour, minute, seconds)
        if len(text) > len(date.min.isoformat()):
            return datetime.fromisoformat(text)
    except ValueError:
        pass
    raise CellError(tr("is {text!r}, which is not a date with a time", text=text), tr("Write it as 2025-03-31 14:05."))


def read_outage_log(path: Path, day_first: bool | None = None) -> tuple[list[Outage], list[Finding]]:
    """The outages, and any warnings. Raises with every bad row."""
    sheet = next(iter(workbook_sheets(path).values())) if path.suffix.lower() == ".xlsx" else csv_sheet(path)
    builder, specs = Builder(), dict(field_specs(Outage))
    # A log's own numbers repeat for the steps of one outage, so the rows are numbered afresh.
    specs["id"] = replace(specs["id"], required=False)
    table = Table("outages", sheet, builder, specs=specs)
    settle_decimal_marks([table])
    restore_whole_ids([table])
    rows: list[tuple[dict[str, Any], str]] = list(table.records())
    proven, doubtful = _order_shown(values.get(name, "") for values, _ in rows for name in ("start", "end"))
    if day_first is None and doubtful and len(proven) != 1:
        message = tr("In dates such as {doubtful}, the day or the month may come first.", doubtful=doubtful)
        raise refusal(
            AMBIGUOUS_DATES,
            message,
            tr("Say which with --day-first or --month-first, or write them as 2025-03-31."),
            sheet.place,
        )
    for number, (values, place) in enumerate(rows, start=1):
        moments = []
        for name in filter(values.__contains__, ("start", "end")):
            try:
                moments.append(parse_moment(values[name], True in proven if day_first is None else day_first))
                values[name] = moments[-1].isoformat(" ", "seconds")
            except CellError as error:
                builder.findings.append(
                    Finding("error", "bad-value", f"{name} {error.problem}.", error.remedy, field=name, place=place)
                )
                break
        else:
            if len(moments) == 2 and moments[0].tzinfo == moments[1].tzinfo and moments[1] < moments[0]:
                builder.error(
                    "bad-value", tr("The outage ends before it starts."), tr("Correct one of the two."), place
                )
            builder.add("outages", values | {"id": str(number)}, place)
    if not rows:
        builder.error(
            "no-log",
            tr("The log has no outages."),
            tr("Give it the columns start, end, customers, feeder and cause."),
            sheet.place,
        )
    if any(finding.severity == "error" for finding in builder.findings):
        raise InputError(builder.findings)
    return list(builder.tables["outages"].values()), builder.findings
