import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QHelpEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

import gridrel
from gridrel.core.model.element import Key
from gridrel.drawing.outline.sheet import SHARE_X, SYMBOL_X
from gridrel.views.scope import scope_of
from tests.drawing.test_outline import bushy
from tests.gui.user import LEFT, NO_KEYS, SHIFT


class Reader:
    """A user who has turned to the outline."""

    def __init__(self, user, source):
        self.user, self.view, self.document = user, user.space.outline, user.document
        user.open(source)
        user.push(user.space.views.buttons["outline"])
        QApplication.processEvents()

    @property
    def sheet(self):
        return self.view.state.sheet

    def cell(self, table, id):
        return self.sheet.spot_of(Key(table, id)).cell

    def pixel(self, key, along):
        x, y = self.sheet.origin(self.sheet.spot_of(Key(*key)))
        return self.view.to_widget((x + along, y)).toPoint()

    def click(self, key, along=SHARE_X, button=LEFT, keys=NO_KEYS):
        QTest.mouseMove(self.view, self.pixel(key, along))
        self.view.repaint()
        QTest.mouseClick(self.view, button, keys, self.pixel(key, along))
        self.user.wait()
        self.view.repaint()


@pytest.fixture
def rbts(user):
    reader = Reader(user, "example:rbts2")
    user.push(reader.view.unfold_button)
    return reader


@pytest.fixture
def large(user, tmp_path):
    gridrel.save(bushy(2, 70, spans=3), tmp_path / "large.gridrel")
    return Reader(user, tmp_path / "large.gridrel")


def test_selecting_and_editing_devices(rbts):
    user, switch = rbts.user, Key("devices", "SW4")
    rbts.click(switch)
    rbts.click(("devices", "SW7"), keys=SHIFT)
    assert rbts.document.selection == (("lines", "S4"), ("lines", "S7"))
    rbts.click(switch, SYMBOL_X)
    assert rbts.document.selection == (switch,)
    user.keys("O")
    user.wait()
    assert user.network.devices["SW4"].normally_open and rbts.cell(*switch).link.is_open
    user.keys("Ctrl+Z", "Del")
    user.wait()
    assert rbts.cell("lines", "S4") is rbts.cell("lines", "S1")
    assert rbts.sheet.outline.saidi_h == pytest.approx(gridrel.run(user.network).system.saidi_h)
    user.keys("Ctrl+Z", "Right", "Right", "Left")
    assert rbts.document.selection == (("devices", "SW7"),)
    rbts.click(("devices", "CB1"), SYMBOL_X, Qt.MouseButton.RightButton)
    menu = QApplication.activePopupWidget()
    assert rbts.document.selection == (("devices", "CB1"),)
    assert user.window.actions_.named["open_or_close"] in menu.actions()
    menu.close()


def test_tooltips_scope_and_the_fault_explorer(rbts):
    user, at = rbts.user, rbts.pixel(("devices", "FU2"), SHARE_X)
    QApplication.sendEvent(rbts.view, QHelpEvent(QEvent.Type.ToolTip, at, rbts.view.mapToGlobal(at)))
    assert "Customers: 210" in QToolTip.text() and "of SAIDI" in QToolTip.text()
    QToolTip.hideText()
    rbts.document.set_scope(scope_of(rbts.sheet.outline.network, "feeder", "S1"))
    assert rbts.sheet.outline.total.customers == 652
    rbts.click(("lines", "S4"))
    user.window.actions_.named["explore_this_fault"].trigger()
    user.wait()
    look = rbts.view.look
    colours = {id: rbts.view.state.tints(look)[rbts.cell("lines", id)].colour for id in ("S4", "S7")}
    assert colours == {"S4": look.palette.alarm, "S7": look.palette.dead}


def test_a_tool_places_a_device_along_the_section(large):
    user, head = large.user, ("lines", "L0.0")
    user.keys("R")
    assert user.space.views.name == "outline"
    large.click(head, 113)
    (added,) = (user.network.devices[id] for _, id in large.document.selection)
    assert (added.kind, added.branch, added.at_bus) == ("recloser", "L0.0++", "B0.0.2")
    assert large.cell(*head).totals.length_km == 1.0
    user.keys("W")
    large.click(added.key, SYMBOL_X)
    assert user.network.devices[added.id].kind == "switch"
    user.keys("Esc", "L")
    assert user.space.views.name == "one-line"


def test_folding_and_revealing(large):
    user, view = large.user, large.view
    spot = max((spot for spot in large.sheet.spots if spot.cell.fold), key=lambda spot: spot.cell.totals.sections)
    fold, hidden = spot.cell.fold, spot.cell.sections[-1].wires[0]
    QTest.mouseClick(view, LEFT, NO_KEYS, view.to_widget(large.sheet.handles(spot)[0].at).toPoint())
    assert fold not in large.sheet.folding.folded
    (handle,) = (item for item in large.sheet.handles(large.sheet.spot_of(fold.head)) if item.fold == fold)
    QTest.mouseClick(view, LEFT, NO_KEYS, view.to_widget(handle.at).toPoint())
    assert large.cell(*hidden).fold == fold

    user.keys("Ctrl+F")
    user.type(hidden.id)
    assert large.document.selection == (hidden,) and large.cell(*hidden).fold is None
    assert view.rect().contains(large.pixel(hidden, SHARE_X))

    before = large.pixel(hidden, 0)
    QTest.mousePress(view, LEFT, NO_KEYS, QPoint(100, 100))
    QTest.mouseMove(view, QPoint(140, 130))
    QTest.mouseRelease(view, LEFT, NO_KEYS, QPoint(140, 130))
    assert large.pixel(hidden, 0) - before == QPoint(40, 30) and large.document.selection == (hidden,)
    user.push(view.fit_button)
    assert large.cell(*hidden).fold == fold
