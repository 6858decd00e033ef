"""Where each bus stands on the map, also those that have no coordinates."""

import math

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.memo import listed
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project

# A zero that lies this many times the network's size away from it is a blank, not a place.
_STRAY = 20.0
# How far a bus without coordinates stands from its neighbour, as a share of the usual span.
_ASIDE = 0.25
# Successive multiples of this angle never point the same way.
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_SHORTEST_M = 1.0


def has_map(project: Project) -> bool:
    """Whether true coordinates tell at least two places apart."""
    x, y = (column(project, listed(project.buses), field) for field in ("map_x", "map_y"))
    is_known = ~np.isnan(x + y)
    return bool(is_known.any() and (np.ptp(x[is_known]) or np.ptp(y[is_known])))


def given_places(project: Project) -> Floats:
    """By bus; NaN where it has none."""
    places = np.array([(bus.map_x, bus.map_y) for bus in project.buses.values()], dtype=float).reshape(-1, 2)
    places[np.isnan(places).any(axis=1)] = np.nan
    is_zero = (places == 0).all(axis=1)
    others = places[~is_zero & ~np.isnan(places[:, 0])]
    if len(others) and 0 < _STRAY * np.ptp(others, axis=0).max() < np.hypot(*others.T).min():
        places[is_zero] = np.nan
    return places


def completed_places(given: Floats, ends: Ints, lengths_m: Floats, aspect: float) -> Floats:
    """A bus between known ones lies on the way, by the lines' lengths; one beyond them, beside its neighbour.

    `ends` holds the two buses of each branch. Parts of the network with no coordinates at all stay NaN.
    """
    is_known = ~np.isnan(given[:, 0])
    if is_known.all():
        return given
    order, neighbour = _outwards_from(is_known, ends)
    if not len(order):
        return given
    places = given.copy()
    places[order] = _interpolated(given, order, ends, lengths_m)
    step = _ASIDE * _usual_span(given * (aspect, 1), ends)
    is_on_neighbour = np.hypot(*(places[order] - places[neighbour[order]]).T) < step / 100
    for bus in order[is_on_neighbour].tolist():
        angle = bus * _GOLDEN_ANGLE
        places[bus] = places[neighbour[bus]] + (step * math.cos(angle) / aspect, step * math.sin(angle))
    return places


def _outwards_from(is_known: Bools, ends: Ints) -> tuple[Ints, Ints]:
    """The unknown buses that can be reached, nearest first; and by bus, the one that it is reached from."""
    # Imported here so that it does not delay the first screen.
    from scipy.sparse import csgraph, csr_array

    start, known = len(is_known), np.flatnonzero(is_known)
    tails, heads = np.concatenate([ends, np.column_stack([np.full(len(known), start), known])]).T.astype(np.int32)
    links = csr_array((np.ones(len(tails)), (tails, heads)), (start + 1, start + 1))
    order, neighbour = csgraph.breadth_first_order(links, start, directed=False)
    return order[1:][~is_known[order[1:]]], neighbour


def _interpolated(given: Floats, unknown: Ints, ends: Ints, lengths_m: Floats) -> Floats:
    """Each at the mean of its neighbours, weighted by nearness: as if the lines were springs."""
    from scipy.sparse import csgraph, csr_array
    from scipy.sparse.linalg import spsolve

    stiffness = 1 / np.fmax(lengths_m, _SHORTEST_M)
    springs = csr_array((stiffness, tuple(ends.T.astype(np.int32))), (len(given),) * 2)
    forces = csgraph.laplacian(springs + springs.T).tocsr()[unknown]
    # About the middle, since coordinates in the millions would cost digits.
    middle = np.nanmean(given, axis=0)
    pull = -forces @ np.nan_to_num(given - middle)
    return middle + spsolve(forces[:, unknown].tocsc(), pull).reshape(-1, 2)


def _usual_span(places: Floats, ends: Ints) -> float:
    spans = np.hypot(*(places[ends[:, 0]] - places[ends[:, 1]]).T)
    if (spans > 0).any():
        return float(np.median(spans[spans > 0]))
    return math.dist(np.nanmin(places, axis=0), np.nanmax(places, axis=0)) / math.sqrt(len(places))
