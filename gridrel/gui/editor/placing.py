"""Tools that place something with one click. Hovering shows exactly what the click will do."""

import dataclasses
import math
from collections.abc import Hashable
from typing import Any, NamedTuple

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from gridrel.core.editing.elements import device_at, device_type, set_values
from gridrel.core.editing.naming import IdMaker
from gridrel.core.editing.remote_control import may_be_remote, with_remote_control
from gridrel.core.editing.wiring import lateral
from gridrel.core.language import tr, word
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.elements import Device, Note
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.project import Project
from gridrel.drawing import routes
from gridrel.drawing.clearance import placed_clear
from gridrel.drawing.painting import brush, pen
from gridrel.drawing.sheet import DOWN, LEFT, RIGHT, UP
from gridrel.gui.editor.drawn_transformers import with_typical_data
from gridrel.gui.editor.patterns import Patterns
from gridrel.gui.editor.spots import Spot, end_at, spot_at, spot_beside, with_bus_at
from gridrel.gui.editor.tool import Pointer, Stage, Tool

_LATERAL_STEP = 60.0
# A click may be as far off as the lateral's line is long, and somewhat more.
_LATERAL_REACH = 80.0


class Proposal(NamedTuple):
    label: str
    network: Project
    keys: list[Key]


class PlacingTool(Tool):
    # The pattern fields that the strip offers, by table.
    options: tuple[tuple[str, str], ...] = ()
    # The flags of the patterns that the strip offers as tick boxes.
    ticks: tuple[str, ...] = ()

    def __init__(self, stage: Stage, patterns: Patterns) -> None:
        super().__init__(stage)
        self.patterns = patterns
        self._aimed_at: Hashable = None

    def aim(self, pointer: Pointer) -> Any:
        """Where the pointer would put it."""
        return spot_at(self.stage.truth, pointer)

    def propose(self, target: Any) -> Proposal:
        raise NotImplementedError

    def pattern(self, table: str) -> Any:
        return self.patterns.get(table, self.network)

    def move(self, pointer: Pointer) -> None:
        target = self.aim(pointer)
        if target != self._aimed_at:
            self._aimed_at = target
            try:
                self.stage.preview(self.propose(target).network)
            except InputError:
                self.stage.preview(None)

    def press(self, pointer: Pointer) -> None:
        with self.stage.document.attempt():
            self.stage.commit(*self.propose(self.aim(pointer)))
        # No preview of a second one on top until the pointer has moved on.
        self._aimed_at = self.aim(pointer)

    def leave(self) -> None:
        self._aimed_at = None

    def cancel(self) -> bool:
        self._aimed_at = None
        return False

    def paint(self, painter: QPainter) -> None:
        if isinstance(self._aimed_at, Spot):
            paint_spot(painter, self.stage, self._aimed_at)


def paint_spot(painter: QPainter, stage: Stage, spot: Spot) -> None:
    """A ring that says the click will connect here."""
    if not spot.is_empty:
        painter.setPen(pen(stage.look.palette.accent, 2, cosmetic=True))
        painter.setBrush(brush(stage.look.palette.accent, 0.15))
        painter.drawEllipse(QPointF(*spot.point), 9 / stage.scale, 9 / stage.scale)


class BusTool(PlacingTool):
    hint = tr("Click to place a busbar. On a line, the bus splits it.")
    options = (("buses", "bar_length"), ("buses", "bar_vertical"))

    def propose(self, target: Spot) -> Proposal:
        if target.bus:
            raise refusal(
                "occupied", tr("Bus {bus} is already here.", bus=target.bus), tr("Click a line or an empty place.")
            )
        network, id = with_bus_at(self.network, target, self.pattern("buses"))
        return Proposal(
            tr("Split {line}", line=target.line) if target.line else tr("Add bus {id}", id=id),
            network,
            [Key("buses", id)],
        )


class AttachingTool(PlacingTool):
    """Sources, loads and generators."""

    def __init__(self, stage: Stage, patterns: Patterns, table: str, kind: str | None = None) -> None:
        super().__init__(stage, patterns)
        self._table, self._kind = table, kind
        fields = {
            "sources": ("kv",),
            "capacitors": ("kvar",),
            "loads": ("customers", "average_kw", "sector"),
            "generators": ("units", "unit_kw", "unit_kwh") if kind == "battery" else ("units", "unit_kw"),
        }
        self.options = tuple((table, field) for field in fields[table])
        self.hint = (
            tr("Click to place the source and its busbar.") if table == "sources" else tr("Click a bus or a line.")
        )

    def propose(self, target: Spot) -> Proposal:
        network, bus = with_bus_at(self.network, target, self.pattern("buses") if self._table == "sources" else None)
        values = {"id": IdMaker(network).fresh(self._kind or self._table), "bus": bus}
        element = dataclasses.replace(
            self.pattern(self._table), **values, **({"kind": self._kind} if self._kind else {})
        )
        return Proposal(
            tr("Add {noun} {id}", noun=word(element.noun), id=element.id),
            network.with_elements([placed_clear(self.stage.truth, network, element)]),
            [element.key],
        )


class DeviceTool(PlacingTool):
    hint = tr("Click near the end of a line. On a device, the click changes its kind.")

    def __init__(self, stage: Stage, patterns: Patterns, kind: Any) -> None:
        super().__init__(stage, patterns)
        self._kind = kind
        # A transfer switch has remote control from the start.
        offers_remote = may_be_remote(kind) and kind != "transfer_switch"
        self.ticks = ("is_normally_open", "has_remote_control") if offers_remote else ("is_normally_open",)
        # Few devices need either, so a tick that was left from earlier would go unnoticed.
        patterns.is_normally_open = patterns.has_remote_control = False

    def _as_ticked(self, device: Device) -> Device:
        if self.patterns.is_normally_open:
            device = dataclasses.replace(device, normally_open=True)
        return with_remote_control(self.network, device, True) if self.patterns.has_remote_control else device

    def aim(self, pointer: Pointer) -> tuple[str, str] | None:
        return end_at(self.stage.truth, pointer)

    def propose(self, target: tuple[str, str] | None) -> Proposal:
        if target is None:
            raise refusal("no-end", tr("A device sits on the end of a line or transformer."), tr("Click near one."))
        noun = word(self._kind)
        if holder := device_at(self.network, *target):
            network = set_values(self.network, {holder.key: {"kind": self._kind}})
            network = network.with_elements([self._as_ticked(network.devices[holder.id])])
            return Proposal(tr("Make {id} a {noun}", id=holder.id, noun=noun), network, [holder.key])
        device = Device(
            id=IdMaker(self.network).fresh(self._kind),
            kind=self._kind,
            branch=target[0],
            at_bus=target[1],
            type=device_type(self.network, self._kind),
        )
        return Proposal(
            tr("Add {noun} {id}", noun=noun, id=device.id),
            self.network.with_elements([self._as_ticked(device)]),
            [device.key],
        )


class LateralTool(PlacingTool):
    hint = tr("Click beside a bus or a line, on the side the lateral should go.")
    options = (("lines", "length_km"), ("loads", "customers"), ("loads", "average_kw"), ("loads", "sector"))
    ticks = ("lateral_has_transformer",)

    def aim(self, pointer: Pointer) -> tuple[Spot, Point] | None:
        sheet = self.stage.truth
        spot = spot_beside(sheet, pointer, max(_LATERAL_REACH, 8 * pointer.reach))
        if spot.is_empty:
            return None
        taken = set()
        for key in sheet.on_bus(spot.bus) if spot.bus else [Key("lines", spot.line or "")]:
            wire = sheet.glyphs[key].wire if key in sheet.glyphs else ()
            for side in (UP, DOWN, LEFT, RIGHT) if wire else ():
                if routes.nearest_on(wire, (spot.point[0] + 10 * side[0], spot.point[1] + 10 * side[1])).distance < 1:
                    taken.add(side)
        if spot.bus and (bus := self.network.buses[spot.bus]).bar_length:
            taken |= {UP, DOWN} if bus.bar_vertical else {LEFT, RIGHT}
        lean = routes.heading(spot.point, pointer.point) if math.dist(spot.point, pointer.point) > 5 else DOWN
        sides = [side for side in (DOWN, UP, RIGHT, LEFT) if side not in taken]
        return (
            (spot, max(sides, key=lambda side: side[0] * lean[0] + side[1] * lean[1] + 0.01 * abs(side[1])))
            if sides
            else None
        )

    def propose(self, target: tuple[Spot, Point] | None) -> Proposal:
        if target is None:
            raise refusal(
                "no-room", tr("A lateral starts from a line or from a free side of a bus."), tr("Click beside one.")
            )
        spot, (dx, dy) = target
        network, bus = with_bus_at(self.network, spot)
        transformer = self.pattern("transformers") if self.patterns.lateral_has_transformer else None
        reach = _LATERAL_STEP + 40 * abs(dx)
        places = [(spot.point[0] + dx * far, spot.point[1] + dy * far) for far in (reach, reach + _LATERAL_STEP)]
        parts = lateral(
            network, bus, places[: 1 + bool(transformer)], self.pattern("lines"), transformer, self.pattern("loads")
        )
        shown = [part.key for part in parts if part.table in ("loads", *BRANCHES)]
        network = network.with_elements(parts)
        for part in (part for part in parts if part.table == "transformers"):
            network = with_typical_data(network, part.id)
        return Proposal(tr("Add lateral to {id}", id=parts[-1].id), network, shown[-1:])


class NoteTool(PlacingTool):
    hint = tr("Click where the note should stand.")

    def aim(self, pointer: Pointer) -> Point:
        return pointer.snapped

    def propose(self, target: Point) -> Proposal:
        note = Note(id=IdMaker(self.network).fresh("notes"), text=tr("Note"), x=target[0], y=target[1])
        return Proposal(tr("Add note"), self.network.with_elements([note]), [note.key])

    def press(self, pointer: Pointer) -> None:
        super().press(pointer)
        self.stage.choose_tool("select")
        self.stage.edit_selection()
