import dataclasses
import itertools
import json
import random

import numpy as np
import pytest

import gridrel
from gridrel import Device, Generator, InputError, Line, Load, Microgrid, Profile, Project, RiverTransition, Source
from gridrel.core.methods.analytic import weigh
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.progress import silent
from gridrel.core.results.result import Result
from gridrel.core.stochastic.rivers import chain_of
from gridrel.core.studies.reliability import inspect
from tests import rocha
from tests.networks import baran_wu, random_network

ADEQUACY = {"islanding": "adequacy", "island_time": "snapshot", "inner_islands": False}


@pytest.fixture
def feeder3():
    return gridrel.load("example:rocha-feeder3")


def trunk(*extra, plant_kw=1000.0, fails=0.0, **plant):
    """Three sections that fail 1, 2 and 4 times a year for 5 h, each behind a recloser, with a plant at the end."""
    parts = [Source(id="GRID", bus="B0", kv=11), Generator(id="G", bus="B3", kind="thermal", unit_kw=plant_kw, **plant)]
    for n in (1, 2, 3):
        parts += [
            Line(id=f"L{n}", from_bus=f"B{n - 1}", to_bus=f"B{n}", failure_rate=2 ** (n - 1), repair_h=5),
            Device(id=f"R{n}", kind="recloser", branch=f"L{n}", at_bus=f"B{n - 1}", fail_to_operate=fails * (n == 2)),
            Load(id=f"P{n}", bus=f"B{n}", customers=10, average_kw=100 * n),
        ]
    return Project.of(parts).with_elements(extra)


def frequencies(project, **settings):
    return [point.frequency for point in gridrel.run(project, settings=settings).load_points.values()]


def test_the_device_nearest_the_fault_forms_the_island():
    assert frequencies(trunk()) == [1, 3, 7]
    assert frequencies(trunk(), islanding="ideal") == [1, 2, 4]
    assert frequencies(trunk(may_island=False), islanding="ideal") == [1, 3, 7]


def test_if_it_fails_to_open_the_next_one_does():
    # When R2 fails, L1's faults leave P2 outside the island, and L2's reach P1.
    assert frequencies(trunk(fails=0.25), islanding="ideal") == pytest.approx([1.5, 2.25, 4])


def test_a_drawn_microgrid_keeps_its_plant_to_itself():
    assert frequencies(trunk(Microgrid(id="MG", buses=("B3",))), islanding="ideal") == [1, 3, 4]


def test_a_shortfall_is_shed_pro_rata_or_by_priority():
    project = trunk(plant_kw=400)
    points = gridrel.run(project, settings=ADEQUACY).load_points
    assert [points["P3"].frequency, points["P3"].ens_kwh] == pytest.approx([5, (4 + 0.2) * 5 * 300])
    assert frequencies(project, count_shed_by_share=True, **ADEQUACY) == pytest.approx([1, 2.2, 4.2])
    ranked = project.with_elements([dataclasses.replace(project.loads["P3"], priority=2)])
    assert frequencies(ranked, count_shed_by_share=True, **ADEQUACY) == pytest.approx([1, 2.5, 4])


def test_units_fail_independently():
    project, out = trunk(plant_kw=200, units=3, failure_rate=10, repair_h=219), 0.2
    two_or_more = (1 - out) ** 3 + 3 * out * (1 - out) ** 2
    assert frequencies(project, **ADEQUACY)[2] == pytest.approx(4 + (1 - (1 - out) ** 3) + 2 * (1 - two_or_more))


def test_many_plants_are_merged_by_capacity_with_little_error():
    rng = random.Random(1)
    sizes = [rng.uniform(20, 70) for _ in range(14)]
    plants = [
        Generator(id=f"G{n}", bus="B3", kind="thermal", unit_kw=kw, failure_rate=10, repair_h=219)
        for n, kw in enumerate(sizes)
    ]
    study = gridrel.islands(trunk(*plants, may_island=False), settings=ADEQUACY)
    up = np.array(list(itertools.product((0, 1), repeat=14)))
    enough = np.where(up, 0.8, 0.2).prod(axis=1) @ (up @ sizes >= 500)
    assert study.faults["L1"].total == pytest.approx(enough, abs=2e-3)
    assert [item.code for item in study.warnings] == ["merged-states"]


def test_exact_values_for_rochas_chain(feeder3):
    result = gridrel.run(feeder3, settings={"load_level": "heavy", **ADEQUACY})
    found = [result.load_points[id].frequency for id in ("LP10", "LP11", "LP13", "LP15")]
    assert found == pytest.approx([0.04606, 0.09209, 0.09584, 0.09682], abs=1e-5)
    assert sum(part.ens_kwh for part in result.contributions()) == pytest.approx(result.system.ens_kwh)


# For LP10, LP11, LP13 and LP15: λ (Table 6.17), total survival (6.18), EENS (6.19) and overall survival (6.20).
PRINTED = {
    ("adequacy", 1): (
        (0.0563, 0.0938, 0.1001, 0.1001),
        (0, 11.76, 33.33, 51.52),
        (13.28, 29.31, 31.32, 25.62),
        (100, 94.12, 95.83, 96.97),
    ),
    ("adequacy", 2): (
        (0.0563, 0.0938, 0.1001, 0.1001),
        (0, 11.76, 33.33, 51.52),
        (13.28, 27.21, 29.10, 23.80),
        (100, 100, 100, 100),
    ),
    ("adequacy", 3): (
        (0.0563, 0.0938, 0.1001, 0.1001),
        (0, 11.76, 33.33, 51.52),
        (13.28, 26.51, 28.36, 23.20),
        (100, 100, 100, 100),
    ),
    ("dynamic", 1): (
        (0.0563, 0.0938, 0.1376, 0.1939),
        (0, 11.76, 8.33, 6.06),
        (21.70, 45.56, 83.76, 110.73),
        (77.78, 64.71, 50, 36.36),
    ),
    ("dynamic", 2): (
        (0.0563, 0.0938, 0.1376, 0.1939),
        (0, 11.76, 8.33, 6.06),
        (21.70, 45.56, 69.99, 99.47),
        (77.78, 64.71, 66.67, 48.48),
    ),
    ("dynamic", 3): (
        (0.0563, 0.0938, 0.1376, 0.1877),
        (0, 11.76, 8.33, 9.09),
        (21.70, 45.56, 60.81, 87.27),
        (77.78, 64.71, 75, 57.58),
    ),
}


@pytest.mark.parametrize(("level", "units"), PRINTED)
def test_rochas_samples_give_his_tables(feeder3, level, units):
    """His 33 samples take the place of our weights, and his outcomes that of our simulator."""
    lines = [
        dataclasses.replace(
            feeder3.lines[id], failure_rate_per_km=0, failure_rate=rocha.RATE_OF_A_SAMPLE * sum(row[2] for row in rows)
        )
        for id, rows in rocha.SAMPLED.items()
    ]
    settings = dataclasses.replace(feeder3.settings, load_level="heavy", **ADEQUACY)
    project = dataclasses.replace(feeder3.with_elements(lines), settings=settings)
    analysis = FailureAnalysis(inspect(project, ("1-unit", "2-units", "3-units")[units - 1]).network, silent)
    each, judged = {}, {}
    for case in analysis.islands.cases():
        section, states = analysis.network.components.elements[case.component].id, case.island.states
        chance, shed = np.zeros(len(states.chance)), case.outcomes.shed.copy()
        for mw, out, count in rocha.SAMPLED[section]:
            state = np.flatnonzero(np.isclose(states.share[:, 0] * 5.5, mw) & (states.units_up[:, 0] == units - out))
            chance[state] += count
            if level == "dynamic":
                shed[state] = 1 if out else rocha.SHED_PERCENT["heavy", section][mw][units - 1] / 100
        each[case.place] = dataclasses.replace(
            case.island, states=dataclasses.replace(states, chance=chance / chance.sum())
        )
        judged[case.component, case.place] = dataclasses.replace(case.outcomes, shed=shed)
    analysis.islands = dataclasses.replace(analysis.islands, each=each, judged=judged)
    result, ids = Result("analytic", weigh(analysis, analysis.modes)), ("LP10", "LP11", "LP13", "LP15")
    frequency, total, energy, overall = PRINTED[level, units]
    assert [result.load_points[id].frequency for id in ids] == pytest.approx(frequency, abs=5e-5)
    assert [100 * result.islands.load_points[id].total for id in ids] == pytest.approx(total, abs=5e-3)
    assert [result.load_points[id].ens_kwh for id in ids] == pytest.approx(energy, rel=1e-3)
    assert [100 * result.islands.load_points[id].overall for id in ids] == pytest.approx(overall, abs=5e-3)


def test_study_3_with_automatic_switches():
    project = gridrel.load("example:rocha-25kv")
    assert frequencies(project, islanding="off") == pytest.approx([4.88, 22.94, 40.40, 62.16, 78.59], abs=0.005)
    last = [frequencies(project, islanding=level)[-1] for level in ("ideal", "adequacy", "dynamic", "off")]
    assert last == sorted(set(last))


def test_a_flow_series_becomes_a_chain():
    week = [0.2] * 24 + [1.0] * 96 + [0.6] * 48
    project = trunk(Profile(id="flow", years=(tuple(week * 52),)))
    chain = chain_of(project, Generator(id="H", bus="B3", kind="hydro", profile="flow", flow_states=3))
    assert chain.shares == pytest.approx([0.2, 0.6, 1.0])
    assert chain.probability == pytest.approx([1 / 7, 2 / 7, 4 / 7])
    assert chain.rates == pytest.approx(np.array([[0, 0, 365], [365 / 2, 0, 0], [0, 365 / 4, 0]]))


@pytest.mark.parametrize(("river", "code"), [("Styx", "unknown-river"), ("one-way", "broken-chain")])
def test_a_bad_river_is_named(river, code):
    plant = Generator(id="G", bus="B3", kind="hydro", unit_kw=500, river=river)
    with pytest.raises(InputError) as refused:
        gridrel.run(trunk(plant, RiverTransition(id="R", river="one-way", from_flow=1, to_flow=2, rate=3)))
    assert [item.code for item in refused.value.findings] == [code]


def with_plants(seed):
    project, rng = random_network(seed), random.Random(seed)
    river = [
        RiverTransition(id=f"W{a}{b}", river="W", from_flow=a, to_flow=b, rate=rng.uniform(1, 4))
        for a, b in itertools.permutations((1, 2, 4), 2)
    ]
    plants = [
        Generator(
            id=f"H{bus}",
            bus=bus,
            kind="hydro",
            river="W",
            units=2,
            unit_kw=rng.uniform(20, 120),
            failure_rate=2,
            repair_h=400,
        )
        for bus in rng.sample([f"B{n}" for n in range(14)], 3)
    ]
    loads = [dataclasses.replace(load, profile="rts79", priority=rng.choice((1, 2))) for load in project.loads.values()]
    return project.with_elements([*river, *plants, *loads])


@pytest.mark.parametrize("method", ["sequential", "non-sequential"])
@pytest.mark.parametrize("seed", range(8))
def test_simulated_means_converge_on_the_analytic_ones(seed, method):
    project = with_plants(seed)
    settings = {
        "islanding": ("ideal", "adequacy", "adequacy")[seed % 3],
        "count_shed_by_share": seed % 2 == 1,
        "clustered_levels": 4,
    }
    exact = gridrel.run(project, settings=settings)
    sampled = gridrel.run(
        project, method=method, settings=settings | {"years": 40_000 if method == "sequential" else 2000}
    )
    for index in ("saifi", "saidi_h", "ens_kwh", "maifi"):
        margin = 4 * getattr(sampled.system, f"{index}_stderr")
        assert getattr(sampled.system, index) == pytest.approx(
            getattr(exact.system, index), abs=margin + 0.006 * getattr(exact.system, index)
        )
    without = gridrel.run(project)
    assert all(exact.load_points[id].frequency <= point.frequency + 1e-12 for id, point in without.load_points.items())


@pytest.mark.parametrize("method", ["sequential", "non-sequential"])
def test_dynamic_islanding_under_monte_carlo(feeder3, method):
    exact = gridrel.run(feeder3, alternative="2-units").system
    found = gridrel.run(feeder3, method=method, alternative="2-units", settings={"tolerance": 0.01}).system
    assert [found.saifi, found.ens_kwh] == pytest.approx([exact.saifi, exact.ens_kwh], rel=0.035)


def test_non_sequential_intervals_cover_the_true_value(rbts2):
    true = gridrel.run(rbts2).system.saifi
    runs = [
        gridrel.run(rbts2, method="non-sequential", settings={"years": 100, "seed": seed}).system for seed in range(60)
    ]
    assert 51 <= sum(abs(run.saifi - true) < 1.96 * run.saifi_stderr for run in runs) <= 60
    assert np.std([run.saifi for run in runs]) == pytest.approx(np.mean([run.saifi_stderr for run in runs]), rel=0.25)


def test_curtailment_spares_priority_and_matches_a_nonlinear_optimiser():
    from scipy.optimize import minimize

    project = baran_wu()
    loads = [
        dataclasses.replace(load, customers=1, priority=50 if id == "P18" else 1) for id, load in project.loads.items()
    ]
    points = gridrel.run(project.with_elements(loads), method="non-sequential", settings={"years": 2}).load_points
    cut = np.array([points[load.id].intact_shortfall_kwh / 8760 / load.peak_kw for load in loads])
    cost = np.array([load.priority * load.peak_kw for load in loads]) / 1000

    def margins(shares):
        kept = [
            dataclasses.replace(load, peak_kw=load.peak_kw * left, peak_kvar=load.peak_kvar * left)
            for load, left in zip(loads, (1 - shares).clip(0).tolist(), strict=True)
        ]
        buses = gridrel.flow(project.with_elements(kept)).buses
        return 100 * (np.array([bus.voltage_pu for bus in buses.values()]) - 0.95)

    best = minimize(
        lambda shares: cost @ shares,
        np.full(32, 0.5),
        jac=lambda _: cost,
        bounds=[(0, 1)] * 32,
        constraints={"type": "ineq", "fun": margins},
        method="SLSQP",
        options={"eps": 1e-4},
    )
    assert margins(cut).min() == pytest.approx(0, abs=1e-3)
    assert cost @ cut == pytest.approx(best.fun, rel=2e-3)
    assert points["P18"].intact_shortfall_kwh == 0


def test_a_transfer_that_overloads_is_curtailed_until_the_repair():
    wire = {"length_km": 0.01, "r_ohm_per_km": 0.01, "x_ohm_per_km": 0.01}
    parts = [
        Source(id="A", bus="A", kv=10),
        Source(id="C", bus="C", kv=10),
        Line(id="L", from_bus="A", to_bus="B", failure_rate=20, repair_h=5, **wire),
        Line(id="TIE", from_bus="B", to_bus="C", ampacity_a=600 / 10 / 3**0.5, **wire),
        Device(id="SW", kind="switch", branch="L", at_bus="B"),
        Device(id="NO", kind="switch", branch="TIE", at_bus="B", normally_open=True),
        Load(id="P", bus="B", customers=1, average_kw=1000),
    ]
    point = gridrel.run(Project.of(parts), method="non-sequential", settings={"years": 50}).load_points["P"]
    # Further faults may come before the line is repaired.
    out_h = 8760 * np.expm1(20 * 5 / 8760) / 20
    assert point.ens_kwh / point.frequency == pytest.approx(1000 * 1 + 400 * (out_h - 1), rel=3e-3)


def test_the_commands(command, tmp_path):
    status, out, _ = command("islands", "example:rocha-feeder3", "--alternative", "2-units", "--json")
    states = [state for state in json.loads(out)["states"] if state["fault"] == "S18"]
    assert (status, sum(state["probability"] for state in states)) == (0, pytest.approx(1))
    state = next(item for item in states if item["survival"] == "partial" and item["load_level"] == "heavy")
    words = [
        "transient",
        "example:rocha-feeder3",
        "--alternative",
        "2-units",
        "--fault",
        "S18",
        "--set",
        "load_level=heavy",
    ]
    words += ["--generation-kw", state["generation_kw"], "--units-available", state["units_available"]]
    run = json.loads(command(*words, "--json", "--csv", tmp_path / "traces.csv")[1])
    assert run["load_shed_percent"] == state["load_shed_percent"]
    table = np.genfromtxt(tmp_path / "traces.csv", delimiter=",", skip_header=1, usecols=-7)
    assert table == pytest.approx(run["frequency_hz"])
    assert "sheds a block of LP11" in command(*words)[1]
    assert (
        "Survival by fault" in command("run", "example:rocha-feeder3", "--method", "non-sequential", "--years", 50)[1]
    )
    for fault, message in (("nowhere", "Nothing that can fail"), ("B12", "forms no island")):
        status, _, error = command("transient", "example:rocha-feeder3", "--fault", fault)
        assert (status, message in error) == (1, True)


@pytest.mark.parametrize("method", ["analytic", "non-sequential"])
def test_the_report_holds_survival_and_traces(feeder3, qapp, tmp_path, method):
    gridrel.write_report(feeder3, tmp_path / "report.html", method=method, settings={"years": 50})
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("by islanding level", "Survival by load point", "Frequency of the island"))
