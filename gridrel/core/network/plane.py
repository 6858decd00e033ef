"""What the buses' coordinates mean on the ground: how long a unit is, eastwards and northwards."""

import functools
import math
import re
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.model.fields import Point

# WGS 84. Other ellipsoids differ by less than a scale bar can show.
_EQUATOR_M, _ECCENTRICITY_SQUARED = 6_378_137.0, 6.69438e-3
# Known without pyproj. In degrees: WGS 84, SIRGAS 2000, SAD69, NAD83 and ETRS89. In metres: their UTM zones.
_GEOGRAPHIC = (4326, 4674, 4618, 4269, 4258)
_UTM = (range(32601, 32661), range(32701, 32761), range(31965, 31986), range(26901, 26924), range(25828, 25839))
# With no system named, coordinates pass for degrees if the lines' lengths agree with that within this factor.
_AGREEMENT = 2.0


class Plane(NamedTuple):
    # The length of a unit eastwards over that of a unit northwards.
    aspect: float = 1.0
    # Of a unit northwards. None if nothing tells.
    metres: float | None = None
    is_estimated: bool = True
    # Why the system that was named could not be used.
    remark: str = ""


def plane_of(crs: str | None, places: Floats, steps: Floats, lengths_m: Floats) -> Plane:
    """`steps` lead from one end to the other of lines of these lengths, and tell the scale if the system does not."""
    x, y = np.median(places, axis=0).tolist()
    could_be_degrees = bool((np.abs(places) <= (360, 90)).all())
    named = _named_plane(crs, (x, y)) if crs else None
    if named and (could_be_degrees or not _is_geographic(crs or "")):
        return named
    remark = ""
    if named:
        remark = tr("The coordinates are not degrees, as {crs} has them. Correct it in Settings.", crs=crs)
    elif crs:
        remark = tr("The coordinate system {crs} is not known. Check it in Settings, or install pyproj.", crs=crs)
    if could_be_degrees:
        globe = _degrees_at(y)
        metres = _metres_by_lines(steps * (globe.aspect, 1), lengths_m)
        if metres and globe.metres and 1 / _AGREEMENT < metres / globe.metres < _AGREEMENT:
            return globe._replace(is_estimated=True, remark=remark)
    return Plane(metres=_metres_by_lines(steps, lengths_m), remark=remark)


def _metres_by_lines(steps: Floats, lengths_m: Floats) -> float | None:
    """The median, since jumpers have token lengths and some lines wind."""
    spans = np.hypot(*steps.T)
    telling = (spans > 0) & (lengths_m > 0)
    return float(np.median(lengths_m[telling] / spans[telling])) if telling.any() else None


def _degrees_at(latitude: float) -> Plane:
    angle = math.radians(latitude)
    flattened = 1 - _ECCENTRICITY_SQUARED * math.sin(angle) ** 2
    parallel_radius = _EQUATOR_M * math.cos(angle) / math.sqrt(flattened)
    meridian_radius = _EQUATOR_M * (1 - _ECCENTRICITY_SQUARED) / flattened**1.5
    return Plane(parallel_radius / meridian_radius, math.radians(meridian_radius), is_estimated=False)


def _epsg_code(crs: str) -> int | None:
    found = re.fullmatch(r"(?:EPSG:)?\s*([0-9]{4,6})", crs.strip(), re.IGNORECASE)
    return int(found[1]) if found else None


def _is_utm(crs: str) -> bool:
    return any(_epsg_code(crs) in zones for zones in _UTM)


@functools.lru_cache(8)
def _is_geographic(crs: str) -> bool:
    if _epsg_code(crs) in _GEOGRAPHIC or _is_utm(crs):
        return not _is_utm(crs)
    try:
        import pyproj

        return pyproj.CRS(crs).is_geographic
    except (ImportError, RuntimeError):
        return False


@functools.lru_cache(8)
def _named_plane(crs: str, middle: Point) -> Plane | None:
    if _is_geographic(crs):
        return _degrees_at(middle[1])
    if _is_utm(crs):
        return Plane(metres=1.0, is_estimated=False)
    try:
        import pyproj

        system = pyproj.CRS(crs)
        to_degrees = pyproj.Transformer.from_crs(system, system.geodetic_crs, always_xy=True).transform
    except (ImportError, RuntimeError):
        return None
    # Measured on the ground, since a projection's unit may be a foot, and Mercator's metre shrinks with latitude.
    (x, y), earth = middle, pyproj.Geod(ellps="WGS84")
    east, north = (earth.inv(*to_degrees(x, y), *to_degrees(*end))[2] for end in ((x + 1, y), (x, y + 1)))
    return Plane(east / north, north, is_estimated=False) if east > 0 and north > 0 else None
