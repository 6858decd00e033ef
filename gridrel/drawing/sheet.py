"""Where everything stands on the sheet. Follows a project edit by edit, redoing only what an edit touches."""

import copy
import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gridrel.core.arrays import Floats, Ints
from gridrel.core.editing.elements import ATTACHED_TABLES
from gridrel.core.editing.remote_control import is_remote
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project, differing_keys, find, natural_order
from gridrel.drawing import routes
from gridrel.drawing.routes import Box

DEVICE_DISTANCE = 28.0
ATTACHMENT_DISTANCE = 40.0
# Between the middles of two symbols on one wire, so that they do not touch.
_SYMBOL_PITCH = 27.0
_REMOTE_MARK_DISTANCE, _REMOTE_MARK_RADIUS = 12.0, 7.0
REMOTE_MARK_REACH = _REMOTE_MARK_DISTANCE + _REMOTE_MARK_RADIUS
NOTE_LINE_HEIGHT, NOTE_CHARACTER_WIDTH = 17.0, 7.6
UP, DOWN, LEFT, RIGHT = (0.0, -1.0), (0.0, 1.0), (-1.0, 0.0), (1.0, 0.0)

# Lowest first: the order of painting, and the reverse of the order of picking.
DRAWN_TABLES = ("microgrids", *BRANCHES, "buses", *ATTACHED_TABLES, "devices", "notes")
_LAYER = {table: layer for layer, table in enumerate(DRAWN_TABLES)}
_PREFERRED_SIDES = {
    "sources": (LEFT, UP, RIGHT, DOWN),
    "loads": (DOWN, UP, RIGHT, LEFT),
    "capacitors": (UP, DOWN, RIGHT, LEFT),
    "generators": (UP, DOWN, RIGHT, LEFT),
}
_RADIUS = {
    "sources": 15.0,
    "loads": 9.0,
    "capacitors": 11.0,
    "generators": 15.0,
    "devices": 11.0,
    "transformers": 14.0,
    "converters": 14.0,
    "buses": 5.0,
}


@dataclass(slots=True, eq=False)
class Glyph:
    """One element as drawn: a wire, a symbol, or both."""

    key: Key
    element: Any
    wire: Sequence[Point]
    at: Point
    direction: Point = RIGHT
    # Of the symbol at `at`; 0 if there is none.
    radius: float = 0.0
    is_remote: bool = False
    # For the painter's own use.
    cache: Any = None

    @property
    def remote_side(self) -> Point:
        """Where the mark of remote control goes: opposite the side that a device's label prefers."""
        return UP if abs(self.direction[0]) > abs(self.direction[1]) else RIGHT

    @property
    def box(self) -> Box:
        if self.key.table == "notes":
            lines = self.element.text.split("\n")
            width = max(3, *map(len, lines)) * NOTE_CHARACTER_WIDTH
            return self.at[0], self.at[1], self.at[0] + width, self.at[1] + len(lines) * NOTE_LINE_HEIGHT
        (x, y), radius = self.at, self.radius
        left, top, right, bottom = x - radius, y - radius, x + radius, y + radius
        for x, y in self.wire:
            left, right = (x if x < left else left), (x if x > right else right)
            top, bottom = (y if y < top else top), (y if y > bottom else bottom)
        return left, top, right, bottom

    def obstacles(self) -> list[Box]:
        """The areas that labels and other wires should keep out of."""
        if self.key.table == "notes":
            return [self.box]
        boxes = [routes.box_around(segment, 2.0) for segment in itertools.pairwise(self.wire)]
        if self.is_remote:
            (x, y), (dx, dy) = self.at, self.remote_side
            mark = x + dx * _REMOTE_MARK_DISTANCE, y + dy * _REMOTE_MARK_DISTANCE
            boxes.append(routes.box_around([mark], _REMOTE_MARK_RADIUS))
        return [*boxes, routes.box_around([self.at], self.radius)] if self.radius else boxes

    def distance(self, point: Point) -> float:
        if self.key.table == "notes":
            left, top, right, bottom = self.box
            return math.dist(point, (min(max(point[0], left), right), min(max(point[1], top), bottom)))
        to_symbol = max(math.dist(point, self.at) - self.radius, 0.0) if self.radius else math.inf
        return min(to_symbol, routes.nearest_on(self.wire, point).distance) if self.wire else to_symbol


def _supports(element: Any) -> tuple[Key, ...]:
    """The elements that this one is drawn relative to."""
    if element.table in BRANCHES:
        return Key("buses", element.from_bus), Key("buses", element.to_bus)
    if element.table == "devices":
        return tuple(Key(table, element.branch) for table in BRANCHES)
    return (Key("buses", element.bus),) if element.table in ATTACHED_TABLES else ()


def _beside_symbol(size: float, devices: int) -> float:
    """How far from its bus a device may stand on a transformer's wire. One alone can push the transformer along."""
    return max(size / 2 - _SYMBOL_PITCH, size / 4 if devices == 1 else size / 12)


def _around(boxes: Floats) -> Box | None:
    """The boxes of glyphs that have gone are NaN."""
    left, top, right, bottom = boxes.T
    if np.isnan(left).all():
        return None
    return float(np.nanmin(left)), float(np.nanmin(top)), float(np.nanmax(right)), float(np.nanmax(bottom))


class Sheet:
    def __init__(self, project: Project | None = None) -> None:
        self.project = Project()
        self.glyphs: dict[Key, Glyph] = {}
        # Counts changes, for the caches of those who paint it.
        self.revision = 0
        self._dependents: dict[Key, frozenset[Key]] = {}
        self._slot: dict[Key, int] = {}
        self._keys: list[Key] = []
        self._boxes = np.empty((0, 4))
        self._layers = np.empty(0, np.int64)
        self._listed: list[Glyph] | None = None
        self._whole: Box | None = None
        if project:
            self.show(project)

    @property
    def listed(self) -> list[Glyph]:
        """The glyphs, as the same list until one changes, so that work on it can be remembered."""
        if self._listed is None:
            self._listed = list(self.glyphs.values())
        return self._listed

    def copy(self) -> "Sheet":
        """A sheet that can change without changing this one."""
        twin = copy.copy(self)
        twin.glyphs, twin._dependents, twin._slot = dict(self.glyphs), dict(self._dependents), dict(self._slot)
        twin._boxes, twin._keys = self._boxes.copy(), list(self._keys)
        return twin

    def show(self, project: Project) -> None:
        before, self.project = self.project, project
        stale = {key for key in differing_keys(before, project) if key.table in _LAYER}
        if before.types != project.types:
            # A type's switching time says whether its devices are drawn with remote control.
            stale |= {device.key for device in project.devices.values()}
        if not stale:
            return
        arrivals: defaultdict[Key, list[Key]] = defaultdict(list)
        for key in stale:
            for support in _supports(old) if (old := find(before, key)) else ():
                arrivals.setdefault(support, [])
            for support in _supports(new) if (new := find(project, key)) else ():
                arrivals[support].append(key)
        for support, keys in arrivals.items():
            staying = self._dependents.get(support)
            self._dependents[support] = (staying - stale).union(keys) if staying else frozenset(keys)
        crowded = set(arrivals)
        # The symbols on a branch make room for a device that arrives, and spread out when it leaves.
        stale |= {key for key in arrivals if key.table in BRANCHES and key in self.glyphs}
        for tables in (("buses",), BRANCHES):
            stale |= {other for key in stale if key.table in tables for other in self._dependents.get(key, ())}
        # A branch that moved may have freed or taken a side of its buses.
        crowded |= {
            bus for key in stale if key.table in BRANCHES and (item := find(project, key)) for bus in _supports(item)
        }
        stale |= {key for bus in crowded for key in self._dependents.get(bus, ()) if key.table in ATTACHED_TABLES}
        self._redraw(sorted(stale, key=lambda key: _LAYER[key.table]))

    def _redraw(self, keys: Sequence[Key]) -> None:
        boxes = []
        for key in keys:
            element = find(self.project, key)
            if glyph := element and self._build(key, element):
                self.glyphs[key] = glyph
            else:
                self.glyphs.pop(key, None)
            boxes.append(glyph.box if glyph else (math.nan,) * 4)
        if arrived := [key for key in keys if key not in self._slot]:
            self._slot.update(zip(arrived, itertools.count(len(self._keys))))
            self._keys += arrived
            self._boxes = np.concatenate([self._boxes, np.empty((len(arrived), 4))])
            self._layers = np.concatenate([self._layers, [_LAYER[key.table] for key in arrived]])
        self._boxes[[self._slot[key] for key in keys]] = boxes
        self._listed = self._whole = None
        self.revision += 1

    def _build(self, key: Key, element: Any) -> Glyph | None:
        radius = _RADIUS.get(key.table, 0.0)
        if key.table == "buses":
            if not routes.is_placed(element):
                return None
            bar = routes.bar_ends(element) if element.bar_length else ()
            return Glyph(key, element, bar, (element.x, element.y), RIGHT, 0.0 if bar else radius)
        if key.table in BRANCHES:
            return self._branch(key, element, radius)
        if key.table == "devices":
            place = self.end_place(element.branch, element.at_bus)
            return Glyph(key, element, (), *place, radius, is_remote(self.project, element)) if place else None
        if key.table in ATTACHED_TABLES:
            return self._attachment(key, element, radius)
        if key.table == "notes":
            return Glyph(key, element, (), (element.x, element.y))
        corners = element.boundary
        return Glyph(key, element, (*corners, corners[0]), min(corners, key=lambda p: p[::-1])) if corners else None

    def _branch(self, key: Key, branch: Any, radius: float) -> Glyph | None:
        first, second = self.project.buses.get(branch.from_bus), self.project.buses.get(branch.to_bus)
        if not (first and second and routes.is_placed(first) and routes.is_placed(second)):
            return None
        wire = routes.route(first, second, branch.bends)
        start, end = wire if len(wire) == 2 else max(itertools.pairwise(wire), key=lambda pair: math.dist(*pair))
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        if radius and len(wire) == 2 and len(held := self._held_ends(key)) == 1:
            away = wire if branch.from_bus in held else wire[::-1]
            size = routes.length(wire)
            middle = routes.along(away, max(size / 2, min(_beside_symbol(size, 1) + _SYMBOL_PITCH, 0.75 * size)))[0]
        return Glyph(key, branch, wire, middle, routes.heading(start, end), radius)

    def _held_ends(self, branch: Key) -> set[str]:
        """The buses at which a branch has a device."""
        return {self.project.devices[key.id].at_bus for key in self._dependents.get(branch, ())}

    def branch_glyph(self, id: str) -> Glyph | None:
        return next(filter(None, (self.glyphs.get(Key(table, id)) for table in BRANCHES)), None)

    def end_place(self, branch: str, bus: str) -> tuple[Point, Point] | None:
        """Where a device on this end stands, and the direction away from the bus."""
        glyph = self.branch_glyph(branch)
        if glyph is None or bus not in (glyph.element.from_bus, glyph.element.to_bus):
            return None
        wire = glyph.wire if bus == glyph.element.from_bus else glyph.wire[::-1]
        size, faces_another = routes.length(wire), bool(self._held_ends(glyph.key) - {bus})
        if glyph.radius:
            room = _beside_symbol(size, 1 + faces_another)
        else:
            room = max((size - _SYMBOL_PITCH) / 2, size / 6) if faces_another else size * 0.45
        return routes.along(wire, min(DEVICE_DISTANCE, room))

    def on_bus(self, id: str) -> frozenset[Key]:
        return self._dependents.get(Key("buses", id), frozenset())

    def _attachment(self, key: Key, element: Any, radius: float) -> Glyph | None:
        bus = self.project.buses.get(element.bus)
        if bus is None or not routes.is_placed(bus):
            return None
        (x, y), (dx, dy) = routes.position(bus), element.offset or self._free_offset(key, bus)
        at = (x + dx, y + dy)
        start = routes.anchor(bus, at)
        if start[0] == at[0] or start[1] == at[1]:
            wire = [start, at]
        else:
            wire = [start, routes.elbow(start, at, bus.bar_vertical if bus.bar_length else False), at]
        return Glyph(key, element, wire, at, routes.heading(wire[-2], at), radius)

    def _free_offset(self, key: Key, bus: Any) -> Point:
        """Symbols with no place of their own take the free sides of their bus in turn, then fan out."""
        taken, waiting, onward = set(), [], []
        for other in self.on_bus(bus.id):
            element = find(self.project, other)
            if other.table in BRANCHES and (glyph := self.glyphs.get(other)):
                wire = glyph.wire if element.from_bus == bus.id else glyph.wire[::-1]
                if math.dist(wire[0], routes.position(bus)) < 30:
                    taken.add(routes.heading(wire[0], wire[1]))
                onward.append(routes.heading(wire[1], wire[0]))
            elif other.table in ATTACHED_TABLES and element.offset:
                taken.add(routes.heading((0.0, 0.0), element.offset))
            elif other.table in ATTACHED_TABLES:
                waiting.append(other)
        if bus.bar_length:
            taken |= {UP, DOWN} if bus.bar_vertical else {LEFT, RIGHT}
        waiting.sort(key=lambda item: (_LAYER[item.table], natural_order(item.id)))
        overflow = 0
        for other in waiting:
            sides = (*onward, *_PREFERRED_SIDES[other.table]) if len(onward) == 1 else _PREFERRED_SIDES[other.table]
            side = next((side for side in sides if side not in taken), None)
            overflow += side is None
            if other == key:
                break
            taken.add(side or DOWN)
        if side is None:
            return 40.0 * (1 if overflow % 2 else -1), 20.0 + 30.0 * ((overflow - 1) // 2)
        return side[0] * ATTACHMENT_DISTANCE, side[1] * ATTACHMENT_DISTANCE

    def slots_in(self, box: Box, wholly: bool = False) -> Ints:
        left, top, right, bottom = self._boxes.T
        if wholly:
            return np.flatnonzero((left >= box[0]) & (top >= box[1]) & (right <= box[2]) & (bottom <= box[3]))
        return np.flatnonzero((right >= box[0]) & (bottom >= box[1]) & (left <= box[2]) & (top <= box[3]))

    def glyphs_in(self, box: Box, wholly: bool = False) -> list[Glyph]:
        """In the order of painting."""
        slots = self.slots_in(box, wholly)
        slots = slots[np.argsort(self._layers[slots], kind="stable")]
        return [self.glyphs[self._keys[slot]] for slot in slots.tolist()]

    def pick(
        self, point: Point, reach: float, tables: Iterable[str] = DRAWN_TABLES, skip: Iterable[Key] = ()
    ) -> Glyph | None:
        """What a click here means. Symbols and buses win over the wires that run into them."""
        tables, skip = set(tables), set(skip)
        near = [item for item in self.glyphs_in(routes.box_around([point], reach)) if item.key.table in tables]
        scored = []
        for glyph in near:
            if (distance := glyph.distance(point)) <= reach and glyph.key not in skip:
                on_symbol = (
                    glyph.key.table in ("buses", "notes") or math.dist(point, glyph.at) <= glyph.radius + reach / 2
                )
                scored.append(((not on_symbol, round(distance), -_LAYER[glyph.key.table], glyph.key), glyph))
        return min(scored, key=lambda pair: pair[0])[1] if scored else None

    def bounds(self, keys: Iterable[Key] | None = None) -> Box | None:
        if keys is not None:
            return _around(self._boxes[[self._slot[key] for key in keys if key in self._slot]])
        self._whole = self._whole or _around(self._boxes)
        return self._whole
