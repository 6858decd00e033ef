"""The gestures that move a picture, which all the views of the network share."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QWidget


class PanningWidget(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._pan_from: QPointF | None = None

    def pan(self, dx: float, dy: float) -> None:
        raise NotImplementedError

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        raise NotImplementedError

    def wheelEvent(self, event: QWheelEvent) -> None:
        # A touchpad's two-finger stroke pans; a wheel, or either with Ctrl, zooms.
        stroking = event.phase() != Qt.ScrollPhase.NoScrollPhase
        if stroking and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.pan(event.pixelDelta().x(), event.pixelDelta().y())
        else:
            self.zoom(1.2 ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pan_from = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pan_from is not None:
            step, self._pan_from = event.position() - self._pan_from, event.position()
            self.pan(step.x(), step.y())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pan_from = None
