"""The network as a graph whose vertices are the devices, the sources, and the parts that no device divides."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records
from gridrel.core.methods.shared.reclosing import sectionalizers_failing
from gridrel.core.model.elements import PROTECTIVE_KINDS
from gridrel.core.model.inheritance import column
from gridrel.core.network.currents import parts_of
from gridrel.core.network.network import Network

# Behind all the sources.
SUPPLY = 0

# A source is a device that always trips, and closes again at once. A part never moves.
VERTEX = np.dtype(
    [
        ("first_arc", np.int64),
        ("is_open", np.int64),
        ("trips", np.int64),
        ("recloses", np.int64),
        ("switching_h", np.float64),
        ("fail_to_operate", np.float64),
    ]
)


class CutGraph(NamedTuple):
    # With a spare at the end, which closes the last one's arcs.
    vertices: Records
    arcs: Ints
    # By component; and by load, in the network's `load_order`.
    component_vertex: Ints
    load_vertex: Ints


def cut_graph(network: Network, isolation_h: Floats, active_rate: Floats) -> CutGraph:
    """A bus or branch that can be out alone, by an isolation time or a passive failure, is a vertex of its own."""
    graph, project = network.graph, network.project
    nodes, sources, devices = graph.node_count, len(graph.sources), len(graph.devices)
    alone = (~np.isnan(isolation_h) | (active_rate < network.components.failure_rate))[:nodes]
    ends = np.stack([graph.end_bus, graph.branch_node(np.arange(len(graph.end_bus)))], axis=1)
    plain = graph.end_device == NONE
    part = 1 + parts_of(nodes, ends[plain & ~alone[ends].any(axis=1)])
    source, device = np.split(part.max(initial=0) + 1 + np.arange(sources + devices), [sources])
    source_bus = part[[graph.bus_index[item.bus] for item in graph.sources]]
    pairs = [part[ends[plain]].T, (device, part[ends[graph.device_end, 0]]), (device, part[ends[graph.device_end, 1]])]
    links = np.concatenate([*pairs, (source, source_bus), (source, 0 * source)], axis=1)
    tails, heads = np.unique(np.concatenate([links, links[::-1]], axis=1), axis=1)
    vertices = np.zeros(part.max(initial=0) + sources + devices + 2, VERTEX)
    vertices["first_arc"], vertices["switching_h"] = np.searchsorted(tails, np.arange(len(vertices))), np.inf
    vertices["trips"][source] = vertices["recloses"][source] = True
    vertices["switching_h"][source] = 0.0
    for name in ("switching_h", "fail_to_operate"):
        vertices[name][device] = column(project, graph.devices, name)
    sections = network.sections.tree.sections
    counting = np.isin(np.arange(devices), sections["device"][sectionalizers_failing(network) < 1])
    vertices["is_open"][device] = graph.end_open[graph.device_end]
    vertices["trips"][device] = (graph.devices_of_kinds(PROTECTIVE_KINDS) | counting) & (
        vertices["fail_to_operate"][device] < 1
    )
    vertices["recloses"][device] = [
        item.kind == "recloser" or (item.recloses and item.kind == "breaker") for item in graph.devices
    ]
    load_vertex = part[network.load_bus[network.load_order]]
    return CutGraph(vertices, np.ascontiguousarray(heads), np.concatenate([part, source, device]), load_vertex)


def in_loops(graph: CutGraph, usable: Bools) -> Bools:
    """The usable vertices that are left when dead ends are pruned: those on loops, and on the way to them."""
    vertices, kept = graph.vertices, usable.copy()
    tails = np.repeat(np.arange(len(vertices) - 1), np.diff(vertices["first_arc"]))
    degree = np.bincount(tails, kept[graph.arcs] & (tails != graph.arcs), len(kept))
    waiting = np.flatnonzero(kept & (degree < 2)).tolist()
    while waiting:
        if (vertex := waiting.pop()) != SUPPLY and kept[vertex]:
            kept[vertex] = False
            for other in graph.arcs[vertices["first_arc"][vertex] : vertices["first_arc"][vertex + 1]].tolist():
                degree[other] -= 1
                waiting += [other] * bool(degree[other] < 2)
    return kept
