"""Fault levels: at the buses, through the devices, against distance and on the diagram."""

from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QTabBar

from gridrel.core.editing.feeders import background_keys
from gridrel.core.flow.short_circuit.currents import FAULT_KINDS, short_circuits
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.progress import Progress
from gridrel.core.results.fault_levels import FaultLevels
from gridrel.core.studies.fault_levels import fault_levels
from gridrel.core.studies.reliability import Inspection
from gridrel.drawing.colouring import DC, fault_colouring
from gridrel.drawing.painting import Look
from gridrel.gui.document import Document
from gridrel.gui.editor.appearance import Appearance
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.caveats import Caveats
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import chooser, column, row, set_choices, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views.alike_findings import merged
from gridrel.views.fault_levels import FAULT_TITLES, bus_grid, device_grid
from gridrel.views.fault_profile import fault_profile, line_voltages
from gridrel.views.grid import Grid
from gridrel.views.indices import findings_grid


class _Studied(NamedTuple):
    levels: FaultLevels | None
    # By the panel's tabs; with no levels, the one table of what is missing.
    grids: tuple[Grid, ...]
    findings: tuple[Finding, ...]
    background: frozenset[Key] = frozenset()


class FaultLevelsPanel(StudyPanel):
    def __init__(self, document: Document, studies: Studies, appearance: Appearance, theme: Theme) -> None:
        super().__init__(studies, tr("Working out fault currents"))
        self._document, self._appearance = document, appearance
        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in (tr("Buses"), tr("Devices")):
            self.view.addTab(title)
        self.status = shrinkable(plain_label(bold=True))
        self.kind, self.voltage = chooser(FAULT_TITLES, self._choose), chooser(chosen=self._choose)
        self.kind.setToolTip(tr("The kind of fault on the plot and on the diagram"))
        self.voltage.setToolTip(tr("The plot shows the lines of this voltage"))
        self.table, self.profile, self.caveats = GridView(theme, document), ChartView(theme), Caveats(document, theme)
        top = row(self.view, (self.status, 1), self.kind, self.voltage)
        body = splitter((self.table, 620), (self.profile, 670))
        self.setLayout(column(top, (body, 1), self.caveats, margin=3, spacing=2))
        self.view.currentChanged.connect(self._show_table)
        document.scope_changed.connect(self.invalidate)

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        try:
            levels = fault_levels(inspection)
        except InputError as error:
            gaps = merged(error.findings)
            return _Studied(None, (findings_grid(gaps),), tuple(item for item in gaps if item.fix))
        warnings, background = short_circuits(levels.network).data.warnings, background_keys(levels.network)
        return _Studied(levels, (bus_grid(levels), device_grid(levels)), warnings, frozenset(background))

    @property
    def _levels(self) -> FaultLevels | None:
        return self.value.levels if self.value else None

    def _choose(self, _: str) -> None:
        self.present()

    def present(self) -> None:
        levels = self._levels
        outside = self.value.background.union(self._document.scope.outside) if levels else ()
        voltages = line_voltages(levels, outside) if levels else []
        if levels:
            set_choices(self.voltage, {repr(kv): tr("Lines of {kv:g} kV", kv=kv) for kv in voltages})
        for control in (self.view, self.kind):
            control.setVisible(levels is not None)
        self.voltage.setVisible(len(voltages) > 1)
        self.profile.setVisible(bool(voltages))
        if levels and voltages:
            kv = float(self.voltage.currentData())
            self.profile.show_chart(fault_profile(levels, kv, [self.kind.currentData()], outside))
        self.status.setText(tr("Fault currents need more data.") if self.value and not levels else "")
        self.caveats.show_findings(self.value.findings if self.value else ())
        self._show_table()
        self._mark()

    def _show_table(self) -> None:
        if self._levels:
            self.table.show_grid(self._document.scope.narrowed(self.value.grids[self.view.currentIndex()]), tr("None."))
        else:
            self.table.show_grid(self.value.grids[0] if self.value else None, self.hint)

    def _mark(self) -> None:
        levels, kind = self._levels, FAULT_KINDS.index(self.kind.currentData())
        if levels is None or not self.isVisible():
            self._appearance.set_overlay(self, None)
            return

        def coloured(look: Look) -> Look:
            colouring = fault_colouring(levels, kind, look.palette)
            kept = [entry for entry in look.colouring.legend if entry[0] in (look.palette.dead, DC)]
            return Look(look.palette, replace(colouring, legend=[*colouring.legend, *kept]), faded=look.faded)

        self._appearance.set_overlay(self, coloured)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._mark()

    def hideEvent(self, event: QHideEvent) -> None:
        self._mark()
