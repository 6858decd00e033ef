"""The indices of each load point, as a table and a bar chart; and those of feeders, causes, sections and targets."""

from PySide6.QtWidgets import QTabBar

from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.results.result import evaluation_of
from gridrel.gui.document import Document
from gridrel.gui.panels.panel import Panel, no_result_hint
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import chooser, column, holder, row, set_choices, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable, tooltip
from gridrel.views import indices as index_views
from gridrel.views.compensation import compensation_summary
from gridrel.views.grid import Grid
from gridrel.views.index_columns import index_column
from gridrel.views.indices import load_point_chart
from gridrel.views.money import result_column
from gridrel.views.outline.condensing import outline_of, traces_saidi
from gridrel.views.section_ranking import ranked_sections

CHARTED_INDICES = ("unavailability_h", "frequency", "ens_kwh", "interruption_cost")
MOST_BARS = 120
_MOST_CAUSES = 500
_GROUP_INDICES = index_views.MAIN_GROUP_INDICES + index_views.FURTHER_GROUP_INDICES
_VIEWS = (tr("Load points"), tr("System and feeders"), tr("Causes"), tr("Worst sections"), tr("Targets missed"))


class _IndicesView(GridView):
    """A section's row selects its lines too, so that it shows on the map."""

    def __init__(self, theme: Theme, document: Document) -> None:
        super().__init__(theme, document)
        self.wires: dict[tuple[str, str], list[Key]] = {}

    def elements_of(self, place: int) -> list[tuple[str, str]]:
        return [key for subject in super().elements_of(place) for key in (*self.wires.get(subject, ()), subject)]


class LoadPointsPanel(Panel):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__()
        self._document, self._studies = document, studies
        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in _VIEWS:
            self.view.addTab(title)
        self.view.currentChanged.connect(self.invalidate)
        self.stale = plain_label(bold=True)
        self.table = _IndicesView(theme, document)
        self.compensation = shrinkable(plain_label())
        self.chart = ChartView(theme)
        self.index = chooser(chosen=lambda _: self.invalidate())
        self._chart_title = plain_label(muted=True)
        left = holder(column(row(self.view, None, self.stale), self.table, spacing=2))
        self._right = holder(column(row(self._chart_title, None, self.index), (self.chart, 1), spacing=2))
        self.setLayout(column((splitter((left, 730), (self._right, 620)), 1), self.compensation, margin=3, spacing=2))
        self.chart.category_clicked.connect(lambda id: document.select([("loads", id)], reveal=True))
        document.selection_changed.connect(self._highlight)
        studies.changed.connect(self.invalidate)
        document.scope_changed.connect(self.invalidate)
        studies.staleness_changed.connect(self._show_staleness)

    def _highlight(self) -> None:
        self.chart.highlight({id for table, id in self._document.selection if table == "loads"})

    def _show_staleness(self) -> None:
        studies = self._studies
        origin = (
            tr("Simulated ")
            if studies.shown is not studies.live
            else tr("Analytic, until you Run ") * studies.is_sampled
        )
        self.stale.setText(tr("⚠ Out of date: press Run ") if studies.is_stale else origin)

    def _show_compensation(self, text: str) -> None:
        self.compensation.setText(text)
        self.compensation.setToolTip(tooltip(tr("Compensation"), text))
        self.compensation.setVisible(bool(text))

    def _sections(self) -> Grid | None:
        result = self._studies.live_result
        if result is None or not result.system.saidi_h or not traces_saidi(result):
            return None
        outline = outline_of(evaluation_of(result).network, result, self._document.scope)
        self.table.wires = {section.head: section.wires for section in outline.sections}
        return ranked_sections(outline, result, tr("The sections whose faults matter most"), _MOST_CAUSES)

    def refresh(self) -> None:
        outcome, settings = self._studies.shown, self._document.project.settings
        shown = outcome.result if outcome else None
        columns = {
            index: result_column(index, shown) if shown else index_column(index, settings) for index in CHARTED_INDICES
        }
        set_choices(self.index, {index: item.heading for index, item in columns.items()})
        self._show_compensation(compensation_summary(shown) if shown else "")
        self.table.wires = {}
        self._show_staleness()
        self._right.setVisible(bool(outcome and outcome.result))
        if outcome is None or outcome.result is None:
            self.table.show_grid(None, no_result_hint(self._studies))
            self.chart.show_chart(None)
            return
        result, scope = outcome.result, self._document.scope
        tables = (
            lambda: scope.narrowed(index_views.load_point_grid(result)),
            lambda: scope.narrowed(index_views.group_grid(result, _GROUP_INDICES)),
            lambda: index_views.contribution_grid(self._studies.live_result or result, most=_MOST_CAUSES, scope=scope),
            self._sections,
            lambda: scope.narrowed(index_views.violation_grid(result)),
        )
        hints = (
            "",
            "",
            tr("Nothing can fail yet."),
            tr("The analytic method ranks the sections, once something can fail."),
            tr("No target is missed. Set targets under Study > Targets."),
        )
        self.table.show_grid(tables[self.view.currentIndex()](), hints[self.view.currentIndex()])
        chart = load_point_chart({self._document.alternative: result}, self.index.currentData(), MOST_BARS, scope)
        self._chart_title.setText(chart.title)
        self.chart.show_chart(chart)
