"""Nothing is cut off on a small screen, or lost against a dark one."""

import pytest
from PySide6.QtCore import Qt

from gridrel.core.studies.reliability import METHODS
from gridrel.gui.widgets.grid_view import GridView
from gridrel.views.grid import Column, Grid


@pytest.mark.parametrize("width", [1280, 1366, 1920])
def test_the_toolbar_keeps_every_button_and_names_every_method(user, width):
    user.window.files.new()
    bar = user.window.toolbar
    user.window.resize(width, 740)
    user.qtbot.waitUntil(lambda: bar.width() == width)
    user.qtbot.waitUntil(lambda: all(bar.widgetForAction(action).isVisible() for action in bar.actions()))
    settings = bar.widgetForAction(user.window.actions_.named["settings"])
    assert width < 1920 or settings.toolButtonStyle() == Qt.ToolButtonStyle.ToolButtonTextBesideIcon
    bar.method.setFocus()
    for method in METHODS.values():
        assert bar.method.closed_text() == method.title.replace("Monte Carlo", "MC")
        assert bar.fontMetrics().horizontalAdvance(bar.method.closed_text()) < bar.method.width() - 20
        user.keys("Down")


def test_long_headings_take_two_lines_while_the_table_is_too_narrow(qtbot, theme):
    view = GridView(theme)
    qtbot.addWidget(view)
    view.show()
    view.show_grid(Grid("", [Column("Energia não suprida", "kWh/ano", 1)] * 4, [[1.0] * 4]))
    header, one_line = view.horizontalHeader(), view.fontMetrics().horizontalAdvance("Energia não suprida (kWh/ano)")
    heights = []
    for width, lines in ((4 * one_line, 2), (6 * one_line, 1)):
        view.resize(width, 200)
        assert len(view.model().headerData(0, Qt.Orientation.Horizontal).splitlines()) == lines
        assert header.length() <= view.viewport().width()
        heights.append(header.height())
    assert heights[0] > heights[1]


def test_an_unticked_box_stands_out_in_the_dark(user, theme):
    user.window.files.new()
    theme.apply("dark")
    user.space.show_settings("counting")
    dialog = user.space.settings
    box = dialog.form.editors["count_planned"]
    user.qtbot.waitUntil(lambda: box.isVisible() and dialog.palette().window().color().lightness() < 128)
    corner = box.mapTo(dialog, box.rect().topLeft())
    picture = dialog.grab().toImage().copy(corner.x(), corner.y(), 20, box.height())
    shades = [picture.pixelColor(x, box.height() // 2).lightness() for x in range(20)]
    assert not box.isChecked() and max(shades) - dialog.palette().window().color().lightness() > 60
