"""What is remembered of a sheet from edit to edit gives the picture that a new sheet gives."""

from PySide6.QtGui import QImage, QPainter

from gridrel.core.network.network import compile_network
from gridrel.drawing.colouring import colouring_of
from gridrel.drawing.figure import ensure_application
from gridrel.drawing.landmarks import Landmarks, sheet_viewport
from gridrel.drawing.layout import ensure_drawn
from gridrel.drawing.painting import Look, wires_by_colour
from gridrel.drawing.palette import LIGHT
from gridrel.drawing.sheet import Sheet
from gridrel.drawing.wires import all_wires
from tests.core.test_incremental import history
from tests.networks import random_network


def from_afar(sheet, look):
    image = QImage(400, 300, QImage.Format.Format_RGB32)
    image.fill(0)
    painter = QPainter(image)
    viewport = sheet_viewport(400, 300, sheet.bounds()[:2], 0.2)
    markers = Landmarks(sheet).paint(painter, viewport, look, ("devices",))
    painter.end()
    return [shown.marker.element for shown in markers], image


def test_wires_markers_and_bounds_follow_edits(monkeypatch):
    ensure_application()
    sheet = Sheet()
    for project, _ in history(ensure_drawn(random_network(1, buses=40)), "wires", steps=16):
        sheet.show(project)
        look = Look(LIGHT, colouring_of("zone", compile_network(project), None, LIGHT))
        assert all_wires(sheet, look) == wires_by_colour(sheet.glyphs.values(), look)
        left, top, right, bottom = zip(*(glyph.box for glyph in sheet.glyphs.values()), strict=True)
        assert sheet.bounds() == (min(left), min(top), max(right), max(bottom))
        remembered = from_afar(sheet, look)
        with monkeypatch.context() as patch:
            patch.setattr("gridrel.core.memo._SHORTEST_REMEMBERED", 10**9)
            assert remembered == from_afar(sheet, look)
