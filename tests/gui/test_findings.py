from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import gridrel
from gridrel.gui.importing.summary import SummaryDialog
from gridrel.gui.report_dialog import ReportDialog
from tests.core.network.test_feeders import substation
from tests.core.review.test_review import ENGINE, PCC, changed, isolated, plain, with_change


def opened(user, project, tmp_path, name="n.gridrel"):
    gridrel.save(project, tmp_path / name)
    user.open(tmp_path / name)


def test_the_status_bar_leads_to_a_fix_that_is_one_undo_step(user, tmp_path):
    opened(user, plain(PCC, ENGINE), tmp_path)
    status = user.window.status
    assert status.problems.isVisible() and "Islanding is off" in status.problems.toolTip()
    user.push(status.problems)
    user.push(user.space.problems.table.buttons[0])
    user.wait()
    assert user.network.settings.islanding == "adequacy" and not status.problems.isVisible()
    user.keys("Ctrl+Z")
    assert not user.document.modified


def test_compare_says_why_an_alternative_changes_nothing_and_mends_it(user, tmp_path):
    opened(user, with_change(plain(), changed(plain(), "devices", "SW", switching_h=0.1)), tmp_path)
    user.keys("F6")
    user.wait()
    caveats = user.space.compare.caveats
    assert caveats.isVisible() and "other changes no index" in caveats.text.text()
    user.push(caveats.fix)
    user.wait()
    results = user.space.compare.comparison.results
    assert results["other"].system.saidi_h < results["base"].system.saidi_h and not caveats.isVisible()


def test_an_isolated_load_blocks_neither_compare_nor_a_report(user, tmp_path, save_as):
    opened(user, with_change(isolated(), changed(isolated(), "lines", "L1", repair_h=2)), tmp_path)
    save_as(tmp_path / "r.html")
    user.window.export_report()
    user.push(user.window.findChild(ReportDialog).export)
    user.wait()
    assert "their 7 customers" in (tmp_path / "r.html").read_text(encoding="utf-8")
    user.space.show_panel(user.space.compare)
    user.wait()
    user.push(user.space.compare.caveats.fix)
    user.wait()
    assert list(user.space.compare.comparison.results) == ["base", "other"]


def test_an_import_shows_the_indices_that_filling_in_would_give(user, tmp_path):
    bare = changed(isolated(), "lines", "L2", failure_rate_per_km=None, repair_h=None)
    opened(user, bare, tmp_path, "n.xlsx")
    dialog = user.window.findChild(SummaryDialog)
    assert "SAIFI 0.200" in dialog.as_it_is.text() and "SAIFI 0.395" in dialog.as_filled.text()
    user.push(dialog.fill)
    user.wait()
    assert user.network.settings.skip_unsupplied
    assert gridrel.run(user.network).system.saifi == 0.2 + 3 * 0.065


def test_splitting_an_earlier_files_feeder_then_naming_one_and_reporting_on_it(user, tmp_path, save_as):
    project = substation()
    opened(user, replace(project, settings=replace(project.settings, feeders_start_at="source")), tmp_path)
    user.push(user.window.status.problems)
    user.push(user.space.problems.table.buttons[0])
    user.wait()
    tree = user.space.tree
    top = tree.topLevelItem(0).child(0)
    assert [item.text(0) for item in (top, top.child(0), top.child(1))] == ["Substation T1", "F1", "F2"]
    at = tree.visualItemRect(top.child(1)).center()
    QTest.mouseClick(tree.viewport(), Qt.MouseButton.LeftButton, pos=at)
    assert user.document.scope.place == ("feeder", "F2")
    QTest.mouseDClick(tree.viewport(), Qt.MouseButton.LeftButton, pos=at)
    user.type("Centro")
    user.wait()
    assert tree.topLevelItem(0).child(0).child(1).text(0) == "Centro"
    save_as(tmp_path / "r.html")
    user.window.export_report()
    dialog = user.window.findChild(ReportDialog)
    QTest.keyClick(dialog.feeder, Qt.Key.Key_End)
    user.push(dialog.export)
    user.wait()
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "Feeder F2 (Centro)" in page and "Feeder F1" not in page


def test_declaring_a_feeder_part_way(user, tmp_path):
    opened(user, plain(), tmp_path)
    user.click(("devices", "SW"))
    user.window.actions_.named["start_a_feeder_here"].trigger()
    user.type("Far end")
    user.wait()
    assert list(user.window.studies.result.feeders) == ["L1", "L2"]
    assert user.network.feeders["L2"].name == "Far end"
