"""Which sizes are tried: round steps scaled to the microgrid's load, within the bounds."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from gridrel.core.islands.judging import Islands
from gridrel.core.islands.outcomes import Island
from gridrel.core.model.settings import Settings
from gridrel.core.planning.sizing.equipment import Sizes
from gridrel.core.planning.sizing.lattice import SHORTEST_BATTERY_H, Steps

# As multiples of the peak load. Half of the firm power may be out, and the sun gives a fraction of its rating.
_SOLAR, _BATTERY, _FIRM = (0.5, 1, 2, 4, 8), (0.25, 0.5, 0.75, 1), (0.25, 0.5, 0.75, 1, 1.5, 2)
# Storage goes up to the peak load for this many of the longest repair, within these hours.
_REPAIRS, _FEWEST_H, _MOST_H = 8, 16, 256
# For a target that needs more, the steps go on doubling: up to a size's bound, or so many times if it has none.
_FURTHER_DOUBLINGS = 4


def peak_kw(island: Island) -> float:
    """As its lives meet it, which is not the loads' own peak where they have no profile."""
    levels, injections, loads = island.levels, island.injections, island.loads
    if levels.is_named:
        return max(float(level.load_kw[loads].sum()) for level in levels.each)
    by_profile = np.bincount(injections.load_profile[loads], injections.load_kw[loads], len(injections.shapes))
    return float((levels.hour_shares @ by_profile).max())


def rounded(size: float, digits: int = 3) -> float:
    """Upwards."""
    if size <= 0:
        return 0.0
    power = math.floor(math.log10(size)) + 1 - digits
    return float(f"{math.ceil(size / 10.0**power - 1e-9)}e{power}")


def _doubling(first: float, last: float) -> list[float]:
    return [first * 2**times for times in range(max(math.ceil(math.log2(last / first)), 0) + 1)]


def bounds_of(settings: Settings) -> Sizes:
    """Infinite where none is set."""
    given = (settings.most_solar_kw, settings.most_battery_kw, settings.most_battery_kwh, settings.most_firm_kw)
    solar_kw, battery_kw, battery_kwh, firm_kw = (math.inf if size is None else size for size in given)
    battery_kw = min(battery_kw, battery_kwh / SHORTEST_BATTERY_H)
    return Sizes(solar_kw, battery_kw, battery_kwh if battery_kw else 0.0, firm_kw)


@dataclass(frozen=True)
class Scale:
    bounds: Sizes
    peak_kw: float
    # The greater of the peak and the plants that are there, whose surplus a battery may have to take up.
    swing_kw: float
    longest_h: float
    # By size, the steps beyond the usual ones.
    further: Steps = ((), (), (), ())

    def _within_bounds(self, steps: Steps) -> Steps:
        return [
            sorted({0.0, *(min(rounded(size, 2), most) for size in own)})
            for own, most in zip(steps, self.bounds, strict=True)
        ]

    @property
    def coarse(self) -> Steps:
        hours = _doubling(SHORTEST_BATTERY_H / 2, self.longest_h)
        usual = ([self.peak_kw * times for times in own] for own in (_SOLAR, _BATTERY, hours, _FIRM))
        return self._within_bounds([[*own, *more] for own, more in zip(usual, self.further, strict=True)])

    @property
    def largest(self) -> Sizes:
        return Sizes(*(own[-1] for own in self.coarse))

    def widened(self, is_wanted: Callable[[Sizes], bool] = any) -> "Scale":
        """With further steps. Each is put to `is_wanted` as a design of the step before it, and nothing else."""
        further, usual_sizes = [], replace(self, further=Scale.further).largest
        for name, usual, most in zip(Sizes._fields, usual_sizes, self.bounds, strict=True):
            # The bound on battery power may only follow from that on storage, and be absurd.
            last = usual * 2**_FURTHER_DOUBLINGS if most == math.inf or name == "battery_kw" else most
            steps = _doubling(usual, last) if usual else []
            further.append([step for before, step in pairwise(steps) if is_wanted(Sizes(**{name: before}))])
        return replace(self, further=further)

    @property
    def for_transients(self) -> Steps:
        """With more power than the load needs, and the least energy that each such battery comes with."""
        solar_kw, _, battery_kwh, firm_kw = self.coarse
        larger = _doubling(self.peak_kw, 2 * self.swing_kw)
        battery_kw = [rounded(kw, 2) for kw in (self.peak_kw / 4, self.peak_kw / 2, *larger)]
        least_kwh = [SHORTEST_BATTERY_H * kw for kw in battery_kw]
        return self._within_bounds([solar_kw, battery_kw, [*battery_kwh, *least_kwh], [*firm_kw, *larger]])

    def around(self, sizes: Sizes, share: float) -> Steps:
        """Up to two steps of this share either way. What the design does without stays out."""
        return [
            sorted({size, *(min(rounded(size * (1 + share * step)), most) for step in (-2, -1, 1, 2))})
            for size, most in zip(sizes, self.bounds, strict=True)
        ]

    def stronger(self, sizes: Sizes, share: float) -> Sizes:
        """With this share more battery and firm power."""
        battery_kw = min(rounded(sizes.battery_kw * (1 + share)), self.bounds.battery_kw)
        return sizes._replace(
            battery_kw=battery_kw,
            battery_kwh=max(sizes.battery_kwh, SHORTEST_BATTERY_H * battery_kw),
            firm_kw=min(rounded(sizes.firm_kw * (1 + share)), self.bounds.firm_kw),
        )

    def trimming(self, sizes: Sizes, name: str, count: int) -> Steps:
        """This one size from nothing to what it is, in so many steps, with the others as they are."""
        size = getattr(sizes, name)
        # Power beyond the peak load seldom helps, and a hair less may lose all.
        steps = {rounded(self.peak_kw), *(rounded(size * step / count) for step in range(count))}
        smaller = sorted({size, *(step for step in steps if step < size)})
        return [smaller if own == name else [getattr(sizes, own)] for own in Sizes._fields]


def scale_of(islands: Islands, place: int, built_kw: float) -> Scale:
    settings, load_kw = islands.network.project.settings, peak_kw(islands.each[place])
    if settings.size_objective == "ride-through":
        longest_h = 2 * settings.size_outage_h
    else:
        repair_h = max((duration.mean_h for own in islands.durations.values() for duration in own), default=0.0)
        longest_h = float(np.clip(_REPAIRS * repair_h, _FEWEST_H, _MOST_H))
    return Scale(bounds_of(settings), load_kw, max(load_kw, built_kw), longest_h)
