"""An outline as a figure, for a file or a page."""

import contextlib
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetricsF, QPainter

from gridrel.core.language import tr
from gridrel.core.model.fields import Point
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.studies.reliability import Inspection, run_study
from gridrel.drawing import painting
from gridrel.drawing.figure import Figure
from gridrel.drawing.labels import label_font
from gridrel.drawing.outline.folding import best_columns, legible_folding, marked_keys
from gridrel.drawing.outline.painting import OutlinePainter
from gridrel.drawing.outline.sheet import Folding, OutlineSheet
from gridrel.drawing.outline.tints import tints_of
from gridrel.drawing.painting import Look
from gridrel.views.outline.condensing import outline_of
from gridrel.views.outline.model import Outline

# Text of 6 points, on paper.
LEGIBLE = 0.73
_A3_SIDEWAYS = (1590.0, 1120.0)
_MARGIN, _LEAST_WIDTH = 6.0, 560.0
# Of a legend's entry.
_LINE_HEIGHT, _BASELINE = 22.0, 19.0


def outline_figure(outline: Outline, look: Look, fit: tuple[float, float] | None = None) -> Figure:
    """All unfolded; or with `fit`, the size it will be shrunk to, folded enough to stay legible."""
    if fit is None:
        columns = best_columns(outline, frozenset(), *_A3_SIDEWAYS, LEGIBLE)
        return sheet_figure(OutlineSheet(outline, Folding(columns=columns)), look)
    width = fit[0] - LEGIBLE * 2 * _MARGIN
    height = fit[1] - LEGIBLE * (2 * _MARGIN + _Foot(look, "", width / LEGIBLE).height)
    folding = legible_folding(outline, width, height, LEGIBLE, look)
    return sheet_figure(OutlineSheet(outline, folding), look, width / LEGIBLE)


def studied_figure(inspection: Inspection, result: Result | None, look: Look) -> Figure:
    """With the shares of SAIDI, unless the network cannot be studied. The key then says so."""
    with contextlib.suppress(InputError):
        result = result or run_study(inspection, unfinished=True)
    network = evaluation_of(result).network if result else inspection.network
    return outline_figure(outline_of(network, result, apart=marked_keys(look)), look)


def sheet_figure(sheet: OutlineSheet, look: Look, foot_width: float = _LEAST_WIDTH) -> Figure:
    if not sheet.spots:
        raise refusal("empty", tr("The project has nothing to draw."), tr("Add a source and some lines."))
    # The outline leaves out what the one-line fades.
    look = replace(look, faded=frozenset())
    left, top, right, bottom = sheet.bounds
    foot, tints = _Foot(look, sheet.texts.key(sheet.has_folds), max(right - left, foot_width)), tints_of(sheet, look)
    width = max(right - left, foot.width) + 2 * _MARGIN
    height = bottom - top + foot.height + 2 * _MARGIN

    def paint(painter: QPainter) -> None:
        painter.fillRect(QRectF(0, 0, width, height), painting.brush(look.palette.paper))
        painter.save()
        painter.translate(_MARGIN, _MARGIN + bottom - top)
        foot.paint(painter)
        painter.translate(-left, -bottom)
        OutlinePainter(painter, sheet, look, tints).paint(sheet.spots)
        painter.restore()

    return Figure(width, height, paint)


class _Foot:
    """The legends in a row, and the key below. Beside the drawing they would cost it a column."""

    def __init__(self, look: Look, key: str, room: float) -> None:
        self._key, self._palette = key, look.palette
        self.width = QFontMetricsF(label_font()).horizontalAdvance(key) + _MARGIN
        # Each entry is a legend of its own, and the first has the title beside it.
        self._entries: list[tuple[Point, str, tuple[str, str]]] = []
        x, y = 0.0, 0.0
        for title, entries in look.legends:
            for entry in entries:
                heading = title if entry is entries[0] else ""
                needed = _heading_width(heading) + painting.legend_size("", [entry])[0]
                if x and x + needed > room:
                    x, y = 0.0, y + _LINE_HEIGHT
                self._entries.append(((x, y), heading, entry))
                x += needed
                self.width = max(self.width, x)
        self.height = y + _LINE_HEIGHT * bool(self._entries) + _BASELINE

    def paint(self, painter: QPainter) -> None:
        frameless = replace(self._palette, grid=self._palette.paper)
        for (x, y), heading, entry in self._entries:
            painting.paint_legend(painter, (x + _heading_width(heading), y), "", [entry], frameless)
            painter.setFont(label_font(bold=True))
            painter.setPen(painting.pen(self._palette.ink, 1))
            painter.drawText(QPointF(x + _MARGIN, y + _BASELINE), heading)
        painter.setFont(label_font())
        painter.setPen(painting.pen(self._palette.muted, 1))
        painter.drawText(QPointF(_MARGIN, self.height - 2), self._key)


def _heading_width(heading: str) -> float:
    return QFontMetricsF(label_font(bold=True)).horizontalAdvance(heading) + _MARGIN if heading else 0.0
