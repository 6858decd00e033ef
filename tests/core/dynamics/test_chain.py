import pytest

import gridrel
from gridrel.views.traces import run_text
from tests.core.dynamics.test_dynamics import island


def test_an_island_that_sheds_and_then_overspeeds_is_lost_to_overfrequency():
    project = gridrel.load("example:rocha-feeder3")
    run = gridrel.transient(project, "S16", generation_kw=3470)
    assert (run.reason, run.frequency_hz[-1]) == ("overfrequency", pytest.approx(66, abs=0.02))
    assert [list(stage.values()) for stage in run.to_dict()["chain"]] == [
        [pytest.approx(1.73), "underfrequency", "shed", 56.5, 60, 0],
        [pytest.approx(4.75), "overfrequency", "trip", 66, 0, 1],
    ]
    assert run_text(run).endswith(
        "is lost at 4.75 s: overfrequency. From 1.73 s underfrequency (56.5 Hz) sheds 60\u202f% of the load; "
        "at 4.75 s overfrequency (66 Hz) trips a unit. "
        "The impedance of these sources rests on the default fault level: GRID."
    )


def test_shedding_in_the_fault_does_not_hide_that_no_unit_can_hold_the_island():
    run = gridrel.transient(island({"kind": "solar", "unit_kw": 900, "ride_through_s": 0.05}, clearing_s=0.2), "L")
    assert [stage.cause for stage in run.chain] == ["ride_through", "undervoltage"]
    assert run.reason == "no_forming_unit"


def test_load_shed_after_a_trip_is_put_down_to_the_relay_that_shed_it():
    solar = {"kind": "solar", "unit_kw": 200, "units": 2, "ride_through_s": 0.05}
    run = gridrel.transient(island({"kind": "thermal", "unit_kw": 850}, solar, clearing_s=0.1), "L")
    assert (run.survival, run.reason, run.chain[0].cause) == ("partial", "underfrequency", "ride_through")
    assert sum(stage.units_tripped for stage in run.chain) == run.units_tripped == 2
    assert sum(stage.load_shed_percent for stage in run.chain) == run.load_shed_percent
