"""From the layers' coordinate systems to one plane in metres, on which nearness is judged, and back."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from gridrel.core.arrays import Floats
from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, refusal
from gridrel.io.gis.layers import WGS84, Layer, Shape
from gridrel.io.gis.libraries import load_pyproj

# No distribution network spans more, while a drawing in metres nearly always does.
_WIDEST_DEGREES = 10
_SET_IT = tr("Set the layer's coordinate system in your GIS, and export it again.")


def earth_system(text: str | None, place: str | None = None) -> Any:
    """A pyproj system, or None for one that is not tied to the Earth."""
    pyproj = load_pyproj()
    try:
        system = pyproj.CRS.from_user_input(text).to_2d() if text else None
    except pyproj.exceptions.CRSError:
        message = tr("The coordinate system {name} is unknown.", name=str(text)[:60])
        raise refusal("bad-value", message, tr("Use one with an EPSG code, such as EPSG:4674."), place) from None
    # A GeoPackage has a name for having none.
    if system is None or system.name.lower().startswith("undefined"):
        return None
    return system if system.is_geographic or system.is_projected else None


def transformed(points: Floats, source: Any, target: Any) -> Floats:
    transformer = load_pyproj().Transformer.from_crs(source, target, always_xy=True)
    return np.column_stack(transformer.transform(points[:, 0].tolist(), points[:, 1].tolist()))


def _may_be_degrees(points: Floats) -> bool:
    return bool((abs(points) <= (180, 90)).all() and np.ptp(points, axis=0).max() < _WIDEST_DEGREES)


def _name_of(system: Any) -> str | None:
    """None if it has no code that a project could keep."""
    if system.equals(WGS84, ignore_axis_order=True):
        return WGS84
    code = system.to_authority()
    return ":".join(code) if code else None


class Plane:
    """Centred on the network. Where no layer is tied to the Earth, their coordinates are taken as they are."""

    def __init__(self, layers: Sequence[Layer], project_crs: str | None, findings: list[Finding]) -> None:
        points = {layer.title: shapely.get_coordinates(layer.shapes) for layer in layers}
        for layer in layers:
            if not np.isfinite(points[layer.title]).all():
                message = tr("It has coordinates that are not numbers.")
                raise refusal("bad-value", message, tr("Export it again from your GIS."), layer.sheet.place)
        self._systems = {layer.title: earth_system(layer.crs, layer.sheet.place) for layer in layers}
        kept = earth_system(project_crs)
        stated = next(filter(None, self._systems.values()), None)
        for layer in (layer for layer in layers if self._systems[layer.title] is None):
            self._systems[layer.title] = _assumed_system(layer, points[layer.title], stated or kept, findings)
        first = next((layer for layer in layers if self._systems[layer.title]), None)
        # That of the buses' true places.
        self.crs: str | None = None
        self._projection = None
        if first:
            self.crs = project_crs if kept else _name_of(self._systems[first.title]) or WGS84
            longitude, latitude = np.median(self._degrees(first, points[first.title]), axis=0)
            self._projection = load_pyproj().Proj(proj="aeqd", lon_0=longitude, lat_0=latitude, ellps="WGS84")

    def _degrees(self, layer: Layer, points: Floats) -> Floats:
        system = self._systems[layer.title]
        degrees = transformed(points, system, WGS84) if system else None
        if degrees is None or not (abs(degrees) <= (360, 90)).all():
            message = tr("Its coordinates do not fit its coordinate system, or that of the other layers.")
            raise refusal("bad-value", message, _SET_IT, layer.sheet.place)
        return degrees

    def shapes_of(self, layer: Layer) -> list[Shape]:
        if (projection := self._projection) is None:
            return list(layer.shapes)

        def projected(points: Floats) -> Floats:
            return np.column_stack(projection(*self._degrees(layer, points).T.tolist()))

        return list(shapely.transform(np.array(layer.shapes, object), projected))

    def lengths_km(self, shapes: Sequence[Shape]) -> Floats:
        """Along the ellipsoid, so that no projection's scale enters. 0 for what is not a line."""
        lines = np.array(shapes, object)
        lines[shapely.get_dimensions(lines) != 1] = None
        if self._projection is None:
            return np.nan_to_num(shapely.length(lines)) / 1000
        parts, owner = shapely.get_parts(lines, return_index=True)
        points, part = shapely.get_coordinates(parts, return_index=True)
        if not len(points):
            return np.zeros(len(shapes))
        steps_m = np.array(load_pyproj().Geod(ellps="WGS84").line_lengths(*self._projection(*points.T, inverse=True)))
        within = part[1:] == part[:-1]
        return np.bincount(owner[part[1:][within]], steps_m[within], len(shapes)) / 1000

    def true_places(self, points: Floats) -> Floats:
        """In the system `crs`, rounded to well under a millimetre."""
        if self._projection is None:
            return points.round(6)
        degrees = np.column_stack(self._projection(*points.T.tolist(), inverse=True))
        system = earth_system(self.crs)
        return transformed(degrees, WGS84, system).round(9 if system.is_geographic else 4)


def _assumed_system(layer: Layer, points: Floats, of_others: Any, findings: list[Finding]) -> Any:
    may_be_degrees = _may_be_degrees(points)
    if of_others and of_others.is_geographic == may_be_degrees:
        system = of_others
    else:
        system = earth_system(WGS84) if may_be_degrees else None
    message = tr(
        "The layer {title} names no coordinate system, so it was read in {system}.",
        title=layer.title,
        system=system.name if system else tr("metres"),
    )
    findings.append(Finding("warning", "assumed-crs", message, _SET_IT, place=layer.sheet.place))
    return system
