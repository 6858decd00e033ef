import pytest
from pytest import approx

import gridrel
from gridrel import InputError, Project
from gridrel.core.stochastic.profiles import calendar_years, years_of


def written(tmp_path, lines):
    (tmp_path / "a.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return tmp_path / "a.csv"


@pytest.mark.parametrize("hours", [8736, 8760, 8784])
@pytest.mark.parametrize(
    ("header", "line"),
    [
        ([], "{v}.5"),
        (["kW"], "{v},5"),
        (["Meter 12", "hour;kW"], "{h};{v},5"),
        (["when,kW"], "2024-01-01 10:00,{v}.5"),
        (["2024"], "{v}.5"),
        (["kW,note"], "{v}.5,checked\n"),
    ],
)
def test_series_are_read_as_people_save_them(tmp_path, hours, header, line):
    profile = gridrel.load_profile(
        written(tmp_path, [*header, *(line.format(h=h + 1, v=h % 10) for h in range(hours))]), "mine"
    )
    assert profile.years == (approx([(h % 10 + 0.5) / 9.5 for h in range(hours)], abs=1e-9),)
    assert "9.5" in profile.description


@pytest.mark.parametrize(
    ("change", "told"),
    [
        ({100: ""}, "missing in rows 102"),
        (dict.fromkeys(range(50, 74), ""), "and 16 more"),
        ({5: "n/a"}, "Row 7 is 'n/a'"),
        ({5: "-1"}, "0 or more"),
        ({8759: "0.5\n0.5"}, "has 8761 values"),
    ],
)
def test_gaps_bad_values_and_wrong_lengths_are_explained(tmp_path, change, told):
    with pytest.raises(InputError, match=told):
        gridrel.load_profile(written(tmp_path, ["share", *(change.get(h, "0.5") for h in range(8760))]), "mine")


def test_a_leap_year_loses_the_29th_of_february():
    profile = gridrel.Profile(id="days", years=(tuple(float(h // 24) for h in range(8784)),))
    days = calendar_years(years_of(Project.of([profile]), "days"))[0, ::24]
    assert days[57:61].tolist() == [57, 58, 60, 61]


def test_the_built_in_weather_behaves_like_weather():
    for sun in years_of(Project(), "solar"):
        by_hour = sun.reshape(365, 24).mean(axis=0)
        assert (by_hour[0], 11 <= by_hour.argmax() <= 13, 0.08 < sun.mean() < 0.25) == (0, True, True)
    assert [0.05 < wind.mean() < 0.45 for wind in years_of(Project(), "wind")] == [True] * 3
