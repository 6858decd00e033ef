"""What the left button does on the map. The edits themselves are those of the one-line's tools."""

import math
from typing import Any

from PySide6.QtGui import QPainter

from gridrel.core.editing.elements import move_device
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.project import find
from gridrel.drawing import routes
from gridrel.drawing.map.crowding import in_pixels
from gridrel.drawing.map.strokes import paint_markers
from gridrel.drawing.painting import brush, pen, rect
from gridrel.gui.editor.canvas import Canvas
from gridrel.gui.editor.placing import AttachingTool, DeviceTool, Proposal
from gridrel.gui.editor.spots import Spot
from gridrel.gui.map.picking import REACH, Picture


class Gesture:
    def __init__(self, canvas: Canvas) -> None:
        self.canvas, self.document = canvas, canvas.document
        self.hovered: Key | None = None
        # The element as the gesture would leave it.
        self.preview: Any = None

    def press(self, picture: Picture, point: Point, adding: bool) -> None: ...
    def move(self, picture: Picture, point: Point) -> None: ...
    def release(self, picture: Picture, point: Point) -> None: ...

    def cancel(self) -> bool:
        """Says whether something was in progress."""
        self.hovered = self.preview = None
        return False

    def paint(self, painter: QPainter, picture: Picture) -> None:
        if self.preview and (marker := picture.scene.geometry.marker_of(self.preview)):
            paint_markers(painter, list(in_pixels([marker], picture.viewport, is_proposed=True)), picture.scene.look)


class Selecting(Gesture):
    """A click selects. A drag moves the device that it starts on, or else selects a rectangle."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._start: Point | None = None
        self._dragged_to: Point | None = None
        self._pressed: Key | None = None
        self._adding = False

    @property
    def _held_device(self) -> str | None:
        return self._pressed.id if self._pressed and self._pressed.table == "devices" and not self._adding else None

    def press(self, picture: Picture, point: Point, adding: bool) -> None:
        self._start, self._pressed, self._adding = point, picture.key_at(point), adding

    def move(self, picture: Picture, point: Point) -> None:
        if self._start is None:
            self.hovered = picture.key_at(point)
        elif self._dragged_to or math.dist(point, self._start) > REACH:
            self._dragged_to, self.hovered, self.preview = point, None, None
            if self._held_device:
                try:
                    self.preview = self._moved(self._held_device, picture, point).network.devices[self._held_device]
                except InputError:
                    self.preview = None

    def _moved(self, device: str, picture: Picture, point: Point) -> Proposal:
        if (end := picture.end_at(point)) is None:
            raise refusal("no-end", tr("A device sits on the end of a line or transformer."), tr("Drop it near one."))
        network = move_device(self.document.network, device, *end)
        return Proposal(tr("Move {id}", id=device), network, [Key("devices", device)])

    def release(self, picture: Picture, point: Point) -> None:
        start, is_drag, pressed, device = self._start, self._dragged_to is not None, self._pressed, self._held_device
        kept = self.document.selection if self._adding else ()
        self.cancel()
        if start is None:
            return
        if is_drag and device:
            with self.document.attempt():
                self.canvas.commit(*self._moved(device, picture, point))
        elif is_drag:
            self.document.select([*kept, *picture.keys_in(routes.box_around([start, point]))])
        elif pressed in kept:
            self.document.select(key for key in kept if key != pressed)
        else:
            self.document.select([*kept, pressed] if pressed else kept)

    def cancel(self) -> bool:
        super().cancel()
        was_pressed = self._start is not None
        self._start = self._dragged_to = self._pressed = None
        return was_pressed

    def paint(self, painter: QPainter, picture: Picture) -> None:
        super().paint(painter, picture)
        if self._start and self._dragged_to and not self._held_device:
            accent = picture.scene.look.palette.accent
            painter.setPen(pen(accent, 1))
            painter.setBrush(brush(accent, 0.08))
            painter.drawRect(rect(routes.box_around([self._start, self._dragged_to])))


class Placing(Gesture):
    """A device goes on the nearer end of a span; a source, load, plant or capacitor on the nearest bus."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._aimed_at: object = None

    def _aim(self, picture: Picture, point: Point) -> Any:
        if isinstance(self.canvas.tool, DeviceTool):
            return picture.end_at(point)
        return picture.bus_at(point) or (end[1] if (end := picture.end_at(point)) else None)

    def _proposal(self, target: Any) -> Proposal:
        tool: Any = self.canvas.tool
        if isinstance(tool, DeviceTool):
            return tool.propose(target)
        if target is None:
            raise refusal("no-bus", tr("On the map, this goes on a bus."), tr("Click near one."))
        return tool.propose(Spot(routes.position(self.document.network.buses[target]), target))

    def move(self, picture: Picture, point: Point) -> None:
        if (target := self._aim(picture, point)) != self._aimed_at:
            self._aimed_at = target
            try:
                proposal = self._proposal(target)
                self.preview = find(proposal.network, proposal.keys[0])
            except InputError:
                self.preview = None

    def press(self, picture: Picture, point: Point, adding: bool) -> None:
        target = self._aim(picture, point)
        with self.document.attempt():
            self.canvas.commit(*self._proposal(target))
        # No preview of a second one on top until the pointer has moved on.
        self._aimed_at, self.preview = target, None

    def cancel(self) -> bool:
        self._aimed_at = None
        return super().cancel()


def places_on_a_map(tool: object) -> bool:
    return isinstance(tool, DeviceTool | AttachingTool)
