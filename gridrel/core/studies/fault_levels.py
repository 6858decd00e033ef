"""The fault study: the currents at every bus and through the devices, and their coordination."""

import math
from functools import cached_property

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.flow.short_circuit.currents import FAULT_KINDS, Points, short_circuits
from gridrel.core.language import tr
from gridrel.core.model.elements import PROTECTIVE_KINDS
from gridrel.core.model.findings import Finding, InputError, refusal
from gridrel.core.model.project import natural_order
from gridrel.core.network.network import Network
from gridrel.core.network.topology import path_between
from gridrel.core.protection.device_curves import DeviceCurves, curve_findings
from gridrel.core.protection.tripping import tripping_of
from gridrel.core.results.coordination import Coordination
from gridrel.core.results.fault_levels import DeviceLevels, DeviceResponse, FaultAt, FaultLevels, FaultResponse
from gridrel.core.review.suggested import suggested_settings
from gridrel.core.review.wording import named, warning
from gridrel.core.studies.coordination.check import check_coordination
from gridrel.core.studies.coordination.findings import has_curves, unchecked, without_curves
from gridrel.core.studies.coordination.loading import loading_of
from gridrel.core.studies.coordination.places import places_of, points_of
from gridrel.core.studies.coordination.series import Series
from gridrel.core.studies.reliability import Inspection

# What flows through an end that carries nothing, by rounding and through the insulation of ungrounded parts.
_NO_CURRENT_A = 0.05


def fault_levels(inspection: Inspection) -> FaultLevels:
    """With the plants running. Raises with every gap in the electrical data."""
    network = inspection.require(())
    circuits, buses = short_circuits(network), Points.at_nodes(np.arange(len(network.graph.buses)))
    bus_ka = np.array([circuits.faults(buses, kind).current_a for kind in range(len(FAULT_KINDS))]) / 1000
    if np.isnan(bus_ka).all():
        remedy = tr("Add a source or a machine, and give it a voltage.")
        raise refusal("no-supply", tr("Nothing feeds a fault on any bus."), remedy)
    return FaultLevels(network, circuits.data.bus_kv, bus_ka, _Details(network, inspection.alternative))


def _finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def _direction(current_a: float, into_branch: bool) -> str | None:
    if not current_a:
        return None
    return "into_branch" if into_branch else "into_bus"


def _extremes(count: int, devices: Ints, current_a: Floats) -> tuple[Floats, Floats]:
    """By device; infinite where none flows."""
    least, greatest, flows = np.full(count, np.inf), np.full(count, -np.inf), current_a > _NO_CURRENT_A
    np.minimum.at(least, devices[flows], current_a[flows])
    np.maximum.at(greatest, devices[flows], current_a[flows])
    return least, greatest


class _Details:
    def __init__(self, network: Network, alternative: str) -> None:
        self._network, self._alternative = network, alternative

    @cached_property
    def _series(self) -> Series:
        return Series(self._network)

    def devices(self) -> dict[str, DeviceLevels]:
        network, series, devices = self._network, self._series, self._network.graph.devices
        points, _ = points_of(network, places_of(network), 2)
        plant_states = (True, False) if network.project.generators else (True,)
        seen = [series.sightings(short_circuits(network, with_plants), points) for with_plants in plant_states]
        device = series.duties.device[np.concatenate([item.duty for item in seen])]
        phase_a = _extremes(len(devices), device, np.concatenate([item.own.phase_a for item in seen]))
        residual_a = _extremes(len(devices), device, np.concatenate([item.own.residual_a for item in seen]))
        load_a = loading_of(series).load_a
        guards = [number for number in np.unique(series.duties.device) if devices[number].table == "devices"]
        return {
            devices[number].id: DeviceLevels(
                kind=devices[number].kind,
                load_a=float(load_a[number]),
                least_phase_a=_finite(phase_a[0][number]),
                greatest_phase_a=_finite(phase_a[1][number]),
                least_residual_a=_finite(residual_a[0][number]),
                greatest_residual_a=_finite(residual_a[1][number]),
            )
            for number in sorted(guards, key=lambda number: natural_order(devices[number].id))
        }

    def coordination(self) -> Coordination | None:
        try:
            return check_coordination(self._network) if has_curves(self._network) else None
        except InputError:
            return None

    def warnings(self) -> tuple[Finding, ...]:
        return *self._of_protection(), *suggested_settings(self._network.project, self._alternative)

    def _of_protection(self) -> tuple[Finding, ...]:
        network = self._network
        try:
            tripping = tripping_of(network)
        except InputError as error:
            return unchecked(error), *short_circuits(network).data.warnings
        if not has_curves(network):
            return tripping.warnings
        coordination = check_coordination(network)
        found: list[Finding] = [*coordination.findings, *coordination.advice]
        if unset := without_curves(self._series, tripping.curves):
            message = tr("These devices have no curves, so their coordination is not checked: {ids}.", ids=named(unset))
            remedy = tr("Enter their links and settings, or let GridRel suggest them.")
            found.append(warning("assumed-data", message, remedy, unset))
        return *found, *tripping.warnings

    def _node_named(self, id: str, share: float | None) -> int:
        """A bus may share its id with a line, which a share then picks."""
        graph = self._network.graph
        if share is None and id in graph.bus_index:
            return graph.bus_index[id]
        if share is not None and not (id in self._network.project.lines and 0 <= share <= 1):
            message = tr("There is no point {share:g} of the way along a line {id}.", share=float(share), id=id)
            raise refusal("bad-value", message, tr("Name a line, and give a share from 0 to 1."))
        if id not in graph.branch_index:
            raise refusal("unknown-id", tr("There is no bus, line or transformer {id}.", id=id), tr("Check its id."))
        return len(graph.buses) + graph.branch_index[id]

    def at(self, id: str, share: float | None, with_plants: bool) -> FaultAt:
        network, graph = self._network, self._network.graph
        if errors := [item for item in curve_findings(network.project, graph.devices) if item.severity == "error"]:
            raise InputError(errors)
        node, curves = self._node_named(id, share), DeviceCurves(network.project, graph.devices)
        table, share = graph.key_of(node).table, 0.5 if share is None else share
        point, devices = Points.at_nodes(np.array([node]), share), self._nearest_first(node)
        responses = {}
        for kind, name in enumerate(FAULT_KINDS):
            fault = short_circuits(network, with_plants).faults(point, kind)
            flow = fault.through(0 * devices, graph.device_end[devices])
            slow, fast = (curves.times(devices, flow, is_fast) for is_fast in (False, True))
            stopping_s = curves.stopping_s(devices, slow.clearing_s)
            residual_a = np.where(flow.residual_a > _NO_CURRENT_A, flow.residual_a, 0.0)
            carrying = np.flatnonzero(flow.phase_a > _NO_CURRENT_A) if fault.current_a[0] > 0 else ()
            seen = {
                graph.devices[devices[row]].id: DeviceResponse(
                    phase_a=float(flow.phase_a[row]),
                    residual_a=float(residual_a[row]),
                    direction=_direction(flow.phase_a[row], flow.phase_into_branch[row]),
                    residual_direction=_direction(residual_a[row], flow.residual_into_branch[row]),
                    acting_s=_finite(slow.acting_s[row]),
                    clearing_s=_finite(stopping_s[row]),
                    fast_s=_finite(fast.acting_s[row]) if curves.has_fast_curve[devices[row]] else None,
                    has_curve=bool(curves.has_curve[devices[row]]),
                )
                for row in carrying
            }
            responses[name] = FaultResponse(current_a=_finite(fault.current_a[0]), devices=seen)
        return FaultAt(table=table, id=id, share=share if table == "lines" else None, faults=responses)

    def _nearest_first(self, node: int) -> Ints:
        """The closed devices that can trip: those on the way to the source, and then the others of its network."""
        graph, forest = self._network.graph, self._network.forest
        trips = np.array([item.table == "devices" and item.kind in PROTECTIVE_KINDS for item in graph.devices], bool)
        is_joined = forest.root[graph.end_bus[graph.device_end]] == forest.root[node]
        devices = np.flatnonzero(trips & is_joined & ~graph.end_open[graph.device_end])
        way_up = forest.parent_end[path_between(forest, node, int(forest.root[node]))].tolist()
        steps = dict(zip(way_up, range(len(way_up)), strict=True))
        return devices[np.argsort([steps.get(end, len(way_up)) for end in graph.device_end[devices]], kind="stable")]
