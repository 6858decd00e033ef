import subprocess
import sys
import threading
import time

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

import gridrel
from gridrel.drawing.palette import DARK
from gridrel.gui import studies
from gridrel.gui.files import recent_files
from tests.gui.user import LEFT, NO_KEYS
from tests.networks import textbook

KILLED_WHILE_EDITING = """
import os, pathlib, sys
from PySide6.QtWidgets import QApplication
import gridrel
from gridrel.gui import document, recovery
recovery.recovery_folder = lambda: pathlib.Path(sys.argv[1])
recovery.AUTOSAVE_MS = 10
application = QApplication([])
work = document.Document()
saver = recovery.Autosaver(work)
saver.worker.succeeded.connect(lambda _: os._exit(9))
work.open(gridrel.Project(), pathlib.Path(sys.argv[2]))
work.edit("Add", gridrel.Project.of([gridrel.Source(id="unsaved", bus="B")]))
application.exec()
"""


def test_work_is_recovered_after_a_kill(user, answer, tmp_path):
    words = [sys.executable, "-c", KILLED_WHILE_EDITING, tmp_path / "recovery", tmp_path / "mine.gridrel"]
    assert subprocess.run(words, timeout=120).returncode == 9
    answer("Later")
    assert not user.window.files.offer_recovery()
    answer("Recover")
    assert user.window.files.offer_recovery()
    assert (list(user.network.sources), user.document.modified) == (["unsaved"], True)
    # The window's own autosave is locked, so no other window would offer it.
    assert not user.window.files.offer_recovery()
    user.window.files.save()
    assert "unsaved" in gridrel.load(tmp_path / "mine.gridrel").sources
    assert list((tmp_path / "recovery").iterdir()) == []


def test_changes_are_not_lost_without_asking(user, answer, save_as, tmp_path):
    user.draw_feeder()
    answer("Cancel")
    assert not user.window.close()
    answer("Save")
    save_as(tmp_path / "no" / "such" / "folder")
    user.window.files.new()
    assert "cannot be written" in user.messages()[0]
    assert len(user.network.loads) == 2
    answer("Discard")
    user.window.files.new()
    assert not user.network.loads


def test_a_bad_file_leaves_the_open_project(user, tmp_path):
    user.open("example:rbts2")
    (tmp_path / "bad.gridrel").write_text("{")
    user.open(tmp_path / "bad.gridrel")
    assert "damaged" in user.messages()[0]
    assert len(user.network.loads) == 22


def test_dropped_tables_are_laid_out_and_remembered(user, tmp_path):
    gridrel.save(textbook(), tmp_path / "tables")
    content = QMimeData()
    content.setUrls([QUrl.fromLocalFile(str(tmp_path / "tables" / "lines.csv"))])
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, content, LEFT, NO_KEYS))
    user.wait()
    assert len({(bus.x, bus.y) for bus in user.network.buses.values()}) == 9
    assert recent_files() == [str(tmp_path / "tables")]


def test_panels_and_theme_are_remembered_and_everything_fits_a_small_screen(user, new_user):
    user.open("example:rbts2")
    for panel in user.space.panels.values():
        user.space.show_panel(panel)
    for tool in user.window.menus.tools.values():
        tool.trigger()
        assert user.window.minimumSizeHint().width() <= 1366
    assert user.window.minimumSizeHint().height() <= 700
    user.keys("Ctrl+1")
    user.window.actions_.named["theme_dark"].trigger()
    assert user.canvas.grab().toImage().pixelColor(1, 5).name() == DARK.paper
    user.window.close()
    later = new_user()
    assert later.space.navigator.isHidden()
    assert (later.space.frame.task, later.space.frame.area.current) == ("data", "problems")


def endless_study(started):
    def study(*arguments):
        started.set()
        while True:
            arguments[-1](0.5)
            time.sleep(0.002)

    return study


def test_a_study_can_be_cancelled_and_the_old_result_says_it_is_out_of_date(user, monkeypatch):
    user.open("example:rbts2")
    monkeypatch.setattr(studies, "_unreviewed", endless_study(threading.Event()))
    user.click(("devices", "SW4"))
    user.keys("Del")
    user.qtbot.waitUntil(user.window.status.cancel.isVisible)
    user.push(user.window.status.cancel)
    assert "Out of date" in user.space.load_points.stale.text()
    assert "out of date" in user.window.status.indices.text()


def test_quitting_mid_run_leaves_no_thread(user, monkeypatch):
    started, threads = threading.Event(), threading.active_count()
    monkeypatch.setattr(studies, "_unreviewed", endless_study(started))
    user.window.files.new()
    assert started.wait(30)
    assert user.window.close()
    assert threading.active_count() <= threads
