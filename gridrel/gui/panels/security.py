"""Security: the decision table, with the swing of the chosen row."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QTabBar

from gridrel.core.language import tr
from gridrel.core.progress import Progress
from gridrel.core.results.security import SecurityState, elements_of
from gridrel.core.studies.reliability import Inspection
from gridrel.gui.document import Document
from gridrel.gui.jobs import Worker
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import button, chooser, column, holder, row, splitter
from gridrel.gui.widgets.linked_charts import LinkedCharts
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views import security as security_views
from gridrel.views.security import KINDS

_EMPTY = {
    "faults": tr("No machine swings, so a fault adds nothing to its outage."),
    "generation": tr("No generator has a failure rate."),
    "contingencies": tr("Add your own faults, losses of generation and steps of load with Contingencies."),
}


class SecurityPanel(StudyPanel):
    limits_requested = Signal()
    contingencies_requested = Signal()

    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__(studies, tr("Judging the contingencies"))
        self._document = document
        # The name of the chosen row, which stays chosen when the study is run again.
        self._chosen: str | None = None
        self.tracer = Worker(tr("Simulating the fault"), self)
        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in KINDS.values():
            self.view.addTab(title)
        self.view.currentChanged.connect(self.present)
        self.plotted = chooser(
            {"swing": tr("Angle and frequency"), "time": tr("Probability over time")}, lambda _: self._trace()
        )
        self.status, self.caption = shrinkable(plain_label(bold=True, wrap=True)), shrinkable(plain_label(muted=True))
        self.table = GridView(theme)
        self.table.setSelectionMode(GridView.SelectionMode.SingleSelection)
        self.charts = LinkedCharts(theme, tr("Choose a row to see how the machines swing."))
        limits = button(tr("Limits"), self.limits_requested.emit, tr("Edit the limits in the settings"))
        own = button(tr("Contingencies"), self.contingencies_requested.emit, tr("Edit the project's own contingencies"))
        left = holder(column(row(self.view, None, limits, own), (self.table, 1), self.status, spacing=2))
        right = holder(column(row((self.caption, 1), self.plotted), (self.charts, 1), spacing=2))
        self.setLayout(column(splitter((left, 820), (right, 540)), margin=3))
        self.table.selectionModel().selectionChanged.connect(self._choose)
        self.tracer.succeeded.connect(self._plot)

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        # Imported here because it loads the simulator.
        from gridrel.core.studies.security.table import security_table

        return security_table(inspection, progress)

    @property
    def _kind(self) -> str:
        return list(KINDS)[self.view.currentIndex()]

    def _state(self) -> SecurityState | None:
        rows = self.table.selected_rows()
        return getattr(self.value, self._kind)[self.table.grid_model.order[rows[0]]] if rows and self.value else None

    def present(self) -> None:
        states = getattr(self.value, self._kind, ())
        told = (
            [security_views.security_text(self.value), *(item.message for item in self.value.warnings)]
            if self.value
            else []
        )
        self.status.setText(" ".join(told))
        self.table.show_grid(security_views.decision_grid(self._kind, states), self.hint or _EMPTY.get(self._kind, ""))
        order = self.table.grid_model.order
        self.table.select_rows([place for place, number in enumerate(order) if states[number].name == self._chosen][:1])
        self._trace()

    def _choose(self) -> None:
        if (state := self._state()) and state.name != self._chosen:
            self._chosen = state.name
            self._document.select(elements_of(self.value, state), reveal=True)
        self._trace()

    def _trace(self) -> None:
        result, state, settings = self.value, self._state(), self._document.project.settings
        if state is None:
            self.tracer.cancel()
            self._plot(("", []))
        elif self.plotted.currentData() == "time":
            start = state.out if any(state.out == other.out for other in result.states) else ()
            self.tracer.start(lambda _: ((chart := security_views.time_chart(result.over_time(start))).title, [chart]))
        else:

            def charts(_: Progress) -> Any:
                swing = result.swing(state)
                return (
                    (state.name, security_views.swing_charts(swing, settings))
                    if swing
                    else (tr("No machine swings."), [])
                )

            self.tracer.start(charts)

    def _plot(self, outcome: tuple[str, Any]) -> None:
        self.caption.setText(outcome[0])
        self.charts.show_charts(outcome[1])
