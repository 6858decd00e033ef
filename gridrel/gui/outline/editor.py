"""The outline as one of the linked views: selecting, and editing its devices with the one-line's tools."""

import contextlib
from typing import get_args

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QToolTip

from gridrel.core.model.elements import DeviceKind
from gridrel.core.model.findings import InputError
from gridrel.drawing.outline.layout import Spot
from gridrel.drawing.outline.sheet import Hit
from gridrel.gui.editor.canvas import Canvas
from gridrel.gui.editor.placing import DeviceTool
from gridrel.gui.outline.placing import aim_at, paint_aim
from gridrel.gui.outline.pointing import neighbour, paint_handles, paint_selection, tooltip_of
from gridrel.gui.outline.view import FoldingView
from gridrel.gui.studies import Studies

_Button, _Key, _Modifier = Qt.MouseButton, Qt.Key, Qt.KeyboardModifier
_ARROWS = {_Key.Key_Left: (-1, 0), _Key.Key_Right: (1, 0), _Key.Key_Up: (0, -1), _Key.Key_Down: (0, 1)}
# A press that moves less than this is a click; more, and it pans.
_CLICK_PIXELS = 5
_PAN_PIXELS = 60


class OutlineEditor(FoldingView):
    def __init__(self, canvas: Canvas, studies: Studies) -> None:
        super().__init__(canvas.document, studies)
        self._canvas = canvas
        self._pointer: QPointF | None = None
        self._pressed_at: QPointF | None = None
        # The cell that was last clicked or stepped to. A tie's device alone does not say which end is meant.
        self._cursor_at: tuple[int, float] | None = None
        # The branch end at the last right click, if that was on a section's wire.
        self.clicked_end: tuple[str, str] | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.document.selection_changed.connect(self.update)
        canvas.tool_changed.connect(self._follow_tool)

    def takes_tool(self, name: str) -> bool:
        return name == "select" or name in get_args(DeviceKind)

    def _follow_tool(self) -> None:
        self.setCursor(self._canvas.tool.cursor)
        self.update()

    def _hit(self, position: QPointF) -> Hit | None:
        return self.state.sheet.pick(self.to_sheet(position))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointer = event.position()
        if self._pressed_at is not None and (self._pointer - self._pressed_at).manhattanLength() >= _CLICK_PIXELS:
            self._pan_from, self._pressed_at = self._pressed_at, None
        super().mouseMoveEvent(event)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        is_click, self._pressed_at = self._pressed_at is not None, None
        super().mouseReleaseEvent(event)
        if is_click and event.button() in (_Button.LeftButton, _Button.RightButton):
            # From now on the view is the user's: an edit must not refold the drawing under the pointer.
            self._fitted = False
            (self._click if event.button() == _Button.LeftButton else self._right_click)(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        hit = self._hit(event.position())
        if event.button() != _Button.LeftButton:
            self.mousePressEvent(event)
        elif hit and hit.part != "handle" and self._canvas.tool_name == "select":
            if hit.spot.cell.fold and hit.part == "wire":
                self.toggle(hit.spot.cell.fold)
            else:
                self._canvas.edit_selection()

    def _click(self, event: QMouseEvent) -> None:
        hit, tool = self._hit(event.position()), self._canvas.tool
        if hit and hit.fold and (hit.spot.cell.fold or not isinstance(tool, DeviceTool)):
            self.toggle(hit.fold)
        elif isinstance(tool, DeviceTool):
            with self.document.attempt():
                aim = aim_at(self.state.sheet, hit, self.to_sheet(event.position()))
                self._canvas.commit(*tool.propose((aim.branch, aim.bus)))
                self.state.unfold_around(self.document.selection)
                self._repaint_diagram()
            # No preview of a second one on top until the pointer has moved on.
            self._pointer = None
        else:
            self._select(hit, bool(event.modifiers() & (_Modifier.ShiftModifier | _Modifier.ControlModifier)))

    def _select(self, hit: Hit | None, adding: bool = False) -> None:
        keys, selection = hit.keys if hit else [], self.document.selection
        self._cursor_at = (hit.spot.column, hit.spot.row) if hit else None
        if not adding:
            self.document.select(keys)
        elif (clicked := set(keys)) <= set(selection):
            self.document.select(key for key in selection if key not in clicked)
        else:
            self.document.select([*selection, *keys])

    def _right_click(self, event: QMouseEvent) -> None:
        if self._canvas.tool_name != "select":
            self._canvas.choose_tool("select")
            return
        hit = self._hit(event.position())
        if hit is None or not set(hit.keys) <= set(self.document.selection):
            self._select(hit)
        self.clicked_end = None
        if hit and hit.part == "wire":
            with contextlib.suppress(InputError):
                aim = aim_at(self.state.sheet, hit, self.to_sheet(event.position()))
                self.clicked_end = aim.branch, aim.bus
        self._canvas.menu_requested.emit(event.globalPosition().toPoint())

    def _current(self) -> Spot | None:
        """The cell that the keys act on."""
        sheet, selection = self.state.sheet, self.document.selection
        if not selection:
            return None
        for spot in sheet.spots:
            if (spot.column, spot.row) == self._cursor_at and selection[-1] in (spot.cell.head, *spot.cell.members):
                return spot
        return sheet.spot_of(selection[-1])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key == _Key.Key_Escape:
            self._canvas.escape()
        elif key in _ARROWS:
            self._step(*_ARROWS[_Key(key)])
        elif key in (_Key.Key_Return, _Key.Key_Enter) and self.document.selection:
            self._canvas.edit_selection()
        elif key in (_Key.Key_Plus, _Key.Key_Equal, _Key.Key_Minus):
            self._fold_current(wants_folded=key == _Key.Key_Minus)
        elif key == _Key.Key_Home and self.state.sheet.spots:
            self._go_to(self.state.sheet.spots[0])
        else:
            super().keyPressEvent(event)

    def _step(self, dx: int, dy: int) -> None:
        if (spot := self._current()) is None:
            self.pan(-_PAN_PIXELS * dx, -_PAN_PIXELS * dy)
        elif reached := neighbour(self.state.sheet, spot, dx, dy):
            self._go_to(reached)

    def _go_to(self, spot: Spot) -> None:
        self._select(Hit(spot, "symbol", [spot.cell.head] if spot.cell.head else spot.cell.wires))
        self.bring_into_view(spot)

    def _fold_current(self, wants_folded: bool) -> None:
        if (spot := self._current()) is None:
            return
        # The laterals of a trunk before the whole feeder.
        folds = [handle.fold for handle in reversed(self.state.sheet.handles(spot))]
        folds += [cell.fold for cell in (spot.cell.onward, *spot.cell.branches) if cell and cell.fold]
        if fold := next((fold for fold in folds if (fold in self.state.folding.folded) != wants_folded), None):
            self.toggle(fold)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            hit = self._hit(QPointF(event.pos())) if self._canvas.tool_name == "select" else None
            text = tooltip_of(self.state.sheet, hit, self._canvas.describe) if hit else ""
            QToolTip.showText(event.globalPos(), text, self)
            return True
        if event.type() == QEvent.Type.Leave:
            self._pointer = None
            self.update()
        return super().event(event)

    def paint_overlay(self, painter: QPainter) -> None:
        sheet, palette, seen = self.state.sheet, self.look.palette, self.visible_box()
        paint_selection(painter, sheet, sheet.spots_in(seen), frozenset(self.document.selection), palette.accent)
        if self._pointer is None or (hit := self._hit(self._pointer)) is None:
            return
        if self._canvas.tool_name == "select":
            paint_handles(painter, sheet, hit.spot, palette)
        else:
            with contextlib.suppress(InputError):
                aim = aim_at(sheet, hit, self.to_sheet(self._pointer))
                clear_of_legends = (*seen[:2], seen[2] - (self._legend_width() + 12) / self.scale, seen[3])
                paint_aim(painter, aim, self._canvas.tool_name, palette, clear_of_legends, self.scale)
