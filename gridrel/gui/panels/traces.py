"""Runs in the time domain: linked plots with a cursor, overlays and export."""

from collections.abc import Callable

import numpy as np
from PySide6.QtWidgets import QCheckBox, QMenu, QPushButton, QWidget

from gridrel.core.dynamics.trace import Transient
from gridrel.core.language import tr
from gridrel.core.model.alternatives import same_but_for_drawing
from gridrel.core.model.findings import InputError
from gridrel.core.model.project import BASE, Project
from gridrel.gui.document import Document, reason
from gridrel.gui.jobs import Worker
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.layouts import button, column, row
from gridrel.gui.widgets.linked_charts import LinkedCharts
from gridrel.gui.widgets.saving import save_with
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.io.files import write_atomically
from gridrel.io.tables.spreadsheets import csv_bytes
from gridrel.views import traces as trace_views
from gridrel.views.traces import QUANTITIES
from gridrel.views.worksheets import grid_sheet

_HINT = tr("Click a square of the survival map, or right-click a line and choose Simulate fault here.")
_USUAL = ("frequency_hz", "voltage_pu")
_MOST_RUNS = 8


class TracesView(QWidget):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__()
        self._document = document
        self.runs: dict[str, Transient] = {}
        self._message = ""
        # The network of the newest run.
        self._network: Project | None = None
        self.worker = Worker(tr("Simulating the fault"), self)
        self.status = shrinkable(plain_label(bold=True, wrap=True))
        self.readout = shrinkable(plain_label(muted=True, wrap=True))
        self.overlay = QCheckBox(tr("Overlay"))
        self.overlay.setToolTip(tr("Keep the runs on view when another is added"))
        self.charts = LinkedCharts(theme, _HINT)
        menu = QMenu(self)
        self.quantities = {name: menu.addAction(item.heading) for name, item in QUANTITIES.items()}
        for name, action in self.quantities.items():
            action.setCheckable(True)
            action.setChecked(name in _USUAL)
            action.toggled.connect(self._present)
        plots = QPushButton(tr("Plots"))
        plots.setMenu(menu)
        self.save = button("CSV…", self._save, tr("Save the traces on view"))
        self.setLayout(
            column(self.status, (self.charts, 1), row((self.readout, 1), self.overlay, plots, self.save), spacing=2)
        )
        self.worker.succeeded.connect(self._accept)
        self.worker.failed.connect(self._refuse)
        self.charts.pointed.connect(self._read_out)
        document.opened.connect(self._forget)
        document.changed.connect(self._show_status)
        self._present()

    def simulate(self, run: Callable[[], Transient], network: Project) -> None:
        alternative = self._document.alternative
        self.status.setText(tr("Simulating…"))
        self.worker.start(lambda _: (run(), network, "" if alternative == BASE else f", {alternative}"))

    def _accept(self, outcome: tuple[Transient, Project, str]) -> None:
        run, self._network, suffix = outcome
        kept = dict(list(self.runs.items())[1 - _MOST_RUNS :]) if self.overlay.isChecked() else {}
        name = trace_views.run_name(run) + suffix
        while name in kept:
            name += "′"
        self.runs, self._message = kept | ({name: run} if len(run.time_s) else {}), trace_views.run_text(run)
        self._present()

    def _refuse(self, error: Exception) -> None:
        self.runs, self._network = self.runs if self.overlay.isChecked() else {}, None
        self._message = reason(error) if isinstance(error, InputError) else ""
        self._present()

    def _forget(self) -> None:
        self.worker.cancel()
        self.runs, self._network, self._message = {}, None, ""
        self._present()

    def _shown(self) -> list[str]:
        wanted = [name for name, action in self.quantities.items() if action.isChecked()]
        return trace_views.quantities_in(self.runs.values(), wanted or _USUAL)

    def _present(self) -> None:
        network = self._network or self._document.network
        self.charts.show_charts(
            [trace_views.trace_chart(self.runs, name, network) for name in self._shown() if self.runs]
        )
        self.save.setEnabled(bool(self.runs))
        self.readout.setText(tr("Point at a plot to read it; the wheel zooms.") * bool(self.runs))
        self._show_status()

    def _show_status(self) -> None:
        stale = self._network is not None and not same_but_for_drawing(self._network, self._document.network)
        self.status.setText(tr("⚠ The network has changed since. ") * stale + self._message)

    def _read_out(self, time_s: float) -> None:
        parts = [
            " / ".join(
                QUANTITIES[name].text(float(np.interp(time_s, run.time_s, values))) if time_s <= run.time_s[-1] else "–"
                for run in self.runs.values()
                for _, values in trace_views.series_of(run, name)
            )
            + f" {QUANTITIES[name].unit}"
            for name in self._shown()
        ]
        self.readout.setText("   ".join([tr("{time_s:.2f} s:", time_s=max(time_s, 0)), *parts]))

    def _save(self) -> None:
        sheet = grid_sheet(trace_views.trace_grid(self.runs))
        save_with(
            self,
            tr("Save the traces"),
            "traces",
            {".csv": tr("CSV table")},
            lambda path: write_atomically(path, csv_bytes(sheet)),
        )
