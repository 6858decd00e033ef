"""The network as a graph whose vertices are the devices, the sources, and the parts that no device divides."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records
from gridrel.core.network.currents import parts_of
from gridrel.core.network.network import Network
from gridrel.core.network.sections import Fittings

# Behind all the sources.
SUPPLY = 0

# A source is a device that always trips, and closes again at once. A part never moves.
VERTEX = np.dtype(
    [
        ("first_arc", np.int64),
        ("is_open", np.int64),
        ("trips", np.int64),
        ("switching_h", np.float64),
        ("fail_to_operate", np.float64),
    ]
)


class CutGraph(NamedTuple):
    # With a spare at the end, which closes the last one's arcs.
    vertices: Records
    arcs: Ints
    load_vertex: Ints


def joined_graph(count: int, links: Ints, load_vertex: Ints) -> CutGraph:
    """Of `count` vertices that are all parts as yet, from a row of tails and a row of heads."""
    tails, heads = np.unique(np.concatenate([links, links[::-1]], axis=1), axis=1)
    vertices = np.zeros(count + 1, VERTEX)
    vertices["first_arc"] = np.searchsorted(tails, np.arange(count + 1))
    vertices["switching_h"] = np.inf
    return CutGraph(vertices, np.ascontiguousarray(heads), load_vertex)


def fit_devices(graph: CutGraph, vertices: Ints, devices: Fittings, chosen: Ints) -> None:
    fitted = graph.vertices
    fitted["is_open"][vertices] = devices.is_open[chosen]
    fitted["trips"][vertices] = devices.trips[chosen] & (devices.fail_to_operate[chosen] < 1)
    fitted["switching_h"][vertices] = devices.switching_h[chosen]
    fitted["fail_to_operate"][vertices] = devices.fail_to_operate[chosen]


def fit_sources(graph: CutGraph, vertices: Ints) -> None:
    graph.vertices["trips"][vertices] = True
    graph.vertices["switching_h"][vertices] = 0.0


def cut_graph(network: Network, isolation_h: Floats, active_rate: Floats) -> tuple[CutGraph, Ints]:
    """With each component's vertex, and the loads in the network's `load_order`.

    A bus or branch that can be out alone, by an isolation time or a passive failure, is a vertex of its own.
    """
    graph = network.graph
    nodes, sources, devices = graph.node_count, len(graph.sources), len(graph.devices)
    alone = (~np.isnan(isolation_h) | (active_rate < network.components.failure_rate))[:nodes]
    ends = np.stack([graph.end_bus, graph.branch_node(np.arange(len(graph.end_bus)))], axis=1)
    is_bare = graph.end_device == NONE
    part = 1 + parts_of(nodes, ends[is_bare & ~alone[ends].any(axis=1)])
    first_source = part.max(initial=0) + 1
    source = first_source + np.arange(sources)
    device = first_source + sources + np.arange(devices)
    links = [
        part[ends[is_bare]].T,
        (device, part[ends[graph.device_end, 0]]),
        (device, part[ends[graph.device_end, 1]]),
        (source, part[[graph.bus_index[item.bus] for item in graph.sources]]),
        (source, np.full(sources, SUPPLY)),
    ]
    load_vertex = part[network.load_bus[network.load_order]]
    found = joined_graph(first_source + sources + devices, np.concatenate(links, axis=1), load_vertex)
    fit_sources(found, source)
    fit_devices(found, device, network.sections.devices, np.arange(devices))
    return found, np.concatenate([part, source, device])


def in_loops(graph: CutGraph, usable: Bools) -> Bools:
    """The usable vertices that are left when dead ends are pruned: those on loops, and on the way to them."""
    import networkx

    tails = np.repeat(np.arange(len(usable)), np.diff(graph.vertices["first_arc"]))
    kept = usable[tails] & usable[graph.arcs] & (tails < graph.arcs)
    joined = networkx.Graph(zip(tails[kept].tolist(), graph.arcs[kept].tolist(), strict=True))
    # A loop of its own keeps the supply from being pruned as a dead end.
    networkx.add_cycle(joined, [SUPPLY, -1, -2])
    found = np.zeros(len(usable), bool)
    found[[vertex for vertex in networkx.k_core(joined, 2) if vertex >= 0]] = True
    return found
