"""One small class for each thing that can be dragged. Each says what the network would be at any pointer."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass

from gridrel.core.editing.arranging import GRID, carried_buses, move
from gridrel.core.editing.boundaries import with_boundary
from gridrel.core.editing.elements import move_device, set_values
from gridrel.core.editing.wiring import merge_buses, reconnect, split_line
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import refusal
from gridrel.core.model.project import Project
from gridrel.drawing import routes
from gridrel.drawing.sheet import Glyph, Sheet
from gridrel.gui.editor.spots import end_at, spot_at, with_bus_at
from gridrel.gui.editor.tool import Pointer


@dataclass
class Drag:
    sheet: Sheet
    glyph: Glyph
    start: Point

    @property
    def network(self) -> Project:
        return self.sheet.project

    def outcome(self, pointer: Pointer) -> tuple[str, Project]:
        """The undo label and the edited network."""
        raise NotImplementedError

    def step(self, pointer: Pointer, of: Point) -> Point:
        """How far the pointer has moved, adjusted so that the point `of` lands on the grid."""
        x, y = (of[axis] + pointer.point[axis] - self.start[axis] for axis in (0, 1))
        return pointer.snap(x) - of[0], pointer.snap(y) - of[1]


@dataclass
class MoveSelection(Drag):
    keys: Sequence[Key]

    def outcome(self, pointer: Pointer) -> tuple[str, Project]:
        buses = carried_buses(self.network, self.keys)
        handle = routes.position(self.network.buses[min(buses)]) if buses else self.glyph.at
        label = (
            tr("Move {id}", id=self.keys[0].id)
            if len(self.keys) == 1
            else tr("Move {count} elements", count=len(self.keys))
        )
        moved = move(self.network, self.keys, *self.step(pointer, handle))
        return self._dropped(moved, buses, pointer) or (label, moved)

    def _dropped(self, moved: Project, buses: set[str], pointer: Pointer) -> tuple[str, Project] | None:
        """The bus held by the pointer splits a line that it lands on, and merges with a bus."""
        if self.glyph.key.table != "buses" or self.glyph.wire:
            return None
        id = self.glyph.key.id
        travelling = {key for bus in buses for key in (Key("buses", bus), *self.sheet.on_bus(bus))}
        landing = routes.position(moved.buses[id])
        spot = spot_at(self.sheet, dataclasses.replace(pointer, point=landing, free=True), travelling, reach=3.0)
        if spot.bus:
            return tr("Merge {id} into {bus}", id=id, bus=spot.bus), merge_buses(moved, id, spot.bus)
        if spot.line and spot.cut:
            placed = set_values(moved, {self.glyph.key: {"x": spot.point[0], "y": spot.point[1]}})
            return tr("Split {line}", line=spot.line), split_line(placed, spot.line, id, spot.cut)
        return None


class MoveSymbol(Drag):
    """A load, source or generator moves about its bus, or onto another."""

    def outcome(self, pointer: Pointer) -> tuple[str, Project]:
        element = self.glyph.element
        target = self.sheet.pick(pointer.point, pointer.reach, ("buses",))
        if target and target.key.id != element.bus:
            moved = set_values(self.network, {element.key: {"bus": target.key.id, "offset": None}})
            return tr("Connect {id} to {id2}", id=element.id, id2=target.key.id), moved
        (dx, dy), (x, y) = self.step(pointer, self.glyph.at), routes.position(self.network.buses[element.bus])
        offset = (self.glyph.at[0] + dx - x, self.glyph.at[1] + dy - y)
        return tr("Move {id}", id=element.id), set_values(
            self.network, {element.key: {"offset": offset if any(offset) else None}}
        )


class SlideDevice(Drag):
    def outcome(self, pointer: Pointer) -> tuple[str, Project]:
        end = end_at(self.sheet, pointer)
        if end is None:
            raise refusal("no-end", tr("A device sits on the end of a line or transformer."), tr("Drop it near one."))
        return tr("Move {id}", id=self.glyph.key.id), move_device(self.network, self.glyph.key.id, *end)


@dataclass
class MoveEnd(Drag):
    field: str

    def outcome(self, pointer: Pointer) -> tuple[str, Project]:
        network, bus = with_bus_at(self.network, spot_at(self.sheet, pointer, [self.glyph.key]))
        if bus == getattr(self.glyph.element, self.field):
            return "", self.network
        return tr("Reconnect {id}", id=self.glyph.key.id), reconnect(network, self.glyph.key, self.field, bus)


@dataclass
class Reroute(Drag):
    """Moves the corners from `first` to `last`: a segment sideways, or one bend anywhere."""

    first: int
    last: int

    def outcome(self, pointer: Pointer) -> tuple[str, Project]:
        wire = list(self.glyph.wire)
        dx, dy = self.step(pointer, wire[self.first])
        segments = [self.first] if self.last > self.first else [self.first - 1, self.first]
        corners = list(wire)
        for segment in segments:
            horizontal = wire[segment][1] == wire[segment + 1][1]
            for index in (segment, segment + 1):
                corners[index] = (corners[index][0] + dx * (not horizontal), corners[index][1] + dy * horizontal)
        first, second = (self.network.buses[id] for id in (self.glyph.element.from_bus, self.glyph.element.to_bus))
        path = routes.simplified([routes.anchor(first, corners[0]), *corners, routes.anchor(second, corners[-1])])
        bends = tuple(path[1:-1])
        if not bends and routes.route(first, second) != path:
            # Between two parallel bars, only a point on the way can say where a straight line runs.
            bends = (((path[0][0] + path[1][0]) / 2, (path[0][1] + path[1][1]) / 2),)
        return tr("Reroute {id}", id=self.glyph.key.id), set_values(self.network, {self.glyph.key: {"bends": bends}})


@dataclass
class StretchBar(Drag):
    fixed_end: Point

    def outcome(self, pointer: Pointer) -> tuple[str, Project]:
        bus, (x, y) = self.glyph.element, self.fixed_end
        dx, dy = pointer.point[0] - x, pointer.point[1] - y
        vertical = bus.bar_vertical if bus.bar_length else abs(dy) > abs(dx)
        # Whole pairs of grid steps keep its middle on the grid.
        reach = round((dy if vertical else dx) / (2 * GRID)) * 2 * GRID
        centre = (x, y + reach / 2) if vertical else (x + reach / 2, y)
        changes: dict[Key, dict[str, object]] = {
            bus.key: {"x": centre[0], "y": centre[1], "bar_length": abs(reach), "bar_vertical": vertical}
        }
        for glyph in (self.sheet.glyphs.get(key) for key in self.sheet.on_bus(bus.id)):
            if glyph and getattr(glyph.element, "offset", None):
                changes[glyph.key] = {"offset": (glyph.at[0] - centre[0], glyph.at[1] - centre[1])}
        return tr("Stretch {id}", id=bus.id), set_values(self.network, changes)


@dataclass
class MoveCorner(Drag):
    """Moves a corner of a microgrid's boundary, or adds one before it. Dropped on a neighbour, it goes."""

    index: int
    adding: bool

    def outcome(self, pointer: Pointer) -> tuple[str, Project]:
        corners = list(self.glyph.element.boundary)
        corners[self.index : self.index + (not self.adding)] = [pointer.snapped]
        return tr("Reshape {id}", id=self.glyph.key.id), with_boundary(
            self.network, self.glyph.key.id, list(dict.fromkeys(corners))
        )
