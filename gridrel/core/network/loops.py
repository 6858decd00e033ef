"""Closed loops, and the meshed blocks that they form.

The sections stay a tree, as the walk found them. Each loop is one more closed link between two of them, or from a
further source into one. A meshed block is a biconnected part of that graph; the blocks themselves form a tree.
"""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.network.topology import Forest, Graph

# The far side of a source.
SUPPLY = -1

LOOP_END = np.dtype(
    [
        ("section", np.int64),
        ("far_section", np.int64),
        ("loop", np.int64),  # the same at both ends
        ("device", np.int64),
        ("switching_h", np.float64),  # infinite where no device stands, and 0 for a source
    ]
)


class Closers(NamedTuple):
    """What closes each loop: its two nodes, of which the second may be SUPPLY, and its device or NONE."""

    nodes: Ints
    device: Ints


NO_CLOSERS = Closers(np.zeros((0, 2), np.int64), np.zeros(0, np.int64))


def closers_of(graph: Graph, forest: Forest) -> Closers:
    ends = np.array(forest.loop_ends, np.int64)
    source_buses = [graph.bus_index[source.bus] for source in graph.sources]
    further = [(bus, SUPPLY) for bus in source_buses if forest.parent[bus] != NONE]
    nodes = np.stack([graph.end_bus[ends], graph.branch_node(ends)], axis=1)
    return Closers(
        np.concatenate([nodes, np.array(further, np.int64).reshape(-1, 2)]),
        np.append(graph.end_device[ends], np.full(len(further), NONE)),
    )


def loop_ends_of(closers: Closers, of_node: Ints, switching_h: Floats, is_root: np.ndarray) -> Records:
    """In section order. A loop within one section changes nothing, so it has none."""
    is_source = closers.nodes[:, 1] == SUPPLY
    sides = np.where(closers.nodes == SUPPLY, SUPPLY, of_node[closers.nodes])
    hours = np.where(is_source, 0.0, np.append(switching_h, np.inf)[closers.device])
    loops = np.flatnonzero((sides[:, 0] != sides[:, 1]) & ~(is_source & is_root[sides[:, 0]]))
    ends = np.zeros(2 * len(loops), LOOP_END)
    ends["section"], ends["far_section"] = sides[loops].ravel(), sides[loops, ::-1].ravel()
    ends["loop"] = np.repeat(loops, 2)
    ends["device"], ends["switching_h"] = closers.device[ends["loop"]], hours[ends["loop"]]
    ends = ends[ends["section"] != SUPPLY]
    return ends[np.argsort(ends["section"], kind="stable")]


def block_numbers(parent: Ints, end: Ints, loop_ends: Records) -> Ints:
    """For each section, the meshed block that its head lies in; NONE where the head is the only way to it."""
    block = np.full(len(parent), NONE)
    if not len(loop_ends):
        return block
    # Imported here because radial networks never need it.
    import networkx

    on_loops = networkx.Graph()
    for section, far in zip(loop_ends["section"].tolist(), loop_ends["far_section"].tolist(), strict=True):
        on_loops.add_edge(section, far)
        # Each end climbs until it meets the way up from the other. A root's parent, NONE, is the supply.
        while section != SUPPLY and not section <= far < end[section]:
            on_loops.add_edge(section, int(parent[section]))
            section = int(parent[section])
    for number, members in enumerate(sorted(map(sorted, networkx.biconnected_components(on_loops)))):
        # The first is the section, or the supply, that the block hangs from.
        block[members[1:]] = number
    return block
