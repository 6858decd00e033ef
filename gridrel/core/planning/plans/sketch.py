"""Mixes of moves put through the outage rules as arrays, without a project or a study for each.

Many are worked out in one go, as copies of the network side by side. A sketch knows single faults in a radial network
with ties that carry any load. Where that is all there is, it gives what a study does.
"""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, expand_ranges
from gridrel.core.methods.analytic import interruptions_of
from gridrel.core.methods.shared.range_sums import spread
from gridrel.core.network.sections import Fittings, Sections, build_sections
from gridrel.core.network.sites import TEMPORARY
from gridrel.core.network.topology import Forest
from gridrel.core.outage.table import outage_table
from gridrel.core.planning.plans.catalogue import Catalogue
from gridrel.core.planning.plans.configurations import Configurations
from gridrel.core.planning.plans.effects import Failures, effects_of, own_failures
from gridrel.core.planning.plans.moves import Mix
from gridrel.core.planning.plans.objectives import Objective
from gridrel.core.results.causes import Interruptions
from gridrel.core.stochastic.modes import Modes

_NODES_AT_ONCE = 60_000
# With few repair times, the failures of one section that share one are weighed as one.
_FEW_REPAIR_TIMES = 16


class Outcome(NamedTuple):
    sections: Sections
    # Of ranges of sections. A row's component is the *spot* of its fault: a section, or after those a device; and
    # after all those, the same again for temporary faults.
    rows: Interruptions
    spot_rate: Floats


class Sketch:
    def __init__(self, catalogue: Catalogue, objective: Objective, configurations: Configurations) -> None:
        self.network, self.objective, self._configurations = catalogue.network, objective, configurations
        self._parts = {number: move.parts for number, move in enumerate(catalogue.moves) if move.parts}
        self.effects, self._failures = effects_of(catalogue), own_failures(catalogue.network)
        self._repair_times = np.unique(np.append(self._failures.repair_h, self.effects.failures.repair_h))

    @property
    def effort(self) -> float:
        """Of one mix, in about milliseconds."""
        return 0.02 + self.network.graph.node_count / 9000 + len(self.network.sections.tree.sections) / 700

    def values(self, mixes: Sequence[Mix], rate_factor: float = 1.0) -> Floats:
        step = max(_NODES_AT_ONCE // self.network.graph.node_count, 1)
        parts = [np.zeros(0)]
        for first in range(0, len(mixes), step):
            totals = self.totals(self.outcome(mixes[first : first + step]))
            parts.append(self.objective.values([total * rate_factor for total in totals]))
        return np.concatenate(parts)

    def totals(self, outcome: Outcome) -> list[Floats]:
        """As the objective takes them."""
        sections, rows, _ = outcome
        load_section = sections.of_node.reshape(-1, self.network.graph.node_count)[:, self.network.load_bus]
        amounts = (rows.rate * self.objective.harm(curve, rows.duration_h) for curve in self.objective.curves)
        return [spread(rows.start, rows.end, amount, len(sections.tree.sections))[load_section] for amount in amounts]

    def outcome(self, mixes: Sequence[Mix], more: Fittings | None = None) -> Outcome:
        """The devices are each copy's own, then those that the moves add, then any `more`."""
        copy, move, is_part = self._listed(mixes)
        parts = [self._old_devices(len(mixes), copy, move), self._new_devices(copy, move, is_part)]
        parts += [more] if more else []
        devices = Fittings._make(map(np.concatenate, zip(*parts, strict=True)))
        sections = build_sections(self._forests(mixes), devices)
        modes = self._modes(sections, len(mixes), copy, move)
        table = outage_table(sections, np.arange(len(sections.tree.sections) + 1), modes.site)
        spot_rate = np.bincount(modes.component, modes.rate, 2 * sections.place_count).astype(float)
        return Outcome(sections, interruptions_of(modes, table)[0], spot_rate)

    def _listed(self, mixes: Sequence[Mix]) -> tuple[Ints, Ints, Bools]:
        """Every move with its copy; then those that are bought as part of an open point's move."""
        bought = [[part for move in mix for part in self._parts.get(move, ())] for mix in mixes]
        lists = [*mixes, *bought]
        place = np.repeat(np.arange(len(lists)), list(map(len, lists)))
        return place % len(mixes), np.fromiter(chain.from_iterable(lists), np.int64), place >= len(mixes)

    def _forests(self, mixes: Sequence[Mix]) -> Forest:
        moved = list(map(self._configurations.moved, mixes))
        numbers = {key: number for number, key in enumerate(dict.fromkeys(moved))}
        forests, which = list(map(self._configurations.forest, numbers)), list(map(numbers.__getitem__, moved))
        order, parent, root, supplied = (
            np.stack([getattr(forest, name) for forest in forests])[which]
            for name in ("order", "parent", "root", "supplied")
        )
        shift, unused = np.arange(len(mixes))[:, None] * self.network.graph.node_count, np.zeros(0, np.int64)
        parent = np.where(parent == NONE, NONE, parent + shift)
        return Forest((order + shift).ravel(), parent.ravel(), unused, (root + shift).ravel(), supplied.ravel(), [])

    def _old_devices(self, count: int, copy: Ints, move: Ints) -> Fittings:
        old, effects = self.network.sections.devices, self.effects
        shift = np.arange(count)[:, None, None] * self.network.graph.node_count
        devices = Fittings._make([(old.nodes + shift).reshape(-1, 2), *(np.tile(values, count) for values in old[1:])])
        for changed, values, value in (
            (effects.automates, devices.switching_h, effects.remote_h),
            (effects.closes, devices.is_open, False),
            (effects.opens, devices.is_open, True),
        ):
            does = changed[move] != NONE
            values[copy[does] * len(old.nodes) + changed[move[does]]] = value
        return devices

    def _new_devices(self, copy: Ints, move: Ints, is_part: Bools) -> Fittings:
        adds = self.effects.adds_device[move]
        devices = Fittings._make(values[move[adds]] for values in self.effects.devices)
        nodes = devices.nodes + copy[adds, None] * self.network.graph.node_count
        # As part of an open point's move, a new tie is closed and a new switch open.
        return devices._replace(nodes=nodes, is_open=devices.is_open ^ is_part[adds])

    def _modes(self, sections: Sections, count: int, copy: Ints, move: Ints) -> Modes:
        old_count, own, effects = len(self.network.graph.devices), self._failures, self.effects
        copies = np.arange(count)[:, None]
        own_spot = self._spots(sections, own, copies, copies * old_count + own.device)
        owner, row = expand_ranges(effects.first_failure[move], np.diff(effects.first_failure)[move])
        added = Failures._make(values[row] for values in effects.failures)
        new_device = count * old_count + np.cumsum(effects.adds_device[move]) - 1
        spot = np.append(own_spot, self._spots(sections, added, copy[owner], new_device[owner]))
        rate = np.append(np.tile(own.rate, count), added.rate)
        times = self._repair_times
        time = np.append(np.tile(np.searchsorted(times, own.repair_h), count), np.searchsorted(times, added.repair_h))
        if 0 < len(times) <= _FEW_REPAIR_TIMES:
            merged = np.bincount(spot * len(times) + time, rate).astype(float)
            (spot, time), rate = np.divmod(np.flatnonzero(merged), len(times)), merged[merged != 0]
        is_temporary, place = np.divmod(spot, sections.place_count)
        site = place + is_temporary * TEMPORARY * sections.site_count
        return Modes(spot, site, rate, times[time], is_temporary > 0, np.zeros_like(spot))

    def _spots(self, sections: Sections, failures: Failures, copy: Ints, device: Ints) -> Ints:
        in_section = sections.of_node[failures.node + copy * self.network.graph.node_count]
        spot = np.where(failures.device == NONE, in_section, len(sections.tree.sections) + device)
        return spot + (failures.repair_h == np.inf) * sections.place_count
