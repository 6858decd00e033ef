"""A diagram as a small picture without labels."""

from collections.abc import Iterable

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from gridrel.core.model.project import Project
from gridrel.core.network.network import compile_network
from gridrel.drawing.colouring import colouring_of
from gridrel.drawing.painting import Look, paint_glyphs, paint_symbol
from gridrel.drawing.palette import Palette
from gridrel.drawing.sheet import Glyph, Sheet
from gridrel.drawing.symbols import symbol

_LARGEST_SCALE = 0.7
_LANDMARK_SCALE = 0.42


def paint_thumbnail(painter: QPainter, frame: QRectF, project: Project, palette: Palette) -> None:
    """Centred in the frame, and coloured by feeder."""
    sheet = Sheet(project)
    if (bounds := sheet.bounds()) is None:
        return
    left, top, right, bottom = bounds
    scale = min(frame.width() / (right - left), frame.height() / (bottom - top), _LARGEST_SCALE)
    look = Look(palette, colouring_of("feeder", compile_network(project), None, palette))
    painter.save()
    painter.translate(frame.center())
    painter.scale(scale, scale)
    painter.translate(-(left + right) / 2, -(top + bottom) / 2)
    glyphs = sheet.glyphs_in(bounds)
    paint_glyphs(painter, glyphs, look, scale)
    _paint_supplies(painter, glyphs, palette, max(_LANDMARK_SCALE / scale, 1.0))
    painter.restore()


def _paint_supplies(painter: QPainter, glyphs: Iterable[Glyph], palette: Palette, size: float) -> None:
    """Sources and plants, enlarged so that they can be made out."""
    painter.scale(size, size)
    for glyph in glyphs:
        if glyph.key.table in ("sources", "generators"):
            shape = symbol(getattr(glyph.element, "kind", glyph.key.table), False)
            at = glyph.at[0] / size, glyph.at[1] / size
            paint_symbol(painter, shape, at, glyph.direction, palette.ink, palette.paper)
