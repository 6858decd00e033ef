"""Edits that change how things are connected."""

import dataclasses
from collections.abc import Sequence
from typing import Any, NamedTuple

from gridrel.core.editing.elements import device_type, set_values
from gridrel.core.editing.naming import IdMaker
from gridrel.core.language import tr
from gridrel.core.model.element import Element, Key
from gridrel.core.model.elements import ELEMENT_CLASSES, Bus, Device, Line, Load, Transformer
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import refusal
from gridrel.core.model.inheritance import value_of
from gridrel.core.model.project import Project, branches, find, table_of
from gridrel.core.model.references import redirected, reference_fields
from gridrel.core.network.topology import build_graph, walk

_SHARED_BY_LENGTH = ("length_km", "failure_rate", "temporary_rate", "maintenance_rate", "purchase_cost", "upkeep_cost")


class Cut(NamedTuple):
    """Where a line is split: how far along from its from end, and the bends on each side."""

    share: float
    bends_before: tuple[Point, ...] = ()
    bends_after: tuple[Point, ...] = ()


def split_line(project: Project, id: str, bus: str, cut: Cut) -> Project:
    """Run a line through a bus. Its length and rates are shared out, and the upstream part keeps the id."""
    line = project.lines[id]
    if bus in (line.from_bus, line.to_bus):
        raise refusal(
            "same-bus", tr("Line {id} already ends at bus {bus}.", id=id, bus=bus), tr("Drop it on another line.")
        )
    near_values: dict[str, Any] = {"to_bus": bus, "bends": cut.bends_before}
    far_values: dict[str, Any] = {"from_bus": bus, "bends": cut.bends_after}
    for field in _SHARED_BY_LENGTH:
        if whole := value_of(project, line, field):
            near_values[field] = float(f"{whole * cut.share:.3g}") if cut.share < 0.99 else whole * cut.share
            far_values[field] = float(f"{max(whole - near_values[field], 0):.15g}")
    graph = build_graph(project)
    fed_from_far_end = walk(graph).parent[len(graph.buses) + graph.branch_index[id]] == graph.bus_index[line.to_bus]
    new_id = IdMaker(project).like(id)
    # One break does not become two.
    (near_values if fed_from_far_end else far_values).update(id=new_id, damaged=False)
    outer_bus = line.from_bus if fed_from_far_end else line.to_bus
    moved = [
        dataclasses.replace(device, branch=new_id)
        for device in project.devices.values()
        if device.branch == id and device.at_bus == outer_bus
    ]
    halves = [dataclasses.replace(line, **values) for values in (near_values, far_values)]
    causes = [
        dataclasses.replace(cause, branches=(*cause.branches, new_id))
        for cause in project.common_causes.values()
        if id in cause.branches
    ]
    return project.with_elements([*halves, *moved, *causes])


def reconnect(project: Project, branch: Key, end: str, bus: str) -> Project:
    """Move one end (`from_bus` or `to_bus`) of a branch, with its device, to another bus."""
    if getattr(find(project, branch), "to_bus" if end == "from_bus" else "from_bus") == bus:
        raise refusal(
            "same-bus",
            tr("The other end of {id} is at bus {bus}.", id=branch.id, bus=bus),
            tr("Choose a different bus."),
        )
    return set_values(project, {branch: {end: bus, "bends": ()}})


def merge_buses(project: Project, absorbed: str, kept: str) -> Project:
    if joining := next((item for item in branches(project) if {item.from_bus, item.to_bus} == {absorbed, kept}), None):
        raise refusal(
            "same-bus", tr("{title} joins these two buses.", title=joining.title), tr("Delete it first to merge them.")
        )
    # The kept bus has not moved, so it stays inside or outside each microgrid as it was.
    remaining = project.without([Key("buses", absorbed)]).with_elements(
        dataclasses.replace(microgrid, buses=tuple(bus for bus in microgrid.buses if bus != absorbed))
        for microgrid in project.microgrids.values()
        if absorbed in microgrid.buses
    )
    new_ids = {Key("buses", absorbed): kept}
    users = (
        item for table in ELEMENT_CLASSES if reference_fields(table) for item in table_of(remaining, table).values()
    )
    return remaining.with_elements(new for old in users if (new := redirected(old, new_ids)) is not old)


def lateral(
    project: Project, bus: str, places: Sequence[Point], line: Line, transformer: Transformer | None, load: Load
) -> list[Element]:
    """A fuse, a line, perhaps a transformer, and a load, patterned on those given. `places` are the new buses'."""
    ids = IdMaker(project)
    buses = [Bus(id=ids.fresh("buses"), x=x, y=y) for x, y in places]
    line = dataclasses.replace(line, id=ids.fresh("lines"), from_bus=bus, to_bus=buses[0].id)
    fuse = Device(id=ids.fresh("fuse"), kind="fuse", branch=line.id, at_bus=bus, type=device_type(project, "fuse"))
    parts: list[Element] = [*buses, line, fuse]
    if transformer:
        ends: dict[str, Any] = {"from_bus": buses[0].id, "to_bus": buses[1].id}
        parts.append(dataclasses.replace(transformer, id=ids.fresh("transformers"), **ends))
    return [*parts, dataclasses.replace(load, id=ids.fresh("loads"), bus=buses[-1].id)]
