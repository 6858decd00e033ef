"""Starting the window."""

from importlib import resources
from typing import TYPE_CHECKING

from PySide6.QtCore import QLibraryInfo, QLocale, QSettings, QTimer, QTranslator
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from gridrel.core.language import choose_language, language, language_named, language_was_chosen

if TYPE_CHECKING:
    from gridrel.gui.theme import Theme


def _choose_language(application: QApplication) -> None:
    """The command line's, else the user's choice, else the system's. In English, numbers follow the system."""
    system = QLocale.system()
    if not language_was_chosen():
        code = language_named(str(QSettings().value("language", ""))) or language_named(system.name()) or "en"
        choose_language(code, system.decimalPoint() if code == "en" else None)
    translator = QTranslator(application)
    if translator.load(f"qtbase_{language()}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        application.installTranslator(translator)


def configure(application: QApplication) -> "Theme":
    application.setOrganizationName("GridRel")
    application.setApplicationName("GridRel")
    application.setDesktopFileName("gridrel")
    application.setStyle("Fusion")
    application.setWindowIcon(QIcon(str(resources.files("gridrel") / "resources" / "icon.svg")))
    _choose_language(application)
    # Whatever holds text is imported only now that its language is known.
    from gridrel.gui.theme import Theme

    theme = Theme(application)
    theme.apply(str(QSettings().value("theme", "system")))
    return theme


def run_window(source: str | None) -> int:
    application = QApplication(["gridrel"])
    theme = configure(application)
    from gridrel.gui.mishaps import catch_unexpected_errors
    from gridrel.gui.window import MainWindow
    from gridrel.io.examples import PREFIX

    catch_unexpected_errors()
    window = MainWindow(theme)
    window.show()

    def begin() -> None:
        if window.files.offer_recovery() or not source:
            return
        if source.startswith(PREFIX):
            window.files.open_example(source.removeprefix(PREFIX))
        else:
            window.files.open(source)

    QTimer.singleShot(0, begin)
    return application.exec()
