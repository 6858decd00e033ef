"""The markers of a large plan are all to be seen, and none covers another."""

import itertools
import math
from dataclasses import replace

import pytest
from PySide6.QtGui import QImage, QPainter

from gridrel.core.model.elements import Device
from gridrel.drawing.landmarks import Landmarks, sheet_viewport
from gridrel.drawing.layout import ensure_drawn
from gridrel.drawing.map.background import background_of
from gridrel.drawing.map.crowding import Room, in_pixels
from gridrel.drawing.map.geometry import Geometry
from gridrel.drawing.map.labelling import arrange_labels
from gridrel.drawing.map.scene import Scene
from gridrel.drawing.map.viewport import Viewport
from gridrel.drawing.palette import LIGHT
from gridrel.drawing.plan_look import plan_look
from gridrel.drawing.sheet import Glyph, Sheet
from tests.mapped import EAST, NORTH, comb

pytestmark = pytest.mark.usefixtures("qapp")


def planned(count):
    """Reclosers on the trunk, a changed fuse, and more hardened lines than could be singled out."""
    today = ensure_drawn(comb(100))
    new = [Device(id=f"RC{n}", kind="recloser", branch=f"M{n + 2}", at_bus=f"T{n + 1}") for n in range(count)]
    hardened = [replace(today.lines[f"L{n}"], repair_h=1) for n in range(1, 101)]
    after = today.with_elements([*new, *hardened, replace(today.devices["F9"], switching_h=0.1)])
    return today, plan_look(today, after, LIGHT)


def painted(paint):
    image = QImage(1000, 600, QImage.Format.Format_RGB32)
    painter = QPainter(image)
    try:
        return paint(painter)
    finally:
        painter.end()


def on_the_map(count, scale):
    today, look = planned(count)
    geometry, viewport = Geometry(today), Viewport(1000, 600, (EAST + 1000, NORTH), scale)
    scene = Scene(geometry, look, background_of(geometry))
    in_sight = list(in_pixels(list(map(geometry.marker_of, look.proposed)), viewport))
    return painted(lambda painter: scene.paint(painter, viewport, ["devices"])), in_sight


def assert_apart(shown):
    for first, second in itertools.combinations(shown, 2):
        assert math.dist(first.at, second.at) >= first.radius + second.radius - 2


def of_the_plan(shown):
    return [item for item in shown if item.is_proposed or item.marker.element.id == "F9"]


@pytest.mark.parametrize("scale", [0.0005, 0.01, 0.05, 0.2, 0.5])
def test_each_marker_on_the_map_is_whole_and_leads_to_its_place(scale):
    shown, in_sight = on_the_map(30, scale)
    own = of_the_plan(shown)
    assert {item.marker.element.id: item.anchor for item in own if item.is_proposed} == {
        item.marker.element.id: item.at for item in in_sight
    }
    assert len(own) == len(in_sight) + 1
    assert not any(item.is_only_a_dot for item in own)
    assert_apart(own)


def test_a_marker_with_room_stays_in_its_place():
    shown, _ = on_the_map(3, 0.5)
    assert [item.at == item.anchor for item in shown if item.is_proposed] == [True] * 3


def test_too_many_to_spread_are_dots_at_their_places():
    shown, _ = on_the_map(95, 0.01)
    assert [item.is_only_a_dot for item in shown if item.is_proposed] == [True] * 95


@pytest.mark.parametrize("width", [30, 600])
def test_the_one_line_from_afar_shows_devices_that_are_not_drawn_yet(width):
    today, look = planned(30)
    sheet = Sheet(today)
    left, top, right, bottom = sheet.bounds()
    scale = width / max(right - left, bottom - top)
    viewport = sheet_viewport(1000, 600, ((left + right) / 2 - 500 / scale, (top + bottom) / 2 - 300 / scale), scale)
    own = of_the_plan(painted(lambda painter: Landmarks(sheet).paint(painter, viewport, look, ["devices"])))
    assert len(own) == 31
    assert_apart(own)
    for item in own[:30]:
        x, y = sheet.glyphs[today.buses[item.marker.element.at_bus].key].at
        assert math.dist(item.anchor, viewport.to_pixels((x, -y))) < 5


def test_a_work_that_is_hemmed_in_is_named_at_the_end_of_a_leader():
    today, look = planned(1)
    room = Room(Viewport(400, 400))
    room.take((175, 175, 225, 225))
    glyphs = [Glyph(device.key, device, (), (200, 200), radius=13) for device in (today.devices["F1"], *look.proposed)]
    (label,) = arrange_labels(glyphs, room, look, ["devices"])
    assert list(label.lines) == ["RC0"]
    assert math.dist(label.leader[0], (200, 200)) == pytest.approx(13)
    assert max(abs(coordinate - 200) for coordinate in label.leader[1]) >= 25


def test_a_flat_network_is_framed_below_the_legend_at_its_full_width():
    today, look = planned(1)
    geometry = Geometry(today)
    pixels = Scene(geometry, look, background_of(geometry)).framing(850, 600).to_pixels(geometry.places)
    assert pixels[:, 0].max() - pixels[:, 0].min() > 750
    assert pixels[:, 1].min() > 100
