"""The map as one of the linked views: it follows the document, and edits with the one-line's tools."""

from collections.abc import Collection

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QToolTip

from gridrel.core.model.element import Key
from gridrel.core.model.fields import Point
from gridrel.drawing.figure import Figure
from gridrel.drawing.map import strokes
from gridrel.drawing.map.crowding import in_pixels
from gridrel.drawing.map.figure import map_figure
from gridrel.drawing.map.places import has_map
from gridrel.drawing.painting import Look, brush, pen
from gridrel.drawing.routes import Box
from gridrel.gui.editor.canvas import ARROWS, Canvas
from gridrel.gui.editor.patterns import Patterns
from gridrel.gui.editor.toolbox import TOOLS
from gridrel.gui.map.background_button import BackgroundButton
from gridrel.gui.map.gestures import Gesture, Placing, Selecting, places_on_a_map
from gridrel.gui.map.picking import Picture
from gridrel.gui.map.surface import MapSurface

# A selection of up to this many is ringed, and its markers are shown even where there is no room for them.
_MOST_RINGED = 12
_MOST_GLOWING = 600
_Button, _Modifier = Qt.MouseButton, Qt.KeyboardModifier


def _point(position: QPointF) -> Point:
    return position.x(), position.y()


class MapView(MapSurface):
    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self._canvas, self._document = canvas, canvas.document
        self._gesture: Gesture = Selecting(canvas)
        self._pressed_at = QPointF()
        self._space_down = False
        self.background_button = BackgroundButton(self._document, self)
        self.background_button.move(6, 6)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self._document.changed.connect(self._follow)
        self._document.selection_changed.connect(self.update)
        self._document.revealed.connect(self._reveal)
        self._document.framed.connect(self._frame)
        canvas.tool_changed.connect(self._follow_tool)
        canvas.labels_changed.connect(lambda: self.set_labelled(canvas.labelled))
        self._follow()

    def takes_tool(self, name: str) -> bool:
        return has_map(self.project) and places_on_a_map(TOOLS[name].make(self._canvas, Patterns(name)))

    def figure(self, look: Look) -> Figure:
        return map_figure(self.project, look, self.labelled)

    def covers(self) -> list[Box]:
        button = self.background_button.geometry()
        return [(0, 0, button.x() + button.width(), button.y() + button.height())]

    def _follow(self) -> None:
        self._gesture.cancel()
        self.show_project(self._document.network)
        self.background_button.setVisible(has_map(self.project))

    def _follow_tool(self) -> None:
        self._gesture = (Placing if places_on_a_map(self._canvas.tool) else Selecting)(self._canvas)
        self.setCursor(self._canvas.tool.cursor)
        self.update()

    def _frame(self) -> None:
        if not self.isHidden():
            self.close_in_on(self._document.selection)

    def _reveal(self) -> None:
        if not self.isHidden():
            self.reveal(self._document.selection)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position()
        self.hold_still()
        if event.button() != _Button.LeftButton or self._space_down:
            super().mousePressEvent(event)
        elif picture := self.picture:
            adding = bool(event.modifiers() & (_Modifier.ShiftModifier | _Modifier.ControlModifier))
            self._gesture.press(picture, _point(event.position()), adding)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pan_from is None and (picture := self.picture):
            self._gesture.move(picture, _point(event.position()))
            self.update()
        super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        was_panning, picture = self._pan_from is not None, self.picture
        super().mouseReleaseEvent(event)
        is_click = (event.position() - self._pressed_at).manhattanLength() < 5
        if picture and event.button() == _Button.RightButton and is_click:
            self._right_click(picture, event)
        elif picture and event.button() == _Button.LeftButton and not was_panning:
            self._gesture.release(picture, _point(event.position()))
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        picture = self.picture
        if event.button() != _Button.LeftButton:
            self.mousePressEvent(event)
        elif picture and self._canvas.tool_name == "select" and picture.key_at(_point(event.position())):
            self._canvas.edit_selection()

    def _right_click(self, picture: Picture, event: QMouseEvent) -> None:
        if self._gesture.cancel():
            return
        if self._canvas.tool_name != "select":
            self._canvas.choose_tool("select")
            return
        key = picture.key_at(_point(event.position()))
        if key not in self._document.selection:
            self._document.select([key] if key else [])
        self._canvas.menu_requested.emit(event.globalPosition().toPoint())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key == Qt.Key.Key_Escape:
            if not self._gesture.cancel():
                self._canvas.escape()
        elif key == Qt.Key.Key_Space:
            self._space_down = True
        elif key in ARROWS:
            dx, dy = ARROWS[Qt.Key(key)]
            self.pan(-60 * dx, -60 * dy)
        else:
            # Enter and numbers lead to the inspector.
            self._canvas.keyPressEvent(event)
        self.update()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self._space_down = False

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            picture = self.picture if self._canvas.tool_name == "select" else None
            key = picture.key_at(_point(QPointF(event.pos()))) if picture else None
            QToolTip.showText(event.globalPos(), self._canvas.describe(key) if key else "", self)
            return True
        if event.type() == QEvent.Type.Leave:
            self._gesture.cancel()
            self.update()
        elif event.type() == QEvent.Type.FocusOut:
            self._space_down = False
        return super().event(event)

    def paint_overlay(self, painter: QPainter, picture: Picture) -> None:
        selection, hovered = self._document.selection, self._gesture.hovered
        if hovered:
            self._paint_glow(painter, picture, {hovered}, 0.15)
        if selection:
            self._paint_glow(painter, picture, set(selection), 0.3)
        if 0 < len(selection) <= _MOST_RINGED:
            self._paint_rings(painter, picture, selection)
        self._gesture.paint(painter, picture)

    def _paint_glow(self, painter: QPainter, picture: Picture, keys: set[Key], opacity: float) -> None:
        geometry, viewport, accent = picture.scene.geometry, picture.viewport, self.look.palette.accent
        spans = viewport.to_pixels(geometry.spans[geometry.span_numbers(keys)])
        spans = spans[viewport.may_show(spans)]
        glow = QPen(brush(accent, opacity), 10, c=Qt.PenCapStyle.FlatCap)
        strokes.paint_segments(painter, spans, glow if len(spans) <= _MOST_GLOWING else pen(accent, 0))
        for shown in picture.markers:
            if shown.marker.element.key in keys:
                strokes.paint_dots(painter, np.array([shown.at]), accent, shown.radius + 5, opacity)
        if picture.scene.shows_buses(viewport):
            buses = viewport.to_pixels(geometry.places_of_keys(key for key in keys if key.table == "buses"))
            strokes.paint_dots(painter, buses[viewport.holds(buses)], accent, 8, opacity)

    def _paint_rings(self, painter: QPainter, picture: Picture, keys: Collection[Key]) -> None:
        """From afar a span is a pixel long, and a glow on it would not be found."""
        scene, viewport = picture.scene, picture.viewport
        centres = {shown.marker.element.key: shown.at for shown in picture.markers}
        hidden = list(in_pixels(scene.markers_of([key for key in keys if key not in centres]), viewport))
        strokes.paint_markers(painter, hidden, self.look)
        centres |= {shown.marker.element.key: shown.at for shown in hidden}
        painter.setPen(pen(self.look.palette.accent, 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for key in keys:
            pixels = viewport.to_pixels(scene.geometry.places_of_keys([key]))
            if key in centres:
                painter.drawEllipse(QPointF(*centres[key]), 15, 15)
            elif len(pixels) and np.ptp(pixels, axis=0).max() < 30:
                painter.drawEllipse(QPointF(*pixels.mean(axis=0).tolist()), 15, 15)
