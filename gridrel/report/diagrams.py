"""The network in a report: its one-line, or where that could not be read, the outline of each feeder."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridrel.core.editing.elements import delete
from gridrel.core.editing.feeders import background_keys
from gridrel.core.language import tr
from gridrel.core.network.feeders import feeder_title
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.studies.reliability import run_study
from gridrel.drawing.colouring import colouring_of
from gridrel.drawing.export import diagram_figure, label_size_for
from gridrel.drawing.figure import Figure
from gridrel.drawing.marks import with_differences
from gridrel.drawing.outline.figure import LEGIBLE, outline_figure
from gridrel.drawing.outline.folding import marked_keys
from gridrel.drawing.painting import Look
from gridrel.drawing.palette import LIGHT
from gridrel.drawing.sheet import Sheet
from gridrel.report.content import Block, Picture
from gridrel.report.subject import Subject
from gridrel.views.outline.condensing import outline_of, traces_saidi
from gridrel.views.outline.model import Outline
from gridrel.views.scope import WHOLE, Scope
from gridrel.views.section_ranking import ranked_sections

_DIAGRAM_AREA = (1010.0, 590.0)
# The room that a table takes on the page.
_TABLE_HEAD, _TABLE_ROW = 86.0, 18.2
_MOST_SECTIONS = 5
_MOST_BUSES_ON_A_PAGE = 300


def diagram(subject: Subject) -> Iterator[Block]:
    network = subject.inspection.network
    result = subject.result if network.project.sources else None
    background = background_keys(network)
    sheet = Sheet(delete(network.project, background) if background else network.project)
    if not _is_legible(sheet):
        yield from _outlines(subject, result)
        return
    caption = tr(
        "Single-line diagram of {network_name}, coloured by hours without supply", network_name=subject.network_name
    )
    yield Picture(
        caption if result else tr("Single-line diagram of {network_name}", network_name=subject.network_name),
        diagram_figure(sheet, _look(subject, result), fit=_DIAGRAM_AREA),
    )


def _look(subject: Subject, result: Result | None) -> Look:
    colouring = colouring_of("unavailability" if result else "none", subject.inspection.network, result, LIGHT)
    return with_differences(Look(LIGHT, colouring), subject.project, subject.alternative)


def _within(result: Result, scope: Scope) -> Result:
    """For colouring: without the hours of other feeders' loads, so that the scale spans this feeder's own."""
    evaluation = evaluation_of(result)
    members, hours = evaluation.groups[scope.place], np.full(len(evaluation.network.loads), np.nan)
    hours[members] = evaluation.figures.unavailability_h[members]
    return Result(result.method, replace(evaluation, figures=evaluation.figures._replace(unavailability_h=hours)))


def _is_legible(sheet: Sheet) -> bool:
    left, top, right, bottom = sheet.bounds() or (0.0, 0.0, 0.0, 0.0)
    # With room for the labels and the legend.
    scale = min(_DIAGRAM_AREA[0] / (right - left + 300), _DIAGRAM_AREA[1] / (bottom - top + 100))
    return len(sheet.project.buses) <= _MOST_BUSES_ON_A_PAGE and label_size_for(scale) is not None


def _outlines(subject: Subject, result: Result | None) -> Iterator[Block]:
    if result is None:
        caption = tr("Outline of {network_name}", network_name=subject.network_name)
        yield Picture(
            caption, outline_figure(outline_of(subject.inspection.network), _look(subject, None), _DIAGRAM_AREA)
        )
        return
    traced = result if traces_saidi(result) else run_study(subject.inspection, "analytic", subject.progress)
    title = tr("The sections whose faults matter most")
    if traced is not result:
        title = tr("The sections whose faults matter most. Shares, here and above, are by the analytic method")
    evaluation = evaluation_of(traced)
    scopes = [Scope("feeder", id) for id in evaluation.feeder_members] or [WHOLE]
    for scope in scopes:
        look = _look(subject, _within(result, scope))
        outline = outline_of(evaluation.network, traced, scope, marked_keys(look))
        grids = [ranked_sections(outline, traced, title, _MOST_SECTIONS)] if outline.saidi_h else []
        figure = _page_figure(outline, look, sum(_TABLE_HEAD + _TABLE_ROW * len(grid.rows) for grid in grids))
        yield Picture(_caption(subject, scope), figure, starts_page=scope is not scopes[0])
        yield from grids


def _caption(subject: Subject, scope: Scope) -> str:
    what = subject.network_name
    if scope.id:
        feeder = feeder_title(subject.inspection.network.project, scope.id)
        what = tr("feeder {feeder} in {network_name}", feeder=feeder, network_name=what)
    return tr("Outline of {what}, each section coloured by its longest hours without supply", what=what)


def _page_figure(outline: Outline, look: Look, table_height: float) -> Figure:
    """Above the table. Only an outline that could not be read there takes the whole page."""
    width, page_height = _DIAGRAM_AREA
    for height in (page_height - table_height, page_height):
        figure = outline_figure(outline, look, (width, height))
        scale = min(width / figure.width, height / figure.height, 1.0)
        if scale >= 0.95 * LEGIBLE:
            break
    # As wide as the page, which would otherwise enlarge it and push the table off.
    left = (width - figure.width * scale) / 2
    return Figure(width, figure.height * scale, lambda painter: figure.paint_scaled(painter, left, 0, scale))
