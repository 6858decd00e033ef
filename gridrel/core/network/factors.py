"""The factors that calibration leaves on buses and branches.

They stand apart from the failure data, so that a changed rate or type is multiplied like the one it replaces. They
belong to a place and not to a feeder, since moving an open point makes no line fail more or less often.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.memo import attribute, by_content, flags
from gridrel.core.network.topology import Forest, Graph

# No crew arrives this soon, so a device that moves within it is under remote control.
SOONEST_CREW_H = 0.25


class Factors(NamedTuple):
    """By node. Exactly 1 is a factor that was not fitted."""

    rate: Floats
    repair: Floats
    # A further one on the rates of lines.
    zone: Floats

    @property
    def is_fitted(self) -> Bools:
        return (self.rate != 1) & (self.repair != 1)

    def switching_h(self, hours: Floats, nodes: Ints) -> Floats:
        """Crews that repair sooner also switch sooner, though never as soon as remote control."""
        factor = np.minimum(self.repair[nodes], 1.0)
        is_shortened = (factor < 1) & (hours > SOONEST_CREW_H)
        return np.where(is_shortened, SOONEST_CREW_H + factor * (hours - SOONEST_CREW_H), hours)


def has_own_factors(graph: Graph) -> Bools:
    return np.append(flags(graph.buses, "calibration"), flags(graph.branches, "calibration"))


def factors_of(graph: Graph, forest: Forest) -> Factors:
    is_known = has_own_factors(graph)
    if not is_known.any():
        return Factors(*np.ones((graph.node_count, len(Factors._fields))).T)
    given = np.append(attribute(graph.buses, "calibration"), attribute(graph.branches, "calibration"))
    return _completed(given, is_known, forest)


@by_content(4)
def _completed(given: NDArray[np.object_], is_known: Bools, forest: Forest) -> Factors:
    values = np.ones((len(given), len(Factors._fields)))
    values[is_known] = given[is_known].tolist()
    _pass_on(values, is_known.copy(), forest)
    values.flags.writeable = False
    return Factors(*values.T)


def _pass_on(values: Floats, is_known: Bools, forest: Forest) -> None:
    """What was added since takes the factors of what it feeds, and failing that of what feeds it."""
    added = forest.order[~is_known[forest.order]].tolist()
    feeding = forest.order[is_known[forest.order] & (forest.parent[forest.order] != NONE)]
    # A calibrated part that was pasted into a larger network does not calibrate that.
    is_whole = is_known.mean() > 0.5
    for below in feeding[~is_known[forest.parent[feeding]] & is_whole].tolist():
        node = forest.parent[below]
        while node != NONE and not is_known[node]:
            values[node], is_known[node], node = values[below], True, forest.parent[node]
    for node in added:
        if not is_known[node] and forest.parent[node] != NONE:
            values[node] = values[forest.parent[node]]
