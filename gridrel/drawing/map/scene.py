"""The map in one look, ready to be painted through any viewport."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain

import numpy as np
from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QPainter

from gridrel.core.arrays import Floats, Ints
from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.core.model.project import find
from gridrel.drawing import painting
from gridrel.drawing.map import footer, strokes
from gridrel.drawing.map.background import Background
from gridrel.drawing.map.crowding import Room, Shown, arrange_markers, in_pixels, legends_box
from gridrel.drawing.map.footer import Entry, Footer
from gridrel.drawing.map.geometry import BRANCH, LATERAL, TRUNK, Geometry
from gridrel.drawing.map.labelling import arrange_labels, marker_glyphs
from gridrel.drawing.map.markers import Marker, singled_out_by
from gridrel.drawing.map.viewport import Viewport
from gridrel.drawing.painting import Look, pen
from gridrel.drawing.routes import Box
from gridrel.drawing.sheet import Glyph

_WIDTHS = {LATERAL: 1.2, BRANCH: 2.1, TRUNK: 3.6}
_GLOW_WIDTH, _MICROGRID_WIDTH = 12.0, 20.0
_MARGIN = 24.0
# Labels reach further sideways.
_SIDE_MARGIN = 44.0
# The usual span must be this many pixels long for buses to get dots, and a span this long to get a label.
_ROOM_FOR_BUSES, _ROOM_FOR_A_LABEL = 40.0, 150.0
# At the closest, the usual span is this many pixels long; and when a view is fitted, this many.
_CLOSEST_SPAN, _FITTED_SPAN = 4000.0, 160.0


class Scene:
    def __init__(self, geometry: Geometry, look: Look, background: Background) -> None:
        self.geometry, self.look, self.background = geometry, look, background
        self._batches = self._spans_by_stroke()
        self.load_dots = self._coloured_loads()
        self._proposed = list(filter(None, map(geometry.marker_of, look.proposed)))
        self._singled_out = self.markers_of(singled_out_by(look))
        self._dc = geometry.span_numbers(filter(look.colouring.is_dc, geometry.keys))
        self._damaged = geometry.span_numbers(line.key for line in geometry.project.lines.values() if line.damaged)

    def markers_of(self, keys: Sequence[Key]) -> list[Marker]:
        elements = filter(None, (find(self.geometry.project, key) for key in keys))
        return list(filter(None, map(self.geometry.marker_of, elements)))

    def _spans_by_stroke(self) -> list[tuple[str, int, Ints]]:
        """Colour, weight and spans, in the order of painting: what is faded first, the trunk last."""
        batches: dict[tuple[str, int], list[int]] = {}
        for number, (key, weight) in enumerate(zip(self.geometry.keys, self.geometry.weights.tolist(), strict=True)):
            batches.setdefault((self.look.colour(key), weight), []).append(number)
        order = sorted(batches, key=lambda stroke: (stroke[0] != self.look.palette.grid, stroke[1]))
        return [(*stroke, np.array(batches[stroke])) for stroke in order]

    def _coloured_loads(self) -> dict[str, Floats]:
        """Where the colours are about the loads, each is a dot at every zoom. The legend's first lie on top."""
        look, loads = self.look, self.geometry.groups.get("loads")
        if loads is None:
            return {}
        has_figures, of_buses = "loads" in look.colouring.captions, look.colouring.colours.get("buses", {})
        places: dict[str, list] = {colour: [] for colour, _ in reversed(look.colouring.legend)}
        for load, _, at, *_ in loads.markers:
            colour = look.colour(load.key)
            if load.key not in look.faded and (has_figures or colour != of_buses.get(load.bus, colour)):
                places.setdefault(colour, []).append(at)
        return {colour: np.array(points) for colour, points in places.items() if points}

    @property
    def legend_width(self) -> float:
        return max((painting.legend_size(*legend)[0] + 8 for legend in self.look.legends), default=0.0)

    @property
    def scale_range(self) -> tuple[float, float]:
        return 40 / self.geometry.extent, _CLOSEST_SPAN / self.geometry.usual_span

    def framing(self, width: float, height: float, places: Floats | None = None) -> Viewport:
        """These places, or all of the scope, clear of the legends and the footer."""
        geometry = self.geometry
        places = geometry.places_to_frame(self.look.faded) if places is None else places
        viewport, footer_height = Viewport(width, height, aspect=geometry.plane.aspect), footer.ROW
        legends_left, _, _, legends_bottom = legends_box(self.look, width)
        # What the key holds depends on the zoom, and the zoom on the room that the key leaves.
        for _ in range(2):
            bottom = height - _MARGIN - footer_height
            rooms = [(_SIDE_MARGIN, _MARGIN, legends_left - _MARGIN, bottom)]
            # A long, flat network is larger below the legends than beside them.
            if 0 < legends_bottom < bottom / 2:
                rooms.append((_SIDE_MARGIN, legends_bottom + _MARGIN, width - _SIDE_MARGIN, bottom))
            framings = [viewport.framing(places, room, _FITTED_SPAN / geometry.usual_span) for room in rooms]
            viewport = max(framings, key=lambda framing: framing.scale)
            footer_height = self.footer(viewport, self._arranged(viewport, Room(viewport))).height
        return viewport

    def _arranged(self, viewport: Viewport, room: Room) -> list[Shown]:
        groups, usual_span = self.geometry.groups, self.geometry.usual_span
        return arrange_markers(groups, usual_span, viewport, room, self.look, self._proposed, self._singled_out)

    def footer(self, viewport: Viewport, arranged: Sequence[Shown]) -> Footer:
        palette, geometry = self.look.palette, self.geometry
        entries = [footer.scale_entry(geometry.plane, viewport.scale, palette), *footer.key_entries(arranged, palette)]
        if self.load_dots and not any(shown.marker.kind == "loads" for shown in arranged):
            entries.append(footer.dot_entry(tr("Load"), palette.muted))
        if (geometry.weights == TRUNK).any():
            entries.append(footer.line_entry(tr("Trunk"), _WIDTHS[TRUNK], palette.muted))
        if self.look.faded:
            entries.append(footer.line_entry(tr("Other feeders"), _WIDTHS[BRANCH], self._faded_tint))
        if geometry.project.microgrids:
            entries.append(footer.line_entry(tr("Microgrid"), 9, self._microgrid_tint))
        if self._hides_devices(viewport, arranged):
            entries.append(Entry(tr("Other devices as room allows"), colour=palette.muted))
        entries += [Entry(text, colour=palette.muted) for text in geometry.remarks]
        entries += [Entry(text, colour=palette.alarm) for text in self.background.complaints]
        return Footer(entries, viewport.width)

    def _hides_devices(self, viewport: Viewport, arranged: Sequence[Shown]) -> bool:
        groups = (group for group in self.geometry.groups.values() if group.markers[0].element.table == "devices")
        in_sight = sum(int(viewport.holds(viewport.to_pixels(group.places)).sum()) for group in groups)
        return in_sight > sum(shown.marker.element.table == "devices" for shown in arranged)

    @property
    def _faded_tint(self) -> str:
        """Not a grey, which would pass for no supply."""
        return strokes.tint(self.look.palette.accent, self.look.palette.paper, 0.22)

    @property
    def _microgrid_tint(self) -> str:
        return strokes.tint(self.look.palette.category(2), self.look.palette.paper, 0.2)

    def paint(
        self,
        painter: QPainter,
        viewport: Viewport,
        labelled: Collection[str],
        hasty: bool = False,
        covers: Sequence[Box] = (),
    ) -> list[Shown]:
        """Gives the markers that it drew. A `hasty` picture, for a view in motion, has no labels or smooth lines.

        Markers and labels keep clear of `covers`, the boxes of whatever will lie over the picture.
        """
        spans = viewport.to_pixels(self.geometry.spans)
        self.background.paint(painter, viewport, self.look.palette, hasty)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, not hasty)
        self._paint_glows(painter, viewport, spans)
        # Loads that a colouring says nothing about must not hide the lines that it does.
        self._paint_loads(painter, viewport, self.load_dots.keys() & {self.look.palette.muted})
        self._paint_spans(painter, viewport, spans, hasty)
        self._paint_stretches(painter, viewport, spans)
        self._paint_dots(painter, viewport)
        room = Room(viewport)
        for box in covers:
            room.cover(box)
        arranged = self._arranged(viewport, room)
        strokes.paint_markers(painter, arranged, self.look)
        self._paint_mishaps(painter, viewport, spans)
        band = self.footer(viewport, arranged)
        if not hasty:
            room.add_wires(spans[viewport.may_show(spans)])
            room.take((0, viewport.height - band.height, viewport.width, viewport.height))
            glyphs = chain(marker_glyphs(arranged, labelled), self._other_glyphs(viewport, spans, labelled))
            strokes.paint_labels(painter, arrange_labels(glyphs, room, self.look, labelled), self.look)
        band.paint(painter, viewport.height, self.look.palette)
        painting.paint_legends(painter, viewport.width, self.look)
        return arranged

    def _paint_glows(self, painter: QPainter, viewport: Viewport, spans: Floats) -> None:
        geometry, look = self.geometry, self.look
        for microgrid in geometry.project.microgrids.values():
            members = [geometry.graph.bus_index.get(bus, -1) for bus in microgrid.buses]
            inside = spans[np.isin(geometry.graph.end_bus, members).reshape(-1, 2).all(axis=1)]
            strokes.paint_segments(
                painter, inside[viewport.may_show(inside)], pen(self._microgrid_tint, _MICROGRID_WIDTH)
            )
            buses = viewport.to_pixels(geometry.places_of_keys([microgrid.key]))
            strokes.paint_dots(painter, buses[viewport.holds(buses)], self._microgrid_tint, _MICROGRID_WIDTH / 2)
        for colour in dict.fromkeys(look.halos.values()):
            keys = [key for key, halo in look.halos.items() if halo == colour]
            glow, glowing = strokes.tint(colour, look.palette.paper, 0.4), self._glowing(spans, keys)
            strokes.paint_segments(painter, glowing[viewport.may_show(glowing)], pen(glow, _GLOW_WIDTH))
            # One element alone, such as the one at fault, must be found from afar.
            radius = _GLOW_WIDTH if len(keys) == 1 else _GLOW_WIDTH / 2
            places = viewport.to_pixels(geometry.places_of_keys(key for key in keys if key not in look.stretches))
            strokes.paint_dots(painter, places[viewport.holds(places)], glow, radius)

    def _glowing(self, spans: Floats, keys: Sequence[Key]) -> Floats:
        """Their spans, or the stretches of them that the look names."""
        stretches, geometry = self.look.stretches, self.geometry
        parts = [spans[geometry.span_numbers(key for key in keys if key not in stretches)]]
        for key in (key for key in keys if key in stretches):
            for start, end in spans[geometry.span_numbers([key])]:
                parts.append(start + np.array(stretches[key])[:, :, None] * (end - start))
        return np.concatenate(parts)

    def _paint_stretches(self, painter: QPainter, viewport: Viewport, spans: Floats) -> None:
        parts = self._glowing(spans, list(self.look.stretches))
        strokes.paint_segments(painter, parts[viewport.may_show(parts)], pen(self.look.palette.alarm, _WIDTHS[TRUNK]))

    def _paint_spans(self, painter: QPainter, viewport: Viewport, spans: Floats, hasty: bool) -> None:
        is_drawn = viewport.may_show(spans)
        if hasty:
            # A span within one pixel adds nothing to its neighbours.
            is_drawn &= (np.floor(spans[:, 0]) != np.floor(spans[:, 1])).any(axis=1)
        for colour, weight, numbers in self._batches:
            # Qt draws hairlines many times faster.
            width = 0 if hasty and weight == LATERAL else _WIDTHS[weight]
            if colour == self.look.palette.grid:
                colour, width = self._faded_tint, min(width, _WIDTHS[BRANCH])
            strokes.paint_segments(painter, spans[numbers[is_drawn[numbers]]], pen(colour, width))
        for number in self._dc[is_drawn[self._dc]].tolist():
            for colour, width in ((self.look.colour(self.geometry.keys[number]), 5.0), (self.look.palette.paper, 2.0)):
                strokes.paint_segments(painter, spans[[number]], pen(colour, width))

    def shows_buses(self, viewport: Viewport) -> bool:
        return self.geometry.usual_span * viewport.scale >= _ROOM_FOR_BUSES

    def _paint_dots(self, painter: QPainter, viewport: Viewport) -> None:
        geometry = self.geometry
        if self.shows_buses(viewport):
            points = viewport.to_pixels(geometry.places)
            for number in np.flatnonzero(viewport.holds(points)).tolist():
                strokes.paint_dots(painter, points[[number]], self.look.colour(geometry.graph.buses[number].key), 2.6)
        self._paint_loads(painter, viewport, [colour for colour in self.load_dots if colour != self.look.palette.muted])

    def _paint_loads(self, painter: QPainter, viewport: Viewport, colours: Collection[str]) -> None:
        for colour in colours:
            radius = min(max(0.3 * self.geometry.groups["loads"].spacing * viewport.scale, 1.9), 3.2)
            points = viewport.to_pixels(self.load_dots[colour])
            strokes.paint_dots(painter, points[viewport.holds(points)], colour, radius)

    def _paint_mishaps(self, painter: QPainter, viewport: Viewport, spans: Floats) -> None:
        """Damaged lines, and what an alternative has removed."""
        palette, middles = self.look.palette, spans[self._damaged].mean(axis=1)
        for x, y in middles[viewport.holds(middles)].tolist():
            painting.paint_bolt(painter, (x, y), palette, 0.9)
        for element in (ghost.element for ghost in self.look.ghosts):
            if not (places := self.geometry.places_of(element)):
                continue
            ends = viewport.to_pixels(places)
            if len(ends) == 2:
                strokes.paint_segments(painter, ends[None], pen(palette.alarm, 1.2, Qt.PenStyle.DotLine))
            marker = self.geometry.marker_of(element)
            shown = next(in_pixels([marker], viewport), None) if marker else None
            x, y = shown.at if shown else ends.mean(axis=0).tolist()
            painter.setPen(pen(palette.alarm, 2))
            painter.drawLines([QLineF(x - 5, y - 5, x + 5, y + 5), QLineF(x - 5, y + 5, x + 5, y - 5)])

    def _other_glyphs(self, viewport: Viewport, spans: Floats, labelled: Collection[str]) -> Iterator[Glyph]:
        """The lines and buses that have room for a label."""
        graph, middles = self.geometry.graph, spans.mean(axis=1)
        if "lines" in labelled and self.shows_buses(viewport):
            is_long = np.hypot(*(spans[:, 1] - spans[:, 0]).T) >= _ROOM_FOR_A_LABEL
            for number in np.flatnonzero(is_long & viewport.holds(middles)).tolist():
                if (branch := graph.branches[number]).table == "lines":
                    yield Glyph(branch.key, branch, (), tuple(middles[number].tolist()))
        if "buses" in labelled and self.shows_buses(viewport):
            points = viewport.to_pixels(self.geometry.places)
            for number in np.flatnonzero(viewport.holds(points)).tolist():
                yield Glyph(graph.buses[number].key, graph.buses[number], (), tuple(points[number].tolist()), radius=2)
