"""The tables, chart and sentences of a placement, and its steps as alternatives."""

from dataclasses import replace

import numpy as np

from gridrel.core.editing.alternatives import add_alternative, free_name
from gridrel.core.language import word
from gridrel.core.model.alternatives import record_edit, resolve
from gridrel.core.model.project import Heading, Project
from gridrel.core.model.settings import Settings
from gridrel.core.planning.placement.places import INDICES, with_device_type
from gridrel.core.planning.placement.search import Placement, Step
from gridrel.core.results.charts import Curve, XYChart
from gridrel.core.results.grid import Cell, Column, Grid
from gridrel.core.results.naming import index_column

_SEARCHES = {"exhaustive": "every set tried", "greedy": "greedy with swaps"}


def objective_column(settings: Settings) -> Column:
    column = index_column(INDICES[settings.place_objective], settings)
    return (
        replace(column, title="Total cost", help="Of interruptions and new devices")
        if settings.place_objective == "cost"
        else column
    )


def places_text(step: Step) -> str:
    return ", ".join(f"{item.branch}@{item.at_bus}" for item in step.devices)


def placement_text(placement: Placement, settings: Settings) -> str:
    best, column = placement.best, objective_column(settings)
    if not best.devices:
        return f"No device within these limits lowers {column.title}."
    return (
        f"With {len(best.devices)} more, {column.title} falls from {column.text(placement.steps[0].value)} "
        f"to {column.text(best.value)} {column.unit} ({_SEARCHES[best.search]})."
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
        Column("Devices", "", 0),
        Column("Spent", settings.currency, 0),
        objective_column(settings),
        Column("Change", "%", 1, signed=True),
        Column("Search"),
        Column("Places", help="Each is a line, and the bus at that end."),
    ]
    return Grid(
        "The best places for each number of devices",
        columns,
        rows,
        {(placement.steps.index(placement.best), 2): "good"},
    )


def benefit_chart(placement: Placement, settings: Settings) -> XYChart:
    column, priced = objective_column(settings), placement.steps[-1].investment
    spent = np.array([(step.investment or 0) if priced else len(step.devices) for step in placement.steps], float)
    benefit = placement.steps[0].value - np.array([step.value for step in placement.steps])
    return XYChart(
        "Benefit against money spent",
        f"Spent ({settings.currency})" if priced else "Devices",
        f"{column.title} saved ({column.unit})",
        [Curve("Benefit", spent, benefit)],
        {
            str(count): (x, y)
            for count, (x, y) in enumerate(zip(spent.tolist(), benefit.tolist(), strict=True))
            if count
        },
    )


def with_step(project: Project, start: str, step: Step) -> tuple[Project, str]:
    """The project with a new alternative, which is `start` with the step's devices; and its name."""
    name = free_name(project, f"{word(project.settings.place_kind)} × {len(step.devices)}")
    project = add_alternative(project, Heading(name=name, description=f"Placed at {places_text(step)}."), start)
    return record_edit(project, name, with_device_type(resolve(project, name)).with_elements(step.devices)), name
