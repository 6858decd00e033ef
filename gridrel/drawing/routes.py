"""Square-cornered routes between buses."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from gridrel.core.model.elements import Bus
from gridrel.core.model.fields import Point

# Left, top, right, bottom.
Box: TypeAlias = tuple[float, float, float, float]


def position(bus: Bus) -> Point:
    return bus.x or 0.0, bus.y or 0.0


def is_placed(bus: Bus | None) -> bool:
    return bus is not None and bus.x is not None and bus.y is not None


def bar_ends(bus: Bus) -> tuple[Point, Point]:
    (x, y), half = position(bus), bus.bar_length / 2
    return ((x, y - half), (x, y + half)) if bus.bar_vertical else ((x - half, y), (x + half, y))


def anchor(bus: Bus, toward: Point) -> Point:
    """The point of a bus nearest to another point."""
    if not bus.bar_length:
        return bus.x or 0.0, bus.y or 0.0
    (left, top), (right, bottom) = bar_ends(bus)
    return min(max(toward[0], left), right), min(max(toward[1], top), bottom)


def elbow(start: Point, end: Point, horizontal_first: bool) -> Point:
    return (end[0], start[1]) if horizontal_first else (start[0], end[1])


def _aligned(first: Point, second: Point) -> bool:
    return first[0] == second[0] or first[1] == second[1]


def simplified(points: Sequence[Point]) -> list[Point]:
    """Without repeated points, and without those in the middle of a straight run or a doubling back."""
    kept = [points[0]]
    for point in points[1:]:
        while len(kept) > 1 and (kept[-2][0] == kept[-1][0] == point[0] or kept[-2][1] == kept[-1][1] == point[1]):
            kept.pop()
        if point != kept[-1]:
            kept.append(point)
    return kept if len(kept) > 1 else kept * 2


def route(first: Bus, second: Bus, bends: Sequence[Point] = ()) -> list[Point]:
    if not bends:
        return _direct(first, second)
    through = [anchor(first, bends[0]), *bends, anchor(second, bends[-1])]
    points = [through[0]]
    for index, (start, end) in enumerate(itertools.pairwise(through)):
        if not _aligned(start, end):
            # Run the new leg along the bend's other segment, so that the bend seems to slide when a bus moves.
            horizontal_first = through[2][0] == end[0] if index == 0 else points[-2][1] == start[1]
            points.append(elbow(start, end, horizontal_first))
        points.append(end)
    return simplified(points)


def _direct(first: Bus, second: Bus) -> list[Point]:
    end = anchor(second, position(first))
    start = anchor(first, end)
    if _aligned(start, end):
        return [start, end]
    # Lines leave a busbar at right angles.
    if first.bar_length and second.bar_length and first.bar_vertical == second.bar_vertical:
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        return [start, elbow(start, middle, first.bar_vertical), elbow(end, middle, first.bar_vertical), end]
    if first.bar_length or second.bar_length:
        horizontal_first = first.bar_vertical if first.bar_length else not second.bar_vertical
    else:
        horizontal_first = abs(end[0] - start[0]) >= abs(end[1] - start[1])
    return [start, elbow(start, end, horizontal_first), end]


def length(points: Sequence[Point]) -> float:
    return sum(map(math.dist, points, points[1:]))


def heading(start: Point, end: Point) -> Point:
    size = math.dist(start, end)
    return ((end[0] - start[0]) / size, (end[1] - start[1]) / size) if size else (1.0, 0.0)


def along(points: Sequence[Point], distance: float) -> tuple[Point, Point]:
    """The point at a distance along a route, and the direction there."""
    for start, end in itertools.pairwise(points):
        if distance <= (size := math.dist(start, end)):
            break
        distance -= size
    else:
        distance = size
    dx, dy = heading(start, end)
    return (start[0] + dx * distance, start[1] + dy * distance), (dx, dy)


class Nearest(NamedTuple):
    distance: float
    segment: int
    point: Point


def nearest_on(points: Sequence[Point], target: Point) -> Nearest:
    found = []
    for index, (start, end) in enumerate(itertools.pairwise(points)):
        dx, dy = heading(start, end)
        reach = min(max((target[0] - start[0]) * dx + (target[1] - start[1]) * dy, 0.0), math.dist(start, end))
        point = (start[0] + dx * reach, start[1] + dy * reach)
        found.append(Nearest(math.dist(point, target), index, point))
    return min(found)


def box_around(points: Sequence[Point], margin: float = 0.0) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin
