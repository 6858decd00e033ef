"""A sortable table of results, linked to the selection."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QItemSelection, QModelIndex, Qt
from PySide6.QtGui import QColor, QResizeEvent, QShowEvent

from gridrel.core.model.project import natural_order
from gridrel.gui.document import Document
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.table_view import TableView
from gridrel.gui.widgets.text import tooltip
from gridrel.io.tables.spreadsheets import Worksheet
from gridrel.views.grid import Column, Grid
from gridrel.views.worksheets import grid_sheet

NO_GRID = Grid("", (), ())
_Role = Qt.ItemDataRole
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
TOP_LEVEL = QModelIndex()
_LONG_TEXT = 24

# Around a cell's text; a heading also has room for the arrow that shows the sorting.
_CELL_PADDING, _HEADING_PADDING = 16, 22


def _two_lines(column: Column) -> str:
    """The heading, broken where its lines are most alike in length. A unit stays whole."""
    words = [*column.title.split(), *([f"({column.unit})"] if column.unit else [])]
    breaks = [(" ".join(words[:place]), " ".join(words[place:])) for place in range(1, len(words))]
    return "\n".join(min(breaks, key=lambda lines: max(map(len, lines)), default=words))


class GridModel(QAbstractTableModel):
    def __init__(self, theme: Theme, parent: TableView) -> None:
        super().__init__(parent)
        self._theme = theme
        self.grid = NO_GRID
        # The grid's row shown in each place.
        self.order: list[int] = []
        self.has_two_line_headings = False
        self._sorting = (-1, Qt.SortOrder.AscendingOrder)

    def show(self, grid: Grid) -> None:
        self.beginResetModel()
        self.grid, self.order = grid, list(range(len(grid.rows)))
        column, direction = self._sorting
        if 0 <= column < len(grid.columns):
            cells: list[Any] = [row[column] for row in grid.rows]
            known = [row for row in self.order if cells[row] is not None]
            by_text = grid.columns[column].decimals is None
            known.sort(
                key=lambda row: natural_order(str(cells[row])) if by_text else round(cells[row], 12),
                reverse=direction == Qt.SortOrder.DescendingOrder,
            )
            self.order = known + [row for row in self.order if cells[row] is None]
        self.endResetModel()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = (column, order)
        self.show(self.grid)

    def rowCount(self, parent: Any = TOP_LEVEL) -> int:
        return len(self.order)

    def columnCount(self, parent: Any = TOP_LEVEL) -> int:
        return len(self.grid.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= len(self.grid.columns):
            return None
        column = self.grid.columns[section]
        if role == _Role.TextAlignmentRole:
            return LEFT if column.decimals is None else RIGHT
        if role == _Role.ToolTipRole and column.help:
            return tooltip(column.heading, column.help)
        if role != _Role.DisplayRole:
            return None
        return _two_lines(column) if self.has_two_line_headings else column.heading

    def data(self, index: Any, role: int = _Role.DisplayRole) -> Any:
        row, number = self.order[index.row()], index.column()
        column, cell = self.grid.columns[number], self.grid.rows[row][number]
        if role == _Role.DisplayRole:
            return column.text(cell)
        if role == _Role.TextAlignmentRole:
            return LEFT if column.decimals is None else RIGHT
        if role == _Role.ToolTipRole:
            return tooltip(column.title, cell) if isinstance(cell, str) and len(cell) > _LONG_TEXT else None
        mark, palette = self.grid.marks.get((row, number)), self._theme.palette
        fills = {"violation": palette.alarm, "good": palette.accent, "caution": palette.category(4)}
        if role == _Role.BackgroundRole and mark in fills:
            return self._theme.tint(fills[mark], 0.3)
        if role == _Role.ForegroundRole and mark in ("better", "worse"):
            return QColor(palette.accent if mark == "better" else palette.alarm)
        return None


class GridView(TableView):
    """With a document, choosing rows selects their elements and the other way round."""

    def __init__(self, theme: Theme, document: Document | None = None, hint: str = "") -> None:
        super().__init__(hint)
        self._document = document
        self._following = False
        self._one_line_width = 0
        self.grid_model = GridModel(theme, self)
        self.setModel(self.grid_model)
        self.setSelectionBehavior(TableView.SelectionBehavior.SelectRows)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.horizontalHeader().setSortIndicatorClearable(True)
        self.setSortingEnabled(True)
        self.grid_model.modelReset.connect(self.follow_selection)
        if document:
            document.selection_changed.connect(self.follow_selection)

    @property
    def grid(self) -> Grid:
        return self.grid_model.grid

    def show_grid(self, grid: Grid | None, hint: str | None = None) -> None:
        self.hint = self.hint if hint is None else hint
        scrolled = self.verticalScrollBar().value()
        self.grid_model.show(grid or NO_GRID)
        self.horizontalHeader().setVisible(bool(self.grid.rows))
        self.verticalScrollBar().setValue(scrolled)
        self.fit_columns()

    def fit_columns(self) -> None:
        """From the longest texts of a sample; Qt's own fitting asks the model for every role of every cell."""
        metrics, rows, columns = self.fontMetrics(), self.grid.rows, self.grid.columns
        sample = [*rows[:: max(len(rows) // 40, 1)], *rows[-1:]]
        cell_widths = []
        for number, column in enumerate(columns):
            longest = sorted((column.text(row[number]) for row in sample), key=len)[-3:]
            cell_widths.append(max(map(metrics.horizontalAdvance, longest), default=0) + _CELL_PADDING)
        if columns and self.wordWrap() and self.horizontalHeader().stretchLastSection():
            # Its text wraps in whatever room the others leave.
            cell_widths[-1] = 0

        def widths(headings: Iterable[str]) -> list[int]:
            needed = (metrics.size(0, heading).width() + _HEADING_PADDING for heading in headings)
            return list(map(max, needed, cell_widths))

        one_line = widths(column.heading for column in columns)
        self._one_line_width = sum(one_line)
        self.grid_model.has_two_line_headings = self._is_cramped()
        for number, width in enumerate(widths(map(_two_lines, columns)) if self._is_cramped() else one_line):
            self.setColumnWidth(number, width)
        if columns:
            self.grid_model.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(columns) - 1)
            self.updateGeometries()

    def height_of_all_rows(self) -> int:
        return self.horizontalHeader().sizeHint().height() + self.verticalHeader().length() + 2 * self.frameWidth()

    def _is_cramped(self) -> bool:
        """Room is left for a scroll bar whether it shows or not, since taller headings may bring it."""
        return self._one_line_width > self.contentsRect().width() - self.verticalScrollBar().sizeHint().width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._is_cramped() != self.grid_model.has_two_line_headings:
            self.fit_columns()

    def sheet(self) -> Worksheet:
        return grid_sheet(replace(self.grid, rows=[self.grid.rows[row] for row in self.grid_model.order], marks={}))

    def subject_at(self, place: int) -> tuple[str, str] | None:
        return self.grid.subjects[self.grid_model.order[place]] if self.grid.subjects else None

    def elements_of(self, place: int) -> list[tuple[str, str]]:
        """What choosing this row selects."""
        return [subject] if (subject := self.subject_at(place)) else []

    def follow_selection(self) -> None:
        if self._document is None or self._following or not self.isVisible():
            return
        chosen = set(self._document.selection)
        places = [place for place in range(len(self.grid.rows)) if self.subject_at(place) in chosen] if chosen else []
        self._following = True
        self.select_rows(places)
        self._following = False

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if self._document is not None and not self._following and (rows := self.selected_rows()):
            self._following = True
            self._document.select([key for place in rows for key in self.elements_of(place)], reveal=True)
            self._following = False

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.follow_selection()
