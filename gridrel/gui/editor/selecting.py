"""The select tool: clicks select, and drags start the gesture that suits what is under the pointer."""

import functools
import itertools
import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from gridrel.core.editing.elements import ATTACHED_TABLES
from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import InputError
from gridrel.drawing import routes
from gridrel.drawing.painting import brush, paint_halos, pen, rect
from gridrel.drawing.sheet import Glyph, Sheet
from gridrel.gui.editor import drags
from gridrel.gui.editor.tool import Pointer, Stage, Tool

_END_HANDLE_DISTANCE = 11.0


class Handle(NamedTuple):
    point: Point
    drag: Callable[[Sheet, Glyph, Point], drags.Drag]
    round: bool = False


def handles_of(glyph: Glyph) -> Iterator[Handle]:
    wire = glyph.wire
    if glyph.key.table in BRANCHES:
        for field, points in (("from_bus", wire), ("to_bus", wire[::-1])):
            yield Handle(
                routes.along(points, _END_HANDLE_DISTANCE)[0], functools.partial(drags.MoveEnd, field=field), True
            )
        for index in range(1, len(wire) - 1):
            yield Handle(wire[index], functools.partial(drags.Reroute, first=index, last=index))
    elif glyph.key.table == "buses" and wire:
        for held, fixed in (wire, wire[::-1]):
            yield Handle(held, functools.partial(drags.StretchBar, fixed_end=fixed))
    elif glyph.key.table == "buses":
        yield Handle((glyph.at[0] + 16, glyph.at[1] + 16), functools.partial(drags.StretchBar, fixed_end=glyph.at))
    elif glyph.key.table == "microgrids":
        for index, (start, end) in enumerate(itertools.pairwise(wire)):
            yield Handle(start, functools.partial(drags.MoveCorner, index=index, adding=False))
            middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
            yield Handle(middle, functools.partial(drags.MoveCorner, index=index + 1, adding=True), True)


class SelectTool(Tool):
    hint = tr("Right-drag pans; wheel zooms.")
    cursor = Qt.CursorShape.ArrowCursor

    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self._pressed: Pointer | None = None
        self._drag: drags.Drag | None = None
        self._latest: Pointer | None = None
        self._hovered: Glyph | None = None
        self._clicked: Key | None = None

    def _lone_glyph(self) -> Glyph | None:
        selection = self.stage.document.selection
        return self.stage.truth.glyphs.get(selection[0]) if len(selection) == 1 else None

    def press(self, pointer: Pointer) -> None:
        document, sheet = self.stage.document, self.stage.truth
        self.cancel()
        self._pressed = pointer
        glyph = self.stage.pick(pointer.point)
        if (lone := self._lone_glyph()) and not pointer.shift:
            distance, handle = min(
                ((math.dist(item.point, pointer.point), item) for item in handles_of(lone)),
                key=lambda pair: pair[0],
                default=(math.inf, None),
            )
            rival = math.dist(glyph.at, pointer.point) if glyph and glyph.radius else math.inf
            if handle and distance <= min(pointer.reach, rival):
                self._drag = handle.drag(sheet, lone, pointer.point)
                return
        if glyph is None:
            return
        if pointer.shift:
            self._pressed = None
            others = [key for key in document.selection if key != glyph.key]
            document.select(others if glyph.key in document.selection else [*others, glyph.key])
            return
        if glyph.key not in document.selection:
            document.select([glyph.key])
        self._clicked, self._drag = glyph.key, self._drag_for(glyph, pointer)

    def _drag_for(self, glyph: Glyph, pointer: Pointer) -> drags.Drag:
        selection, common = self.stage.document.selection, (self.stage.truth, glyph, pointer.point)
        if len(selection) == 1 and glyph.key.table == "devices":
            return drags.SlideDevice(*common)
        if len(selection) == 1 and glyph.key.table in ATTACHED_TABLES:
            return drags.MoveSymbol(*common)
        if len(selection) == 1 and glyph.key.table in BRANCHES:
            segment = routes.nearest_on(glyph.wire, pointer.point).segment
            return drags.Reroute(*common, segment, segment + 1)
        return drags.MoveSelection(*common, selection)

    def move(self, pointer: Pointer) -> None:
        if self._pressed is None:
            self._hovered = self.stage.pick(pointer.point)
        elif self._latest or math.dist(pointer.point, self._pressed.point) > 0.7 * pointer.reach:
            self._latest = pointer
            if self._drag:
                try:
                    self.stage.preview(self._drag.outcome(pointer)[1])
                except InputError:
                    self.stage.preview(None)

    def release(self, pointer: Pointer) -> None:
        document = self.stage.document
        pressed, drag, moved, clicked = self._pressed, self._drag, self._latest, self._clicked
        self.cancel()
        if pressed is None:
            return
        if drag and moved:
            with document.attempt():
                self.stage.commit(*drag.outcome(pointer))
        elif clicked:
            document.select([clicked])
        elif not drag:
            inside = (
                self.stage.truth.glyphs_in(routes.box_around([pressed.point, pointer.point]), wholly=True)
                if moved
                else []
            )
            document.select([*(document.selection if pressed.shift else ()), *(glyph.key for glyph in inside)])

    def double_click(self, pointer: Pointer) -> None:
        if self.stage.pick(pointer.point) and not pointer.shift:
            self.stage.edit_selection()
        else:
            self.press(pointer)

    def leave(self) -> None:
        self._hovered = None

    def confirm(self) -> None:
        if not self.cancel():
            self.stage.edit_selection()

    @property
    def has_unfinished_step(self) -> bool:
        return self._pressed is not None

    def cancel(self) -> bool:
        active = self._pressed is not None
        self._pressed = self._drag = self._latest = self._hovered = self._clicked = None
        self.stage.preview(None)
        return active

    def paint(self, painter: QPainter) -> None:
        palette, size = self.stage.look.palette, 3.5 / self.stage.scale
        if self._hovered:
            paint_halos(painter, [self._hovered], palette.accent, 0.13)
        if self._pressed and self._latest and not self._drag:
            painter.setPen(pen(palette.accent, 1, cosmetic=True))
            painter.setBrush(brush(palette.accent, 0.08))
            painter.drawRect(rect(routes.box_around([self._pressed.point, self._latest.point])))
        elif not self._latest and (lone := self._lone_glyph()):
            painter.setPen(pen(palette.accent, 1.5, cosmetic=True))
            painter.setBrush(brush(palette.paper))
            for handle in handles_of(lone):
                area = QRectF(
                    QPointF(*handle.point) - QPointF(size, size), QPointF(*handle.point) + QPointF(size, size)
                )
                (painter.drawEllipse if handle.round else painter.drawRect)(area)
