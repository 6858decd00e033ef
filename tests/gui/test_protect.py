from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import gridrel
from gridrel.core.model.element import Key
from gridrel.core.model.project import Alternative, Heading
from gridrel.drawing.layout import ensure_drawn
from gridrel.gui.panels.coordination import CHANGES
from tests.gui.user import LEFT, NO_KEYS
from tests.protected_feeders import VOLTS, definite, share_of_l2, two_devices

FUSE = {"kind": "fuse", "fuse_link": "25K"}
# UP takes L1's 0.4 faults a year from all 400 customers, and LOW takes L2's 1.2 from 100.
COORDINATED_SAIFI, OUT_OF_ORDER_SAIFI = 0.7, 1.6


def open_curves(user, project, point=("lines", "L2")):
    user.document.open(ensure_drawn(project))
    user.keys("Alt+4")
    user.wait()
    user.click(point)
    user.wait()
    return user.space.curves


def graded(**more):
    return two_devices(definite(200, 1.0) | more, definite(100, 0.3), tripping="curves")


class Hand:
    """On a plot, at amperes and seconds."""

    def __init__(self, editor):
        self.plot = editor.plot

    def where(self, point):
        return self.plot.to_widget(QPointF(*self.plot.curves.frame.pixels(np.array([point], float))[0]))

    def press(self, *point):
        # pyqtgraph settles its axes only as it paints, and a user aims at what has been painted.
        for _ in range(3):
            QApplication.processEvents()
            self.plot.repaint()
        self.plot.setFocus()
        QTest.mousePress(self.plot.viewport(), LEFT, NO_KEYS, self.where(point).toPoint())

    def move(self, *point):
        at = self.where(point)
        event = QMouseEvent(QEvent.Type.MouseMove, at, at, Qt.MouseButton.NoButton, LEFT, NO_KEYS)
        QApplication.sendEvent(self.plot.viewport(), event)
        self.plot.repaint()

    def release(self, *point):
        QTest.mouseRelease(self.plot.viewport(), LEFT, NO_KEYS, self.where(point).toPoint())

    def drag(self, start, end):
        self.press(*start)
        self.move(*end)
        self.release(*end)


def saifi(user):
    user.wait()
    return user.window.studies.live_result.system.saifi


def test_the_indices_follow_a_drag_which_is_one_undo_step(user):
    hand, history = Hand(open_curves(user, graded()).editor), user.document.history
    hand.press(3000, 1.0)
    hand.move(3000, 0.6)
    assert saifi(user) == pytest.approx(COORDINATED_SAIFI)
    hand.move(3000, 0.1)
    assert (saifi(user), history.count()) == (pytest.approx(OUT_OF_ORDER_SAIFI), 0)
    hand.move(3000, 0.05)
    user.wait()
    hand.release(3000, 0.05)
    user.wait()
    assert history.count() == 1
    assert "(+0.900)" in user.window.status.indices.text()
    assert (user.network.devices["UP"].time_dial, user.network.devices["UP"].pickup_a) == (
        pytest.approx(0.05, 0.1),
        200,
    )
    user.keys("Ctrl+Z")
    assert (user.network.devices["UP"].time_dial, saifi(user)) == (1.0, pytest.approx(COORDINATED_SAIFI))
    assert "(−0.900)" in user.window.status.indices.text()


def test_escape_cancels_a_drag_and_undo_waits_for_its_end(user):
    hand = Hand(open_curves(user, graded()).editor)
    hand.drag((3000, 1.0), (3000, 3.0))
    before = user.document.project
    hand.press(3000, before.devices["UP"].time_dial)
    hand.move(3000, 0.1)
    assert saifi(user) == pytest.approx(OUT_OF_ORDER_SAIFI)
    user.keys("Ctrl+Z", "Esc")
    hand.move(3000, 0.05)
    hand.release(3000, 0.05)
    assert user.document.project is before
    assert (user.document.history.index(), saifi(user)) == (1, pytest.approx(COORDINATED_SAIFI))


def test_sideways_drags_set_the_pickup_the_step_and_the_link_in_the_alternative_on_view(user):
    project = two_devices(definite(200, 1.0) | {"instantaneous_a": 3000}, FUSE)
    panel = open_curves(user, replace(project, alternatives={"new": Alternative(Heading(name="new"))}))
    user.document.view("new")
    user.wait()
    hand = Hand(panel.editor)
    hand.drag((200, 30), (400, 35))
    hand.drag((3000, 0.3), (2000, 0.3))
    hand.drag((155, 0.6), (310, 0.6))
    up, low = user.network.devices["UP"], user.network.devices["LOW"]
    assert (up.pickup_a, up.instantaneous_a, up.time_dial) == pytest.approx((400, 2000, 1.0), rel=0.03)
    assert low.fuse_link == "50K"
    assert user.document.project.devices == project.devices


def test_keys_choose_and_move_curves(user):
    panel = open_curves(user, two_devices(definite(200, 1.0), FUSE))
    panel.editor.plot.setFocus()
    user.keys("Space", "Right", "Up", "Space", "Right", "Shift+Right", "Down")
    up = user.network.devices["UP"]
    assert (user.network.devices["LOW"].fuse_link, up.pickup_a, up.time_dial) == ("30T", 211, 0.95)
    assert "pickup 211 A" in panel.editor.caption.text()


def test_tripping_by_position_is_said_and_changed_in_one_click(user):
    panel = open_curves(user, two_devices(definite(200, 0.1), definite(100, 0.3)))
    assert "do not follow the curves" in panel.caveats.text.text()
    assert saifi(user) == pytest.approx(COORDINATED_SAIFI)
    user.push(panel.caveats.fix)
    assert saifi(user) == pytest.approx(OUT_OF_ORDER_SAIFI)
    assert not any(item.fix for item in panel.caveats.findings)


def test_deleting_a_device_on_view_takes_its_curve_away(user):
    panel = open_curves(user, graded(), ("devices", "LOW"))
    user.keys("Del")
    user.wait()
    assert panel.editor.chart is None
    assert "Select a bus" in panel.editor.hint.text()
    user.keys("Ctrl+Z")
    user.wait()
    assert panel.editor.path.devices == ["LOW", "UP"]


def test_a_problem_marks_its_stretch_and_its_range_until_a_drag_cures_it(user):
    open_curves(user, two_devices(definite(1200, 0.1), definite(100, 0.3), tripping="curves"))
    user.keys("Ctrl+F8")
    user.wait()
    panel = user.space.coordination
    row = next(number for number, cells in enumerate(panel.table.grid.rows) if cells[0] == "Backup acts first")
    user.click_cell(panel.table, row)
    assert panel.table.grid.rows[row][5] == pytest.approx(1.2 * share_of_l2(1200) * 0.75, rel=1e-3)
    assert user.canvas.look.stretches == {Key("lines", "L2"): [(0, pytest.approx(share_of_l2(1200), rel=1e-3))]}
    assert panel.editor.chart.span[:2] == pytest.approx((1200, VOLTS / 4), rel=1e-3)
    Hand(panel.editor).drag((3000, 0.1), (3000, 1.0))
    user.wait()
    assert "Backup acts first" not in [cells[0] for cells in panel.table.grid.rows]
    assert saifi(user) == pytest.approx(COORDINATED_SAIFI)
    user.keys("Alt+2")
    assert not user.canvas.look.stretches


def test_a_feeder_just_drawn_gets_settings_in_one_undo_step(user):
    user.draw_feeder()
    before = user.document.project
    user.keys("Alt+4")
    panel = user.space.curves
    user.click(next(iter(user.network.loads.values())).key)
    user.wait()
    assert "Press Suggest settings" in panel.editor.hint.text()
    panel.suggest.menu().actions()[0].trigger()
    user.wait()
    changes = user.space.coordination.changes
    assert changes.isVisible()
    assert {row[1] for row in changes.grid.rows} == {"breaker", "fuse"}
    assert user.network.devices == gridrel.suggest_settings(before).project.devices
    user.keys("Ctrl+Z")
    user.wait()
    assert user.document.project is before
    assert not user.space.coordination.view.isTabVisible(CHANGES)


@pytest.mark.parametrize(("reach", "changed"), [("selected", "UP"), ("unset", "LOW")])
def test_suggesting_for_some_devices_leaves_the_others(user, reach, changed):
    project = two_devices(definite(1500, 0.01), {"kind": "fuse"})
    open_curves(user, project, ("devices", "UP"))
    user.window.actions_.named[f"suggest_{reach}"].trigger()
    user.wait()
    assert [id for id, item in user.network.devices.items() if item != project.devices[id]] == [changed]


def test_fault_levels_colour_the_diagram_from_their_panel_and_from_the_strip(user):
    open_curves(user, graded())
    user.keys("Shift+F8")
    user.wait()
    rows = {row[0]: row[3] for row in user.space.fault_levels.table.grid.rows}
    assert rows == pytest.approx({"S": VOLTS / 2000, "A": VOLTS / 4000, "B": VOLTS / 10000})
    ramp = user.canvas.look.palette.ramp
    assert [user.canvas.look.colour(Key("buses", id)) for id in "SB"] == [ramp[-1], ramp[0]]
    user.keys("Alt+1")
    assert user.canvas.look.colouring.title == "Feeder"
    user.space.strip.colour_by.setFocus()
    user.keys("End")
    user.wait()
    assert user.canvas.look.colouring.title == "Line to ground (kA)"


def test_suggesting_with_no_device_to_set_says_so(user):
    open_curves(user, two_devices({"kind": "switch"}, {"kind": "switch"}))
    user.window.actions_.named["suggest_all"].trigger()
    assert "no breaker, recloser or fuse to set" in user.window.status.message.text()


def test_curves_say_what_a_drag_out_of_order_costs(user):
    panel = open_curves(user, graded())
    assert not panel.verdict.isVisible()
    Hand(panel.editor).drag((3000, 1.0), (3000, 0.1))
    user.wait()
    assert panel.verdict.text().startswith("Miscoordinated: UP acts before LOW")
    assert f"SAIFI +{OUT_OF_ORDER_SAIFI - COORDINATED_SAIFI:.2f}" in panel.verdict.text()


def test_a_drawn_lateral_has_fault_currents_at_its_load(user):
    user.draw_feeder()
    levels = gridrel.faults(user.network)
    for load in user.network.loads.values():
        # 400 kVA behind 4 % give 14 kA at most.
        assert levels.buses[load.bus].kv == 0.4 and 12 < levels.buses[load.bus].three_phase_ka < 14.1


def test_a_refusal_points_at_its_bus_and_one_click_mends_it(user):
    bare = gridrel.Transformer(id="T", from_bus="B", to_bus="V", failure_rate=0)
    plant = gridrel.Generator(id="PV", bus="V", kind="solar", unit_kw=100)
    panel = open_curves(user, two_devices({}, {"kind": "fuse"}, bare, plant))
    user.window.actions_.named["suggest_all"].trigger()
    user.wait()
    assert user.document.selection == (Key("buses", "V"),)
    assert "Bus V has no nominal voltage" in panel.times.hint
    user.push(panel.caveats.fix)
    user.wait()
    assert panel.editor.path.faults


@pytest.mark.parametrize(("from_kv", "expected"), [(11, (0.4, 400)), (69, (11, 10_000))])
def test_a_drawn_transformer_suits_its_primary(user, from_kv, expected):
    parts = gridrel.Bus(id="S", x=0, y=0), gridrel.Source(id="GRID", bus="S", kv=from_kv)
    user.document.open(ensure_drawn(gridrel.Project.of(parts)))
    user.wait()
    user.keys("T")
    user.click((0, 0), (60, 0))
    (drawn,) = user.network.transformers.values()
    assert (drawn.to_kv, drawn.rating_kva) == expected
