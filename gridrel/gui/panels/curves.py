"""The time-current curves of the devices above the selected point, with its fault currents."""

from typing import Any

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox

from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.project import find
from gridrel.core.progress import Progress
from gridrel.core.studies.reliability import Inspection
from gridrel.drawing.protection_look import with_devices
from gridrel.gui.document import Document
from gridrel.gui.editor.appearance import Appearance
from gridrel.gui.panels.study_panel import StudyPanel
from gridrel.gui.studies import Studies
from gridrel.gui.suggester import Suggester
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.caveats import Caveats
from gridrel.gui.widgets.curve_editor import CurveEditor
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import chooser, column, holder, row, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views.time_current.chart import ELEMENTS, time_grid
from gridrel.views.time_current.notes import path_notes, tripping_notes
from gridrel.views.time_current.paths import POINT_TABLES, path_above

_HINT = tr("Select a bus, branch, device or load to see the curves of the devices above it.")


class CurvesPanel(StudyPanel):
    def __init__(
        self, document: Document, studies: Studies, appearance: Appearance, suggester: Suggester, theme: Theme
    ) -> None:
        super().__init__(studies, tr("Working out fault currents"))
        self._document, self._appearance = document, appearance
        self._point: Key | None = None
        self._marked: list[str] = []
        self.title, self.staleness = shrinkable(plain_label(bold=True)), plain_label(muted=True)
        self.editor, self.times, self.caveats = (
            CurveEditor(document, studies, theme),
            GridView(theme),
            Caveats(document, theme),
        )
        self.times.setSortingEnabled(False)
        self.elements = chooser(ELEMENTS, self.editor.show_elements)
        self.plants = QCheckBox(tr("Plants running"))
        self.plants.setChecked(True)
        self.plants.setToolTip(tr("For the table. The plot marks both, with hollow dots for the plants off."))
        self.suggest = suggester.button()
        side = column(
            row((self.title, 1), self.staleness), (self.times, 1), row(self.elements, self.plants, None, self.suggest)
        )
        body = splitter((self.editor, 810), (holder(side), 480))
        self.setLayout(column((body, 1), self.caveats, margin=3, spacing=2))
        self.plants.toggled.connect(self._describe)
        self.editor.redrawn.connect(self._describe)
        studies.method_changed.connect(self._describe)
        document.selection_changed.connect(self._follow_selection)
        document.opened.connect(self._forget)

    def _forget(self) -> None:
        self._point = None
        self.editor.show_path(None, _HINT)

    def _follow_selection(self) -> None:
        keys = self._document.selection
        if len(keys) == 1 and keys[0].table in POINT_TABLES and keys[0] != self._point:
            self._point = keys[0]
            self.restudy()

    def study(self, inspection: Inspection, progress: Progress) -> Any:
        point = self._point
        if point is None or not find(inspection.network.project, point):
            return None
        return path_above(inspection.require(()), point)

    def present(self) -> None:
        """Curves follow the settings at once, so they stay up while the currents are worked out again."""
        is_awaited = self.value is None and self.hint == tr("Calculating…") and self._point is not None
        if not (is_awaited and self.editor.path) and not self.editor.is_dragging:
            self.editor.show_path(self.value, self.hint if self.hint and self._point else _HINT)
        self.staleness.setText(self.hint if is_awaited and self.editor.path else "")

    def _describe(self) -> None:
        path, network = self.editor.path, self.editor.network
        if path and not all(id in network.devices for id in path.devices):
            path = None
        self.title.setText(path.title if path else "")
        self.elements.setVisible(path is not None)
        self.plants.setVisible(bool(path and path.has_plants))
        grid = time_grid(network, path, self.plants.isChecked()) if path else None
        self.times.show_grid(grid, tr("There are no fault currents here: see the note below.") if path else "")
        notes = list(tripping_notes(network, self.studies.method)) if self.editor.chart else []
        self.caveats.show_findings([*notes, *(path_notes(network, path) if path else ())])
        self._mark()

    def _mark(self) -> None:
        devices = list(self.editor.path.devices) if self.editor.path and self.isVisible() else []
        if devices != self._marked:
            self._marked = devices
            self._appearance.set_overlay(self, (lambda look: with_devices(look, devices)) if devices else None)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._mark()

    def hideEvent(self, event: QHideEvent) -> None:
        self._mark()
