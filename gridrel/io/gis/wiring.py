"""The network while it is being connected: nodes, which will be buses, and the routes that pass through them."""

import bisect
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from gridrel.core.model.fields import Point
from gridrel.io.gis.layers import Shape

# Closer than this, two points are the same but for rounding.
SAME_M = 0.02


@dataclass(eq=False)
class Feature:
    table: str
    # By field, as far as its columns go.
    values: dict[str, Any]
    place: str
    # On the plane, or None.
    shape: Shape = None
    true_km: float = 0.0

    @property
    def id(self) -> str:
        return str(self.values["id"])


@dataclass(eq=False)
class Route:
    """A branch, or one unbroken part of it."""

    feature: Feature
    # None for one that is not drawn as a line.
    path: Shape
    # The metres along it of each node, from one end to the other.
    stops: list[tuple[float, int]]
    can_be_split: bool = False

    @property
    def ends(self) -> tuple[int, int]:
        return self.stops[0][1], self.stops[-1][1]

    @property
    def names_its_buses(self) -> bool:
        return {"from_bus", "to_bus"} <= self.feature.values.keys()

    def nearest_stop(self, along_m: float) -> tuple[float, int]:
        """How far it is, and its node."""
        return min((abs(metres - along_m), node) for metres, node in self.stops)

    def split(self, along_m: float, node: int) -> None:
        bisect.insort(self.stops, (along_m, node), lo=1, hi=len(self.stops) - 1)


@dataclass(eq=False)
class Span:
    """A route from one stop to the next: a branch of the project."""

    route: Route
    ends: list[int]
    start_m: float = 0.0
    end_m: float = 0.0
    id: str = ""

    @property
    def length_m(self) -> float:
        return self.end_m - self.start_m


class Wiring:
    def __init__(self, tolerance_m: float) -> None:
        self.tolerance_m = max(tolerance_m, SAME_M)
        self.routes: list[Route] = []
        # By node.
        self.places: list[Point | None] = []
        self.names: dict[int, str] = {}
        self.node_named: dict[str, int] = {}

    def new_node(self, place: Point | None) -> int:
        self.places.append(place)
        return len(self.places) - 1

    def node(self, name: str | None, place: Point | None = None) -> int:
        """The one of that name, which keeps the first place that it is given; with no name, a new one."""
        if name is None:
            return self.new_node(place)
        if name not in self.node_named:
            self.give_name(self.new_node(place), name)
        node = self.node_named[name]
        self.places[node] = self.places[node] or place
        return node

    def give_name(self, node: int, name: str) -> None:
        self.node_named[name] = node
        self.names.setdefault(node, name)

    def add_unsplit(self, feature: Feature, start: int, end: int) -> None:
        self.routes.append(Route(feature, None, [(0.0, start), (0.0, end)]))

    def spans(self) -> list[Span]:
        return [
            Span(route, [start, end], start_m, end_m)
            for route in self.routes
            for (start_m, start), (end_m, end) in pairwise(route.stops)
        ]
