"""What a study says beside its result about devices' curves: the check's findings, and what goes by position."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from gridrel.core.arrays import NONE, Bools
from gridrel.core.editing.feeders import background_keys
from gridrel.core.flow.short_circuit.currents import LINE_TO_GROUND, Points
from gridrel.core.language import tr
from gridrel.core.memo import by_element, listed
from gridrel.core.model.element import Element
from gridrel.core.model.elements import PROTECTIVE_KINDS, Device
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.network.network import Network
from gridrel.core.protection.device_curves import DeviceCurves, curve_findings
from gridrel.core.protection.tripping import Tripping, tripping_of
from gridrel.core.review.inputs import BY_METHOD, TRIPPING
from gridrel.core.review.wording import named, titled, warning
from gridrel.core.studies.coordination.check import check_coordination
from gridrel.core.studies.coordination.series import Series


def has_settings(device: Device) -> bool:
    """Whether anything says when it acts, be it only the name of a link that has no curve."""
    if device.kind == "fuse":
        return bool(device.fuse_link)
    elements = device.curve, device.ground_curve, device.instantaneous_a, device.ground_instantaneous_a
    return device.kind in PROTECTIVE_KINDS and any(elements)


@by_element
def _have_settings(devices: Sequence[Device]) -> Bools:
    return np.fromiter(map(has_settings, devices), bool, len(devices))


def has_curves(network: Network) -> bool:
    project = network.project
    if not _have_settings(listed(project.devices)).any():
        return False
    return bool(DeviceCurves(project, network.graph.devices).has_curve.any())


def unchecked(error: InputError) -> Finding:
    """A gap in the data need not stop a study that does without curves."""
    first = error.findings[0]
    message = tr("The coordination of devices cannot be checked. {reason}", reason=first.message)
    related = tuple(dict.fromkeys((item.table, item.id) for item in error.findings if item.table and item.id))
    return replace(first, severity="warning", code="ignored-input", message=message, related=related)


def protection_findings(network: Network, method: str) -> list[Finding]:
    """For a study of reliability by this method."""
    by_curves = network.project.settings.tripping == "curves" and TRIPPING in BY_METHOD[method]
    is_checked = has_curves(network)
    if not network.graph.sources or not (by_curves or is_checked):
        return []
    try:
        tripping = tripping_of(network)
        found: list[Finding] = list(check_coordination(network).findings) if is_checked else []
    except InputError as error:
        return [unchecked(error)]
    if by_curves:
        found += _by_position(tripping, Series(network))
    if not is_checked:
        # No current is used, so what it assumes does not matter. A link with no curve does.
        return [*found, *curve_findings(network.project, network.graph.devices)]
    if by_curves:
        found += [item for item in check_coordination(network).advice if item.problems[0].kind == "transfer"]
        found += _plants_always_running(network)
    return [*found, *tripping.warnings] if found or by_curves else found


def _plants_always_running(network: Network) -> Iterator[Finding]:
    """Only where some device acts otherwise because plants run."""
    plants = [item for item in network.project.generators.values() if item.kind in ("solar", "wind")]
    if plants and any(
        item.plants == "with" and (item.saifi or item.maifi) for item in check_coordination(network).problems
    ):
        message = tr(
            "Sun and wind are taken to feed every fault, all year, which overstates what they do to the "
            "protection: {ids}.",
            ids=named(plants),
        )
        yield warning("ignored-input", message, tr("Compare with an alternative that leaves them out."), plants)


def without_curves(series: Series, curves: DeviceCurves) -> list[Device]:
    """The closed devices that break fault current, and have no settings for it."""
    devices, background = series.network.graph.devices, background_keys(series.network)
    is_dc = series.network.currents.is_dc[series.network.graph.end_bus[series.network.graph.device_end]]
    guards = (devices[number] for number in np.unique(series.duties.device) if not (curves.has_curve | is_dc)[number])
    settable = (item for item in guards if item.table == "devices" and item.kind in PROTECTIVE_KINDS)
    return [item for item in settable if not has_settings(item) and item.key not in background]


def _by_position(tripping: Tripping, series: Series) -> Iterator[Finding]:
    network, curves, pairs = tripping.network, tripping.curves, series.pairs
    if unset := without_curves(series, curves):
        message = tr("These devices have no curves, so they act by position: {ids}.", ids=named(unset))
        remedy = tr("Enter their links and settings, or let GridRel suggest them.")
        yield warning("assumed-data", message, remedy, unset, "fuse_link" if unset[0].kind == "fuse" else "curve")
    if not curves.has_curve.any():
        return
    lacking = np.unique(pairs.upper[pairs.saves & curves.has_curve[pairs.upper] & ~curves.has_fast_curve[pairs.upper]])
    if savers := [network.graph.devices[number] for number in lacking]:
        message = tr(
            "These have no fast curve, so they save every fuse, whatever the current: {ids}.", ids=named(savers)
        )
        yield warning("assumed-data", message, tr("Enter their fast curves."), savers, "fast_curve")
    yield from _faults_without_current(tripping, series)
    causes: list[Element] = [item for item in network.project.common_causes.values() if item.failure_rate]
    if causes:
        message = tr("Faults with a common cause are cleared by position, not by curves: {ids}.", ids=named(causes))
        yield warning("ignored-input", message, tr("Check that the devices of their lines are coordinated."), causes)
    if (network.sections.tree.sections["block"] != NONE).any():
        message = tr("Where outages overlap on a closed loop, the second fault is cleared by position, not by curves.")
        yield warning("ignored-input", message, tr("Check the coordination with each branch of the loop open."))


def _faults_without_current(tripping: Tripping, series: Series) -> Iterator[Finding]:
    """Only where a device with a curve guards the fault, since elsewhere position decides anyway."""
    network, components = tripping.network, tripping.network.components
    cases, component, _ = tripping.cases_of(np.flatnonzero(components.failure_rate + components.temporary_rate > 0))
    timed_zones = series.duties.zone[tripping.curves.has_curve[series.duties.device]]
    current_a = tripping.circuits.faults(Points.at_nodes(cases.node), cases.kind).current_a
    is_timed = np.isin(series.zones_of(cases), timed_zones)

    def elements(chosen: Bools) -> list[Element]:
        return [network.components.elements[number] for number in np.unique(component[chosen & is_timed])]

    if floating := elements((current_a == 0) & (cases.kind == LINE_TO_GROUND)):
        message = tr("Ground faults here have no path to ground, so they go by position: {ids}.", ids=titled(floating))
        remedy = tr("Check the vector groups. If the network is ungrounded, make sure that such faults do trip.")
        yield warning("assumed-data", message, remedy, floating)
    if unfed := elements(np.isnan(current_a)):
        message = tr(
            "Faults beyond a converter, or at an unknown voltage, have no current and go by position: {ids}.",
            ids=titled(unfed),
        )
        yield warning("assumed-data", message, tr("Enter any missing voltage, and check the others by hand."), unfed)
