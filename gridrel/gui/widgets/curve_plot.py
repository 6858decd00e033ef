"""The log-log plot of time-current curves, with its mouse and keys. Importing this loads pyqtgraph."""

import html
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QPainter

from gridrel.drawing.curve_figure import log_ticks, paint_log_grid
from gridrel.drawing.curve_scene import CurveScene, LogFrame
from gridrel.gui.theme import Theme
from gridrel.views.time_current.chart import CurveChart
from gridrel.views.time_current.traces import Handle

_Key = Qt.Key
_ARROWS = {_Key.Key_Left: (-1, 0), _Key.Key_Right: (1, 0), _Key.Key_Up: (0, 1), _Key.Key_Down: (0, -1)}
_TURNS = {_Key.Key_PageDown: 1, _Key.Key_Space: 1, _Key.Key_PageUp: -1}
# A press that moves less than this only chooses the curve.
_DRAG_FROM = 4
# Of the view, in decades.
_LIMITS = {"xMin": -4, "xMax": 8, "yMin": -4, "yMax": 5, "minXRange": 0.3, "minYRange": 0.3}


class _Sheet(pg.GraphicsWidget):
    """Lies over the view box, and so paints in pixels."""

    def __init__(self, plot: "CurvePlot") -> None:
        super().__init__(plot.getViewBox())
        self._plot = plot
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def paint(self, painter: QPainter, *_: Any) -> None:
        self._plot.paint_sheet(painter)


class CurvePlot(pg.PlotWidget):
    """It only reports gestures. Its owner makes the edits, and hands it the chart that results."""

    chosen_changed = Signal()
    # With the factors on the chosen curve's currents and times since the press.
    dragged = Signal(float, float)
    # With whether the drag is kept.
    drag_ended = Signal(bool)
    # With the steps to the right and up, and whether they are fine ones.
    stepped = Signal(int, int, bool)
    # Events arrive while pyqtgraph is still setting the widget up.
    is_dragging = False

    def __init__(self, theme: Theme) -> None:
        super().__init__(enableMenu=False)
        self._theme = theme
        self.chart: CurveChart | None = None
        self.chosen: Handle | None = None
        self._laid_out: CurveScene | None = None
        self._pointer: QPointF | None = None
        self._pressed_at: QPointF | None = None
        # Until the user zooms or pans, the view is fitted again whenever its size changes.
        self._is_fitted = False
        self._sheet = _Sheet(self)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.getPlotItem().hideButtons()
        self.getPlotItem().setContentsMargins(2, 8, 8, 2)
        self.getAxis("left").setWidth(56)
        self.getViewBox().setLimits(**_LIMITS)
        self.getViewBox().sigResized.connect(self._follow_size)
        self.getViewBox().sigRangeChangedManually.connect(lambda _: setattr(self, "_is_fitted", False))
        self.getViewBox().sigRangeChanged.connect(self._follow_view)
        theme.changed.connect(self._paint_axes)

    def show_chart(self, chart: CurveChart, keeps_view: bool) -> None:
        self.chart = chart
        if self.chosen not in [trace.handle for trace in chart.traces]:
            self._choose(None)
        self._paint_axes()
        if not keeps_view:
            self.reset_view()
        self._follow_view()

    def reset_view(self) -> None:
        if self.chart:
            currents = self.chart.current_range(self.getViewBox().width())
            self.getViewBox().setRange(xRange=currents, yRange=self.chart.time_range(), padding=0)
            self._is_fitted = True

    def _paint_axes(self) -> None:
        palette = self._theme.palette
        self.setBackground(palette.paper)
        for name, text in (("bottom", self.chart.x_label), ("left", self.chart.y_label)) if self.chart else ():
            axis = self.getAxis(name)
            axis.setPen(palette.muted)
            axis.setTextPen(palette.ink)
            axis.enableAutoSIPrefix(False)
            axis.setLabel(html.escape(text), color=palette.ink)

    def _follow_size(self) -> None:
        if self._is_fitted and self._pressed_at is None:
            self.reset_view()
        self._follow_view()

    def _follow_view(self) -> None:
        view = self.getViewBox()
        self._laid_out = None
        self._sheet.setGeometry(QRectF(0, 0, view.width(), view.height()))
        for name, (low, high), pixels in zip(("bottom", "left"), view.viewRange(), view.size().toTuple(), strict=True):
            self.getAxis(name).setTicks([log_ticks(low, high, pixels), []])
        self._sheet.update()

    @property
    def curves(self) -> CurveScene:
        assert self.chart is not None
        if self._laid_out is None:
            view = self.getViewBox()
            currents, times = map(tuple, view.viewRange())
            area = QRectF(0, 0, max(view.width(), 1), max(view.height(), 1))
            self._laid_out = CurveScene(self.chart, LogFrame(area, currents, times))
        return self._laid_out

    def paint_sheet(self, painter: QPainter) -> None:
        if self.chart:
            palette = self._theme.palette
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_log_grid(painter, self.curves.frame, palette)
            self.curves.paint(painter, palette, self.chosen)
            if self._pointer is not None and not self.is_dragging:
                self.curves.paint_readout(painter, palette, self._pointer)

    def _on_sheet(self, event: QMouseEvent) -> QPointF:
        return self._sheet.mapFromScene(self.mapToScene(event.position().toPoint()))

    def to_widget(self, on_sheet: QPointF) -> QPointF:
        return QPointF(self.mapFromScene(self._sheet.mapToScene(on_sheet)))

    def _choose(self, handle: Handle | None) -> None:
        if handle != self.chosen:
            self.chosen = handle
            self.chosen_changed.emit()
            self._sheet.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is not None:
            self.end_drag(False)
            return
        if event.button() == Qt.MouseButton.LeftButton and self.chart:
            trace = self.curves.trace_at(self._on_sheet(event), self.chosen)
            self._choose(trace.handle if trace else None)
            if trace:
                self._pressed_at = self._on_sheet(event)
                return
        super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)
        if self.chosen is None:
            self.reset_view()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = self._on_sheet(event)
        if self._pressed_at is not None:
            self._drag(self._pressed_at, at)
        elif self.chart:
            self._pointer = at if self.curves.frame.area.contains(at) and not event.buttons() else None
            is_over = self._pointer is not None and self.curves.trace_at(at)
            self.viewport().setCursor(Qt.CursorShape.SizeAllCursor if is_over else Qt.CursorShape.ArrowCursor)
            super().mouseMoveEvent(event)
        self._sheet.update()

    def _drag(self, start: QPointF, at: QPointF) -> None:
        """Along the way that the pointer has gone further, so that one setting changes at a time."""
        step = at - start
        self.is_dragging = self.is_dragging or step.manhattanLength() >= _DRAG_FROM
        if self.is_dragging:
            (from_a, from_s), (to_a, to_s) = map(self.curves.frame.values, (start, at))
            is_sideways = abs(step.x()) >= abs(step.y()) or bool(self.chosen and self.chosen.part == "step")
            self.dragged.emit(*((to_a / from_a, 1.0) if is_sideways else (1.0, to_s / from_s)))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            super().mouseReleaseEvent(event)
        self.end_drag(True)

    def end_drag(self, is_kept: bool) -> None:
        was_dragging, self.is_dragging, self._pressed_at = self.is_dragging, False, None
        if was_dragging:
            self._pointer = None
            self.drag_ended.emit(is_kept)

    def event(self, event: QEvent) -> bool:
        # Undo or Save in the middle of a drag would meet an edit that is not yet made.
        if event.type() == QEvent.Type.ShortcutOverride and self.is_dragging:
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = _Key(event.key())
        if self.is_dragging:
            if key == _Key.Key_Escape:
                self.end_drag(False)
        elif key in _TURNS or (key in _ARROWS and self.chosen is None):
            self._turn(_TURNS.get(key, 1))
        elif key in _ARROWS:
            self.stepped.emit(*_ARROWS[key], bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        elif key == _Key.Key_Escape:
            self._choose(None)
        elif key == _Key.Key_Home:
            self.reset_view()
        else:
            event.ignore()

    def _turn(self, by: int) -> None:
        if handles := [trace.handle for trace in self.chart.traces] if self.chart else []:
            place = handles.index(self.chosen) + by if self.chosen in handles else min(by, 0)
            self._choose(handles[place % len(handles)])

    def leaveEvent(self, event: QEvent) -> None:
        self._pointer = None
        self._sheet.update()
        super().leaveEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.end_drag(False)
        super().focusOutEvent(event)
