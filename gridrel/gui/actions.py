"""Making actions: each has an id, its shortcut in its tooltip, and an icon that follows the theme."""

from collections.abc import Callable, Iterable
from typing import TypeAlias

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from gridrel.gui.icons import icon
from gridrel.gui.theme import Theme

# One shortcut, or several with the one to show first.
Keys: TypeAlias = str | tuple[str, ...]


def fill_menu(menu: QMenu, entries: Iterable[QAction | QMenu | None]) -> QMenu:
    """None is a separator."""
    for entry in entries:
        if entry is None:
            menu.addSeparator()
        elif isinstance(entry, QMenu):
            menu.addMenu(entry)
        else:
            menu.addAction(entry)
    return menu


class Actions(QObject):
    def __init__(self, window: QWidget, theme: Theme) -> None:
        super().__init__(window)
        self._window, self._theme = window, theme
        self._icons: dict[QAction, str] = {}
        # By id, which stays the same when a label is reworded or translated.
        self.named: dict[str, QAction] = {}
        theme.changed.connect(self._paint_icons)

    def make(
        self,
        id: str,
        text: str,
        act: Callable[[], object],
        keys: Keys = "",
        picture: str = "",
        within: QWidget | None = None,
    ) -> QAction:
        """With `within`, the keys work only there, leaving them to tables and text fields elsewhere."""
        action = QAction(text, self._window)
        action.triggered.connect(lambda: act())
        return self.adopt(id, action, text, keys, picture, within)

    def adopt(
        self, id: str, action: QAction, text: str, keys: Keys, picture: str, within: QWidget | None = None
    ) -> QAction:
        """Take in an action that Qt has made."""
        assert id not in self.named, id
        title = text.replace("&", "").rstrip("…")
        sequences = [QKeySequence(part) for part in (keys if isinstance(keys, tuple) else [keys]) if part]
        action.setShortcuts(sequences)
        shown = sequences[0].toString(QKeySequence.SequenceFormat.NativeText) if sequences else ""
        action.setToolTip(f"{title} ({shown})" if shown else title)
        if within:
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            within.addAction(action)
        if picture:
            self._icons[action] = picture
            action.setIcon(icon(picture, self._theme.palette))
        self.named[id] = action
        return action

    def _paint_icons(self) -> None:
        for action, picture in self._icons.items():
            action.setIcon(icon(picture, self._theme.palette))
