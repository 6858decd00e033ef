"""The command search: type a few words, and go to what they name."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, QObject, QPoint, QSize, Qt
from PySide6.QtGui import QKeyEvent, QPalette
from PySide6.QtWidgets import QApplication, QFrame, QHeaderView, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from gridrel.core.language import tr
from gridrel.gui.destinations import Destination
from gridrel.gui.widgets.layouts import column
from gridrel.gui.widgets.text import plain_label
from gridrel.views.search import closeness

_MOST_OF_A_KIND = 25
_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class CommandSearch(QFrame):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window, Qt.WindowType.Popup)
        self.setFrameShape(QFrame.Shape.Box)
        self.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self._window = window
        self._kinds: list[list[Destination]] = []
        self.found: list[Destination] = []
        self.query = QLineEdit(placeholderText=tr("Find a command, a setting, an element or a page of the manual"))
        self.matches = QTreeWidget(columnCount=3)
        self.matches.setHeaderHidden(True)
        self.matches.setRootIsDecorated(False)
        self.matches.setUniformRowHeights(True)
        self.matches.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        header = self.matches.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setSectionResizeMode(2, QHeaderView.ResizeMode.ResizeToContents)
        self.hint = plain_label(muted=True)
        self.setLayout(column(self.query, self.matches, self.hint, margin=8, spacing=6))
        self.resize(720, 380)
        self.query.installEventFilter(self)
        self.query.textEdited.connect(self._search)
        self.query.returnPressed.connect(self._go)
        self.matches.itemClicked.connect(self._go)

    def begin(self, kinds: Iterable[Iterable[Destination]]) -> None:
        """Among matches that are as close, those of an earlier kind come first."""
        self._kinds = [list(kind) for kind in kinds]
        self.query.clear()
        self._search("")
        self.move(self._window.mapToGlobal(QPoint((self._window.width() - self.width()) // 2, 60)))
        self.show()
        self.query.setFocus()

    def _search(self, query: str) -> None:
        self.found, left_out = self._closest(query) if query.strip() else (self._kinds[0], 0)
        self.matches.clear()
        muted = self.palette().placeholderText()
        for destination in self.found:
            item = QTreeWidgetItem(self.matches, [destination.title, destination.place, destination.keys])
            item.setSizeHint(0, QSize(0, self.fontMetrics().height() + 8))
            item.setForeground(1, muted)
            item.setForeground(2, muted)
        if first := self.matches.topLevelItem(0):
            self.matches.setCurrentItem(first)
        if not self.found:
            self.hint.setText(tr("Nothing has these words. Try fewer."))
        elif left_out:
            self.hint.setText(tr("{count} more are not listed. Type on to find them.", count=left_out))
        else:
            self.hint.setText(tr("Choose with ↑ and ↓, and press Enter."))

    def _closest(self, query: str) -> tuple[list[Destination], int]:
        """With how many were left out, so that thousands of lines do not bury a command."""
        ranked: list[tuple[int, Destination]] = []
        left_out = 0
        for kind in self._kinds:
            found = [(rank, item) for item in kind if (rank := closeness(query, item.title, item.context)) is not None]
            found.sort(key=lambda match: (match[0], len(match[1].title)))
            ranked += found[:_MOST_OF_A_KIND]
            left_out += len(found[_MOST_OF_A_KIND:])
        return [item for _, item in sorted(ranked, key=lambda match: match[0])], left_out

    def _go(self) -> None:
        if self.found and self.isVisible():
            destination = self.found[self.matches.currentIndex().row()]
            self.hide()
            destination.go()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The arrows move through the list while the cursor stays in the text."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _LIST_KEYS:
            QApplication.sendEvent(self.matches, event)
            return True
        return False
