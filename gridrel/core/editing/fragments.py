"""Copying part of a network and pasting it, here or in another project."""

import dataclasses
from collections.abc import Iterable

from gridrel.core.editing.arranging import move
from gridrel.core.editing.naming import IdMaker
from gridrel.core.model.element import BRANCHES, Element, Key
from gridrel.core.model.project import Project, all_elements, find, natural_order
from gridrel.core.model.references import named_ids, redirected, reference_fields

_LIBRARY_TABLES = ("types", "damage_functions", "profiles")


def fragment_of(project: Project, keys: Iterable[Key]) -> Project:
    """These elements, the devices on their branches, and everything they refer to."""
    pending = list(keys)
    chosen_branches = {id for table, id in pending if table in BRANCHES}
    pending += [device.key for device in project.devices.values() if device.branch in chosen_branches]
    found: dict[Key, Element] = {}
    while pending:
        key = pending.pop()
        if key not in found and (element := find(project, key)):
            found[key] = element
            for spec in reference_fields(key.table):
                pending += [Key(table, id) for id in named_ids(element, spec) for table in spec.about.refers_to]
            pending += [Key("damage_functions", sector) for sector in getattr(element, "sector_shares", ())]
            pending.append(Key("profiles", getattr(element, "profile", None) or getattr(element, "sector", None) or ""))
    return Project(types={}, damage_functions={}).with_elements(found.values())


def paste(project: Project, fragment: Project, dx: float, dy: float) -> tuple[Project, list[Key]]:
    """Add a fragment under free ids. A type that differs from its namesake here comes along under a new name."""
    ids = IdMaker(project)
    fragment = move(fragment, {element.key for element in all_elements(fragment)}, dx, dy)
    new_ids, arriving = {}, []
    for element in sorted(all_elements(fragment), key=lambda item: natural_order(item.id)):
        namesake = find(project, element.key)
        if element.table not in _LIBRARY_TABLES:
            new_ids[element.key] = ids.like(element.id)
        elif namesake and (element.table != "types" or namesake == element):
            continue
        elif namesake:
            twin = next((id for id, item in project.types.items() if dataclasses.replace(element, id=id) == item), None)
            new_ids[element.key] = twin or ids.like(element.id)
        arriving.append(element)
    pasted = [redirected(element, new_ids) for element in arriving]
    return project.with_elements(pasted), [item.key for item in pasted if item.table not in _LIBRARY_TABLES]
