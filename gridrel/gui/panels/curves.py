"""The time-current curves of the devices above the selected point, with its fault currents."""

from typing import Any, NamedTuple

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
from gridrel.views.field_labels import labelled
from gridrel.views.time_current.chart import ELEMENTS, time_grid
from gridrel.views.time_current.notes import path_notes, tripping_notes
from gridrel.views.time_current.paths import POINT_TABLES, Path, path_above
from gridrel.views.time_current.verdict import Verdict, verdict_on

_HINT = tr("Select a bus, branch, device or load to see the curves of the devices above it.")


class _Studied(NamedTuple):
    path: Path
    verdict: Verdict


class CurvesPanel(StudyPanel):
    def __init__(
        self, document: Document, studies: Studies, appearance: Appearance, suggester: Suggester, theme: Theme
    ) -> None:
        super().__init__(studies, tr("Working out fault currents"))
        self._document, self._appearance, self._theme = document, appearance, theme
        self._point: Key | None = None
        self._marked: tuple[list[str], list[int]] = [], []
        self.title, self.staleness = shrinkable(plain_label(bold=True)), plain_label(muted=True)
        self.editor, self.times, self.caveats = (
            CurveEditor(document, studies, theme),
            GridView(theme),
            Caveats(document, theme),
        )
        self.times.setSortingEnabled(False)
        self.verdict = shrinkable(plain_label(wrap=True))
        self.elements = chooser(ELEMENTS, self.editor.show_elements)
        self.plants = QCheckBox(tr("Plants running"))
        self.plants.setChecked(True)
        self.plants.setToolTip(tr("For the table. The plot marks both, with hollow dots for the plants off."))
        self.suggest = suggester.button()
        side = column(
            row((self.title, 1), self.staleness),
            (self.times, 1),
            self.verdict,
            row(self.elements, self.plants, None, self.suggest),
        )
        body = splitter((self.editor, 810), (holder(side), 480))
        self.setLayout(column((body, 1), self.caveats, margin=3, spacing=2))
        self.plants.toggled.connect(self._describe)
        self.editor.redrawn.connect(self._describe)
        studies.method_changed.connect(self._describe)
        document.selection_changed.connect(self._follow_selection)
        document.opened.connect(self._forget)
        theme.changed.connect(self._show_verdict)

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
        network = inspection.require(())
        path = path_above(network, point)
        return _Studied(path, verdict_on(network, path))

    def present(self) -> None:
        """Curves follow the settings at once, so they stay up while the currents are worked out again."""
        is_awaited = self.value is None and self.hint == tr("Calculating…") and self._point is not None
        if not (is_awaited and self.editor.path) and not self.editor.is_dragging:
            self.editor.show_path(self.value and self.value.path, self.hint if self.hint and self._point else _HINT)
        self.staleness.setText(self.hint if is_awaited and self.editor.path else "")
        self._show_verdict()

    def _show_verdict(self) -> None:
        verdict = self.value.verdict if self.value else Verdict()
        self.verdict.setText(verdict.text)
        self.verdict.setVisible(bool(verdict.text))
        self.verdict.setStyleSheet(f"color: {self._theme.palette.alarm}" if verdict.is_miscoordinated else "")

    def _describe(self) -> None:
        path, network = self.editor.path, self.editor.network
        if path and not all(id in network.devices for id in path.devices):
            path = None
        self.title.setText(path.title if path else "")
        self.elements.setVisible(path is not None)
        self.plants.setVisible(bool(path and path.has_plants))
        grid = time_grid(network, path, self.plants.isChecked()) if path else None
        # Why there are no currents comes before all else.
        lacks = list(path.warnings[:1]) if path and not path.faults else []
        self.times.show_grid(grid, str(labelled(lacks[0])) if lacks else "")
        notes = list(tripping_notes(network, self.studies.method)) if self.editor.chart else []
        notes += [item for item in path_notes(network, path) if item not in lacks] if path else []
        self.caveats.show_findings([*lacks, *notes])
        self._mark()

    def _mark(self) -> None:
        path = self.editor.path if self.isVisible() else None
        devices, ranks = (list(path.devices), list(path.ranks)) if path else ([], [])
        if (devices, ranks) != self._marked:
            self._marked = devices, ranks
            self._appearance.set_overlay(self, (lambda look: with_devices(look, devices, ranks)) if devices else None)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._mark()

    def hideEvent(self, event: QHideEvent) -> None:
        self._mark()
