"""Escape for a drawing tool, wherever the keyboard happens to be."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QDialog, QWidget


class EscapeKey(QShortcut):
    """Works while a tool is armed, in the diagram's window and its detached panels. Dialogs keep their own."""

    def __init__(self, diagram: QWidget) -> None:
        super().__init__(QKeySequence(Qt.Key.Key_Escape), diagram)
        self._diagram, self._is_armed = diagram, False
        self.setContext(Qt.ShortcutContext.ApplicationShortcut)
        self.setEnabled(False)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    def set_armed(self, is_armed: bool) -> None:
        self._is_armed = is_armed
        self._follow_focus()

    def _follow_focus(self) -> None:
        self.setEnabled(self._is_armed and self._is_ours(QApplication.activeWindow()))

    def _is_ours(self, window: QWidget | None) -> bool:
        if window is None or isinstance(window, QDialog):
            return False
        return (window.parentWidget() or window).window() is self._diagram.window()
