"""What all tables share: their look, copying, saving as CSV, and a hint while empty."""

from collections.abc import Collection, Sequence
from typing import Any

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QLocale, Qt
from PySide6.QtGui import QAction, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QTableView

from gridrel.core.language import tr
from gridrel.gui.widgets.saving import save_with
from gridrel.io.files import write_atomically
from gridrel.io.tables.spreadsheets import Worksheet, csv_bytes, delimited_text

_WIDEST_COLUMN = 520


class TableView(QTableView):
    """Subclasses say what the table holds by overriding `sheet`."""

    def __init__(self, hint: str = "") -> None:
        super().__init__()
        self.hint = hint
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setResizeContentsPrecision(40)
        self.horizontalHeader().setMaximumSectionSize(_WIDEST_COLUMN)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.add_command(tr("Copy"), self.copy_selection, QKeySequence.StandardKey.Copy)
        self.add_command(tr("Copy the whole table"), self.copy_all)
        self.add_command(tr("Save as CSV…"), self.save_csv)

    def sheet(self) -> Worksheet:
        raise NotImplementedError

    def add_command(self, text: str, act: Any, keys: Any = None) -> None:
        action = QAction(text, self)
        action.triggered.connect(lambda: act())
        if keys is not None:
            action.setShortcut(keys)
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.addAction(action)

    def selected_rows(self) -> list[int]:
        parts: Any = self.selectionModel().selection()
        return sorted({row for part in parts for row in range(part.top(), part.bottom() + 1)})

    def selected_columns(self) -> list[int]:
        parts: Any = self.selectionModel().selection()
        return sorted({column for part in parts for column in range(part.left(), part.right() + 1)})

    def select_rows(self, rows: Collection[int]) -> None:
        if set(rows) == set(self.selected_rows()):
            return
        model, selection = self.model(), QItemSelection()
        present = set(rows)
        starts, ends = (sorted(row for row in present if row + step not in present) for step in (-1, 1))
        for start, end in zip(starts, ends, strict=True):
            selection.select(model.index(start, 0), model.index(end, model.columnCount() - 1))
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if starts:
            self.scrollTo(model.index(starts[0], max(self.columnAt(0), 0)))

    def copy_selection(self) -> None:
        rows, columns = self.sheet().rows, self.selected_columns()
        if columns:
            self._copy([[rows[row][column] for column in columns] for row in self.selected_rows()])
        else:
            self.copy_all()

    def copy_all(self) -> None:
        sheet = self.sheet()
        self._copy([sheet.header, *sheet.rows])

    def _copy(self, rows: Sequence[Sequence[Any]]) -> None:
        # In the decimal mark that the user's spreadsheet expects.
        QApplication.clipboard().setText(delimited_text(rows, "\t", QLocale.system().decimalPoint()))

    def save_csv(self) -> None:
        sheet = self.sheet()
        save_with(
            self,
            tr("Save the table"),
            sheet.name,
            {".csv": tr("CSV table")},
            lambda path: write_atomically(path, csv_bytes(sheet)),
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.model().rowCount():
            painter = QPainter(self.viewport())
            painter.setPen(self.palette().placeholderText().color())
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(self.viewport().rect().adjusted(12, 4, -12, -4), flags, self.hint)
