import dataclasses
import json
import math
import random

import pytest
from pytest import approx

import gridrel
from gridrel import Capacitor, Generator, InputError, Line, Load, LoadLevel, Project, Source, Transformer
from tests.networks import baran_wu
from tests.peer_flow import peer_model


def electrical_network(seed, loops):
    rng = random.Random(seed)
    kv, parts = {"S": 13.8}, [Source(id="G", bus="S", kv=13.8, voltage_pu=1.02)]

    def line(id, *ends):
        first, second = rng.sample(ends, 2)
        return Line(
            id=id,
            from_bus=first,
            to_bus=second,
            length_km=rng.uniform(0.1, 1),
            r_ohm_per_km=0.3,
            x_ohm_per_km=0.4,
            ampacity_a=200,
        )

    for n in range(20):
        above, bus = rng.choice(list(kv)), f"B{n}"
        kv[bus] = rng.choice((4.16, 13.8)) if n % 4 == 3 else kv[above]
        if n % 4 == 3:
            first, second = rng.sample((above, bus), 2)
            data = {"rating_kva": 3000, "r_percent": 1, "x_percent": 6, "tap_pu": rng.choice((0.95, 1, 1.025))}
            parts.append(Transformer(id=f"T{n}", from_bus=first, to_bus=second, **data))
        else:
            parts.append(line(f"L{n}", above, bus))
        parts += [
            gridrel.Bus(id=bus, kv=kv[bus]),
            Load(id=f"P{n}", bus=bus, peak_kw=rng.uniform(0, 200), peak_kvar=rng.uniform(-20, 80)),
        ]
    parts += [
        Capacitor(id="C", bus="B9", kvar=300),
        Generator(id="PV", bus="B12", kind="solar", p_set_kw=700, q_set_kvar=-50),
    ]
    parts += [line(f"loop{n}", *rng.sample([bus for bus in kv if kv[bus] == 13.8], 2)) for n in range(loops)]
    if loops > 1:
        parts += [Source(id="G2", bus="S2", voltage_pu=1.0), line("link", "S2", "B0")]
        kv["S2"] = 13.8
    return Project.of(parts), kv


def weakened(project):
    """With sources that sag, a reactor and a series capacitor."""
    sources = [
        dataclasses.replace(item, stiff=False, fault_mva=60 + 30 * number, x_over_r=3 + 4 * number)
        for number, item in enumerate(project.sources.values())
    ]
    compensated = dataclasses.replace(project.lines["L0"], x_ohm_per_km=-0.9)
    return project.with_elements([*sources, compensated, Capacitor(id="R", bus="B5", kvar=-400, loss_kw=12)])


@pytest.mark.parametrize("weak", [False, True])
@pytest.mark.parametrize("loops", [0, 1, 3])
@pytest.mark.parametrize("seed", range(8))
def test_random_networks_agree_with_power_grid_model(seed, loops, weak):
    project, kv = electrical_network(seed, loops)
    project = weakened(project) if weak else project
    ours, theirs = gridrel.flow(project), peer_model(project, kv)[0].calculate_power_flow(error_tolerance=1e-11)
    assert ours.solver == ("newton" if loops else "sweep")
    assert [ours.buses[id].voltage_pu for id in project.buses] == approx(theirs["node"]["u_pu"].tolist(), abs=1e-8)
    assert [ours.branches[id].loading_percent for id in project.lines] == approx(
        (100 * theirs["line"]["loading"]).tolist(), abs=1e-4
    )
    assert [ours.branches[id].p_kw for id in project.transformers] == approx(
        (theirs["transformer"]["p_from"] / 1e3).tolist(), abs=1e-3
    )
    assert [ours.sources[id].q_kvar for id in project.sources] == approx((theirs["source"]["q"] / 1e3).tolist(), abs=1)
    given = sum(item.p_kw for item in (*ours.sources.values(), *ours.generators.values()))
    assert given == approx(sum(load.peak_kw for load in project.loads.values()) + ours.losses_kw, abs=1e-3)


@pytest.mark.parametrize("count", [1, 2])
def test_a_source_that_is_not_stiff_sags_as_the_two_bus_formula_says(count):
    source = {"bus": "S", "kv": 11, "voltage_pu": 1.03, "stiff": False, "fault_mva": 20 / count, "x_over_r": 4 / 3}
    sources = [Source(id=f"G{number}", **source) for number in range(count)]
    flow = gridrel.flow(Project.of([*sources, Load(id="P", bus="S", peak_kw=2000, peak_kvar=1000)]))
    r, x, p, q = 0.03, 0.04, 2, 1
    half = 1.03**2 / 2 - r * p - x * q
    assert flow.buses["S"].voltage_pu ** 2 == approx(half + math.sqrt(half**2 - (r**2 + x**2) * (p**2 + q**2)))
    assert (count * flow.sources["G0"].p_kw, count * flow.sources["G0"].q_kvar) == approx((2000, 1000))


def test_in_an_island_a_reactor_and_a_series_capacitor_follow_the_frequency():
    parts = [
        gridrel.Bus(id="A", kv=10),
        Generator(id="G", bus="A", kind="thermal", unit_kw=2000, p_set_kw=0, p_droop=0.1),
        Line(id="L", from_bus="A", to_bus="B", length_km=1, r_ohm_per_km=0, x_ohm_per_km=-10),
        Load(id="P", bus="A", peak_kw=1000, peak_kvar=0),
        Capacitor(id="R", bus="B", kvar=-500, loss_kw=100),
    ]
    flow = gridrel.flow(Project.of(parts))
    frequency, voltage = flow.frequency_hz / 60, flow.buses["A"].voltage_pu
    impedance = -0.1j / frequency + 1 / (0.1 - 0.5j / frequency)
    assert frequency < 0.97
    assert complex(flow.generators["G"].p_kw - 1000, -flow.generators["G"].q_kvar) == approx(
        1000 * voltage**2 / impedance
    )


def test_the_33_bus_feeder_gives_the_published_losses_with_no_failure_data(command, tmp_path):
    gridrel.save(baran_wu(), tmp_path / "tables")
    result = json.loads(command("flow", tmp_path / "tables", "--json")[1])
    assert (result["losses_kw"], result["buses"]["18"]["voltage_pu"]) == (
        approx(202.68, abs=0.005),
        approx(0.9131, abs=5e-5),
    )
    assert "at bus 18" in command("flow", tmp_path / "tables")[1]


@pytest.mark.parametrize(
    "extra", [[], [Line(id="X", from_bus="8", to_bus="21", length_km=1, r_ohm_per_km=2, x_ohm_per_km=2)]]
)
def test_a_load_beyond_collapse_is_a_reported_outcome(extra):
    project = baran_wu().with_elements([LoadLevel(id="absurd", share_of_peak=12, hours=1), *extra])
    flow = gridrel.flow(project, settings={"load_level": "absurd"})
    assert (flow.converged, flow.losses_kw, flow.warnings[0].code) == (False, None, "not-converged")


def test_missing_and_contradictory_data_are_named_together():
    project = baran_wu()
    project = project.with_elements(
        [dataclasses.replace(project.lines["L5"], x_ohm_per_km=None), gridrel.Bus(id="9", kv=11)]
    )
    with pytest.raises(InputError) as refused:
        gridrel.flow(project)
    assert {(item.id, item.field) for item in refused.value.findings} == {("L5", "x_ohm_per_km"), ("9", "kv")}
