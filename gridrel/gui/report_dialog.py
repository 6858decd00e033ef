"""Choosing a report's sections and writing it in the background."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QWidget

from gridrel.core.editing.feeders import only_feeders
from gridrel.core.language import tr
from gridrel.core.network.network import compile_network
from gridrel.core.progress import Progress
from gridrel.core.results.feeder_list import list_feeders
from gridrel.core.studies.reliability import METHODS
from gridrel.gui.document import Document
from gridrel.gui.jobs import Worker
from gridrel.gui.widgets.layouts import chooser, column, row, set_choices
from gridrel.gui.widgets.saving import ask_save_path
from gridrel.gui.widgets.text import plain_label
from gridrel.report.sections import SECTIONS, usual_sections
from gridrel.report.writer import write_report
from gridrel.views.indices import group_title

_FORMATS = {".pdf": tr("PDF document"), ".html": tr("Web page"), ".xlsx": tr("Workbook")}


class ReportDialog(QDialog):
    def __init__(self, document: Document, method: str, worker: Worker, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Export a report"))
        self._document, self._method, self._worker = document, method, worker
        self.boxes = {name: QCheckBox(kind.title) for name, kind in SECTIONS.items()}
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.export = self.buttons.addButton(tr("Export…"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        for name, box in self.boxes.items():
            box.setChecked(name in usual_sections(document.project, method))
            box.toggled.connect(lambda: self.export.setEnabled(bool(self._chosen())))
        about = tr(
            "Network: {alternative}. Method: {title}.", alternative=document.alternative, title=METHODS[method].title
        )
        note = tr("The title block takes its names from Study > Settings.")
        boxes, half = list(self.boxes.values()), (len(self.boxes) + 1) // 2
        sections = row(column(*boxes[:half]), column(*boxes[half:], None), spacing=24)
        network = compile_network(document.network)
        feeders = {id: group_title(document.network, "feeder", id) for id in list_feeders(network).feeders}
        self._feeders_of: dict[str, Sequence[str]] = {id: [id] for id in feeders}
        scope, choices = document.scope, {"": tr("The whole network"), **feeders}
        chosen = scope.feeders[0] if len(scope.feeders) == 1 else ""
        if len(scope.feeders) > 1:
            chosen = tr("Feeders of {title}", title=group_title(document.network, *scope.place))
            choices[chosen] = chosen
            self._feeders_of[chosen] = [id for id in scope.feeders if id in feeders]
        self.feeder = chooser()
        set_choices(self.feeder, choices, chosen if len(feeders) > 1 else "")
        self.feeder.setHidden(len(feeders) < 2)
        dark = len(network.unsupplied_loads) if network.loads and not document.project.settings.skip_unsupplied else 0
        self.skip = QCheckBox(tr("Go on without the load points that have no supply ({count})", count=dark))
        self.skip.setChecked(bool(dark))
        self.skip.setHidden(not dark)
        parts = plain_label(about, wrap=True), self.feeder, self.skip, plain_label(tr("Sections"), bold=True), sections
        self.setLayout(column(*parts, plain_label(note, wrap=True, muted=True), self.buttons, margin=14, spacing=6))
        self.setMinimumWidth(380)

    def _chosen(self) -> list[str]:
        return [name for name, box in self.boxes.items() if box.isChecked()]

    def accept(self) -> None:
        document = self._document
        if path := ask_save_path(self, tr("Export a report"), Path(document.title).stem, _FORMATS):
            project, method, alternative, sections = (
                document.project,
                self._method,
                document.alternative,
                self._chosen(),
            )
            if document.path and not project.name:
                project = replace(project, name=document.path.stem)
            if self.skip.isChecked():
                project = replace(project, settings=replace(project.settings, skip_unsupplied=True))
            feeders = self._feeders_of.get(self.feeder.currentData())

            def write(progress: Progress) -> Path:
                subject = only_feeders(project, feeders) if feeders else project
                write_report(subject, path, method, alternative, sections, progress)
                return path

            self._worker.start(write)
            super().accept()
