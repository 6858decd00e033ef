"""Routes for ties, which have to find their way through a finished drawing."""

import itertools
from collections.abc import Sequence

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.editing.arranging import GRID, snapped
from gridrel.core.model.fields import Point
from gridrel.drawing.routes import Box, box_around

_SEARCH_MARGIN = 400.0
_MOST_CORRIDORS = 24
_WIRE_HALF_WIDTH = 8.0
# In units of route length. Crossing a wire costs some 250; running along one, or through a symbol, far more.
_COST_PER_OVERLAP_AREA = 4.0
_COST_PER_BEND = 30.0


class Router:
    def __init__(self, obstacles: Sequence[Box]) -> None:
        self._boxes = np.array(obstacles, dtype=float).reshape(-1, 4)

    def connect(self, start: Point, end: Point) -> list[Point]:
        """The cheapest route with up to three bends, which later routes will then avoid."""
        left, top, right, bottom = box_around([start, end], _SEARCH_MARGIN)
        boxes = self._boxes
        near = boxes[(boxes[:, 2] >= left) & (boxes[:, 3] >= top) & (boxes[:, 0] <= right) & (boxes[:, 1] <= bottom)]
        xs, ys = _corridors(start[0], end[0], left, right), _corridors(start[1], end[1], top, bottom)
        candidates = [[start, (x, start[1]), (x, end[1]), end] for x in xs]
        candidates += [[start, (start[0], y), (end[0], y), end] for y in ys]
        costs = [_cost(candidate, near) for candidate in candidates]
        best = candidates[int(np.argmin(costs))]
        if len(near) < 2000 and min(costs) > 2 * (right - left + bottom - top - 3 * _SEARCH_MARGIN):
            for x, y in itertools.product(xs[::2], ys[::2]):
                candidates.append([start, (x, start[1]), (x, y), (end[0], y), end])
                candidates.append([start, (start[0], y), (x, y), (x, end[1]), end])
            best = min(candidates, key=lambda candidate: _cost(candidate, near))
        added = [box_around(segment, 2.0) for segment in itertools.pairwise(best)]
        self._boxes = np.concatenate([boxes, added])
        return best


def _corridors(first: float, second: float, low: float, high: float) -> list[float]:
    close = [end + steps * GRID for end in (first, second) for steps in (0, 1, -1, 2, -2, 3, -3, 5, -5)]
    return list(
        dict.fromkeys([*close, *(snapped(value) for value in np.linspace(low, high, _MOST_CORRIDORS).tolist())])
    )


def _cost(points: Sequence[Point], obstacles: Floats) -> float:
    legs = np.array([box_around(pair, _WIRE_HALF_WIDTH) for pair in itertools.pairwise(points) if pair[0] != pair[1]])
    if not len(legs):
        return 0.0
    sides = np.minimum(legs[:, None, 2:], obstacles[:, 2:]) - np.maximum(legs[:, None, :2], obstacles[:, :2])
    overlap = np.maximum(sides, 0).prod(axis=2).sum()
    length = (legs[:, 2:] - legs[:, :2] - 2 * _WIRE_HALF_WIDTH).sum()
    return float(length + _COST_PER_BEND * len(legs) + _COST_PER_OVERLAP_AREA * overlap)
