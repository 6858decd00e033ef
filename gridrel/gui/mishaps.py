"""Errors that nothing foresaw: the work is saved, a log is written, and the details can be copied."""

import contextlib
import datetime
import faulthandler
import platform
import sys
import traceback
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QPlainTextEdit, QWidget

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.core.version import VERSION
from gridrel.gui import recovery
from gridrel.gui.widgets.layouts import column
from gridrel.gui.widgets.text import plain_label, show_error

_LONGEST_LOG_BYTES = 2**20


def log_file() -> Path:
    return recovery.recovery_folder().with_name("gridrel.log")


def _logged(details: str) -> bool:
    try:
        log_file().parent.mkdir(parents=True, exist_ok=True)
        too_long = log_file().exists() and log_file().stat().st_size > _LONGEST_LOG_BYTES
        with log_file().open("w" if too_long else "a", encoding="utf-8", errors="replace") as file:
            file.write(details + "\n")
    except OSError:
        return False
    return True


class MishapDialog(QDialog):
    def __init__(self, details: str, is_logged: bool, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Something went wrong"))
        told = plain_label(
            tr("GridRel met an error of its own. Your work is still open, and can be saved as usual."),
            wrap=True,
            bold=True,
        )
        where = plain_label(
            tr("These details are also in {log_file}", log_file=log_file()) if is_logged else "", wrap=True, muted=True
        )
        self.details = QPlainTextEdit(details, readOnly=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.copy = buttons.addButton(tr("Copy the details"), QDialogButtonBox.ButtonRole.ActionRole)
        self.copy.clicked.connect(lambda: QApplication.clipboard().setText(details))
        buttons.rejected.connect(self.reject)
        self.setLayout(column(told, (self.details, 1), where, buttons, margin=12, spacing=8))
        self.resize(760, 420)


def show_mishap(error: BaseException, parent: QWidget | None = None) -> None:
    when = datetime.datetime.now().isoformat(" ", "seconds")
    versions = tr(
        "GridRel {version}, Python {python_version}, Qt {qversion}, {platform}",
        version=VERSION,
        python_version=platform.python_version(),
        qversion=qVersion(),
        platform=platform.platform(),
    )
    details = "".join([f"{when}\n{versions}\n", *traceback.format_exception(error)])
    is_logged, windows = _logged(details), QApplication.topLevelWidgets()
    for autosaver in (item for window in windows for item in window.findChildren(recovery.Autosaver)):
        autosaver.save_now()
    # An error while painting would otherwise open dialogs without end.
    if not any(isinstance(window, MishapDialog) and window.isVisible() for window in windows):
        shown = (window for window in windows if window.isVisible())
        MishapDialog(details, is_logged, parent or QApplication.activeWindow() or next(shown, None)).show()


def show_failure(parent: QWidget, title: str, error: BaseException) -> None:
    """Bad input is explained; anything else is a fault of ours."""
    if isinstance(error, InputError):
        show_error(parent, title, error)
    else:
        show_mishap(error, parent)


class _Catcher(QObject):
    # Through a signal, since the error may come from any thread or from the middle of painting.
    caught = Signal(object)


def catch_unexpected_errors() -> None:
    catcher = _Catcher(QApplication.instance())
    catcher.caught.connect(show_mishap, Qt.ConnectionType.QueuedConnection)
    sys.excepthook = lambda kind, error, trace: catcher.caught.emit(error)
    # A crash in compiled code can show no dialog, but it can leave its trace.
    with contextlib.suppress(OSError):
        log_file().parent.mkdir(parents=True, exist_ok=True)
        faulthandler.enable(log_file().open("a"))
