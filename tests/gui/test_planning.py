import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from tests.gui.test_simulation import choose


def test_a_point_of_the_curve_becomes_an_alternative(user):
    user.open("example:rbts2")
    panel = user.space.placement
    user.keys("Ctrl+F6")
    user.fill("place_count", "2", panel.form)
    user.wait()
    best = panel.value.steps[1].devices[0].branch
    gains = user.canvas.look.colouring.captions["lines"]
    assert gains[best] == max(gains.values()) == pytest.approx(panel.value.steps[0].value - panel.value.steps[1].value)
    plot = panel.chart.plot
    at = plot.mapFromScene(plot.getViewBox().mapViewToScene(QPointF(*panel.chart.chart.points["2"])))
    QTest.mouseClick(plot.viewport(), Qt.MouseButton.LeftButton, pos=at)
    assert len(user.document.project.alternatives["recloser × 2"].added) == 2
    user.document.select([("lines", best)])
    user.push(panel.exclude)
    user.wait()
    assert panel.value.steps[1].devices[0].branch != best
    user.space.show_panel(user.space.load_points)
    assert user.canvas.look.colouring.title == "Feeder"


def test_the_tornado_and_a_sweep(user):
    user.open("example:rbts2")
    panel = user.space.sensitivity
    user.space.show_panel(panel)
    user.wait()
    assert panel.tornado.chart.bars[0][0].startswith("Transformer")
    choose(user, panel.input, "switching_time")
    panel.factors.setFocus()
    user.keys("Ctrl+A")
    user.type("0.1; 1")
    user.wait()
    assert [row[1] for row in panel.table.grid.rows] == [0.1, 1]


def test_calibration_is_one_undo_step_that_shows_its_factors(user, tmp_path):
    user.open("example:oliveira-trunk")
    panel = user.space.history
    user.space.show_panel(panel)
    rows = [f"0{month}/02/2024 10:00,0{month}/02/2024 18:00,300,L1" for month in (1, 4, 7)]
    (tmp_path / "log.csv").write_text("\n".join(["start,end,customers,feeder", *rows]))
    panel.import_log(tmp_path / "log.csv")
    user.push(next(item for item in panel.findChild(QMessageBox).buttons() if item.text() == "Month first"))
    user.wait()
    before, past = user.document.project, panel.value[0].system
    user.push(panel.apply)
    user.wait()
    assert user.window.studies.result.system.saidi_h == pytest.approx(past.saidi_h)
    assert panel.table.grid.rows[0][1] > 5
    user.document.history.undo()
    assert user.document.project is before
