"""Parallel branches as one, for the solvers that follow a single way from the source."""

from dataclasses import replace

import numpy as np

from gridrel.core.arrays import NONE, Ints
from gridrel.core.flow.circuit import Circuit
from gridrel.core.network.network import Network


def _spans(network: Network) -> tuple[Ints, Ints]:
    """The closed branches, each with a number that it shares with those between the same two buses."""
    graph = network.graph
    closed = np.flatnonzero(~graph.end_open.reshape(-1, 2).any(axis=1))
    ends = np.sort(graph.end_bus.reshape(-1, 2)[closed], axis=1)
    return closed, np.unique(ends, axis=0, return_inverse=True)[1].ravel()


def with_parallels_joined(network: Network, circuit: Circuit) -> Circuit:
    """Each of several parallel branches stands for them all, and is at its rating when the first of them is."""
    if not network.forest.loop_ends:
        return circuit
    branches, span = _spans(network)
    is_doubled = (np.bincount(span)[span] > 1) & (circuit.impedance[branches] != 0)
    branches, span = branches[is_doubled], span[is_doubled]
    admittance = np.zeros(len(circuit.impedance), complex)
    np.add.at(admittance, span, 1 / circuit.impedance[branches])
    share = abs(1 / circuit.impedance[branches] / admittance[span])
    limit = np.full(len(admittance), np.nan)
    np.fmin.at(limit, span, circuit.rated_current[branches] / share)
    impedance, rated_current = circuit.impedance.copy(), circuit.rated_current.copy()
    impedance[branches], rated_current[branches] = 1 / admittance[span], limit[span]
    return replace(circuit, impedance=impedance, rated_current=rated_current)


def has_rings(network: Network) -> bool:
    """Whether there is a loop other than parallel branches, or a second source."""
    graph, forest = network.graph, network.forest
    if any(forest.parent[graph.bus_index[source.bus]] != NONE for source in graph.sources):
        return True
    if not forest.loop_ends:
        return False
    branches, span = _spans(network)
    return len(forest.loop_ends) > len(branches) - len(np.unique(span))
