"""Every finding on the network on view. A row selects its element."""

from PySide6.QtCore import Signal

from gridrel.core.language import tr
from gridrel.core.model.findings import Finding
from gridrel.core.results.grids import findings_grid
from gridrel.gui.document import Document
from gridrel.gui.panels.panel import Panel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import column


class _FindingsView(GridView):
    findings: tuple[Finding, ...] = ()

    def elements_of(self, place: int) -> list[tuple[str, str]]:
        return list(self.findings[self.grid_model.order[place]].related) or super().elements_of(place)

    def follow_selection(self) -> None:
        """One element may have several findings, and a loop several elements, so the link runs one way."""


class ProblemsPanel(Panel):
    counted = Signal(int)

    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__()
        self._studies = studies
        self.table = _FindingsView(theme, document, tr("No problems."))
        self.table.horizontalHeader().setMaximumSectionSize(760)
        self.table.horizontalHeader().setStretchLastSection(True)
        self.setLayout(column(self.table, margin=3))
        studies.changed.connect(self._count)

    def _findings(self) -> tuple[Finding, ...]:
        live, result = self._studies.live, self._studies.live_result
        if result or live is None:
            return result.warnings if result else ()
        # Some obstacles show only once a study asks for the data.
        known = {finding.message for finding in live.inspection.findings}
        return (
            *(item for item in live.obstacles if item.message not in known and item.code != "no-loads"),
            *live.inspection.findings,
        )

    def _count(self) -> None:
        self.counted.emit(len(self._findings()))
        self.invalidate()

    def refresh(self) -> None:
        self.table.findings = self._findings()
        self.table.show_grid(findings_grid(self.table.findings))
