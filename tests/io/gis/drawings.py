"""Small networks drawn in metres, and written as a GIS would write them."""

import json

import numpy as np
import pyogrio.raw
import shapely
import shapely.geometry

from gridrel.io.formats import read_whole
from gridrel.io.tables.table import Choices

# SIRGAS 2000 / UTM 22S. On its central meridian the map is 0.9996 of the ground.
UTM, ORIGIN, SCALE = "EPSG:31982", (500_000, 6_900_000), 0.9996


def line(*points, **values):
    return shapely.LineString(np.add(points, ORIGIN)), values


def point(x, y, **values):
    return shapely.Point(np.add((x, y), ORIGIN)), values


def feeder():
    """A trunk of 3 km with a recloser at 1 km, and a fused tap of 1 km at 2 km that is drawn towards it."""
    rates = {"failure_rate_per_km": 0.1, "repair_h": 4.0}
    return {
        "sources": [point(0, 0, id="S")],
        "lines": [line((0, 0), (3000, 0), id="T", **rates), line((2000, 1000), (2000, 0.4), id="L", **rates)],
        "devices": [
            point(0, 0, id="CB", kind="breaker"),
            point(1000, 0, id="R", kind="recloser"),
            point(2000, 0, id="F", kind="fuse"),
        ],
        "loads": [
            point(500, 20, id="near", customers=10, peak_kw=50.0),
            point(3000, 0, id="far", customers=20, peak_kw=50.0),
            point(2000, 1000, id="tap", customers=10, peak_kw=50.0),
        ],
    }


def write(layers, path, crs=UTM):
    """A GeoJSON file, a GeoPackage, or with no suffix a folder of shapefiles."""
    if path.suffix == ".geojson":
        features = [
            {"type": "Feature", "properties": {"layer": title, **values}, "geometry": shapely.geometry.mapping(shape)}
            for title, members in layers.items()
            for shape, values in members
        ]
        named = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
        path.write_text(json.dumps({"type": "FeatureCollection", **named, "features": features}))
        return path
    if not path.suffix:
        path.mkdir()
    for title, members in layers.items():
        header = list(dict.fromkeys(key for _, values in members for key in values))
        columns = [np.array([values[key] for _, values in members]) for key in header]
        pyogrio.raw.write(
            str(path if path.suffix else path / f"{title}.shp"),
            shapely.to_wkb([shape for shape, _ in members]),
            [column.astype(object) if column.dtype.kind == "U" else column for column in columns],
            header,
            layer=title,
            geometry_type=members[0][0].geom_type,
            crs=crs,
        )
    return path


def read(layers, folder, crs=UTM, **choices):
    return read_whole(write(layers, folder / "net.geojson", crs), Choices(**choices))


def messages(reading):
    return " ".join(finding.message for finding in reading.findings)
