import math

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

import gridrel
from gridrel.views import sizing as views
from tests.islands_by_hand import microgrid

BATTERY_ONLY = {"most_solar_kw": 0, "most_firm_kw": 0}


def test_a_square_of_the_map_becomes_an_alternative(user, tmp_path):
    gridrel.save(microgrid(), path := tmp_path / "town.gridrel")
    user.open(path)
    for name in BATTERY_ONLY:
        user.set_setting(name, "0")
    panel = user.space.sizing
    user.space.show_panel(panel)
    user.wait()
    assert "No target is set" in panel.status.text()
    user.fill("size_target", "0.4", panel.form)
    user.wait()
    assert panel.selected.battery_kwh == pytest.approx(400 * math.log(10), rel=0.01)
    assert "passes the transient simulator" in panel.status.text() and "leaves out fuel" in panel.caption.text()
    assert "“Sizing › Battery price”" in panel.caveats.text.toolTip()

    dearest, plot = views.charted_designs(panel.value)[-1], panel.chart.plot
    dot = plot.getViewBox().mapViewToScene(QPointF(*views.chart_point(panel.value, dearest)))
    QTest.mouseClick(plot.viewport(), Qt.MouseButton.LeftButton, pos=plot.mapFromScene(dot))
    assert panel.selected.investment == pytest.approx(dearest.investment, rel=0.02)

    user.click_cell(panel.maps[0], 1, 2)
    design = panel.selected
    assert (design.battery_kw, design.battery_kwh) == (102, 470)
    user.push(panel.adopt)
    user.wait()
    project = user.window.document.project
    (name,) = project.alternatives
    comparison = gridrel.compare(project)
    assert comparison.economics[name].investment == design.investment
    assert comparison.results[name].system.saidi_h == pytest.approx(4 * math.exp(-470 / 400), rel=0.001)


def test_a_project_with_a_target_reports_its_sizing(qapp, tmp_path):
    path = tmp_path / "report.html"
    gridrel.write_report(microgrid(), path, settings={"size_target": 0.4, **BATTERY_ONLY})
    text = path.read_text(encoding="utf-8")
    assert "Add a battery of 102 kW" in text and "placeholder prices" in text
