"""Where in a section a new device would sensibly go."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.network.network import Network
from gridrel.views.outline.model import Section


class Place(NamedTuple):
    branch: str
    bus: str
    # From the head of the section, along its main way.
    distance_km: float
    customers_beyond: float


def places_along(network: Network, section: Section) -> list[Place]:
    """The free branch ends on the way from its head that follows the most customers, in order."""
    graph, buses = network.graph, len(network.graph.buses)
    beyond = _customers_beyond(network)
    lengths_km = np.nan_to_num(network.lengths_km)
    behind_fuses = {network.project.devices[fuse.id].branch for fuse in section.fuses}
    near_ends, far_ends, distance_km = list[Place](), list[Place](), 0.0
    for node in _main_way(network, section, beyond):
        near = int(network.forest.parent_end[node])
        if node < buses or near == NONE:
            continue
        branch = graph.branches[node - buses]
        if branch.id in behind_fuses:
            break
        # Ends 2b and 2b + 1 are those of one branch.
        for end, places in ((near, near_ends), (near ^ 1, far_ends)):
            if graph.end_device[end] == NONE:
                place = Place(branch.id, graph.buses[graph.end_bus[end]].id, distance_km, beyond[node])
                places.append(place if end == near else place._replace(distance_km=distance_km + lengths_km[node]))
        distance_km += float(lengths_km[node])
    # At a branch's near end a device also cuts off that branch's faults.
    return near_ends or far_ends


def _customers_beyond(network: Network) -> list[float]:
    graph, parent = network.graph, network.forest.parent.tolist()
    beyond = [0.0] * graph.node_count
    for load in network.project.loads.values():
        if load.bus in graph.bus_index and not load.background:
            beyond[graph.bus_index[load.bus]] += load.customers or 0
    for node in reversed(network.forest.order.tolist()):
        if parent[node] != NONE:
            beyond[parent[node]] += beyond[node]
    return beyond


def _main_way(network: Network, section: Section, beyond: list[float]) -> list[int]:
    graph, parent = network.graph, network.forest.parent
    nodes = [
        graph.bus_index[id] if table == "buses" else len(graph.buses) + graph.branch_index[id]
        for table, id in section.members
        if table in ("buses", "lines", "transformers", "converters")
    ]
    # Among ways with the same customers, the one with more nodes.
    size = dict.fromkeys(nodes, 1)
    onward: dict[int, int] = {}
    for node in reversed(nodes[1:]):
        above = int(parent[node])
        size[above] += size[node]
        rival = onward.get(above)
        if rival is None or (beyond[node], size[node]) > (beyond[rival], size[rival]):
            onward[above] = node
    way = nodes[:1]
    while way[-1] in onward:
        way.append(onward[way[-1]])
    return way
