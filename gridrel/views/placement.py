"""The tables, chart and sentences of a placement."""

from dataclasses import replace

import numpy as np

from gridrel.core.language import tr
from gridrel.core.model.settings import Settings
from gridrel.core.planning.placement.alternatives import places_text
from gridrel.core.planning.placement.places import INDICES
from gridrel.core.planning.placement.search import Placement
from gridrel.views.charts import Curve, XYChart
from gridrel.views.grid import Cell, Column, Grid
from gridrel.views.index_columns import index_column

_SEARCHES = {"exhaustive": tr("every set tried"), "greedy": tr("greedy with swaps")}


def objective_column(settings: Settings) -> Column:
    column = index_column(INDICES[settings.place_objective], settings)
    return (
        replace(column, title=tr("Total cost"), help=tr("Of interruptions and new devices"))
        if settings.place_objective == "cost"
        else column
    )


def placement_text(placement: Placement, settings: Settings) -> str:
    best, column = placement.best, objective_column(settings)
    if not best.devices:
        return tr("No device within these limits lowers {title}.", title=column.title)
    return tr(
        "With {count} more, {title} falls from {value} to {value2} {unit} ({searches}).",
        count=len(best.devices),
        title=column.title,
        value=column.text(placement.steps[0].value),
        value2=column.text(best.value),
        unit=column.unit,
        searches=_SEARCHES[best.search],
    )


def step_grid(placement: Placement, settings: Settings) -> Grid:
    before = placement.steps[0].value
    rows: list[list[Cell]] = [
        [
            len(step.devices),
            step.investment,
            step.value,
            100 * (step.value / before - 1) if before else None,
            _SEARCHES[step.search] * bool(step.devices),
            places_text(step),
        ]
        for step in placement.steps
    ]
    columns = [
        Column(tr("Devices"), "", 0),
        Column(tr("Spent"), settings.currency, 0),
        objective_column(settings),
        Column(tr("Change"), "%", 1, signed=True),
        Column(tr("Search")),
        Column(tr("Places"), help=tr("Each is a line, and the bus at that end.")),
    ]
    return Grid(
        tr("The best places for each number of devices"),
        columns,
        rows,
        {(placement.steps.index(placement.best), 2): "good"},
    )


def benefit_chart(placement: Placement, settings: Settings) -> XYChart:
    column, priced = objective_column(settings), placement.steps[-1].investment
    spent = np.array([(step.investment or 0) if priced else len(step.devices) for step in placement.steps], float)
    benefit = placement.steps[0].value - np.array([step.value for step in placement.steps])
    return XYChart(
        tr("Benefit against money spent"),
        tr("Spent ({currency})", currency=settings.currency) if priced else tr("Devices"),
        tr("{title} saved ({unit})", title=column.title, unit=column.unit),
        [Curve(tr("Benefit"), spent, benefit)],
        {
            str(count): (x, y)
            for count, (x, y) in enumerate(zip(spent.tolist(), benefit.tolist(), strict=True))
            if count
        },
    )
