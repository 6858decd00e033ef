"""The network as a forest, walked depth first from its sources.

Buses and branches are both nodes, and each branch end is an edge, because an end is where a device sits.
Nodes 0 to B-1 are the buses; the branches follow.
"""

from dataclasses import dataclass

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints
from gridrel.core.model.elements import Branch, Bus, Device, Key, Source
from gridrel.core.model.project import Project, branches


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


def build_graph(project: Project) -> Graph:
    bus_index = {id: index for index, id in enumerate(project.buses)}
    joined = [item for item in branches(project) if item.from_bus in bus_index and item.to_bus in bus_index]
    branch_index = {branch.id: index for index, branch in enumerate(joined)}
    end_names = [name for branch in joined for name in (branch.from_bus, branch.to_bus)]
    at_end: dict[int, Device] = {}
    for device in project.devices.values():
        if (branch := branch_index.get(device.branch)) is not None:
            end = 2 * branch + (end_names[2 * branch] != device.at_bus)
            if end_names[end] == device.at_bus:
                at_end.setdefault(end, device)
    devices, device_end = list(at_end.values()), np.array(list(at_end), dtype=np.int64)
    end_device = np.full(len(end_names), NONE)
    end_device[device_end] = np.arange(len(devices))
    end_open = np.zeros(len(end_names), dtype=bool)
    end_open[device_end] = [device.normally_open for device in devices]
    return Graph(
        buses=list(project.buses.values()),
        branches=joined,
        devices=devices,
        sources=[source for source in project.sources.values() if source.bus in bus_index],
        bus_index=bus_index,
        branch_index=branch_index,
        end_bus=np.array([bus_index[name] for name in end_names], dtype=np.int64),
        end_device=end_device,
        end_open=end_open,
        device_end=device_end,
    )


def _adjacency(graph: Graph) -> tuple[list[int], list[int], list[int]]:
    """Each node's slice into the lists of its neighbours and of the closed ends that lead to them."""
    ends = np.flatnonzero(~graph.end_open)
    buses, branch_nodes = graph.end_bus[ends], graph.branch_node(ends)
    near, far = np.concatenate([buses, branch_nodes]), np.concatenate([branch_nodes, buses])
    order = np.argsort(near, kind="stable")
    first = np.searchsorted(near[order], np.arange(graph.node_count + 1))
    return first.tolist(), far[order].tolist(), np.tile(ends, 2)[order].tolist()


def walk(graph: Graph) -> Forest:
    first, neighbours, ends = _adjacency(graph)
    count = graph.node_count
    parent, parent_end, root, feeder = [NONE] * count, [NONE] * count, [NONE] * count, [NONE] * count
    order: list[int] = []
    loop_ends: set[int] = set()
    source_buses = [graph.bus_index[source.bus] for source in graph.sources]
    for start in (*source_buses, *range(count)):
        if root[start] != NONE:
            continue
        root[start] = start
        pending = [start]
        while pending:
            node = pending.pop()
            order.append(node)
            for slot in range(first[node], first[node + 1]):
                other = neighbours[slot]
                if root[other] == NONE:
                    parent[other], parent_end[other], root[other] = node, ends[slot], start
                    feeder[other] = other - len(graph.buses) if node == start else feeder[node]
                    pending.append(other)
                elif ends[slot] != parent_end[node]:
                    loop_ends.add(ends[slot])
    roots = np.array(root, dtype=np.int64)
    supplied = np.isin(roots, source_buses)
    return Forest(
        order=np.array(order, dtype=np.int64),
        parent=np.array(parent, dtype=np.int64),
        parent_end=np.array(parent_end, dtype=np.int64),
        root=roots,
        supplied=supplied,
        feeder=np.where(supplied, np.array(feeder, dtype=np.int64), NONE),
        loop_ends=sorted(loop_ends),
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
