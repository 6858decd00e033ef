"""The tables, chart and sentences of past indices and of calibration."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from gridrel.core.formatting import significant_text
from gridrel.core.language import tr
from gridrel.core.model.findings import some_of
from gridrel.core.model.settings import Settings
from gridrel.core.network.feeders import feeder_title
from gridrel.core.planning.calibration import Calibration
from gridrel.core.planning.history import History, PastIndices
from gridrel.views.charts import Curve, XYChart
from gridrel.views.grid import Cell, Column, Grid, Mark
from gridrel.views.index_columns import index_column

_INDICES = ("saifi", "saidi_h", "caidi_h", "maifi")


def history_text(history: History) -> str:
    if history.planned is None:
        return tr("From the load points' recorded FIC and DIC, as means over their customers.")
    planned = tr(" Planned outages set apart: {count}.", count=history.planned.outages)
    return _coverage_text(history) + (planned if history.planned.outages else "")


def _coverage_text(history: History) -> str:
    minutes, years = list(history.threshold_min.values())[-1], significant_text(history.years)
    if not history.major_event_days:
        return tr("The log covers {years} years, and has no major event day.", years=years)
    return tr(
        "The log covers {years} years. Major event days set apart: {major_event_days}; the latest "
        "threshold is {minutes} min.",
        years=years,
        major_event_days=some_of(history.major_event_days, 4),
        minutes=significant_text(minutes or 0, 4),
    )


def _grid(title: str, heading: str, groups: Sequence[tuple[str, PastIndices]], settings: Settings) -> Grid:
    columns = {"outages": Column(tr("Outages"), "", 0)} | {index: index_column(index, settings) for index in _INDICES}
    if any(past.outages is None for _, past in groups):
        del columns["outages"], columns["maifi"]
    rows: list[list[Cell]] = [[name, *(getattr(past, field) for field in columns)] for name, past in groups]
    return Grid(title, [Column(heading), *columns.values()], rows)


def past_grid(history: History, settings: Settings) -> Grid:
    groups = {tr("System"): history.system}
    if history.with_major_events:
        groups[tr("With major events")] = history.with_major_events
    if history.planned and (history.planned.outages or history.planned.maifi):
        groups[tr("Planned")] = history.planned
    feeders = [(tr("Feeder {id}", id=history.feeder_titles[id]), past) for id, past in history.feeders.items()]
    return _grid(
        tr("Past indices"),
        tr("Scope"),
        [*groups.items(), *feeders],
        settings,
    )


def cause_grid(history: History, settings: Settings) -> Grid:
    return _grid(
        tr("Past indices by cause"),
        tr("Cause"),
        [(cause or "–", past) for cause, past in history.causes.items()],
        settings,
    )


def calibration_grid(calibration: Calibration, settings: Settings) -> Grid:
    indices = [index_column(index, settings) for index in ("saifi", "saidi_h")]
    columns = [Column(tr("Feeder")), Column(tr("Rates"), "×", 3), Column(tr("Repairs"), "×", 3)]
    columns += [
        *(replace(item, title=tr("{title} before", title=item.title), unit="") for item in indices),
        *(replace(item, title=tr("{title} after", title=item.title), unit="") for item in indices),
    ]
    rows: list[list[Cell]] = [
        [
            feeder_title(calibration.project, id),
            fit.rate_factor,
            fit.repair_factor,
            fit.saifi_before,
            fit.saidi_h_before,
            fit.saifi,
            fit.saidi_h,
        ]
        for id, fit in calibration.feeders.items()
    ]
    marks: dict[tuple[int, int], Mark] = {
        (row, 0): "violation" for row, fit in enumerate(calibration.feeders.values()) if not fit.fits
    }
    return Grid(tr("Calibration"), columns, rows, marks)


def daily_chart(history: History, settings: Settings) -> XYChart | None:
    days = {date.fromisoformat(day): minutes for day, minutes in history.daily_saidi_min.items() if minutes}
    if not days:
        return None
    first, heights = min(days), np.log10(list(days.values()))
    floor = np.full(len(days), np.floor(heights.min() - 0.1))
    x, y = (
        np.repeat([float((day - first).days) for day in days], 3),
        np.stack([floor, heights, floor * np.nan], axis=1).ravel(),
    )
    threshold, title = list(history.threshold_min.values())[-1], index_column("saidi_h", settings).title
    levels = {tr("major event"): float(np.log10(threshold))} if threshold else {}
    return XYChart(
        tr("{title} of each day", title=title),
        tr("Days from {first}", first=first),
        f"{title} (min)",
        [Curve(title, x, y)],
        levels=levels,
        log_y=True,
        y_span=[*levels.values()],
    )
