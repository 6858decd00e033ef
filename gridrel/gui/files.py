"""The File menu: new, open, save, recover and export, never losing work without asking."""

import datetime
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

from gridrel.core.model.findings import InputError
from gridrel.core.model.project import Project
from gridrel.drawing.layout import ensure_drawn
from gridrel.gui.document import Document
from gridrel.gui.jobs import Worker
from gridrel.gui.recovery import Autosaver, Orphan, orphans
from gridrel.gui.widgets.saving import ask_save_path, last_folder, remember_folder, save_with
from gridrel.gui.widgets.text import message_box, show_error
from gridrel.io.examples import PREFIX
from gridrel.io.formats import read_whole, write_any
from gridrel.io.project_file import SUFFIX, write_project_file

_MOST_RECENT = 8
_Button = QMessageBox.StandardButton


def recent_files() -> list[str]:
    stored: Any = QSettings().value("recent", [], list)
    return [name for name in stored if Path(name).exists()]


def _remember(path: Path) -> None:
    name = str(path.absolute())
    QSettings().setValue("recent", [name, *(other for other in recent_files() if other != name)][:_MOST_RECENT])
    remember_folder(path)


def finish_typing() -> None:
    """A value still being typed belongs in whatever is saved or run next."""
    if focused := QApplication.focusWidget():
        focused.clearFocus()
        focused.setFocus()


class Files(QObject):
    said = Signal(str)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.autosaver = Autosaver(document)
        self.worker = Worker("Opening", self)
        self.worker.succeeded.connect(self._opened)
        self.worker.failed.connect(lambda error: show_error(window, "The file was not opened", error))

    def may_discard(self) -> bool:
        """Whether the open project may go, having offered to save it."""
        finish_typing()
        if not self._document.modified:
            return True
        box = message_box(
            self._window, QMessageBox.Icon.Question, "Unsaved changes", f"Save the changes to {self._document.title}?"
        )
        box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
        box.setDefaultButton(_Button.Save)
        answer = box.exec()
        return answer == _Button.Discard or (answer == _Button.Save and self.save())

    def new(self) -> None:
        if self.may_discard():
            self.worker.cancel()
            self._document.open(Project())

    def choose_file(self) -> None:
        kinds = f"GridRel projects and workbooks (*{SUFFIX} *.xlsx);;All files (*)"
        if name := QFileDialog.getOpenFileName(self._window, "Open", str(last_folder()), kinds)[0]:
            self.open(name)

    def choose_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(self._window, "Open a folder of CSV tables", str(last_folder())):
            self.open(name)

    def open(self, source: str) -> None:
        if source.lower().endswith(".csv") and Path(source).is_file():
            source = str(Path(source).parent)
        if self.may_discard():
            agreed = self._document.project

            def read(progress: object) -> tuple[Any, ...]:
                reading = read_whole(source)
                return source, ensure_drawn(reading.project), reading.findings, agreed

            self.worker.start(read)

    def _opened(self, outcome: tuple[Any, ...]) -> None:
        source, project, findings, agreed = outcome
        # The user may have gone on drawing while the file was read.
        if self._document.project is not agreed and not self.may_discard():
            return
        path = None if source.startswith(PREFIX) else Path(source).absolute()
        if path:
            _remember(path)
        self._document.open(project, path if path and path.suffix.lower() == SUFFIX else None)
        if findings:
            show_error(self._window, "Opened, with warnings", InputError(findings))

    def save(self) -> bool:
        return self._write(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        stem = self._document.path.stem if self._document.path else self._document.title
        path = ask_save_path(self._window, "Save the project", stem, {SUFFIX: "GridRel project"})
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        finish_typing()
        try:
            write_project_file(self._document.project, path)
        except InputError as error:
            show_error(self._window, "The project was not saved", error)
            return False
        self._document.mark_saved(path)
        _remember(path)
        self.said.emit(f"Saved {path.name}")
        return True

    def export_workbook(self) -> None:
        project = self._document.project
        save_with(
            self._window,
            "Export the tables",
            Path(self._document.title).stem,
            {".xlsx": "Workbook"},
            lambda path: write_any(project, path),
        )

    def offer_recovery(self) -> bool:
        """Offer each autosave left by a killed GridRel, until one is taken."""
        for orphan in orphans():
            when = datetime.datetime.fromtimestamp(orphan.file.stat().st_mtime).strftime("%Y-%m-%d %H:%M")
            name = orphan.origin.name if orphan.origin else "an untitled project"
            box = message_box(
                self._window,
                QMessageBox.Icon.Question,
                "Recover unsaved work",
                f"GridRel ended without saving {name} ({when}).",
            )
            recover = box.addButton("Recover", QMessageBox.ButtonRole.AcceptRole)
            discard = box.addButton("Discard", QMessageBox.ButtonRole.DestructiveRole)
            box.addButton("Later", QMessageBox.ButtonRole.RejectRole)
            chosen: list[Any] = []
            box.buttonClicked.connect(chosen.append)
            box.exec()
            if chosen == [recover] and self._recover(orphan):
                return True
            if chosen == [discard]:
                orphan.discard()
            orphan.lock.unlock()
        return False

    def _recover(self, orphan: Orphan) -> bool:
        try:
            self._document.open(read_whole(orphan.file).project, orphan.origin)
            self._document.history.resetClean()
            self.autosaver.write(self._document.project, orphan.origin)
        except InputError as error:
            show_error(self._window, "The work could not be recovered safely", error)
            return False
        orphan.discard()
        return True
