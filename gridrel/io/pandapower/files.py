"""The tables in pandapower's two kinds of file: `to_json` and `to_excel`."""

import contextlib
import json
import re
import zipfile
import zlib
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.io.building import MOST_ELEMENTS, too_many
from gridrel.io.files import read_bytes
from gridrel.io.pandapower.rows import Row, unpacked
from gridrel.io.tables.sheets import decode, workbook_sheets

WRITE_AGAIN = tr("Write it again with pandapower.to_json.")
_LONGEST_SHEET_LIST_BYTES = 2**20
# pandas turns a missing value in a column of text into one of these.
_EMPTY_TEXTS = ("", "nan", "None", "<NA>")

Table = dict[Any, Row]


class Saved(NamedTuple):
    # Those that hold anything, but for results. Standard types of lines are the table `line_std_types`.
    tables: dict[str, Table]
    # Such as `name` and `f_hz`.
    parameters: Row


def _cell(value: Any) -> Any:
    is_empty = value != value or (isinstance(value, str) and value.strip() in _EMPTY_TEXTS)
    return None if is_empty else value


def _table(name: str, columns: Sequence[Any], rows: Iterable[tuple[Any, Sequence[Any]]], place: str) -> Table:
    """From each row's index and cells."""
    table: Table = {}
    for index, values in rows:
        index = tuple(index) if isinstance(index, list) else index
        row = Row(name, index, dict(zip(columns, map(_cell, values), strict=True)), f"{place}, {name} {index}")
        if index is None:
            raise refusal("bad-file", tr("A row has no index in its first cell."), WRITE_AGAIN, f"{place}, {name}")
        if table.setdefault(index, row) is not row:
            raise row.refuse(tr("Two rows have this index."))
        if len(table) > MOST_ELEMENTS:
            raise too_many(place)
    return table


def _is_input(name: str) -> bool:
    return not name.startswith(("res_", "_")) and name != "dtypes"


def json_tables(path: Path) -> Saved:
    place = str(path)
    outer = json.loads(decode(read_bytes(path), place)[0])
    if not isinstance(outer, dict) or outer.get("_class") != "pandapowerNet":
        raise refusal("bad-file", tr("This JSON file is not a pandapower network."), WRITE_AGAIN, place)
    content, tables = unpacked(outer), {}
    if not isinstance(content.get("bus"), dict):
        raise refusal("bad-file", tr("This JSON file is not a pandapower network."), WRITE_AGAIN, place)
    for name, item in content.items():
        if not (_is_input(name) and isinstance(item, dict) and str(item.get("_class")).endswith("DataFrame")):
            continue
        frame = unpacked(item)
        if item.get("orient", "split") == "split" and "features" not in frame:
            tables[name] = _table(name, frame["columns"], zip(frame["index"], frame["data"], strict=True), place)
        elif "features" in frame:
            shapes = ((int(shape["id"]), [shape["geometry"]]) for shape in frame["features"])
            tables[name] = _table(name, ["geo"], shapes, place)
        else:
            indices = dict.fromkeys(index for column in frame.values() for index in column)
            rows = ((index, [column.get(index) for column in frame.values()]) for index in indices)
            tables[name] = _table(name, list(frame), rows, place)
    line_types = content.get("std_types", {}).get("line", {})
    rows = ((name, [values.get("type")]) for name, values in line_types.items())
    tables["line_std_types"] = _table("line_std_types", ["type"], rows, place)
    parameters = {"name": content.get("name"), "f_hz": unpacked(content.get("f_hz"))}
    return Saved({name: table for name, table in tables.items() if table}, Row("parameters", 0, parameters, place))


def _sheet_table(name: str, header: list[Any], rows: list[list[Any]], place: str) -> Table:
    """The index is in the first column, or if that has been moved, in the first one without a title."""
    width = max(map(len, [header, *rows]))
    header, *rows = (row + [None] * (width - len(row)) for row in (header, *rows))
    untitled = (column for column in range(width) if header[column] is None and rows[0][column] is not None)
    index_column = 0 if header[0] in (None, "index") else next(untitled, 0)
    indices = (_cell(row[index_column]) for row in rows)
    # A spreadsheet may have turned them into text.
    indices = (int(index) if isinstance(index, str) and index.strip().isdecimal() else index for index in indices)
    return _table(name, [str(title).strip().lower() for title in header], zip(indices, rows, strict=True), place)


def workbook_tables(path: Path) -> Saved:
    tables = {}
    for name, sheet in workbook_sheets(path).items():
        filled = [row for row in sheet.rows if any(_cell(value) is not None for value in row)]
        if _is_input(name) and len(filled) > 1:
            tables[name] = _sheet_table(name, filled[0], filled[1:], str(path))
    parameters = next(iter(tables.pop("parameters", {}).values()), Row("parameters", 0, {}, str(path)))
    return Saved(tables, parameters)


def is_pandapower_workbook(path: Path) -> bool:
    """By the names of its sheets alone, so it is quick. False for whatever is not a readable workbook."""
    unreadable = (OSError, KeyError, EOFError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error)
    with contextlib.suppress(*unreadable):
        if path.is_file():
            with zipfile.ZipFile(path) as archive, archive.open("xl/workbook.xml") as sheet_list:
                names = re.findall(rb'\bname="(\w+)"', sheet_list.read(_LONGEST_SHEET_LIST_BYTES))
            return {b"bus", b"dtypes"} <= set(names)
    return False
