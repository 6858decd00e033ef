"""Charts painted as vectors, for reports."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPolygonF

from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.drawing.figure import Figure
from gridrel.drawing.labels import label_font
from gridrel.drawing.painting import brush, pen
from gridrel.drawing.palette import LIGHT
from gridrel.views.charts import BarChart, Chart, Tornado, XYChart
from gridrel.views.grid import round_ticks

WIDTH, HEIGHT = 680.0, 250.0
ZONE_TINT = 0.06
# The labels of moments take turns on this many rows, so that near ones stay apart.
MOMENT_ROWS = 5
_ROW = 16.0
_LONGEST_CATEGORY = 90.0


@dataclass(frozen=True)
class Axis:
    ticks: Sequence[float]
    start: float
    end: float

    def at(self, value: float) -> float:
        return self.start + (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0]) * (self.end - self.start)


def decades(low: float, high: float) -> tuple[list[float], list[str]]:
    """The ticks of a logarithmic axis, and their texts."""
    first, last = math.floor(low), max(math.ceil(high), math.floor(low) + 1)
    step = -(-(last - first) // 7)
    powers = range(first, last + step, step)
    return [*powers], [number_text(10.0**power, max(0, -power)) if power > -5 else f"1e{power}" for power in powers]


def _tick_texts(ticks: Sequence[float]) -> list[str]:
    decimals = max(0, -math.floor(math.log10(ticks[1] - ticks[0]) + 1e-9))
    return [number_text(tick, decimals) for tick in ticks]


def paint_text(painter: QPainter, x: float, y: float, text: str, anchor: float = 0.5, angle: float = 0.0) -> None:
    painter.save()
    painter.translate(x, y)
    painter.rotate(angle)
    painter.setPen(pen(LIGHT.ink, 1))
    painter.drawText(QPointF(-anchor * QFontMetricsF(painter.font()).horizontalAdvance(text), 4), text)
    painter.restore()


def _legend_places(names: Sequence[str]) -> list[tuple[float, float]]:
    metrics = QFontMetricsF(label_font())
    places, x, y = [], 60.0, 8.0
    for name in names:
        width = metrics.horizontalAdvance(name) + 32
        if x + width > WIDTH and x > 60:
            x, y = 60.0, y + _ROW
        places.append((x, y))
        x += width
    return places


def _frame(
    painter: QPainter,
    ticks: Sequence[float],
    label: str,
    legend: Sequence[tuple[str, str]],
    foot: float,
    texts: Sequence[str] = (),
) -> tuple[Axis, float]:
    """The legend and the value axis. Returns that axis and the left edge of the plot."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setFont(label_font())
    places = _legend_places([name for _, name in legend])
    for (colour, name), (x, y) in zip(legend, places, strict=True):
        painter.fillRect(QRectF(x, y - 5, 10, 10), brush(colour))
        paint_text(painter, x + 15, y, name, 0)
    texts = texts or _tick_texts(ticks)
    left = 28 + max(map(QFontMetricsF(label_font()).horizontalAdvance, texts))
    axis = Axis(ticks, HEIGHT - foot, places[-1][1] + 18 if places else 10)
    for tick, text in zip(ticks, texts, strict=True):
        painter.setPen(pen(LIGHT.muted if tick == ticks[0] else LIGHT.grid, 0.7))
        painter.drawLine(QLineF(left, axis.at(tick), WIDTH - 16, axis.at(tick)))
        paint_text(painter, left - 5, axis.at(tick), text, 1)
    paint_text(painter, 8, (axis.start + axis.end) / 2, label, angle=-90)
    return axis, left


def _paint_box(painter: QPainter, across: tuple[float, float], heights: Sequence[float], series: int) -> None:
    (x, width), (lowest, first, median, third, highest, mean) = across, heights
    painter.drawLine(QLineF(x + width / 2, lowest, x + width / 2, highest))
    painter.setBrush(brush(LIGHT.category(series)))
    painter.drawRect(QRectF(x, third, width, first - third))
    painter.drawLines([QLineF(x, y, x + width, y) for y in (lowest, median, highest)])
    painter.setBrush(brush(LIGHT.paper))
    painter.drawEllipse(QPointF(x + width / 2, mean), 3, 3)


def _paint_bars(painter: QPainter, chart: BarChart) -> None:
    metrics = QFontMetricsF(label_font())
    names = [metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, _LONGEST_CATEGORY) for name in chart.categories]
    widest = max(map(metrics.horizontalAdvance, names))
    upright = widest + 4 < (WIDTH - 90) / len(names)
    tops = [values + chart.margins.get(name, 0) for name, values in chart.series.items()]
    tops += [box[:, -1] for box in chart.boxes.values()]
    top = np.nan_to_num(np.concatenate([*tops, *([] if chart.limits is None else [chart.limits])])).max()
    legend = [(LIGHT.category(index), name) for index, name in enumerate(chart.series)] if len(chart.series) > 1 else []
    legend += [(LIGHT.ink, tr("target"))] * (chart.limits is not None)
    foot = (22 if upright else widest + 12) + _ROW * bool(chart.category_label)
    axis, left = _frame(painter, round_ticks(0, float(top)), chart.value_label, legend, foot)
    pitch = (WIDTH - 16 - left) / len(names)
    width = min(pitch * 0.8, 40 * len(chart.series)) / len(chart.series)
    paint_text(painter, (left + WIDTH) / 2, HEIGHT - 8, chart.category_label)
    for row, name in enumerate(names):
        middle = left + (row + 0.5) * pitch
        paint_text(
            painter, middle, axis.start + (11 if upright else 5), name, 0.5 if upright else 1, 0 if upright else -90
        )
        painter.setPen(pen(LIGHT.ink, 1))
        for index, (series, values) in enumerate(chart.series.items()):
            x, value = middle + (index - len(chart.series) / 2) * width, float(values[row])
            if series in chart.boxes and not math.isnan(value):
                _paint_box(
                    painter,
                    (x + 0.1 * width, 0.8 * width),
                    [axis.at(y) for y in (*chart.boxes[series][row], value)],
                    index,
                )
            elif not math.isnan(value):
                painter.fillRect(
                    QRectF(x, axis.at(value), width, axis.start - axis.at(value)), brush(LIGHT.category(index))
                )
                if series in chart.margins:
                    low, high = max(value - chart.margins[series][row], 0), value + chart.margins[series][row]
                    painter.drawLine(QLineF(x + width / 2, axis.at(low), x + width / 2, axis.at(high)))
        if chart.limits is not None and not math.isnan(limit := chart.limits[row]):
            painter.setPen(pen(LIGHT.ink, 1.5))
            painter.drawLine(QLineF(middle - pitch * 0.45, axis.at(limit), middle + pitch * 0.45, axis.at(limit)))


def _paint_xy(painter: QPainter, chart: XYChart) -> None:
    xs = np.concatenate([[x for x, _ in chart.points.values()], *(curve.x for curve in chart.curves)])
    bands = [y for curve in chart.curves for y in (curve.y, *curve.edges)]
    ys = np.concatenate([[y for _, y in chart.points.values()], [*chart.levels.values(), *chart.y_span], *bands])
    if chart.points:
        xs, ys = (
            np.append(
                values,
                [max(values.min() - np.ptp(values) / 12, min(values.min(), 0)), values.max() + np.ptp(values) / 12],
            )
            for values in (xs, ys)
        )
    names = list(dict.fromkeys(curve.name for curve in chart.curves))
    legend = [(LIGHT.category(index), name) for index, name in enumerate(names[:12])] if len(names) > 1 else []
    span = np.nanmin(ys), np.nanmax(ys)
    ticks, texts = decades(*span) if chart.log_y else (round_ticks(*span), [])
    y_axis, left = _frame(painter, ticks, chart.y_label, legend, 40, texts)
    x_axis = Axis(round_ticks(np.nanmin(xs), np.nanmax(xs)), left, WIDTH - 16)
    for tick, text in zip(x_axis.ticks, _tick_texts(x_axis.ticks), strict=True):
        paint_text(painter, x_axis.at(tick), y_axis.start + 11, text, 0.8 if tick == x_axis.ticks[-1] else 0.5)
    paint_text(painter, (left + WIDTH) / 2, HEIGHT - 9, chart.x_label)

    def points(x: Sequence[float], y: Sequence[float]) -> list[QPointF]:
        return [QPointF(x_axis.at(a), y_axis.at(b)) for a, b in zip(x, y, strict=True) if not math.isnan(a + b)]

    for zone in chart.zones:
        low, high = np.clip(zone, y_axis.ticks[0], y_axis.ticks[-1]).tolist()
        painter.fillRect(
            QRectF(QPointF(left, y_axis.at(high)), QPointF(x_axis.end, y_axis.at(low))), brush(LIGHT.alarm, ZONE_TINT)
        )
    for number, moment in enumerate(sorted(chart.moments, key=lambda moment: (not moment.text, moment.x))):
        painter.setPen(pen(LIGHT.category(names.index(moment.curve)), 0.7, Qt.PenStyle.DashLine))
        painter.drawLine(QLineF(x_axis.at(moment.x), y_axis.start, x_axis.at(moment.x), y_axis.end))
        paint_text(painter, x_axis.at(moment.x) + 3, y_axis.end + 7 + 12 * (number % MOMENT_ROWS), moment.text, 0)
    for name, level in chart.levels.items():
        painter.setPen(pen(LIGHT.alarm, 0.8, Qt.PenStyle.DashLine))
        painter.drawLine(QLineF(left, y_axis.at(level), x_axis.end, y_axis.at(level)))
        paint_text(painter, x_axis.end, y_axis.at(level) - 7, name, 1)
    for curve in chart.painting_order:
        colour, x = LIGHT.category(names.index(curve.name)), curve.x.tolist()
        if curve.edges:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(brush(colour, 0.2))
            lower, upper = (points(x, edge.tolist()) for edge in curve.edges)
            painter.drawPolygon(QPolygonF(upper + lower[::-1]))
        if curve.is_scatter:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(brush(colour, 0.55))
            for point in points(x, curve.y.tolist()):
                painter.drawEllipse(point, 2.2, 2.2)
            continue
        painter.setPen(pen(colour, 1.3))
        for run in np.split(np.arange(len(x)), np.flatnonzero(np.isnan(curve.y))):
            painter.drawPolyline(points(curve.x[run].tolist(), curve.y[run].tolist()))
    _paint_named_points(painter, {name: QPointF(x_axis.at(x), y_axis.at(y)) for name, (x, y) in chart.points.items()})


def label_offsets(places: dict[str, QPointF], metrics: QFontMetricsF, width: float) -> dict[str, QPointF]:
    """For each named point, where its name's top left corner goes so that it covers no point and no other name."""
    taken = [QRectF(place.x() - 5, place.y() - 5, 10, 10) for place in places.values()]
    offsets = {}
    for name, place in places.items():
        size, height = metrics.horizontalAdvance(name), metrics.height()
        rises = (-0.7, 0.7, -1.7, 1.7, -2.7, 2.7)
        options = [
            QRectF(place.x() + dx, place.y() + (rise - 0.5) * height, size, height)
            for rise in rises
            for dx in (8, -8 - size)
        ]
        options = [box for box in options if box.left() > 0 and box.right() < width] or options
        best = next((box for box in options if not any(box.intersects(other) for other in taken)), options[0])
        taken.append(best)
        offsets[name] = best.topLeft() - place
    return offsets


def _paint_named_points(painter: QPainter, places: dict[str, QPointF]) -> None:
    metrics = QFontMetricsF(label_font())
    for index, (name, offset) in enumerate(label_offsets(places, metrics, WIDTH).items()):
        painter.setPen(pen(LIGHT.paper, 1))
        painter.setBrush(brush(LIGHT.category(index)))
        painter.drawEllipse(places[name], 5, 5)
        corner = places[name] + offset
        paint_text(painter, corner.x(), corner.y() + metrics.height() / 2, name, 0)


def _paint_tornado(painter: QPainter, chart: Tornado) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setFont(label_font())
    values = [chart.base, *(value for bar in chart.bars for value in bar[1:])]
    left = 16 + max(QFontMetricsF(label_font()).horizontalAdvance(bar[0]) for bar in chart.bars)
    axis, top, bottom = Axis(round_ticks(min(values), max(values)), left, WIDTH - 30), 22.0, HEIGHT - 40
    for side, name in enumerate(chart.sides):
        painter.fillRect(QRectF(left + 80 * side, 3, 10, 10), brush(LIGHT.category(side)))
        paint_text(painter, left + 80 * side + 15, 8, name, 0)
    for tick, text in zip(axis.ticks, _tick_texts(axis.ticks), strict=True):
        painter.setPen(pen(LIGHT.grid, 0.7))
        painter.drawLine(QLineF(axis.at(tick), top, axis.at(tick), bottom))
        paint_text(painter, axis.at(tick), bottom + 11, text)
    paint_text(painter, (left + WIDTH) / 2, HEIGHT - 9, chart.value_label)
    pitch, middle = (bottom - top) / len(chart.bars), axis.at(chart.base)
    for row, (name, *ends) in enumerate(chart.bars):
        y, height = top + (row + 0.5) * pitch, min(0.7 * pitch, 24)
        paint_text(painter, left - 8, y, name, 1)
        for side, value in enumerate(ends):
            painter.fillRect(
                QRectF(middle, y - height / 2, axis.at(value) - middle, height).normalized(),
                brush(LIGHT.category(side)),
            )
    painter.setPen(pen(LIGHT.ink, 1))
    painter.drawLine(QLineF(middle, top, middle, bottom))


def chart_figure(chart: Chart) -> Figure:
    paint: Any = {BarChart: _paint_bars, XYChart: _paint_xy, Tornado: _paint_tornado}[type(chart)]
    return Figure(WIDTH, HEIGHT, lambda painter: paint(painter, chart))
