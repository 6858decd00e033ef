"""The joint states of some plants: how many units of each run, and how much water, sun or wind there is."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.stochastic.injections import Plants
from gridrel.core.stochastic.levels import Levels
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

_NEGLIGIBLE = 1e-14


@dataclass(frozen=True)
class PlantStates:
    """One row per state, by level and then by rising capacity. The columns are the `members` of `plants`."""

    plants: Plants
    members: Ints
    level: Ints
    # Given the level.
    chance: Floats
    units_up: Ints
    flow: Ints
    # The share of a running unit's rating that it can give.
    share: Floats
    # Whether there were too many, so that each stands for others of about its capacity.
    merged: bool = False

    @cached_property
    def running_share(self) -> Floats:
        return self.units_up / self.plants.units[self.members] * self.share

    @cached_property
    def available_kw(self) -> Floats:
        return self.running_share * self.plants.rated_kw[self.members]

    @property
    def output_kw(self) -> Floats:
        """While tied to the grid."""
        return np.clip(self.running_share * self.plants.full_kw[self.members], -self.available_kw, self.available_kw)

    def at_level(self, level: int) -> slice:
        return slice(*np.searchsorted(self.level, [level, level + 1]).tolist())

    @cached_property
    def up_to(self) -> Floats:
        """Each state's level, plus the chance at that level of it and of those before it."""
        return np.cumsum(self.chance)

    def drawn(self, level: Any, luck: Any) -> Any:
        """The states that uniform numbers pick at some levels."""
        first, end = np.searchsorted(self.level, level), np.searchsorted(self.level, level, "right")
        return np.clip(np.searchsorted(self.up_to, level + luck), first, end - 1)

    def moves(self, state: int) -> list[tuple[int, float]]:
        """The states that one failure, repair or change of flow leads to, with its rate."""
        peers, found = self.at_level(int(self.level[state])), []
        for place, plant in enumerate(self.members.tolist()):
            up, flow = int(self.units_up[state, place]), int(self.flow[state, place])
            repair_h = self.plants.repair_h[plant]
            steps = [(up, other, rate) for other, rate in enumerate(self.plants.chains[plant].rates[flow].tolist())]
            steps += [(up - 1, flow, up * self.plants.failure_rate[plant])]
            steps += [(up + 1, flow, (self.plants.units[plant] - up) * HOURS_PER_YEAR / repair_h if repair_h else 0.0)]
            for new_up, new_flow, rate in steps:
                wanted_up, wanted_flow = self.units_up[state].copy(), self.flow[state].copy()
                wanted_up[place], wanted_flow[place] = new_up, new_flow
                same = ((self.units_up[peers] == wanted_up) & (self.flow[peers] == wanted_flow)).all(axis=1)
                found += [(peers.start + int(same.argmax()), float(rate))] if rate > 0 and same.any() else []
        return found

    def rising_rate(self) -> Floats:
        """For each state, the rates of all moves to more capacity, less those to less (Rocha 2014, 5.3)."""
        plants, total = self.plants, np.zeros(len(self.level))
        for place, plant in enumerate(self.members.tolist()):
            up, rates = self.units_up[:, place], plants.chains[plant].rates
            repair_rate = HOURS_PER_YEAR / plants.repair_h[plant] if plants.repair_h[plant] else 0.0
            of_units = (plants.units[plant] - up) * repair_rate - up * plants.failure_rate[plant] * (repair_rate > 0)
            of_water = (np.triu(rates) - np.tril(rates)).sum(axis=1)[self.flow[:, place]]
            total += of_units * (self.share[:, place] > 0) + of_water
        return total


def unit_chances(units: int, availability: float) -> Floats:
    """The chance that 0, 1, … units run."""
    from scipy.special import gammaln, xlog1py, xlogy

    up = np.arange(units + 1)
    ways = gammaln(units + 1) - gammaln(up + 1) - gammaln(units - up + 1)
    return np.exp(ways + xlogy(up, availability) + xlog1py(units - up, -availability))


def plant_states(plants: Plants, members: Ints, levels: Levels, most: int) -> PlantStates:
    """Every state, or at most `most` for each level."""
    parts, merged = [], False
    by_units = [unit_chances(int(plants.units[plant]), plants.availability[plant]) for plant in members]
    for number, level in enumerate(levels.each):
        chance, capacity, chosen = np.ones(1), np.zeros(1), np.zeros((1, 0, 3))
        for plant, units in zip(members.tolist(), by_units, strict=True):
            chain, allowed = plants.chains[plant], level.plant_share[plant]
            # In the dark it makes no difference which solar units are out.
            joint = np.outer(units if allowed else np.arange(len(units)) == len(units) - 1, chain.probability)
            up, flow = np.nonzero(joint > _NEGLIGIBLE)
            own = np.stack([up, flow, allowed * chain.shares[flow]], axis=1)
            old, new = np.divmod(np.arange(len(chance) * len(own)), len(own))
            chance = chance[old] * joint[up, flow][new]
            capacity = capacity[old] + (up * own[:, 2] * plants.rated_kw[plant] / plants.units[plant])[new]
            merged |= len(chance) > most
            kept, chance = _thinned(chance, capacity, most)
            capacity, chosen = capacity[kept], np.concatenate([chosen[old[kept]], own[new[kept], None]], axis=1)
        parts.append((np.full(len(chance), number), chance / chance.sum(), chosen))
    at_level, chance, chosen = map(np.concatenate, zip(*parts, strict=True))
    up, flow = chosen[..., 0].astype(np.int64), chosen[..., 1].astype(np.int64)
    return PlantStates(plants, members, at_level, chance, up, flow, chosen[..., 2], merged)


def _thinned(chance: Floats, capacity: Floats, most: int) -> tuple[Ints, Floats]:
    """The states to keep, by rising capacity. Of too many, the likeliest in each band stands for the band."""
    if len(chance) <= most:
        order = np.argsort(capacity, kind="stable")
        return order, chance[order]
    band = np.round(capacity / (capacity.max() or 1.0) * (most - 1)).astype(np.int64)
    order = np.lexsort((-chance, band))
    kept = order[np.unique(band[order], return_index=True)[1]]
    return kept, np.bincount(band, chance)[band[kept]].astype(float)
