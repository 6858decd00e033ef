import dataclasses
import json
import random
from pathlib import Path

import pytest

import gridrel
from gridrel import Device, Feeder, Generator, InputError, Line, Load, Outage, Project, Source, Target, Transformer
from gridrel.cli.main import dispatch
from gridrel.core.editing.elements import delete
from gridrel.core.editing.naming import rename
from gridrel.core.model.element import Key
from gridrel.core.model.project import all_elements
from gridrel.core.planning.comparison import run_output
from gridrel.io.project_file import project_text
from tests.networks import random_network

OHMS = {"r_ohm_per_km": 0.3, "x_ohm_per_km": 0.4}


def transformer(id, high, low, kv=13.8, **values):
    electrical = {"rating_kva": 10_000, "r_percent": 1, "x_percent": 8}
    return Transformer(
        id=id, from_bus=high, to_bus=low, to_kv=kv, failure_rate=0.015, repair_h=10, **electrical | values
    )


def feeder(id, busbar, km=2.0):
    return [
        Line(id=id, from_bus=busbar, to_bus=f"{id}a", length_km=km, failure_rate_per_km=0.1, repair_h=4, **OHMS),
        Device(id=f"CB-{id}", kind="breaker", branch=id, at_bus=busbar),
        Load(id=f"P{id}", bus=f"{id}a", customers=100, average_kw=1000, sector="commercial"),
    ]


def jumper(id, first, second, km=0.001):
    return Line(id=id, from_bus=first, to_bus=second, length_km=km, failure_rate=0, **OHMS)


def substation(*more):
    grid = [Source(id="G", bus="HV", kv=69), transformer("T1", "HV", "MV")]
    return Project.of([*grid, *feeder("F1", "MV"), *feeder("F2", "MV", 5), *more])


def tied():
    return substation(
        Device(id="S1", kind="switch", branch="F1", at_bus="F1a", switching_h=0.5),
        jumper("TIE", "F1a", "F2a"),
        Device(id="NO", kind="switch", branch="TIE", at_bus="F1a", normally_open=True, switching_h=0.5),
        *feeder("F3", "MV"),
    )


def layout(project):
    return {id: item.substation for id, item in gridrel.feeders(project).feeders.items()}


@pytest.mark.parametrize("method", ["analytic", "cut-sets", "sequential", "non-sequential"])
def test_feeders_part_below_the_substations_transformer(method):
    result = gridrel.run(substation(), method=method, settings={"years": 20_000, "least_curtailment": False})
    assert {id: item.saifi for id, item in result.feeders.items()} == pytest.approx(
        {"F1": 0.215, "F2": 0.515}, rel=0.06
    )
    assert (result.substations["T1"].customers, result.substations["T1"].length_km) == (200, 7)
    assert result.substations["T1"] == result.system
    assert result.load_points["PF2"].feeder == "F2"


G = Source(id="G", bus="HV", kv=69)
TWO = [*feeder("F1", "MV"), *feeder("F2", "MV")]
LAYOUTS = {
    "one feeder keeps the source's branch": ([G, transformer("T1", "HV", "MV"), *feeder("F1", "MV")], {"T1": None}),
    "regulator and main switch": (
        [G, transformer("T1", "HV", "X"), transformer("REG", "X", "Y"), jumper("MAIN", "Y", "MV"), *TWO],
        {"F1": "T1", "F2": "T1"},
    ),
    "incoming line": ([G, jumper("IN", "HV", "X", 12), transformer("T1", "X", "MV"), *TWO], {"F1": "IN", "F2": "IN"}),
    "parallel transformers": (
        [G, transformer("T1", "HV", "MV"), transformer("T2", "HV", "MV"), *TWO],
        {"F1": "T1", "F2": "T1"},
    ),
    "two infeeds": (
        [G, Source(id="G2", bus="HV2", kv=69), transformer("T1", "HV", "MV"), transformer("T2", "HV2", "MV"), *TWO],
        {"F1": "T1", "F2": "T1"},
    ),
    "coupled busbars": (
        [G, transformer("T1", "HV", "MV"), *TWO, jumper("C", "MV", "MV2"), *feeder("F3", "MV2"), *feeder("F4", "MV2")],
        dict.fromkeys(["F1", "F2", "F3", "F4"], "T1"),
    ),
    "subtransmission": (
        [
            *(G, jumper("IN", "HV", "X", 12), transformer("T1", "X", "MV"), *TWO),
            *(jumper("ON", "X", "Y", 9), transformer("T2", "Y", "MV2"), *feeder("F3", "MV2"), *feeder("F4", "MV2")),
        ],
        dict.fromkeys(["F1", "F2", "F3", "F4"], "IN"),
    ),
    "a fork down the road": (
        [G, transformer("T1", "HV", "X"), jumper("TRUNK", "X", "MV", 0.3), *TWO],
        {"T1": None},
    ),
    "service drops": (
        [Source(id="G", bus="HV", kv=13.8), jumper("L", "HV", "X", 3), transformer("T", "X", "MV", 0.38), *TWO],
        {"L": None},
    ),
    "a line regulator": (
        [Source(id="G", bus="HV", kv=13.8), jumper("L", "HV", "X", 3), transformer("REG", "X", "MV"), *TWO],
        {"L": None},
    ),
    "a closed ring is one feeder": (
        [G, transformer("T1", "HV", "MV"), *TWO, jumper("RING", "F1a", "F2a", 1), *feeder("F3", "MV")],
        {"F1": "T1", "F3": "T1"},
    ),
    "declared below a lone transformer": (
        [G, transformer("T1", "HV", "MV"), *feeder("F1", "MV"), Feeder(id="A", branch="F1")],
        {"A": "T1"},
    ),
    "declared part way": (
        [G, *feeder("F1", "HV"), *feeder("F2", "F1a"), Feeder(id="far", branch="F2")],
        {"F1": None, "far": None},
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_substations_as_they_are_drawn(name):
    parts, wanted = LAYOUTS[name]
    project = Project.of(parts)
    assert layout(project) == wanted
    assert set(gridrel.run(project).feeders) == set(wanted)
    assert layout(Project.of(reversed(parts))) == wanted


@pytest.mark.parametrize("name", ["old.gridrel", "old", "old.xlsx"])
def test_earlier_formats_keep_their_feeders_and_are_offered_the_split(name, tmp_path, monkeypatch):
    path = tmp_path / name
    if path.suffix == ".gridrel":
        content = json.loads(project_text(substation())) | {"version": 2}
        del content["settings"]["feeders_start_at"], content["feeders"]
        path.write_text(json.dumps(content))
    else:
        from gridrel.io.tables import writer as table_writer

        specs = table_writer.field_specs
        monkeypatch.setattr(
            table_writer, "field_specs", lambda cls: {k: v for k, v in specs(cls).items() if k != "feeders_start_at"}
        )
        gridrel.save(substation(), path)
    project = gridrel.load(path)
    result = gridrel.run(project)
    assert (list(result.feeders), list(result.substations)) == (["T1"], [])
    (offer,) = [item for item in result.warnings if item.code == "merged-feeders"]
    assert layout(offer.fix.apply(project)) == {"F1": "T1", "F2": "T1"}


def test_a_declared_feeder_is_known_to_targets_logs_and_calibration():
    log = [
        Outage(id=str(n), start=f"2025-0{n + 1}-01 10:00", end=f"2025-0{n + 1}-01 12:00", customers=100, feeder=name)
        for n, name in enumerate(["North", "n", "F1", "cb-f1", "F2"])
    ]
    limits = [Target(id=id, scope="feeder", feeder=id, max_frequency=0.1) for id in ("F1", "F2")]
    project = substation(Feeder(id="N", name="North", branch="F1"), *log, *limits)
    assert [item["id"] for item in run_output(gridrel.run(project))["targets"]] == ["F2", "N"]
    fitted = gridrel.calibrate(project, settings={"log_years": 1, "major_event_min": 1e6}).project
    assert {id: item.saifi for id, item in gridrel.run(fitted).feeders.items()} == pytest.approx({"N": 4, "F2": 1})
    assert rename(project, Key("lines", "F1"), "L9").feeders["N"].branch == "L9"
    assert not delete(project, [Key("lines", "F1")]).feeders


@pytest.mark.parametrize(
    "declared", [[Feeder(id="F2", branch="F1")], [Feeder(id="A", branch="F1"), Feeder(id="B", branch="F1")]]
)
def test_feeders_that_cannot_be_told_apart_are_refused(declared):
    with pytest.raises(InputError, match="Feeder"):
        gridrel.run(substation(*declared))


def several_feeders(seed):
    """Random trees below two substations, mostly behind sure breakers, with a few ties."""
    rng, parts, buses = random.Random(seed), [], []
    for station in "AB":
        rate = rng.choice((0, 0, 0.1))
        parts += [
            Source(id=f"G{station}", bus=f"H{station}", kv=69),
            dataclasses.replace(transformer(f"T{station}", f"H{station}", station), failure_rate=rate),
        ]
        for id in (f"{station}{n}" for n in range(3)):
            line, breaker, load = feeder(id, station)
            unsure = rng.choice(({},) * 10 + ({"fail_to_operate": 0.2}, {"kind": "switch"}))
            parts += [line, dataclasses.replace(breaker, **unsure), load, *feeder(f"{id}x", f"{id}a")]
            buses += [f"{id}a", f"{id}xa"]
    for n in range(rng.randint(0, 4)):
        ends = rng.sample(buses, 2)
        fails = {"failure_rate": rng.choice((0, 0, 0.1)), "repair_h": 6, "switching_h": rng.choice((0.1, 2))}
        parts += [
            jumper(f"TIE{n}", *ends),
            Device(id=f"NO{n}", kind="switch", branch=f"TIE{n}", at_bus=ends[0], normally_open=True, **fails),
        ]
    return Project.of(parts)


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("make", [several_feeders, random_network])
def test_a_feeder_by_itself_has_the_indices_that_it_has_in_the_whole(make, seed):
    project = make(seed)
    whole = gridrel.run(project)
    for id, wanted in whole.feeders.items():
        part = gridrel.run(gridrel.only_feeders(project, [id]))
        assert list(part.feeders) == [id]
        assert set(part.load_points) == {load for load, point in whole.load_points.items() if point.feeder == id}
        for index in ("customers", "saifi", "saidi_h", "maifi", "ens_kwh", "interruption_cost"):
            assert getattr(part.system, index) == pytest.approx(getattr(wanted, index), rel=1e-9)


def test_feeders_that_cannot_affect_it_are_dropped_but_still_load_the_substation():
    project = tied().with_elements([Generator(id="PV", bus="F3a", kind="solar", unit_kw=500, p_set_kw=300)])
    part = gridrel.only_feeders(project, ["F1"])
    assert ({"F1", "F2", "TIE"}, True) == (set(part.lines), part.loads["PF2"].background)
    assert gridrel.flow(part).buses["F1a"].voltage_pu == pytest.approx(
        gridrel.flow(project).buses["F1a"].voltage_pu, abs=2e-4
    )


@pytest.mark.parametrize("method", ["sequential", "non-sequential"])
def test_background_loads_count_in_no_simulated_index(method):
    settings = {"years": 2000, "least_curtailment": False}
    whole = gridrel.run(tied(), method=method, settings=settings).feeders["F1"]
    part = gridrel.run(gridrel.only_feeders(tied(), ["F1"]), method=method, settings=settings).system
    for index in ("saidi_h", "ens_kwh", "ens_kwh_stderr", "interruption_cost"):
        assert getattr(part, index) == pytest.approx(getattr(whole, index), rel=0.02)


def test_an_alternative_is_judged_on_the_same_customers_wherever_it_moves_them():
    project = tied()
    moved = [dataclasses.replace(project.devices[id], normally_open=id == "S1") for id in ("S1", "NO")]
    project = gridrel.with_alternative(project, "moved", project.with_elements(moved))
    results = gridrel.compare(gridrel.only_feeders(project, ["F1"])).results
    assert [list(result.load_points) for result in results.values()] == [["PF1"], ["PF1"]]
    assert results["moved"].system.saifi == pytest.approx(0.515)


def test_placement_serves_only_the_chosen_feeder():
    far = Line(id="FAR", from_bus="F2a", to_bus="END", length_km=50, failure_rate_per_km=0.1, repair_h=4, **OHMS)
    part = gridrel.only_feeders(Project.of([*all_elements(tied()), far]), ["F1"])
    assert not gridrel.place(part, settings={"place_objective": "ens", "place_count": 1}).to_dict()["devices"]


def test_the_commands(tmp_path, capsys):
    path = str(tmp_path / "n.gridrel")
    gridrel.save(tied().with_elements([Feeder(id="N", name="North", branch="F1")]), path)

    def said(*words):
        assert dispatch([*words, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    listing = said("feeders", path)
    assert listing["feeders"]["N"] == {
        **{"name": "North", "branch": "F1", "substation": "T1"},
        **{"load_points": 1, "customers": 100, "peak_kw": 1000, "length_km": 2},
    }
    assert listing["substations"]["T1"]["customers"] == 300
    assert list(said("run", path, "--feeder", "north", "--feeder", "F3")["feeders"]) == ["F3", "N"]
    said("convert", path, str(tmp_path / "part.gridrel"), "--feeder", "N")
    assert said("run", str(tmp_path / "part.gridrel"))["system"] == said("run", path)["feeders"]["N"]
    said("draw", path, str(tmp_path / "n.svg"), "--feeder", "N")
    picture = Path(tmp_path / "n.svg").read_text()
    assert "PF1" in picture and "PF2" not in picture
    assert dispatch(["run", path, "--feeder", "F9"]) == 1
    assert "Use one of: F2, F3, N" in capsys.readouterr().err


def coupled_feeders(seed):
    """With plants, islands that span a busbar, a nested feeder, and ties that can carry little."""
    rng, project = random.Random(seed), several_feeders(seed)
    parts = [Feeder(id="nested", branch="A0x")]
    for station in "AB":
        parts += [
            dataclasses.replace(project.sources[f"G{station}"], failure_rate=0.05, repair_h=2),
            Device(id=f"CT{station}", kind="breaker", branch=f"T{station}", at_bus=f"H{station}"),
            Generator(id=f"DG{station}", bus=f"{station}{rng.randrange(3)}a", kind="thermal", unit_kw=7000),
        ]
    parts += [dataclasses.replace(line, ampacity_a=rng.choice((100, 200))) for line in project.lines.values()]
    ties = (item for item in project.devices.values() if item.normally_open)
    parts += [dataclasses.replace(item, transfer_limit_kw=rng.choice((500, 1500, 3000))) for item in ties]
    return project.with_elements(parts)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(
    ("method", "settings"),
    [
        ("analytic", {"islanding": "adequacy"}),
        ("analytic", {"transfer": "power-flow"}),
        ("analytic", {"transfer": "capacity", "partial_transfer": True}),
        ("koval-billinton", {"zone_fail_to_clear": 0.1}),
    ],
)
def test_so_it_has_under_settings_that_let_feeders_affect_each_other(method, settings, seed):
    project = coupled_feeders(seed)
    project = dataclasses.replace(project, settings=dataclasses.replace(project.settings, **settings))
    for id, wanted in gridrel.run(project, method=method).feeders.items():
        part = gridrel.run(gridrel.only_feeders(project, [id]), method=method).system
        assert (part.saifi, part.saidi_h) == pytest.approx((wanted.saifi, wanted.saidi_h), rel=1e-9)


def test_feeders_part_below_each_of_three_windings():
    windings = [
        transformer("T", "HV", "star", 69),
        transformer("T2", "star", "MV"),
        transformer("T3", "star", "LV", 11),
    ]
    feeders = [*feeder("F1", "MV"), *feeder("F2", "MV"), *feeder("F3", "LV"), *feeder("F4", "LV")]
    project = Project.of([Source(id="G", bus="HV", kv=69), *windings, *feeders])
    assert layout(project) == dict.fromkeys(["F1", "F2", "F3", "F4"], "T")
