"""One sequence network, as a tree that hangs from ground, and the few links that close loops in it.

A branch's node stands at its end nearer the source, and its impedance lies between that node and its far end. Sources
after the first, machines, grounded windings and closed loops are links. Only their currents need a linear system, and
a branch with no impedance needs no special care.
"""

from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, nearest_marked
from gridrel.core.network.topology import Forest, Graph

GROUND = NONE
# In per unit. A part with no way to ground hangs from it by this much, which keeps one tree for every sequence.
INSULATION = 1e7
# So that a loop of branches with no impedance has a solution.
_LEAST_LINK = 1e-9


class Layout:
    """How the branches lie in the forest, for every sequence."""

    def __init__(self, graph: Graph, forest: Forest) -> None:
        self.graph, self.forest = graph, forest
        self.branch_node = len(graph.buses) + np.arange(len(graph.branches))
        entered = forest.parent_end[self.branch_node]
        self.near_end = np.where(entered == NONE, 2 * np.arange(len(entered)), entered)
        self.far_end = self.near_end ^ 1
        self.far_bus = graph.end_bus[self.far_end]
        self.leads_on = forest.parent_end[self.far_bus] == self.far_end
        self.closes_loop = ~self.leads_on & ~graph.end_open[self.far_end]
        # All that lies under a node is one range of places in the order of the walk.
        self.place = np.empty(graph.node_count, np.int64)
        self.place[forest.order] = np.arange(graph.node_count)
        last_child = np.full(graph.node_count + 1, NONE)
        np.maximum.at(last_child, forest.parent, self.place)
        is_leaf = last_child[:-1] == NONE
        self.end_place = self.place[nearest_marked(forest.order[last_child[:-1]], is_leaf)] + 1


class Links(NamedTuple):
    """Each carries its current from one node to another, either of which may be GROUND."""

    start: Ints
    end: Ints
    impedance: Any


class Response(NamedTuple):
    """To a unit of current drawn at each of some points."""

    node: Ints
    impedance: Any
    link_currents: Any


def summed_down(parent: Ints, values: Any) -> Any:
    """For each node, the sum of the values at and above it. One more row, of zeros, stands for GROUND."""
    total = np.concatenate([values, np.zeros_like(values, shape=(1, *values.shape[1:]))])
    above = np.append(parent, GROUND)
    # Each round doubles the distance covered.
    while total.size and (above != GROUND).any():
        total += total[above]
        above = above[above]
    return total


class SequenceNetwork:
    """`passes` and `grounds` are as in `Windings`. The `shunts` lead to ground, and those of sources come first."""

    def __init__(self, layout: Layout, impedance: Any, passes: Bools, grounds: Bools, shunts: Links) -> None:
        self._layout, self._branch_impedance = layout, impedance
        grounds_far = grounds.ravel()[layout.far_end]
        is_spare = self._hang_tree(passes, grounds_far, shunts)
        links = self._list_links(passes, grounds, Links._make(values[is_spare] for values in shunts))
        nodes, count = np.arange(len(self._parent))[:, None], len(links.start)
        # By edge and link: how much of the link's current it carries. The edges are that above each node, then the
        # links themselves, and last one that carries nothing.
        in_tree = self._is_under(nodes, links.start).astype(np.int8) - self._is_under(nodes, links.end)
        self._carries = np.concatenate([in_tree, np.eye(count, dtype=np.int8), np.zeros((1, count), np.int8)])
        self._tree_impedance = summed_down(self._parent, self._impedance)
        self._mutual = summed_down(self._parent, self._impedance[:, None] * in_tree)
        self._mutual_along = impedance[:, None] * self._carries[self._far_edge]
        loops = self._mutual[links.start] - self._mutual[links.end] + np.diag(links.impedance + _LEAST_LINK)
        solved = -np.linalg.solve(loops, np.concatenate([self._mutual, self._mutual_along]).T).T
        self._link_currents, self._link_currents_along = np.split(solved, [len(self._mutual)])

    def _hang_tree(self, passes: Bools, grounds_far: Bools, shunts: Links) -> Bools:
        """Gives the shunts that no root hangs by."""
        layout = self._layout
        parent = layout.forest.parent.copy()
        impedance = np.where(parent == GROUND, INSULATION, 0).astype(complex)
        beyond = layout.far_bus[layout.leads_on]
        impedance[beyond] = np.where(passes | grounds_far, self._branch_impedance, INSULATION)[layout.leads_on]
        parent[layout.far_bus[layout.leads_on & ~passes]] = GROUND
        buses, first = np.unique(shunts.start, return_index=True)
        holding = first[layout.forest.parent[buses] == GROUND]
        impedance[shunts.start[holding]] = shunts.impedance[holding]
        self._parent, self._impedance = parent, impedance
        self.top = nearest_marked(parent, parent == GROUND)
        return ~np.isin(np.arange(len(shunts.start)), holding)

    def _list_links(self, passes: Bools, grounds: Bools, shunts: Links) -> Links:
        layout, impedance = self._layout, self._branch_impedance
        grounds_near, grounds_far = grounds.ravel()[layout.near_end], grounds.ravel()[layout.far_end]
        closing = layout.closes_loop & (passes | grounds_far)
        closers = Links(np.where(passes, layout.branch_node, GROUND), layout.far_bus, impedance)
        windings = Links(layout.branch_node, np.full(len(passes), GROUND), impedance)
        self._far_edge = np.where(layout.leads_on, layout.far_bus, NONE)
        self._far_edge[closing] = len(self._parent) + np.arange(np.count_nonzero(closing))
        self._edge_of_end = np.empty(2 * len(passes), np.int64)
        self._edge_of_end[layout.near_end], self._edge_of_end[layout.far_end] = layout.branch_node, self._far_edge
        return Links._make(
            np.concatenate([closer[closing], winding[grounds_near], shunt])
            for closer, winding, shunt in zip(closers, windings, shunts, strict=True)
        )

    def _is_under(self, upper: Ints, node: Ints) -> Bools:
        place = self._layout.place[node]
        in_range = (self._layout.place[upper] <= place) & (place < self._layout.end_place[upper])
        return in_range & (self.top[upper] == self.top[node]) & (node != GROUND)

    def response(self, node: Ints, branch: Ints, share: Floats) -> Response:
        """At nodes, and that `share` of the way from there along a `branch`. A bus has a share of 0."""
        impedance, mutual, currents = self._tree_impedance[node], self._mutual[node], self._link_currents[node]
        if share.any():
            impedance = impedance + share * self._branch_impedance[branch]
            mutual = mutual + share[:, None] * self._mutual_along[branch]
            currents = currents + share[:, None] * self._link_currents_along[branch]
        return Response(node, impedance + (mutual * currents).sum(axis=1), currents)

    def shares(self, response: Response, which: Ints, ends: Ints) -> Any:
        """For pairs of one of the points and a branch end: the share of the current that passes it, outwards."""
        edge = self._edge_of_end[ends]
        in_tree = (edge != NONE) & (edge < len(self._parent))
        found = in_tree & self._is_under(np.where(in_tree, edge, 0), response.node[which])
        if not self._carries.size:
            return found
        return found + (self._carries[edge] * response.link_currents[which]).sum(axis=1)

    def is_linked(self, ends: Ints) -> Bools:
        """Whether each end carries current for faults that are not beyond it."""
        return np.count_nonzero(self._carries[self._edge_of_end[ends]], axis=1) > 0

    def driven(self, buses: Ints, given: Any) -> tuple[Any, Any, Any]:
        """With these currents given: the rise of voltage by node, that along each branch, and outward currents by end.

        The buses must hang from the roots of the forest.
        """
        layout = self._layout
        by_place = np.zeros(len(self._parent) + 1, complex)
        np.add.at(by_place, layout.place[buses] + 1, given)
        running = by_place.cumsum()
        currents = self._carries @ (-given @ self._link_currents[buses])
        currents[: len(self._parent)] -= running[layout.end_place] - running[layout.place]
        rise = -summed_down(self._parent, self._impedance * currents[: len(self._parent)])
        return rise, -self._branch_impedance * currents[self._far_edge], currents[self._edge_of_end]
