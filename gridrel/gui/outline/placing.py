"""What a device tool would do at a point of the outline."""

import functools
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import refusal
from gridrel.drawing.labels import label_font
from gridrel.drawing.outline.sheet import END_X, NAME_X, SYMBOL_X, Hit, OutlineSheet
from gridrel.drawing.painting import brush, paint_symbol, pen
from gridrel.drawing.palette import Palette
from gridrel.drawing.routes import Box
from gridrel.drawing.sheet import RIGHT
from gridrel.drawing.symbols import symbol
from gridrel.views.outline.model import Outline, Section
from gridrel.views.outline.places import Place, places_along
from gridrel.views.outline.texts import length_text

# The stretch of a cell's wire that stands for the length of its section.
_FIRST_X, _LAST_X = NAME_X + 8, END_X - 6


class Aim(NamedTuple):
    branch: str
    bus: str
    at: Point
    text: str


@functools.lru_cache(1)
def _places(outline: Outline, section: Section) -> list[Place]:
    return places_along(outline.network, section)


def aim_at(sheet: OutlineSheet, hit: Hit | None, point: Point) -> Aim:
    """A device's own end; or along a section, the branch end that lies as far along its main way."""
    if hit and hit.part == "symbol" and hit.keys[0].table == "devices":
        device = sheet.outline.network.project.devices[hit.keys[0].id]
        x, y = sheet.origin(hit.spot)
        return Aim(device.branch, device.at_bus, (x + SYMBOL_X, y), tr("In place of {id}", id=device.id))
    if hit is None or hit.spot.cell.link or hit.spot.cell.fold:
        raise refusal("no-end", tr("A device goes in a section."), tr("Click the wire of one that is unfolded."))
    places = _places(sheet.outline, hit.spot.cell.section)
    if not places:
        raise refusal(
            "no-end", tr("This section has no free branch end on its main way."), tr("Place it on the one-line.")
        )
    x, y = sheet.origin(hit.spot)
    along = min(max((point[0] - x - _FIRST_X) / (_LAST_X - _FIRST_X), 0.0), 1.0)
    if reach_km := places[-1].distance_km:
        place = min(places, key=lambda place: abs(place.distance_km - along * reach_km))
    else:
        place = places[round(along * (len(places) - 1))]
    text = tr(
        "On {branch} at {bus}: {distance} in, {count} customers beyond",
        branch=place.branch,
        bus=place.bus,
        distance=length_text(place.distance_km),
        count=number_text(place.customers_beyond, 0),
    )
    return Aim(place.branch, place.bus, (x + _FIRST_X + along * (_LAST_X - _FIRST_X), y), text)


def paint_aim(painter: QPainter, aim: Aim, kind: str, palette: Palette, seen: Box, scale: float) -> None:
    """The device to be, and above it, at the same size whatever the zoom, where it would go."""
    painter.setPen(pen(palette.accent, 1))
    painter.setBrush(brush(palette.paper))
    painter.drawEllipse(QPointF(*aim.at), 13, 13)
    paint_symbol(painter, symbol(kind), aim.at, RIGHT, palette.accent, palette.paper)
    font = label_font(12)
    area = QRectF(0, 0, QFontMetricsF(font).horizontalAdvance(aim.text) + 12, 20)
    left = max(min(aim.at[0] * scale - area.width() / 2, seen[2] * scale - area.width()), seen[0] * scale)
    area.moveTo(left, max((aim.at[1] - 15) * scale - area.height(), seen[1] * scale))
    painter.save()
    painter.scale(1 / scale, 1 / scale)
    painter.drawRoundedRect(area, 3, 3)
    painter.setFont(font)
    painter.setPen(pen(palette.ink, 1))
    painter.drawText(area, Qt.AlignmentFlag.AlignCenter, aim.text)
    painter.restore()
