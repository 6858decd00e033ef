"""The least weighted load curtailment that keeps a network within its limits (Rocha 2014, 3.22 to 3.34).

It is solved as a series of linear programmes, each on sensitivities taken from the full AC power flow.
"""

from typing import Any

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.flow.zone import Zone

_MOST_ROUNDS, _ROUNDS_AT_FULL_REACH = 60, 3
# Keeping the limits that are broken worst keeps most of the others, so a round takes up only this many more.
_NEW_LIMITS = 16
# The least cut or violation that counts; and what a load with no active power costs, against its size.
_CLOSE, _LEAST_AMOUNT = 1e-6, 1e-4
# Lowering generation is all but free, and a limit that cannot be kept is dearer than any load.
_GENERATION_WEIGHT, _VIOLATION_WEIGHT = 1e-4, 1e4


def least_curtailment(zone: Zone, bus: Ints, powers: Any, weight: Floats) -> Floats:
    """For each row of powers drawn, the share to cut from each. A plant draws less than nothing and weighs 0."""
    sizes, cuts = zone.sizes(bus, powers), np.zeros(powers.shape)
    within = (sizes >= zone.low - _CLOSE) & (sizes <= zone.high + _CLOSE)
    price = np.where(weight > 0, weight / (weight.max(initial=0) or 1.0), _GENERATION_WEIGHT)
    for case in np.flatnonzero(~within.all(axis=1) & powers.any(axis=1)):
        own = np.flatnonzero(powers[case])
        power = powers[case, own]
        cost = np.maximum(abs(power.real), _LEAST_AMOUNT * abs(power)) * price[own]
        cuts[case, own] = _solve(zone, bus[own], power, cost / cost.sum())
    return cuts


def _solve(zone: Zone, bus: Ints, power: Any, cost: Floats) -> Floats:
    from scipy.optimize import linprog

    cut, watched, settled_rounds = np.zeros(len(power)), np.zeros(0, np.int64), 0
    for _ in range(_MOST_ROUNDS):
        (sizes,) = zone.sizes(bus, (power * (1 - cut))[None])
        if np.isnan(sizes).any():
            # With no power flow there are no sensitivities, so halve what is left.
            cut = (1 + cut) / 2
            continue
        # The upper limits, and then the lower ones.
        room = np.concatenate([zone.high - sizes, sizes - zone.low])
        broken = np.setdiff1d(np.flatnonzero(room < -_CLOSE), watched)
        watched = np.append(watched, broken[np.argsort(room[broken])[:_NEW_LIMITS]])
        settled_rounds = 0 if len(broken) else settled_rounds + 1
        rows = np.zeros((0, len(power)))
        if len(watched):
            is_lower, size = np.divmod(watched, len(sizes))
            rows = zone.slopes(bus, power * (1 - cut), size, -power) * np.where(is_lower, -1, 1)[:, None]
        # Loads that are equally good to cut could take turns for ever.
        reach = 0.5 ** max(settled_rounds - _ROUNDS_AT_FULL_REACH, 0)
        # Limits that are already broken may stay so, at a price.
        violations = -np.eye(len(watched))[:, room[watched] < 0]
        least = np.append(np.maximum(-cut, -reach), np.zeros(violations.shape[1]))
        most = np.append(np.minimum(1 - cut, reach), np.full(violations.shape[1], np.inf))
        costs = np.append(cost, np.full(violations.shape[1], _VIOLATION_WEIGHT))
        found = linprog(costs, np.hstack([rows, violations]), room[watched], bounds=np.column_stack([least, most]))
        step = found.x[: len(power)]
        is_best = room.min() >= -_CLOSE and cost @ step > -_CLOSE
        if is_best or (abs(step).max() < _CLOSE and not len(broken)):
            break
        cut += step
    return np.where(cut < _CLOSE, 0.0, np.minimum(cut, 1.0))
