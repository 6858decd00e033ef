"""Microgrid boundaries: who is inside, and where the microgrid meets the rest."""

import dataclasses
from collections.abc import Iterable, Sequence
from typing import Any

import shapely

from gridrel.core.editing.elements import device_at, device_type, set_values
from gridrel.core.editing.naming import IdMaker
from gridrel.core.language import tr
from gridrel.core.model.elements import Bus, Device, Microgrid
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import refusal
from gridrel.core.model.project import Project, branches, natural_order


def _inside(boundary: Sequence[Point], buses: Iterable[Bus]) -> set[str]:
    placed = [bus for bus in buses if bus.x is not None and bus.y is not None]
    if len(boundary) < 3 or not placed:
        return set()
    flags = shapely.intersects_xy(shapely.Polygon(boundary), [bus.x for bus in placed], [bus.y for bus in placed])
    return {bus.id for bus, flag in zip(placed, flags, strict=True) if flag}


def with_boundary(project: Project, id: str, boundary: Sequence[Point]) -> Project:
    """Draw or redraw a microgrid's outline; its members become the buses inside."""
    if len(boundary) < 3 or not shapely.Polygon(boundary).is_valid:
        raise refusal("bad-boundary", tr("The boundary crosses itself or has no area."), tr("Draw a simple outline."))
    members = tuple(sorted(_inside(boundary, project.buses.values()), key=natural_order))
    microgrid = project.microgrids.get(id) or Microgrid(id=id)
    return project.with_elements([dataclasses.replace(microgrid, buses=members, boundary=tuple(boundary))])


def with_islanding(project: Project) -> Project:
    """With islanding on, without which a microgrid changes no index. A level that was chosen stays."""
    if project.settings.islanding != "off":
        return project
    return dataclasses.replace(project, settings=dataclasses.replace(project.settings, islanding="adequacy"))


def follow_boundaries(before: Project, after: Project) -> Project:
    """A bus drawn or dragged across a boundary by hand joins or leaves that microgrid."""
    if before.buses is after.buses or not after.microgrids:
        return after
    touched = [bus for id, bus in after.buses.items() if before.buses.get(id) is not bus]
    updated = []
    for id, microgrid in after.microgrids.items():
        if old := before.microgrids.get(id):
            was = _inside(old.boundary, (before.buses[bus.id] for bus in touched if bus.id in before.buses))
            now = _inside(microgrid.boundary, touched)
            if was != now:
                members = (set(microgrid.buses) - (was - now)) | (now - was)
                updated.append(dataclasses.replace(microgrid, buses=tuple(sorted(members, key=natural_order))))
    return after.with_elements(updated)


def coupling_points(project: Project, id: str) -> list[tuple[str, str]]:
    """The branches that cross the boundary, each with its bus on the inside."""
    members = set(project.microgrids[id].buses)
    crossing = [item for item in branches(project) if (item.from_bus in members) != (item.to_bus in members)]
    points = [(item.id, item.from_bus if item.from_bus in members else item.to_bus) for item in crossing]
    return sorted(points, key=lambda point: natural_order(point[0]))


def unswitched_points(project: Project, id: str) -> list[tuple[str, str]]:
    switched = {device.branch for device in project.devices.values() if device.kind == "transfer_switch"}
    return [point for point in coupling_points(project, id) if point[0] not in switched]


def add_transfer_switches(project: Project, points: Iterable[tuple[str, str]]) -> Project:
    """A device already on such an end becomes the transfer switch."""
    ids = IdMaker(project)
    values: dict[str, Any] = {"kind": "transfer_switch", "type": device_type(project, "transfer_switch")}
    for branch, bus in points:
        if holder := device_at(project, branch, bus):
            project = set_values(project, {holder.key: values})
        else:
            project = project.with_elements(
                [Device(id=ids.fresh("transfer_switch"), branch=branch, at_bus=bus, **values)]
            )
    return project
