"""Making actions: each has its shortcut in its tooltip, and an icon that follows the theme."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from gridrel.core.language import untranslated
from gridrel.gui.icons import icon
from gridrel.gui.theme import Theme


class Actions(QObject):
    def __init__(self, window: QWidget, theme: Theme) -> None:
        super().__init__(window)
        self._window, self._theme = window, theme
        self._icons: dict[QAction, str] = {}
        self.named: dict[str, QAction] = {}
        theme.changed.connect(self._paint_icons)

    def make(
        self, text: str, act: Callable[[], object], keys: Any = "", picture: str = "", within: QWidget | None = None
    ) -> QAction:
        """With `within`, the keys work only there, leaving them to tables and text fields elsewhere."""
        action = QAction(text, self._window)
        action.triggered.connect(lambda: act())
        return self.adopt(action, text, keys, picture, within)

    def adopt(self, action: QAction, text: str, keys: Any, picture: str, within: QWidget | None = None) -> QAction:
        """Its name in `named` is its English text in snake case."""
        title, name = (own.replace("&", "").rstrip("…") for own in (text, untranslated(text)))
        sequences = [QKeySequence(part) for part in (keys if isinstance(keys, tuple) else [keys]) if part]
        action.setShortcuts(sequences)
        shown = sequences[0].toString(QKeySequence.SequenceFormat.NativeText) if sequences else ""
        action.setToolTip(f"{title} ({shown})" if shown else title)
        if within:
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            within.addAction(action)
        if picture:
            self._icons[action] = picture
            action.setIcon(icon(picture, self._theme.palette))
        self.named[name.lower().replace(" ", "_")] = action
        return action

    def _paint_icons(self) -> None:
        for action, picture in self._icons.items():
            action.setIcon(icon(picture, self._theme.palette))
