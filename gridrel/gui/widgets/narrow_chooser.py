"""A drop-down that stays narrow. Its list has the titles in full; closed, it shortens one that does not fit."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QComboBox, QStyle, QStyleOptionComboBox, QStylePainter

# Between the frame of the text and the text itself.
_PADDING = 4


class NarrowChooser(QComboBox):
    def __init__(self, chosen: Callable[[str], object], short_titles: Mapping[str, str], least_width: int) -> None:
        """It is made wide enough for every one of the short titles, which go by value."""
        super().__init__()
        self._short_titles = short_titles
        widest = max(map(self.fontMetrics().horizontalAdvance, short_titles.values()), default=0)
        self.setFixedWidth(max(least_width, widest + self.width() - self._room()))
        self.activated.connect(lambda index: chosen(self.itemData(index)))

    def _option(self) -> QStyleOptionComboBox:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        return option

    def _room(self) -> int:
        control, part = QStyle.ComplexControl.CC_ComboBox, QStyle.SubControl.SC_ComboBoxEditField
        return self.style().subControlRect(control, self._option(), part, self).width() - _PADDING

    def closed_text(self) -> str:
        metrics, title = self.fontMetrics(), self.currentText()
        if metrics.horizontalAdvance(title) <= self._room():
            return title
        # The end of a name is often all that tells it from the next.
        elided = metrics.elidedText(title, Qt.TextElideMode.ElideMiddle, self._room())
        return self._short_titles.get(self.currentData(), elided)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, option = QStylePainter(self), self._option()
        option.currentText = self.closed_text()
        painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
        painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 6 * _PADDING)
        super().showPopup()
