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
    joins = graph.closed_within(inside)
    all_ends = np.searchsorted(buses, graph.end_bus).reshape(-1, 2)
    branches, is_dc = np.flatnonzero(joins & ~graph.converts), network.currents.is_dc[buses]
    zone, held, reference = parts_of(len(buses), all_ends[branches]), circuit.bus_set_point[buses], NONE
    depth = np.where(np.bincount(zone, ~np.isnan(held)) > 0, 0.0, np.inf)
    infeed = circuit.infeed.at(buses)
    held[infeed.sags] = np.nan
    if weight is not None:
        infeed = Infeed(*np.zeros((2, len(buses)), complex))
        lead = np.bincount(zone, weight[buses]).argmax()
        held, reference = np.full(len(buses), np.nan), int(np.argmax(np.where(zone == lead, weight[buses], -1)))
        depth = np.where(np.arange(len(depth)) == lead, 0.0, np.inf)
    every = np.flatnonzero(joins & graph.converts)
    for _ in every:
        for near, far in (zone[all_ends[every]].T, zone[all_ends[every]].T[::-1]):
            np.minimum.at(depth, far, depth[near] + 1)
    converters, converter_ends = [], []
    for number in every:
        near, far = sorted(all_ends[number], key=lambda bus: depth[zone[bus]])
        # One between equals, or beside another on the same bus, has nothing to hold and stays idle.
        if depth[zone[near]] < depth[zone[far]] and np.isnan(held[far]):
            held[far] = 1.0
            converters.append(number)
            converter_ends.append((near, far))
    impedance, rating = circuit.impedance[branches], np.nan_to_num(circuit.rated_current, nan=np.inf, posinf=np.inf)
    least = np.where(is_dc[all_ends[branches, 0]], 1, 1j) * _LEAST_IMPEDANCE
    return Mesh(
        buses=buses,
        is_dc=is_dc,
        leads=depth[zone] == 0,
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
