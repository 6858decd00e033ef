"""The diagram and all the panels, and what they ask of each other."""

import math
from typing import Any

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QWidget

from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.drawing.colouring import MODES
from gridrel.drawing.export import OUTLINE
from gridrel.drawing.labels import USUAL_LABELS
from gridrel.gui.diagram_views import DiagramViews
from gridrel.gui.document import Document
from gridrel.gui.editor.appearance import Appearance
from gridrel.gui.editor.canvas import Canvas
from gridrel.gui.editor.commands import Commands
from gridrel.gui.editor.strip import Strip
from gridrel.gui.frame import Frame
from gridrel.gui.outline.editor import OutlineEditor
from gridrel.gui.panels.adequacy import AdequacyPanel
from gridrel.gui.panels.compare import ComparePanel
from gridrel.gui.panels.coordination import CoordinationPanel
from gridrel.gui.panels.curves import CurvesPanel
from gridrel.gui.panels.data_tables import DataTablesPanel
from gridrel.gui.panels.distributions import DistributionsPanel
from gridrel.gui.panels.endurance import EndurancePanel
from gridrel.gui.panels.fault_levels import FaultLevelsPanel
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
from gridrel.gui.panels.plans import PlanPanel
from gridrel.gui.panels.problems import ProblemsPanel
from gridrel.gui.panels.profiles import ProfilesPanel
from gridrel.gui.panels.project_tree import ProjectTree
from gridrel.gui.panels.resilience import ResiliencePanel
from gridrel.gui.panels.security import SecurityPanel
from gridrel.gui.panels.sensitivity import SensitivityPanel
from gridrel.gui.panels.sizing import SizingPanel
from gridrel.gui.settings_dialog import SettingsDialog
from gridrel.gui.studies import Studies
from gridrel.gui.suggester import Suggester
from gridrel.gui.tasks import ASSESS, DRAW, PROBLEMS
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.assumptions import Assumptions
from gridrel.gui.widgets.layouts import column, holder, set_choices
from gridrel.views.indices import group_title

_SCOPED_PANELS = ("indices", "distributions", "flow", "compare", "fault_levels", "coordination", "tables")


class Workspace(QWidget):
    def __init__(self, document: Document, studies: Studies, theme: Theme) -> None:
        super().__init__()
        self._document = document
        self.canvas = Canvas(document)
        self.commands = Commands(self.canvas)
        self.appearance = Appearance(self.canvas, studies, theme)
        self.views = DiagramViews(self.canvas)
        self.outline = OutlineEditor(self.canvas, studies)
        self.views.add(OUTLINE, self.outline)
        self.strip = Strip(self.canvas, self.appearance, self.views.switch)
        self.tree, self.alternatives = ProjectTree(document, studies), AlternativesList(document)
        self.inspector = Inspector(document, studies, theme)
        self.settings = SettingsDialog(document, self)
        self.load_points = LoadPointsPanel(document, studies, theme)
        self.compare = ComparePanel(document, studies, theme)
        self.distributions = DistributionsPanel(document, studies, theme)
        self.flow = FlowPanel(document, studies, theme)
        self.islands = IslandsPanel(document, studies, theme)
        self.microgrids = MicrogridsPanel(document, studies, theme)
        self.endurance = EndurancePanel(document, studies, theme)
        self.sizing = SizingPanel(document, studies, theme)
        self.adequacy = AdequacyPanel(document, studies, theme)
        self.security = SecurityPanel(document, studies, theme)
        self.resilience = ResiliencePanel(document, studies, self.commands, theme)
        self.plan = PlanPanel(document, studies, self.appearance, theme)
        self.placement = PlacementPanel(document, studies, self.appearance, theme)
        self.sensitivity = SensitivityPanel(document, studies, theme)
        self.history = HistoryPanel(document, studies, theme)
        self.methods = MethodsPanel(document, studies, theme)
        self.profiles = ProfilesPanel(document, theme)
        self.faults = FaultPanel(document, studies, self.appearance, theme)
        self.suggester = Suggester(document, self)
        self.curves = CurvesPanel(document, studies, self.appearance, self.suggester, theme)
        self.fault_levels = FaultLevelsPanel(document, studies, self.appearance, theme)
        self.coordination = CoordinationPanel(document, studies, self.appearance, self.suggester, theme)
        self.data = DataTablesPanel(document, theme)
        self.problems = ProblemsPanel(document, studies, theme)

        self.panels: dict[str, QWidget] = {
            "indices": self.load_points,
            "faults": self.faults,
            "distributions": self.distributions,
            "flow": self.flow,
            "methods": self.methods,
            "compare": self.compare,
            "plan": self.plan,
            "placement": self.placement,
            "sensitivity": self.sensitivity,
            "resilience": self.resilience,
            "curves": self.curves,
            "fault_levels": self.fault_levels,
            "coordination": self.coordination,
            "islands": self.islands,
            "microgrids": self.microgrids,
            "endurance": self.endurance,
            "sizing": self.sizing,
            "adequacy": self.adequacy,
            "security": self.security,
            "tables": self.data,
            "profiles": self.profiles,
            "history": self.history,
            PROBLEMS: self.problems,
        }
        self.navigator = holder(column((self.tree, 1), (self.alternatives, 1), margin=4))
        self.navigator.setMinimumWidth(170)
        middle = holder(column(self.strip, (self.views, 1), spacing=0))
        self.assumptions = {id: Assumptions(document, studies) for id in self.panels}
        contents = {id: self._with_assumptions(id) for id in self.panels}
        self.frame = Frame(self.navigator, middle, self.inspector, contents, theme)
        self.setLayout(column(self.frame))

        document.opened.connect(self._start_somewhere)
        document.panel_requested.connect(lambda id: self.frame.show_panel(id))
        for signal in (document.scope_changed, document.changed, self.frame.area.current_changed):
            signal.connect(self._show_scope)
        self.tree.chosen.connect(self.views.fit)
        self.problems.counted.connect(self._count_problems)
        self.problems.table.protection_requested.connect(lambda: self.show_panel(self.coordination))
        self.plan.settings_requested.connect(self.show_settings)
        self.sizing.settings_requested.connect(self.show_settings)
        self.plan.table_requested.connect(self.show_table)
        self.security.limits_requested.connect(lambda: self.show_settings("max_angle_deg"))
        self.security.contingencies_requested.connect(lambda: self.show_table("contingencies"))
        self.suggester.applied.connect(lambda: self.show_panel(self.coordination))
        self.faults.island_requested.connect(self._follow_island)
        self.inspector.entered.connect(self.canvas.setFocus)
        self.canvas.edit_requested.connect(self.edit_field)
        self.tree.naming_requested.connect(self.name_feeder)
        self.alternatives.rename_requested.connect(self._rename_alternative)

    def _with_assumptions(self, id: str) -> QWidget:
        """Together, so that the line goes with the panel to a window of its own."""
        line = self.assumptions[id]
        line.show_for(id)
        line.setting_requested.connect(self.show_settings)
        return holder(column((self.panels[id], 1), line, spacing=0))

    def _start_somewhere(self) -> None:
        if not self._document.network.buses:
            self.frame.show_task(DRAW)
        elif self.frame.task == DRAW:
            self.frame.show_task(ASSESS)

    def _show_scope(self) -> None:
        scope, area = self._document.scope, self.frame.area
        title = group_title(self._document.network, *scope.place)
        if scope.id is None or area.current in ("profiles", "curves"):
            area.scope.clear()
        elif area.current in _SCOPED_PANELS:
            area.scope.setText(tr("{title} only", title=title))
        else:
            area.scope.setText(tr("The whole network, not only {title}", title=title))

    def _count_problems(self, count: int) -> None:
        self.frame.area.set_title(PROBLEMS, tr("Problems ({count})", count=count) if count else tr("Problems"))

    def show_panel(self, panel: QWidget) -> None:
        self.frame.show_panel(next(id for id, known in self.panels.items() if known is panel))

    def _follow_island(self, name: str, outage_h: float) -> None:
        panel = self.endurance
        # The panel keeps this choice when its own list arrives.
        set_choices(panel.microgrid, {name: name}, name)
        panel.hours.setValue(math.ceil(outage_h))
        panel.view.setCurrentIndex(panel.view.count() - 1)
        self.show_panel(panel)
        panel.present()

    def show_methods(self, view: int) -> None:
        self.methods.view.setCurrentIndex(view)
        self.show_panel(self.methods)

    def show_table(self, table: str) -> None:
        self.show_panel(self.data)
        self.data.show_table(table)

    def show_settings(self, name: str | None = None) -> None:
        self.settings.open_at(name)

    def show_element(self, key: Key) -> None:
        self.frame.show_side(self.inspector)
        self._document.select([key], reveal=True)
        self.canvas.setFocus()

    def edit_field(self, *names: str) -> None:
        self.frame.show_side(self.inspector)
        self.inspector.focus_field(*names)

    def name_feeder(self, branch: str | None) -> None:
        if branch:
            self.commands.declare_feeder(branch)
            self.edit_field("name")

    def fail_together(self) -> None:
        self.commands.add_common_cause()
        self.edit_field("failure_rate")

    def _rename_alternative(self) -> None:
        self.frame.show_side(self.inspector)
        self.inspector.focus_alternative_name()

    def save_layout(self, settings: QSettings) -> None:
        self.frame.save(settings)
        settings.setValue("diagram/colour_by", self.appearance.mode)
        settings.setValue("diagram/labels", " ".join(self.canvas.labelled))

    def restore_layout(self, settings: QSettings) -> None:
        stored: Any = settings
        self.frame.restore(settings)
        set_choices(self.strip.colour_by, MODES, stored.value("diagram/colour_by", "feeder"))
        self.appearance.set_mode(self.strip.colour_by.currentData())
        self.canvas.set_labelled(stored.value("diagram/labels", " ".join(USUAL_LABELS)).split())
