"""Sizing a microgrid: the maps of cost and reliability, the front, the check, and making an alternative."""

from typing import Any

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtWidgets import QStackedWidget, QTabBar

from gridrel.core.language import tr
from gridrel.core.model.fields import field_specs
from gridrel.core.model.project import Project, differing_keys
from gridrel.core.model.settings import Settings
from gridrel.core.planning.sizing.result import Design, DesignMap, Sizing, with_design
from gridrel.core.planning.sizing.site import site_names, with_first_site
from gridrel.core.progress import Progress
from gridrel.core.studies.reliability import Inspection
from gridrel.gui.document import Document
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.caveats import Caveats
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.form import Form
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import button, chooser, column, holder, row, set_choices, splitter
from gridrel.gui.widgets.map_view import MapView
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views import sizing as views

_FIELDS = ("size_objective", "size_target", "size_outage_h")
_MOST_MAPS = 2
_CLICK_REACH = 14


class _DesignChart(ChartView):
    """Every dot can be clicked, named or not."""

    dot_clicked = Signal(int)

    def _clicked(self, event: Any) -> None:
        dots = self.chart.curves[-1]  # type: ignore[union-attr]
        view = self.plot.getViewBox()
        away = [
            (view.mapViewToScene(QPointF(x, y)) - event.scenePos()).manhattanLength()
            for x, y in zip(dots.x, dots.y, strict=True)
        ]
        if event.button() == Qt.MouseButton.LeftButton and min(away) < _CLICK_REACH:
            self.dot_clicked.emit(away.index(min(away)))


class SizingPanel(StudyPanel):
    settings_requested = Signal(str)

    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__(studies, tr("Sizing the microgrid"))
        self._document = document
        self.selected: Design | None = None
        self.microgrid = chooser(chosen=lambda name: document.set_setting("size_microgrid", name))
        self.microgrid.setAccessibleName(tr("Microgrid"))
        self.form = Form([field_specs(Settings)[name] for name in _FIELDS], document.set_setting, in_a_row=True)
        self.form.editors["size_objective"].setMinimumContentsLength(12)
        options = button(tr("Bounds and prices…"), lambda: self.settings_requested.emit("most_solar_kw"))
        tip = tr("Of the selected design. The project then follows islands hour by hour, by adequacy, as here.")
        self.adopt = button(tr("Make an alternative"), self._adopt, tip)
        self.status = shrinkable(plain_label(bold=True, wrap=True))
        self.caption = shrinkable(plain_label(wrap=True))
        self.caveats, self.chart = Caveats(document, theme), _DesignChart(theme, with_legend=False)
        self.chart.setToolTip(tr("Click a point to choose it"))
        self.maps = [MapView(theme, 1, "[0.0000 · 0 000 000 $]") for _ in range(_MOST_MAPS)]
        self.front, self.checks = GridView(theme), GridView(theme)
        self.front.setSelectionMode(GridView.SelectionMode.SingleSelection)
        self.checks.horizontalHeader().setStretchLastSection(True)
        self.notes = shrinkable(plain_label(wrap=True))
        self.notes.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.tabs, pages = QTabBar(), QStackedWidget()
        self.tabs.setExpanding(False)
        self.tabs.setDrawBase(False)
        others = {tr("For each sum"): self.front, tr("Transients"): self.checks, tr("How found"): self.notes}
        for title, page in (*(("", view) for view in self.maps), *others.items()):
            self.tabs.addTab(title)
            pages.addWidget(page)
        left = holder(column(self.tabs, (pages, 1), self.caption, spacing=2))
        top = row(plain_label(tr("Microgrid")), self.microgrid, self.form, options, None, self.adopt)
        self.setLayout(column(top, self.status, (splitter((left, 850), (self.chart, 400)), 1), self.caveats, margin=3))

        self.tabs.currentChanged.connect(pages.setCurrentIndex)
        self.front.selectionModel().selectionChanged.connect(self._select_row)
        for number, view in enumerate(self.maps):
            view.selectionModel().selectionChanged.connect(lambda *_, number=number: self._select_square(number))
        self.chart.dot_clicked.connect(self._select_dot)
        document.changed.connect(self._follow_document)

    def _follow_document(self) -> None:
        settings = self._document.project.settings
        self.form.show_records(self._document.network, [settings])
        self.form.editors["size_outage_h"].setEnabled(settings.size_objective == "ride-through")

    def refresh(self) -> None:
        self._follow_document()
        if live := self.studies.live:
            network, chosen = live.inspection.network, self._document.project.settings.size_microgrid
            names = dict.fromkeys([*site_names(network), *filter(None, [chosen])])
            set_choices(self.microgrid, {name: name for name in names}, chosen or "")
        if live and self.value and _is_same(self.value.project, with_first_site(live.inspection.network)):
            # Making an alternative of one design is no reason to search again.
            self._studied, self.hint = live.inspection, ""
        elif live is None or live.inspection is not self._studied:
            # A design for another drawing must not be adopted.
            self.value = None
        super().refresh()

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        from gridrel.core.planning.sizing.study import size_microgrid

        return size_microgrid(with_first_site(inspection.require(())), progress=progress)

    def present(self) -> None:
        sizing: Sizing | None = self.value
        selected = self.selected
        self.status.setText(views.recommendation_text(sizing) if sizing else "")
        self.caveats.show_findings(sizing.own_warnings if sizing else ())
        for number, view in enumerate(self.maps):
            design_map = self._map(number)
            view.show_grid(views.map_grid(sizing, design_map) if sizing and design_map else None, self.hint)
            self.tabs.setTabText(number, views.map_title(design_map) if design_map else tr("Map"))
            self.tabs.setTabVisible(number, design_map is not None or (number == 0 and sizing is None))
        self.front.show_grid(views.front_grid(sizing) if sizing else None, self.hint)
        checks = views.checks_grid(sizing) if sizing else None
        self.checks.show_grid(checks, self.hint or tr("It was not checked in the transient simulator."))
        self.notes.setText(" ".join([views.cost_text(sizing), *views.search_texts(sizing)]) if sizing else self.hint)
        if sizing and selected not in sizing.designs:
            selected = sizing.chosen
        self._select(selected if sizing else None)

    def _map(self, number: int) -> DesignMap | None:
        return self.value.maps[number] if self.value and number < len(self.value.maps) else None

    def _select_row(self) -> None:
        if self.value and (rows := self.front.selected_rows()):
            self._select(views.front_designs(self.value)[self.front.grid_model.order[rows[0]]])

    def _select_square(self, number: int) -> None:
        squares = [index for index in self.maps[number].selectedIndexes() if index.column()]
        if squares and (design_map := self._map(number)):
            self._select(design_map.designs[squares[0].row()][squares[0].column() - 1])

    def _select_dot(self, number: int) -> None:
        for view in (*self.maps, self.front):
            view.clearSelection()
        self._select(views.charted_designs(self.value)[number])

    def _select(self, design: Design | None) -> None:
        sizing, self.selected = self.value, design
        self.adopt.setEnabled(bool(design and design.plants))
        self.chart.show_chart(views.cost_chart(sizing, design) if design else None)
        if design is None:
            self.caption.clear()
        elif design == sizing.chosen:
            self.caption.setText(views.cost_text(sizing))
        else:
            summary = views.design_summary(sizing, design)
            self.caption.setText(tr("Selected, and not the design that was chosen: {summary}", summary=summary))

    def _adopt(self) -> None:
        if self.selected and self.value and self.studies.live_is_current:
            with self._document.attempt():
                start, microgrid = self._document.alternative, self.value.microgrid
                project = with_design(self._document.project, start, microgrid, self.selected)
                name = list(project.alternatives)[-1]
                self._document.edit_project(tr("New alternative {name}", name=name), project)


def _is_same(before: Project, after: Project) -> bool:
    return before.settings == after.settings and not differing_keys(before, after)
