"""Editable tables of every kind of element."""

from collections.abc import Collection
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QItemSelection, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QListWidget,
    QStyledItemDelegate,
    QWidget,
)

from gridrel.core.editing.elements import delete
from gridrel.core.language import tr, word
from gridrel.core.model.element import Key
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.inheritance import inherited_value
from gridrel.core.model.project import natural_order, table_of
from gridrel.gui.document import Document
from gridrel.gui.editor.commands import phrase
from gridrel.gui.panels.field_edits import apply_changes, paste_cells, shown_fields
from gridrel.gui.panels.new_row import NewRowDialog
from gridrel.gui.panels.panel import Panel
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.field_choices import choices_for
from gridrel.gui.widgets.form import typed_value
from gridrel.gui.widgets.grid_view import LEFT, RIGHT, TOP_LEVEL
from gridrel.gui.widgets.layouts import button, column, row, set_choices
from gridrel.gui.widgets.table_view import TableView
from gridrel.gui.widgets.text import plain_label, show_error, shrinkable, tooltip
from gridrel.io.tables.cells import CellError, shown_text
from gridrel.io.tables.spreadsheets import Worksheet

_Role = Qt.ItemDataRole
_TITLES = {table: word(table).capitalize() for table in ELEMENT_CLASSES if table != "profiles"} | {
    "types": tr("Component types")
}


def _ids_in_scope(document: Document, table: str) -> Collection[str]:
    elements, outside = table_of(document.network, table), document.scope.outside
    return [id for id in elements if (table, id) not in outside] if outside else elements


class ElementModel(QAbstractTableModel):
    def __init__(self, document: Document, theme: Theme, parent: QWidget) -> None:
        super().__init__(parent)
        self.document, self._theme = document, theme
        self.table = "lines"
        self.specs = shown_fields(self.table)
        self.ids: list[str] = []

    def show(self, table: str) -> None:
        ids = sorted(_ids_in_scope(self.document, table), key=natural_order)
        if (table, ids) == (self.table, self.ids):
            self.dataChanged.emit(self.index(0, 0), self.index(len(ids) - 1, len(self.specs) - 1))
        else:
            self.beginResetModel()
            self.table, self.specs, self.ids = table, shown_fields(table), ids
            self.endResetModel()

    def element(self, row: int) -> Any:
        return table_of(self.document.network, self.table).get(self.ids[row])

    def rowCount(self, parent: Any = TOP_LEVEL) -> int:
        return len(self.ids)

    def columnCount(self, parent: Any = TOP_LEVEL) -> int:
        return len(self.specs)

    def flags(self, index: Any) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= len(self.specs):
            return None
        spec = self.specs[section]
        if role == _Role.ToolTipRole:
            return tooltip(spec.name, spec.about.help)
        return spec.heading if role == _Role.DisplayRole else None

    def data(self, index: Any, role: int = _Role.DisplayRole) -> Any:
        element, spec = self.element(index.row()), self.specs[index.column()]
        own = getattr(element, spec.name, None)
        if role == _Role.EditRole:
            return shown_text(own)
        if role == _Role.DisplayRole and element:
            return shown_text(inherited_value(self.document.network, element, spec.name) if own is None else own)
        if role == _Role.ForegroundRole and own is None:
            return self._theme.tint(self._theme.palette.muted, 0.75)
        if role == _Role.TextAlignmentRole:
            return RIGHT if spec.kind in ("number", "integer") else LEFT
        return None

    def setData(self, index: Any, value: Any, role: int = _Role.EditRole) -> bool:
        spec, key = self.specs[index.column()], Key(self.table, self.ids[index.row()])
        with self.document.attempt():
            try:
                changes = {key: {spec.name: typed_value(spec, value)}}
            except CellError as error:
                raise refusal("bad-value", f"{spec.about.label} {error.problem}.", error.remedy) from None
            apply_changes(
                self.document, tr("Change {label} of {id}", label=spec.about.label.lower(), id=key.id), changes
            )
            return True
        return False


class _Choices(QStyledItemDelegate):
    """A drop-down for fields that have a fixed set of values."""

    def createEditor(self, parent: QWidget, option: Any, index: Any) -> QWidget:
        model = index.model()
        spec = model.specs[index.column()]
        flag = {"true": "true", "false": "false"} if spec.kind == "flag" else None
        choices = flag or choices_for(model.document.network, model.element(index.row()), spec)
        if choices is None:
            return super().createEditor(parent, option, index)
        combo = QComboBox(parent)
        set_choices(combo, choices, index.data(_Role.EditRole))
        combo.activated.connect(lambda: self.commitData.emit(combo))
        return combo

    def setEditorData(self, editor: QWidget, index: Any) -> None:
        if not isinstance(editor, QComboBox):
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: Any, index: Any) -> None:
        if isinstance(editor, QComboBox):
            model.setData(index, editor.currentData())
        else:
            super().setModelData(editor, model, index)


class ElementView(TableView):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__(tr("None yet. Add a row, or paste rows from a spreadsheet with their header."))
        self._document = document
        self._following = False
        self.elements = ElementModel(document, theme, self)
        self.setModel(self.elements)
        self.setItemDelegate(_Choices(self))
        self.setShowGrid(True)
        self.setTabKeyNavigation(True)
        self.horizontalHeader().setResizeContentsPrecision(10)
        self.add_command(tr("Paste"), self.paste, QKeySequence.StandardKey.Paste)
        self.add_command(tr("Empty the cells"), self.empty_cells, QKeySequence.StandardKey.Delete)
        self.add_command(tr("Delete the rows"), self.delete_rows)

    def sheet(self) -> Worksheet:
        model = self.elements
        rows = [[getattr(model.element(row), spec.name) for spec in model.specs] for row in range(len(model.ids))]
        return Worksheet(model.table, [spec.name for spec in model.specs], rows)

    def _selected_keys(self) -> list[Key]:
        return [Key(self.elements.table, self.elements.ids[row]) for row in self.selected_rows()]

    def paste(self) -> None:
        model, text = self.elements, QApplication.clipboard().text()
        try:
            paste_cells(self._document, model.table, text, model.ids, self.selected_rows(), self.selected_columns())
        except InputError as error:
            show_error(self, tr("Nothing was pasted"), error)

    def empty_cells(self) -> None:
        changes: dict[Key, dict[str, Any]] = {}
        for index in self.selectedIndexes():
            spec = self.elements.specs[index.column()]
            if not spec.required:
                changes.setdefault(Key(self.elements.table, self.elements.ids[index.row()]), {})[spec.name] = (
                    spec.default
                )
        with self._document.attempt():
            apply_changes(self._document, tr("Empty cells"), changes)

    def delete_rows(self) -> None:
        if keys := self._selected_keys():
            self._document.edit(tr("Delete {keys}", keys=phrase(keys)), delete(self._document.network, keys))

    def follow_selection(self) -> None:
        if not self._following:
            chosen = {id for table, id in self._document.selection if table == self.elements.table}
            self._following = True
            self.select_rows([row for row, id in enumerate(self.elements.ids) if id in chosen])
            self._following = False

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not self._following and (keys := self._selected_keys()):
            self._following = True
            self._document.select(keys, reveal=True)
            self._following = False


class DataTablesPanel(Panel):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__()
        self._document = document
        self.tables = QListWidget()
        self.tables.addItems(list(_TITLES.values()))
        self.tables.setFixedWidth(200)
        self.view = ElementView(document, theme)
        self.tables.setCurrentRow(list(_TITLES).index("lines"))
        self.tables.currentRowChanged.connect(self.invalidate)
        self.add = button(tr("Add a row…"), lambda: NewRowDialog(document, self.view.elements.table, self).open())
        note = shrinkable(plain_label(tr("Grey values are inherited. Ctrl+V pastes from a spreadsheet."), muted=True))
        tools = row(self.add, button(tr("Delete the rows"), self.view.delete_rows), (note, 1))
        self.setLayout(row(self.tables, column(tools, self.view), margin=3))
        self._fitted: tuple[str, bool] | None = None
        document.changed.connect(self.invalidate)
        document.scope_changed.connect(self.invalidate)
        document.selection_changed.connect(self._follow_selection)

    def show_table(self, table: str) -> None:
        self.tables.setCurrentRow(list(_TITLES).index(table))

    def _follow_selection(self) -> None:
        tables = {key.table for key in self._document.selection}
        if len(tables) == 1 and tables <= _TITLES.keys() and self.isVisible():
            self.show_table(tables.pop())
        self.invalidate()

    def refresh(self) -> None:
        for number, (table, title) in enumerate(_TITLES.items()):
            self.tables.item(number).setText(f"{title} ({len(_ids_in_scope(self._document, table))})")
        model = self.view.elements
        model.show(list(_TITLES)[self.tables.currentRow()])
        if self._fitted != (model.table, bool(model.ids)):
            self._fitted = (model.table, bool(model.ids))
            self.view.resizeColumnsToContents()
        self.view.follow_selection()
