"""Sampling states, 8760 to a year.

Nearly all samples have nothing failed. So each failure mode draws the gaps between the samples in which it is out,
and only those are ever looked at.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from gridrel.core.arrays import Floats, Ints, Records, expand_ranges
from gridrel.core.jit import kernel, variable
from gridrel.core.methods.non_sequential.scene import FAULT, Scene
from gridrel.core.stochastic.luck import mix, uniform
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

_STATES_AT_A_TIME = 10_000
# Among a fault's random numbers.
_NEXT, _TRIP, _AGE = 1, 2, 3


class States(NamedTuple):
    faults: Records
    # By state, the number of its conditions of load and generation.
    condition: Ints
    # How often each was drawn, as a sparse array by state and batch of years.
    counts: Any


@kernel
def _draw(modes: Records, mean_count: Floats, key: int, samples: int) -> tuple[Ints, Ints, Ints, Floats]:
    """Every fault's sample, mode and key; and uniform numbers for its trip, its age, and the sample's conditions."""
    sample, mode, keys = [0][:0], [0][:0], [0][:0]
    for index in range(len(modes)):
        # A line holds a Poisson number of faults. Anything else is out or not, and must be up to fail.
        holds_many = modes[index].fails_while_down != 0
        density = mean_count[index] if holds_many else math.log1p(mean_count[index])
        at, own = 0.0, mix(key, modes[index].key)
        while True:
            own = mix(own, variable(_NEXT))
            at -= math.log(uniform(own)) / density
            if at >= samples:
                break
            sample.append(int(at))
            mode.append(index)
            keys.append(own)
            if not holds_many:
                at = math.floor(at) + 1.0
    luck = np.empty((4, len(sample)))
    for row in range(len(sample)):
        luck[0, row], luck[1, row] = uniform(mix(keys[row], variable(_TRIP))), uniform(mix(keys[row], variable(_AGE)))
        luck[2, row], luck[3, row] = uniform(mix(key, 2 * sample[row])), uniform(mix(key, 2 * sample[row] + 1))
    return np.array(sample), np.array(mode), np.array(keys), luck


def _drawn_trips(scene: Scene, mode: Ints, luck: Floats) -> Ints:
    first, last = scene.modes["first_trip"][mode], scene.modes["last_trip"][mode]
    before = np.concatenate([[0.0], np.cumsum(scene.trips["probability"])])
    return np.clip(np.searchsorted(before, before[first] + luck) - 1, first, last)


def sampled_states(
    scene: Scene, mean_count: Floats, conditions: Callable[[Floats], Ints], key: int, years: int, batches: int
) -> Iterator[States]:
    """Those with a fault, some at a time. `conditions` picks each sample's from two uniform numbers."""
    sample, mode, keys, luck = _draw(scene.modes, mean_count, key, years * HOURS_PER_YEAR)
    if not len(sample):
        return
    age_h = -np.log(luck[1]) * scene.modes["repair_h"][mode]
    order = np.argsort(sample + 0.5 / (1 + age_h))
    sample, mode, keys = sample[order], mode[order], keys[order]
    trip = _drawn_trips(scene, mode, luck[0, order])
    first = np.flatnonzero(np.diff(sample, prepend=-1))
    size, condition = np.diff(first, append=len(sample)), conditions(luck[2:, order[first]])

    # Samples with the same one fault are judged once, unless the fate of a tie may tell them apart.
    may_differ = (size > 1) | ((scene.choices["is_linked"][trip[first]] != 0) & (len(scene.unreliable) > 0))
    likeness = (mode[first] * len(scene.trips) + trip[first]) * (condition.max() + 1) + condition
    _, kept, state = np.unique(np.where(may_differ, -1 - first, likeness), return_index=True, return_inverse=True)
    batch = sample[first] // HOURS_PER_YEAR * batches // years
    counts = sparse.csr_array((np.ones(len(state)), (state, batch)), (len(kept), batches))

    for start in range(0, len(kept), _STATES_AT_A_TIME):
        part = slice(start, start + _STATES_AT_A_TIME)
        owner, row = expand_ranges(first[kept[part]], size[kept[part]])
        faults = np.zeros(len(row), FAULT)
        faults["state"], faults["mode"], faults["trip"], faults["key"] = owner, mode[row], trip[row], keys[row]
        yield States(faults, condition[kept[part]], counts[part])
