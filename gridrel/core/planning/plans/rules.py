"""Which mixes may be built."""

import functools
from collections import Counter
from collections.abc import Hashable, Iterable
from itertools import chain

import numpy as np

from gridrel.core.arrays import Ints
from gridrel.core.model.project import Project
from gridrel.core.planning.placement.tie_paths import ends_on_loop
from gridrel.core.planning.plans.catalogue import Catalogue
from gridrel.core.planning.plans.configurations import Configurations
from gridrel.core.planning.plans.coordination import Coordinator
from gridrel.core.planning.plans.loading import Carrying, Loading
from gridrel.core.planning.plans.moves import Mix, NewDevice, NewTie, OpenPoint

# A large network's checks are slow. So once moves of one tie, or of one kind of device in one section, have been
# refused this many times over its number of nodes, no more of them are tried.
_PATIENCE = 8_000


class Rules:
    """`allows` is quick. `approves` runs studies, so it is asked only of mixes that are about to be used."""

    def __init__(self, catalogue: Catalogue, configurations: Configurations) -> None:
        self._network, self._moves, self._configurations = catalogue.network, catalogue.moves, configurations
        self._claims = [move.claims for move in self._moves]
        self._most_in_series = self._network.project.settings.most_in_series
        self.loading, self.coordinator = Loading(self._network), Coordinator(catalogue, configurations)
        # By the open points that move together.
        self.carrying: dict[Mix, Carrying] = {(): Carrying()}
        devices = ((number, move) for number, move in enumerate(self._moves) if isinstance(move, NewDevice))
        self._fuse_end = {number: move.end for number, move in devices if move.name == "fuse"}
        self._tie_path = functools.cache(self._path_of_tie)
        self._patience = max(_PATIENCE // self._network.graph.node_count, 1)
        self._refusals = Counter[Hashable]()
        # The moves that some approved mix has.
        self._proven: set[int] = set()
        self.has_given_up = False

    @property
    def effort(self) -> float:
        """Of the studies so far, in about milliseconds."""
        nodes = self._network.graph.node_count
        return (len(self.carrying) - 1) * (4 + nodes / 150) + self.coordinator.effort

    def allows(self, mix: Mix) -> bool:
        claims = list(chain.from_iterable(map(self._claims.__getitem__, mix)))
        if len(set(claims)) < len(claims):
            return False
        moved = self._configurations.moved(mix)
        if self._feeds_a_tie_through_a_fuse(mix) or (moved in self.carrying and self.carrying[moved].obstacle):
            return False
        if moved and not self._configurations.is_sound(moved):
            return False
        if self._most_in_series is not None and not self._keeps_series(mix, moved, self._most_in_series):
            return False
        if self.coordinator.is_active and not self.coordinator.may_coordinate(mix):
            return False
        if self._refusals and any(self._refusals[kin] >= self._patience for kin in self._unproven_kin(mix)):
            self.has_given_up = True
            return False
        return True

    def approves(self, mix: Mix, next_up: Iterable[Mix] = ()) -> bool:
        """`next_up` are mixes that may be asked about next."""
        if not self.allows(mix):
            return False
        if not self.carries(mix):
            self._refusals.update(self._unproven_kin(self._configurations.moved(mix)))
            return False
        if self.coordinator.is_active and not self.coordinator.coordinates(mix, filter(self.allows, next_up)):
            for group in self.coordinator.groups(self.coordinator.concerned(mix)):
                if self.coordinator.verdicts[group].problems:
                    self._refusals.update(self._unproven_kin(group.devices or group.moved))
            return False
        self._proven.update(mix)
        return True

    def carries(self, mix: Mix) -> bool:
        moved = self._configurations.moved(mix)
        if moved not in self.carrying:
            moves = [move for number in moved if isinstance(move := self._moves[number], OpenPoint)]
            self.carrying[moved] = self.loading.carrying(moves)
        return not self.carrying[moved].obstacle

    def with_settings(self, network: Project, mix: Mix) -> Project:
        """The network that the mix makes, with the settings that its protective devices need."""
        return self.coordinator.with_settings(network, mix) if self.coordinator.is_active else network

    def _feeds_a_tie_through_a_fuse(self, mix: Mix) -> bool:
        """Of new ties and new fuses. The catalogue has no fuse on the path of an old tie."""
        fuses = [self._fuse_end[number] for number in mix if number in self._fuse_end]
        return bool(fuses) and not all(self._tie_path(number).isdisjoint(fuses) for number in mix)

    def _path_of_tie(self, number: int) -> frozenset[int]:
        move = self._moves[number]
        tie = move.new_tie if isinstance(move, OpenPoint) else move
        return frozenset(ends_on_loop(self._network.forest, *tie.buses) if isinstance(tie, NewTie) else ())

    def _unproven_kin(self, mix: Mix) -> set[Hashable]:
        graph, kin = self._network.graph, set[Hashable]()
        for move in (self._moves[number] for number in mix if number not in self._proven):
            if isinstance(move, OpenPoint):
                kin.add(move.closes.id)
            elif isinstance(move, NewDevice):
                kin.add((move.name, int(self._network.sections.of_node[len(graph.buses) + move.end // 2])))
        return kin

    def _keeps_series(self, mix: Mix, moved: Mix, most: int) -> bool:
        """Reclosers that are too many in series already may stay so."""
        moves = map(self._moves.__getitem__, mix)
        new = [move.end for move in moves if isinstance(move, NewDevice) and move.name == "recloser"]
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
        first, last = self._configurations.ranges_fed(moved, ends)
        return ((first <= first[:, None]) & (first[:, None] < last)).sum(axis=1) * (first < last)
