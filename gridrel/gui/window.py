"""The main window, which ties the document, the studies and the panels together."""

from pathlib import Path
from typing import Any, ClassVar

from PySide6.QtCore import QSettings, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.drawing.export import save_figure
from gridrel.drawing.palette import LIGHT
from gridrel.gui.actions import Actions
from gridrel.gui.command_search import CommandSearch
from gridrel.gui.destinations import destinations
from gridrel.gui.document import Document
from gridrel.gui.example_views import ExampleViews
from gridrel.gui.files import Files, finish_typing
from gridrel.gui.jobs import Worker, collect_garbage_on_this_thread
from gridrel.gui.manual import Manual
from gridrel.gui.menus import Menus, WindowCommands
from gridrel.gui.mishaps import show_failure, show_mishap
from gridrel.gui.status import StatusBar
from gridrel.gui.studies import Studies
from gridrel.gui.theme import Theme
from gridrel.gui.toolbar import Toolbar
from gridrel.gui.welcome import Welcome
from gridrel.gui.widgets.saving import PICTURE_FORMATS, save_with
from gridrel.gui.workspace import Workspace

_USUAL_SIZE = QSize(1600, 960)


class MainWindow(QMainWindow):
    # Nothing else holds on to a window that was opened from another.
    _open_windows: ClassVar[list["MainWindow"]] = []

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        collect_garbage_on_this_thread()
        self.theme = theme
        self.document = Document(self)
        self.studies = Studies(self.document)
        self.files = Files(self.document, theme, self)
        self.reporter = Worker(tr("Writing the report"), self)
        self.workspace = Workspace(self.document, self.studies, theme)
        self.welcome = Welcome(self.files, theme)
        ExampleViews(self.files, self.document, self.studies, self.workspace)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.welcome)
        self._pages.addWidget(self.workspace)
        self.setCentralWidget(self._pages)
        settings = QSettings()
        self.workspace.restore_layout(settings)
        self.actions_ = Actions(self, theme)
        commands = WindowCommands(
            open_another=self.open_another,
            run=self.run,
            search=self.search_everything,
            export_report=self.export_report,
            export_layers=self.export_layers,
            export_diagram=self.export_diagram,
            show_page=self.show_manual,
        )
        self.menus = Menus(self, commands, self.actions_, self.document, self.workspace, self.files, theme)
        self.search = CommandSearch(self)
        self.toolbar = Toolbar(self.document, self.studies, self.actions_.named, self.menus.tools)
        self.addToolBar(self.toolbar)
        self.status = StatusBar(self.document, self.studies, theme)
        self.setStatusBar(self.status)
        self._connect()
        self._show_workspace(False)
        self.setAcceptDrops(True)
        self.resize(self.screen().availableSize().boundedTo(_USUAL_SIZE))
        geometry: Any = settings.value("geometry")
        if geometry:
            self.restoreGeometry(geometry)
        elif self.size() != _USUAL_SIZE:
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self._open_windows.append(self)

    def _connect(self) -> None:
        self.document.opened.connect(lambda: self._show_workspace(True))
        self.document.refused.connect(lambda text: self.status.say(text, alarming=True))
        for signal in (self.document.changed, self.document.saved, self.document.history.cleanChanged):
            signal.connect(self._show_title)
        self.status.problems_requested.connect(lambda: self.workspace.show_panel(self.workspace.problems))
        self.files.said.connect(self.status.say)
        self.reporter.succeeded.connect(lambda path: self.status.say(tr("Wrote {path}", path=path)))
        self.reporter.failed.connect(lambda error: show_failure(self, tr("The report was not written"), error))
        for worker in self.findChildren(Worker):
            if worker is not self.files.autosaver.worker:
                self.status.watch(worker)
            if worker not in (self.reporter, self.files.worker, self.files.autosaver.worker):
                worker.failed.connect(self._show_failure)

    def _show_failure(self, error: Exception) -> None:
        # Panels explain bad input themselves; anything else is a fault of ours and must be seen.
        if not isinstance(error, InputError):
            show_mishap(error, self)

    def _show_workspace(self, shown: bool) -> None:
        self._pages.setCurrentWidget(self.workspace if shown else self.welcome)
        self.toolbar.setVisible(shown)
        self.menus.set_project_open(shown)
        self.workspace.canvas.setFocus()
        self._show_title()

    def _show_title(self) -> None:
        name = self.document.title.replace("[*]", "")
        self.setWindowTitle(f"{name}[*] – GridRel" if self._pages.currentWidget() is self.workspace else "GridRel[*]")
        self.setWindowModified(self.document.modified)

    def open_another(self) -> None:
        MainWindow(self.theme).show()

    def run(self) -> None:
        finish_typing()
        space = self.workspace
        if space.compare.isVisible() and self.document.project.alternatives:
            space.compare.run()
        else:
            self.studies.run()
            space.show_panel(space.distributions if self.studies.is_sampled else space.load_points)

    def export_report(self) -> None:
        # Imported here so that the report code does not delay the first screen.
        from gridrel.gui.report_dialog import ReportDialog

        finish_typing()
        ReportDialog(self.document, self.studies.method, self.reporter, self).open()

    def export_layers(self) -> None:
        from gridrel.gui.map_export import export_layers

        finish_typing()
        export_layers(self.document, self.studies.method, self.reporter, self)

    def show_manual(self, page: str = "README.md") -> None:
        manual = self.findChild(Manual) or Manual(self)
        manual.show()
        manual.go_to(page)
        manual.raise_()

    def search_everything(self) -> None:
        finish_typing()
        space = self.workspace if self._pages.currentWidget() is self.workspace else None
        self.search.begin(destinations(self.menuBar(), space, self.show_manual))

    def export_diagram(self) -> None:
        view, title = self.workspace.views.current, self.document.title

        def write(path: Path) -> None:
            save_figure(view.figure(self.workspace.appearance.for_export(LIGHT)), path, title)
            self.status.say(tr("Wrote {path}", path=path))

        save_with(self, tr("Export the diagram"), Path(title).stem, PICTURE_FORMATS, write)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.files.open(next(url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()))

    def closeEvent(self, event: QCloseEvent) -> None:
        if self not in self._open_windows:
            return
        if not self.files.may_discard():
            event.ignore()
            return
        settings = QSettings()
        settings.setValue("geometry", self.saveGeometry())
        settings.setValue("theme", self.theme.name)
        self.workspace.save_layout(settings)
        # Out of sight first: a worker that is compiling cannot be interrupted.
        self.hide()
        self.workspace.settings.hide()
        workers = self.findChildren(Worker)
        for worker in workers:
            worker.cancel()
        for worker in workers:
            worker.shut_down()
        self.files.autosaver.clear()
        self.document.history.blockSignals(True)
        self._open_windows.remove(self)
