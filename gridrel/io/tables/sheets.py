"""Rows of cells from CSV text and workbooks, however they were saved."""

import codecs
import csv
import io
import warnings
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, refusal
from gridrel.io.files import read_bytes
from gridrel.io.tables.cells import unguard_text
from gridrel.io.tables.even_rows import even_rows

LARGEST_UNZIPPED_BYTES = 2**30
MOST_CELLS = 50_000_000
_DELIMITERS = ",;\t|"


@dataclass(frozen=True)
class Sheet:
    place: str
    # Row n of the file is rows[n - 1].
    rows: Sequence[list[Any]]
    # None for a workbook.
    delimiter: str | None = None
    warnings: tuple[Finding, ...] = ()
    # Of a GIS file: the first row is the header for certain, and the others are counted from 1 as features.
    is_layer: bool = False


def decode(content: bytes, place: str) -> tuple[str, tuple[Finding, ...]]:
    """The text of a file, with a warning if its encoding had to be assumed."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in content[:2]:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    else:
        encoding = "utf-8-sig"
    for candidate in (encoding, "cp1252"):
        try:
            text = content.decode(candidate)
        except UnicodeDecodeError:
            continue
        if "\0" in text:
            break
        if candidate == encoding:
            return text, ()
        message = tr("The file is not UTF-8, so it was read as Windows-1252.")
        return text, (
            Finding("warning", "encoding", message, tr("If names look wrong, save it as UTF-8."), place=place),
        )
    raise refusal("bad-file", tr("The file is not text."), tr("Save it as CSV in UTF-8."), place)


def _delimiter(text: str) -> str:
    """The one that splits the most of the first lines, evenly; a title or a decimal comma does not."""
    lines = [line for line in text[:20_000].splitlines()[:40] if line.strip()]

    def merit(delimiter: str) -> tuple[int, int]:
        widths = [len(next(csv.reader([line], delimiter=delimiter))) for line in lines if delimiter in line]
        return max(((widths.count(width), width) for width in widths if width > 1), default=(0, 0))

    return max(_DELIMITERS, key=merit)


def text_sheet(text: str, place: str, delimiter: str | None = None, notes: tuple[Finding, ...] = ()) -> Sheet:
    text = text.rstrip("\x1a")
    if text[:4].lower() == "sep=" and text[4:5] in _DELIMITERS:
        delimiter, text = text[4:5], text[5:]
    delimiter = delimiter or _delimiter(text)
    if even := even_rows(text, delimiter):
        return Sheet(place, even, delimiter, notes)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=False)
    try:
        rows = list(reader)
    except csv.Error as error:
        remedy = tr("Look for a quotation mark that is never closed.")
        raise refusal(
            "bad-file",
            tr("The table is damaged: {error}.", error=error),
            remedy,
            tr("{place}, row {line_num}", place=place, line_num=reader.line_num),
        ) from None
    if "'" in text:
        rows = [[unguard_text(cell) for cell in row] for row in rows]
    return Sheet(place, rows, delimiter, notes)


def csv_sheet(path: Path) -> Sheet:
    text, notes = decode(read_bytes(path), str(path))
    return text_sheet(text, str(path), notes=notes)


def workbook_sheets(path: Path) -> dict[str, Sheet]:
    """Every sheet by its name. A formula gives the value that the spreadsheet program last saved with it."""
    import openpyxl

    content = io.BytesIO(read_bytes(path))
    too_large = refusal("too-large", tr("The workbook is too large."), tr("Save its tables as CSV files."), str(path))
    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(content).infolist()) > LARGEST_UNZIPPED_BYTES:
            raise too_large
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it drops; only values matter here.
            warnings.simplefilter("ignore")
            values = openpyxl.load_workbook(content, read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(content, read_only=True)
            sheets, cells = {}, 0
            for sheet in values.worksheets:
                sheet.reset_dimensions()
                rows = []
                for row in sheet.iter_rows(values_only=True):
                    if (cells := cells + len(row) + 1) > MOST_CELLS:
                        raise too_large
                    rows.append(list(row))
                _keep_uncalculated_formulas(rows, formulas[sheet.title], content)
                sheets[sheet.title] = Sheet(tr("{path}, sheet {title}", path=path, title=sheet.title), rows)
            return sheets
    except Exception as error:  # openpyxl raises whatever its parsers do on a damaged file.
        if error is too_large:
            raise
        message = tr("The file is damaged or is not an .xlsx workbook ({name}).", name=type(error).__name__)
        raise refusal("bad-file", message, tr("Open it in a spreadsheet and save it as .xlsx."), str(path)) from None


def _keep_uncalculated_formulas(rows: list[list[Any]], formulas: Any, content: io.BytesIO) -> None:
    """A formula saved without a value reads as an empty cell, which would silently take the default."""
    archive = zipfile.ZipFile(content)
    if not any(
        tag in archive.read(formulas._worksheet_path)
        for tag in (b"</f><v/>", b"</f><v />", b"</f><v></v>", b"</f></c>")
    ):
        return
    formulas.reset_dimensions()
    for row, written in zip(rows, formulas.iter_rows(values_only=True), strict=False):
        row[:] = [formula if value is None else value for value, formula in zip(row, written, strict=False)]
