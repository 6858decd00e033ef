"""Remote control. It is no field of its own: a device has it if it moves sooner than a crew could reach it."""

from dataclasses import replace

from gridrel.core.model.elements import Device
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.library import BUILT_IN_TYPES
from gridrel.core.model.project import Project
from gridrel.core.network.factors import SOONEST_CREW_H

REMOTE_H = SOONEST_CREW_H
REMOTE_SWITCH, MANUAL_SWITCH = "remote switch", "switch"


def may_be_remote(kind: str) -> bool:
    """Only a crew can replace a fuse."""
    return kind != "fuse"


def is_remote(project: Project, device: Device) -> bool:
    return may_be_remote(device.kind) and value_of(project, device, "switching_h") <= REMOTE_H


def is_retrofitted(project: Project, device: Device) -> bool:
    """Whether it has remote control that its type, and so its type's price, does not include."""
    return is_remote(project, device) and not is_remote(project, replace(device, switching_h=None))


def automation_price(project: Project) -> float | None:
    """Of giving one device remote control."""
    given = project.settings.automation_cost
    return getattr(project.types.get(REMOTE_SWITCH), "purchase_cost", None) if given is None else given


def automation_upkeep(project: Project) -> float:
    """As much as a remote switch costs more to keep than a plain one."""
    remote, manual = (getattr(project.types.get(id), "upkeep_cost", None) for id in (REMOTE_SWITCH, MANUAL_SWITCH))
    return max((remote or 0.0) - (manual or 0.0), 0.0)


def with_remote_control(project: Project, device: Device, wanted: bool) -> Device:
    """A plain switch changes its type, and so its price. Any other device gets a switching time of its own."""
    if not may_be_remote(device.kind) or is_remote(project, device) == wanted:
        return device
    model = REMOTE_SWITCH if wanted else MANUAL_SWITCH
    device = replace(device, switching_h=None)
    if device.kind == "switch" and device.type in (None, MANUAL_SWITCH, REMOTE_SWITCH) and model in project.types:
        device = replace(device, type=model)
    if is_remote(project, device) == wanted:
        return device
    return replace(device, switching_h=BUILT_IN_TYPES[model].switching_h)
