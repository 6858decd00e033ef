"""How an island fares in each of its states."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.islands.places import Place
from gridrel.core.language import tr
from gridrel.core.model.inheritance import column
from gridrel.core.network.network import Network
from gridrel.core.stochastic.injections import Injections
from gridrel.core.stochastic.levels import Levels
from gridrel.core.stochastic.plant_states import PlantStates

SURVIVAL = ("total", "partial", "none")
TOTAL, PARTIAL, LOST = range(3)
# Why load was lost, as the JSON output names it and as people read it.
REASONS = {
    "": "",
    "shortfall": tr("too little generation"),
    "surplus": tr("too much solar or wind"),
    "voltage": tr("voltage out of band"),
    "overload": tr("overload"),
    "no_forming_unit": tr("no grid-forming unit"),
    "underfrequency": tr("underfrequency"),
    "overfrequency": tr("overfrequency"),
    "undervoltage": tr("undervoltage"),
    "overvoltage": tr("overvoltage"),
    "ride_through": tr("inverters did not ride through"),
    "pole_slip": tr("loss of synchronism"),
    "diverged": tr("the simulation diverged"),
    "no_power_flow": tr("no power flow solution"),
    "unseen_fault": tr("no device sees the fault"),
    "later": tr("lost later in the outage"),
}
# Those that tell of the calculation, and not of the island.
UNSOLVED = ("diverged", "no_power_flow")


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

    @cached_property
    def stored_kwh(self) -> Floats:
        """By state and plant: the usable energy of batteries, and NaN for other plants."""
        plants = [self.injections.plants.generators[plant] for plant in self.place.plants]
        full, usable = (column(self.network.project, plants, name) for name in ("unit_kwh", "state_of_charge"))
        return np.where(np.isnan(full) & ~np.isnan(usable), np.inf, full * usable * self.states.units_up)

    def endurance_h(self, shed: Floats) -> Floats:
        """By state, if the batteries together give just what the other plants cannot."""
        others_kw = np.where(np.isnan(self.stored_kwh), self.states.available_kw, 0).sum(axis=1)
        drawn_kw = (self.load_kw * (1 - shed)).sum(axis=1)
        stored_kwh, needed_kw = np.nansum(self.stored_kwh, axis=1), drawn_kw - others_kw
        draws = (needed_kw > 1e-9 * drawn_kw) & ~np.isnan(self.stored_kwh).all(axis=1)
        return np.where(draws, stored_kwh / np.where(draws, needed_kw, 1.0), np.inf)

    @property
    def priority(self) -> Floats:
        return np.array([self.network.loads[load].priority for load in self.loads])


@dataclass(frozen=True)
class Outcomes:
    """By state. `shed` is the share that each of the island's loads loses."""

    shed: Floats
    reason: list[str]
    units_tripped: Ints
    # How long its batteries last, after which all is lost.
    lasts_h: Floats

    @cached_property
    def survival(self) -> Ints:
        return survival_of(self.shed)


@dataclass(frozen=True)
class SteadyOutcomes(Outcomes):
    """With the power flow of each state, NaN where it has none, and the dispatch of each group of levels."""

    buses: Ints
    voltage_pu: Floats
    frequency_hz: Floats
    # By group and plant, in kVA; and what each group's dispatch could not keep.
    set_points: Any
    troubles: list[str]
    # What the plants give for each kW of load that is served.
    gross_per_kw: Floats


def survival_of(shed: Floats) -> Ints:
    return np.where((shed >= 1).all(axis=-1), LOST, np.where(shed.any(axis=-1), PARTIAL, TOTAL))


def shed_percent(shed: Floats, load_kw: Floats) -> Floats:
    total_kw = load_kw.sum(axis=-1)
    share = np.where(
        total_kw > 0, (shed * load_kw).sum(axis=-1) / np.where(total_kw > 0, total_kw, 1), shed.mean(axis=-1)
    )
    return np.round(100 * share, 9)
