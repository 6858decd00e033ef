import pytest
from PySide6.QtWidgets import QFileDialog

import gridrel
from gridrel.core.model.element import Key
from tests.networks import textbook


@pytest.fixture
def renewables(user):
    user.open("example:rbts2-renewables")
    return user


def choose(user, combo, value):
    combo.setFocus()
    user.keys("Home", *["Down"] * combo.findData(value))
    user.canvas.setFocus()


def test_a_simulation_grows_live_stops_early_and_goes_out_of_date(renewables):
    user, panel = renewables, renewables.space.distributions
    user.set_setting("years", "100000000")
    choose(user, user.window.toolbar.method, "sequential")
    user.keys("F5")
    user.qtbot.waitUntil(
        lambda: panel.convergence.chart is not None and panel.convergence.chart.curves[0].x[-1] > 2000, timeout=180_000
    )
    user.push(panel.stop)
    user.wait()
    result = user.window.studies.result
    assert 2000 < result.simulation.years < 10**8
    assert panel.table.grid.rows[0][1] == result.system.saifi
    user.click(("loads", "LP3"))
    assert "LP3" in panel.histogram.chart.title
    assert sum(next(iter(panel.histogram.chart.series.values()))) == pytest.approx(100)
    user.fill("customers", "5")
    user.wait()
    assert "Out of date" in panel.status.text()


def test_compared_simulations_show_intervals(renewables):
    renewables.set_setting("years", "300")
    choose(renewables, renewables.window.toolbar.method, "sequential")
    renewables.keys("F6", "F5")
    renewables.wait()
    compare = renewables.space.compare
    assert [column.title for column in compare.system.grid.columns].count("Δ ±") == 3
    assert len(compare.bars.chart.margins) == 4


def test_the_power_flow_colours_the_diagram_and_follows_a_new_capacitor(renewables):
    user = renewables
    choose(user, user.space.strip.colour_by, "voltage")
    user.keys("F8")
    user.wait()
    lowest, before = user.space.flow.table.grid.rows[0][:2]
    assert user.canvas.look.colour(Key("buses", lowest)) == user.window.theme.palette.ramp[-1]
    assert len(user.space.flow.profile.chart.curves) == 4
    user.keys("C")
    user.click(("buses", lowest))
    user.wait()
    assert (
        user.window.studies.solved.flow.buses[lowest].voltage_pu
        == gridrel.flow(user.network).buses[lowest].voltage_pu
        > before
    )


def test_a_power_flow_without_data_says_what_is_missing(user):
    user.document.open(textbook())
    user.keys("F8")
    user.wait()
    assert any("Resistance" in row[1] for row in user.space.flow.table.grid.rows)
    assert user.messages() == []


def test_a_series_is_imported_plotted_and_offered_to_loads(renewables, tmp_path, monkeypatch):
    user, panel = renewables, renewables.space.profiles
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "mill.csv"), ""))
    user.space.show_panel(panel)
    (tmp_path / "mill.csv").write_text("".join(f"{hour % 24}.5\n" for hour in range(8760)))
    user.push(panel.add)
    assert panel.chart.chart.curves[0].y[11] == pytest.approx(11.5 / 23.5)
    user.click(("loads", "LP1"))
    assert user.space.inspector.form.editors["profile"].findData("mill") > 0
    (tmp_path / "mill.csv").write_text("1\n2\n")
    user.push(panel.add)
    assert "has 2 values" in user.messages()[0]
