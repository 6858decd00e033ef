import dataclasses
import json

import numpy as np
import pytest

import gridrel
from gridrel import Bus, Converter, Device, Generator, Line, Load, Project, Settings, Source
from gridrel.views import traces

CONSTANT_POWER = {"impedance_share": 0.0, "current_share": 0.0}
GRID = [
    Source(id="GRID", bus="S", kv=11),
    Line(id="L", from_bus="S", to_bus="A", type="overhead line", length_km=2),
    Device(id="CB", kind="breaker", branch="L", at_bus="S"),
]
RECLOSER = Device(id="R", kind="recloser", branch="L", at_bus="A")
CABLE = Line(id="DC", from_bus="D", to_bus="E", type="cable", length_km=1, r_ohm_per_km=0.04)


def network(*parts, relays=False, **settings):
    project = dataclasses.replace(
        Project.of(parts), settings=Settings(**{"transient_s": 3.0, **CONSTANT_POWER, **settings})
    )
    return project if relays else dataclasses.replace(project, relays={})


def converter(**values):
    return Converter(id="CV", from_bus="A", to_bus="D", to_kv=1.5, **{"rating_kva": 1000, **values})


def battery(bus, kw, **values):
    return Generator(**{"id": "G", "bus": bus, "kind": "battery", "unit_kw": kw, "p_droop": 0.04, **values})


def load(bus, kw):
    return Load(id=f"P{bus}", bus=bus, customers=1, peak_kw=kw, peak_kvar=0.3 * kw)


@pytest.mark.parametrize("kernels", ["compiled", "uncompiled"])
@pytest.mark.parametrize("stored_s", [0.05, 0.5])
def test_a_dc_bus_has_the_time_constant_of_its_capacitors_and_droop(stored_s, kernels, monkeypatch):
    monkeypatch.setenv("GRIDREL_KERNELS", kernels)
    parts = [*GRID, converter(), battery("D", 1000, dc_link_s=stored_s), load("D", 20)]
    run = gridrel.transient(network(*parts, clearing_s=0.0, transient_s=1.0, step_s=0.001), "L")
    # C = 2H, through the droop and the capacitor's own resistance.
    lag_s, fall = 2 * stored_s * 0.04 + 0.002, 0.04 * 20 / 1000
    left = run.generators["G"].voltage_pu - (1 - fall)
    first, later = np.interp([0.002, 0.002 + lag_s], run.time_s, left)
    assert later / first == pytest.approx(np.exp(-1), rel=0.02)
    assert run.frequency_hz is None


@pytest.mark.parametrize("fault", ["L", "CV"])
def test_a_dc_island_comes_to_rest_at_its_power_flow_on_droop(fault):
    parts = [
        CABLE,
        battery("D", 400, p_set_kw=50),
        Generator(id="T", bus="E", kind="thermal", unit_kw=300, units=2, p_set_kw=100, p_droop=0.06),
        load("E", 700),
    ]
    steady = gridrel.flow(network(Bus(id="D", current="dc", kv=1.5), *parts))
    run = gridrel.transient(network(*GRID, converter(), *parts), fault)
    for id, bus in (("G", "D"), ("T", "E")):
        assert run.generators[id].p_kw[-1] == pytest.approx(steady.generators[id].p_kw, abs=0.01)
        assert run.generators[id].voltage_pu[-1] == pytest.approx(steady.buses[bus].voltage_pu, abs=1e-5)
    assert steady.buses["E"].voltage_pu < 0.98


def test_a_dc_plant_keeps_to_its_current_limit_in_a_short_circuit():
    parts = [*GRID, converter(), CABLE, Device(id="B", kind="breaker", branch="DC", at_bus="E")]
    run = gridrel.transient(network(*parts, battery("E", 500), load("E", 300), relays=True), "DC")
    trace, late_in_fault = run.generators["G"], (run.time_s > 0.07) & (run.time_s < 0.1)
    assert trace.voltage_pu[late_in_fault].max() < 0.05
    assert (trace.p_kw / trace.voltage_pu)[late_in_fault] == pytest.approx(1.2 * 500, rel=1e-3)
    assert (run.survival, trace.voltage_pu[-1]) == ("total", pytest.approx(1 - 0.04 * 300 / 500, abs=1e-4))


def test_an_overloaded_dc_island_sheds_on_undervoltage():
    parts = [*GRID, converter(), battery("D", 500), load("D", 700)]
    run = gridrel.transient(network(*parts, relays=True, transient_s=20, impedance_share=1.0), "L")
    assert (run.survival, run.reason, run.load_shed_percent) == ("partial", "undervoltage", 20)
    # The resistors that are left take the battery's 500 kW.
    assert run.lowest_voltage_pu[-1] == pytest.approx((500 / 560) ** 0.5, abs=1e-4)


@pytest.mark.parametrize("rating_kva", [1000, None])
def test_an_ac_island_carries_its_dc_part_through_the_converter(rating_kva):
    parts = [*GRID, RECLOSER, converter(rating_kva=rating_kva), battery("A", 1000, unit_kva=1000), load("D", 400)]
    run = gridrel.transient(network(*parts, load("A", 100), relays=True), "L", island="R")
    assert run.frequency_hz[-1] == pytest.approx(60 * (1 - 0.04 * 0.5), abs=1e-3)
    assert run.generators["G"].p_kw[-1] == pytest.approx(500, abs=0.1)


@pytest.mark.parametrize("thermal_kw", [0, 80])
def test_a_converter_turns_round_where_the_dc_part_leads(thermal_kw):
    thermal = [Generator(id="T", bus="A", kind="thermal", unit_kw=200, p_set_kw=thermal_kw)] * bool(thermal_kw)
    parts = [*GRID, RECLOSER, converter(), battery("D", 1000), load("D", 200), load("A", 400), *thermal]
    run = gridrel.transient(network(*parts, relays=True, transient_s=20), "L", island="R")
    assert (run.survival, run.frequency_hz[-1]) == ("total", 60)
    assert run.generators["G"].voltage_pu[-1] == pytest.approx(1 - 0.04 * (600 - thermal_kw) / 1000, abs=1e-4)


@pytest.mark.parametrize(("plant_bus", "load_bus"), [("A", "D"), ("D", "A")])
def test_a_converter_gives_no_more_than_its_rated_current(plant_bus, load_bus):
    parts = [*GRID, RECLOSER, converter(rating_kva=300), battery(plant_bus, 2000, p_droop=0.001, q_droop=0.0)]
    resistor = Load(id="P", bus=load_bus, customers=1, peak_kw=400, peak_kvar=0)
    run = gridrel.transient(network(*parts, resistor, impedance_share=1.0), "L", island="R")
    assert run.lowest_voltage_pu[-1] == pytest.approx(300 / 400, abs=0.005)
    assert run.generators["G"].p_kw[-1] == pytest.approx(300 * 300 / 400, rel=0.01)


def test_solar_alone_cannot_hold_a_dc_island():
    parts = [*GRID, converter(), Generator(id="PV", bus="D", kind="solar", unit_kw=9000), load("D", 100)]
    assert gridrel.transient(network(*parts), "L").reason == "no_forming_unit"


@pytest.mark.parametrize("alternative", ["ac", "dc", "ac-solar", "dc-solar"])
def test_every_hybrid_microgrid_has_traces(alternative):
    project = gridrel.load("example:hybrid-microgrids")
    run = gridrel.transient(project, "LA2", alternative=alternative, settings={"transient_s": 2})
    printed = json.loads(json.dumps(run.to_dict(), allow_nan=False))
    shown = traces.quantities_in([run], ["frequency_hz", "voltage_pu"])
    assert (printed["frequency_hz"] is None) == ("dc" in alternative) == (shown == ["voltage_pu"])
    assert run.time_s[-1] == pytest.approx(2, abs=0.01)
    assert all(traces.trace_chart({"run": run}, name, project).curves for name in shown)
    assert len(traces.trace_grid({"run": run}).rows) == len(run.time_s)


def test_the_dc_microgrids_are_judged_by_their_transients():
    peak = gridrel.LoadLevel(id="peak", hours=8760, share_of_peak=1)
    project = gridrel.load("example:hybrid-microgrids").with_elements([peak])
    settings = {"islanding": "dynamic", "load_level": "peak"}
    states = gridrel.islands(project, alternative="dc", settings=settings).states
    # 880 kW of load, on units of 541 kW.
    found = {(item.units_available, item.survival, item.reason) for item in states if item.load_kw == 880}
    assert found == {(2, "total", None), (1, "partial", "undervoltage"), (0, "none", "no_forming_unit")}


@pytest.mark.parametrize("bus", ["D", "M"])
def test_a_machine_on_dc_is_warned_of_and_one_behind_its_own_converter_is_simulated_in_full(bus):
    rectifier = Converter(id="RC", from_bus="D", to_bus="M", to_kv=0.4, rating_kva=1000)
    machine = Generator(id="T", bus=bus, kind="thermal", unit_kw=1000, p_set_kw=0, p_droop=0.012)
    project = network(*GRID, converter(), rectifier, machine, load("D", 300), islanding="dynamic", transient_s=10)
    is_warned = any("engines and turbines of T" in item.message for item in gridrel.run(project).warnings)
    run = gridrel.transient(project, "L", island="CV")
    assert is_warned == (bus == "D")
    assert run.frequency_hz[-1] == pytest.approx(60 * (1 - 0.012 * 300 / 1200) if bus == "M" else 60, abs=0.002)
