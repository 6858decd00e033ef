"""A preview of a workbook, a folder or a GIS file, in which the user says what its tables, columns and units are."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QListWidget,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from gridrel.core.language import tr, word
from gridrel.core.model.findings import Finding
from gridrel.gui.importing.books import Book
from gridrel.gui.jobs import Worker
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import chooser, column, holder, row, set_choices, splitter
from gridrel.gui.widgets.text import plain_label
from gridrel.io.gis.layers import SHAPE_COLUMN
from gridrel.io.tables.cells import cell_text
from gridrel.io.tables.table import SNAP_M, TABLE_COLUMNS, Choices, Table
from gridrel.io.tables.vocabulary import Match, units_of
from gridrel.views.grid import Column, Grid

_PREVIEW_ROWS, _PREVIEW_COLUMNS = 60, 80
# Wrapping is slow, and a broken file can have thousands of problems.
_MOST_WRAPPED = 60
_FIELD, _UNIT, _CHOICE_ROWS = range(3)
_MARKS = {"": tr("Decimal mark: detect"), ".": tr("Decimal point: 1,250.5"), ",": tr("Decimal comma: 1.250,5")}


class TablesDialog(QDialog):
    imported = Signal(object)

    def __init__(self, book: Book, theme: Theme, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Import {name}", name=book.path.name))
        self._book, self._choices, self._reading = book, Choices(), None
        self._shown: Table | None = None
        # For each problem: its sheet, row and field.
        self._places: list[tuple[int | None, int | None, str | None]] = []
        self.worker = Worker(tr("Reading the tables"), self)
        self.sheets = QListWidget()
        self.sheets.addItems([title for title, _ in book.sheets])
        self.sheets.setFixedWidth(160)
        tables = {
            "": tr("Leave it out"),
            **{name: word(name).capitalize() for name in (*TABLE_COLUMNS, "series")},
        }
        self.table, self.mark = chooser(tables, self._choose_table), chooser(_MARKS, self._choose_mark)
        self.tolerance = QDoubleSpinBox(suffix=" m", maximum=100, value=SNAP_M, singleStep=0.5)
        self.tolerance.setKeyboardTracking(False)
        self.tolerance.setToolTip(tr("Ends of lines, and points, that are this near each other are connected."))
        self.tolerance.valueChanged.connect(lambda metres: self._revise(snap_m=metres))
        self.preview, self.problems = QTableWidget(), GridView(theme, hint=tr("No problems."))
        self.preview.verticalHeader().setDefaultSectionSize(self.table.sizeHint().height() + 1)
        self.preview.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.problems.setWordWrap(True)
        self.problems.horizontalHeader().setStretchLastSection(True)
        self.problems.horizontalHeader().sectionResized.connect(self._fit_problems)
        self.problems.grid_model.modelReset.connect(self._fit_problems)
        self.status = plain_label(bold=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.proceed = buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        if book.has_shapes:
            holds, options = tr("This layer holds"), [plain_label(tr("Tolerance")), self.tolerance]
        else:
            holds, options = tr("This sheet holds"), []
        head = row(plain_label(holds), self.table, None, *options, self.mark)
        upper = holder(row(self.sheets, column(head, (self.preview, 1))))
        body = splitter((upper, 300), (self.problems, 260), vertical=True)
        self.setLayout(column((body, 1), row((self.status, 1), buttons), margin=10, spacing=8))
        self.resize(1120, 620)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.sheets.currentRowChanged.connect(lambda: self._show_sheet())
        self.problems.selectionModel().selectionChanged.connect(self._go_to_problem)
        self.worker.succeeded.connect(self._show_problems)
        self.worker.failed.connect(lambda error: self.status.setText(str(error)))
        meant = book.tables_meant(self._choices)
        self.sheets.setCurrentRow(next((n for n, (title, _) in enumerate(book.sheets) if meant[title]), 0))
        self._revise()

    def _revise(self, **changes: Any) -> None:
        choices = self._choices = replace(self._choices, **changes)
        self.proceed.setEnabled(False)
        self.status.setText(tr("Reading…"))
        self.worker.start(lambda _: self._book.interpreted(choices))
        self._show_sheet()

    def _choose_table(self, table: str) -> None:
        self._revise(tables={**self._choices.tables, self._book.sheets[self.sheets.currentRow()][0]: table})

    def _choose_mark(self, mark: str) -> None:
        self._revise(decimal_mark=mark or None)

    def _choose_column(self, table: Table, header: str, field: str, unit: str | None = None) -> None:
        match = Match(field, unit or next(iter(units_of(table.specs[field])))) if field else None
        self._revise(columns={**self._choices.columns, (table.name, header): match})

    def _show_sheet(self, around: int = 0) -> None:
        if not self._book.sheets:
            return
        title, sheet = self._book.sheets[self.sheets.currentRow()]
        name = self._book.tables_meant(self._choices)[title]
        set_choices(
            self.table, {self.table.itemData(n): self.table.itemText(n) for n in range(self.table.count())}, name
        )
        table = self._shown = self._book.head(title, name, self._choices) if name in TABLE_COLUMNS else None
        header_row, header = table.header if table else (1, sheet.rows[0]) if sheet.is_layer else (0, [])
        first = max(header_row, around - _PREVIEW_ROWS // 2)
        rows = sheet.rows[first : first + _PREVIEW_ROWS]
        width = min(max(map(len, [header, *rows])), _PREVIEW_COLUMNS)
        self.preview.setRowCount(0)
        self.preview.setRowCount(_CHOICE_ROWS + len(rows))
        self.preview.setColumnCount(width)
        self.preview.setHorizontalHeaderLabels([cell_text(cell) for cell in (*header, *[""] * width)][:width])
        # A layer's header is not counted among its features.
        numbers = (str(first + n + (not sheet.is_layer)) for n in range(len(rows)))
        self.preview.setVerticalHeaderLabels([tr("Field"), tr("Unit"), *numbers])
        for number, cells in enumerate(rows):
            for place, cell in enumerate(cells[:width]):
                self.preview.setItem(_CHOICE_ROWS + number, place, QTableWidgetItem(cell_text(cell)))
        for place, cell in enumerate(header[:width]):
            if table and cell and not (sheet.is_layer and cell == SHAPE_COLUMN):
                self._offer_choices(table, place, str(cell))
            self.preview.setColumnWidth(place, 150)

    def _offer_choices(self, table: Table, place: int, header: str) -> None:
        field = next((field for field, index in table.columns.items() if index == place), "")
        fields = chooser({"": tr("Leave it out"), **{name: spec.about.label for name, spec in table.specs.items()}})
        fields.setCurrentIndex(fields.findData(field))
        # Queued, since the answer replaces the drop-down that gave it.
        queued = Qt.ConnectionType.QueuedConnection
        fields.activated.connect(lambda _: self._choose_column(table, header, fields.currentData()), type=queued)
        self.preview.setCellWidget(_FIELD, place, fields)
        if field and len(known := units_of(table.specs[field])) > 1:
            units = chooser({unit: tr(unit) for unit in known})
            units.setCurrentIndex(units.findData(table.units[field]))
            units.activated.connect(
                lambda _: self._choose_column(table, header, field, units.currentData()), type=queued
            )
            self.preview.setCellWidget(_UNIT, place, units)

    def _place_of(self, finding: Finding) -> tuple[int | None, int | None, str | None]:
        for number, (_, sheet) in sorted(enumerate(self._book.sheets), key=lambda pair: -len(pair[1][1].place)):
            if (finding.place or "").startswith(sheet.place):
                rest = (finding.place or "").removeprefix(sheet.place)
                match = re.match(r", \w+ ([0-9]+)$", rest)
                return number, int(match[1]) if match else None, finding.field
        return None, None, finding.field

    def _show_problems(self, outcome: tuple[Any, Sequence[Finding]]) -> None:
        self._reading, findings = outcome
        self._places = list(map(self._place_of, findings))
        rows: list[list[Any]] = [
            [
                word(item.severity),
                "" if sheet is None else self._book.sheets[sheet][0],
                number,
                field,
                f"{item.message} {item.remedy}",
            ]
            for item, (sheet, number, field) in zip(findings, self._places, strict=True)
        ]
        marks: Any = {(number, 0): "violation" for number, item in enumerate(findings) if item.severity == "error"}
        self.problems.show_grid(
            Grid(
                tr("Problems"),
                [
                    Column(tr("Severity")),
                    Column(tr("Layer") if self._book.has_shapes else tr("Sheet")),
                    Column(tr("Row"), "", 0),
                    Column(tr("Column")),
                    Column(tr("Problem")),
                ],
                rows,
                marks,
            )
        )
        for number in range(self.problems.grid_model.columnCount()):
            self.problems.setColumnHidden(number, not any(cells[number] for cells in rows))
        self.proceed.setEnabled(self._reading is not None)
        self.status.setText(
            tr("Ready to import.")
            if self._reading
            else tr("Say what the columns are, or correct the file and open it again.")
        )

    def _fit_problems(self) -> None:
        for place in range(min(len(self._places), _MOST_WRAPPED)):
            self.problems.resizeRowToContents(place)

    def _go_to_problem(self) -> None:
        for place in self.problems.selected_rows()[:1]:
            sheet, number, field = self._places[self.problems.grid_model.order[place]]
            if sheet is not None:
                self.sheets.setCurrentRow(sheet)
                self._show_sheet(number or 0)
                labels = [
                    getattr(self.preview.verticalHeaderItem(n), "text", str)() for n in range(self.preview.rowCount())
                ]
                at = self._shown.columns.get(field or "", 0) if self._shown else 0
                self.preview.setCurrentCell(labels.index(str(number)) if str(number) in labels else 0, at)

    def done(self, result: int) -> None:
        self.worker.shut_down()
        super().done(result)
        if result == QDialog.DialogCode.Accepted and self._reading:
            self.imported.emit(self._reading)
