from dataclasses import replace

import pytest

import gridrel
from gridrel.core.model.alternatives import resolve
from gridrel.core.model.fields import field_specs
from gridrel.core.model.settings import Settings, changed_settings
from gridrel.core.studies.reliability import METHODS
from gridrel.views.assumptions import assumptions

RESULTS = "indices faults distributions flow methods compare placement sensitivity islands microgrids adequacy security"


@pytest.fixture(scope="module")
def with_plants():
    project = gridrel.load("example:rbts2-renewables")
    return resolve(project, list(project.alternatives)[-1])


def having(project, **settings):
    return replace(project, settings=changed_settings(Settings(), settings))


@pytest.mark.parametrize(
    ("result", "method", "settings", "setting", "text"),
    [
        ("indices", "analytic", {"islanding": "adequacy"}, "islanding", "islanding by adequacy"),
        ("indices", "cut-sets", {"islanding": "adequacy"}, "islanding", "no islands (Cut sets)"),
        ("indices", "cut-sets", {"transfer": "capacity"}, "transfer", "unlimited ties (Cut sets)"),
        ("indices", "cut-sets", {"storms_per_year": 4.0}, "storms_per_year", "no storms (Cut sets)"),
        ("indices", "koval-billinton", {}, "transfer", "ties stay open (Koval-Billinton)"),
        ("indices", "analytic", {"momentary_limit_min": 1.0}, "momentary_limit_min", "momentary limit of 1 min"),
        ("indices", "analytic", {"counting": "ieee-1366"}, "counting", "IEEE 1366"),
        ("indices", "analytic", {"crews": 2}, "crews", None),
        ("resilience", "analytic", {"resilience_crews": (4, 2)}, "resilience_crews", "crews: 2, 4"),
        (
            "endurance",
            "analytic",
            {"islanding": "ideal"},
            "islanding",
            "islanding by adequacy (other studies: ideal islands)",
        ),
        ("endurance", "analytic", {}, "island_restarts", "lost load waits for the grid"),
        ("placement", "sequential", {"years": 50}, "years", None),
        ("islands", "analytic", {"islanding": "off"}, "islanding", "islanding by adequacy"),
        ("microgrids", "analytic", {"islanding": "ideal"}, "islanding", "islanding by power flow"),
    ],
)
def test_they_say_what_the_study_does_rather_than_what_is_set(with_plants, result, method, settings, setting, text):
    assert dict(assumptions(result, having(with_plants, **settings), method)).get(setting) == text


def test_every_result_names_settings_that_exist_whatever_is_chosen(with_plants):
    specs = field_specs(Settings)
    for name, spec in specs.items():
        for project in (having(with_plants, **{name: choice}) for choice in spec.choices):
            for result in [*RESULTS.split(), "history", "resilience", "endurance"]:
                for method in METHODS:
                    named = [item.setting for item in assumptions(result, project, method)]
                    assert named and set(named) <= set(specs) and len(set(named)) == len(named)
