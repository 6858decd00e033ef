"""The names and members of feeders where loops are closed."""

import random
from dataclasses import replace

import pytest

import gridrel
from gridrel import Device, Feeder, Load, Project, Source
from gridrel.core.model.project import all_elements
from tests.core.network.test_feeders import feeder, jumper, several_feeders, substation, tied, transformer


def members(project):
    """Each feeder's substation, and each load's feeder."""
    result = gridrel.run(project)
    substations = {id: item.substation for id, item in gridrel.feeders(project).feeders.items()}
    return substations, {id: point.feeder for id, point in result.load_points.items()}


def told(project):
    return [item.message for item in gridrel.run(project).warnings if item.table == "feeders"]


def ring(*more):
    middle = Load(id="PM", bus="M", customers=10, average_kw=10)
    return substation(jumper("R1", "F1a", "M", 1), jumper("R2", "F2a", "M", 1), middle, *more)


@pytest.mark.parametrize("start", ["busbar", "source"])
@pytest.mark.parametrize("seed", range(8))
def test_no_name_depends_on_the_order_of_rows(seed, start, tmp_path):
    rng, project = random.Random(seed), several_feeders(seed)
    buses = sorted(load.bus for load in project.loads.values())
    loops = [jumper(f"LOOP{n}", *rng.sample(buses, 2)) for n in range(3)]
    declared = [Feeder(id=f"named {id}", branch=id) for id in rng.sample(["A0", "A1", "B0", "B1x"], seed % 4)]
    parts = [*all_elements(project), *loops, *declared, transformer("TA2", "HA", "A")]
    settings = replace(project.settings, feeders_start_at=start)
    gridrel.save(replace(Project.of(parts), settings=settings), tmp_path / "saved.gridrel")
    reopened = members(gridrel.load(tmp_path / "saved.gridrel"))
    for _ in range(3):
        rng.shuffle(parts)
        assert members(replace(Project.of(parts), settings=settings)) == reopened


def test_a_loop_between_sources_keeps_the_name_that_its_saved_file_gave_it():
    sources = [Source(id="G2", bus="A"), Source(id="G1", bus="B")]
    project = Project.of([*sources, *feeder("F1", "A"), *feeder("F2", "B"), jumper("R", "F1a", "F2a")])
    assert list(gridrel.run(project).feeders) == ["F2"]


@pytest.mark.parametrize("branch", ["F1", "F2"])
def test_naming_a_ring_does_not_halve_it(branch):
    project = ring(Feeder(id="N", branch=branch))
    assert members(project) == ({"N": "T1"}, dict.fromkeys(["PF1", "PF2", "PM"], "N"))
    assert not told(project)


def test_a_ring_by_itself_is_still_one_feeder():
    assert list(gridrel.run(gridrel.only_feeders(ring(*feeder("F3", "MV")), ["F1"])).feeders) == ["F1"]


def test_two_declared_feeders_share_a_ring():
    project = ring(Feeder(id="N", branch="F1"), Feeder(id="S", branch="F2"))
    assert members(project)[1] == {"PF1": "N", "PF2": "S", "PM": "N"}


def test_a_feeder_declared_on_the_second_of_two_parallel_lines_holds_their_load():
    project = substation(jumper("TWIN", "MV", "F1a", 2), Feeder(id="N", branch="TWIN"))
    assert members(project)[1] == {"PF1": "N", "PF2": "F2"}


@pytest.mark.parametrize(
    "project",
    [
        substation(transformer("T2", "HV", "MV"), Feeder(id="N", branch="T2")),
        substation(jumper("TWIN", "MV", "F1a", 2), Feeder(id="N", branch="TWIN"), Feeder(id="S", branch="F1")),
        tied().with_elements([Feeder(id="N", branch="TIE")]),
    ],
)
def test_a_declared_feeder_that_holds_no_load_is_reported(project):
    assert "N" not in gridrel.run(project).feeders
    assert told(project) == ["Declared feeders that hold no load have no indices: N."]


def test_a_dark_feeder_is_reported_though_its_id_is_the_branch_of_another():
    dark = [jumper("X", "MV", "Y"), Device(id="NO", kind="switch", branch="X", at_bus="MV", normally_open=True)]
    project = substation(*dark, Feeder(id="F1", branch="X"), Feeder(id="N", branch="F1"))
    assert told(project) == ["Declared feeders whose branch has no supply hold nothing: F1."]
