"""The plan: the best mix of changes for each sum, the order of works, and making an alternative of any point."""

from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QMenu, QPushButton, QStackedWidget, QTabBar

from gridrel.core.language import tr
from gridrel.core.model.fields import field_specs
from gridrel.core.model.findings import Finding
from gridrel.core.model.plan_data import MOVE_NAMES, USUAL_MOVES
from gridrel.core.model.project import Project, differing_keys
from gridrel.core.model.settings import Settings
from gridrel.core.planning.assumed_prices import is_about_money
from gridrel.core.planning.plans.caveats import bears_on_the_gain
from gridrel.core.planning.plans.result import Plan, Point, with_point
from gridrel.core.planning.plans.wording import MOVE_TITLES
from gridrel.core.progress import Progress
from gridrel.core.studies.reliability import Inspection
from gridrel.drawing.painting import Look
from gridrel.drawing.plan_look import plan_look
from gridrel.gui.document import Document
from gridrel.gui.editor.appearance import Appearance
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.prices_dialog import PricesDialog
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.caveats import Caveats
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.form import Form
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import button, column, holder, row, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable, tooltip
from gridrel.views import plan_texts
from gridrel.views import plans as views

_FIELDS = ("plan_objective", "plan_budget", "plan_target", "plan_count", "plan_years")


class PlanPanel(StudyPanel):
    settings_requested = Signal(str)
    table_requested = Signal(str)

    def __init__(self, document: Document, studies: Studies, appearance: Appearance, theme: Theme) -> None:
        super().__init__(studies, tr("Making a plan"))
        self._document, self._appearance, self._theme = document, appearance, theme
        self.form = Form([field_specs(Settings)[name] for name in _FIELDS], document.set_setting, in_a_row=True)
        self.form.editors["plan_budget"].setFixedWidth(90)
        self.moves, self.data = self._moves_button(), self._data_button()
        self.adopt = button(tr("Make an alternative"), self._adopt, tr("Of the chosen point"))
        self.status = shrinkable(plain_label(bold=True, wrap=True))
        self.caveats, self.chart = Caveats(document, theme), ChartView(theme)
        self.chart.setToolTip(tr("Click a point to choose it"))
        self.front, self.rates, self.settings = GridView(theme), GridView(theme), GridView(theme)
        self.changes, self.works = GridView(theme, document), GridView(theme, document)
        self.front.setSelectionMode(GridView.SelectionMode.SingleSelection)
        for table in (self.front, self.changes, self.settings, self.works):
            table.horizontalHeader().setStretchLastSection(True)
        self.notes = shrinkable(plain_label(wrap=True))
        self.notes.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.tabs, pages = QTabBar(), QStackedWidget()
        self.tabs.setExpanding(False)
        self.tabs.setDrawBase(False)
        for title, page in (
            (tr("For each sum"), self.front),
            (tr("Chosen point"), self.changes),
            (tr("Its settings"), self.settings),
            (tr("Order of works"), self.works),
            (tr("How sure"), holder(row((self.rates, 1), (self.notes, 1)))),
        ):
            self.tabs.addTab(title)
            pages.addWidget(page)
        left = holder(column(row(self.tabs, None, self.adopt), (pages, 1), spacing=2))
        body = splitter((left, 900), (self.chart, 400))
        self.setLayout(
            column(row(self.form, self.moves, self.data, None), self.status, (body, 1), self.caveats, margin=3)
        )
        self.tabs.currentChanged.connect(pages.setCurrentIndex)
        self.front.selectionModel().selectionChanged.connect(self._show_point)
        self.chart.point_clicked.connect(lambda name: self._choose(int(name)))
        document.changed.connect(self._follow_document)
        theme.changed.connect(self._mark)

    def _moves_button(self) -> QPushButton:
        made = QPushButton()
        made.setToolTip(tr("The kinds of change to choose from"))
        made.setMenu(QMenu(made))
        self.move_actions = {name: made.menu().addAction(MOVE_TITLES[name]) for name in MOVE_NAMES}
        for action in self.move_actions.values():
            action.setCheckable(True)
            action.triggered.connect(self._set_moves)
        return made

    def _data_button(self) -> QPushButton:
        made = QPushButton(tr("Prices and options"))
        menu = QMenu(made)
        menu.addAction(tr("Set prices…"), self._ask_prices)
        menu.addAction(tr("Ways of hardening"), lambda: self.table_requested.emit("hardenings"))
        menu.addAction(tr("Candidate ties"), lambda: self.table_requested.emit("candidate_ties"))
        menu.addAction(tr("More settings…"), lambda: self.settings_requested.emit("automation_cost"))
        made.setMenu(menu)
        return made

    def _set_moves(self) -> None:
        chosen = tuple(name for name, action in self.move_actions.items() if action.isChecked())
        self._document.set_setting("plan_moves", None if chosen == USUAL_MOVES else chosen)

    def _ask_prices(self) -> None:
        PricesDialog(self._document, self.value.warnings if self.value else (), self.window()).open()

    def _follow_document(self) -> None:
        settings = self._document.project.settings
        self.form.show_records(self._document.network, [settings])
        chosen = set(settings.plan_moves or USUAL_MOVES)
        self.moves.setText(tr("Moves: {count} of {all}", count=len(chosen), all=len(MOVE_NAMES)))
        for name, action in self.move_actions.items():
            action.setChecked(name in chosen)
            action.setEnabled(chosen != {name})

    def refresh(self) -> None:
        self._follow_document()
        live = self.studies.live
        if live and self.value and _is_same(self.value.project, live.inspection.network.project):
            # Making an alternative of one point is no reason to search again.
            self._studied, self.hint = live.inspection, ""
        elif live is None or live.inspection is not self._studied:
            # A plan for another drawing must not be adopted.
            self.value = None
        super().refresh()

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        from gridrel.core.planning.plans.recent import recall
        from gridrel.core.planning.plans.study import search_plan

        # Coming back from another alternative is no reason to search again.
        known = recall(inspection)
        if known and _is_same(known.project, inspection.network.project):
            return known
        return search_plan(inspection, progress=progress)

    def present(self) -> None:
        plan: Plan | None = self.value
        place = self._place() if plan and len(self.front.grid.rows) == len(plan.front) else None
        start = plan_texts.start_texts(self._document.alternative)
        self.status.setText(" ".join([*start, plan_texts.recommendation_text(plan)]) if plan else "")
        details = [*plan_texts.benefit_texts(plan), *plan_texts.choice_texts(plan)] if plan else []
        self.status.setToolTip(tooltip(tr("Recommendation"), *details) if plan else "")
        self.caveats.show_findings(sorted(plan.own_warnings, key=_weight, reverse=True) if plan else ())
        self.front.show_grid(views.front_grid(plan) if plan else None, self.hint)
        self.works.show_grid(views.works_grid(plan) if plan else None, self.hint or tr("Nothing is recommended."))
        self.rates.show_grid(views.rates_grid(plan) if plan else None, self.hint)
        self.notes.setText(" ".join([*plan_texts.rates_texts(plan), *plan_texts.search_texts(plan)]) if plan else "")
        if plan:
            self._choose(plan.front.index(plan.recommended) if place is None else place)
        self._show_point()

    def _place(self) -> int | None:
        rows = self.front.selected_rows()
        return self.front.grid_model.order[rows[0]] if rows and self.value else None

    def _point(self) -> Point | None:
        place = self._place()
        return self.value.front[place] if place is not None and self.value.front[place].changes else None

    def _choose(self, place: int) -> None:
        shown_at = self.front.grid_model.order.index(place)
        self.front.select_rows([shown_at])
        self.front.scrollTo(self.front.grid_model.index(shown_at, 0))

    def _show_point(self) -> None:
        plan, point = self.value, self._point()
        self.adopt.setEnabled(point is not None)
        grid = views.changes_grid(point, plan.project.settings) if point else None
        self.changes.show_grid(grid, self.hint or tr("Choose a point that changes something."))
        no_settings = tr("New protective devices get settings where the others have curves.")
        self.settings.show_grid(views.settings_grid(point) if point else None, self.hint or no_settings)
        has_curve = plan and len(plan.front) > 1
        self.chart.show_chart(views.front_chart(plan, views.landmarks(plan, self._place())) if has_curve else None)
        self._mark()

    def _mark(self) -> None:
        point = self._point() if self.isVisible() else None
        look: Look | None = plan_look(self.value.project, point.network, self._theme.palette) if point else None
        self._appearance.set_override(self, look)

    def _adopt(self) -> None:
        if (point := self._point()) and self.studies.live_is_current:
            with self._document.attempt():
                project = with_point(self._document.project, self._document.alternative, point)
                name = list(project.alternatives)[-1]
                self._document.edit_project(tr("New alternative {name}", name=name), project)

    def hideEvent(self, event: QHideEvent) -> None:
        self._mark()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._mark()


def _weight(finding: Finding) -> tuple[bool, bool]:
    return bears_on_the_gain(finding), is_about_money(finding)


def _is_same(before: Project, after: Project) -> bool:
    return before.settings == after.settings and not differing_keys(before, after)
