import random

import networkx
import pyproj
import pytest
import shapely
from pytest import approx

import gridrel
from tests.io.gis.drawings import ORIGIN, SCALE, UTM, feeder, line, messages, point, read


def graph_of(project):
    branches = [*project.lines.values(), *project.transformers.values()]
    return networkx.MultiGraph((branch.from_bus, branch.to_bus) for branch in branches)


def frequencies(project):
    return {id: load.frequency for id, load in gridrel.run(project).load_points.items()}


def test_a_feeder_with_no_bus_names_gives_the_indices_worked_by_hand(tmp_path):
    reading = read(feeder(), tmp_path)
    by_hand = {"near": 0.1, "far": 0.3, "tap": 0.3 + 0.09996}
    assert frequencies(reading.project) == approx({id: rate / SCALE for id, rate in by_hand.items()}, rel=1e-5)
    for said in (
        "split there (1): L. The widest gap is 0.40 m",
        "nearest (1): near",
        "lie on (1): R",
        "branches (1): F",
    ):
        assert said in messages(reading) and said in reading.project.description
    source = reading.project.buses[reading.project.sources["S"].bus]
    assert (source.map_x, source.map_y, reading.project.settings.map_crs) == (*ORIGIN, UTM)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:2263", "urn:ogc:def:crs:EPSG::4674"])
def test_lengths_are_true_in_any_system(tmp_path, crs):
    """A hundredth of a degree of the meridian at 40.7° N is 1110.48 m."""
    transformer = pyproj.Transformer.from_crs(4326, crs, always_xy=True)
    path = shapely.LineString(transformer.itransform([(-74, 40.695), (-74, 40.7), (-74, 40.705)]))
    project = read({"lines": [(path, {"id": "L"})]}, tmp_path, crs).project
    assert project.lines["L"].length_km == approx(1.11048, rel=1e-5)


def test_a_split_line_shares_its_stated_length_and_its_own_rate(tmp_path):
    layers = {"lines": [line((0, 0), (400, 0), id="L", length_m=1000, failure_rate=0.2, repair_h=3)]}
    project = read(layers | {"fuses": [point(100, 0)], "sources": [point(400, 0)]}, tmp_path).project
    assert [(item.length_km, item.failure_rate, item.repair_h) for item in project.lines.values()] == [
        approx((0.25, 0.05, 3)),
        approx((0.75, 0.15, 3)),
    ]
    # The line is drawn towards the source, so its first part is the one beyond the fuse.
    assert (project.devices["FU1"].kind, project.devices["FU1"].branch) == ("fuse", "L")


@pytest.mark.parametrize(("snap_m", "parts"), [(1, 2), (3, 1)])
def test_the_tolerance_decides_a_gap(tmp_path, snap_m, parts):
    project = read({"lines": [line((0, 0), (100, 0)), line((102, 0), (200, 0))]}, tmp_path, snap_m=snap_m).project
    assert networkx.number_connected_components(graph_of(project)) == parts


def test_crossings_shared_poles_and_short_lines_close_no_loop(tmp_path):
    circuits = [line((0, 0), (100, y)) for y in (0, 0.5)] + [line((100, y), (200, 80 * y)) for y in (0, 0.5)]
    stub = [line((200, 0), (200.3, 0)), line((200.3, 0), (200.6, 0))]
    graph = graph_of(read({"lines": [*circuits, *stub, line((50, -50), (50, 50))]}, tmp_path).project)
    assert (networkx.is_forest(graph), networkx.number_connected_components(graph), len(graph.edges)) == (True, 2, 7)


def test_an_open_switch_where_a_tie_meets_a_line_opens_the_tie(tmp_path):
    layers = feeder()
    layers["lines"].append(line((2000, 1000), (2500, 0), id="tie", length_km=0.0001))
    layers["devices"].append(point(2500, 0, id="NO", kind="switch", normally_open=True))
    reading = read(layers, tmp_path)
    assert reading.project.devices["NO"].branch == "tie" and "without supply" not in messages(reading)
    layers["devices"].append(point(2800, 0, id="bypass", kind="switch", normally_open=True))
    assert "without supply (1): bypass" in messages(read(layers, tmp_path))


def test_transformers_at_the_source_and_along_the_line(tmp_path):
    layers = {
        "sources": [point(0, 0, id="S")],
        "lines": [line((0, 0), (1000, 0), id="L", failure_rate=0.0)],
        "transformers": [
            point(0, 0, id="main", failure_rate=0.01, repair_h=9),
            point(300, 0, id="A", failure_rate=0.2, repair_h=9, customers=5, peak_kw=9),
            point(600, 0, id="B", failure_rate=0.4, repair_h=9),
        ],
        "fuses": [point(300, 0), point(600, 0)],
        "loads": [point(600, 30, id="house", customers=1, peak_kw=2), point(1000, 0, id="end", customers=1, peak_kw=2)],
    }
    assert frequencies(read(layers, tmp_path).project) == approx({"A": 0.21, "house": 0.41, "end": 0.01})


def test_two_devices_at_one_place_and_a_switch_drawn_as_a_line(tmp_path):
    layers = {
        "sources": [point(0, 0)],
        "lines": [line((0, 0), (100, 0), id="A"), line((105, 0), (200, 0), id="B")],
        "devices": [point(0, 0, id="CB", kind="breaker"), point(0, 0, id="D", kind="switch")],
        "switches": [line((100, 0), (105, 0), id="SW")],
    }
    project = read(layers, tmp_path).project
    assert {id: item.branch for id, item in project.devices.items()} == {"CB": "A", "D": "D link", "SW": "SW link"}
    assert networkx.is_tree(graph_of(project)) and len(project.lines) == 4


def test_named_buses_prevail_and_are_placed_whichever_way_lines_are_drawn(tmp_path):
    lines = [
        line((100, 0), (0, 0), id="1", from_bus="a", to_bus="b"),
        line((100, 0), (200, 0), id="2", from_bus="b", to_bus="c"),
        line((200, 0), (300, 0), id="3", from_bus="x", to_bus="y"),
    ]
    project = read({"lines": lines, "loads": [point(300, 0, id="C", bus="a")]}, tmp_path).project
    eastings = {id: bus.map_x - ORIGIN[0] for id, bus in project.buses.items()}
    assert (eastings, project.loads["C"].bus) == ({"a": 0, "b": 100, "c": 200, "x": 200, "y": 300}, "a")


def test_a_point_far_from_every_line_is_refused(tmp_path):
    layers = feeder()
    layers["loads"].append(point(0, 5000, id="stray"))
    with pytest.raises(gridrel.InputError, match="layer loads, feature 4: stray: There is no line within 1000 m"):
        read(layers, tmp_path)


@pytest.mark.parametrize("seed", range(4))
def test_a_shuffled_drawing_with_loose_ends_gives_the_indices_of_its_tables(tmp_path, seed):
    chance, places, elements = random.Random(seed), [(0, 0)], [gridrel.Source(id="S", bus="0")]
    layers = {"sources": [point(0, 0)], "lines": [], "fuses": [], "loads": []}
    for bus in range(1, 25):
        above = chance.randrange(bus)
        places.append((chance.uniform(0, 9000), chance.uniform(0, 9000)))
        rates = {"id": f"L{bus}", "failure_rate": chance.random(), "repair_h": 2.0}
        load = {"id": f"C{bus}", "customers": 1, "peak_kw": 1.0}
        elements += [gridrel.Line(from_bus=str(above), to_bus=str(bus), **rates), gridrel.Load(bus=str(bus), **load)]
        ends = [(x + chance.uniform(-0.2, 0.2), y + chance.uniform(-0.2, 0.2)) for x, y in (places[above], places[bus])]
        layers["lines"].append(line(*ends[:: chance.choice((1, -1))], **rates))
        layers["loads"].append(point(*places[bus], **load))
        if chance.random() < 0.5:
            elements.append(gridrel.Device(id=f"F{bus}", kind="fuse", branch=f"L{bus}", at_bus=str(above)))
            layers["fuses"].append(point(*shapely.LineString(ends).interpolate(0.8).coords[0]))
    chance.shuffle(layers["lines"])
    assert frequencies(read(layers, tmp_path).project) == approx(frequencies(gridrel.Project.of(elements)))
