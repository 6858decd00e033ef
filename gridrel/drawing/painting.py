"""Painting the diagram with a QPainter whose coordinates are the sheet's."""

import functools
import itertools
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFontMetricsF, QPainter, QPen, QPolygonF, QTransform

from gridrel.core.language import tr
from gridrel.core.model.element import Element, Key
from gridrel.core.model.fields import Point
from gridrel.drawing.colouring import DC, DC_TABLES, Colouring
from gridrel.drawing.labels import FONT_SIZE, LINE_HEIGHT, Label, label_font
from gridrel.drawing.palette import Palette
from gridrel.drawing.routes import Box
from gridrel.drawing.sheet import NOTE_LINE_HEIGHT, Glyph
from gridrel.drawing.stretches import Stretches, cut_to
from gridrel.drawing.symbols import REMOTE_MARK, Symbol, symbol

WIRE_WIDTH, DC_WIDTH, BAR_WIDTH, SYMBOL_WIDTH = 1.9, 5.5, 6.0, 1.5
_STRONG_LABELS = ("sources", "loads", "generators", "microgrids")
_LEGEND_ROW, _LEGEND_PADDING, _SWATCH = 17.0, 8.0, 18.0
# In place of a colour in a legend.
DAMAGE = "damage"
_BOLT = ((4, -12), (-6, 2), (-1, 2), (-4, 12), (6, -3), (1, -3))


@dataclass(frozen=True)
class Look:
    """Everything about the diagram's appearance that is not geometry."""

    palette: Palette
    colouring: Colouring = field(default_factory=Colouring)
    # Devices to draw opposite to their normal position.
    moved: frozenset[Key] = frozenset()
    # Colours of the glows behind marked elements.
    halos: Mapping[Key, str] = field(default_factory=dict)
    # What an alternative has removed, shown as crosses.
    ghosts: Sequence[Glyph] = ()
    difference_legend: Sequence[tuple[str, str]] = ()
    # What lies outside the scope on view.
    faded: frozenset[Key] = frozenset()
    # Devices and plants that a study proposes or an alternative adds. The map rings them at every zoom.
    proposed: Sequence[Element] = ()
    # The parts of a line that glow, and take the colour of the glow. Any other line glows from end to end.
    stretches: Stretches = field(default_factory=dict)
    difference_title: str = tr("Against the base")

    @property
    def legends(self) -> list[tuple[str, Sequence[tuple[str, str]]]]:
        both = [(self.colouring.title, self.colouring.legend), (self.difference_title, self.difference_legend)]
        return [(title, entries) for title, entries in both if entries]

    def colour(self, key: Key) -> str:
        if key in self.faded:
            return self.palette.grid
        colours = self.colouring.colours.get(key.table)
        return colours.get(key.id, self.palette.ink) if colours else self.palette.ink


@functools.lru_cache(maxsize=512)
def pen(colour: str, width: float, style: Qt.PenStyle = Qt.PenStyle.SolidLine, cosmetic: bool = False) -> QPen:
    made = QPen(QColor(colour), width, style, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)
    made.setCosmetic(cosmetic)
    return made


@functools.lru_cache(maxsize=512)
def brush(colour: str, opacity: float = 1.0) -> QBrush:
    tint = QColor(colour)
    tint.setAlphaF(opacity)
    return QBrush(tint)


def rect(box: Box) -> QRectF:
    return QRectF(box[0], box[1], box[2] - box[0], box[3] - box[1])


def segments(glyph: Glyph) -> list[QLineF]:
    if glyph.cache is None:
        glyph.cache = [QLineF(*start, *end) for start, end in itertools.pairwise(glyph.wire)]
    return glyph.cache


def wires_by_colour(glyphs: Iterable[Glyph], look: Look) -> dict[str, list[QLineF]]:
    batches: dict[str, list[QLineF]] = {}
    for glyph in glyphs:
        if glyph.wire:
            batches.setdefault(look.colour(glyph.key), []).extend(segments(glyph))
    return batches


def paint_outline(painter: QPainter, batches: Mapping[str, list[QLineF]], width: float = 0) -> None:
    """Hairlines alone, for views with too much in them to paint in full."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    for colour, lines in batches.items():
        painter.setPen(pen(colour, width))
        painter.drawLines(lines)


def _is_damaged(glyph: Glyph) -> bool:
    return glyph.key.table == "lines" and glyph.element.damaged


def paint_bolt(painter: QPainter, at: Point, palette: Palette, size: float = 1.0) -> None:
    painter.setPen(pen(palette.paper, 1))
    painter.setBrush(brush(palette.alarm))
    painter.drawPolygon(QPolygonF([QPointF(at[0] + size * x, at[1] + size * y) for x, y in _BOLT]))


def paint_symbol(painter: QPainter, shape: Symbol, at: Point, direction: Point, colour: str, paper: str) -> None:
    base = painter.worldTransform()
    (x, y), (dx, dy) = at, direction
    for parts, frame in ((shape.turning, (dx, dy, -dy, dx)), (shape.upright, (1.0, 0.0, 0.0, 1.0))):
        if parts:
            painter.setWorldTransform(QTransform(*frame, x, y) * base)
        for finish, path in parts:
            if finish in ("mask", "hollow", "solid"):
                painter.fillPath(path, brush(colour if finish == "solid" else paper))
            if finish != "mask":
                painter.strokePath(path, pen(paper if finish == "light" else colour, SYMBOL_WIDTH))
    painter.setWorldTransform(base)


def _paint_double(painter: QPainter, lines: list[QLineF], colour: str, paper: str, width: float) -> None:
    for ink, stroke in ((colour, width), (paper, 0.4 * width)):
        painter.setPen(pen(ink, round(stroke, 1)))
        painter.drawLines(lines)


def paint_glyphs(painter: QPainter, glyphs: Sequence[Glyph], look: Look, scale: float = 1.0) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    palette = look.palette
    for glyph in glyphs:
        if glyph.key.table == "microgrids":
            painter.setPen(pen(palette.category(2), 1.4, Qt.PenStyle.DashLine))
            painter.setBrush(brush(palette.category(2), 0.07))
            painter.drawPolygon(QPolygonF([QPointF(*corner) for corner in glyph.wire]))
    for colour in dict.fromkeys(look.halos.values()):
        glowing = (glyph for glyph in glyphs if look.halos.get(glyph.key) == colour)
        paint_halos(painter, cut_to(glowing, look.stretches), colour)
    thin = (glyph for glyph in glyphs if glyph.key.table not in ("microgrids", "buses"))
    for colour, lines in wires_by_colour(thin, look).items():
        painter.setPen(pen(colour, max(WIRE_WIDTH, round(1 / scale, 1))))
        painter.drawLines(lines)
    stretched = [glyph for glyph in glyphs if glyph.key in look.stretches] if look.stretches else []
    for part in cut_to(stretched, look.stretches):
        painter.setPen(pen(look.halos[part.key], 2 * max(WIRE_WIDTH, round(1.5 / scale, 1))))
        painter.drawLines(segments(part))
    has_dc = DC_TABLES["lines"] in look.colouring.colours
    for glyph in (
        (glyph for glyph in glyphs if glyph.key.table == "lines" and look.colouring.is_dc(glyph.key)) if has_dc else ()
    ):
        _paint_double(painter, segments(glyph), look.colour(glyph.key), palette.paper, max(DC_WIDTH, 3.5 / scale))
    for glyph in glyphs:
        table = glyph.key.table
        if glyph.radius:
            is_open = table == "devices" and glyph.element.normally_open != (glyph.key in look.moved)
            is_reactor = table == "capacitors" and glyph.element.kvar < 0
            shape = symbol("reactors" if is_reactor else getattr(glyph.element, "kind", table), is_open)
            paint_symbol(painter, shape, glyph.at, glyph.direction, look.colour(glyph.key), palette.paper)
            if glyph.is_remote:
                paint_symbol(painter, REMOTE_MARK, glyph.at, glyph.remote_side, look.colour(glyph.key), palette.paper)
        elif table == "buses" and look.colouring.is_dc(glyph.key):
            _paint_double(painter, segments(glyph), look.colour(glyph.key), palette.paper, BAR_WIDTH + 2)
        elif table == "buses":
            painter.setPen(pen(look.colour(glyph.key), BAR_WIDTH))
            painter.drawLines(segments(glyph))
        elif table == "notes":
            painter.setFont(label_font(13))
            painter.setPen(pen(palette.ink, 1))
            for row, text in enumerate(glyph.element.text.split("\n")):
                painter.drawText(QPointF(glyph.at[0], glyph.at[1] + 13 + row * NOTE_LINE_HEIGHT), text)
    for glyph in filter(_is_damaged, glyphs):
        paint_bolt(painter, glyph.at, palette, max(1.2, 0.9 / scale))


def paint_ghosts(painter: QPainter, glyphs: Iterable[Glyph], look: Look) -> None:
    """Except where a symbol has taken the place of what was removed."""
    taken = {glyph.at for glyph in glyphs if glyph.radius and glyph.key.table != "buses"} if look.ghosts else ()
    for glyph in (glyph for glyph in look.ghosts if glyph.at not in taken):
        painter.setPen(pen(look.palette.alarm, 1, Qt.PenStyle.DotLine))
        painter.drawLines(segments(glyph))
        x, y = glyph.at
        painter.setPen(pen(look.palette.alarm, 2))
        painter.drawLines([QLineF(x - 5, y - 5, x + 5, y + 5), QLineF(x - 5, y + 5, x + 5, y - 5)])


def paint_halos(
    painter: QPainter, glyphs: Iterable[Glyph], colour: str, opacity: float = 0.3, width: float = 10
) -> None:
    """A soft glow around glyphs, for what is selected, changed or at fault."""
    glow = brush(colour, opacity)
    stroke = QPen(glow, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)
    for glyph in glyphs:
        if len(glyph.wire) > 1:
            painter.setPen(stroke)
            painter.drawPolyline([QPointF(*point) for point in glyph.wire])
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(glow)
        if glyph.radius:
            painter.drawEllipse(QPointF(*glyph.at), glyph.radius + width / 2, glyph.radius + width / 2)
        elif glyph.key.table == "notes":
            painter.drawRoundedRect(rect(glyph.box).adjusted(-3, -2, 3, 2), 3, 3)


def paint_labels(painter: QPainter, labels: Iterable[Label], look: Look, size: float = 1.0) -> None:
    font = label_font()
    metrics = QFontMetricsF(font)
    painter.save()
    painter.setFont(font)
    painter.scale(size, size)
    for label in labels:
        left, top, right, _ = (edge / size for edge in label.box)
        if label.leader:
            painter.setPen(pen(look.palette.muted, 0.6))
            painter.drawLine(*(QPointF(*end) / size for end in label.leader))
        strong = label.glyph.key.table in _STRONG_LABELS
        for row, text in enumerate(label.lines):
            captioned = row and look.colouring.caption(label.glyph.key)
            colour = look.palette.ink if (strong and not row) or captioned else look.palette.muted
            painter.setPen(pen(look.palette.dead if label.glyph.key in look.faded else colour, 1))
            slack = right - left - metrics.horizontalAdvance(text) if label.side < 1 else 0.0
            painter.drawText(QPointF(left + slack * (1 - label.side) / 2, top + 10.2 + row * LINE_HEIGHT), text)
    painter.restore()


def legend_size(title: str, entries: Sequence[tuple[str, str]]) -> tuple[float, float]:
    if not entries:
        return 0.0, 0.0
    plain, bold = QFontMetricsF(label_font()), QFontMetricsF(label_font(bold=True))
    width = max(bold.horizontalAdvance(title), *(_SWATCH + 6 + plain.horizontalAdvance(text) for _, text in entries))
    return math.ceil(width + 2 * _LEGEND_PADDING), (len(entries) + bool(title)) * _LEGEND_ROW + 1.5 * _LEGEND_PADDING


def paint_legend(
    painter: QPainter, corner: Point, title: str, entries: Sequence[tuple[str, str]], palette: Palette
) -> None:
    if not entries:
        return
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(pen(palette.grid, 1))
    painter.setBrush(brush(palette.paper, 0.94))
    painter.drawRoundedRect(QRectF(*corner, *legend_size(title, entries)), 4, 4)
    x, y = corner[0] + _LEGEND_PADDING, corner[1] + _LEGEND_PADDING + FONT_SIZE
    for colour, text in [(None, title), *entries] if title else entries:
        if colour == DC:
            _paint_double(painter, [QLineF(x + 2, y - 4, x + _SWATCH - 2, y - 4)], palette.ink, palette.paper, DC_WIDTH)
        elif colour in (palette.added, palette.changed):
            for stroke in (QPen(brush(colour, 0.3), 11, c=Qt.PenCapStyle.RoundCap), pen(palette.ink, WIRE_WIDTH)):
                painter.setPen(stroke)
                painter.drawLine(QLineF(x + 4, y - 4, x + _SWATCH - 4, y - 4))
        elif colour == DAMAGE:
            paint_bolt(painter, (x + _SWATCH / 2, y - 4), palette, 0.75)
        elif colour:
            painter.setPen(pen(colour, 5))
            painter.drawLine(QLineF(x + 2, y - 4, x + _SWATCH - 2, y - 4))
        painter.setFont(label_font(bold=colour is None))
        painter.setPen(pen(palette.ink, 1))
        painter.drawText(QPointF(x if colour is None else x + _SWATCH + 6, y), text)
        y += _LEGEND_ROW


def paint_legends(painter: QPainter, right: float, look: Look) -> None:
    """One under another, in the top corner of a picture this wide."""
    y = 8.0
    for legend in look.legends:
        width, height = legend_size(*legend)
        paint_legend(painter, (right - width - 8.5, y + 0.5), *legend, look.palette)
        y += height + 6
