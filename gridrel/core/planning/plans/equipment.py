"""The types of the equipment that a plan buys."""

from collections.abc import Iterable
from typing import Any

from gridrel.core.language import tr, word
from gridrel.core.model.elements import Device, Line
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import refusal
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.library import BUILT_IN_TYPES, usual_type
from gridrel.core.model.prices import price_of
from gridrel.core.model.project import Project
from gridrel.core.model.protection_fields import PROTECTION

DEVICE_MOVES = ("recloser", "fuse", "sectionalizer", "switch", "remote-switch", "breaker")
USUAL_LINE = "overhead line"
_PROTECTION_FIELDS = [name for name, spec in field_specs(Device).items() if spec.about.group == PROTECTION]


def type_of(move: str) -> str:
    return usual_type(move.replace("-", "_"))


def with_usual_types(project: Project) -> Project:
    """With the built-in types that a plan may use, where the project has deleted them."""
    wanted = [*map(type_of, DEVICE_MOVES), USUAL_LINE]
    missing = [BUILT_IN_TYPES[id] for id in wanted if id not in project.types]
    return project.with_elements(missing) if missing else project


def without_unused(project: Project, type_ids: Iterable[str]) -> Project:
    used = {item.type for table in (project.devices, project.lines) for item in table.values()}
    return project.without(("types", id) for id in type_ids if id not in used)


def device_pattern(project: Project, move: str) -> Device:
    kind = "switch" if move == "remote-switch" else move
    return Device(id="new", kind=kind, type=type_of(move), branch="any", at_bus="any")  # type: ignore[arg-type]


def checked_price(project: Project, element: Device | Line) -> float:
    """Refuses a type that a study or a budget could not use."""
    id = element.type or ""
    if id not in project.types or project.types[id].applies_to != element.noun:
        message = tr("There is no type {type} for a {noun}.", type=id, noun=word(element.noun))
        raise refusal("wrong-type", message, tr("Add or rename it under the component types, or name another."))
    rates = [name for name in ("failure_rate", "failure_rate_per_km") if hasattr(element, name)]
    if any(value_of(project, element, name) for name in rates) and value_of(project, element, "repair_h") is None:
        message = tr("The type {type} can fail but has no repair time.", type=id)
        raise refusal("missing-value", message, tr("Enter repair_h."))
    if (price := price_of(project, element)) is None:
        remedy = tr("Enter its purchase cost, or leave that move out of the plan.")
        raise refusal("no-price", tr("The type {type} has no price.", type=id), remedy)
    return price


def new_settings(before: Project, after: Project) -> dict[str, dict[str, Any]]:
    """By device, the fields of protection in which it differs from what it was, or from an empty one."""
    found = {}
    for id, device in after.devices.items():
        if (old := before.devices.get(id)) is not device:
            values = {name: getattr(device, name) for name in _PROTECTION_FIELDS}
            found[id] = {name: value for name, value in values.items() if value != getattr(old, name, None)}
    return {id: values for id, values in found.items() if values}
