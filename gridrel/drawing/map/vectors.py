"""The lines and outlines of a vector file, such as streets or boundaries, as segments."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely
import shapely.errors
import shapely.geometry

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.drawing.map.georeference import UnusableError, reprojected

# How each kind of file begins. GDAL goes by content, and would follow a file of another kind to wherever it points.
_SIGNATURES = {".shp": b"\0\0\x27\x0a", ".gpkg": b"SQLite format 3"}
VECTOR_SUFFIXES = (*_SIGNATURES, ".geojson", ".json")


def read_segments(path: Path, crs: str | None) -> Floats:
    """Pairs of points, in the system `crs`."""
    layers = _gdal_layers(path) if path.suffix.lower() in _SIGNATURES else _geojson_layers(path)
    try:
        found = [_segments(shapes, own_crs, crs) for shapes, own_crs in layers]
    except (ValueError, LookupError, TypeError, AttributeError, RuntimeError, shapely.errors.ShapelyError):
        raise UnusableError(tr("It is damaged, or is not what its name says.")) from None
    if not any(map(len, found)):
        raise UnusableError(tr("It holds no lines or areas."))
    return np.concatenate(found)


def _geojson_layers(path: Path) -> Iterator[tuple[Any, str | None]]:
    stored = path.read_bytes()
    # Only numbers are needed, so street names in some other encoding do no harm.
    content = json.loads(stored.decode(json.detect_encoding(stored), "replace"))
    geometries = (feature.get("geometry", feature) for feature in content.get("features", [content]))
    crs = (content.get("crs") or {}).get("properties", {}).get("name", "EPSG:4326")
    yield np.array([shapely.geometry.shape(geometry) for geometry in geometries if geometry], dtype=object), crs


def _gdal_layers(path: Path) -> Iterator[tuple[Any, str | None]]:
    try:
        import pyogrio
        import pyogrio.raw
    except ImportError:
        raise UnusableError(tr("Install pyogrio to read it, or give a GeoJSON file.")) from None
    with path.open("rb") as file:
        if not file.read(16).startswith(_SIGNATURES[path.suffix.lower()]):
            raise ValueError(path)
    for layer, geometry_type in pyogrio.list_layers(path):
        if geometry_type:
            about, _, shapes, _ = pyogrio.raw.read(path, layer=layer, columns=[], force_2d=True)
            yield shapely.from_wkb(shapes), about["crs"]


def _segments(shapes: Any, source: str | None, target: str | None) -> Floats:
    # Twice, since a collection may hold shapes of several parts.
    parts = shapely.get_parts(shapely.get_parts(shapes))
    lines = np.concatenate([parts[shapely.get_dimensions(parts) == 1], shapely.get_rings(parts)])
    points, owner = shapely.get_coordinates(lines, return_index=True)
    points = reprojected(points, source, target)
    segments = np.stack([points[:-1], points[1:]], axis=1)[owner[:-1] == owner[1:]]
    return segments[np.isfinite(segments).all(axis=(1, 2))]
