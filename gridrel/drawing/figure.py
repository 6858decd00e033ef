"""Vector pictures that can be painted anywhere, and the files they can become."""

import math
import os
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import QColor, QImage, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from gridrel.core.language import tr

_MOST_PIXELS, _LONGEST_SIDE_PIXELS = 60e6, 30_000
_LONGEST_PAGE_POINTS = 14_000


@dataclass(frozen=True)
class Figure:
    width: float
    height: float
    # Paints within (0, 0, width, height).
    paint: Callable[[QPainter], None]

    def paint_scaled(self, painter: QPainter, x: float, y: float, scale: float) -> None:
        painter.save()
        painter.translate(x, y)
        painter.scale(scale, scale)
        self.paint(painter)
        painter.restore()


def ensure_application() -> None:
    """Fonts need a Qt application. On Linux it is made without a display; elsewhere that would lose the fonts."""
    if QApplication.instance() is None:
        headless = sys.platform == "linux" and "QT_QPA_PLATFORM" not in os.environ
        QApplication(["gridrel", "-platform", "offscreen"] if headless else ["gridrel"])


def writable_buffer() -> QBuffer:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer


def _paint_on(device: Any, figure: Figure, scale: float) -> None:
    painter = QPainter(device)
    try:
        figure.paint_scaled(painter, 0, 0, scale)
    finally:
        painter.end()


def svg_bytes(figure: Figure, title: str = "") -> bytes:
    buffer, generator = writable_buffer(), QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(QSize(math.ceil(figure.width), math.ceil(figure.height)))
    generator.setViewBox(QRectF(0, 0, figure.width, figure.height))
    generator.setTitle(title)
    generator.setDescription(tr("Drawn by GridRel"))
    _paint_on(generator, figure, 1.0)
    # A viewer without this machine's font would otherwise fall back on one with serifs.
    return re.sub(rb'(font-family="[^"]*)"', rb'\1, Verdana, sans-serif"', bytes(buffer.data().data()))


def png_bytes(figure: Figure, title: str = "") -> bytes:
    by_area = math.sqrt(_MOST_PIXELS / (figure.width * figure.height))
    scale = min(2.0, by_area, _LONGEST_SIDE_PIXELS / max(figure.width, figure.height))
    image = QImage(math.ceil(figure.width * scale), math.ceil(figure.height * scale), QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    image.setText("Title", title)
    _paint_on(image, figure, scale)
    buffer = writable_buffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def pdf_writer(buffer: QBuffer, size: QPageSize, title: str) -> QPdfWriter:
    """A writer whose unit is one point, with no margins."""
    writer = QPdfWriter(buffer)
    writer.setResolution(72)
    writer.setPageSize(size)
    writer.setPageMargins(QMarginsF())
    writer.setTitle(title)
    writer.setCreator("GridRel")
    return writer


def pdf_bytes(figure: Figure, title: str = "") -> bytes:
    scale = min(0.75, _LONGEST_PAGE_POINTS / max(figure.width, figure.height))
    extent = QSizeF(figure.width * scale, figure.height * scale)
    buffer = writable_buffer()
    size = QPageSize(extent, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch)
    _paint_on(pdf_writer(buffer, size, title), figure, scale)
    return bytes(buffer.data().data())


FILE_FORMATS = {".svg": svg_bytes, ".png": png_bytes, ".pdf": pdf_bytes}
