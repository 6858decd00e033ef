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
        # Moves that differ only in the equipment that they buy give the same paths, so the first stands for them all.
        first: dict[object, int] = {}
        self._alike = {number: first.setdefault(_switching(move), number) for number, move in self._moves.items()}
        self._forest = functools.lru_cache(_MOST_REMEMBERED)(self._walked)
        self._ranges = functools.lru_cache(_MOST_REMEMBERED)(lambda moved: _ranges(self.forest(moved)))
        self._is_sound = functools.cache(self._keeps_supply)

    def forest(self, moved: Mix) -> Forest:
        return self._forest(self._standing_for(moved))

    def is_sound(self, moved: Mix) -> bool:
        return self._is_sound(self._standing_for(moved))

    def _standing_for(self, moved: Mix) -> Mix:
        return tuple(sorted(map(self._alike.__getitem__, moved)))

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

    def _walked(self, moved: Mix) -> Forest:
        if not moved:
            return self._network.forest
        graph = self._network.graph
        end_open, new_ends = graph.end_open.copy(), list[int]()
        for move in map(self._moves.__getitem__, moved):
            closes, opens = move.numbers
            if move.new_tie:
                new_ends += move.new_tie.buses
            else:
                end_open[graph.device_end[closes]] = False
            end_open[move.new_switch.end if move.new_switch else graph.device_end[opens]] = True
        end_bus = np.append(graph.end_bus, np.array(new_ends, np.int64))
        forest = walk(replace(graph, end_bus=end_bus, end_open=np.pad(end_open, (0, len(new_ends)))))
        return _without_new_lines(forest, graph.node_count) if new_ends else forest

    def _keeps_supply(self, moved: Mix) -> bool:
        """Two moves on loops that overlap can leave a part dark and close a loop, and so can one on a meshed part."""
        before, after = self._network.forest, self.forest(moved)
        same_roots = ((before.parent == NONE) == (after.parent == NONE)).all()
        same_supply = (before.supplied == after.supplied).all()
        return bool(same_roots and same_supply and len(before.loop_ends) == len(after.loop_ends))


def _switching(move: OpenPoint) -> tuple[object, ...]:
    return move.numbers, move.new_tie and move.new_tie.buses, move.new_switch and move.new_switch.end


def _without_new_lines(forest: Forest, count: int) -> Forest:
    """With only the network's own `count` nodes: a bus that a new tie feeds hangs from the tie's other bus."""
    parent = np.where(forest.parent >= count, forest.parent[forest.parent], forest.parent)
    own = {name: getattr(forest, name)[:count] for name in ("parent_end", "root", "supplied")}
    return replace(forest, order=forest.order[forest.order < count], parent=parent[:count], **own)


def _ranges(forest: Forest) -> tuple[Ints, Ints]:
    """For each node, the part of the walk that it feeds."""
    parent, size = forest.parent.tolist(), [1] * len(forest.parent)
    for node in reversed(forest.order.tolist()):
        if parent[node] != NONE:
            size[parent[node]] += size[node]
    first = np.argsort(forest.order)
    return first, first + np.array(size)
