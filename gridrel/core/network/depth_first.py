"""The walk that finds the paths of supply. Nodes and ends are numbered as in `topology`."""

from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints
from gridrel.core.jit import hot_kernel, kernel


class _Walk(NamedTuple):
    end_bus: Ints
    # A node's closed ends form a chain, in the order of the nodes that they lead to. The walk uses it up.
    untried_end: Ints
    next_at_bus: Ints
    next_at_branch: Ints
    order: Ints
    parent: Ints
    parent_end: Ints
    root: Ints


@kernel
def depth_first(bus_count: int, end_bus: Ints, end_open: Bools, roots: Ints) -> tuple[Ints, Ints, Ints, Ints]:
    """From each of these roots that no earlier one reaches, and then from the first node of each part that is left.

    Gives the nodes in the order in which they are reached; and by node its parent, the end to that, and its root.
    """
    count, ends = bus_count + len(end_bus) // 2, len(end_bus)
    walk = _Walk(
        end_bus,
        np.full(count, NONE),
        np.empty(ends, np.int64),
        np.empty(ends, np.int64),
        np.empty(count, np.int64),
        np.full(count, NONE),
        np.full(count, NONE),
        np.full(count, NONE),
    )
    _chain_ends(bus_count, end_open, walk)
    reached = 0
    for place in range(len(roots) + count):
        root = roots[place] if place < len(roots) else place - len(roots)
        if walk.root[root] == NONE:
            reached = _walk_from(root, bus_count, reached, walk)
    return walk.order, walk.parent, walk.parent_end, walk.root


@hot_kernel
def _chain_ends(bus_count: int, end_open: Bools, walk: _Walk) -> None:
    """Each goes to the front of its chain, so the last come first."""
    for branch in range(len(end_open) // 2 - 1, -1, -1):
        from_end, to_end = 2 * branch, 2 * branch + 1
        is_rising = walk.end_bus[from_end] <= walk.end_bus[to_end]
        for end in (to_end, from_end) if is_rising else (from_end, to_end):
            if not end_open[end]:
                bus, node = walk.end_bus[end], bus_count + branch
                walk.next_at_bus[end], walk.untried_end[bus] = walk.untried_end[bus], end
                walk.next_at_branch[end], walk.untried_end[node] = walk.untried_end[node], end


@hot_kernel
def _walk_from(root: int, bus_count: int, reached: int, walk: _Walk) -> int:
    """Gives how many nodes have then been reached in all."""
    walk.root[root] = walk.order[reached] = node = root
    reached += 1
    while node != NONE:
        end = walk.untried_end[node]
        if end == NONE:
            node = walk.parent[node]
            continue
        if node < bus_count:
            far, walk.untried_end[node] = bus_count + end // 2, walk.next_at_bus[end]
        else:
            far, walk.untried_end[node] = walk.end_bus[end], walk.next_at_branch[end]
        if walk.root[far] == NONE:
            walk.root[far], walk.parent[far], walk.parent_end[far] = root, node, end
            walk.order[reached] = node = far
            reached += 1
    return reached
