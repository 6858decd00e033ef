"""Generating units and rivers: Markov chains that are moved on only when someone looks."""

import math
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats, Ints, Records
from gridrel.core.jit import inner_kernel, variable
from gridrel.core.methods.sequential.draws import keys_of, mix, uniform
from gridrel.core.stochastic.injections import Plants
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR

# After this many mean stays in its slowest state, a river is taken to have forgotten where it was.
_STAYS_REMEMBERED = 100

PLANT = np.dtype(
    [
        ("key", np.int64),
        ("full_kw", np.float64),
        ("units", np.int64),
        ("unavailability", np.float64),
        ("memory_h", np.float64),  # how soon a unit's state is forgotten
        ("first_flow", np.int64),
        ("river_memory_h", np.float64),
        ("down", np.int64),
        ("flow", np.int64),
        ("running_share", np.float64),
        ("seen_h", np.float64),
    ]
)
FLOW = np.dtype([("share", np.float64), ("stay_h", np.float64), ("up_to", np.float64)])


class Fleet(NamedTuple):
    plants: Records
    flows: Records
    # For each flow, the running sum of the chances of the next one.
    next_flow: Floats


def fleet_of(plants: Plants, order: Ints) -> Fleet:
    records, sizes = np.zeros(len(order), PLANT), [len(chain.shares) for chain in plants.chains]
    records["key"] = keys_of(item.id for item in plants.generators)
    records["full_kw"], records["units"], records["seen_h"] = plants.full_kw, plants.units, -np.inf
    records["unavailability"], records["memory_h"] = 1 - plants.availability, plants.repair_h * plants.availability
    records["first_flow"] = np.cumsum(sizes) - sizes
    flows, next_flow = np.zeros(sum(sizes), FLOW), np.ones((sum(sizes), max(sizes, default=1)))
    for record, chain in zip(records, plants.chains, strict=True):
        own, leaving = slice(record["first_flow"], record["first_flow"] + len(chain.shares)), chain.rates.sum(axis=1)
        flows["share"][own], flows["up_to"][own] = chain.shares, np.cumsum(chain.probability)
        flows["up_to"][own.stop - 1] = 1.0
        if leaving.all():
            flows["stay_h"][own] = HOURS_PER_YEAR / leaving
            next_flow[own, : len(leaving) - 1] = np.cumsum(chain.rates / leaving[:, None], axis=1)[:, :-1]
            record["river_memory_h"] = _STAYS_REMEMBERED * flows["stay_h"][own].max()
    return Fleet(records[order], flows, next_flow)


@inner_kernel
def observe_plants(fleet: Fleet, time_h: float, key: int) -> None:
    for index in range(len(fleet.plants)):
        plant = fleet.plants[index]
        if plant.unavailability > 0:
            remembered = math.exp((plant.seen_h - time_h) / plant.memory_h)
            down = 0
            for unit in range(plant.units):
                chance = plant.unavailability + ((unit < plant.down) - plant.unavailability) * remembered
                down += uniform(mix(key ^ plant.key, unit)) < chance
            plant.down = down
        if plant.river_memory_h > 0:
            _move_river(fleet, plant, time_h - plant.seen_h, mix(key ^ plant.key, variable(-1)))
        plant.seen_h = time_h
        plant.running_share = (1 - plant.down / plant.units) * fleet.flows[plant.first_flow + plant.flow].share


@inner_kernel
def _move_river(fleet: Fleet, plant: Records, span_h: float, key: int) -> None:
    if span_h > plant.river_memory_h:
        plant.flow = 0
        while fleet.flows[plant.first_flow + plant.flow].up_to < uniform(key):
            plant.flow += 1
        return
    while True:
        row = plant.first_flow + plant.flow
        span_h += fleet.flows[row].stay_h * math.log(uniform(key))
        if span_h <= 0:
            return
        luck, key, plant.flow = uniform(mix(key, variable(1))), mix(key, variable(2)), 0
        while fleet.next_flow[row, plant.flow] < luck:
            plant.flow += 1
