import pytest

import gridrel
from tests.core.planning.test_records import town


def test_records_are_plotted_and_calibrated_by_zone_in_one_undo_step(user, tmp_path):
    gridrel.save(town(), tmp_path / "town.gridrel")
    user.open(str(tmp_path / "town.gridrel"))
    panel = user.space.history
    user.space.show_panel(panel)
    user.wait()
    assert panel.table.grid.rows[0][1:3] == pytest.approx([2.1, 3.8])
    assert panel.chart.chart.curves[0].x.tolist() == [1, 3, 1, 6]
    user.push(panel.by_zone)
    user.wait()
    assert "cannot be tested" in panel.notes.text()
    before = user.document.project
    user.push(panel.apply)
    user.wait()
    assert user.window.studies.result.system.saifi == pytest.approx(2.1)
    assert "zone by zone" in user.document.project.description
    user.keys("Ctrl+Z")
    assert user.document.project is before
