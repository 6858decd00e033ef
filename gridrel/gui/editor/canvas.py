"""The editable diagram. It hands the mouse to the current tool and shows whatever the document holds."""

import dataclasses
import math
from collections.abc import Callable

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QHelpEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QLineEdit, QToolTip

from gridrel.core.editing.arranging import GRID, move
from gridrel.core.editing.boundaries import follow_boundaries
from gridrel.core.language import tr
from gridrel.core.model.alternatives import record_edit
from gridrel.core.model.element import Key
from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project, branch_key
from gridrel.drawing import painting
from gridrel.drawing.export import diagram_figure
from gridrel.drawing.figure import Figure
from gridrel.drawing.sheet import Glyph, Sheet
from gridrel.gui.document import Document
from gridrel.gui.editor.escape_key import EscapeKey
from gridrel.gui.editor.minimap import Minimap
from gridrel.gui.editor.patterns import Patterns
from gridrel.gui.editor.tool import Pointer, Tool
from gridrel.gui.editor.toolbox import TOOLS
from gridrel.gui.editor.view import DiagramView

_REACH_PIXELS = 7.0
_MOST_HALOS = 1500
ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}
_EMPTY_HINT = tr(
    "Place a source (S), then lay the feeder with the line tool (L).\nAdd laterals with their loads (A), "
    "and click line ends to place breakers (K) and switches (W).\nThe indices appear as soon as a load "
    "has a supply."
)
_Button, _Modifier = Qt.MouseButton, Qt.KeyboardModifier


class Canvas(DiagramView):
    tool_changed = Signal(str)
    edit_requested = Signal()
    menu_requested = Signal(QPoint)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._patterns = {name: Patterns(name) for name in TOOLS}
        self.tool_name = "select"
        self.tool: Tool = TOOLS["select"].make(self, self.patterns)
        self.describe: Callable[[Key], str] = lambda key: ""
        self.shows_grid = True
        # Where the pointer is, for pasting; None once it has left.
        self.pointer: Pointer | None = None
        self._unpreviewed: Sheet | None = None
        self._pressed_at = QPointF()
        self._space_down = False
        self.minimap = Minimap(self)
        self._escape_key = EscapeKey(self)
        self._escape_key.activated.connect(self.escape)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        document.changed.connect(self._follow)
        document.opened.connect(self._start_afresh)
        document.selection_changed.connect(self.update)
        document.revealed.connect(self._reveal)

    @property
    def patterns(self) -> Patterns:
        """Those of the current tool."""
        return self._patterns[self.tool_name]

    @property
    def truth(self) -> Sheet:
        """The drawing without the preview."""
        return self._unpreviewed or self.sheet

    def preview(self, network: Project | None) -> None:
        if network is not None and self._unpreviewed is None:
            self._unpreviewed, self.sheet = self.sheet, self.sheet.copy()
        if network is not None:
            self.show_project(network, passing=True)
        elif self._unpreviewed is not None:
            self.sheet, self._unpreviewed = self._unpreviewed, None
            self.redraw()

    def commit(self, label: str, network: Project, select: list | None = None) -> None:
        self.preview(None)
        document = self.document
        project = record_edit(document.project, document.alternative, follow_boundaries(document.network, network))
        # The alternatives share their settings, so a change to those is no difference.
        document.edit_project(label, dataclasses.replace(project, settings=network.settings), select=select)

    def choose_tool(self, name: str) -> None:
        self.abandon_gesture()
        # First, so that a value still being typed goes to the tool that it was meant for.
        self.setFocus()
        self.tool_name, self.tool = name, TOOLS[name].make(self, self._patterns[name])
        self.setCursor(self.tool.cursor)
        self._escape_key.set_armed(name != "select")
        self.tool_changed.emit(name)

    def takes_tool(self, name: str) -> bool:
        return True

    def figure(self, look: painting.Look) -> Figure:
        return diagram_figure(self.truth, look, self.labelled)

    def edit_selection(self) -> None:
        self.edit_requested.emit()

    def abandon_gesture(self) -> bool:
        active = self.tool.cancel()
        self.preview(None)
        self.update()
        return active

    def _follow(self) -> None:
        # Whatever changed the document, a gesture that began on the old drawing cannot go on.
        self.abandon_gesture()
        self.show_project(self.document.network)
        self.minimap.redraw_soon()

    def _start_afresh(self) -> None:
        self.choose_tool("select")
        self._outline = self._landmarks = None
        self.fit()
        self.minimap.start_afresh()

    def _reveal(self) -> None:
        box, seen = self.sheet.bounds(self.document.selection), self.visible_box()
        if box is None or self.isHidden():
            return
        in_view = seen[0] <= box[0] and seen[1] <= box[1] and box[2] <= seen[2] and box[3] <= seen[3]
        if not in_view or self.scale < 0.3:
            self.frame(box, self.scale if self.scale >= 0.3 else 0.8)

    def _pointer(self, event: QMouseEvent) -> Pointer:
        keys = event.modifiers()
        adding = bool(keys & (_Modifier.ShiftModifier | _Modifier.ControlModifier))
        self.pointer = Pointer(
            self.to_sheet(event.position()), _REACH_PIXELS / self.scale, adding, bool(keys & _Modifier.AltModifier)
        )
        return self.pointer

    def _marked_at(self, point: Point) -> Glyph | None:
        """The source or device whose marker is at this point of the sheet, when the view is too far out for symbols."""
        pixel = self.to_widget(point)
        under = (shown for shown in self.markers if math.dist(shown.at, (pixel.x(), pixel.y())) <= shown.radius + 1)
        if (element := next((shown.marker.element for shown in under), None)) is None:
            return None
        # A proposed device is not drawn yet, so it stands for its branch.
        is_proposal = element.table == "devices" and element.key not in self.truth.glyphs
        return self.truth.glyphs.get(branch_key(self.truth.project, element.branch) if is_proposal else element.key)

    def pick(self, point: Point) -> Glyph | None:
        """What a click at this point of the sheet selects."""
        return self._marked_at(point) or self.truth.pick(point, _REACH_PIXELS / self.scale)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        # From now on the view is the user's: a new legend must not move the drawing under the pointer.
        self._pressed_at, self._fitted = event.position(), False
        if event.button() == _Button.LeftButton and not self._space_down:
            self.tool.press(self._pointer(event))
        else:
            super().mousePressEvent(event)
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pan_from is None:
            self.tool.move(self._pointer(event))
        super().mouseMoveEvent(event)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        panning = self._pan_from is not None
        super().mouseReleaseEvent(event)
        if event.button() == _Button.RightButton and (event.position() - self._pressed_at).manhattanLength() < 5:
            self._right_click(event)
        elif event.button() == _Button.LeftButton and not panning:
            self.tool.release(self._pointer(event))
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == _Button.LeftButton:
            self.tool.double_click(self._pointer(event))
            self.update()
        else:
            self.mousePressEvent(event)

    def _right_click(self, event: QMouseEvent) -> None:
        if self.abandon_gesture():
            return
        if self.tool_name != "select":
            self.choose_tool("select")
            return
        pointer = self._pointer(event)
        glyph = self.pick(pointer.point)
        if glyph is None or glyph.key not in self.document.selection:
            self.document.select([glyph.key] if glyph else [])
        self.menu_requested.emit(event.globalPosition().toPoint())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key == Qt.Key.Key_Escape:
            self.escape()
        elif self._undoes_a_step(event):
            self.tool.step_back()
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.tool.confirm()
        elif key == Qt.Key.Key_Space:
            self._space_down = True
        elif event.text() and event.text() in "0123456789." and self.document.selection:
            self._type_into_inspector(event)
        elif key in ARROWS:
            self._nudge(*ARROWS[Qt.Key(key)])
        else:
            super().keyPressEvent(event)
        self.update()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self._space_down = False

    def step_back(self) -> bool:
        """Take back a step of the gesture in progress. Says whether there was one."""
        if not self.tool.has_unfinished_step:
            return False
        self.tool.step_back()
        self.update()
        return True

    def _undoes_a_step(self, event: QKeyEvent) -> bool:
        return event.matches(QKeySequence.StandardKey.Undo) and self.tool.has_unfinished_step

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._space_down = False
        super().focusOutEvent(event)

    def _type_into_inspector(self, event: QKeyEvent) -> None:
        """A number typed on a selection is its main value: a line's length, a load's customers."""
        self.abandon_gesture()
        self.edit_selection()
        editor = self.window().focusWidget()
        if isinstance(editor, QLineEdit):
            editor.insert(event.text())

    def escape(self) -> None:
        """One step back each time: the gesture, then the tool, then the selection."""
        if not self.abandon_gesture():
            if self.tool_name == "select":
                self.document.select([])
            else:
                self.choose_tool("select")

    def _nudge(self, dx: int, dy: int) -> None:
        if self.document.selection and self.tool_name == "select":
            self.commit(tr("Nudge"), move(self.document.network, self.document.selection, dx * GRID, dy * GRID))
        else:
            self.pan(-60 * dx, -60 * dy)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            glyph = self.pick(self.to_sheet(QPointF(event.pos())))
            QToolTip.showText(
                event.globalPos(), self.describe(glyph.key) if glyph and self.tool_name == "select" else "", self
            )
            return True
        if event.type() == QEvent.Type.Leave:
            self.pointer = None
            self.tool.leave()
            self.preview(None)
            self.update()
        elif (
            isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and self._undoes_a_step(event)
        ):
            event.accept()
            return True
        return super().event(event)

    def paint_overlay(self, painter: QPainter) -> None:
        selection, glyphs, accent = self.document.selection, self.sheet.glyphs, self.look.palette.accent
        chosen = [glyphs[key] for key in selection if key in glyphs]
        if len(chosen) <= _MOST_HALOS:
            painting.paint_halos(painter, chosen, accent, 0.28, max(10.0, 8 / self.scale))
        else:
            painting.paint_outline(painter, {accent: [line for glyph in chosen for line in painting.segments(glyph)]})
        self.tool.paint(painter)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.truth.glyphs:
            painter = QPainter(self)
            painter.setPen(painting.pen(self.look.palette.muted, 1))
            flags = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom | Qt.TextFlag.TextWordWrap
            painter.drawText(self.rect().adjusted(20, 20, -20, -30), flags, _EMPTY_HINT)
