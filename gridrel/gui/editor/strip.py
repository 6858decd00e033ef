"""The strip above the diagram: the current tool's options and hint, the colouring, and finding by id."""

import functools

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtWidgets import QCheckBox, QCompleter, QLineEdit, QWidget

from gridrel.core.language import tr, word
from gridrel.core.model.element import Key
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.fields import field_specs
from gridrel.core.model.project import natural_order
from gridrel.drawing.colouring import MODES, mode_titles
from gridrel.gui.editor.appearance import Appearance
from gridrel.gui.editor.canvas import Canvas
from gridrel.gui.widgets.form import Form
from gridrel.gui.widgets.layouts import chooser, holder, row, set_choices
from gridrel.gui.widgets.text import plain_label, shrinkable, tooltip

_MOST_MATCHES = 30
_TICKS = {
    "lateral_has_transformer": tr("Transformer"),
    "is_normally_open": tr("Normally open"),
    "has_remote_control": tr("Remote control"),
}


class Strip(QWidget):
    def __init__(self, canvas: Canvas, appearance: Appearance, switch: QWidget | None = None) -> None:
        super().__init__()
        self._canvas, self._switch = canvas, switch or QWidget()
        self.forms: dict[str, Form] = {}
        self._options = row(spacing=10)
        self._hint = shrinkable(plain_label(muted=True, wrap=True))
        # Fixed, since the diagram must not shift under the pointer when a tool is taken.
        self._hint.setFixedHeight(2 * self.fontMetrics().lineSpacing())
        self.ticks = {flag: QCheckBox(title) for flag, title in _TICKS.items()}
        for flag, box in self.ticks.items():
            box.clicked.connect(lambda on, flag=flag: self._tick(flag, on))
        self.colour_by = chooser(MODES, appearance.set_mode)
        self.finder = Finder(canvas)
        self._viewing = holder(row(plain_label(tr("Colour by")), self.colour_by, self.finder))
        ticks = self.ticks.values()
        line = row(self._switch, self._options, *ticks, (self._hint, 1), self._viewing, spacing=10)
        line.setContentsMargins(3, 1, 3, 1)
        self.setLayout(line)
        self.setMinimumHeight(self.colour_by.sizeHint().height() + 8)
        canvas.tool_changed.connect(self._show_tool)
        canvas.document.changed.connect(self._name_modes)
        self._show_tool("select")

    def _name_modes(self) -> None:
        set_choices(self.colour_by, mode_titles(self._canvas.document.project.settings))

    def _show_tool(self, name: str) -> None:
        for form in self.forms.values():
            form.hide()
            form.deleteLater()
        options = getattr(self._canvas.tool, "options", ())
        self.forms = {}
        for table in dict.fromkeys(table for table, _ in options):
            specs = [field_specs(ELEMENT_CLASSES[table])[field] for owner, field in options if owner == table]
            self.forms[table] = Form(specs, functools.partial(self._set, table), in_a_row=True)
            self.forms[table].entered.connect(self._canvas.setFocus)
            self._options.addWidget(self.forms[table])
            self.forms[table].show()
            self._refresh(table)
        for flag, box in self.ticks.items():
            box.setVisible(flag in getattr(self._canvas.tool, "ticks", ()))
            box.setChecked(getattr(self._canvas.patterns, flag))
        # A drawing tool's options and hint need the whole strip.
        self._viewing.setVisible(name == "select")
        self._switch.setVisible(len(options) <= 3)
        self._hint.setText("" if len(options) > 3 else self._canvas.tool.hint)
        self._hint.setToolTip(tooltip(self._canvas.tool.hint))

    def _refresh(self, table: str) -> None:
        network = self._canvas.document.network
        self.forms[table].show_records(network, [self._canvas.patterns.get(table, network)])

    def _set(self, table: str, field: str, value: object) -> None:
        self._canvas.patterns.set(table, field, value)
        if table in self.forms:
            self._refresh(table)
        if isinstance(value, bool):
            self._canvas.setFocus()

    def _tick(self, flag: str, on: bool) -> None:
        setattr(self._canvas.patterns, flag, on)
        self._canvas.setFocus()


class Finder(QLineEdit):
    def __init__(self, canvas: Canvas) -> None:
        super().__init__(placeholderText=tr("Find id (Ctrl+F)"), clearButtonEnabled=True)
        self._canvas = canvas
        self._matches: dict[str, Key] = {}
        self._model = QStringListModel(self)
        self._completer = QCompleter(self._model, self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.setWidget(self)
        self._completer.activated.connect(self._go)
        self.setFixedWidth(130)
        self.textEdited.connect(self._search)
        self.returnPressed.connect(lambda: self._go(next(iter(self._matches), "")))

    def begin(self) -> None:
        self._canvas.choose_tool("select")
        self.setFocus(Qt.FocusReason.ShortcutFocusReason)
        self.selectAll()

    def _search(self, text: str) -> None:
        wanted = text.strip().casefold()
        keys = [key for key in self._canvas.truth.glyphs if wanted in key.id.casefold()] if wanted else []
        keys.sort(key=lambda key: (key.id.casefold() != wanted, len(key.id), natural_order(key.id)))
        self._matches = {f"{key.id}  ({word(ELEMENT_CLASSES[key.table].noun)})": key for key in keys[:_MOST_MATCHES]}
        self._model.setStringList(list(self._matches))
        self._completer.complete()

    def _go(self, match: str) -> None:
        document = self._canvas.document
        if match in self._matches:
            document.select([self._matches[match]], reveal=True)
            self._matches = {match: self._matches[match]}
            self._canvas.setFocus()
        elif self.text().strip():
            document.refused.emit(tr("No element's id contains {self}.", self=self.text().strip()))
