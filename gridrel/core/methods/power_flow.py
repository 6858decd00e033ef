"""The power flow of the normal configuration, at peak load or at a named level. With no source, on droop."""

import math
from typing import Any

import numpy as np

from gridrel.core.flow.circuit import BASE_KVA, Circuit, build_circuit
from gridrel.core.flow.solution import BranchFlow, BusFlow, Output, PowerFlow
from gridrel.core.memo import by_identity
from gridrel.core.methods.study import Inspection, inspect
from gridrel.core.model.dynamic_fields import FORMING_KINDS
from gridrel.core.model.elements import Source
from gridrel.core.model.findings import Finding, Need, refusal, some_of
from gridrel.core.network.network import Network
from gridrel.core.results.indices import with_none
from gridrel.core.stochastic.demand import demand_of
from gridrel.core.stochastic.injections import fixed_load_kw, injections_of, rated_kw, typical_output_kw


def bus_powers(network: Network) -> tuple[Any, dict[str, Output]]:
    """What each bus draws in per unit, net of its generators, and what those give."""
    project = network.project
    demand = demand_of(project, network.loads)
    injections, fixed_kw = injections_of(network, demand), fixed_load_kw(project, demand)
    power = np.zeros(len(network.graph.buses), complex)
    np.add.at(
        power, network.load_bus, (demand.peak_kw if fixed_kw is None else fixed_kw) * (1 + 1j * injections.kvar_per_kw)
    )
    plants, outputs = injections.plants, {}
    for generator, bus, kvar in zip(plants.generators, plants.bus, plants.kvar.tolist(), strict=True):
        given = complex(typical_output_kw(project, generator), kvar) if network.forest.supplied[bus] else 0j
        power[bus] -= given
        outputs[generator.id] = Output(p_kw=given.real, q_kvar=given.imag)
    return power / BASE_KVA, outputs


@by_identity(2)
def _anchored(inspection: Inspection) -> Inspection:
    """With a make-believe source at the largest plant of each island, so that its loads count as supplied."""
    network = inspection.require(())
    graph, largest = network.graph, {}
    for plant in sorted(network.project.generators.values(), key=rated_kw):
        if plant.kind in FORMING_KINDS:
            largest[network.forest.root[graph.bus_index[plant.bus]]] = plant
    if not largest:
        raise refusal("no-source", "A power flow needs a source, or a hydro, thermal or battery plant.", "Add one.")
    anchors = [Source(id=f"island of {plant.id}"[:200].strip(), bus=plant.bus) for plant in largest.values()]
    return inspect(network.project.with_elements(anchors))


def flow_network(inspection: Inspection) -> Network:
    """The network that its power flow is of, in which islands count as supplied."""
    return inspection.network if inspection.network.graph.sources else _anchored(inspection).network


def power_flow(inspection: Inspection, unfinished: bool = False) -> PowerFlow:
    # Imported here because they load numba and scipy.
    from gridrel.core.flow.solvers import solve_meshed, solve_radial
    from gridrel.core.methods.droop_flow import solve_islands

    islanded = not inspection.network.graph.sources
    inspection = _anchored(inspection) if islanded else inspection
    needs: set[Need] = {"power"} if unfinished else {"power", "supply"}
    network = inspection.require(needs)
    graph, settings = network.graph, network.project.settings
    closed = graph.closed_within(network.forest.supplied[: len(graph.buses)])
    circuit = build_circuit(network, closed)
    common: dict[str, Any] = {"solver": "droop", "frequency_hz": settings.frequency_hz}
    if islanded:
        state, generators, common["frequency_hz"] = solve_islands(network, circuit)
    else:
        power, generators = bus_powers(network)
        common["solver"] = "newton" if inspection.has_loops else "sweep"
        state = (solve_meshed if common["solver"] == "newton" else solve_radial)(network, circuit, power)
    if state is None:
        message = "The power flow did not converge; the network probably cannot carry this load."
        if islanded:
            message = "The island has no solution on droop; its plants probably cannot carry this load."
        failure = Finding(
            "warning", "not-converged", message, "Check the impedances, voltages and loads, and their units."
        )
        return PowerFlow(converged=False, losses_kw=None, warnings=(failure, *circuit.warnings), **common)
    buses, branches = _bus_flows(network, circuit, state.voltage), _branch_flows(network, circuit, *state)
    return PowerFlow(
        converged=True,
        losses_kw=sum(branch.losses_kw for branch in branches.values()) + 0.0,
        buses=buses,
        branches=branches,
        sources={} if islanded else _source_outputs(network, circuit, power, *state),
        generators=generators,
        warnings=(*_limit_warnings(network, buses, branches), *circuit.warnings),
        **common,
    )


def _bus_flows(network: Network, circuit: Circuit, voltage: Any) -> dict[str, BusFlow]:
    columns = map(with_none, (abs(voltage), np.degrees(np.angle(voltage)), circuit.bus_kv, network.distances_km))
    return {
        id: BusFlow(voltage_pu=size, angle_deg=angle, kv=kv, distance_km=distance)
        for id, size, angle, kv, distance in zip(network.graph.bus_index, *columns, strict=True)
    }


def _branch_flows(network: Network, circuit: Circuit, voltage: Any, entering: Any) -> dict[str, BranchFlow]:
    first, current = network.graph.end_bus[::2], entering[:, 0]
    power, size = np.nan_to_num(voltage[first]) * np.conj(current) * BASE_KVA, abs(current)
    amperes = size * BASE_KVA / circuit.bus_kv[first] / np.where(network.currents.is_dc[first], 1, math.sqrt(3))
    loading = 100 * np.where(network.graph.converts, abs(entering).max(axis=1), size) / circuit.rated_current
    columns = map(with_none, (power.real, power.imag, amperes, loading, size**2 * circuit.impedance.real * BASE_KVA))
    return {
        id: BranchFlow(p_kw=p, q_kvar=q, current_a=current_a, loading_percent=percent, losses_kw=lost)
        for id, p, q, current_a, percent, lost in zip(network.graph.branch_index, *columns, strict=True)
    }


def _source_outputs(network: Network, circuit: Circuit, power: Any, voltage: Any, entering: Any) -> dict[str, Output]:
    graph = network.graph
    leaving = 1j * circuit.bus_susceptance * voltage
    np.add.at(leaving, graph.end_bus, entering.ravel())
    buses = [graph.bus_index[source.bus] for source in graph.sources]
    given = ((voltage * np.conj(leaving) + power) * BASE_KVA)[buses] / np.bincount(buses)[buses]
    return {
        item.id: Output(p_kw=part.real, q_kvar=part.imag)
        for item, part in zip(graph.sources, given.tolist(), strict=True)
    }


def _limit_warnings(network: Network, buses: dict[str, BusFlow], branches: dict[str, BranchFlow]) -> list[Finding]:
    low, high = network.project.settings.min_voltage_pu, network.project.settings.max_voltage_pu
    outside = [id for id, bus in buses.items() if bus.voltage_pu is not None and not low <= bus.voltage_pu <= high]
    overloaded = [id for id, branch in branches.items() if (branch.loading_percent or 0) > 100]
    found = [
        (
            outside,
            "voltage",
            f"Buses outside {low:g} to {high:g} pu",
            "Consider taps, capacitors or larger conductors.",
        ),
        (overloaded, "overload", "Branches above their rating", "Move load or reinforce them."),
    ]
    return [Finding("warning", code, f"{what}: {some_of(ids, 6)}.", remedy) for ids, code, what, remedy in found if ids]
