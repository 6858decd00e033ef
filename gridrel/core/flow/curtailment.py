"""The least weighted load curtailment that keeps a radial network within its limits (Rocha 2014, 3.22 to 3.34).

It is solved as a series of linear programmes, each on sensitivities taken from the full AC power flow.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from gridrel.core.arrays import NONE, Floats, Ints, Records
from gridrel.core.flow.circuit import Circuit
from gridrel.core.flow.solvers import ladder_of, part_of_ladder
from gridrel.core.flow.sweep import sweep_sizes
from gridrel.core.network.network import Network

_MOST_ROUNDS, _NUDGE, _CLOSE = 20, 1e-4, 1e-6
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
    rated[fed] = np.nan_to_num(circuit.rated_current[branch] / np.where(forward, circuit.tap[branch], 1), nan=np.inf)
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
    sizes = _sizes(feeders.ladder, rung[rung != NONE], power[None, rung != NONE])[0]
    outside = ~((sizes >= feeders.low - _CLOSE) & (sizes <= feeders.high + _CLOSE))
    for feeder in np.setdiff1d(np.tile(feeders.feeder, 2)[outside], [NONE]):
        kept = np.isin(feeders.feeder, [NONE, feeder])
        own = np.flatnonzero((rung != NONE) & (feeders.feeder[rung] == feeder) & (power != 0))
        if len(own):
            cost = np.maximum(abs(power[own].real), _NUDGE * abs(power[own])) * np.where(
                weight[own] > 0, weight[own] / (weight.max() or 1.0), _GENERATION_WEIGHT
            )
            bounds = feeders.low[np.tile(kept, 2)], feeders.high[np.tile(kept, 2)]
            part = part_of_ladder(feeders.ladder, kept)
            cut[own] = _solve(part, (np.cumsum(kept) - 1)[rung[own]], power[own], cost / cost.sum(), *bounds)
    return cut


def _solve(ladder: Records, rung: Ints, power: Any, cost: Floats, low: Floats, high: Floats) -> Floats:
    from scipy.optimize import linprog

    count, cut, reach = len(power), np.zeros(len(power)), 1.0
    for number in range(_MOST_ROUNDS):
        sizes = _sizes(ladder, rung, power * (1 - cut - _NUDGE * np.eye(count + 1, count, -1)))
        if np.isnan(sizes).any():
            cut = (1 + cut) / 2
            continue
        slope = (sizes[1:] - sizes[0]).T / _NUDGE
        rows, room = np.concatenate([slope, -slope]), np.concatenate([high - sizes[0], sizes[0] - low])
        # Only limits that some step could reach. Those already broken may stay so, at a price.
        near = room < abs(rows).sum(axis=1)
        rows, room = rows[near], room[near]
        excuses = -np.eye(len(room))[:, room < 0]
        bounds = [
            *zip(np.maximum(-cut, -reach), np.minimum(1 - cut, reach), strict=True),
            *[(0, None)] * excuses.shape[1],
        ]
        costs = np.concatenate([cost, np.full(excuses.shape[1], _VIOLATION_WEIGHT)])
        step = linprog(costs, np.hstack([rows, excuses]), room, bounds=bounds).x[:count]
        cut += step
        if abs(step).max() < _CLOSE:
            break
        # Loads that are equally good to cut could take turns for ever.
        reach = reach / 2 if number >= 3 else reach
    return np.where(cut < _CLOSE, 0.0, np.minimum(cut, 1.0))
