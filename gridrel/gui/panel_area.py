"""The panels below the diagram: the tabs of one workspace at a time. Any panel can go to a window of its own."""

from collections.abc import Mapping

from PySide6.QtCore import QByteArray, QSize, Qt, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QMenuBar, QStackedWidget, QTabBar, QToolButton, QWidget

from gridrel.core.language import tr
from gridrel.gui.icons import icon
from gridrel.gui.tasks import PROBLEMS, TASKS
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.layouts import button, column, holder, row, small_button
from gridrel.gui.widgets.text import plain_label, shrinkable

_TITLES = {id: title for task in TASKS.values() for id, title in task.panels.items()} | {PROBLEMS: tr("Problems")}
_WINDOW_SIZE = QSize(1200, 560)


class PanelWindow(QWidget):
    closed = Signal()

    def __init__(self, title: str, content: QWidget, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(f"{title} – GridRel")
        self.setLayout(column(content))
        self.resize(_WINDOW_SIZE)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.closed.emit()


class Seat(QWidget):
    """A panel's place, which says where it is while it is away."""

    moved = Signal()

    def __init__(self, title: str, content: QWidget) -> None:
        super().__init__()
        self._title, self._content = title, content
        self.own_window: PanelWindow | None = None
        self.back = button(tr("Bring it back"), self.attach)
        note = plain_label(tr("This panel is in a window of its own."), muted=True)
        self._note = holder(column(None, row(None, note, self.back, None), None))
        self._note.hide()
        self._layout = column(self._note, content)
        self.setLayout(self._layout)

    def detach(self, geometry: QByteArray | None = None) -> None:
        if self.own_window is None:
            self.own_window = PanelWindow(self._title, self._content, self.window())
            # The main window's keys, such as Undo and Run, work there too.
            for menu in self.window().findChildren(QMenuBar):
                self.own_window.addActions(menu.actions())
            self.own_window.closed.connect(self.attach)
            if geometry:
                self.own_window.restoreGeometry(geometry)
            self._note.show()
            self.moved.emit()
        self.own_window.show()
        self.own_window.raise_()

    def attach(self) -> None:
        if window := self.own_window:
            self.own_window = None
            self._note.hide()
            self._layout.addWidget(self._content)
            self._content.show()
            window.hide()
            window.deleteLater()
            self.moved.emit()


class PanelArea(QWidget):
    # With the panel's id.
    current_changed = Signal(str)
    closing_requested = Signal()

    def __init__(self, contents: Mapping[str, QWidget], theme: Theme) -> None:
        super().__init__()
        self._theme, self._titles = theme, dict(_TITLES)
        self._shown: list[str] = []
        self.seats = {id: Seat(_TITLES[id], content) for id, content in contents.items()}
        self._stack = QStackedWidget()
        for seat in self.seats.values():
            self._stack.addWidget(seat)
            seat.moved.connect(self._show_buttons)
        self.tabs = QTabBar(expanding=False, documentMode=True)
        self.tabs.currentChanged.connect(self._show_current)
        self.scope = shrinkable(plain_label(bold=True))
        self.scope.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.maximise = small_button("", lambda: None, tr("Give this panel the whole window, or take it back"))
        self.maximise.setCheckable(True)
        self.detach = small_button("", lambda: self.seats[self.current].detach(), tr("Open in a window of its own"))
        self.close_ = small_button("", self.closing_requested.emit, tr("Hide the panels"))
        self._buttons: dict[str, QToolButton] = {"fit": self.maximise, "detach": self.detach, "close": self.close_}
        head = row(self.tabs, (self.scope, 1), *self._buttons.values(), spacing=2)
        head.setContentsMargins(0, 0, 4, 0)
        self.setLayout(column(head, (self._stack, 1), spacing=0))
        self.setMinimumHeight(140)
        theme.changed.connect(self._paint)
        self._paint()

    @property
    def current(self) -> str:
        return self._shown[self.tabs.currentIndex()]

    def show_tabs(self, ids: list[str], current: str) -> None:
        if ids != self._shown:
            self._shown = ids
            self.tabs.blockSignals(True)
            while self.tabs.count():
                self.tabs.removeTab(0)
            for id in ids:
                self.tabs.addTab(self._titles[id])
            self.tabs.setCurrentIndex(ids.index(current))
            self.tabs.blockSignals(False)
            self._show_current()
        self.tabs.setCurrentIndex(ids.index(current))

    def set_title(self, id: str, title: str) -> None:
        self._titles[id] = title
        if id in self._shown:
            self.tabs.setTabText(self._shown.index(id), title)

    def _show_current(self) -> None:
        self._stack.setCurrentWidget(self.seats[self.current])
        self._show_buttons()
        self.current_changed.emit(self.current)

    def _show_buttons(self) -> None:
        self.detach.setEnabled(self.seats[self.current].own_window is None)

    def _paint(self) -> None:
        for name, item in self._buttons.items():
            item.setAutoRaise(True)
            item.setAccessibleName(item.toolTip())
            item.setIcon(icon(name, self._theme.palette))
