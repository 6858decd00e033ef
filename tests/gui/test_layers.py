import shutil

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

import gridrel
from gridrel.gui.importing.summary import SummaryDialog
from gridrel.gui.importing.tables import TablesDialog
from tests.gui.test_simulation import choose
from tests.io.gis.drawings import feeder, line, write
from tests.io.gis.test_files import SAIFI


def test_layers_are_previewed_imported_and_exported(user, tmp_path, save_as):
    layers = feeder()
    layers["lines"] = [
        line((0, 0), (3000, 0), id="T", lam=0.1, repair_h=4),
        line((2000, 1000), (2000, 0.4), id="L", lam=0.1, repair_h=4),
    ]
    user.open(write(layers, tmp_path / "net.gpkg"))
    dialog = user.window.findChild(TablesDialog)
    dialog.sheets.setCurrentRow(1)
    choose(user, dialog.preview.cellWidget(0, 1), "failure_rate_per_km")
    QApplication.processEvents()
    for key, is_joined in ((Qt.Key.Key_PageDown, False), (Qt.Key.Key_Up, True)):
        QTest.keyClick(dialog.tolerance, key)
        user.wait()
        assert any("widest gap is 0.40" in row[-1] for row in dialog.problems.grid.rows) == is_joined
    problems = dialog.problems
    needed = [problems.sizeHintForRow(place) for place in range(len(problems.grid.rows))]
    assert max(needed) >= 2 * problems.fontMetrics().height()
    assert all(problems.rowHeight(place) >= height for place, height in enumerate(needed))
    user.push(dialog.proceed)
    user.wait()
    user.window.findChild(SummaryDialog).close()
    assert user.window.studies.result.system.saifi == approx(SAIFI, rel=1e-5)
    save_as(tmp_path / "out.geojson")
    user.window.actions_.named["export_for_a_gis"].trigger()
    user.wait()
    assert gridrel.load(tmp_path / "out.geojson").lines == user.network.lines


@pytest.mark.filterwarnings("ignore:Normalized")
def test_a_zip_of_shapefiles_is_not_taken_for_a_bdgd(user, tmp_path):
    user.open(shutil.make_archive(tmp_path / "net", "zip", write(feeder(), tmp_path / "shapes")))
    assert user.window.findChild(TablesDialog).sheets.count() == 4
    user.window.findChild(TablesDialog).reject()
