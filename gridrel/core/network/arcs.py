"""The graph of buses and branches in the form that scipy searches, which it imports only when first needed."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gridrel.core.arrays import NONE, Ints, group_starts
from gridrel.core.memo import by_content


class Arcs(NamedTuple):
    """Every branch end as an arc each way, in order of the node that it leaves, and then of that which it reaches."""

    first_of_node: NDArray[np.int32]
    reached: NDArray[np.int32]
    # By end: its arc from the bus, and its arc from the branch.
    of_end: Ints

    @property
    def node_count(self) -> int:
        return len(self.first_of_node) - 1

    def without(self, ends: Ints) -> "Arcs":
        """Their arcs lead back to where they start, so that no other has to move."""
        reached, pairs = self.reached.copy(), self.of_end[ends]
        reached[pairs] = self.reached[pairs[:, ::-1]]
        return self._replace(reached=reached)

    def depth_first(self, roots: Ints) -> tuple[Ints, Ints]:
        """The nodes in the order in which walks from these roots reach them, and each node's parent or NONE."""
        from scipy.sparse import csgraph

        # One walk covers all, from a made-up last node that leads to the roots.
        top, reached = self.node_count, np.append(self.reached, roots.astype(np.int32))
        matrix = _matrix(np.append(self.first_of_node, np.int32(len(reached))), reached)
        order, parent = (found.astype(np.int64) for found in csgraph.depth_first_order(matrix, top))
        parent[(parent < 0) | (parent == top)] = NONE
        return order[1:], parent[:top]

    def first_nodes_apart_from(self, nodes: Ints) -> Ints:
        """Of each connected part that has none of these nodes, in rising order."""
        from scipy.sparse import csgraph

        if len(nodes) == self.node_count:
            return nodes[:0]
        part_count, part = csgraph.connected_components(_matrix(self.first_of_node, self.reached), directed=False)
        first, is_apart = np.full(part_count, self.node_count), np.ones(part_count, bool)
        np.minimum.at(first, part, np.arange(self.node_count))
        is_apart[part[nodes]] = False
        return np.sort(first[is_apart])


def _matrix(first_of_node: NDArray[np.int32], reached: NDArray[np.int32]) -> Any:
    from scipy.sparse import csr_array

    return csr_array((np.ones(len(reached)), reached, first_of_node), (len(first_of_node) - 1,) * 2)


@by_content(2)
def arcs_of(bus_count: int, end_bus: Ints) -> Arcs:
    """The buses' arcs come first, and then two for each branch."""
    ends, by_bus = np.arange(len(end_bus)), np.argsort(end_bus, kind="stable")
    is_reversed = np.repeat(end_bus[::2] > end_bus[1::2], 2)
    of_end = np.empty((len(ends), 2), np.int64)
    of_end[by_bus, 0] = ends
    of_end[:, 1] = len(ends) + (ends ^ is_reversed)
    reached = np.empty(2 * len(ends), np.int32)
    reached[: len(ends)] = bus_count + by_bus // 2
    reached[of_end[:, 1]] = end_bus
    first_of_node = np.append(group_starts(end_bus, bus_count), len(ends) + ends[1::2] + 1)
    return Arcs(first_of_node.astype(np.int32), reached, of_end)
