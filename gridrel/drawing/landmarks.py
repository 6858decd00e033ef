"""The sources and devices of a one-line that is seen from too far for its symbols, as the map's markers."""

from collections.abc import Collection

from PySide6.QtGui import QPainter

from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project
from gridrel.drawing.layout import USUAL_BRANCH_LENGTH
from gridrel.drawing.map import strokes
from gridrel.drawing.map.crowding import Room, Shown, arrange_labels, arrange_markers, marker_glyphs
from gridrel.drawing.map.footer import Footer, key_entries
from gridrel.drawing.map.markers import Marker, grouped, kind_of
from gridrel.drawing.map.viewport import Viewport
from gridrel.drawing.painting import Look, paint_bolt
from gridrel.drawing.sheet import Glyph, Sheet

_TABLES = ("sources", "devices", "generators")


def sheet_viewport(width: float, height: float, origin: Point, scale: float) -> Viewport:
    """With the sheet's point `origin` at the top left. The sheet's y runs down, and a map's up."""
    return Viewport(width, height, (origin[0] + width / 2 / scale, -origin[1] - height / 2 / scale), scale)


def _marker(glyph: Glyph, project: Project) -> Marker:
    (x, y), (dx, dy) = glyph.at, glyph.direction
    return Marker(glyph.element, kind_of(glyph.element, project), (x, -y), (x + dx, -y - dy))


class Landmarks:
    def __init__(self, sheet: Sheet) -> None:
        self._markers = {
            key: _marker(glyph, sheet.project) for key, glyph in sheet.glyphs.items() if key.table in _TABLES
        }
        self._groups = grouped(self._markers.values(), 1.0)
        damaged = (sheet.glyphs.get(line.key) for line in sheet.project.lines.values() if line.damaged)
        self._damage = [(glyph.at[0], -glyph.at[1]) for glyph in damaged if glyph]

    def paint(self, painter: QPainter, viewport: Viewport, look: Look, labelled: Collection[str]) -> list[Shown]:
        """In pixels, with their key along the bottom. Gives the markers that it drew."""
        room, markers = Room(viewport), self._markers
        proposed = [markers[element.key] for element in look.proposed if element.key in markers]
        moved = [markers[key] for key in sorted(look.moved) if key in markers]
        arranged = arrange_markers(self._groups, USUAL_BRANCH_LENGTH, viewport, room, look, proposed, moved)
        key = Footer(key_entries(arranged, look.palette), viewport.width)
        room.take((0, viewport.height - key.height, viewport.width, viewport.height))
        strokes.paint_markers(painter, arranged, look)
        for place in self._damage:
            paint_bolt(painter, tuple(viewport.to_pixels(place).tolist()), look.palette, 0.75)
        strokes.paint_labels(painter, arrange_labels(marker_glyphs(arranged, labelled), room, look, labelled), look)
        key.paint(painter, viewport.height, look.palette)
        return arranged
