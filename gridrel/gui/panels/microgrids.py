"""Microgrids: how often islanding succeeds, each state's power flow, the dispatch, and what the limits cost."""

from typing import Any

from PySide6.QtWidgets import QTabBar

from gridrel.core.language import tr
from gridrel.core.model.alternatives import same_but_for_drawing
from gridrel.core.model.findings import InputError
from gridrel.core.model.project import Project
from gridrel.core.planning.microgrids import (
    LimitsPair,
    MicrogridStudy,
    cases_by_microgrid,
    limits_pair,
    study_microgrids,
)
from gridrel.core.progress import Progress
from gridrel.core.results.index_titles import index_title
from gridrel.core.studies.reliability import Inspection
from gridrel.gui.document import Document, reason
from gridrel.gui.jobs import Worker
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import button, chooser, column, holder, row, set_choices, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views import microgrids as views
from gridrel.views.charts import Chart
from gridrel.views.grid import Grid

_SUCCESS, _STATES, _DISPATCH, _LIMITS, _SPREAD = range(5)
_NONE_YET = tr(
    "Draw a microgrid boundary (M) around a generator and its loads, and add the transfer switch that it offers."
)
_ONLY_BY_FLOW = tr("Set islanding to power-flow to see this.")


class MicrogridsPanel(StudyPanel):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__(studies, tr("Solving the microgrids"))
        self._document = document
        self._simulated: tuple[Project, MicrogridStudy] | None = None
        self._trouble = ""
        self.simulator = Worker(tr("Simulating the microgrids"), self)
        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in (tr("Success"), tr("States"), tr("Dispatch"), tr("Limits"), tr("Year to year")):
            self.view.addTab(title)
        self.view.currentChanged.connect(self.present)
        self.microgrid, self.scope, self.index = (chooser(chosen=lambda _: self.present()) for _ in range(3))
        self.simulate = button(
            tr("Simulate"), self._simulate, tr("Simulate every alternative, with and without the limits")
        )
        self.status, self.title = shrinkable(plain_label(muted=True)), shrinkable(plain_label(muted=True))
        self.table, self.chart = GridView(theme, document), ChartView(theme, tr("This state has no power flow."))
        self._right = holder(column(self.title, (self.chart, 1), spacing=2))
        top = row(self.view, self.microgrid, self.scope, self.index, self.simulate, (self.status, 1))
        self.setLayout(column(top, (splitter((self.table, 730), (self._right, 630)), 1), margin=3, spacing=2))
        self.table.selectionModel().selectionChanged.connect(self._show_state)
        self.simulator.succeeded.connect(self._accept_simulation)
        self.simulator.failed.connect(self._refuse_simulation)
        document.selection_changed.connect(self._follow_selection)
        document.opened.connect(lambda: self._accept_simulation(None))

    def study(self, inspection: Inspection, progress: Progress) -> LimitsPair | None:
        return (
            limits_pair(inspection, "analytic", progress, unfinished=True)
            if inspection.network.project.generators
            else None
        )

    def _simulate(self) -> None:
        project = self._document.project
        self.simulator.start(lambda progress: (project, study_microgrids(project, "sequential", progress=progress)))

    def _accept_simulation(self, simulated: Any) -> None:
        self._simulated, self._trouble = simulated, ""
        self.invalidate()

    def _refuse_simulation(self, error: Exception) -> None:
        self._simulated, self._trouble = None, reason(error) if isinstance(error, InputError) else ""
        self.invalidate()

    def _follow_selection(self) -> None:
        chosen = next((id for table, id in self._document.selection if table == "microgrids"), None)
        if chosen != self.microgrid.currentData() and (place := self.microgrid.findData(chosen)) >= 0:
            self.microgrid.setCurrentIndex(place)
            if self.view.currentIndex() in (_STATES, _DISPATCH):
                self.invalidate()

    def present(self) -> None:
        pair, view, settings = self.value, self.view.currentIndex(), self._document.project.settings
        known = pair is not None and bool(pair.microgrids)
        self.microgrid.setVisible(known and view in (_STATES, _DISPATCH))
        for widget in (self.scope, self.index, self.simulate):
            widget.setVisible(known and view == _SPREAD)
        idle = known and settings.islanding in ("off", "ideal")
        self.status.setText(
            tr("  Islanding is {islanding} elsewhere; this is by power flow.", islanding=settings.islanding) * idle
        )
        if not known:
            self._show(None, None, self.hint or _NONE_YET)
            return
        set_choices(self.microgrid, {name: name for name in pair.microgrids})
        name = self.microgrid.currentData()
        if view == _SUCCESS:
            self._show(views.success_grid(pair), views.reason_chart(pair))
        elif view == _STATES:
            case = cases_by_microgrid(pair.with_limits)[name][0]
            self._show(views.state_grid(case), None)
            self.table.select_rows([self.table.grid_model.order.index(int(case.island.probability.argmax()))])
        elif view == _DISPATCH:
            self._show(views.dispatch_grid(name, pair.microgrids[name]), None, _ONLY_BY_FLOW)
        elif view == _LIMITS:
            self._show(views.limits_grid(pair), None)
        else:
            self._show_spread(pair)

    def _show(self, grid: Grid | None, chart: Chart | None, hint: str = "") -> None:
        self.table.show_grid(grid, hint)
        self._right.setVisible(chart is not None)
        self._show_chart(chart)

    def _show_chart(self, chart: Chart | None) -> None:
        self.title.setText(chart.title if chart else "")
        self.chart.show_chart(chart)

    def _show_state(self) -> None:
        if self.view.currentIndex() == _STATES and self.value and (rows := self.table.selected_rows()):
            name = self.microgrid.currentData()
            self._right.show()
            self._show_chart(
                views.state_profile(
                    name, cases_by_microgrid(self.value.with_limits)[name][0], self.table.grid_model.order[rows[0]]
                )
            )

    def _show_spread(self, pair: LimitsPair) -> None:
        project = self._document.project
        set_choices(self.scope, {"": tr("System"), **{id: id for id in pair.with_limits.microgrids}})
        set_choices(self.index, {index: index_title(index, project.settings) for index in views.LIMITED_INDICES})
        if self._simulated is None:
            self._show(
                None,
                None,
                self._trouble or tr("Press Simulate for the spread of every alternative, with and without the limits."),
            )
            return
        (then, study), chosen = self._simulated, (self.index.currentData(), self.scope.currentData() or None)
        self._show(views.spread_grid(study.alternatives, *chosen), views.box_chart(study.alternatives, *chosen))
        if not same_but_for_drawing(then, project) or then.alternatives != project.alternatives:
            self.status.setText(tr("  ⚠ Out of date: press Simulate."))
