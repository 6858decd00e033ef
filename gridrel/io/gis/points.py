"""Putting points on the lines: each gets a node, for which its line is split if need be."""

from collections import defaultdict
from collections.abc import Sequence

import shapely

from gridrel.core.language import tr
from gridrel.core.model.fields import Point
from gridrel.io.building import Builder
from gridrel.io.gis.guesses import BEHIND, IDLE, ON_LINE, SNAPPED, SPLITTING, Guesses
from gridrel.io.gis.meaning import LOAD_FIELDS
from gridrel.io.gis.wiring import Feature, Route, Wiring

# Farther than any service drop. Such a point has wrong coordinates, or its line is missing.
FARTHEST_M = 1000.0


def place_of(feature: Feature) -> Point | None:
    return None if feature.shape is None else (feature.shape.x, feature.shape.y)


class Snapper:
    def __init__(self, wiring: Wiring, guesses: Guesses, builder: Builder) -> None:
        self._wiring, self._guesses, self._builder = wiring, guesses, builder
        self._routes = [route for route in wiring.routes if route.path is not None]
        self._tree = shapely.STRtree([route.path for route in self._routes])
        self._lines_name_buses = all(route.names_its_buses for route in self._routes)
        self._routes_of: dict[str, list[Route]] = defaultdict(list)
        for route in self._routes:
            self._routes_of[route.feature.id].append(route)
        # The transformers that hang from a line, with their secondaries.
        self._hanging: list[tuple[Feature, int]] = []
        self._hanging_tree = shapely.STRtree([])
        # By source: the primary of the transformer that it stands at.
        self._behind_transformer: dict[Feature, int] = {}
        self._supplying: set[Feature] = set()

    def _nearest_route(self, feature: Feature) -> Route | None:
        if named := self._routes_of.get(feature.values.get("branch", "")):
            return min(named, key=lambda route: route.path.distance(feature.shape))
        return self._routes[self._tree.nearest(feature.shape)] if self._routes else None

    def _refuse(self, feature: Feature, problem: str) -> None:
        remedy = tr("Draw it on its line, or name its bus in a column.")
        self._builder.error("unconnected", f"{feature.id}: {problem}", remedy, feature.place)

    def _snapped(self, feature: Feature) -> int | None:
        if feature.shape is None:
            self._refuse(feature, tr("It has no shape, and names no bus."))
            return None
        route = self._nearest_route(feature)
        if route is None or (distance_m := route.path.distance(feature.shape)) > FARTHEST_M:
            self._refuse(feature, tr("There is no line within {metres:g} m of it.", metres=FARTHEST_M))
            return None
        along_m, tolerance_m = route.path.project(feature.shape), self._wiring.tolerance_m
        gap_m, node = route.nearest_stop(along_m)
        splits = gap_m > tolerance_m and route.can_be_split
        if splits:
            node = self._wiring.new_node(route.path.interpolate(along_m).coords[0])
            route.split(along_m, node)
        if distance_m > tolerance_m:
            self._guesses.note(SNAPPED, feature, distance_m)
        else:
            self._guesses.note(SPLITTING if splits and feature.table == "devices" else ON_LINE, feature)
        return node

    def node_for(self, feature: Feature, field: str) -> int | None:
        """The bus that a field names, or else the nearest place on a line, which then takes any name given."""
        name = feature.values.get(field)
        if name is not None and (name in self._wiring.node_named or self._lines_name_buses or feature.shape is None):
            return self._wiring.node_named.get(name)
        node = self._snapped(feature)
        if name is not None and node is not None:
            self._wiring.give_name(node, name)
        return node

    def add_transformers(self, features: Sequence[Feature], sources: Sequence[Feature]) -> None:
        """Those that are points. One at a source feeds the lines from it; any other hangs from its line."""
        wiring = self._wiring
        drawn_sources = [item for item in sources if item.shape is not None and "bus" not in item.values]
        for feature in features:
            if (primary := self.node_for(feature, "from_bus")) is None:
                continue
            secondary = wiring.node(feature.values.get("to_bus"), place_of(feature))
            is_free = feature.shape is not None and not {"from_bus", "to_bus"} & feature.values.keys()
            beside = (item for item in drawn_sources if item.shape.distance(feature.shape) <= wiring.tolerance_m)
            if is_free and (source := next(beside, None)):
                wiring.add_unsplit(feature, self._behind_transformer.setdefault(source, secondary), primary)
                self._guesses.note(BEHIND, source)
                continue
            wiring.add_unsplit(feature, primary, secondary)
            if is_free:
                self._hanging.append((feature, secondary))
        self._hanging_tree = shapely.STRtree([feature.shape for feature, _ in self._hanging])

    def node_of_point(self, feature: Feature) -> int | None:
        """Of a source, load, plant or capacitor."""
        if feature in self._behind_transformer:
            return self._behind_transformer[feature]
        is_free = feature.shape is not None and "bus" not in feature.values
        if is_free and self._hanging and feature.table in ("loads", "generators"):
            transformer, secondary = self._hanging[self._hanging_tree.nearest(feature.shape)]
            distance_m = transformer.shape.distance(feature.shape)
            to_line_m = self._routes[self._tree.nearest(feature.shape)].path.distance(feature.shape)
            if distance_m <= min(to_line_m + self._wiring.tolerance_m, FARTHEST_M):
                self._guesses.note(BEHIND, feature, distance_m * (distance_m > self._wiring.tolerance_m))
                self._supplying.add(transformer)
                return secondary
        return self.node_for(feature, "bus")

    def note_idle_transformers(self) -> None:
        for feature, _ in self._hanging:
            if feature not in self._supplying and feature.values.keys().isdisjoint(LOAD_FIELDS):
                self._guesses.note(IDLE, feature)
