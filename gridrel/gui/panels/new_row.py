"""Adding an element from a data table."""

from typing import Any

from pydantic import ValidationError
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QWidget,
)

from gridrel.core.editing.naming import PREFIXES, IdMaker
from gridrel.core.language import tr, word
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.findings import InputError
from gridrel.gui.document import Document, reason
from gridrel.gui.panels.field_edits import apply_changes, shown_fields
from gridrel.gui.widgets.field_choices import choices_for
from gridrel.gui.widgets.form import typed_value
from gridrel.gui.widgets.layouts import chooser, column
from gridrel.gui.widgets.text import plain_label, tooltip
from gridrel.io.tables.cells import CellError


class NewRowDialog(QDialog):
    """Asks for the fields that an element cannot be without."""

    def __init__(self, document: Document, table: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document, self._cls = document, ELEMENT_CLASSES[table]
        self.setWindowTitle(tr("New {noun}", noun=word(self._cls.noun)))
        self._specs = [spec for spec in shown_fields(table) if spec.required or table in ("targets", "load_levels")]
        self.editors: dict[str, Any] = {}
        form = QFormLayout()
        for spec in self._specs:
            choices = choices_for(document.network, None, spec)
            self.editors[spec.name] = chooser(choices) if choices else QLineEdit()
            self.editors[spec.name].setToolTip(tooltip(spec.heading, spec.about.help))
            form.addRow(spec.heading, self.editors[spec.name])
        self.editors["id"].setText(IdMaker(document.network).fresh(table) if table in PREFIXES else "")
        self._error = plain_label(wrap=True, bold=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(form, self._error, buttons, margin=12))

    def accept(self) -> None:
        values = {}
        try:
            for spec in self._specs:
                editor = self.editors[spec.name]
                values[spec.name] = typed_value(
                    spec, editor.currentData() if isinstance(editor, QComboBox) else editor.text()
                )
            element = self._cls(**values)
            apply_changes(self._document, tr("Add {noun} {id}", noun=word(element.noun), id=element.id), {}, [element])
        except CellError as error:
            self._error.setText(f"{spec.about.label} {error.problem}. {error.remedy}")
        except (InputError, ValidationError) as error:
            self._error.setText(reason(error))
        else:
            super().accept()
