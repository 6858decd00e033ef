"""Routes for ties and new lines, which have to find their way through a finished drawing."""

import itertools
from collections.abc import Sequence

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.editing.arranging import GRID, snapped
from gridrel.core.model.elements import Bus
from gridrel.core.model.fields import Point
from gridrel.drawing.routes import Box, along, box_around, route, simplified
from gridrel.drawing.sheet import Glyph, Sheet

_SEARCH_MARGIN = 400.0
_MOST_CORRIDORS = 24
_WIRE_HALF_WIDTH = 8.0
# In units of route length. Crossing a wire costs some 250; running along one, or through a symbol, far more.
_COST_PER_OVERLAP_AREA = 4.0
_COST_PER_BEND = 30.0
# This near its ends, a line cannot help touching what meets it there.
_JOINT = 12.0
# A detour leaves room for the labels of these.
_LABELLED_BESIDE = ("transformers", "loads", "generators")
_LABEL_ROOM = 45.0
# Among more, the search would hold up the pointer.
_MOST_GLYPHS = 1500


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


def bends_around(sheet: Sheet, first: Bus, second: Bus) -> tuple[Point, ...]:
    """For a new line between these buses. It has none where the direct way is clear, or no other is clearer."""
    direct = route(first, second)
    near = sheet.glyphs_in(box_around(direct, _SEARCH_MARGIN))
    if len(near) > _MOST_GLYPHS:
        return ()
    solid = [glyph for glyph in near if not _gives_way(glyph, (first.id, second.id))]
    obstacles = [box for glyph in solid for box in glyph.obstacles()]
    if not (covered := _covered_area(direct, obstacles)):
        return ()
    labels = [box_around([glyph.at], _LABEL_ROOM) for glyph in solid if glyph.key.table in _LABELLED_BESIDE]
    bends = tuple(simplified(Router([*obstacles, *labels]).connect(direct[0], direct[-1]))[1:-1])
    return bends if _covered_area(route(first, second, bends), obstacles) < covered else ()


def _gives_way(glyph: Glyph, ends: tuple[str, str]) -> bool:
    """Lines may cross a boundary, and a symbol with no place of its own moves to a free side of its bus."""
    is_loose = getattr(glyph.element, "bus", None) in ends and not glyph.element.offset
    return is_loose or glyph.key.table == "microgrids"


def _covered_area(points: Sequence[Point], obstacles: Sequence[Box]) -> float:
    inner = [along(points, _JOINT)[0], *points[1:-1], along(points[::-1], _JOINT)[0]]
    legs = np.array([box_around(pair, 2.0) for pair in itertools.pairwise(inner)])
    return _overlap(legs, np.array(obstacles, dtype=float).reshape(-1, 4))


def _overlap(legs: Floats, obstacles: Floats) -> float:
    sides = np.minimum(legs[:, None, 2:], obstacles[:, 2:]) - np.maximum(legs[:, None, :2], obstacles[:, :2])
    return float(np.maximum(sides, 0).prod(axis=2).sum())


def _corridors(first: float, second: float, low: float, high: float) -> list[float]:
    close = [end + steps * GRID for end in (first, second) for steps in (0, 1, -1, 2, -2, 3, -3, 5, -5)]
    return list(
        dict.fromkeys([*close, *(snapped(value) for value in np.linspace(low, high, _MOST_CORRIDORS).tolist())])
    )


def _cost(points: Sequence[Point], obstacles: Floats) -> float:
    legs = np.array([box_around(pair, _WIRE_HALF_WIDTH) for pair in itertools.pairwise(points) if pair[0] != pair[1]])
    if not len(legs):
        return 0.0
    length = (legs[:, 2:] - legs[:, :2] - 2 * _WIRE_HALF_WIDTH).sum()
    return float(length + _COST_PER_BEND * len(legs) + _COST_PER_OVERLAP_AREA * _overlap(legs, obstacles))
