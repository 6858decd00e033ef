"""The tables, charts and sentences of generation adequacy."""

import numpy as np

from gridrel.core.results.adequacy import Adequacy
from gridrel.core.results.charts import Curve, Moment, XYChart
from gridrel.core.results.grid import Cell, Column, Grid, energy_text, number_text, significant_text

_LEAST_SHOWN = 1e-9


def adequacy_text(result: Adequacy) -> str:
    return (
        f"{number_text(result.installed_kw, 0)} kW installed for a peak of {number_text(result.peak_kw, 0)} kW: "
        f"load is lost for {significant_text(result.lole_h)} hours a year, "
        f"and {energy_text(result.eens_kwh)} is not supplied."
    )


def index_grid(result: Adequacy) -> Grid:
    rows: list[tuple[str, float | None, str]] = [
        ("LOLP", result.lolp, ""),
        ("LOLE", result.lole_h, "h/yr"),
        ("LOLE at daily peaks", result.lole_days, "days/yr"),
        ("EENS", result.eens_kwh, "kWh/yr"),
        ("Frequency", result.frequency, "/yr"),
        ("Mean duration", result.mean_duration_h, "h"),
    ]
    return Grid(
        f"Generation adequacy over a year of {result.hours} hours",
        [Column("Index"), Column("Value", digits=6, decimals=0), Column("Unit")],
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
        Column("Out", "kW", 0),
        Column("Available", "kW", 0),
        Column("Probability", "", 8),
        Column("Or more out", "", 8, help="The probability of this outage or a larger one."),
        Column("Frequency", "/yr", 4, help="How often this outage or a larger one occurs."),
    ]
    total = len(result.capacity_table)
    title = (
        "Capacity outage table" if len(rows) == total else f"Capacity outage table: {len(rows)} of its {total} states"
    )
    return Grid(title, columns, rows)


def peak_grid(result: Adequacy) -> Grid:
    columns = [
        Column("Peak load", "kW", 0),
        Column("LOLE", "h/yr", 3),
        Column("LOLE", "days/yr", 4),
        Column("EENS", "kWh/yr", 0),
    ]
    return Grid(
        "Risk by peak load",
        columns,
        [[item.peak_kw, item.lole_h, item.lole_days, item.eens_kwh] for item in result.by_peak],
    )


def duration_chart(result: Adequacy) -> XYChart:
    states = [state for state in result.capacity_table[::-1] if state.cumulative_probability > 1e-4]
    share = 100 * np.array([0, *(state.cumulative_probability for state in states)])
    unit, scale = ("MW", 1000) if result.installed_kw >= 10_000 else ("kW", 1)
    curves = [
        Curve(
            "Load is at least",
            np.linspace(0, 100, len(result.load_duration_kw)),
            np.array(result.load_duration_kw) / scale,
        ),
        Curve(
            "Capacity is at most",
            np.repeat(share, 2)[1:-1],
            np.repeat([state.available_kw for state in states], 2) / scale,
        ),
    ]
    return XYChart(
        "Available capacity against the load duration curve", "Share of the time (%)", f"Power ({unit})", curves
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
        "Risk against peak load",
        f"Peak load ({unit}), today's dashed",
        "LOLE (days/yr)",
        [curve],
        moments=today,
        log_y=True,
    )
