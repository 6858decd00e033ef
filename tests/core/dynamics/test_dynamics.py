import collections
import dataclasses

import numpy as np
import pytest
from scipy import signal

import gridrel
from gridrel import Device, Generator, InputError, Line, Load, Project, Relay, Settings, Source
from gridrel.core.dynamics.admittance import plan_matrix
from gridrel.core.dynamics.integrator import integrate
from gridrel.core.dynamics.system import FREQUENCY, ISLAND_COLUMNS, ISLAND_MODE, PLANT_COLUMNS
from gridrel.core.islands.dynamic import with_trace
from gridrel.views.traces import verdict_text
from tests import rocha, two_machines

CONSTANT_POWER = {"impedance_share": 0.0, "current_share": 0.0}


def island(*plants, load_kw=1000.0, relays=True, **settings):
    """A load and some plants on one bus, behind a recloser. The fault is cleared at once unless told otherwise."""
    parts = [
        Source(id="GRID", bus="S", kv=11),
        Line(id="L", from_bus="S", to_bus="B", type="overhead line", length_km=2),
        Device(id="R", kind="recloser", branch="L", at_bus="B"),
        Load(id="P", bus="B", customers=1, peak_kw=load_kw),
        *(Generator(id=f"G{number}", bus="B", **values) for number, values in enumerate(plants)),
    ]
    project = dataclasses.replace(Project.of(parts), settings=Settings(**{"clearing_s": 0.0, **settings}))
    return project if relays else dataclasses.replace(project, relays={})


def test_an_undisturbed_run_stays_flat():
    system = with_trace(two_machines.our_system(0.1))
    system.events[:] = (0.0, ISLAND_MODE)
    integrate(system, 0.02)
    trace = system.trace[: system.run["sampled"][0]]
    assert trace[-1, 0] == pytest.approx(30)
    assert np.ptp(trace[:, FREQUENCY]) < 1e-6
    assert np.ptp(trace[:, ISLAND_COLUMNS : ISLAND_COLUMNS + 2 * PLANT_COLUMNS], axis=0).max() < 1e-5


@pytest.mark.parametrize("kind", ["hydro", "thermal", "battery"])
def test_an_island_in_balance_stays_flat(kind):
    run = gridrel.transient(
        island(
            {"kind": kind, "unit_kw": 900, "p_set_kw": 600},
            {"kind": "solar", "unit_kw": 500, "p_set_kw": 400, "profile": None},
        ),
        "L",
        generation_kw=1400,
    )
    assert run.survival == "total"
    assert abs(run.frequency_hz - 60).max() < 1e-3
    assert np.ptp(run.generators["G0"].voltage_pu[2:]) < 1e-4


@pytest.mark.parametrize("hz", [50, 60])
@pytest.mark.parametrize(("kind", "inertia_s"), [("hydro", 2.52), ("thermal", 1.5)])
def test_the_first_rate_of_change_of_frequency(kind, inertia_s, hz):
    project = island(
        {"kind": kind, "unit_kw": 1500, "p_set_kw": 900}, island_control_s=1, frequency_hz=hz, **CONSTANT_POWER
    )
    run = gridrel.transient(project, "L")
    slope = (np.interp(0.2, run.time_s, run.frequency_hz) - hz) / 0.2
    assert slope == pytest.approx(hz * (900 - 1000) / 1800 / (2 * inertia_s), rel=1e-3)


def test_plants_share_by_their_droops():
    plants = [
        {"kind": "hydro", "unit_kw": 1000, "unit_kva": 1000, "p_set_kw": 200, "p_droop": 0.2},
        {"kind": "thermal", "unit_kw": 500, "units": 2, "unit_kva": 600, "p_set_kw": 300, "p_droop": 0.04},
        {"kind": "battery", "unit_kw": 500, "unit_kva": 500, "p_droop": 0.05},
    ]
    run = gridrel.transient(island(*plants, relays=False, **CONSTANT_POWER), "L")
    stiffness = np.array([1000 / 0.2, 1200 / 0.04, 500 / 0.05])
    assert run.frequency_hz[-1] == pytest.approx(60 * (1 - 500 / stiffness.sum()), abs=1e-3)
    given = [trace.p_kw[-1] for trace in run.generators.values()]
    assert given == pytest.approx([200, 300, 0] + 500 * stiffness / stiffness.sum(), abs=0.1)


def test_the_hydro_governor_has_the_printed_transfer_function():
    run = gridrel.transient(
        island({"kind": "hydro", "unit_kw": 2000, "p_set_kw": 950}, relays=False, **CONSTANT_POWER), "L"
    )
    s = np.poly1d([1, 0])
    ahead, behind = 30 * (1 + 1.5 * s) * (1 - 2 * s), (1 + 0.15 * s) * (s * (1 + s) + 30 * (0.2 + s))
    times = np.arange(0, 60, 0.02)
    speed = signal.step((-50 / 2400 * behind.c, (2 * 2.52 * s * behind + ahead).c), T=times)[1]
    assert np.interp(times, run.time_s, run.frequency_hz) == pytest.approx(60 * (1 + speed), abs=2e-3)


def test_the_static_exciter_has_the_printed_steady_gain():
    run = gridrel.transient(
        island({"kind": "hydro", "unit_kw": 2000, "p_set_kw": 1000, "q_set_kvar": 900}, transient_s=200), "L"
    )
    voltage, field = run.generators["G0"].voltage_pu, run.generators["G0"].field_voltage_pu
    # At rest, field = V (80 error − field).
    error = field * (1 + 1 / voltage) / 80
    assert field[0] - field[-1] > 0.3
    assert voltage[-1] + error[-1] == pytest.approx(voltage[0] + error[0], abs=1e-5)


@pytest.mark.parametrize("case", two_machines.CASES)
def test_two_machines_agree_with_andes(case):
    theirs = two_machines.recorded()[case]
    gap = abs(two_machines.resampled(two_machines.our_traces(two_machines.CASES[case]), theirs[:, 0]) - theirs)
    assert np.ptp(theirs[:, 1]) > 0.7
    assert gap[:, 1].max() < 0.05
    # The two machine models differ for a subtransient time after a short circuit.
    just_cleared = abs(theirs[:, 0] - 0.11) < 0.015
    assert gap[~just_cleared, 2:].max() < 0.01
    assert gap[just_cleared, 2:].max() < 0.011


def test_under_relays_shed_in_stages_until_the_load_fits():
    run = gridrel.transient(island({"kind": "thermal", "unit_kw": 850}), "L")
    assert (run.survival, run.reason, run.load_shed_percent) == ("partial", "underfrequency", 20)
    assert [(item.function, item.ids) for item in run.actions] == [("81U", ("P",))]
    assert np.interp(run.actions[0].time_s, run.time_s, run.frequency_hz) == pytest.approx(56.5, abs=0.02)


def test_a_relay_waits_for_its_delay_and_scales_to_50_hz():
    project = island(
        {"kind": "thermal", "unit_kw": 2000, "p_set_kw": 0, "p_droop": 0.05}, relays=False, frequency_hz=50
    )
    run = gridrel.transient(project.with_elements([Relay(id="slow", function="81U", pickup=59.4, delay_s=7)]), "L")
    crossed_s = run.time_s[np.argmax(run.frequency_hz < 49.5)]
    assert [item.time_s for item in run.actions[:2]] == pytest.approx([crossed_s + 7, crossed_s + 14], abs=0.03)


def test_over_relays_trip_one_unit_at_a_time():
    run = gridrel.transient(island({"kind": "hydro", "unit_kw": 2000, "units": 3}, load_kw=300), "L")
    assert (run.survival, run.reason, run.units_tripped) == ("none", "overfrequency", 3)
    assert np.diff([item.time_s for item in run.actions]).min() >= 0.2 - 1e-9


def test_voltage_relays():
    capacitive = island({"kind": "thermal", "unit_kw": 1500, "p_set_kw": 1000}).with_elements(
        [gridrel.Capacitor(id="C", bus="B", kvar=1000)]
    )
    assert gridrel.transient(capacitive, "L").reason == "overvoltage"
    slow = gridrel.transient(island({"kind": "battery", "unit_kw": 2000}, clearing_s=0.3), "L")
    assert (slow.reason, slow.actions[0].time_s) == ("undervoltage", pytest.approx(0.16, abs=0.006))


def test_a_battery_keeps_to_its_current_limit_and_sheds_an_overload():
    run = gridrel.transient(island({"kind": "battery", "unit_kw": 500, "unit_kva": 500}, clearing_s=0.1), "L")
    trace = run.generators["G0"]
    current = np.hypot(trace.p_kw, trace.q_kvar) / trace.voltage_pu / 500
    assert current.max() == pytest.approx(1.2, abs=1e-3)
    assert (run.survival, run.load_shed_percent) == ("partial", 60)


@pytest.mark.parametrize(("ride_through_s", "tripped"), [(1.0, 0), (0.05, 2)])
def test_solar_rides_through_or_trips(ride_through_s, tripped):
    solar = {"kind": "solar", "unit_kw": 200, "units": 2, "ride_through_s": ride_through_s}
    run = gridrel.transient(
        island({"kind": "battery", "unit_kw": 1500}, solar, clearing_s=0.1), "L", generation_kw=1900
    )
    assert (run.survival, run.units_tripped) == ("total", tripped)
    assert run.generators["G1"].p_kw[-1] == pytest.approx(0 if tripped else 400, abs=0.1)


def test_solar_alone_cannot_hold_an_island():
    run = gridrel.transient(island({"kind": "wind", "unit_kw": 9000}), "L")
    assert (run.survival, run.reason) == ("none", "no_forming_unit")


def test_a_run_that_breaks_down_is_never_survival():
    project = island({"kind": "thermal", "unit_kw": 100}, relays=False, islanding="dynamic")
    run = gridrel.transient(project, "L")
    assert (run.survival, run.diverged) == ("none", True)
    assert np.isfinite(run.frequency_hz).all()
    assert "diverged" in [item.code for item in gridrel.run(project).warnings]
    assert verdict_text(run).startswith("has no verdict, and counts as lost: the simulation diverged")


def battery_beside_sun(battery_kw, solar_kw, **settings):
    plants = (
        {"kind": "battery", "unit_kw": battery_kw, "p_set_kw": 0},
        {"kind": "solar", "unit_kw": solar_kw, "profile": None},
    )
    return gridrel.transient(island(*plants, transient_s=5, **settings), "L", generation_kw=battery_kw + solar_kw)


def test_a_battery_at_its_current_limit_is_solved():
    # Of five blocks of 200 kW, the 800 kW of plant cannot keep all. Plain rounds find no voltage for the first step.
    run = battery_beside_sun(300, 500, **CONSTANT_POWER)
    assert (run.survival, run.diverged) == ("partial", False)
    given_kw = sum(plant.p_kw[-1] for plant in run.generators.values())
    assert given_kw == pytest.approx(1000 * (1 - run.load_shed_percent / 100), rel=1e-3)


@pytest.mark.parametrize(("battery_kw", "solar_kw"), [(100, 800), (100, 1200), (300, 1500)])
def test_a_small_battery_beside_much_sun_fares_as_with_a_far_shorter_step(battery_kw, solar_kw):
    usual, fine = (battery_beside_sun(battery_kw, solar_kw, **step) for step in ({}, {"step_s": 0.0005}))
    assert fine.survival != "none"
    assert (usual.reason, usual.load_shed_percent) == (fine.reason, fine.load_shed_percent)


def test_sun_that_nothing_can_take_is_an_overvoltage_and_no_failure_of_the_simulation():
    run = battery_beside_sun(100, 8000, impedance_share=1.0, current_share=0.0)
    assert (run.survival, run.reason, run.diverged) == ("none", "overvoltage", False)
    # Ohm's law: eight times the load's current, give or take the battery's 0.15.
    assert run.generators["G0"].voltage_pu[-1] == pytest.approx(8, abs=0.5)


def test_bad_dynamic_data_is_named():
    project = island({"kind": "hydro", "unit_kw": 900, "xd_transient_pu": 0.1}).with_elements(
        [Relay(id="odd", function="81U", pickup=0.95, delay_s=1)]
    )
    with pytest.raises(InputError) as refused:
        gridrel.transient(project, "L")
    assert {(item.id, item.field) for item in refused.value.findings} == {
        ("G0", "xd_subtransient_pu"),
        ("odd", "pickup"),
    }


def test_a_tree_is_factored_without_fill():
    ends = np.array([(number // 3, number + 1) for number in range(60)])
    matrix, _ = plan_matrix(61, ends)
    assert (len(matrix.entries), len(matrix.updates)) == (60, 0)


def rocha_outcomes(**settings):
    project, found = gridrel.load("example:rocha-feeder3"), {}
    for units, name in enumerate(("1-unit", "2-units", "3-units"), start=1):
        for state in gridrel.islands(project, alternative=name, settings=settings).states:
            if state.units_available == units:
                found[state.load_level, state.fault, round(state.generation_kw / 1000, 2), units] = state
    return found


def test_the_confusion_matrix_against_rocha_is_the_one_in_the_manual():
    ours, matrix = rocha_outcomes(), collections.Counter()
    for place, by_generation in rocha.SHED_PERCENT.items():
        for mw, percents in by_generation.items():
            for units, percent in enumerate(percents, start=1):
                matrix[{0: "total", 100: "none"}.get(percent, "partial"), ours[(*place, mw, units)].survival] += 1
    classes = ("total", "partial", "none")
    assert [[matrix[printed, own] for own in classes] for printed in classes] == [[25, 0, 6], [6, 30, 39], [5, 13, 104]]


def test_halving_the_step_changes_no_outcome():
    usual, halved = rocha_outcomes(), rocha_outcomes(step_s=0.0025)
    assert [
        key
        for key in usual
        if (usual[key].survival, usual[key].load_shed_percent) != (halved[key].survival, halved[key].load_shed_percent)
    ] == []
