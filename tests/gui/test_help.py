from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QApplication

import gridrel
from gridrel.gui import mishaps
from gridrel.gui.manual import Manual


def test_an_unexpected_error_is_shown_logged_and_the_work_kept(user):
    user.draw_feeder()
    drawn = user.document.project
    user.space.adequacy.worker.start(lambda progress: 1 / 0)
    user.wait()
    dialog = user.window.findChild(mishaps.MishapDialog)
    user.push(dialog.copy)
    assert "ZeroDivisionError" in QApplication.clipboard().text()
    assert QApplication.clipboard().text() in mishaps.log_file().read_text(encoding="utf-8")
    assert gridrel.load(user.window.files.autosaver.file) == drawn == user.document.project
    dialog.close()


def test_the_manual_opens_follows_links_and_finds(user):
    user.keys("F1")
    manual = user.window.findChild(Manual)
    assert "Ten-minute tutorial" in manual.page.toPlainText()
    manual.page.anchorClicked.emit(QUrl("docs/security.md#against-the-thesis"))
    assert manual.page.textCursor().block().text() == "Against the thesis"
    manual.search.setText("major event day")
    manual.search.returnPressed.emit()
    assert manual.page.textCursor().selectedText() == "major event day"
    manual.close()
