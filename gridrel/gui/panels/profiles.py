"""Hourly series of load, sun and wind: plotted, imported and deleted."""

from pathlib import Path

import numpy as np
from PySide6.QtWidgets import QFileDialog, QListWidget

from gridrel.core.editing.naming import IdMaker
from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.core.stochastic.profiles import BUILT_IN_PROFILES, mean_of, profile_names, years_of
from gridrel.gui.document import Document
from gridrel.gui.panels.panel import Panel
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.layouts import button, chooser, column, row
from gridrel.gui.widgets.saving import last_folder
from gridrel.gui.widgets.text import plain_label, show_error, shrinkable
from gridrel.io.tables.series import read_profile
from gridrel.views.charts import Curve, XYChart

_VIEWS = {"day": tr("Average day"), "year": tr("Hour by hour"), "duration": tr("Duration curve")}
_X_LABELS = {"day": tr("Hour of the day"), "year": tr("Day of the year"), "duration": tr("Hours a year at or above")}


def _curve(name: str, values: np.ndarray, view: str) -> Curve:
    if view == "day":
        return Curve(name, np.linspace(0.5, 23.5, 24), values.reshape(-1, 24).mean(axis=0))
    hours = np.arange(len(values), dtype=float)
    return Curve(name, hours / 24, values) if view == "year" else Curve(name, hours, np.sort(values)[::-1])


class ProfilesPanel(Panel):
    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__()
        self._document = document
        self.names = QListWidget()
        self.names.setFixedWidth(170)
        self.names.currentRowChanged.connect(self._plot)
        self.about = shrinkable(plain_label(muted=True))
        self.view = chooser(_VIEWS, lambda _: self._plot())
        self.chart = ChartView(theme)
        self.add = button(
            tr("Import…"), self._import, tr("A CSV file or workbook with a column of hourly values for each year")
        )
        self.remove = button(tr("Delete"), self._delete)
        tools = row(self.add, self.remove, (self.about, 1), self.view)
        self.setLayout(row(self.names, column(tools, (self.chart, 1)), margin=3))
        document.changed.connect(self.invalidate)

    @property
    def _chosen(self) -> str:
        return self.names.currentItem().text() if self.names.currentItem() else "rts79"

    def refresh(self, choose: str | None = None) -> None:
        names, chosen = profile_names(self._document.network), choose or self._chosen
        self.names.blockSignals(True)
        self.names.clear()
        self.names.addItems(names)
        self.names.setCurrentRow(names.index(chosen) if chosen in names else 0)
        self.names.blockSignals(False)
        self._plot()

    def _plot(self) -> None:
        network, name, view = self._document.network, self._chosen, self.view.currentData()
        own = network.profiles.get(name)
        self.remove.setEnabled(name in self._document.project.profiles)
        self.about.setText(
            tr(
                "Mean {mean_of:.3f}. {description}",
                mean_of=mean_of(network, name),
                description=own.description if own else BUILT_IN_PROFILES[name],
            )
        )
        curves = [
            _curve(tr("Year {number}", number=number), values, view)
            for number, values in enumerate(years_of(network, name), 1)
        ]
        self.chart.show_chart(XYChart(tr("Profile {name}", name=name), _X_LABELS[view], tr("Share"), curves))

    def _import(self) -> None:
        name = QFileDialog.getOpenFileName(
            self, tr("Import hourly values"), str(last_folder()), tr("Tables (*.csv *.txt *.xlsx)")
        )[0]
        if not name:
            return
        project, stem = self._document.project, " ".join(Path(name).stem.split())[:100] or "profile"
        try:
            profile = read_profile(Path(name), IdMaker(project).like(stem))
        except InputError as error:
            show_error(self, tr("Nothing was imported"), error)
            return
        # Into the base, so that every alternative can use it.
        self._document.edit_project(tr("Import profile {id}", id=profile.id), project.with_elements([profile]))
        self.refresh(profile.id)

    def _delete(self) -> None:
        self._document.edit_project(
            tr("Delete profile {chosen}", chosen=self._chosen),
            self._document.project.without([("profiles", self._chosen)]),
        )
