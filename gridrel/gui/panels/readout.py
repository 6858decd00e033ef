"""The indices of the selected element, at the top of the inspector."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QWidget

from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.project import find
from gridrel.core.results.result import Result, evaluation_of
from gridrel.gui.document import Document
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import column
from gridrel.gui.widgets.text import plain_label
from gridrel.views.grid import Grid
from gridrel.views.index_columns import index_column
from gridrel.views.indices import contribution_grid

_VISIBLE_CAUSES = 5
_MOST_CAUSES = 200


class Readout(QWidget):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__()
        self._document, self._studies = document, studies
        self.text = plain_label(wrap=True)
        self.causes = GridView(theme, hint=tr("Nothing that can fail interrupts it."))
        self.causes.setToolTip(tr("What interrupts this load point, most hours first. Double-click a row to go to it."))
        self.causes.horizontalHeader().setMinimumSectionSize(30)
        self.causes.horizontalHeader().setStretchLastSection(False)
        self.causes.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.causes.setFixedHeight(self.causes.verticalHeader().defaultSectionSize() * (_VISIBLE_CAUSES + 1) + 6)
        self.causes.doubleClicked.connect(
            lambda index: document.select(self.causes.elements_of(index.row()), reveal=True)
        )
        self.setLayout(column(self.text, self.causes))
        document.selection_changed.connect(self._refresh)
        studies.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        keys, result = self._document.selection, self._studies.live_result
        text = self._describe(keys[0], result) if len(keys) == 1 and result else ""
        self.text.setText(text)
        self.setVisible(bool(text))
        live = self._studies.live_result
        ranked = bool(text and live and keys[0].table == "loads" and keys[0].id in evaluation_of(live).load_index)
        self.causes.setVisible(ranked)
        if ranked and live:
            self.causes.show_grid(_narrowed(contribution_grid(live, keys[0].id, most=_MOST_CAUSES)))
            # A long id gives way, so that the figures stay whole.
            self.causes.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)

    def _figures(self, values: Any, *indices: str) -> str:
        columns = {index: index_column(index, self._document.project.settings) for index in indices}
        parts = (f"{item.title} {item.text(getattr(values, index))} {item.unit}" for index, item in columns.items())
        return "  ·  ".join(part.replace(" ", "\u00a0").replace("/", "/\u2060") for part in parts)

    def _describe(self, key: Key, result: Result) -> str:
        evaluation = evaluation_of(result)
        if key.table == "loads":
            if key.id not in evaluation.load_index:
                return tr("No supply.")
            point = evaluation.load_point(key.id)
            return self._figures(point, "frequency", "unavailability_h", "mean_duration_h", "ens_kwh")
        if key.table == "microgrids" and key.id in result.microgrids:
            return self._figures(result.microgrids[key.id], "saifi", "saidi_h", "ens_kwh")
        return self._blame(key)

    def _blame(self, key: Key) -> str:
        live = self._studies.live_result
        if live is None:
            return ""
        evaluation = evaluation_of(live)
        element = find(evaluation.network.project, key)
        index = next((n for n, item in enumerate(evaluation.network.components.elements) if item is element), None)
        if index is None or not evaluation.network.components.failure_rate[index]:
            return ""
        saifi, saidi_h, ens_kwh = (float(part[index]) for part in evaluation.blame(evaluation.all_loads))
        share = replace(live.system, saifi=saifi, saidi_h=saidi_h, ens_kwh=ens_kwh)
        return tr("Its failures add ") + self._figures(share, "saifi", "saidi_h", "ens_kwh")


def _narrowed(grid: Grid) -> Grid:
    columns = [
        replace(grid.columns[0], title=tr("Cause")),
        *(replace(item, unit="") for item in grid.columns[2:4]),
        replace(grid.columns[5], title="%", unit="", decimals=0),
    ]
    return replace(grid, columns=columns, rows=[[row[0], row[2], row[3], row[5]] for row in grid.rows])
