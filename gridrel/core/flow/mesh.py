"""A part of a network, radial or meshed, AC and DC, laid out for Newton's method and for dispatch."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.flow.circuit import Circuit
from gridrel.core.flow.sources import Infeed
from gridrel.core.network.currents import parts_of
from gridrel.core.network.network import Network

# Newton's method needs an admittance for every branch.
_LEAST_IMPEDANCE = 1e-7


@dataclass(frozen=True)
class Mesh:
    """Buses are numbered within the mesh. A zone is all that lines and transformers join.

    The zones with a source lead, or in an island one zone does. Each converter holds its bus in the zone further from
    the lead at nominal voltage and frequency, and draws what that takes from its other bus.
    """

    buses: Ints
    is_dc: Bools
    leads: Bools
    shunt: Any
    # The reactors' part of the shunts' susceptance.
    reactors: Floats
    # The voltage that a stiff source or a converter holds, else NaN.
    held: Floats
    infeed: Infeed
    # In an island, the bus whose angle is zero.
    reference: int
    # Numbers of the network's branches, and their ends.
    branches: Ints
    ends: Ints
    impedance: Any
    is_series_capacitor: Bools
    tap: Floats
    rating: Floats
    converters: Ints
    # The bus that each draws from, and the one it holds.
    converter_ends: Ints
    converter_rating: Floats

    def local(self, bus: Ints) -> Ints:
        return np.searchsorted(self.buses, bus)

    def reactance_at(self, frequency: Floats) -> Floats:
        """By branch, from the frequency of each in per unit."""
        return self.impedance.imag * np.where(self.is_series_capacitor, 1 / frequency, frequency)


def mesh_of(network: Network, circuit: Circuit, inside: Bools, weight: Floats | None = None) -> Mesh:
    """The buses marked `inside`. With a `weight` for each bus it is an island, led by the zone that weighs most."""
    graph, buses = network.graph, np.flatnonzero(inside)
    is_dc = network.currents.is_dc[buses]
    joins = graph.closed_within(inside)
    all_ends = np.searchsorted(buses, graph.end_bus).reshape(-1, 2)
    branches = np.flatnonzero(joins & ~graph.converts)
    zone = parts_of(len(buses), all_ends[branches])
    if weight is None:
        held, infeed, reference = circuit.bus_set_point[buses], circuit.infeed.at(buses), NONE
        leading_zones = zone[~np.isnan(held)]
        held[infeed.sags] = np.nan
    else:
        held = np.full(len(buses), np.nan)
        infeed = Infeed(np.zeros(len(buses), complex), np.zeros(len(buses), complex))
        heaviest = np.bincount(zone, weight[buses]).argmax()
        leading_zones = np.array([heaviest])
        reference = int(np.argmax(np.where(zone == heaviest, weight[buses], -1)))
    closed_converters = np.flatnonzero(joins & graph.converts)
    depth = _zone_depths(len(buses), leading_zones, zone[all_ends[closed_converters]])[zone]
    converters, converter_ends = [], []
    for number in closed_converters:
        near, far = sorted(all_ends[number], key=lambda bus: depth[bus])
        # One between equals, or beside another on the same bus, has nothing to hold and stays idle.
        if depth[near] < depth[far] and np.isnan(held[far]):
            held[far] = 1.0
            converters.append(number)
            converter_ends.append((near, far))
    impedance = circuit.impedance[branches]
    least = np.where(is_dc[all_ends[branches, 0]], 1, 1j) * _LEAST_IMPEDANCE
    rating = np.nan_to_num(circuit.rated_current, nan=np.inf, posinf=np.inf)
    return Mesh(
        buses=buses,
        is_dc=is_dc,
        leads=depth == 0,
        shunt=circuit.bus_shunt[buses],
        reactors=circuit.bus_reactors[buses],
        held=held,
        infeed=infeed,
        reference=reference,
        branches=branches,
        ends=all_ends[branches],
        impedance=np.where(abs(impedance) < _LEAST_IMPEDANCE, least, impedance),
        is_series_capacitor=circuit.is_series_capacitor[branches],
        tap=circuit.tap[branches],
        rating=rating[branches],
        converters=np.array(converters, np.int64),
        converter_ends=np.array(converter_ends, np.int64).reshape(-1, 2),
        converter_rating=rating[converters],
    )


def _zone_depths(count: int, leading: Ints, links: Ints) -> Floats:
    """By zone: how many converters lie between it and a leading zone. `links` has the zones that each joins."""
    depths = np.full(count, np.inf)
    depths[leading] = 0
    if len(links):
        import networkx as nx

        zones = nx.Graph(links.tolist())
        zones.add_nodes_from(leading.tolist())
        for depth, layer in enumerate(nx.bfs_layers(zones, np.unique(leading).tolist())):
            depths[layer] = depth
    return depths
