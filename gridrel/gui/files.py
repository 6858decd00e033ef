"""The File menu: new, open, save, recover and export, never losing work without asking."""

import contextlib
import dataclasses
import datetime
import itertools
import os
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.project import Project
from gridrel.drawing.layout import ensure_drawn
from gridrel.gui.document import Document
from gridrel.gui.importing.books import Book
from gridrel.gui.importing.feeders import FeedersDialog
from gridrel.gui.importing.repairs import show_repairs
from gridrel.gui.importing.summary import SummaryDialog
from gridrel.gui.importing.tables import TablesDialog
from gridrel.gui.importing.utility import Utility
from gridrel.gui.jobs import Worker
from gridrel.gui.mishaps import show_failure
from gridrel.gui.recovery import Autosaver, Orphan, orphans
from gridrel.gui.theme import Theme
from gridrel.gui.widgets.saving import ask_save_path, last_folder, remember_folder, save_with
from gridrel.gui.widgets.text import message_box, show_error
from gridrel.io.bdgd.geodatabase import is_geodatabase
from gridrel.io.building import Reading
from gridrel.io.examples import PREFIX
from gridrel.io.formats import WORKBOOK_SUFFIXES, is_pandapower_workbook, read_whole, write_any
from gridrel.io.gis.recognising import LAYER_SUFFIXES, is_gis
from gridrel.io.project_file import SUFFIX, write_project_file
from gridrel.io.tables.table import Choices
from gridrel.io.tables.writer import write_table_folder, write_template

_MOST_RECENT = 8
# A zip, or the file by which an unzipped one can be picked.
_GEODATABASE_PATTERNS = ("*.zip", "gdb")
_DOUBTS = ("unknown-column", "assumed-unit", "assumed-column", "assumed-table")
_OPENED_SUFFIXES = (SUFFIX, ".xlsx", ".dss", ".DSS", ".json", *LAYER_SUFFIXES, ".zip")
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


def _drawn(reading: Reading) -> Reading:
    return dataclasses.replace(reading, project=ensure_drawn(reading.project))


def _read(source: str, preview: bool, relcalc_rates: bool) -> Reading | Book | Utility:
    path = Path(source)
    if is_geodatabase(path) and not is_gis(path):
        return Utility(path)
    is_workbook = path.suffix.lower() in WORKBOOK_SUFFIXES and not is_pandapower_workbook(path)
    if not (os.path.isdir(path) or is_workbook or is_gis(path)):  # noqa: PTH112
        return _drawn(read_whole(source, Choices(relcalc_rates=relcalc_rates)))
    with contextlib.suppress(InputError):
        reading = None if preview else read_whole(source)
        if reading and not any(item.code in _DOUBTS for item in reading.findings):
            return _drawn(reading)
    if not (book := Book.read(path)).sheets:
        raise refusal(
            "no-tables",
            tr("There is no network table here."),
            tr("Choose the folder that holds the CSV files."),
            source,
        )
    return book


class Files(QObject):
    said = Signal(str)
    example_opened = Signal(str)

    def __init__(self, document: Document, theme: Theme, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._theme, self._window = document, theme, window
        self._example_asked: str | None = None
        self.autosaver = Autosaver(document)
        self.worker = Worker(tr("Opening"), self)
        self._previewer = Worker(tr("Calculating"), self)
        self._surveyor = Worker(tr("Looking for ties…"), self)
        self.worker.succeeded.connect(self._opened)
        self.worker.failed.connect(lambda error: show_failure(window, tr("The file was not opened"), error))

    def may_discard(self) -> bool:
        """Whether the open project may go, having offered to save it."""
        finish_typing()
        if not self._document.modified:
            return True
        box = message_box(
            self._window,
            QMessageBox.Icon.Question,
            tr("Unsaved changes"),
            tr("Save the changes to {title}?", title=self._document.title),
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
        kinds = tr(
            "Projects, workbooks, GIS, BDGD, OpenDSS and pandapower ({patterns});;All files (*)",
            patterns=" ".join([*(f"*{suffix}" for suffix in _OPENED_SUFFIXES), *_GEODATABASE_PATTERNS]),
        )
        if name := QFileDialog.getOpenFileName(self._window, tr("Open"), str(last_folder()), kinds)[0]:
            self.open(name)

    def choose_tables(self) -> None:
        kinds = tr("A workbook, GIS layers, or any CSV file of a folder (*.xlsx *.csv *.gpkg *.geojson *.shp *.zip)")
        if name := QFileDialog.getOpenFileName(self._window, tr("Import tables"), str(last_folder()), kinds)[0]:
            self.open(name, preview=True)

    def choose_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(
            self._window, tr("Open a folder of CSV tables, or a BDGD"), str(last_folder())
        ):
            self.open(name)

    def open(self, source: str, preview: bool = False, relcalc_rates: bool = False) -> None:
        """Tables that do not speak for themselves are previewed in any case."""
        if source.lower().endswith(".csv") and Path(source).is_file():
            source = str(Path(source).parent)
        if self.may_discard():
            agreed, self._example_asked = self._document.project, None
            self.worker.start(lambda _: (source, _read(source, preview, relcalc_rates), agreed))

    def open_example(self, name: str) -> None:
        """Open it on the view that shows its point."""
        self.open(PREFIX + name)
        self._example_asked = name

    def _choose_feeders(self, source: str, utility: Utility, agreed: Project) -> None:
        def read(feeders: list[str]) -> None:
            self.worker.start(lambda progress: (source, _drawn(utility.read(feeders, progress)), agreed))

        dialog = FeedersDialog(utility.listing, self._window)
        dialog.chosen.connect(read)
        dialog.rejected.connect(self._surveyor.cancel)
        self._surveyor.succeeded.connect(dialog.show_ties)
        self._surveyor.failed.connect(dialog.show_no_ties)
        self._surveyor.start(utility.survey)
        dialog.open()

    def _opened(self, outcome: tuple[str, Reading | Book | Utility, Project]) -> None:
        source, found, agreed = outcome
        if isinstance(found, Utility):
            self._choose_feeders(source, found, agreed)
            return
        if isinstance(found, Book):
            dialog = TablesDialog(found, self._theme, self._window)
            dialog.imported.connect(lambda reading: self.worker.start(lambda _: (source, _drawn(reading), agreed)))
            dialog.open()
            return
        # The user may have gone on drawing while the file was read.
        if self._document.project is not agreed and not self.may_discard():
            return
        path = None if source.startswith(PREFIX) else Path(source).absolute()
        if path:
            _remember(path)
        self._document.open(found.project, path if path and path.suffix.lower() == SUFFIX else None)
        if self._example_asked and source == PREFIX + self._example_asked:
            self.example_opened.emit(self._example_asked)
        if found.summary:
            summary = SummaryDialog(self._document, found, self._previewer, self._window)
            summary.relcalc.setVisible(source.lower().endswith(".dss"))
            summary.relcalc_requested.connect(lambda: self.open(source, relcalc_rates=True))
            summary.show()
        elif found.findings:
            show_error(self._window, tr("Opened, with warnings"), InputError(found.findings))

    def fill_gaps(self) -> None:
        SummaryDialog(self._document, None, self._previewer, self._window).open()

    def show_repairs(self) -> None:
        show_repairs(self._document, self._window)

    def export_template(self) -> None:
        save_with(self._window, tr("Save a blank template"), "template", {".xlsx": tr("Workbook")}, write_template)

    def export_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(
            self._window, tr("Export into a new folder within"), str(last_folder())
        ):
            stem = "".join(char if char.isalnum() else "_" for char in Path(self._document.title).stem)
            folder = next(path for n in itertools.count(1) if not (path := Path(name) / f"{stem}_tables_{n}").exists())
            try:
                write_table_folder(self._document.project, folder)
            except InputError as error:
                show_error(self._window, tr("Nothing was saved"), error)
            else:
                self.said.emit(tr("Wrote {folder}", folder=folder))

    def save(self) -> bool:
        return self._write(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        stem = self._document.path.stem if self._document.path else self._document.title
        path = ask_save_path(self._window, tr("Save the project"), stem, {SUFFIX: tr("GridRel project")})
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        finish_typing()
        try:
            write_project_file(self._document.project, path)
        except InputError as error:
            show_error(self._window, tr("The project was not saved"), error)
            return False
        self._document.mark_saved(path)
        _remember(path)
        self.said.emit(tr("Saved {name}", name=path.name))
        return True

    def export_workbook(self) -> None:
        project = self._document.project
        save_with(
            self._window,
            tr("Export the tables"),
            Path(self._document.title).stem,
            {".xlsx": tr("Workbook")},
            lambda path: write_any(project, path),
        )

    def offer_recovery(self) -> bool:
        """Offer each autosave left by a killed GridRel, until one is taken."""
        for orphan in orphans():
            when = datetime.datetime.fromtimestamp(orphan.file.stat().st_mtime).strftime("%Y-%m-%d %H:%M")
            name = orphan.origin.name if orphan.origin else tr("an untitled project")
            box = message_box(
                self._window,
                QMessageBox.Icon.Question,
                tr("Recover unsaved work"),
                tr("GridRel ended without saving {name} ({when}).", name=name, when=when),
            )
            recover = box.addButton(tr("Recover"), QMessageBox.ButtonRole.AcceptRole)
            discard = box.addButton(tr("Discard"), QMessageBox.ButtonRole.DestructiveRole)
            box.addButton(tr("Later"), QMessageBox.ButtonRole.RejectRole)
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
            show_error(self._window, tr("The work could not be recovered safely"), error)
            return False
        orphan.discard()
        return True
