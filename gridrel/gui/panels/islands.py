"""Islands: the survival map, survival indices, and the indices of each islanding level side by side."""

from typing import Any

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QTabBar

from gridrel.core.language import tr, word
from gridrel.core.model.element import Key
from gridrel.core.model.fields import field_specs
from gridrel.core.model.settings import Settings
from gridrel.core.progress import Progress
from gridrel.core.results.index_titles import index_title
from gridrel.core.results.survival import IslandStudy, judged_of
from gridrel.core.studies.islanding import results_by_level, simulate_fault
from gridrel.core.studies.reliability import Inspection, inspect
from gridrel.gui.document import Document
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.panels.traces import TracesView
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import chooser, column, holder, row, set_choices, splitter
from gridrel.gui.widgets.map_view import MapView
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views import islands as island_views
from gridrel.views.islands import SIDE_BY_SIDE, Square, SurvivalMap

_MAP, _FAULTS, _LOADS, _INDICES = range(4)
_NO_ISLAND = tr(
    "No fault forms an island yet. Place a generator, and a breaker, recloser or transfer switch between "
    "it and the lines that may fail."
)


class IslandsPanel(StudyPanel):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__(studies, tr("Judging the islands"))
        self._document = document
        self._map: SurvivalMap | None = None
        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in (tr("Survival map"), tr("By fault"), tr("By load point"), tr("Indices")):
            self.view.addTab(title)
        self.view.currentChanged.connect(self.present)
        levels = {
            level: tr("Islanding: {level}", level=word(level)) for level in field_specs(Settings)["islanding"].choices
        }
        self.level = chooser(levels, lambda level: document.set_setting("islanding", level))
        self.level.setToolTip(tr("What decides whether an island keeps its load, in every study"))
        self.units_out, self.index = chooser(chosen=lambda _: self.present()), chooser(chosen=lambda _: self.present())
        self.caption = shrinkable(plain_label(muted=True, wrap=True))
        self.map, self.table = MapView(theme, lead_columns=3, widest="0.000"), GridView(theme, document)
        self.traces = TracesView(document, theme)
        foot = row((self.caption, 1), self.units_out, self.index)
        left = holder(column(row(self.view, None, self.level), (self.map, 1), (self.table, 1), foot, spacing=2))
        self.setLayout(column(splitter((left, 780), (self.traces, 580)), margin=3))
        self.map.selectionModel().currentChanged.connect(self._open_square)

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        return results_by_level(inspection, progress)

    def simulate(self, fault: Key) -> None:
        project, alternative = self._document.project, self._document.alternative
        self.traces.simulate(lambda: simulate_fault(inspect(project, alternative), fault), self._document.network)

    def _open_square(self, index: QModelIndex) -> None:
        if self._map and self.map.hasFocus() and (square := self._map.squares.get((index.row(), index.column()))):
            network = square.case.island.network
            self._document.select([network.components.elements[square.case.component].key])
            self.traces.simulate(lambda: _trace(square), self._document.network)

    def present(self) -> None:
        settings, view = self._document.project.settings, self.view.currentIndex()
        self.level.setCurrentIndex(self.level.findData(settings.islanding))
        results = self.value or {}
        study = results.get(settings.islanding if settings.islanding != "off" else "adequacy")
        study = study.islands if study and study.islands.faults else None
        for widget in (self.map, self.units_out):
            widget.setVisible(bool(study) and view == _MAP)
        self.table.setVisible(not study or view != _MAP)
        self.index.setVisible(bool(study) and view == _INDICES)
        if study is None:
            self.table.show_grid(None, self.hint or _NO_ISLAND)
            self.caption.clear()
            return
        if view == _MAP:
            grid = self._show_map(study)
        elif view == _INDICES:
            set_choices(self.index, {index: index_title(index, settings) for index, _ in SIDE_BY_SIDE})
            grid = island_views.side_by_side_grid(results, *SIDE_BY_SIDE[self.index.currentIndex()])
        else:
            grid = island_views.fault_grid(study) if view == _FAULTS else island_views.load_grid(study)
        (self.map if view == _MAP else self.table).show_grid(grid)
        off = tr("Islanding is off, so the other panels ignore islands; this is by adequacy. ") * (
            settings.islanding == "off"
        )
        key = island_views.map_key(grid) if view == _MAP else ""
        self.caption.setText(f"{off}{grid.title}. {key}".rstrip())

    def _show_map(self, study: IslandStudy) -> Any:
        counts = sorted({int(out) for case in judged_of(study)[1].cases() for out in island_views.units_out(case)})
        set_choices(
            self.units_out, {str(out): tr("{out} out", out=out) if out else tr("All units") for out in counts[:12]}
        )
        self._map = island_views.survival_map(study, int(self.units_out.currentData()))
        return self._map.grid


def _trace(square: Square) -> Any:
    # Imported here because it loads the simulator.
    from gridrel.core.islands.dynamic import trace_state

    return trace_state(square.case.island, square.case.component, square.state)
