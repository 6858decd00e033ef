"""A grid whose cells, after some leading columns, are the squares of a map."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QWidget

from gridrel.gui.theme import Theme
from gridrel.gui.widgets.grid_view import GridModel, GridView
from gridrel.gui.widgets.layouts import row
from gridrel.gui.widgets.text import plain_label

# Text must stay legible on it.
_DEEPEST_TINT = 0.65


def _shade_colour(theme: Theme, shade: float) -> QColor:
    return theme.tint(theme.palette.alarm, _DEEPEST_TINT * shade)


class ShadeKey(QWidget):
    """A swatch for each of some shades, with the text that it stands for."""

    def __init__(self, theme: Theme, shades: Mapping[str, float]) -> None:
        super().__init__()
        self._theme = theme
        self._swatches = {plain_label(text): shade for text, shade in shades.items()}
        self.setLayout(row(*self._swatches, spacing=0))
        theme.changed.connect(self._paint)
        self._paint()

    def _paint(self) -> None:
        for swatch, shade in self._swatches.items():
            colour = _shade_colour(self._theme, shade).name(QColor.NameFormat.HexArgb)
            swatch.setStyleSheet(f"background: {colour}; padding: 0 4px")


class _MapModel(GridModel):
    lead_columns = 0

    def data(self, index: Any, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.BackgroundRole and (square := (index.row(), index.column())) in self.grid.shades:
            return _shade_colour(self._theme, self.grid.shades[square])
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
