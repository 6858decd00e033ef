"""Where a picture lies on the ground, by its world file or its GeoTIFF tags; and moving between coordinate systems."""

import codecs
import struct
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr

_PIXEL_SCALE, _TIE_POINT, _TRANSFORMATION, _GEO_KEYS = 33550, 33922, 34264, 34735
_RASTER_TYPE, _GEOGRAPHIC_CRS, _PROJECTED_CRS = 1025, 2048, 3072
_PIXEL_IS_POINT, _USER_DEFINED = 2, 32767
# By TIFF's number for the type: shorts and doubles.
_TAG_TYPES = {3: "H", 12: "d"}


class UnusableError(Exception):
    """Its text tells the user why a background cannot be drawn, and what to do."""


class Georeference(NamedTuple):
    # The outer corner of the first pixel, and the steps to the next column and the next row.
    corner: Floats
    across: Floats
    down: Floats
    crs: str | None


def georeference_of(picture: Path) -> Georeference:
    suffix = picture.suffix
    endings = (suffix[:2] + suffix[-1] + "w", suffix + "w", ".wld")
    for ending in (*map(str.lower, endings), *map(str.upper, endings)):
        if (world := picture.with_suffix(ending)).is_file():
            return _from_world_file(world)
    if suffix.lower() in (".tif", ".tiff") and (found := _from_tags(picture)):
        return found
    raise UnusableError(tr("Put its world file, {name}, beside it.", name=picture.stem + endings[0].lower()))


def _from_world_file(path: Path) -> Georeference:
    stored = path.read_bytes()
    try:
        text = stored.decode("utf-16" if stored.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
        numbers = np.array(text.replace(",", ".").split(), dtype=float)
        across, down, middle = numbers.reshape(3, 2)
    except ValueError:
        raise UnusableError(tr("{name} must hold six numbers, one to a line.", name=path.name)) from None
    projection = path.with_suffix(".prj")
    crs = projection.read_text("utf-8-sig", "replace") if projection.is_file() else None
    return Georeference(middle - (across + down) / 2, across, down, crs)


def _from_tags(path: Path) -> Georeference | None:
    try:
        with path.open("rb") as file:
            tags = _geo_tags(file)
    except (struct.error, KeyError):
        return None
    directory = tags.get(_GEO_KEYS, ())
    # After a header of four numbers, each key is its id, two that do not matter here, and its value.
    keys = dict(zip(directory[4::4], directory[7::4], strict=False))
    if len(matrix := tags.get(_TRANSFORMATION, ())) == 16:
        across, down, _, corner = np.reshape(matrix, (4, 4))[:2].T
    elif len(tie := tags.get(_TIE_POINT, ())) >= 6 and len(size := tags.get(_PIXEL_SCALE, ())) >= 2:
        across, down = np.array([size[0], 0.0]), np.array([0.0, -size[1]])
        corner = np.array(tie[3:5]) - tie[0] * across - tie[1] * down
    else:
        return None
    if keys.get(_RASTER_TYPE) == _PIXEL_IS_POINT:
        corner = corner - (across + down) / 2
    code = keys.get(_PROJECTED_CRS) or keys.get(_GEOGRAPHIC_CRS)
    return Georeference(corner, across, down, f"EPSG:{code}" if code and code != _USER_DEFINED else None)


def _geo_tags(file: BinaryIO) -> dict[int, tuple[float, ...]]:
    """Those of the first picture in a classic TIFF file. Qt reads the pixels, but not these."""
    order = {b"II*\0": "<", b"MM\0*": ">"}[file.read(4)]

    def read(layout: str) -> tuple:
        return struct.unpack(order + layout, file.read(struct.calcsize(order + layout)))

    file.seek(*read("I"))
    entries = [read("HHII") for _ in range(*read("H"))]
    tags = {}
    for tag, kind, count, offset in entries:
        if tag in (_PIXEL_SCALE, _TIE_POINT, _TRANSFORMATION, _GEO_KEYS):
            file.seek(offset)
            tags[tag] = read(f"{min(count, 1024)}{_TAG_TYPES[kind]}")
    return tags


def reprojected(points: Floats, source: str | None, target: str | None) -> Floats:
    """As they are where either system is unknown, or pyproj is missing: they may well be the network's already."""
    if not source or not target or source == target:
        return points
    try:
        import pyproj

        transformer = pyproj.Transformer.from_crs(source, target, always_xy=True)
    except (ImportError, RuntimeError):
        return points
    return np.column_stack(transformer.transform(*points.T))
