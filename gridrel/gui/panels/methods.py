"""Methods: a load point's cuts, its feeder's protection zones, all methods side by side, and equivalents."""

from typing import Any

from PySide6.QtWidgets import QHeaderView, QTabBar

from gridrel.core.language import tr
from gridrel.core.model.findings import refusal
from gridrel.core.model.project import natural_order
from gridrel.core.planning.method_comparison import compare_methods
from gridrel.core.progress import Progress
from gridrel.core.results.details import Cut
from gridrel.core.results.result import Result
from gridrel.core.studies.reliability import Inspection, run_study
from gridrel.gui.document import Document
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.equivalents import EquivalentCalculator
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import chooser, column, holder, row, set_choices, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views import cuts_and_zones as detail_views
from gridrel.views.grid import Grid
from gridrel.views.method_comparison import assumption_grid, load_grid, system_grid

CUTS, ZONES, COMPARED, EQUIVALENTS = range(4)
_MOST_CUTS = 5000
_RIGHT_CHOICES = {
    ZONES: (tr("Recognition and isolation"), tr("Downtime")),
    COMPARED: (tr("Assumptions"), tr("Interruptions by load point"), tr("Hours by load point")),
}


class CutView(GridView):
    """Choosing a cut selects all its components."""

    cuts: list[Cut]

    def elements_of(self, place: int) -> list[tuple[str, str]]:
        return list(self.cuts[self.grid_model.order[place]].components) if self.cuts else super().elements_of(place)

    def follow_selection(self) -> None:
        if not getattr(self, "cuts", None):
            super().follow_selection()


class MethodsPanel(StudyPanel):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__(studies, tr("Running the methods"))
        self._document = document
        # What the worker is asked for, and its last result by each method.
        self._wanted: tuple[int, str | None] = (CUTS, None)
        self._results: dict[str, tuple[Inspection, Result]] = {}
        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in (tr("Cuts"), tr("Protection zones"), tr("Compare methods"), tr("Equivalents")):
            self.view.addTab(title)
        self.view.currentChanged.connect(self._ask)
        self.load, self.detail = chooser(chosen=lambda _: self._ask()), chooser(chosen=lambda _: self.present())
        self.status, self.caption = shrinkable(plain_label(bold=True)), shrinkable(plain_label(muted=True))
        self.system_note = shrinkable(plain_label(muted=True))
        self.left, self.right, self.calculator = (
            CutView(theme, document),
            GridView(theme, document),
            EquivalentCalculator(),
        )
        self.right.setWordWrap(True)
        self._right = holder(column(row((self.caption, 1), self.detail), (self.right, 1), spacing=2))
        self._tables = splitter((self.left, 690), (self._right, 670))
        self.setLayout(
            column(
                row(self.view, self.load, (self.status, 1)),
                (self._tables, 1),
                (self.calculator, 1),
                self.system_note,
                margin=3,
                spacing=2,
            )
        )
        document.selection_changed.connect(self._follow_selection)

    def refresh(self) -> None:
        ids = sorted(self._document.network.loads, key=natural_order)
        set_choices(self.load, {id: id for id in ids}, self._wanted[1])
        self._wanted = self.view.currentIndex(), self.load.currentData()
        super().refresh()

    def _ask(self) -> None:
        self._wanted, self.value = (self.view.currentIndex(), self.load.currentData()), None
        self.restudy()

    def _follow_selection(self) -> None:
        chosen = next((id for table, id in self._document.selection if table == "loads"), None)
        if chosen not in (None, self._wanted[1]) and self.view.currentIndex() in (CUTS, ZONES):
            self._wanted, self.value = (self.view.currentIndex(), chosen), None
            self.restudy()

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        view, load = self._wanted
        if view in (COMPARED, EQUIVALENTS):
            return compare_methods(inspection, progress, unfinished=True) if view == COMPARED else None
        method = "cut-sets" if view == CUTS else "koval-billinton"
        if method not in self._results or self._results[method][0] is not inspection:
            self._results[method] = inspection, run_study(inspection, method, progress, unfinished=True)
        result = self._results[method][1]
        if load is None or load not in result.load_points:
            raise refusal("no-supply", tr("{load} has no supply.", load=load), tr("Choose another load point."))
        return (result.cuts(load), result.any_load) if view == CUTS else result.zones(load)

    def present(self) -> None:
        view, load = self.view.currentIndex(), self.load.currentData()
        self.calculator.setVisible(view == EQUIVALENTS)
        self._tables.setVisible(view != EQUIVALENTS)
        self.load.setVisible(view in (CUTS, ZONES))
        self.detail.setVisible(view in _RIGHT_CHOICES)
        set_choices(self.detail, {title: title for title in _RIGHT_CHOICES.get(view, ())})
        self.status.clear()
        self.system_note.setVisible(view == CUTS and self.value is not None)
        self.left.cuts, choice = [], self.detail.currentIndex()
        if self.value is None:
            self._show(None, None)
        elif view == CUTS:
            self.left.cuts, any_load = self.value
            self.status.setText(f"  {detail_views.cut_total_text(load, self.left.cuts)}")
            self.system_note.setText(detail_views.any_load_text(any_load))
            self._show(
                detail_views.cut_grid(load, self.left.cuts, _MOST_CUTS), detail_views.mode_grid(load, self.left.cuts)
            )
        elif view == ZONES:
            self._show(detail_views.zone_grid(self.value), detail_views.array_grids(self.value)[choice])
        else:
            by_load = load_grid(self.value, ("frequency", "unavailability_h")[choice - 1]) if choice else None
            self._show(system_grid(self.value), by_load or assumption_grid(self.value))

    def _show(self, left: Grid | None, right: Grid | None) -> None:
        self.left.show_grid(left, self.hint or tr("Nothing can interrupt this load point."))
        self.right.show_grid(right)
        is_prose = right is not None and right.columns[-1].decimals is None
        self.right.horizontalHeader().setStretchLastSection(is_prose)
        fitting = QHeaderView.ResizeMode.ResizeToContents if is_prose else QHeaderView.ResizeMode.Fixed
        self.right.verticalHeader().setSectionResizeMode(fitting)
        if is_prose:
            self.right.setColumnWidth(1, 100)
        self._right.setVisible(right is not None and bool(right.rows))
        self.caption.setText(right.title.partition(": ")[2].capitalize() or right.title if right else "")
