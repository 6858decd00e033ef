"""The devices that guard each protection zone, and those in series behind them."""

from functools import cache
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Ints, expand_ranges
from gridrel.core.flow.short_circuit.currents import EndCurrents, Points, ShortCircuits
from gridrel.core.network.network import Network
from gridrel.core.protection.model import Protection
from gridrel.core.protection.trials import Cases


class Duties(NamedTuple):
    """A zone with a device that has to clear its faults, in order of zone. On a loop a zone has several."""

    zone: Ints
    device: Ints
    is_shared: Bools


class Pairs(NamedTuple):
    """A duty with a device that is in series behind it, in order of duty and nearest first."""

    duty: Ints
    lower: Ints
    upper: Ints
    # It is the first to be called on if the lower one fails.
    is_backup: Bools
    # It is meant to trip before the lower one, a fuse, melts.
    saves: Bools
    # It is a fuse that cuts off the same loads for the same faults, so their order does not matter.
    is_moot: Bools


class Sightings(NamedTuple):
    """What the devices see of some faults."""

    # For each fault and each duty of its zone.
    case: Ints
    duty: Ints
    own: EndCurrents
    # For each of those rows and each pair of its duty.
    row: Ints
    pair: Ints
    upper: EndCurrents


class Series:
    def __init__(self, network: Network) -> None:
        self.network, self._tree = network, network.sections.tree.sections
        self._position = Protection(network.sections)
        self.guarding, self.behind = cache(self._guarding), cache(self._behind)
        is_zone = (self._tree["protection"] == np.arange(len(self._tree))) & (self._tree["dead_root"] == NONE)
        duties = [(zone, device) for zone in np.flatnonzero(is_zone).tolist() for device in self.guarding(zone)]
        zone, device = np.array(duties, np.int64).reshape(-1, 2).T
        self.duties = Duties(zone, device, self._tree["block"][zone] != NONE)
        self.pairs = self._pairs_of(duties)

    def _tripped(self, zone: int, stuck: set[int]) -> set[int]:
        answer = self._position.temporary(zone, lambda guard: guard.device not in stuck, may_save=False)
        return {guard.device for guard in answer.opened | answer.blinked} - {NONE}

    def _guarding(self, zone: int) -> list[int]:
        if self._tree["block"][zone] != NONE:
            return sorted(self._tripped(zone, set()))
        return [] if self._tree["parent"][zone] == NONE else [int(self._tree["device"][zone])]

    def _behind(self, zone: int, device: int) -> list[list[int]]:
        """Rank by rank: those that are called on once all before them have failed."""
        if self._tree["block"][zone] == NONE:
            above = int(self._tree["protection"][self._tree["parent"][zone]])
            rank = self.guarding(above)
            return [rank, *self.behind(above, rank[0])] if len(rank) == 1 else [rank]
        ranks, stuck = [], {device}
        while rank := sorted(self._tripped(zone, stuck).difference(self.guarding(zone))):
            ranks.append(rank)
            if len(rank) > 1:
                # They share the current, and so are in series with nothing further.
                break
            stuck.update(rank)
        return ranks

    def _pairs_of(self, duties: list[tuple[int, int]]) -> Pairs:
        fitted = self.network.sections.devices
        is_fuse, is_saver = fitted.is_fuse.tolist(), (fitted.recloses & fitted.saves_fuses).tolist()
        rows = []
        for duty, (zone, lower) in enumerate(duties):
            only_fuses_so_far = is_fuse[lower]
            for number, rank in enumerate(self.behind(zone, lower)):
                saves = only_fuses_so_far and all(is_saver[upper] for upper in rank)
                rows += [(duty, lower, upper, number == 0, saves) for upper in rank]
                only_fuses_so_far = only_fuses_so_far and all(is_fuse[upper] for upper in rank)
        duties_of, lowers, uppers, is_backup, saving = np.array(rows, np.int64).reshape(-1, 5).T
        return Pairs(duties_of, lowers, uppers, is_backup > 0, saving > 0, self._are_moot(lowers, uppers))

    def _are_moot(self, lowers: Ints, uppers: Ints) -> Bools:
        """Not if the lower one recloses, or if a switch beyond it could bring some of the loads back sooner."""
        sections, first_load, end = self.network.sections, self.network.first_load, self._tree["end"]
        lower, upper = sections.device_sides[lowers, 1], sections.device_sides[uppers, 1]
        lower_loads, upper_loads = (first_load[end[head]] - first_load[head] for head in (lower, upper))
        is_radial = (self._tree["block"][lower] == NONE) & (self._tree["block"][upper] == NONE)
        is_last = (end[lower] == lower + 1) & ~sections.devices.recloses[lowers]
        return sections.devices.is_fuse[uppers] & is_radial & is_last & (lower_loads > 0) & (lower_loads == upper_loads)

    def looks_away(self, zone: int, device: int) -> bool:
        """Whether a directional relay has its back to a zone that it bounds."""
        graph, relay = self.network.graph, self.network.graph.devices[device]
        branch = self.network.sections.of_node[graph.branch_node(graph.device_end[device])]
        away = "into_bus" if self._tree["protection"][branch] == zone else "into_branch"
        return relay.kind != "fuse" and relay.direction == away

    def zones_of(self, cases: Cases) -> Ints:
        return self._tree["protection"][cases.section]

    def sightings(self, circuits: ShortCircuits, cases: Cases) -> Sightings:
        """Faults that draw no current are left out, and so are those in a device that would have had to clear them."""
        faults, ends = circuits.faults(Points(cases.node, cases.share), cases.kind), self.network.graph.device_end
        counted = np.flatnonzero((faults.current_a > 0) & (cases.failed_device == NONE))
        place, duty = _matching(self.duties.zone, self.zones_of(cases)[counted])
        case = counted[place]
        row, pair = _matching(self.pairs.duty, duty)
        own = faults.through(case, ends[self.duties.device[duty]])
        return Sightings(case, duty, own, row, pair, faults.through(case[row], ends[self.pairs.upper[pair]]))


def _matching(rising: Ints, wanted: Ints) -> tuple[Ints, Ints]:
    """Pairs of a place in `wanted` and a place in `rising` with the same value."""
    start, end = (np.searchsorted(rising, wanted, side) for side in ("left", "right"))
    return expand_ranges(start, end - start)
