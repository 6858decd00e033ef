"""A project from a folder of CSV files or a workbook."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import FieldSpec, field_specs
from gridrel.core.model.findings import Finding, InputError, refusal
from gridrel.core.model.project import with_named_buses
from gridrel.core.model.settings import Settings
from gridrel.io.building import Builder, Reading, Summary
from gridrel.io.tables.across_tables import restore_whole_ids, settle_decimal_marks
from gridrel.io.tables.cells import plain_name
from gridrel.io.tables.series import SERIES_TABLE, profile_years
from gridrel.io.tables.sheets import Sheet, csv_sheet, workbook_sheets
from gridrel.io.tables.spelling import with_one_spelling
from gridrel.io.tables.table import BAD, PROJECT_KEYS, SHARED_NAMES, TABLE_COLUMNS, Choices, Table
from gridrel.io.tables.vocabulary import TABLE_NAMES
from gridrel.io.tables.writer import HELP_SHEET

# An export lists every setting. One that lacks feeders_start_at is of format 1 or 2, and keeps the feeders it had.
_KEYS_OF_AN_EXPORT = {"index_names", "dispatch_clusters", "zone_reenergising_min", "switching_spread", "prepared_by"}


def table_named(title: str, choices: Choices) -> str:
    """The table that a file or sheet holds; "" if none."""
    name = choices.tables.get(title, TABLE_NAMES.get(plain_name(title), plain_name(title)))
    return name if name in (*TABLE_COLUMNS, SERIES_TABLE) else ""


def csv_files(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if path.suffix.lower() == ".csv")
    except OSError as error:
        raise refusal(
            "unreadable",
            tr("The folder cannot be read: {strerror}.", strerror=error.strerror),
            tr("Check it."),
            str(folder),
        ) from None


def read_table_folder(folder: Path, choices: Choices) -> Reading:
    files = csv_files(folder)
    sheets = [
        (path.stem, csv_sheet(path) if table_named(path.stem, choices) else Sheet(str(path), [])) for path in files
    ]
    return read_sheets(sheets, folder.resolve().name, str(folder), choices)


def read_workbook(path: Path, choices: Choices) -> Reading:
    return read_sheets(list(workbook_sheets(path).items()), path.stem, str(path), choices)


def _tables_meant(named_sheets: list[tuple[str, Sheet]], choices: Choices, findings: list[Finding]) -> dict[str, str]:
    """By title. Beside tables under their own names, a file that merely sounds like one may be some other thing."""
    meant = {title: table_named(title, choices) for title, _ in named_sheets}
    exact = {table for title, table in meant.items() if table == plain_name(title)}
    certain = exact.difference(SHARED_NAMES)
    for title, sheet in named_sheets:
        table = meant[title]
        if not certain or title in choices.tables or table not in TABLE_COLUMNS or plain_name(title) in certain:
            continue
        if table in exact and table != plain_name(title):
            meant[title] = ""
        elif missing := Table(table, sheet, Builder(), choices).missing_columns():
            meant[title] = ""
            message = tr("It was left out, since it has no column {missing}.", missing=", ".join(missing))
            remedy = tr("If it is the table {table}, add what it lacks to the header row.", table=table)
            findings.append(Finding("warning", "other-file", message, remedy, place=sheet.place))
    return meant


def given_twice(builder: Builder, table: str, sheet: Sheet) -> None:
    message = tr("The table {table} is given twice.", table=table)
    builder.error("bad-file", message, tr("Keep one of the two."), sheet.place)


def read_sheets(named_sheets: list[tuple[str, Sheet]], name: str, place: str, choices: Choices) -> Reading:
    builder, summary = Builder(), Summary()
    tables: dict[str, Table] = {}
    meant = _tables_meant(named_sheets, choices, builder.findings)
    for title, sheet in named_sheets:
        if (table := meant[title]) in tables:
            given_twice(builder, table, sheet)
        elif table in TABLE_COLUMNS:
            tables[table] = Table(table, sheet, builder, choices)
    if not tables:
        remedy = tr("Name the files or sheets sources, lines, devices, loads and so on.")
        raise refusal("no-tables", tr("There is no network table here."), remedy, place)
    summary.skip(
        tr("Files or sheets that are no table of ours"),
        [title for title, table in meant.items() if not table and title != HELP_SHEET],
    )
    settle_decimal_marks(list(tables.values()), choices.decimal_mark)
    restore_whole_ids(list(tables.values()))
    add_elements(builder, tables)
    series = [sheet for title, sheet in named_sheets if meant[title] == SERIES_TABLE]
    return finished_reading(builder, tables, series, name, place, summary)


def add_elements(builder: Builder, tables: Mapping[str, Table]) -> None:
    for table in (table for table in ELEMENT_CLASSES if table in tables and table != "profiles"):
        builder.tables[table] = {}
        if not tables[table].add_at_once():
            for values, where in tables[table].records():
                builder.add(table, values, where)


def finished_reading(
    builder: Builder, tables: Mapping[str, Table], series: list[Sheet], name: str, place: str, summary: Summary
) -> Reading:
    """The builder's elements, with the tables of profiles, settings and alternatives."""
    _read_profiles(builder, tables.get("profiles"), series)
    general = _general_values(tables.get("settings"))
    _read_alternatives(builder, tables.get("alternatives"), tables.get("differences"))
    name, description = general.pop("name", name), general.pop("description", "")
    settings = builder.record(Settings, general, tables["settings"].sheet.place if general else place)
    project = with_named_buses(builder.project(name or "", description or "", settings))
    project = with_one_spelling(project, listed_buses=builder.tables.get("buses", {}), findings=builder.findings)
    return Reading(project, builder.findings, builder.places, frozenset(builder.refused), summary)


def _read_profiles(builder: Builder, descriptions: Table | None, series: list[Sheet]) -> None:
    try:
        years = {id: values for sheet in series for id, values in profile_years(sheet).items()}
    except InputError as error:
        builder.findings += error.findings
        return
    described = list(descriptions.records()) if descriptions else []
    described += [
        ({"id": id}, series[0].place) for id in years if all(id != values.get("id") for values, _ in described)
    ]
    for values, place in described:
        builder.add("profiles", {**values, "years": years.get(values.get("id", ""))}, place)


def _general_values(table: Table | None) -> dict[str, Any]:
    if table is None:
        return {}
    specs: Mapping[str, FieldSpec] = {**PROJECT_KEYS, **field_specs(Settings)}
    values = {}
    for row, key, cell in zip(table.rows, table.cells("key"), table.cells("value"), strict=True):
        name = plain_name(str(key))
        if name not in specs or name in values:
            message = tr("The setting {key} is unknown or repeated.", key=key)
            table.builder.error(
                "unknown-setting",
                message,
                tr("Use each of these once: {specs}.", specs=", ".join(specs)),
                table.place(row),
            )
        elif (value := table.parse(specs[name], cell, row)) is not BAD and (value is not None or name in PROJECT_KEYS):
            values[name] = value
    keys = {plain_name(str(key)) for key in table.cells("key")}
    if keys >= _KEYS_OF_AN_EXPORT and "feeders_start_at" not in keys:
        values["feeders_start_at"] = "source"
    return values


def _read_alternatives(builder: Builder, headings: Table | None, differences: Table | None) -> None:
    named = list(headings.records()) if headings else []
    edits: dict[Any, dict[str, dict[Key, dict[str, Any]]]] = {
        values.get("name"): {"add": {}, "change": {}, "remove": {}} for values, _ in named
    }
    if differences:
        for (values, place), row, cell in zip(
            differences.records(), differences.rows, differences.cells("value"), strict=True
        ):
            action, table, field = (plain_name(values.get(name, "")) for name in ("action", "table", "field"))
            specs = field_specs(ELEMENT_CLASSES[table]) if table in ELEMENT_CLASSES else None
            target = edits.get(values.get("alternative"), {}).get(action)
            if target is None or specs is None or "id" not in values or (field and field not in specs):
                remedy = tr(
                    "Give a listed alternative, an action (add, change or remove), a table, an id and its field."
                )
                builder.error("bad-row", tr("The difference cannot be understood."), remedy, place)
                continue
            fields = target.setdefault(Key(table, values["id"]), {})
            if field and (value := differences.parse(specs[field], cell, row)) is not BAD:
                fields[field] = specs[field].default if value is None else value
    for values, place in named:
        own, where = edits[values.get("name")], differences.sheet.place if differences else place
        built = {
            key: builder.record(ELEMENT_CLASSES[key.table], {**fields, "id": key.id}, where)
            for key, fields in own["add"].items()
        }
        builder.add_alternative(
            values,
            place,
            added={key: element for key, element in built.items() if element},
            changed={key: builder.changed_values(key, fields, where) for key, fields in own["change"].items()},
            removed=frozenset(own["remove"]),
        )
