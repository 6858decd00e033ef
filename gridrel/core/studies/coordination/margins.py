"""The margins between devices in series, and of each device's reach."""

from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from gridrel.core.arrays import NONE, Bools, Floats, Ints
from gridrel.core.flow.short_circuit.currents import EndCurrents
from gridrel.core.model.elements import Device
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project
from gridrel.core.network.sections import reclosing
from gridrel.core.protection.device_curves import DeviceCurves
from gridrel.core.studies.coordination.series import Series, Sightings

# The customary factors on a recloser's curve, for the heat that its shots leave in a link, by 0, 1 and 2 or more fast
# shots. Those for a link on its source side are for 2 s between shots.
_LOAD_SIDE_FACTORS, _SOURCE_SIDE_FACTORS = np.array([1.0, 1.2, 1.35]), np.array([1.9, 1.8, 1.7])
_ROUNDING = 1e-9

Number = TypeVar("Number")


class Breaches(NamedTuple, Generic[Number]):
    """Of a fault: the first duty or pair that breaks each rule, or NONE."""

    # Duties whose device does not see it, and whose device sees it with too little to spare.
    blind: Number
    short: Number
    # Duties whose device takes longer than the limit to clear it.
    slow: Number
    # Pairs whose upper device follows too closely; trips at once; is too slow to save the fuse; is no backup.
    close: Number
    overreaching: Number
    unsaved: Number
    unbacked: Number


class Margins:
    """Of a list of devices with their settings."""

    def __init__(self, project: Project, devices: Sequence[Device]) -> None:
        self.curves, self._settings = DeviceCurves(project, devices), project.settings
        self._recloses = reclosing(project, devices)
        shots = np.where(self.curves.has_fast_curve, column(project, devices, "fast_shots"), 0).clip(max=2).astype(int)
        self._load_side, self._source_side = _LOAD_SIDE_FACTORS[shots], _SOURCE_SIDE_FACTORS[shots]
        if given := self._settings.recloser_fuse_factor:
            self._load_side = self._source_side = np.full(len(devices), given)

    def wait_s(self, lower: Ints, currents: EndCurrents, upper_is_fuse: Bools) -> Floats:
        """The least time that a device above must take, to leave each fault to the lower one."""
        return self._wait_after(lower, self.curves.times(lower, currents).clearing_s, upper_is_fuse)

    def _wait_after(self, lower: Ints, clearing_s: Floats, upper_is_fuse: Bools) -> Floats:
        factor = np.where(self._recloses[lower], self._source_side[lower], 1 / self._settings.fuse_margin)
        link_s = factor * self.curves.stopping_s(lower, clearing_s)
        return np.where(upper_is_fuse, link_s, clearing_s + self._settings.relay_margin_s)

    def saving_s(self, saver: Ints, currents: EndCurrents) -> Floats:
        """The least time that a link must take to melt, to outlast the fast shots."""
        tripping_s = self.curves.times(saver, currents, fast=True).clearing_s
        return self._load_side[saver] * self.curves.stopping_s(saver, tripping_s)

    def _reaches(self, devices: Ints, currents: EndCurrents) -> Bools:
        phase = currents.phase_a / self.curves.pickup_a[devices]
        ground = currents.residual_a / self.curves.ground_pickup_a[devices]
        return np.maximum(phase, ground) >= self._settings.reach_margin

    def breaches(self, series: Series, seen: Sightings, count: int) -> Breaches[Ints]:
        """For each of the `count` faults that were sighted."""
        curves, pairs = self.curves, series.pairs
        device, upper = series.duties.device[seen.duty], pairs.upper[seen.pair]
        (own_s, clearing_s), upper_s = curves.times(device, seen.own), curves.times(upper, seen.upper).acting_s
        sees, is_timed = own_s < np.inf, curves.has_curve[device]
        # On a loop one end may see a fault only once the other has opened. The race tells whether it does.
        is_short = sees & ~self._reaches(device, seen.own) & ~series.duties.is_shared[seen.duty]
        is_slow = curves.stopping_s(device, clearing_s) > self._settings.slowest_clearing_s
        is_slow &= sees & ~series.duties.is_shared[seen.duty]
        wait_s = self._wait_after(device[seen.row], clearing_s[seen.row], curves.is_fuse[upper])
        is_close = sees[seen.row] & (upper_s < wait_s - _ROUNDING) & ~pairs.is_moot[seen.pair]
        is_unsaved = pairs.saves[seen.pair] & curves.has_fast_curve[upper]
        if len(saved := np.flatnonzero(is_unsaved)):
            saving_s = self.saving_s(upper[saved], seen.upper.only(saved))
            is_unsaved[saved] = own_s[seen.row[saved]] < saving_s - _ROUNDING

        def first(numbers: Ints, case: Ints, breaks: Bools) -> Ints:
            found = np.full(count, NONE)
            cases, place = np.unique(case[breaks], return_index=True)
            found[cases] = numbers[breaks][place]
            return found

        pair_case = seen.case[seen.row]
        is_unbacked = pairs.is_backup[seen.pair] & curves.has_curve[upper] & (upper_s == np.inf)
        return Breaches(
            blind=first(seen.duty, seen.case, is_timed & ~sees),
            short=first(seen.duty, seen.case, is_short),
            slow=first(seen.duty, seen.case, is_slow),
            close=first(seen.pair, pair_case, is_close),
            overreaching=first(seen.pair, pair_case, upper_s == 0),
            unsaved=first(seen.pair, pair_case, is_unsaved),
            unbacked=first(seen.pair, pair_case, is_unbacked & ~series.duties.is_shared[seen.duty[seen.row]]),
        )
