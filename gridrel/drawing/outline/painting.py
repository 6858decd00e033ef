"""Painting an outline with a QPainter whose coordinates are its sheet's."""

import string
from collections.abc import Iterable, Mapping, Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF

from gridrel.core.editing.remote_control import is_remote
from gridrel.core.model.element import Key
from gridrel.core.model.fields import Point
from gridrel.core.model.project import find
from gridrel.drawing import painting
from gridrel.drawing.labels import label_font
from gridrel.drawing.outline import sheet as at
from gridrel.drawing.outline.cells import Cell
from gridrel.drawing.outline.labels import labels_of, microgrid_spots, paint_label
from gridrel.drawing.outline.layout import Spot
from gridrel.drawing.outline.sheet import COLUMN, OutlineSheet
from gridrel.drawing.outline.tints import Tint
from gridrel.drawing.painting import Look, brush, pen, rect
from gridrel.drawing.sheet import RIGHT, UP, Glyph
from gridrel.drawing.symbols import REMOTE_MARK, symbol
from gridrel.views.outline.texts import share_text

TRUNK_WIDTH, LATERAL_WIDTH = 3.6, 1.5
_SHARE_SIZE = (46.0, 15.0)
# A share of this size gets the strongest tint.
_LARGE_SHARE = 0.15
_SMALLEST_SCALE_WITH_TEXT = 0.3
# The ends of a tie and of a loop, on which power can go either way.
_ARROW = ((0, -5), (9, 0), (0, 5))
_DOUBLE_ARROW = ((0, -5), (9, 0), (0, 5), (0, 0), (-4, 0), (-4, 5), (-13, 0), (-4, -5), (-4, 0), (0, 0))


def wire_of(sheet: OutlineSheet, spot: Spot) -> QLineF:
    """From its symbol on. The bit before that belongs to the section above."""
    (x, y), cell = sheet.origin(spot), spot.cell
    if cell.link:
        end = at.SYMBOL_X if cell.link.source else at.LINK_END_X
    else:
        end = COLUMN if cell.onward or cell.branches else at.HANDLE_X if cell.fold else at.END_X
    return QLineF(x + at.SYMBOL_X, y, x + end, y)


def paint_glow(painter: QPainter, sheet: OutlineSheet, spot: Spot, colour: str, opacity: float = 0.3) -> None:
    painter.setPen(QPen(brush(colour, opacity), 21, c=Qt.PenCapStyle.RoundCap))
    wire = wire_of(sheet, spot)
    start = wire.x1() + 21
    painter.drawLine(QLineF(start, wire.y1(), max(wire.x2() - 8, start), wire.y2()))


def paint_ring(painter: QPainter, middle: Point, radius: float, colour: str, opacity: float = 0.3) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(brush(colour, opacity))
    painter.drawEllipse(QPointF(*middle), radius + 4, radius + 4)


class OutlinePainter:
    def __init__(self, painter: QPainter, sheet: OutlineSheet, look: Look, tints: Mapping[Cell, Tint]) -> None:
        self._painter, self._sheet, self._look, self._tints = painter, sheet, look, tints
        self._palette, self._project = look.palette, sheet.outline.network.project

    def paint(self, spots: Sequence[Spot], scale: float = 1.0) -> None:
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._microgrids()
        for spot in spots:
            self._halos(spot)
        self._wires(spots, scale)
        self._connectors()
        for spot in spots:
            self._symbols(spot)
            if scale >= _SMALLEST_SCALE_WITH_TEXT:
                self._figures(spot)
            self._proposals(spot)

    def _microgrids(self) -> None:
        colour = self._palette.category(2)
        for spots in microgrid_spots(self._sheet).values():
            area, cells = QPainterPath(), {spot.cell for spot in spots}
            area.setFillRule(Qt.FillRule.WindingFill)
            for spot in spots:
                runs_on = spot.cell.onward in cells and not spot.breaks_off
                area.addRect(rect(self._sheet.box(spot)).adjusted(5, 3, 6 if runs_on else -3, -1))
            self._painter.setPen(pen(colour, 1.2, Qt.PenStyle.DashLine))
            self._painter.setBrush(brush(colour, 0.07))
            self._painter.drawPath(area.simplified())

    def _halos(self, spot: Spot) -> None:
        x, y = self._sheet.origin(spot)
        if halo := self._tints[spot.cell].halo:
            paint_glow(self._painter, self._sheet, spot, halo)
        if spot.cell.head and (halo := self._look.halos.get(spot.cell.head)):
            paint_ring(self._painter, (x + at.SYMBOL_X, y), at.SYMBOL_RADIUS, halo)

    def _stroke(self, line: QLineF, tint: Tint, is_trunk: bool, scale: float) -> None:
        width = max(TRUNK_WIDTH if is_trunk else LATERAL_WIDTH, 1 / scale)
        strokes = [(tint.colour, 5.0), (self._palette.paper, 2.0)] if tint.is_dc else [(tint.colour, width)]
        for colour, stroke in strokes:
            cap = Qt.PenCapStyle.FlatCap if tint.is_dc else Qt.PenCapStyle.SquareCap
            self._painter.setPen(QPen(brush(colour), stroke, c=cap))
            self._painter.drawLine(line)

    def _wires(self, spots: Iterable[Spot], scale: float) -> None:
        feeding = {other: cell for cell in self._tints for other in (cell.onward, *cell.branches) if other}
        junctions = []
        for spot in spots:
            (x, y), cell = self._sheet.origin(spot), spot.cell
            if cell in feeding:
                above = self._tints[feeding[cell]]
                self._stroke(QLineF(x, y, x + at.SYMBOL_X, y), above, cell.is_trunk, scale)
                if spot.drop:
                    self._stroke(QLineF(x, y - spot.drop * self._sheet.row, x, y), above, cell.is_trunk, scale)
            self._stroke(wire_of(self._sheet, spot), self._tints[cell], cell.is_trunk, scale)
            if cell.branches:
                junctions.append((QPointF(x + COLUMN, y), 4.2 if cell.is_trunk else 2.8, self._tints[cell].colour))
        self._painter.setPen(Qt.PenStyle.NoPen)
        for middle, radius, colour in junctions:
            self._painter.setBrush(brush(colour))
            self._painter.drawEllipse(middle, radius, radius)

    def _connectors(self) -> None:
        """Where a chain breaks off and where it resumes, the same letter."""
        broken = {spot.cell.onward: spot for spot in self._sheet.spots if spot.breaks_off}
        resumed = sorted((spot for spot in self._sheet.spots if spot.resumes), key=lambda spot: spot.row)
        for number, spot in enumerate(resumed):
            letter, before = string.ascii_uppercase[number % 26] + str(number // 26 or ""), broken[spot.cell]
            (x, y), tint = self._sheet.origin(before), self._tints[before.cell]
            self._stroke(QLineF(x + COLUMN, y, x + COLUMN + 10, y), tint, spot.cell.is_trunk, 1.0)
            self._connector((x + COLUMN + 9, y), letter, tint.colour)
            x, y = self._sheet.origin(spot)
            self._connector((x - 21, y), letter, tint.colour)

    def _connector(self, left: Point, letter: str, colour: str) -> None:
        (x, y), painter = left, self._painter
        painter.setPen(pen(colour, 1.5))
        painter.setBrush(brush(self._palette.paper))
        corners = ((0, -8), (14, -8), (21, 0), (14, 8), (0, 8))
        painter.drawPolygon(QPolygonF([QPointF(x + dx, y + dy) for dx, dy in corners]))
        self._centred(QRectF(x, y - 8, 17, 16), letter, bold=True)

    def _centred(self, area: QRectF, text: str, bold: bool = False, colour: str | None = None) -> None:
        self._painter.setFont(label_font(10, bold))
        self._painter.setPen(pen(colour or self._palette.ink, 1))
        self._painter.drawText(area, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)

    def _small(self, name: str, middle: Point, size: float, colour: str) -> None:
        self._painter.save()
        self._painter.translate(*middle)
        self._painter.scale(size, size)
        painting.paint_symbol(self._painter, symbol(name), (0, 0), RIGHT, colour, self._palette.paper)
        self._painter.restore()

    def _head(self, key: Key, middle: Point, colour: str) -> None:
        if key.table == "devices":
            device, paper = self._project.devices[key.id], self._palette.paper
            shape = symbol(device.kind, device.normally_open != (key in self._look.moved))
            painting.paint_symbol(self._painter, shape, middle, RIGHT, colour, paper)
            if is_remote(self._project, device):
                painting.paint_symbol(self._painter, REMOTE_MARK, middle, UP, colour, paper)
        elif key.table in ("sources", "converters"):
            self._small(key.table, middle, 0.82, self._palette.ink if key.table == "sources" else colour)
        else:
            self._small("buses", middle, 1.5, colour)

    def _symbols(self, spot: Spot) -> None:
        (x, y), cell, painter = self._sheet.origin(spot), spot.cell, self._painter
        tint = self._tints[cell]
        for kind, middle, keys in self._sheet.plants(spot):
            painter.setPen(pen(tint.colour, 1.2))
            painter.drawLine(QLineF(*middle, middle[0], y))
            is_dark = all(self._look.colour(key) == self._palette.dead for key in keys)
            self._small(kind, middle, at.PLANT_RADIUS / 13.5, self._palette.dead if is_dark else self._palette.ink)
        if cell.head:
            colour = tint.colour if cell.link else self._look.colour(cell.head)
            # Among the steps of a scale, devices stand out in ink.
            is_step = colour in self._palette.ramp or colour == self._palette.muted
            self._head(cell.head, (x + at.SYMBOL_X, y), self._palette.ink if is_step else colour)
        if cell.link and not cell.link.source:
            painter.setPen(pen(tint.colour, 1.5))
            painter.setBrush(brush(self._palette.paper if cell.link.is_open else tint.colour))
            corners = _ARROW if cell.link.is_open else _DOUBLE_ARROW
            painter.drawPolygon(QPolygonF([QPointF(x + at.LINK_END_X + dx, y + dy) for dx, dy in corners]))
        elif not (cell.link or cell.fold):
            self._section_marks(spot, tint)
        mark = (x + at.MARK_X - 7, y)
        if tint.is_damaged:
            line = next(item for key in cell.members if getattr(item := find(self._project, key), "damaged", False))
            painting.paint_glyphs(painter, [Glyph(line.key, line, (), mark)], Look(self._palette))
        if tint.has_ghost:
            painter.setPen(pen(self._palette.alarm, 2))
            painter.drawLines([QLineF(mark[0] - 5, y - dy, mark[0] + 5, y + dy) for dy in (5, -5)])

    def _proposals(self, spot: Spot) -> None:
        """A folded cell has no room for them, and only glows."""
        (x, y), palette = self._sheet.origin(spot), self._palette
        places = () if spot.cell.fold else (at.MARK_X - 1, at.END_X - 3)
        for kind, place in zip(self._tints[spot.cell].proposed, places, strict=False):
            self._painter.setPen(pen(palette.alarm, 1.5))
            self._painter.setBrush(brush(palette.paper))
            self._painter.drawEllipse(QPointF(x + place, y), 10.5, 10.5)
            self._small(kind, (x + place, y), 0.8, palette.alarm)

    def _section_marks(self, spot: Spot, tint: Tint) -> None:
        (x, y), cell = self._sheet.origin(spot), spot.cell
        if cell.section.transformer:
            self._small("transformers", (x + at.MARK_X + 2, y), 0.85, tint.colour)
        if cell.onward or cell.branches:
            return
        if any(key.table == "loads" for key in cell.members):
            self._small("loads", (x + at.END_X, y), 0.75, tint.colour)
        else:
            self._painter.setPen(pen(tint.colour, 1.5))
            self._painter.drawLine(QLineF(x + at.END_X, y - 5, x + at.END_X, y + 5))

    def _figures(self, spot: Spot) -> None:
        (x, y), cell = self._sheet.origin(spot), spot.cell
        share, colour = self._sheet.outline.share(cell.totals), self._tints[cell].colour
        if share is not None and (share > 0 or cell.totals.length_km):
            self._share(QPointF(x + at.SHARE_X, y), share, colour)
        if cell.fold:
            self._fold_count(spot, colour)
        for label in labels_of(self._sheet, spot, self._look):
            paint_label(self._painter, label)

    def _share(self, middle: QPointF, share: float, colour: str) -> None:
        area = QRectF(0, 0, *_SHARE_SIZE)
        area.moveCenter(middle)
        strength = min(share / _LARGE_SHARE, 1.0)
        self._painter.setPen(pen(colour, 1))
        for fill in (brush(self._palette.paper), brush(colour, round(0.3 * strength, 2))):
            self._painter.setBrush(fill)
            self._painter.drawRoundedRect(area, 7.5, 7.5)
        self._centred(area, share_text(share), bold=strength > 1 / 3)

    def _fold_count(self, spot: Spot, colour: str) -> None:
        """On a stack of cards."""
        text = f"+{spot.cell.totals.sections - (not spot.cell.is_laterals)}"
        area = QRectF(0, 0, max(29, QFontMetricsF(label_font(10)).horizontalAdvance(text) + 6), 14)
        area.moveCenter(QPointF(*self._sheet.handles(spot)[0].at))
        self._painter.setPen(pen(colour, 1))
        self._painter.setBrush(brush(self._palette.paper))
        self._painter.drawRects([area.translated(2.5, 2.5), area])
        self._centred(area, text)
