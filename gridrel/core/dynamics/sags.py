"""Faults that look alike from an island, and the few runs that can stand for them all.

Faults that branch off the island's path of supply at one bus differ, to the island, only in the voltage that they leave
there. They are put in order of that voltage, and the gaps between those that were simulated are halved until the
islandings still in doubt are negligible.
"""

import heapq
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.dynamics.scenario import Wiring
from gridrel.core.flow.circuit import BASE_KVA
from gridrel.core.flow.short_circuit.equivalents import fault_impedance
from gridrel.core.flow.sources import source_admittance
from gridrel.core.network.network import Network

Verdict = TypeVar("Verdict")

# The share of an island's islandings that may be left in doubt.
MARGIN = 0.001
# Two faults that end alike vouch for those between them only if their voltages are this close, in pu.
_WIDEST_GAP = 0.1
# A group this small is simulated in full.
_FEW = 8


class Paths(NamedTuple):
    """By node of the network, in per unit."""

    # From its source.
    impedance: np.ndarray
    fault_impedance: np.ndarray
    # The same number for all that the same converters lie before.
    converter: Ints


class Group(NamedTuple):
    """Places in a list of faults, from the deepest sag to the mildest, and the voltage that each leaves."""

    faults: Ints
    voltage_pu: Floats


def paths_of(network: Network, wiring: Wiring) -> Paths:
    graph, forest = network.graph, network.forest
    bus_count = len(graph.buses)
    half = np.concatenate([np.zeros(bus_count), wiring.circuit.impedance / 2])
    converts = np.concatenate([np.zeros(bus_count, bool), graph.converts])
    impedance, converter = np.zeros(graph.node_count, complex), np.full(graph.node_count, NONE)
    for source in graph.sources:
        impedance[graph.bus_index[source.bus]] = 1 / source_admittance(source, BASE_KVA)
    for node, parent in zip(forest.order.tolist(), forest.parent[forest.order].tolist(), strict=True):
        if parent != NONE:
            impedance[node] = impedance[parent] + half[parent] + half[node]
            # A converter's own failure is like nothing before it or beyond it.
            converter[node] = node if converts[node] or converts[parent] else converter[parent]
    kv = np.concatenate([wiring.circuit.bus_kv, wiring.circuit.bus_kv[graph.end_bus[::2]]])
    return Paths(impedance, fault_impedance(network, np.arange(graph.node_count), kv), converter)


def groups_of(network: Network, paths: Paths, island_node: int, faults: Ints, cleared_by: Ints) -> Iterator[Group]:
    """`faults` are nodes outside the island. Those that different devices clear last for different times."""
    parent = network.forest.parent
    on_path, node = parent == NONE, island_node
    while node != NONE:
        on_path[node] = True
        node = parent[node]
    junction = faults
    while not on_path[junction].all():
        junction = np.where(on_path[junction], junction, parent[junction])
    whole = paths.impedance[faults] + paths.fault_impedance[faults]
    voltage_pu = abs((whole - paths.impedance[junction]) / whole)
    _, group = np.unique(np.stack([junction, paths.converter[faults], cleared_by]), axis=1, return_inverse=True)
    for number in range(group.max() + 1):
        members = np.flatnonzero(group.ravel() == number)
        members = members[np.argsort(voltage_pu[members], kind="stable")]
        yield Group(members, voltage_pu[members])


class _Gap(NamedTuple):
    """The faults of a group between two that were simulated. The gap most in doubt sorts first."""

    minus_doubt: float
    group: int
    low: int
    high: int


def share_runs(
    groups: Sequence[Group], rate: Floats, probability: Floats, simulate: Callable[[int, Ints], list[Verdict]]
) -> list[list[Verdict]]:
    """By fault, the verdicts of its states. Faults that share their runs share one list.

    `simulate` gives the verdicts of a fault in some states. `rate` is by fault, and `probability` by state.
    """
    found: dict[int, list[Verdict]] = {}
    gaps: list[_Gap] = []

    def states_in_doubt(group: Group, low: int, high: int) -> Bools:
        ends = zip(found[group.faults[low]], found[group.faults[high]], strict=True)
        is_wide = group.voltage_pu[high] - group.voltage_pu[low] > _WIDEST_GAP
        return np.array([is_wide or deep != mild for deep, mild in ends])

    def note_gap(number: int, low: int, high: int) -> None:
        if high - low > 1:
            group = groups[number]
            doubt = rate[group.faults[low + 1 : high]].sum() * (probability @ states_in_doubt(group, low, high))
            heapq.heappush(gaps, _Gap(-doubt, number, low, high))

    for number, group in enumerate(groups):
        is_small = len(group.faults) <= _FEW
        for fault in group.faults if is_small else group.faults[[0, -1]]:
            found[fault] = simulate(fault, np.arange(len(probability)))
        if not is_small:
            note_gap(number, 0, len(group.faults) - 1)

    while -sum(gap.minus_doubt for gap in gaps) > MARGIN * rate.sum():
        _, number, low, high = heapq.heappop(gaps)
        group = groups[number]
        off_centre = abs(group.voltage_pu[low + 1 : high] - group.voltage_pu[[low, high]].mean())
        middle = low + 1 + int(off_centre.argmin())
        states = np.flatnonzero(states_in_doubt(group, low, high))
        verdicts = dict(enumerate(found[group.faults[low]]))
        verdicts.update(zip(states.tolist(), simulate(group.faults[middle], states), strict=True))
        found[group.faults[middle]] = list(verdicts.values())
        note_gap(number, low, middle)
        note_gap(number, middle, high)

    for _, number, low, high in gaps:
        faults, voltage_pu = groups[number]
        halfway = voltage_pu[[low, high]].mean()
        for place in range(low + 1, high):
            found[faults[place]] = found[faults[low if voltage_pu[place] <= halfway else high]]
    return [found[fault] for fault in range(len(rate))]
