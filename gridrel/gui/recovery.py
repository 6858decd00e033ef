"""Autosave, and finding what a killed GridRel left behind."""

import contextlib
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QStandardPaths, QTimer

from gridrel.core.language import tr
from gridrel.core.model.project import Project
from gridrel.gui.document import Document
from gridrel.gui.jobs import Worker
from gridrel.io.files import unwritable, write_atomically
from gridrel.io.project_file import SUFFIX, write_project_file

AUTOSAVE_MS = 5000


def recovery_folder() -> Path:
    return Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)) / "recovery"


def _lock_for(file: Path) -> QLockFile:
    lock = QLockFile(str(file.with_suffix(".lock")))
    # However old, a lock holds for as long as its process lives.
    lock.setStaleLockTime(0)
    return lock


def _remove(file: Path) -> None:
    for path in (file, file.with_suffix(".origin")):
        path.unlink(missing_ok=True)


class Orphan(NamedTuple):
    file: Path
    lock: QLockFile

    @property
    def origin(self) -> Path | None:
        """The file that was being edited, if it had one."""
        note = self.file.with_suffix(".origin")
        text = note.read_text(encoding="utf-8", errors="surrogateescape") if note.exists() else ""
        return Path(text) if text else None

    def discard(self) -> None:
        _remove(self.file)
        self.lock.unlock()


def orphans() -> Iterator[Orphan]:
    """Autosaves whose window is gone, each locked so that no other window offers it too."""
    for file in sorted(recovery_folder().glob(f"*{SUFFIX}")):
        if (lock := _lock_for(file)).tryLock(0):
            yield Orphan(file, lock)


class Autosaver(QObject):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.file = recovery_folder() / f"{uuid.uuid4().hex}{SUFFIX}"
        self._lock = _lock_for(self.file)
        self.worker = Worker(tr("Autosaving"), self)
        self.worker.failed.connect(lambda error: document.refused.emit(tr("Autosave failed. {error}", error=error)))
        self.timer = QTimer(self, singleShot=True, interval=AUTOSAVE_MS)
        self.timer.timeout.connect(self.save)
        document.history.indexChanged.connect(self._follow)
        document.history.cleanChanged.connect(self._follow)

    def _follow(self) -> None:
        if not self._document.modified:
            self.clear()
        elif not self.timer.isActive():
            self.timer.start()

    def save(self) -> None:
        project, origin = self._document.project, self._document.path
        self.worker.start(lambda _: self.write(project, origin))

    def save_now(self) -> None:
        if self._document.modified:
            self.worker.shut_down()
            # Whatever went wrong may go wrong again here, and must not hide the first error.
            with contextlib.suppress(Exception):
                self.write(self._document.project, self._document.path)

    def write(self, project: Project, origin: Path | None) -> None:
        try:
            self.file.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise unwritable(self.file.parent, error) from None
        if not self._lock.isLocked():
            self._lock.tryLock(0)
        write_atomically(self.file.with_suffix(".origin"), str(origin or "").encode(errors="surrogateescape"))
        write_project_file(project, self.file)

    def clear(self) -> None:
        self.timer.stop()
        self.worker.shut_down()
        if self._lock.isLocked():
            _remove(self.file)
            self._lock.unlock()
