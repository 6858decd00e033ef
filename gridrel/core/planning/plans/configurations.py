"""The paths of supply once open points have moved."""

import functools
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gridrel.core.arrays import NONE, Ints
from gridrel.core.network.topology import Forest, walk
from gridrel.core.planning.plans.catalogue import Catalogue
from gridrel.core.planning.plans.moves import Mix, OpenPoint

_MOST_REMEMBERED = 512


class Configurations:
    def __init__(self, catalogue: Catalogue) -> None:
        self._network = catalogue.network
        self._moves = {number: move for number, move in enumerate(catalogue.moves) if isinstance(move, OpenPoint)}
        self.forest = functools.lru_cache(_MOST_REMEMBERED)(self._forest)
        self._ranges = functools.lru_cache(_MOST_REMEMBERED)(lambda moved: _ranges(self.forest(moved)))
        self.is_sound = functools.cache(self._is_sound)

    def moved(self, mix: Sequence[int]) -> Mix:
        """Those of its moves that move an open point. The other methods take these."""
        return tuple(filter(self._moves.__contains__, mix))

    def ranges_fed(self, moved: Mix, ends: Ints) -> tuple[Ints, Ints]:
        """For each end, the part of the forest's walk that is fed through it. That is empty where it is open."""
        graph, forest = self._network.graph, self.forest(moved)
        bus = graph.end_bus[ends]
        fed = np.where(forest.parent_end[bus] == ends, bus, graph.branch_node(ends))
        first, last = (values[fed] for values in self._ranges(moved))
        return first, np.where(forest.parent_end[fed] == ends, last, first)

    def _forest(self, moved: Mix) -> Forest:
        if not moved:
            return self._network.forest
        graph = self._network.graph
        end_open = graph.end_open.copy()
        for number in moved:
            end_open[graph.device_end[list(self._moves[number].numbers)]] = False, True
        return walk(replace(graph, end_open=end_open))

    def _is_sound(self, moved: Mix) -> bool:
        """Two moves on loops that overlap can leave a part dark and close a loop, and so can one on a meshed part."""
        before, after = self._network.forest, self.forest(moved)
        same_roots = ((before.parent == NONE) == (after.parent == NONE)).all()
        same_supply = (before.supplied == after.supplied).all()
        return bool(same_roots and same_supply and len(before.loop_ends) == len(after.loop_ends))


def _ranges(forest: Forest) -> tuple[Ints, Ints]:
    """For each node, the part of the walk that it feeds."""
    parent, size = forest.parent.tolist(), [1] * len(forest.parent)
    for node in reversed(forest.order.tolist()):
        if parent[node] != NONE:
            size[parent[node]] += size[node]
    first = np.argsort(forest.order)
    return first, first + np.array(size)
