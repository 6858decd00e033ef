"""A network's spans and markers at their true places."""

import functools
import math
from collections.abc import Collection, Iterable
from itertools import chain
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.editing.elements import ATTACHED_TABLES
from gridrel.core.editing.feeders import background_keys
from gridrel.core.language import tr
from gridrel.core.memo import by_content, listed, numbers_named
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.fields import Point
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project, find, table_of
from gridrel.core.network.network import Network, compile_network
from gridrel.core.network.plane import plane_of
from gridrel.core.network.topology import Forest
from gridrel.drawing.map.markers import Group, Marker, grouped, kind_of
from gridrel.drawing.map.places import completed_places, given_places

LATERAL, BRANCH, TRUNK = range(3)
# The shares of its feeder's customers that a span must carry to be drawn as a main branch, and as trunk.
_WEIGHT_SHARES = (0.03, 0.15)
# A feeder's heading is taken at this share of the map's extent from its start.
_HEADING_SHARE = 0.03
# Each takes a pass over all the buses, and among more feeders none could be told apart.
_MOST_HEADINGS = 40


class Geometry:
    """Of a project for which `has_map` holds. Spans are numbered as the graph's branches."""

    def __init__(self, project: Project) -> None:
        network = compile_network(project)
        self.project, self.graph, self._network = project, network.graph, network
        ends, given = self.graph.end_bus.reshape(-1, 2), given_places(project)
        lengths_m = 1000 * np.array([getattr(item, "length_km", None) for item in self.graph.branches], dtype=float)
        is_known = ~np.isnan(given[:, 0])
        steps = given[ends[:, 1]] - given[ends[:, 0]]
        self.plane = plane_of(project.settings.map_crs, given[is_known], steps, lengths_m)
        self.places = completed_places(given, ends, lengths_m, self.plane.aspect)
        self.spans: Floats = self.places[ends]
        self.weights = span_weights(network)
        self.keys = [branch.key for branch in self.graph.branches]
        self._left_out = int(np.isnan(self.places[:, 0]).sum())
        self._guessed = int((~is_known).sum()) - self._left_out
        self._points: list[Point] = list(map(tuple, self.places.tolist()))

    @property
    def remarks(self) -> list[str]:
        """What the reader should know before trusting the picture."""
        said = [self.plane.remark] if self.plane.remark else []
        if self._guessed:
            said.append(tr("Buses without coordinates ({count}) sit by their neighbours.", count=self._guessed))
        if self._left_out:
            said.append(tr("Buses joined to none with coordinates ({count}) are not shown.", count=self._left_out))
        return said

    @functools.cached_property
    def groups(self) -> dict[str, Group]:
        tables = ("devices", *ATTACHED_TABLES, "transformers", "converters")
        elements = chain.from_iterable(table_of(self.project, table).values() for table in tables)
        return grouped(filter(None, map(self.marker_of, elements)), self.plane.aspect)

    @functools.cached_property
    def usual_span(self) -> float:
        """In units northwards."""
        sizes = np.hypot(*((self.spans[:, 1] - self.spans[:, 0]) * (self.plane.aspect, 1)).T)
        return float(np.median(sizes[sizes > 0])) if (sizes > 0).any() else self.extent

    @functools.cached_property
    def extent(self) -> float:
        return float(np.ptp(self.places_in_scope(()), axis=0).max())

    def place_of(self, bus: str) -> Point | None:
        number = self.graph.bus_index.get(bus)
        return None if number is None or math.isnan(self._points[number][0]) else self._points[number]

    def marker_of(self, element: Any) -> Marker | None:
        """The element need not be in the network, as long as what it stands on is."""
        if element.table in ATTACHED_TABLES:
            at = towards = self.place_of(element.bus)
        elif element.table == "devices" and element.branch in self.graph.branch_index:
            branch = self.graph.branches[self.graph.branch_index[element.branch]]
            at = self.place_of(element.at_bus)
            towards = self.place_of(branch.to_bus if element.at_bus == branch.from_bus else branch.from_bus)
        elif element.table in ("transformers", "converters"):
            ends = self.places_of(element)
            at = towards = ((ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2) if len(ends) == 2 else None
        else:
            return None
        if not (at and towards):
            return None
        kind = kind_of(element, self.project)
        return Marker(
            element, kind, at, towards, self._heading(element, at) if kind in ("sources", "breaker") else None
        )

    def places_of(self, element: Any) -> list[Point]:
        """Those of the buses that it stands on."""
        if element.table in BRANCHES:
            buses = [element.from_bus, element.to_bus]
        elif element.table in ("buses", "microgrids"):
            buses = getattr(element, "buses", [element.id])
        else:
            buses = [getattr(element, "at_bus", None) or getattr(element, "bus", "")]
        return list(filter(None, map(self.place_of, buses)))

    def places_of_keys(self, keys: Iterable[Key]) -> Floats:
        elements = filter(None, (find(self.project, key) for key in keys))
        return np.array([place for element in elements for place in self.places_of(element)]).reshape(-1, 2)

    def places_in_scope(self, outside: Collection[Key]) -> Floats:
        """All of them, if none is in the scope."""
        is_drawn = ~np.isnan(self.places[:, 0])
        if not outside:
            return self.places[is_drawn]
        is_inside = is_drawn & [bus.key not in outside for bus in self.graph.buses]
        return self.places[is_inside if is_inside.any() else is_drawn]

    @functools.cached_property
    def _background(self) -> set[Key]:
        return background_keys(self._network)

    def places_to_frame(self, outside: Collection[Key]) -> Floats:
        """Those of the scope; or with none, those of the feeders that are studied."""
        return self.places_in_scope(outside or self._background)

    def _heading(self, element: Any, at: Point) -> Point | None:
        """A place some way along what a source or a breaker feeds."""
        graph, network = self.graph, self._network
        if len(network.feeders.heads) > _MOST_HEADINGS:
            return None
        if element.table == "sources":
            part, node = network.forest.root, graph.bus_index[element.bus]
        else:
            part, node = network.feeders.feeder, len(graph.buses) + graph.branch_index[element.branch]
        places = self.places[part[: len(graph.buses)] == part[node]]
        distances = np.hypot(*(places - at).T)
        far = np.flatnonzero(distances > _HEADING_SHARE * self.extent)
        return tuple(places[far[distances[far].argmin()]].tolist()) if len(far) else None

    def span_numbers(self, keys: Iterable[Key]) -> Ints:
        index = self.graph.branch_index
        return np.array([index[key.id] for key in keys if key.table in BRANCHES and key.id in index], np.int64)


@by_content(2)
def _carried(forest: Forest, bus: Ints, customers: Floats) -> Floats:
    """By node, the customers at and beyond it."""
    # The extra last place stands for "above the root".
    own = np.zeros(len(forest.parent) + 1)
    np.add.at(own, bus, customers)
    carried, parent = own.tolist(), forest.parent.tolist()
    for node in forest.order[::-1].tolist():
        carried[parent[node]] += carried[node]
    return np.array(carried[:-1])


def span_weights(network: Network) -> Ints:
    """By branch: LATERAL, BRANCH or TRUNK. A load with no count of customers counts as one."""
    graph, forest, feeder = network.graph, network.forest, network.feeders.feeder
    loads = listed(network.project.loads)
    customers = np.fmax(column(network.project, loads, "customers"), 1)
    carried = _carried(forest, numbers_named(loads, "bus", graph.bus_index), customers)
    beyond, of_feeder = carried[len(graph.buses) :], feeder[len(graph.buses) :]
    totals = np.ones(len(network.feeders.heads) + 1)
    np.maximum.at(totals, of_feeder, beyond)
    weights = np.searchsorted(_WEIGHT_SHARES, beyond / totals[of_feeder], "right")
    return np.where(forest.supplied[len(graph.buses) :], weights, LATERAL)
