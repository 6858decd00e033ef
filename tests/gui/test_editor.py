import random

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu, QPushButton
from pytest import approx

import gridrel
from gridrel.core.model.element import Key
from gridrel.core.model.validation import structural_findings
from gridrel.drawing.sheet import Sheet
from gridrel.io.project_file import parse_project, project_text
from tests.gui.user import LEFT, NO_KEYS, SHIFT


@pytest.fixture
def drawn(user):
    user.draw_feeder()
    return user


def test_draw_run_save_and_reopen(drawn, new_user, save_as, tmp_path):
    drawn.click((80, 0))
    drawn.type("2")
    drawn.keys("F5")
    drawn.wait()
    save_as(tmp_path / "mine")
    drawn.keys("Ctrl+S")
    later = new_user()
    later.open(tmp_path / "mine.gridrel")
    assert later.document.project == drawn.document.project
    # 2 km, then 1 km behind a switch; each load has 1 km of lateral and a transformer of its own.
    rows = {row[0]: row[3:5] for row in later.space.load_points.table.grid.rows}
    assert rows["LP1"] == approx((0.065 * 4 + 0.015, 0.13 * 5 + 0.065 * 1 + 0.065 * 5 + 3))
    assert rows["LP2"] == approx((0.065 * 4 + 0.015, 0.065 * 4 * 5 + 3))


def test_each_gesture_is_one_labelled_undo_step(drawn):
    history = drawn.document.history
    labels = [
        "Add source GRID1",
        "Add line L1",
        "Add line L2",
        "Add lateral to LP1",
        "Add lateral to LP2",
        "Add breaker CB1",
        "Add switch SW1",
    ]
    assert [history.text(n) for n in range(history.count())] == labels
    drawn.keys(*["Ctrl+Z"] * 4)
    assert (len(drawn.network.lines), len(drawn.network.loads)) == (2, 0)
    drawn.keys(*["Ctrl+Y"] * 4)
    assert len(drawn.network.devices) == 4


def test_a_transformer_a_load_and_each_kind_of_generator_can_be_placed(drawn):
    drawn.keys("T")
    drawn.click((280, 0), (400, 0))
    drawn.keys("D")
    drawn.click((400, 0))
    for kind in ("hydro", "thermal", "solar", "wind", "battery"):
        drawn.window.menus.tools[kind].trigger()
        drawn.click((400, 0))
    bus = drawn.network.transformers["T3"].to_bus
    assert {item.bus for item in drawn.network.generators.values()} == {bus} == {drawn.network.loads["LP3"].bus}
    assert len({drawn.canvas.truth.glyphs[item.key].at for item in drawn.network.generators.values()}) == 5


def test_a_bus_placed_or_dropped_on_a_line_splits_it_without_changing_the_indices(drawn):
    before = gridrel.run(drawn.network).system.saidi_h
    drawn.keys("B")
    drawn.click((220, 0))
    assert (drawn.network.lines["L2"].length_km, drawn.network.lines["L5"].length_km) == approx((0.571, 0.429))
    drawn.keys("L")
    drawn.click((60, -100), (100, -100))
    drawn.keys("Esc", "Esc")
    drawn.drag((100, -100), (100, 0))
    assert drawn.document.history.undoText() == "Split L1"
    assert gridrel.run(drawn.network.without([("lines", "L6")])).system.saidi_h == approx(before)


def test_moving_snaps_to_the_grid_and_keeps_corners_square(drawn):
    drawn.drag((280, 0), (323, -37))
    assert drawn.canvas.truth.glyphs[Key("lines", "L2")].wire == [(140, 0), (320, 0), (320, -40)]


def test_segments_bends_and_busbars_can_be_dragged(drawn):
    drawn.drag((220, 0), (220, -60))
    assert drawn.network.lines["L2"].bends == ((140, -60), (280, -60))
    drawn.drag((280, -60), (280, -100))
    assert drawn.network.lines["L2"].bends == ((140, -100), (280, -100))
    drawn.click((0, 20))
    drawn.drag((0, 40), (0, 120))
    assert (drawn.network.buses["B1"].bar_length, drawn.network.buses["B1"].y) == (160, 40)


def test_dragging_a_line_end_reconnects_it_with_its_device(drawn):
    drawn.click((280, 48))
    drawn.drag((280, 11), (0, 20))
    assert drawn.network.lines["L4"].from_bus == drawn.network.devices["FU2"].at_bus == "B1"


def test_a_device_slides_to_a_free_end_only(drawn):
    drawn.drag(("devices", "SW1"), (110, 0))
    assert (drawn.network.devices["SW1"].branch, drawn.network.devices["SW1"].at_bus) == ("L1", "B2")
    drawn.drag(("devices", "SW1"), (30, 0))
    assert drawn.network.devices["SW1"].at_bus == "B2"
    assert "already holds CB1" in drawn.window.status.message.text()


def test_a_microgrid_finds_its_members_and_offers_a_transfer_switch(drawn):
    drawn.keys("M")
    drawn.click((220, -40), (340, -40), (340, 200), (220, 200), (220, -40))
    assert drawn.network.microgrids["MG1"].buses == ("B3", "B6", "B7")
    drawn.qtbot.wait(10)
    (offer,) = (item for item in drawn.space.inspector.couplings.findChildren(QPushButton) if not item.isHidden())
    drawn.push(offer)
    assert (drawn.network.devices["TS1"].branch, drawn.network.devices["TS1"].at_bus) == ("L2", "B3")
    drawn.drag((220, 200), (20, 200))
    assert "B5" in drawn.network.microgrids["MG1"].buses
    members = drawn.network.microgrids["MG1"].buses
    drawn.keys("Ctrl+L")
    assert drawn.network.microgrids["MG1"].buses == members


def test_a_rubber_band_selects_many_to_edit_at_once(drawn):
    drawn.drag((100, 110), (330, 200))
    drawn.fill("customers", "7")
    assert [load.customers for load in drawn.network.loads.values()] == [7, 7]
    drawn.click((140, 60))
    drawn.click((280, 0), keys=SHIFT)
    drawn.window.actions_.named["align_top"].trigger()
    assert drawn.network.buses["B4"].y == 0


def test_renaming_keeps_references_and_refuses_a_taken_id(drawn):
    drawn.click((220, 0))
    drawn.keys("F2")
    drawn.type("trunk")
    assert drawn.network.devices["SW1"].branch == "trunk"
    drawn.fill("id", "T1")
    assert "already exists" in drawn.space.inspector.form.error.text()
    assert "trunk" in drawn.network.lines


@pytest.mark.parametrize(
    ("text", "told"), [("-2", "0 or more"), ("far", "not a number"), ("1,250", "thousands"), ("inf", "finite")]
)
def test_the_inspector_refuses_a_bad_value_and_keeps_the_text(drawn, text, told):
    drawn.click((220, 0))
    drawn.fill("length_km", text)
    form = drawn.space.inspector.form
    assert told in form.error.text()
    assert (form.editors["length_km"].text(), drawn.network.lines["L2"].length_km) == (text, 1)


def test_copy_pastes_into_another_window_with_its_types(drawn, new_user):
    drawn.document.edit(
        "",
        drawn.network.with_elements(
            [gridrel.ComponentType(id="transformer", applies_to="transformer", failure_rate=1, repair_h=2)]
        ),
    )
    drawn.keys("Ctrl+A", "Ctrl+C")
    other = new_user()
    other.window.files.new()
    other.move((200, 100))
    other.keys("Ctrl+V")
    assert gridrel.run(other.network).system.saidi_h == approx(gridrel.run(drawn.network).system.saidi_h)
    other.keys("Ctrl+D")
    assert (len(other.network.loads), gridrel.check(other.network)) == (4, [])


def test_deleting_a_line_takes_its_devices_and_raises_no_dialog(drawn, tmp_path):
    drawn.click((220, 0))
    drawn.keys("Del")
    drawn.space.show_panel(drawn.space.load_points)
    drawn.wait()
    assert "SW1" not in drawn.network.devices
    assert drawn.canvas.look.colour(Key("loads", "LP2")) == drawn.window.theme.palette.dead
    assert drawn.space.load_points.table.grid.rows[1][:4] == ("LP2", "no supply", 100, None)
    assert drawn.messages() == []
    gridrel.save(drawn.document.project, tmp_path / "half.gridrel")
    assert gridrel.load(tmp_path / "half.gridrel") == drawn.document.project


def test_notes_find_and_the_context_menu(drawn):
    drawn.keys("N")
    drawn.click((0, -100))
    QTest.keyClicks(QApplication.focusWidget(), "Check the river crossing")
    drawn.keys("Ctrl+F")
    assert drawn.network.notes["note 1"].text == "Check the river crossing"
    drawn.type("fu2")
    assert drawn.document.selection == (Key("devices", "FU2"),)
    QTest.mouseClick(drawn.canvas, Qt.MouseButton.RightButton, NO_KEYS, drawn.where(("devices", "SW1")))
    menu = next(item for item in drawn.window.findChildren(QMenu) if item.isVisible())
    QTest.mouseClick(menu, LEFT, NO_KEYS, menu.actionGeometry(drawn.window.actions_.named["open_or_close"]).center())
    assert drawn.network.devices["SW1"].normally_open
    assert drawn.window.menus.tools["line"].toolTip() == "Line (L)"


def test_the_wheel_zooms_about_the_pointer_and_the_right_button_pans(drawn):
    at = QPointF(drawn.where((280, 0)))
    wheel = QWheelEvent(
        at, at, QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, NO_KEYS, Qt.ScrollPhase.NoScrollPhase, False
    )
    QApplication.sendEvent(drawn.canvas, wheel)
    assert (drawn.canvas.scale, drawn.where((280, 0))) == (approx(1.44), at.toPoint())
    goal = drawn.where((200, 50))
    QTest.mousePress(drawn.canvas, Qt.MouseButton.RightButton, NO_KEYS, at.toPoint())
    drawn.move((200, 50), Qt.MouseButton.RightButton)
    assert drawn.where((280, 0)) == goal


@pytest.mark.parametrize("key", ["Esc", "Del", "Ctrl+Z"])
@pytest.mark.parametrize(
    ("tool", "start"),
    [("V", (280, 0)), ("V", (168, 0)), ("V", (220, 0)), ("V", (60, -90)), ("L", (280, 0)), ("M", (60, -90))],
)
def test_a_key_in_mid_gesture_is_harmless(drawn, tool, start, key):
    expected = drawn.document.project
    drawn.keys(tool)
    drawn.press(start)
    drawn.move((360, -80), LEFT)
    drawn.keys(key)
    drawn.move((380, -100), LEFT)
    drawn.release((380, -100))
    assert drawn.document.project == expected


@pytest.mark.parametrize("seed", range(8))
def test_random_edits_undo_back_to_the_starting_file(user, seed):
    rng = random.Random(seed)
    user.open("example:rocha-protection")
    start = project_text(user.document.project)
    chords = [
        *"VVVSBLLTDAKRFWXGMO",
        "Esc",
        "Esc",
        "Del",
        "Ctrl+Z",
        "Ctrl+Y",
        "Ctrl+C",
        "Ctrl+V",
        "Ctrl+D",
        "Left",
        "Ctrl+Shift+L",
        "Ctrl+L",
    ]

    def somewhere():
        glyphs = list(user.canvas.truth.glyphs.values())
        return (
            rng.choice(glyphs).at if glyphs and rng.random() < 0.7 else (rng.uniform(0, 1000), rng.uniform(-200, 200))
        )

    for _ in range(130):
        user.canvas.setFocus()
        roll = rng.random()
        if roll < 0.35:
            user.keys(rng.choice(chords))
        elif roll < 0.7:
            user.click(somewhere(), keys=rng.choice((NO_KEYS, NO_KEYS, SHIFT)))
        elif roll < 0.96:
            user.drag(somewhere(), somewhere())
        else:
            user.click_cell(user.space.alternatives.names, rng.randrange(3))
        if user.document.alternative == "base":
            assert [item for item in structural_findings(user.network) if item.severity == "error"] == []
    user.keys("Esc")
    user.wait()
    fresh = Sheet(user.network).glyphs
    assert {key: (item.wire, item.at) for key, item in user.canvas.truth.glyphs.items()} == {
        key: (item.wire, item.at) for key, item in fresh.items()
    }
    assert parse_project(project_text(user.document.project), "").project == user.document.project
    assert user.document.history.index() > 5
    user.canvas.setFocus()
    user.keys(*["Ctrl+Z"] * user.document.history.index())
    assert (project_text(user.document.project), user.messages()) == (start, [])
