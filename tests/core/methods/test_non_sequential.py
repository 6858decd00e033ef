"""The non-sequential method: against closed forms, every state of small networks, and the sequential method."""

import dataclasses
import itertools
import math

import numpy as np
import pytest
from scipy.optimize import brentq

import gridrel
from gridrel import Device, Generator, Line, Load, Project, Source, Transformer
from gridrel.core.flow.circuit import BASE_KVA, build_circuit
from gridrel.core.flow.zone import Zone
from gridrel.core.model.project import all_elements
from gridrel.core.studies.reliability import inspect
from gridrel.views.indices import group_grid, load_point_grid
from tests.brute_force import Reference
from tests.networks import looped_network, random_network

YEAR_H = 8760
WIRE = {"length_km": 0.01, "r_ohm_per_km": 0.01, "x_ohm_per_km": 0.01}


def sampled(project, years, **settings):
    return gridrel.run(project, method="non-sequential", settings={"years": years, **settings})


def assert_near(item, **expected):
    for index, value in expected.items():
        error = getattr(item, f"{index}_stderr")
        assert getattr(item, index) == pytest.approx(value, abs=4 * error + 1e-9), index
        assert error <= 0.03 * value, index


def breakers(branch, *buses):
    return [Device(id=f"{branch}{bus}", kind="breaker", branch=branch, at_bus=bus) for bus in buses]


def in_parallel(count, kind=Line, load_kw=100, **data):
    parts = [Source(id="GRID", bus="A", kv=10), Load(id="P", bus="B", customers=1, average_kw=load_kw)]
    for number in range(count):
        parts += [kind(id=f"L{number}", from_bus="A", to_bus="B", **data), *breakers(f"L{number}", "A", "B")]
    return Project.of(parts)


def with_tie(project, **data):
    tie = Device(id="NO", kind="switch", branch="T", at_bus="B", normally_open=True, **data)
    return project.with_elements(
        [gridrel.Bus(id="Z"), Source(id="SPARE", bus="Z"), Line(id="T", from_bus="B", to_bus="Z"), tie]
    )


def battered(project, most, switching_h):
    """Some components are out a third of the time, and the others never. Devices are sure, and all alike."""
    failing = [item.key for item in all_elements(project) if item.table != "types" and getattr(item, "failure_rate", 0)]
    failing = failing[:: math.ceil(len(failing) / most)]

    def changed(item):
        values = {"temporary_rate": 0, "fail_to_operate": 0, "switching_h": switching_h, "failure_rate": 0}
        if item.key in failing:
            values |= {"failure_rate": 20, "repair_h": 100 + 30 * failing.index(item.key)}
        return dataclasses.replace(item, **{name: value for name, value in values.items() if hasattr(item, name)})

    return project.with_elements(changed(item) for item in all_elements(project) if item.table != "types")


def enumerated(project):
    """Each load's λ and U, from every state and every failure out of it. Switching takes no time."""
    reference = Reference(project)
    failures = [(item, seeds) for item, seeds in reference.failures() if item.failure_rate]
    loads, dark, chance = list(project.loads.values()), {}, {}
    for state in itertools.product([0, 1], repeat=len(failures)):
        seeds = [node for is_out, (_, own) in zip(state, failures, strict=True) if is_out for node in own]
        lit = reference.flood(reference.source_nodes, lambda _: True, reference.flood(seeds, lambda _: False))
        dark[state], chance[state] = np.array([("bus", load.bus) not in lit for load in loads]), 1.0
        for is_out, (item, _) in zip(state, failures, strict=True):
            mean = item.failure_rate * item.repair_h / YEAR_H
            up = math.exp(-mean) if item.table == "lines" else 1 / (1 + mean)
            chance[state] *= 1 - up if is_out else up
    frequency = sum(
        chance[state] * item.failure_rate * (dark[(*state[:place], 1, *state[place + 1 :])] & ~dark[state])
        for state in dark
        for place, (item, _) in enumerate(failures)
    )
    hours = sum(YEAR_H * chance[state] * dark[state] for state in dark)
    return dict(zip(project.loads, zip(frequency, hours, strict=True), strict=True))


@pytest.mark.parametrize("make", [random_network, looped_network])
@pytest.mark.parametrize("seed", range(6))
def test_the_means_are_those_of_every_state(seed, make):
    project = battered(make(seed), most=7, switching_h=0)
    points = sampled(project, 3, momentary_limit_min=0.004).load_points
    for id, (frequency, hours) in enumerated(project).items():
        point = points[id]
        assert point.frequency == pytest.approx(frequency, abs=4.5 * point.frequency_stderr + 1e-9), id
        assert point.unavailability_h == pytest.approx(hours, abs=4.5 * point.unavailability_h_stderr + 1e-9), id


@pytest.mark.parametrize("seed", [1, 2, 3, 5])
def test_slow_switching_and_limited_ties_give_what_the_sequential_method_gives(seed):
    project = battered(looped_network(seed), most=8, switching_h=2)
    ties = [item for item in project.devices.values() if item.normally_open]
    project = project.with_elements(dataclasses.replace(tie, transfer_limit_kw=80) for tie in ties)
    settings = {"transfer": "capacity", "partial_transfer": bool(seed % 2)}
    found = sampled(project, 5, **settings).system
    wanted = gridrel.run(project, method="sequential", settings={"years": 500, **settings}).system
    for index in ("saifi", "saidi_h", "ens_kwh"):
        assert getattr(found, index) == pytest.approx(getattr(wanted, index), rel=0.04), index


@pytest.mark.parametrize("pieces", [1, 5])
def test_a_line_drawn_in_more_pieces_is_the_same_line(pieces):
    parts = [Source(id="GRID", bus="B0"), Load(id="P", bus=f"B{pieces}", customers=1, average_kw=1)]
    data = {"failure_rate": 20 / pieces, "repair_h": 219}
    parts += [Line(id=f"L{n}", from_bus=f"B{n}", to_bus=f"B{n + 1}", **data) for n in range(pieces)]
    point, up = sampled(Project.of(parts), 10).load_points["P"], math.exp(-0.5)
    assert_near(point, frequency=20 * up, unavailability_h=YEAR_H * (1 - up))
    assert point.unavailability_h_stderr == pytest.approx((YEAR_H * up * (1 - up) / 10) ** 0.5, rel=0.1)


@pytest.mark.parametrize("count", [2, 3, 4])
def test_parallel_transformers_fail_together_to_any_order(count):
    point = sampled(in_parallel(count, Transformer, failure_rate=20, repair_h=219), 20).load_points["P"]
    assert_near(point, frequency=count * 40 / 3**count, unavailability_h=YEAR_H / 3**count)


@pytest.mark.parametrize(
    ("tie", "fails"), [({"fail_to_operate": 0.3}, 0.3), ({"transfer_limit_kw": 99}, 1), ({"transfer_limit_kw": 100}, 0)]
)
def test_a_tie_behind_two_faults_keeps_its_limit_and_its_chance_of_failing(tie, fails):
    project = with_tie(in_parallel(2, Transformer, failure_rate=10, repair_h=219), switching_h=2, **tie)
    frequency = 2 * 40 * 0.2**2
    hours = fails * YEAR_H * 0.2**2 + (1 - fails) * frequency * 2
    assert_near(sampled(project, 20, transfer="capacity").load_points["P"], frequency=frequency, unavailability_h=hours)


@pytest.mark.parametrize("count_planned", [False, True])
def test_a_failure_meets_planned_work_but_planned_work_never_meets_a_failure(count_planned):
    project = in_parallel(2, Transformer)
    first, second = project.transformers.values()
    failing = dataclasses.replace(first, failure_rate=2, repair_h=60)
    maintained = dataclasses.replace(second, maintenance_rate=2, maintenance_h=30)
    point = sampled(project.with_elements([failing, maintained]), 5000, count_planned=count_planned).load_points["P"]
    frequency = 2 * 2 * 30 / YEAR_H / (1 + 2 * 60 / YEAR_H)
    assert_near(point, frequency=frequency, unavailability_h=frequency * 60 * 30 / 90)


def test_an_island_outlasts_two_faults_on_a_loop():
    parts = [
        gridrel.Bus(id="C"),
        Line(id="M", from_bus="B", to_bus="C"),
        *breakers("M", "C"),
        Load(id="Q", bus="C", customers=1, average_kw=10),
        Generator(id="G", bus="C", kind="thermal", unit_kw=50),
    ]
    project = in_parallel(2, Transformer, failure_rate=10, repair_h=219).with_elements(parts)
    points = sampled(project, 20, islanding="adequacy").load_points
    assert_near(points["P"], unavailability_h=YEAR_H * 0.2**2)
    assert points["Q"].unavailability_h == 0


@pytest.mark.parametrize(("count", "load_kw"), [(2, 1000), (3, 1000), (3, 1500)])
def test_what_is_left_of_parallel_transformers_carries_only_its_rating(count, load_kw):
    data = {"failure_rate": 10, "repair_h": 219, "to_kv": 10, "rating_kva": 600, "r_percent": 0, "x_percent": 0.1}
    point = sampled(in_parallel(count, Transformer, load_kw, **data), 10).load_points["P"]
    chance = [math.comb(count, out) * 0.2**out * 0.8 ** (count - out) for out in range(count + 1)]
    short_kw = [max(load_kw - 600 * (count - out), 0) for out in range(count + 1)]
    first = np.flatnonzero(short_kw)[0]
    assert_near(
        point,
        frequency=chance[first] * first * 40,
        unavailability_h=YEAR_H * sum(chance[first:]),
        ens_kwh=YEAR_H * np.dot(chance, short_kw),
    )


def test_a_ring_that_loses_a_side_is_curtailed_to_the_rating_of_the_other():
    parts = [Source(id="GRID", bus="A", kv=10), Load(id="P", bus="B", customers=1, average_kw=1000)]
    parts += [Line(id="AB", from_bus="A", to_bus="B", failure_rate=20, repair_h=10, **WIRE), *breakers("AB", "A", "B")]
    parts += [Line(id="AC", from_bus="A", to_bus="C", ampacity_a=700 / 10 / 3**0.5, **WIRE)]
    parts += [Line(id="CB", from_bus="C", to_bus="B", **WIRE)]
    point = sampled(Project.of(parts), 50).load_points["P"]
    assert point.ens_kwh / point.unavailability_h == pytest.approx(300, rel=1e-3)
    assert_near(point, unavailability_h=YEAR_H * (1 - math.exp(-200 / YEAR_H)))


def sagging(share=1.0):
    wire = {"length_km": 20, "r_ohm_per_km": 0.3, "x_ohm_per_km": 0.4}
    line = Line(id="L", from_bus="S", to_bus="B", failure_rate=10, repair_h=5, **wire)
    load = Load(id="P", bus="B", customers=1, peak_kw=1000 * share, peak_kvar=400 * share)
    return Project.of([Source(id="GRID", bus="S", kv=11), line, load])


def test_what_the_intact_network_cannot_carry_is_a_figure_of_its_own():
    kept = brentq(lambda share: gridrel.flow(sagging(share)).buses["B"].voltage_pu - 0.95, 0.1, 1)
    result = sampled(sagging(), 200)
    assert_near(result.system, saifi=10 * math.exp(-50 / YEAR_H), saidi_h=YEAR_H * (1 - math.exp(-50 / YEAR_H)))
    printed = result.to_dict()
    for figures in (printed["system"], printed["feeders"]["L"], printed["load_points"]["P"]):
        assert figures["intact_shortfall_kwh"] == pytest.approx(YEAR_H * 1000 * (1 - kept), rel=1e-4)
    assert "curtailed" in [item.code for item in result.warnings]
    sound = sampled(sagging(kept - 0.01), 2)
    assert "curtailed" not in [item.code for item in sound.warnings]
    for grid in (group_grid, load_point_grid):
        assert grid(result).columns[-1].title == "Shortfall" != grid(sound).columns[-1].title
    assert sampled(sagging(), 2, least_curtailment=False).system.intact_shortfall_kwh is None


def test_a_zone_has_the_voltages_of_the_power_flow_and_their_slopes():
    wire = {"length_km": 4, "r_ohm_per_km": 0.3, "x_ohm_per_km": 0.4}
    parts = [
        Source(id="GRID", bus="S", kv=69, fault_mva=80, stiff=False, voltage_pu=1.02),
        Transformer(id="T", from_bus="S", to_bus="A", to_kv=11, rating_kva=5000, r_percent=1, x_percent=6, tap_pu=1.03),
        *(Line(id=a + b, from_bus=a, to_bus=b, **wire) for a, b in ("AB", "BC", "CA")),
        gridrel.Converter(id="V", from_bus="C", to_bus="D", to_kv=3, rating_kva=900),
        *(gridrel.Bus(id=id, current="dc") for id in "DE"),
        Line(id="DE", from_bus="D", to_bus="E", length_km=1, r_ohm_per_km=0.5),
        Load(id="B", bus="B", customers=1, peak_kw=900, peak_kvar=400),
        Load(id="E", bus="E", customers=1, peak_kw=500),
    ]
    network, flow = inspect(Project.of(parts)).network, gridrel.flow(Project.of(parts))
    index, branches = network.graph.bus_index, np.arange(len(network.graph.branches))
    zone = Zone(network, build_circuit(network, branches >= 0), branches, np.array([index["S"]]))
    bus, power = np.array([index["B"], index["E"]]), np.array([900 + 400j, 500]) / BASE_KVA
    sizes, *nudged = zone.sizes(bus, power * (1 + 1e-4 * np.eye(3, 2, -1)))
    slopes = zone.slopes(bus, power, np.arange(len(sizes)), power)
    assert pytest.approx((nudged - sizes) / 1e-4, rel=1e-3, abs=1e-5) == slopes.T
    assert sizes[: len(index)] == pytest.approx([flow.buses[id].voltage_pu for id in index], abs=1e-7)


def test_the_search_for_an_interruption_that_never_comes_is_given_up():
    project = in_parallel(2, failure_rate=20, repair_h=20)
    result = sampled(project.with_elements([dataclasses.replace(project.lines["L0"], failure_rate=0)]), None)
    assert result.system.saifi == 0
    assert result.simulation.years < 5000
    assert any("No sustained interruption" in item.message for item in result.warnings)
