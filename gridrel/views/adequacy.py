"""The tables, charts and sentences of generation adequacy."""

import numpy as np

from gridrel.core.formatting import energy_text, number_text, significant_text
from gridrel.core.language import tr
from gridrel.core.results.adequacy import Adequacy
from gridrel.views.charts import Curve, Moment, XYChart
from gridrel.views.grid import Cell, Column, Grid

_LEAST_SHOWN = 1e-9


def adequacy_text(result: Adequacy) -> str:
    return tr(
        "{installed_kw} kW installed for a peak of {peak_kw} kW: load is lost for {lole_h} hours a year, "
        "and {eens_kwh} is not supplied.",
        installed_kw=number_text(result.installed_kw, 0),
        peak_kw=number_text(result.peak_kw, 0),
        lole_h=significant_text(result.lole_h),
        eens_kwh=energy_text(result.eens_kwh),
    )


def index_grid(result: Adequacy) -> Grid:
    rows: list[tuple[str, float | None, str]] = [
        ("LOLP", result.lolp, ""),
        ("LOLE", result.lole_h, tr("h/yr")),
        (tr("LOLE at daily peaks"), result.lole_days, tr("days/yr")),
        ("EENS", result.eens_kwh, tr("kWh/yr")),
        (tr("Frequency"), result.frequency, tr("/yr")),
        (tr("Mean duration"), result.mean_duration_h, "h"),
    ]
    return Grid(
        tr("Generation adequacy over a year of {hours} hours", hours=result.hours),
        [Column(tr("Index")), Column(tr("Value"), digits=6, decimals=0), Column(tr("Unit"))],
        rows,
    )


def capacity_grid(result: Adequacy, most: int | None = None) -> Grid:
    """With `most`, a selection spread evenly over the states that matter."""
    states = list(result.capacity_table)
    if most and len(states) > most:
        likely = [state for state in states if state.cumulative_probability > _LEAST_SHOWN]
        states = likely[:: -(-len(likely) // most)]
    rows: list[list[Cell]] = [
        [item.out_kw, item.available_kw, item.probability, item.cumulative_probability, item.cumulative_frequency]
        for item in states
    ]
    columns = [
        Column(tr("Out"), "kW", 0),
        Column(tr("Available"), "kW", 0),
        Column(tr("Probability"), "", 8),
        Column(tr("Or more out"), "", 8, help=tr("The probability of this outage or a larger one.")),
        Column(tr("Frequency"), tr("/yr"), 4, help=tr("How often this outage or a larger one occurs.")),
    ]
    total = len(result.capacity_table)
    title = (
        tr("Capacity outage table")
        if len(rows) == total
        else tr("Capacity outage table: {count} of its {total} states", count=len(rows), total=total)
    )
    return Grid(title, columns, rows)


def peak_grid(result: Adequacy) -> Grid:
    columns = [
        Column(tr("Peak load"), "kW", 0),
        Column("LOLE", tr("h/yr"), 3),
        Column("LOLE", tr("days/yr"), 4),
        Column("EENS", tr("kWh/yr"), 0),
    ]
    return Grid(
        tr("Risk by peak load"),
        columns,
        [[item.peak_kw, item.lole_h, item.lole_days, item.eens_kwh] for item in result.by_peak],
    )


def duration_chart(result: Adequacy) -> XYChart:
    states = [state for state in result.capacity_table[::-1] if state.cumulative_probability > 1e-4]
    share = 100 * np.array([0, *(state.cumulative_probability for state in states)])
    unit, scale = ("MW", 1000) if result.installed_kw >= 10_000 else ("kW", 1)
    curves = [
        Curve(
            tr("Load is at least"),
            np.linspace(0, 100, len(result.load_duration_kw)),
            np.array(result.load_duration_kw) / scale,
        ),
        Curve(
            tr("Capacity is at most"),
            np.repeat(share, 2)[1:-1],
            np.repeat([state.available_kw for state in states], 2) / scale,
        ),
    ]
    return XYChart(
        tr("Available capacity against the load duration curve"),
        tr("Share of the time (%)"),
        tr("Power ({unit})", unit=unit),
        curves,
    )


def risk_chart(result: Adequacy) -> XYChart | None:
    """None if there is no risk at any of the peaks."""
    shown = [item for item in result.by_peak if item.lole_days > _LEAST_SHOWN]
    if len(shown) < 2:
        return None
    unit, scale = ("MW", 1000) if result.installed_kw >= 10_000 else ("kW", 1)
    curve = Curve(
        "LOLE", np.array([item.peak_kw for item in shown]) / scale, np.log10([item.lole_days for item in shown])
    )
    today = [Moment(result.peak_kw / scale, "", "LOLE")] if result.peak_kw >= shown[0].peak_kw else []
    return XYChart(
        tr("Risk against peak load"),
        tr("Peak load ({unit}), today's dashed", unit=unit),
        tr("LOLE (days/yr)"),
        [curve],
        moments=today,
        log_y=True,
    )
