"""What every tool is given, and what it may answer to."""

from dataclasses import dataclass
from typing import Protocol

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from gridrel.core.editing.arranging import snapped
from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project
from gridrel.drawing.painting import Look
from gridrel.drawing.sheet import Glyph, Sheet
from gridrel.gui.document import Document


@dataclass(frozen=True)
class Pointer:
    """The mouse, in the sheet's coordinates."""

    point: Point
    # How near counts as on something, at the present zoom.
    reach: float
    shift: bool = False
    # Alt lifts the snapping to the grid.
    free: bool = False

    def snap(self, value: float) -> float:
        return round(value, 0) if self.free else snapped(value)

    @property
    def snapped(self) -> Point:
        return self.snap(self.point[0]), self.snap(self.point[1])


class Stage(Protocol):
    """The canvas, as tools see it."""

    document: Document
    look: Look
    scale: float

    @property
    def truth(self) -> Sheet:
        """The drawing as it really is. The picture on screen may be a preview."""

    def pick(self, point: Point) -> Glyph | None: ...
    def preview(self, network: Project | None) -> None: ...
    def commit(self, label: str, network: Project, select: list | None = None) -> None: ...
    def choose_tool(self, name: str) -> None: ...
    def edit_selection(self) -> None: ...
    def update(self) -> None: ...


class Tool:
    hint = ""
    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, stage: Stage) -> None:
        self.stage = stage

    @property
    def network(self) -> Project:
        return self.stage.document.network

    def press(self, pointer: Pointer) -> None: ...
    def move(self, pointer: Pointer) -> None: ...
    def release(self, pointer: Pointer) -> None: ...

    def double_click(self, pointer: Pointer) -> None: ...

    def leave(self) -> None:
        """The pointer left the diagram."""

    def confirm(self) -> None:
        """Enter was pressed."""
        self.cancel()

    @property
    def has_unfinished_step(self) -> bool:
        """Whether the last thing done is part of a gesture, and so not yet in the undo history."""
        return False

    def step_back(self) -> None:
        """Undo was pressed on an unfinished step."""
        self.cancel()

    def cancel(self) -> bool:
        """Abandon the gesture in progress. Says whether there was one."""
        return False

    def paint(self, painter: QPainter) -> None: ...
