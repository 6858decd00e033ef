"""The whole diagram as a figure or a file."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError, refusal
from gridrel.core.model.project import Project
from gridrel.core.studies.fault_levels import fault_levels
from gridrel.core.studies.power_flow import flow_network, power_flow
from gridrel.core.studies.reliability import inspect, run_study
from gridrel.drawing import painting
from gridrel.drawing.colouring import FAULT_MODES, FLOW_MODES, RESULT_MODES, colouring_of, require_mode
from gridrel.drawing.figure import FILE_FORMATS, Figure, ensure_application
from gridrel.drawing.labels import USUAL_LABELS, place_labels
from gridrel.drawing.landmarks import Landmarks, sheet_viewport
from gridrel.drawing.layout import ensure_drawn
from gridrel.drawing.map.figure import map_figure
from gridrel.drawing.marks import with_differences
from gridrel.drawing.outline.figure import studied_figure
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import LIGHT
from gridrel.drawing.routes import Box, box_around
from gridrel.drawing.sheet import Glyph, Sheet
from gridrel.io.files import write_atomically

ONE_LINE, OUTLINE, MAP = "one-line", "outline", "map"
VIEWS = {ONE_LINE: tr("One-line"), OUTLINE: tr("Outline"), MAP: tr("Map")}
_MARGIN = 20.0
_GLOW_WIDTH = 10.0
# Text below this share of its usual size cannot be read.
_SMALLEST_TEXT = 0.72
_LARGEST_LABEL_SIZE = 2.7


def label_size_for(scale: float) -> float | None:
    """How much to enlarge labels so that they stay legible at a scale; None where they would swamp the drawing."""
    size = 1.0
    while size * scale < _SMALLEST_TEXT:
        size *= 1.15
    return size if size <= _LARGEST_LABEL_SIZE else None


def diagram_figure(
    sheet: Sheet, look: Look, labelled: Collection[str] = USUAL_LABELS, fit: tuple[float, float] | None = None
) -> Figure:
    """With `fit`, the size it will be shrunk to, labels and legend are enlarged to stay legible."""
    bounds = sheet.bounds()
    if bounds is None:
        raise refusal("empty", tr("The project has nothing to draw."), tr("Add a source and some lines."))
    glyphs = sheet.glyphs_in(bounds)
    scale = min(fit[0] / (bounds[2] - bounds[0] + 300), fit[1] / (bounds[3] - bounds[1] + 100)) if fit else 1.0
    size = label_size_for(scale)
    if fit and size is None:
        return _from_afar(sheet, bounds, look, labelled, fit)
    labels = place_labels(glyphs, look.colouring, labelled, size or 1.0, for_export=True)
    boxes = [bounds, *(label.box for label in labels), *(ghost.box for ghost in look.ghosts)]
    left, top, right, bottom = box_around([corner for box in boxes for corner in (box[:2], box[2:])], _MARGIN)
    legend_scale = max(1.0, _SMALLEST_TEXT / scale)
    extents = [painting.legend_size(*legend) for legend in look.legends]
    width = right - left + (max(extent[0] for extent in extents) + 4) * legend_scale if extents else right - left
    height = max(bottom - top, sum(extent[1] + 8 for extent in extents) * legend_scale + _MARGIN)

    def paint(painter: QPainter) -> None:
        painter.fillRect(QRectF(0, 0, width, height), painting.brush(look.palette.paper))
        painter.save()
        painter.translate(-left, -top)
        if scale < _SMALLEST_TEXT:
            _paint_glows(painter, glyphs, look, scale)
        painting.paint_glyphs(painter, glyphs, look)
        painting.paint_ghosts(painter, glyphs, look)
        painting.paint_labels(painter, labels, look, size or 1.0)
        painter.restore()
        painter.translate(right - left, _MARGIN)
        painter.scale(legend_scale, legend_scale)
        for legend, extent in zip(look.legends, extents, strict=True):
            painting.paint_legend(painter, (0, 0), *legend, look.palette)
            painter.translate(0, extent[1] + 8)

    return Figure(width, height, paint)


def _paint_glows(painter: QPainter, glyphs: Collection[Glyph], look: Look, scale: float) -> None:
    """Of their usual width on the page. Shrunk with the drawing, they would not be found."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for colour in dict.fromkeys(look.halos.values()):
        glowing = (glyph for glyph in glyphs if look.halos.get(glyph.key) == colour)
        painting.paint_halos(painter, glowing, colour, width=_GLOW_WIDTH / scale)


def _from_afar(sheet: Sheet, bounds: Box, look: Look, labelled: Collection[str], fit: tuple[float, float]) -> Figure:
    """Too large for its symbols: the wires, with markers for the sources and devices."""
    (width, height), (left, top, right, bottom) = fit, bounds
    legend_width = max((painting.legend_size(*legend)[0] for legend in look.legends), default=0.0)
    room = width - legend_width - 4 * _MARGIN, height - 4 * _MARGIN
    scale = min(room[0] / max(right - left, 1), room[1] / max(bottom - top, 1))
    origin = (left + right - (width - legend_width) / scale) / 2, (top + bottom - (height - _MARGIN) / scale) / 2

    def paint(painter: QPainter) -> None:
        painter.fillRect(QRectF(0, 0, width, height), painting.brush(look.palette.paper))
        painter.save()
        painter.scale(scale, scale)
        painter.translate(-origin[0], -origin[1])
        _paint_glows(painter, [glyph for glyph in sheet.glyphs.values() if glyph.wire], look, scale)
        painting.paint_outline(painter, painting.wires_by_colour(sheet.glyphs.values(), look), 1.0 / scale)
        painter.restore()
        Landmarks(sheet).paint(painter, sheet_viewport(width, height, origin, scale), look, labelled)
        painting.paint_legends(painter, width, look)

    return Figure(width, height, paint)


def _require_picture_format(path: Path) -> None:
    if path.suffix.lower() not in FILE_FORMATS:
        raise refusal(
            "unknown-format", tr("A diagram cannot be this kind of file."), tr("Use .svg, .png or .pdf."), str(path)
        )


def save_figure(figure: Figure, path: Path, title: str) -> None:
    _require_picture_format(path)
    write_atomically(path, FILE_FORMATS[path.suffix.lower()](figure, title))


def export_project(project: Project, path: Path, alternative: str | None, mode: str, view: str = ONE_LINE) -> None:
    _require_picture_format(path)
    if view not in VIEWS:
        remedy = tr("Use one of: {known}.", known=", ".join(VIEWS))
        raise refusal("bad-option", tr("There is no view {view!r}.", view=view), remedy)
    require_mode(mode)
    ensure_application()
    project = ensure_drawn(project)
    inspection = inspect(project, alternative)
    result = run_study(inspection, unfinished=True) if mode in RESULT_MODES else None
    flow = power_flow(inspection, unfinished=True) if mode in FLOW_MODES else None
    if flow and not flow.converged:
        raise InputError(replace(item, severity="error") for item in flow.warnings[:1])
    levels = fault_levels(inspection) if mode in FAULT_MODES else None
    network = flow_network(inspection) if flow else inspection.network
    colouring = colouring_of(mode, network, result, LIGHT, flow, levels)
    look = with_differences(Look(LIGHT, colouring), project, alternative)
    shown = inspection.network.project
    if view == OUTLINE:
        figure = studied_figure(inspection, result, look)
    else:
        figure = map_figure(shown, look) if view == MAP else diagram_figure(Sheet(shown), look)
    save_figure(figure, path, project.name)
