"""The network as a forest, walked depth first from its sources.

Buses and branches are both nodes, and each branch end is an edge, because an end is where a device sits.
Nodes 0 to B-1 are the buses; the branches follow.
"""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, nearest_marked
from gridrel.core.memo import by_content, by_element, flags, listed
from gridrel.core.model.element import Key
from gridrel.core.model.elements import Branch, Bus, Device, Source
from gridrel.core.model.project import Project
from gridrel.core.model.wiring import wiring_of


@dataclass(frozen=True)
class Graph:
    """What is connected to what. Elements with a broken reference are left out; validation reports them."""

    buses: list[Bus]
    branches: list[Branch]
    devices: list[Device]
    sources: list[Source]
    bus_index: dict[str, int]
    branch_index: dict[str, int]
    # End 2b is branch b's from end, and 2b + 1 its to end.
    end_bus: Ints
    end_device: Ints
    end_open: Bools
    device_end: Ints

    @property
    def node_count(self) -> int:
        return len(self.buses) + len(self.branches)

    def branch_node(self, end: Ints) -> Ints:
        return len(self.buses) + end // 2

    def closed_within(self, buses: Bools) -> Bools:
        """The branches that join two of the marked buses."""
        joins = buses[self.end_bus] & ~self.end_open
        return joins[::2] & joins[1::2]

    def devices_of_kinds(self, kinds: Sequence[str]) -> Bools:
        """With those on a converter, which acts as a breaker whatever stands at its end."""
        return of_kinds(self.devices, *kinds) | self.converts[self.device_end // 2]

    @functools.cached_property
    def converts(self) -> Bools:
        """By branch. Converters come last."""
        count = sum(1 for _ in takewhile(lambda item: item.table == "converters", reversed(self.branches)))
        return np.arange(len(self.branches)) >= len(self.branches) - count

    def key_of(self, node: int) -> Key:
        return (self.buses[node] if node < len(self.buses) else self.branches[node - len(self.buses)]).key


@dataclass(frozen=True)
class Forest:
    """The normal paths of supply, by node. Parts without a source come last in `order`."""

    order: Ints
    parent: Ints
    parent_end: Ints
    root: Ints
    supplied: Bools
    # The branch that heads each node's feeder.
    feeder: Ints
    # Closed ends beyond those of the forest: each one closes a loop.
    loop_ends: list[int]


@by_element
def of_kinds(devices: Sequence[Device], *kinds: str) -> Bools:
    return np.array([device.kind in kinds for device in devices], dtype=bool)


def build_graph(project: Project) -> Graph:
    wiring = wiring_of(project)
    end_open = np.zeros(len(wiring.end_bus), dtype=bool)
    end_open[wiring.device_end[flags(wiring.devices, "normally_open")]] = True
    return Graph(
        buses=listed(project.buses),
        branches=wiring.branches,
        devices=wiring.devices,
        sources=[source for source in project.sources.values() if source.bus in wiring.bus_index],
        bus_index=wiring.bus_index,
        branch_index=wiring.branch_index,
        end_bus=wiring.end_bus,
        end_device=wiring.end_device,
        end_open=end_open,
        device_end=wiring.device_end,
    )


def walk(graph: Graph) -> Forest:
    source_buses = np.array([graph.bus_index[source.bus] for source in graph.sources], dtype=np.int64)
    return _walk(len(graph.buses), graph.end_bus, graph.end_open, source_buses)


# Most edits leave the paths of supply as they were.
@by_content(4)
def _walk(bus_count: int, end_bus: Ints, end_open: Bools, source_buses: Ints) -> Forest:
    # Imported here so that it does not delay the first screen.
    from scipy.sparse import csgraph, csr_array

    count = bus_count + len(end_bus) // 2
    ends = np.flatnonzero(~end_open)
    buses, branch_nodes = end_bus[ends], bus_count + ends // 2

    def matrix(tails: Ints, heads: Ints) -> Any:
        return csr_array((np.ones(len(tails)), (tails.astype(np.int32), heads.astype(np.int32))), (count + 3,) * 2)

    _, part = csgraph.connected_components(matrix(buses, branch_nodes), directed=False)
    # Each part's root is its first source's bus, or else its first node.
    candidates = np.concatenate([source_buses, np.arange(count)])
    first = np.unique(part[candidates], return_index=True)[1]
    roots, has_source = candidates[first], first < len(source_buses)
    # One walk covers all: from a made-up top through two made-up nodes, which hold the roots with and without a source.
    top, holders = count, np.where(has_source, count + 1, count + 2)
    tails = np.concatenate([buses, branch_nodes, holders, [top, top]])
    heads = np.concatenate([branch_nodes, buses, roots, [count + 1, count + 2]])
    order, parent = (found.astype(np.int64) for found in csgraph.depth_first_order(matrix(tails, heads), top))
    parent = np.where(parent < count, parent, NONE)[:count]
    parent_end = np.full(count, NONE)
    for above, below in ((buses, branch_nodes), (branch_nodes, buses)):
        parent_end[below[parent[below] == above]] = ends[parent[below] == above]
    supplied = has_source[part[:count]]
    feeder_head = nearest_marked(parent, (parent == NONE) | (parent[parent] == NONE))
    in_forest = np.zeros(len(end_bus) + 1, dtype=bool)
    in_forest[parent_end] = True
    return Forest(
        order=order[order < count],
        parent=parent,
        parent_end=parent_end,
        root=roots[part[:count]],
        supplied=supplied,
        feeder=np.where(supplied & (parent != NONE), feeder_head - bus_count, NONE),
        loop_ends=ends[~in_forest[ends]].tolist(),
    )


def path_between(forest: Forest, first: int, second: int) -> list[int]:
    """The nodes on the forest's path from one node to another in the same tree."""
    climbs: tuple[dict[int, None], dict[int, None]] = ({}, {})
    nodes = [first, second]
    # Climbing from both sides in turn costs the length of the path, not the depth of the tree.
    while True:
        for side in (0, 1):
            node = nodes[side]
            if node == NONE:
                continue
            climbs[side][node] = None
            if node in climbs[1 - side]:
                up, down = list(climbs[0]), list(climbs[1])
                return up[: up.index(node) + 1] + down[: down.index(node)][::-1]
            nodes[side] = int(forest.parent[node])
