"""Turning the window to the view that shows an example's point."""

from typing import Any

from PySide6.QtCore import QObject

from gridrel.core.results.records import has_records
from gridrel.drawing.colouring import RECORD_MODES, mode_titles
from gridrel.gui.document import Document
from gridrel.gui.files import Files
from gridrel.gui.lessons import LESSONS
from gridrel.gui.studies import Studies
from gridrel.gui.widgets.layouts import set_choices
from gridrel.gui.workspace import Workspace


class ExampleViews(QObject):
    """An example borrows the method and the colouring. The next project gets the user's own back, if it suits."""

    def __init__(self, files: Files, document: Document, studies: Studies, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._document, self._studies, self._workspace = document, studies, workspace
        self._own_choices: tuple[str, str] | None = None
        files.example_opened.connect(self._show)
        document.opened.connect(self._give_back)

    def _show(self, example: str) -> None:
        lesson, workspace = LESSONS[example], self._workspace
        self._own_choices = self._studies.method, workspace.appearance.mode
        self._document.view(lesson.alternative)
        self._choose(lesson.method, lesson.colouring)
        panel: Any = workspace.panels[lesson.panel]
        if lesson.tab is not None:
            panel.view.setCurrentIndex(lesson.tab)
        workspace.show_panel(panel)
        workspace.canvas.fit()

    def _give_back(self) -> None:
        if self._own_choices:
            self._choose(*self._own_choices)
            self._own_choices = None
        if self._workspace.appearance.mode in RECORD_MODES and not has_records(self._document.project):
            self._choose(self._studies.method, "feeder")

    def _choose(self, method: str, colouring: str) -> None:
        self._studies.set_method(method)
        set_choices(self._workspace.strip.colour_by, mode_titles(self._document.project.settings), colouring)
        self._workspace.appearance.set_mode(colouring)
