"""Placement: the best places for more devices, what they gain, and turning them into alternatives."""

from dataclasses import replace
from typing import Any

from PySide6.QtGui import QHideEvent

from gridrel.core.editing.elements import set_field
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.fields import field_specs
from gridrel.core.model.settings import PLACEMENT, Settings
from gridrel.core.planning.placement.alternatives import with_step
from gridrel.core.planning.placement.places import INDICES
from gridrel.core.planning.placement.search import device_gains, place_devices
from gridrel.core.progress import Progress
from gridrel.core.studies.reliability import Inspection
from gridrel.drawing.colouring import gain_colouring
from gridrel.drawing.painting import Look
from gridrel.gui.document import Document
from gridrel.gui.editor.appearance import Appearance
from gridrel.gui.jobs import Worker
from gridrel.gui.panels.money_notes import MoneyNotes
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.form import Form
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import button, column, holder, row, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views import placement as views
from gridrel.views.index_columns import index_column


class PlacementPanel(StudyPanel):
    def __init__(self, document: Document, studies: Studies, appearance: Appearance, theme: Theme) -> None:
        super().__init__(studies, tr("Placing devices"))
        self._document, self._appearance, self._theme = document, appearance, theme
        # The gains by line, with the network that they are of.
        self._gains: tuple[Inspection, dict[str, float]] | None = None
        self.mapper = Worker(tr("Scoring every line"), self)
        specs = [spec for spec in field_specs(Settings).values() if spec.about.group == PLACEMENT]
        self.form = Form(specs, document.set_setting, in_a_row=True)
        self.form.editors["place_budget"].setFixedWidth(90)
        self.exclude = button(
            tr("Exclude lines"), self._exclude, tr("Bar the selected lines from new devices, or let them in again")
        )
        self.adopt = button(tr("Make an alternative"), lambda: self._adopt(self._count()), tr("Of the chosen row"))
        self.status = shrinkable(plain_label(bold=True, wrap=True))
        self.table, self.chart = GridView(theme), ChartView(theme)
        self.table.setSelectionMode(GridView.SelectionMode.SingleSelection)
        self.table.horizontalHeader().setStretchLastSection(True)
        self.chart.setToolTip(tr("Click a point to make an alternative of it"))
        self.money_notes = MoneyNotes(document)
        left = holder(column((self.table, 1), self.money_notes, row((self.status, 1), self.adopt)))
        self.setLayout(
            column(row(self.form, self.exclude, None), (splitter((left, 840), (self.chart, 520)), 1), margin=3)
        )
        self.table.selectionModel().selectionChanged.connect(self._mark)
        self.chart.point_clicked.connect(lambda name: self._adopt(int(name)))
        self.mapper.succeeded.connect(self._accept_gains)
        document.changed.connect(self._follow_document)
        document.selection_changed.connect(self._follow_document)
        theme.changed.connect(self._mark)

    def _follow_document(self) -> None:
        self.form.show_records(self._document.network, [self._document.project.settings])
        self.exclude.setEnabled(any(key.table == "lines" for key in self._document.selection))

    def refresh(self) -> None:
        self._follow_document()
        if self.studies.live is None or self.studies.live.inspection is not self._studied:
            # Places found for another drawing must not be adopted.
            self.value, self._gains = None, None
            self.mapper.cancel()
        super().refresh()

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        return place_devices(inspection, (), progress)

    def present(self) -> None:
        found, settings, inspection = self.value, self._document.project.settings, self._studied
        self.status.setText(views.placement_text(found, settings) if found else "")
        self.money_notes.show_findings(found.warnings if found else ())
        self.table.show_grid(found and views.step_grid(found, settings), self.hint)
        self.chart.show_chart(views.benefit_chart(found, settings) if found and len(found.steps) > 1 else None)
        if found:
            self.table.select_rows([self.table.grid_model.order.index(found.steps.index(found.best))])
        if found and inspection and not self._gains and not self.mapper.busy:
            self.mapper.start(lambda progress: (inspection, device_gains(inspection, progress)))
        self._mark()

    def _accept_gains(self, gains: tuple[Inspection, dict[str, float]]) -> None:
        self._gains = gains
        self._mark()

    def _count(self) -> int:
        rows = self.table.selected_rows()
        return self.table.grid_model.order[rows[0]] if rows and self.value else 0

    def _mark(self) -> None:
        self.adopt.setEnabled(self._count() > 0)
        look, palette, settings = None, self._theme.palette, self._document.project.settings
        if self.isVisible() and self.value and self._studied:
            shown = index_column(INDICES[settings.place_objective], settings)
            colouring = gain_colouring(self._studied.network, self._gains[1] if self._gains else {}, shown, palette)
            halos = {Key("lines", item.branch): palette.alarm for item in self.value.steps[self._count()].devices}
            look = Look(
                palette,
                replace(colouring, legend=[*colouring.legend, (palette.alarm, tr("Gets a device"))]),
                halos=halos,
                proposed=self.value.steps[self._count()].devices,
            )
        self._appearance.set_override(self, look)

    def _exclude(self) -> None:
        network, keys = self._document.network, [key for key in self._document.selection if key.table == "lines"]
        barred = not all(network.lines[key.id].no_new_devices for key in keys)
        self._document.edit(
            tr("Exclude lines") if barred else tr("Include lines"), set_field(network, keys, "no_new_devices", barred)
        )

    def _adopt(self, count: int) -> None:
        if count and self.value and self.studies.live_is_current:
            with self._document.attempt():
                project, name = with_step(self._document.project, self._document.alternative, self.value.steps[count])
                self._document.edit_project(tr("New alternative {name}", name=name), project)
                self.status.setText(tr("Made the alternative {name}.", name=name))

    def hideEvent(self, event: QHideEvent) -> None:
        self._mark()

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self._mark()
