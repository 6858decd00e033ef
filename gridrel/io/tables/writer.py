"""A whole project as a folder of CSV files or a workbook."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_specs, given_values
from gridrel.core.model.findings import refusal
from gridrel.core.model.project import Alternative, Project
from gridrel.core.model.settings import Settings
from gridrel.io.files import unwritable, write_atomically
from gridrel.io.project_file import key_order, sorted_elements
from gridrel.io.tables.cells import plain_name
from gridrel.io.tables.series import series_sheet
from gridrel.io.tables.sheets import csv_sheet
from gridrel.io.tables.spreadsheets import Worksheet, csv_bytes, workbook_bytes
from gridrel.io.tables.table import PROJECT_KEYS, SHARED_NAMES, TABLE_COLUMNS
from gridrel.io.tables.vocabulary import TABLE_NAMES, unit_of

HELP_SHEET = "help"
_TEMPLATE_TABLES = (
    "sources",
    "buses",
    "lines",
    "transformers",
    "devices",
    "loads",
    "generators",
    "capacitors",
    "types",
)
# A missing one of these means the built-in entries, so an empty one has to be written.
PRESET_TABLES = ("types", "damage_functions", "relays", "hardenings")


def _sheet(table: str, rows: Sequence[Sequence[Any]]) -> Worksheet:
    specs = TABLE_COLUMNS[table]
    notes = {
        index: f"{spec.heading}. {spec.about.help}" for index, spec in enumerate(specs.values()) if spec.about.help
    }
    return Worksheet(table, list(specs), rows, notes=notes)


def _record_sheet(table: str, records: Sequence[Any]) -> Worksheet:
    return _sheet(table, [[values.get(name) for name in TABLE_COLUMNS[table]] for values in map(given_values, records)])


def _difference_rows(alternative: Alternative) -> Iterator[list[Any]]:
    for key in sorted(alternative.added, key=key_order):
        for field, value in given_values(alternative.added[key]).items():
            yield [alternative.name, "add", *key, field, value]
    for key in sorted(alternative.changed, key=key_order):
        for field, value in alternative.changed[key].items():
            yield [alternative.name, "change", *key, field, value]
    for key in sorted(alternative.removed, key=key_order):
        yield [alternative.name, "remove", *key, None, None]


def project_sheets(project: Project) -> list[Worksheet]:
    general = [[name, getattr(project, name)] for name in PROJECT_KEYS]
    general += [[name, getattr(project.settings, name)] for name in field_specs(Settings)]
    alternatives = project.alternatives.values()
    return [
        *(_record_sheet(table, sorted_elements(project, table)) for table in ELEMENT_CLASSES),
        series_sheet(project.profiles),
        _sheet("settings", general),
        _record_sheet("alternatives", [alternative.heading for alternative in alternatives]),
        _sheet("differences", [row for alternative in alternatives for row in _difference_rows(alternative)]),
    ]


def write_workbook(project: Project, path: Path) -> None:
    write_atomically(path, workbook_bytes(project_sheets(project)))


def write_template(path: Path) -> None:
    """Empty tables with the built-in types, and a sheet that explains every column."""
    if path.suffix.lower() != ".xlsx":
        raise refusal("unknown-format", tr("The template is a workbook."), tr("End the name in .xlsx."), str(path))
    rows = [
        [
            table,
            name,
            tr(unit_of(spec)),
            tr("required") * spec.required,
            " ".join(filter(None, (spec.about.help, ", ".join(spec.choices)))),
        ]
        for table in _TEMPLATE_TABLES
        for name, spec in TABLE_COLUMNS[table].items()
    ]
    sheets = [sheet for sheet in project_sheets(Project()) if sheet.name in _TEMPLATE_TABLES]
    write_atomically(
        path,
        workbook_bytes(
            [Worksheet(HELP_SHEET, [tr("Table"), tr("Column"), tr("Unit"), tr("Needed"), tr("Meaning")], rows), *sheets]
        ),
    )


def write_table_folder(project: Project, folder: Path) -> None:
    """Tables already there are overwritten, even by empty ones, so that nothing stale mixes in."""
    try:
        folder.mkdir(exist_ok=True)
        present = {plain_name(path.stem): path for path in folder.iterdir() if path.suffix.lower() == ".csv"}
    except OSError as error:
        raise unwritable(folder, error) from None
    sheets = [sheet for sheet in project_sheets(project) if not _yields_to(present.get(sheet.name), sheet)]
    # A table under its own name also hides one under another, such as `geradores`.
    taken = {TABLE_NAMES.get(name, name) for name in present}
    for sheet in sheets:
        if sheet.rows or sheet.name in taken or sheet.name in PRESET_TABLES:
            write_atomically(
                present.get(sheet.name, folder / f"{sheet.name}.csv"), csv_bytes(without_empty_columns(sheet))
            )


def _yields_to(path: Path | None, sheet: Worksheet) -> bool:
    """Whether the file is the user's own, which only shares the table's name. Raises if the table needs its place."""
    if path is None or sheet.name not in SHARED_NAMES:
        return False
    rows = csv_sheet(path).rows
    if not rows or ("id" in rows[0] and set(rows[0]) <= set(sheet.header)):
        return False
    if sheet.rows:
        message = tr("GridRel did not write this file, and the table {table} would replace it.", table=sheet.name)
        raise refusal("unwritable", message, tr("Rename it, or choose another folder."), str(path))
    return True


def without_empty_columns(sheet: Worksheet) -> Worksheet:
    if (specs := TABLE_COLUMNS.get(sheet.name)) is None:
        return sheet
    kept = [
        index
        for index, name in enumerate(sheet.header)
        if specs[name].required or any(row[index] is not None for row in sheet.rows)
    ]
    return Worksheet(
        sheet.name, [sheet.header[index] for index in kept], [[row[index] for index in kept] for row in sheet.rows]
    )
