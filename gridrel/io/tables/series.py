"""Hourly series in tables: one column for each year, with or without a header and a column of times."""

import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.fields import LARGEST
from gridrel.core.model.findings import Finding, InputError, refusal, some_of
from gridrel.core.model.study_data import YEAR_LENGTHS, Profile
from gridrel.io.tables.cells import CellError, DecimalMark, marks_shown, parse_number, plain_name
from gridrel.io.tables.sheets import Sheet, csv_sheet, workbook_sheets
from gridrel.io.tables.spreadsheets import Worksheet

SERIES_TABLE = "series"
_TIME_HEADERS = {"hour", "hours", "hora", "time", "date", "data", "datetime", "timestamp", "h", "t", "data_hora"}
_TIME_TEXT = re.compile(r"[0-9]+[/:-][0-9]+[/:-][0-9]|[0-9]:[0-9][0-9]")
_YEAR_SUFFIX = re.compile(r"#[0-9]+$")
_HEADER_SEARCH_ROWS = 30


def _is_blank(cell: Any) -> bool:
    return cell is None or not str(cell).strip()


def _is_number(cell: Any) -> bool:
    try:
        parse_number(str(cell), ".")
    except CellError:
        return False
    return True


def read_series(sheet: Sheet, titled: bool = False) -> list[tuple[str, tuple[float, ...]]]:
    """Each column's title and values. Raises with every gap, bad value and wrong length."""
    start = (
        1
        if titled
        else next((row for row, cells in enumerate(sheet.rows[:_HEADER_SEARCH_ROWS]) if any(map(_is_number, cells))), 1)
    )
    # A header of years shows by making the table one row too long.
    if start == 0 and all(re.fullmatch(r"(19|20)[0-9][0-9]", str(cell).strip()) for cell in sheet.rows[0]):
        start += sum(not all(map(_is_blank, row)) for row in sheet.rows) - 1 in YEAR_LENGTHS
    header = sheet.rows[start - 1] if 0 < start <= len(sheet.rows) else []
    columns = []
    for title, cells in zip_longest(header, zip_longest(*_without_spacing(list(sheet.rows[start:])))):
        cells, title = list(cells or ()), "" if title is None else str(title).strip()
        while cells and _is_blank(cells[-1]):
            cells.pop()
        if cells and (titled or (not _holds_times(title, cells) and any(map(_is_number, cells)))):
            columns.append((title, cells))
    if not columns:
        raise refusal(
            "bad-series", tr("There is no column of numbers."), tr("Give one hourly value to a row."), sheet.place
        )
    marks = marks_shown({cell for _, cells in columns for cell in cells if isinstance(cell, str)})
    mark: DecimalMark = (
        "," if marks == {","} else "." if marks == {"."} or (not marks and sheet.delimiter == ",") else None
    )
    findings: list[Finding] = []
    series = [
        (
            title,
            _values(
                cells, mark, start, tr("{place}, column {title}", place=sheet.place, title=title or number), findings
            ),
        )
        for number, (title, cells) in enumerate(columns, 1)
    ]
    if findings:
        raise InputError(findings)
    return series


def _without_spacing(rows: list[list[Any]]) -> list[list[Any]]:
    """Empty rows are spacing only if a year is left without them, and not with them: otherwise they are gaps."""
    filled = [number for number, row in enumerate(rows) if not all(map(_is_blank, row))]
    spaced = len(filled) in YEAR_LENGTHS and filled[-1] + 1 not in YEAR_LENGTHS
    return [rows[number] for number in filled] if spaced else rows


def _holds_times(title: str, cells: Sequence[Any]) -> bool:
    counting = [str(cell).strip() for cell in cells[:30]] in ([str(first + n) for n in range(30)] for first in (0, 1))
    return counting or plain_name(title) in _TIME_HEADERS or bool(_TIME_TEXT.search(str(cells[0])))


def _values(
    cells: Sequence[Any], mark: DecimalMark, start: int, place: str, findings: list[Finding]
) -> tuple[float, ...]:
    def refuse(message: str, remedy: str) -> None:
        findings.append(Finding("error", "bad-series", message, remedy, place=place))

    values, gaps, bad = [], [], []
    for row, cell in enumerate(cells, start=start + 1):
        if _is_blank(cell):
            gaps.append(str(row))
            continue
        try:
            values.append(float(cell) if type(cell) in (int, float) else parse_number(str(cell), mark))
            if not 0 <= values[-1] <= LARGEST:
                raise CellError(tr("is {cell}", cell=cell), tr("Enter a finite number, 0 or more."))
        except CellError as error:
            bad.append((row, error))
    if gaps:
        refuse(
            tr("Values are missing in rows {gaps}.", gaps=some_of(gaps, 8)),
            tr("Fill the gaps; GridRel does not guess them."),
        )
    if bad:
        refuse(
            tr("Row {bad} {problem}", bad=bad[0][0], problem=bad[0][1].problem)
            + tr(", and {count} more rows are bad", count=len(bad) - 1) * (len(bad) > 1)
            + ".",
            bad[0][1].remedy,
        )
    if len(cells) not in YEAR_LENGTHS:
        refuse(
            tr("The series has {count} values.", count=len(cells)),
            tr("Give one year of 8736, 8760 or 8784 hours to each column."),
        )
    return tuple(values)


def read_profile(path: Path, id: str) -> Profile:
    """Values above 1 are taken for powers, and divided by their peak; the description says so."""
    sheet = next(iter(workbook_sheets(path).values())) if path.suffix.lower() == ".xlsx" else _csv_series(path)
    years = [values for _, values in read_series(sheet)]
    peak = max(map(max, years))
    if peak > 1:
        years = [tuple(round(value / peak, 9) for value in values) for values in years]
    description = tr("From {name}", name=path.name) + (
        tr(", divided by its peak of {peak:g}.", peak=peak) if peak > 1 else "."
    )
    return Profile(id=id, description=description, years=tuple(years))


def _csv_series(path: Path) -> Sheet:
    sheet = csv_sheet(path)
    body = [row for row in sheet.rows if row and all(map(_is_number, row))]
    header = [row for row in sheet.rows[: sheet.rows.index(body[0]) if body else 0] if row]
    split = sheet.delimiter == "," and body and all(len(row) <= 2 and "".join(row).isdigit() for row in body)
    if not split or max(map(len, body)) == 1 or (header and len(header[-1]) > 1):
        return sheet
    if not header:
        message = (
            tr("Rows such as ")
            + ",".join(next(row for row in body if row[1:]))
            + tr(" may be one number with a decimal comma, or two.")
        )
        raise refusal("bad-series", message, tr("Add a header row with a name for each column."), sheet.place)
    # One name over pairs of whole numbers: a single column with decimal commas.
    return Sheet(sheet.place, [[",".join(row)] for row in sheet.rows], ";")


def profile_years(sheet: Sheet) -> dict[str, list[tuple[float, ...]]]:
    """The `series` table of a network: columns named by their profile, or as NAME#2 for further years."""
    years: dict[str, list[tuple[float, ...]]] = {}
    for title, values in read_series(sheet, titled=True) if any(any(row) for row in sheet.rows[1:]) else ():
        years.setdefault(_YEAR_SUFFIX.sub("", title), []).append(values)
    return years


def series_sheet(profiles: Mapping[str, Profile]) -> Worksheet:
    columns = {f"{id}#{number}": year for id, item in profiles.items() for number, year in enumerate(item.years, 1)}
    return Worksheet(SERIES_TABLE, list(columns), list(zip_longest(*columns.values())))
