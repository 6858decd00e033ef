"""Buses and branches added since a calibration, whose factors depend on the side from which they are fed."""

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.network.currents import parts_of
from gridrel.core.network.factors import has_own_factors
from gridrel.core.network.network import Network
from gridrel.core.network.topology import path_between

# Factors that are nearer than this ratio count as the same.
_ALIKE = 1.02


def unsettled_nodes(network: Network) -> Bools:
    """Those with a supply and no factors of their own, that could as well take other ones."""
    graph, forest = network.graph, network.forest
    is_known = has_own_factors(graph)
    is_added = ~is_known & forest.supplied
    if not (is_known.any() and is_added.any()):
        return np.zeros(graph.node_count, bool)
    ends = np.stack([graph.end_bus, graph.branch_node(np.arange(len(graph.end_bus)))], axis=1)
    # Added nodes that touch each other share their fate.
    part = parts_of(graph.node_count, ends[is_added[ends].all(axis=1)])
    own, beside = np.concatenate([ends, ends[:, ::-1]]).T
    is_border = is_added[own] & (is_known | is_added)[beside]
    own, beside = own[is_border], beside[is_border]
    values = np.column_stack(network.factors)
    is_fed = forest.parent[beside] == own
    feeds_unlike = _are_unlike(part[own[is_fed]], values[beside[is_fed]], len(part))
    lies_between = _are_unlike(part[own], values[beside], len(part))
    if lies_between.any():
        lies_between &= np.bincount(part, _can_turn(network), len(part)) > 0
    return is_added & (feeds_unlike | lies_between)[part]


def _are_unlike(part: Ints, values: Floats, count: int) -> Bools:
    """By part: whether its rows of factors differ."""
    least, greatest = np.full((count, values.shape[1]), np.inf), np.zeros((count, values.shape[1]))
    np.minimum.at(least, part, values)
    np.maximum.at(greatest, part, values)
    return (greatest > _ALIKE * least).any(axis=1)


def _can_turn(network: Network) -> Bools:
    """The nodes on the loop of a tie, or on a closed one: those that can be fed from another side."""
    graph, forest = network.graph, network.forest
    ends = np.append(np.flatnonzero(graph.end_open), forest.loop_ends).astype(np.int64)
    pairs = list(zip(graph.end_bus[ends].tolist(), graph.branch_node(ends).tolist(), strict=True))
    source_buses = (graph.bus_index[source.bus] for source in graph.sources)
    pairs += [(bus, int(forest.root[bus])) for bus in source_buses if forest.parent[bus] != NONE]
    marks = np.zeros(graph.node_count, bool)
    for first, second in pairs:
        if forest.root[first] == forest.root[second]:
            marks[path_between(forest, first, second)] = True
        else:
            for node in (first, second):
                marks[path_between(forest, node, int(forest.root[node]))] = True
    return marks
