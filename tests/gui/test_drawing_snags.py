"""What a new user trips over while drawing."""

import itertools
import math
import xml.etree.ElementTree as ElementTree

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu, QPushButton
from pytest import approx

import gridrel
from gridrel.core.model.element import Key
from gridrel.drawing.sheet import Sheet
from tests.gui.user import LEFT, NO_KEYS, SHIFT


@pytest.fixture
def drawn(user):
    user.draw_feeder()
    return user


def tick(box):
    box.setFocus()
    QTest.mouseClick(box, LEFT, NO_KEYS, QPoint(7, box.height() // 2))


def place(user, tool, *targets):
    user.window.menus.tools[tool].trigger()
    user.click(*targets)
    user.keys("Esc")


def touching(user):
    symbols = [glyph for glyph in user.canvas.truth.glyphs.values() if glyph.radius > 5]
    pairs = itertools.combinations(symbols, 2)
    return [(a.key.id, b.key.id) for a, b in pairs if math.dist(a.at, b.at) < a.radius + b.radius]


def hours(user, load):
    return gridrel.run(user.network).load_points[load].unavailability_h


@pytest.mark.parametrize("is_detached", [False, True])
def test_escape_ends_the_tool_after_a_click_in_a_result_panel(drawn, is_detached):
    drawn.space.show_panel(drawn.space.load_points)
    drawn.canvas.setFocus()
    drawn.keys("G")
    drawn.wait()
    table = drawn.space.load_points.table
    if is_detached:
        drawn.push(drawn.space.frame.area.detach)
        table.activateWindow()
        drawn.qtbot.waitUntil(lambda: QApplication.activeWindow() is table.window())
    drawn.click_cell(table, 0)
    assert not drawn.canvas.hasFocus()
    drawn.keys("Esc")
    drawn.click((280, 0))
    assert (drawn.canvas.tool_name, drawn.network.generators) == ("select", {})


def test_ticks_and_lengths_stay_with_their_tool(drawn):
    strip = drawn.space.strip
    drawn.keys("W")
    tick(strip.ticks["is_normally_open"])
    tick(strip.ticks["has_remote_control"])
    drawn.click((250, 0))
    drawn.keys("R")
    drawn.click((110, 0))
    drawn.keys("L")
    drawn.fill("length_km", "7", strip.forms["lines"])
    drawn.click((280, 0), (420, 0))
    drawn.keys("Esc", "A")
    drawn.click((420, 15))
    drawn.keys("W")
    drawn.click((310, 0))
    drawn.keys("L")
    drawn.click((420, 0), (560, 0))
    devices = [drawn.network.devices[id] for id in ("SW2", "RC1", "SW3")]
    assert [(item.normally_open, item.type) for item in devices] == [
        (True, "remote switch"),
        (False, "recloser"),
        (False, "switch"),
    ]
    assert [drawn.network.lines[id].length_km for id in ("L5", "L6", "L7")] == [7, 1, 7]


@pytest.mark.parametrize("scale", [0.6, 1.0])
def test_a_click_beside_a_bus_connects_to_it(drawn, scale):
    drawn.canvas.set_view(drawn.canvas.origin, scale)
    miss = 13 / scale
    drawn.keys("D")
    drawn.click((280 + miss, 0), (280 - miss, 0), (280, -miss), (miss, 30))
    assert [load.bus for load in drawn.network.loads.values()][2:] == ["B3", "B3", "B3", "B1"]


def test_a_lateral_starts_from_the_point_that_the_click_is_beside(drawn):
    drawn.keys("A")
    drawn.click((290, -39), (140, -60))
    assert [drawn.network.lines[id].from_bus for id in ("L5", "L6")] == ["B3", "B2"]
    drawn.click((520, -100))
    assert len(drawn.network.loads) == 4


@pytest.mark.parametrize(("onto", "bus"), [((280, 0), "B3"), ((140, 0), "B2")])
def test_merging_a_member_leaves_the_other_bus_inside_or_outside(drawn, onto, bus):
    drawn.keys("L")
    drawn.click((340, -40), (340, -100))
    drawn.keys("Esc", "M")
    drawn.drag((220, -60), (380, 200))
    drawn.drag((340, -40), onto)
    assert drawn.network.lines["L5"].from_bus == bus
    assert drawn.network.microgrids["MG1"].buses == ("B3", "B6", "B7")


def test_undo_takes_back_a_corner_or_a_bend_and_no_edit(drawn):
    drawn.keys("M")
    drawn.click((220, -40), (340, -40), (500, 100))
    drawn.keys("Ctrl+Z")
    drawn.click((340, 200), (220, 200), (220, -40))
    assert drawn.network.microgrids["MG1"].boundary == ((220, -40), (340, -40), (340, 200), (220, 200))
    drawn.keys("L")
    drawn.click((280, 0), (400, 0))
    drawn.click((400, -80), keys=SHIFT)
    drawn.keys("Ctrl+Z")
    drawn.click((500, 0))
    assert drawn.network.lines["L6"].bends == ()
    drawn.keys("Ctrl+Z")
    assert (list(drawn.network.lines)[-1], "SW1" in drawn.network.devices) == ("L5", True)


def test_letters_in_the_context_menu_choose_its_entries(drawn):
    QTest.mouseClick(drawn.canvas, Qt.MouseButton.RightButton, NO_KEYS, drawn.where(("devices", "SW1")))
    QTest.keyClick(drawn.window.windowHandle(), Qt.Key.Key_D)
    assert (drawn.canvas.tool_name, "SW1" in drawn.network.devices) == ("select", False)
    assert QApplication.activePopupWidget() is None
    drawn.activate()
    drawn.keys("D")
    assert drawn.canvas.tool_name == "load"


@pytest.mark.parametrize("bus", [(280, 120), (280, 60), (140, 0)])
def test_a_new_plant_covers_no_symbol_and_moves_none(drawn, bus):
    for kind in ("solar", "battery", "wind", "hydro"):
        before = {key: glyph.at for key, glyph in drawn.canvas.truth.glyphs.items()}
        place(drawn, kind, bus)
        assert {key: drawn.canvas.truth.glyphs[key].at for key in before} == before
    assert (len(drawn.network.generators), touching(drawn)) == (4, [])


@pytest.mark.parametrize(("top", "branch"), [(40, "L4"), (100, "T2")])
def test_a_drawn_microgrid_rides_through_faults(drawn, top, branch):
    place(drawn, "battery", (280, 120))
    assert drawn.network.generators["BAT1"].unit_kwh == 2000
    before, alone = drawn.document.project, hours(drawn, "LP2")
    drawn.keys("M")
    drawn.drag((200, top), (360, 200))
    drawn.qtbot.wait(10)
    (offer,) = (item for item in drawn.space.inspector.couplings.findChildren(QPushButton) if not item.isHidden())
    drawn.push(offer)
    assert (drawn.network.devices["TS1"].branch, touching(drawn)) == (branch, [])
    assert hours(drawn, "LP2") < alone - 0.5
    drawn.canvas.setFocus()
    drawn.keys("Ctrl+Z", "Ctrl+Z")
    assert drawn.document.project == before
    fresh = Sheet(drawn.network).glyphs
    assert all(glyph.at == fresh[key].at for key, glyph in drawn.canvas.truth.glyphs.items())


@pytest.mark.parametrize(("level", "after"), [("off", "adequacy"), ("ideal", "ideal")])
def test_a_microgrid_drawn_in_an_alternative_turns_islanding_on_if_it_is_off(user, level, after):
    user.open("example:rocha-protection")
    user.document.set_setting("islanding", level)
    user.document.view(next(iter(user.document.project.alternatives)))
    user.canvas.setFocus()
    user.keys("M")
    user.drag((200, -40), (360, 200))
    assert (len(user.network.microgrids), len(user.document.project.microgrids)) == (1, 0)
    assert user.document.project.settings.islanding == after


def test_remote_control_is_a_button_that_follows_the_selection(drawn):
    action, glyphs = drawn.window.actions_.named["remote_control"], lambda: drawn.canvas.truth.glyphs
    before, manual = drawn.document.project, hours(drawn, "LP1")
    drawn.click(("devices", "FU1"))
    assert not action.isEnabled()
    drawn.click(("devices", "SW1"))
    drawn.click(("devices", "CB1"), keys=SHIFT)
    drawn.push(drawn.window.toolbar.widgetForAction(action))
    # After each fault on the 1 km beyond the switch, LP1 waits 6 minutes instead of an hour.
    assert manual - hours(drawn, "LP1") == approx(0.065 * 0.9)
    assert (action.isChecked(), drawn.network.devices["SW1"].type) == (True, "remote switch")
    assert {key.id for key, glyph in glyphs().items() if glyph.is_remote} == {"CB1", "SW1"}
    drawn.keys("Q")
    assert (action.isChecked(), drawn.document.project) == (False, before)
    quick = gridrel.ComponentType(id="switch", applies_to="device", switching_h=0.05)
    drawn.document.edit("", drawn.network.with_elements([quick]))
    assert glyphs()[Key("devices", "SW1")].is_remote


def test_a_remote_switch_made_another_kind_takes_that_kinds_price(drawn):
    drawn.click(("devices", "SW1"))
    drawn.keys("Q")
    found = []
    for key in "RF":
        drawn.keys(key)
        drawn.click(("devices", "SW1"))
        found.append((drawn.network.devices["SW1"].type, drawn.network.devices["SW1"].switching_h))
    assert found == [("recloser", 0.1), ("fuse", None)]


def test_labels_show_what_was_chosen_on_screen_and_in_the_export(drawn, save_as, tmp_path):
    def exported():
        save_as(tmp_path / "diagram.svg")
        drawn.keys("Ctrl+E")
        return {text.strip() for text in ElementTree.parse(tmp_path / "diagram.svg").getroot().itertext()}

    place(drawn, "battery", (280, 120))
    drawn.wait()
    # LP1 waits 5 h for 2 km of line, 1 h for the third, and 200 h for its transformer: 3.715 h a year.
    usual, optional = {"1 km", "250 kW", "2000 kWh"}, {"100 cust.", "U 3.72 h/yr"}
    assert exported() & (usual | optional) == usual
    before = drawn.canvas.grab().toImage()
    for name in ("lengths", "ratings", "customers", "indices"):
        action = drawn.window.actions_.named[f"label_{name}"]
        (menu,) = (item for item in action.associatedObjects() if isinstance(item, QMenu))
        menu.popup(QPoint(100, 100))
        QTest.mouseClick(menu, LEFT, NO_KEYS, menu.actionGeometry(action).center())
    drawn.activate()
    assert exported() & (usual | optional) == optional
    assert drawn.canvas.grab().toImage() != before


def test_the_undo_button_takes_back_a_corner_before_any_edit(user):
    user.draw_feeder()
    drawn = user.document.project
    undo = user.window.toolbar.widgetForAction(user.window.actions_.named["undo"])
    user.keys("M")
    user.click((200, -60))
    user.push(undo)
    assert user.document.project == drawn
    user.push(undo)
    assert len(user.network.devices) == len(drawn.devices) - 1
