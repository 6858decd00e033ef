import json
import math

import numpy as np
import pytest

import gridrel
from gridrel import Generator, InputError
from gridrel.cli.commands import run_command
from tests.islands_by_hand import battery, microgrid, solar_microgrid, solar_outage


def first_loss_h(start_h, length_h):
    return next((from_h for from_h, _, _, served in solar_outage(start_h, length_h) if min(served) < 1), np.inf)


def test_the_chance_of_lasting_by_length_month_and_hour():
    (found,) = gridrel.endurance(solar_microgrid(4), hours=8).microgrids.values()
    losses_h = np.array([first_loss_h(start_h, 24) for start_h in (np.arange(2003) + 0.37) * 8760 / 2003])
    lengths_h = [1, 4, 8, 16, 24]
    assert np.interp(lengths_h, found.hours, found.total) == pytest.approx(
        [(losses_h >= hours).mean() for hours in lengths_h], abs=0.01
    )
    for month, first_day, hour in ((0, 0, 2), (6, 181, 2), (6, 181, 8), (11, 334, 6)):
        starts_h = 24 * (first_day + np.arange(31))[:, None] + hour + np.linspace(0.05, 0.95, 10)
        lasted = np.mean([first_loss_h(start_h, 8) == np.inf for start_h in starts_h.ravel()])
        assert found.by_month_and_hour[month][hour] == pytest.approx(lasted, abs=0.07)


def test_the_chance_of_lasting_on_a_unit_that_fails():
    project = microgrid(Generator(id="DG", bus="C", kind="thermal", unit_kw=150, failure_rate=200, repair_h=4))
    (found,) = gridrel.endurance(project).microgrids.values()
    chance = math.exp(-24 * 200 / 8760) / (1 + 800 / 8760)
    assert np.ravel(found.by_month_and_hour) == pytest.approx(chance, abs=1e-3)


@pytest.mark.parametrize("restarts", [False, True])
def test_the_story_of_one_outage(restarts):
    study = gridrel.endurance(solar_microgrid(4), hours=48, settings={"island_restarts": restarts})
    story, spells = study.story("12-31 09:30"), solar_outage(8760 - 14.5, 48, restarts)
    lost_kwh = sum((to_h - from_h) * np.dot(asked, 1 - np.array(served)) for from_h, to_h, asked, served in spells)
    assert (story.ens_kwh, story.first_loss_h) == pytest.approx((lost_kwh, first_loss_h(8760 - 14.5, 48)))
    assert (story.steps[0].state_of_charge, story.steps[-1].time) == (0.7, "01-02 09:00")
    assert next(step.shed for step in story.steps if step.shed).keys() == {"TOWN"}


def test_a_story_with_a_unit_out_from_the_command_line(tmp_path, capsys):
    gridrel.save(microgrid(battery(units=2)), path := tmp_path / "two.gridrel")
    assert run_command(["endurance", str(path), "--start", "03-01", "--unit-out", "BAT", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["first_loss_h"] == pytest.approx(4)
    assert run_command(["endurance", str(path), "--microgrid", "PCC", "--hours", "9", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["microgrids"]["behind PCC"]["chance"] == 0


@pytest.mark.parametrize(
    ("wrong", "remedy"),
    [
        ({"start": "02-29 10:00"}, "07-15 18:00"),
        ({"microgrid": "X"}, "behind PCC"),
        ({"weather_year": 2}, "1 to 1"),
        ({"units_out": ["X"]}, "BAT"),
        ({"units_out": ["BAT", "BAT"]}, "at most 1"),
    ],
)
def test_a_story_that_cannot_be_told_is_refused(wrong, remedy):
    with pytest.raises(InputError, match=remedy):
        gridrel.endurance(microgrid(battery())).story(**{"start": "01-01"} | wrong)


@pytest.mark.parametrize("hours", [0, math.nan, 1e6])
def test_an_impossible_length_is_refused(hours):
    with pytest.raises(InputError, match="at most 720"):
        gridrel.endurance(microgrid(battery()), hours=hours)


@pytest.mark.parametrize(("own", "islanding"), [("solar", "adequacy"), ("other", "off")])
def test_weather_and_islanding_that_the_user_did_not_choose_are_told(own, islanding):
    sun = Generator(id="PV", bus="C", kind="solar", unit_kw=300)
    project = microgrid(sun, battery(), gridrel.Profile(id=own, years=((0.5,) * 8760,)))
    found = {item.code: item for item in gridrel.endurance(project, settings={"islanding": islanding}).warnings}
    assert ("built-in-weather" in found) == (own != "solar")
    assert ("assumed-islanding" in found) == (islanding == "off")
