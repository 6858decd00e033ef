"""What loads draw and generators give, hour by hour."""

import math
from dataclasses import dataclass

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.language import tr
from gridrel.core.model.elements import Generator
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.inheritance import column
from gridrel.core.model.project import Project, natural_order
from gridrel.core.model.study_data import LoadLevel
from gridrel.core.model.validation import error_on
from gridrel.core.network.network import Network
from gridrel.core.stochastic.demand import Demand
from gridrel.core.stochastic.profiles import HOURS_PER_YEAR, calendar_years, mean_of, profile_of, years_of
from gridrel.core.stochastic.rivers import FlowChain, chain_of, has_chain

FLAT = 0
_USUAL_KVA_PER_KW = 1.2


@dataclass(frozen=True)
class Plants:
    generators: list[Generator]
    bus: Ints
    units: Ints
    # With every unit running and the profile at 1.
    full_kw: Floats
    kvar: Floats
    profile: Ints
    failure_rate: Floats
    repair_h: Floats
    chains: list[FlowChain]
    # The most that it can give in an island, whatever its set point.
    rated_kw: Floats

    @property
    def mean_kw(self) -> Floats:
        """With failures and the river taken at their means, and the profile at 1."""
        return self.full_kw * self.availability * np.array([chain.mean for chain in self.chains])

    @property
    def availability(self) -> Floats:
        return 1 / (1 + self.failure_rate * self.repair_h / HOURS_PER_YEAR)


@dataclass(frozen=True)
class Injections:
    """An element's power is its base value times its profile's share. Profile FLAT is always 1."""

    # For each profile, a row of 8760 shares for each weather year.
    shapes: list[Floats]
    load_profile: Ints
    load_kw: Floats
    kvar_per_kw: Floats
    plants: Plants

    @property
    def mean_shares(self) -> Floats:
        return np.array([shape.mean() for shape in self.shapes])


def full_output_kw(generator: Generator) -> float:
    """Its set point, else its rating. A battery with no set point is idle."""
    if generator.p_set_kw is not None or generator.kind == "battery":
        return generator.p_set_kw or 0.0
    return math.nan if generator.unit_kw is None else generator.units * generator.unit_kw


def rated_kw(generator: Generator) -> float:
    return abs(generator.p_set_kw or 0.0) if generator.unit_kw is None else generator.units * generator.unit_kw


def rated_kva(generator: Generator) -> float:
    return generator.units * generator.unit_kva if generator.unit_kva else _USUAL_KVA_PER_KW * rated_kw(generator)


def level_kw(level: LoadLevel, demand: Demand) -> Floats:
    return demand.average_kw if level.share_of_peak is None else demand.peak_kw * level.share_of_peak


def fixed_load_kw(project: Project, demand: Demand) -> Floats | None:
    """The loads at the level that the settings name, if they name one."""
    if (name := project.settings.load_level) is None:
        return None
    if name not in project.load_levels:
        remedy = (
            tr("Use one of: {load_levels}.", load_levels=", ".join(project.load_levels))
            if project.load_levels
            else tr("Add it to load_levels.")
        )
        raise refusal("unknown-level", tr("There is no load level {name!r}.", name=name), remedy)
    return level_kw(project.load_levels[name], demand)


def usual_load_kw(project: Project, demand: Demand) -> Floats:
    fixed_kw = fixed_load_kw(project, demand)
    return demand.average_kw if fixed_kw is None else fixed_kw


def injections_of(network: Network, demand: Demand, with_plants: bool = True) -> Injections:
    project, index = network.project, network.graph.bus_index
    generators = [item for item in project.generators.values() if with_plants and item.bus in index]
    if unrated := [item for item in generators if math.isnan(full_output_kw(item))]:
        raise InputError(
            error_on(item, "unit_kw", "missing-value", tr("has no power"), tr("Enter unit_kw.")) for item in unrated
        )
    fixed_kw = fixed_load_kw(project, demand)
    load_names = [None if fixed_kw is not None else profile_of(project, load) for load in network.loads]
    plant_names = [None if has_chain(item) else profile_of(project, item) for item in generators]
    names = [None, *sorted(filter(None, {*load_names, *plant_names}), key=natural_order)]
    shapes = [
        np.ones((1, HOURS_PER_YEAR)) if name is None else calendar_years(years_of(project, name)) for name in names
    ]
    number = {name: row for row, name in enumerate(names)}
    load_profile = np.array([number[name] for name in load_names], dtype=np.int64)
    means = np.array([shape.mean() or 1.0 for shape in shapes])
    is_ac, plant_bus = ~network.currents.is_dc, np.array([index[item.bus] for item in generators], dtype=np.int64)
    kvar = np.nan_to_num(column(project, network.loads, "peak_kvar")) * is_ac[network.load_bus]
    plants = Plants(
        generators=generators,
        bus=plant_bus,
        units=np.array([item.units for item in generators], dtype=np.int64),
        full_kw=np.array([full_output_kw(item) for item in generators], dtype=float),
        kvar=np.nan_to_num(column(project, generators, "q_set_kvar")) * is_ac[plant_bus],
        profile=np.array([number[name] for name in plant_names], dtype=np.int64),
        failure_rate=column(project, generators, "failure_rate"),
        repair_h=np.nan_to_num(column(project, generators, "repair_h")),
        chains=[chain_of(project, item) for item in generators],
        rated_kw=np.array([rated_kw(item) for item in generators], dtype=float),
    )
    # Scaled so that each load's mean over the year is its average power.
    load_kw = demand.average_kw / means[load_profile] if fixed_kw is None else fixed_kw
    return Injections(
        shapes, load_profile, load_kw, kvar / np.where(demand.peak_kw > 0, demand.peak_kw, np.inf), plants
    )


def typical_output_kw(project: Project, generator: Generator) -> float:
    """What a plant gives in a plain power flow: its set point, else its rating times its mean share."""
    if generator.p_set_kw is not None:
        return generator.p_set_kw
    if has_chain(generator):
        return full_output_kw(generator) * chain_of(project, generator).mean
    return full_output_kw(generator) * mean_of(project, profile_of(project, generator))
