"""Writing rows as CSV or as a workbook, with users' text kept as text."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.io.tables.cells import cell_text, guard_text

_FILLS = {"violation": "FBD5C8", "worse": "FDEBD0", "better": "D6E9F8", "good": "D6E9F8", "caution": "FCF0C4"}
_LONGEST_SHEET_NAME, _LONGEST_CELL = 31, 32_767


@dataclass(frozen=True)
class Worksheet:
    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]
    # By column: a spreadsheet number format, and a note on the header cell.
    formats: Mapping[int, str] = field(default_factory=dict)
    notes: Mapping[int, str] = field(default_factory=dict)
    marks: Mapping[tuple[int, int], str] = field(default_factory=dict)


def delimited_text(rows: Iterable[Sequence[Any]], delimiter: str = ",", decimal_mark: str = ".") -> str:
    def text(cell: Any) -> str:
        if isinstance(cell, str | tuple | list):
            return guard_text(cell_text(cell))
        return cell_text(cell).replace(".", decimal_mark) if isinstance(cell, float) else cell_text(cell)

    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows([text(cell) for cell in row] for row in rows)
    return output.getvalue()


def csv_bytes(sheet: Worksheet) -> bytes:
    """UTF-8, with the mark that Excel needs only if there is more than ASCII."""
    text = delimited_text([sheet.header, *sheet.rows])
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def _unique_name(wanted: str, taken: Sequence[str]) -> str:
    stem = "".join("_" if char in "[]:*?/\\'" else char for char in wanted)[:_LONGEST_SHEET_NAME]
    name, number = stem, 1
    while name.casefold() in map(str.casefold, taken):
        number += 1
        name = f"{stem[: _LONGEST_SHEET_NAME - 4]} {number}"
    return name


def workbook_bytes(sheets: Iterable[Worksheet]) -> bytes:
    import openpyxl

    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for sheet in sheets:
        _fill(workbook.create_sheet(_unique_name(sheet.name, workbook.sheetnames)), sheet)
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()


def _fill(target: Any, sheet: Worksheet) -> None:
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.comments import Comment
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    for row, values in enumerate([sheet.header, *sheet.rows]):
        for column, value in enumerate(values):
            if isinstance(value, str | tuple | list):
                if len(cell_text(value)) > _LONGEST_CELL:
                    message = tr(
                        "Row {row} of {name} holds more than a workbook's cell can.", row=row + 1, name=sheet.name
                    )
                    raise refusal("too-large", message, tr("Save a project file or a table folder instead."))
                cell = target.cell(row + 1, column + 1, ILLEGAL_CHARACTERS_RE.sub(" ", cell_text(value)) or None)
                # openpyxl would store "=1+1" as a formula and "#N/A" as an error.
                cell.data_type = "s" if cell.value else "n"
                cell.quotePrefix = guard_text(cell.value or "") != (cell.value or "")
            elif value is not None:
                cell = target.cell(row + 1, column + 1, value)
                cell.number_format = sheet.formats.get(column, cell.number_format)
    for (row, column), mark in sheet.marks.items():
        target.cell(row + 2, column + 1).fill = PatternFill("solid", fgColor=_FILLS[mark])
    for column, title in enumerate(sheet.header):
        cell = target.cell(1, column + 1)
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="E8ECF1")
        if column in sheet.notes:
            cell.comment = Comment(sheet.notes[column], "GridRel", height=110, width=300)
        texts = [values[column] for values in sheet.rows[:200] if isinstance(values[column], str)]
        target.column_dimensions[get_column_letter(column + 1)].width = min(max(9, *map(len, [title, *texts])) + 3, 110)
    target.freeze_panes = "B2"
