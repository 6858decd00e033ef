"""The power flow in which plants keep a schedule, and sources or the remaining plants make up the balance."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gridrel.core.arrays import Bools, Floats, Ints
from gridrel.core.flow.circuit import BASE_KVA, Circuit
from gridrel.core.flow.solvers import State, bus_injections, solve_meshed, solve_radial
from gridrel.core.model.dynamic_fields import FORMING_KINDS
from gridrel.core.model.elements import Generator
from gridrel.core.network.network import Network
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import fixed_load_kw, injections_of, rated_kw, typical_output_kw


@dataclass(frozen=True)
class Scheduled:
    """Complex powers in per unit: by load, by generator, and by source (none for an isolated network)."""

    state: State
    generators: list[Generator]
    plant_bus: Ints
    drawn: Any
    given: Any
    supplied: Any


def _shares(weight: Floats, group: Ints) -> Floats:
    totals = np.bincount(group, weight)[group]
    return weight / np.where(totals > 0, totals, np.inf)


def _free_plants(generators: list[Generator], bus: Ints, slack: Ints) -> Bools:
    """Those that share an isolated network's balance: all with no set point, or failing that those at the slack."""
    forms = np.array([item.kind in FORMING_KINDS for item in generators], bool)
    unset = forms & np.array([item.p_set_kw is None for item in generators], bool)
    return unset | (forms & np.isin(bus, np.setdiff1d(slack, bus[unset])))


def solve_schedule(network: Network, circuit: Circuit, isolated: bool, meshed: bool) -> Scheduled | None:
    """At peak load, or at the level that the settings name. In an isolated network each source marks a slack bus."""
    project, graph, count = network.project, network.graph, len(network.graph.buses)
    demand = demand_of(project, network.loads)
    injections, fixed_kw = injections_of(network, demand), fixed_load_kw(project, demand)
    drawn = (demand.peak_kw if fixed_kw is None else fixed_kw) * (1 + 1j * injections.kvar_per_kw) / BASE_KVA
    generators, bus = injections.plants.generators, injections.plants.bus
    live = network.forest.supplied[bus]
    # Plants with no rating still share equally.
    rating = np.array([rated_kw(item) + 1e-9 for item in generators])
    scheduled_kw = np.array([typical_output_kw(project, item) for item in generators])
    given = (scheduled_kw + 1j * injections.plants.kvar) * live / BASE_KVA
    slack = np.array([graph.bus_index[source.bus] for source in graph.sources], np.int64)

    def net_load() -> Any:
        power = np.zeros(count, complex)
        np.add.at(power, np.concatenate([network.load_bus, bus]), np.concatenate([drawn, -given]))
        return power

    free = _free_plants(generators, bus, slack) & live & isolated
    if isolated:
        given[free] = 0
        root = network.forest.root[:count]
        given += np.bincount(root, net_load().real)[root[bus]] * _shares(rating * free, root[bus])
    wanted = np.array([item.voltage_pu for item in generators], float)
    regulated = np.full(count, np.nan)
    holds = ~np.isnan(wanted) & live & ~network.currents.is_dc[bus]
    regulated[bus[holds]] = wanted[holds]
    if isolated:
        is_regulated_slack = ~np.isnan(circuit.bus_set_point) & ~np.isnan(regulated)
        circuit = replace(circuit, bus_set_point=np.where(is_regulated_slack, regulated, circuit.bus_set_point))
    # A source that sags leaves its bus for a plant to hold.
    held = slack[~circuit.infeed.sags[slack]]
    regulated[held] = np.nan
    size = np.ones(count)
    # The transformers' no-load draw follows the voltage, and is small enough for a second pass to settle it.
    passes = 2 if circuit.no_load.any() else 1
    for _ in range(passes):
        power = net_load() + circuit.bus_no_load * size**2
        state = solve_meshed(network, circuit, power, regulated) if meshed else solve_radial(network, circuit, power)
        if state is None:
            return None
        size = np.nan_to_num(abs(state.voltage))
    assert state is not None
    voltage = np.nan_to_num(state.voltage)
    fed = voltage * np.conj(circuit.infeed.current - circuit.infeed.admittance * voltage)
    # What each bus still lacks comes from its stiff source, or else from the plants that balance or regulate there.
    rest = np.nan_to_num(bus_injections(network, circuit, state) + power) - fed
    balancing = free & np.isin(bus, slack)
    regulating = balancing | (holds & (isolated | ~np.isin(bus, held)))
    given += rest.real[bus] * _shares(rating * balancing, bus) + 1j * rest.imag[bus] * _shares(rating * regulating, bus)
    by_bus = np.where(circuit.infeed.sags, fed, rest)
    supplied = np.zeros(0, complex) if isolated else by_bus[slack] / np.bincount(slack)[slack]
    return Scheduled(state, generators, bus, drawn, given, supplied)
