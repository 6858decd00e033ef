"""Joining the ends of lines: those that coincide, then those across a gap, then tees.

A gap is closed only from a loose end, or between parts that nothing else connects. So circuits that share their poles
stay apart, and so do lines that merely cross.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from networkx.utils import UnionFind

from gridrel.io.gis.guesses import GAP, MET, TEE, Guesses
from gridrel.io.gis.layers import Shape
from gridrel.io.gis.wiring import SAME_M, Route, Wiring


def _near_pairs(points: Sequence[Shape], shapes: Sequence[Shape], reach_m: float) -> Iterator[tuple[float, int, int]]:
    """The distance, and the index of the point and of the shape; nearest first."""
    these, those = np.array(points, object), np.array(shapes, object)
    first, second = shapely.STRtree(those).query(these, "dwithin", reach_m)
    distances = shapely.distance(these[first], those[second])
    order = np.argsort(distances, kind="stable")
    return zip(distances[order].tolist(), first[order].tolist(), second[order].tolist(), strict=True)


class _Joiner:
    def __init__(self, wiring: Wiring, guesses: Guesses) -> None:
        self._wiring, self._guesses = wiring, guesses
        self._points = [place and shapely.Point(place) for place in wiring.places]
        self._feature_at = {node: route.feature for route in wiring.routes for node in route.ends}
        # For each node that was merged into another, that other.
        self._merged: dict[int, int] = {}
        self._degree = Counter(node for route in wiring.routes for node in route.ends)
        self._connected, self._huddled = UnionFind(), UnionFind()
        for route in wiring.routes:
            self._connected.union(*route.ends)
            # Ends that only short lines part are near each other by design.
            if route.path is None or route.path.length <= 2 * wiring.tolerance_m:
                self._huddled.union(*route.ends)

    def _kept(self, node: int) -> int:
        while node in self._merged:
            node = self._merged[node]
        return node

    def _merge(self, first: int, second: int) -> bool:
        """Two buses with names of their own stay two."""
        names = self._wiring.names
        if first == second or (first in names and second in names):
            return False
        kept, gone = sorted((first, second), key=lambda node: (node not in names, -self._degree[node], node))
        self._merged[gone] = kept
        self._degree[kept] += self._degree[gone]
        self._connected.union(kept, gone)
        self._huddled.union(kept, gone)
        return True

    def join_ends(self) -> None:
        pairs = [
            pair for pair in _near_pairs(self._points, self._points, self._wiring.tolerance_m) if pair[1] < pair[2]
        ]
        for distance, first, second in pairs:
            if distance <= SAME_M:
                self._merge(self._kept(first), self._kept(second))
        for distance, *nodes in pairs:
            first, second = map(self._kept, nodes)
            if self._huddled[first] == self._huddled[second]:
                continue
            loose = min((first, second), key=self._degree.__getitem__)
            may_join = self._degree[loose] < 2 or self._connected[first] != self._connected[second]
            if may_join and self._merge(first, second):
                feature = self._feature_at.get(loose) or self._feature_at[first + second - loose]
                self._guesses.note(GAP, feature, distance)
        for route in self._wiring.routes:
            route.stops = [(metres, self._kept(node)) for metres, node in route.stops]

    def _may_tee(self, node: int, route: Route, along_m: float) -> bool:
        if not route.can_be_split or (node in self._wiring.names and route.names_its_buses):
            return False
        huddle, reach_m = self._huddled[node], 3 * self._wiring.tolerance_m
        if any(self._huddled[stop] == huddle and abs(metres - along_m) <= reach_m for metres, stop in route.stops):
            return False
        return self._degree[node] < 2 or self._connected[node] != self._connected[route.ends[0]]

    def join_tees(self) -> None:
        routes = self._wiring.routes
        points = [None if node in self._merged else point for node, point in enumerate(self._points)]
        for distance, node, number in _near_pairs(points, [route.path for route in routes], self._wiring.tolerance_m):
            route = routes[number]
            along_m = route.path.project(points[node])
            if node in self._merged or not self._may_tee(node, route, along_m):
                continue
            gap_m, stop = route.nearest_stop(along_m)
            if gap_m > SAME_M:
                route.split(along_m, node)
                self._degree[node] += 2
                self._connected.union(node, route.ends[0])
            elif not self._merge(node, self._kept(stop)):
                continue
            self._guesses.note(TEE, self._feature_at.get(node, route.feature), distance * (distance > SAME_M))
        for route in routes:
            route.stops = [(metres, self._kept(node)) for metres, node in route.stops]


def join_lines(wiring: Wiring, guesses: Guesses) -> None:
    unnamed = dict.fromkeys(route.feature for route in wiring.routes if not route.names_its_buses)
    if not unnamed:
        return
    for feature in unnamed:
        guesses.note(MET, feature)
    joiner = _Joiner(wiring, guesses)
    joiner.join_ends()
    joiner.join_tees()
