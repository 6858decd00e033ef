"""The linked views of the network, one at a time, and the switch between them."""

from collections.abc import Callable
from typing import Any, Protocol

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QAction, QFocusEvent
from PySide6.QtWidgets import QButtonGroup, QStackedWidget, QToolButton

from gridrel.core.language import tr
from gridrel.drawing.export import MAP, ONE_LINE, VIEWS
from gridrel.drawing.figure import Figure
from gridrel.drawing.map.places import has_map
from gridrel.drawing.painting import Look
from gridrel.gui.editor.canvas import Canvas
from gridrel.gui.map.view import MapView
from gridrel.gui.widgets.layouts import holder, row
from gridrel.io.geography import is_large


class View(Protocol):
    """A widget that shows the network. It takes the network, selection, scope and `revealed` from the document.

    The one-line's canvas lends it the rest, even while out of sight:

    - `canvas.describe(key)` is an element's tooltip, and `canvas.labelled` says what to label.
    - `canvas.tool` is the tool in hand. `canvas.commit(*canvas.tool.propose(target))` places with it, where the
      target of a `DeviceTool` is (branch, bus). `canvas.escape()` is what the Escape key does.
    - `canvas.menu_requested.emit(global_point)` opens the context menu, and `canvas.edit_selection()` the inspector.

    The keys of the Edit and Draw menus work in it by themselves, if it takes the focus.
    """

    def set_look(self, look: Look) -> None:
        """The colours, legends and marks. Called on every edit, so a hidden view should only keep it."""

    def fit(self) -> None:
        """Bring all of the scope into view."""

    def zoom(self, factor: float) -> None: ...

    def takes_tool(self, name: str) -> bool:
        """Whether one of `TOOLS` works here. Choosing one that does not turns to the one-line."""

    def figure(self, look: Look) -> Figure:
        """What exporting the view writes."""


class DiagramViews(QStackedWidget):
    switched = Signal(str)

    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self._canvas = canvas
        self.named: dict[str, View] = {}
        self.name = ONE_LINE
        self.buttons = {name: self._button(name, title) for name, title in VIEWS.items()}
        self.switch = holder(row(*self.buttons.values(), spacing=0))
        group = QButtonGroup(self)
        for button in self.buttons.values():
            group.addButton(button)
            button.hide()
        self._suspended: list[QAction] = []
        self.map = MapView(canvas)
        self.add(ONE_LINE, canvas)
        self.add(MAP, self.map)
        self.buttons[ONE_LINE].setChecked(True)
        canvas.look_changed.connect(self._share_look)
        canvas.tool_changed.connect(self._follow_tool)
        canvas.document.opened.connect(self._start_afresh)

    def _button(self, name: str, title: str) -> QToolButton:
        button = QToolButton()
        button.setText(title)
        button.setToolTip(tr("The same network, selection and colours in another view"))
        button.setCheckable(True)
        button.setAutoRaise(True)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.clicked.connect(self.chooser(name))
        return button

    def add(self, name: str, view: View) -> None:
        """Under one of the names of `VIEWS`, which gives the order and the titles."""
        widget: Any = view
        self.named[name] = view
        self.addWidget(widget)
        widget.installEventFilter(self)
        view.set_look(self._canvas.look)
        self.buttons[name].show()

    @property
    def current(self) -> View:
        return self.named[self.name]

    def chooser(self, name: str) -> Callable[[], None]:
        """What a button or a menu entry does: turn to the view, and find the selection in it."""

        def choose() -> None:
            is_new = name != self.name
            self.show_view(name)
            if is_new and self._canvas.document.selection:
                self._canvas.document.revealed.emit()

        return choose

    def show_view(self, name: str) -> None:
        widget: Any = self.named[name]
        self.name = name
        self.buttons[name].setChecked(True)
        self._canvas.abandon_gesture()
        # Whoever hands the keyboard back to the diagram means the view in sight.
        self._canvas.setFocusProxy(None if name == ONE_LINE else widget)  # type: ignore[arg-type]
        self.setCurrentWidget(widget)
        widget.setFocus()
        if not self.current.takes_tool(self._canvas.tool_name):
            self._canvas.choose_tool("select")
        self.switched.emit(name)

    def fit(self) -> None:
        for view in self.named.values():
            view.fit()

    def zoom(self, factor: float) -> None:
        self.current.zoom(factor)

    def _share_look(self) -> None:
        for view in self.named.values():
            view.set_look(self._canvas.look)

    def _follow_tool(self, tool: str) -> None:
        if tool != "select" and not self.current.takes_tool(tool):
            self.chooser(ONE_LINE)()

    def _start_afresh(self) -> None:
        network = self._canvas.document.network
        self.show_view(MAP if is_large(network) and has_map(network) else ONE_LINE)
        self.fit()

    def eventFilter(self, view: QObject, event: QEvent) -> bool:
        # Qt leaves the focus in the view while a menu is open, and the tools would take the letters of its entries.
        if isinstance(event, QFocusEvent) and event.lostFocus() and event.reason() == Qt.FocusReason.PopupFocusReason:
            for action in self.actions():
                self._suspended.append(action)
                self.removeAction(action)
        elif isinstance(event, QFocusEvent) and event.gotFocus():
            self.addActions(self._suspended)
            self._suspended = []
        return False
