"""A project, with or without results, as a GeoPackage or GeoJSON that reads back whole."""

import math
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from gridrel.core.language import tr
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import refusal
from gridrel.core.model.project import BASE, Project, branches, table_of
from gridrel.core.results.result import Result
from gridrel.io.files import write_atomically
from gridrel.io.gis.gdal import geopackage_bytes
from gridrel.io.gis.geojson import geojson_bytes
from gridrel.io.gis.layers import WGS84, Layer, Shape
from gridrel.io.gis.meaning import DRAWN_TABLES
from gridrel.io.gis.plane import earth_system, transformed
from gridrel.io.gis.results import (
    RESULT_COLUMNS,
    Figures,
    caveats_table,
    element_figures,
    export_findings,
    indices_table,
)
from gridrel.io.tables.sheets import Sheet
from gridrel.io.tables.spreadsheets import Worksheet
from gridrel.io.tables.writer import PRESET_TABLES, project_sheets, without_empty_columns


def true_places(project: Project, path: Path) -> tuple[dict[str, Point], str | None]:
    """Of the buses that have one, in the file's coordinate system; and that system. Raises if they cannot be mapped."""
    buses = project.buses.values()
    places = {bus.id: (bus.map_x, bus.map_y) for bus in buses if bus.map_x is not None and bus.map_y is not None}
    if not places:
        remedy = tr("Enter map_x and map_y of the buses, or write another kind of file.")
        raise refusal("no-map", tr("No bus has a true place, so there is nothing to map."), remedy, str(path))
    crs, set_it = project.settings.map_crs, tr("Set map_crs to the system of the buses' places, such as EPSG:31982.")
    system = earth_system(crs, str(path))
    if path.suffix.lower() != ".geojson":
        return places, crs if system else None
    if system is None:
        message = tr("GeoJSON is in longitudes and latitudes, but the project does not say where on Earth it is.")
        raise refusal("no-map", message, f"{set_it} {tr('A GeoPackage needs none.')}", str(path))
    degrees = transformed(np.array(list(places.values())), system, WGS84)
    if not (abs(degrees) <= (180, 90)).all():
        raise refusal("no-map", tr("The buses' places do not fit the system {crs}.", crs=crs), set_it, str(path))
    return dict(zip(places, map(tuple, degrees.tolist()), strict=True)), WGS84


def _with_neighbours(project: Project, known: Mapping[str, Point]) -> dict[str, Point]:
    """A bus with no place, such as a transformer's secondary, is drawn at the nearest that has one."""
    neighbours = defaultdict(list)
    for branch in branches(project):
        neighbours[branch.from_bus].append(branch.to_bus)
        neighbours[branch.to_bus].append(branch.from_bus)
    places, waiting = dict(known), deque(known)
    while waiting:
        bus = waiting.popleft()
        for other in neighbours[bus]:
            if other not in places:
                places[other] = places[bus]
                waiting.append(other)
    return places


def _shape(element: Any, places: Mapping[str, Point]) -> Shape:
    fields = ("id",) if element.table == "buses" else ("bus", "at_bus", "from_bus", "to_bus")
    points = [places.get(getattr(element, field)) for field in fields if hasattr(element, field)]
    if None in points:
        return None
    return shapely.linestrings(points) if element.table == "lines" else shapely.Point(points[0])


def _finite(cell: Any) -> Any:
    return None if isinstance(cell, float) and not math.isfinite(cell) else cell


def _plain_layer(sheet: Worksheet) -> Layer:
    return Layer(sheet.name, Sheet("", [list(sheet.header), *(list(map(_finite, row)) for row in sheet.rows)]))


def _with_figures(sheet: Worksheet, figures: Figures) -> Worksheet:
    """And without the buses' places, which are their shapes."""
    rows = [dict(zip(sheet.header, row, strict=True)) for row in sheet.rows]
    rows = [{**figures.get((sheet.name, row["id"]), {}), **row} for row in rows]
    header = [name for name in sheet.header if name not in ("map_x", "map_y")]
    header += [name for name in RESULT_COLUMNS if any(row.get(name) is not None for row in rows)]
    return Worksheet(sheet.name, header, [[row.get(name) for name in header] for row in rows])


def _layers(project: Project, known: Mapping[str, Point], crs: str | None, figures: Figures) -> Iterator[Layer]:
    places = _with_neighbours(project, known)
    for sheet in project_sheets(project):
        if not (sheet.rows or sheet.name in PRESET_TABLES):
            continue
        sheet = without_empty_columns(sheet)
        if sheet.name not in DRAWN_TABLES:
            yield _plain_layer(sheet)
            continue
        elements, id_column = table_of(project, sheet.name), sheet.header.index("id")
        shapes = [_shape(elements[row[id_column]], known if sheet.name == "buses" else places) for row in sheet.rows]
        yield replace(_plain_layer(_with_figures(sheet, figures)), shapes=shapes, crs=crs)


def write_layers(project: Project, path: Path, result: Result | None = None, alternative: str = BASE) -> None:
    """`result` is that of this project's network, which `alternative` only names."""
    known, crs = true_places(project, path)
    layers = list(_layers(project, known, crs, element_figures(result) if result else {}))
    sentences = [project.description]
    if result:
        findings = export_findings(result)
        layers += map(_plain_layer, (indices_table(result, alternative), caveats_table(findings)))
        sentences += [finding.message for finding in findings]
    description = " ".join(filter(None, sentences))
    if path.suffix.lower() == ".geojson":
        write_atomically(path, geojson_bytes(layers, project.name or path.stem, description))
    else:
        write_atomically(path, geopackage_bytes(layers, description))
