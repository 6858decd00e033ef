"""Findings in the dynamic data."""

from collections.abc import Iterable, Iterator
from itertools import compress

from gridrel.core.dynamics.units import is_classical
from gridrel.core.language import tr
from gridrel.core.model.dynamic_fields import MACHINE_KINDS
from gridrel.core.model.elements import Generator
from gridrel.core.model.findings import Finding, some_of
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project
from gridrel.core.model.validation import error_on
from gridrel.core.network.network import Network, compile_network

_ORDERED = (
    ("xd_transient_pu", "xd_pu"),
    ("xd_subtransient_pu", "xd_transient_pu"),
    ("xq_subtransient_pu", "xq_pu"),
    ("min_field_pu", "max_field_pu"),
)


def machines_on_dc(network: Network, plants: Iterable[Generator]) -> Iterator[Finding]:
    dc_buses = {bus.id for bus in compress(network.graph.buses, network.currents.is_dc)}
    machines = [item for item in plants if item.kind in MACHINE_KINDS and item.may_island]
    if ids := [item.id for item in machines if item.bus in dc_buses]:
        message = tr(
            "On DC, transients leave out the engines and turbines of {ids}, which take up load at once. "
            "Their islands may survive too often.",
            ids=some_of(ids, 6),
        )
        remedy = tr("To simulate one in full, put it on an AC bus of its own, behind a converter.")
        yield Finding("warning", "ignored-input", message, remedy, "generators", ids[0])


def _has_dc(project: Project) -> bool:
    return bool(project.converters) or any(bus.current == "dc" for bus in project.buses.values())


def dynamic_findings(project: Project) -> Iterator[Finding]:
    if project.settings.islanding == "dynamic" and _has_dc(project):
        yield from machines_on_dc(compile_network(project), project.generators.values())
    for plant in (
        item for item in project.generators.values() if item.kind in MACHINE_KINDS and not is_classical(item)
    ):
        for lower, higher in _ORDERED:
            if (low := value_of(project, plant, lower)) > (high := value_of(project, plant, higher)):
                problem = tr(
                    "has {lower} ({low:g}) above {higher} ({high:g})", lower=lower, low=low, higher=higher, high=high
                )
                yield error_on(plant, lower, "bad-value", problem, tr("Correct one of the two."))
    for relay in project.relays.values():
        is_under, by_frequency = relay.function in ("81U", "27"), "81" in relay.function
        nominal, unit = (relay.nominal_hz, "Hz") if by_frequency else (1.0, "pu")
        if (relay.pickup >= nominal if is_under else relay.pickup <= nominal) or not 0.05 < relay.pickup / nominal < 3:
            problem = tr(
                "is a {function} with a pickup of {pickup:g} {unit}",
                function=relay.function,
                pickup=relay.pickup,
                unit=unit,
            )
            remedy = tr(
                "Enter a value in {unit}, somewhat {text} {nominal:g}.",
                unit=unit,
                text=tr("below") if is_under else tr("above"),
                nominal=nominal,
            )
            yield error_on(relay, "pickup", "bad-value", problem, remedy)
