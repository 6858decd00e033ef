"""The project's settings, by group or by search. The window stays in use, so results follow each change."""

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QCloseEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit, QListWidget, QScrollArea, QWidget

from gridrel.core.language import tr
from gridrel.core.model.fields import FieldSpec, field_specs, given_values
from gridrel.core.model.settings import Settings
from gridrel.gui.document import Document
from gridrel.gui.files import finish_typing
from gridrel.gui.widgets.field_choices import choice_title
from gridrel.gui.widgets.form import Form
from gridrel.gui.widgets.layouts import button, column, holder, row
from gridrel.gui.widgets.text import plain_label
from gridrel.views.search import closeness

USUAL, CHANGED = tr("Usual settings"), tr("Changed from default")
_USUAL_NAMES = (
    "counting",
    "index_names",
    "transfer",
    "islanding",
    "years",
    "storms_per_year",
    "currency",
    "discount_rate_percent",
    "horizon_years",
)
_SPECS = field_specs(Settings)


def setting_context(spec: FieldSpec) -> str:
    """The words, besides its label, by which a setting is found."""
    return " ".join([spec.about.group, spec.about.help, spec.name, *map(choice_title, spec.choices)])


class SettingsDialog(QDialog):
    def __init__(self, document: Document, parent: QWidget) -> None:
        # A tool window stays above its parent and keeps the parent's shortcuts, such as Undo and Run.
        super().__init__(parent, Qt.WindowType.Tool)
        self.setWindowTitle(tr("Settings"))
        self._document = document
        self._was_placed = False
        self.search = QLineEdit(placeholderText=tr("Find a setting"), clearButtonEnabled=True)
        self.pages = QListWidget()
        self.pages.addItems([USUAL, *dict.fromkeys(spec.about.group for spec in _SPECS.values()), CHANGED])
        self.pages.setSpacing(2)
        for widget in (self.search, self.pages):
            widget.setFixedWidth(self.pages.sizeHintForColumn(0) + 24)
        self.form = Form(_SPECS.values(), document.set_setting, explained=True)
        self.nothing = plain_label(wrap=True, muted=True)
        self._scroller = QScrollArea(widgetResizable=True)
        self._scroller.setFrameShape(QScrollArea.Shape.NoFrame)
        self._scroller.setWidget(holder(column(self.form, self.nothing, None, margin=4)))
        self.undo = button(tr("Undo"), document.history.undo)
        self.close_button = button(tr("Close"), self.close)
        note = plain_label(tr("A change applies at once, to every alternative."), muted=True)
        body = row(column(self.search, self.pages), (self._scroller, 1), spacing=10)
        self.setLayout(column(body, row((note, 1), self.undo, self.close_button), margin=8, spacing=8))
        self.resize(860, 500)

        self.pages.currentTextChanged.connect(self._show_page)
        self.search.textEdited.connect(self._search)
        self.search.returnPressed.connect(self._focus_first)
        self.pages.setCurrentRow(0)
        document.changed.connect(self._follow)
        document.history.indexChanged.connect(self._follow)

    def open_at(self, name: str | None = None) -> None:
        """With the cursor in that setting; or else in the search, above the usual ones."""
        self._refresh()
        self._place()
        self.show()
        self.raise_()
        self.activateWindow()
        page = _SPECS[name].about.group if name else USUAL
        self.pages.setCurrentRow(-1)
        self.pages.setCurrentItem(self.pages.findItems(page, Qt.MatchFlag.MatchExactly)[0])
        if name:
            self._focus(name)
        else:
            self.search.setFocus()

    def _place(self) -> None:
        """At first in the window's upper right, clear of the results and the status bar."""
        if not self._was_placed and (parent := self.parentWidget()):
            self.move(parent.mapToGlobal(QPoint(max(parent.width() - self.width() - 8, 0), 0)))
            self._was_placed = True

    def _focus(self, name: str) -> None:
        # Or else a box or a drop-down would not show that it has the focus.
        self.setAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)
        self.form.focus(name)
        # The rows that were just shown have no place until their layout has run.
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self._scroller.ensureWidgetVisible(self.form.editors[name])

    def _focus_first(self) -> None:
        query = self.search.text()
        if found := [name for name in _SPECS if self.form.rows.is_shown(name)]:
            self._focus(min(found, key=lambda name: self._closeness(query, name) or 0))

    def _follow(self) -> None:
        if self.isVisible():
            self._refresh()

    def _refresh(self) -> None:
        history = self._document.history
        self.form.show_records(self._document.network, [self._document.project.settings])
        self.undo.setEnabled(history.canUndo())
        self.undo.setToolTip(history.undoText())

    def _show_page(self, page: str) -> None:
        if not page:
            return
        self.search.clear()
        if page == USUAL:
            names = list(_USUAL_NAMES)
        elif page == CHANGED:
            names = list(given_values(self._document.project.settings))
        else:
            names = [name for name, spec in _SPECS.items() if spec.about.group == page]
        self._show_only(names, tr("Every setting has its default value."))

    def _closeness(self, query: str, name: str) -> int | None:
        return closeness(query, _SPECS[name].about.label, setting_context(_SPECS[name]))

    def _search(self, query: str) -> None:
        if not query.strip():
            self.pages.setCurrentRow(0)
            return
        self.pages.setCurrentRow(-1)
        names = [name for name in _SPECS if self._closeness(query, name) is not None]
        self._show_only(names, tr("No setting has these words. Try fewer, or choose a group."))

    def _show_only(self, names: list[str], if_none: str) -> None:
        self._refresh()
        self.form.rows.show_only(names)
        self.nothing.setText(if_none)
        self.nothing.setVisible(not names)
        self._scroller.verticalScrollBar().setValue(0)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Cancel):
            # Esc drops what was being typed, which losing the focus would apply.
            self._refresh()
        super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        """Stays open on a refused value, lest it be taken for applied."""
        finish_typing()
        if self.form.error.isHidden():
            super().closeEvent(event)
        else:
            event.ignore()
