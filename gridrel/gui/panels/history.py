"""History: the indices of the outage log or the records, and calibrating the model to them."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QFileDialog, QMessageBox, QTabBar

from gridrel.core.editing.calibrating import calibrated_like, has_factors_of
from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.core.model.project import BASE
from gridrel.core.planning.calibration import Calibration, calibrate
from gridrel.core.planning.history import History, past_indices
from gridrel.core.progress import Progress
from gridrel.core.results.records import has_records
from gridrel.core.studies.reliability import Inspection, inspect
from gridrel.gui.document import Document, reason
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import button, column, row, splitter
from gridrel.gui.widgets.saving import last_folder
from gridrel.gui.widgets.text import message_box, plain_label, show_error, shrinkable
from gridrel.io.outage_log.reader import AMBIGUOUS_DATES, read_outage_log
from gridrel.views import history as history_views
from gridrel.views import records as record_views
from gridrel.views.calibration import FACTORS_MEANING, OF_THE_BASE
from gridrel.views.field_labels import labelled
from gridrel.views.grid import Grid

_PAST, _CAUSES, _FACTORS, _LOADS, _ZONES = range(5)


def _warnings(past: History | None, fit: Calibration | None) -> str:
    found = map(labelled, (*(past.warnings if past else ()), *(fit.warnings if fit else ())))
    return " ".join(f"⚠ {item.message} {item.remedy}" for item in found)


def _explanation(fit: Calibration, view: int) -> list[str]:
    if view == _FACTORS:
        return [FACTORS_MEANING]
    if fit.agreement is None:
        return []
    return [record_views.agreement_text(fit), record_views.held_out_text(fit), record_views.SKILL_MEANING]


class HistoryPanel(StudyPanel):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__(studies, tr("Reading the history"))
        self._document = document
        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in (tr("Past indices"), tr("By cause"), tr("Calibration"), tr("Load points"), tr("Zones")):
            self.view.addTab(title)
        self.view.currentChanged.connect(self.present)
        self.load = button(
            tr("Import a log…"), self._choose, tr("A CSV file or workbook with start, end, customers, feeder and cause")
        )
        self.apply = button(
            tr("Calibrate"), self._calibrate, tr("Multiply each feeder's failure rates and repair times by its factors")
        )
        self.by_zone = QCheckBox(tr("By zone"))
        self.by_zone.setToolTip(tr("Fit a rate to each protection zone, and test that on held-out months"))
        self.by_zone.clicked.connect(lambda on: document.set_setting("calibrate_by", "zone" if on else "feeder"))
        self.status, self.notes = shrinkable(plain_label(bold=True)), shrinkable(plain_label(muted=True, wrap=True))
        self.warnings = shrinkable(plain_label(wrap=True))
        self.table, self.chart = GridView(theme, document), ChartView(theme)
        body = splitter((self.table, 720), (self.chart, 640))
        controls = row(self.view, self.load, self.by_zone, self.apply, (self.status, 1))
        document.scope_changed.connect(self.present)
        self.setLayout(column(controls, (body, 1), self.warnings, self.notes, margin=3, spacing=2))

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        # A project is immutable, so the worker may read it.
        inspection = inspection if inspection.is_base else inspect(self._document.project)
        past = past_indices(inspection)
        try:
            return past, calibrate(inspection, progress)
        except InputError as error:
            return past, reason(error)

    def present(self) -> None:
        (past, outcome), settings = self.value or (None, self.hint), self._document.project.settings
        fit, project = outcome if isinstance(outcome, Calibration) else None, self._document.project
        is_applied = fit is not None and has_factors_of(project, fit.project)
        self.apply.setEnabled(bool(fit and fit.feeders) and not is_applied)
        self._show_controls()
        self.status.setText(history_views.history_text(past) if past else "")
        notes = [OF_THE_BASE] * (self._document.alternative != BASE)
        notes += [tr("The factors have been applied.")] * is_applied
        notes += _explanation(fit, self.view.currentIndex()) if fit else []
        for label, text in ((self.warnings, _warnings(past, fit)), (self.notes, " ".join(filter(None, notes)))):
            label.setText(text)
            label.setVisible(bool(text))
        self.table.show_grid(self._grid(past, fit), "" if fit else str(outcome))
        chart = past and history_views.daily_chart(past, settings)
        if fit and fit.agreement and (chart is None or self.view.currentIndex() in (_LOADS, _ZONES)):
            chart = record_views.agreement_chart(fit)
        self.chart.setVisible(chart is not None)
        self.chart.show_chart(chart)

    def _show_controls(self) -> None:
        """Those that the data has a use for."""
        is_by_zone = self._document.project.settings.calibrate_by == "zone"
        is_recorded = has_records(self._document.project)
        self.by_zone.setChecked(is_by_zone)
        self.by_zone.setVisible(is_by_zone or is_recorded)
        shown = {_CAUSES: bool(self._document.network.outages), _LOADS: is_recorded, _ZONES: is_by_zone}
        with QSignalBlocker(self.view):
            for tab, is_shown in shown.items():
                # Qt forgets a pending layout when a tab is set to what it is already.
                if self.view.isTabVisible(tab) != is_shown:
                    self.view.setTabVisible(tab, is_shown)

    def _grid(self, past: History | None, fit: Calibration | None) -> Grid | None:
        view, settings = self.view.currentIndex(), self._document.project.settings
        if past and view in (_PAST, _CAUSES):
            return (history_views.past_grid if view == _PAST else history_views.cause_grid)(past, settings)
        if past is None or fit is None:
            return None
        if view == _FACTORS:
            return history_views.calibration_grid(fit, settings)
        return self._document.scope.narrowed(
            (record_views.load_grid if view == _LOADS else record_views.zone_grid)(fit)
        )

    def _calibrate(self) -> None:
        if self.value and self._studied and self.studies.live_is_current and not self.worker.busy:
            calibrated = calibrated_like(self._document.project, self.value[1].project)
            self._document.edit_project(tr("Calibrate to the past indices"), calibrated)
            self.view.setCurrentIndex(_FACTORS)
            self.present()

    def _choose(self) -> None:
        if name := QFileDialog.getOpenFileName(
            self, tr("Import an outage log"), str(last_folder()), tr("Tables (*.csv *.txt *.xlsx)")
        )[0]:
            self.import_log(Path(name))

    def import_log(self, path: Path, day_first: bool | None = None) -> None:
        try:
            outages, warnings = read_outage_log(path, day_first)
        except InputError as error:
            if error.findings[0].code != AMBIGUOUS_DATES:
                show_error(self, tr("Nothing was imported"), error)
                return
            box = message_box(self, QMessageBox.Icon.Question, tr("Import an outage log"), error.findings[0].message)
            for text, answer in ((tr("Day first"), True), (tr("Month first"), False)):
                box.addButton(text, QMessageBox.ButtonRole.AcceptRole).clicked.connect(
                    lambda _=False, answer=answer: self.import_log(path, answer)
                )
            box.addButton(QMessageBox.StandardButton.Cancel)
            box.open()
            return
        self._document.edit_project(
            tr("Import an outage log"), replace(self._document.project, outages={item.id: item for item in outages})
        )
        if warnings:
            show_error(self, tr("Imported, with warnings"), InputError(warnings))
