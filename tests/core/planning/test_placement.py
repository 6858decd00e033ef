import dataclasses
import itertools
import json
import random

import numpy as np
import pytest
from pytest import approx

import gridrel
from gridrel import Device, Line, Load, Project, Source
from gridrel.cli.main import dispatch
from gridrel.core.planning.placement import search
from gridrel.core.progress import silent
from gridrel.core.studies.reliability import inspect
from tests.networks import random_network, textbook


def feeder(seed, sections=30, tie=True):
    rng = random.Random(seed)
    parts = [Source(id="S", bus="0"), Device(id="CB", kind="breaker", branch="L1", at_bus="0")]
    for n in range(1, sections + 1):
        parts += [
            Line(
                id=f"L{n}",
                from_bus=str(rng.randint(max(n - 4, min(n - 1, 1)), n - 1)),
                to_bus=str(n),
                failure_rate=rng.uniform(0.01, 0.3),
                repair_h=rng.uniform(2, 8),
            ),
            Load(
                id=f"P{n}",
                bus=str(n),
                customers=rng.randint(1, 200),
                average_kw=rng.uniform(10, 400),
                sector="commercial",
            ),
        ]
    if tie:
        parts += [
            Source(id="R", bus="R"),
            Line(id="T", from_bus=str(sections), to_bus="R", no_new_devices=True),
            Device(id="NO", kind="switch", branch="T", at_bus="R", normally_open=True),
        ]
    return Project.of(parts)


def by_hand(project, count, trips, index):
    """The best of all sets, by the closed form for a feeder with one tie and one switching time."""
    lines = [line for line in project.lines.values() if line.id != "T"]
    above = {line.to_bus: line for line in lines}

    def ends_above(bus):
        line = above.get(bus)
        return {(line.id, line.from_bus), (line.id, bus)} | ends_above(line.from_bus) if line else set()

    ends = [(line.id, bus) for line in lines for bus in (line.from_bus, line.to_bus)][1:]
    fault = np.array([[end in ends_above(line.to_bus) - {(line.id, line.to_bus)} for line in lines] for end in ends])
    load = np.array([[end in ends_above(item.bus) for item in project.loads.values()] for end in ends])
    backed = np.array([end in ends_above(project.lines["T"].from_bus) for end in ends])
    spared = fault[:, :, None] & ~load[:, None]
    switched = spared | (~fault[:, :, None] & load[:, None] & backed[:, None, None])
    customers = np.array([item.customers for item in project.loads.values()])
    weight = np.outer([line.failure_rate for line in lines], customers / customers.sum())
    sets = np.array(list(itertools.combinations(range(len(ends)), count)))
    # A load between a device above the tie and the fault's own isolating device is also fed back.
    hours = np.where(
        switched[sets].any(axis=1), np.float32(1), np.array([line.repair_h for line in lines], np.float32)[:, None]
    )
    harm = (hours if index == "saidi" else 1) * ~(spared[sets].any(axis=1) & trips)
    return np.einsum("sfl,fl->s", harm, weight).min()


@pytest.mark.parametrize(
    ("seed", "kind", "objective"), [(1, "recloser", "saidi"), (2, "switch", "saidi"), (3, "fuse", "saifi")]
)
def test_up_to_three_devices_equal_a_brute_force(seed, kind, objective):
    project = feeder(seed)
    found = gridrel.place(project, settings={"place_kind": kind, "place_objective": objective, "place_count": 3})
    assert [step.search for step in found.steps] == ["exhaustive"] * 4
    assert [step.value for step in found.steps[1:]] == approx(
        [by_hand(project, count, kind != "switch", objective) for count in (1, 2, 3)], rel=1e-6
    )


@pytest.mark.parametrize("seed", range(16))
def test_the_quick_scores_are_those_of_whole_studies(seed):
    project, rng = random_network(seed), random.Random(seed)
    kind = rng.choice(["recloser", "fuse", "remote_switch", "sectionalizer"])
    failing = dataclasses.replace(
        project.types[kind.replace("_", " ")], failure_rate=0.02, repair_h=3, fail_to_operate=0.1
    )
    loads = [
        dataclasses.replace(item, sector=rng.choice(["residential", "industrial"])) for item in project.loads.values()
    ]
    settings = gridrel.Settings(
        place_kind=kind, place_objective=["saifi", "saidi", "ens", "cost"][seed % 4], storms_per_year=seed
    )
    own = search.Search(
        inspect(dataclasses.replace(project.with_elements([failing, *loads]), settings=settings)), (), silent
    )
    sets = np.array([rng.sample(range(len(own.places)), 2) for _ in range(6)])
    assert own.scorer.scores(sets) == approx([own.scorer.value_of(own.scorer.study(row)) for row in sets], rel=1e-10)


@pytest.mark.parametrize(("seed", "kind"), [(4, "recloser"), (5, "switch"), (6, "recloser"), (7, "fuse")])
def test_the_greedy_search_comes_close(seed, kind, monkeypatch):
    project, settings = feeder(seed), {"place_kind": kind, "place_count": 3}
    monkeypatch.setattr(search, "_EXHAUSTIVE_EFFORT", 0)
    monkeypatch.setattr(search, "_ROUND_EFFORT", 0)
    found = gridrel.place(project, settings=settings)
    assert found.best.search == "greedy"
    assert found.steps[1].value == approx(by_hand(project, 1, kind != "switch", "saidi"), rel=1e-6)
    assert found.best.value < 1.07 * by_hand(project, 3, kind != "switch", "saidi")


def test_exclusions_series_limit_and_budget():
    chain = [Line(id=f"L{n}", from_bus=str(n), to_bus=str(n + 1), failure_rate=0.1, repair_h=4) for n in range(6)]
    project = Project.of(
        [
            Source(id="S", bus="0"),
            *chain,
            *(Load(id=f"P{n}", bus=str(n + 1), customers=10, average_kw=1) for n in range(6)),
        ]
    )

    def places(**options):
        return [(item.branch, item.at_bus) for item in gridrel.place(project, **options).best.devices]

    assert (
        places(settings={"place_count": 2}) == places(settings={"place_budget": 40_000}) == [("L2", "2"), ("L4", "4")]
    )
    assert places(settings={"place_count": 2, "most_in_series": 1}) == [("L3", "3")]
    assert places(settings={"place_count": 1}, exclude=["L3@3", "L2"]) == [("L4", "4")]
    assert places(settings={"place_budget": 100}) == []
    with pytest.raises(gridrel.InputError, match="L9"):
        places(exclude=["L9"])


def test_total_cost_stops_where_devices_no_longer_pay():
    project = feeder(8, 10)
    dear = project.with_elements([dataclasses.replace(project.types["recloser"], purchase_cost=150_000)])
    found = gridrel.place(dear, settings={"place_objective": "cost", "place_count": 4})
    assert 0 < len(found.best.devices) < 4
    compared = gridrel.compare(gridrel.with_alternative(dear, "new", dear.with_elements(found.best.devices)))
    assert compared.economics["base"].annual_cost - compared.economics["new"].annual_cost == approx(
        found.steps[0].value - found.best.value
    )


def test_a_recloser_is_placed_where_it_lets_an_island_form():
    project = feeder(9, 5, tie=False).with_elements([gridrel.Generator(id="G", bus="5", kind="thermal", unit_kw=9000)])
    settings = {"islanding": "ideal", "place_count": 1}
    ends = [(line.id, bus) for line in project.lines.values() for bus in (line.from_bus, line.to_bus)][1:]
    tried = [
        gridrel.run(
            project.with_elements([Device(id="N", kind="recloser", branch=line, at_bus=bus)]), settings=settings
        )
        for line, bus in ends
    ]
    assert gridrel.place(project, settings=settings).best.value == approx(
        min(result.system.saidi_h for result in tried)
    )
    assert (
        gridrel.place(project, settings=settings).best.value
        < gridrel.place(project, settings={"place_count": 1}).best.value
    )


def test_the_command_saves_an_alternative(tmp_path, capsys):
    words = ["place", "example:rbts2", "--kind", "remote-switch", "--count", "2", "--objective", "ens", "--json"]
    assert dispatch([*words, "--save", str(tmp_path / "p.gridrel")]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert [{"branch", "at_bus"} <= item.keys() for item in printed["devices"]] == [True, True]
    saved = gridrel.run(gridrel.load(tmp_path / "p.gridrel"), alternative="remote switch × 2")
    assert saved.system.ens_kwh == approx(printed["system"]["ens_kwh"])


def test_sensitivity_by_closed_forms():
    study = gridrel.sensitivity(textbook())
    trials = {(trial.input, trial.factor): trial.system for trial in study.trials}
    assert trials["line_failure_rate", 1.2].saidi_h == approx(1.2 * study.base.saidi_h)
    assert trials["switching_time", 0.8].saifi == approx(study.base.saifi)
    # Every hour is either a repair or a wait for switching.
    assert trials["line_repair", 1.2].saidi_h + trials["switching_time", 1.2].saidi_h == approx(
        2.2 * study.base.saidi_h
    )
    assert trials["load", 0.8].ens_kwh == approx(0.8 * study.base.ens_kwh)


def test_larger_plants_let_more_islands_survive():
    project = gridrel.load("example:rocha-feeder3")
    study = gridrel.sensitivity(project, sweep="dg_size", factors=[0.5, 1, 4], settings={"islanding": "adequacy"})
    survival = [trial.total_survival for trial in study.trials]
    assert survival == sorted(survival) and survival[0] < survival[-1]
    assert study.trials[1].system.saidi_h == approx(study.base.saidi_h)
