"""Which mixes may be built."""

import functools
from collections import Counter
from collections.abc import Iterable
from itertools import chain

import numpy as np

from gridrel.core.arrays import NONE, Ints
from gridrel.core.model.project import Project
from gridrel.core.network.topology import Forest
from gridrel.core.planning.plans.catalogue import Catalogue
from gridrel.core.planning.plans.configurations import Configurations
from gridrel.core.planning.plans.loading import Loading
from gridrel.core.planning.plans.moves import Mix, NewDevice, OpenPoint

_LEAST_PATIENCE, _PATIENCE_NODES = 2, 10_000


class Rules:
    """`allows` is quick. `approves` runs studies, so it is asked only of mixes that are about to be used."""

    def __init__(self, catalogue: Catalogue, configurations: Configurations) -> None:
        self._network, self._moves, self._configurations = catalogue.network, catalogue.moves, configurations
        self._claims = [move.claims for move in self._moves]
        self._most_in_series = self._network.project.settings.most_in_series
        self.loading = Loading(self._network)
        # By the open points that move together.
        self.is_carried: dict[Mix, bool] = {(): True}
        # A large network's power flow is slow, so a tie whose open point is refused this often is left where it is.
        self._patience = max(_LEAST_PATIENCE, _PATIENCE_NODES // self._network.graph.node_count)
        self._refusals = Counter[str]()
        self._ranges = functools.lru_cache(64)(lambda moved: _ranges(configurations.forest(moved)))

    def allows(self, mix: Mix) -> bool:
        claims = list(chain.from_iterable(map(self._claims.__getitem__, mix)))
        if len(set(claims)) < len(claims):
            return False
        moved = self._configurations.moved(mix)
        if moved and not (self._may_be_carried(moved) and self._configurations.is_sound(moved)):
            return False
        return self._most_in_series is None or self._keeps_series(mix, moved, self._most_in_series)

    def approves(self, mix: Mix) -> bool:
        return self.allows(mix) and self.carries(mix)

    def carries(self, mix: Mix) -> bool:
        moved = self._configurations.moved(mix)
        if moved not in self.is_carried:
            self.is_carried[moved] = self.loading.carries(self._open_points(moved))
            if not self.is_carried[moved]:
                self._refusals.update(self._unproven_ties(moved))
        return self.is_carried[moved]

    @property
    def abandoned_ties(self) -> list[str]:
        return [tie for tie, count in self._refusals.items() if count >= self._patience]

    def _open_points(self, moved: Iterable[int]) -> list[OpenPoint]:
        return [move for number in moved if isinstance(move := self._moves[number], OpenPoint)]

    def _unproven_ties(self, moved: Mix) -> list[str]:
        proven = {number for mix, is_carried in self.is_carried.items() if is_carried for number in mix}
        return [move.closes.id for move in self._open_points(set(moved) - proven)]

    def _may_be_carried(self, moved: Mix) -> bool:
        if moved in self.is_carried:
            return self.is_carried[moved]
        abandoned = set(self.abandoned_ties)
        return not abandoned or abandoned.isdisjoint(self._unproven_ties(moved))

    def with_settings(self, network: Project, mix: Mix) -> Project:
        return network

    def _keeps_series(self, mix: Mix, moved: Mix, most: int) -> bool:
        """Reclosers that are too many in series already may stay so."""
        new = [
            move.end for number in mix if isinstance(move := self._moves[number], NewDevice) and move.name == "recloser"
        ]
        if not (new or moved):
            return True
        ends, before = self._old_reclosers
        after = self._in_series(np.append(ends, np.array(new, np.int64)), moved)
        return bool((after <= np.maximum(most, np.pad(before, (0, len(new))))).all())

    @functools.cached_property
    def _old_reclosers(self) -> tuple[Ints, Ints]:
        graph = self._network.graph
        ends = graph.device_end[np.array([device.kind == "recloser" for device in graph.devices], bool)]
        return ends, self._in_series(ends, ())

    def _in_series(self, ends: Ints, moved: Mix) -> Ints:
        """For the recloser at each end, how many stand from the source down to it. An open one counts for none."""
        graph, forest = self._network.graph, self._configurations.forest(moved)
        bus, branch = graph.end_bus[ends], graph.branch_node(ends)
        fed = np.where(forest.parent_end[bus] == ends, bus, branch)
        is_closed = forest.parent_end[fed] == ends
        first, last = (values[fed] for values in self._ranges(moved))
        return ((first <= first[:, None]) & (first[:, None] < last) & is_closed).sum(axis=1) * is_closed


def _ranges(forest: Forest) -> tuple[Ints, Ints]:
    """For each node, the part of the walk that it feeds."""
    parent, size = forest.parent.tolist(), [1] * len(forest.parent)
    for node in reversed(forest.order.tolist()):
        if parent[node] != NONE:
            size[parent[node]] += size[node]
    first = np.argsort(forest.order)
    return first, first + np.array(size)
