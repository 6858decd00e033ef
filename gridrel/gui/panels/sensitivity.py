"""Sensitivity: a tornado of all inputs, and a sweep of one."""

from typing import Any

from PySide6.QtWidgets import QLineEdit

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.core.planning import sensitivity
from gridrel.core.planning.sensitivity import INPUTS, USUAL_FACTORS
from gridrel.core.progress import Progress, part_of
from gridrel.core.results.index_titles import index_title
from gridrel.core.studies.reliability import Inspection
from gridrel.gui.document import Document
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import chooser, column, row, set_choices, splitter
from gridrel.gui.widgets.linked_charts import LinkedCharts
from gridrel.gui.widgets.text import plain_label
from gridrel.io.tables.cells import CellError, parse_number, shown_text, typed_mark
from gridrel.views.sensitivity import SHOWN_INDICES, sweep_charts, tornado_chart, trial_grid


class SensitivityPanel(StudyPanel):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__(studies, tr("Varying the inputs"))
        self._document = document
        self._wanted: tuple[str | None, str] = (None, "")
        self._tornado: tuple[Inspection, sensitivity.Sensitivity] | None = None
        self.index, self.input = chooser(chosen=lambda _: self.present()), chooser(chosen=lambda _: self.restudy())
        self.factors = QLineEdit("; ".join(map(shown_text, USUAL_FACTORS)))
        self.factors.returnPressed.connect(self.restudy)
        self.tornado, self.sweep = ChartView(theme, tr("No input moves this index.")), LinkedCharts(theme, "")
        self.table = GridView(theme)
        head = row(
            plain_label(tr("Index")),
            self.index,
            None,
            plain_label(tr("Sweep")),
            self.input,
            plain_label(tr("Factors")),
            (self.factors, 1),
        )
        self.setLayout(column(head, (splitter((self.tornado, 480), (self.sweep, 340), (self.table, 540)), 1), margin=3))

    def refresh(self) -> None:
        settings = self._document.project.settings
        set_choices(self.index, {index: index_title(index, settings) for index in SHOWN_INDICES})
        set_choices(self.input, {name: INPUTS[name].title for name in sensitivity.inputs_of(self._document.network)})
        self._wanted = self.input.currentData(), self.factors.text()
        super().refresh()

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        name, text = self._wanted
        try:
            factors = [parse_number(word, typed_mark(word)) for word in text.replace(";", " ").split()]
        except CellError as error:
            raise refusal(
                "bad-value", tr("A factor {problem}.", problem=error.problem), tr("Part the numbers with semicolons.")
            ) from None
        if not self._tornado or self._tornado[0] is not inspection:
            self._tornado = inspection, sensitivity.tornado(inspection, part_of(progress, 0, 2))
        return self._tornado[1], sensitivity.sweep(inspection, name or "", factors, part_of(progress, 1, 2))

    def present(self) -> None:
        settings, index, grid = self._document.project.settings, self.index.currentData(), None
        for chart in (self.tornado, self.sweep):
            chart.setVisible(self.value is not None)
        if self.value:
            every, swept = self.value
            self.tornado.show_chart(tornado_chart(every, index, settings))
            self.sweep.show_charts(sweep_charts(swept, index, settings))
            grid = trial_grid(swept, settings, tr("Sensitivity"))
        self.table.show_grid(grid, self.hint)
        self.table.setColumnHidden(0, True)
