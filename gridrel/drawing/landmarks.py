"""What finds the way in a one-line that is seen from too far for its symbols: the trunk, and the map's markers."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain, pairwise

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QPainter, QPen

from gridrel.core.arrays import NONE, Floats, Ints
from gridrel.core.memo import attribute, by_content, by_element, flags, listed, marked
from gridrel.core.model.element import BRANCHES, Element, Key
from gridrel.core.model.elements import Device, Transformer
from gridrel.core.model.fields import Point
from gridrel.core.model.project import Project, branch_key
from gridrel.core.network.network import compile_network
from gridrel.drawing.layout import USUAL_BRANCH_LENGTH
from gridrel.drawing.map import strokes
from gridrel.drawing.map.crowding import Room, Shown, arrange_markers
from gridrel.drawing.map.footer import Footer, key_entries
from gridrel.drawing.map.geometry import TRUNK, span_weights
from gridrel.drawing.map.labelling import arrange_labels, marker_glyphs
from gridrel.drawing.map.markers import Group, Marker, grouped, kind_of, singled_out_by
from gridrel.drawing.map.viewport import Viewport
from gridrel.drawing.painting import Look, brush, paint_bolt
from gridrel.drawing.sheet import Glyph, Sheet
from gridrel.drawing.wires import chosen_wires

_TABLES = ("sources", "devices", "generators")
_TRUNK_WIDTH = 3
# Markers of one kind.
_MOST_WHILE_MOVING = 150


def sheet_viewport(width: float, height: float, origin: Point, scale: float) -> Viewport:
    """With the sheet's point `origin` at the top left. The sheet's y runs down, and a map's up."""
    return Viewport(width, height, (origin[0] + width / 2 / scale, -origin[1] - height / 2 / scale), scale)


def _marker(glyph: Glyph, project: Project) -> Marker:
    (x, y), (dx, dy) = glyph.at, glyph.direction
    return Marker(glyph.element, kind_of(glyph.element, project), (x, -y), (x + dx, -y - dy))


@by_element
def _markers(glyphs: Sequence[Glyph], transformers: Mapping[str, Transformer]) -> NDArray[np.object_]:
    """None for a glyph that has none."""
    project = Project(transformers=transformers)
    markers = (_marker(glyph, project) if glyph.key.table in _TABLES else None for glyph in glyphs)
    return np.fromiter(markers, object, len(glyphs))


@by_content(2)
def _groups(markers: NDArray[np.object_]) -> dict[str, Group]:
    return grouped(filter(None, markers), 1.0)


def _is_crowd(group: Group, viewport: Viewport) -> bool:
    return bool(np.count_nonzero(viewport.holds(viewport.to_pixels(group.places))) > _MOST_WHILE_MOVING)


@by_element
def _branch_numbers(glyphs: Sequence[Glyph], index: Mapping[str, int]) -> Ints:
    keys = (glyph.key for glyph in glyphs)
    return np.array([index.get(key.id, NONE) if key.table in BRANCHES else NONE for key in keys], np.int64)


class Landmarks:
    def __init__(self, sheet: Sheet) -> None:
        self.project, self._sheet, self._glyphs = sheet.project, sheet, sheet.listed
        self._groups = _groups(_markers(self._glyphs, sheet.project.transformers))
        lines = listed(sheet.project.lines)
        damaged = (sheet.glyphs.get(line.key) for line in marked(lines, flags(lines, "damaged")))
        self._damage = [(glyph.at[0], -glyph.at[1]) for glyph in damaged if glyph]
        network = compile_network(sheet.project)
        # NONE marks the spare last place.
        is_trunk = np.append(span_weights(network) == TRUNK, False)
        self._is_trunk = is_trunk[_branch_numbers(self._glyphs, network.graph.branch_index)]
        self._coloured: tuple[Look, dict[str, list[QLineF]]] | None = None

    @cached_property
    def _trunk_segments(self) -> Floats:
        wires = attribute(self._glyphs, "wire")[self._is_trunk]
        ends = chain.from_iterable(chain.from_iterable(map(pairwise, wires)))
        return np.fromiter(chain.from_iterable(ends), float).reshape(-1, 2, 2) * (1, -1)

    def _markers_of(self, keys: Iterable[Key]) -> list[Marker]:
        glyphs = (self._sheet.glyphs.get(key) for key in keys if key.table in _TABLES)
        return [_marker(glyph, self._sheet.project) for glyph in glyphs if glyph]

    def _proposal(self, element: Element) -> Marker | None:
        """A device that is not drawn yet stands at its end of its branch."""
        glyphs, project = self._sheet.glyphs, self._sheet.project
        if element.key in glyphs:
            return _marker(glyphs[element.key], project)
        if not isinstance(element, Device) or not (branch := glyphs.get(branch_key(project, element.branch))):
            return None
        wire = branch.wire if element.at_bus == branch.element.from_bus else branch.wire[::-1]
        (x, y), (next_x, next_y) = wire[:2]
        return Marker(element, kind_of(element, project), (x, -y), (next_x, -next_y))

    def _paint_trunk(self, painter: QPainter, viewport: Viewport, look: Look) -> None:
        if self._coloured is None or self._coloured[0] is not look:
            self._coloured = look, chosen_wires(self._glyphs, self._is_trunk, look)
        painter.save()
        painter.translate(*viewport.to_pixels((0, 0)).tolist())
        painter.scale(viewport.scale, viewport.scale)
        # The one-line's wires are square, and so are sharp without smoothing. Round ends would take far longer.
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        for colour, lines in self._coloured[1].items():
            painter.setPen(QPen(brush(colour), _TRUNK_WIDTH / viewport.scale, c=Qt.PenCapStyle.SquareCap))
            painter.drawLines(lines)
        painter.restore()

    def paint(
        self, painter: QPainter, viewport: Viewport, look: Look, labelled: Collection[str], moving: bool = False
    ) -> list[Shown]:
        """In pixels, with their key along the bottom. Gives the markers that it drew."""
        room, singled_out = Room(viewport), self._markers_of(singled_out_by(look) or sorted(look.moved))
        proposed = list(filter(None, map(self._proposal, look.proposed)))
        # Hundreds of switches and fuses cannot be placed within a frame, so they wait for a pause.
        groups = {kind: group for kind, group in self._groups.items() if not (moving and _is_crowd(group, viewport))}
        arranged = arrange_markers(groups, USUAL_BRANCH_LENGTH, viewport, room, look, proposed, singled_out)
        key = Footer(key_entries(arranged, look.palette), viewport.width)
        room.take((0, viewport.height - key.height, viewport.width, viewport.height))
        self._paint_trunk(painter, viewport, look)
        strokes.paint_markers(painter, arranged, look)
        for place in self._damage:
            paint_bolt(painter, tuple(viewport.to_pixels(place).tolist()), look.palette, 0.75)
        if not moving and (named := list(marker_glyphs(arranged, labelled))):
            room.add_wires(viewport.to_pixels(self._trunk_segments))
            strokes.paint_labels(painter, arrange_labels(named, room, look, labelled), look)
        key.paint(painter, viewport.height, look.palette)
        return arranged
