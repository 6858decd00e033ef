"""The diagram with its panels, and their sizes from one day to the next."""

from typing import Any

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QTabWidget, QWidget

from gridrel.core.language import tr, untranslated
from gridrel.drawing.colouring import MODES
from gridrel.drawing.labels import USUAL_LABELS
from gridrel.gui.document import Document
from gridrel.gui.editor.appearance import Appearance
from gridrel.gui.editor.canvas import Canvas
from gridrel.gui.editor.commands import Commands
from gridrel.gui.editor.strip import Strip
from gridrel.gui.panels.adequacy import AdequacyPanel
from gridrel.gui.panels.compare import ComparePanel
from gridrel.gui.panels.data_tables import DataTablesPanel
from gridrel.gui.panels.distributions import DistributionsPanel
from gridrel.gui.panels.faults import FaultPanel
from gridrel.gui.panels.flow import FlowPanel
from gridrel.gui.panels.history import HistoryPanel
from gridrel.gui.panels.inspector import Inspector
from gridrel.gui.panels.islands import IslandsPanel
from gridrel.gui.panels.load_points import LoadPointsPanel
from gridrel.gui.panels.methods import MethodsPanel
from gridrel.gui.panels.microgrids import MicrogridsPanel
from gridrel.gui.panels.navigator import AlternativesList
from gridrel.gui.panels.placement import PlacementPanel
from gridrel.gui.panels.problems import ProblemsPanel
from gridrel.gui.panels.profiles import ProfilesPanel
from gridrel.gui.panels.project_tree import ProjectTree
from gridrel.gui.panels.security import SecurityPanel
from gridrel.gui.panels.sensitivity import SensitivityPanel
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.layouts import column, holder, set_choices, splitter

_USUAL_HEIGHT, _TALL = 200, 400


class Workspace(QWidget):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__()
        self._document = document
        self.canvas = Canvas(document)
        self.commands = Commands(self.canvas)
        self.appearance = Appearance(self.canvas, studies, theme)
        self.strip = Strip(self.canvas, self.appearance)
        self.tree, self.alternatives = ProjectTree(document, studies), AlternativesList(document)
        self.inspector = Inspector(document, studies, theme)
        self.load_points = LoadPointsPanel(document, studies, theme)
        self.compare = ComparePanel(document, studies, theme)
        self.distributions = DistributionsPanel(document, studies, theme)
        self.flow = FlowPanel(document, studies, theme)
        self.islands = IslandsPanel(document, studies, theme)
        self.microgrids = MicrogridsPanel(document, studies, theme)
        self.adequacy = AdequacyPanel(document, studies, theme)
        self.security = SecurityPanel(document, studies, theme)
        self.placement = PlacementPanel(document, studies, self.appearance, theme)
        self.sensitivity = SensitivityPanel(document, studies, theme)
        self.history = HistoryPanel(document, studies, theme)
        self.methods = MethodsPanel(document, studies, theme)
        self.profiles = ProfilesPanel(document, theme)
        self.faults = FaultPanel(document, studies, self.appearance, theme)
        self.data = DataTablesPanel(document, theme)
        self.problems = ProblemsPanel(document, studies, theme)

        self.tabs = QTabWidget(documentMode=True)
        # Each panel keeps its own height, since some need far more room than others.
        self._heights: dict[str, int] = {}
        for name, panel, height in (
            (tr("Indices"), self.load_points, _USUAL_HEIGHT),
            (tr("Compare"), self.compare, _TALL),
            (tr("Placement"), self.placement, 280),
            (tr("Sensitivity"), self.sensitivity, 320),
            (tr("History"), self.history, 280),
            (tr("Faults"), self.faults, 260),
            (tr("Methods"), self.methods, 320),
            (tr("Distributions"), self.distributions, _TALL),
            (tr("Islands"), self.islands, _TALL),
            (tr("Microgrids"), self.microgrids, 320),
            (tr("Adequacy"), self.adequacy, 300),
            (tr("Security"), self.security, _TALL),
            (tr("Power flow"), self.flow, 260),
            (tr("Profiles"), self.profiles, 260),
            (tr("Tables"), self.data, 280),
            (tr("Problems"), self.problems, _USUAL_HEIGHT),
        ):
            panel.setObjectName(untranslated(name))
            self.tabs.addTab(panel, name)
            self._heights[panel.objectName()] = height
        self.tabs.setMinimumHeight(140)
        self.navigator = holder(column((self.tree, 2), (self.alternatives, 4), margin=4))
        self.navigator.setMinimumWidth(170)
        middle = holder(column(self.strip, (self.canvas, 1), spacing=0))
        self._across = splitter((self.navigator, 180), (middle, 890), (self.inspector, 290))
        self._across.setStretchFactor(1, 1)
        self._across.setMinimumHeight(200)
        self._down = splitter((self._across, 470), (self.tabs, _USUAL_HEIGHT), vertical=True)
        self._down.setStretchFactor(0, 1)
        self.setLayout(column(self._down))
        self.sides = {tr("Project panel"): self.navigator, tr("Inspector"): self.inspector, tr("Results"): self.tabs}

        self._down.splitterMoved.connect(lambda: self._heights.update({self._tab_name(): self.tabs.height()}))
        self.tabs.currentChanged.connect(self._fit_tabs)
        self.problems.counted.connect(self._count_problems)
        self.security.limits_requested.connect(lambda: self.show_settings("max_angle_deg"))
        self.security.contingencies_requested.connect(lambda: self.show_table("contingencies"))
        self.inspector.entered.connect(self.canvas.setFocus)
        self.canvas.edit_requested.connect(self.edit_field)
        self.tree.naming_requested.connect(self.name_feeder)
        self.alternatives.rename_requested.connect(self._rename_alternative)

    def _tab_name(self) -> str:
        return self.tabs.currentWidget().objectName()

    def _fit_tabs(self) -> None:
        height = self._heights[self._tab_name()]
        self._down.setSizes([max(self._down.height() - height, 200), height])

    def _count_problems(self, count: int) -> None:
        self.tabs.setTabText(
            self.tabs.indexOf(self.problems), tr("Problems ({count})", count=count) if count else tr("Problems")
        )

    def show_panel(self, panel: QWidget) -> None:
        self.tabs.show()
        self.tabs.setCurrentWidget(panel)

    def show_methods(self, view: int) -> None:
        self.methods.view.setCurrentIndex(view)
        self.show_panel(self.methods)

    def show_table(self, table: str) -> None:
        self.show_panel(self.data)
        self.data.show_table(table)

    def show_settings(self, name: str = "counting") -> None:
        self._document.select([])
        self.edit_field(name)

    def edit_field(self, *names: str) -> None:
        self.inspector.show()
        self.inspector.focus_field(*names)

    def name_feeder(self, branch: str | None) -> None:
        if branch:
            self.commands.declare_feeder(branch)
            self.edit_field("name")

    def fail_together(self) -> None:
        self.commands.add_common_cause()
        self.edit_field("failure_rate")

    def _rename_alternative(self) -> None:
        self.inspector.show()
        self.inspector.focus_alternative_name()

    def save_layout(self, settings: QSettings) -> None:
        settings.setValue("panels/across", self._across.saveState())
        settings.setValue("panels/heights", self._heights)
        settings.setValue("panels/tab", self._tab_name())
        settings.setValue("panels/hidden", [place for place, side in enumerate(self.sides.values()) if side.isHidden()])
        settings.setValue("diagram/colour_by", self.appearance.mode)
        settings.setValue("diagram/labels", " ".join(self.canvas.labelled))

    def restore_layout(self, settings: QSettings) -> None:
        stored: Any = settings
        if state := stored.value("panels/across"):
            self._across.restoreState(state)
        self._heights |= {name: int(height) for name, height in (stored.value("panels/heights") or {}).items()}
        if panel := self.tabs.findChild(QWidget, stored.value("panels/tab", self.load_points.objectName())):
            self.tabs.setCurrentWidget(panel)
        self._down.setSizes([470, self._heights[self._tab_name()]])
        for place, side in enumerate(self.sides.values()):
            side.setHidden(str(place) in map(str, stored.value("panels/hidden", [], list)))
        set_choices(self.strip.colour_by, MODES, stored.value("diagram/colour_by", "feeder"))
        self.appearance.set_mode(self.strip.colour_by.currentData())
        self.canvas.set_labelled(stored.value("diagram/labels", " ".join(USUAL_LABELS)).split())
