from dataclasses import replace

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
    assert "cannot be tested" in panel.warnings.text()
    before = user.document.project
    user.push(panel.apply)
    user.wait()
    assert user.window.studies.result.system.saifi == pytest.approx(2.1)
    assert "zone by zone" in user.document.project.description
    user.keys("Ctrl+Z")
    assert user.document.project is before


def test_the_finding_leads_to_calibrating_the_base_under_an_alternative(user, tmp_path):
    better = town().with_elements([replace(town().lines["A0"], length_km=2)])
    gridrel.save(gridrel.with_alternative(town(), "better", better), tmp_path / "town.gridrel")
    user.open(str(tmp_path / "town.gridrel"))
    user.document.view("better")
    user.wait()
    panel = user.space.history
    user.document.apply_fix(next(item for item in user.window.studies.result.warnings if item.code == "uncalibrated"))
    user.wait()
    assert panel.isVisible() and "Records belong to the base" in panel.notes.text()
    user.push(panel.apply)
    user.wait()
    assert user.window.studies.result.system.saifi == pytest.approx(4.2 * 0.3)
    assert panel.table.grid.rows[0][1] == pytest.approx(4.2) and not panel.apply.isEnabled()
