"""A list of usual values for a field that takes any text."""

from collections.abc import Sequence

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QCompleter, QLineEdit

from gridrel.core.language import tr
from gridrel.gui.widgets.layouts import row, small_button

_BUTTON_WIDTH, _MOST_VISIBLE = 18, 14


class Suggestions(QCompleter):
    """Typing narrows the list. The arrow, or Down, shows all of it."""

    def __init__(self, editor: QLineEdit) -> None:
        super().__init__(editor)
        self._values = QStringListModel(self)
        self.setModel(self._values)
        self.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setFilterMode(Qt.MatchFlag.MatchContains)
        self.setMaxVisibleItems(_MOST_VISIBLE)
        self._editor = editor
        self.arrow = small_button("▾", self._show_all, tr("Choose from a list"))
        self.arrow.setAutoRaise(True)
        self.arrow.setFixedWidth(_BUTTON_WIDTH)
        self.arrow.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.arrow.setCursor(Qt.CursorShape.ArrowCursor)
        editor.setLayout(row(None, self.arrow))
        editor.setTextMargins(0, 0, _BUTTON_WIDTH, 0)
        editor.setCompleter(self)
        down = QShortcut(QKeySequence(Qt.Key.Key_Down), editor, context=Qt.ShortcutContext.WidgetShortcut)
        down.activated.connect(self._show_all)

    def offer(self, values: Sequence[str]) -> None:
        if list(values) != self._values.stringList():
            self._values.setStringList(values)

    def _show_all(self) -> None:
        self._editor.setFocus()
        self.setCompletionPrefix("")
        self.complete()
