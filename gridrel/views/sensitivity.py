"""The tornado, the sweep and the table of a sensitivity study."""

from typing import Any

import numpy as np

from gridrel.core.language import tr
from gridrel.core.model.settings import Settings
from gridrel.core.planning.sensitivity import INPUTS, Sensitivity
from gridrel.views.charts import Curve, Tornado, XYChart
from gridrel.views.grid import Column, Grid
from gridrel.views.index_columns import index_column

SHOWN_INDICES = ("saidi_h", "saifi", "ens_kwh", "interruption_cost")


def tornado_chart(study: Sensitivity, index: str, settings: Settings) -> Tornado | None:
    """None where the index is undefined or nothing moves it."""
    if (base := getattr(study.base, index)) is None:
        return None
    pairs = zip(study.trials[::2], study.trials[1::2], strict=True)
    bars = [(INPUTS[low.input].title, getattr(low.system, index), getattr(high.system, index)) for low, high in pairs]
    bars = sorted(
        (bar for bar in bars if abs(bar[1] - base) + abs(bar[2] - base) > 1e-9 * base),
        key=lambda bar: -abs(bar[2] - bar[1]),
    )
    column, step = index_column(index, settings), settings.sensitivity_percent
    return (
        Tornado(
            tr("What {title} depends on", title=column.title),
            column.heading,
            base,
            bars,
            (tr("−{step:g} %", step=step), tr("+{step:g} %", step=step)),
        )
        if bars
        else None
    )


def trial_grid(study: Sensitivity, settings: Settings, title: str) -> Grid:
    islanded = any(trial.island_survival is not None for trial in study.trials)
    columns = [
        Column(tr("Input")),
        Column(tr("Factor"), "", 2),
        *(index_column(index, settings) for index in SHOWN_INDICES),
    ]
    rows = [
        [
            INPUTS[trial.input].title,
            trial.factor,
            *(getattr(trial.system, index) for index in SHOWN_INDICES),
            *[trial.island_survival, trial.total_survival] * islanded,
        ]
        for trial in study.trials
    ]
    return Grid(title, columns + [Column(tr("Survive"), "", 4), Column(tr("Survive whole"), "", 4)] * islanded, rows)


def sweep_charts(study: Sensitivity, index: str, settings: Settings) -> list[XYChart]:
    title, factors = INPUTS[study.trials[0].input].title, np.array([trial.factor for trial in study.trials])

    def chart(label: str, series: dict[str, list[Any]]) -> XYChart:
        curves = [Curve(name, factors, np.array(values, float)) for name, values in series.items()]
        return XYChart(f"{label}: {title}", tr("Factor: {title}", title=title), label, curves)

    heading, values = index_column(index, settings).heading, [getattr(trial.system, index) for trial in study.trials]
    survival = {
        tr("Survive"): [trial.island_survival for trial in study.trials],
        tr("Survive whole"): [trial.total_survival for trial in study.trials],
    }
    charts = [chart(heading, {heading: values}), chart(tr("Islands"), survival)]
    return [item for item in charts if not np.isnan(item.curves[0].y).all()]
