"""The spells without supply that groups of faults cause, by the outage rules and by curtailment."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints, Records
from gridrel.core.methods.non_sequential.adequacy import Adequacy
from gridrel.core.methods.non_sequential.groups import Groups
from gridrel.core.methods.non_sequential.judging import CHANGE, DARKNESS, judge_groups, list_changes
from gridrel.core.methods.non_sequential.scene import Scene
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.settings import sustained_from_h
from gridrel.core.outage.transfer_state import new_outage, own_copy, set_level
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

_ROOM = 20_000


class Spells(NamedTuple):
    """Each is of a range of loads. Rates are per year spent in the state."""

    group: Ints
    start: Ints
    end: Ints
    duration_h: Floats
    # Whether a repair ends it, or else switching.
    waits: Bools
    # Times the duration, these give the hours and the energy. `shed_rate` gives the cost.
    rate: Floats
    shed_rate: Floats
    energy_rate: Floats
    # The part of `rate` that counts as new interruptions.
    novelty: Floats

    def only(self, chosen: Bools | Ints) -> "Spells":
        return Spells._make(values[chosen] for values in self)

    def scaled(self, counted: Floats, shed: Floats, energy: Floats) -> "Spells":
        return self._replace(
            rate=self.rate * counted, shed_rate=self.shed_rate * shed, energy_rate=self.energy_rate * energy
        )

    @staticmethod
    def joined(parts: Iterable["Spells"]) -> "Spells":
        return Spells._make(map(np.concatenate, zip(*parts, strict=True)))


class Judge:
    def __init__(self, analysis: FailureAnalysis, scene: Scene) -> None:
        self._analysis, self._scene = analysis, scene
        self._outage = new_outage(analysis.network, analysis.injections, analysis.table.openings, analysis.island_heads)
        self._momentary_h = sustained_from_h(analysis.settings)

    def _at_each_level(self, groups: Groups, transfer_level: Ints) -> Iterator[Ints]:
        """Makes the workspace ready for some of the groups at a time, and gives their places in `transfer_level`."""
        analysis, most_faults = self._analysis, int(np.diff(groups.first).max())
        if most_faults > len(self._outage.work.clocks):
            self._outage = own_copy(self._outage, most_faults)
        for number in np.unique(transfer_level).tolist():
            if number != NONE:
                set_level(self._outage, analysis.network, analysis.injections, analysis.levels.groups[number])
            yield np.flatnonzero(transfer_level == number)

    def dark(self, groups: Groups, transfer_level: Ints) -> Spells:
        """In order of group and load. `transfer_level` is each group's in `Levels.groups`, or NONE without limits."""
        buffer, parts = np.zeros(_ROOM + len(self._analysis.network.loads), DARKNESS), []
        # Planned work that does not count matters only to the faults that come during it.
        counts = self._scene.modes["counts"][groups.latest["mode"]] != 0
        for chosen in self._at_each_level(groups, transfer_level):
            chosen = chosen[counts[chosen]]
            while len(chosen):
                done, count = judge_groups(self._scene, self._outage, groups.faults, groups.first, chosen, buffer)
                parts.append(buffer[:count].copy())
                chosen = chosen[done:]
        rows = np.concatenate([buffer[:0], *parts])
        rows = rows[np.argsort(rows["group"], kind="stable")]
        group, start, end, restore_h, is_new = (np.ascontiguousarray(rows[name]) for name in DARKNESS.names or ())
        lasting = self.lasting(groups, group, start, end, is_new)
        rate = np.where(restore_h == np.inf, lasting.rate, groups.exit_rate[group])
        return Spells(
            group,
            start,
            end,
            np.where(restore_h == np.inf, lasting.duration_h, restore_h),
            restore_h == np.inf,
            *(rate,) * 3,
            np.where(restore_h == np.inf, lasting.novelty, 1.0),
        )

    def lasting(self, groups: Groups, group: Ints, start: Ints, end: Ints, is_new: Ints | Bools) -> Spells:
        """Spells that fill all the time spent in the state."""
        repair_h, exit_rate = self._scene.modes["repair_h"][groups.latest["mode"]], groups.exit_rate
        duration_h = np.where(np.diff(groups.first) == 1, repair_h, HOURS_PER_YEAR / exit_rate)
        # However soon some repair changes the state, a fault that lasts is no momentary one.
        duration_h = np.where(repair_h < self._momentary_h, duration_h, np.maximum(duration_h, self._momentary_h))[
            group
        ]
        rate = HOURS_PER_YEAR / duration_h
        waits, novelty = np.ones(len(group), bool), is_new * exit_rate[group] / rate
        return Spells(group, start, end, duration_h, waits, rate, rate, rate, novelty)

    def changes(self, groups: Groups, spans: Ints, transfer_level: Ints) -> Iterator[tuple[int, Records]]:
        """For each range of the groups' faults, its number and the changes once all switching is done."""
        buffer = np.zeros(_ROOM + len(self._outage.tree.sections), CHANGE)
        for chosen in self._at_each_level(groups, transfer_level):
            while len(chosen):
                counts = np.zeros(len(chosen), np.int64)
                done, _ = list_changes(self._scene, self._outage, groups.faults, spans[chosen], buffer, counts)
                ends = np.cumsum(counts[:done])
                for number, start, end in zip(
                    chosen.tolist(), (ends - counts[:done]).tolist(), ends.tolist(), strict=False
                ):
                    yield number, buffer[start:end]
                chosen = chosen[done:]


class Curtailer:
    """Load that the switched network cannot carry is lost until the repair."""

    def __init__(self, analysis: FailureAnalysis, scene: Scene, judge: Judge, adequacy: Adequacy) -> None:
        self._scene, self._judge, self._adequacy = scene, judge, adequacy
        self._by_share, self._stride = analysis.settings.count_shed_by_share, len(analysis.network.loads) + 1

    def _cuts(
        self, groups: Groups, chosen: Ints, ends: Ints, transfer_level: Ints, condition: Ints
    ) -> tuple[Ints, Floats]:
        """With the chosen groups' faults up to `ends`: each curtailed load as group × stride + load, and its share."""
        alike: dict[bytes, list[int]] = {}
        spans = np.column_stack([groups.first[chosen], ends[chosen]])
        for number, changes in self._judge.changes(groups, spans, transfer_level[chosen]):
            alike.setdefault(changes.tobytes(), []).append(number)
        places, shares = [np.zeros(0, np.int64)], [np.zeros(0)]
        for key, numbers in alike.items():
            members = chosen[numbers]
            states = np.unique(condition[members])
            for state, (loads, cut) in zip(
                states, self._adequacy.curtailed(np.frombuffer(key, CHANGE), states), strict=True
            ):
                if len(loads):
                    own = members[condition[members] == state]
                    places.append(np.add.outer(own * self._stride, loads).ravel())
                    shares.append(np.tile(cut, len(own)))
        return np.concatenate(places), np.concatenate(shares)

    def added(self, groups: Groups, dark: Spells, transfer_level: Ints, condition: Ints) -> Spells:
        """The spells that `Judge.dark` gave, with the curtailment."""
        faults, ends = groups.faults, groups.first[1:]
        may_overload = np.logical_or.reduceat(self._scene.zone[faults["trip"]] != NONE, groups.first[:-1])
        chosen = np.flatnonzero(may_overload & (self._scene.modes["counts"][groups.latest["mode"]] != 0))
        several = chosen[np.diff(groups.first)[chosen] > 1]
        before, share_before = self._cuts(groups, several, ends - 1, transfer_level, condition)
        place, share = self._cuts(groups, chosen, ends, transfer_level, condition)
        group, load = np.divmod(place, self._stride)
        is_new, counted = ~np.isin(place, before), self._counted(share)
        cut = self._judge.lasting(groups, group, load, load + 1, is_new).scaled(counted, share, share)

        # A load that was interrupted anyway trades a short interruption for a long one.
        is_dark, own = self._spells_at(dark, place)
        traded = np.flatnonzero(is_dark)[~own.waits]
        shorter = own.only(~own.waits).scaled(-counted[traded], -share[traded], -share[traded])
        longer = cut.only(traded)
        longer = longer._replace(novelty=groups.exit_rate[longer.group] * longer.duration_h / HOURS_PER_YEAR)

        # Any other is cut once the last switching has been done.
        switched_h = np.zeros(len(ends))
        np.maximum.at(switched_h, dark.group, dark.duration_h * ~dark.waits)
        later = cut._replace(duration_h=cut.duration_h - is_new * switched_h[group])
        later = later.only(~is_dark & (later.duration_h > 0))

        # A load that older faults had curtailed is not interrupted anew: its spell is replaced by one with no count.
        is_dark, own = self._spells_at(dark, before)
        counted, nothing = self._counted(share_before[is_dark]), np.zeros(len(own.group))
        uncounted = own.scaled(counted, nothing, nothing)._replace(novelty=nothing)
        return Spells.joined([dark, shorter, longer, later, own.scaled(-counted, nothing, nothing), uncounted])

    def _counted(self, share: Floats) -> Floats:
        return share if self._by_share else np.ones(len(share))

    def _spells_at(self, dark: Spells, place: Ints) -> tuple[Bools, Spells]:
        """Which of these loads, numbered as by `_cuts`, have a spell; and those spells, for each load alone."""
        row = np.searchsorted(dark.group * self._stride + dark.start, place, "right") - 1
        is_dark = place < np.append(dark.group * self._stride + dark.end, 0)[row]
        load = place[is_dark] % self._stride
        return is_dark, dark.only(row[is_dark])._replace(start=load, end=load + 1)
