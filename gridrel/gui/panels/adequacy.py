"""Generation adequacy: the indices, the capacity outage table and two plots."""

from typing import Any

from PySide6.QtWidgets import QTabBar

from gridrel.core.language import tr
from gridrel.core.progress import Progress
from gridrel.core.studies.adequacy import generation_adequacy
from gridrel.core.studies.reliability import Inspection
from gridrel.gui.document import Document
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import chooser, column, row, set_choices, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views import adequacy as adequacy_views

_VIEWS = {
    tr("Indices"): adequacy_views.index_grid,
    tr("Capacity table"): adequacy_views.capacity_grid,
    tr("By peak"): adequacy_views.peak_grid,
}


class AdequacyPanel(StudyPanel):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__(studies, tr("Weighing generation against load"))
        self._document = document
        self._microgrid: str | None = None
        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in _VIEWS:
            self.view.addTab(title)
        self.view.currentChanged.connect(self.present)
        self.scope = chooser(chosen=lambda _: self.restudy())
        self.status, self.notes = shrinkable(plain_label(bold=True)), shrinkable(plain_label(muted=True, wrap=True))
        self.table, self.duration = GridView(theme), ChartView(theme)
        self.risk = ChartView(theme, tr("No peak near this one puts load at risk."))
        body = splitter((self.table, 540), (self.duration, 440), (self.risk, 380))
        self.setLayout(column(row(self.view, self.scope, (self.status, 1)), (body, 1), self.notes, margin=3, spacing=2))

    def refresh(self) -> None:
        microgrids = {id: tr("Microgrid {id}", id=id) for id in self._document.network.microgrids}
        set_choices(self.scope, {"": tr("Whole system"), **microgrids})
        self._microgrid = self.scope.currentData() or None
        super().refresh()

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        return generation_adequacy(inspection, self._microgrid, progress)

    def present(self) -> None:
        result = self.value
        self.status.setText(adequacy_views.adequacy_text(result) if result else "")
        self.notes.setText(" ".join(finding.message for finding in result.warnings) if result else "")
        self.notes.setVisible(bool(self.notes.text()))
        self.table.show_grid(result and list(_VIEWS.values())[self.view.currentIndex()](result), self.hint)
        for view, chart_of in ((self.duration, adequacy_views.duration_chart), (self.risk, adequacy_views.risk_chart)):
            view.setVisible(result is not None)
            view.show_chart(result and chart_of(result))
