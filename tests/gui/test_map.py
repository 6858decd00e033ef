import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QHelpEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QToolTip
from pytest import approx

from gridrel import Device
from gridrel.core.model.element import Key
from gridrel.drawing import painting
from gridrel.drawing.layout import ensure_drawn
from gridrel.drawing.palette import LIGHT
from gridrel.drawing.plan_look import plan_look
from tests.gui.user import LEFT, NO_KEYS, SHIFT
from tests.mapped import EAST, NORTH, comb
from tests.networks import textbook


class MapUser:
    """Targets are metres east and north of the source, or the id of something with a marker."""

    def __init__(self, user, project):
        self.views, self.map = user.space.views, user.space.views.map
        user.document.open(ensure_drawn(project))
        user.wait()

    def where(self, target):
        picture = self.map.picture
        if isinstance(target, str):
            return QPointF(*next(item.at for item in picture.markers if item.marker.element.id == target)).toPoint()
        return QPointF(*picture.viewport.to_pixels(np.add(target, (EAST, NORTH)))).toPoint()

    def click(self, target, button=LEFT, keys=NO_KEYS):
        QTest.mouseClick(self.map, button, keys, self.where(target))

    def drag(self, start, end, button=LEFT):
        start, end = self.where(start), self.where(end)
        QTest.mousePress(self.map, button, NO_KEYS, start)
        QTest.mouseMove(self.map, end)
        self.map.repaint()
        QTest.mouseRelease(self.map, button, NO_KEYS, end)


@pytest.fixture
def on_map(user):
    mapper = MapUser(user, comb())
    assert mapper.views.name == "one-line"
    user.push(mapper.views.buttons["map"])
    return mapper


def test_the_map_selects_and_tells(user, on_map):
    on_map.click((250, 0))
    on_map.click("F2", keys=SHIFT)
    assert user.document.selection == (("lines", "M3"), ("devices", "F2"))
    on_map.drag((170, 70), (230, -10))
    assert {key.id for key in user.document.selection} == {"T2", "E2", "L2", "F2", "P2"}
    user.keys("Esc")
    assert user.document.selection == ()
    at = on_map.where("P3")
    QApplication.sendEvent(on_map.map, QHelpEvent(QEvent.Type.ToolTip, at, on_map.map.mapToGlobal(at)))
    assert "P3" in QToolTip.text() and "Customers: 10" in QToolTip.text()
    QToolTip.hideText()
    on_map.click("TIE", Qt.MouseButton.RightButton)
    menu = QApplication.activePopupWidget()
    assert user.window.actions_.named["open_or_close"] in menu.actions()
    menu.close()


def test_devices_are_edited_on_the_map(user, on_map):
    before = user.network
    user.keys("R")
    on_map.click((230, 0))
    user.keys("Esc")
    (key,) = user.document.selection

    def state():
        device = user.network.devices[key.id]
        return device.kind, device.branch, device.at_bus, device.normally_open

    assert state() == ("recloser", "M3", "T2", False)
    on_map.drag(key.id, (370, 0))
    user.keys("O")
    assert state() == ("recloser", "M4", "T4", True)
    user.keys("Del", "G")
    on_map.click((301, 1))
    assert key.id not in user.network.devices and [item.bus for item in user.network.generators.values()] == ["T3"]
    user.keys(*["Ctrl+Z"] * 5)
    assert user.network == before and on_map.views.name == "map"
    user.keys("M")
    assert (on_map.views.name, user.canvas.tool_name, user.canvas.hasFocus()) == ("one-line", "microgrid", True)


def test_the_map_has_the_one_lines_colours_and_is_what_is_exported(user, on_map, save_as, tmp_path):
    user.space.appearance.set_mode("zone")
    user.wait()
    picture = on_map.map.grab().toImage()
    colours = [picture.pixelColor(on_map.where(at)).name() for at in ((250, 0), (200, 40))]
    assert colours == [user.canvas.look.colour(Key("lines", id)) for id in ("M3", "L2")]
    assert colours[0] != colours[1]
    save_as(tmp_path / "view.svg")
    user.keys("Ctrl+E")
    assert "Tie (open)" in (tmp_path / "view.svg").read_text(encoding="utf-8")


def test_a_background_is_chosen_and_undone(user, on_map, monkeypatch, tmp_path):
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "town.png"), ""))
    on_map.map.background_button.choose.trigger()
    assert "town.png" in on_map.map.scene.background.complaints[0]
    user.keys("Ctrl+Z")
    assert on_map.map.scene.background.complaints == ()


def test_without_coordinates_the_map_is_empty_and_tools_turn_to_the_one_line(user):
    mapper = MapUser(user, textbook())
    user.keys("Shift+F3")
    QTest.mouseClick(mapper.map, LEFT)
    user.keys("Ctrl++", "Ctrl+0")
    assert mapper.views.name == "map" and mapper.map.picture is None
    user.keys("R")
    assert mapper.views.name == "one-line"


def test_a_large_network_opens_on_the_map_and_its_one_line_can_be_found_in(user):
    mapper, canvas = MapUser(user, comb(160)), user.canvas
    assert mapper.views.name == "map" and mapper.map.hasFocus()
    user.space.appearance.set_mode("frequency")
    mapper.click((8_000, 60))
    assert user.document.selection[0].table == "loads"
    user.keys(*["Ctrl++"] * 12)
    user.document.select([("loads", "P150")], reveal=True)
    assert mapper.map.rect().contains(mapper.where((15_000, 60)))

    user.document.select([])
    user.push(mapper.views.buttons["one-line"])
    canvas.repaint()
    assert not canvas.minimap.isVisible()
    breaker = next(item for item in canvas.markers if item.marker.element.id == "CB")
    QTest.mouseClick(canvas, LEFT, NO_KEYS, QPointF(*breaker.at).toPoint())
    assert user.document.selection == (("devices", "CB"),)

    user.keys(*["Ctrl++"] * 12)
    assert canvas.minimap.isVisible()
    left, _, right, _ = canvas.sheet.bounds()
    QTest.mouseClick(canvas.minimap, LEFT, NO_KEYS, QPoint(canvas.minimap.width() - 6, canvas.minimap.height() // 2))
    assert canvas.to_sheet(QPointF(canvas.rect().center()))[0] == approx(right, abs=0.01 * (right - left))


@pytest.mark.parametrize("count", [1, 6])
@pytest.mark.parametrize("under", ["button", "legend"])
def test_the_markers_and_labels_of_a_plan_keep_clear_of_the_button_and_the_legend(user, monkeypatch, count, under):
    mapper = MapUser(user, comb(100))
    user.push(mapper.views.buttons["map"])
    new = [Device(id=f"RC{n}", kind="recloser", branch=f"M{51 + n}", at_bus=f"T{50 + n}") for n in range(count)]
    look = plan_look(user.network, user.network.with_elements(new), LIGHT)
    mapper.map.set_look(look)
    width, height = painting.legend_size(*look.legends[0])
    covers = {
        "button": QRectF(mapper.map.background_button.geometry()),
        "legend": QRectF(mapper.map.width() - width - 8, 8, width, height),
    }
    start, end = mapper.where((5000, 0)), covers[under].center().toPoint()
    QTest.mousePress(mapper.map, Qt.MouseButton.RightButton, NO_KEYS, start)
    QTest.mouseMove(mapper.map, end)
    QTest.mouseRelease(mapper.map, Qt.MouseButton.RightButton, NO_KEYS, end)
    labels = []
    monkeypatch.setattr(painting, "paint_labels", lambda painter, placed, look: labels.extend(placed))
    mapper.map.set_look(look)
    works = [item for item in mapper.map.picture.markers if item.is_proposed]
    assert len(works) == count and covers[under].contains(QPointF(*works[0].anchor))
    assert any(label.glyph.key.id.startswith("RC") for label in labels)
    boxes = [QRectF(item.at[0] - 13, item.at[1] - 13, 26, 26) for item in works]
    boxes += [painting.rect(label.box) for label in labels]
    assert not [box for box in boxes for cover in covers.values() if box.intersects(cover)]
