"""How an island fares in each of its states."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.islands.places import Place
from gridrel.core.network.network import Network
from gridrel.core.stochastic.injections import Injections
from gridrel.core.stochastic.levels import Levels
from gridrel.core.stochastic.plant_states import PlantStates

SURVIVAL = ("total", "partial", "none")
TOTAL, PARTIAL, LOST = range(3)
# Why load was lost, as the JSON output names it and as people read it.
REASONS = {
    "": "",
    "shortfall": "too little generation",
    "no_forming_unit": "no unit to hold voltage and frequency",
    "underfrequency": "underfrequency",
    "overfrequency": "overfrequency",
    "undervoltage": "undervoltage",
    "overvoltage": "overvoltage",
    "ride_through": "inverters did not ride through",
    "pole_slip": "loss of synchronism",
    "diverged": "the simulation diverged",
    "no_power_flow": "no power flow solution",
}


@dataclass(frozen=True)
class Island:
    """A place with the states that it can be in."""

    network: Network
    injections: Injections
    levels: Levels
    place: Place
    states: PlantStates

    @property
    def loads(self) -> Ints:
        return self.network.load_order[self.place.loads]

    @cached_property
    def load_kw(self) -> Floats:
        """By state and load."""
        return np.array([level.load_kw[self.loads] for level in self.levels.each])[self.states.level]

    @cached_property
    def probability(self) -> Floats:
        return self.levels.probability[self.states.level] * self.states.chance

    @property
    def priority(self) -> Floats:
        return np.array([self.network.loads[load].priority for load in self.loads])


@dataclass(frozen=True)
class Outcomes:
    """By state. `shed` is the share that each of the island's loads loses."""

    shed: Floats
    reason: list[str]
    units_tripped: Ints

    @cached_property
    def survival(self) -> Ints:
        return np.where((self.shed >= 1).all(axis=1), LOST, np.where(self.shed.any(axis=1), PARTIAL, TOTAL))


def shed_percent(shed: Floats, load_kw: Floats) -> Floats:
    total_kw = load_kw.sum(axis=-1)
    share = np.where(
        total_kw > 0, (shed * load_kw).sum(axis=-1) / np.where(total_kw > 0, total_kw, 1), shed.mean(axis=-1)
    )
    return np.round(100 * share, 9)
