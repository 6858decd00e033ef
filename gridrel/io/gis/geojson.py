"""GeoJSON, read and written as plain JSON: GDAL would fetch a coordinate system that a file links to."""

import functools
import json
from collections.abc import Mapping, Sequence
from typing import Any

import shapely
import shapely.geometry

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.library import BUILT_IN_TYPES
from gridrel.io.building import MOST_ELEMENTS, too_many
from gridrel.io.gis.layers import WGS84, Layer, Shape, is_line, layer_of, layer_place
from gridrel.io.gis.meaning import DRAWN_TABLES, table_by_title, table_by_values
from gridrel.io.tables.cells import cell_text, plain_name
from gridrel.io.tables.reader import table_named
from gridrel.io.tables.sheets import decode
from gridrel.io.tables.table import TABLE_COLUMNS, Choices
from gridrel.io.tables.vocabulary import match_column

# Properties that say which layer a feature is of; and those that may, as in "kind": "load".
_LAYER_KEYS, _KIND_KEYS = ("layer", "table", "camada"), ("kind", "type", "tipo")
# The member of an export that holds the tables without shapes.
_OWN_TABLES = "gridrel_tables"
# Of a degree: about a millimetre.
_DECIMALS = 8
_ID_ALONE = {"id": TABLE_COLUMNS["lines"]["id"]}
Properties = dict[str, Any]


def _damaged(problem: str, place: str) -> InputError:
    return refusal("bad-file", problem, tr("Export it again from your GIS."), place)


def geojson_layers(content: bytes, stem: str, place: str) -> list[Layer]:
    text, warnings = decode(content, place)
    try:
        collection = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise _damaged(tr("The file is damaged or cut short ({msg}).", msg=error), place) from None
    if not isinstance(collection, dict) or not isinstance(collection.get("features"), list):
        raise _damaged(tr("The file is not a GeoJSON collection of features."), place)
    if len(collection["features"]) > MOST_ELEMENTS:
        raise too_many(place)
    features = [_feature(item, number, place) for number, item in enumerate(collection["features"], start=1)]
    groups, crs = _grouped(features, stem), _crs(collection, features, place)
    layers: list[Layer] = []
    for title, members in groups.items():
        header = list(dict.fromkeys(key for properties, _ in members for key in properties))
        rows = ([_cell(properties.get(key)) for key in header] for properties, _ in members)
        own_place = place if len(groups) == 1 else layer_place(place, title)
        shapes = [shape for _, shape in members]
        layers.append(layer_of(title, own_place, header, rows, shapes, crs, () if layers else warnings))
    return [*layers, *_own_tables(collection.get(_OWN_TABLES, {}), place)]


def _cell(value: Any) -> Any:
    return json.dumps(value, ensure_ascii=False) if isinstance(value, list | dict) else value


def _feature(item: Any, number: int, place: str) -> tuple[Properties, Shape]:
    try:
        properties = {**(item.get("properties") or {})}
        shape = None if item["geometry"] is None else shapely.force_2d(shapely.geometry.shape(item["geometry"]))
    except (AttributeError, LookupError, TypeError, ValueError, ArithmeticError, shapely.errors.ShapelyError):
        where = tr("{place}, feature {number}", place=place, number=number)
        raise _damaged(tr("Its geometry or properties are not those of GeoJSON."), where) from None
    if item.get("id") is not None and not any(map(_is_id, properties)):
        properties = {"id": item["id"], **properties}
    return properties, shape


@functools.lru_cache(1024)
def _is_id(key: str) -> bool:
    return match_column(_ID_ALONE, key) is not None


def _crs(collection: Mapping[str, Any], features: Sequence[tuple[Properties, Shape]], place: str) -> str | None:
    """The standard has only WGS 84, but programs still name another, or write metres without a word."""
    if (named := collection.get("crs")) is None:
        coordinates = shapely.get_coordinates([shape for _, shape in features] or None)
        return None if (abs(coordinates) > 360).any() else WGS84
    try:
        return str(named["properties"]["name"])
    except (LookupError, TypeError):
        message = tr("The file does not name its coordinate system, and GridRel follows no link.")
        raise refusal("bad-file", message, tr("Export it in WGS 84."), place) from None


def _stated_layer(properties: Properties) -> str:
    """Takes the property out, unless it is a component type too."""
    for key, value in properties.items():
        if not isinstance(value, str) or not value.strip():
            continue
        name = plain_name(key)
        if name in _LAYER_KEYS or (name in _KIND_KEYS and table_named(value, Choices()) in DRAWN_TABLES):
            if not (name == "type" and value in BUILT_IN_TYPES):
                del properties[key]
            return value.strip()
    return ""


def _grouped(features: Sequence[tuple[Properties, Shape]], stem: str) -> dict[str, list[tuple[Properties, Shape]]]:
    """One file may hold a whole network, so its features are sorted into layers."""
    is_uniform = len({is_line(shape) for _, shape in features if shape is not None}) < 2
    is_one_layer = is_uniform and bool(table_by_title(stem))
    groups: dict[str, list[tuple[Properties, Shape]]] = {}
    for properties, shape in features:
        if is_one_layer:
            title = stem
        elif not (title := _stated_layer(properties)):
            table = "lines" if is_line(shape) else table_by_values(properties)
            title = f"{stem} ({table or '?'})"
        groups.setdefault(title, []).append((properties, shape))
    return groups


def _own_tables(tables: Any, place: str) -> list[Layer]:
    try:
        return [
            layer_of(title, layer_place(place, title), list(map(str, header)), ([*map(_cell, row)] for row in rows))
            for title, (header, *rows) in tables.items()
        ]
    except (AttributeError, TypeError, ValueError):
        raise _damaged(tr("Its member {name} is damaged.", name=_OWN_TABLES), place) from None


def _geometry(shape: Shape) -> dict[str, Any] | None:
    if shape is None:
        return None
    points = shapely.get_coordinates(shape).round(_DECIMALS).tolist()
    return {"type": shape.geom_type, "coordinates": points if is_line(shape) else points[0]}


def _plain(cell: Any) -> Any:
    return cell_text(cell) if isinstance(cell, tuple | list) else cell


def geojson_bytes(layers: Sequence[Layer], name: str, description: str) -> bytes:
    """One feature to a line. The shapes must be in WGS 84."""
    features, tables = [], {}
    for layer in layers:
        header, *rows = layer.sheet.rows
        if not layer.shapes:
            tables[layer.title] = [header, *([_plain(cell) for cell in row] for row in rows)]
        for row, shape in zip(rows, layer.shapes, strict=False):
            given = {key: _plain(cell) for key, cell in zip(header, row, strict=True) if cell is not None}
            properties = {"layer": layer.title, **given}
            features.append({"type": "Feature", "properties": properties, "geometry": _geometry(shape)})
    members = {
        "type": _json("FeatureCollection"),
        "name": _json(name),
        "description": _json(description),
        "features": "[\n" + ",\n".join(map(_json, features)) + "\n]",
        _OWN_TABLES: _json(tables),
    }
    return ("{\n" + ",\n".join(f'"{key}": {text}' for key, text in members.items()) + "\n}\n").encode()


def _json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)
