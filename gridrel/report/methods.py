"""The sections on methods: all of them side by side, the cuts, and the protection zones."""

from collections.abc import Iterator

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError
from gridrel.core.planning.method_comparison import compare_methods
from gridrel.core.results.result import Result
from gridrel.core.studies.reliability import run_study
from gridrel.report.content import Block, Paragraph
from gridrel.report.subject import Subject
from gridrel.report.worst_served import worst_served
from gridrel.views import cuts_and_zones as detail_views
from gridrel.views.field_labels import labelled
from gridrel.views.method_comparison import assumption_grid, load_grid, system_grid

_MOST_LOADS, _MOST_CUTS, _MOST_ZONES = 3, 15, 14


def compared_methods(subject: Subject) -> Iterator[Block]:
    comparison = compare_methods(subject.inspection, subject.progress)
    yield system_grid(comparison)
    yield assumption_grid(comparison)
    yield from (load_grid(comparison, index) for index in ("frequency", "unavailability_h"))


def _by(subject: Subject, method: str) -> tuple[Result, list[str]]:
    """Its result, and the load points worst served."""
    result = subject.result if subject.method == method else run_study(subject.inspection, method, subject.progress)
    return result, worst_served(result)[:_MOST_LOADS]


def cuts(subject: Subject) -> Iterator[Block]:
    result, worst = _by(subject, "cut-sets")
    if result.any_load:
        yield Paragraph(
            tr(
                "{any_load_text} These are the cuts of the load points worst served.",
                any_load_text=detail_views.any_load_text(result.any_load),
            )
        )
    for load in worst:
        found = result.cuts(load)
        yield from (
            (detail_views.mode_grid(load, found), detail_views.cut_grid(load, found, _MOST_CUTS)) if found else ()
        )


def zones(subject: Subject) -> Iterator[Block]:
    try:
        result, (worst, *_) = _by(subject, "koval-billinton")
        arrays = result.zones(worst)
    except InputError as error:
        yield Paragraph(str(labelled(error.findings[0])))
        return
    yield Paragraph(tr("The zones of the feeder of {worst}, the load point worst served.", worst=worst))
    yield detail_views.zone_grid(arrays)
    if len(arrays.zones) <= _MOST_ZONES:
        yield from detail_views.array_grids(arrays)
