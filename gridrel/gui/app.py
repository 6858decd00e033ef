"""Starting the window."""

import sys
from types import TracebackType

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication

from gridrel.gui.theme import Theme
from gridrel.gui.widgets.text import show_error
from gridrel.gui.window import MainWindow


def configure(application: QApplication) -> Theme:
    application.setOrganizationName("GridRel")
    application.setApplicationName("GridRel")
    application.setStyle("Fusion")
    theme = Theme(application)
    theme.apply(str(QSettings().value("theme", "system")))
    return theme


def _show_unexpected(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    sys.__excepthook__(kind, error, trace)
    if (window := QApplication.activeWindow()) and not QApplication.activeModalWidget():
        show_error(window, "Something went wrong; your work is still open", error)


def run_window(source: str | None) -> int:
    application = QApplication(["gridrel"])
    sys.excepthook = _show_unexpected
    window = MainWindow(configure(application))
    window.show()

    def begin() -> None:
        if not window.files.offer_recovery() and source:
            window.files.open(source)

    QTimer.singleShot(0, begin)
    return application.exec()
