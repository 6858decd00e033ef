"""Changing and deleting elements, with whatever depends on them."""

import dataclasses
from collections.abc import Iterable, Mapping
from typing import Any

from gridrel.core.editing.remote_control import REMOTE_SWITCH, is_remote, may_be_remote, with_remote_control
from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES, Element, Key
from gridrel.core.model.elements import Device
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import refusal
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.library import usual_type
from gridrel.core.model.project import Project, branches, find, table_of
from gridrel.core.model.references import dangling

ATTACHED_TABLES = ("sources", "loads", "generators", "capacitors")


def device_type(project: Project, kind: str) -> str | None:
    """The type that a new device of this kind gets, if the project still has it."""
    return usual_type(kind) if usual_type(kind) in project.types else None


def device_at(project: Project, branch: str, bus: str) -> Device | None:
    return next((item for item in project.devices.values() if item.branch == branch and item.at_bus == bus), None)


def _as_kind(project: Project, device: Device, kind: Any) -> Device:
    """A built-in type gives way to that of the new kind. Remote control that was added stays, except on a fuse."""
    new = dataclasses.replace(device, kind=kind)
    if device.type in (usual_type(device.kind), REMOTE_SWITCH):
        new = dataclasses.replace(new, type=device_type(project, kind))
    if is_remote(project, device) and not may_be_remote(kind):
        return dataclasses.replace(new, switching_h=None)
    return with_remote_control(project, new, True) if device.type == REMOTE_SWITCH else new


def set_values(project: Project, changes: Mapping[Key, Mapping[str, Any]]) -> Project:
    """Change fields other than the id. A device follows its branch's end, and its usual type follows its kind."""
    updated: dict[Key, Element] = {}
    moved_ends: dict[tuple[str, str], str] = {}
    for key, values in changes.items():
        old = find(project, key)
        changes_kind = isinstance(old, Device) and values.get("kind", old.kind) != old.kind
        start: Any = _as_kind(project, old, values["kind"]) if changes_kind and "type" not in values else old
        new = updated[key] = dataclasses.replace(start, **values)
        if key.table in BRANCHES and {old.from_bus, old.to_bus} != {new.from_bus, new.to_bus}:
            moved_ends |= {(key.id, old.from_bus): new.from_bus, (key.id, old.to_bus): new.to_bus}
    for device in project.devices.values() if moved_ends else ():
        if (bus := moved_ends.get((device.branch, device.at_bus))) and device.key not in updated:
            updated[device.key] = dataclasses.replace(device, at_bus=bus)
    return project.with_elements(updated.values())


def set_field(project: Project, keys: Iterable[Key], field: str, value: Any) -> Project:
    return set_values(project, {key: {field: value} for key in keys})


def move_device(project: Project, id: str, branch: str, bus: str) -> Project:
    if (holder := device_at(project, branch, bus)) and holder.id != id:
        raise refusal("end-taken", tr("That end already holds {id}.", id=holder.id), tr("Choose a free end."))
    return set_values(project, {Key("devices", id): {"branch": branch, "at_bus": bus}})


def delete(project: Project, keys: Iterable[Key]) -> Project:
    """Delete elements and all that sits on them. Users of a deleted type keep its values as their own."""
    doomed = set(keys)
    already_broken = {(element.key, spec.name, id) for element, spec, id in dangling(project)}
    after = project
    while doomed:
        after, doomed = after.without(doomed), set()
        mended: dict[Key, Any] = {}
        for element, spec, id in dangling(after):
            if (element.key, spec.name, id) in already_broken:
                continue
            current = mended.get(element.key, element)
            if spec.name == "type":
                mended[element.key] = _detached_from_type(project, current)
            elif spec.kind == "list":
                remaining = tuple(member for member in getattr(current, spec.name) if member != id)
                mended[element.key] = dataclasses.replace(current, **{spec.name: remaining})
            else:
                doomed.add(element.key)
        after = after.with_elements(mended.values())
        doomed = doomed or _stranded_buses(project, after)
    return after


def _detached_from_type(project: Project, element: Any) -> Element:
    inherited = [name for name, spec in field_specs(type(element)).items() if spec.about.inherited]
    given = [name for name in inherited if getattr(project.types[element.type], name) is not None]
    return dataclasses.replace(element, type=None, **{name: value_of(project, element, name) for name in given})


def buses_in_use(project: Project) -> set[str]:
    used = {bus for branch in branches(project) for bus in (branch.from_bus, branch.to_bus)}
    return used.union(item.bus for table in ATTACHED_TABLES for item in table_of(project, table).values())


def _stranded_buses(before: Project, after: Project) -> set[Key]:
    """Plain dots that the deletion left with nothing on them."""
    if all(table_of(before, table) is table_of(after, table) for table in (*BRANCHES, *ATTACHED_TABLES)):
        return set()
    freed = (after.buses.get(id) for id in buses_in_use(before) - buses_in_use(after))
    return {bus.key for bus in freed if bus and not bus.bar_length and bus.failure_rate is None and bus.type is None}
