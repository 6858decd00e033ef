"""Every study that solves a circuit gives a source that is not stiff the impedance that it states."""

import dataclasses

import pytest
from pytest import approx

import gridrel
from gridrel import Capacitor, Contingency, Device, Generator, Line, Load, Project, Source

# 2 Ω at 10 kV: 1.2 + j1.6.
WEAK = Source(id="G", bus="S", kv=10, stiff=False, fault_mva=50, x_over_r=4 / 3)


def line(id, first, second, **more):
    values = {"length_km": 1, "r_ohm_per_km": 0.5, "x_ohm_per_km": 0.5, "failure_rate": 0, "repair_h": 4}
    return Line(id=id, from_bus=first, to_bus=second, **values | more)


def three_feeders(*extra):
    """Only LA fails. A can then be fed through B, and C only shares their source."""
    parts = [WEAK, line("LA", "S", "A", failure_rate=1), line("LB", "S", "B"), line("LC", "S", "C", x_ohm_per_km=-1)]
    parts += [line("TIE", "A", "B"), Capacitor(id="R", bus="S", kvar=-300, loss_kw=20)]
    for bus in "ABC":
        parts.append(Device(id=f"CB{bus}", kind="breaker", branch=f"L{bus}", at_bus="S"))
        parts.append(Load(id=bus, bus=bus, customers=1, peak_kw=1000, peak_kvar=300))
    parts.append(Device(id="SW", kind="switch", branch="LA", at_bus="A", switching_h=1))
    parts.append(Device(id="NO", kind="switch", branch="TIE", at_bus="A", switching_h=1, normally_open=True))
    return Project.of(parts).with_elements(extra)


def behind_a_line(project):
    """The same circuit, with the source's impedance drawn as a line."""
    grid = Source(id="G", bus="EMF", kv=10, fault_mva=1e9)
    return project.with_elements([grid, line("Z", "EMF", "S", r_ohm_per_km=1.2, x_ohm_per_km=1.6)])


def test_a_transfer_sees_the_sag_that_every_feeder_causes():
    # The overload of C is no reason to refuse.
    project = three_feeders(line("LC", "S", "C", ampacity_a=1))
    moved = [dataclasses.replace(project.devices[id], normally_open=id == "SW") for id in ("SW", "NO")]
    voltage = gridrel.flow(behind_a_line(project).with_elements(moved)).buses["A"].voltage_pu
    for margin, hours in ((-1e-7, 1), (1e-7, 4)):
        result = gridrel.run(project, settings={"transfer": "power-flow", "min_voltage_pu": voltage + margin})
        assert result.load_points["A"].unavailability_h == approx(hours)


def test_curtailment_on_one_feeder_lifts_the_others():
    spare = Load(id="C", bus="C", customers=1, peak_kw=1000, peak_kvar=300, priority=0.01)
    project = three_feeders(spare, line("LA", "S", "A"))
    halved = project.with_elements([dataclasses.replace(spare, peak_kw=500, peak_kvar=150)])
    voltage = gridrel.flow(behind_a_line(halved)).buses["A"].voltage_pu
    points = gridrel.run(project, method="non-sequential", settings={"min_voltage_pu": voltage}).load_points
    assert [points[id].intact_shortfall_kwh / 8760 for id in "ABC"] == approx([0, 0, 500], abs=0.5)


def test_a_transient_starts_from_the_sagged_voltage():
    project = three_feeders(
        Device(id="SW", kind="recloser", branch="LA", at_bus="A"),
        Generator(id="H", bus="A", kind="thermal", unit_kw=1500, p_set_kw=800),
    )
    ours, drawn = (gridrel.transient(each, "LA").generators["H"] for each in (project, behind_a_line(project)))
    assert ours.voltage_pu[0] == approx(gridrel.flow(project).buses["A"].voltage_pu, abs=1e-4)
    assert ours.voltage_pu[:50] == approx(drawn.voltage_pu[:50], abs=1e-4)


@pytest.mark.parametrize("clearing_s", [0.05, 0.15])
def test_a_machine_swings_against_the_whole_impedance(clearing_s):
    machine = Generator(id="H", bus="A", kind="thermal", unit_kw=4000, p_set_kw=3000, machine_model="classical")
    project = three_feeders(machine, Contingency(id="F", out=("LB",), fault_bus="B", clearing_s=clearing_s))
    ours, drawn = (
        gridrel.security(each, settings={"most_states": 1}).contingencies[0]
        for each in (project, behind_a_line(project))
    )
    assert ours.max_angle_deg == approx(drawn.max_angle_deg, abs=0.01)


def test_a_plant_holds_the_bus_of_a_source_that_sags():
    parts = [
        Source(id="G", bus="A", kv=13.8, fault_mva=20, stiff=False),
        Line(id="L", from_bus="A", to_bus="B", length_km=1, r_ohm_per_km=0.2, x_ohm_per_km=0.3),
        Load(id="P", bus="B", peak_kw=2000, peak_kvar=1000),
        Generator(id="DG", bus="A", kind="thermal", unit_kw=500, voltage_pu=1.0),
    ]
    flow = gridrel.flow(Project.of(parts))
    source, plant, line = flow.sources["G"], flow.generators["DG"], flow.branches["L"]
    assert flow.buses["A"].voltage_pu == pytest.approx(1.0)
    assert (source.p_kw + plant.p_kw, source.q_kvar + plant.q_kvar) == pytest.approx((line.p_kw, line.q_kvar))
