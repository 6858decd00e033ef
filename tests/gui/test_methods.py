import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.gui.test_simulation import choose


def open_view(user, panel, number):
    QTest.mouseClick(panel.view, Qt.MouseButton.LeftButton, pos=panel.view.tabRect(number).center())
    user.wait()


def test_a_cut_is_highlighted_on_the_diagram(user):
    user.open("example:supply-schemes")
    choose(user, user.window.toolbar.alternative, "spot-network")
    user.wait()
    panel = user.space.methods
    user.space.show_panel(panel)
    user.click(("loads", "C3"))
    user.wait()
    assert panel.left.grid.title == "Cuts of C3"
    user.click_cell(panel.left, 0)
    assert " + ".join(key.id for key in user.document.selection) == panel.left.grid.rows[0][0]
    assert len(user.document.selection) == 2
    open_view(user, panel, 1)
    assert "closed loop" in panel.left.hint


def test_methods_are_live_and_stand_side_by_side(user):
    user.open("example:oliveira-feeder")
    user.set_setting("years", "200")
    choose(user, user.window.toolbar.method, "koval-billinton")
    user.wait()
    assert user.window.studies.result.system.saifi == pytest.approx(0.4734, abs=1e-4)
    user.keys("Shift+F6")
    user.wait()
    panel = user.space.methods
    assert (len(panel.left.grid.rows), len(panel.right.grid.rows)) == (6, 6)
    open_view(user, panel, 1)
    assert len(panel.right.grid.columns) == 7
    open_view(user, panel, 3)
    panel.calculator.rates.setFocus()
    user.keys("Ctrl+A")
    user.type("1; 3")
    assert panel.calculator.answer.text().startswith("λ = 4 /yr, r = 7 h")
