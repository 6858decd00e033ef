import itertools
import math
import sys
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

import gridrel
from gridrel.core.model.alternatives import with_alternative
from gridrel.core.model.elements import Bus, Device, Line, Load
from gridrel.core.model.project import Alternative, Heading
from gridrel.core.network import plane
from gridrel.drawing.layout import ensure_drawn
from gridrel.drawing.map.crowding import Room, arrange_markers
from gridrel.drawing.map.footer import scale_bar
from gridrel.drawing.map.geometry import BRANCH, LATERAL, TRUNK, Geometry
from gridrel.drawing.map.viewport import Viewport
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import LIGHT
from gridrel.io.geography import with_places
from gridrel.report.sections import usual_sections
from tests.drawing.test_drawing import overlaps
from tests.mapped import EAST, NORTH, comb, moved, with_settings
from tests.networks import textbook


def in_system(crs):
    pyproj = pytest.importorskip("pyproj")
    transform = pyproj.Transformer.from_crs("EPSG:31982", crs, always_xy=True).transform
    return with_settings(moved(comb(), lambda bus: transform(bus.map_x, bus.map_y)), map_crs=crs)


def by_the_scale_bar(geometry, first, second):
    """The metres between two buses, as a reader with a ruler finds them."""
    viewport = Viewport(800, 600, aspect=geometry.plane.aspect).framing(geometry.places, (0, 0, 800, 600), math.inf)
    length, text = scale_bar(geometry.plane, viewport.scale)
    pixels = viewport.to_pixels([geometry.place_of(first), geometry.place_of(second)])
    return math.dist(*pixels) / length * float(text.split(" m")[0])


@pytest.mark.parametrize("crs", ["EPSG:31982", "EPSG:4674", "EPSG:4225", "EPSG:3857", "+proj=utm +zone=22 +units=ft"])
def test_distances_are_true_both_ways_in_any_system(crs):
    geometry = Geometry(in_system(crs))
    assert by_the_scale_bar(geometry, "T0", "T4") == approx(400, rel=2e-3)
    assert by_the_scale_bar(geometry, "T2", "E2") == approx(60, rel=2e-3)
    assert not geometry.plane.is_estimated


@pytest.mark.parametrize("crs", ["EPSG:4674", None])
def test_degrees_need_no_pyproj_and_are_recognised_by_the_lines(crs, monkeypatch):
    project = with_settings(in_system("EPSG:4674"), map_crs=crs)
    monkeypatch.setitem(sys.modules, "pyproj", None)
    plane._named_plane.cache_clear()
    plane._is_geographic.cache_clear()
    geometry = Geometry(project)
    assert by_the_scale_bar(geometry, "T0", "T4") == approx(400, rel=2e-3)
    assert by_the_scale_bar(geometry, "T2", "E2") == approx(60, rel=2e-3)
    assert geometry.plane.is_estimated == (crs is None)


@pytest.mark.parametrize(("crs", "remark"), [(None, ""), ("EPSG:4674", "not degrees"), ("nonsense", "not known")])
def test_a_plane_is_scaled_by_the_lines_and_says_so(crs, remark):
    in_feet = moved(comb(crs=crs), lambda bus: (bus.map_x / 0.3048, bus.map_y / 0.3048))
    geometry = Geometry(in_feet)
    assert geometry.plane.metres == approx(0.3048)
    assert "estimated" in scale_bar(geometry.plane, 1.0)[1]
    assert remark in "".join(geometry.remarks) and len(geometry.remarks) == bool(remark)


def test_small_coordinates_are_not_taken_for_degrees():
    in_km = moved(comb(crs=None), lambda bus: ((bus.map_x - EAST) / 1000, 50 + (bus.map_y - NORTH) / 1000))
    assert Geometry(in_km).plane[:2] == approx((1, 1000))


@pytest.mark.parametrize("blank", [None, (0.0, 0.0)])
def test_buses_without_coordinates_sit_by_their_neighbours(blank):
    project = moved(comb(), lambda bus: blank if bus.id in ("T2", "E2") else (bus.map_x, bus.map_y))
    project = project.with_elements([replace(project.lines["M3"], length_km=0.3), Bus(id="ALONE")])
    geometry = Geometry(project)
    # A quarter of the way from T1 to T3, as its lines' lengths have it.
    assert geometry.place_of("T2") == approx((EAST + 150, NORTH), abs=1e-6)
    assert 0 < math.dist(geometry.place_of("E2"), geometry.place_of("T2")) < 30
    assert geometry.place_of("ALONE") is None
    assert ["(2)" in geometry.remarks[0], "(1)" in geometry.remarks[1]] == [True, True]


def test_the_trunk_is_what_carries_many_customers():
    geometry = Geometry(comb(50))
    weights = {key.id: weight for key, weight in zip(geometry.keys, geometry.weights, strict=True)}
    assert [weights[id] for id in ("M1", "M43", "M44", "M49", "M50", "L1", "LINK")] == [
        *(TRUNK, TRUNK, BRANCH, BRANCH),
        *(LATERAL, LATERAL, LATERAL),
    ]


def test_landmarks_are_always_shown_and_the_rest_as_room_allows():
    geometry = Geometry(comb(200))

    def shown_at(scale):
        viewport = Viewport(1000, 600, (EAST + 100, NORTH), scale)
        shown = arrange_markers(geometry.groups, geometry.usual_span, viewport, Room(viewport), Look(LIGHT))
        return {item.marker.element.id: item.at for item in shown}

    for scale in (0.0001, 0.02):
        far = shown_at(scale)
        assert set(far) == {"GRID", "RESERVE", "CB", "TIE"}
        assert math.dist(far["GRID"], far["CB"]) > 14
    assert set(shown_at(3)) == {"GRID", "CB", "F1", "F2", "P1", "P2"}


def test_a_large_import_keeps_few_coordinates_and_is_laid_out_without_overlap():
    project = moved(comb(12), lambda bus: None)
    for tooth in range(1, 13):
        poles = [f"E{tooth}", *(f"E{tooth}.{n}" for n in range(25))]
        lines = [Line(id=f"to {b}", from_bus=a, to_bus=b) for a, b in itertools.pairwise(poles)]
        loads = [Load(id=f"at {bus}", bus=bus) for bus in poles[tooth::7]]
        project = project.with_elements([*(Bus(id=id) for id in poles[1:]), *lines, *loads])
    imported = with_places(project, {"T0": (5.0, 7.0), "T1": (9.0, 7.0), "T2": (math.nan, 1.0)})
    assert {id: bus.map_x for id, bus in imported.buses.items() if bus.map_x is not None} == {"T0": 5, "T1": 9}
    drawn = ensure_drawn(imported)
    assert np.ptp([drawn.buses[f"T{n}"].y for n in range(13)]) == 0
    assert overlaps(drawn) == []


def texts_of(path):
    return {text.strip() for text in ElementTree.parse(path).getroot().itertext()}


def test_an_exported_map_has_its_key_and_rings_what_an_alternative_adds(qapp, tmp_path):
    recloser = Device(id="NEW", kind="recloser", branch="M100", at_bus="T99")
    project = with_alternative(comb(200), Alternative(Heading(name="more"), {recloser.key: recloser}))
    gridrel.write_diagram(project, tmp_path / "map.svg", view="map", alternative="more", colour_by="feeder")
    texts = texts_of(tmp_path / "map.svg")
    assert {"GRID", "NEW", "Source", "Recloser", "Tie (open)", "Proposed", "Trunk", "1 km"} <= texts
    assert "Fuse" not in texts and "Other devices as room allows" in texts


@pytest.mark.parametrize(("view", "said"), [("map", "Map X and Map Y"), ("globe", "one-line, outline, map")])
def test_a_view_that_cannot_be_drawn_says_what_to_do(qapp, tmp_path, view, said):
    with pytest.raises(gridrel.InputError, match=said):
        gridrel.write_diagram(textbook(), tmp_path / "map.svg", view=view)


def test_a_report_has_a_map_if_there_are_coordinates(qapp, tmp_path):
    assert "map" in usual_sections(comb(), "analytic") and "map" not in usual_sections(textbook(), "analytic")
    gridrel.write_report(comb(), tmp_path / "report.html", sections=["map"])
    assert "Tie (open)" in (tmp_path / "report.html").read_text(encoding="utf-8")
