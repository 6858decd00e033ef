"""A project from layers."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from gridrel.core.language import tr, word
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import Finding, refusal, some_of
from gridrel.core.model.project import Project
from gridrel.io.building import Builder, Reading, Summary
from gridrel.io.geography import with_places
from gridrel.io.gis.connecting import Connector
from gridrel.io.gis.files import read_layers
from gridrel.io.gis.guesses import KIND, Guesses
from gridrel.io.gis.layers import Layer
from gridrel.io.gis.meaning import DRAWN_TABLES, is_export, layer_table, settle_kind, tables_meant
from gridrel.io.gis.plane import Plane
from gridrel.io.gis.results import RESULT_TABLES
from gridrel.io.gis.wiring import Feature
from gridrel.io.tables.across_tables import restore_whole_ids, settle_decimal_marks
from gridrel.io.tables.cells import plain_name
from gridrel.io.tables.reader import add_elements, finished_reading, given_twice
from gridrel.io.tables.series import SERIES_TABLE
from gridrel.io.tables.table import TABLE_COLUMNS, Choices, Table

_WIDEST_TOLERANCE_M = 100


def read_gis(path: Path, choices: Choices) -> Reading:
    return read_as_tables(read_layers(path), path.resolve().stem, str(path), choices)


def read_as_tables(layers: Sequence[Layer], name: str, place: str, choices: Choices) -> Reading:
    if not (math.isfinite(choices.snap_m) and 0 <= choices.snap_m <= _WIDEST_TOLERANCE_M):
        message = tr("The tolerance is {metres:g} m.", metres=choices.snap_m)
        raise refusal("bad-option", message, tr("Give from 0 to {metres} m.", metres=_WIDEST_TOLERANCE_M))
    builder, summary, guesses = Builder(), Summary(), Guesses()
    meant, exported = _settled_tables(layers, choices, builder, summary), is_export(layers)
    tables = [
        (layer, layer_table(layer, meant[layer.title], builder, choices, exported))
        for layer in layers
        if meant[layer.title] in TABLE_COLUMNS
    ]
    if not (drawn := [(layer, table) for layer, table in tables if table.name in DRAWN_TABLES]):
        remedy = tr("Name the layers sources, lines, devices, loads and so on.")
        raise refusal("no-tables", tr("There is no network table here."), remedy, place)
    others: dict[str, Table] = {}
    for _, table in tables:
        if table.name not in DRAWN_TABLES and others.setdefault(table.name, table) is not table:
            given_twice(builder, table.name, table.sheet)
    settle_decimal_marks([table for _, table in tables], choices.decimal_mark)
    restore_whole_ids([table for _, table in tables])
    add_elements(builder, others)
    # Lines first, since the project takes their coordinate system.
    mapped = sorted((layer for layer, _ in drawn if layer.shapes), key=lambda layer: not layer.has_lines)
    plane = Plane(mapped, _project_crs(others.get("settings")), builder.findings)
    features = [feature for layer, table in drawn for feature in _features(layer, table, plane, guesses)]
    places = Connector(features, builder, guesses, choices.snap_m).connect(exported)
    series = [layer.sheet for layer in layers if meant[layer.title] == SERIES_TABLE]
    reading = finished_reading(builder, others, series, name, place, summary)
    guessed = list(guesses.findings())
    # The description is saved, and heads every report.
    description = " ".join([reading.project.description, *(item.message for item in guessed)]).strip()
    project = _on_the_map(replace(reading.project, description=description), places, plane)
    return replace(reading, project=project, findings=[*reading.findings, *guessed])


def _settled_tables(layers: Sequence[Layer], choices: Choices, builder: Builder, summary: Summary) -> dict[str, str]:
    meant, guessed = tables_meant(layers, choices)
    remedy = tr("If that is wrong, name each layer as its table, or choose the tables in the preview.")
    for layer in guessed:
        message = tr(
            "The layer {title} ({count}) was taken for the table {table}.",
            title=layer.title,
            count=len(layer.shapes),
            table=word(meant[layer.title]),
        )
        builder.findings.append(Finding("warning", "assumed-table", message, remedy, place=layer.sheet.place))
    left_out = [layer for layer in layers if not meant[layer.title] and layer.title not in RESULT_TABLES]
    summary.skip(tr("Layers that are no table of ours"), [layer.title for layer in left_out])
    if unasked := [layer.title for layer in left_out if layer.shapes and layer.title not in choices.tables]:
        message = tr("These layers were left out ({count}): {titles}.", count=len(unasked), titles=some_of(unasked, 5))
        builder.findings.append(Finding("warning", "assumed-table", message, remedy))
    return meant


def _project_crs(settings: Table | None) -> str | None:
    pairs = zip(settings.cells("key"), settings.cells("value"), strict=True) if settings else ()
    return next((str(value).strip() for key, value in pairs if plain_name(str(key)) == "map_crs" and value), None)


def _features(layer: Layer, table: Table, plane: Plane, guesses: Guesses) -> Iterator[Feature]:
    shapes = plane.shapes_of(layer) if layer.shapes else []
    lengths_km = plane.lengths_km(shapes).tolist() if shapes else []
    for row, (values, place) in zip(table.rows, table.records(), strict=True):
        feature = Feature(table.name, values, place)
        if shapes:
            # The header is row 1.
            feature.shape, feature.true_km = shapes[row - 2], lengths_km[row - 2]
        if settle_kind(table.name, layer.title, values):
            guesses.note(KIND, feature)
        yield feature


def _on_the_map(project: Project, places: Mapping[str, Point], plane: Plane) -> Project:
    """A diagram that the layers bring is kept. Otherwise it takes the map's shape."""
    if not (places := {id: place for id, place in places.items() if id in project.buses}):
        return project
    if all(bus.x is None for bus in project.buses.values()):
        project = with_places(project, places)
    true_places = plane.true_places(np.array(list(places.values()))).tolist()
    buses = (replace(project.buses[id], map_x=x, map_y=y) for id, (x, y) in zip(places, true_places, strict=True))
    return replace(project.with_elements(buses), settings=replace(project.settings, map_crs=plane.crs))
