import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import gridrel
from tests.islands_by_hand import solar_microgrid, solar_outage


def test_a_square_of_the_calendar_opens_that_outage(user, tmp_path):
    gridrel.save(solar_microgrid(4), path := tmp_path / "solar.gridrel")
    user.open(str(path))
    user.keys("Ctrl+F9")
    user.wait()
    panel = user.space.endurance
    panel.hours.setFocus()
    panel.hours.selectAll()
    QTest.keyClicks(panel.hours, "30")
    QTest.keyClick(panel.hours, Qt.Key.Key_Return)
    user.wait()
    assert "in 30 h" in panel.map.grid.title
    chance = gridrel.endurance(solar_microgrid(4), hours=30).microgrids["behind PCC"].chance
    assert f"{100 * chance:.1f} % chance of losing no load in 30 h" in panel.caption.text()
    assert panel.key.isVisible() and panel.caveats.findings[-1].code == "assumed-islanding"
    user.click_cell(panel.map, 1, 1 + 18)
    assert "15 Feb 18:00" in panel.caption.text()
    dark_from_h = next(from_h for from_h, _, _, served in solar_outage(24 * (31 + 14) + 18, 30) if served[0] == 0)
    (charge,) = panel.charge.chart.curves
    assert charge.x[charge.y.argmin()] == pytest.approx(dark_from_h)
    assert panel.table.grid.rows[-1][1] == "H, TOWN"
    assert "stays off until the grid returns" in panel.caption.text()
    served = [column.title for column in panel.table.grid.columns].index("Served")
    assert panel.table.grid.rows[-1][served] == 0 < panel.table.grid.rows[0][served]


def test_the_report_tells_the_worst_outage(qapp, tmp_path):
    path = tmp_path / "report.html"
    gridrel.write_report(solar_microgrid(4), path, sections=["endurance"], settings={"islanding": "adequacy"})
    assert "first loses load after" in path.read_text(encoding="utf-8")
