"""Painting segments, dots, markers and labels whose places are known in pixels."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from gridrel.core.arrays import Floats
from gridrel.drawing import painting
from gridrel.drawing.labels import Label
from gridrel.drawing.map.crowding import Shown
from gridrel.drawing.map.markers import colour_of, paint_marker, paint_place_dot, paint_proposal_ring, shape_of
from gridrel.drawing.painting import Look, brush, pen


def paint_segments(painter: QPainter, segments: Floats, stroke: QPen) -> None:
    if len(segments):
        painter.setPen(stroke)
        painter.drawLines([QLineF(*ends) for ends in segments.reshape(-1, 4).tolist()])


def paint_dots(painter: QPainter, points: Floats, colour: str, radius: float, opacity: float = 1.0) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(brush(colour, opacity))
    for x, y in points.tolist():
        painter.drawEllipse(QPointF(x, y), radius, radius)


def tint(colour: str, paper: str, strength: float) -> str:
    """Opaque, so that a glow made of many short spans is even."""
    own, ground = QColor(colour), QColor(paper)
    channels = ((own.red(), ground.red()), (own.green(), ground.green()), (own.blue(), ground.blue()))
    red, green, blue = (round(strength * a + (1 - strength) * b) for a, b in channels)
    return QColor(red, green, blue).name()


def paint_markers(painter: QPainter, arranged: Sequence[Shown], look: Look) -> None:
    """The most important, which come first, end up on top."""
    palette = look.palette
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(pen(palette.muted, 0.9))
    for shown in arranged:
        if shown.at != shown.anchor:
            painter.drawLine(QLineF(*shown.anchor, *shown.at))
    for shown in reversed(arranged):
        marker = shown.marker
        if shown.has_dot:
            dot = palette.added if shown.is_proposed else look.halos.get(marker.element.key, palette.paper)
            paint_place_dot(painter, shown.anchor, dot, palette)
        if shown.is_only_a_dot:
            continue
        if shown.is_proposed:
            paint_proposal_ring(painter, shown.at, palette)
        elif halo := look.halos.get(marker.element.key):
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(brush(halo, 0.35))
            painter.drawEllipse(QPointF(*shown.at), shown.radius + 5, shown.radius + 5)
        shape, colour = shape_of(marker, look), colour_of(marker, look)
        paint_marker(painter, marker.kind, shape, shown.at, colour, palette.paper, shown.direction)


def paint_labels(painter: QPainter, labels: Iterable[Label], look: Look) -> None:
    """On a patch of paper, since on a map no side is sure to be free of lines."""
    labels = list(labels)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(brush(look.palette.paper, 0.8))
    for label in labels:
        painter.drawRoundedRect(painting.rect(label.box).adjusted(-1.5, 0, 1.5, 0), 2, 2)
    painting.paint_labels(painter, labels, look)
