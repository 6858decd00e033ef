"""Capacity outage tables, with the frequencies that go with them."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from gridrel.core.arrays import Floats
from gridrel.core.stochastic.plant_states import unit_chances
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR
from gridrel.core.stochastic.rivers import FlowChain

MOST_STATES = 10_000
_MOST_OF_A_PLANT = 500
_NEGLIGIBLE = 1e-30


class CapacityTable(NamedTuple):
    """The states by rising capacity, with equal ones merged."""

    capacity_kw: Floats
    probability: Floats
    # Summed up to a state, this is how often a year the capacity rises out of that state and those below it.
    increment: Floats
    rounded: bool = False


NO_CAPACITY = CapacityTable(np.zeros(1), np.ones(1), np.zeros(1))


def _merged(capacity: Floats, probability: Floats, increment: Floats, rounded: bool, most: int) -> CapacityTable:
    """Too many states are shared between the neighbouring steps of a grid, which keeps the mean."""
    states, label = np.unique(capacity.ravel().round(6), return_inverse=True)
    probability = np.bincount(label, probability.ravel()).astype(float)
    increment = np.bincount(label, increment.ravel()).astype(float)
    kept = (probability > _NEGLIGIBLE) | (abs(increment) > _NEGLIGIBLE)
    states, probability, increment = states[kept], probability[kept], increment[kept]
    if len(states) <= most:
        return CapacityTable(states, probability, increment, rounded)
    place = (states - states[0]) / (states[-1] - states[0]) * (most - 1)
    below = np.minimum(place.astype(np.int64), most - 2)

    def on_grid(values: Floats) -> Floats:
        to_step_below = np.bincount(below, values * (below + 1 - place), most)
        to_step_above = np.bincount(below + 1, values * (place - below), most)
        return (to_step_below + to_step_above).astype(float)

    grid = np.linspace(states[0], states[-1], most)
    return CapacityTable(grid, on_grid(probability), on_grid(increment), rounded=True)


def coarsened(table: CapacityTable, most: int) -> CapacityTable:
    return _merged(*table, most)


def plant_table(units: int, unit_kw: float, failure_rate: float, repair_h: float, chain: FlowChain) -> CapacityTable:
    """Units that fail apart and share one river, sun or wind."""
    chances = unit_chances(units, 1 / (1 + failure_rate * repair_h / HOURS_PER_YEAR))
    up = np.flatnonzero(chances > _NEGLIGIBLE)
    # As many repairs lead into a state from below as failures lead out of it.
    falls = chances * np.arange(units + 1) * failure_rate * (repair_h > 0)
    of_units = np.diff(np.append(falls, 0))[up]
    rises = np.triu(chain.probability[:, None] * chain.rates, 1)
    of_flow = rises.sum(axis=1) - rises.sum(axis=0)
    increment = np.outer(of_units, chain.probability) + np.outer(chances[up], of_flow)
    capacity = np.outer(up * unit_kw, chain.shares).astype(float)
    return _merged(capacity, np.outer(chances[up], chain.probability), increment, False, _MOST_OF_A_PLANT)


def combined(tables: Iterable[CapacityTable]) -> CapacityTable:
    whole = NO_CAPACITY
    for part in tables:
        whole = _merged(
            np.add.outer(whole.capacity_kw, part.capacity_kw),
            np.outer(whole.probability, part.probability),
            np.outer(whole.probability, part.increment) + np.outer(whole.increment, part.probability),
            whole.rounded or part.rounded,
            MOST_STATES,
        )
    return whole


def shortage(table: CapacityTable, load_kw: Floats) -> tuple[Floats, Floats, Floats]:
    """For each load: the chance that capacity is strictly below it, how often that ends, and the mean shortfall."""
    below = np.searchsorted(table.capacity_kw, load_kw - 1e-9 * abs(load_kw))
    chance, frequency, capacity = (
        np.append(0, np.cumsum(values))[below]
        for values in (table.probability, table.increment, table.probability * table.capacity_kw)
    )
    return chance, frequency, load_kw * chance - capacity
