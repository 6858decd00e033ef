"""A grid whose cells, after some leading columns, are the squares of a map."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView

from gridrel.gui.theme import Theme
from gridrel.gui.widgets.grid_view import GridModel, GridView


class _MapModel(GridModel):
    lead_columns = 0

    def data(self, index: Any, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        is_centred = role == Qt.ItemDataRole.TextAlignmentRole and index.column() >= self.lead_columns
        return Qt.AlignmentFlag.AlignCenter if is_centred else super().data(index, role)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        is_centred = role == Qt.ItemDataRole.TextAlignmentRole and section >= self.lead_columns
        return Qt.AlignmentFlag.AlignCenter if is_centred else super().headerData(section, orientation, role)


class MapView(GridView):
    def __init__(self, theme: Theme, lead_columns: int, widest: str) -> None:
        """A square is never narrower than the text `widest`."""
        super().__init__(theme)
        self.grid_model = model = _MapModel(theme, self)
        self._lead_columns = model.lead_columns = lead_columns
        self.setModel(self.grid_model)
        self.setSortingEnabled(False)
        self.setShowGrid(True)
        self.setAlternatingRowColors(False)
        self.setSelectionBehavior(GridView.SelectionBehavior.SelectItems)
        self.setSelectionMode(GridView.SelectionMode.SingleSelection)
        self.horizontalHeader().setMinimumSectionSize(self.fontMetrics().horizontalAdvance(widest) + 6)

    def fit_columns(self) -> None:
        super().fit_columns()
        for number in range(len(self.grid.columns)):
            is_square = number >= self._lead_columns
            mode = QHeaderView.ResizeMode.Stretch if is_square else QHeaderView.ResizeMode.Interactive
            self.horizontalHeader().setSectionResizeMode(number, mode)
            self.horizontalHeader().setMaximumSectionSize(160)
