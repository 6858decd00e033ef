"""A time-current chart with its axes, for reports and files."""

import math
from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from gridrel.core.formatting import number_text
from gridrel.drawing.charts import WIDTH, paint_text
from gridrel.drawing.curve_scene import CurveScene, LogFrame
from gridrel.drawing.figure import Figure
from gridrel.drawing.labels import label_font
from gridrel.drawing.painting import pen
from gridrel.drawing.palette import LIGHT, Palette
from gridrel.views.time_current.chart import CurveChart

_HEIGHT = 400.0
# A decade this many pixels long also has room for the texts of its 2 and 5.
_ROOMY_DECADE = 130.0


def _multiples(low: float, high: float, digits: tuple[int, ...]) -> Iterator[tuple[int, int]]:
    for power in range(math.floor(low), math.ceil(high) + 1):
        yield from ((digit, power) for digit in digits if low <= power + math.log10(digit) <= high)


def log_ticks(low: float, high: float, pixels: float) -> list[tuple[float, str]]:
    """Logarithms with their texts."""
    decade = pixels / (high - low)
    # Texts of five digits need more room.
    roomy = _ROOMY_DECADE * (1.4 if high > 4 else 1)
    digits = (*range(1, 10),) if decade > 8 * roomy else (1, 2, 5) if decade > roomy else (1,)
    ticks = _multiples(low, high, digits)
    return [(power + math.log10(digit), number_text(digit * 10.0**power, max(-power, 0))) for digit, power in ticks]


def paint_log_grid(painter: QPainter, frame: LogFrame, palette: Palette) -> None:
    area, digits = frame.area, (*range(1, 10),)
    for digit, power in _multiples(*frame.currents, digits):
        painter.setPen(pen(palette.grid, 1.0 if digit == 1 else 0.35))
        painter.drawLine(QLineF(x := frame.x(digit * 10.0**power), area.top(), x, area.bottom()))
    for digit, power in _multiples(*frame.times, digits):
        painter.setPen(pen(palette.grid, 1.0 if digit == 1 else 0.35))
        painter.drawLine(QLineF(area.left(), y := _height_of(frame, digit * 10.0**power), area.right(), y))


def _height_of(frame: LogFrame, seconds: float) -> float:
    return float(frame.pixels(np.array([[1.0, seconds]]))[0, 1])


def curve_figure(chart: CurveChart) -> Figure:
    frame = LogFrame(QRectF(56, 8, WIDTH - 76, _HEIGHT - 48), chart.current_range(WIDTH - 76), chart.time_range())
    area = frame.area

    def paint(painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(label_font())
        paint_log_grid(painter, frame, LIGHT)
        for value, text in log_ticks(*frame.currents, area.width()):
            paint_text(painter, frame.x(10**value), area.bottom() + 11, text)
        for value, text in log_ticks(*frame.times, area.height()):
            paint_text(painter, area.left() - 5, _height_of(frame, 10**value), text, 1)
        paint_text(painter, area.center().x(), _HEIGHT - 9, chart.x_label)
        paint_text(painter, 8, area.center().y(), chart.y_label, angle=-90)
        painter.setPen(pen(LIGHT.muted, 0.7))
        painter.drawPolyline([area.topLeft(), area.bottomLeft(), area.bottomRight()])
        CurveScene(chart, frame).paint(painter, LIGHT)

    return Figure(WIDTH, _HEIGHT, paint)
