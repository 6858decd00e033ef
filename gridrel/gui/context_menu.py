"""The diagram's context menu, and which actions the selection allows."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from gridrel.core.arrays import NONE
from gridrel.core.language import tr, word
from gridrel.core.model.element import Key
from gridrel.core.network.network import compile_network
from gridrel.drawing.export import ONE_LINE, OUTLINE
from gridrel.gui.actions import fill_menu
from gridrel.gui.document import Document
from gridrel.gui.editor.patterns import Patterns
from gridrel.gui.editor.placing import DeviceTool
from gridrel.gui.panels.faults import FAILING_TABLES
from gridrel.gui.panels.resilience import damage_action_text
from gridrel.gui.widgets.text import menu_text
from gridrel.gui.workspace import Workspace

_NEED_SELECTION = (
    "cut",
    "copy",
    "duplicate",
    "rename",
    "select_the_feeder",
    "straighten",
    "lay_out_the_feeder",
    "lay_out_the_selection",
)
# These move symbols on the one-line, and change nothing that the other views show.
_OF_THE_ONE_LINE = ("straighten", "lay_out_the_feeder", "lay_out_the_selection", "lay_out_everything")
_OFFERED_DEVICES = ("recloser", "switch", "fuse", "sectionalizer", "breaker")


def failing_selection(document: Document) -> Key | None:
    """The selected element, if there is just one and it can fail."""
    selection = document.selection
    return selection[0] if len(selection) == 1 and selection[0].table in FAILING_TABLES else None


class ContextMenu:
    def __init__(
        self, window: QWidget, document: Document, workspace: Workspace, named: Mapping[str, QAction], align: QMenu
    ) -> None:
        self._window, self._document, self._space = window, document, workspace
        self._named, self._align = named, align
        workspace.canvas.menu_requested.connect(self._pop_up)
        document.selection_changed.connect(self._follow_selection)
        document.changed.connect(self._follow_selection)
        self._follow_selection()

    def _name_damage_action(self) -> None:
        self._named["mark_as_damaged"].setText(damage_action_text(self._document))

    def _follow_selection(self) -> None:
        selection = self._document.selection
        for name in _NEED_SELECTION:
            self._named[name].setEnabled(bool(selection))
        self._named["open_or_close"].setEnabled(any(key.table == "devices" for key in selection))
        self._named["mark_as_damaged"].setEnabled(any(key.table == "lines" for key in selection))
        self._name_damage_action()
        self._named["remote_control"].setEnabled(bool(self._space.commands.controllable_devices()))
        self._named["remote_control"].setChecked(self._space.commands.has_remote_control())
        self._named["simulate_fault_here"].setEnabled(failing_selection(self._document) is not None)
        self._named["start_a_feeder_here"].setEnabled(self._space.commands.selected_branch() is not None)
        self._named["fail_together"].setEnabled(len(self._space.commands.selected_branches()) > 1)
        self._align.setEnabled(len(selection) > 1)

    def _context_ids(self) -> list[str | None]:
        """The actions that suit the selection. None is a separator."""
        selection = self._document.selection
        if not selection:
            return ["paste", "select_all", None, "fit_the_diagram", "lay_out_everything"]
        ids: list[str | None] = []
        if len(selection) == 1 and selection[0].table == "loads":
            ids.append("list_the_cuts")
        if failing_selection(self._document):
            ids += ["explore_this_fault", "simulate_fault_here", "show_the_curves"]
        ids += ["mark_as_damaged", "fail_together", "open_or_close", "remote_control", "rename", None]
        ids += ["cut", "copy", "duplicate", "delete", None]
        ids += ["select_the_feeder", "start_a_feeder_here", "straighten", "lay_out_the_feeder", "lay_out_the_selection"]
        return ids

    def _end_for_a_device(self) -> tuple[str, str] | None:
        """Where an outline's section was clicked; or a free end of the selected branch, the upstream one first."""
        if self._space.views.name == OUTLINE:
            return self._space.outline.clicked_end
        selection = self._document.selection
        if len(selection) != 1 or selection[0].table not in ("lines", "transformers"):
            return None
        network = compile_network(self._document.network)
        graph, branch = network.graph, selection[0].id
        if (number := graph.branch_index.get(branch)) is None:
            return None
        near = network.forest.parent_end[len(graph.buses) + number]
        free = [end for end in (2 * number, 2 * number + 1) if graph.end_device[end] == NONE]
        return (branch, graph.buses[graph.end_bus[near if near in free else free[0]]].id) if free else None

    def _add_device(self, kind: str, end: tuple[str, str]) -> None:
        canvas = self._space.canvas
        with self._document.attempt():
            canvas.commit(*DeviceTool(canvas, Patterns(kind), kind).propose(end))
            self._document.revealed.emit()

    def _pop_up(self, position: QPoint) -> None:
        is_one_line = self._space.views.name == ONE_LINE
        ids = [id for id in self._context_ids() if is_one_line or id not in _OF_THE_ONE_LINE]
        actions = (self._named[id] if id else None for id in ids)
        menu = QMenu(self._window)
        if end := self._end_for_a_device():
            devices = menu.addMenu(menu_text(tr("Add a device on {branch}", branch=end[0])))
            for kind in _OFFERED_DEVICES:
                devices.addAction(word(kind).capitalize(), partial(self._add_device, kind, end))
            menu.addSeparator()
        fill_menu(menu, (action for action in actions if action is None or action.isEnabled()))
        if is_one_line and len(self._document.selection) > 1:
            menu.addMenu(self._align)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        # Opening the menu takes the pointer off the diagram, but Paste needs to know where it was.
        canvas = self._space.canvas
        pointer = canvas.pointer
        menu.aboutToHide.connect(lambda: setattr(canvas, "pointer", pointer))
        menu.popup(position)
