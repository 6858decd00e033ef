import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication


def test_selected_branches_are_made_to_fail_together(user):
    user.open("example:rbts2")
    before = user.window.studies.result.system.saifi
    user.click(("lines", "S4"))
    user.click(("lines", "S18"), keys=Qt.KeyboardModifier.ShiftModifier)
    user.space.canvas.menu_requested.emit(user.window.mapToGlobal(user.window.rect().center()))
    menu = QApplication.activePopupWidget()
    action = next(item for item in menu.actions() if item.text() == "Fail together")
    QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).center())
    user.activate()
    user.fill("repair_h", "8")
    user.fill("failure_rate", "0.5")
    user.wait()
    assert [set(cause.branches) for cause in user.network.common_causes.values()] == [{"S4", "S18"}]
    # Both feeders trip, and they have 652 and 632 of the 1908 customers.
    assert user.window.studies.result.system.saifi - before == pytest.approx(0.5 * (652 + 632) / 1908)
