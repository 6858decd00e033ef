"""What a new user meets between opening a utility's file and a first alternative."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import gridrel
from gridrel.gui.importing.feeders import FeedersDialog
from gridrel.gui.importing.summary import SummaryDialog
from tests.gui.test_outline import Reader
from tests.gui.user import LEFT
from tests.io.bdgd.utility import Utility
from tests.networks import textbook
from tests.report.test_large_networks import long_feeder


def saved(project, tmp_path):
    gridrel.save(project, tmp_path / "saved.gridrel")
    return tmp_path / "saved.gridrel"


def choose_tab(bar, title):
    number = [bar.tabText(index) for index in range(bar.count())].index(title)
    QTest.mouseClick(bar, LEFT, pos=bar.tabRect(number).center())


def test_a_bdgd_opens_in_reais_beside_its_dialog_and_its_colouring_stays_behind(user, tmp_path):
    user.open(Utility(tmp_path).zipped("Luz.gdb/"))
    QTest.keyClick(user.window.findChild(FeedersDialog).search, Qt.Key.Key_Return)
    user.wait()
    dialog, views, colours = user.window.findChild(SummaryDialog), user.space.views, user.space.strip.colour_by
    assert user.network.settings.currency == "R$" and not dialog.fill.isVisible()
    assert dialog.geometry().top() >= views.mapToGlobal(views.rect().bottomLeft()).y()
    assert colours.findText("Contribution to DEC") >= 0
    user.push(dialog.keep)
    QTest.keyClicks(colours, "Model")
    assert user.space.appearance.mode == "misfit"
    user.document.history.setClean()
    user.open(saved(textbook(), tmp_path))
    assert user.space.appearance.mode == colours.currentData() == "feeder"
    assert colours.findText("Contribution to SAIDI") >= 0


def test_from_the_worst_section_to_a_device_in_it(user, tmp_path):
    project = textbook().without([("devices", "D2")])
    reader, panel = Reader(user, saved(project, tmp_path)), user.space.load_points
    choose_tab(panel.view, "Worst sections")
    user.wait()
    user.click_cell(panel.table, 0)
    assert set(user.document.selection) == {("devices", "D1"), ("lines", "L1"), ("lines", "L2")}
    reader.click(("devices", "D1"), button=Qt.MouseButton.RightButton)
    menu = QApplication.activePopupWidget()
    assert not {"Straighten", "Align"} & {action.text().replace("&", "") for action in menu.actions()}
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Right, Qt.Key.Key_Return):
        QTest.keyClick(QApplication.activePopupWidget(), key)
    user.wait()
    assert [(item.branch, item.at_bus) for item in user.network.devices.values() if item.kind == "recloser"] == [
        ("L2", "N1")
    ]


def test_a_charge_shows_at_once_and_both_counts_of_problems_agree(user, tmp_path):
    project = textbook()
    user.open(saved(replace(project, settings=replace(project.settings, years=200)), tmp_path))
    note, studies, counts = user.space.load_points.compensation, user.window.studies, []
    user.space.problems.counted.connect(counts.append)
    assert not note.isVisible()
    user.set_setting("monthly_charge", "50")
    user.wait()
    assert note.isVisible() and "quick estimate" in note.text()
    studies.set_method("sequential")
    studies.run()
    user.wait()
    assert "±" in note.text() and counts[-1] > len(studies.live.findings)
    assert user.window.statusBar().problems.text().endswith(f": {counts[-1]}")


def test_the_gathered_finding_leads_to_protect(user, tmp_path):
    user.open(saved(long_feeder(), tmp_path))
    user.space.show_panel(user.space.problems)
    user.wait()
    user.push(next(item for item in user.space.problems.table.buttons if item.text() == "Show in Protect"))
    user.wait()
    assert user.space.frame.task == "protect" and user.space.coordination.isVisible()
