"""Undoing an importer's repairs, or accepting them."""

import json
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from gridrel.core.editing.elements import delete, set_values
from gridrel.core.editing.naming import IdMaker
from gridrel.core.editing.wiring import merge_buses, reconnect
from gridrel.core.language import tr
from gridrel.core.model.elements import Bus
from gridrel.core.model.findings import refusal
from gridrel.core.model.project import Project, find_branch, natural_order
from gridrel.core.model.repairs import Repair

# Where a bus that comes back is drawn, from the other end of its branch.
_BESIDE = 40.0


def subject_of(project: Project, repair: Repair) -> Any:
    """The element that was repaired, or None if it has gone since."""
    named = (repair.on_device, project.devices), (repair.on_load, project.loads)
    for id, table in (*named, (repair.on_generator, project.generators)):
        if id:
            return table.get(id)
    return find_branch(project, repair.on_branch or "")


def repairs_by_kind(project: Project) -> dict[str, list[Repair]]:
    """Those whose element is still there."""
    found: dict[str, list[Repair]] = {}
    for id in sorted(project.repairs, key=natural_order):
        if subject_of(project, repair := project.repairs[id]):
            found.setdefault(repair.kind, []).append(repair)
    return found


def _detach(project: Project, repair: Repair) -> Project:
    branch = find_branch(project, repair.on_branch or "")
    if branch is None or repair.placed_bus not in (branch.from_bus, branch.to_bus):
        return project
    end, kept = ("to_bus", branch.from_bus) if branch.to_bus == repair.placed_bus else ("from_bus", branch.to_bus)
    beside = project.buses[kept]
    loose = Bus(id=IdMaker(project).like(repair.filed_bus or branch.id), map_x=beside.map_x, map_y=beside.map_y)
    if beside.x is not None and beside.y is not None:
        loose = replace(loose, x=beside.x + _BESIDE, y=beside.y + _BESIDE)
    return reconnect(project.with_elements([loose]), branch.key, end, loose.id)


def _rejoin(project: Project, repair: Repair) -> Project:
    placed, filed = repair.placed_bus or "", repair.filed_bus or ""
    if placed == filed or placed not in project.buses or filed not in project.buses:
        return project
    return merge_buses(project, placed, filed)


def _remove(project: Project, repair: Repair) -> Project:
    return delete(project, [subject_of(project, repair).key])


def _turn_back(project: Project, repair: Repair) -> Project:
    if (branch := find_branch(project, repair.on_branch or "")) is None:
        return project
    turned = replace(branch, from_bus=branch.to_bus, to_bus=branch.from_bus, bends=branch.bends[::-1])
    return project.with_elements([turned])


def _move_back(project: Project, repair: Repair) -> Project:
    if repair.filed_bus not in project.buses:
        return project
    return set_values(project, {subject_of(project, repair).key: {"bus": repair.filed_bus, "offset": None}})


def _restore_values(project: Project, repair: Repair) -> Project:
    return set_values(project, {subject_of(project, repair).key: json.loads(repair.filed or "{}")})


# The other kinds are doubts, for which nothing was changed, and ids, which cannot be the same again.
_UNDOING: dict[str, Callable[[Project, Repair], Project]] = {
    "inferred-tie": _detach,
    "moved-head": _detach,
    "cut-loop": _rejoin,
    "shared-bus": _rejoin,
    "head-breaker": _remove,
    "swapped-ends": _turn_back,
    "turned-line": _turn_back,
    "low-side": _move_back,
    "solid-link": _restore_values,
    "split-customer": _restore_values,
    "drawn-length": _restore_values,
}
UNDOABLE_KINDS = tuple(_UNDOING)


def can_undo(project: Project, repair: Repair) -> bool:
    """A line that the file joins to itself cannot be so in a project."""
    subject = subject_of(project, repair)
    ends = {getattr(subject, "from_bus", ""), getattr(subject, "to_bus", "")}
    return repair.kind in _UNDOING and subject is not None and ends != {repair.placed_bus, repair.filed_bus}


def accept_repairs(project: Project, ids: Iterable[str]) -> Project:
    """The network stays as it is, and nothing more is said of them."""
    return project.without(("repairs", id) for id in ids)


def undo_repairs(project: Project, ids: Iterable[str]) -> Project:
    """With their elements as the file had them."""
    undone = []
    for repair in [project.repairs[id] for id in ids if id in project.repairs]:
        if can_undo(project, repair):
            try:
                project = _UNDOING[repair.kind](project, repair)
            except (TypeError, ValueError) as error:
                message = tr("The repair {id} cannot be undone ({error}).", id=repair.id, error=str(error)[:200])
                raise refusal("bad-value", message, tr("Change its element by hand, and delete the repair.")) from None
            undone.append(repair.id)
    return accept_repairs(project, undone)


def undo_kinds(project: Project, kinds: Iterable[str]) -> Project:
    for kind in kinds:
        if kind not in _UNDOING:
            remedy = tr("Use one of: {known}.", known=", ".join(_UNDOING))
            raise refusal("bad-option", tr("There is no repair {kind!r} to undo.", kind=kind), remedy)
        project = undo_repairs(project, [item.id for item in project.repairs.values() if item.kind == kind])
    return project
