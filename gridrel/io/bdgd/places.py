"""Distances between the file's points, and which end of a line's drawing each of its PACs is at."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from gridrel.core.arrays import Floats

_EARTH_RADIUS_M = 6_371_000.0
# A drawing counts as turned round only if that fits its neighbours better by this much.
_CLEARLY_M = 0.01


def is_in_degrees(points: Floats) -> bool:
    return not (np.abs(points) > 180).any()


def in_metres(points: Floats) -> Floats:
    """Each x and y as a point in space, so that distances are true anywhere in a utility of any size."""
    x, y = points[..., 0], points[..., 1]
    if not is_in_degrees(points):
        return np.stack([x, y, np.zeros_like(x)], axis=-1)
    longitude, latitude = np.radians(x), np.radians(y)
    from_axis = np.cos(latitude)
    return _EARTH_RADIUS_M * np.stack(
        [from_axis * np.cos(longitude), from_axis * np.sin(longitude), np.sin(latitude)], axis=-1
    )


def turned_lines(pacs: Sequence[Sequence[str]], ends: Floats, landmarks: Iterable[tuple[str, Floats]]) -> set[int]:
    """The numbers of the lines that are drawn from PAC_2 to PAC_1, judged by whatever else stands at their PACs."""
    drawn = {number: pair for number, pair in enumerate(in_metres(ends).tolist()) if not math.isnan(pair[0][0])}
    meeting = defaultdict(list)
    for number, pair in drawn.items():
        for pac in pacs[number]:
            meeting[pac].append(pair)
    for pac, point in landmarks:
        if not math.isnan(point[0]):
            meeting[pac].append([point.tolist()])

    def misfit(pac: str, point: list[float]) -> float:
        return sum(min(math.dist(point, other) for other in others) for others in meeting[pac])

    turned = set()
    for number, (start, end) in drawn.items():
        first, second = pacs[number]
        if misfit(first, end) + misfit(second, start) < misfit(first, start) + misfit(second, end) - _CLEARLY_M:
            turned.add(number)
    return turned
