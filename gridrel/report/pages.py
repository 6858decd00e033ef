"""Flowing text and figures onto A4 pages. Sizes are in pixels at 96 to the inch."""

from collections.abc import Callable
from dataclasses import dataclass, field

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

from gridrel.drawing.painting import brush, pen
from gridrel.drawing.palette import LIGHT

A4 = (793.7, 1122.5)
MARGIN = 56.0
FOOT = 20.0


@dataclass
class Page:
    width: float
    height: float
    strokes: list[Callable[[QPainter], None]] = field(default_factory=list)


def wrapped(text: str, font: QFont, width: float) -> list[str]:
    if "\n" not in text and QFontMetricsF(font).horizontalAdvance(text) <= width:
        return [text]
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    lines = []
    for paragraph in text.splitlines():
        # Qt counts in UTF-16 units.
        units = paragraph.encode("utf-16-le")
        layout = QTextLayout(paragraph, font)
        layout.setTextOption(option)
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width)
            lines.append(
                units[2 * line.textStart() : 2 * (line.textStart() + line.textLength())].decode("utf-16-le").rstrip()
            )
        layout.endLayout()
    return lines


def line_height(font: QFont) -> float:
    return font.pixelSize() * 1.42


class Pages:
    """The pages so far, and how far down the last one is filled."""

    def __init__(self) -> None:
        self.pages = [Page(*A4)]
        self.y = MARGIN

    @property
    def page(self) -> Page:
        return self.pages[-1]

    @property
    def width(self) -> float:
        return self.page.width - 2 * MARGIN

    @property
    def room(self) -> float:
        return self.page.height - MARGIN - FOOT - self.y

    @property
    def is_landscape(self) -> bool:
        return self.page.width > self.page.height

    def turn(self, landscape: bool | None = None) -> None:
        sideways = self.is_landscape if landscape is None else landscape
        self.pages.append(Page(*(A4[::-1] if sideways else A4)))
        self.y = MARGIN

    def make_room(self, height: float) -> bool:
        """Turn the page unless this much fits on it. Says whether it turned."""
        turning = height > self.room and self.y > MARGIN
        if turning:
            self.turn()
        return turning

    def put(self, text: str, font: QFont, x: float, y: float, colour: str = LIGHT.ink, right: bool = False) -> None:
        """One line with its top at y, starting at x or, with `right`, ending there."""
        left = x - QFontMetricsF(font).horizontalAdvance(text) if right else x

        def stroke(painter: QPainter) -> None:
            painter.setFont(font)
            painter.setPen(pen(colour, 1))
            painter.drawText(QPointF(left, y + font.pixelSize() * 1.07), text)

        self.page.strokes.append(stroke)

    def write(self, text: str, font: QFont, indent: float = 0.0, colour: str = LIGHT.ink) -> None:
        for line in wrapped(text, font, self.width - indent):
            self.make_room(line_height(font))
            self.put(line, font, MARGIN + indent, self.y, colour)
            self.y += line_height(font)

    def fill(self, area: QRectF, colour: str) -> None:
        self.page.strokes.append(lambda painter: painter.fillRect(area, brush(colour)))

    def rule(self, line: QLineF, colour: str, width: float = 0.7) -> None:
        def stroke(painter: QPainter) -> None:
            painter.setPen(pen(colour, width))
            painter.drawLine(line)

        self.page.strokes.append(stroke)
