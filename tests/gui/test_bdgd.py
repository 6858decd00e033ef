from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from gridrel.gui.importing.feeders import FeedersDialog
from gridrel.gui.importing.summary import SummaryDialog
from tests.io.bdgd.utility import Utility


def click(tree, item):
    """On its check box, if it has one."""
    row = tree.visualItemRect(item)
    QTest.mouseClick(tree.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(row.left() + 10, row.center().y()))


def test_choosing_feeders_then_showing_and_undoing_a_repair(user, tmp_path):
    user.open(Utility(tmp_path).zipped("Luz.gdb/"))
    dialog = user.window.findChild(FeedersDialog)
    for id in "AC":
        click(dialog.tree, dialog.items[id])
    assert dialog.ids() == ["B"] and "Centro" in dialog.ties.text()
    QTest.keyClicks(dialog.search, "sao jo")
    assert [id for id, item in dialog.items.items() if not item.isHidden()] == ["B"]
    user.push(dialog.add_tied)
    assert dialog.ids() == ["A", "B"] and not dialog.add_tied.isEnabled()
    QTest.keyClick(dialog.search, Qt.Key.Key_Return)
    user.wait()
    assert set(user.network.feeders) == {"A", "B"} and user.document.path is None

    repairs = user.window.findChild(SummaryDialog).repairs
    click(repairs.tree, repairs.tree.topLevelItem(0))
    assert user.document.selection == (("devices", "TIE"),)
    user.push(repairs.undo)
    assert user.network.lines["~TIE"].to_bus == "loose" and repairs.tree.topLevelItemCount() == 1
    user.document.history.undo()
    assert user.network.lines["~TIE"].to_bus == "B1" and repairs.tree.topLevelItemCount() == 2
    user.wait()
