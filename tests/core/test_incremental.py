"""What is remembered from one edit to the next, and the short cuts, change no result."""

import contextlib
import dataclasses
import itertools
import random

import numpy as np
import pytest

import gridrel
from gridrel import Bus, Device, Generator, Line, Load, Project
from gridrel.core import memo
from gridrel.core.arrays import NONE
from gridrel.core.editing.alternatives import add_alternative
from gridrel.core.editing.elements import delete, set_field, set_values
from gridrel.core.editing.naming import rename
from gridrel.core.methods import analytic
from gridrel.core.methods.shared.failure_analysis import FailureAnalysis
from gridrel.core.model.alternatives import record_edit, resolve
from gridrel.core.model.element import Key
from gridrel.core.model.findings import InputError
from gridrel.core.model.project import BASE, Heading, all_elements, differing_keys
from gridrel.core.model.settings import changed_settings
from gridrel.core.network.network import compile_network
from gridrel.core.outage import batches, table
from gridrel.core.progress import silent
from gridrel.core.protection.records import OPENING, Trips
from gridrel.core.protection.trips import trips_at
from gridrel.core.studies.reliability import findings_of, inspect, run_study
from tests.networks import KINDS, TIMES, looped_network, random_network
from tests.protected_feeders import seeded_feeder, with_random_settings

VALUES = {
    "lines": {
        "failure_rate": (0, 0.1, 0.7),
        "temporary_rate": (0, 0.4),
        "length_km": (0.2, 3, 900),
        "repair_h": (0.5, 6),
        "storm_exposure": (0, 0.5),
        "maintenance_rate": (0, 1),
        "maintenance_h": (3, 8),
        "type": (None, "overhead line"),
    },
    "devices": {
        "kind": KINDS,
        "switching_h": TIMES,
        "normally_open": (True, False, False),
        "fail_to_operate": (0, 0.2),
        "saves_fuses": (True, False),
        "transfer_limit_kw": (20, 400),
    },
    "loads": {
        "customers": (1, 70),
        "average_kw": (5, 60),
        "sector": (None, "residential", "commercial"),
        "profile": (None, "rts79"),
        "background": (True, False),
    },
    "buses": {"x": (0, 40), "kv": (None, 13.8)},
    "types": {"repair_h": (2, 7)},
}


def some(rng, project, table):
    return rng.choice(list(getattr(project, table).values()))


def change_a_value(rng, project):
    table = rng.choice([*VALUES, "lines", "devices"])
    field = rng.choice(list(VALUES[table]))
    keys = [some(rng, project, table).key for _ in range(rng.choice((1, 1, 3)))]
    return set_field(project, keys, field, rng.choice(VALUES[table][field]))


def add_a_device(rng, project):
    taken = {(item.branch, item.at_bus) for item in project.devices.values()}
    ends = [(line.id, bus) for line in project.lines.values() for bus in (line.from_bus, line.to_bus)]
    branch, bus = rng.choice([end for end in ends if end not in taken])
    return project.with_elements([Device(id=f"X{rng.random()}", kind=rng.choice(KINDS), branch=branch, at_bus=bus)])


def add_a_lateral(rng, project):
    id, above = f"X{rng.random()}", some(rng, project, "buses").id
    line = Line(id=id, from_bus=above, to_bus=id, type="overhead line", length_km=1)
    return project.with_elements([Bus(id=id), line, Load(id=id, bus=id, customers=9, average_kw=30)])


def delete_something(rng, project):
    return delete(project, [some(rng, project, rng.choice(("devices", "devices", "loads", "lines"))).key])


def move_something(rng, project):
    table, field = rng.choice((("loads", "bus"), ("lines", "to_bus")))
    return set_field(project, [some(rng, project, table).key], field, some(rng, project, "buses").id)


def move_an_open_point(rng, project):
    ties = [item.key for item in project.devices.values() if item.normally_open]
    closing = {rng.choice(ties): {"normally_open": False}} if ties else {}
    return set_values(project, closing | {some(rng, project, "devices").key: {"normally_open": True}})


def rename_something(rng, project):
    return rename(project, some(rng, project, rng.choice(("buses", "lines", "loads"))).key, f"X{rng.random()}")


def break_something(rng, project):
    device, line = some(rng, project, "devices"), some(rng, project, "lines")
    return rng.choice(
        (
            project.without([line.key]),
            project.without([Key("buses", line.to_bus)]),
            project.with_elements([dataclasses.replace(device, id="twin")]),
            project.with_elements([dataclasses.replace(line, type="fuse")]),
        )
    )


EDITS = (
    *[change_a_value] * 7,
    add_a_device,
    add_a_lateral,
    delete_something,
    move_something,
    move_an_open_point,
    rename_something,
    break_something,
)


def history(project, seed, steps=24):
    """Pairs of a project and the alternative on view, with undoing, and changes of view. What breaks it is undone."""
    rng = random.Random(seed)
    states = [(add_alternative(project, Heading(name="other")), BASE)]
    for _ in range(steps):
        (project, name), edit, luck = states[-1], rng.choice(EDITS), rng.random()
        if luck < 0.1:
            states.append(rng.choice(states[-4:]))
        elif luck < 0.2:
            states.append((project, "other" if name == BASE else BASE))
        else:
            with contextlib.suppress(InputError):
                states.append((record_edit(project, name, edit(rng, resolve(project, name))), name))
        if any(item.severity == "error" and item.defeats != "supply" for item in inspect(*states[-1]).findings):
            states.append((project, name))
    return states


def all_that_is_told(project, name):
    inspection = inspect(project, name)
    try:
        result = run_study(inspection, unfinished=True)
    except InputError as error:
        return [item.to_dict() for item in (*error.findings, *findings_of(inspection))]
    return result.to_dict(), result.contributions()


def under(project, **settings):
    return dataclasses.replace(project, settings=changed_settings(project.settings, settings))


def with_plant(project):
    """At the end of a microgrid of its own."""
    parts = [
        Bus(id="ISLE"),
        Line(id="SPUR", from_bus="B5", to_bus="ISLE"),
        Device(id="PCC", kind="transfer_switch", branch="SPUR", at_bus="ISLE"),
        Load(id="TOWN", bus="ISLE", customers=50, average_kw=40),
        Generator(id="PLANT", bus="ISLE", kind="thermal", unit_kw=150),
    ]
    return project.with_elements(parts)


CASES = {
    "radial": lambda seed: random_network(seed, buses=24),
    "loops": looped_network,
    "limits": lambda seed: under(random_network(seed), transfer="capacity"),
    "islands": lambda seed: under(with_plant(random_network(seed)), islanding="adequacy"),
    "storms": lambda seed: under(random_network(seed), storms_per_year=5),
    "curves": lambda seed: under(with_random_settings(seeded_feeder(seed), seed), tripping="curves"),
}


@pytest.mark.parametrize(("case", "seed"), [*((case, 0) for case in CASES), ("radial", 1), ("loops", 1)])
def test_results_and_findings_after_edits_equal_fresh_ones(case, seed, monkeypatch):
    monkeypatch.setattr(memo, "_SHORTEST_REMEMBERED", 1)
    states = history(CASES[case](seed), f"{case}{seed}")
    incremental = [all_that_is_told(*state) for state in states]
    for (before, _), (after, _) in itertools.pairwise(states):
        differing = {item.key for item in set(all_elements(before)) ^ set(all_elements(after))}
        assert sorted(differing_keys(before, after)) == sorted(differing)
    monkeypatch.setattr(memo, "_SHORTEST_REMEMBERED", 10**9)
    for state, told in zip(states, incremental, strict=True):
        memo.forget()
        assert told == all_that_is_told(*state)
    assert sum(isinstance(told, tuple) for told in incremental) > len(states) / 2


def test_an_edit_reads_only_the_elements_that_it_touched():
    read = []

    @memo.by_element
    def customers(loads):
        read.append(len(loads))
        return np.array([load.customers for load in loads])

    whole = Project().with_elements(Load(id=f"P{n}", bus="B", customers=n) for n in range(100))
    changed = set_field(whole, [Key("loads", "P7")], "customers", 500)
    shortened = changed.without([("loads", "P40")])
    longer = shortened.with_elements([Load(id="new", bus="B", customers=3)])
    for project in (whole, changed, shortened, longer, whole):
        loads = memo.listed(project.loads)
        assert customers(loads).tolist() == [load.customers for load in loads]
    assert read == [100, 1, 1]


def test_a_script_that_changes_a_table_in_place_gets_new_results():
    project = random_network(1, buses=60)
    before = gridrel.run(project).system
    id, load = next(iter(project.loads.items()))
    project.loads[id] = dataclasses.replace(load, customers=load.customers + 1000)
    assert gridrel.run(project).system.customers == before.customers + 1000


def without_most_ties(project):
    ties = [item.branch for item in project.devices.values() if item.normally_open]
    return delete(project, [Key("lines", id) for id in ties[1:]])


def without_short_cuts(sections, trips):
    """An opening that repeats the trip's own changes nothing, but keeps the trip from the short cut."""
    records = trips.records.copy()
    plain = np.flatnonzero((records["end_opening"] == records["first_opening"]) & (records["first_opened"] != NONE))
    repeated = np.full(len(plain), NONE, OPENING)
    repeated["head"] = records["first_opened"][plain]
    repeated["ready_h"] = sections.tree.sections["switching_h"][repeated["head"]]
    records["first_opening"][plain] = len(trips.openings) + np.arange(len(plain))
    records["end_opening"][plain] = records["first_opening"][plain] + 1
    return Trips(records, np.concatenate([trips.openings, repeated]))


@pytest.mark.parametrize("seed", range(60))
def test_the_short_cut_gives_the_rows_of_the_full_rules(seed, monkeypatch):
    project = random_network(seed, buses=40, most_uncertain=20) if seed < 40 else looped_network(seed, buses=30)
    network = compile_network(without_most_ties(project) if seed % 2 else project)
    arguments = network.sections, network.first_load, np.arange(network.sections.place_count)
    quick = table.outage_table(*arguments)
    monkeypatch.setattr(table, "trips_at", lambda *given: without_short_cuts(network.sections, trips_at(*given)))
    # Many batches with little room, so that threads share them and they have to grow.
    monkeypatch.setattr(batches, "_TRIPS_PER_BATCH", 16)
    monkeypatch.setattr(batches, "_ROOM_PER_TRIP", 1)
    full = table.outage_table(*arguments)
    assert quick.returns.tolist() == full.returns.tolist()
    assert quick.dark_sections.tolist() == full.dark_sections.tolist()


@pytest.mark.parametrize("seed", range(6))
def test_sums_from_the_table_equal_those_of_the_listed_interruptions(seed, monkeypatch):
    monkeypatch.setattr(batches, "_TRIPS_PER_BATCH", 8192 if seed < 3 else 7)
    network = compile_network(under(random_network(seed, buses=300), storms_per_year=5 * (seed % 2)))
    analysis = FailureAnalysis(network, silent)
    listed = analytic.weigh(analysis, analysis.modes, lambda _, restore_h, repair_h: np.minimum(restore_h, repair_h))
    np.testing.assert_allclose(analytic.weigh(analysis, analysis.modes).figures, listed.figures, rtol=1e-11)


@pytest.mark.parametrize("seed", range(5))
def test_the_links_to_faster_devices_are_those_of_a_plain_search(seed):
    tree = compile_network(random_network(seed, buses=200)).sections.tree
    for records in (tree.sections, tree.tie_ends):
        hours = [*records["switching_h"], -1]
        for place, found in enumerate(records["faster_next"]):
            assert found == next(later for later in range(place, len(hours)) if hours[later] < hours[place])
    parent, hours = tree.sections["parent"], tree.sections["switching_h"]
    for section, found in enumerate(tree.sections["faster_above"]):
        above = parent[section]
        while above != NONE and hours[above] >= hours[section]:
            above = parent[above]
        assert found == above


def test_a_field_that_no_column_gave_is_read_again_once_an_edit_gives_it(tmp_path):
    gridrel.save(Project.of(Load(id=f"P{n}", bus="B", customers=n) for n in range(100)), tmp_path / "tables")
    read = gridrel.load(tmp_path / "tables")
    edited = set_field(read, [Key("loads", "P7")], "sector", "commercial")
    assert memo.field_values(memo.listed(read.loads), "sector") == [None]
    for project in (edited, read, edited.without([("loads", "P3")])):
        loads = memo.listed(project.loads)
        for field in ("sector", "customers", "classes"):
            assert memo.attribute(loads, field).tolist() == [getattr(load, field) for load in loads]
