"""The band under the map: the scale bar, the key to the markers, and remarks."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from gridrel.core.language import tr
from gridrel.core.model.fields import Point
from gridrel.core.network.plane import Plane
from gridrel.drawing.labels import label_font
from gridrel.drawing.map.crowding import Shown
from gridrel.drawing.map.markers import KINDS, paint_marker, paint_place_dot, paint_proposal_ring, shape_of
from gridrel.drawing.painting import Look, brush, pen
from gridrel.drawing.palette import Palette

ROW = 21.0
_PADDING, _GAP, _SWATCH = 8.0, 13.0, 22.0
_LONGEST_BAR = 110.0


class Entry(NamedTuple):
    text: str
    # Paints what stands before the text, from a point at the middle of its left edge.
    swatch: Callable[[QPainter, Point], None] | None = None
    swatch_width: float = 0.0
    colour: str | None = None


def scale_bar(plane: Plane, scale: float) -> tuple[float, str]:
    """Its length in pixels, and its text: a round distance."""
    if plane.metres is None:
        return 0.0, tr("No scale: the lines have no lengths")
    longest_m = _LONGEST_BAR * plane.metres / scale
    power = 10.0 ** math.floor(math.log10(longest_m))
    metres = power * next((step for step in (5, 2) if step * power <= longest_m), 1)
    distance = tr("{length_km:g} km", length_km=metres / 1000) if metres >= 1000 else tr("{metres:g} m", metres=metres)
    text = tr("{distance}, estimated from the lines", distance=distance) if plane.is_estimated else distance
    return metres * scale / plane.metres, text


def scale_entry(plane: Plane, scale: float, palette: Palette) -> Entry:
    length, text = scale_bar(plane, scale)

    def swatch(painter: QPainter, at: Point) -> None:
        x, y = at[0], at[1] + 3
        painter.setPen(pen(palette.ink, 1.4))
        painter.drawLines([QLineF(x, y, x + length, y), *(QLineF(end, y, end, y - 6) for end in (x, x + length))])

    return Entry(text, swatch, length + 6) if length else Entry(text)


def line_entry(text: str, width: float, colour: str) -> Entry:
    def swatch(painter: QPainter, at: Point) -> None:
        painter.setPen(pen(colour, width))
        painter.drawLine(QLineF(at[0] + 3, at[1], at[0] + _SWATCH - 4 - width / 2, at[1]))

    return Entry(text, swatch, _SWATCH)


def dot_entry(text: str, colour: str) -> Entry:
    def swatch(painter: QPainter, at: Point) -> None:
        painter.setPen(pen(colour, 6))
        painter.drawPoint(QPointF(at[0] + 3, at[1]))

    return Entry(text, swatch, 11)


def key_entries(arranged: Sequence[Shown], palette: Palette) -> Iterator[Entry]:
    """One for each kind of marker in sight."""
    examples = {shown.marker.kind: shown for shown in arranged if not shown.is_only_a_dot}
    yield from {
        KINDS[kind].title: _marker_entry(examples[kind], palette) for kind in KINDS if kind in examples
    }.values()
    if any(shown.is_proposed for shown in arranged):
        yield Entry(
            tr("Proposed"), lambda painter, at: paint_proposal_ring(painter, (at[0] + 9, at[1]), palette, 9), _SWATCH
        )
    if dotted := [shown for shown in arranged if shown.has_dot]:
        colour = palette.added if dotted[0].is_proposed else palette.paper
        text = tr("Zoom in for its marker") if any(shown.is_only_a_dot for shown in dotted) else tr("Its true place")
        yield Entry(text, lambda painter, at: paint_place_dot(painter, (at[0] + 4, at[1]), colour, palette), 12)


def _marker_entry(example: Shown, palette: Palette) -> Entry:
    kind, shape = example.marker.kind, shape_of(example.marker, Look(palette))
    radius = KINDS[kind].radius

    def swatch(painter: QPainter, at: Point) -> None:
        paint_marker(painter, kind, shape, (at[0] + radius, at[1]), palette.ink, palette.paper)

    return Entry(KINDS[kind].title, swatch, 2 * radius + 5)


class Footer:
    """Entries that flow like words, in as many rows as the width needs."""

    def __init__(self, entries: Iterable[Entry], width: float) -> None:
        metrics = QFontMetricsF(label_font())
        self._width, self._placed = width, list[tuple[Entry, float, int]]()
        x, row = _PADDING, 0
        for entry in entries:
            room = width - 2 * _PADDING - entry.swatch_width
            text = metrics.elidedText(entry.text, Qt.TextElideMode.ElideMiddle, room)
            size = entry.swatch_width + metrics.horizontalAdvance(text)
            if x > _PADDING and x + size > width - _PADDING:
                x, row = _PADDING, row + 1
            self._placed.append((entry._replace(text=text), x, row))
            x += size + _GAP
        self.height = (row + 1) * ROW + 4 if self._placed else 0.0

    def paint(self, painter: QPainter, bottom: float, palette: Palette) -> None:
        top = bottom - self.height
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(QRectF(0, top, self._width, self.height), brush(palette.paper))
        painter.fillRect(QRectF(0, top, self._width, 1), brush(palette.grid))
        painter.setFont(label_font())
        for entry, x, row in self._placed:
            y = top + 2.5 + (row + 0.5) * ROW
            if entry.swatch:
                entry.swatch(painter, (x, y))
            painter.setPen(pen(entry.colour or palette.ink, 1))
            painter.drawText(QPointF(x + entry.swatch_width, y + 4), entry.text)
