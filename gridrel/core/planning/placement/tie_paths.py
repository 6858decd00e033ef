"""The line ends through which a tie feeds. They are no place for a fuse.

With the tie closed, such a fuse carries another feeder's load, or is fed backwards, and its link suits neither.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from gridrel.core.arrays import NONE
from gridrel.core.language import tr
from gridrel.core.model.elements import Device
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.network.network import Network
from gridrel.core.network.topology import Forest


def ends_on_loop(forest: Forest, first: int, second: int) -> list[int]:
    """Those that supply one of these two nodes and not the other, in order round the loop that joining them makes."""
    if not (forest.supplied[first] and forest.supplied[second]):
        return []
    ways = []
    for node in (first, second):
        way = []
        while forest.parent[node] != NONE:
            way.append(int(forest.parent_end[node]))
            node = int(forest.parent[node])
        ways.append(way)
    shared = set(ways[0]) & set(ways[1])
    return [end for end in (*reversed(ways[0]), *ways[1]) if end not in shared]


def ends_on_tie_paths(network: Network) -> set[int]:
    """Of every tie, open or closed. Moving an open point along its loop leaves them the same."""
    graph, forest = network.graph, network.forest
    ties = np.append(np.flatnonzero(graph.end_open), forest.loop_ends).astype(np.int64)
    sides = zip(graph.end_bus[ties].tolist(), graph.branch_node(ties).tolist(), strict=True)
    return set(forest.loop_ends).union(*(ends_on_loop(forest, *pair) for pair in sides))


def fuse_findings(network: Network, added: Iterable[Device]) -> Iterator[Finding]:
    graph = network.graph
    fuses = [(device.branch, device.at_bus) for device in added if device.kind == "fuse"]
    ends = ends_on_tie_paths(network) if fuses else ()
    barred = {(graph.branches[end // 2].id, graph.buses[graph.end_bus[end]].id) for end in ends}
    if places := ["@".join(place) for place in dict.fromkeys(fuses) if place in barred]:
        message = tr(
            "A tie would feed load, or feed backwards, through the fuses at {places}.", places=some_of(places, 4)
        )
        remedy = tr("Put reclosers there, or make a plan, which keeps fuses off the paths of ties.")
        yield Finding("warning", "unchecked", message, remedy)
