"""The fault explorer: one component's outage, step by step, on the diagram."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView

from gridrel.core.language import tr
from gridrel.core.model.element import BRANCHES, Key
from gridrel.core.model.findings import InputError
from gridrel.core.model.project import find
from gridrel.core.results.result import evaluation_of
from gridrel.drawing.fault_look import fault_look
from gridrel.gui.document import Document
from gridrel.gui.editor.appearance import Appearance
from gridrel.gui.jobs import Worker
from gridrel.gui.panels.panel import Panel
from gridrel.gui.studies import Outcome, Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import button, chooser, column, row, set_choices, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views import faults as fault_views
from gridrel.views.field_labels import labelled

if TYPE_CHECKING:
    from gridrel.core.studies.faults import Exploration, FaultStudy

FAILING_TABLES = (*BRANCHES, "devices", "sources", "buses")
_HINT = tr("Select a branch, device, source or bus to see what happens when it fails.")
_SENTENCES = 1


class _StepsView(GridView):
    """Its sentences take the room that the other columns leave, and as many lines as they need."""

    def __init__(self, theme: Theme) -> None:
        super().__init__(theme, hint=_HINT)
        self.setSortingEnabled(False)
        self.setSelectionMode(GridView.SelectionMode.SingleSelection)
        self.setVerticalScrollMode(GridView.ScrollMode.ScrollPerPixel)
        self.setWordWrap(True)
        self.horizontalHeader().setMaximumSectionSize(-1)
        self.horizontalHeader().sectionResized.connect(lambda: self.resizeRowsToContents())

    def fit_columns(self) -> None:
        super().fit_columns()
        if self.grid.columns:
            self.horizontalHeader().setSectionResizeMode(_SENTENCES, QHeaderView.ResizeMode.Stretch)
        self.resizeRowsToContents()


class FaultPanel(Panel):
    # With its name, and the hours that it has to last.
    island_requested = Signal(str, float)

    def __init__(self, document: Document, studies: Studies, appearance: Appearance, theme: Theme) -> None:
        super().__init__()
        self._document, self._studies, self._appearance, self._theme = document, studies, appearance, theme
        self._component: Key | None = None
        self._is_temporary = False
        self._level: int | None = None
        self._study: tuple[Outcome, FaultStudy] | None = None
        self._told: Exploration | None = None
        self.worker = Worker(tr("Tracing the fault"), self)
        self.worker.succeeded.connect(self._accept)
        self._title = shrinkable(plain_label(bold=True))
        self.kind = chooser(fault_views.KINDS, self._choose_kind)
        self.level, self.case = chooser(chosen=self._choose_level), chooser(chosen=lambda _: self._show_story())
        self.level.setToolTip(tr("The load that ties have to carry. The indices weigh all these levels."))
        for choices in (self.level, self.case):
            choices.setMaximumWidth(340)
        self.steps = _StepsView(theme)
        self.steps.selectionModel().selectionChanged.connect(self._show_moment)
        self.loads = GridView(theme, document)
        self.back = button(tr("◀ Back"), lambda: self.step(-1))
        self.forward = button(tr("Next ▶"), lambda: self.step(1))
        self.island = button(tr("Island…"), self._request_island, tr("Follow this fault's island hour by hour"))
        top = row(self.back, self.forward, (self._title, 1), self.island, self.kind, self.level, self.case)
        self.setLayout(column(top, (splitter((self.steps, 900), (self.loads, 440)), 1), margin=3))
        document.selection_changed.connect(self._follow_selection)
        document.opened.connect(self._forget_choices)
        studies.changed.connect(self.invalidate)
        theme.changed.connect(self._show_moment)

    def _forget_choices(self) -> None:
        self._is_temporary, self._level = False, None

    def _choose_kind(self, kind: str) -> None:
        self._is_temporary = kind == "temporary"
        self.invalidate()

    def _choose_level(self, level: str) -> None:
        self._level = int(level)
        self.invalidate()

    def _follow_selection(self) -> None:
        keys = self._document.selection
        if len(keys) == 1 and keys[0].table in FAILING_TABLES and keys[0] != self._component:
            self._component = keys[0]
            self.invalidate()

    def refresh(self) -> None:
        live, component = self._studies.live, self._component
        if live is None or component is None or not find(self._document.network, component):
            self._clear(_HINT)
        else:
            choices = component, self._is_temporary, self._level
            self.worker.start(lambda _: self._explore(live, *choices))

    def _explore(self, live: Outcome, component: Key, temporary: bool, level: int | None) -> "Exploration | str":
        """In the worker. Gives what stands in the way, if anything does."""
        # Imported here because it loads the kernels.
        from gridrel.core.studies.faults import FaultStudy

        if self._study is None or self._study[0] is not live:
            islands = evaluation_of(live.result).islands if live.result else None
            self._study = live, FaultStudy(live.inspection.network, islands)
        try:
            return self._study[1].explore(component, temporary, level)
        except InputError as error:
            return str(labelled(error.findings[0]))

    def _clear(self, hint: str) -> None:
        self.worker.cancel()
        self._told = None
        self._title.clear()
        for control in (self.island, self.kind, self.level, self.case):
            control.hide()
        self.steps.show_grid(None, hint)
        self.loads.show_grid(None, "")
        self._show_moment()

    def _accept(self, told: "Exploration | str") -> None:
        if isinstance(told, str):
            self._clear(told)
            return
        if not told.stories:
            self._clear(tr("{id} has no supply, so its failure interrupts nobody.", id=told.component.id))
            return
        # At another load level, the same step is what the user came to compare.
        last, self._told = self._told, told
        is_same = last and (last.component, last.is_temporary) == (told.component, told.is_temporary)
        step = next(iter(self.steps.selected_rows()), 0) if is_same else 0
        self._title.setText(fault_views.title_of(told))
        set_choices(self.kind, fault_views.KINDS, "temporary" if told.is_temporary else "permanent")
        set_choices(self.level, fault_views.level_choices(told), str(told.level))
        set_choices(self.case, fault_views.case_choices(told), "0")
        self.kind.setVisible(told.temporary_rate > 0)
        self.level.setVisible(bool(told.levels) and not told.is_temporary)
        self.case.setVisible(len(told.stories) > 1)
        self._show_story(step)

    def _show_story(self, step: int = 0) -> None:
        if told := self._told:
            story = told.stories[self.case.currentIndex()]
            self.island.setVisible(told.islanding(story) is not None)
            self.loads.show_grid(fault_views.load_grid(told, story), tr("Nobody is interrupted."))
            self.steps.show_grid(fault_views.step_grid(told, story))
            self.steps.selectRow(min(step, len(story.moments) - 1))

    def _request_island(self) -> None:
        """That of the selected load, or else the first."""
        if (told := self._told) and (islanding := told.islanding(told.stories[self.case.currentIndex()])):
            chosen = {number for number, load in enumerate(told.network.loads) if load.key in self._document.selection}
            island = min(islanding.islands, key=lambda item: chosen.isdisjoint(item.loads))
            self.island_requested.emit(island.name, island.outage_h)

    def step(self, by: int) -> None:
        self.steps.selectRow(min(max(next(iter(self.steps.selected_rows()), 0) + by, 0), len(self.steps.grid.rows) - 1))

    def _show_moment(self) -> None:
        rows = self.steps.selected_rows() if self._told and self.isVisible() else []
        self.back.setEnabled(bool(rows) and rows[0] > 0)
        self.forward.setEnabled(bool(rows) and rows[0] < len(self.steps.grid.rows) - 1)
        if rows and (told := self._told):
            look = fault_look(told, told.stories[self.case.currentIndex()], rows[0], self._theme.palette)
            self._appearance.set_override(self, look)
        else:
            self._appearance.set_override(self, None)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show_moment()

    def hideEvent(self, event: QHideEvent) -> None:
        self._show_moment()
