"""A simulation as it converges, and then its spread from year to year."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QTabBar

from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.results.index_titles import index_title
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.results.sampling import Step
from gridrel.gui.document import Document
from gridrel.gui.panels.panel import Panel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import button, chooser, column, holder, row, set_choices, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views import simulation as sampled_views
from gridrel.views.compensation import compensation_summary

_VIEWS = {
    tr("System and feeders"): sampled_views.group_spread_grid,
    tr("Load points"): sampled_views.load_spread_grid,
    tr("Chance of missing targets"): sampled_views.risk_grid,
}
# In a lower panel, charts under the table would be too flat to read, so they stand beside it.
_LEAST_STACKED_HEIGHT = 380
_HINT = tr("Choose a Monte Carlo method in the toolbar and press Run. Its settings are under Study > Settings.")


class DistributionsPanel(Panel):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__()
        self._document, self._studies = document, studies
        self._years_drawn = 0
        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in _VIEWS:
            self.view.addTab(title)
        self.view.currentChanged.connect(self.invalidate)
        self.status = shrinkable(plain_label(bold=True))
        self.stop = button(
            tr("Stop and keep"), studies.simulator.interrupt, tr("End the simulation with the years done so far")
        )
        self.table = GridView(theme, document)
        self.convergence, self.histogram = ChartView(theme, tr("Simulating…")), ChartView(theme)
        self._histogram_title = shrinkable(plain_label(muted=True))
        self.index = chooser(chosen=lambda _: self._show_histogram())
        right = self._right = holder(
            column(row((self._histogram_title, 1), self.index), (self.histogram, 1), spacing=2)
        )
        charts = splitter((self.convergence, 600), (right, 750))
        body = self._body = splitter((self.table, 135), (charts, 220), vertical=True)
        self.notes = shrinkable(plain_label(muted=True, wrap=True))
        self.setLayout(column(row(self.view, (self.status, 1), self.stop), (body, 1), self.notes, margin=3, spacing=2))
        studies.changed.connect(self.invalidate)
        document.scope_changed.connect(self.invalidate)
        studies.simulator.busy_changed.connect(self.invalidate)
        studies.simulator.reported.connect(self._show_progress)
        document.selection_changed.connect(self._show_histogram)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        is_low = self.height() < _LEAST_STACKED_HEIGHT
        orientation = Qt.Orientation.Horizontal if is_low else Qt.Orientation.Vertical
        if orientation != self._body.orientation():
            self._body.setOrientation(orientation)
            room = self.width() if is_low else self.height()
            self._body.setSizes([round(0.42 * room), round(0.58 * room)])

    @property
    def _result(self) -> Result | None:
        return self._studies.simulated.result if self._studies.simulated and not self._studies.simulator.busy else None

    def _show_progress(self, steps: Sequence[Step]) -> None:
        # Redrawn only when the plot would visibly grow, so that the window does not slow the simulation.
        if self._studies.simulator.busy and self.isVisible() and steps[-1].years > 1.03 * self._years_drawn:
            self._years_drawn = steps[-1].years
            self.convergence.show_chart(sampled_views.convergence_chart(steps, self._document.project.settings))
            self.status.setText(
                tr(
                    "{years} years so far; β = {beta:.2f} %",
                    years=number_text(steps[-1].years, 0),
                    beta=100 * steps[-1].beta,
                )
            )

    def refresh(self) -> None:
        studies, result = self._studies, self._result
        self.stop.setVisible(studies.simulator.busy)
        self.table.setVisible(not studies.simulator.busy)
        self._right.setVisible(result is not None and sampled_views.has_years(result))
        self.convergence.setVisible(result is not None or studies.simulator.busy)
        sampling = evaluation_of(result).sampling if result else None
        paid = (compensation_summary(result), sampled_views.compensation_text(result)) if result else ()
        self.notes.setText(" ".join(paid).strip())
        self.notes.setVisible(bool(self.notes.text()))
        if result and sampling:
            notes = [item.message for item in result.warnings if item.code == "not-converged"]
            stale = [tr("⚠ Out of date: press Run.")] * studies.simulation_is_stale
            self.status.setText(" ".join([*stale, sampled_views.simulation_text(result), *notes]))
            hint = tr("Set targets under Study > Targets, and use the sequential method.")
            grid = list(_VIEWS.values())[self.view.currentIndex()](result)
            self.table.show_grid(self._document.scope.narrowed(grid), hint)
            self.convergence.show_chart(
                sampled_views.convergence_chart(sampling.steps, self._document.project.settings)
            )
        else:
            obstacles = studies.simulated.obstacles if studies.simulated else ()
            self.table.show_grid(None, str(obstacles[0]) if obstacles else _HINT)
            self.status.clear()
            self.convergence.show_chart(None)
            self._years_drawn = 0
        self._show_histogram()

    def _show_histogram(self) -> None:
        result = self._result
        if result is None or not self.isVisible() or not sampled_views.has_years(result):
            self._histogram_title.clear()
            self.histogram.show_chart(None)
            self._outdated = self._outdated or (result is not None and not self.isVisible())
            return
        known = evaluation_of(result).load_index
        load = next((id for table, id in self._document.selection if table == "loads" and id in known), None)
        indices = ("unavailability_h", "frequency", "dmic_h") if load else ("saidi_h", "saifi")
        set_choices(self.index, {index: index_title(index, self._document.project.settings) for index in indices})
        chart = sampled_views.histogram_chart(result, self.index.currentData(), load)
        self._histogram_title.setText(chart.title + ("" if load else tr("; select a load for its own")))
        self.histogram.show_chart(chart)
