"""The whole one-line in a corner, with a frame around the part in sight. A click or a drag goes there."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPixmap, QTransform
from PySide6.QtWidgets import QWidget

from gridrel.core.language import tr
from gridrel.drawing import painting
from gridrel.drawing.routes import Box
from gridrel.drawing.wires import all_wires
from gridrel.gui.editor.view import DiagramView

_WIDEST, _TALLEST, _SHORTEST = 180, 120, 44
_PADDING, _INSET = 6, 8
# Nobody gets lost in a smaller drawing.
_FEWEST_GLYPHS = 100
_SMALLEST_FRAME = 6.0
_REDRAW_MS = 500


class Minimap(QWidget):
    """Shown only while some of the drawing is out of sight."""

    def __init__(self, view: DiagramView) -> None:
        super().__init__(view)
        self._view = view
        self._thumbnail: QPixmap | None = None
        # From the sheet to this widget.
        self._transform = QTransform()
        self._is_old = True
        self._redrawing = QTimer(self, singleShot=True, interval=_REDRAW_MS)
        self._redrawing.timeout.connect(self.start_afresh)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setToolTip(tr("Click or drag to go there"))
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.hide()
        view.navigated.connect(self._follow)
        view.look_changed.connect(self.redraw_soon)
        view.installEventFilter(self)

    def redraw_soon(self) -> None:
        """A run of edits is drawn once."""
        self._redrawing.start()

    def start_afresh(self) -> None:
        self._is_old = True
        self._follow()

    def _follow(self) -> None:
        view = self._view
        bounds = view.sheet.bounds() if view.isVisible() and len(view.sheet.glyphs) >= _FEWEST_GLYPHS else None
        has_room = view.width() > 2 * _WIDEST and view.height() > 2 * _TALLEST
        if bounds is None or not has_room or painting.rect(view.visible_box()).contains(painting.rect(bounds)):
            self.hide()
            return
        if self._is_old:
            self._draw(bounds)
        # On the left, since the legends are on the right.
        self.move(_INSET, _INSET)
        self.show()
        self.update()

    def _draw(self, bounds: Box) -> None:
        area, look = painting.rect(bounds), self._view.look
        scale = min((_WIDEST - 2 * _PADDING) / max(area.width(), 1), (_TALLEST - 2 * _PADDING) / max(area.height(), 1))
        self.resize(*(max(round(side * scale) + 2 * _PADDING, _SHORTEST) for side in (area.width(), area.height())))
        shift = QRectF(self.rect()).center() - area.center() * scale
        self._transform = QTransform(scale, 0, 0, scale, shift.x(), shift.y())
        self._thumbnail, self._is_old = QPixmap(self.size() * self.devicePixelRatioF()), False
        self._thumbnail.setDevicePixelRatio(self.devicePixelRatioF())
        self._thumbnail.fill(QColor(look.palette.paper))
        sheet = self._view.sheet
        painter = QPainter(self._thumbnail)
        painter.setTransform(self._transform)
        # Without the colouring, so that the frame stands out.
        plain = painting.Look(replace(look.palette, ink=look.palette.muted), faded=look.faded)
        painting.paint_outline(painter, all_wires(sheet, plain))
        painter.setPen(painting.pen(look.palette.ink, 6, cosmetic=True))
        sources = (sheet.glyphs.get(source.key) for source in sheet.project.sources.values())
        painter.drawPoints([QPointF(*glyph.at) for glyph in sources if glyph])
        painter.end()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Show):
            self._follow()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, palette = QPainter(self), self._view.look.palette
        if self._thumbnail:
            painter.drawPixmap(0, 0, self._thumbnail)
        seen = self._transform.mapRect(painting.rect(self._view.visible_box()))
        growth = max(_SMALLEST_FRAME - min(seen.width(), seen.height()), 0) / 2
        painter.setPen(painting.pen(palette.alarm, 2))
        painter.setBrush(painting.brush(palette.alarm, 0.12))
        painter.drawRect(seen.adjusted(-growth, -growth, growth, growth))
        painter.setPen(painting.pen(palette.dead, 1))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(self.rect().adjusted(0, 0, -1, -1))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        view, (x, y) = self._view, (event.position().x(), event.position().y())
        within = QPointF(min(max(x, 0), self.width()), min(max(y, 0), self.height()))
        corner = self._transform.inverted()[0].map(within) - QRectF(view.rect()).center() / view.scale
        view.set_view((corner.x(), corner.y()), view.scale)
