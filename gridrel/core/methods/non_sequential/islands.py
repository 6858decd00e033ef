"""Taking from the spells of sampled states what islands prevent."""

import numpy as np

from gridrel.core.arrays import NONE, Ints, expand_ranges
from gridrel.core.islands.judging import Islands
from gridrel.core.methods.non_sequential.groups import Groups
from gridrel.core.methods.non_sequential.scene import Scene
from gridrel.core.methods.non_sequential.spells import Spells
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.methods.shared.island_credit import IslandCredit
from gridrel.core.results.causes import Interruptions


class Islanding:
    """The states of an island's plants are weighed and not sampled, by the model that every method uses."""

    def __init__(self, analysis: FailureAnalysis, scene: Scene, islands: Islands) -> None:
        self._scene, self._islands = scene, islands
        self._forms_islands = np.diff(islands.first_formation) > 0
        self._credits: dict[int, IslandCredit] = {}
        self._lost: dict[tuple[float, ...], Interruptions] = {}
        self._causes: dict[tuple[tuple[int, int], ...], tuple[int, int]] = {}
        # On a loop no fault forms an island alone. The overlaps that cut sets found have trips that do.
        self._overlap_trips: dict[int, list[int]] = {}
        overlaps = analysis.modes.only(analysis.modes.site >= analysis.first_overlap_site)
        trips = np.searchsorted(scene.trips["site"], overlaps.site)
        for component, trip in zip(overlaps.component.tolist(), trips.tolist(), strict=True):
            if self._forms_islands[trip]:
                self._overlap_trips.setdefault(component, []).append(trip)

    def _cause(self, faults: tuple[tuple[int, int], ...]) -> tuple[int, int]:
        """For faults as (mode, trip): the component and trip with the largest islands in which none of them lies."""
        modes, trips = self._scene.modes, self._scene.trips
        faulted = [int(trips[side][trip]) for _, trip in faults for side in ("first", "second")]
        best, most_loads = (NONE, NONE), 0.0
        for mode, own_trip in faults:
            component = int(modes["component"][mode])
            for trip in (own_trip, *self._overlap_trips.get(component, ())) if modes["counts"][mode] else ():
                formed = [(self._islands.each[place].place, chance) for place, chance in self._islands.formed(trip)]
                loads = sum(chance * (place.loads.stop - place.loads.start) for place, chance in formed)
                is_sound = not any(section in place.sections for place, _ in formed for section in faulted)
                if is_sound and loads > most_loads:
                    best, most_loads = (component, trip), loads
        return best

    def _causes_of(self, groups: Groups) -> Ints:
        latest = groups.latest
        trip = np.where(self._forms_islands[latest["trip"]], latest["trip"], NONE)
        causes = np.column_stack([self._scene.modes["component"][latest["mode"]], trip])
        pairs = list(zip(groups.faults["mode"].tolist(), groups.faults["trip"].tolist(), strict=True))
        for group in np.flatnonzero(np.diff(groups.first) > 1).tolist():
            faults = tuple(sorted(pairs[groups.first[group] : groups.first[group + 1]]))
            if faults not in self._causes:
                self._causes[faults] = self._cause(faults)
            causes[group] = self._causes[faults]
        return causes

    def _left_of(self, kind: tuple[float, ...]) -> Interruptions:
        """What is left of one interruption."""
        if kind not in self._lost:
            level, component, trip, start, end, waits = map(int, kind[:-1])
            if level not in self._credits:
                self._credits[level] = IslandCredit(self._islands, None if level == NONE else level)
            self._lost[kind] = self._credits[level].lost(component, trip, range(start, end), kind[-1], bool(waits))
        return self._lost[kind]

    def credited(self, groups: Groups, spells: Spells, transfer_level: Ints) -> Spells:
        causes = self._causes_of(groups)
        may_gain = causes[spells.group, 1] != NONE
        own = spells.only(may_gain)
        if not len(own.group):
            return spells
        columns = [transfer_level[own.group], causes[own.group], own.start, own.end, own.waits, own.duration_h]
        kinds, kind = np.unique(np.column_stack(columns), axis=0, return_inverse=True)
        parts = [self._left_of(tuple(values)) for values in kinds.tolist()]
        sizes = np.array([len(part.rate) for part in parts])
        spell, row = expand_ranges((np.cumsum(sizes) - sizes)[kind.ravel()], sizes[kind.ravel()])
        left = Interruptions.joined(parts).only(row)
        own = own.only(spell)._replace(start=left.start, end=left.end, duration_h=left.duration_h)
        return Spells.joined([spells.only(~may_gain), own.scaled(left.rate, left.shed_rate, left.energy_rate)])
