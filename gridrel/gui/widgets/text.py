"""Showing users' text as text. Qt would otherwise take anything that looks like HTML for it."""

import html

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QLabel, QMessageBox, QSizePolicy, QWidget

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.views.field_labels import labelled

_MOST_SHOWN = 6


class _Label(QLabel):
    def paintEvent(self, event: QPaintEvent) -> None:
        """A line that is cut off ends in an ellipsis, so that it is not taken for whole."""
        room, metrics, text = self.contentsRect(), self.fontMetrics(), self.text()
        is_shrinkable = self.sizePolicy().horizontalPolicy() == QSizePolicy.Policy.Ignored
        if not is_shrinkable or self.wordWrap() or "\n" in text or metrics.horizontalAdvance(text) <= room.width():
            super().paintEvent(event)
            return
        shortened = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room.width())
        QPainter(self).drawText(room, self.alignment(), shortened)


def plain_label(text: str = "", *, wrap: bool = False, bold: bool = False, muted: bool = False) -> QLabel:
    label = _Label()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    if bold:
        font = label.font()
        font.setBold(True)
        label.setFont(font)
    if muted:
        label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return label


def shrinkable(label: QLabel) -> QLabel:
    """Let a long text be cut off instead of widening the window."""
    label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
    return label


def tooltip(title: str, *lines: str) -> str:
    body = "".join(f"<br>{html.escape(line)}" for line in lines if line)
    style = "white-space:pre" if max(map(len, (title, *lines))) < 70 else ""
    return f"<p style='{style}'><b>{html.escape(title)}</b>{body}</p>"


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


def message_box(parent: QWidget, icon: QMessageBox.Icon, title: str, text: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setIcon(icon)
    box.setWindowTitle(title)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def show_error(parent: QWidget, title: str, error: InputError) -> None:
    lines = [str(labelled(item)) for item in error.findings]
    more = [tr("…and {count} more; see the details.", count=len(lines) - _MOST_SHOWN)] * (len(lines) > _MOST_SHOWN)
    box = message_box(parent, QMessageBox.Icon.Warning, title, "\n\n".join([f"{title}.", *lines[:_MOST_SHOWN], *more]))
    if more:
        box.setDetailedText("\n".join(lines[:5000]))
    box.open()
