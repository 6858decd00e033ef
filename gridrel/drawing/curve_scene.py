"""A time-current chart laid out in pixels, and painted: the same on screen and on paper."""

import itertools
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPolygonF

from gridrel.core.arrays import Floats
from gridrel.drawing.curve_labels import Placed, Room, samples_of
from gridrel.drawing.labels import label_font
from gridrel.drawing.painting import brush, pen
from gridrel.drawing.palette import Palette
from gridrel.views.time_current.chart import CurrentMark, CurveChart, amperes_text, times_text
from gridrel.views.time_current.traces import Handle, Trace

_ROW, _GRAB_REACH, _LEAST_SPAN_WIDTH = 15.0, 7.0, 4.0
# The palette's categories, with those that are hard to read as text last.
_COLOUR_ORDER = (0, 2, 3, 1, 5, 7, 6, 4)
_SOLID, _DASHED, _DOTTED = Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine


def rank_colour(rank: int, palette: Palette) -> str:
    return palette.category(_COLOUR_ORDER[rank % len(_COLOUR_ORDER)])


@dataclass(frozen=True)
class LogFrame:
    """The plot's area, and the decimal logarithms of the amperes and seconds at its edges."""

    area: QRectF
    currents: tuple[float, float]
    times: tuple[float, float]

    def x(self, current_a: float) -> float:
        return float(self.pixels(np.array([[max(current_a, 1e-9), 1.0]]))[0, 0])

    def pixels(self, points: Floats) -> Floats:
        (least_a, most_a), (least_s, most_s), area = self.currents, self.times, self.area
        shares = (np.log10(points) - (least_a, least_s)) / (most_a - least_a, most_s - least_s)
        return (area.left(), area.bottom()) + shares * (area.width(), -area.height())

    def values(self, at: QPointF) -> tuple[float, float]:
        (least_a, most_a), (least_s, most_s), area = self.currents, self.times, self.area
        across, up = (at.x() - area.left()) / area.width(), (area.bottom() - at.y()) / area.height()
        return 10 ** (least_a + across * (most_a - least_a)), 10 ** (least_s + up * (most_s - least_s))


class _Flag(NamedTuple):
    """A marked current, whose line rises to its own row of text."""

    mark: CurrentMark
    xs: list[float]
    box: QRectF


def _polygon(points: Floats) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points.tolist()])


def _text_size(text: str, bold: bool = False) -> QSizeF:
    lines = text.split("\n")
    return QSizeF(max(map(QFontMetricsF(label_font(bold=bold)).horizontalAdvance, lines)) + 4, len(lines) * _ROW - 1)


class CurveScene:
    def __init__(self, chart: CurveChart, frame: LogFrame) -> None:
        self.chart, self.frame, area = chart, frame, frame.area
        self._edges = [[frame.pixels(edge) for edge in trace.edges] for trace in chart.traces]
        self.samples = [np.vstack([samples_of(edge, area) for edge in edges]) for edges in self._edges]
        self._flags = self._lay_out_flags()
        self._span_box = self._clear_of(self._flags, self._span_xs(), chart.span.text) if chart.span else None
        poles = (np.array([(x, flag.box.top()), (x, area.bottom())]) for flag in self._flags for x in flag.xs)
        self.texts = [*(flag.box for flag in self._flags), *filter(None, [self._span_box])]
        room = Room(area, self.samples, [samples_of(pole, area) for pole in poles], self.texts)
        self.labels: dict[Handle, Placed] = {}
        # A short curve has the fewest places to choose from.
        for number in sorted(range(len(chart.traces)), key=lambda number: len(self.samples[number])):
            if placed := room.place(number, _text_size(chart.traces[number].label, bold=True)):
                self.labels[chart.traces[number].handle] = placed

    def _beside(self, xs: list[float], text: str, row: int) -> QRectF:
        area, size = self.frame.area, _text_size(text)
        left = max(xs) + 2 if max(xs) + 2 + size.width() <= area.right() else min(*xs, area.right()) - 2 - size.width()
        return QRectF(QPointF(max(left, area.left()), area.top() + 2 + row * _ROW), size)

    def _clear_of(self, flags: list[_Flag], xs: list[float], text: str) -> QRectF:
        """In the top row from which neither the text nor its lines meet the texts of these flags."""
        for row in itertools.count():
            box = self._beside(xs, text, row)
            below = QRectF(QPointF(min(*xs, box.left()), box.top()), self.frame.area.bottomRight())
            below.setRight(max(*xs, box.right()))
            if not any((box if flag.mark.is_load else below).intersects(flag.box) for flag in flags):
                break
        return box

    def _clear_of_curves(self, flags: list[_Flag], xs: list[float], text: str) -> QRectF:
        """For a load: in the lowest row in which it covers least, on either side of its line."""
        area, beside, (x, y) = self.frame.area, self._beside(xs, text, 0), np.vstack(self.samples).T
        beside.moveBottom(area.bottom() - 1)
        sides = beside, beside.translated(xs[0] - 2 - beside.right(), 0)
        rows = (box.translated(0, -row * _ROW) for row in range(int(area.height() / _ROW)) for box in sides)

        def covered(box: QRectF) -> tuple[bool, int]:
            is_under = (x > box.left()) & (x < box.right()) & (y > box.top()) & (y < box.bottom())
            return any(box.intersects(flag.box) for flag in flags), int(is_under.sum())

        return min(filter(area.contains, rows), key=covered, default=beside)

    def _lay_out_flags(self) -> list[_Flag]:
        """From the least current up, so that no line crosses another's text."""
        area, flags = self.frame.area, list[_Flag]()
        for mark in sorted(self.chart.marks, key=lambda mark: mark.is_load):
            xs = [self.frame.x(value) for value in (mark.current_a, mark.without_plants_a) if value]
            if mark.is_load and xs[0] < area.left():
                mark, xs = mark._replace(text=f"← {mark.text}"), [area.left() - 2]
            if area.left() - 2 <= xs[0] <= area.right():
                place = self._clear_of_curves if mark.is_load else self._clear_of
                flags.append(_Flag(mark, xs, place(flags, xs, mark.text)))
        return flags

    def _span_xs(self) -> list[float]:
        left, right = map(self.frame.x, self.chart.span[:2] if self.chart.span else (1.0, 1.0))
        spare = max(_LEAST_SPAN_WIDTH - (right - left), 0) / 2
        return [left - spare, right + spare]

    def trace_at(self, at: QPointF, preferred: Handle | None = None) -> Trace | None:
        """By its label, or by its curve. Where curves run together, the preferred one is taken."""
        distances = {}
        for number, trace in enumerate(self.chart.traces):
            if trace.handle in self.labels and self.labels[trace.handle].box.contains(at):
                return trace
            distance = np.hypot(*(self.samples[number] - (at.x(), at.y())).T).min(initial=np.inf)
            if distance <= _GRAB_REACH or self._band(number).containsPoint(at, Qt.FillRule.OddEvenFill):
                distances[number] = distance - 2 * (trace.handle == preferred)
        return self.chart.traces[min(distances, key=distances.__getitem__)] if distances else None

    def _band(self, number: int) -> QPolygonF:
        edges = self._edges[number]
        return _polygon(np.vstack([edges[0], edges[1][::-1]])) if len(edges) > 1 else QPolygonF()

    def paint(self, painter: QPainter, palette: Palette, chosen: Handle | None = None) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setClipRect(self.frame.area, Qt.ClipOperation.IntersectClip)
        self._paint_currents(painter, palette)
        for number, trace in enumerate(self.chart.traces):
            self._paint_trace(painter, number, rank_colour(trace.rank, palette), trace.handle == chosen)
        for dot in sorted(self.chart.dots, key=lambda dot: dot.with_plants):
            colour = rank_colour(dot.rank, palette)
            painter.setPen(pen(colour, 1.2))
            painter.setBrush(brush(colour if dot.with_plants else palette.paper))
            painter.drawEllipse(QPointF(*self.frame.pixels(np.array([dot[:2]]))[0].tolist()), 2.8, 2.8)
        self._paint_texts(painter, palette)
        painter.restore()

    def _paint_currents(self, painter: QPainter, palette: Palette) -> None:
        area = self.frame.area
        if self.chart.span:
            left, right = self._span_xs()
            painter.fillRect(QRectF(left, area.top(), right - left, area.height()), brush(palette.alarm, 0.18))
        for mark, xs, box in self._flags:
            if mark.is_load:
                painter.setPen(pen(palette.muted, 1.2, _DOTTED))
                painter.drawLine(QLineF(xs[0], area.top(), xs[0], area.bottom()))
                continue
            top = box.top() + _ROW / 2
            for x, style in zip(xs, (_SOLID, _DASHED), strict=False):
                painter.setPen(pen(palette.muted, 1, style))
                painter.drawLine(QLineF(x, top, x, area.bottom()))
            painter.setPen(pen(palette.muted, 1))
            painter.drawLine(QLineF(min(*xs, box.right()), top, max(*xs, box.left()), top))

    def _paint_trace(self, painter: QPainter, number: int, colour: str, is_chosen: bool) -> None:
        handle, edges = self.chart.traces[number].handle, self._edges[number]
        if len(edges) > 1:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(brush(colour, (0.3 if handle.part == "link" else 0.1) + 0.15 * is_chosen))
            painter.drawPolygon(self._band(number))
        width = (1.0 if handle.part == "link" else 1.3 if handle.part == "fast" else 2.0) + 1.2 * is_chosen
        painter.setPen(pen(colour, width, _DASHED if handle.is_ground else _SOLID))
        for edge in edges:
            painter.drawPolyline(_polygon(edge))

    def _paint_texts(self, painter: QPainter, palette: Palette) -> None:
        for flag in self._flags:
            _paint_text(painter, flag.box, flag.mark.text, palette.ink, palette)
        if self.chart.span and self._span_box:
            _paint_text(painter, self._span_box, self.chart.span.text, palette.alarm, palette)
        for trace in (trace for trace in self.chart.traces if trace.handle in self.labels):
            (box, anchor), colour = self.labels[trace.handle], rank_colour(trace.rank, palette)
            nearest = min(max(anchor.x(), box.left()), box.right()), min(max(anchor.y(), box.top()), box.bottom())
            painter.setPen(pen(colour, 0.8))
            painter.drawLine(anchor, QPointF(*nearest))
            _paint_text(painter, box, trace.label, colour, palette, bold=True)

    def readout(self, at: QPointF) -> list[tuple[str, int | None]]:
        """The current under the pointer, and each curve's time at it, the slowest first, with its device's rank."""
        current_a, _ = self.frame.values(at)
        timed = sorted(
            ((trace.times_at(current_a), trace) for trace in self.chart.traces), key=lambda item: -item[0][0]
        )
        rows = [(f"{trace.label}: {text}", trace.rank) for times, trace in timed if (text := times_text(times))]
        return [(amperes_text(current_a), None), *rows]

    def paint_readout(self, painter: QPainter, palette: Palette, at: QPointF) -> None:
        rows, area = self.readout(at), self.frame.area
        painter.setPen(pen(palette.accent, 0.8))
        painter.drawLine(QLineF(at.x(), area.top(), at.x(), area.bottom()))
        width, height = max(_text_size(text, True).width() for text, _ in rows) + 8, len(rows) * _ROW + 6
        left = at.x() + 18 if at.x() + 18 + width < area.right() else at.x() - 18 - width
        top = max(min(at.y() - height - 8, area.bottom() - height), area.top() + 1)
        painter.setPen(pen(palette.grid, 1))
        painter.setBrush(brush(palette.paper, 0.95))
        painter.drawRoundedRect(QRectF(left, top, width, height), 3, 3)
        for row, (text, rank) in enumerate(rows):
            painter.setFont(label_font(bold=rank is None))
            painter.setPen(pen(palette.ink if rank is None else rank_colour(rank, palette), 1))
            painter.drawText(QPointF(left + 6, top + (row + 1) * _ROW - 1), text)


def _paint_text(painter: QPainter, box: QRectF, text: str, colour: str, palette: Palette, bold: bool = False) -> None:
    painter.fillRect(box, brush(palette.paper, 0.8))
    painter.setFont(label_font(bold=bold))
    for row, line in enumerate(text.split("\n")):
        painter.setPen(pen(palette.muted if row else colour, 1))
        painter.drawText(QPointF(box.left() + 2, box.top() + (row + 1) * _ROW - 4), line)
