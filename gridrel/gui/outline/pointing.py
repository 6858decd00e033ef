"""What answers the pointer and the keys on an outline: tooltips, glows, handles and steps from cell to cell."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QLineF, QPointF
from PySide6.QtGui import QPainter

from gridrel.core.language import tr
from gridrel.core.model.element import Key
from gridrel.drawing.outline.layout import Spot
from gridrel.drawing.outline.painting import paint_glow, paint_ring
from gridrel.drawing.outline.sheet import HANDLE_RADIUS, PLANT_RADIUS, SYMBOL_RADIUS, SYMBOL_X, Hit, OutlineSheet
from gridrel.drawing.painting import brush, pen
from gridrel.drawing.palette import Palette
from gridrel.gui.widgets.text import tooltip
from gridrel.views.outline.texts import plant_lines


def tooltip_of(sheet: OutlineSheet, hit: Hit, describe: Callable[[Key], str]) -> str:
    cell, texts = hit.spot.cell, sheet.texts
    if hit.part == "handle" and not cell.fold:
        return tooltip(tr("Fold these laterals") if hit.fold and hit.fold.of_laterals else tr("Fold all beyond"))
    if hit.part == "plants" and len(hit.keys) > 1:
        plants = sheet.outline.network.project.generators
        return tooltip(*plant_lines([plants[key.id] for key in hit.keys]))
    if cell.link:
        return describe(hit.keys[0]) + tooltip(texts.destination(cell.section, cell.link, in_full=True))
    if hit.part in ("symbol", "plants"):
        return describe(hit.keys[0])
    if cell.fold:
        title = tr("{count} sections, folded", count=cell.totals.sections)
        return tooltip(title, *texts.description(cell.sections), tr("Click the number to unfold them."))
    return tooltip(tr("Section of {id}", id=cell.section.head.id), *texts.description(cell.sections))


def paint_selection(
    painter: QPainter, sheet: OutlineSheet, spots: Iterable[Spot], selection: frozenset[Key], colour: str
) -> None:
    for spot in spots if selection else ():
        x, y = sheet.origin(spot)
        if spot.cell.head in selection:
            paint_ring(painter, (x + SYMBOL_X, y), SYMBOL_RADIUS, colour)
        if not selection.isdisjoint(spot.cell.members):
            paint_glow(painter, sheet, spot, colour)
        for _, middle, keys in sheet.plants(spot):
            if not selection.isdisjoint(keys):
                paint_ring(painter, middle, PLANT_RADIUS, colour)


def paint_handles(painter: QPainter, sheet: OutlineSheet, spot: Spot, palette: Palette) -> None:
    """A minus for each fold that is open. A folded cell's handle is part of the drawing."""
    for handle in () if spot.cell.fold else sheet.handles(spot):
        x, y = handle.at
        painter.setPen(pen(palette.accent, 1.4))
        painter.setBrush(brush(palette.paper))
        painter.drawEllipse(QPointF(x, y), HANDLE_RADIUS, HANDLE_RADIUS)
        painter.drawLine(QLineF(x - 3, y, x + 3, y))


def neighbour(sheet: OutlineSheet, spot: Spot, dx: int, dy: int) -> Spot | None:
    """Left and right follow the wires; up and down take the nearest cell that way."""
    if dx < 0:
        return next((other for other in sheet.spots if spot.cell in (other.cell.onward, *other.cell.branches)), None)
    if dx > 0:
        wanted = spot.cell.onward or next(iter(spot.cell.branches), None)
        return next((other for other in sheet.spots if other.cell is wanted), None)
    return min(
        (other for other in sheet.spots if (other.row - spot.row) * dy > 0),
        key=lambda other: abs(other.row - spot.row) + 3 * abs(other.column - spot.column),
        default=None,
    )
