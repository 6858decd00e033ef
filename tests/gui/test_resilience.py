import dataclasses

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import gridrel
from gridrel.core.editing.wiring import Cut, split_line
from tests.core.studies.test_resilience import EXACT, edited, star


def open_star(user, tmp_path):
    gridrel.save(dataclasses.replace(star(), settings=gridrel.Settings(**EXACT)), tmp_path / "star.gridrel")
    user.open(tmp_path / "star.gridrel")
    user.space.show_panel(user.space.resilience)
    settle(user)
    return user.space.resilience


def settle(user):
    user.wait()
    user.wait()


def lost(panel):
    return [row[2] for row in panel.table.grid.rows]


def shows_a_bolt(user, id):
    image, at = user.canvas.grab().toImage(), user.where(("lines", id))
    around = (at + QPoint(x, y) for x in range(-6, 7) for y in range(-6, 7))
    return QColor(user.canvas.look.palette.alarm) in map(image.pixelColor, around)


def test_marking_lines_by_key_menu_and_button_and_undoing_it(user, tmp_path):
    panel = open_star(user, tmp_path)
    user.click(("lines", "A"))
    user.keys("Shift+D")
    user.click(("lines", "T"))
    QTest.mouseClick(user.canvas, Qt.MouseButton.RightButton, pos=user.where(("lines", "T")))
    menu = QApplication.activePopupWidget()
    action = next(action for action in menu.actions() if action.text() == "Mark as damaged")
    QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).center())
    settle(user)
    assert lost(panel) == pytest.approx([1000 * 6]) and panel.mark.text() == "Mark as sound"
    user.push(panel.mark)
    settle(user)
    assert lost(panel) == pytest.approx([500 * 4])
    assert shows_a_bolt(user, "A") and not shows_a_bolt(user, "T")
    user.activate()
    user.keys("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert user.network.settings.resilience_damage == "severity" and not shows_a_bolt(user, "A")


def test_the_chosen_row_has_the_band_and_a_finding_offers_crews(user, tmp_path):
    panel = open_star(user, tmp_path)
    user.push(panel.caveats.fix)
    settle(user)
    user.click_cell(panel.table, 1)
    user.fill("resilience_crews", "2; 5; 1", panel.form)
    settle(user)
    assert {curve.name: curve.band is not None for curve in panel.chart.chart.curves} == {
        "1 crew": False,
        "2 crews": True,
        "5 crews": False,
    }
    user.fill("resilience_crews", "two", panel.form)
    assert "whole number" in panel.form.error.text()


def test_a_report_has_the_section_once_a_storm_is_set_up(tmp_path):
    for settings, is_there in (({}, False), ({"resilience_crews": [1, 2], **EXACT}, True)):
        gridrel.write_report(star(), tmp_path / "report.html", settings=settings)
        assert ("90 % back" in (tmp_path / "report.html").read_text(encoding="utf-8")) == is_there


def test_splitting_a_damaged_line_leaves_one_break():
    project = edited(star(), A={"damaged": True}).with_elements([gridrel.Bus(id="M")])
    halves = split_line(project, "A", "M", Cut(0.5, (), ()))
    assert [line.id for line in halves.lines.values() if line.damaged] == ["A"]
