"""The joint states of some plants: how many units of each run, and how much water, sun or wind there is."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.stochastic.injections import Plants
from gridrel.core.stochastic.levels import Level, Levels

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

    @cached_property
    def up_to(self) -> Floats:
        """Each state's level, plus the chance at that level of it and of those before it."""
        return np.cumsum(self.chance)

    def drawn(self, level: Any, luck: Any) -> Any:
        """The states that uniform numbers pick at some levels."""
        first, end = np.searchsorted(self.level, level), np.searchsorted(self.level, level, "right")
        return np.clip(np.searchsorted(self.up_to, level + luck), first, end - 1)


def unit_chances(units: int, availability: float) -> Floats:
    """The chance that 0, 1, … units run."""
    from scipy.special import gammaln, xlog1py, xlogy

    up = np.arange(units + 1)
    ways = gammaln(units + 1) - gammaln(up + 1) - gammaln(units - up + 1)
    return np.exp(ways + xlogy(up, availability) + xlog1py(units - up, -availability))


class _AtLevel(NamedTuple):
    """The states at one level, as in `PlantStates`."""

    chance: Floats
    units_up: Ints
    flow: Ints
    share: Floats
    merged: bool


def plant_states(plants: Plants, members: Ints, levels: Levels, most: int) -> PlantStates:
    """Every state, or at most `most` for each level."""
    by_units = [unit_chances(int(plants.units[plant]), plants.availability[plant]) for plant in members]
    parts = [_states_at(level, plants, members, by_units, most) for level in levels.each]
    return PlantStates(
        plants,
        members,
        level=np.repeat(np.arange(len(parts)), [len(part.chance) for part in parts]),
        chance=np.concatenate([part.chance for part in parts]),
        units_up=np.concatenate([part.units_up for part in parts]),
        flow=np.concatenate([part.flow for part in parts]),
        share=np.concatenate([part.share for part in parts]),
        merged=any(part.merged for part in parts),
    )


def _states_at(level: Level, plants: Plants, members: Ints, by_units: list[Floats], most: int) -> _AtLevel:
    """Adds one plant at a time: each state so far is paired with each of that plant's own."""
    chance, capacity = np.ones(1), np.zeros(1)
    units_up = flows = np.zeros((1, 0), np.int64)
    shares = np.zeros((1, 0))
    merged = False
    for plant, unit_chance in zip(members.tolist(), by_units, strict=True):
        chain, allowed = plants.chains[plant], level.plant_share[plant]
        if not allowed:
            # In the dark it makes no difference which solar units are out, so all count as running.
            unit_chance = np.append(np.zeros(len(unit_chance) - 1), 1.0)
        joint = np.outer(unit_chance, chain.probability)
        up, flow = np.nonzero(joint > _NEGLIGIBLE)
        share = allowed * chain.shares[flow]
        own_kw = up * share * plants.rated_kw[plant] / plants.units[plant]
        old, new = np.divmod(np.arange(len(chance) * len(up)), len(up))
        chance = chance[old] * joint[up, flow][new]
        capacity = capacity[old] + own_kw[new]
        merged |= len(chance) > most
        kept, chance = _thinned(chance, capacity, most)
        capacity, old, new = capacity[kept], old[kept], new[kept]
        units_up = np.column_stack([units_up[old], up[new]])
        flows = np.column_stack([flows[old], flow[new]])
        shares = np.column_stack([shares[old], share[new]])
    return _AtLevel(chance / chance.sum(), units_up, flows, shares, merged)


def _thinned(chance: Floats, capacity: Floats, most: int) -> tuple[Ints, Floats]:
    """The states to keep, by rising capacity. Of too many, the likeliest in each band stands for the band."""
    if len(chance) <= most:
        order = np.argsort(capacity, kind="stable")
        return order, chance[order]
    band = np.round(capacity / (capacity.max() or 1.0) * (most - 1)).astype(np.int64)
    order = np.lexsort((-chance, band))
    kept = order[np.unique(band[order], return_index=True)[1]]
    return kept, np.bincount(band, chance)[band[kept]].astype(float)
