"""The power flow of a network that has no source."""

from typing import Any

import numpy as np

from gridrel.core.flow.circuit import BASE_KVA, Circuit
from gridrel.core.flow.dispatch import Dispatcher
from gridrel.core.flow.droop import droop_plants, forming_weight, load_shares, solve_droop
from gridrel.core.flow.mesh import mesh_of
from gridrel.core.flow.newton import Newton
from gridrel.core.flow.solution import Output
from gridrel.core.flow.solvers import State, state_of
from gridrel.core.network.network import Network
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import fixed_load_kw, injections_of


def solve_islands(network: Network, circuit: Circuit) -> tuple[State | None, dict[str, Output], float | None]:
    """The state, the plants' outputs, and the frequency of the island with most load.

    If no plant of an island has a set point, the optimal power flow chooses them.
    """
    project, graph, count = network.project, network.graph, len(network.graph.buses)
    demand = demand_of(project, network.loads)
    injections, fixed_kw = injections_of(network, demand), fixed_load_kw(project, demand)
    source, load = injections.plants, circuit.bus_no_load * BASE_KVA
    np.add.at(
        load, network.load_bus, (demand.peak_kw if fixed_kw is None else fixed_kw) * (1 + 1j * injections.kvar_per_kw)
    )
    share = injections.mean_shares[source.profile] * [chain.mean for chain in source.chains]
    whole = State(np.full(count, np.nan, complex), np.zeros((len(graph.branches), 2), complex))
    given, root, frequencies = np.zeros(len(source.bus), complex), network.forest.root[:count], []
    for anchor in graph.sources:
        inside = root == root[graph.bus_index[anchor.bus]]
        members = np.flatnonzero(inside[source.bus])
        generators = [source.generators[member] for member in members]
        mesh = mesh_of(network, circuit, inside, forming_weight(generators, source.bus[members], count))
        plants, own_load = droop_plants(project, generators, source.bus[members], mesh), load[mesh.buses] / BASE_KVA
        available, reactive = (source.rated_kw * share)[members] / BASE_KVA, source.kvar[members] / BASE_KVA
        typed: Any = np.array([item.p_set_kw for item in generators], float) / BASE_KVA
        if np.isnan(typed[plants.forms]).all():
            set_point = Dispatcher(mesh, plants, project.settings).dispatch(own_load, reactive, available).set_point
        else:
            available = np.where(plants.forms, available, np.fmax(typed, available))
            set_point = np.where(np.isnan(typed), available * ~plants.forms, typed) + 1j * reactive
        newton, running = Newton(mesh, load_shares(project.settings)), np.ones((1, len(members)))
        point, output = solve_droop(newton, mesh, plants, own_load[None], set_point[None], running, available[None])
        if (state := state_of(network, mesh, point)) is None:
            return None, {}, None
        whole.voltage[inside], given[members] = state.voltage[inside], output[0] * BASE_KVA
        whole.entering[:] += state.entering
        hertz = None if mesh.is_dc[mesh.reference] else float(point.frequency[0]) * project.settings.frequency_hz
        frequencies.append((own_load.real.sum(), hertz))
    outputs = {
        item.id: Output(p_kw=power.real, q_kvar=power.imag)
        for item, power in zip(source.generators, given.tolist(), strict=True)
    }
    return whole, outputs, max(frequencies, key=lambda pair: pair[0])[1]
