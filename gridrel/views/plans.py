"""The tables and chart of a plan."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from gridrel.core.language import tr
from gridrel.core.model.elements import Device
from gridrel.core.model.fields import field_specs
from gridrel.core.model.settings import Settings
from gridrel.core.planning.comparison import percent_change
from gridrel.core.planning.placement.places import INDICES
from gridrel.core.planning.plans.moves import Change
from gridrel.core.planning.plans.result import Plan, Point
from gridrel.core.planning.plans.thinning import thinned
from gridrel.core.planning.plans.wording import move_text, summary_of
from gridrel.views.charts import Curve, XYChart
from gridrel.views.grid import UNDEFINED, Cell, Column, Grid, Mark
from gridrel.views.index_columns import index_column
from gridrel.views.plan_texts import objective_column, worth_most

# Of a front on paper or in a terminal.
MOST_PRINTED = 25
# Along a chart whose two axes are each 1 long.
_LABEL_SPACING = 0.2


def printed_points(plan: Plan) -> list[int]:
    points = [(point.investment, point.value) for point in plan.front]
    return thinned(points, MOST_PRINTED, {*landmarks(plan), worth_most(plan)})


def _other_indices(settings: Settings) -> list[str]:
    return [index for index in ("saifi", "saidi_h") if index != INDICES.get(settings.plan_objective)]


def front_grid(plan: Plan, places: Sequence[int] | None = None) -> Grid:
    """Of the points at these places of the front, or of all."""
    settings, today = plan.project.settings, plan.today
    shown, others = range(len(plan.front)) if places is None else places, _other_indices(settings)
    has_worth = today.npv is not None
    worth = Column(tr("NPV"), settings.currency, 0, signed=True, help=tr("Savings less costs over the horizon"))
    columns = [
        Column(tr("Point"), "", 0),
        Column(tr("Investment"), settings.currency, 0),
        objective_column(settings),
        Column(tr("Change"), "%", 1, signed=True),
        *(index_column(index, settings) for index in others),
        *[worth] * has_worth,
        Column(tr("Changes")),
    ]

    def row(place: int, point: Point) -> list[Cell]:
        figures = [getattr(point.system, index) for index in others] + [point.npv] * has_worth
        change = percent_change(today.value, point.value)
        return [place, point.investment, point.value, change, *figures, summary_of(point.changes)]

    best = list(shown).index(plan.front.index(plan.recommended))
    marks: dict[tuple[int, int], Mark] = {(best, column): "good" for column in (1, 2)}
    return Grid(tr("The best plan for each sum"), columns, [row(place, plan.front[place]) for place in shown], marks)


def _subject(change: Change) -> tuple[str, str]:
    """Where it is on today's diagram."""
    if change.move == "tie":
        return "buses", change.at_bus or ""
    return ("devices", change.device or "") if change.move in ("automate", "open-point") else ("lines", change.branch)


def changes_grid(point: Point, settings: Settings, title: str | None = None) -> Grid:
    """Lines that are hardened alike share a row."""
    moves = [
        list(changes)
        for _, changes in groupby(point.changes, lambda item: item.kind if item.move == "harden" else id(item))
    ]
    rows: list[list[Cell]] = [[sum(item.investment for item in move), move_text(move)] for move in moves]
    return Grid(
        title or tr("Changes"),
        [Column(tr("Investment"), settings.currency, 0), Column(tr("Work"))],
        rows,
        subjects=[_subject(move[0]) for move in moves],
    )


def settings_grid(point: Point) -> Grid:
    specs = field_specs(Device)

    def text(name: str, value: object) -> str:
        shown = tr("{value:g}", value=value) if isinstance(value, float) else value or UNDEFINED
        return f"{specs[name].about.label} {shown} {specs[name].about.unit}".rstrip()

    rows = [
        [id, f"{device.branch}@{device.at_bus}", ", ".join(text(*item) for item in point.settings[id].items())]
        for id, device in ((id, point.network.devices[id]) for id in point.settings)
    ]
    return Grid(
        tr("New settings, as GridRel suggests them"),
        [Column(tr("Device")), Column(tr("Place")), Column(tr("Settings"))],
        rows,
    )


def works_grid(plan: Plan) -> Grid:
    settings = plan.project.settings
    spent = np.cumsum([work.investment for work in plan.works]).tolist()
    rows: list[list[Cell]] = [
        [work.year, work.investment, total, work.value, " + ".join(map(move_text, work.moves))]
        for work, total in zip(plan.works, spent, strict=True)
    ]
    columns = [
        Column(tr("Year"), "", 0),
        Column(tr("Investment"), settings.currency, 0),
        Column(tr("So far"), settings.currency, 0),
        objective_column(settings),
        Column(tr("Work"), help=tr("Moves joined by + pay only together.")),
    ]
    return Grid(tr("Order of works"), columns, rows, subjects=[_subject(work.moves[0][0]) for work in plan.works])


def rates_grid(plan: Plan) -> Grid:
    settings = plan.project.settings
    column = objective_column(settings)
    may_differ = len({case.best_investment for case in plan.rate_cases}) > 1
    columns = [
        Column(tr("Failure rates"), "×", 1),
        replace(column, title=tr("{title} today", title=column.title)),
        replace(column, title=tr("With the plan")),
        *[Column(tr("Best investment"), settings.currency, 0)] * may_differ,
    ]
    rows = [[case.factor, case.before, case.value, *[case.best_investment] * may_differ] for case in plan.rate_cases]
    return Grid(tr("With other failure rates"), columns, rows)


def front_chart(plan: Plan, named: Sequence[int] = ()) -> XYChart:
    """The points at the `named` places are marked with their numbers."""
    settings = plan.project.settings
    column, before = objective_column(settings), plan.today.value
    spent = np.array([point.investment for point in plan.front])
    benefit = before - np.array([point.value for point in plan.front])
    target = settings.plan_target
    return XYChart(
        tr("Benefit against money spent"),
        tr("Spent ({currency})", currency=settings.currency),
        tr("{title} saved ({unit})", title=column.title, unit=column.unit),
        [Curve(tr("Benefit"), spent, benefit)],
        {str(place): (float(spent[place]), float(benefit[place])) for place in named},
        levels={} if target is None or target >= before else {tr("Target"): before - target},
    )


def landmarks(plan: Plan, chosen_place: int | None = None) -> list[int]:
    """Places of the front far enough apart on its chart to be labelled: first the chosen, or the recommended."""
    first, last = plan.today, plan.front[-1]
    best = plan.front.index(plan.recommended) if chosen_place is None else chosen_place

    def along(point: Point) -> float:
        return point.investment / (last.investment or 1) + (first.value - point.value) / (first.value - last.value)

    chosen = [best] * bool(plan.front[best].changes)
    for place in range(len(plan.front) - 1, 0, -1):
        if all(abs(along(plan.front[place]) - along(plan.front[other])) > _LABEL_SPACING for other in chosen):
            chosen.append(place)
    return sorted(chosen)
