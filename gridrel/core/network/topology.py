"""The network as a forest, walked depth first from its sources.

Buses and branches are both nodes, and each branch end is an edge, because an end is where a device sits.
Nodes 0 to B-1 are the buses; the branches follow.
"""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, nearest_marked
from gridrel.core.memo import by_content, by_element, flags, listed, looked_up
from gridrel.core.model.element import Key
from gridrel.core.model.elements import Branch, Bus, Device, Source
from gridrel.core.model.project import Project
from gridrel.core.model.wiring import wiring_of
from gridrel.core.network.depth_first import depth_first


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
    # Closed ends beyond those of the forest: each one closes a loop.
    loop_ends: list[int]

    @functools.cached_property
    def feeder(self) -> Ints:
        """The branch that heads each node's feeder, as a node; NONE at a source's bus and where there is no supply."""
        is_root = self.parent == NONE
        return np.where(self.supplied & ~is_root, nearest_marked(self.parent, is_root | is_root[self.parent]), NONE)


@by_element
def of_kinds(devices: Sequence[Device], *kinds: str) -> Bools:
    return looked_up(devices, "kind", dict.fromkeys(kinds, True), False, bool)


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
    # A copy, since a kernel is compiled again for a read-only array.
    order, parent, parent_end, root = depth_first(bus_count, end_bus.copy(), end_open, source_buses)
    # A part's root is its first source's bus, but the trees are in the order of their roots.
    fed_roots = np.unique(root[source_buses])
    if not np.array_equal(fed_roots, source_buses):
        order, parent, parent_end, root = depth_first(bus_count, end_bus.copy(), end_open, fed_roots)
    # NONE marks the spare last place.
    is_fed_root, in_forest = np.zeros(len(root), bool), np.zeros(len(end_bus) + 1, bool)
    is_fed_root[fed_roots] = in_forest[parent_end] = True
    loop_ends = np.flatnonzero(~in_forest[:-1] & ~end_open).tolist()
    return Forest(order, parent, parent_end, root, is_fed_root[root], loop_ends)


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
