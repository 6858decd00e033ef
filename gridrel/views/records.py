"""The tables, chart and sentences that hold the model against the load points' records."""

import numpy as np

from gridrel.core.formatting import number_text
from gridrel.core.language import tr
from gridrel.core.network.feeders import feeder_title
from gridrel.core.planning.agreement import Agreement
from gridrel.core.planning.fits import Calibration
from gridrel.core.results.records import CALIBRATED_BY_ZONE
from gridrel.views.charts import Curve, XYChart
from gridrel.views.grid import UNDEFINED, Cell, Column, Grid

# More feeders than this share one colour.
_MOST_COLOURED = 6
SKILL_MEANING = tr(
    "Skill says whether the model knows which places are worse: 1 is perfect, 0 is no better than giving every load "
    "point its feeder's mean, and below 0 is worse than that."
)


def _figure(value: float | None) -> str:
    return UNDEFINED if value is None else number_text(round(value, 2) + 0.0, 2)


def agreement_text(calibration: Calibration) -> str:
    if (agreement := calibration.agreement) is None:
        return ""
    text = tr(
        "Within feeders, calibrated and recorded FIC have a correlation of {pearson} over {count} load points, "
        "and a skill of {skill}.",
        pearson=_figure(agreement.pearson),
        count=len(calibration.load_points),
        skill=_figure(agreement.skill),
    )
    if CALIBRATED_BY_ZONE in calibration.project.description:
        return text + tr(" The zones were fitted to these same records, so that is no test.")
    if agreement.skill is not None and agreement.skill <= 0:
        return text + tr(" So the model matches feeders, but not the places within them.")
    return text


def held_out_text(calibration: Calibration) -> str:
    if (tested := calibration.held_out) is None:
        return ""
    return tr(
        "On held-out months the skill is {by_zone} by zone, and {by_feeder} with one factor for each feeder.",
        by_zone=_figure(tested.by_zone.skill),
        by_feeder=_figure(tested.by_feeder.skill),
    )


def agreement_grid(calibration: Calibration) -> Grid:
    tests: dict[str, Agreement | None] = {tr("The year that was fitted"): calibration.agreement}
    if tested := calibration.held_out:
        tests |= {tr("Held-out months, by feeder"): tested.by_feeder, tr("Held-out months, by zone"): tested.by_zone}
    columns = [Column(tr("Judged on")), Column("Pearson", "", 2, signed=True), Column("Spearman", "", 2, signed=True)]
    rows: list[list[Cell]] = [[name, it.pearson, it.spearman, it.skill] for name, it in tests.items() if it]
    return Grid(
        tr("Agreement with the recorded FIC"),
        [*columns, Column(tr("Skill"), "", 2, signed=True, help=SKILL_MEANING)],
        rows,
    )


def load_grid(calibration: Calibration) -> Grid:
    """Those that fared furthest below the model first."""
    fits = sorted(calibration.load_points.items(), key=lambda pair: pair[1].modelled - pair[1].recorded)
    columns = [
        Column(tr("Load")),
        Column(tr("Feeder")),
        Column(tr("Recorded FIC"), tr("/yr"), 2),
        Column(tr("Calibrated FIC"), tr("/yr"), 2),
        Column(tr("Difference"), tr("/yr"), 2, signed=True),
    ]
    rows: list[list[Cell]] = [
        [id, feeder_title(calibration.project, fit.feeder), fit.recorded, fit.modelled, fit.modelled - fit.recorded]
        for id, fit in fits
    ]
    return Grid(tr("Modelled against recorded FIC"), columns, rows, subjects=[("loads", id) for id, _ in fits])


def zone_grid(calibration: Calibration) -> Grid:
    columns = [
        Column(tr("Protected by")),
        Column(tr("Feeder")),
        Column(tr("Length"), "km", 3),
        Column(tr("Failure rate"), tr("/km/yr"), 3),
    ]
    rows: list[list[Cell]] = [
        [
            zone.device or UNDEFINED,
            feeder_title(calibration.project, zone.feeder),
            zone.length_km,
            zone.failure_rate_per_km,
        ]
        for zone in calibration.zones
    ]
    subjects = [("devices", zone.device) if zone.device else None for zone in calibration.zones]
    return Grid(tr("Rates by zone"), columns, rows, subjects=subjects)


def agreement_chart(calibration: Calibration) -> XYChart | None:
    if calibration.agreement is None:
        return None
    fits = calibration.load_points.values()
    recorded, modelled = np.array([(fit.recorded, fit.modelled) for fit in fits]).T
    names = np.array([feeder_title(calibration.project, fit.feeder) for fit in fits])
    if len(set(names)) > _MOST_COLOURED:
        names = np.full(len(names), tr("Load points"))
    dots = [
        Curve(name, recorded[names == name], modelled[names == name], is_scatter=True)
        for name in sorted(set(names.tolist()))
    ]
    # The line stops near the model's highest, so that a few high records do not flatten the rest.
    ends = np.array([0, max(1.25 * modelled.max(), 1e-3)])
    return XYChart(
        tr("Modelled against recorded FIC (correlation {pearson})", pearson=_figure(calibration.agreement.pearson)),
        tr("Recorded FIC (/yr)"),
        tr("Calibrated FIC (/yr)"),
        [*dots, Curve(tr("Equal"), ends, ends)],
    )
