import pytest
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QMessageBox

from gridrel.gui import recovery
from gridrel.gui.app import configure
from gridrel.gui.window import MainWindow
from tests.gui.user import User


@pytest.fixture(scope="session")
def theme(qapp):
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    qapp.setQuitOnLastWindowClosed(False)
    return configure(qapp)


@pytest.fixture
def new_user(qtbot, theme, tmp_path, monkeypatch):
    """Opens windows whose settings and autosaves stay in the test's own folder."""
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))
    monkeypatch.setattr(recovery, "recovery_folder", lambda: tmp_path / "recovery")
    theme.apply("light")
    users = []

    def open_window():
        window = MainWindow(theme)
        window.showNormal()
        window.resize(1366, 740)
        users.append(User(window, qtbot))
        users[-1].activate()
        return users[-1]

    yield open_window
    for user in users:
        user.document.history.setClean()
        for box in user.window.findChildren(QMessageBox):
            box.close()
        user.window.close()
        user.window.deleteLater()


@pytest.fixture
def user(new_user):
    return new_user()


@pytest.fixture
def save_as(monkeypatch):
    """Answers the system's save dialog with a path."""
    return lambda path: monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))


@pytest.fixture
def answer(monkeypatch):
    """Has the next questions answered by a click on the button with this text."""

    def choose(text):
        def click(box):
            button = next(
                item
                for item in box.buttons()
                if text in item.text().replace("&", "") or text == box.standardButton(item).name
            )
            button.click()
            return box.standardButton(button)

        monkeypatch.setattr(QMessageBox, "exec", click)

    return choose
