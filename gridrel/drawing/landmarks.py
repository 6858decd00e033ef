"""What finds the way in a one-line that is seen from too far for its symbols: the trunk, and the map's markers."""

import itertools
from collections.abc import Collection

import numpy as np
from PySide6.QtGui import QPainter

from gridrel.core.arrays import Floats
from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project
from gridrel.core.network.network import compile_network
from gridrel.drawing.layout import USUAL_BRANCH_LENGTH
from gridrel.drawing.map import strokes
from gridrel.drawing.map.crowding import Room, Shown, arrange_labels, arrange_markers, marker_glyphs
from gridrel.drawing.map.footer import Footer, key_entries
from gridrel.drawing.map.geometry import TRUNK, span_weights
from gridrel.drawing.map.markers import Marker, grouped, kind_of
from gridrel.drawing.map.viewport import Viewport
from gridrel.drawing.painting import Look, paint_bolt, pen
from gridrel.drawing.sheet import Glyph, Sheet

_TABLES = ("sources", "devices", "generators")
_TRUNK_WIDTH = 3


def sheet_viewport(width: float, height: float, origin: Point, scale: float) -> Viewport:
    """With the sheet's point `origin` at the top left. The sheet's y runs down, and a map's up."""
    return Viewport(width, height, (origin[0] + width / 2 / scale, -origin[1] - height / 2 / scale), scale)


def _marker(glyph: Glyph, project: Project) -> Marker:
    (x, y), (dx, dy) = glyph.at, glyph.direction
    return Marker(glyph.element, kind_of(glyph.element, project), (x, -y), (x + dx, -y - dy))


class Landmarks:
    def __init__(self, sheet: Sheet) -> None:
        self.project = sheet.project
        self._markers = {
            key: _marker(glyph, sheet.project) for key, glyph in sheet.glyphs.items() if key.table in _TABLES
        }
        self._groups = grouped(self._markers.values(), 1.0)
        damaged = (sheet.glyphs.get(line.key) for line in sheet.project.lines.values() if line.damaged)
        self._damage = [(glyph.at[0], -glyph.at[1]) for glyph in damaged if glyph]
        network = compile_network(sheet.project)
        trunk = itertools.compress(network.graph.branches, span_weights(network) == TRUNK)
        self._trunk = [sheet.glyphs[branch.key] for branch in trunk if branch.key in sheet.glyphs]
        self._coloured: tuple[Look, dict[str, Floats]] | None = None

    def _trunk_by_colour(self, look: Look) -> dict[str, Floats]:
        if self._coloured is None or self._coloured[0] is not look:
            segments: dict[str, list[tuple[Point, Point]]] = {}
            for glyph in self._trunk:
                segments.setdefault(look.colour(glyph.key), []).extend(itertools.pairwise(glyph.wire))
            self._coloured = look, {colour: np.array(pairs) * (1, -1) for colour, pairs in segments.items()}
        return self._coloured[1]

    def paint(self, painter: QPainter, viewport: Viewport, look: Look, labelled: Collection[str]) -> list[Shown]:
        """In pixels, with their key along the bottom. Gives the markers that it drew."""
        room, markers = Room(viewport), self._markers
        proposed = [markers[element.key] for element in look.proposed if element.key in markers]
        moved = [markers[key] for key in sorted(look.moved) if key in markers]
        arranged = arrange_markers(self._groups, USUAL_BRANCH_LENGTH, viewport, room, look, proposed, moved)
        key = Footer(key_entries(arranged, look.palette), viewport.width)
        room.take((0, viewport.height - key.height, viewport.width, viewport.height))
        # The one-line's wires are square, and so are sharp without smoothing.
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        for colour, segments in self._trunk_by_colour(look).items():
            pixels = viewport.to_pixels(segments)
            strokes.paint_segments(painter, pixels[viewport.may_show(pixels)], pen(colour, _TRUNK_WIDTH))
            room.add_wires(pixels)
        strokes.paint_markers(painter, arranged, look)
        for place in self._damage:
            paint_bolt(painter, tuple(viewport.to_pixels(place).tolist()), look.palette, 0.75)
        strokes.paint_labels(painter, arrange_labels(marker_glyphs(arranged, labelled), room, look, labelled), look)
        key.paint(painter, viewport.height, look.palette)
        return arranged
