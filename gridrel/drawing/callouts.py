"""Room for a label that has none beside its symbol: further off, at the end of a leader line."""

import itertools

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.model.fields import Point
from gridrel.drawing.routes import Box

# Diagonals first, since wires run along the axes and a leader must not pass for one.
_ANGLES = np.radians([turn + step for step in (45, 25, 65, 10, 80) for turn in (0, 90, 180, 270)])
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_FIRST_GAP, _GROWTH, _AIR = 8.0, 1.3, 1.5


def callout(at: Point, radius: float, extent: Point, taken: Floats) -> tuple[Box, tuple[Point, Point]]:
    """The nearest box of this width and height that touches none of the `taken` boxes, and its leader."""
    centre, size = np.array(at), np.array(extent)
    for ring in itertools.count():
        distance = radius + _FIRST_GAP * _GROWTH**ring
        tips = centre + distance * _DIRECTIONS
        # Each box lies beyond its tip, with a corner on it.
        low = tips - size * (_DIRECTIONS < 0)
        high, reach = low + size, distance + size + _AIR
        near = taken[((taken[:, :2] < centre + reach) & (taken[:, 2:] > centre - reach)).all(axis=1)]
        touches = ((near[:, None, :2] < high + _AIR) & (near[:, None, 2:] > low - _AIR)).all(axis=2).any(axis=0)
        if not touches.all():
            break
    best = int(np.argmin(touches))
    (left, top), (right, bottom), (tip_x, tip_y) = low[best].tolist(), high[best].tolist(), tips[best].tolist()
    x, y = (centre + radius * _DIRECTIONS[best]).tolist()
    return (left, top, right, bottom), ((x, y), (tip_x, tip_y))
