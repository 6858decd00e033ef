"""The least weighted load curtailment that keeps a radial network within its limits (Rocha 2014, 3.22 to 3.34).

It is solved as a series of linear programmes, each on sensitivities taken from the full AC power flow.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.flow.circuit import Circuit
from gridrel.core.flow.parallels import with_parallels_joined
from gridrel.core.flow.solvers import ladder_of, part_of_ladder
from gridrel.core.flow.sweep import sweep_sizes
from gridrel.core.network.network import Network

_MOST_ROUNDS, _ROUNDS_AT_FULL_REACH = 20, 3
# The cut by which sensitivities are taken, and the least that counts.
_NUDGE, _CLOSE = 1e-4, 1e-6
# Lowering generation is all but free, and a limit that cannot be kept is dearer than any load.
_GENERATION_WEIGHT, _VIOLATION_WEIGHT = 1e-4, 1e4


@dataclass(frozen=True)
class Feeders:
    """One configuration of a network."""

    ladder: Records
    # By bus; NONE if it has no supply.
    rung: Ints
    # By rung. All that hangs on a source that is not stiff counts as one feeder, since each load sags the others.
    feeder: Ints
    # The bounds on every voltage and then on every current.
    low: Floats
    high: Floats


def feeders_of(network: Network, circuit: Circuit) -> Feeders:
    ladder, buses, branch, forward = ladder_of(network, circuit)
    settings, fed = network.project.settings, ladder["parent"] != NONE
    rung, rated = np.full(len(network.graph.buses), NONE), np.full(len(buses), np.inf)
    rung[buses] = np.arange(len(buses))
    rated[fed] = np.nan_to_num(
        with_parallels_joined(network, circuit).rated_current[branch] / np.where(forward, circuit.tap[branch], 1),
        nan=np.inf,
    )
    root = network.forest.root[buses]
    sags = circuit.infeed.sags[root]
    low = np.concatenate([np.where(fed | sags, settings.min_voltage_pu, 0), np.full(len(buses), -np.inf)])
    high = np.concatenate([np.where(fed | sags, settings.max_voltage_pu, np.inf), rated])
    feeder = np.where(sags, len(network.graph.branches) + root, network.forest.feeder[buses])
    return Feeders(ladder, rung, feeder, low, high)


def _sizes(ladder: Records, rung: Ints, powers: Any) -> Floats:
    at_rung, sizes = np.zeros((len(powers), len(ladder)), complex), np.empty((len(powers), 2 * len(ladder)))
    np.add.at(at_rung.T, rung, powers.T)
    sweep_sizes(ladder.copy(), at_rung, sizes)
    return sizes


def least_curtailment(feeders: Feeders, bus: Ints, power: Any, weight: Floats) -> Floats:
    """The share to cut from each power drawn. A plant draws less than nothing and has a weight of 0."""
    rung, cut = feeders.rung[bus], np.zeros(len(bus))
    supplied = rung != NONE
    (sizes,) = _sizes(feeders.ladder, rung[supplied], power[None, supplied])
    within = (sizes >= feeders.low - _CLOSE) & (sizes <= feeders.high + _CLOSE)
    for feeder in np.setdiff1d(np.tile(feeders.feeder, 2)[~within], [NONE]):
        own = np.flatnonzero(supplied & (feeders.feeder[rung] == feeder) & (power != 0))
        if not len(own):
            continue
        amount = np.maximum(abs(power[own].real), _NUDGE * abs(power[own]))
        price = np.where(weight[own] > 0, weight[own] / (weight.max() or 1.0), _GENERATION_WEIGHT)
        cost = amount * price
        # The feeder is solved on its own, with the rungs above it.
        kept = np.isin(feeders.feeder, [NONE, feeder])
        kept_sizes = np.tile(kept, 2)
        part = part_of_ladder(feeders.ladder, kept)
        rung_in_part = (np.cumsum(kept) - 1)[rung[own]]
        low, high = feeders.low[kept_sizes], feeders.high[kept_sizes]
        cut[own] = _solve(part, rung_in_part, power[own], cost / cost.sum(), low, high)
    return cut


def _solve(ladder: Records, rung: Ints, power: Any, cost: Floats, low: Floats, high: Floats) -> Floats:
    from scipy.optimize import linprog

    count = len(power)
    cut, reach = np.zeros(count), 1.0
    # The first case has the cuts as they are, and each of the others nudges one.
    nudges = _NUDGE * np.eye(count + 1, count, -1)
    for number in range(_MOST_ROUNDS):
        sizes = _sizes(ladder, rung, power * (1 - cut - nudges))
        if np.isnan(sizes).any():
            # With no power flow there are no sensitivities, so halve what is left.
            cut = (1 + cut) / 2
            continue
        present, nudged = sizes[0], sizes[1:]
        slope = (nudged - present).T / _NUDGE
        rows = np.concatenate([slope, -slope])
        room = np.concatenate([high - present, present - low])
        # Only limits that some step could reach. Those already broken may stay so, at a price.
        near = room < abs(rows).sum(axis=1)
        rows, room = rows[near], room[near]
        violations = -np.eye(len(room))[:, room < 0]
        broken_count = violations.shape[1]
        least = np.append(np.maximum(-cut, -reach), np.zeros(broken_count))
        most = np.append(np.minimum(1 - cut, reach), np.full(broken_count, np.inf))
        costs = np.append(cost, np.full(broken_count, _VIOLATION_WEIGHT))
        step = linprog(costs, np.hstack([rows, violations]), room, bounds=np.column_stack([least, most])).x[:count]
        cut += step
        if abs(step).max() < _CLOSE:
            break
        # Loads that are equally good to cut could take turns for ever.
        if number >= _ROUNDS_AT_FULL_REACH:
            reach /= 2
    return np.where(cut < _CLOSE, 0.0, np.minimum(cut, 1.0))
