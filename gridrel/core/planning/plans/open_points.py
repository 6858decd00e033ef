"""Moving a tie's open point to another switch on its loop."""

from collections.abc import Iterator

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.network.network import Network
from gridrel.core.network.topology import Forest
from gridrel.core.planning.plans.moves import Move, OpenPoint

# A fuse would blow, and a sectionalizer lose its count, if fed from the other side.
_SWITCHING_KINDS = ("switch", "recloser", "breaker")


def open_points(network: Network) -> Iterator[Move]:
    """They cost nothing, being a crew's routine."""
    graph, forest = network.graph, network.forest
    feeder_heads = {head.branch for head in network.feeders.heads}
    for tie in np.flatnonzero(graph.end_open[graph.device_end]).tolist():
        sides = network.sections.devices.nodes[tie].tolist()
        if graph.devices[tie].kind not in _SWITCHING_KINDS or not forest.supplied[sides].all():
            continue
        for node in _loop_through(forest, *sides):
            number = int(graph.end_device[forest.parent_end[node]])
            if number == NONE:
                continue
            device = graph.devices[number]
            is_outlet = device.branch in feeder_heads and device.kind != "switch"
            if device.table == "devices" and device.kind in _SWITCHING_KINDS and not is_outlet:
                yield OpenPoint(
                    name="open-point",
                    price=0.0,
                    upkeep=0.0,
                    claims=(("state", tie), ("state", number)),
                    closes=graph.devices[tie],
                    opens=device,
                    numbers=(tie, number),
                )


def _loop_through(forest: Forest, first: int, second: int) -> list[int]:
    """The nodes that supply one of these two and not the other, but for the sources' buses."""
    ways = []
    for node in (first, second):
        way = set()
        while forest.parent[node] != NONE:
            way.add(node)
            node = int(forest.parent[node])
        ways.append(way)
    return sorted(ways[0] ^ ways[1])
