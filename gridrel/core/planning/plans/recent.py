"""The plans that were searched last, so that a report need not search again."""

from collections import deque
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from gridrel.core.editing.suggested import is_suggested
from gridrel.core.memo import on_forgetting
from gridrel.core.model.alternatives import same_but_for_drawing
from gridrel.core.model.element import Key
from gridrel.core.model.elements import ELEMENT_CLASSES, Device, Line
from gridrel.core.model.project import Project, table_of
from gridrel.core.planning.plans.moves import Change, Draft
from gridrel.core.planning.plans.result import Plan, Point
from gridrel.core.studies.reliability import Inspection

# Every other setting is taken to bear on a plan, if only on its findings.
_FOR_SHOW = ("organisation", "prepared_by", "map_background")


class _Searched(NamedTuple):
    network: Project
    circumstances: tuple
    plan: Plan


_searched: deque[_Searched] = deque(maxlen=4)
on_forgetting(_searched.clear)


def remember(inspection: Inspection, plan: Plan) -> None:
    """The tables are copied, since a script may change those of the plan's project in place."""
    network = inspection.network.project
    tables: dict[str, Any] = {name: dict(table_of(network, name)) for name in ELEMENT_CLASSES}
    _searched.appendleft(_Searched(replace(network, **tables), _circumstances(inspection), plan))


def recall(inspection: Inspection) -> Plan | None:
    """What a search would give, if that is known. Its points' networks may have an older drawing and title."""
    network, circumstances = inspection.network.project, _circumstances(inspection)
    # The window's worker may add one meanwhile, hence the copy.
    for earlier in _searched.copy():
        is_same = earlier.circumstances == circumstances and _is_same_network(earlier.network, network)
        if is_same and (plan := _named_for(network, earlier.plan)):
            return plan
    return None


def _circumstances(inspection: Inspection) -> tuple:
    """What bears on a plan or its findings, besides elements and settings."""
    network = inspection.network.project
    # The map counts as drawing, but ties are routed by it.
    places = {id: (bus.map_x, bus.map_y) for id, bus in network.buses.items()}
    # A description records a calibration, estimated peaks and suggested settings.
    on_record = network.description, is_suggested(network, inspection.alternative)
    return inspection.is_base, on_record, set(inspection.findings), places


def _is_same_network(before: Project, after: Project) -> bool:
    shown = {name: getattr(after.settings, name) for name in _FOR_SHOW}
    return same_but_for_drawing(replace(before, settings=replace(before.settings, **shown)), after)


def _named_for(network: Project, plan: Plan) -> Plan | None:
    """The alternatives decide the ids of what is new. Findings quote the recommended point's, so those must stay."""
    if any(key.id != id for key, id in _ids_now(network, plan.recommended).items()):
        return None
    front = tuple(_renamed(point, _ids_now(network, point)) for point in plan.front)
    return replace(plan, front=front, recommended=front[plan.front.index(plan.recommended)])


def _ids_now(network: Project, point: Point) -> dict[Key, str]:
    """Those that the point's new lines and devices would get, by making them again in their order."""
    draft, ids = Draft(network), dict[Key, str]()
    for line in (line for line in point.network.lines.values() if line.id not in network.lines):
        ids[line.key] = line.id if line.id in network.candidate_ties else draft.id_for(line, "candidate_ties")
        draft.put(_with_ids(line, ids))
    for device in (device for device in point.network.devices.values() if device.id not in network.devices):
        ids[device.key] = draft.id_for(_with_ids(device, ids), device.kind)
        draft.put(_with_ids(device, ids))
    return ids


def _with_ids(element: Line | Device, ids: Mapping[Key, str]) -> Line | Device:
    if isinstance(element, Device):
        element = replace(element, branch=ids.get(Key("lines", element.branch), element.branch))
    return replace(element, id=ids.get(element.key, element.id))


def _renamed(point: Point, ids: Mapping[Key, str]) -> Point:
    def now(table: str, id: Any) -> Any:
        return ids.get(Key(table, id), id)

    def renamed(change: Change) -> Change:
        device, closes = now("devices", change.device), now("devices", change.closes)
        return replace(change, branch=now("lines", change.branch), device=device, closes=closes)

    new = [_with_ids(table_of(point.network, key.table)[key.id], ids) for key in ids]
    return replace(
        point,
        changes=tuple(map(renamed, point.changes)),
        settings={now("devices", id): values for id, values in point.settings.items()},
        network=point.network.without(ids).with_elements(new),
    )
