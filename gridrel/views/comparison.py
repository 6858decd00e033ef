"""The standard tables and charts of a comparison."""

from collections.abc import Sequence
from dataclasses import replace

from gridrel.core.language import tr, word
from gridrel.core.model.alternatives import describe
from gridrel.core.model.element import Key
from gridrel.core.model.fields import field_specs, given_values
from gridrel.core.model.project import BASE, Project, find, natural_order
from gridrel.core.planning.comparison import SLIGHT, Comparison, change, change_error, percent_change, shifts
from gridrel.core.results.result import evaluation_of
from gridrel.core.results.sampling import CONFIDENCE
from gridrel.core.results.targets import violations
from gridrel.views.charts import XYChart
from gridrel.views.compensation import compensation_cells, compensation_columns
from gridrel.views.grid import Cell, Column, Grid, Mark
from gridrel.views.index_columns import index_column
from gridrel.views.indices import group_subject, group_title, groups_of, settings_of
from gridrel.views.money import result_column

HEADLINE_INDICES = ("saifi", "saidi_h", "ens_kwh")
_PERCENT = Column(tr("Change"), "%", 1, signed=True)


def _delta(column: Column) -> Column:
    return replace(column, title=f"Δ {column.title}", signed=True)


def _mark_changes(
    marks: dict[tuple[int, int], Mark], row: int, cells: Sequence[Cell], columns: Sequence[Column]
) -> None:
    for number, (cell, column) in enumerate(zip(cells, columns, strict=True)):
        if column.signed and isinstance(cell, float) and not column.rounds_away(cell):
            marks[row, number] = "better" if cell < 0 else "worse"


def side_by_side_grid(
    comparison: Comparison, scopes: Sequence[str] = ("system",), title: str = tr("System"), only: str | None = None
) -> Grid:
    """One row per alternative and group, each index with its absolute and percent change from the base.

    `only` is the id of the one group to show.
    """
    results = comparison.results
    groups = {name: {(scope, id): group for scope, id, group in groups_of(result)} for name, result in results.items()}
    broken = {(name, item.scope, item.id, item.index) for name in results for item in violations(results[name])}
    lead = (
        [Column(tr("Alternative"))]
        if only or tuple(scopes) == ("system",)
        else [Column(tr("Scope")), Column(tr("Alternative"))]
    )
    columns, sampled = list(lead), results[BASE].simulation is not None
    for index in HEADLINE_INDICES:
        column = index_column(index, settings_of(results[BASE]))
        columns += [column, replace(_delta(column), title="Δ", unit=""), replace(_PERCENT, title="Δ")]
        columns += [replace(column, title="Δ ±", unit="", help=tr("Half the 95 % confidence interval of Δ"))] * sampled
    paid = max(map(compensation_columns, results.values()), key=len)
    columns += paid
    rows: list[Sequence[Cell]] = []
    marks: dict[tuple[int, int], Mark] = {}
    subjects = []
    for place in dict.fromkeys(place for known in groups.values() for place in known if place[0] in scopes):
        if only and place[1] != only:
            continue
        for name in (name for name in results if place in groups[name]):
            cells: list[Cell] = (
                [group_title(evaluation_of(results[name]).network.project, *place), name] if len(lead) > 1 else [name]
            )
            slight: list[int] = []
            for index in HEADLINE_INDICES:
                value = getattr(groups[name][place], index)
                before = None if name == BASE else getattr(groups[BASE].get(place), index, None)
                if (name, *place, index) in broken:
                    marks[len(rows), len(cells)] = "violation"
                if not change(before, value, SLIGHT):
                    slight += [len(cells) + 1, len(cells) + 2]
                cells += [value, change(before, value), percent_change(before, value)]
                if sampled:
                    error = None if before is None else change_error(results[BASE], results[name], index, *place)
                    cells.append(None if error is None else CONFIDENCE * error)
            cells += compensation_cells(results[name], len(paid), *place)
            _mark_changes(marks, len(rows), cells, columns)
            for number in slight:
                marks.pop((len(rows), number), None)
            rows.append(cells)
            subjects.append(group_subject(evaluation_of(results[name]).network.project, *place))
    return Grid(title, columns, rows, marks, subjects)


def feeder_comparison_grid(comparison: Comparison) -> Grid:
    return side_by_side_grid(comparison, ("substation", "feeder", "microgrid"), tr("Feeders"))


def economics_grid(comparison: Comparison) -> Grid:
    currency = settings_of(comparison.results[BASE]).currency
    columns = {
        "investment": Column(tr("Investment"), currency, 0),
        "upkeep": Column(tr("Upkeep"), tr("{currency}/yr", currency=currency), 0),
        "interruption_cost": Column(
            tr("Interruptions"),
            result_column("interruption_cost", comparison.results[BASE]).unit,
            0,
            help=tr("In the first year"),
        ),
        "annual_cost": Column(
            tr("Annual cost"),
            tr("{currency}/yr", currency=currency),
            0,
            help=tr("All three, spread evenly over the horizon"),
        ),
        "npv": Column("NPV", currency, 0, signed=True, help=tr("Net present value against the base")),
        "benefit_cost_ratio": Column(tr("Benefit/cost"), "", 2, help=tr("Interruption cost saved over extra spending")),
        "payback_years": Column(tr("Payback"), tr("yr"), 1, help=tr("Until discounted savings repay the investment")),
    }
    npv_column = 1 + list(columns).index("npv")
    return Grid(
        tr("Money"),
        [Column(tr("Alternative")), *columns.values()],
        [[name, *(getattr(money, field) for field in columns)] for name, money in comparison.economics.items()],
        {
            (row, npv_column): "better" if money.npv > 0 else "worse"
            for row, money in enumerate(comparison.economics.values())
            if money.npv
        },
    )


def shift_grid(comparison: Comparison, name: str, reference: str = BASE) -> Grid:
    settings = settings_of(comparison.results[BASE])
    moved = shifts(comparison.results[reference], comparison.results[name])
    deltas = [_delta(index_column(index, settings)) for index in ("frequency", "unavailability_h", "ens_kwh")]
    columns = [Column(tr("Load point")), Column(tr("Outcome")), index_column("customers", settings), *deltas]
    rows: list[Sequence[Cell]] = [[shift.load, word(shift.verdict), *shift[1:]] for shift in moved]
    marks: dict[tuple[int, int], Mark] = {}
    for row, cells in enumerate(rows):
        _mark_changes(marks, row, cells, columns)
    subjects = [("loads", shift.load) for shift in moved]
    return Grid(tr("Who gains and who loses with {name}", name=name), columns, rows, marks, subjects)


def _value_text(value: object) -> str:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, tuple):
        return ", ".join(item if isinstance(item, str) else tr("a series") for item in value) or tr("none")
    return tr("empty") if value is None else tr("{value:g}", value=value) if isinstance(value, float) else str(value)


def difference_grid(project: Project, name: str) -> Grid:
    """What an alternative adds, changes and removes, leaving out mere drawing."""
    alternative = project.alternatives[name]
    entries: list[tuple[str, Key, str]] = []
    for key, element in alternative.added.items():
        specs = field_specs(type(element))
        values = {field: value for field, value in given_values(element).items() if not specs[field].about.drawing}
        text = ", ".join(
            f"{specs[field].about.label.lower()} {_value_text(values[field])}" for field in list(values)[1:]
        )
        entries.append(("added", key, text))
    for key, changed in alternative.changed.items():
        before = find(project, key)
        parts = [
            f"{spec.about.label.lower()} {_value_text(getattr(before, field))} → {_value_text(value)}"
            for field, value in changed.items()
            if before and not (spec := field_specs(type(before))[field]).about.drawing
        ]
        entries.append(("changed", key, ", ".join(parts) or (tr("redrawn") if before else tr("no longer in the base"))))
    entries += [("removed", key, "") for key in alternative.removed if find(project, key)]
    entries.sort(key=lambda entry: (entry[0], entry[1].table, natural_order(entry[1].id)))
    return Grid(
        tr("How {name} differs from the base", name=name),
        [Column(tr("Difference")), Column(tr("Element")), Column(tr("Details"))],
        [[word(action), describe(key), text] for action, key, text in entries],
        subjects=[key for _, key, _ in entries],
    )


def cost_chart(comparison: Comparison) -> XYChart:
    """Annual cost against SAIDI; where interruptions have no price, the investment instead."""
    settings = settings_of(comparison.results[BASE])
    priced = all(money.annual_cost is not None for money in comparison.economics.values())
    label = (
        tr("Annual cost ({currency}/yr)", currency=settings.currency)
        if priced
        else tr("Investment ({currency})", currency=settings.currency)
    )
    points = {
        name: (saidi_h, (money.annual_cost or 0.0) if priced else money.investment)
        for name, money in comparison.economics.items()
        if (saidi_h := comparison.results[name].system.saidi_h) is not None
    }
    column = index_column("saidi_h", settings)
    return XYChart(tr("Cost against {title}", title=column.title), column.heading, label, points=points)
