"""The power flow of the normal configuration, at peak load or at a named level. With no source, on droop."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gridrel.core.flow.circuit import BASE_KVA, Circuit, build_circuit
from gridrel.core.flow.solution import BranchFlow, BusFlow, Output, PowerFlow
from gridrel.core.flow.sources import default_fault_levels
from gridrel.core.language import tr
from gridrel.core.memo import by_identity
from gridrel.core.model.dynamic_fields import FORMING_KINDS
from gridrel.core.model.element import Element
from gridrel.core.model.elements import Source
from gridrel.core.model.findings import Finding, Need, refusal, some_of
from gridrel.core.network.network import Network
from gridrel.core.results.indices import with_none
from gridrel.core.review.rough_flows import rough_flows
from gridrel.core.review.wording import named, warning
from gridrel.core.stochastic.injections import rated_kva, rated_kw
from gridrel.core.studies.flow_basis import flow_basis
from gridrel.core.studies.reliability import Inspection, inspect


@by_identity(2)
def _anchored(inspection: Inspection) -> Inspection:
    """With a make-believe source in each island, so that its loads count as supplied. It stands at the slack plant."""
    network = inspection.require(())
    graph, largest = network.graph, {}
    for plant in sorted(network.project.generators.values(), key=lambda item: (item.p_set_kw is None, rated_kw(item))):
        if plant.kind in FORMING_KINDS:
            largest[network.forest.root[graph.bus_index[plant.bus]]] = plant
    if not largest:
        raise refusal(
            "no-source", tr("A power flow needs a source, or a hydro, thermal or battery plant."), tr("Add one.")
        )
    anchors = [Source(id=f"island of {plant.id}"[:200].strip(), bus=plant.bus) for plant in largest.values()]
    return inspect(network.project.with_elements(anchors))


def flow_network(inspection: Inspection) -> Network:
    """The network that its power flow is of, in which islands count as supplied."""
    return inspection.network if inspection.network.graph.sources else _anchored(inspection).network


def power_flow(inspection: Inspection, unfinished: bool = False) -> PowerFlow:
    # Imported here because they load numba and scipy.
    from gridrel.core.studies.droop_flow import solve_islands
    from gridrel.core.studies.schedule import solve_schedule

    islanded, basis = not inspection.network.graph.sources, flow_basis(inspection.network.project)
    inspection = _anchored(inspection) if islanded else inspection
    needs: set[Need] = {"power"} if unfinished else {"power", "supply"}
    network = inspection.require(needs)
    graph, settings = network.graph, network.project.settings
    closed = graph.closed_within(network.forest.supplied[: len(graph.buses)])
    circuit = build_circuit(network, closed)
    common: dict[str, Any] = {"solver": "droop", "frequency_hz": settings.frequency_hz, "basis": basis}
    regulated = any(item.voltage_pu is not None for item in network.project.generators.values())
    sources: dict[str, Output] = {}
    if islanded and not regulated:
        state, generators, common["frequency_hz"] = solve_islands(network, circuit)
    else:
        common["solver"] = "newton" if inspection.has_loops or regulated else "sweep"
        found = solve_schedule(network, circuit, islanded, common["solver"] == "newton")
        state, generators = (found.state, _outputs(found.generators, found.given)) if found else (None, {})
        sources = _outputs(graph.sources, found.supplied) if found else {}
    rough = rough_flows(network.project, tr("This power flow is only a rough one."))
    if state is None:
        message = tr("The power flow did not converge; the network probably cannot carry this load.")
        if common["solver"] == "droop":
            message = tr("The island has no solution on droop; its plants probably cannot carry this load.")
        failure = Finding(
            "warning", "not-converged", message, tr("Check the impedances, voltages and loads, and their units.")
        )
        return PowerFlow(converged=False, losses_kw=None, warnings=(failure, *rough, *circuit.warnings), **common)
    buses, branches = _bus_flows(network, circuit, state.voltage), _branch_flows(network, circuit, *state)
    shunt_losses_kw = float(np.nansum(circuit.bus_shunt.real * abs(state.voltage) ** 2)) * BASE_KVA
    return PowerFlow(
        converged=True,
        losses_kw=sum(branch.losses_kw for branch in branches.values()) + shunt_losses_kw,
        buses=buses,
        branches=branches,
        sources=sources,
        generators=generators,
        warnings=(
            *rough,
            *_limit_warnings(network, buses, branches),
            *_strained_plants(network, generators),
            *default_fault_levels(source for source in graph.sources if not source.stiff),
            *circuit.warnings,
            *_loads_left_out(inspection),
        ),
        **common,
    )


def _strained_plants(network: Network, outputs: Mapping[str, Output]) -> list[Finding]:
    """A plant holds its voltage with whatever reactive power that takes."""
    plants = [item for item in network.project.generators.values() if item.voltage_pu and item.id in outputs]
    kva = {item.id: math.hypot(outputs[item.id].p_kw, outputs[item.id].q_kvar) for item in plants}
    if not (strained := [item for item in plants if 0 < rated_kva(item) < kva[item.id]]):
        return []
    message = tr("These plants hold their voltage only by giving more than their kVA: {ids}.", ids=named(strained))
    remedy = tr("Empty voltage_pu and enter the q_set_kvar that each can give, or correct unit_kva.")
    return [warning("overload", message, remedy, strained, "voltage_pu")]


def _loads_left_out(inspection: Inspection) -> list[Finding]:
    found = [item for item in inspection.findings if item.code == "left-out"]
    loads = inspection.network.loads
    if reactive := [item.id for item in loads if item.peak_kvar and not (item.peak_kw or item.average_kw)]:
        message = tr("Loads with no active power draw no reactive power either: {ids}.", ids=some_of(reactive, 5))
        remedy = tr("Enter each as a capacitor, with a negative rating if it draws.")
        found.append(Finding("warning", "ignored-input", message, remedy, "loads", reactive[0], "peak_kvar"))
    return found


def _bus_flows(network: Network, circuit: Circuit, voltage: Any) -> dict[str, BusFlow]:
    columns = map(
        with_none, (abs(voltage), np.degrees(np.angle(voltage)).round(12), circuit.bus_kv, network.distances_km)
    )
    return {
        id: BusFlow(voltage_pu=size, angle_deg=angle, kv=kv, distance_km=distance)
        for id, size, angle, kv, distance in zip(network.graph.bus_index, *columns, strict=True)
    }


def _branch_flows(network: Network, circuit: Circuit, voltage: Any, entering: Any) -> dict[str, BranchFlow]:
    ends = network.graph.end_bus.reshape(-1, 2)
    first, series_current = ends[:, 0], entering[:, 0]
    series_losses = abs(series_current) ** 2 * circuit.impedance.real * BASE_KVA
    iron_losses = BASE_KVA * np.nan_to_num(circuit.no_load.real * abs(voltage[ends]) ** 2).sum(axis=1)
    lost = series_losses + iron_losses
    # A meter at the from end also sees that end's charging and magnetising current.
    near = np.nan_to_num(voltage[first])
    shunt_current = (1j * circuit.charging + circuit.no_load[:, 0].conj()) * near
    current = series_current + np.where(series_current != 0, shunt_current, 0)
    power, size = near * np.conj(current) * BASE_KVA, abs(current)
    amperes = size * BASE_KVA / circuit.bus_kv[first] / np.where(network.currents.is_dc[first], 1, math.sqrt(3))
    loading = 100 * np.where(network.graph.converts, abs(entering).max(axis=1), size) / circuit.rated_current
    columns = map(with_none, (power.real, power.imag, amperes, loading, lost))
    return {
        id: BranchFlow(p_kw=p, q_kvar=q, current_a=current_a, loading_percent=percent, losses_kw=lost)
        for id, p, q, current_a, percent, lost in zip(network.graph.branch_index, *columns, strict=True)
    }


def _outputs(elements: Sequence[Element], powers: Any) -> dict[str, Output]:
    pairs = zip(elements, (powers * BASE_KVA).tolist(), strict=False)
    return {item.id: Output(p_kw=power.real, q_kvar=power.imag) for item, power in pairs}


def _limit_warnings(network: Network, buses: dict[str, BusFlow], branches: dict[str, BranchFlow]) -> list[Finding]:
    low, high = network.project.settings.min_voltage_pu, network.project.settings.max_voltage_pu
    outside = [id for id, bus in buses.items() if bus.voltage_pu is not None and not low <= bus.voltage_pu <= high]
    overloaded = [id for id, branch in branches.items() if (branch.loading_percent or 0) > 100]
    found = [
        (
            outside,
            "voltage",
            tr("Buses outside {low:g} to {high:g} pu", low=low, high=high),
            tr("Consider taps, capacitors or larger conductors."),
        ),
        (overloaded, "overload", tr("Branches above their rating"), tr("Move load or reinforce them.")),
    ]
    return [Finding("warning", code, f"{what}: {some_of(ids, 6)}.", remedy) for ids, code, what, remedy in found if ids]
