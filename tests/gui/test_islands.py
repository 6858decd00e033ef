import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.gui.test_simulation import choose


def test_a_square_of_the_map_opens_its_traces_and_runs_overlay(user, save_as, tmp_path):
    user.open("example:rocha-feeder3")
    user.keys("F9")
    user.wait()
    panel, traces = user.space.islands, user.space.islands.traces
    partial = next(place for place, mark in panel.map.grid.marks.items() if mark == "caution")
    user.click_cell(panel.map, *partial)
    user.wait()
    (run,) = traces.runs.values()
    assert f"{run.load_shed_percent:.0f}%" == panel.map.grid.rows[partial[0]][partial[1]]
    frequency, voltage = traces.charts.views
    assert [moment.x for moment in frequency.chart.moments] == [action.time_s for action in run.actions]
    frequency.plot.setXRange(2, 4, padding=0)
    assert voltage.plot.viewRange()[0] == pytest.approx([2, 4])
    at = voltage.plot.mapFromScene(voltage.plot.getViewBox().mapViewToScene(QPointF(3, 1)))
    QTest.mouseMove(voltage.plot.viewport(), at)
    user.qtbot.waitUntil(lambda: " Hz" in traces.readout.text())
    QTest.mouseClick(traces.overlay, Qt.MouseButton.LeftButton, pos=QPoint(8, traces.overlay.height() // 2))
    user.click_cell(panel.map, *next(place for place, mark in panel.map.grid.marks.items() if mark == "good"))
    user.wait()
    traces.quantities["field_voltage_pu"].trigger()
    assert [len(view.chart.curves) for view in traces.charts.views] == [2, 2, 2]
    save_as(tmp_path / "traces.csv")
    user.push(traces.save)
    assert (tmp_path / "traces.csv").read_text().count("\n") == 1 + sum(len(run.time_s) for run in traces.runs.values())


def test_a_new_user_places_a_generator_and_gets_a_trace(user):
    user.draw_feeder()
    user.canvas.choose_tool("thermal")
    user.click((280, -10))
    user.keys("Esc", "R")
    user.click((120, 0))
    user.keys("Esc")
    user.click((70, 0))
    at = user.where((70, 0))
    QTest.mouseClick(user.canvas, Qt.MouseButton.RightButton, pos=at)
    QApplication.sendEvent(
        user.canvas, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, user.canvas.mapToGlobal(at))
    )
    menu = QApplication.activePopupWidget()
    action = user.window.actions_.named["simulate_fault_here"]
    QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).center())
    user.wait()
    (run,) = user.space.islands.traces.runs.values()
    assert run.time_s[-1] > 1
    user.activate()
    user.document.select([("generators", *user.network.generators)])
    editors = user.space.inspector.form.editors
    assert (editors["inertia_s"].placeholderText(), editors["water_s"].isVisible()) == ("1.5", False)
    user.fill("inertia_s", "4")
    assert "has changed" in user.space.islands.traces.status.text()


def test_microgrids_show_their_states_and_spread(user):
    user.open("example:hybrid-microgrids")
    user.set_setting("years", "300")
    user.keys("Shift+F9")
    user.wait()
    panel = user.space.microgrids
    assert [row[0] for row in panel.table.grid.rows] == ["MG1", "MG2", "MG3", "MG4"]
    user.click_cell(panel.table, 2)
    QTest.mouseClick(panel.view, Qt.MouseButton.LeftButton, pos=panel.view.tabRect(1).center())
    solved = next(row for row, cells in enumerate(panel.table.grid.rows) if cells[5] is not None)
    user.click_cell(panel.table, solved)
    assert panel.chart.chart.title.startswith("MG3")
    assert min(y for _, y in panel.chart.chart.points.values()) == panel.table.grid.rows[solved][6]
    QTest.mouseClick(panel.view, Qt.MouseButton.LeftButton, pos=panel.view.tabRect(4).center())
    user.push(panel.simulate)
    user.wait()
    assert len(panel.table.grid.rows) == 10
    assert panel.chart.chart.boxes["With limits"].shape == (5, 5)


def test_a_drawn_converter_makes_its_far_side_dc(user):
    user.draw_feeder()
    user.keys("I")
    user.click((280, 0), (400, 0))
    user.keys("Esc", "L")
    user.click((400, 0), (500, 0))
    user.keys("Esc")
    user.wait()
    *ac, dc = user.network.lines.values()
    colouring = user.canvas.look.colouring
    assert colouring.is_dc(dc.key)
    assert not any(colouring.is_dc(line.key) for line in ac)
    user.click((450, 0))
    user.keys("F7")
    user.wait()
    assert "CV1" in str(user.space.faults.steps.grid.rows[0])


def test_a_dc_island_shows_its_voltage_alone(user):
    user.open("example:hybrid-microgrids")
    choose(user, user.window.toolbar.alternative, "dc-solar")
    at = user.where((300, -60))
    QTest.mouseClick(user.canvas, Qt.MouseButton.RightButton, pos=at)
    QApplication.sendEvent(
        user.canvas, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, user.canvas.mapToGlobal(at))
    )
    menu, action = QApplication.activePopupWidget(), user.window.actions_.named["simulate_fault_here"]
    QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).center())
    user.wait()
    traces = user.space.islands.traces
    assert "survives" in traces.status.text()
    (voltage,) = traces.charts.views
    assert sorted(curve.name[:2] for curve in voltage.chart.curves) == ["PV", "TH"]
    QTest.mouseMove(voltage.plot.viewport(), voltage.plot.viewport().rect().center())
    user.qtbot.waitUntil(lambda: traces.readout.text().endswith(" pu"))
