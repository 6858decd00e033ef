"""The coordination check: its problems, each with its stretch of line and its pair's curves; and the settings."""

from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QStackedWidget, QTabBar

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding, InputError
from gridrel.core.network.network import Network
from gridrel.core.progress import Progress
from gridrel.core.results.coordination import Coordination, CoordinationProblem, Miscoordination
from gridrel.core.studies.coordination.wording import finding_on
from gridrel.core.studies.fault_levels import fault_levels
from gridrel.core.studies.reliability import Inspection
from gridrel.drawing.protection_look import with_problem
from gridrel.gui.document import Document
from gridrel.gui.editor.appearance import Appearance
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.suggester import Suggester
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.caveats import Caveats
from gridrel.gui.widgets.curve_editor import CurveEditor
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import column, holder, row, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable, tooltip
from gridrel.views.coordination import coordination_text, problem_grid, settings_grid, suggestion_text
from gridrel.views.field_labels import labelled
from gridrel.views.grid import Grid
from gridrel.views.time_current.notes import change_grid, tripping_notes
from gridrel.views.time_current.paths import pair_of, prepare_paths

FOUND, SETTINGS, CHANGES = range(3)
# The column of the changes whose few entries a sample of the rows would miss.
_CONFLICTS = 2
# In characters.
_ONE_LINE = 100
# The findings' columns of plants and of MAIFI, which give way to the place while they say nothing.
_OFTEN_EMPTY = 3, 6


class _Checked(NamedTuple):
    network: Network
    coordination: Coordination | None
    problems: Grid | None
    settings: Grid
    # Those that are not problems of coordination themselves.
    warnings: tuple[Finding, ...]


def _pair(problem: CoordinationProblem) -> tuple[str | None, str | None]:
    return problem.device, problem.other


class CoordinationPanel(StudyPanel):
    def __init__(
        self, document: Document, studies: Studies, appearance: Appearance, suggester: Suggester, theme: Theme
    ) -> None:
        super().__init__(studies, tr("Checking coordination"))
        self._document, self._appearance, self._suggester = document, appearance, suggester
        # Those of the table's rows; and the one chosen, which is remembered after an edit has cured it.
        self._listed: list[CoordinationProblem] = []
        self.problem: CoordinationProblem | None = None
        self._is_filling = False
        # Of the gaps in the data that stop the check, those that one click fills.
        self._fixable: list[Finding] = []
        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in (tr("Findings"), tr("Settings of devices"), tr("Changes")):
            self.view.addTab(title)
        self.status, self.story = shrinkable(plain_label(bold=True)), shrinkable(plain_label(wrap=True))
        self.suggest = suggester.button()
        self.table, self.settings, self.changes = GridView(theme), GridView(theme, document), GridView(theme, document)
        self.table.setSelectionMode(GridView.SelectionMode.SingleSelection)
        for table in (self.table, self.changes):
            # The last column then takes the room that is left.
            table.setWordWrap(True)
            table.horizontalHeader().setMaximumSectionSize(-1)
            table.horizontalHeader().setStretchLastSection(True)
        self.editor, self.caveats = CurveEditor(document, studies, theme), Caveats(document, theme)
        self._pages = QStackedWidget()
        for page in (holder(column((self.table, 1), self.story)), self.settings, self.changes):
            self._pages.addWidget(page)
        top = row(self.view, (self.status, 1), self.suggest)
        body = splitter((self._pages, 790), (self.editor, 500))
        self.setLayout(column(top, (body, 1), self.caveats, margin=3, spacing=2))
        self.view.currentChanged.connect(self._show_page)
        self.table.selectionModel().selectionChanged.connect(self._choose)
        # The first row is chosen unasked, and so a click on it changes no selection.
        self.table.clicked.connect(self._choose)
        document.scope_changed.connect(self.invalidate)
        document.opened.connect(self._forget)
        suggester.applied.connect(self._show_suggestion)

    def _forget(self) -> None:
        self.problem = None
        self.editor.show_path(None)

    def _show_suggestion(self) -> None:
        self._forget()
        self.present()
        self.view.setCurrentIndex(CHANGES)

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        levels, project = fault_levels(inspection), inspection.network.project
        coordination = levels.coordination
        problems = problem_grid(coordination, project.settings) if coordination else None
        warnings = tuple(item for item in levels.warnings if not isinstance(item, Miscoordination))
        prepare_paths(levels.network)
        return _Checked(levels.network, coordination, problems, settings_grid(project), warnings)

    def _refuse(self, error: Exception) -> None:
        self._fixable = [item for item in error.findings if item.fix][:1] if isinstance(error, InputError) else []
        super()._refuse(error)

    def present(self) -> None:
        checked, scope, applied = self.value, self._document.scope, self._suggester.current
        coordination = checked.coordination if checked else None
        summary = coordination_text(coordination, checked.network.project.settings) if checked else ""
        self.status.setText(suggestion_text(applied.suggestion) if applied else summary if coordination else "")
        self.status.setToolTip(tooltip(tr("Coordination"), summary))
        self._listed = (
            [item for item in coordination.problems if item.related[0] not in scope.outside] if coordination else []
        )
        self._is_filling = True
        self.table.show_grid(scope.narrowed(checked.problems) if coordination else None, self._no_rows_hint(summary))
        for number in _OFTEN_EMPTY:
            is_empty = coordination is not None and not any(cells[number] for cells in self.table.grid.rows)
            self.table.setColumnHidden(number, is_empty)
        self._choose_again()
        self._is_filling = False
        no_settings = tr("No device has settings yet. Press Suggest settings.")
        self.settings.show_grid(checked and scope.narrowed(checked.settings), no_settings if checked else self.hint)
        self.view.setTabVisible(CHANGES, applied is not None)
        changes = change_grid(applied.before, applied.suggestion) if applied else None
        self.changes.show_grid(changes, tr("No setting had to change."))
        if applied and applied.suggestion.conflicts:
            self.changes.resizeColumnToContents(_CONFLICTS)
        notes = list(tripping_notes(self._document.network, self.studies.method)) if coordination else []
        conflicts = applied.suggestion.conflicts if applied else ()
        gaps = self._fixable if not checked and self.hint != tr("Calculating…") else []
        self.caveats.show_findings([*gaps, *conflicts, *notes, *(checked.warnings if checked else ())])
        self._show_problem()
        self._show_page()

    def _no_rows_hint(self, summary: str) -> str:
        is_elsewhere = self.value and self.value.coordination and self.value.coordination.problems
        return tr("None in this part of the network.") if is_elsewhere else summary or self.hint

    def _show_page(self) -> None:
        self._pages.setCurrentIndex(self.view.currentIndex())
        self.editor.setVisible(self.view.currentIndex() == FOUND and bool(self._listed or self.editor.path))
        QTimer.singleShot(0, self, self._fit_changes)
        self._mark()

    def _fit_changes(self) -> None:
        """A relay's settings and reasons take more than a line. Fuses, which may be thousands, do not."""
        if self.changes.isVisible():
            for place, number in enumerate(self.changes.grid_model.order):
                if len(str(self.changes.grid.rows[number][-1])) > _ONE_LINE:
                    self.changes.resizeRowToContents(place)

    def _choose_again(self) -> None:
        """The same problem, or else what has become of it. At first, the gravest."""
        last = self.problem
        alike = [item for item in self._listed if last is None or _pair(item) == _pair(last)]
        if alike:
            same = (item for item in alike if last and (item.kind, item.plants) == (last.kind, last.plants))
            self.problem = next(same, alike[0])
            self.table.select_rows([self.table.grid_model.order.index(self._listed.index(self.problem))])

    def _choose(self) -> None:
        if not self._is_filling and (rows := self.table.selected_rows()):
            self.problem = problem = self._listed[self.table.grid_model.order[rows[0]]]
            self._show_problem()
            # The lines are brought into view too, but left selected they would hide their own mark.
            self._document.select(problem.related, reveal=True)
            self._document.framed.emit()
            self._document.select([key for key in problem.related[:1] if key[0] == "devices"])

    def _show_problem(self) -> None:
        problem, checked = self.problem, self.value
        is_current = problem in self._listed
        if problem and is_current:
            self.story.setText(
                str(labelled(finding_on(checked.network.project, [problem], problem.saifi, problem.maifi)))
            )
        else:
            is_cured = (
                problem and checked and checked.coordination and problem.related[0] not in self._document.scope.outside
            )
            self.story.setText(tr("The devices on view no longer have that problem.") if is_cured else "")
        if problem and checked:
            path = pair_of(checked.network, problem)
            if path and not is_current:
                path = replace(path, span=None)
            self.editor.show_path(path, tr("No device sees these faults, so there is no curve to show."))
        elif self.hint != tr("Calculating…") or not problem:
            self.editor.show_path(None)
        self._mark()

    def _mark(self) -> None:
        problem, path = self.problem, self.editor.path
        devices, ranks = (path.devices, path.ranks) if path else ((), ())
        if problem in self._listed and problem and self.isVisible() and self.view.currentIndex() == FOUND:
            self._appearance.set_overlay(self, lambda look: with_problem(look, problem, devices, ranks))
        else:
            self._appearance.set_overlay(self, None)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._mark()

    def hideEvent(self, event: QHideEvent) -> None:
        self._mark()
