"""The tutorial, read from its page and followed to the letter. With GRIDREL_RENEW_PICTURES=1 its pictures are saved."""

import os
import re
from pathlib import Path

import pypdf
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QTabBar, QToolButton

import gridrel

DOCS = Path(__file__).parents[2] / "docs"
INSTRUCTION = re.compile(
    r"[Pp]ress `(?P<keys>[^`]+)`|type `(?P<text>[^`]+)`|(?:[Cc]hoose|Press) \*\*(?P<label>[^*]+)\*\*"
    r"|\b(?P<click>[Cc]lick)\b|(?P<index>SAIFI|SAIDI) is (?P<figure>[\d.]+\d)|\]\((?P<picture>images/[^)]+)\)"
)
TRUNK = [(140 * number, 0) for number in range(1, 5)]


def clicks(user):
    """What each "click" of the page means, in order."""
    return [
        lambda: user.click((0, 0)),
        lambda: user.click((0, 0), *TRUNK),
        lambda: user.click(*((x, 15) for x, _ in TRUNK)),
        lambda: user.click((30, 0)),
        lambda: user.click((220, 0)),
        lambda: user.click((170, 0)),
        lambda: user.click((220, 0)),
        lambda: user.click((310, 0)),
        lambda: user.click(TRUNK[-1]),
        lambda: user.click_cell(user.space.islands.map, 1, 3),
        lambda: user.click(*(plant.key for plant in user.network.generators.values())),
    ]


def shown(user, kind):
    return [widget for widget in user.window.findChildren(kind) if widget.isVisible()]


def choose(user, label):
    for button in shown(user, QAbstractButton):
        if button.text().replace("&", "") == label:
            return user.push(button)
    for menu in filter(None, (button.menu() for button in shown(user, QToolButton))):
        for action in (action for action in menu.actions() if action.text().replace("&", "") == label):
            menu.popup(user.window.mapToGlobal(user.window.rect().center()))
            QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).center())
            return user.activate()
    for bar in shown(user, QTabBar):
        for number in (number for number in range(bar.count()) if bar.tabText(number) == label):
            return QTest.mouseClick(bar, Qt.MouseButton.LeftButton, pos=bar.tabRect(number).center())
    (combo,) = (combo for combo in shown(user, QComboBox) if combo.findText(label) >= 0)
    combo.setFocus()
    combo.setCurrentIndex(combo.findText(label))
    return combo.activated.emit(combo.currentIndex())


def test_the_tutorial_does_what_it_says(user, tmp_path, save_as):
    page = " ".join((DOCS / "tutorial.md").read_text(encoding="utf-8").split())
    meant, figures = clicks(user), 0
    for step in INSTRUCTION.finditer(page):
        if step["keys"]:
            save_as(tmp_path / ("feeder.gridrel" if step["keys"] == "Ctrl+S" else "report.pdf"))
            user.keys(step["keys"].replace("Enter", "Return"))
        elif step["text"]:
            for char in step["text"]:
                QTest.keyClicks(QApplication.focusWidget(), char)
        elif step["label"]:
            choose(user, step["label"])
        elif step["click"]:
            meant.pop(0)()
        elif step["index"]:
            assert f"{step['index']} <b>{step['figure']}" in user.window.status.indices.text()
            figures += 1
        elif os.environ.get("GRIDREL_RENEW_PICTURES"):
            user.qtbot.wait(500)
            user.window.grab().save(str(DOCS / step["picture"]))
        user.wait()
        if not QApplication.activeModalWidget():
            user.activate()
    assert (meant, figures) == ([], 7)
    assert len(user.network.generators) == 1
    assert list(gridrel.load(tmp_path / "feeder.gridrel").alternatives) == ["recloser"]
    assert "recloser" in "".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "report.pdf").pages)
