"""The sections on placement, sensitivity and past indices."""

from collections.abc import Iterator

from gridrel.core.editing.calibrating import has_factors_of
from gridrel.core.language import tr, word
from gridrel.core.planning import sensitivity as varying
from gridrel.core.planning.assumed_prices import is_about_money
from gridrel.core.planning.calibration import calibrate
from gridrel.core.planning.history import past_indices
from gridrel.core.planning.placement.search import place_devices
from gridrel.core.studies.reliability import inspect
from gridrel.report.content import Block, Bullets, Paragraph, picture
from gridrel.report.subject import Subject
from gridrel.views import history as history_views
from gridrel.views import placement as views
from gridrel.views import records as record_views
from gridrel.views.calibration import FACTORS_MEANING, OF_THE_BASE, calibrated_data_grid
from gridrel.views.sensitivity import tornado_chart, trial_grid


def placement(subject: Subject) -> Iterator[Block]:
    found, settings = place_devices(subject.inspection, (), subject.progress), subject.settings
    kind = word(settings.place_kind)
    yield Bullets(
        [
            tr("Devices of the type {kind}, scored by the analytic method.", kind=kind),
            views.placement_text(found, settings),
            *(finding.message for finding in found.warnings if is_about_money(finding)),
        ]
    )
    yield views.step_grid(found, settings)
    if len(found.steps) > 1:
        yield picture(views.benefit_chart(found, settings))


def sensitivity(subject: Subject) -> Iterator[Block]:
    study, settings = varying.tornado(subject.inspection, subject.progress), subject.settings
    yield Paragraph(
        tr(
            "Each input in turn is lowered and raised by {sensitivity_percent:g} %, by the analytic method.",
            sensitivity_percent=settings.sensitivity_percent,
        )
    )
    yield from (picture(chart) for index in ("saidi_h", "saifi") if (chart := tornado_chart(study, index, settings)))
    wanted = ["failure_rates", "switching_time", *["dg_size"] * (settings.islanding != "off")]
    for name in filter(varying.inputs_of(subject.inspection.network.project).__contains__, wanted):
        swept = varying.sweep(subject.inspection, name, progress=subject.progress)
        yield trial_grid(swept, settings, varying.INPUTS[name].title)


def calibrated_data(subject: Subject) -> Iterator[Block]:
    """It follows the table of types, whose figures it overrules."""
    if (grid := calibrated_data_grid(subject.inspection.network)).rows:
        yield Paragraph(tr("Calibration multiplies the figures of the types. The results rest on these means."))
        yield grid


def history(subject: Subject) -> Iterator[Block]:
    is_base = subject.inspection.is_base
    base = subject.inspection if is_base else inspect(subject.project)
    past, settings = past_indices(base), subject.settings
    notes = [history_views.history_text(past), *[OF_THE_BASE] * (not is_base)]
    yield Bullets([*notes, *(finding.message for finding in past.warnings)])
    yield history_views.past_grid(past, settings)
    if chart := history_views.daily_chart(past, settings):
        yield picture(chart)
    if past.source == "log":
        yield history_views.cause_grid(past, settings)
    calibration = calibrate(base, subject.progress)
    if has_factors_of(subject.project, calibration.project):
        state = tr("These factors have been applied, and the results of this report include them.")
    else:
        state = tr("These factors would make the model reproduce the past. They have not been applied.")
    yield Bullets([state, FACTORS_MEANING, *(finding.message for finding in calibration.warnings)])
    yield history_views.calibration_grid(calibration, settings)
    if chart := record_views.agreement_chart(calibration):
        yield Paragraph(f"{record_views.agreement_text(calibration)} {record_views.SKILL_MEANING}")
        yield picture(chart)
        yield record_views.agreement_grid(calibration)
    if calibration.zones:
        yield record_views.zone_grid(calibration)
