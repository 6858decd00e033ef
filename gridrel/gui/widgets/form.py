"""A form generated from field declarations. It edits one record or many at once."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any

from pydantic import ValidationError
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLabel, QLineEdit, QPlainTextEdit, QWidget

from gridrel.core.language import tr
from gridrel.core.model.element import Element
from gridrel.core.model.fields import FieldSpec, explain
from gridrel.core.model.findings import InputError
from gridrel.core.model.inheritance import has_use_for, inherited_value
from gridrel.core.model.project import Project
from gridrel.gui.document import reason
from gridrel.gui.widgets.field_choices import CURVE_FIELDS, choices_for, suggested_values
from gridrel.gui.widgets.field_rows import FieldRows
from gridrel.gui.widgets.layouts import set_choices
from gridrel.gui.widgets.suggesting import Suggestions
from gridrel.gui.widgets.text import plain_label, tooltip
from gridrel.io.tables.cells import CellError, cell_text, parse_cell, shown_text, typed_mark
from gridrel.views.field_labels import with_labels

MIXED = tr("(various)")
_LONG_FIELDS = ("text", "description")
_ALARM = "#d9531e"


def typed_value(spec: FieldSpec, text: str) -> Any:
    if spec.name in _LONG_FIELDS:
        return text
    value = parse_cell(spec, text, typed_mark(text))
    if value is None and spec.default not in (None, ""):
        raise CellError(tr("is empty"), tr("Enter a value."))
    return spec.default if value is None else value


class _Chooser(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the form past a drop-down must not change a value."""
        event.ignore()


class _Line(QLineEdit):
    def event(self, event: QEvent) -> bool:
        """Unless something is being typed, Undo and Redo are the project's."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and not self.isModified():
            keys = QKeySequence.StandardKey
            if event.matches(keys.Undo) or event.matches(keys.Redo):
                return False
        return super().event(event)


class _Paragraphs(QPlainTextEdit):
    editingFinished = Signal()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.editingFinished.emit()


class Form(QWidget):
    """`apply(field, value)` makes the change. If it raises, the reason shows under the field and the text stays."""

    # Enter was pressed on a good value, so the keyboard can go back to the diagram.
    entered = Signal()

    def __init__(
        self,
        specs: Iterable[FieldSpec],
        apply: Callable[[str, Any], object],
        in_a_row: bool = False,
        *,
        folded: Collection[str] = (),
        explained: bool = False,
        derived: Mapping[str, Callable[[Project, Any], Any]] | None = None,
    ) -> None:
        """The groups in `folded` start closed. With `explained`, each field has its help beside it.

        `derived` works out, by name, the values that a record does not hold.
        """
        super().__init__()
        self._derived = derived or {}
        self.suggestions: dict[str, Suggestions] = {}
        self._apply = apply
        self._specs = {spec.name: spec for spec in specs}
        self._shown: dict[str, str] = {}
        self._in_a_row = in_a_row
        self.editors: dict[str, Any] = {}
        self.error = plain_label(wrap=not in_a_row)
        self.error.setStyleSheet(f"color: {_ALARM}")
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(3)
        self._grid.setHorizontalSpacing(6)
        if in_a_row:
            self._lay_out_row()
        else:
            self.rows = FieldRows(self._grid, folded, explained)
            self._lay_out_column()
        self.error.hide()

    def _lay_out_row(self) -> None:
        for index, spec in enumerate(self._specs.values()):
            label, editor = self._pair(spec, spec.heading)
            if isinstance(editor, QLineEdit):
                editor.setFixedWidth(52)
            self._grid.addWidget(label, 0, 2 * index)
            self._grid.addWidget(editor, 0, 2 * index + 1)
        self._grid.addWidget(self.error, 1, 0, 1, -1)

    def _lay_out_column(self) -> None:
        groups = list(dict.fromkeys(spec.about.group for spec in self._specs.values()))
        for spec in sorted(self._specs.values(), key=lambda spec: groups.index(spec.about.group)):
            self.rows.add(spec, *self._pair(spec, spec.about.label))
        self.rows.put_below(next(iter(self._specs)), self.error)
        self.rows.show_only(self._specs)

    def focus(self, name: str) -> None:
        """Ready to be typed over."""
        editor = self.editors[name]
        self.rows.unfold(name)
        editor.setFocus()
        if isinstance(editor, QLineEdit | QPlainTextEdit):
            editor.selectAll()

    def _pair(self, spec: FieldSpec, title: str) -> tuple[QLabel, QWidget]:
        editor: Any
        if spec.kind == "flag":
            editor = QCheckBox()
            editor.clicked.connect(
                lambda: self._commit(spec, cell_text(editor.checkState() != Qt.CheckState.Unchecked))
            )
        elif (
            spec.kind == "choice"
            or spec.name in ("type", "sector", "profile", "load_level")
            or (spec.name == "river" and not spec.required)
        ):
            editor = _Chooser()
            editor.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            editor.setMinimumContentsLength(9 if self._in_a_row else 4)
            editor.activated.connect(lambda index: self._commit(spec, editor.itemData(index)))
        elif spec.name in _LONG_FIELDS:
            editor = _Paragraphs()
            editor.setTabChangesFocus(True)
            editor.setFixedHeight(5 * editor.fontMetrics().height() + 12)
            editor.editingFinished.connect(lambda: self._commit(spec, editor.toPlainText()))
        else:
            editor = _Line()
            editor.setMinimumWidth(50)
            editor.editingFinished.connect(lambda: self._commit(spec, editor.text()))
            editor.returnPressed.connect(lambda: self._enter(spec, editor.text()))
            if spec.name in CURVE_FIELDS:
                self.suggestions[spec.name] = Suggestions(editor)
                self.suggestions[spec.name].activated.connect(lambda text: self._commit(spec, text))
        label = plain_label(title)
        for widget in (label, editor):
            widget.setToolTip(tooltip(spec.heading, with_labels(spec.about.help)))
        editor.setAccessibleName(spec.heading)
        self.editors[spec.name] = editor
        return label, editor

    def show_records(self, project: Project, records: Sequence[Any]) -> None:
        self._clear_error()
        if isinstance(records[0], Element) and not self._in_a_row:
            self._hide_unused(records)
        for name, spec in self._specs.items():
            editor = self.editors[name]
            values = self._values(project, records, spec)
            text = self._shown[name] = shown_text(next(iter(values))) if len(values) == 1 else ""
            if isinstance(editor, QCheckBox):
                states = {
                    "true": Qt.CheckState.Checked,
                    "false": Qt.CheckState.Unchecked,
                    "": Qt.CheckState.PartiallyChecked,
                }
                editor.setTristate(not text)
                editor.setCheckState(states[text])
            elif isinstance(editor, QComboBox):
                self._shown[name] = text if len(values) == 1 else MIXED
                mixed: Mapping[str, str] = {MIXED: MIXED} if len(values) > 1 else {}
                set_choices(editor, {**mixed, **(choices_for(project, records[0], spec) or {})}, self._shown[name])
            else:
                editor.setPlaceholderText(MIXED if len(values) > 1 else _inherited_text(project, records, name))
                self._set_text(editor, text)
        for name, suggestions in self.suggestions.items():
            suggestions.offer(suggested_values(project, name))

    def _values(self, project: Project, records: Sequence[Any], spec: FieldSpec) -> set[Any]:
        if derive := self._derived.get(spec.name):
            return {derive(project, record) for record in records if has_use_for(record, spec)}
        return {getattr(record, spec.name) for record in records}

    def _hide_unused(self, records: Sequence[Any]) -> None:
        used = [spec for spec in self._specs.values() if any(has_use_for(record, spec) for record in records)]
        # Where an element stands and what it is joined to are no values of its own.
        values = [
            spec for spec in used if not (spec.about.drawing or spec.about.refers_to or spec.name in self._derived)
        ]
        own = [spec.name for spec in values if any(getattr(record, spec.name) != spec.default for record in records)]
        self.rows.show_only([spec.name for spec in used], own)

    def _set_text(self, editor: Any, text: str) -> None:
        if isinstance(editor, _Paragraphs):
            if editor.toPlainText() != text:
                editor.setPlainText(text)
            return
        if editor.text() != text:
            editor.setText(text)
            editor.setCursorPosition(0)
        editor.setModified(False)

    def _clear_error(self) -> None:
        if not self.error.isHidden():
            self.error.hide()
            for editor in self.editors.values():
                editor.setStyleSheet("")

    def _enter(self, spec: FieldSpec, text: str) -> None:
        self._commit(spec, text)
        if self.error.isHidden():
            self.entered.emit()

    def _commit(self, spec: FieldSpec, text: str) -> None:
        self._clear_error()
        if text == self._shown.get(spec.name):
            return
        try:
            self._apply(spec.name, typed_value(spec, text))
        except CellError as error:
            self._refuse(spec, f"{spec.about.label} {error.problem}. {error.remedy}")
        except ValidationError as error:
            problem, remedy = explain(error.errors()[0])
            self._refuse(spec, f"{spec.about.label} {problem}. {remedy}")
        except InputError as error:
            self._refuse(spec, reason(error))

    def _refuse(self, spec: FieldSpec, message: str) -> None:
        if isinstance(self.editors[spec.name], QLineEdit):
            self.editors[spec.name].setStyleSheet(f"QLineEdit {{ border: 1px solid {_ALARM}; padding: 2px }}")
        if not self._in_a_row:
            self.rows.put_below(spec.name, self.error)
        self.error.setText(message)
        self.error.show()


def _inherited_text(project: Project, records: Sequence[Any], name: str) -> str:
    if not isinstance(records[0], Element):
        return ""
    one_of_each_type = {
        (getattr(record, "type", None), getattr(record, "kind", None)): record for record in records
    }.values()
    values = {inherited_value(project, record, name) for record in one_of_each_type}
    return shown_text(values.pop()) if len(values) == 1 else MIXED
