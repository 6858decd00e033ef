import dataclasses
import json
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


@pytest.mark.parametrize("loops", [0, 1, 3])
@pytest.mark.parametrize("seed", range(8))
def test_random_networks_agree_with_power_grid_model(seed, loops):
    project, kv = electrical_network(seed, loops)
    ours, theirs = gridrel.flow(project), peer_model(project, kv)[0].calculate_power_flow(error_tolerance=1e-11)
    assert ours.solver == ("newton" if loops else "sweep")
    assert [ours.buses[id].voltage_pu for id in project.buses] == approx(theirs["node"]["u_pu"].tolist(), abs=1e-8)
    assert [ours.branches[id].loading_percent for id in project.lines] == approx(
        (100 * theirs["line"]["loading"]).tolist(), abs=1e-4
    )
    assert [ours.branches[id].p_kw for id in project.transformers] == approx(
        (theirs["transformer"]["p_from"] / 1e3).tolist(), abs=1e-3
    )
    given = sum(item.p_kw for item in (*ours.sources.values(), *ours.generators.values()))
    assert given == approx(sum(load.peak_kw for load in project.loads.values()) + ours.losses_kw, abs=1e-3)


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
