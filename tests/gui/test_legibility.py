"""Nothing is cut off on a small screen, or lost against a dark one."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton

from gridrel.core.studies.reliability import METHODS
from gridrel.drawing.export import label_size_for
from gridrel.gui.panels.compare import ComparePanel
from gridrel.gui.status import StatusBar
from gridrel.gui.widgets.grid_view import GridView
from gridrel.views.grid import Column, Grid
from tests.gui.test_simulation import choose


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


def test_a_small_screen_names_settings_report_and_every_device(user):
    user.window.files.new()
    bar, named = user.window.toolbar, user.window.actions_.named
    for name in ("settings", "export_a_report"):
        assert bar.widgetForAction(named[name]).toolButtonStyle() == Qt.ToolButtonStyle.ToolButtonTextBesideIcon
    (button,) = [item for item in bar.findChildren(QToolButton) if item.text() == "Breaker"]
    width = button.width()
    user.canvas.setFocus()
    for key in "XER":
        user.keys(key)
        assert QToolButton.sizeHint(button).width() <= button.width() == width
    assert button.text() == "Recloser"


def test_compare_shows_every_alternative_and_the_diagram_keeps_its_labels(user):
    user.window.resize(1366, 768)
    user.open("example:rbts2")
    user.push(user.space.frame.rail.buttons["compare"])
    table = user.window.findChild(ComparePanel).system
    user.qtbot.waitUntil(lambda: len(table.grid.rows) == 6)
    user.qtbot.waitUntil(lambda: table.visualRect(table.model().index(5, 0)).bottom() < table.viewport().height())
    assert label_size_for(user.canvas.scale)


def test_the_status_bar_compares_an_alternative_with_the_base_whatever_was_on_view(user):
    user.open("example:rbts2")
    (status,) = user.window.findChildren(StatusBar)
    for name in ("B-no-devices", "C-fuses"):
        choose(user, user.window.toolbar.alternative, name)
        user.wait()
    # Allan et al. give 4.16 h for case C and 3.61 h for case A.
    assert "(+0.550 h)" in status.indices.text() and "against the base" in status.indices.text()
    choose(user, user.window.toolbar.alternative, "base")
    user.wait()
    assert "(" not in status.indices.text()


def test_panels_keep_their_share_of_a_taller_window(user):
    user.open("example:rbts2")
    frame = user.space.frame
    user.push(frame.rail.buttons["compare"])
    small = frame.area.height()
    user.window.resize(1920, 1080)
    user.qtbot.waitUntil(lambda: 1.3 * small < frame.area.height() < 1.5 * small)
