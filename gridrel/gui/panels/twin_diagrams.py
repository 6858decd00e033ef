"""Two alternatives' diagrams side by side, panning together and coloured on one scale."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from gridrel.core.model.alternatives import resolve
from gridrel.core.model.project import BASE, Project
from gridrel.core.planning.comparison import Comparison
from gridrel.drawing.colouring import index_colouring
from gridrel.drawing.marks import with_differences
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import Palette
from gridrel.gui.editor.view import DiagramView
from gridrel.gui.widgets.layouts import column, holder, splitter
from gridrel.gui.widgets.text import plain_label, shrinkable


class TwinDiagrams(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.views = DiagramView(), DiagramView()
        self._titles = [shrinkable(plain_label(bold=True)) for _ in self.views]
        for view, other in (self.views, self.views[::-1]):
            view.labelled = ("loads", "sources", "generators")
            view.navigated.connect(lambda view=view, other=other: other.follow(view))
        sides = [
            (holder(column(title, (view, 1), spacing=2)), 600)
            for title, view in zip(self._titles, self.views, strict=True)
        ]
        self.setLayout(column(splitter(*sides)))

    def show_pair(
        self, project: Project, comparison: Comparison, names: tuple[str, str], index: str, palette: Palette
    ) -> None:
        results = [comparison.results[name] for name in names]
        for view, title, name, result in zip(self.views, self._titles, names, results, strict=True):
            known = name == BASE or name in project.alternatives
            title.setText(name)
            view.show_project(resolve(project, name) if known else Project())
            # The legend has the unit. Without it, the figures of neighbouring loads fit in these small views.
            colouring = replace(index_colouring(result, index, palette, results), caption_unit="")
            view.set_look(with_differences(Look(palette, colouring), project, name))
        self.views[1].fit()
