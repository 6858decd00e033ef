"""The power flow: voltages, loadings and the voltage profile."""

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QTabBar

from gridrel.core.language import tr
from gridrel.core.studies.power_flow import flow_network
from gridrel.gui.document import Document
from gridrel.gui.panels.panel import Panel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.chart_view import ChartView
from gridrel.gui.widgets.grid_view import GridView
from gridrel.gui.widgets.layouts import column, row, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable
from gridrel.views import power_flow as flow_views
from gridrel.views.alike_findings import merged
from gridrel.views.indices import findings_grid


class FlowPanel(Panel):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__()
        self._document, self._studies = document, studies
        self.view = QTabBar(drawBase=False, expanding=False, documentMode=True)
        for title in (tr("Buses"), tr("Branches"), tr("Generators"), tr("Warnings")):
            self.view.addTab(title)
        self.view.currentChanged.connect(self.invalidate)
        self.status = shrinkable(plain_label(bold=True))
        self.table, self.profile = GridView(theme, document), ChartView(theme)
        body = splitter((self.table, 600), (self.profile, 750))
        self.setLayout(column(row(self.view, (self.status, 1)), (body, 1), margin=3, spacing=2))
        studies.flow_changed.connect(self.invalidate)
        document.scope_changed.connect(self.invalidate)

    def refresh(self) -> None:
        solved = self._studies.solved
        flow = solved.flow if solved else None
        self.view.setVisible(bool(flow and flow.converged))
        self.profile.setVisible(bool(flow and flow.converged))
        if solved is None:
            self.status.clear()
            self.table.show_grid(None, tr("Solving…"))
        elif flow is None or not flow.converged:
            self.status.setText(flow_views.flow_text(flow) if flow else tr("The power flow needs more data."))
            self.table.show_grid(findings_grid(flow.warnings if flow else merged(solved.obstacles)))
        else:
            network = flow_network(solved.inspection)
            tables = (
                lambda: flow_views.bus_grid(flow, network.project.settings),
                lambda: flow_views.branch_grid(flow, network.project),
                lambda: flow_views.generator_grid(flow),
                lambda: findings_grid(flow.warnings),
            )
            self.view.setTabText(3, tr("Warnings ({count})", count=len(flow.warnings)))
            self.status.setText(flow_views.flow_text(flow))
            self.table.show_grid(self._document.scope.narrowed(tables[self.view.currentIndex()]()), tr("None."))
            self.profile.show_chart(flow_views.voltage_profile(flow, network, self._document.scope.feeders))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._studies.want_flow(self, True)

    def hideEvent(self, event: QHideEvent) -> None:
        self._studies.want_flow(self, False)
