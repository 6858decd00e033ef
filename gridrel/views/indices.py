"""The standard tables and chart of one result."""

from collections.abc import Mapping, Sequence
from itertools import repeat

import numpy as np

from gridrel.core.language import tr, word
from gridrel.core.model.elements import ELEMENT_CLASSES
from gridrel.core.model.findings import Finding
from gridrel.core.model.project import Project, branch_key, natural_order
from gridrel.core.model.settings import Settings
from gridrel.core.network.feeders import feeder_title
from gridrel.core.network.substation_names import substation_name
from gridrel.core.results.causes import ranked
from gridrel.core.results.indices import GroupIndices
from gridrel.core.results.result import Result, evaluation_of
from gridrel.core.results.sampling import CONFIDENCE, LOAD_MEASURES
from gridrel.core.results.targets import limits, violations
from gridrel.views.charts import BarChart, Curve, XYChart
from gridrel.views.compensation import compensation_cells, compensation_columns
from gridrel.views.field_labels import labelled
from gridrel.views.grid import Cell, Column, Grid, Mark
from gridrel.views.index_columns import index_column
from gridrel.views.money import result_column
from gridrel.views.scope import WHOLE, Scope

PLANNED_INDICES = ("planned_saifi", "planned_saidi_h")
MAIN_GROUP_INDICES = (
    "customers",
    "length_km",
    "saifi",
    "saidi_h",
    "caidi_h",
    "asai",
    "maifi",
    "ens_kwh",
    "interruption_cost",
    *PLANNED_INDICES,
    "intact_shortfall_kwh",
)
FURTHER_GROUP_INDICES = ("asui", "aens_kwh", "asifi", "asidi_h", "feks", "deks_h")
_LOAD_POINT_INDICES = (
    "customers",
    "frequency",
    "unavailability_h",
    "mean_duration_h",
    "ens_kwh",
    "momentary_frequency",
    "interruption_cost",
    "dmic_h",
    "intact_shortfall_kwh",
)
_OPTIONAL_INDICES = ("length_km", "interruption_cost")
NO_SUPPLY = tr("no supply")


def settings_of(result: Result) -> Settings:
    return evaluation_of(result).network.project.settings


def groups_of(result: Result) -> list[tuple[str, str | None, GroupIndices]]:
    """The system and each substation, feeder and microgrid as (scope, id, indices)."""
    return [
        ("system", None, result.system),
        *(("substation", id, indices) for id, indices in result.substations.items()),
        *(("feeder", id, indices) for id, indices in result.feeders.items()),
        *(("microgrid", id, indices) for id, indices in result.microgrids.items()),
    ]


def scope_text(scope: str, id: str | None) -> str:
    return f"{word(scope).capitalize()} {id or ''}".rstrip()


def group_title(project: Project, scope: str, id: str | None) -> str:
    if scope == "substation" and id:
        return scope_text(scope, substation_name(project, id))
    name = getattr(project.feeders.get(id or ""), "name", "") if scope == "feeder" else ""
    return scope_text(scope, id) + (f" ({name})" if name and name != id else "")


def group_subject(project: Project, scope: str, id: str | None) -> tuple[str, str] | None:
    if id is None or scope in ("microgrid", "load_point"):
        return None if id is None else ("microgrids" if scope == "microgrid" else "loads", id)
    return branch_key(project, project.feeders[id].branch if scope == "feeder" and id in project.feeders else id)


def group_grid(
    result: Result, indices: Sequence[str] = MAIN_GROUP_INDICES, title: str = tr("System and feeders")
) -> Grid:
    groups = groups_of(result)
    unknown = [name for name in _OPTIONAL_INDICES if all(getattr(group, name) is None for _, _, group in groups)]
    if evaluation_of(result).planned is None:
        unknown += PLANNED_INDICES
    if not result.system.intact_shortfall_kwh:
        unknown.append("intact_shortfall_kwh")
    indices = [index for index in indices if index not in unknown]
    broken = {(limit.scope, limit.id, limit.index) for limit in violations(result)}
    project = evaluation_of(result).network.project
    # It goes with the main indices, and not again with the further ones.
    paid = compensation_columns(result) if "saifi" in indices else []
    return Grid(
        title,
        [Column(tr("Scope")), *(result_column(index, result) for index in indices), *paid],
        [
            [
                group_title(project, scope, id),
                *(getattr(group, index) for index in indices),
                *compensation_cells(result, len(paid), scope, id),
            ]
            for scope, id, group in groups
        ],
        {
            (row, column): "violation"
            for row, (scope, id, _) in enumerate(groups)
            for column, index in enumerate(indices, start=1)
            if (scope, id, index) in broken
        },
        [group_subject(project, scope, id) for scope, id, _ in groups],
    )


def load_point_grid(result: Result) -> Grid:
    """Built from the indices, since the window rebuilds it after every edit."""
    evaluation = evaluation_of(result)
    network, figures = evaluation.network, evaluation.figures
    cells = evaluation.load_columns(evaluation.listing)
    if not figures.momentary_frequency.any():
        del cells["momentary_frequency"]
    if np.isnan(figures.interruption_cost).all():
        del cells["interruption_cost"]
    if not any(cells.get("intact_shortfall_kwh", ())):
        cells.pop("intact_shortfall_kwh", None)
    cells = {name: values for name, values in cells.items() if name in ("id", "feeder", *_LOAD_POINT_INDICES)}
    if titles := {id: item.name for id, item in network.project.feeders.items() if item.name}:
        cells["feeder"] = [titles.get(id, id) for id in cells["feeder"]]
    indices = list(cells)[2:]
    columns = [Column(tr("Load point")), Column(tr("Feeder")), *(result_column(index, result) for index in indices)]
    if estimate := result.compensation_estimate:
        cells["compensation"] = list(map(estimate.load_points.get, cells["id"]))
        columns += compensation_columns(result)
    rows: list[Sequence[Cell]] = list(zip(*cells.values(), strict=True))
    if network.unsupplied_loads:
        rows += [
            (load.id, NO_SUPPLY, load.customers, *[None] * (len(columns) - 3)) for load in network.unsupplied_loads
        ]
        rows.sort(key=lambda row: natural_order(str(row[0])))
    row_of = {str(row[0]): number for number, row in enumerate(rows)}
    marks: dict[tuple[int, int], Mark] = {(row_of[load.id], 1): "violation" for load in network.unsupplied_loads}
    for limit in violations(result):
        if limit.scope == "load_point":
            marks[row_of[str(limit.id)], 2 + indices.index(limit.index)] = "violation"
    return Grid(tr("Load points"), columns, rows, marks, [("loads", id) for id in row_of])


def contribution_grid(
    result: Result, load: str | None = None, feeder: str | None = None, most: int | None = None, scope: Scope = WHOLE
) -> Grid:
    evaluation = evaluation_of(result)
    if scope.id and scope.place in evaluation.groups:
        parts = ranked(evaluation.network, evaluation.blame(evaluation.groups[scope.place]))
    else:
        parts = [] if scope.id else result.contributions(load=load, feeder=feeder)
    total_h = sum(part.unavailability_h for part in parts)
    indices = ("saifi", "saidi_h", "ens_kwh") if load is None else ("frequency", "unavailability_h", "ens_kwh")
    columns = [index_column(index, settings_of(result)) for index in indices]
    project = evaluation_of(result).network.project
    subject = load or (tr("feeder {feeder}", feeder=feeder_title(project, feeder)) if feeder else tr("the system"))
    subject = group_title(project, *scope.place) if scope.id else subject
    return Grid(
        tr("What interrupts {subject}", subject=subject),
        [
            Column(tr("Component")),
            Column(tr("Kind")),
            *columns,
            Column(tr("Share of {title}", title=columns[1].title), "%", 1),
        ],
        [
            [
                part.id,
                word(ELEMENT_CLASSES[part.table].noun),
                part.frequency,
                part.unavailability_h,
                part.ens_kwh,
                100 * part.unavailability_h / total_h if total_h else None,
            ]
            for part in parts[:most]
        ],
        subjects=[(part.table, part.id) for part in parts[:most]],
    )


def violation_grid(result: Result) -> Grid:
    broken = violations(result)
    return Grid(
        tr("Targets missed"),
        [
            Column(tr("Where")),
            Column(tr("Index")),
            Column(tr("Value"), "", 4),
            Column(tr("Target"), "", 4),
            Column(tr("Over by"), "%", 1),
        ],
        [
            [
                group_title(evaluation_of(result).network.project, limit.scope, limit.id),
                index_column(limit.index, settings_of(result)).heading,
                limit.value,
                limit.limit,
                100 * (limit.value / limit.limit - 1) if limit.limit else None,
            ]
            for limit in broken
        ],
        {(row, 2): "violation" for row in range(len(broken))},
        [group_subject(evaluation_of(result).network.project, limit.scope, limit.id) for limit in broken],
    )


def findings_grid(findings: Sequence[Finding]) -> Grid:
    return Grid(
        tr("Problems"),
        [Column(tr("Severity")), Column(tr("Problem")), Column(tr("Remedy"))],
        [
            [word(item.severity), f"{item.place}: {item.message}" if item.place else item.message, item.remedy]
            for item in map(labelled, findings)
        ],
        {(row, 0): "violation" for row, item in enumerate(findings) if item.severity == "error"},
        [(item.table, item.id) if item.table in ELEMENT_CLASSES and item.id else None for item in findings],
    )


def load_point_chart(
    results: Mapping[str, Result], index: str, most: int | None = None, scope: Scope = WHOLE
) -> BarChart:
    """One bar per load point and result. With `most`, only the load points worst off in the first result."""
    evaluations = {name: evaluation_of(result) for name, result in results.items()}
    first = next(iter(results.values()))
    ids = evaluation_of(first).listed_ids
    if len(results) > 1:
        ids = sorted({id for item in evaluations.values() for id in item.listed_ids}, key=natural_order)
    if scope.outside:
        ids = [id for id in ids if ("loads", id) not in scope.outside]
    series, margins = {}, {}
    for name, evaluation in evaluations.items():
        rows = np.fromiter(map(evaluation.load_index.get, ids, repeat(-1)), np.int64)
        series[name] = np.where(rows < 0, np.nan, getattr(evaluation.figures, index)[rows])
        if evaluation.sampling:
            margins[name] = CONFIDENCE * evaluation.sampling.error(rows, LOAD_MEASURES[index])
    column = result_column(index, first)
    title = tr("{title} by load point", title=column.title)
    if most is not None and len(ids) > most:
        worst = np.argsort(-np.nan_to_num(next(iter(series.values()))), kind="stable")[:most]
        title = tr("{title} at the {most} worst of {count} load points", title=column.title, most=most, count=len(ids))
        ids, series = [ids[row] for row in worst], {name: values[worst] for name, values in series.items()}
        margins = {name: values[worst] for name, values in margins.items()}
    allowed = {item.id: item.limit for item in limits(first) if item.scope == "load_point" and item.index == index}
    targets = np.array([allowed.get(id, np.nan) for id in ids]) if allowed else None
    return BarChart(title, column.heading, ids, series, targets, margins)


def ranked_chart(results: Mapping[str, Result], index: str) -> XYChart:
    """Every load point, the worst first. Where there are hundreds, bars of the worst few would all be alike."""
    column, curves = result_column(index, next(iter(results.values()))), []
    for name, result in results.items():
        evaluation = evaluation_of(result)
        falling = -np.sort(-getattr(evaluation.figures, index)[evaluation.all_loads])
        edges = np.linspace(0, 100, len(falling) + 1)
        curves.append(Curve(name, np.repeat(edges, 2)[1:-1], np.repeat(falling, 2)))
    title = tr("{title} of every load point, the worst first", title=column.title)
    return XYChart(title, tr("Load points (%)"), column.heading, curves)
