import dataclasses

import pytest
from pytest import approx

import gridrel
from gridrel import Device, Generator, Line, LoadLevel, Source
from gridrel.core.editing.elements import set_field, set_values
from gridrel.core.model.element import Key
from gridrel.core.stochastic.rts79 import rts79_load
from tests.core.methods.test_analytic import figures
from tests.networks import random_network, textbook

TIE = Key("devices", "NO")


@pytest.mark.parametrize("partial", [False, True])
@pytest.mark.parametrize("seed", range(80))
def test_ties_with_no_limit_restore_exactly_what_the_plain_rules_do(seed, partial):
    project = random_network(seed)
    limited = figures(gridrel.run(project, settings={"transfer": "capacity", "partial_transfer": partial}))
    for load, values in figures(gridrel.run(project)).items():
        assert limited[load] == approx(values, rel=1e-11, abs=1e-14), load


@pytest.mark.parametrize("seed", range(30))
def test_limits_never_shorten_an_outage(seed):
    project = random_network(seed)
    ties = [device.key for device in project.devices.values() if device.normally_open]
    limited = gridrel.run(
        set_field(project, ties, "transfer_limit_kw", 80.0),
        settings={"transfer": "capacity", "partial_transfer": seed % 2},
    )
    assert all(
        limited.load_points[id].unavailability_h >= point.unavailability_h - 1e-12
        for id, point in gridrel.run(project).load_points.items()
    )


def first_section_fails(limit_kw=None, *extra):
    """Only L1 fails, once a year for 4 h. Loads B, C and D, of 4, 3 and 2 MW, can be switched in half an hour."""
    project = textbook(tie_fails=0)
    project = set_field(project, [line.key for line in project.lines.values()], "failure_rate", 0.0)
    return set_values(
        project, {Key("lines", "L1"): {"failure_rate": 1.0}, TIE: {"transfer_limit_kw": limit_kw}}
    ).with_elements(extra)


def waits(project, **settings):
    points = gridrel.run(project, settings={"transfer": "capacity"} | settings).load_points
    return [points[id].unavailability_h for id in "BCD"]


@pytest.mark.parametrize(
    ("limit_kw", "partial", "expected"),
    [
        (9000, False, [0.5, 0.5, 0.5]),
        (8999, False, [4, 4, 4]),
        (8999, True, [4, 0.5, 0.5]),
        (4000, True, [4, 4, 0.5]),
        (100, True, [4, 4, 4]),
    ],
)
def test_an_overload_refuses_the_transfer_or_takes_what_fits(limit_kw, partial, expected):
    assert waits(first_section_fails(limit_kw), partial_transfer=partial) == approx(expected)


def test_running_generation_makes_room():
    assert waits(first_section_fails(8000, Generator(id="H", bus="B", kind="hydro", units=2, unit_kw=500))) == approx(
        [0.5] * 3
    )
    assert waits(first_section_fails(8000, Generator(id="H", bus="A", kind="hydro", units=2, unit_kw=500))) == approx(
        [4] * 3
    )


def test_a_second_tie_takes_what_the_first_cannot():
    tie = Device(
        id="NO2", kind="switch", branch="TIE2", at_bus="N2", normally_open=True, switching_h=1, transfer_limit_kw=4000
    )
    project = first_section_fails(5000, Source(id="G3", bus="X"), Line(id="TIE2", from_bus="N2", to_bus="X"), tie)
    assert waits(project, partial_transfer=True) == approx([1, 0.5, 0.5])


def test_named_levels_weigh_the_outcomes_and_the_energy():
    project = first_section_fails(
        5000, LoadLevel(id="heavy", share_of_peak=1, hours=2190), LoadLevel(id="light", share_of_peak=0.5, hours=6570)
    )
    result = gridrel.run(project, settings={"transfer": "capacity"})
    assert result.load_points["D"].unavailability_h == approx(0.25 * 4 + 0.75 * 0.5)
    assert result.load_points["D"].ens_kwh == approx(0.25 * 4 * 2000 + 0.75 * 0.5 * 1000)
    assert result.contributions()[0].ens_kwh == approx(result.system.ens_kwh)
    assert waits(project, load_level="light") == approx([0.5] * 3)


def test_clustered_levels_and_the_simulation_both_follow_the_load_curve():
    project = first_section_fails(6000)
    project = project.with_elements(
        dataclasses.replace(load, peak_kw=load.average_kw, average_kw=None, profile="rts79")
        for load in project.loads.values()
    )
    refused = (rts79_load() > 6000 / 9000).mean()
    assert waits(project, clustered_levels=100)[2] == approx(0.5 + 3.5 * refused, rel=0.02)
    project = set_field(project, [Key("lines", "L1")], "repair_h", 0.75)
    simulated = gridrel.run(
        project,
        method="sequential",
        settings={"transfer": "capacity", "years": 40_000, "repair_times": "fixed", "switching_times": "fixed"},
    )
    assert simulated.load_points["D"].mean_duration_h == approx(0.5 + 0.25 * refused, rel=0.005)


def wired(**tie):
    project = first_section_fails()
    project = set_values(
        project,
        {line.key: {"length_km": 0.5, "r_ohm_per_km": 0.4, "x_ohm_per_km": 0.4} for line in project.lines.values()},
    )
    return set_values(project, {Key("lines", "TIE"): tie})


def test_the_power_flow_of_a_transfer_matches_that_of_the_network_switched_by_hand():
    project = wired(length_km=1.0)
    switched = set_values(project, {TIE: {"normally_open": False}, Key("devices", "D2"): {"normally_open": True}})
    flow = gridrel.flow(switched)
    voltage, current = flow.buses["C"].voltage_pu, flow.branches["TIE"].current_a
    assert waits(project, transfer="power-flow", min_voltage_pu=voltage - 1e-7) == approx([4, 0.5, 0.5])
    assert waits(project, transfer="power-flow", min_voltage_pu=voltage + 1e-7) == approx([4, 4, 0.5])
    for margin, partial, expected in (
        (1.0001, False, [0.5] * 3),
        (0.9999, False, [4] * 3),
        (0.9999, True, [4, 0.5, 0.5]),
    ):
        rated = wired(length_km=1.0, ampacity_a=current * margin)
        assert waits(rated, transfer="power-flow", min_voltage_pu=0.8, partial_transfer=partial) == approx(expected)


def test_a_transfer_counts_the_receiving_feeders_own_load_and_its_transformers():
    project = gridrel.load("example:rbts2-renewables").with_elements([LoadLevel(id="peak", share_of_peak=1, hours=1)])
    project = set_field(project, [item.key for item in project.transformers.values()], "tap_pu", 1.01)
    switched = set_values(
        project, {Key("devices", "NO1"): {"normally_open": False}, Key("devices", "SW4"): {"normally_open": True}}
    )
    voltage = gridrel.flow(switched).buses["N4-LV"].voltage_pu
    settings = {"transfer": "power-flow", "partial_transfer": False, "load_level": "peak"}
    project = set_field(project, [Key("types", "overhead line")], "ampacity_a", None)
    hours = [
        next(
            part
            for part in gridrel.run(project, settings=settings | {"min_voltage_pu": voltage + step}).contributions(
                load="LP4"
            )
            if part.id == "S1"
        ).unavailability_h
        for step in (-1e-7, 1e-7)
    ]
    assert hours == approx([0.4875 * 1, 0.4875 * 5])
