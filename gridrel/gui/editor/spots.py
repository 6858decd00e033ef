"""What a click would connect to: a bus, a point on a line, a branch's end, or an empty place."""

import dataclasses
import math
from collections.abc import Iterable
from typing import NamedTuple

from gridrel.core.editing.elements import ATTACHED_TABLES
from gridrel.core.editing.naming import IdMaker
from gridrel.core.editing.wiring import Cut, split_line
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.elements import Bus
from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project
from gridrel.drawing import routes
from gridrel.drawing.sheet import Glyph, Sheet
from gridrel.gui.editor.tool import Pointer

# A click that is meant to connect may miss by this many times the reach of one that selects.
_PULL = 2.0
# A lateral starts from a bus that is this near along the line, rather than split the line.
_BUS_PULL = 30.0


class Spot(NamedTuple):
    point: Point
    bus: str | None = None
    line: str | None = None
    cut: Cut | None = None

    @property
    def is_empty(self) -> bool:
        return self.bus is None and self.line is None


def spot_at(sheet: Sheet, pointer: Pointer, skip: Iterable[Key] = (), reach: float | None = None) -> Spot:
    pull = reach or pointer.reach * (1 if pointer.free else _PULL)
    skip, reach = set(skip), reach or pointer.reach
    for point, within in ((pointer.point, pull), (pointer.snapped, 1.0)):
        if bus := sheet.pick(point, within, ("buses",), skip):
            return Spot(routes.anchor(bus.element, pointer.snapped), bus.key.id)
    glyph = (
        sheet.pick(pointer.point, reach, ("lines", *ATTACHED_TABLES), skip)
        or sheet.pick(pointer.point, pull, ("lines",), skip)
        or sheet.pick(pointer.snapped, 1.0, ("lines",), skip)
    )
    if glyph is None:
        return Spot(pointer.snapped)
    if glyph.key.table == "lines":
        return _on_line(glyph, pointer)
    return Spot(glyph.wire[0], glyph.element.bus)


def spot_beside(sheet: Sheet, pointer: Pointer, reach: float) -> Spot:
    """The nearest bus or point of a line, for a click that stands off to one side of it."""
    near = filter(None, (sheet.pick(pointer.point, reach, (table,)) for table in ("buses", "lines")))
    glyph = min(near, key=lambda item: item.distance(pointer.point), default=None)
    if glyph is None:
        return Spot(pointer.snapped)
    if glyph.key.table == "lines":
        foot = routes.nearest_on(glyph.wire, pointer.point).point
        glyph = sheet.pick(foot, max(_BUS_PULL, pointer.reach), ("buses",)) or glyph
    if glyph.key.table == "lines":
        return _on_line(glyph, pointer)
    return Spot(routes.anchor(glyph.element, pointer.snapped), glyph.key.id)


def _on_line(glyph: Glyph, pointer: Pointer) -> Spot:
    wire = list(glyph.wire)
    segment = routes.nearest_on(wire, pointer.point).segment
    point = routes.nearest_on(wire[segment : segment + 2], pointer.snapped).point
    if point in (wire[0], wire[-1]):
        return Spot(point, glyph.element.from_bus if point == wire[0] else glyph.element.to_bus)
    before, after = routes.simplified([*wire[: segment + 1], point]), routes.simplified([point, *wire[segment + 1 :]])
    cut = Cut(routes.length(before) / routes.length(wire), tuple(before[1:-1]), tuple(after[1:-1]))
    return Spot(point, line=glyph.key.id, cut=cut)


def with_bus_at(network: Project, spot: Spot, pattern: Bus | None = None) -> tuple[Project, str]:
    """The network with a bus at the spot, made and spliced into the line there if need be."""
    if spot.bus is not None:
        return network, spot.bus
    id = IdMaker(network).fresh("buses")
    bus = dataclasses.replace(
        pattern if pattern and spot.is_empty else Bus(id=id), id=id, x=spot.point[0], y=spot.point[1]
    )
    network = network.with_elements([bus])
    return (split_line(network, spot.line, id, spot.cut) if spot.line and spot.cut else network), id


def end_at(sheet: Sheet, pointer: Pointer) -> tuple[str, str] | None:
    """The branch under the pointer and its nearer end, as (branch, bus)."""
    glyph = sheet.pick(pointer.point, 2.5 * pointer.reach, BRANCHES)
    if glyph is None:
        return None
    places = {bus: sheet.end_place(glyph.key.id, bus) for bus in (glyph.element.from_bus, glyph.element.to_bus)}
    return glyph.key.id, min((math.dist(place[0], pointer.point), bus) for bus, place in places.items() if place)[1]
