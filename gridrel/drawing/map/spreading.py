"""Spreading a crowd of markers out around itself, so that each is seen whole and so is the place where they belong."""

import math

import numpy as np

from gridrel.core.arrays import Bools, Floats
from gridrel.drawing.routes import Box

# In pixels. Berths stand in staggered rows, far enough apart that a label is nearest to its own.
_BERTH_STEP, _ROW_STEP = 76.0, 24.0
# From a berth to any place that has to stay in sight, and to the place that its marker belongs to.
_CLEARANCE, _REACH = 30.0, 210.0
# The lines to more berths than this could not be told apart.
MOST_SPREAD = 80


def are_crowded(places: Floats, distance: float) -> Bools:
    """Whether each has another within this distance."""
    # Imported here so that it does not delay the first screen.
    from scipy.spatial import KDTree

    return KDTree(places).query(places, [2], p=np.inf)[0][:, 0] < distance


def berths_around(places: Floats, in_sight: Floats, area: Box) -> Floats:
    """Within reach of these places and in the area, but clear of those that have to stay `in_sight`."""
    from scipy.spatial import KDTree

    # The rows pass through the first place, so that berths move with the map when it is dragged.
    origin, low, high = places[0], np.array(area[:2]), np.array(area[2:])
    half_steps = np.array([_BERTH_STEP / 2, _ROW_STEP])
    first, last = ((corner - origin) / half_steps for corner in (low, high))
    columns, rows = np.mgrid[math.ceil(first[0]) : int(last[0] // 1) + 1, math.ceil(first[1]) : int(last[1] // 1) + 1]
    berths = origin + np.stack([columns, rows], axis=-1)[(columns + rows) % 2 == 0] * half_steps
    return berths[(KDTree(places).query(berths)[0] <= _REACH) & (KDTree(in_sight).query(berths)[0] >= _CLEARANCE)]


def assigned(places: Floats, berths: Floats) -> dict[int, int]:
    """By place, its berth if one is within reach. The lines are shortest in sum, and so no two cross."""
    from scipy.optimize import linear_sum_assignment

    distances = np.linalg.norm(places[:, None] - berths, axis=2)
    pairs = zip(*(numbers.tolist() for numbers in linear_sum_assignment(distances)), strict=True)
    return {place: berth for place, berth in pairs if distances[place, berth] <= _REACH}
