"""Opens examples, visits every tab and view, and prints all the text on show: python -m tests.gui.tour NAME..."""

import json
import os
import sys

from PySide6.QtCore import QEventLoop, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QDialog, QLabel, QLineEdit, QTabBar, QTableView

from gridrel.gui.app import configure


def texts_of(window):
    for widget in window.findChildren(QLabel) + window.findChildren(QAbstractButton) + window.findChildren(QLineEdit):
        yield from (widget.text(), widget.toolTip())
    for action in window.findChildren(QAction):
        yield action.text().replace("&", "")
    for combo in window.findChildren(QComboBox):
        yield from map(combo.itemText, range(combo.count()))
    for bar in window.findChildren(QTabBar):
        yield from map(bar.tabText, range(bar.count()))
    for view in filter(QTableView.isVisible, window.findChildren(QTableView)):
        model = view.model()
        yield getattr(view, "hint", "")
        for column in range(model.columnCount()):
            yield model.headerData(column, Qt.Orientation.Horizontal)
            yield from (model.index(row, column).data() for row in range(min(model.rowCount(), 30)))


def tour(names):
    application = QApplication(["gridrel", "-platform", "offscreen"])
    theme = configure(application)
    from gridrel.gui.jobs import Worker
    from gridrel.gui.window import MainWindow

    window, found = MainWindow(theme), set()
    window.show()

    def settle():
        application.processEvents()
        while any(worker.busy for worker in window.findChildren(Worker)):
            application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        for dialog in window.findChildren(QDialog):
            assert not dialog.isVisible(), [text for text in texts_of(dialog) if text]
        found.update(filter(None, texts_of(window)))

    for name in names:
        window.files.open(f"example:{name}")
        settle()
        window.document.set_setting("years", 200)
        window.document.select([line.key for line in window.document.network.lines.values()][:1])
        for panel in window.workspace.panels.values():
            window.workspace.show_panel(panel)
            settle()
            for bar in panel.findChildren(QTabBar):
                for view in reversed(range(bar.count())):
                    bar.setCurrentIndex(view)
                    settle()
        window.document.history.setClean()
    print(json.dumps(sorted(found)), flush=True)
    os._exit(0)


if __name__ == "__main__":
    tour(sys.argv[1:])
