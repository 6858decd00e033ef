"""Resilience: the storm's inputs, a table by alternative and crews, and the chosen row's restoration curve."""

from itertools import chain
from typing import Any

from gridrel.core.language import tr
from gridrel.core.model.fields import field_specs
from gridrel.core.model.project import Project
from gridrel.core.model.settings import RESILIENCE, Settings
from gridrel.core.progress import Progress
from gridrel.core.results.resilience import Resilience, Restoration
from gridrel.core.studies.reliability import Inspection
from gridrel.gui.document import Document
from gridrel.gui.editor.commands import Commands
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.caveats import Caveats
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.form import Form
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import button, chooser, column, holder, row, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable, tooltip
from gridrel.views import resilience as resilience_views

_CREWS_WIDTH = 90


class ResiliencePanel(StudyPanel):
    def __init__(self, document: Document, studies: Studies, commands: Commands, theme: Theme) -> None:
        super().__init__(studies, tr("Simulating the storms"))
        self._document, self._project = document, document.project
        self._last: tuple[Project, Resilience] | None = None
        # The alternative and crews of the chosen row, which stays chosen when the study is run again.
        self._chosen: tuple[str, int | None] | None = None
        specs = [spec for spec in field_specs(Settings).values() if spec.about.group == RESILIENCE]
        self.form = Form(specs, document.set_setting, in_a_row=True)
        self.form.editors["resilience_crews"].setFixedWidth(_CREWS_WIDTH)
        self.mark = button(tr("Mark as damaged"), commands.toggle_damaged, tr("The lines selected on the diagram"))
        self.select = button("", self._select_damaged, tr("Select the damaged lines on the diagram"))
        self.beside = chooser(
            {"alternatives": tr("Compare alternatives"), "crews": tr("Compare crews")}, lambda _: self._plot()
        )
        self.caveats, self.table, self.chart = Caveats(document, theme), GridView(theme), ChartView(theme)
        self.table.setSelectionMode(GridView.SelectionMode.SingleSelection)
        self.status, self.caption = shrinkable(plain_label(wrap=True)), shrinkable(plain_label(muted=True))
        self.meaning = shrinkable(plain_label(muted=True, wrap=True))
        left = holder(column((self.table, 1), self.status, self.meaning, spacing=2))
        right = holder(column(row((self.caption, 1), self.beside), (self.chart, 1), spacing=2))
        self._results = splitter((left, 790), (right, 500))
        self.setLayout(column(row(self.form, None, self.select, self.mark), self.caveats, (self._results, 1), margin=3))
        self.table.selectionModel().selectionChanged.connect(self._choose)
        document.changed.connect(self._follow_project)
        document.selection_changed.connect(self._show_inputs)
        document.opened.connect(self._forget)

    def refresh(self) -> None:
        self._project = self._document.project
        self._show_inputs()
        super().refresh()
        # Until the new figures come, the old ones must not pass for them.
        self._results.setEnabled(not self.worker.busy)

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        # Imported here because it loads the simulator.
        from gridrel.core.studies.resilience.study import study_resilience

        # Viewing another alternative changes nothing here.
        project = self._project
        if not self._last or self._last[0] is not project:
            self._last = project, study_resilience(project, progress)
        return self._last[1]

    def _forget(self) -> None:
        self._last = self._chosen = None

    def _follow_project(self) -> None:
        self._show_inputs()
        if list(self._document.project.alternatives) != list(self._project.alternatives):
            self.restudy()

    def _damaged(self) -> list[tuple[str, str]]:
        return [line.key for line in self._document.network.lines.values() if line.damaged]

    def _select_damaged(self) -> None:
        self._document.select(self._damaged(), reveal=True)

    def _show_inputs(self) -> None:
        if not self.isVisible():
            return
        network, settings = self._document.network, self._document.project.settings
        self.form.show_records(network, [settings])
        self.form.editors["resilience_crews"].setPlaceholderText(str(settings.crews or tr("any")))
        self.form.editors["resilience_storms"].setPlaceholderText(tr("auto"))
        for name in ("resilience_h", "resilience_severity"):
            self.form.editors[name].setEnabled(settings.resilience_damage == "severity")
        count = len(self._damaged())
        self.select.setText(tr("Damaged: {count}", count=count))
        self.select.setEnabled(count > 0)
        self.mark.setEnabled(any(key.table == "lines" for key in self._document.selection))
        self.mark.setText(damage_action_text(self._document))

    def present(self) -> None:
        result = self.value
        self._results.setEnabled(True)
        self.caveats.show_findings([*chain(*result.failures.values()), *result.findings] if result else [])
        self.table.show_grid(resilience_views.case_grid(result) if result else None, self.hint)
        self.meaning.setText(
            f"{resilience_views.storm_text(result)} {resilience_views.RESTORED_MEANING}" if result else ""
        )
        self.meaning.setToolTip(tooltip(resilience_views.crews_text(self._project.settings)))
        if result:
            names = [(case.alternative, case.crews) for case in result.cases]
            number = names.index(self._chosen) if self._chosen in names else 0
            self.table.select_rows([list(self.table.grid_model.order).index(number)])
        self._plot()

    def _case(self) -> Restoration | None:
        if self.value is None:
            return None
        rows = self.table.selected_rows()
        return self.value.cases[self.table.grid_model.order[rows[0]] if rows else 0]

    def _choose(self) -> None:
        if self.table.selected_rows() and (case := self._case()):
            self._chosen = case.alternative, case.crews
            self._plot()

    def _plot(self) -> None:
        case, chart = self._case(), None
        cases = self.value.cases if self.value else ()
        has_alternatives, has_crews = (
            len({item.alternative for item in cases}) > 1,
            len({item.crews for item in cases}) > 1,
        )
        self.beside.setVisible(has_alternatives and has_crews)
        if case and has_alternatives and not (has_crews and self.beside.currentData() == "crews"):
            chart = resilience_views.by_alternative_chart(self.value, case)
        elif case:
            chart = resilience_views.by_crews_chart(self.value, case)
        self.chart.show_chart(chart)
        self.caption.setText(chart.title if chart else "")
        self.caption.setToolTip(tooltip(self.caption.text(), resilience_views.BAND_MEANING))
        texts = (resilience_views.spread_text(case), resilience_views.microgrid_text(case)) if case else ()
        self.status.setText(" ".join(filter(None, texts)))


def damage_action_text(document: Document) -> str:
    """What `Commands.toggle_damaged` would do to the selection."""
    lines = [document.network.lines[key.id] for key in document.selection if key.table == "lines"]
    return tr("Mark as sound") if lines and all(line.damaged for line in lines) else tr("Mark as damaged")
