"""Where everything stands: the rail, the sides, the diagram and the panels. Each workspace keeps its own layout."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from PySide6.QtCore import QSettings, Signal
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from gridrel.gui.panel_area import PanelArea
from gridrel.gui.tasks import ASSESS, DRAW, PROBLEMS, TASKS, TaskRail
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.layouts import row, splitter

_LEAST_DIAGRAM_HEIGHT = 200
# On a screen of 1366 × 768, for which the tasks give their heights.
_SMALL_FRAME_HEIGHT = 700


@dataclass
class Layout:
    panel: str
    height: int
    # Of the navigator and the inspector.
    widths: list[int] = field(default_factory=lambda: [180, 290])
    # Of those two and the panels.
    hidden: list[bool] = field(default_factory=lambda: [False, False, False])


def _panels_of(task: str) -> list[str]:
    return [*TASKS[task].panels, PROBLEMS]


class Frame(QWidget):
    task_changed = Signal(str)

    def __init__(
        self, navigator: QWidget, diagram: QWidget, inspector: QWidget, panels: Mapping[str, QWidget], theme: Theme
    ) -> None:
        super().__init__()
        self.task, self.rail, self.area = ASSESS, TaskRail(theme), PanelArea(panels, theme)
        self.sides = (navigator, inspector, self.area)
        self._layouts = {id: Layout(_panels_of(id)[0], task.height) for id, task in TASKS.items()}
        self._layouts[DRAW].hidden[-1] = True
        # The geometry of each panel that was in a window of its own, until the frame is first shown.
        self._detached: dict[str, Any] = {}
        self._across = splitter((navigator, 180), (diagram, 830), (inspector, 290))
        self._across.setStretchFactor(1, 1)
        self._across.setMinimumHeight(_LEAST_DIAGRAM_HEIGHT)
        self._down = splitter((self._across, 400), (self.area, 300), vertical=True)
        self._down.setStretchFactor(0, 1)
        self.setLayout(row(self.rail, (self._down, 1), spacing=0))
        self.rail.chosen.connect(self.show_task)
        self.area.maximise.toggled.connect(self._maximise)
        self.area.closing_requested.connect(lambda: self.show_side(self.area, False))
        for split in (self._across, self._down):
            split.splitterMoved.connect(self._note_sizes)
        self._apply()
        self.area.current_changed.connect(lambda id: setattr(self._layouts[self.task], "panel", id))

    def show_task(self, task: str) -> None:
        self.area.maximise.setChecked(False)
        if task != self.task:
            self.task = task
            self._apply()
            self.task_changed.emit(task)

    def show_panel(self, id: str) -> None:
        """In the workspace that has it, or in its own window."""
        if self.area.seats[id].own_window:
            self.area.seats[id].detach()
            return
        task = self.task if id == PROBLEMS else next(name for name, item in TASKS.items() if id in item.panels)
        self._layouts[task].panel, self._layouts[task].hidden[-1] = id, False
        if task == self.task:
            self._apply()
        else:
            self.show_task(task)

    def show_side(self, side: QWidget, is_shown: bool = True) -> None:
        self.area.maximise.setChecked(False)
        self._layouts[self.task].hidden[self.sides.index(side)] = not is_shown
        self._apply()

    def _maximise(self, is_maximised: bool) -> None:
        self._across.setHidden(is_maximised)
        self._fit()

    def _note_sizes(self) -> None:
        layout = self._layouts[self.task]
        sizes = self._across.sizes()[::2]
        layout.widths = [size or kept for size, kept in zip(sizes, layout.widths, strict=True)]
        layout.height = self._down.sizes()[1] or layout.height

    def _apply(self) -> None:
        layout = self._layouts[self.task]
        self.rail.buttons[self.task].setChecked(True)
        self.area.show_tabs(_panels_of(self.task), layout.panel)
        for side, is_hidden in zip(self.sides, layout.hidden, strict=True):
            side.setHidden(is_hidden)
        self._fit()

    def _fit(self) -> None:
        layout = self._layouts[self.task]
        left, right = (width * (not is_hidden) for width, is_hidden in zip(layout.widths, layout.hidden, strict=False))
        handles = self._across.handleWidth() * (bool(left) + bool(right))
        self._across.setSizes([left, max(self._down.width() - left - right - handles, 1), right])
        below = self._panel_height()
        above = self._down.height() - self._down.handleWidth() - below
        self._down.setSizes([max(above, _LEAST_DIAGRAM_HEIGHT), below])

    def _panel_height(self) -> int:
        """Until they are dragged, the panels keep their share of a taller window."""
        height = self._layouts[self.task].height
        if height != TASKS[self.task].height:
            return height
        return round(height * max(self.height() / _SMALL_FRAME_HEIGHT, 1))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def showEvent(self, event: QShowEvent) -> None:
        self._fit()
        while self._detached:
            id, geometry = self._detached.popitem()
            self.area.seats[id].detach(geometry)

    def save(self, settings: QSettings) -> None:
        settings.setValue("frame/task", self.task)
        settings.setValue("frame/layouts", json.dumps({id: asdict(item) for id, item in self._layouts.items()}))
        windows = {id: seat.own_window.saveGeometry() for id, seat in self.area.seats.items() if seat.own_window}
        settings.setValue("frame/detached", windows | self._detached)

    def restore(self, settings: QSettings) -> None:
        """What another release saved may name tasks and panels that this one lacks."""
        stored: Any = settings
        for id, values in json.loads(stored.value("frame/layouts", "{}")).items():
            if id in TASKS and values["panel"] in _panels_of(id):
                self._layouts[id] = Layout(**values)
        detached = stored.value("frame/detached") or {}
        self._detached = {id: geometry for id, geometry in detached.items() if id in self.area.seats}
        if (task := stored.value("frame/task")) in TASKS:
            self.task = task
        self._apply()
