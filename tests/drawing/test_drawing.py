import dataclasses
import itertools
import random
import xml.etree.ElementTree as ElementTree

import pytest
import shapely
from PySide6.QtGui import QImage

import gridrel
from gridrel import Device, Line, Microgrid, Project, Source
from gridrel.core.editing.elements import set_field
from gridrel.core.model.alternatives import same_but_for_drawing
from gridrel.core.model.element import Key
from gridrel.core.model.project import all_elements, branches
from gridrel.core.studies.reliability import inspect
from gridrel.drawing.colouring import MODES, Colouring, colouring_of
from gridrel.drawing.labels import LABELLED_TABLES, place_labels
from gridrel.drawing.layout import ensure_drawn, lay_out
from gridrel.drawing.palette import LIGHT
from gridrel.drawing.sheet import DRAWN_TABLES, Sheet
from gridrel.gui.editor.commands import feeder_elements
from tests.networks import random_network, textbook


def overlaps(project, ties_too=False):
    """Pairs of symbols that overlap, and of wires that touch without sharing a bus."""
    glyphs = list(Sheet(project).glyphs.values())
    symbols = [item for item in glyphs if item.radius > 5]
    found = [
        (a.key, b.key)
        for a, b in itertools.combinations(symbols, 2)
        if shapely.Point(a.at).distance(shapely.Point(b.at)) < 18
    ]
    ties = {device.branch for device in project.devices.values() if device.normally_open and not ties_too}
    wires = [item for item in glyphs if item.wire and item.key.id not in ties and item.key.table != "microgrids"]

    def buses(glyph):
        return {getattr(glyph.element, name, None) for name in ("from_bus", "to_bus", "bus")} - {None} or {glyph.key.id}

    for a, b in itertools.combinations(wires, 2):
        shared = shapely.LineString(a.wire).intersection(shapely.LineString(b.wire))
        if shared.length > 0 or (not shared.is_empty and not buses(a) & buses(b)):
            found.append((a.key, b.key))
    return found


@pytest.mark.parametrize("seed", range(30))
def test_layout_draws_everything_with_square_corners_and_no_overlap(seed):
    project = random_network(seed, buses=30)
    drawn = ensure_drawn(project)
    sheet = Sheet(drawn)
    assert set(sheet.glyphs) == {item.key for item in all_elements(project) if item.table in DRAWN_TABLES}
    assert all(a[0] == b[0] or a[1] == b[1] for item in sheet.glyphs.values() for a, b in itertools.pairwise(item.wire))
    assert overlaps(drawn) == []
    assert same_but_for_drawing(project, drawn)


def test_the_trunk_is_straight_and_ties_keep_clear(rbts2):
    drawn = lay_out(rbts2)
    assert len({drawn.buses[id].y for id in ("B3", "B4", "B5", "B6")}) == 1
    assert overlaps(drawn, ties_too=True) == overlaps(rbts2, ties_too=True) == []


def test_laying_out_one_feeder_leaves_the_others(rbts2):
    chosen = {id for table, id in feeder_elements(rbts2, [Key("lines", "S18")]) if table == "buses"}
    drawn = lay_out(set_field(rbts2, [Key("buses", "B10")], "y", 0.0), chosen)
    assert {id for id in rbts2.buses if drawn.buses[id] != rbts2.buses[id]} <= chosen
    assert drawn.buses["B10"].y == drawn.buses["B9"].y
    assert overlaps(drawn) == []


def test_layout_keeps_a_microgrids_members_and_draws_around_them(rbts2):
    members = ("B8", "N9")
    drawn = lay_out(rbts2.with_elements([Microgrid(id="M", buses=members)]))
    outline = shapely.Polygon(drawn.microgrids["M"].boundary)
    assert drawn.microgrids["M"].buses == members
    assert {id for id, bus in drawn.buses.items() if outline.contains(shapely.Point(bus.x, bus.y))} == set(members)


def test_a_deep_feeder_needs_no_recursion():
    lines = [Line(id=f"L{n}", from_bus=str(n), to_bus=str(n + 1)) for n in range(3000)]
    assert {bus.y for bus in ensure_drawn(Project.of([Source(id="G", bus="0"), *lines])).buses.values()} == {40}


def test_coordinates_in_degrees_are_brought_to_the_sheets_scale(rbts2):
    tiny = rbts2.with_elements(
        dataclasses.replace(bus, x=bus.x * 1e-5 - 47, y=bus.y * 1e-5) for bus in rbts2.buses.values()
    )
    drawn = ensure_drawn(tiny).buses
    assert drawn["B10"].x - drawn["B9"].x == pytest.approx(280)


@pytest.mark.parametrize("size", [1, 1.8])
def test_labels_cover_nothing(qapp, rbts2, size):
    glyphs = list(Sheet(rbts2).glyphs.values())
    labels = place_labels(glyphs, Colouring(), LABELLED_TABLES, size)
    boxes = [shapely.box(*label.box) for label in labels]
    assert not any(a.intersects(b) for a, b in itertools.combinations(boxes, 2))
    assert not shapely.union_all(boxes).intersects(
        shapely.union_all([shapely.box(*box) for item in glyphs for box in item.obstacles()])
    )
    assert {label.glyph.key.id for label in labels} >= set(rbts2.loads)


@pytest.mark.parametrize("mode", MODES)
def test_parts_without_supply_are_grey_in_every_colouring(mode):
    project = textbook().with_elements(
        [Line(id="stray", from_bus="X", to_bus="Y"), gridrel.Bus(id="X"), gridrel.Bus(id="Y")]
    )
    colouring = colouring_of(mode, inspect(project).network, gridrel.run(project), LIGHT)
    assert {id for id, colour in colouring.colours["lines"].items() if colour == LIGHT.dead} == {"stray"}
    assert (LIGHT.dead, "No supply") in colouring.legend


def test_colours_follow_the_figures():
    project = textbook()
    colours = {
        mode: colouring_of(mode, inspect(project).network, gridrel.run(project), LIGHT).colours for mode in MODES
    }
    assert (colours["unavailability"]["loads"]["A"], colours["unavailability"]["loads"]["D"]) == (
        LIGHT.ramp[0],
        LIGHT.ramp[-1],
    )
    assert colours["contribution"]["lines"]["L1"] == LIGHT.ramp[-1]
    assert colours["zone"]["lines"]["L1"] == colours["zone"]["lines"]["L4"] != colours["zone"]["lines"]["LA"]


def test_the_diagram_exports_in_three_formats(qapp, tmp_path, command):
    for suffix in ("svg", "png", "pdf"):
        assert command("draw", "example:rbts2", tmp_path / f"a.{suffix}", "--colour-by", "ens")[0] == 0
    assert {"LP22", "ENS (kWh/yr)"} <= {
        text.strip() for text in ElementTree.parse(tmp_path / "a.svg").getroot().itertext()
    }
    assert QImage(str(tmp_path / "a.png")).width() > 2000
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


def with_twins(project, seed):
    """Some branches doubled or trebled, entered either way round, with a breaker at each end."""
    rng, more = random.Random(seed), []
    spans = [item for item in branches(project) if item.id.startswith("L")]
    for n, branch in enumerate(rng.choices(spans, k=8)):
        ends = rng.sample([branch.from_bus, branch.to_bus], 2)
        more.append(dataclasses.replace(branch, id=f"W{n}", from_bus=ends[0], to_bus=ends[1]))
        more += [Device(id=f"W{n}-{bus}", kind="breaker", branch=f"W{n}", at_bus=bus) for bus in ends]
    return project.with_elements(more)


@pytest.mark.parametrize("seed", range(20))
def test_twins_lie_side_by_side_and_cross_nothing(seed):
    drawn = ensure_drawn(with_twins(random_network(seed, buses=20), seed))
    assert overlaps(drawn) == []
    wires = {key: shapely.LineString(item.wire) for key, item in Sheet(drawn).glyphs.items() if len(item.wire) > 1}
    spans = [item for item in branches(drawn) if item.id[0] in "LW"]
    assert not any(wires[a.key].crosses(wires[b.key]) for a, b in itertools.combinations(spans, 2))
    for twin in (item for item in spans if item.id.startswith("W")):
        beside = [item for item in spans if {item.from_bus, item.to_bus} == {twin.from_bus, twin.to_bus}]
        assert min(wires[twin.key].hausdorff_distance(wires[item.key]) for item in beside if item != twin) < 100


def test_every_branch_of_a_loop_takes_one_colour():
    more = [Line(id="twin", from_bus="N3", to_bus="N4"), Line(id="ring", from_bus="N0", to_bus="N2")]
    project = textbook().with_elements([*more, Line(id="spur", from_bus="N2", to_bus="X"), gridrel.Bus(id="X")])
    result = gridrel.run(project)
    colouring = colouring_of("unavailability", inspect(project).network, result, LIGHT)
    lines, loads = colouring.colours["lines"], colouring.colours["loads"]
    assert lines["twin"] == lines["L4"] == loads["D"] != LIGHT.ramp[0]
    assert lines["ring"] == lines["L1"] == lines["L2"] in LIGHT.ramp[1:-1]
    assert (lines["spur"], "No load beyond") in colouring.legend
