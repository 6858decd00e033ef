"""Every finding on the network on view. A row selects its elements, and its button applies the obvious remedy."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractButton

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.studies.coordination.digest import ProtectionDigest
from gridrel.gui.document import Document
from gridrel.gui.panels.panel import Panel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import column, holder, small_button
from gridrel.gui.widgets.text import menu_text
from gridrel.views.alike_findings import merged
from gridrel.views.grid import Column
from gridrel.views.indices import findings_grid

_PROBLEM, _REMEDY, _FIX = 1, 2, 3
# Buttons and wrapped text are slow, and a broken file can have thousands of findings.
_MOST_FITTED = 60


class _FindingsView(GridView):
    protection_requested = Signal()

    def __init__(self, document: Document, theme: Theme) -> None:
        super().__init__(theme, document, tr("No problems."))
        self._apply_fix = document.apply_fix
        self.findings: tuple[Finding, ...] = ()
        self.buttons: list[QAbstractButton] = []
        self.setWordWrap(True)
        self.horizontalHeader().setMaximumSectionSize(4000)
        self.grid_model.modelReset.connect(self._add_buttons)

    def show_findings(self, findings: tuple[Finding, ...]) -> None:
        self.findings, grid = findings, findings_grid(findings)
        self.show_grid(replace(grid, columns=[*grid.columns, Column("")], rows=[[*row, ""] for row in grid.rows]))

    def _add_buttons(self) -> None:
        self.buttons = []
        for place, number in enumerate(self.grid_model.order[:_MOST_FITTED]):
            if button := self._button(self.findings[number]):
                self.buttons.append(button)
                self.setIndexWidget(self.grid_model.index(place, _FIX), holder(column(button, margin=1)))
        self.fit_columns()

    def _button(self, finding: Finding) -> QAbstractButton | None:
        if isinstance(finding, ProtectionDigest):
            return small_button(tr("Show in Protect"), self.protection_requested.emit, "")
        if finding.fix is None:
            return None
        tip = tr("Applies the remedy. Undo takes it back.")
        return small_button(menu_text(finding.fix.label), partial(self._apply_fix, finding), tip)

    def fit_columns(self) -> None:
        if not self.findings:
            return
        super().fit_columns()
        self.setColumnWidth(_FIX, max((item.sizeHint().width() + 6 for item in self.buttons), default=0))
        room = self.viewport().width() - self.columnWidth(0) - self.columnWidth(_FIX)
        self.setColumnWidth(_PROBLEM, max(round(0.58 * room), 200))
        self.setColumnWidth(_REMEDY, max(room - self.columnWidth(_PROBLEM), 150))
        for place in range(min(len(self.findings), _MOST_FITTED)):
            self.resizeRowToContents(place)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.fit_columns()

    def elements_of(self, place: int) -> list[tuple[str, str]]:
        return list(self.findings[self.grid_model.order[place]].related) or super().elements_of(place)

    def follow_selection(self) -> None:
        """One element may have several findings, and a loop several elements, so the link runs one way."""


class ProblemsPanel(Panel):
    counted = Signal(int)

    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__()
        self._studies = studies
        self.table = _FindingsView(document, theme)
        self.setLayout(column(self.table, margin=3))
        studies.changed.connect(self._count)

    def _count(self) -> None:
        self.counted.emit(len(self._studies.findings))
        self.invalidate()

    def refresh(self) -> None:
        self.table.show_findings(merged(self._studies.findings))
