"""An outline's labels. Each has a slot of its own in its cell, so none can collide."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

from gridrel.core.language import tr
from gridrel.drawing.labels import label_font
from gridrel.drawing.outline.cells import Cell, laterals_of
from gridrel.drawing.outline.layout import Spot
from gridrel.drawing.outline.sheet import COLUMN, NAME_X, PLANT_RADIUS, OutlineSheet
from gridrel.drawing.painting import Look, pen
from gridrel.drawing.routes import Box
from gridrel.views.outline.texts import figures_text

_NAME_Y, _FIGURES_X, _FIGURES_Y, _TITLE_Y = -12.0, 9.0, 21.5, -26.0
_TITLE_PITCH, _AIR = 17.0, 5.0
# A text is narrowed to this much of its width before any of it is left out.
_NARROWEST = 0.8


class Label(NamedTuple):
    text: str
    font: QFont
    colour: str
    left: float
    baseline: float
    width: float

    @property
    def box(self) -> Box:
        size = self.font.pixelSize()
        return self.left, self.baseline - 0.8 * size, self.left + self.width, self.baseline + 0.2 * size


def _fitted(text: str, colour: str, left: float, baseline: float, right: float, bold: bool = False) -> Label:
    font = label_font(bold=bold)
    metrics = QFontMetricsF(font)
    text = metrics.elidedText(" ".join(text.split("\n")), Qt.TextElideMode.ElideMiddle, (right - left) / _NARROWEST)
    return Label(text, font, colour, left, baseline, min(metrics.horizontalAdvance(text), right - left))


def paint_label(painter: QPainter, label: Label) -> None:
    painter.save()
    painter.setFont(label.font)
    painter.setPen(pen(label.colour, 1))
    painter.translate(label.left, label.baseline)
    painter.scale(label.width / QFontMetricsF(label.font).horizontalAdvance(label.text), 1.0)
    painter.drawText(QPointF(), label.text)
    painter.restore()


def _microgrids(cell: Cell) -> list[str]:
    return list(dict.fromkeys(id for section in cell.sections for id in section.microgrids))


def microgrid_spots(sheet: OutlineSheet) -> dict[str, list[Spot]]:
    spots: dict[str, list[Spot]] = {}
    for spot in sheet.spots if sheet.outline.network.project.microgrids else ():
        for id in _microgrids(spot.cell):
            spots.setdefault(id, []).append(spot)
    return spots


def _name(sheet: OutlineSheet, cell: Cell) -> tuple[str, bool]:
    """And whether it stands out."""
    if cell.is_laterals:
        return tr("{count} laterals", count=len(laterals_of(cell.section))), False
    if cell.link:
        return sheet.texts.name(cell.head or cell.link.members[0]), False
    return sheet.texts.section_name(cell.section), cell.is_trunk


def _titles(sheet: OutlineSheet, spot: Spot, look: Look) -> list[tuple[str, str]]:
    """The microgrids and the feeder that start at this cell, from the wire upwards, each with its colour."""
    section, cell, titles = spot.cell.section, spot.cell, []
    runs_on = section.parent and not (spot.drop or spot.resumes or cell.is_laterals)
    above = section.parent.microgrids if section.parent and runs_on else []
    if entered := [id for id in _microgrids(cell) if id not in above]:
        titles.append((", ".join(entered), look.palette.category(2)))
    if cell.starts_feeder and section.feeder:
        titles.append((tr("Feeder {id}", id=sheet.texts.feeder(section.feeder)), look.palette.accent))
    return titles


def labels_of(sheet: OutlineSheet, spot: Spot, look: Look) -> list[Label]:
    (x, y), cell, palette = sheet.origin(spot), spot.cell, look.palette
    right = x + COLUMN - _AIR
    plants_left = min((middle[0] - PLANT_RADIUS - 2 for _, middle, _ in sheet.plants(spot)), default=right)
    name, is_strong = _name(sheet, cell)
    labels = [_fitted(name, palette.ink, x + NAME_X, y + _NAME_Y, plants_left, is_strong)]
    # Words on a device, such as the fault explorer's, take the place of the figures.
    caption = look.colouring.captions.get("devices", {}).get(cell.head.id) if cell.head else None
    if caption and isinstance(caption, str) and cell.head and cell.head.table == "devices":
        labels.append(_fitted(caption, palette.accent, x + _FIGURES_X, y + _FIGURES_Y, right, bold=True))
    else:
        figures = sheet.texts.destination(cell.section, cell.link) if cell.link else figures_text(cell.totals)
        labels.append(_fitted(figures, palette.muted, x + _FIGURES_X, y + _FIGURES_Y, right))
    for line, title in enumerate(_titles(sheet, spot, look)):
        labels.append(_fitted(*title, x + _FIGURES_X, y + _TITLE_Y - line * _TITLE_PITCH, right, bold=True))
    return [label for label in labels if label.width > 0]
