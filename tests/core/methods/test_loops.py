import dataclasses
import random
from dataclasses import replace

import networkx
import numpy as np
import pytest
from pytest import approx

import gridrel
from gridrel import Device, Generator, Line, Load, Project, Source, Transformer
from gridrel.core.methods.shared import failure_analysis
from gridrel.core.model.element import Key
from gridrel.core.model.project import all_elements
from gridrel.core.network.network import compile_network
from gridrel.core.outage.story import stories_of
from gridrel.core.protection.model import Protection, weighed
from gridrel.core.protection.trips import trips_at
from gridrel.core.results.causes import Interruptions
from tests.brute_force import Reference, reference_indices
from tests.networks import looped_network, random_mesh, random_network, scrambled


@pytest.fixture
def single_faults(monkeypatch):
    """Leaves out the pairs of outages, which are tested by themselves."""
    monkeypatch.setattr(failure_analysis, "overlaps_in_blocks", lambda *_: (Interruptions.joined([]), ()))


def indices(project, **options):
    points = gridrel.run(project, **options).load_points
    return {id: [item.frequency, item.unavailability_h, item.momentary_frequency] for id, item in points.items()}


def assert_alike(found, wanted, rel=1e-9):
    assert found.keys() == wanted.keys()
    for id in wanted:
        assert found[id] == approx(wanted[id], rel=rel, abs=1e-12), id


@pytest.mark.parametrize("seed", range(60))
def test_single_faults_on_loops_equal_the_brute_force(seed, single_faults):
    project = looped_network(seed, most_uncertain=4)
    wanted = reference_indices(project)
    assert_alike(indices(project), wanted)
    assert_alike(indices(scrambled(project, seed)), wanted)
    # Ties whose limits are out of reach go through the other kernel.
    assert_alike(indices(project, settings={"transfer": "capacity"}), wanted)


@pytest.mark.parametrize("seed", range(30))
def test_the_radial_short_cut_gives_the_models_answers(seed):
    sections = compile_network(random_network(seed)).sections
    model, count = Protection(sections), len(sections.tree.sections)
    trips = trips_at(sections, np.arange(sections.place_count)).records
    for site in range(sections.place_count):
        own = trips[trips["site"] == site]
        sides = (int(own["first"][0]), int(own["second"][0]))
        if (sections.tree.sections["dead_root"][list(sides)] != -1).any():
            continue
        found = {}
        for trip in own:
            opened = frozenset({trip["first_opened"], trip["second_opened"]})
            key = opened, frozenset({trip["first_blinked"], trip["second_blinked"]} - {-1} - opened)
            found[key] = found.get(key, 0) + trip["probability"]
        answers = weighed(lambda works, sides=sides, site=site: model.permanent(sides, max(site - count, -1), works))
        wanted = {tuple(frozenset(guard.head for guard in part) for part in key): p for key, p in answers.items()}
        assert found == approx(wanted)


def doubled(project, seed, **failures):
    """With a second line beside one, behind breakers that act as the line's own do, or sooner."""
    rng = random.Random(seed)
    line = rng.choice([item for item in project.lines.values() if item.id.startswith("L")])
    quick = {"kind": "recloser", "saves_fuses": True, "switching_h": 0}
    ends = [Device(id=f"X{bus}", branch="X", at_bus=bus, **quick) for bus in (line.from_bus, line.to_bus)]
    return line, project.with_elements([Line(id="X", from_bus=line.from_bus, to_bus=line.to_bus, **failures), *ends])


@pytest.mark.parametrize("seed", range(30))
def test_a_parallel_path_never_worsens_a_load_except_by_its_own_faults(seed):
    project = random_network(seed)
    # A sectionalizer or fuse that is bypassed can no longer do its job, which is a change of protection.
    line, with_path = doubled(project, seed)
    sure = {"kind": "recloser", "saves_fuses": True, "fail_to_operate": 0, "failure_rate": 0}
    own = [replace(item, **sure) for item in project.devices.values() if item.branch == line.id]
    own += [] if own else [Device(id="OWN", branch=line.id, at_bus=line.from_bus, **sure)]
    before, after = (indices(item.with_elements(own)) for item in (project, with_path))
    for id in before:
        assert after[id][0] <= before[id][0] + 1e-9 and after[id][1] <= before[id][1] + 1e-9


def with_plants_and_limits(project, seed):
    rng = random.Random(seed)
    plants = [Generator(id=f"DG{n}", bus=f"B{rng.randrange(14)}", kind="thermal", unit_kw=150) for n in range(2)]
    ties = [replace(item, transfer_limit_kw=100) for item in project.devices.values() if item.normally_open]
    settings = replace(project.settings, islanding="adequacy", transfer="capacity", partial_transfer=seed % 2 == 0)
    return replace(project.with_elements([*plants, *ties]), settings=settings)


@pytest.mark.parametrize("seed", range(40))
def test_a_loop_that_cannot_fail_changes_nothing(seed):
    """Every load moves out behind a doubled service, whose lines and breakers are perfect."""
    project, parts = with_plants_and_limits(random_network(seed), seed), []
    for load in project.loads.values():
        parts.append(replace(load, bus=f"at {load.id}"))
        for id in (f"{load.id} a", f"{load.id} b"):
            parts.append(Line(id=id, from_bus=load.bus, to_bus=f"at {load.id}"))
            parts.append(Device(id=id + " CB", kind="breaker", branch=id, at_bus=load.bus, switching_h=99))
    assert_alike(indices(project.with_elements(parts)), indices(project))


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("method", ["sequential", "non-sequential"])
def test_the_methods_agree_on_loops_with_reclosing_limited_ties_and_islands(seed, method):
    project = with_plants_and_limits(looped_network(seed), seed)
    exact = gridrel.run(project).system
    sampled = gridrel.run(project, method=method, settings={"years": 4000}).system
    for index in ("saifi", "saidi_h", "maifi", "ens_kwh"):
        wanted, error = getattr(exact, index), getattr(sampled, f"{index}_stderr")
        assert getattr(sampled, index) == approx(wanted, abs=4 * error + 0.01 * wanted), index


@pytest.mark.parametrize("seed", range(40))
def test_cut_sets_agree_where_one_stuck_device_is_all_there_can_be(seed, single_faults):
    project = looped_network(seed, most_uncertain=0)
    found, wanted = gridrel.run(project, method="cut-sets"), indices(project)
    for id, point in found.load_points.items():
        pairs = sum(cut.frequency for cut in found.cuts(id) if "pair" in cut.mode)
        assert [point.frequency - pairs, point.momentary_frequency] == approx(wanted[id][::2], abs=1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_pairs_found_block_by_block_are_those_of_the_whole_network(seed):
    first, second = random_mesh(seed), random_mesh(seed + 50)
    below = [
        replace(item, **{name: f"x{getattr(item, name)}" for name in names if hasattr(item, name)})
        for item in all_elements(second)
        if item.table in ("lines", "devices", "loads", "buses")
        for names in [("id", "bus", "from_bus", "to_bus", "at_bus", "branch")]
    ]
    bridge = [Line(id="BR", from_bus="B3", to_bus="xB0"), Device(id="BRK", kind="breaker", branch="BR", at_bus="B3")]
    project = first.with_elements([*below, *bridge])
    assert_alike(indices(project), indices(project, method="cut-sets"), rel=1e-6)


def parallel_supply():
    parts = [Source(id="G", bus="A", kv=13.8)]
    for id in ("L1", "L1p"):
        parts.append(Line(id=id, from_bus="A", to_bus="B", failure_rate=0.01, repair_h=4))
        parts += [Device(id=f"{id}-{bus}", kind="breaker", branch=id, at_bus=bus) for bus in "AB"]
    return Project.of(
        [
            *parts,
            Line(id="L2", from_bus="B", to_bus="C", failure_rate=0.1, repair_h=4),
            Line(id="L3", from_bus="C", to_bus="E", failure_rate=0.2, repair_h=4, temporary_rate=2),
            Device(id="R", kind="recloser", branch="L2", at_bus="B", saves_fuses=True),
            Device(id="F", kind="fuse", branch="L3", at_bus="C", switching_h=2),
            *(Load(id=f"P{bus}", bus=bus, customers=100, average_kw=100) for bus in "CE"),
        ]
    )


def test_a_redundant_line_leaves_fuse_saving_below_it_as_it_was():
    system, both_out = gridrel.run(parallel_supply()).system, 0.01 * 0.01 * 8 / 8760
    assert (system.saifi, system.saidi_h, system.maifi) == approx((0.2 + both_out, 0.8 + 2 * both_out, 2.1))


@pytest.mark.parametrize("method", ["analytic", "cut-sets", "koval-billinton"])
def test_a_sectionalizer_never_breaks_fault_current(method):
    parts = [
        Source(id="G", bus="A"),
        *(
            Line(id=a + b, from_bus=a, to_bus=b, failure_rate=float(b == "E"), repair_h=4)
            for a, b in ("AB", "BC", "CE")
        ),
        Device(id="CB", kind="breaker", branch="AB", at_bus="A"),
        Device(id="R", kind="recloser", branch="BC", at_bus="B", fail_to_operate=0.1),
        Device(id="SE", kind="sectionalizer", branch="CE", at_bus="C"),
        *(Load(id=f"P{bus}", bus=bus, customers=100, average_kw=100) for bus in "BC"),
    ]
    assert gridrel.run(Project.of(parts), method=method).system.saifi == approx(0.1)


@pytest.mark.parametrize("seed", range(25))
def test_the_fault_explorer_tells_the_brute_forces_times_on_loops(seed):
    project = looped_network(seed, most_uncertain=0)
    network, reference = compile_network(project), Reference(project)
    for component, seeds in reference.failures():
        for story in stories_of(network, component.key) if component.failure_rate else ():
            wanted = reference.durations(component, seeds, set())
            found = dict(zip((load.id for load in network.loads), story.dark_h, strict=True))
            assert found == approx(dict.fromkeys(found, 0) | wanted)
            # What it says to open and close really gives that supply.
            for moment in story.moments[:-1]:
                off = {("bus", project.sources[id].bus) for table, id in moment.moved if table == "sources"}
                lit = reference.flood(
                    reference.source_nodes - off, lambda d, moved=moment.moved: d.normally_open == (d.key in moved)
                )
                assert [("bus", load.bus) not in lit for load in network.loads] == moment.dark[
                    network.load_section
                ].tolist()


def test_both_ends_of_a_parallel_line_open_and_nobody_goes_dark():
    (story,) = stories_of(compile_network(parallel_supply()), Key("lines", "L1"))
    assert [id for _, id in story.moments[0].opens] == ["L1-A", "L1-B"]
    assert not story.dark_h.any()


def test_placement_protects_the_bare_end_of_a_loop():
    project = parallel_supply().without([("devices", "L1p-B")])
    project = project.with_elements([replace(project.lines["L1p"], failure_rate=3)])
    best = gridrel.place(project, settings={"place_kind": "breaker", "place_count": 1}).best
    assert [(item.branch, item.at_bus) for item in best.devices] == [("L1p", "B")]


def twin_transformers(count):
    ohms = {"length_km": 2, "r_ohm_per_km": 0.2, "x_ohm_per_km": 0.3}
    rating = {"rating_kva": 3000 / count, "r_percent": 1, "x_percent": 6, "to_kv": 13.8}
    return Project.of(
        [
            Source(id="G", bus="H", kv=69),
            *(Transformer(id=f"T{n}", from_bus="H", to_bus="A", **rating) for n in range(count)),
            *(Line(id=a + b, from_bus=a, to_bus=b, failure_rate=1, repair_h=4, **ohms) for a, b in ("AB", "BC", "AD")),
            Line(id="TIE", from_bus="C", to_bus="D", **ohms),
            *(Device(id=f"CB{id}", kind="breaker", branch=id, at_bus=id[0]) for id in ("AB", "BC", "AD")),
            Device(id="NO", kind="switch", branch="TIE", at_bus="C", normally_open=True),
            *(Load(id=f"P{bus}", bus=bus, customers=9, average_kw=1000) for bus in "CD"),
            Generator(id="DG", bus="C", kind="hydro", unit_kw=1100),
        ]
    )


@pytest.mark.parametrize(
    ("method", "settings"),
    [
        ("analytic", {"transfer": "power-flow"}),
        ("analytic", {"islanding": "dynamic"}),
        ("analytic", {"islanding": "power-flow"}),
        ("non-sequential", {"years": 50}),
    ],
)
def test_two_transformers_in_parallel_act_as_one_of_their_joint_size(method, settings):
    one, two = (gridrel.run(twin_transformers(count), method=method, settings=settings) for count in (1, 2))
    assert dataclasses.asdict(two.system) == approx(dataclasses.asdict(one.system))


def test_a_ring_that_the_radial_solvers_take_as_open_is_reported():
    ring = twin_transformers(1).with_elements([Line(id="RING", from_bus="B", to_bus="D", length_km=1, type="cable")])
    assert any("Rings are taken" in item.message for item in gridrel.check(ring, settings={"transfer": "power-flow"}))


def test_export_to_networkx():
    graph = gridrel.to_networkx(twin_transformers(2))
    assert (graph.number_of_nodes(), graph.number_of_edges("H", "A")) == (5, 2)
    assert graph.edges["A", "B", "AB"]["failure_rate"] == 1 and graph.edges["A", "B", "AB"]["devices"] == ["CBAB"]
    assert (graph.nodes["C"]["customers"], graph.nodes["C"]["feeder"], graph.nodes["H"]["sources"]) == (9, "AB", ["G"])
    assert len(networkx.cycle_basis(networkx.Graph(graph))) == 1
    assert networkx.is_tree(networkx.Graph(gridrel.to_networkx(twin_transformers(2), with_ties=False)))
