import dataclasses
import itertools
import xml.etree.ElementTree as ElementTree

import pytest
import shapely

from gridrel import Generator
from gridrel.drawing.colouring import Colouring
from gridrel.drawing.export import diagram_figure
from gridrel.drawing.figure import svg_bytes
from gridrel.drawing.labels import place_labels
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import LIGHT
from gridrel.drawing.sheet import Sheet


@pytest.fixture
def crowded(qapp, rbts2):
    plants = [Generator(id=f"rooftop {n}", bus="B4", kind="solar", unit_kw=50) for n in range(6)]
    squeezed = [dataclasses.replace(bus, x=0.7 * bus.x, y=0.7 * bus.y) for bus in rbts2.buses.values()]
    return Sheet(rbts2.with_elements([*plants, *squeezed]))


@pytest.mark.parametrize("fit", [None, (600, 400)])
def test_an_export_names_every_device_and_plant(crowded, fit):
    ids = {*crowded.project.devices, *crowded.project.generators}
    on_screen = place_labels(list(crowded.glyphs.values()), Colouring())
    assert ids - {label.glyph.key.id for label in on_screen}
    picture = ElementTree.fromstring(svg_bytes(diagram_figure(crowded, Look(LIGHT), fit=fit)))
    assert ids <= {text.strip() for text in picture.itertext()}


def test_labels_that_stand_further_off_cover_nothing_and_lead_to_their_symbols(crowded):
    glyphs = list(crowded.glyphs.values())
    labels = place_labels(glyphs, Colouring(), size=1.5, for_export=True)
    boxes = [shapely.box(*label.box) for label in labels]
    assert not any(a.intersects(b) for a, b in itertools.combinations(boxes, 2))
    drawing = shapely.union_all([shapely.box(*box) for glyph in glyphs for box in glyph.obstacles()])
    assert not shapely.union_all(boxes).intersects(drawing)
    far = [label for label in labels if label.leader]
    assert far
    for label in far:
        start, end = map(shapely.Point, label.leader)
        assert start.distance(shapely.Point(label.glyph.at)) == pytest.approx(label.glyph.radius)
        assert end.distance(shapely.box(*label.box)) == pytest.approx(0)
