import dataclasses
import json
import math

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import expm

import gridrel
from gridrel import Contingency, Generator, Line, Load, Project, Source
from gridrel.cli.main import dispatch
from gridrel.core.dynamics.swing import SwingSimulator

TABLE_3_14 = [
    *(0.913795, 0.0058744, 0.00892038, 0.0239327, 0.0298071, 0.00892038, 0.0058744, 0.00005734, 0.0001538, 0.0001916),
    *(0.00005734, 0.00003776, 0.0002336, 0.00029097, 0.00008707, 0.00005734, 0.00078066, 0.00023362, 0.00015385),
    *(0.00029097, 0.00019161, 0.00005734),
]
TABLE_4_6 = {
    "L2": 17.9113,
    "L3": 9.43892,
    "L4": 9.48947,
    "L5": 12.4934,
    "L6": 11.1395,
    "L4 + L5": 10.1588,
    "L4 + L6": 9.3451,
    "L5 + L6": 11.9033,
}


@pytest.fixture(scope="module")
def menezes():
    return gridrel.load("example:menezes-5bus")


@pytest.fixture(scope="module")
def table(menezes):
    return gridrel.security(menezes)


def judged(project, contingency, **settings):
    alone = dataclasses.replace(project, contingencies={contingency.id: contingency})
    return gridrel.security(alone, settings={"most_states": 1, **settings}).contingencies[0]


def test_the_22_states_of_table_3_14(table):
    assert [state.probability for state in table.states] == approx(TABLE_3_14, rel=4e-4)
    assert table.loss_of_supply_probability == approx(0.00053992, abs=2e-8)
    cut = {state.name: state.cut_off_buses for state in table.states if not state.supplied}
    assert cut == {"L4 + L5": ("4", "5"), "L4 + L6": ("5",), "L5 + L6": ("4",)}


def test_the_final_angles_of_table_4_6(table):
    assert {state.name: state.final_angle_deg for state in table.states if state.name in TABLE_4_6} == approx(
        TABLE_4_6, abs=0.3
    )


@pytest.mark.parametrize(
    ("bus", "line", "fault_s", "length_s", "angle"),
    [
        ("1", "L2", 0.32, 3, 18.9863),
        ("2", "L3", 0.43, 3.5, 9.2616),
        ("2", "L4", 0.43, 3.5, 9.54461),
        ("3", "L5", 0.43, 3, 12.5322),
        ("4", "L6", 0.43, 3, 11.2176),
    ],
)
def test_the_final_angles_of_table_4_5(menezes, bus, line, fault_s, length_s, angle):
    fault = Contingency(id="F", out=(line,), fault_bus=bus, clearing_s=fault_s)
    assert judged(menezes, fault, swing_s=length_s).final_angle_deg == approx(angle, abs=0.3)


@pytest.mark.parametrize(("mw", "speed"), [(5, 0.51), (15, 1.52), (20, 2.03)])
def test_the_frequency_deviations_of_table_4_4(menezes, mw, speed):
    state = judged(menezes, Contingency(id="G", generator=f"H{mw}", step_kw=mw * 1000), swing_s=4)
    assert state.max_speed_rad_s == approx(speed, abs=0.005)
    assert state.secure == (mw == 5)


def test_a_step_at_plant_2_weighs_as_much_as_at_plant_1(menezes):
    assert judged(menezes, Contingency(id="G", generator="T20", step_kw=20_000), swing_s=4).max_speed_rad_s == approx(
        2, abs=0.15
    )


def test_verdicts_and_their_sum(table, menezes):
    assert [state.secure for state in table.faults] == [False, False, True, True, True, True]
    reasons = {state.name: state.reasons for state in (*table.states, *table.generation)}
    assert (reasons["L1 + L2"][0], reasons["T20"], reasons["H15"], reasons["H5"]) == (
        "capacity",
        ("risk",),
        ("speed",),
        (),
    )
    insecure = table.insecure_probability
    assert insecure["outages"] == approx(sum(state.probability for state in table.states if not state.secure))
    # L2 is secure as an outage but not as a fault; L1 is neither, and counts once.
    assert 1 - insecure["total"] == approx((1 - insecure["outages"] - TABLE_3_14[2]) * (1 - insecure["generation"]))
    assert gridrel.security(menezes, settings={"max_angle_deg": 100}).states[1].secure


def test_chances_over_time_against_the_matrix_exponential(table, menezes):
    outs = [set(state.out) for state in table.states]
    rates = np.zeros((22, 22))
    for i, one in enumerate(outs):
        for j, other in enumerate(outs):
            if len(one ^ other) == 1:
                line = menezes.lines[(one ^ other).pop()]
                rates[i, j] = line.failure_rate / 8760 if other > one else 1 / line.repair_h
    rates -= np.diag(rates.sum(axis=1))
    course = table.over_time(["L5", "L4"], 2000)
    for step in (0, 1, 10):
        assert course.states[step] == approx(expm(rates * course.time_h[step])[19], abs=1e-9)
    assert course.states[-1] == approx([state.probability for state in table.states], abs=1e-9)


@pytest.mark.parametrize(("power", "inertia"), [(0.8, 4.0), (0.5, 2.5)])
def test_critical_clearing_time_by_equal_areas(power, inertia):
    machine = Generator(
        id="G",
        bus="B",
        kind="thermal",
        unit_kw=1000,
        unit_kva=1000,
        p_set_kw=1000 * power,
        voltage_pu=1.0,
        machine_model="classical",
        inertia_s=inertia,
        xd_transient_pu=0.25,
    )
    lines = [Line(id=id, from_bus="A", to_bus="B", length_km=1, r_ohm_per_km=0, x_ohm_per_km=50) for id in ("L1", "L2")]
    project = Project.of([Source(id="S", bus="A", kv=10, fault_mva=1e6), machine, *lines])
    terminal = np.exp(1j * math.asin(power * 0.25))
    inner = terminal + (terminal - 1)
    start, most = np.angle(inner), abs(inner) / 0.75
    last = math.pi - math.asin(power / most)
    critical = math.acos(power * (last - start) / most + math.cos(last))
    expected = math.sqrt(4 * inertia * (critical - start) / (120 * math.pi * power))
    assert judged(project, Contingency(id="F", out=("L1",), fault_bus="B")).critical_clearing_s == approx(
        expected, abs=0.001
    )


def test_detailed_machines_start_at_rest_and_their_governors_take_up_a_step(menezes):
    plants = [
        dataclasses.replace(
            item, kind="thermal", unit_kw=1.5 * item.unit_kw, machine_model=None, damping_pu=None, xd_transient_pu=None
        )
        for item in menezes.generators.values()
    ]
    result = gridrel.security(menezes.with_elements(plants), settings={"most_states": 1, "swing_s": 20})
    assert result.states[0].max_speed_rad_s < 1e-3
    speed = result.swing(result.contingencies[0]).centre_speed_rad_s
    assert -1 < speed[-1] / 2 < 0 and speed.min() < 1.5 * speed[-1]


def test_a_feeder_without_machines_needs_no_impedances():
    lines = [Line(id=f"L{n}", from_bus=str(n), to_bus=str(n + 1), failure_rate=1, repair_h=87.6) for n in range(2)]
    result = gridrel.security(Project.of([Source(id="S", bus="0"), *lines, Load(id="C", bus="1", peak_kw=5)]))
    assert [(state.supplied, state.max_angle_deg) for state in result.states] == [
        (True, None),
        (False, None),
        (True, None),
        (False, None),
    ]
    assert result.loss_of_supply_probability == approx(0.01 / 1.01)


def test_the_likeliest_states_are_kept(menezes, table):
    few = gridrel.security(menezes, settings={"most_states": 8})
    assert [state.name for state in few.states][-1] == "L3 + L4"
    assert few.unjudged_probability == approx(sum(sorted(TABLE_3_14)[:14]), rel=1e-3)


def test_the_power_flow_holds_the_plants_voltages(menezes):
    flow = gridrel.flow(menezes)
    assert (flow.buses["1"].voltage_pu, flow.buses["2"].voltage_pu) == approx((1.06, 1.0474), abs=1e-8)
    assert sum(item.p_kw for item in flow.generators.values()) == approx(165_000 + flow.losses_kw)
    assert flow.branches["L1"].q_kvar + flow.branches["L2"].q_kvar == approx(
        sum(flow.generators[id].q_kvar for id in ("H5", "H15", "H20"))
    )


def test_the_command_and_the_report(capsys, tmp_path):
    assert dispatch(["security", "example:menezes-5bus", "--json", "--from", "L4"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert {"out", "probability", "supplied", "max_angle_deg", "secure"} <= printed["states"][1].keys()
    assert printed["over_time"]["states"][0][4] == 1
    assert dispatch(["security", "example:menezes-5bus", "--from", "L9"]) == 1
    assert dispatch(["report", "example:menezes-5bus", str(tmp_path / "r.html")]) == 0
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "cuts off 4, 5" in page and "Capacity outage table" in page


def test_it_is_said_when_a_failed_simulation_cuts_a_critical_clearing_time_short(menezes, table, monkeypatch):
    solve = SwingSimulator.motion

    def failing(self, event, buses):
        return solve(self, event, buses)._replace(diverged=event.clearing_s > 0.01)

    monkeypatch.setattr(SwingSimulator, "motion", failing)
    found = gridrel.security(menezes, settings={"most_states": 2})
    assert found.faults[0].critical_clearing_s == approx(0.01, abs=0.001)
    assert "diverged" in [item.code for item in found.warnings]
    assert "diverged" not in [item.code for item in table.warnings]
