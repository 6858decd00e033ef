"""Workspaces, panels in windows of their own, and narrowing everything to one part of the network."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

import gridrel
from gridrel.core.model.element import Key
from gridrel.gui.report_dialog import ReportDialog
from gridrel.gui.tasks import PROBLEMS, TASKS

LEFT = Qt.MouseButton.LeftButton


def choose_task(user, task):
    user.push(user.space.frame.rail.buttons[task])
    user.wait()


def choose_scope(user, kind, id):
    tree = user.space.tree
    QTest.mouseClick(tree.viewport(), LEFT, pos=tree.visualItemRect(tree.rows[kind, id]).center())
    user.wait()


def drag_panels(user, up):
    handle = user.space.frame.area.parent().handle(1)
    start = handle.rect().center()
    QTest.mousePress(handle, LEFT, pos=start)
    QTest.mouseMove(handle, start - QPoint(0, up))
    QTest.mouseRelease(handle, LEFT, pos=start)


def first_column(view):
    return [row[0] for row in view.grid.rows]


def test_every_panel_is_in_one_workspace(user):
    listed = [id for task in TASKS.values() for id in task.panels]
    assert sorted([*listed, PROBLEMS]) == sorted(user.space.panels)


def test_nothing_moves_while_the_panels_of_a_workspace_are_visited(user):
    user.open("example:rbts2")
    area = user.space.frame.area
    for task in list(TASKS)[1:]:
        choose_task(user, task)
        before = area.geometry(), user.canvas.geometry()
        for number in range(area.tabs.count()):
            QTest.mouseClick(area.tabs, LEFT, pos=area.tabs.tabRect(number).center())
            user.qtbot.wait(20)
            assert user.space.panels[area.current].isVisible()
            assert (area.geometry(), user.canvas.geometry()) == before
        assert user.canvas.height() >= 250


def test_an_empty_sheet_opens_for_drawing_and_problems_open_below_it(user):
    user.window.files.new()
    area = user.space.frame.area
    assert (user.space.frame.task, area.isVisible()) == ("draw", False)
    user.space.show_panel(user.space.problems)
    assert (user.space.frame.task, user.space.problems.isVisible()) == ("draw", True)
    user.push(area.close_)
    assert not area.isVisible()
    user.open("example:rbts2")
    assert user.space.load_points.isVisible()


def test_each_workspace_keeps_its_layout_from_one_day_to_the_next(user, new_user):
    user.open("example:rbts2")
    area = user.space.frame.area
    usual = area.height()
    user.keys("Alt+6")
    drag_panels(user, 60)
    dragged = area.height()
    assert dragged == pytest.approx(TASKS["data"].height + 60, abs=5)
    user.keys("Ctrl+2", "F8")
    assert (area.height(), user.space.inspector.isVisible()) == (usual, True)
    user.wait()
    user.window.close()
    later = new_user()
    later.open("example:rbts2")
    assert later.space.flow.isVisible()
    choose_task(later, "data")
    assert (later.space.frame.area.height(), later.space.inspector.isVisible()) == (dragged, False)


def test_a_panel_is_maximised_and_put_back(user):
    user.open("example:rbts2")
    area = user.space.frame.area
    usual = area.geometry()
    user.push(area.maximise)
    user.qtbot.waitUntil(lambda: area.height() == user.space.height())
    assert not user.canvas.isVisible()
    user.keys("F11")
    user.qtbot.waitUntil(lambda: area.geometry() == usual)


def test_a_detached_panel_stays_live_in_any_workspace_and_comes_back(user, new_user):
    user.open("example:rbts2")
    user.push(user.space.frame.area.detach)
    panel = user.space.load_points
    assert panel.window() is not user.window
    choose_task(user, "draw")
    user.activate()
    user.click(("loads", "LP1"))
    user.keys("Del")
    user.wait()
    assert panel.isVisible()
    assert "LP1" not in first_column(panel.table)
    user.document.history.setClean()
    user.window.close()
    later = new_user()
    later.open("example:rbts2")
    panel = later.space.load_points
    assert panel.window() is not later.window
    panel.window().close()
    assert panel.window() is later.window
    assert panel.isVisible()


def test_choosing_a_feeder_narrows_the_diagram_tables_charts_status_and_report(user):
    user.open("example:rbts2")
    whole_scale, space = user.canvas.scale, user.space
    choose_scope(user, "feeder", "S12")
    assert first_column(space.load_points.table) == list(space.load_points.chart.chart.categories) == ["LP8", "LP9"]
    assert "Feeder S12" in user.window.status.indices.text()
    assert "0.523 h" in user.window.status.indices.text()
    assert Key("loads", "LP1") in user.canvas.look.faded
    assert Key("loads", "LP8") not in user.canvas.look.faded
    assert user.canvas.scale > whole_scale
    space.load_points.view.setCurrentIndex(2)
    assert set(first_column(space.load_points.table)) == {"S12", "S13", "S14", "S15"}
    space.show_table("loads")
    assert space.data.view.elements.ids == ["LP8", "LP9"]
    space.show_panel(space.compare)
    user.wait()
    results = gridrel.compare(user.document.project).results.values()
    assert [row[4] for row in space.compare.system.grid.rows] == [item.feeders["S12"].saidi_h for item in results]
    space.show_panel(space.history)
    assert "whole network" in space.frame.area.scope.text()
    user.window.export_report()
    dialog = user.window.findChild(ReportDialog)
    assert dialog.feeder.currentData() == "S12"
    dialog.reject()
    choose_scope(user, "system", None)
    assert not user.canvas.look.faded
    assert "Feeder" not in user.window.status.indices.text()


def test_a_microgrid_is_a_scope_until_it_is_deleted(user):
    user.open("example:hybrid-microgrids")
    assert user.space.tree.rows["microgrid", "MG3"].parent().text(0) == "LB1"
    user.space.show_panel(user.space.load_points)
    choose_scope(user, "microgrid", "MG3")
    assert first_column(user.space.load_points.table) == ["PM3b", "PM3c", "PM3d"]
    user.canvas.setFocus()
    user.keys("Del")
    user.wait()
    assert user.document.scope.id is None
    assert len(first_column(user.space.load_points.table)) == len(user.network.loads)


def test_cutting_loads_off_is_shown_as_that_and_not_as_an_improvement(user):
    user.open("example:rbts2")
    user.click(("devices", "CB1"))
    user.keys("O")
    user.wait()
    said = user.window.status.indices.text()
    assert "now without supply, and left out: LP1" in said
    assert "(−" not in said


def test_a_drawing_in_full_view_stays_so_when_panels_open_over_it(user):
    user.draw_feeder()
    choose_task(user, "islands")
    for load in user.network.loads.values():
        assert user.canvas.rect().contains(user.where(load.key))
