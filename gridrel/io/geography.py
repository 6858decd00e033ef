"""From another program's coordinates to true places, and for a small network also to places on the sheet."""

import itertools
import math
import os
import statistics
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path, PureWindowsPath

from gridrel.core.arrays import NONE
from gridrel.core.model.elements import Branch
from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project, branches
from gridrel.core.network.topology import Graph, build_graph, walk

# Each bus gets a square of its own, with room for a symbol and a label.
_SQUARE, _SQUARES_TO_A_BRANCH = 80.0, 2.0
_BUS_COST, _LONGEST_ROUTE = 20, 400
# With more buses, a one-line in the map's shape is a tangle, and no one-line is legible on one screen.
_LARGE = 300
Spot = tuple[int, int]


def is_large(project: Project) -> bool:
    return len(project.buses) > _LARGE


def _around(x: int, y: int) -> Iterator[tuple[int, int]]:
    yield x, y
    for reach in itertools.count(1):
        ring = {
            (a, b)
            for step in range(-reach, reach + 1)
            for side in (-reach, reach)
            for a, b in ((step, side), (side, step))
        }
        yield from ((x + a, y + b) for a, b in sorted(ring, key=lambda step: (math.hypot(*step), -step[0], -step[1])))


def with_places(project: Project, coordinates: Mapping[str, Point]) -> Project:
    """Every coordinate is kept for the map. A large network's one-line is left to the automatic layout."""
    known = {id: point for id, point in coordinates.items() if id in project.buses and all(map(math.isfinite, point))}
    project = project.with_elements(replace(project.buses[id], map_x=x, map_y=y) for id, (x, y) in known.items())
    return project if is_large(project) else _drawn_as_mapped(project, known)


def _drawn_as_mapped(project: Project, known: Mapping[str, Point]) -> Project:
    """The map's shape, with north up and no two buses together; if at least half of the buses have coordinates."""
    spans = [
        span
        for item in branches(project)
        if item.from_bus in known
        and item.to_bus in known
        and (span := math.dist(known[item.from_bus], known[item.to_bus]))
    ]
    if not spans or 2 * len(set(known.values())) < len(project.buses):
        return project
    left, top = min(x for x, _ in known.values()), max(y for _, y in known.values())
    extent = max(max(x - left, top - y) for x, y in known.values())
    scale = min(_SQUARES_TO_A_BRANCH / statistics.median(spans), 1e6 / extent)
    graph = build_graph(project)
    forest, squares, taken = walk(graph), dict[int, tuple[int, int]](), set[tuple[int, int]]()
    searches: dict[tuple[int, int], Iterator[tuple[int, int]]] = {}
    buses = [node for node in forest.order.tolist() if node < len(graph.buses)]
    wanted = {
        node: (round((point[0] - left) * scale), round((top - point[1]) * scale))
        for node in buses
        if (point := known.get(graph.buses[node].id))
    }
    above = {node: int(forest.parent[forest.parent[node]]) if forest.parent[node] != NONE else NONE for node in buses}
    # A bus without coordinates goes beside the bus above it, or failing that beside one below.
    below: dict[int, tuple[int, int]] = {}
    for node in reversed(buses):
        if spot := wanted.get(node, below.get(node)):
            below[above[node]] = spot
    for node in sorted(buses, key=lambda node: node not in wanted):
        spot = wanted.get(node) or squares.get(above[node]) or below.get(node, (0, 0))
        squares[node] = next(square for square in searches.setdefault(spot, _around(*spot)) if square not in taken)
        taken.add(squares[node])
    placed = [replace(graph.buses[node], x=x * _SQUARE, y=y * _SQUARE) for node, (x, y) in squares.items()]
    return project.with_elements([*placed, *_routed(graph, squares)])


def with_background_beside(project: Project, folder: Path) -> Project:
    """Finds a background that is named relative to the project's folder, or has been moved along with the project."""
    if not (named := project.settings.map_background):
        return project
    # A Windows path is split at either kind of slash.
    for path in (folder / named, folder / PureWindowsPath(named).name):
        if os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on an overlong name)
            found = named if Path(named).is_absolute() and path == Path(named) else str(path.absolute())
            return replace(project, settings=replace(project.settings, map_background=found))
    return project


def _steps(path: Sequence[Spot]) -> list[Spot]:
    """Every point on the way, but for the two ends."""
    points = []
    for (x, y), (to_x, to_y) in itertools.pairwise(path):
        across, down = (to_x > x) - (to_x < x), (to_y > y) - (to_y < y)
        points += [(x + across * step, y + down * step) for step in range(1, abs(to_x - x) + abs(to_y - y) + 1)]
    return points[:-1]


def _routed(graph: Graph, squares: Mapping[int, Spot]) -> Iterator[Branch]:
    """Square corners, on a way that meets no other bus and follows no other line if there is one. In half squares."""
    spots = {node: (2 * x, 2 * y) for node, (x, y) in squares.items()}
    cost = Counter(dict.fromkeys(spots.values(), _BUS_COST))
    ends = [(spots[near], spots[far]) for near, far in graph.end_bus.reshape(-1, 2).tolist()]
    for number in sorted(range(len(ends)), key=lambda number: math.dist(*ends[number])):
        (x, y), (to_x, to_y) = start, end = ends[number]
        if abs(to_x - x) + abs(to_y - y) > _LONGEST_ROUTE:
            continue
        columns, rows = (
            [own, other, *((own + other) // 2 + shift for shift in (0, 1, -1))] for own, other in ((x, to_x), (y, to_y))
        )
        ways = [[start, (lane, y), (lane, to_y), end] for lane in columns] + [
            [start, (x, lane), (to_x, lane), end] for lane in rows
        ]
        ways = [list(dict.fromkeys(way)) for way in ways]
        best = min(ways, key=lambda way: sum(1 + 10 * cost[point] for point in _steps(way)) + len(way))
        cost.update(_steps(best))
        if (x != to_x and y != to_y) or not all(
            math.dist(start, point) + math.dist(point, end) == math.dist(start, end) for point in best
        ):
            yield replace(
                graph.branches[number], bends=tuple((a * _SQUARE / 2, b * _SQUARE / 2) for a, b in best[1:-1])
            )
