"""The routes of the branches that are drawn as lines, each with a node of its own at any end that names no bus."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

import shapely

from gridrel.core.model.fields import Point
from gridrel.io.gis.layers import Shape
from gridrel.io.gis.wiring import Feature, Route, Wiring

_NEIGHBOURS_ASKED = 4
Ends = tuple[Point, Point]


def _paths(feature: Feature) -> list[Shape]:
    if feature.shape.geom_type == "LineString":
        return [feature.shape]
    parts = list(shapely.get_parts(shapely.line_merge(feature.shape)))
    if parts and (len(parts) == 1 or not {"from_bus", "to_bus"} & feature.values.keys()):
        return parts
    # Its buses say that it is one branch, whatever gaps the drawing has.
    return [shapely.linestrings(shapely.get_coordinates(feature.shape))]


def _ends_of(paths: Sequence[Shape]) -> list[Ends]:
    starts, ends = (shapely.get_coordinates(shapely.get_point(paths, index)).tolist() for index in (0, -1))
    return [(tuple(start), tuple(end)) for start, end in zip(starts, ends, strict=True)]


def _misfit(wiring: Wiring, bus: str | None, point: Point, own: Ends, drawn: Mapping[str, list[Ends]]) -> float:
    """How far a point is from a bus: from its own place, or else from the other lines that name it."""
    if bus is None:
        return 0.0
    if bus in wiring.node_named and (place := wiring.places[wiring.node_named[bus]]):
        return math.dist(place, point)
    others = (ends for ends in drawn[bus][:_NEIGHBOURS_ASKED] if ends is not own)
    return sum(min(math.dist(point, end) for end in ends) for ends in others)


def add_routes(wiring: Wiring, features: Sequence[Feature]) -> None:
    """A line may be drawn from its To bus to its From bus."""
    parts = [(feature, path) for feature in features for path in _paths(feature)]
    if not parts:
        return
    all_ends = _ends_of([path for _, path in parts])
    all_buses = [(feature.values.get("from_bus"), feature.values.get("to_bus")) for feature, _ in parts]
    drawn: dict[str, list[Ends]] = defaultdict(list)
    for buses, ends in zip(all_buses, all_ends, strict=True):
        for bus in filter(None, buses):
            drawn[bus].append(ends)
    for (feature, path), buses, ends in zip(parts, all_buses, all_ends, strict=True):
        as_drawn, backwards = (
            sum(_misfit(wiring, bus, point, ends, drawn) for bus, point in zip(buses, points, strict=True))
            for points in (ends, ends[::-1])
        )
        if backwards < as_drawn:
            path, ends = path.reverse(), ends[::-1]
        start, end = map(wiring.node, buses, ends)
        can_be_split = feature.table == "lines" and feature.values.get("length_km") != 0 and path.length > 0
        wiring.routes.append(Route(feature, path, [(0.0, start), (path.length, end)], can_be_split))
