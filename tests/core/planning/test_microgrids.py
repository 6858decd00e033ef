import dataclasses
import json
import math
import random

import numpy as np
import pytest
from scipy.optimize import fsolve

import gridrel
from gridrel import (
    Bus,
    Converter,
    Device,
    Generator,
    Line,
    Load,
    Microgrid,
    Profile,
    Project,
    Settings,
    Source,
)
from gridrel.core.outage.story import stories_of
from gridrel.core.studies.reliability import inspect

BY_FLOW = {"islanding": "power-flow"}


def wire(id, first, second, km=1.0, **values):
    return Line(id=id, from_bus=first, to_bus=second, length_km=km, r_ohm_per_km=0.4, x_ohm_per_km=0.3, **values)


def unit(id, bus, kw, **values):
    return Generator(**{"id": id, "bus": bus, "kind": "thermal", "unit_kw": kw, "unit_kva": kw} | values)


def random_island(seed, dc):
    rng = random.Random(seed)
    parts = [Bus(id="0", kv=4, current="dc" if dc else "ac")]
    pairs = [(rng.randrange(bus), bus) for bus in range(1, 7)] + [
        tuple(rng.sample(range(7), 2)) for _ in range(seed % 3)
    ]
    parts += [wire(f"L{n}", str(a), str(b), rng.uniform(0.2, 1.5)) for n, (a, b) in enumerate(pairs)]
    parts += [
        Load(id=f"P{bus}", bus=str(bus), peak_kw=rng.uniform(20, 150), peak_kvar=rng.uniform(0, 40)) for bus in range(7)
    ]
    for bus in rng.sample(range(7), 3):
        droops = {"p_droop": rng.uniform(0.01, 0.08), "q_droop": rng.uniform(0.04, 0.1)}
        parts.append(
            unit(f"G{bus}", str(bus), rng.uniform(900, 1500), p_set_kw=rng.uniform(150, 220), q_set_kvar=20, **droops)
        )
    return Project.of(parts)


@pytest.mark.parametrize("dc", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_the_droop_flow_solves_the_stated_equations(seed, dc):
    """Against a general root finder, in volts and amperes."""
    project = random_island(seed, dc)

    def mismatch(x):
        x = np.pad(x, (0, 14 - len(x)))
        speed, voltage = 1 + x[-1] * (not dc), 4000 * (1 + x[:7]) * np.exp(1j * np.append(0, x[7:13]))
        power = np.zeros(7, complex)
        for line in project.lines.values():
            a, b = int(line.from_bus), int(line.to_bus)
            current = (voltage[a] - voltage[b]) / (line.length_km * (0.4 + 0.3j * speed * (not dc)))
            power[[a, b]] += voltage[[a, b]] * np.conj([current, -current]) / 1000
        for load in project.loads.values():
            power[int(load.bus)] += complex(load.peak_kw, load.peak_kvar)
        for plant in project.generators.values():
            sag = -x[int(plant.bus)]
            active = plant.p_set_kw + (sag if dc else 1 - speed) * plant.unit_kw / plant.p_droop
            power[int(plant.bus)] -= complex(active, plant.q_set_kvar + sag * plant.unit_kw / plant.q_droop)
        return power.real if dc else np.concatenate([power.real, power.imag])

    x, flow = fsolve(mismatch, np.zeros(7 if dc else 14), xtol=1e-12), gridrel.flow(project)
    assert [flow.buses[str(bus)].voltage_pu for bus in range(7)] == pytest.approx(1 + x[:7], abs=1e-9)
    assert flow.frequency_hz == (None if dc else pytest.approx(60 * (1 + x[-1]), abs=1e-8))
    drawn = sum(load.peak_kw for load in project.loads.values())
    assert sum(item.p_kw for item in flow.generators.values()) == pytest.approx(drawn + flow.losses_kw)


def two_units(load_kw, **second):
    plants = [
        unit("A", "1", 1000, p_set_kw=0, p_droop=0.04),
        unit("B", "1", 500, **{"p_set_kw": 0, "p_droop": 0.01} | second),
    ]
    return Project.of([Bus(id="1", kv=11), Load(id="P", bus="1", peak_kw=load_kw), *plants])


def test_units_share_by_their_droops_until_one_reaches_its_limit():
    flow = gridrel.flow(two_units(600))
    assert [item.p_kw for item in flow.generators.values()] == pytest.approx([200, 400])
    assert flow.frequency_hz == pytest.approx(60 * (1 - 0.04 * 0.2))
    limited = gridrel.flow(two_units(1200))
    assert [item.p_kw for item in limited.generators.values()] == pytest.approx([700, 500])
    assert limited.frequency_hz == pytest.approx(60 * (1 - 0.04 * 0.7))
    assert [item.p_kw for item in gridrel.flow(two_units(100, p_set_kw=-400)).generators.values()] == pytest.approx(
        [100, 0]
    )
    assert not gridrel.flow(two_units(1501)).converged


def test_reactive_power_stops_at_the_rating():
    project = two_units(600, q_droop=0.001).with_elements([Load(id="Q", bus="1", peak_kw=1e-9, peak_kvar=700)])
    first, second = gridrel.flow(project).generators.values()
    assert (second.q_kvar, first.q_kvar) == pytest.approx((300, 400))


def test_a_large_island_takes_the_sparse_solver():
    parts = [
        Bus(id="0", kv=11),
        unit("G", "0", 2000, p_set_kw=0),
        *(wire(f"L{n}", str(n), str(n + 1), 0.05) for n in range(99)),
    ]
    parts += [Load(id=f"P{n}", bus=str(n), peak_kw=10) for n in range(100)]
    flow = gridrel.flow(Project.of(parts))
    assert flow.generators["G"].p_kw == pytest.approx(1000 + flow.losses_kw)
    assert flow.frequency_hz == pytest.approx(60 * (1 - 0.01 * flow.generators["G"].p_kw / 2000))


def test_the_dispatch_takes_the_cheapest_unless_a_line_is_full():
    def outputs(**rating):
        parts = [Bus(id="1", kv=10), wire("L", "1", "2", 0.01, **rating), Load(id="P", bus="2", peak_kw=800)]
        flow = gridrel.flow(Project.of([*parts, unit("cheap", "1", 700, cost_per_kwh=0.1), unit("dear", "2", 900)]))
        assert flow.frequency_hz == pytest.approx(60, abs=1e-3)
        return [item.p_kw for item in flow.generators.values()]

    assert outputs() == pytest.approx([700, 100], abs=0.1)
    assert outputs(ampacity_a=500 / 10 / math.sqrt(3)) == pytest.approx([500, 300], abs=0.1)


def hybrid_feeder(*extra):
    parts = [
        Source(id="GRID", bus="S", kv=11),
        wire("L1", "S", "A", 3, failure_rate=1, repair_h=4),
        Converter(id="CV", from_bus="A", to_bus="D", to_kv=1.5, rating_kva=500, failure_rate=0.5, repair_h=10),
        Line(
            id="L2", from_bus="D", to_bus="E", length_km=1, r_ohm_per_km=0.2, ampacity_a=400, failure_rate=2, repair_h=3
        ),
        Load(id="ac", bus="A", customers=1, peak_kw=600, peak_kvar=200),
        Load(id="dc", bus="E", customers=1, peak_kw=400, peak_kvar=999),
    ]
    return Project.of([*parts, *extra])


@pytest.mark.parametrize("meshed", [False, True])
def test_a_hybrid_feeder_against_a_closed_form(meshed):
    loop = [wire("L3", "S", "X"), wire("L4", "S", "X")] * meshed
    flow, volts = gridrel.flow(hybrid_feeder(*loop)), (1500 + math.sqrt(1500**2 - 4 * 0.2 * 400e3)) / 2
    assert flow.solver == ("newton" if meshed else "sweep")
    assert (flow.buses["E"].voltage_pu, flow.branches["L2"].current_a) == pytest.approx((volts / 1500, 400e3 / volts))
    through_kw = 400 * 1500 / volts
    assert (flow.branches["CV"].p_kw, flow.branches["CV"].q_kvar) == pytest.approx((through_kw, 0), abs=1e-6)
    plain = [
        Source(id="GRID", bus="S", kv=11),
        wire("L1", "S", "A", 3),
        Load(id="P", bus="A", peak_kw=600 + through_kw, peak_kvar=200),
    ]
    same = gridrel.flow(Project.of(plain))
    assert (flow.buses["A"].voltage_pu, flow.sources["GRID"].p_kw) == pytest.approx(
        (same.buses["A"].voltage_pu, same.sources["GRID"].p_kw)
    )


def test_an_island_with_ac_and_dc_parts_balances():
    project = (
        hybrid_feeder(unit("G", "S", 2000, p_set_kw=0))
        .without([("sources", "GRID")])
        .with_elements([Bus(id="S", kv=11)])
    )
    flow = gridrel.flow(project)
    assert flow.generators["G"].p_kw == pytest.approx(1000 + flow.losses_kw)
    assert flow.buses["D"].voltage_pu == pytest.approx(1)


def test_a_converter_bounds_a_protection_zone_and_can_fail():
    project = hybrid_feeder()
    points = gridrel.run(project).load_points
    assert [(point.frequency, point.unavailability_h) for point in points.values()] == [(1, 4), (3.5, 15)]
    assert gridrel.run(hybrid_feeder(unit("G", "E", 500)), settings=BY_FLOW).load_points["dc"].frequency == 2
    (story,) = stories_of(inspect(project).network, project.lines["L2"].key)
    assert story.moments[0].opens == (("converters", "CV"),)


@pytest.mark.parametrize(
    ("extra", "id"),
    [
        ([Bus(id="D", current="dc"), Bus(id="E", current="ac")], "D"),
        ([wire("L9", "A", "E")], "CV"),
        ([gridrel.Transformer(id="T", from_bus="E", to_bus="F")], "T"),
    ],
)
def test_joining_ac_to_dc_without_a_converter_is_a_finding(extra, id):
    assert [item.id for item in gridrel.check(hybrid_feeder(*extra)) if item.code == "ac-meets-dc"] == [id]


def paper_example(fault, plant_kw=900, far_km=1.0, **settings):
    """The feeder of section 2.1 of Silva et al., with one section failing once a year."""

    def section(id, first, second, km=1.0):
        return wire(id, first, second, km, failure_rate=float(id == fault), repair_h=5)

    parts = [
        Source(id="GRID", bus="0", kv=4),
        *(section(*ends) for ends in (("S1", "0", "1"), ("S5", "1", "2"), ("S6", "2", "3"), ("S9", "3", "5"))),
        section("S11", "5", "4", far_km),
        Device(id="R1", kind="recloser", branch="S1", at_bus="0"),
        Device(id="NF2", kind="switch", branch="S5", at_bus="1"),
        Device(id="CTE1", kind="transfer_switch", branch="S9", at_bus="5"),
        Device(id="NF4", kind="switch", branch="S11", at_bus="5"),
        *(Load(id=f"PC{bus}", bus=str(bus), customers=1, average_kw=200) for bus in range(1, 6)),
        unit("G", "5", plant_kw),
        Microgrid(id="MG", buses=("4", "5")),
    ]
    return dataclasses.replace(Project.of(parts), settings=Settings(**BY_FLOW, **settings))


def hours(project, **options):
    return [point.unavailability_h for point in gridrel.run(project, **options).load_points.values()]


def test_the_papers_worked_faults():
    assert hours(paper_example("S5")) == [1, 5, 5, 0, 0]
    assert hours(paper_example("S5", plant_kw=390)) == [1, 5, 5, 5, 5]
    assert hours(paper_example("S5", far_km=25)) == [1, 5, 5, 5, 0]
    assert hours(paper_example("S11")) == [0, 0, 0, 5, 1]


def test_load_away_from_its_clusters_centre_moves_the_frequency():
    steps = Profile(id="steps", years=((0.5,) * 4380 + (1.0,) * 4380,))
    project = paper_example("S5", far_km=0.001, dispatch_clusters=1)
    loads = [
        dataclasses.replace(load, average_kw=None, peak_kw=200, profile="steps") for load in project.loads.values()
    ]
    for droop, survival in ((0.01, "total"), (0.02, "none")):
        study = gridrel.islands(project.with_elements([steps, *loads, unit("G", "5", 900, p_droop=droop)]))
        assert [state.frequency_hz for state in study.states] == pytest.approx(
            [60 * (1 + sign * droop / 9) for sign in (1, -1)], abs=1e-4
        )
        assert {state.survival for state in study.states} == {survival}


def test_an_infeasible_dispatch_is_shown():
    study = gridrel.microgrids(paper_example("S5", plant_kw=390), method="analytic")
    record = study.alternatives["base"].microgrids["MG"]
    assert ([item.infeasible for item in record.dispatch], record.reasons) == (["shortfall"], {"shortfall": 1})
    assert {item.code for item in study.warnings} == {"infeasible-dispatch", "no-effect"}


def test_curtailing_solar_saves_an_island_with_too_much():
    project = paper_example("S5").with_elements([Generator(id="PV", bus="4", kind="solar", unit_kw=2000)])
    plain, curtailed = (
        gridrel.microgrids(project, method="analytic", settings={"curtail_renewables": flag}).alternatives["base"]
        for flag in (False, True)
    )
    assert plain.microgrids["MG"].reasons["surplus"] > 0.2
    assert curtailed.microgrids["MG"].total > plain.microgrids["MG"].total + 0.2


def test_shedding_by_priority_keeps_the_important_load():
    project = paper_example("S5", plant_kw=300, shed_by_priority=True)
    points = gridrel.run(project.with_elements([dataclasses.replace(project.loads["PC4"], priority=2)])).load_points
    assert (points["PC4"].frequency, points["PC5"].ens_kwh) == (0, pytest.approx(5 * 100, rel=0.04))


@pytest.mark.parametrize("level", ["adequacy", "power-flow"])
def test_a_battery_lasts_as_long_as_its_charge(level):
    battery = Generator(id="G", bus="5", kind="battery", unit_kw=450, units=2, unit_kwh=500, state_of_charge=0.8)
    project, settings = (
        paper_example("S5", far_km=1e-4).with_elements([battery]),
        {"islanding": level, "island_time": "snapshot", "years": 20_000, "least_curtailment": False},
    )
    assert hours(project, settings=settings)[3:] == pytest.approx([3, 3], rel=1e-5)
    assert hours(project, method="non-sequential", settings=settings)[3] == pytest.approx(3, rel=0.02)
    # An exponential repair outlasts the 2 h with chance exp(−2/5), and then by 5 h on average.
    assert hours(project, method="sequential", settings=settings)[3] == pytest.approx(5 * math.exp(-0.4), rel=0.04)


def test_a_transfer_to_a_dc_line_is_checked_by_its_own_flow():
    def hours_dark(ampacity_a):
        parts = [
            Source(id="OTHER", bus="O", kv=11),
            Converter(id="CW", from_bus="O", to_bus="F", to_kv=1.5),
            Line(id="TIE", from_bus="F", to_bus="E", length_km=0.1, r_ohm_per_km=0.2, ampacity_a=ampacity_a),
            Device(id="NO", kind="switch", branch="TIE", at_bus="E", normally_open=True),
        ]
        return (
            gridrel.run(hybrid_feeder(*parts), settings={"transfer": "power-flow"}).load_points["dc"].unavailability_h
        )

    assert (hours_dark(270), hours_dark(265)) == (1.5 + 6, 15)


@pytest.fixture(scope="module")
def hybrid():
    return gridrel.load("example:hybrid-microgrids")


def test_limits_never_improve_an_index(hybrid):
    for pair in gridrel.microgrids(hybrid, method="analytic").alternatives.values():
        assert len(pair.microgrids) == 4
        assert pair.with_limits.system.saidi_h > pair.without_limits.system.saidi_h
        for id, point in pair.with_limits.load_points.items():
            for index in ("frequency", "unavailability_h", "ens_kwh"):
                assert getattr(point, index) >= getattr(pair.without_limits.load_points[id], index) * (1 - 1e-9)


@pytest.mark.parametrize("method", ["sequential", "non-sequential"])
def test_monte_carlo_agrees_with_the_analytic_method(hybrid, method):
    # With repairs this short, an outage's mean conditions are those of its first hour.
    quick = hybrid.with_elements(
        [dataclasses.replace(hybrid.types["overhead line"], repair_h=0.2, failure_rate_per_km=2)]
    )
    options = {
        "alternative": "ac-solar",
        "settings": {"years": 6000, "least_curtailment": False, "transfer": "unlimited"},
    }
    # A sequential snapshot takes the nearest cluster, which is not always the one that its hour was put in.
    if method == "sequential":
        options["settings"]["island_time"] = "chronological"
    exact, found = gridrel.run(quick, **options), gridrel.run(quick, method=method, **options)
    for id, group in found.microgrids.items():
        assert group.saifi == pytest.approx(exact.microgrids[id].saifi, abs=4 * group.saifi_stderr)


def test_the_command_and_the_report(command, qapp, tmp_path):
    words = ["microgrids", "example:hybrid-microgrids", "--alternative", "dc-solar", "--years", 500]
    pair = json.loads(command(*words, "--json")[1])["alternatives"]["dc-solar"]
    assert len(pair["microgrids"]["MG1"]["dispatch"]) == 6 * 6 + 6
    system = pair["with_limits"]["system"]
    assert system["saidi_h_deviation"] == pytest.approx(system["saidi_h_stderr"] * 500**0.5)
    assert "Droop set points of MG4" in command(*words)[1]
    gridrel.write_report(paper_example("S5", far_km=25, years=100), tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert all(
        text in page
        for text in ("How often islanding succeeds", "Deviation", "quartiles, 5 and 95", "likeliest that loses")
    )
