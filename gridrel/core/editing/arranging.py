"""Edits that only move things on the sheet."""

import dataclasses
from collections.abc import Collection, Iterable
from typing import Any, Literal

from gridrel.core.editing.elements import ATTACHED_TABLES
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project, branches, find

GRID = 20.0

Alignment = Literal["left", "right", "top", "bottom", "spread_x", "spread_y"]


def snapped(value: float) -> float:
    return round(value / GRID) * GRID


def shifted(points: Iterable[Point], dx: float, dy: float) -> tuple[Point, ...]:
    return tuple((x + dx, y + dy) for x, y in points)


def carried_buses(project: Project, keys: Iterable[Key]) -> set[str]:
    """The buses that move when these elements do."""
    ids: set[str] = set()
    for key in keys:
        element = find(project, key)
        if key.table == "buses":
            ids.add(key.id)
        elif key.table in BRANCHES:
            ids |= {element.from_bus, element.to_bus}
        elif key.table in ATTACHED_TABLES:
            ids.add(element.bus)
        elif key.table == "microgrids":
            ids.update(element.buses)
    return {id for id in ids if id in project.buses and project.buses[id].x is not None}


def move(project: Project, keys: Collection[Key], dx: float, dy: float) -> Project:
    buses = carried_buses(project, keys)
    placed: list[Any] = [
        *(project.buses[id] for id in buses),
        *(project.notes[id] for table, id in keys if table == "notes"),
    ]
    moved = [dataclasses.replace(item, x=item.x + dx, y=item.y + dy) for item in placed if item.y is not None]
    moved += [
        dataclasses.replace(branch, bends=shifted(branch.bends, dx, dy))
        for branch in branches(project)
        if branch.bends and branch.from_bus in buses and branch.to_bus in buses
    ]
    moved += [
        dataclasses.replace(microgrid, boundary=shifted(microgrid.boundary, dx, dy))
        for microgrid in project.microgrids.values()
        if microgrid.key in keys
    ]
    return project.with_elements(moved)


def align(project: Project, keys: Collection[Key], alignment: Alignment) -> Project:
    axis = "x" if alignment in ("left", "right", "spread_x") else "y"
    items: list[Any] = [project.buses[id] for id in sorted(carried_buses(project, keys))]
    items += [project.notes[id] for table, id in sorted(keys) if table == "notes"]
    items.sort(key=lambda item: getattr(item, axis))
    if len(items) < 2:
        return project
    low, high = getattr(items[0], axis), getattr(items[-1], axis)
    if alignment.startswith("spread"):
        places = [snapped(low + (high - low) * step / (len(items) - 1)) for step in range(len(items))]
    else:
        places = [low if alignment in ("left", "top") else high] * len(items)
    return project.with_elements(
        dataclasses.replace(item, **{axis: at}) for item, at in zip(items, places, strict=True)
    )
