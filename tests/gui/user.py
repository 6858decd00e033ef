"""Someone at the window, with a real mouse and keyboard."""

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from gridrel.core.model.element import Key
from gridrel.gui.jobs import Worker

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
SHIFT = Qt.KeyboardModifier.ShiftModifier


class User:
    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot
        self.document, self.space, self.canvas = window.document, window.workspace, window.workspace.canvas

    @property
    def network(self):
        return self.document.network

    def wait(self):
        workers = self.window.findChildren(Worker)
        self.qtbot.waitUntil(lambda: not any(worker.busy for worker in workers), timeout=180_000)

    def open(self, source):
        self.window.files.open(str(source))
        self.wait()

    def activate(self):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)

    def where(self, target):
        """The pixel of a point on the sheet, or of an element's symbol given as (table, id)."""
        point = self.canvas.truth.glyphs[Key(*target)].at if isinstance(target[0], str) else target
        return self.canvas.to_widget(point).toPoint()

    def move(self, target, buttons=Qt.MouseButton.NoButton):
        at = QPointF(self.where(target))
        QApplication.sendEvent(
            self.canvas, QMouseEvent(QEvent.Type.MouseMove, at, at, Qt.MouseButton.NoButton, buttons, NO_KEYS)
        )

    def press(self, target, keys=NO_KEYS):
        self.canvas.setFocus()
        self.move(target)
        QTest.mousePress(self.canvas, LEFT, keys, self.where(target))

    def release(self, target, keys=NO_KEYS):
        QTest.mouseRelease(self.canvas, LEFT, keys, self.where(target))

    def click(self, *targets, keys=NO_KEYS):
        for target in targets:
            self.press(target, keys)
            self.release(target, keys)

    def drag(self, start, end):
        self.press(start)
        self.move(end, LEFT)
        self.canvas.repaint()
        self.release(end)

    def keys(self, *chords):
        for chord in chords:
            QTest.keySequence(QApplication.focusWidget() or self.canvas, QKeySequence(chord))

    def type(self, text):
        for char in text:
            QTest.keyClicks(QApplication.focusWidget(), char)
        self.keys("Return")

    def fill(self, field, text, form=None):
        form = form or self.space.inspector.form
        editor = form.editors[field]
        if editor.isHidden():
            self.push(form.rows.heading_of(field))
        assert editor.isVisible(), field
        editor.setFocus()
        editor.selectAll()
        self.keys("Del")
        self.type(text)

    def open_settings(self):
        dialog = self.space.settings
        self.push(self.window.toolbar.widgetForAction(self.window.actions_.named["settings"]))
        self.qtbot.waitUntil(dialog.search.hasFocus)
        return dialog

    def set_setting(self, name, text):
        """Finds a typed setting in the dialog, enters its value and comes back to the window."""
        dialog = self.open_settings()
        self.type(name)
        self.fill(name, text, dialog.form)
        self.push(dialog.close_button)
        assert not dialog.isVisible(), dialog.form.error.text()
        self.activate()

    def click_cell(self, view, row, column=0):
        index = view.model().index(row, column)
        view.scrollTo(index)
        view.setFocus()
        QTest.mouseClick(view.viewport(), LEFT, NO_KEYS, view.visualRect(index).center())

    def push(self, button):
        QTest.mouseClick(button, LEFT)

    def messages(self):
        return [box.text() for box in self.window.findChildren(QMessageBox) if box.isVisible()]

    def draw_feeder(self):
        """A breaker, two 1 km sections with a switch between, and a fused lateral with a transformer on each."""
        self.window.files.new()
        self.keys("S")
        self.click((0, 0))
        self.keys("L")
        self.click((0, 0), (140, 0), (280, 0))
        self.keys("Esc", "A")
        self.click((140, 15), (280, 15))
        self.keys("K")
        self.click((30, 0))
        self.keys("W")
        self.click((170, 0))
        self.keys("Esc")
        self.wait()
